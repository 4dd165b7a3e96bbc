//! Beams under stiffly held panels, and the reactions that reach walls and columns.

use std::collections::HashMap;

use super::line::{Bearing, Fixity, Line, LineSpan};
use super::tributary::{EdgeLoad, edge_load};
use super::*;
use crate::codes::{LoadKind, Loads};
use crate::geometry::Ends;
use crate::model::*;
use crate::units::{Force, Length, LineLoad, Measure, Ratio, Scale, ratio};
use crate::working::unrecorded;

/// Columns this many times as stiff as the beam hold its ends nearly fixed.
const STIFF_COLUMNS: f64 = 8.0;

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
    /// Where it rests on another beam, the effect of its continuity on the reaction.
    continuity: Vec<(VertexId, Ratio)>,
}

/// The loads on their way down.
pub struct Reactions {
    /// The tributary load that has reached each vertex.
    vertices: Vec<Loads<Force>>,
    /// Where a beam rests on another, the load that the one beneath is designed for, with the effect of continuity.
    carried: HashMap<VertexId, Loads<Force>>,
}

pub fn analyze(setting: &Setting, panels: impl Iterator<Item = AnalyzedPanel>) -> Analysis {
    let floor = setting.floor;
    let layout = &floor.layout;
    let framing = &layout.framing;
    let mut reactions = Reactions::new(floor);
    let mut analysis = Analysis::default();
    let beam_count = framing.runs.iter().map(|run| run.supports.len()).sum();
    analysis.beams.reserve(beam_count);
    analysis.panels.reserve(layout.panels.len());
    analysis.strips.reserve(4 * layout.panels.len() + beam_count);
    analysis.add_panels(panels);
    for batch in framing.runs.chunks(if framing.carriers.is_empty() { BATCH } else { 1 }) {
        let panels = &analysis.panels;
        for run in setting.spread(batch.len(), |run| analyze_run(setting, framing, panels, &batch[run], &reactions)) {
            reactions.receive(floor, &run);
            analysis.add_beams(run.beams);
        }
    }
    // What lies within a column and is part of no span goes straight down it.
    for edge in layout.edge_ids().filter(|edge| layout.is_in_column(*edge) && framing.whole(*edge).is_none()) {
        reactions.add(layout[edge].from, edge_load(setting, &analysis.panels, edge, None).total);
    }
    let walls = reactions.walls(setting, |edge| edge_load(setting, &analysis.panels, edge, None).total);
    Analysis { walls, columns: reactions.columns(setting), ..analysis }
}

impl Reactions {
    pub fn new(floor: &Floor) -> Self {
        Self { vertices: vec![Loads::default(); floor.layout.vertices.len()], carried: HashMap::new() }
    }

    pub fn add(&mut self, vertex: VertexId, loads: Loads<Force>) {
        self.vertices[vertex.index()] += loads;
    }

    fn receive(&mut self, floor: &Floor, run: &RunActions) {
        for ((beam, _), passed) in run.beams.iter().zip(&run.passed) {
            for (end, vertex) in beam.stretch.ends().into_iter().enumerate() {
                self.add(vertex, passed.tributary[end]);
                if !floor.layout.is_grounded(vertex) {
                    *self.carried.entry(vertex).or_default() += passed.carried[end];
                }
            }
        }
        for (vertex, factor) in &run.continuity {
            self.carried.entry(*vertex).and_modify(|loads| *loads = *loads * *factor);
        }
    }

    pub fn at(&self, vertex: VertexId) -> Loads<Force> {
        self.vertices[vertex.index()]
    }

    /// Each wall takes its `own` load, and an equal share of what reaches its ends where there is no column.
    pub fn walls(&self, setting: &Setting, own: impl Fn(EdgeId) -> Loads<Force>) -> Vec<WallLoad> {
        let layout = &setting.floor.layout;
        let share = |vertex: VertexId| {
            let walls = layout.edges_at(vertex).filter(|(_, edge)| layout.is_wall(*edge)).count();
            if layout[vertex].column.is_some() {
                Loads::default()
            } else {
                self.at(vertex).map(|load| load / walls as f64)
            }
        };
        let load = |wall: &Stretch| {
            setting.about(Element::Wall(*wall));
            let on_edges = wall.edges().map(|edge| own(edge) + share(layout[edge].from) + share(layout[edge].to));
            WallLoad::new(setting, *wall, on_edges.reduce(|sum, next| sum + next).unwrap_or_default())
        };
        layout.framing.walls.iter().map(load).collect()
    }

    pub fn columns(&self, setting: &Setting) -> Vec<ColumnActions> {
        let layout = &setting.floor.layout;
        let ids = layout.column_ids();
        setting.spread(ids.len(), |index| {
            let at_vertices = layout[ids[index]].vertices.iter().map(|vertex| self.at(*vertex));
            ColumnActions::new(setting, ids[index], at_vertices.reduce(|sum, next| sum + next).unwrap_or_default())
        })
    }
}

impl WallLoad {
    /// `total` is all the service load on the wall.
    pub fn new(setting: &Setting, stretch: Stretch, total: Loads<Force>) -> Self {
        setting.about(Element::Wall(stretch));
        let length = setting.floor.layout.length(stretch).named("ℓ", Measure::Span, "Length of the wall");
        let loads = named_by_kind(total.map(|load| load / length), Measure::LineLoad);
        Self { stretch, loads, load: setting.factored(&loads, "wu", Measure::LineLoad, "Load from this floor") }
    }
}

impl ColumnActions {
    pub fn new(setting: &Setting, id: ColumnId, loads: Loads<Force>) -> Self {
        setting.about(Element::Column(id));
        let loads = named_by_kind(loads, Measure::Force);
        Self {
            id,
            loads,
            load: setting.factored(&loads, "Pu", Measure::Force, "Load from this floor"),
            moments: None,
            transfers: Vec::new(),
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
    let (spans, loads, passed): (Vec<LineSpan>, Vec<EdgeLoad>, Vec<Passed>) =
        stretches.iter().map(|stretch| loaded_span(setting, panels, *stretch, reactions)).collect();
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
        };
        beams.push((actions, strip));
    }
    RunActions { beams, passed, continuity }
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
    let weight = |loads: Loads<LineLoad>| unrecorded(|| setting.heaviest(&loads).apply(&loads).total().get());
    let (mut heaviest, mut shear) = (EdgeLoad::default(), Loads::default());
    let mut near_ends: Option<Loads<LineLoad>> = None;
    let (mut points, mut start, mut passed) = (Vec::new(), Length::ZERO, Passed::default());
    for edge in stretch.edges() {
        let load = edge_load(setting, panels, edge, Some((stretch, (length / clear).get())));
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
            share(&mut passed.tributary, reactions.at(from), start);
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
