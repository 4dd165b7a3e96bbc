//! The load that the continuity of the frames, in both directions, moves from one support to another.

use super::Frame;
use super::members::{Members, SlabBeam};
use crate::analysis::Setting;
use crate::analysis::reactions::line::{Effect, Line, Overhang, Solved, Span};
use crate::analysis::reactions::{Shift, Shifts, Tributary};
use crate::codes::{LoadKind, Loads};
use crate::geometry::{End, Ends};
use crate::model::{Element, Stretch, VertexId, Xy};
use crate::units::{Force, Measure, ratio};

/// A frame as an elastic line on its columns, whichever method gives its moments.
pub struct SolvedFrame {
    spans: Vec<Stretch>,
    solved: Solved,
}

impl SolvedFrame {
    pub fn new(setting: &Setting, frame: &Frame, members: &Members) -> Self {
        let spans = frame.spans.iter().zip(&members.beams).map(|(span, beam)| loaded(setting, span, beam));
        let overhangs = Ends::from_fn(|end| {
            let overhang = frame.overhang(setting, end.pick(0, 1));
            let moment = setting.overturning(&overhang.moments[0]);
            Overhang { moment, movable_force: setting.overturning(&overhang.force).movable }
        });
        let springs = members.springs.iter().map(|spring| spring.elastic).collect();
        let solved = Line { spans: spans.collect(), springs, overhangs }.solve();
        Self { spans: frame.spans.iter().map(|span| span.stretch).collect(), solved }
    }
}

fn loaded(setting: &Setting, span: &super::Span, beam: &SlabBeam) -> Span {
    let load = setting.effect(&(span.loads + span.direct));
    let of_unit_load = Ends::from(beam.fixed_moments(1.0, 0.0));
    let of_heads = Ends::from(if span.heads.is_some() { beam.fixed_moments(0.0, 1.0) } else { [0.0; 2] });
    let fixed_moments = Ends::from_fn(|end| {
        load.times(of_unit_load[end]).plus(Effect { service: Loads::of(LoadKind::Dead, of_heads[end]), movable: 0.0 })
    });
    let length = span.length.get();
    let movable_reactions = Ends::from_fn(|_| load.movable * length / 2.0);
    Span { length, stiffness: beam.end_stiffness(), fixed_moments, movable_reactions }
}

/// For each vertex and direction, the share of its tributary load that the frame adds. It is zero on a wall.
pub fn gains(setting: &Setting, frames: &[SolvedFrame], tributary: &Tributary) -> Vec<Xy<f64>> {
    let layout = &setting.floor.layout;
    let factors = setting.combinations[0];
    let mut gains = vec![Xy::<f64>::default(); layout.vertices.len()];
    for frame in frames {
        for (index, span) in frame.spans.iter().enumerate() {
            let shift = frame.solved.total_shift(index, factors.0);
            for (vertex, added) in span.ends().into_iter().zip([shift, -shift]) {
                let whole = factors.apply(&tributary.at(vertex).map(Force::get)).total();
                if whole > 0.0 && walls_at(setting, vertex).next().is_none() {
                    gains[vertex.index()][span.along] += added / whole;
                }
            }
        }
    }
    gains
}

fn walls_at(setting: &Setting, vertex: VertexId) -> impl Iterator<Item = crate::model::EdgeId> + Clone {
    let layout = &setting.floor.layout;
    layout.edges_at(vertex).map(|(_, edge)| edge).filter(|edge| layout.is_wall(*edge))
}

/// A column that gains from both directions gains their product too. Each frame moves half of that, so that no load is lost.
pub fn shifts(setting: &Setting, frames: &[SolvedFrame], gains: &[Xy<f64>]) -> Shifts {
    let mut shifts = Shifts::new(setting.floor);
    for frame in frames {
        for (index, span) in frame.spans.iter().enumerate() {
            let element = Element::Span(*span);
            setting.about(element);
            let [start, end] = span.ends().map(|vertex| gains[vertex.index()][span.along.other()]);
            let factor = ratio(1.0 + start.midpoint(end).max(-1.0) / 2.0).named(
                "k",
                Measure::Number,
                "One plus half of what the frames across this one add to its columns",
            );
            let shift = frame.solved.shift(index, || setting.floor.describe(element));
            let shift = shift.map(|load| if load.is_zero() { load } else { factor * load });
            for end in End::BOTH {
                let mut own = Shift::default();
                if end == End::Start {
                    own.add(shift)
                } else {
                    own.take(shift)
                }
                if end == End::Start || index + 1 == frame.spans.len() {
                    own.lift = frame.solved.lifts[index + end.pick(0, 1)];
                }
                pass_down(setting, &mut shifts, Ends::from(span.ends())[end], own);
            }
        }
    }
    shifts
}

/// Walls take the slab's load before a column that stands in them.
fn pass_down(setting: &Setting, shifts: &mut Shifts, vertex: VertexId, shift: Shift) {
    let walls = walls_at(setting, vertex);
    match walls.clone().count() {
        0 => shifts.at_vertices[vertex.index()].join(shift),
        count => walls.for_each(|wall| shifts.on_edges[wall.index()].join(shift.times(1.0 / count as f64))),
    }
}
