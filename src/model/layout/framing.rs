//! What holds each beam up, and so where its spans begin and end; and the lengths of wall that have results.

use std::collections::HashMap;

use super::carrying::{carrier_at_an_end, flexibility, passes};
use super::{EdgeId, Layout, Stretch, VertexId};
use crate::geometry::Axis;

/// An unbroken length of beam on one line, whatever pieces it was given in.
#[derive(Clone, Debug, PartialEq)]
pub struct BeamRun {
    /// Without any ends that run on within a column, past its center.
    pub stretch: Stretch,
    /// In order, from one end to the other.
    pub supports: Vec<VertexId>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Framing {
    /// Each comes before those that it rests on, unless they rest on each other in a ring.
    pub runs: Vec<BeamRun>,
    /// Where one beam rests on another, the direction of the one beneath.
    pub carriers: HashMap<VertexId, Axis>,
    pub troubles: Vec<Trouble>,
    /// A bay's length of a wall on the grid, or one straight length of a placed wall.
    pub walls: Vec<Stretch>,
    /// For each edge, the span of beam or the length of wall that it is a part of.
    wholes: Vec<Option<Stretch>>,
}

/// Why statics alone cannot find the beams' reactions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trouble {
    /// A beam ends with nothing under it.
    FreeEnd(Stretch, VertexId),
    /// Two beams cross with no column, and neither clearly carries the other. The stiffer was taken to.
    Crossing(Stretch, VertexId),
    /// Beams rest on one another in a ring.
    Ring(Stretch),
}

impl Trouble {
    pub fn stretch(self) -> Stretch {
        let (Self::FreeEnd(stretch, _) | Self::Crossing(stretch, _) | Self::Ring(stretch)) = self;
        stretch
    }
}

impl BeamRun {
    /// From each support to the next, or to a free end.
    pub fn spans(&self, layout: &Layout) -> Vec<Stretch> {
        let mut ends = vec![self.stretch.from];
        ends.extend(&self.supports);
        ends.push(self.stretch.to);
        ends.dedup();
        ends.windows(2).filter_map(|pair| layout.between(pair[0], pair[1], self.stretch.along)).collect()
    }
}

impl Framing {
    /// How many times as flexible as the beam it crosses a beam must be to count as resting on it.
    pub const CLEARLY_CARRIED: f64 = 2.0;

    pub fn of(layout: &Layout) -> Self {
        let mut framing = Self { wholes: vec![None; layout.edges.len()], ..Self::default() };
        for stretch in unbroken(layout, |_, edge| layout.beam(edge).is_some()) {
            framing.add_run(layout, stretch);
        }
        framing.walls = unbroken(layout, |before, edge| {
            layout.is_wall(edge) && before.is_none_or(|before| layout[before].member == layout[edge].member)
        });
        for whole in framing.runs.iter().flat_map(|run| run.spans(layout)).chain(framing.walls.iter().copied()) {
            whole.edges().for_each(|edge| framing.wholes[edge.index()] = Some(whole));
        }
        framing.put_in_order(layout);
        framing
    }

    /// The span of beam or the length of wall that an edge is a part of.
    pub fn whole(&self, edge: EdgeId) -> Option<Stretch> {
        self.wholes[edge.index()]
    }

    fn add_run(&mut self, layout: &Layout, whole: Stretch) {
        let along = whole.along;
        let mut supports: Vec<VertexId> = Vec::new();
        for vertex in layout.vertices_of(whole) {
            if layout.is_grounded(vertex) {
                add_grounded(layout, &mut supports, vertex, along);
                continue;
            }
            let is_end = !passes(layout, vertex, along);
            let carrier = match !is_end && passes(layout, vertex, along.other()) {
                true => Some(self.carrier(layout, whole, vertex)),
                false => carrier_at_an_end(layout, vertex),
            };
            let is_carried = carrier == Some(along.other());
            if is_carried {
                self.carriers.insert(vertex, along.other());
                supports.push(vertex);
            } else if is_end {
                self.troubles.push(Trouble::FreeEnd(whole, vertex));
            }
        }
        // An end that lies in a column is held at the column's center.
        let held_at = |end: VertexId, support: Option<&VertexId>| match support {
            Some(support) if layout[end].column.is_some() => *support,
            _ => end,
        };
        let from = held_at(whole.from, supports.first());
        let to = held_at(whole.to, supports.last());
        self.runs.extend(layout.between(from, to, along).map(|stretch| BeamRun { stretch, supports }));
    }

