//! Columns, beams and walls.

use super::{Axis, Xy};
use crate::codes::ShearSteel;
use crate::units::{Bar, Inertia, Length, Measure, Ratio, Stress};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Column {
    pub shape: ColumnShape,
    /// Floor to floor.
    pub height: Length,
    /// None for the slab's concrete.
    pub fc: Option<Stress>,
    pub drop: Option<Drop>,
    /// The diameter where a capital meets the slab or its drop. It flares at 45°.
    pub capital: Option<Length>,
    /// Whether the column goes on above the floor.
    pub above: bool,
    /// The reinforcement to design if the concrete alone cannot resist punching.
    pub shear_steel: Option<ShearSteel>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ColumnShape {
    Rectangular(Xy<Length>),
    Round(Length),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Drop {
    pub size: Xy<Length>,
    /// The projection below the slab.
    pub depth: Length,
}

/// The side of the square with a circle's area.
fn equal_square(diameter: Length) -> Length {
    diameter * (std::f64::consts::PI.sqrt() / 2.0)
}

impl Beam {
    pub fn named_width(&self) -> Length {
        self.width.named("bw", Measure::Size, "Width of the beam")
    }

    pub fn named_depth(&self) -> Length {
        self.depth.named("hb", Measure::Size, "Depth of the beam")
    }
}

impl Column {
    /// The shaft's size, a round one counting as the square of equal area.
    pub fn size(&self) -> Xy<Length> {
        match self.shape {
            ColumnShape::Rectangular(size) => size,
            ColumnShape::Round(diameter) => Xy::from_fn(|_| equal_square(diameter)),
        }
    }

    /// The size of what the slab bears on: the capital if there is one.
    pub fn bearing(&self) -> Xy<Length> {
        let size = self.size();
        Xy::from_fn(|axis| size[axis].or_greater(self.capital.map_or(Length::ZERO, equal_square)))
    }

    /// The shaft's true overall size, to which a slab's edge is flush.
    pub fn overall(&self) -> Xy<Length> {
        match self.shape {
            ColumnShape::Rectangular(size) => size,
            ColumnShape::Round(diameter) => Xy::new(diameter, diameter),
        }
    }

    /// The shaft's inertia against the bending of a span in this direction.
    pub fn inertia(&self, span: Axis) -> Inertia {
        match self.shape {
            ColumnShape::Rectangular(size) => size[span.other()] * size[span].cubed() / 12.0,
            ColumnShape::Round(diameter) => diameter.fourth() * (std::f64::consts::PI / 64.0),
        }
    }

    /// How far a capital reaches down from the slab or drop.
    pub fn capital_depth(&self) -> Length {
        let narrowest = self.overall().x.or_lesser(self.overall().y);
        self.capital.map_or(Length::ZERO, |capital| ((capital - narrowest) / 2.0).or_greater(Length::ZERO))
    }
}

/// What holds the slab along a segment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Support {
    Beam(Beam),
    Wall {
        thickness: Length,
        integral: bool,
    },
    /// A line of no width that lets the slab rotate, and counts as a wall.
    Line,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Beam {
    pub width: Length,
    /// Overall, with the slab.
    pub depth: Length,
    /// A stiffness ratio that replaces the computed one.
    pub alpha: Option<Ratio>,
    /// Clear cover to the stirrups.
    pub cover: Length,
    /// The least main bar to choose.
    pub bar: Bar,
    /// The least to choose where `bar` cannot be anchored. It is smaller only if the file leaves `bar` to its default.
    pub smallest_bar: Bar,
    pub stirrup: Bar,
}

impl Support {
    pub fn width(&self) -> Length {
        match self {
            Self::Beam(beam) => beam.width,
            Self::Wall { thickness, .. } => *thickness,
            Self::Line => Length::ZERO,
        }
    }

    pub fn beam(&self) -> Option<&Beam> {
        if let Self::Beam(beam) = self { Some(beam) } else { None }
    }

    /// Whether it is cast with the slab, and so restrains the slab's edge.
    pub fn is_integral(&self) -> bool {
        matches!(self, Self::Beam(_) | Self::Wall { integral: true, .. })
    }
}
