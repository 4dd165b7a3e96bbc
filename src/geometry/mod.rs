//! Shapes and directions, with no knowledge of floors.

mod ends;

pub use ends::{End, Ends};
