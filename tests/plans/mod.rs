//! Plans as they are drawn: outlines, members placed by coordinates, and the panels that are found between them.

mod cut;
mod meeting;
mod mistakes;
mod outputs;
mod places;
mod properties;
mod redrawn;
pub mod support;
