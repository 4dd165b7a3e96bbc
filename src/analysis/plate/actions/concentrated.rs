//! The placed loads that are small enough to punch through the slab, alone and in groups.

use super::reader::Reader;
use crate::analysis::plate::layout::{Rect, Standing, covered, distance, support_plan};
use crate::codes::Loads;
use crate::model::{Axis, PanelId, PlacedLoad, Spread, Xy};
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

fn total(load: &PlacedLoad) -> Force {
    match load.value {
        Spread::Point(force, _) => force,
        Spread::Line(value, [from, to]) => value * ((to.x - from.x).squared() + (to.y - from.y).squared()).sqrt(),
        Spread::Patch(value, [from, to]) => value * (to.x - from.x) * (to.y - from.y),
    }
}

fn center(rect: Rect) -> Xy<f64> {
    Xy::from_fn(|axis| (rect[axis][0] + rect[axis][1]) / 2.0)
}

/// The greater of the gaps between two rectangles, each way.
fn gap(first: Rect, second: Rect) -> f64 {
    let along = |axis: Axis| (first[axis][0] - second[axis][1]).max(second[axis][0] - first[axis][1]);
    along(Axis::X).max(along(Axis::Y))
}

fn union(first: Rect, second: Rect) -> Rect {
    Xy::from_fn(|axis| [first[axis][0].min(second[axis][0]), first[axis][1].max(second[axis][1])])
}

impl Reader<'_> {
    /// Each small load, and the same with those so near that one critical section could be shorter than their two.
    pub fn concentrated(&self) -> Vec<Concentrated> {
        let loads = &self.setting.floor.placed_loads;
        let small: Vec<(usize, Rect, PanelId)> = (0..loads.len())
            .filter_map(|place| {
                let rect = covered(loads[place].value);
                Some((place, rect, self.punched_by(rect)?))
            })
            .collect();
        let mut found = Vec::new();
        for (place, rect, panel) in small.iter().copied() {
            let thickness = self.setting.panels[panel].thickness.get();
            let near = |reach: f64| small.iter().filter(move |other| gap(rect, other.1) < reach);
            let mut groups = [POINT, thickness, 2.0 * thickness]
                .map(|reach| near(reach).map(|other| other.1).fold(rect, union))
                .to_vec();
            groups.push(rect);
            groups.dedup();
            for group in groups {
                let within = small.iter().filter(|other| union(group, other.1) == group).map(|other| &loads[other.0]);
                found.push(Concentrated {
                    place,
                    panel,
                    at: Xy::from_fn(|axis| Length::new(center(group)[axis])),
                    size: Xy::from_fn(|axis| Length::new((group[axis][1] - group[axis][0]).max(POINT))),
                    loads: within.fold(Loads::default(), |sum, load| sum + Loads::of(load.kind, total(load))),
                });
            }
        }
        found
    }

    /// The panel under a load; None if it stands over a support, or is long enough to be a matter of one-way shear.
    fn punched_by(&self, rect: Rect) -> Option<PanelId> {
        let (floor, solution, at) = (self.setting.floor, self.solution, center(rect));
        let panel = solution.mesh.cells_at(at).find_map(|(_, cell)| cell.panel)?;
        let lines = solution.members.lines.keys().filter(|segment| floor.support(**segment).is_some());
        let mut supports = lines
            .map(|segment| support_plan(floor, *segment))
            .chain(solution.layout.columns.iter().map(Standing::footprint));
        let is_small = Axis::BOTH.into_iter().all(|axis| rect[axis][1] - rect[axis][0] <= self.window(panel));
        (is_small && supports.all(|support| distance(support, at) > POINT)).then_some(panel)
    }
}
