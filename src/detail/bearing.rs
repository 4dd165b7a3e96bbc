//! What a bar finds at the end of its span.

use crate::model::{PanelId, Side};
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
    pub hook_room: HookRoom,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BearingKind {
    Solid,
    /// A `support` line, which has no width.
    Line,
    Free,
    /// A change of level with nothing under it.
    Step,
}

/// The depth that a hook has between the covers. That of a top bar can turn down into a beam or wall.
#[derive(Clone, Copy, Debug)]
pub struct HookRoom {
    pub bottom: Length,
    pub top: Length,
}

impl HookRoom {
    pub fn all(depth: Length) -> Self {
        Self { bottom: depth, top: depth }
    }
}

impl Bearing {
    /// The edge of a slab that has this depth between its covers.
    pub fn free_edge(side: Side, at: Length, depth: Length) -> Self {
        let hook_room = HookRoom::all(depth);
        Self { side, kind: BearingKind::Free, line: at, face: at, limit: at, beyond: None, hook_room }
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
