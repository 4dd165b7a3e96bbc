//! A panel's minimum thickness.

use super::blame;
use crate::analysis::{Hold, Scheme, Setting, has_inner_support};
use crate::codes::{Code, FlatPanel, Topic};
use crate::design::check::Check;
use crate::model::*;
use crate::units::{Length, Measure, Ratio, ratio};

/// A panel's thickness beside the least that the code allows.
#[derive(Clone, Copy, Debug)]
pub struct Least {
    pub required: Required,
    provided: Length,
    /// False where the file lets deflections decide.
    is_binding: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Required {
    /// None where the code's table does not reach, so that deflections decide.
    pub thickness: Option<Length>,
    /// False where the table does not fit all of the panel, so that computed deflections must hold too.
    pub covers_all: bool,
    /// For a two-way panel.
    pub alpha_fm: Option<Ratio>,
    /// The span that it follows from, and what that span is called.
    span: (Length, &'static str),
    topic: Topic,
}

impl Least {
    pub fn new(setting: &Setting, id: PanelId, scheme: Scheme) -> Self {
        Self {
            required: least_thickness(setting, id, scheme),
            provided: setting.panels[id].thickness,
            is_binding: setting.floor.slabs[id].thickness_rule == ThicknessRule::Minimum,
        }
    }

    pub fn is_met(&self) -> bool {
        self.required.covers_all && self.required.thickness.is_some_and(|least| !least.exceeds(self.provided))
    }

    pub fn check(&self, id: PanelId) -> Option<Check> {
        let Required { thickness, topic, .. } = self.required;
        Some(Check::least_size(Element::Panel(id), thickness?, self.provided, topic, self.is_binding))
    }

    pub fn finding(&self, id: PanelId) -> Option<Finding> {
        let (span, called) = self.required.span;
        let finding = self.check(id)?.finding("slab", move |check, floor| {
            Words::new(format!("{} is thinner than {} allows", floor.describe(check.element), check.clause(floor.code)))
                .label(format!("needs {} for its {} {called}", check.demand.show(floor), floor.units.span(span)))
        });
        Some(finding?.blame(blame(id)))
    }
}

/// An overhang is a cantilever of the panel's own thickness, and may ask for more than its spans do.
pub fn least_thickness(setting: &Setting, id: PanelId, scheme: Scheme) -> Required {
    let floor = setting.floor;
    let least = by_spans(setting, id, scheme);
    if !Side::ALL.into_iter().any(|side| floor.overhangs(id, side)) {
        return least;
    }
    let overhang = floor.slabs[id].overhang.named("ℓo", Measure::Span, "Overhang");
    match setting.materials.least_one_way_depth(overhang, None, false) {
        depth if least.thickness.is_some_and(|least| depth > least) => {
            Required { thickness: Some(depth), span: (overhang, "overhang"), topic: Topic::OneWayThickness, ..least }
        }
        _ => least,
    }
}

fn by_spans(setting: &Setting, id: PanelId, scheme: Scheme) -> Required {
    let (materials, panel, ribs) = (&setting.materials, &setting.panels[id], setting.floor.slabs[id].ribs);
    let one_way_topic = if ribs.is_some() { Topic::BeamDepth } else { Topic::OneWayThickness };
    let one_way = |axis: Axis, ends: Option<usize>| Required {
        thickness: Some(materials.least_one_way_depth(panel.span[axis], ends, ribs.is_some())),
        covers_all: true,
        alpha_fm: None,
        span: (panel.span[axis], if ends.is_some() { "span" } else { "projection" }),
        topic: one_way_topic,
    };
    let short = panel.short();
    let layout = &setting.floor.layout;
    if let Some(projection) = layout[id].wraps {
        let projection = projection.named("ℓ", Measure::Span, "Projection");
        let thickness = Some(materials.least_one_way_depth(projection, None, ribs.is_some()));
        return Required {
            thickness,
            covers_all: true,
            alpha_fm: None,
            span: (projection, "projection"),
            topic: one_way_topic,
        };
    }
    // The tables are for rectangles that are held at their edges or corners.
    if !layout[id].is_rectangle() || layout.is_drawn && has_inner_support(setting, id) {
        let overhang = layout.overhangs(id).into_iter().map(|(_, length)| length).reduce(Length::or_greater);
        let overhang = overhang.map(|length| length.named("ℓo", Measure::Span, "Overhang"));
        let thickness = overhang.map(|length| materials.least_one_way_depth(length, None, ribs.is_some()));
        let span = (overhang.unwrap_or_default(), "overhang");
        return Required { thickness, covers_all: false, alpha_fm: None, span, topic: one_way_topic };
    }
    match scheme {
        Scheme::Cantilever(tip) => one_way(tip.axis(), None),
        Scheme::OneWay(axis) => one_way(axis, Some(panel.continuous_ends(axis))),
        // Whatever analyzes it, a long panel between stiff supports deflects as a one-way slab.
        Scheme::Whole(_) if setting.is_long_and_stiff(id) => one_way(short, Some(panel.continuous_ends(short))),
        _ => projecting(setting, id).map_or_else(|| two_way(setting, id), |axis| one_way(axis, None)),
    }
}

/// The direction of a bay that hangs from one edge, with nothing under its other three or its far corners.
pub fn projecting(setting: &Setting, id: PanelId) -> Option<Axis> {
    let layout = &setting.floor.layout;
    let panel = &setting.panels[id];
    let is_tip = |tip: &Side| {
        let is_bare = Side::ALL.into_iter().all(|side| side == tip.opposite() || panel.hold[side] == Hold::Free);
        let mut vertices = layout.vertices_of(layout.side(id, *tip));
        is_bare && !panel.edges[*tip].continuous && !vertices.any(|vertex| layout.is_grounded(vertex))
    };
    let hangs_alone = || layout[id].is_rectangle() && layout.lone_columns(id).next().is_none();
    Side::ALL.into_iter().find(is_tip).filter(|_| hangs_alone()).map(Side::axis)
}

fn two_way(setting: &Setting, id: PanelId) -> Required {
    let (floor, panel) = (setting.floor, &setting.panels[id]);
    let short = panel.short();
    let is_weak =
        |side: Side| !panel.edges[side].continuous && ratio(Code::EDGE_BEAM).exceeds(setting.edge_alpha(id, side));
    let columns = Side::corners().map(|corner| floor.layout[floor.layout.corner(id, corner)].column);
    let has_drops = floor.slabs[id].ribs.is_none()
        && columns.iter().any(Option::is_some)
        && columns.into_iter().flatten().all(|column| setting.counted_drop(column).is_some());
    let corners = Side::corners().map(|corner| floor.layout.corner(id, corner));
    let unheld = corners.into_iter().filter(|corner| !is_a_support(setting, id, *corner));
    let mut long_span = panel.span.x.or_greater(panel.span.y);
    let mut long_clear_span = panel.clear[short.other()];
    if let Some((span, clear)) = unheld
        .clone()
        .filter_map(|corner| span_over(setting, id, corner))
        .reduce(|most, next| if next.1 > most.1 { next } else { most })
        .filter(|over| over.1 > long_clear_span)
    {
        long_span = span.or_greater(long_span);
        long_clear_span = clear.named("ℓn", Measure::Span, "Clear span over the missing column");
    }
    let flat = FlatPanel { long_span, long_clear_span, has_drops, has_weak_edge: Side::ALL.into_iter().any(is_weak) };
    let alphas: Ratio = Side::ALL.into_iter().map(|side| setting.edge_alpha(id, side)).sum();
    let alpha_fm = (alphas / 4.0).named("αfm", Measure::Number, "Mean stiffness ratio of the panel's four edges");
    let (mut thickness, topic) = match Side::ALL.into_iter().all(|side| panel.is_held(side)) {
        true => setting.materials.least_two_way_thickness(flat, panel.clear[short], alpha_fm),
        false => (setting.materials.least_flat_thickness(flat), Topic::FlatThickness),
    };
    if floor.slabs[id].ribs.is_some() {
        let title = "Overall depth at which the ribs are as stiff as the least solid slab, in proportion";
        thickness =
            thickness.map(|solid| (solid * panel.thickness / panel.stiff_depth).named("h,min", Measure::Size, title));
    }
    let is_to_centers = topic == Topic::FlatThickness && setting.code().measures_flat_span_to_centers();
    let span = if is_to_centers { (flat.long_span, "span") } else { (flat.long_clear_span, "clear span") };
    Required { thickness, covers_all: unheld.count() == 0, alpha_fm: Some(alpha_fm), span, topic }
}

/// Whether a column, a wall or a beam that is stiff beside this panel stands at a vertex.
fn is_a_support(setting: &Setting, id: PanelId, vertex: VertexId) -> bool {
    let layout = &setting.floor.layout;
    layout.is_grounded(vertex)
        || layout.edges_at(vertex).any(|(_, edge)| setting.hold(id, std::iter::once(edge)) == Hold::Stiff)
}

/// The span across a vertex that nothing holds, and its clear span. Of two directions with a support at both ends, the shorter.
fn span_over(setting: &Setting, id: PanelId, vertex: VertexId) -> Option<(Length, Length)> {
    let layout = &setting.floor.layout;
    let next_support = |side: Side| {
        let onward = |at: &VertexId| Some(layout.stretch(layout.toward(*at, side)?).ends()[side.end()]);
        std::iter::successors(Some(vertex), onward).find(|at| is_a_support(setting, id, *at))
    };
    let along = |axis: Axis| {
        let [backward, forward] = axis.sides();
        let [from, to] = [next_support(backward)?, next_support(forward)?];
        let span = layout.point(to)[axis] - layout.point(from)[axis];
        Some((span, span - layout.bearing_face(from, forward) - layout.bearing_face(to, backward)))
    };
    Axis::BOTH.into_iter().filter_map(along).reduce(|least, next| if next.1 < least.1 { next } else { least })
}
