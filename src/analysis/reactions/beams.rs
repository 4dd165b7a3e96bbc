//! The load that the continuity of beams moves from one support to another.

use super::line::{Line, Solved, Span};
use super::{Shift, Shifts, Tributary};
use crate::analysis::Setting;
use crate::codes::Loads;
use crate::geometry::Ends;
use crate::model::{Axis, BeamRun, Element, Stretch, VertexId};
use crate::units::Force;
use crate::working::unrecorded;

/// Runs that do not rest on each other are solved side by side, so many at a time.
const BATCH: usize = 32;

/// A force on a span: what areas give it, and what continuity has added on its way there.
struct Bearing {
    tributary: Loads<Force>,
    shift: Shift,
    /// From the span's start.
    range: [f64; 2],
}

/// Takes the shifts of the edges down the beams, each beam before those that it rests on.
pub fn add_shifts(setting: &Setting, tributary: &Tributary, shifts: &mut Shifts) {
    let layout = &setting.floor.layout;
    let framing = &layout.framing;
    for batch in framing.runs.chunks(if framing.carriers.is_empty() { BATCH } else { 1 }) {
        for passed in setting.spread(batch.len(), |run| passed_down(setting, tributary, shifts, &batch[run])) {
            for (vertex, shift) in passed {
                setting.about_support(vertex);
                shifts.at_vertices[vertex.index()].join(shift);
            }
        }
    }
    for edge in layout.edge_ids().filter(|edge| framing.whole(*edge).is_none()) {
        setting.about_support(layout[edge].from);
        shifts.at_vertices[layout[edge].from.index()].join(shifts.on_edges[edge.index()]);
    }
}

/// What a run adds to the tributary load of each of its supports.
fn passed_down(setting: &Setting, tributary: &Tributary, shifts: &Shifts, run: &BeamRun) -> Vec<(VertexId, Shift)> {
    let layout = &setting.floor.layout;
    let spans = run.spans(layout);
    let supports = std::iter::once(run.stretch.from).chain(spans.iter().map(|span| span.to));
    let solved: Solved = unrecorded(|| {
        let springs = supports.clone().map(|vertex| spring(setting, vertex, run.stretch.along)).collect();
        let spans = spans.iter().map(|span| loaded(setting, *span, bearings(setting, tributary, shifts, *span)));
        Line { spans: spans.collect(), springs, overhangs: Ends::default() }.solve()
    });
    let lifted = supports.zip(&solved.lifts).map(|(vertex, lift)| (vertex, Shift { lift: *lift, ..Shift::default() }));
    let mut passed: Vec<(VertexId, Shift)> = lifted.collect();
    for (index, span) in spans.iter().enumerate() {
        let element = Element::Beam(*span);
        setting.about(element);
        let shift = solved.shift(index, || setting.floor.describe(element));
        passed[index].1.add(shift);
        passed[index + 1].1.take(shift);
        let length = layout.length(*span).get();
        for Bearing { shift, range, .. } in bearings(setting, tributary, shifts, *span) {
            let far = range[0].midpoint(range[1]) / length;
            passed[index].1.join(shift.times(1.0 - far));
            passed[index + 1].1.join(shift.times(far));
        }
    }
    passed
}

/// The loads on a span's edges, and those of the beams that rest on it.
fn bearings(setting: &Setting, tributary: &Tributary, shifts: &Shifts, span: Stretch) -> impl Iterator<Item = Bearing> {
    let layout = &setting.floor.layout;
    let at = move |vertex: VertexId| layout[vertex].at[span.along] - layout[span.from].at[span.along];
    let spread = span.edges().map(move |edge| Bearing {
        tributary: tributary.on_edge(edge),
        shift: shifts.on_edges[edge.index()],
        range: [at(layout[edge].from), at(layout[edge].to)],
    });
    let inner = span.edges().skip(1).map(|edge| layout[edge].from);
    let points = inner.filter(|vertex| layout.framing.carriers.contains_key(vertex)).map(move |vertex| Bearing {
        tributary: tributary.at(vertex),
        shift: shifts.at_vertices[vertex.index()],
        range: [at(vertex); 2],
    });
    spread.chain(points)
}

fn loaded(setting: &Setting, stretch: Stretch, bearings: impl Iterator<Item = Bearing>) -> Span {
    let layout = &setting.floor.layout;
    let inertia = layout.beams_of(stretch).map(|(edge, _)| setting.inertia_on(edge)).fold(f64::INFINITY, f64::min);
    let mut span = Span::prismatic(setting.materials.ec.get() * inertia, layout.length(stretch).get());
    for Bearing { tributary, shift, range } in bearings {
        span.add_spread(setting.effect(&(tributary + shift.added)), range);
    }
    span
}

/// The columns below and above, with their far ends fixed. A wall or a girder lets the beam turn.
fn spring(setting: &Setting, vertex: VertexId, along: Axis) -> f64 {
    let floor = setting.floor;
    floor.layout.column(vertex).map_or(0.0, |column| {
        let modulus = column.fc.map_or(setting.materials.ec, |fc| floor.code.modulus(&floor.concrete, fc));
        let storeys = if column.above { 2.0 } else { 1.0 };
        storeys * 4.0 * (modulus * column.inertia(along) / column.height).get()
    })
}
