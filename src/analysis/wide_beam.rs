//! Beams so wide that a column's critical section for punching lies within them.

use super::Setting;
use crate::model::{Axis, Beam, ColumnId, EdgeId};

impl Setting<'_> {
    /// The beam whose depth the section has, if any. It must lie on every side of the column where the slab spans on.
    pub fn wide_beam(&self, column: ColumnId) -> Option<(EdgeId, Beam)> {
        let layout = &self.floor.layout;
        let bearing = layout[column].column.bearing();
        let beams = layout.edges_from(column).filter_map(|(side, edge)| Some((side, edge, layout.beam(edge)?)));
        let wide = beams.filter(|(side, _, beam)| {
            let d = beam.depth - beam.cover - beam.stirrup.diameter() - beam.bar.diameter() / 2.0;
            !(bearing[side.axis().other()] + d).exceeds(beam.width)
        });
        wide.clone().next()?;
        if layout.edges_from(column).any(|(_, edge)| layout.is_wall(edge)) {
            return None;
        }
        let by_depth =
            |first: &(EdgeId, Beam), second: &(EdgeId, Beam)| first.1.depth.get().total_cmp(&second.1.depth.get());
        let along = |axis: Axis| {
            let own = wide.clone().filter(|(side, ..)| side.axis() == axis);
            let is_covered = |side| own.clone().any(|it| it.0 == side) || layout.span_toward(column, side).is_zero();
            let shallowest = own.clone().map(|(_, edge, beam)| (edge, *beam)).min_by(by_depth);
            shallowest.filter(|_| axis.sides().into_iter().all(is_covered))
        };
        Axis::BOTH.into_iter().filter_map(along).max_by(by_depth)
    }
}
