//! Beams under stiffly held panels, and the loads that they pass down.

use std::collections::HashMap;

use super::line::{Bearing, Fixity, Line, LineSpan};
use super::reactions::{Shifts, Tributary, add_beam_shifts, add_slab_shifts};
use super::tributary::{EdgeLoad, edge_load};
use super::*;
use crate::codes::{LoadKind, Loads};
use crate::geometry::Ends;
use crate::model::*;
use crate::units::{Force, Length, LineLoad, Measure, Ratio, Scale, ratio};
use crate::working::unrecorded;

/// Columns this many times as stiff as the beam hold its ends nearly fixed.
const STIFF_COLUMNS: f64 = 8.0;

/// A beam is designed for its tributary load while continuity adds no more than this share, as it does between like spans.
const USUAL_CONTINUITY: f64 = 1.0 / 3.0;
/// Runs that do not rest on each other are analyzed side by side, so many at a time.
const BATCH: usize = 32;

/// What a span passes to each of its ends.
#[derive(Clone, Copy, Default)]
struct Passed {
    tributary: [Loads<Force>; 2],
    /// What a beam beneath is designed for.
    carried: [Loads<Force>; 2],
}

/// An analyzed run of beam.
struct RunActions {
    beams: Vec<(BeamActions, Strip)>,
    passed: Vec<Passed>,
    /// The tributary load on each edge.
    on_edges: Vec<(EdgeId, Loads<Force>)>,
    /// Where it rests on another beam, the effect of its continuity on the reaction.
    continuity: Vec<(VertexId, Ratio)>,
}

/// The loads on their way down.
struct Reactions {
    tributary: Tributary,
    shifts: Shifts,
    /// Where a beam rests on another, the load that the one beneath is designed for, with the effect of continuity.
    carried: HashMap<VertexId, Loads<Force>>,
}

pub fn analyze(setting: &Setting, panels: impl Iterator<Item = AnalyzedPanel>) -> Analysis {
    let floor = setting.floor;
    let layout = &floor.layout;
    let framing = &layout.framing;
    let mut reactions =
        Reactions { tributary: Tributary::new(floor), shifts: Shifts::new(floor), carried: HashMap::new() };
    let mut analysis = Analysis::default();
    let beam_count = framing.runs.iter().map(|run| run.supports.len()).sum();
    analysis.beams.reserve(beam_count);
    analysis.panels.reserve(layout.panels.len());
    analysis.strips.reserve(4 * layout.panels.len() + beam_count);
    analysis.add_panels(panels);
    add_slab_shifts(setting, &analysis.panels, &mut reactions.shifts);
    for batch in framing.runs.chunks(if framing.carriers.is_empty() { BATCH } else { 1 }) {
        let panels = &analysis.panels;
        for run in setting.spread(batch.len(), |run| analyze_run(setting, framing, panels, &batch[run], &reactions)) {
            reactions.receive(setting, &run);
            analysis.add_beams(run.beams);
        }
    }
    let Reactions { mut tributary, mut shifts, .. } = reactions;
    for edge in layout.edge_ids() {
        let load = || edge_load(setting, &analysis.panels, edge, None).total;
        match framing.whole(edge) {
            Some(wall) if layout.is_wall(edge) => {
                setting.about(Element::Wall(wall));
                tributary.add_on_edge(edge, load());
            }
            // What lies within a column and is part of no span goes straight down it.
            None if layout.is_in_column(edge) => {
                setting.about_support(layout[edge].from);
                tributary.add(layout[edge].from, load());
            }
            _ => {}
        }
    }
    add_beam_shifts(setting, &tributary, &mut shifts);
    Analysis { walls: tributary.walls(setting, &shifts), columns: tributary.columns(setting, &shifts), ..analysis }
}

impl Reactions {
    fn receive(&mut self, setting: &Setting, run: &RunActions) {
        for ((beam, _), passed) in run.beams.iter().zip(&run.passed) {
            for (end, vertex) in beam.stretch.ends().into_iter().enumerate() {
                setting.about_support(vertex);
                self.tributary.add(vertex, passed.tributary[end]);
                if !setting.floor.layout.is_grounded(vertex) {
                    *self.carried.entry(vertex).or_default() += passed.carried[end];
                }
            }
        }
        for (edge, loads) in &run.on_edges {
            setting.about_support(setting.floor.layout[*edge].from);
            self.tributary.add_on_edge(*edge, *loads);
        }
        for (vertex, factor) in &run.continuity {
            setting.about_support(*vertex);
            self.carried.entry(*vertex).and_modify(|loads| *loads = *loads * *factor);
        }
    }
}

