//! One-way slabs and cantilevers.

use super::line::{Bearing, End, Line, LineSpan};
use super::tables::Lookup;
use super::*;
use crate::codes::Loads;
use crate::model::{Axis, Element, Floor, Method, PanelId, Side, Support, Xy};
use crate::units::{AreaLoad, LineLoad, Measure, Moment, Scale};

/// Analyzes each row of panels as a continuous strip, and gives each one-way panel the worst of the rows that it lies in.
pub fn analyze(setting: &Setting, schemes: &[Scheme], actions: &mut [Option<PanelActions>]) {
    for axis in Axis::BOTH.into_iter().filter(|axis| schemes.contains(&Scheme::OneWay(*axis))) {
        for row in super::rows::continuous(setting, schemes, axis) {
            if row.iter().any(|panel| schemes[*panel] == Scheme::OneWay(axis)) {
                analyze_strip(setting, schemes, axis, &row, actions);
            }
        }
    }
}

fn analyze_strip(
    setting: &Setting,
    schemes: &[Scheme],
    axis: Axis,
    strip: &[PanelId],
    actions: &mut [Option<PanelActions>],
) {
    let end = |end: usize| match setting.panels[strip[end * (strip.len() - 1)]].edges[axis.sides()[end]] {
        edge if edge.is_fixed() => End::Fixed,
        edge if edge.continuous => End::Uncertain,
        _ => End::Pinned,
    };
    let is_short = |panel: &PanelId| !setting.panels[*panel].clear[axis].exceeds(setting.code().short_slab_span());
    let spans = strip.iter().map(|panel| line_span(setting, *panel, axis, schemes[*panel])).collect();
    let is_solid = strip.iter().all(|panel| setting.floor.slabs[*panel].ribs.is_none());
    let line = Line {
        scale: Scale::PerWidth,
        spans,
        ends: [end(0), end(1)],
        is_clamped: is_solid && strip.iter().all(is_short),
    };
    let solution = line.analyze(setting);
    for (panel, span) in strip.iter().zip(solution.spans).filter(|(panel, _)| schemes[**panel] == Scheme::OneWay(axis))
    {
        match &mut actions[*panel] {
            Some(known) => known.strips[axis] = worse(known.strips[axis], span),
            unknown => *unknown = Some(panel_actions(setting, *panel, axis, span, (solution.method, solution.why))),
        }
    }
}

fn line_span(setting: &Setting, id: PanelId, axis: Axis, scheme: Scheme) -> LineSpan {
    let (floor, panel) = (setting.floor, &setting.panels[id]);
    setting.about(Element::Panel(id));
    // A two-way neighbor loads the strip with only the share that spans this way.
    let share = if scheme == Scheme::OneWay(axis) {
        crate::units::ratio(1.0)
    } else {
        Lookup::new(setting, id, Method::Three).share(axis)
    };
    let bearing = |side: Side| {
        let supports = floor.layout.open_edges(id, side).filter_map(|edge| floor.layout.support(edge));
        match supports
            .clone()
            .find(|support| !support.is_integral())
            .or(supports.min_by_key(|support| support.beam().is_none()))
        {
            Some(Support::Beam(_)) => Bearing::Spandrel,
            Some(Support::Wall { integral: true, .. }) => Bearing::Column,
            _ => Bearing::Loose,
        }
    };
    LineSpan {
        element: Element::Panel(id),
        length: panel.span[axis],
        clear: panel.clear[axis],
        faces: axis.sides().map(|side| panel.inset[side]),
        depth: panel.thickness,
        stiffness: panel.stiff_depth.get().powi(3),
        bending: (panel.loads * share).map(AreaLoad::on_unit_strip),
        wu: (panel.wu * share).on_unit_strip(),
        shear: None,
        points: Vec::new(),
        bearings: axis.sides().map(bearing),
    }
}

fn worse(first: SpanActions, second: SpanActions) -> SpanActions {
    let ends = [0, 1].map(|end| {
        let (first, second) = (first.ends[end], second.ends[end]);
        let shear = if second.shear.at_face > first.shear.at_face { second.shear } else { first.shear };
        EndActions { moment: first.moment.or_lesser(second.moment), least: first.least.or_lesser(second.least), shear }
    });
    let sag = if second.sag.cases[1].bending > first.sag.cases[1].bending { second.sag } else { first.sag };
    SpanActions {
        ends,
        mid: first.mid.or_greater(second.mid),
        sag,
        hogs_throughout: first.hogs_throughout || second.hogs_throughout,
    }
}

fn panel_actions(
    setting: &Setting,
    id: PanelId,
    axis: Axis,
    span: SpanActions,
    (method, why): (&'static str, &'static str),
) -> PanelActions {
    let panel = &setting.panels[id];
    setting.about(Element::Panel(id));
    // Next to a held short edge the slab bends the long way too.
    let mut across = SpanActions::default();
    for side in axis.other().sides().into_iter().filter(|side| panel.is_held(*side)) {
        across.ends[side.end()] = Lookup::at_half(setting, id, axis).strip(axis.other()).ends[side.end()];
        if setting.is_unrestrained(id, side) {
            across.ends[side.end()].moment = Moment::ZERO;
        }
    }
    let mut actions = PanelActions::plain(panel, Scheme::OneWay(axis), axis, (method, why));
    actions.strips = Xy::oriented(axis, span, across);
    actions
}

