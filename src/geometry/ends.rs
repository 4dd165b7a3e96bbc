//! The two ends of a span, an edge or a bar.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum End {
    Start,
    End,
}

impl End {
    pub const BOTH: [Self; 2] = [Self::Start, Self::End];

    pub fn pick<T>(self, start: T, end: T) -> T {
        match self {
            Self::Start => start,
            Self::End => end,
        }
    }

    pub fn opposite(self) -> Self {
        self.pick(Self::End, Self::Start)
    }

    /// The direction that leads out of the span: −1 at its start and 1 at its end.
    pub fn sign(self) -> f64 {
        self.pick(-1.0, 1.0)
    }
}

/// One value for each end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ends<T> {
    pub start: T,
    pub end: T,
}

impl<T> Ends<T> {
    pub const fn new(start: T, end: T) -> Self {
        Self { start, end }
    }

    pub fn from_fn(mut value: impl FnMut(End) -> T) -> Self {
        Self { start: value(End::Start), end: value(End::End) }
    }

    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Ends<U> {
        Ends { start: change(self.start), end: change(self.end) }
    }

    pub fn iter(&self) -> std::array::IntoIter<&T, 2> {
        [&self.start, &self.end].into_iter()
    }
}

impl<T> From<[T; 2]> for Ends<T> {
    fn from([start, end]: [T; 2]) -> Self {
        Self { start, end }
    }
}

impl<T> IntoIterator for Ends<T> {
    type Item = T;
    type IntoIter = std::array::IntoIter<T, 2>;

    fn into_iter(self) -> Self::IntoIter {
        [self.start, self.end].into_iter()
    }
}

impl<T> Index<End> for Ends<T> {
    type Output = T;
    fn index(&self, end: End) -> &T {
        end.pick(&self.start, &self.end)
    }
}

impl<T> IndexMut<End> for Ends<T> {
    fn index_mut(&mut self, end: End) -> &mut T {
        end.pick(&mut self.start, &mut self.end)
    }
}
