//! What holds the sides of a panel.

use super::is_flush;
use crate::analysis::Setting;
use crate::design::Members;
use crate::detail::bearing::{Bearing, BearingKind, HookRoom};
use crate::detail::between_covers;
use crate::model::{PanelId, Segment, Side, Support};
use crate::units::Length;

/// An integral wall is deep enough for any hook.
const HOOK_ROOM_IN_WALL: Length = Length::new(1.0);

/// The bearing on one segment of a panel's edge.
pub fn on_segment(setting: &Setting, members: &Members, panel: PanelId, side: Side, segment: Segment) -> Bearing {
    let floor = setting.floor;
    let sign = side.sign();
    let support = floor.support(segment);
    let line = floor.grid().position(side.axis(), segment.from[side.axis()]);
    let half_width = floor.half_width(segment.stretch());
    let neighbor = floor.plan.beside(segment)[side.end()];
    let beyond = neighbor.filter(|other| is_flush(floor, panel, *other));
    let limit = line + sign * if neighbor.is_some() { half_width } else { floor.rim(segment) };
    let (kind, face) = match support {
        Some(Support::Line) if !(limit - line).abs().exceeds(Length::new(1e-6)) => (BearingKind::Line, line),
        Some(_) => (BearingKind::Solid, line - sign * half_width),
        None if neighbor != beyond => (BearingKind::Step, line),
        // Between columns, the frame along the line holds the bars that cross it.
        None if !members.strips().actions.has_own_bars(panel) => {
            (BearingKind::Solid, line - sign * setting.panels[panel].inset[side])
        }
        None => (BearingKind::Free, if neighbor.is_some() { line } else { limit }),
    };
    let slab = &floor.slabs[panel];
    let in_slab = between_covers(setting, panel);
    let in_support = match support {
        Some(Support::Beam(beam)) => beam.depth - beam.cover - slab.cover - slab.step.abs(),
        Some(Support::Wall { integral: true, .. }) => HOOK_ROOM_IN_WALL,
        _ => in_slab,
    };
    let hook_room = HookRoom { bottom: in_slab, top: in_support.max(in_slab) };
    Bearing { side, kind, line, face, limit, beyond, hook_room }
}

/// The bearing of a whole side: where its segments differ, the one with the least room.
pub fn whole(setting: &Setting, members: &Members, panel: PanelId, side: Side) -> Bearing {
    let floor = setting.floor;
    let edge = Bearing::free_edge(side, floor.extent(panel)[side.end()][side.axis()], between_covers(setting, panel));
    match floor.plan[panel].projection {
        // A cantilever's root is the support of the panel behind it, seen from the other side.
        Some(projection) if side == projection.side.opposite() => {
            let back = whole(setting, members, projection.back, projection.side);
            let beyond = Some(projection.back).filter(|back| is_flush(floor, panel, *back));
            let kind = if back.kind == BearingKind::Free && beyond.is_none() { BearingKind::Step } else { back.kind };
            Bearing { kind, line: back.line, limit: back.face, beyond, hook_room: back.hook_room, ..edge }
        }
        Some(_) => edge,
        None => {
            let segments = floor.plan.edge(panel, side).segments();
            let bearings = segments.map(|segment| on_segment(setting, members, panel, side, segment));
            bearings.reduce(|least, next| if room(&next) < room(&least) { next } else { least }).unwrap_or(edge)
        }
    }
}

/// Any bearing with slab beyond it has more room than any without.
fn room(bearing: &Bearing) -> (bool, Length) {
    (bearing.beyond.is_some(), bearing.limit * bearing.side.sign())
}
