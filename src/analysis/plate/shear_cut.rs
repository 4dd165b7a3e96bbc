//! The force that crosses a cut, found by virtual work from the moments on both sides of it.
//!
//! A thin plate's shear is a third derivative, which is wild in narrow elements and infinite at corners. The force on a
//! width of slab is not: it is the slope of the moment across that width, plus the twisting moments at its two ends.

use std::ops::Range;

use super::cut::{Cut, Position};
use super::element::GAUSS_2;
use super::members::shape_at;
use super::solution::{ByCase, Solution, add_scaled};
use crate::model::{Axis, Xy};

/// How far to one side of a mesh line, in metres, a point is in the cell there.
const WITHIN: f64 = 1e-5;

/// A short length of a band, over which the shear is averaged with the weight of a parabola.
pub struct ShearCut<'a> {
    solution: &'a Solution,
    axis: Axis,
    stations: Vec<Station>,
}

/// A Gauss point along the band.
struct Station {
    position: Position,
    moments: Cut,
    /// Its part in a mean along the length.
    weight: f64,
    /// Its part in a slope along the length.
    slope: f64,
}

impl<'a> ShearCut<'a> {
    pub fn new(solution: &'a Solution, axis: Axis, intervals: Range<usize>, across: [f64; 2]) -> Self {
        let mesh = &solution.mesh;
        let start = mesh.lines[axis][intervals.start];
        let length = mesh.lines[axis][intervals.end] - start;
        let positions = intervals.flat_map(|interval| GAUSS_2.map(|t| Position { interval, t }));
        let station = |position: Position| {
            let share = (solution.coordinate(axis, position) - start) / length;
            let part = mesh.size(axis, position.interval) / 2.0 / length;
            Station {
                position,
                moments: solution.bending_cut(axis, position, across),
                weight: 6.0 * share * (1.0 - share) * part,
                slope: 6.0 * (2.0 * share - 1.0) * part / length,
            }
        };
        Self { solution, axis, stations: positions.map(station).collect() }
    }

    /// The mean width of slab between two bounds.
    pub fn width(&self, across: [f64; 2]) -> f64 {
        self.stations.iter().map(|station| station.weight * station.moments.width_within(across)).sum()
    }

    /// The force between two bounds. `twists` says whether the twisting moment at a bound's point counts.
    /// At a free edge it does not, since the edge itself carries as much back.
    pub fn force(&self, across: [f64; 2], twists: impl Fn(Xy<f64>, usize) -> bool) -> ByCase {
        let Self { solution, axis, .. } = *self;
        let mut force = solution.zero();
        for station in &self.stations {
            add_scaled(&mut force, &station.moments.integral(across), station.slope);
            for (end, sign) in [-1.0, 1.0].into_iter().enumerate() {
                let point = Xy::oriented(axis, solution.coordinate(axis, station.position), across[end]);
                let inside = solution.mesh.cells_at(point.shifted(axis.other(), -sign * WITHIN)).next();
                let Some((spot, cell)) = inside.filter(|(_, cell)| cell.joint.is_none() && twists(point, end)) else {
                    continue;
                };
                let twist = shape_at(&solution.mesh, spot, point, Xy::new(1, 1));
                solution.gather(
                    &mut force,
                    spot,
                    &twist,
                    -2.0 * cell.section.rigidity.twisting * sign * station.weight,
                );
            }
        }
        force
    }
}

impl Solution {
    /// Whether there is slab just past a point, on the lesser side of an axis for `end` 0 and on the greater for 1.
    pub fn goes_on_past(&self, point: Xy<f64>, axis: Axis, end: usize) -> bool {
        self.mesh.cells_at(point.shifted(axis, [-WITHIN, WITHIN][end])).next().is_some()
    }
}
