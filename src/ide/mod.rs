//! Hover, completion and hints, as plain data.
