//! What holds the sides of a panel.

use super::is_flush;
use crate::analysis::Setting;
use crate::design::Members;
use crate::detail::bearing::{Bearing, BearingKind, HookRoom};
use crate::detail::between_covers;
use crate::model::{EdgeId, PanelId, Side, Support};
use crate::units::Length;

/// An integral wall is deep enough for any hook.
const HOOK_ROOM_IN_WALL: Length = Length::new(1.0);

/// The bearing on one edge of a panel.
pub fn on_edge(setting: &Setting, members: &Members, panel: PanelId, side: Side, edge: EdgeId) -> Bearing {
    let floor = setting.floor;
    let sign = side.sign();
    let support = floor.layout.support(edge);
    let line = floor.layout.point(floor.layout[edge].from)[side.axis()];
    let half_width = floor.layout.half_width(floor.layout.stretch(edge));
    let neighbor = floor.layout.beside(edge)[side.end()];
    let beyond = neighbor.filter(|other| is_flush(floor, panel, *other));
    let limit = line + sign * if neighbor.is_some() { half_width } else { floor.rim(edge) };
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

/// The bearing of a whole side: where its edges differ, the one with the least room.
pub fn whole(setting: &Setting, members: &Members, panel: PanelId, side: Side) -> Bearing {
    let floor = setting.floor;
    let free = Bearing::free_edge(side, Length::new(floor.extent(panel).side(side)), between_covers(setting, panel));
    match floor.layout[panel].projection {
        // A cantilever's root is the support of the panel behind it, seen from the other side.
        Some(projection) if side == projection.side.opposite() => {
            let layout = &floor.layout;
            let root =
                layout.open_edges(panel, side).filter(|edge| layout.beside(*edge).contains(&Some(projection.back)));
            let back = least(setting, members, projection.back, projection.side, root).unwrap_or(free);
            let beyond = Some(projection.back).filter(|back| is_flush(floor, panel, *back));
            let kind = if back.kind == BearingKind::Free && beyond.is_none() { BearingKind::Step } else { back.kind };
            Bearing { kind, line: back.line, limit: back.face, beyond, hook_room: back.hook_room, ..free }
        }
        Some(_) => free,
        None => least(setting, members, panel, side, floor.layout.open_edges(panel, side)).unwrap_or(free),
    }
}

/// Of the bearings on some edges, the one with the least room.
pub fn least(
    setting: &Setting,
    members: &Members,
    panel: PanelId,
    side: Side,
    edges: impl Iterator<Item = EdgeId>,
) -> Option<Bearing> {
    let bearings = edges.map(|edge| on_edge(setting, members, panel, side, edge));
    bearings.reduce(|least, next| if room(&next) < room(&least) { next } else { least })
}

/// Any bearing with slab beyond it has more room than any without.
fn room(bearing: &Bearing) -> (bool, Length) {
    (bearing.beyond.is_some(), bearing.limit * bearing.side.sign())
}
