//! What holds the sides of a panel.

use super::bearing::{Bearing, BearingKind, ByFace};
use crate::analysis::{RootPath, Setting};
use crate::model::{EdgeId, Element, Floor, PanelId, Side, Stretch, Support, VertexId};
use crate::units::Length;

/// An integral wall is deep enough for any hook.
const HOOK_ROOM_IN_WALL: Length = Length::new(1.0);
/// A slab that runs this far past a `support` line has concrete of its own to anchor bars in.
const WIDE_OVERHANG: Length = Length::new(0.3);

/// Whose bars cross the side of a panel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BarsOf {
    Panel,
    Frames,
}

/// Whether the tops of two panels are at one level.
pub fn is_flush(floor: &Floor, first: PanelId, second: PanelId) -> bool {
    (floor.slabs[first].step - floor.slabs[second].step).get().abs() < 1e-5
}

/// The depth that a panel has for its bars.
pub fn between_covers(setting: &Setting, panel: PanelId) -> Length {
    setting.thickness[panel] - 2.0 * setting.floor.slabs[panel].cover
}

/// How far below the floor's level a panel's soffit lies.
pub fn soffit(setting: &Setting, panel: PanelId) -> Length {
    setting.floor.slabs[panel].step + setting.thickness[panel]
}

/// The bearing on one edge of a panel.
pub fn on_edge(setting: &Setting, bars: BarsOf, panel: PanelId, side: Side, edge: EdgeId) -> Bearing {
    let floor = setting.floor;
    let layout = &floor.layout;
    let sign = side.sign();
    let support = layout.support(edge);
    let line = layout.point(layout[edge].from)[side.axis()];
    let half_width = layout.half_width(layout.stretch(edge));
    let neighbor = layout.beside(edge)[side.end()];
    let other = neighbor.or(layout[edge].cantilever);
    let beyond = neighbor.filter(|other| is_flush(floor, panel, *other));
    let limit = line + sign * if neighbor.is_some() { half_width } else { floor.rim(edge) };
    let (kind, face) = match support {
        Some(Support::Line) if WIDE_OVERHANG.exceeds((limit - line).abs()) => (BearingKind::Line, line),
        Some(_) => (BearingKind::Solid, line - sign * half_width),
        None if neighbor != beyond => (unsupported_step(setting, panel, side, other), line),
        // Between columns, the frame along the line holds the bars that cross it.
        None if bars == BarsOf::Frames => (BearingKind::Solid, line - sign * setting.panels[panel].inset[side]),
        None => (BearingKind::Free, if neighbor.is_some() { line } else { limit }),
    };
    let is_joined = other.is_some_and(|other| passes_moment(setting, panel, side, other));
    let is_fixed = other.is_none() && setting.panels[panel].edges[side].is_fixed();
    let mut further = other.map_or_else(ByFace::default, |other| further(setting, panel, side, other));
    // The higher slab is cast down to the lower soffit, so the lower slab's bottom bars go on beside its top bars.
    if kind == BearingKind::Fold {
        further.bottom = further.bottom.or_greater(further.top);
    }
    let least_cover = support.and_then(Support::beam).map_or(floor.slabs[panel].cover, |beam| beam.cover);
    Bearing {
        side,
        kind,
        line,
        face,
        limit,
        beyond,
        hook_room: hook_room(setting, panel, support, other),
        further,
        spare_cover: (floor.code.end_cover() - least_cover).or_greater(Length::ZERO),
        is_restraining: support.is_some_and(|support| support.is_integral() || is_joined || is_fixed),
        is_stepped: is_joined && other.is_some_and(|other| !is_flush(floor, panel, other)),
        support: support.map(|_| layout.member_part(edge)),
    }
}

/// The bearing on one edge of a straight cantilever's root: the support of the panel behind, seen from the other side.
pub fn at_root(setting: &Setting, bars: BarsOf, cantilever: PanelId, side: Side, edge: EdgeId) -> Option<Bearing> {
    let floor = setting.floor;
    let back = floor.layout.beside(edge)[side.end()]?;
    let behind = on_edge(setting, bars, back, side.opposite(), edge);
    let beyond = Some(back).filter(|back| is_flush(floor, cantilever, *back));
    let is_bare_step = behind.kind == BearingKind::Free && beyond.is_none();
    Some(Bearing {
        side,
        kind: if is_bare_step { unsupported_step(setting, cantilever, side, Some(back)) } else { behind.kind },
        face: Length::new(floor.extent(cantilever).side(side)),
        limit: behind.face,
        beyond,
        hook_room: hook_room(setting, cantilever, floor.layout.support(edge), Some(back)),
        further: further(setting, cantilever, side, back),
        is_restraining: behind.support.is_some(),
        ..behind
    })
}

