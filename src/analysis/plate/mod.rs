//! Finite element analysis of a whole floor as a thin plate on beams, walls and columns.

mod actions;
mod cut;
mod element;
mod equations;
mod layout;
mod lines;
mod loads;
mod members;
mod mesh;
mod pattern;
mod section;
mod solution;
mod stability;
mod survey;
#[cfg(test)]
mod tests;
mod unknowns;

pub use actions::{PanelSag, Plate, Service, WallEnd, analyze};
pub use solution::Field;
pub use survey::Survey;
