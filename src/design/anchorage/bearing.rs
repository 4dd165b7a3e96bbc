//! What a bar finds at the end of its span.

use std::ops::Index;

use crate::design::panel::Face;
use crate::model::{Element, PanelId, Side};
use crate::units::Length;

/// The support or free edge at one end of a span. Places are coordinates along the span.
#[derive(Clone, Copy, Debug)]
pub struct Bearing {
    /// The way out of the span.
    pub side: Side,
    pub kind: BearingKind,
    /// The support's center line.
    pub line: Length,
    pub face: Length,
    /// Where the concrete ends, or the far face if there is slab beyond.
    pub limit: Length,
    /// The panel beyond, if it is at the same level.
    pub beyond: Option<PanelId>,
    /// The depth that a hook has between the covers. That of a top bar can turn down into a beam or wall.
    pub hook_room: ByFace,
    /// How far past the limit a bar can run on at its own level, in a slab or a beam.
    pub further: ByFace,
    /// How much less than the usual cover a bar's end may have there.
    pub spare_cover: Length,
    /// Whether it holds the end against turning, so that top bars must be developed in it.
    pub is_restraining: bool,
    /// Whether moment passes on into a slab at another level.
    pub is_stepped: bool,
    /// The beam, wall or column that it is.
    pub support: Option<Element>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BearingKind {
    Solid,
    /// A `support` line, which has no width.
    Line,
    Free,
    /// A change of level with nothing under it, where the slabs share enough depth to lap their bars.
    Fold,
    /// The same where they do not.
    Step,
}

/// A length for the bars of each face.
#[derive(Clone, Copy, Debug, Default)]
pub struct ByFace {
    pub bottom: Length,
    pub top: Length,
}

impl ByFace {
    pub fn all(length: Length) -> Self {
        Self { bottom: length, top: length }
    }
}

impl Index<Face> for ByFace {
    type Output = Length;
    fn index(&self, face: Face) -> &Length {
        if face == Face::Top { &self.top } else { &self.bottom }
    }
}

impl Bearing {
    /// The edge of a slab that has this depth between its covers.
    pub fn free_edge(side: Side, at: Length, depth: Length) -> Self {
        Self {
            side,
            kind: BearingKind::Free,
            line: at,
            face: at,
            limit: at,
            beyond: None,
            hook_room: ByFace::all(depth),
            further: ByFace::default(),
            spare_cover: Length::ZERO,
            is_restraining: false,
            is_stepped: false,
            support: None,
        }
    }

    /// The place this far into the span from the face.
    pub fn inward(&self, distance: Length) -> Length {
        self.face - distance * self.side.sign()
    }

    pub fn outward(&self, distance: Length) -> Length {
        self.inward(-distance)
    }

    /// How far a place lies past the face.
    pub fn past(&self, at: Length) -> Length {
        (at - self.face) * self.side.sign()
    }

    /// The place this far past the center line.
    pub fn past_line(&self, distance: Length) -> Length {
        self.line + distance * self.side.sign()
    }

    /// From the face to the limit.
    pub fn width(&self) -> Length {
        self.past(self.limit)
    }
}
