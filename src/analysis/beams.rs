//! Beams under stiffly held panels, and the reactions that reach walls and columns.

use std::collections::HashMap;

use super::framing::{Framing, Run};
use super::line::{Bearing, End, Line, LineSpan};
use super::tributary::{SegmentLoad, segment_load};
use super::*;
use crate::codes::{LoadKind, Loads};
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
    beams: Vec<BeamActions>,
    passed: Vec<Passed>,
    /// Where it rests on another beam, the effect of its continuity on the reaction.
    continuity: Vec<(Node, Ratio)>,
}

/// The loads on their way down.
pub struct Reactions {
    /// The tributary load that has reached each node.
    nodes: NodeMap<Loads<Force>>,
    /// Where a beam rests on another, the load that the one beneath is designed for, with the effect of continuity.
    carried: HashMap<Node, Loads<Force>>,
}

pub fn analyze(setting: &Setting, framing: &Framing, panels: Vec<PanelActions>) -> Analysis {
    let floor = setting.floor;
    let mut reactions = Reactions::new(floor);
    let mut beams = Vec::with_capacity(framing.runs.iter().map(|run| run.supports.len()).sum());
    for batch in framing.runs.chunks(if framing.carriers.is_empty() { BATCH } else { 1 }) {
        for mut run in
            setting.spread(batch.len(), |run| analyze_run(setting, framing, &panels, &batch[run], &reactions))
        {
            reactions.receive(floor, &run);
            beams.append(&mut run.beams);
        }
    }
    let walls = reactions.walls(setting, |segment| {
        let whole_line = Stretch {
            from: segment.from.step(segment.along, -segment.from[segment.along]),
            along: segment.along,
            bays: i32::MAX / 2,
        };
        segment_load(setting, &panels, segment, (whole_line, 1.0)).total
    });
    Analysis { panels, beams, walls, columns: reactions.columns(setting), ..Analysis::default() }
}

impl Reactions {
    pub fn new(floor: &Floor) -> Self {
        Self { nodes: NodeMap::new(floor.grid()), carried: HashMap::new() }
    }

    pub fn add(&mut self, node: Node, loads: Loads<Force>) {
        if let Some(sum) = self.nodes.get_mut(node) {
            *sum += loads;
        }
    }

    fn receive(&mut self, floor: &Floor, run: &RunActions) {
        for (beam, passed) in run.beams.iter().zip(&run.passed) {
            for (end, node) in beam.stretch.ends().into_iter().enumerate() {
                self.add(node, passed.tributary[end]);
                if !floor.is_grounded(node) {
                    *self.carried.entry(node).or_default() += passed.carried[end];
                }
            }
        }
        for (node, factor) in &run.continuity {
            self.carried.entry(*node).and_modify(|loads| *loads = *loads * *factor);
        }
    }

    pub fn at(&self, node: Node) -> Loads<Force> {
        self.nodes.get(node).copied().unwrap_or_default()
    }

    /// Each wall takes its `own` load, and an equal share of what reaches its ends where there is no column.
    pub fn walls(&self, setting: &Setting, own: impl Fn(Segment) -> Loads<Force>) -> Vec<WallLoad> {
        let floor = setting.floor;
        let share = |node: Node| {
            let walls = Side::ALL.into_iter().filter(|side| floor.is_wall(node.segment(*side))).count();
            if floor.column(node).is_some() { Loads::default() } else { self.at(node).map(|load| load / walls as f64) }
        };
        let load = |segment: Segment| {
            setting.about(Element::Wall(segment));
            WallLoad::new(setting, segment, own(segment) + share(segment.from) + share(segment.to()))
        };
        floor.grid().segments().filter(|segment| floor.is_wall(*segment)).map(load).collect()
    }

    pub fn columns(&self, setting: &Setting) -> Vec<ColumnActions> {
        let nodes: Vec<Node> =
            setting.floor.grid().nodes().filter(|node| setting.floor.column(*node).is_some()).collect();
        setting.spread(nodes.len(), |index| {
            ColumnActions::new(setting, Element::Column(nodes[index]), self.at(nodes[index]))
        })
    }
}

impl WallLoad {
    /// `total` is all the service load on the segment.
    pub fn new(setting: &Setting, segment: Segment, total: Loads<Force>) -> Self {
        setting.about(Element::Wall(segment));
        let length = setting.floor.grid().length(segment.stretch()).named("ℓ", Measure::Span, "Length of the wall");
        let loads = named_by_kind(total.map(|load| load / length), Measure::LineLoad);
        Self { segment, loads, load: setting.factored(&loads, "wu", Measure::LineLoad, "Load from this floor") }
    }
}

