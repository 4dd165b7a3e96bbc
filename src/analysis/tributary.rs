//! The load that reaches each edge of beam or wall.

use super::one_way::tip_load;
use super::tables::Lookup;
use super::{PanelActions, Scheme, Setting, by_kind};
use crate::codes::{LoadKind, Loads, Topic};
use crate::model::*;
use crate::units::{Area, Force, Length, LineLoad, Measure};

/// The service loads on an edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct EdgeLoad {
    /// The true load, in all. These add up to the floor's load.
    pub total: Loads<Force>,
    /// The equivalent uniform load from the panels, for bending.
    pub slab: Loads<LineLoad>,
    /// The uniform load from the panels that gives the end shears.
    pub slab_shear: Loads<LineLoad>,
    /// The part of the panels' load that does not taper away toward the supports.
    pub slab_near_ends: Loads<LineLoad>,
    /// The slab over and outside the support where the method leaves it out, and line loads.
    pub direct: Loads<LineLoad>,
    /// A beam's weight below the slab.
    pub stem: LineLoad,
}

/// The widths of one panel that load an edge.
#[derive(Clone, Copy, Default)]
struct Widths {
    /// The mean over the edge's length.
    tributary: Length,
    bending: Length,
    shear: Length,
    near_ends: Length,
    /// The strip over the support that `bending` leaves out.
    strip: Length,
}

/// The mean and the greatest width of a panel's 45° area over a part of its edge.
pub fn at_45_degrees(setting: &Setting, panel: PanelId, side: Side, part: Stretch) -> [Length; 2] {
    let layout = &setting.floor.layout;
    let whole = layout.side(panel, side);
    let span = setting.panels[panel].span;
    let length = span[whole.along];
    let peak = span[side.axis()].or_lesser(length) / 2.0;
    if part == whole {
        return [peak * (1.0 - peak / length), peak];
    }
    let (length, peak) = (length.get(), peak.get());
    let [from, to] = part.ends().map(|end| layout[end].at[whole.along] - layout[whole.from].at[whole.along]);
    let from_end = |at: f64| if at < peak { at * at / 2.0 } else { peak * (at - peak / 2.0) };
    let area = |at: f64| if at < length / 2.0 { from_end(at) } else { peak * (length - peak) - from_end(length - at) };
    [(area(to) - area(from)) / (to - from), peak.min(to).min(length - from)].map(Length::new)
}

/// The share of a panel's load that spans along an axis.
pub fn spanning_share(setting: &Setting, id: PanelId, actions: &PanelActions, axis: Axis) -> f64 {
    match actions.scheme {
        Scheme::OneWay(span) => f64::from(span == axis),
        Scheme::Table(Method::Two) => {
            let side = axis.sides()[0];
            let [mean, _] = at_45_degrees(setting, id, side, setting.floor.layout.side(id, side));
            2.0 * mean.get() / setting.panels[id].span[axis].get()
        }
        _ => Lookup::of(setting, id, actions).share(axis).get(),
    }
}

