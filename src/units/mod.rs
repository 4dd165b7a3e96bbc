//! Quantities, the units they are written in, and how they are shown.

mod bar;
mod dimension;
mod measure;
mod quantity;
pub mod tape;
mod unit;

pub use bar::Bar;
pub use dimension::Dimension;
pub use measure::{Measure, Scale, System, significant};
pub use quantity::*;
pub use unit::{Unit, UnitError};
