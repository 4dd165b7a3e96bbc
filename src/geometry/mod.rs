//! Points, rectangles and regions in plan. Nothing here knows what they are the plan of.

mod axes;
mod ends;
mod index;
mod polygon;
mod rect;
mod region;

pub use axes::{Axis, Side, Sides, Xy};
pub use ends::{End, Ends};
pub use index::RectIndex;
pub use polygon::{Polygon, convex_hull};
pub use rect::{Point, Range, Rect, metres, ordered, outside, overlap};
pub use region::{Region, rects_between};

/// Ends and corners that are this close, in metres, meet. It is an inch, which also covers 25 mm.
pub const MEET: f64 = 0.0254 + SAME_PLACE;

/// Places that are this close were meant to be the same.
pub const SAME_PLACE: f64 = 1e-6;

/// What arithmetic alone can leave between two equal places.
const ROUNDING_GAP: f64 = 1e-9;
