//! Finite element analysis of a whole floor as a thin plate on beams, walls and columns.

mod element;
mod equations;
mod layout;
mod lines;
mod loads;
mod members;
mod mesh;
mod section;
mod solution;
mod stability;
#[cfg(test)]
mod tests;
mod unknowns;

pub use solution::Solution;