fn analyze_run(
    setting: &Setting,
    framing: &Framing,
    panels: &[PanelActions],
    run: &BeamRun,
    reactions: &Reactions,
) -> RunActions {
    let stretches: Vec<Stretch> = run.spans(&setting.floor.layout);
    let mut on_edges = Vec::with_capacity(run.stretch.count as usize);
    let (spans, loads, passed): (Vec<LineSpan>, Vec<EdgeLoad>, Vec<Passed>) =
        stretches.iter().map(|stretch| loaded_span(setting, panels, *stretch, reactions, &mut on_edges)).collect();
    let is_clamped = stretches.iter().zip(&spans).all(|(stretch, span)| has_stiff_columns(setting, *stretch, span));
    let ends = Ends::new(Fixity::Pinned, Fixity::Pinned);
    let line = Line { scale: Scale::Total, along: run.stretch.along, spans, ends, is_clamped };
    let is_carried = |vertex: &VertexId| framing.carriers.contains_key(vertex);
    let factors = if run.supports.iter().any(is_carried) { line.continuity_factors() } else { Vec::new() };
    let named = |factor: f64| ratio(factor).named("kc", Measure::Number, "Elastic reaction over that of simple spans");
    let carried = run.supports.iter().zip(factors).filter(|(vertex, _)| is_carried(vertex));
    let continuity = carried.map(|(vertex, factor)| (*vertex, named(factor))).collect();
    let (solution, mut beams) = (line.analyze(setting), Vec::with_capacity(stretches.len()));
    for (index, strip) in solution.strips.into_iter().enumerate() {
        let (span, load) = (&line.spans[index], &loads[index]);
        setting.about(span.element);
        let combination = setting.heaviest(&span.bending);
        let factored = |loads: &Loads<LineLoad>, symbol, title| {
            combination.apply(loads).total().named(symbol, Measure::LineLoad, title)
        };
        let actions = BeamActions {
            stretch: stretches[index],
            method: solution.method,
            why: solution.why,
            span: span.length,
            clear_span: span.clear,
            slab_load: factored(&load.slab, "wu,s", "Factored load from the panels"),
            self_weight: factored(&Loads::of(LoadKind::Dead, load.stem), "wu,b", "Factored weight of the stem"),
            load: span.wu,
            continuous: Ends::new(index > 0, index + 1 < stretches.len()),
            is_roof: span.bending[LoadKind::Live].is_zero()
                && span.points.iter().all(|point| point.1[LoadKind::Live].is_zero()),
            acts_with_slab: false,
            free_span: span.length,
            root: None,
        };
        beams.push((actions, strip));
    }
    RunActions { beams, passed, on_edges, continuity }
}

impl EdgeLoad {
    fn with_direct(&self, slab: Loads<LineLoad>) -> Loads<LineLoad> {
        slab + self.direct + Loads::of(LoadKind::Dead, self.stem)
    }
}

/// One span with its loads, and the load of its heaviest edge, which stands for all.
fn loaded_span(
    setting: &Setting,
    panels: &[PanelActions],
    stretch: Stretch,
    reactions: &Reactions,
    on_edges: &mut Vec<(EdgeId, Loads<Force>)>,
) -> (LineSpan, EdgeLoad, Passed) {
    let floor = setting.floor;
    let layout = &floor.layout;
    let element = Element::Beam(stretch);
    setting.about(element);
    let faces = Ends::from(layout.faces_of(stretch));
    let length = layout.length(stretch).named("ℓ", Measure::Span, "Span of the beam");
    let clear = (length - faces.start - faces.end).or_greater(length.plain() / 100.0).named(
        "ℓn",
        Measure::Span,
        "Clear span of the beam",
    );
    let of_drops = weight_of_drops(setting, stretch, clear);
    let weight = |loads: Loads<LineLoad>| unrecorded(|| setting.heaviest(&loads).apply(&loads).total().get());
    let (mut heaviest, mut shear) = (EdgeLoad::default(), Loads::default());
    let mut near_ends: Option<Loads<LineLoad>> = None;
    let (mut points, mut start, mut passed) = (Vec::new(), Length::ZERO, Passed::default());
    for edge in stretch.edges() {
        let mut load = edge_load(setting, panels, edge, Some((stretch, (length / clear).get())));
        load.direct += of_drops;
        load.direct += drawn_by_continuity(setting, edge, &load, reactions.shifts.on_edges[edge.index()].added);
        on_edges.push((edge, load.total));
        let bay = layout[edge].length;
        let from = layout[edge].from;
        let share = |ends: &mut [Loads<Force>; 2], loads: Loads<Force>, at: Length| {
            let far = if stretch.count == 1 { ratio(0.5) } else { at / length };
            ends[0] += loads * (1.0 - far);
            ends[1] += loads * far;
        };
        share(&mut passed.tributary, load.total, start + bay / 2.0);
        if stretch.ends().iter().any(|vertex| !floor.layout.is_grounded(*vertex)) {
            share(&mut passed.carried, load.with_direct(load.slab_shear) * bay, start + bay / 2.0);
        }
        if let Some(carried) = reactions.carried.get(&from).filter(|_| from != stretch.from) {
            share(&mut passed.tributary, reactions.tributary.at(from), start);
            share(&mut passed.carried, *carried, start);
            points.push((start, *carried));
        }
        start += bay;
        // An edge within a column brings its load to the column, and stands for no part of the span.
        if layout.is_in_column(edge) {
            continue;
        }
        let is_first = near_ends.is_none();
        if is_first || weight(load.with_direct(load.slab)) > weight(heaviest.with_direct(heaviest.slab)) {
            heaviest = load;
        }
        if is_first || weight(load.with_direct(load.slab_shear)) > weight(shear) {
            shear = load.with_direct(load.slab_shear);
        }
        let near = load.with_direct(load.slab_near_ends);
        near_ends = near_ends.filter(|least| weight(*least) < weight(near)).or(Some(near));
    }
    let named = |load: Force| {
        if load.is_zero() { load } else { load.named("R", Measure::Force, "Reaction, as of a simple span") }
    };
    passed.tributary = passed.tributary.map(|loads| loads.map(named));
    let bending = named_by_kind(heaviest.with_direct(heaviest.slab), Measure::LineLoad);
    let beams = layout.beams_of(stretch).map(|(_, beam)| beam);
    let span = LineSpan {
        element,
        length,
        clear,
        faces,
        depth: beams.clone().map(|beam| beam.depth).reduce(Length::or_lesser).unwrap_or_default(),
        stiffness: beams.map(|beam| (beam.width * beam.depth.cubed()).get()).fold(f64::INFINITY, f64::min),
        bending,
        wu: setting.factored(&bending, "wu", Measure::LineLoad, "Factored load on the beam"),
        shear: Some([shear, near_ends.unwrap_or_default()]),
        is_uneven: layout.beams_of(stretch).count() > 1,
        points,
        bearings: Ends::from(stretch.ends()).map(|vertex| bearing(floor, vertex)),
    };
    (span, heaviest, passed)
}

