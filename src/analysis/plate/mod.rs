//! Finite element analysis of a whole floor as a thin plate on beams, walls and columns.

mod actions;
mod balance;
mod cut;
mod element;
mod equations;
mod field;
mod frontal;
mod groups;
mod lines;
mod loads;
mod members;
mod mesh;
mod pattern;
mod section;
mod shape;
mod shear_cut;
mod solution;
mod stability;
mod survey;
#[cfg(test)]
mod tests;
mod tributary;
mod unknowns;

pub use actions::{Concentrated, PanelSag, Plate, Service, TOP_REACH, WallEnd, analyze};
pub use field::Field;
pub use lines::ROUGH;
pub use section::torsional_stiffness;

pub use survey::Survey;
