//! Straight lengths of beam, wall or boundary, from which the layout's edges are cut.

use crate::geometry::{Axis, Point, Range, Rect, RectIndex, ordered};
use crate::model::Segment;

#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub along: Axis,
    /// Of its line, across it.
    pub position: f64,
    /// The position before an offset moved it. What was drawn to meet it there follows it.
    pub home: f64,
    pub range: Range,
    pub member: Option<u32>,
    /// Half the width of that member.
    pub half_width: f64,
    pub segment: Option<Segment>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// It has different panels on its two sides, if it closes an area.
    Divider,
    /// A member of the grid within a merged panel.
    Inner,
    /// It only carries a member or a boundary across a joint, and gives way to any other stroke there.
    Link,
    /// It draws nothing, but says how far past its line the outline ran.
    Ledge(f64),
}

impl Stroke {
    /// A boundary with nothing under it.
    pub fn bare(along: Axis, position: f64, range: Range) -> Self {
        let range = ordered(range);
        Self {
            along,
            position,
            home: position,
            range,
            member: None,
            half_width: 0.0,
            segment: None,
            role: Role::Divider,
        }
    }

    /// A boundary between two points that are level one way or the other.
    pub fn between([from, to]: [Point; 2]) -> Self {
        let along = if (to.x - from.x).abs() < (to.y - from.y).abs() { Axis::Y } else { Axis::X };
        Self::bare(along, from[along.other()].midpoint(to[along.other()]), [from[along], to[along]])
    }

    pub fn length(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    pub fn point(&self, at: f64) -> Point {
        Point::oriented(self.along, at, self.position)
    }

    /// Its line, as a rectangle of no width.
    pub fn line(&self) -> Rect {
        Rect::oriented(self.along, self.range, [self.position; 2])
    }

    /// Its member in plan.
    pub fn plan(&self) -> Rect {
        Rect::oriented(self.along, self.range, [self.position - self.half_width, self.position + self.half_width])
    }

    /// Its member in plan, and the place that it was moved from.
    pub fn reach(&self) -> Rect {
        self.plan().union(Rect::oriented(self.along, self.range, [self.home; 2]))
    }
}

/// Some strokes as they were at one moment, to be searched while they change.
pub struct Strokes {
    all: Vec<Stroke>,
    index: RectIndex,
}

impl Strokes {
    pub fn new(strokes: impl IntoIterator<Item = Stroke>) -> Self {
        let all: Vec<Stroke> = strokes.into_iter().collect();
        Self { index: RectIndex::new(all.iter().map(Stroke::reach)), all }
    }

    pub fn members(strokes: &[Stroke]) -> Self {
        Self::new(strokes.iter().copied().filter(|stroke| stroke.member.is_some()))
    }

    pub fn touching(&self, rect: Rect) -> impl Iterator<Item = &Stroke> + Clone {
        self.index.touching(rect).into_iter().map(|stroke| &self.all[stroke])
    }
}

/// The one of some positions that is nearest to another; of two as near, the lesser.
pub fn nearest(positions: impl Iterator<Item = f64>, to: f64) -> Option<f64> {
    positions.min_by(|first, second| (first - to).abs().total_cmp(&(second - to).abs()).then(first.total_cmp(second)))
}
