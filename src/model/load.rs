//! Loads as a file states them, after replacements are settled.

use std::sync::Arc;

use super::Xy;
use crate::codes::LoadKind;
use crate::geometry::{Rect, metres};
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

#[derive(Clone, Debug, PartialEq)]
pub enum Spread {
    Point(Force, Xy<Length>),
    /// Along a straight line, in any direction.
    Line(LineLoad, [Xy<Length>; 2]),
    /// Over an area, given as rectangles that do not overlap.
    Patch(AreaLoad, Vec<Rect>),
}

impl Spread {
    /// The least rectangle that holds it.
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Point(_, at) => Rect::at(metres(*at)),
            Self::Line(_, [from, to]) => Rect::between(metres(*from), metres(*to)),
            Self::Patch(_, parts) => parts.iter().copied().reduce(Rect::union).unwrap_or_default(),
        }
    }

    pub fn total(&self) -> Force {
        match self {
            Self::Point(force, _) => *force,
            Self::Line(value, [from, to]) => *value * ((to.x - from.x).squared() + (to.y - from.y).squared()).sqrt(),
            Self::Patch(value, parts) => {
                parts.iter().map(|part| *value * Length::new(part.size().x) * Length::new(part.size().y)).sum()
            }
        }
    }
}
