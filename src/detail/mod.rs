//! Real bars, with their shapes and lengths.
