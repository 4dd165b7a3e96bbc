//! The load on each column by areas: every part of the floor's load goes to the nearest column or wall.

use super::solution::Solution;
use crate::codes::Loads;
use crate::geometry::{Point, Rect, RectIndex};
use crate::model::Layout;

/// A cell that lies between two supports is shared out in so many parts each way.
const PARTS: u32 = 8;

/// In newtons, with a row for each of the layout's columns.
pub fn of_columns(layout: &Layout, solution: &Solution) -> Vec<Loads<f64>> {
    let walls = layout.framing.walls.iter().map(|wall| layout.line(*wall));
    let supports = RectIndex::new(layout.columns.iter().map(|column| Rect::at(column.center)).chain(walls));
    let mut loads = vec![Loads::default(); layout.columns.len()];
    let mesh = &solution.mesh;
    for (spot, _) in mesh.cells() {
        let cell = Rect::from_fn(|axis| mesh.range(axis, spot[axis]));
        let nearest = cell.corners().map(|corner| supports.nearest(corner));
        let parts = if nearest.iter().all(|support| *support == nearest[0]) { 1 } else { PARTS };
        let share = |part: u32| (f64::from(part) + 0.5) / f64::from(parts);
        for part in 0..parts * parts {
            let at = Point::new(
                cell.x[0] + share(part % parts) * cell.size().x,
                cell.y[0] + share(part / parts) * cell.size().y,
            );
            if let Some(column) = supports.nearest(at).and_then(|support| loads.get_mut(support)) {
                *column += solution.cell_loads[mesh.index(spot)] * (1.0 / f64::from(parts * parts));
            }
        }
    }
    loads
}
