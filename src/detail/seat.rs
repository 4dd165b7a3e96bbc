//! What a bar finds at the end of its span.

use super::run::End;
use super::{Detailer, Interval};
use crate::model::*;
use crate::units::Length;

/// The support or free edge at one end of a span. Places are coordinates along the span.
#[derive(Clone, Copy, Debug)]
pub struct Seat {
    /// The way out of the span.
    pub side: Side,
    pub line: Length,
    pub face: Length,
    /// Where the concrete ends, or the far face if there is slab beyond.
    pub limit: Length,
    pub kind: Bearing,
    /// The panel beyond, if it is at the same level.
    pub beyond: Option<PanelId>,
    /// The depth that a hook has between the covers, at the bottom and at the top.
    pub depths: [Length; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bearing {
    Solid,
    /// A `support` line.
    Line,
    Free,
    /// A change of level with nothing under it.
    Step,
}

impl Seat {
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

    /// The end of a bar that runs past the grid line by half a lap.
    pub fn lapped(&self, lap: Length) -> End {
        End::free(self.line + lap * (self.side.sign() / 2.0))
    }
}

impl Detailer<'_> {
    pub(super) fn between_covers(&self, panel: PanelId) -> Length {
        self.setting.panels[panel].thickness - 2.0 * self.floor.slabs[panel].cover
    }

    pub(super) fn is_flush(&self, first: PanelId, second: PanelId) -> bool {
        super::coincide(self.floor.slabs[first].step, self.floor.slabs[second].step)
    }

    /// A free edge of a panel.
    pub(super) fn edge_seat(&self, panel: PanelId, side: Side, at: Length) -> Seat {
        let depths = [self.between_covers(panel); 2];
        Seat { side, line: at, face: at, limit: at, kind: Bearing::Free, beyond: None, depths }
    }

    /// The seat on one segment of a panel's edge.
    pub(super) fn seat_on(&self, panel: PanelId, side: Side, segment: Segment) -> Seat {
        let (floor, sign) = (self.floor, side.sign());
        let line = floor.grid().position(side.axis(), segment.from[side.axis()]);
        let (next, support) = (floor.plan.beside(segment)[side.end()], floor.support(segment));
        let (beyond, half) = (next.filter(|next| self.is_flush(panel, *next)), floor.half_width(segment.stretch()));
        let limit = line + sign * if next.is_some() { half } else { floor.rim(segment) };
        let is_framed = self.members.analysis.panels[panel].is_framed;
        let (kind, face) = match support {
            Some(Support::Line) if !(limit - line).abs().exceeds(Length::new(1e-6)) => (Bearing::Line, line),
            Some(_) => (Bearing::Solid, line - sign * half),
            None if next != beyond => (Bearing::Step, line),
            None if is_framed => (Bearing::Solid, line - sign * self.setting.panels[panel].inset[side]),
            None => (Bearing::Free, if next.is_some() { line } else { limit }),
        };
        let slab = self.between_covers(panel);
        let top = match support {
            Some(Support::Beam(beam)) => {
                beam.depth - beam.cover - floor.slabs[panel].cover - floor.slabs[panel].step.abs()
            }
            Some(Support::Wall { integral: true, .. }) => Length::new(1.0),
            _ => slab,
        };
        Seat { side, line, face, limit, kind, beyond, depths: [slab, top.max(slab)] }
    }

    /// The seat of a whole side: where its segments differ, the one with the least room.
    pub(super) fn seat(&self, panel: PanelId, side: Side) -> Seat {
        let (floor, axis) = (self.floor, side.axis());
        let edge = self.edge_seat(panel, side, floor.extent(panel)[side.end()][axis]);
        match floor.plan[panel].projection {
            Some(projection) if side == projection.side.opposite() => {
                let back = self.seat(projection.back, projection.side);
                let beyond = Some(projection.back).filter(|back| self.is_flush(panel, *back));
                let kind = if back.kind == Bearing::Free && beyond.is_none() { Bearing::Step } else { back.kind };
                Seat { line: back.line, limit: back.face, kind, beyond, depths: back.depths, ..edge }
            }
            Some(_) => edge,
            None => {
                let seats = floor.plan.edge(panel, side).segments().map(|segment| self.seat_on(panel, side, segment));
                let room = |seat: &Seat| (seat.beyond.is_some(), seat.limit * side.sign());
                seats.reduce(|least, next| if room(&next) < room(&least) { next } else { least }).unwrap_or(edge)
            }
        }
    }

    /// The width that a panel's bars along `axis` are spread over: from face to face, or to a free edge.
    pub(super) fn band(&self, panel: PanelId, axis: Axis) -> Interval {
        axis.other().sides().map(|side| self.seat(panel, side).face)
    }
}
