//! The drawing and the report, read back as their users would.
