//! Finds the rectangles near a place, among many.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::{Point, Rect};

/// Some rectangles, known by their places in the list that they came in.
#[derive(Clone, Debug, Default)]
pub struct RectIndex(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

fn envelope(rect: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners([rect.x[0], rect.y[0]], [rect.x[1], rect.y[1]])
}

impl RectIndex {
    pub fn new(rects: impl IntoIterator<Item = Rect>) -> Self {
        let entries = rects.into_iter().zip(0..);
        let entries = entries.map(|(rect, place)| GeomWithData::new(Rectangle::from_aabb(envelope(rect)), place));
        Self(RTree::bulk_load(entries.collect()))
    }

    /// Those that overlap or touch a rectangle, in order.
    pub fn touching(&self, rect: Rect) -> Vec<usize> {
        let mut found: Vec<usize> =
            self.0.locate_in_envelope_intersecting(envelope(rect)).map(|entry| entry.data).collect();
        found.sort_unstable();
        found
    }

    /// The first of those that are nearest to a point.
    pub fn nearest(&self, point: Point) -> Option<usize> {
        let mut by_distance = self.0.nearest_neighbor_iter_with_distance_2([point.x, point.y]).peekable();
        let least = by_distance.peek()?.1;
        by_distance.take_while(|(_, distance)| *distance <= least).map(|(entry, _)| entry.data).min()
    }
}
