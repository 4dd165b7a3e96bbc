//! Reinforcing bar sizes.

use std::fmt;

use super::{Area, INCH, Length, significant};

/// A reinforcing bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Bar {
    /// A bar named by its diameter, held in micrometres.
    Metric(u32),
    /// An inch-pound bar, named by its number.
    Numbered(u8),
}

/// The diameters, in millimetres, that the program chooses among.
const METRIC: [u32; 10] = [6, 8, 10, 12, 16, 20, 25, 28, 32, 36];

/// Number, nominal diameter and nominal area in inches (ASTM A615).
const NUMBERED: [(u8, f64, f64); 11] = [
    (3, 0.375, 0.11),
    (4, 0.500, 0.20),
    (5, 0.625, 0.31),
    (6, 0.750, 0.44),
    (7, 0.875, 0.60),
    (8, 1.000, 0.79),
    (9, 1.128, 1.00),
    (10, 1.270, 1.27),
    (11, 1.410, 1.56),
    (14, 1.693, 2.25),
    (18, 2.257, 4.00),
];

impl Bar {
    pub const fn millimetres(diameter: u32) -> Self {
        Self::Metric(diameter * 1000)
    }

    pub fn of_diameter(diameter: Length) -> Self {
        Self::Metric((diameter.get() * 1e6).round() as u32)
    }

    /// The inch-pound bar with this number, if one is rolled.
    pub fn numbered(number: u32) -> Option<Self> {
        NUMBERED.iter().find(|row| u32::from(row.0) == number).map(|row| Self::Numbered(row.0))
    }

    fn nominal(number: u8) -> (f64, f64) {
        let row = NUMBERED.iter().find(|row| row.0 >= number).unwrap_or(&NUMBERED[10]);
        (row.1, row.2)
    }

    pub fn diameter(self) -> Length {
        Length::new(match self {
            Self::Metric(micrometres) => f64::from(micrometres) * 1e-6,
            Self::Numbered(number) => Self::nominal(number).0 * INCH,
        })
    }

    pub fn area(self) -> Area {
        match self {
            Self::Metric(_) => std::f64::consts::FRAC_PI_4 * self.diameter().squared(),
            Self::Numbered(number) => Area::new(Self::nominal(number).1 * INCH * INCH),
        }
    }

    /// The thicker of two bars, which may be of different series; this one if they are alike.
    pub fn or_larger(self, other: Self) -> Self {
        if other.diameter() > self.diameter() { other } else { self }
    }

    /// The next larger common size of the same series.
    pub fn next(self) -> Option<Self> {
        match self {
            Self::Metric(micrometres) => {
                METRIC.iter().find(|size| **size * 1000 > micrometres).map(|size| Self::millimetres(*size))
            }
            Self::Numbered(number) => (number < 11).then_some(Self::Numbered(number + 1)),
        }
    }

    /// The next smaller common size of the same series.
    pub fn previous(self) -> Option<Self> {
        match self {
            Self::Metric(micrometres) => {
                METRIC.iter().rfind(|size| **size * 1000 < micrometres).map(|size| Self::millimetres(*size))
            }
            Self::Numbered(number) => NUMBERED.iter().rfind(|row| row.0 < number).map(|row| Self::Numbered(row.0)),
        }
    }

    /// This bar and the larger ones of its series, in order.
    pub fn and_larger(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |bar| bar.next())
    }
}

impl fmt::Display for Bar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Metric(micrometres) => write!(out, "Ø{}", significant(f64::from(*micrometres) / 1000.0, 4)),
            Self::Numbered(number) => write!(out, "#{number}"),
        }
    }
}
