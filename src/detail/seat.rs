//! What a bar finds at the end of its span, and how it is anchored there.

use super::run::End;
use super::{Detailer, Interval, Layer, Remark};
use crate::codes::{Bond, Hook};
use crate::model::*;
use crate::units::{Bar, Length};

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
    pub(super) fn bond(&self, panel: PanelId, layer: Layer, bar: Bar, spacing: Length) -> Bond {
        let (cover, thickness) = (self.floor.slabs[panel].cover, self.setting.panels[panel].thickness);
        let below = if layer == Layer::Top { thickness - cover - bar.diameter() } else { Length::ZERO };
        Bond { bar, spacing, cover, below, in_stirrups: false }
    }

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

    /// Whether there is slab at a point: in a bay, in the rim around one, or in a cantilever.
    fn is_slab(&self, at: Xy<Length>) -> bool {
        let (floor, grid) = (self.floor, self.floor.grid());
        let last = grid.point(grid.bay_count());
        let Some(bay) = grid.bay_at(Xy::from_fn(|axis| at[axis].max(Length::ZERO).min(last[axis]))) else {
            return false;
        };
        let holds = |[low, high]: [Xy<Length>; 2]| {
            Axis::BOTH.into_iter().all(|axis| low[axis] <= at[axis] && at[axis] <= high[axis])
        };
        let near = Block { from: Node::new(bay.x - 1, bay.y - 1), to: Node::new(bay.x + 2, bay.y + 2) };
        std::iter::once(bay).chain(near.bays()).any(|bay| {
            let Some(panel) = floor.plan.panel_at(bay) else { return false };
            let bound = |side: Side| {
                let block = Block::bay(bay);
                grid.position(side.axis(), block.line(side)) + floor.rim(block.edge(side).first()) * side.sign()
            };
            let mut cantilevers = Side::ALL.into_iter().filter_map(|side| floor.plan.cantilever_of(panel, side));
            holds([0, 1].map(|end| Xy::from_fn(|axis| bound(axis.sides()[end]))))
                || cantilevers.any(|panel| holds(floor.extent(panel)))
        })
    }

    /// How far a bar can run from a point, up to `reach`. The second value says whether the slab's edge stopped it.
    pub(super) fn slab_toward(&self, from: Xy<Length>, side: Side, reach: Length) -> (Length, bool) {
        let (axis, whole) = (side.axis(), reach + 2.0 * self.end_cover());
        let place = |distance: Length| from[axis] + distance * side.sign();
        let is_slab = |distance: Length| self.is_slab(Xy::oriented(axis, place(distance), from[axis.other()]));
        let steps = (whole.get() / 0.5).ceil().max(1.0);
        let mut stops = (1..=steps as u32).map(|step| whole * (f64::from(step) / steps));
        let Some(mut outside) = stops.find(|distance| !is_slab(*distance)) else { return (place(reach), false) };
        let mut inside = outside - whole / steps;
        for _ in 0..20 {
            let middle = (inside + outside) / 2.0;
            *(if is_slab(middle) { &mut inside } else { &mut outside }) = middle;
        }
        (place(outside - self.end_cover()), true)
    }

    pub(super) fn end_cover(&self) -> Length {
        self.floor.code.end_cover()
    }

    /// A hooked end: 90° where the depth allows, and otherwise 180°.
    pub(super) fn hooked(&self, at: Length, bar: Bar, depth: Length) -> End {
        let fits = |hook: Hook| !self.floor.code.hook_depth(bar, hook).exceeds(depth);
        let hook = Some(if fits(Hook::Square) { Hook::Square } else { Hook::Round });
        End { hook, remark: (!fits(Hook::Round)).then_some(Remark::TiltedHook), ..End::fixed(at) }
    }

    /// The end of a bar that must develop `stress` times fy at the face, and cannot run on beyond the support.
    ///
    /// Top bars are hooked even where they could be developed straight, as is the custom at an edge.
    pub(super) fn anchored(&self, seat: &Seat, layer: Layer, bond: &Bond, stress: f64) -> End {
        let (materials, room) = (&self.setting.materials, seat.past(seat.limit) - self.end_cover());
        let needed = materials.hook_length(bond) * stress;
        let end = self.hooked(seat.outward(room), bond.bar, seat.depths[usize::from(layer == Layer::Top)]);
        match seat.kind {
            Bearing::Free => end,
            Bearing::Step => End { remark: Some(Remark::Step), ..end },
            Bearing::Line => End { at: seat.outward(needed), remark: Some(Remark::AssumedSupport(needed)), ..end },
            Bearing::Solid
                if layer == Layer::Bottom && !(materials.development_length(bond) * stress).exceeds(room) =>
            {
                End::fixed(end.at)
            }
            Bearing::Solid if needed.exceeds(room) => {
                End { remark: Some(Remark::ShortAnchorage { needed, room: room.max(Length::ZERO) }), ..end }
            }
            Bearing::Solid => end,
        }
    }

    /// The end of a bottom bar that need only run into its support.
    pub(super) fn embedded(&self, seat: &Seat) -> End {
        let (needed, room) = (self.floor.code.embedment(), seat.past(seat.limit) - self.end_cover());
        let remark = match seat.kind {
            _ if seat.beyond.is_some() => return End::free(seat.outward(needed.max(seat.past(seat.line)))),
            Bearing::Line => {
                return End { remark: Some(Remark::AssumedSupport(needed)), ..End::free(seat.outward(needed)) };
            }
            Bearing::Free => None,
            Bearing::Step => Some(Remark::Step),
            Bearing::Solid => {
                needed.exceeds(room).then(|| Remark::ShortEmbedment { needed, room: room.max(Length::ZERO) })
            }
        };
        End { remark, ..End::fixed(seat.outward(room)) }
    }
}
