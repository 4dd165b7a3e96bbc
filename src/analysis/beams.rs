//! Beams under stiffly held panels, and the reactions that reach walls and columns.

use std::collections::HashMap;

use super::framing::{Framing, Run};
use super::line::{Bearing, End, Line, LineSpan};
use super::tributary::{SegmentLoad, segment_load};
use super::*;
use crate::codes::{LoadKind, Loads};
use crate::model::*;
use crate::units::{Force, Length, LineLoad, Measure, Scale};
use crate::working::unrecorded;

/// Columns this many times as stiff as the beam hold its ends nearly fixed.
const STIFF_COLUMNS: f64 = 8.0;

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
    let mut beams = Vec::new();
    for run in &framing.runs {
        analyze_run(setting, framing, &panels, run, &mut reactions, &mut beams);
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
        let columns = setting.floor.grid().nodes().filter(|node| setting.floor.column(*node).is_some());
        columns.map(|node| ColumnActions::new(setting, Element::Column(node), self.at(node))).collect()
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
    reactions: &mut Reactions,
    beams: &mut Vec<BeamActions>,
) {
    let stretches: Vec<Stretch> =
        run.supports.windows(2).filter_map(|ends| Stretch::between(ends[0], ends[1])).collect();
    let (spans, loads): (Vec<LineSpan>, Vec<SegmentLoad>) =
        stretches.iter().map(|stretch| loaded_span(setting, panels, *stretch, reactions)).unzip();
    let is_clamped = stretches.iter().zip(&spans).all(|(stretch, span)| has_stiff_columns(setting, *stretch, span));
    let line = Line { scale: Scale::Total, spans, ends: [End::Pinned; 2], is_clamped };
    if run.supports.iter().any(|node| framing.carriers.contains_key(node)) {
        for (node, factor) in
            run.supports.iter().zip(line.continuity_factors()).filter(|(node, _)| framing.carriers.contains_key(node))
        {
            let factor =
                crate::units::ratio(factor).named("kc", Measure::Number, "Elastic reaction over that of simple spans");
            *reactions.carried.entry(*node).or_default() =
                reactions.carried.get(node).copied().unwrap_or_default() * factor;
        }
    }
    let solution = line.analyze(setting);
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
}

impl SegmentLoad {
    fn with_direct(&self, slab: Loads<LineLoad>) -> Loads<LineLoad> {
        slab + self.direct + Loads::of(LoadKind::Dead, self.stem)
    }
}

/// One span with its loads, and the load of its heaviest segment, which stands for all. Its reactions are passed on.
fn loaded_span(
    setting: &Setting,
    panels: &[PanelActions],
    stretch: Stretch,
    reactions: &mut Reactions,
) -> (LineSpan, SegmentLoad) {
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
    let (mut points, mut start, mut ends) = (Vec::new(), Length::ZERO, [[Loads::<Force>::default(); 2]; 2]);
    for segment in stretch.segments() {
        let (load, bay) =
            (segment_load(setting, panels, segment, (stretch, (length / clear).get())), grid.length(segment.stretch()));
        let mut share = |kind: usize, loads: Loads<Force>, at: Length| {
            let far = if stretch.bays == 1 { crate::units::ratio(0.5) } else { at / length };
            ends[kind][0] += loads * (1.0 - far);
            ends[kind][1] += loads * far;
        };
        share(0, load.total, start + bay / 2.0);
        if !reactions.carried.is_empty() || stretch.ends().iter().any(|node| !floor.is_grounded(*node)) {
            share(1, load.with_direct(load.slab_shear) * bay, start + bay / 2.0);
        }
        if let Some(carried) = reactions.carried.get(&segment.from).filter(|_| segment.from != stretch.from) {
            share(0, reactions.at(segment.from), start);
            share(1, *carried, start);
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
    for (end, node) in stretch.ends().into_iter().enumerate() {
        let named = |load: Force| load.named("R", Measure::Force, "Reaction, as of a simple span");
        reactions.add(node, ends[0][end].map(|load| if load.is_zero() { load } else { named(load) }));
        if !floor.is_grounded(node) {
            *reactions.carried.entry(node).or_default() += ends[1][end];
        }
    }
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
    (span, heaviest)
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
