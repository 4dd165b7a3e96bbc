//! The placed loads that are small enough to punch through the slab, alone and in groups.

use super::reader::Reader;
use crate::codes::Loads;
use crate::geometry::Rect;
use crate::model::{Axis, PanelId, Xy};
use crate::units::{Force, Length};

/// The size in metres that a load has where it states none.
const POINT: f64 = 1e-6;

/// All the small loads within a rectangle.
#[derive(Clone, Debug)]
pub struct Concentrated {
    /// The place of one of them in the floor's placed loads.
    pub place: usize,
    pub panel: PanelId,
    pub at: Xy<Length>,
    pub size: Xy<Length>,
    pub loads: Loads<Force>,
}

/// The greater of the gaps between two rectangles, each way.
fn gap(first: Rect, second: Rect) -> f64 {
    let along = |axis: Axis| (first[axis][0] - second[axis][1]).max(second[axis][0] - first[axis][1]);
    along(Axis::X).max(along(Axis::Y))
}

impl Reader<'_> {
    /// Each small load, and the same with those so near that one critical section could be shorter than their two.
    pub fn concentrated(&self) -> Vec<Concentrated> {
        let loads = &self.setting.floor.placed_loads;
        let small: Vec<(usize, Rect, PanelId)> = (0..loads.len())
            .filter_map(|place| {
                let rect = loads[place].value.bounds();
                Some((place, rect, self.punched_by(rect)?))
            })
            .collect();
        let mut found = Vec::new();
        for (place, rect, panel) in small.iter().copied() {
            let thickness = self.setting.panels[panel].thickness.get();
            let near = |reach: f64| small.iter().filter(move |other| gap(rect, other.1) < reach);
            let mut groups = [POINT, thickness, 2.0 * thickness]
                .map(|reach| near(reach).map(|other| other.1).fold(rect, Rect::union))
                .to_vec();
            groups.push(rect);
            groups.dedup();
            for group in groups {
                let within = small.iter().filter(|other| group.union(other.1) == group).map(|other| &loads[other.0]);
                found.push(Concentrated {
                    place,
                    panel,
                    at: Xy::from_fn(|axis| Length::new(group.center()[axis])),
                    size: Xy::from_fn(|axis| Length::new((group[axis][1] - group[axis][0]).max(POINT))),
                    loads: within.fold(Loads::default(), |sum, load| sum + Loads::of(load.kind, load.value.total())),
                });
            }
        }
        found
    }

    /// The panel under a load; None if it stands over a support, or is long enough to be a matter of one-way shear.
    fn punched_by(&self, rect: Rect) -> Option<PanelId> {
        let (floor, solution, at) = (self.setting.floor, self.solution, rect.center());
        let panel = solution.mesh.cells_at(at).find_map(|(_, cell)| cell.panel)?;
        let lines = solution.members.lines.keys().filter(|edge| floor.layout.support(**edge).is_some());
        let mut supports = lines
            .map(|edge| floor.layout.support_plan(*edge))
            .chain(solution.shape.columns.iter().map(|(_, column)| column.footprint()));
        let is_small = Axis::BOTH.into_iter().all(|axis| rect[axis][1] - rect[axis][0] <= self.window(panel));
        (is_small && supports.all(|support| support.distance(at) > POINT)).then_some(panel)
    }
}