impl ColumnActions {
    pub fn new(setting: &Setting, element: Element, loads: Loads<Force>) -> Self {
        setting.about(element);
        let loads = named_by_kind(loads, Measure::Force);
        Self {
            element,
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
    run: &Run,
    reactions: &Reactions,
) -> RunActions {
    let stretches: Vec<Stretch> =
        run.supports.windows(2).filter_map(|ends| Stretch::between(ends[0], ends[1])).collect();
    let (spans, loads, passed): (Vec<LineSpan>, Vec<SegmentLoad>, Vec<Passed>) =
        stretches.iter().map(|stretch| loaded_span(setting, panels, *stretch, reactions)).collect();
    let is_clamped = stretches.iter().zip(&spans).all(|(stretch, span)| has_stiff_columns(setting, *stretch, span));
    let line = Line { scale: Scale::Total, spans, ends: [End::Pinned; 2], is_clamped };
    let is_carried = |node: &Node| framing.carriers.contains_key(node);
    let factors = if run.supports.iter().any(is_carried) { line.continuity_factors() } else { Vec::new() };
    let named = |factor: f64| ratio(factor).named("kc", Measure::Number, "Elastic reaction over that of simple spans");
    let carried = run.supports.iter().zip(factors).filter(|(node, _)| is_carried(node));
    let continuity = carried.map(|(node, factor)| (*node, named(factor))).collect();
    let (solution, mut beams) = (line.analyze(setting), Vec::with_capacity(stretches.len()));
    for (index, actions) in solution.spans.into_iter().enumerate() {
        let (span, load) = (&line.spans[index], &loads[index]);
        setting.about(span.element);
        let combination = setting.heaviest(&span.bending);
        let factored = |loads: &Loads<LineLoad>, symbol, title| {
            combination.apply(loads).total().named(symbol, Measure::LineLoad, title)
        };
        beams.push(BeamActions {
            stretch: stretches[index],
            method: solution.method,
            why: solution.why,
            span: span.length,
            clear_span: span.clear,
            slab_load: factored(&load.slab, "wu,s", "Factored load from the panels"),
            self_weight: factored(&Loads::of(LoadKind::Dead, load.stem), "wu,b", "Factored weight of the stem"),
            load: span.wu,
            continuous: [index > 0, index + 1 < stretches.len()],
            is_roof: span.bending[LoadKind::Live].is_zero()
                && span.points.iter().all(|point| point.1[LoadKind::Live].is_zero()),
            acts_with_slab: false,
            actions,
        });
    }
    RunActions { beams, passed, continuity }
}

impl SegmentLoad {
    fn with_direct(&self, slab: Loads<LineLoad>) -> Loads<LineLoad> {
        slab + self.direct + Loads::of(LoadKind::Dead, self.stem)
    }
}

/// One span with its loads, and the load of its heaviest segment, which stands for all.
fn loaded_span(
    setting: &Setting,
    panels: &[PanelActions],
    stretch: Stretch,
    reactions: &Reactions,
) -> (LineSpan, SegmentLoad, Passed) {
    let (floor, grid, element) = (setting.floor, setting.floor.grid(), Element::Beam(stretch));
    setting.about(element);
    let faces = stretch.ends().map(|node| face(floor, node, stretch.along));
    let length = grid.length(stretch).named("ℓ", Measure::Span, "Span of the beam");
    let clear = (length - faces[0] - faces[1]).or_greater(length.plain() / 100.0).named(
        "ℓn",
        Measure::Span,
        "Clear span of the beam",
    );
    let weight = |loads: Loads<LineLoad>| unrecorded(|| setting.heaviest(&loads).apply(&loads).total().get());
    let (mut heaviest, mut shear) = (SegmentLoad::default(), Loads::default());
    let mut near_ends: Option<Loads<LineLoad>> = None;
    let (mut points, mut start, mut passed) = (Vec::new(), Length::ZERO, Passed::default());
    for segment in stretch.segments() {
        let (load, bay) =
            (segment_load(setting, panels, segment, (stretch, (length / clear).get())), grid.length(segment.stretch()));
        let share = |ends: &mut [Loads<Force>; 2], loads: Loads<Force>, at: Length| {
            let far = if stretch.bays == 1 { ratio(0.5) } else { at / length };
            ends[0] += loads * (1.0 - far);
            ends[1] += loads * far;
        };
        share(&mut passed.tributary, load.total, start + bay / 2.0);
        if stretch.ends().iter().any(|node| !floor.is_grounded(*node)) {
            share(&mut passed.carried, load.with_direct(load.slab_shear) * bay, start + bay / 2.0);
        }
        if let Some(carried) = reactions.carried.get(&segment.from).filter(|_| segment.from != stretch.from) {
            share(&mut passed.tributary, reactions.at(segment.from), start);
            share(&mut passed.carried, *carried, start);
            points.push((start, *carried));
        }
        start += bay;
        let is_first = segment.from == stretch.from;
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
    let beams = stretch.segments().filter_map(|segment| floor.beam(segment));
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
        points,
        bearings: stretch.ends().map(|node| bearing(floor, node)),
    };
    (span, heaviest, passed)
}

/// From a node to the face of what a beam along `along` bears on there.
pub fn face(floor: &Floor, node: Node, along: Axis) -> Length {
    if let Some(column) = floor.column(node) {
        return column.bearing()[along] / 2.0;
    }
    let is_grounded = floor.is_grounded(node);
    let crossing = along.other().sides().into_iter().filter_map(|side| floor.support(node.segment(side)));
    crossing
        .filter(|support| support.beam().is_none() == is_grounded)
        .map(Support::width)
        .reduce(Length::or_lesser)
        .unwrap_or_default()
        / 2.0
}

fn bearing(floor: &Floor, node: Node) -> Bearing {
    let is_integral =
        |side: Side| matches!(floor.support(node.segment(side)), Some(Support::Wall { integral: true, .. }));
    match () {
        _ if floor.column(node).is_some() || Side::ALL.into_iter().any(is_integral) => Bearing::Column,
        _ if floor.is_grounded(node) => Bearing::Loose,
        _ => Bearing::Spandrel,
    }
}

fn has_stiff_columns(setting: &Setting, stretch: Stretch, span: &LineSpan) -> bool {
    let floor = setting.floor;
    stretch.ends().into_iter().all(|node| {
        floor.column(node).zip(floor.beam(stretch.first())).is_some_and(|(column, beam)| {
            let columns =
                if column.above { 2.0 } else { 1.0 } * column.inertia(stretch.along).get() / column.height.get();
            let is_stiff = |inertia: f64| columns > STIFF_COLUMNS * inertia / span.length.get();
            is_stiff(span.stiffness / 12.0)
                && is_stiff(unrecorded(|| setting.beam_inertia(stretch.first(), beam)).get())
        })
    })
}
