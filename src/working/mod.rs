//! The working behind a value: its formula, the numbers put in, table rows and clause.
//!
//! Design code is ordinary arithmetic on quantities. Run inside [`record`], that same arithmetic also writes
//! itself on a [`Tape`]. Outside it, nothing is written and naming a value costs one test of a flag.

mod inputs;
mod render;
mod trials;

pub use crate::units::tape::{Mark, Tape, about, has_tape, pass_over, record, unrecorded};
pub use render::Line;
pub use trials::{greatest, spread};
