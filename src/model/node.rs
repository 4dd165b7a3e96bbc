//! Places on a rectangular grid, by the numbers of its lines. Selectors use them; the design uses the layout's ids.

use crate::geometry::{Axis, Side, Xy};

/// An intersection of grid lines, counted from 0, or the bay whose south-west corner is there.
///
/// A step west or south of the first line gives a node that is off the grid, and so holds nothing.
pub type Node = Xy<i32>;

impl Node {
    pub fn step(self, axis: Axis, count: i32) -> Self {
        Self::new(self.x + axis.pick(count, 0), self.y + axis.pick(0, count))
    }

    /// The segment that leaves this node toward `side`.
    pub fn segment(self, side: Side) -> Segment {
        Segment { from: self.step(side.axis(), side.end() as i32 - 1), along: side.axis() }
    }
}

/// One bay's length of a grid line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Segment {
    pub from: Node,
    pub along: Axis,
}

impl Segment {
    pub fn to(self) -> Node {
        self.from.step(self.along, 1)
    }

    /// The bay to its west or south, then the one to its east or north.
    pub fn bays(self) -> [Node; 2] {
        [self.from.step(self.along.other(), -1), self.from]
    }

    pub fn line(self) -> GridLine {
        GridLine { from: self.from, along: self.along, bays: 1 }
    }
}

/// One or more bays' length of a grid line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GridLine {
    pub from: Node,
    pub along: Axis,
    pub bays: i32,
}

impl GridLine {
    /// The line between two different nodes, in either order; None unless both are on one grid line.
    pub fn between(first: Node, second: Node) -> Option<Self> {
        let along = Axis::BOTH.into_iter().find(|axis| first[axis.other()] == second[axis.other()])?;
        (first != second).then(|| Self { from: first.min(second), along, bays: (second[along] - first[along]).abs() })
    }

    pub fn to(self) -> Node {
        self.from.step(self.along, self.bays)
    }

    pub fn segments(self) -> impl DoubleEndedIterator<Item = Segment> + Clone {
        (0..self.bays).map(move |bay| Segment { from: self.from.step(self.along, bay), along: self.along })
    }
}

/// A rectangle of bays, given by the intersections at its south-west and north-east corners.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub from: Node,
    pub to: Node,
}

impl Block {
    pub fn bay(bay: Node) -> Self {
        Self { from: bay, to: Node::new(bay.x + 1, bay.y + 1) }
    }

    pub fn bays(self) -> impl Iterator<Item = Node> {
        (self.from.y..self.to.y).flat_map(move |y| (self.from.x..self.to.x).map(move |x| Node::new(x, y)))
    }

    pub fn contains(self, other: Self) -> bool {
        Axis::BOTH.into_iter().all(|axis| self.from[axis] <= other.from[axis] && other.to[axis] <= self.to[axis])
    }
}