    /// The direction of the beam that carries the other, where two cross.
    fn carrier(&mut self, layout: &Layout, stretch: Stretch, vertex: VertexId) -> Axis {
        if let Some(known) = self.carriers.get(&vertex) {
            return *known;
        }
        let contrast = flexibility(layout, vertex, Axis::X) / flexibility(layout, vertex, Axis::Y);
        if stretch.along == Axis::X && contrast.max(1.0 / contrast) < Self::CLEARLY_CARRIED {
            self.troubles.push(Trouble::Crossing(stretch, vertex));
        }
        if contrast > 1.0 + 1e-9 { Axis::Y } else { Axis::X }
    }

    /// Sorts the runs into rounds: first those that carry no beam, then those that carry only these, and so on.
    fn put_in_order(&mut self, layout: &Layout) {
        if self.carriers.is_empty() {
            return;
        }
        let mut run_of_edge = vec![None; layout.edges.len()];
        for (place, run) in self.runs.iter().enumerate() {
            run.stretch.edges().for_each(|edge| run_of_edge[edge.index()] = Some(place));
        }
        let beneath = |run: &BeamRun| -> Vec<usize> {
            let resting = run.supports.iter().filter_map(|vertex| Some((*vertex, *self.carriers.get(vertex)?)));
            let edge_of = |(vertex, axis): (VertexId, Axis)| {
                axis.sides()
                    .into_iter()
                    .filter_map(|side| layout.toward(vertex, side))
                    .find(|edge| layout.beam(*edge).is_some())
            };
            resting.filter_map(|carrier| run_of_edge[edge_of(carrier)?.index()]).collect()
        };
        let rests_on: Vec<Vec<usize>> = self.runs.iter().map(beneath).collect();
        let mut waits_for = vec![0; self.runs.len()];
        rests_on.iter().flatten().for_each(|carrier| waits_for[*carrier] += 1);

        let mut order: Vec<usize> = Vec::with_capacity(self.runs.len());
        let mut round: Vec<usize> = (0..self.runs.len()).filter(|run| waits_for[*run] == 0).collect();
        while !round.is_empty() {
            let mut next = Vec::new();
            for carrier in round.iter().flat_map(|run| &rests_on[*run]) {
                waits_for[*carrier] -= 1;
                next.extend((waits_for[*carrier] == 0).then_some(*carrier));
            }
            next.sort_unstable();
            order.append(&mut round);
            round = next;
        }
        let in_ring: Vec<usize> = (0..self.runs.len()).filter(|run| waits_for[*run] > 0).collect();
        self.troubles.extend(in_ring.first().map(|run| Trouble::Ring(self.runs[*run].stretch)));
        self.runs = order.into_iter().chain(in_ring).map(|run| self.runs[run].clone()).collect();
    }
}

/// A column is one support, at the vertex that is nearest to its center.
fn add_grounded(layout: &Layout, supports: &mut Vec<VertexId>, vertex: VertexId, along: Axis) {
    let column = layout[vertex].column;
    let off_center = |vertex: VertexId| layout.eccentricity(vertex, along.sides()[0]).get().abs();
    match supports.last_mut() {
        Some(last) if column.is_some() && layout[*last].column == column => {
            if off_center(vertex) < off_center(*last) {
                *last = vertex;
            }
        }
        _ => supports.push(vertex),
    }
}

/// The stretches of edges that `belongs` accepts. It is given the edge before, if the stretch has one.
fn unbroken(layout: &Layout, belongs: impl Fn(Option<EdgeId>, EdgeId) -> bool) -> Vec<Stretch> {
    let mut stretches: Vec<Stretch> = Vec::new();
    for edge in layout.edge_ids().filter(|edge| belongs(None, *edge)) {
        let goes_on = |last: &Stretch| {
            last.along == layout[edge].along && last.to == layout[edge].from && belongs(Some(last.last()), edge)
        };
        match stretches.last_mut() {
            Some(last) if goes_on(last) => *last = layout.joining(last.first, edge),
            _ => stretches.push(layout.stretch(edge)),
        }
    }
    stretches
}
