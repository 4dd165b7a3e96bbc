//! Layers, pens and fills.

use crate::units::ROUNDING;

/// A named layer, and the pen of all that is on it. Names follow the US National CAD Standard's pattern.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layer {
    pub name: &'static str,
    pub ink: Ink,
    /// The line's width on paper, in millimetres. CAD programs know 0.13, 0.18, 0.25, 0.35, 0.5 and 0.7.
    pub weight: f64,
    pub dash: Dash,
}

impl Layer {
    pub const GRID: Self = Self::new("S-GRID", Ink::Gray, 0.13).dashed(Dash::Center);
    pub const BUBBLES: Self = Self::new("S-GRID-IDEN", Ink::Black, 0.25);
    pub const DIMENSIONS: Self = Self::new("S-ANNO-DIMS", Ink::Black, 0.13);
    pub const NOTES: Self = Self::new("S-ANNO-NOTE", Ink::Black, 0.18);
    pub const TITLES: Self = Self::new("S-ANNO-TTLB", Ink::Black, 0.35);
    pub const FAILURES: Self = Self::new("S-ANNO-FAIL", Ink::Red, 0.5);
    pub const SLAB: Self = Self::new("S-SLAB", Ink::Black, 0.5);
    pub const PANELS: Self = Self::new("S-SLAB-IDEN", Ink::Black, 0.18);
    pub const EDGES: Self = Self::new("S-SLAB-CONT", Ink::Blue, 0.25);
    pub const OPENINGS: Self = Self::new("S-SLAB-OPNG", Ink::Gray, 0.18);
    pub const DROPS: Self = Self::new("S-SLAB-DROP", Ink::Black, 0.18).dashed(Dash::Hidden);
    pub const BEAMS: Self = Self::new("S-BEAM", Ink::Black, 0.25);
    pub const WALLS: Self = Self::new("S-WALL", Ink::Black, 0.35);
    pub const COLUMNS: Self = Self::new("S-COLS", Ink::Black, 0.35);
    pub const LOADS: Self = Self::new("S-LOAD", Ink::Green, 0.25).dashed(Dash::Hidden);
    /// The key to the tints, which CAD does without.
    pub const KEY: Self = Self::new("S-ANNO-LEGN", Ink::Black, 0.13);
    /// The supports, where they are only the background of a view.
    pub const BELOW: Self = Self::new("S-SUPP", Ink::Gray, 0.18);

    pub const fn new(name: &'static str, ink: Ink, weight: f64) -> Self {
        Self { name, ink, weight, dash: Dash::Solid }
    }

    pub const fn dashed(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Black,
    Gray,
    Red,
    Green,
    Blue,
}

impl Ink {
    /// Its word, by which a style sheet can recolor it; its color on paper; and its AutoCAD color index.
    pub(super) fn row(self) -> (&'static str, &'static str, u8) {
        match self {
            Self::Black => ("black", "#1a1a1a", 7),
            Self::Gray => ("gray", "#7d838a", 8),
            Self::Red => ("red", "#b91c1c", 1),
            Self::Green => ("green", "#15703a", 94),
            Self::Blue => ("blue", "#1d4fa8", 150),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dash {
    Solid,
    Hidden,
    Center,
}

impl Dash {
    /// Its name in CAD, and its dashes and gaps in turn, in millimetres on paper.
    pub(super) fn pattern(self) -> (&'static str, &'static [f64]) {
        match self {
            Self::Solid => ("CONTINUOUS", &[]),
            Self::Hidden => ("HIDDEN", &[2.0, 1.0]),
            Self::Center => ("CENTER", &[8.0, 1.2, 1.2, 1.2]),
        }
    }
}

/// What a closed shape is filled with. CAD gets only [`Fill::Ink`], since it has no paper to tint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fill {
    None,
    Paper,
    Concrete,
    /// The layer's own color.
    Ink,
    Use(Band),
}

/// A range of utilization.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Band {
    Low,
    Moderate,
    High,
    Full,
    Fails,
}

impl Band {
    pub const ALL: [Self; 5] = [Self::Low, Self::Moderate, Self::High, Self::Full, Self::Fails];

    pub fn of(utilization: f64) -> Self {
        Self::ALL[[0.5, 0.75, 0.9, 1.0 + ROUNDING].partition_point(|limit| utilization > *limit)]
    }

    pub fn words(self) -> &'static str {
        ["to 0.50", "to 0.75", "to 0.90", "to 1.00", "fails"][self as usize]
    }

    /// Its word and its tint. Blues darken toward the limit, and only a failure is red, which the color-blind can tell.
    pub fn row(self) -> (&'static str, &'static str) {
        [("low", "#fafcfe"), ("moderate", "#ebf3fa"), ("high", "#d7e7f5"), ("full", "#bbd7ef"), ("fails", "#f9b4a9")]
            [self as usize]
    }
}