/// `beam` is the span of beam that the edge lies in, with its length over its clear span. A wall has none.
fn widths(
    setting: &Setting,
    id: PanelId,
    actions: &PanelActions,
    side: Side,
    edge: EdgeId,
    beam: Option<(Stretch, f64)>,
) -> Widths {
    let layout = &setting.floor.layout;
    let panel = &setting.panels[id];
    let axis = side.axis();
    let whole = layout.side(id, side);
    let spread = beam.map_or(1.0, |beam| beam.1);
    let [mean, peak] = at_45_degrees(setting, id, side, layout.stretch(edge));
    // An equivalent uniform load stands for the whole triangle or trapezoid, and would understate a beam under only its middle.
    let is_whole_edge = beam.is_none_or(|(beam, _)| layout.open_edges(id, side).all(|part| beam.contains(part)));
    let of_edge = if whole.count == 1 { mean } else { at_45_degrees(setting, id, side, whole)[0] };
    let shear = if is_whole_edge { (of_edge * spread).or_lesser(2.0 * peak) } else { peak };
    let tapered = |bending: Length| if is_whole_edge { bending } else { bending.or_greater(peak) };
    match actions.scheme {
        Scheme::OneWay(span) if span == axis => {
            let half = panel.span[axis] / 2.0;
            Widths { tributary: half, bending: half, shear: half, near_ends: half, strip: Length::ZERO }
        }
        Scheme::OneWay(span) => {
            Widths { bending: tapered(panel.span[span].or_lesser(panel.span[axis]) / 3.0), shear, ..Widths::default() }
        }
        Scheme::Table(Method::Two) => {
            let (short, m) = (actions.length, actions.ratio);
            let bending = if axis == actions.outer { short / 3.0 * (3.0 - m.squared()) / 2.0 } else { short / 3.0 };
            let strip = ((panel.span[actions.outer] - short) / 2.0).or_greater(Length::ZERO);
            let strip = if strip.get() > 1e-9 { strip } else { Length::ZERO };
            Widths { tributary: mean, bending: tapered(bending), shear: shear - strip, near_ends: Length::ZERO, strip }
        }
        _ => {
            let share = Lookup::of(setting, id, actions).share(axis) * panel.clear[axis] / 2.0;
            let bending = if axis == actions.outer { share } else { share.max(actions.length / 3.0) };
            // The strips over two supports meet in a rectangle, which they share.
            let (strip, along) = (panel.inset[side], panel.clear[whole.along] / panel.span[whole.along]);
            let tributary = share * along + strip * (1.0 + along) / 2.0;
            Widths {
                tributary,
                bending: tapered(bending),
                shear: share.or_greater(shear - strip),
                near_ends: Length::ZERO,
                strip,
            }
        }
    }
}

impl Setting<'_> {
    /// The weight of a beam below the slab, for each unit of its length.
    pub fn stem_weight(&self, edge: EdgeId) -> LineLoad {
        let Some(beam) = self.floor.layout.beam(edge) else { return LineLoad::ZERO };
        let mut slabs =
            self.floor.layout.beside(edge).into_iter().flatten().map(|panel| self.panels[panel].solid_depth);
        let slab = match (slabs.next(), slabs.next()) {
            (Some(first), Some(second)) if !first.matches(second) => (first + second) / 2.0,
            (first, _) => first.unwrap_or_default(),
        };
        let (width, depth) = (beam.named_width(), beam.named_depth());
        (self.materials.weight * width * (depth - slab).or_greater(Length::ZERO)).named(
            "gb",
            Measure::LineLoad,
            "Weight of the stem",
        )
    }

    /// The line loads that stand on an edge's beam or wall.
    pub fn line_loads(&self, edge: EdgeId) -> Loads<LineLoad> {
        let named =
            |load: LineLoad| if load.is_zero() { load } else { load.named("p", Measure::LineLoad, "Line load") };
        by_kind(self.floor.loads_on(edge)).map(named)
    }

    /// The load of the cantilever that leaves an edge, for each unit of its length.
    pub fn cantilever_load(&self, edge: EdgeId) -> Loads<LineLoad> {
        let of = |panel: PanelId| {
            self.panels[panel].loads * self.panels[panel].span[self.floor.layout[edge].along.other()]
                + tip_load(self, panel)
        };
        self.floor.layout[edge].cantilever.map(of).unwrap_or_default()
    }
}

