//! Which of two beams that meet with no column or wall holds the other up.

use super::{BeamRun, Layout, Stretch, VertexId};
use crate::geometry::{Axis, Side};
use crate::model::Support;

/// How many times as stiff as the beam that it meets a cantilever must be, to carry it.
const CLEARLY_STIFFER: f64 = 4.0;
/// The rotation of a cantilever's root about doubles its deflection.
const ROOT_ROTATION: f64 = 2.0;

/// A girder that deflects this much, for what a span on it would as a cantilever, moves a tenth or so of that span's load.
const SOFT: f64 = 0.2;

/// A beam from a vertex to where it stops or is held.
#[derive(Clone, Copy)]
struct Reach {
    end: VertexId,
    length: f64,
    /// The sum of its lengths, each over the width of its web times the cube of its depth.
    compliance: f64,
}

/// Whether a beam runs through a vertex, and does not end there.
pub fn passes(layout: &Layout, vertex: VertexId, along: Axis) -> bool {
    along.sides().into_iter().all(|side| layout.beam_toward(vertex, side).is_some())
}

/// Follows the beam that leaves a vertex to its end, or to the first vertex that `stops` accepts.
fn reach(layout: &Layout, from: VertexId, side: Side, stops: impl Fn(VertexId) -> bool) -> Reach {
    let mut reach = Reach { end: from, length: 0.0, compliance: 0.0 };
    while let Some((edge, beam)) = layout.toward(reach.end, side).and_then(|edge| Some((edge, layout.beam(edge)?))) {
        reach.length += layout[edge].length.get();
        reach.compliance += layout[edge].length.get() / (beam.width * beam.depth.cubed()).get();
        reach.end = layout.stretch(edge).ends()[side.end()];
        if stops(reach.end) {
            break;
        }
    }
    reach
}

fn to_the_ground(layout: &Layout, from: VertexId, along: Axis) -> [Reach; 2] {
    along.sides().map(|side| reach(layout, from, side, |vertex| layout.is_grounded(vertex)))
}

/// The span between a beam's nearest grounded vertices or ends, cubed, over the inertia of its web.
pub fn flexibility(layout: &Layout, vertex: VertexId, along: Axis) -> f64 {
    let [before, after] = to_the_ground(layout, vertex, along);
    (before.length + after.length).powi(2) * (before.compliance + after.compliance)
}

/// The direction of the beam beneath, where at least one of two ends. None if neither holds the other.
///
/// A beam that goes on carries one that ends on it, unless that is a cantilever and far the stiffer.
pub fn carrier_at_an_end(layout: &Layout, vertex: VertexId) -> Option<Axis> {
    let has_beam = |axis: Axis| axis.sides().into_iter().any(|side| layout.beam_toward(vertex, side).is_some());
    if !Axis::BOTH.into_iter().all(has_beam) {
        return None;
    }
    let carries = |axis: &Axis| {
        let own = deflection(layout, vertex, *axis);
        own.is_finite() && CLEARLY_STIFFER * own < deflection(layout, vertex, axis.other())
    };
    let goes_on = |axis: &Axis| passes(layout, vertex, *axis);
    let mut ending = Axis::BOTH.into_iter().filter(|axis| !goes_on(axis));
    ending.find(carries).or_else(|| Axis::BOTH.into_iter().find(goes_on))
}

impl Layout {
    /// A span of a continuous beam that has a column or a wall at one end, and at the other a girder that gives way.
    pub fn span_on_a_soft_girder(&self, run: &BeamRun) -> Option<Stretch> {
        if self.framing.carriers.is_empty() || run.supports.len() < 3 {
            return None;
        }
        let along = run.stretch.along;
        let is_soft = |(firm, carried): (VertexId, VertexId), side: Side| {
            let span = reach(self, firm, side, |vertex| vertex == carried);
            let own = span.length.powi(2) * span.compliance / 3.0;
            self.is_grounded(firm)
                && !self.is_grounded(carried)
                && deflection(self, carried, along.other()) > SOFT * own
        };
        let [back, on] = along.sides();
        run.spans(self)
            .into_iter()
            .find(|span| is_soft((span.from, span.to), on) || is_soft((span.to, span.from), back))
    }
}

/// In proportion to how far a force at a vertex would move one beam by itself. It is infinite if that beam cannot stand.
fn deflection(layout: &Layout, vertex: VertexId, along: Axis) -> f64 {
    let is_on_a_girder = |at: VertexId| {
        passes(layout, at, along.other())
            && to_the_ground(layout, at, along.other()).iter().all(|it| layout.is_grounded(it.end))
    };
    let held = along.sides().map(|side| {
        let reach = reach(layout, vertex, side, |at| layout.is_grounded(at) || is_on_a_girder(at));
        let is_held = layout.is_grounded(reach.end) || passes(layout, reach.end, along.other());
        (is_held && reach.end != vertex).then_some(reach)
    });
    match held {
        [Some(before), Some(after)] => {
            let share = before.length * after.length / (before.length + after.length);
            share * share * (before.compliance + after.compliance) / 3.0
        }
        [Some(root), None] | [None, Some(root)] if takes_moment(layout, root.end, along) => {
            ROOT_ROTATION * root.length.powi(2) * root.compliance / 3.0
        }
        _ => f64::INFINITY,
    }
}

/// Whether a beam could be a cantilever from a vertex.
fn takes_moment(layout: &Layout, root: VertexId, along: Axis) -> bool {
    let is_integral =
        |side: Side| matches!(layout.support_toward(root, side), Some(Support::Wall { integral: true, .. }));
    layout[root].column.is_some() || passes(layout, root, along) || along.sides().into_iter().any(is_integral)
}
