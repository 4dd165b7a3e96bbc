//! Points, ranges and upright rectangles, in metres.

use super::{Axis, ROUNDING_GAP, Side, Xy};
use crate::units::Length;

/// East and north of the first grid lines, or of the origin where there is no grid.
pub type Point = Xy<f64>;

/// From the lesser coordinate to the greater.
pub type Range = [f64; 2];

/// An upright rectangle: its range on each axis.
pub type Rect = Xy<Range>;

pub fn metres(point: Xy<Length>) -> Point {
    Point::from_fn(|axis| point[axis].get())
}

pub fn ordered([first, second]: Range) -> Range {
    [first.min(second), first.max(second)]
}

/// The part that two ranges share, if it has any length.
pub fn overlap(first: Range, second: Range) -> Option<Range> {
    let shared = [first[0].max(second[0]), first[1].min(second[1])];
    (shared[1] - shared[0] > ROUNDING_GAP).then_some(shared)
}

/// The parts of a range that lie outside some others.
pub fn outside(range: Range, gaps: &[Range]) -> Vec<Range> {
    gaps.iter().fold(vec![range], |parts, gap| {
        let sides = [[f64::NEG_INFINITY, gap[0]], [gap[1], f64::INFINITY]];
        parts.into_iter().flat_map(|part| sides.map(|side| overlap(part, side))).flatten().collect()
    })
}

impl Point {
    pub fn lengths(self) -> Xy<Length> {
        Xy::from_fn(|axis| Length::new(self[axis]))
    }

    pub fn moved(self, x: f64, y: f64) -> Self {
        Self::new(self.x + x, self.y + y)
    }

    pub fn shifted(mut self, axis: Axis, by: f64) -> Self {
        self[axis] += by;
        self
    }

    /// The point this share of the way to another.
    pub fn toward(self, other: Self, share: f64) -> Self {
        Self::from_fn(|axis| self[axis] + share * (other[axis] - self[axis]))
    }

    pub fn distance_to(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }
}

impl Rect {
    /// The rectangle with these opposite corners.
    pub fn between(first: Point, second: Point) -> Self {
        Self::from_fn(|axis| ordered([first[axis], second[axis]]))
    }

    /// A rectangle of no size.
    pub fn at(point: Point) -> Self {
        Self::between(point, point)
    }

    pub fn around(center: Point, size: Xy<f64>) -> Self {
        Self::from_fn(|axis| [-0.5, 0.5].map(|half| center[axis] + half * size[axis]))
    }

    /// The south-west corner.
    pub fn low(self) -> Point {
        Point::new(self.x[0], self.y[0])
    }

    /// The north-east corner.
    pub fn high(self) -> Point {
        Point::new(self.x[1], self.y[1])
    }

    /// The position of one side.
    pub fn side(self, side: Side) -> f64 {
        self[side.axis()][side.end()]
    }

    pub fn with_side(mut self, side: Side, position: f64) -> Self {
        self[side.axis()][side.end()] = position;
        self
    }

    pub fn size(self) -> Xy<f64> {
        Xy::from_fn(|axis| self[axis][1] - self[axis][0])
    }

    pub fn area(self) -> f64 {
        self.size().x * self.size().y
    }

    pub fn center(self) -> Point {
        Point::from_fn(|axis| (self[axis][0] + self[axis][1]) / 2.0)
    }

    /// Anticlockwise from the south-west.
    pub fn corners(self) -> [Point; 4] {
        [self.low(), Point::new(self.x[1], self.y[0]), self.high(), Point::new(self.x[0], self.y[1])]
    }

    pub fn grown(self, by: f64) -> Self {
        Self::from_fn(|axis| [self[axis][0] - by, self[axis][1] + by])
    }

    /// The same rectangle, measured from another origin.
    pub fn seen_from(self, origin: Point) -> Self {
        Self::from_fn(|axis| self[axis].map(|bound| bound - origin[axis]))
    }

    /// The least rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        Self::from_fn(|axis| [self[axis][0].min(other[axis][0]), self[axis][1].max(other[axis][1])])
    }

    /// The part that both cover, if it has any area.
    pub fn intersection(self, other: Self) -> Option<Self> {
        Some(Self::new(overlap(self.x, other.x)?, overlap(self.y, other.y)?))
    }

    /// Whether either reaches into the other. A line or a point inside a rectangle does.
    pub fn overlaps(self, other: Self) -> bool {
        Axis::BOTH.into_iter().all(|axis| self[axis][0] < other[axis][1] && other[axis][0] < self[axis][1])
    }

    /// Whether a point lies in it or on its edge.
    pub fn contains(self, point: Point) -> bool {
        Axis::BOTH.into_iter().all(|axis| self[axis][0] <= point[axis] && point[axis] <= self[axis][1])
    }

    /// From a point to the nearest part of the rectangle.
    pub fn distance(self, point: Point) -> f64 {
        let gap = Xy::from_fn(|axis| (self[axis][0] - point[axis]).max(point[axis] - self[axis][1]).max(0.0));
        gap.x.hypot(gap.y)
    }
}