/// What the slab's continuity brings to a beam beyond what the methods allow for. A cantilever's leverage is counted elsewhere.
fn drawn_by_continuity(setting: &Setting, edge: EdgeId, load: &EdgeLoad, added: Loads<Force>) -> Loads<LineLoad> {
    let layout = &setting.floor.layout;
    if layout.beside(edge).contains(&None) {
        return Loads::default();
    }
    let length = layout[edge].length;
    let designed = unrecorded(|| load.with_direct(load.slab));
    Loads(LoadKind::ALL.map(|kind| {
        let allowed = (1.0 + USUAL_CONTINUITY) * load.total[kind].get().max(designed[kind].get() * length.get());
        if load.total[kind].get() + added[kind].get() <= allowed {
            return LineLoad::ZERO;
        }
        let allowed =
            Force::new(allowed).named("Ra", Measure::Force, "The method's load on the beam, and a third more");
        let excess = (load.total[kind] + added[kind] - allowed) / length;
        excess.named("Δw", Measure::LineLoad, "Further load from the slab's continuity")
    }))
}

/// The uniform load with the same static moment as the parts of the drops that hang between a span's faces.
fn weight_of_drops(setting: &Setting, span: Stretch, clear: Length) -> Loads<LineLoad> {
    match setting.heads_within(span) {
        Some(heads) => {
            let load = (8.0 * heads.moment / clear.squared())
                .or_greater(2.0 * heads.shears.start.or_greater(heads.shears.end) / clear);
            Loads::of(LoadKind::Dead, load.named("gd", Measure::LineLoad, "Uniform load that stands for the drops"))
        }
        None => Loads::default(),
    }
}

fn bearing(floor: &Floor, vertex: VertexId) -> Bearing {
    let is_integral =
        |side: Side| matches!(floor.layout.support_toward(vertex, side), Some(Support::Wall { integral: true, .. }));
    match () {
        _ if floor.layout.column(vertex).is_some() || Side::ALL.into_iter().any(is_integral) => Bearing::Column,
        _ if floor.layout.is_grounded(vertex) => Bearing::Loose,
        _ => Bearing::Spandrel,
    }
}

fn has_stiff_columns(setting: &Setting, stretch: Stretch, span: &LineSpan) -> bool {
    let floor = setting.floor;
    let Some((edge, beam)) = floor.layout.beams_of(stretch).next() else { return false };
    stretch.ends().into_iter().all(|vertex| {
        floor.layout.column(vertex).is_some_and(|column| {
            let columns =
                if column.above { 2.0 } else { 1.0 } * column.inertia(stretch.along).get() / column.height.get();
            let is_stiff = |inertia: f64| columns > STIFF_COLUMNS * inertia / span.length.get();
            is_stiff(span.stiffness / 12.0) && is_stiff(unrecorded(|| setting.beam_inertia(edge, beam)).get())
        })
    })
}
