//! A range of coordinates along or across bars.

use std::ops::Index;

use crate::geometry::{End, Ends};
use crate::units::Length;

#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub low: Length,
    pub high: Length,
}

/// Whether two places are the same to a hundredth of a millimetre.
pub fn coincide(first: Length, second: Length) -> bool {
    (first - second).get().abs() < 1e-5
}

impl Interval {
    pub const ALL: Self = Self::new(Length::new(f64::MIN), Length::new(f64::MAX));

    pub const fn new(low: Length, high: Length) -> Self {
        Self { low, high }
    }

    /// Between two places in either order.
    pub fn between(first: Length, second: Length) -> Self {
        Self::new(first.min(second), first.max(second))
    }

    pub fn around(center: Length, half_width: Length) -> Self {
        Self::new(center - half_width, center + half_width)
    }

    pub fn width(self) -> Length {
        self.high - self.low
    }

    pub fn middle(self) -> Length {
        (self.low + self.high) / 2.0
    }

    /// Whether it is over a millimetre wide, and so worth any bars.
    pub fn has_width(self) -> bool {
        self.width().get() > 1e-3
    }

    pub fn contains(self, at: Length) -> bool {
        self.low < at && at < self.high
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.low < other.high && other.low < self.high
    }

    /// Its place that is nearest to `at`.
    pub fn nearest(self, at: Length) -> Length {
        at.max(self.low).min(self.high)
    }

    pub fn within(self, other: Self) -> Option<Self> {
        Some(Self::new(self.low.max(other.low), self.high.min(other.high))).filter(|part| part.has_width())
    }
}

/// How many bars at this spacing cover a width.
pub fn count_over(width: Length, spacing: Length) -> u32 {
    ((width / spacing).get() - 1e-6).ceil().clamp(1.0, 1e6) as u32
}

impl Index<End> for Interval {
    type Output = Length;
    fn index(&self, end: End) -> &Length {
        end.pick(&self.low, &self.high)
    }
}

impl From<Ends<Length>> for Interval {
    fn from(ends: Ends<Length>) -> Self {
        Self::new(ends.start, ends.end)
    }
}

impl From<Interval> for [Length; 2] {
    fn from(interval: Interval) -> Self {
        [interval.low, interval.high]
    }
}
