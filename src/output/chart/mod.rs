//! The chart of a parameter study.
