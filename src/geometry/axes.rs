//! The two directions of a plan, its four sides, and a value for each.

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

    /// The four corners, each as its west or east side and its south or north one: south-west, south-east, north-west, north-east.
    pub fn corners() -> [Xy<Self>; 4] {
        [
            Xy::new(Self::West, Self::South),
            Xy::new(Self::East, Self::South),
            Xy::new(Self::West, Self::North),
            Xy::new(Self::East, Self::North),
        ]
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
