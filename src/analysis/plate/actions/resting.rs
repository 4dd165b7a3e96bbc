//! Whether a beam really rests on the beams that it meets, and so how far it spans.

use super::beams::brought;
use super::reader::Reader;
use crate::analysis::plate::pattern::Arrangement;
use crate::analysis::plate::solution::dot;
use crate::geometry::End;
use crate::model::{BeamRun, Stretch, VertexId};

/// A length of beam between the supports that hold it up, or from one to a free end.
#[derive(Clone, Copy)]
pub struct FreeSpan {
    pub stretch: Stretch,
    /// A cantilever's held end.
    pub root: Option<End>,
}

impl Reader<'_> {
    /// For each of a run's spans, the free span that it is a part of.
    pub fn free_spans(&self, run: &BeamRun, spans: &[Stretch]) -> Vec<FreeSpan> {
        let layout = &self.setting.floor.layout;
        let vertices: Vec<VertexId> =
            std::iter::once(run.stretch.from).chain(spans.iter().map(|span| span.to)).collect();
        let holds: Vec<bool> = (0..vertices.len())
            .map(|place| run.supports.contains(&vertices[place]) && !self.carries_its_support(run, &vertices, place))
            .collect();
        let free_span = |index: usize| {
            let first = (0..=index).rfind(|place| holds[*place]).unwrap_or(0);
            let last = (index + 1..vertices.len()).find(|place| holds[*place]).unwrap_or(spans.len());
            let root = match (holds[first], holds[last]) {
                (true, false) => Some(End::Start),
                (false, true) => Some(End::End),
                _ => None,
            };
            FreeSpan { stretch: layout.joining(spans[first].first, spans[last - 1].last()), root }
        };
        (0..spans.len()).map(free_span).collect()
    }

    /// Whether, under all the load, the beam that was taken to hold this one up pushes it down instead.
    /// One that only holds a lifted end down is still a support, so the beam must sag there too.
    fn carries_its_support(&self, run: &BeamRun, vertices: &[VertexId], place: usize) -> bool {
        let layout = &self.setting.floor.layout;
        let vertex = vertices[place];
        if layout.is_grounded(vertex) {
            return false;
        }
        let factors = Arrangement::everywhere(self.service).factors(self.solution);
        let leaving = layout.edges_at(vertex).filter(|(side, _)| side.axis() == run.stretch.along);
        let forces = leaving.filter_map(|(side, edge)| brought(self, edge, side, layout[vertex].at));
        let support: f64 = forces.map(|(force, _)| dot(&factors, &force)).sum();

        let sag = |vertex: &VertexId| self.deflection_at(layout[*vertex].at).map_or(0.0, |it| dot(&factors, &it));
        let neighbors = [place.checked_sub(1), Some(place + 1)].into_iter().filter_map(|it| vertices.get(it?));
        let beside = neighbors.clone().map(sag).sum::<f64>() / neighbors.count() as f64;
        support < 0.0 && sag(&vertex) > beside
    }
}
