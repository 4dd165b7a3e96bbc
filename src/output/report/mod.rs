//! The calculation report.
