//! Directions and places on a rectangular grid.

use std::ops::{Index, IndexMut};

/// x runs west to east, y south to north.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Axis {
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    pub fn other(self) -> Self {
        self.pick(Self::Y, Self::X)
    }

    pub fn pick<T>(self, x: T, y: T) -> T {
        match self {
            Self::X => x,
            Self::Y => y,
        }
    }

    pub fn name(self) -> &'static str {
        self.pick("x", "y")
    }

    /// The sides at which a span in this direction starts and ends.
    pub fn sides(self) -> [Side; 2] {
        self.pick([Side::West, Side::East], [Side::South, Side::North])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Side {
    West,
    East,
    South,
    North,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::West, Self::East, Self::South, Self::North];

    /// The direction of the span that ends at this side.
    pub fn axis(self) -> Axis {
        if matches!(self, Self::West | Self::East) { Axis::X } else { Axis::Y }
    }

    /// 0 for west and south, where spans start; 1 for east and north.
    pub fn end(self) -> usize {
        self as usize % 2
    }

    pub fn opposite(self) -> Self {
        self.axis().sides()[1 - self.end()]
    }

    /// −1 where spans start and 1 where they end.
    pub fn sign(self) -> f64 {
        [-1.0, 1.0][self.end()]
    }

    pub fn name(self) -> &'static str {
        ["west", "east", "south", "north"][self as usize]
    }
}

/// One value for each axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Xy<T> {
    pub x: T,
    pub y: T,
}

impl<T> Xy<T> {
    pub const fn new(x: T, y: T) -> Self {
        Self { x, y }
    }

    pub fn from_fn(mut value: impl FnMut(Axis) -> T) -> Self {
        Self { x: value(Axis::X), y: value(Axis::Y) }
    }

    /// `along` on `axis`, and `across` on the other.
    pub fn oriented(axis: Axis, along: T, across: T) -> Self {
        match axis {
            Axis::X => Self::new(along, across),
            Axis::Y => Self::new(across, along),
        }
    }
}

impl<T> Index<Axis> for Xy<T> {
    type Output = T;
    fn index(&self, axis: Axis) -> &T {
        axis.pick(&self.x, &self.y)
    }
}

impl<T> IndexMut<Axis> for Xy<T> {
    fn index_mut(&mut self, axis: Axis) -> &mut T {
        axis.pick(&mut self.x, &mut self.y)
    }
}

/// One value for each side.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sides<T>(pub [T; 4]);

impl<T> Sides<T> {
    pub fn from_fn(mut value: impl FnMut(Side) -> T) -> Self {
        Self([value(Side::West), value(Side::East), value(Side::South), value(Side::North)])
    }
}

impl<T> Index<Side> for Sides<T> {
    type Output = T;
    fn index(&self, side: Side) -> &T {
        &self.0[side as usize]
    }
}

impl<T> IndexMut<Side> for Sides<T> {
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self.0[side as usize]
    }
}

/// An intersection of grid lines, counted from 0, or the bay whose south-west corner is there.
///
/// A step west or south of the first line gives a node that is off the grid, and so holds nothing.
pub type Node = Xy<i32>;

impl Node {
    pub fn step(self, axis: Axis, count: i32) -> Self {
        Self::new(self.x + axis.pick(count, 0), self.y + axis.pick(0, count))
    }

    /// The four bays that meet here: south-west, south-east, north-west, north-east.
    pub fn bays(self) -> [Self; 4] {
        [(-1, -1), (0, -1), (-1, 0), (0, 0)].map(|(x, y)| Self::new(self.x + x, self.y + y))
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

    pub fn stretch(self) -> Stretch {
        Stretch { from: self.from, along: self.along, bays: 1 }
    }
}

/// One or more bays' length of a grid line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Stretch {
    pub from: Node,
    pub along: Axis,
    pub bays: i32,
}

impl Stretch {
    /// The stretch between two different nodes of one line, in either order.
    pub fn between(first: Node, second: Node) -> Option<Self> {
        let along = Axis::BOTH.into_iter().find(|axis| first[axis.other()] == second[axis.other()])?;
        (first != second).then(|| Self { from: first.min(second), along, bays: (second[along] - first[along]).abs() })
    }

    pub fn to(self) -> Node {
        self.from.step(self.along, self.bays)
    }

    pub fn ends(self) -> [Node; 2] {
        [self.from, self.to()]
    }

    pub fn first(self) -> Segment {
        Segment { from: self.from, along: self.along }
    }

    pub fn segments(self) -> impl DoubleEndedIterator<Item = Segment> + Clone {
        (0..self.bays).map(move |bay| Segment { from: self.from.step(self.along, bay), along: self.along })
    }

    pub fn contains(self, segment: Segment) -> bool {
        let (along, across) = (self.along, self.along.other());
        segment.along == along
            && segment.from[across] == self.from[across]
            && (self.from[along]..self.to()[along]).contains(&segment.from[along])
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

    pub fn is_one_bay(self) -> bool {
        self == Self::bay(self.from)
    }

    /// The number of the grid line on `side`.
    pub fn line(self, side: Side) -> i32 {
        match side {
            Side::West => self.from.x,
            Side::East => self.to.x,
            Side::South => self.from.y,
            Side::North => self.to.y,
        }
    }

    pub fn edge(self, side: Side) -> Stretch {
        let (Self { from, to }, line) = (self, self.line(side));
        match side.axis() {
            Axis::X => Stretch { from: Node::new(line, from.y), along: Axis::Y, bays: to.y - from.y },
            Axis::Y => Stretch { from: Node::new(from.x, line), along: Axis::X, bays: to.x - from.x },
        }
    }

    /// The corner where a west or east side meets a south or north one.
    pub fn corner(self, sides: Xy<Side>) -> Node {
        Node::from_fn(|axis| self.line(sides[axis]))
    }

    pub fn corners() -> [Xy<Side>; 4] {
        [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(x, y)| Xy::new(Axis::X.sides()[x], Axis::Y.sides()[y]))
    }
}