/// `beam` is as for [`widths`].
pub fn edge_load(setting: &Setting, panels: &[PanelActions], edge: EdgeId, beam: Option<(Stretch, f64)>) -> EdgeLoad {
    let floor = setting.floor;
    let length = floor.layout[edge].length;
    let stem = setting.stem_weight(edge);
    let (line, projecting) = (setting.line_loads(edge), setting.cantilever_load(edge));
    let total = (line + projecting + Loads::of(LoadKind::Dead, stem)) * length;
    let mut load =
        EdgeLoad { total, slab: projecting, slab_shear: projecting, slab_near_ends: projecting, direct: line, stem };
    for (end, panel) in floor.layout.beside(edge).into_iter().enumerate() {
        let Some(id) = panel.filter(|_| floor.layout.is_boundary(edge)) else { continue };
        let side = floor.layout[edge].along.other().sides()[1 - end];
        let loads = setting.panels[id].loads;
        let widths = widths(setting, id, &panels[id], side, edge, beam);
        let topic = if panels[id].scheme == Scheme::Table(Method::Two) { Topic::Method2 } else { Topic::Method3 };
        let bending = widths.bending.named("be", Measure::Span, "Width of slab that gives the equivalent uniform load");
        let bending = bending.note(|_| format!("from panel {}", floor.layout.panel_name(id)));
        let is_main = panels[id].scheme == Scheme::OneWay(side.axis());
        load.slab += loads * if is_main { bending } else { bending.cite(setting.code().clause(topic)) };
        load.slab_shear += loads * widths.shear.named("bv", Measure::Span, "Width of slab that gives the end shear");
        if !widths.near_ends.is_zero() {
            load.slab_near_ends += loads * widths.near_ends;
        }
        let strip = widths.strip + floor.rim(edge);
        if !strip.is_zero() {
            load.direct += loads * strip.named("bs", Measure::Span, "Width of slab over and outside the support");
        }
        let area = widths.tributary * length + own_rim(setting, id, side, edge) + free_rims(setting, id, side, edge);
        load.total += loads
            * area
                .named("At", Measure::PlanArea, "Tributary area")
                .note(|_| format!("of panel {}", floor.layout.panel_name(id)));
        if let Some(extra) = prying(setting, id, side, edge) {
            load.direct += extra;
        }
    }
    load
}

/// The slab outside an edge, unless [`free_rims`] takes it to the supports of a one-way panel.
fn own_rim(setting: &Setting, id: PanelId, side: Side, edge: EdgeId) -> Area {
    let is_free = setting.floor.layout[edge].member.is_none() && !setting.panels[id].is_held(side);
    if is_free { Area::ZERO } else { setting.floor.rim_area(edge) }
}

/// Half the slab outside a one-way panel's free edges, which goes to the nearest edge of each support.
fn free_rims(setting: &Setting, id: PanelId, side: Side, edge: EdgeId) -> Area {
    let layout = &setting.floor.layout;
    let panel = &setting.panels[id];
    let reaches = |free: &Side| {
        !panel.is_held(*free) && layout.stretch(edge).ends()[free.end()] == layout.side(id, side).ends()[free.end()]
    };
    let of = |free: Side| -> Area {
        let bare = layout.side_edges(id, free).filter(|part| layout[*part].member.is_none());
        bare.map(|part| setting.floor.rim_area(part) / 2.0).sum()
    };
    if panel.is_held(side) { layout[edge].along.sides().into_iter().filter(reaches).map(of).sum() } else { Area::ZERO }
}

/// The extra reaction that balances a cantilever's moment. It loads the beam, and like all effects of continuity is no tributary load.
fn prying(setting: &Setting, id: PanelId, side: Side, edge: EdgeId) -> Option<Loads<LineLoad>> {
    let (floor, back) = (setting.floor, setting.panels[id].span[side.axis()]);
    let Some(cantilever) = floor.layout[edge].cantilever else {
        let overhang = floor.slabs[id].overhang;
        return floor.overhangs(id, side).then(|| setting.panels[id].loads * (overhang.squared() / (2.0 * back)));
    };
    if setting.hangs_on_beam(cantilever, id) {
        return None;
    }
    let length = setting.panels[cantilever].span[side.axis()];
    Some((setting.panels[cantilever].loads * (length / 2.0) + tip_load(setting, cantilever)) * (length / back))
}