impl PanelActions {
    /// A panel with no case and, as yet, no moments.
    pub fn plain(
        panel: &PanelSetting,
        scheme: Scheme,
        outer: Axis,
        (method, why): (&'static str, &'static str),
    ) -> Self {
        let short = panel.short();
        let ratio =
            (panel.clear[short] / panel.clear[short.other()]).named("m", Measure::Number, "Short clear span over long");
        Self {
            scheme,
            method,
            why,
            case: None,
            ratio,
            length: panel.clear[outer],
            outer,
            strips: Xy::default(),
            side_strips: None,
            is_framed: false,
        }
    }
}

/// A cantilever's line load at its tip.
pub fn tip_load(setting: &Setting, panel: PanelId) -> Loads<LineLoad> {
    let loads = setting.floor.tip_loads.get(&panel).map(|loads| by_kind(loads)).unwrap_or_default();
    loads.map(|load| if load.is_zero() { load } else { load.named("P", Measure::LineLoad, "Line load at the tip") })
}

pub fn cantilever(setting: &Setting, id: PanelId, tip: Side) -> PanelActions {
    setting.about(Element::Panel(id));
    let (panel, axis, on_tip) = (&setting.panels[id], tip.axis(), tip_load(setting, id));
    let length = panel.span[axis];
    let moment = |load: AreaLoad, on_tip: LineLoad| load * length.squared() / 2.0 + on_tip * length;
    let under = |effect: &dyn Fn(AreaLoad, LineLoad) -> f64| {
        let combination =
            setting.governing(|trial| effect(trial.apply(&panel.loads).total(), trial.apply(&on_tip).total()));
        let load = combination
            .apply(&panel.loads)
            .total()
            .named("wu", Measure::AreaLoad, "Factored load")
            .note(|_| combination.name());
        (load, combination.apply(&on_tip).total())
    };
    let (load, force) = under(&|load, force| moment(load, force).get());
    let hogging = (-moment(load, force)).named("M−", Measure::MomentPerWidth, "Moment at the face of the support");
    let (load, force) = under(&|load, force| (load * length + force).get());
    let shear = (load * length + force).named("V", Measure::LineLoad, "Shear at the face of the support");
    let service =
        [(panel.loads.dead(), on_tip.dead()), (panel.loads.dead() + panel.loads.live(), on_tip.dead() + on_tip.live())];
    let cases = service.map(|(load, force)| Bent {
        bending: (load * length.fourth() / 8.0 + force * length.cubed() / 3.0).on_unit_strip(),
        mid: moment(load, force).named("Ma", Measure::MomentPerWidth, "Service moment at the support").on_unit_strip(),
        ends: Default::default(),
    });
    let mut actions = PanelActions::plain(panel, Scheme::Cantilever(tip), axis, ("statics", "it is a cantilever"));
    let strip = &mut actions.strips[axis];
    strip.ends[tip.opposite().end()] = EndActions {
        moment: hogging.on_unit_strip(),
        shear: Shear::new(shear.on_unit_strip(), load.on_unit_strip()),
        ..Default::default()
    };
    (strip.sag, strip.hogs_throughout) = (Sag { length, cases }, true);
    actions
}

/// Gives a panel's edges the moment of an overhang beyond them, and the shear that balances it or a cantilever.
pub fn add_projections(setting: &Setting, id: PanelId, actions: &mut [PanelActions]) {
    let (floor, panel) = (setting.floor, &setting.panels[id]);
    let overhang = floor.slabs[id].overhang;
    for side in Side::ALL {
        let moment = match root_moment(floor, id, side, actions) {
            Some(moment) => moment,
            None if panel.is_held(side) && floor.overhangs(id, side) => {
                setting.about(Element::Panel(id));
                let overhang = overhang.named("ℓo", Measure::Span, "Overhang");
                (-(panel.wu * overhang.squared() / 2.0))
                    .named("M−", Measure::MomentPerWidth, "Moment of the overhang")
                    .on_unit_strip()
            }
            None => continue,
        };
        setting.about(Element::Panel(id));
        let strip = &mut actions[id].strips[side.axis()];
        strip.hogs_throughout |= moment.abs() / 2.0 > strip.sag.cases[0].mid;
        let end = &mut strip.ends[side.end()];
        end.least = end.least.or_lesser(moment);
        let shear = end.shear.at_face + moment.abs() / panel.span[side.axis()];
        end.shear.at_face =
            shear.named("V", Measure::LineLoad, "Shear at the face, with the part that balances the projection");
    }
}

/// The greatest moment of the cantilevers that leave one side of a panel.
fn root_moment(floor: &Floor, id: PanelId, side: Side, actions: &[PanelActions]) -> Option<Moment> {
    let layout = &floor.layout;
    let wrapping = layout.neighbors(id, side).filter(|other| layout[*other].is_cantilever());
    let moments =
        layout.cantilevers_of(id, side).chain(wrapping).map(|other| actions[other].edges()[side.opposite()].moment);
    moments.reduce(Moment::or_lesser)
}