/// The bearing of a whole side: where its edges differ, the one with the least room.
pub fn whole(setting: &Setting, bars: BarsOf, panel: PanelId, side: Side) -> Bearing {
    let layout = &setting.floor.layout;
    let edges = layout.open_edges(panel, side);
    let found = match layout[panel].projection {
        Some(projection) if side == projection.side.opposite() => {
            let behind = edges.filter(|edge| layout.beside(*edge).contains(&Some(projection.back)));
            least(behind.filter_map(|edge| at_root(setting, bars, panel, side, edge)))
        }
        Some(_) => None,
        None => least(edges.map(|edge| on_edge(setting, bars, panel, side, edge))),
    };
    found.unwrap_or_else(|| {
        Bearing::free_edge(side, Length::new(setting.floor.extent(panel).side(side)), between_covers(setting, panel))
    })
}

/// The one with the least room. Any bearing with slab beyond it has more room than any without.
pub fn least(bearings: impl Iterator<Item = Bearing>) -> Option<Bearing> {
    let room = |bearing: &Bearing| (bearing.beyond.is_some(), bearing.limit * bearing.side.sign());
    bearings.reduce(|least, next| if room(&next) < room(&least) { next } else { least })
}

/// The bearing of a frame's column strip. With no beam along it, it spans to the face of the column or its capital.
pub fn of_column_strip(floor: &Floor, bearing: Bearing, span: Stretch, vertex: VertexId) -> Bearing {
    let Some(column) = floor.layout[vertex].column else { return bearing };
    let half_column = floor.layout[column].column.bearing()[span.along] / 2.0;
    let face = bearing.past_line(-half_column);
    let is_in_column = floor.layout.beam(span.first).is_none() && !bearing.past(face).exceeds(Length::ZERO);
    if bearing.kind != BearingKind::Solid || !(is_in_column || bearing.support.is_none()) {
        return bearing;
    }
    Bearing {
        face: if is_in_column { face } else { bearing.face },
        spare_cover: Length::ZERO,
        is_restraining: true,
        support: Some(Element::Column(column)),
        ..bearing
    }
}

/// Whether a moment passes between a panel and the one at its side. A cantilever may hang on its beam instead.
fn passes_moment(setting: &Setting, panel: PanelId, side: Side, other: PanelId) -> bool {
    let layout = &setting.floor.layout;
    match [panel, other].map(|id| layout[id].is_cantilever()) {
        [true, false] => setting.root_path(panel) == RootPath::Slab,
        [false, true] => setting.root_path(other) == RootPath::Slab,
        _ => setting.shares_support(panel, side, other),
    }
}

/// How far a panel's bars can run on into another. They must have their cover there, in either of their two layers.
fn further(setting: &Setting, panel: PanelId, side: Side, other: PanelId) -> ByFace {
    let slabs = &setting.floor.slabs;
    let layers = 2.0 * (slabs[panel].cover + slabs[panel].bar.diameter());
    let layers = layers.or_lesser(setting.thickness[panel]);
    // Under the topping of a ribbed slab there are voids, which bars from a lower slab would lie in.
    let is_higher = slabs[panel].step.exceeds(slabs[other].step);
    let ribs = slabs[other].ribs.filter(|_| is_higher);
    let underside = ribs.map_or(soffit(setting, other), |ribs| slabs[other].step + ribs.topping);
    let room_between = |top: Length, bottom: Length| {
        let is_within = !slabs[other].step.exceeds(top) && !bottom.exceeds(underside);
        if is_within { setting.panels[other].clear[side.axis()].plain() } else { Length::ZERO }
    };
    let top = slabs[panel].step;
    let bottom = soffit(setting, panel);
    ByFace { top: room_between(top, top + layers), bottom: room_between(bottom - layers, bottom) }
}

fn unsupported_step(setting: &Setting, panel: PanelId, side: Side, other: Option<PanelId>) -> BearingKind {
    let Some(other) = other else { return BearingKind::Step };
    let is_lower = setting.floor.slabs[panel].step > setting.floor.slabs[other].step;
    let [lower, upper] = if is_lower { [panel, other] } else { [other, panel] };
    let has_room = !further(setting, lower, side, upper).top.is_zero();
    if has_room && setting.floor.is_level(&setting.thickness, panel, other) {
        BearingKind::Fold
    } else {
        BearingKind::Step
    }
}

fn hook_room(setting: &Setting, panel: PanelId, support: Option<&Support>, other: Option<PanelId>) -> ByFace {
    let slab = &setting.floor.slabs[panel];
    let in_slab = between_covers(setting, panel);
    let in_support = match support {
        Some(Support::Beam(beam)) => beam.depth - beam.cover - slab.cover - slab.step.abs(),
        Some(Support::Wall { integral: true, .. }) => HOOK_ROOM_IN_WALL,
        // Over a wall, the concrete goes down to the lower of the two soffits.
        Some(Support::Wall { .. }) => {
            other.map_or(in_slab, |other| soffit(setting, other) - slab.step - 2.0 * slab.cover)
        }
        _ => in_slab,
    };
    ByFace { bottom: in_slab, top: in_support.or_greater(in_slab) }
}
