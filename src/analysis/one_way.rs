//! One-way slabs and cantilevers.

use super::hand::OtherPanels;
use super::line::{Bearing, Fixity, Line, LineSpan};
use super::tables::Lookup;
use super::*;
use crate::codes::Loads;
use crate::geometry::{End, Ends};
use crate::model::{Axis, Element, Method, PanelId, Side, Support, Xy};
use crate::units::{AreaLoad, LineLoad, Measure, Moment, Ratio, Scale};

/// Analyzes each row of panels as a continuous strip, and gives each one-way panel the worst of the rows that it lies in.
pub fn analyze(setting: &Setting, schemes: &[Scheme], panels: &mut OtherPanels) {
    for axis in Axis::BOTH.into_iter().filter(|axis| schemes.contains(&Scheme::OneWay(*axis))) {
        for row in super::rows::continuous(setting, schemes, axis) {
            if row.iter().any(|panel| schemes[*panel] == Scheme::OneWay(axis)) {
                analyze_row(setting, schemes, axis, &row, panels);
            }
        }
    }
}

fn analyze_row(setting: &Setting, schemes: &[Scheme], axis: Axis, row: &[PanelId], panels: &mut OtherPanels) {
    let outer_panels = Ends::new(row[0], row[row.len() - 1]);
    let ends = Ends::from_fn(|end| match setting.panels[outer_panels[end]].edges[axis.side_at(end)] {
        edge if edge.is_fixed() => Fixity::Fixed,
        edge if edge.continuous => Fixity::Uncertain,
        _ => Fixity::Pinned,
    });
    let is_short = |panel: &PanelId| !setting.panels[*panel].clear[axis].exceeds(setting.code().short_slab_span());
    let spans = row.iter().map(|panel| line_span(setting, *panel, axis, schemes[*panel])).collect();
    let is_solid = row.iter().all(|panel| setting.floor.slabs[*panel].ribs.is_none());
    let line =
        Line { scale: Scale::PerWidth, along: axis, spans, ends, is_clamped: is_solid && row.iter().all(is_short) };
    let solution = line.analyze(setting);
    for (&id, strip) in row.iter().zip(solution.strips).filter(|(id, _)| schemes[**id] == Scheme::OneWay(axis)) {
        match &mut panels[id] {
            Some(known) => take_worse(&mut known.middle[axis], &strip),
            unknown => *unknown = Some(Box::new(spanning_panel(setting, id, strip, (solution.method, solution.why)))),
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
        faces: Ends::from_fn(|end| panel.inset[axis.side_at(end)]),
        depth: panel.thickness,
        stiffness: panel.stiff_depth.get().powi(3),
        bending: (panel.loads * share).map(AreaLoad::on_unit_strip),
        wu: (panel.wu * share).on_unit_strip(),
        shear: None,
        is_uneven: false,
        points: Vec::new(),
        bearings: Ends::from(axis.sides()).map(bearing),
    }
}

/// Gives a strip whichever of its own and another's actions are worse.
fn take_worse(strip: &mut Strip, other: &Strip) {
    for end in End::BOTH {
        let own = strip.stations[end];
        strip.stations[end] = Station::at_support(own.moment.or_lesser(other.stations[end].moment), own.least);
        strip.stations[end].require(other.stations[end].least);
        if other.shear[end].at_face > strip.shear[end].at_face {
            strip.shear[end] = other.shear[end];
        }
    }
    strip.stations.mid = Station::at_midspan(strip.stations.mid.moment.or_greater(other.stations.mid.moment));
    if other.sag.cases[1].bending > strip.sag.cases[1].bending {
        strip.sag = other.sag;
    }
    strip.hogs_throughout |= other.hogs_throughout;
}

/// The panel that spans as `strip` does.
fn spanning_panel(
    setting: &Setting,
    id: PanelId,
    strip: Strip,
    (method, why): (&'static str, &'static str),
) -> AnalyzedPanel {
    let panel = &setting.panels[id];
    let axis = strip.along;
    setting.about(Element::Panel(id));
    // Next to a held short edge the slab bends the long way too.
    let mut across = Strip::unloaded(id, axis.other());
    for side in axis.other().sides().into_iter().filter(|side| panel.is_held(*side)) {
        let end = side.strip_end();
        let two_way = Lookup::at_half(setting, id, axis).strip(axis.other());
        let (mut shear, mut station) = (two_way.shear[end], two_way.stations[end]);
        if let Some(reach) = reach_across_joists(setting, id) {
            shear = Shear::new(shear.at_face * reach, shear.relief);
            let moment = (station.hogging() * reach.squared()).per_unit_width();
            let moment = moment.named("M−", Measure::MomentPerWidth, "Moment in the topping").on_unit_strip();
            station = Station::at_support(moment, Moment::ZERO);
        }
        across.shear[end] = shear;
        if !setting.is_unrestrained(id, side) {
            across.stations[end] = station;
        }
    }
    let actions = PanelActions::plain(panel, Scheme::OneWay(axis), axis, (method, why));
    AnalyzedPanel { actions, middle: Xy::oriented(axis, strip, across), column: None }
}

/// How far a held edge beside joists is felt, as a share of how far it would be in a solid slab. Only the topping
/// bends that way, and an orthotropic plate acts as a solid one whose lengths that way are scaled by (Dy/Dx)^¼.
fn reach_across_joists(setting: &Setting, id: PanelId) -> Option<Ratio> {
    let ribs = setting.floor.slabs[id].ribs.filter(|ribs| !ribs.both_ways)?;
    let topping = ribs.topping.named("hf", Measure::Size, "Thickness of the topping");
    let reach = (topping / setting.panels[id].stiff_depth).powf(0.75).or_lesser(crate::units::ratio(1.0));
    Some(reach.named("λ", Measure::Number, "Fourth root of the topping's stiffness over the joists'"))
}

impl PanelActions {
    /// A panel with no case.
    pub fn plain(
        panel: &PanelSetting,
        scheme: Scheme,
        outer: Axis,
        (method, why): (&'static str, &'static str),
    ) -> Self {
        let short = panel.short();
        let ratio =
            (panel.clear[short] / panel.clear[short.other()]).named("m", Measure::Number, "Short clear span over long");
        Self { scheme, method, why, case: None, ratio, length: panel.clear[outer], outer }
    }
}

/// A cantilever's line load at its tip.
pub fn tip_load(setting: &Setting, panel: PanelId) -> Loads<LineLoad> {
    let loads = setting.floor.tip_loads.get(&panel).map(|loads| by_kind(loads)).unwrap_or_default();
    loads.map(|load| if load.is_zero() { load } else { load.named("P", Measure::LineLoad, "Line load at the tip") })
}

pub fn cantilever(setting: &Setting, id: PanelId, tip: Side) -> AnalyzedPanel {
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
    let actions = PanelActions::plain(panel, Scheme::Cantilever(tip), axis, ("statics", "it is a cantilever"));
    let root = tip.opposite().strip_end();
    let mut strip = Strip { sag: Sag { length, cases }, hogs_throughout: true, ..Strip::unloaded(id, axis) };
    strip.stations[root] = Station::at_support(hogging.on_unit_strip(), Moment::ZERO);
    strip.shear[root] = Shear::new(shear.on_unit_strip(), load.on_unit_strip());
    AnalyzedPanel { actions, middle: Xy::oriented(axis, strip, Strip::unloaded(id, axis.other())), column: None }
}

/// Gives a panel's edges the moment of an overhang beyond them, and the shear that balances it or a cantilever.
pub fn add_projections(setting: &Setting, id: PanelId, actions: &mut AnalyzedPanel, others: &OtherPanels) {
    let (floor, panel) = (setting.floor, &setting.panels[id]);
    let overhang = floor.slabs[id].overhang;
    for side in Side::ALL {
        let moment = match root_moment(setting, id, side, others) {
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
        let end = side.strip_end();
        let AnalyzedPanel { middle, column, .. } = actions;
        let middle = &mut middle[side.axis()];
        middle.hogs_throughout |= moment.abs() / 2.0 > middle.sag.cases[0].mid;
        middle.stations[end].require(moment);
        let shear = middle.shear[end].at_face + moment.abs() / panel.span[side.axis()];
        middle.shear[end].at_face =
            shear.named("V", Measure::LineLoad, "Shear at the face, with the part that balances the projection");
        // The projection's moment is the same all along the edge.
        if let Some(column) = column {
            column[side.axis()].hogs_throughout = middle.hogs_throughout;
            column[side.axis()].stations[end].require(moment);
        }
    }
}

/// The greatest moment of the cantilevers that hang from one side of a panel.
fn root_moment(setting: &Setting, id: PanelId, side: Side, others: &OtherPanels) -> Option<Moment> {
    let layout = &setting.floor.layout;
    let wrapping = layout.neighbors(id, side).filter(|other| layout[*other].is_cantilever());
    let root = side.opposite().strip_end();
    let cantilevers =
        layout.cantilevers_of(id, side).chain(wrapping).filter(|other| !setting.hangs_on_beam(*other, id));
    let moments =
        cantilevers.filter_map(|other| Some(others[other].as_ref()?.middle[side.axis()].stations[root].moment));
    moments.reduce(Moment::or_lesser)
}
