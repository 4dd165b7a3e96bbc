//! Loads as a file states them, after replacements are settled.

use std::sync::Arc;

use super::Xy;
use crate::codes::LoadKind;
use crate::units::{AreaLoad, Force, Length, LineLoad};

/// One service load. Those on one element add.
#[derive(Clone, Debug, PartialEq)]
pub struct Load<T> {
    pub kind: LoadKind,
    pub name: Option<Arc<str>>,
    pub value: T,
}

/// A load placed by coordinates from the first grid lines. Only finite elements can take one.
pub type PlacedLoad = Load<Spread>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spread {
    Point(Force, Xy<Length>),
    /// Along a straight line, in any direction.
    Line(LineLoad, [Xy<Length>; 2]),
    /// Over a rectangle, given by its south-west and north-east corners.
    Patch(AreaLoad, [Xy<Length>; 2]),
}
