//! Moments and shears along a straight cut across a strip of slab.

use super::element::{GAUSS_2, cubics, place};
use super::mesh::Spot;
use super::pattern::{Arrangement, Patterns};
use super::solution::{ByCase, Solution, add_scaled, dot};
use crate::geometry::overlap;
use crate::model::{Axis, Xy};
use crate::working::greatest;

/// A place along a span: a mesh interval and a share of it. On a mesh line, the interval says which side is meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub interval: usize,
    pub t: f64,
}

/// Effects per unit width at points along a cut. Holes and columns leave gaps in it.
pub struct Cut {
    /// The part of its length that each Gauss point stands for.
    samples: Vec<[f64; 2]>,
    /// For each sample, each effect under each case.
    values: Vec<f64>,
    cases: usize,
    effects: usize,
    /// The length of it that lies within columns.
    pub hidden: f64,
}

/// The mean of an effect over part of a cut, under the arrangement that makes it greatest.
#[derive(Clone, Copy, Debug)]
pub struct Mean {
    /// Per unit width.
    pub value: f64,
    /// The same without Wood and Armer's allowance for twisting.
    pub plain: f64,
    /// The bounds between which it was taken.
    pub across: [f64; 2],
    /// Whether it was taken over less than the whole cut, so as to keep a local peak.
    pub is_local: bool,
    pub arrangement: Arrangement,
}

/// Wood and Armer's design moment for the bars that resist `along`, on the face that positive moments stretch.
pub fn wood_armer(along: f64, across: f64, twist: f64) -> f64 {
    let twist = twist.abs();
    let moment = if across + twist < 0.0 { along + twist * twist / -across } else { along + twist };
    moment.max(0.0)
}

/// Ranges as long as a `window`, a quarter of it apart, from one end of a run to the other. A shorter run is the only one.
pub fn windows([start, end]: [f64; 2], window: f64) -> impl Iterator<Item = [f64; 2]> {
    let length = window.min(end - start);
    let room = (end - start - window).max(0.0);
    let steps = (4.0 * room / window - 1e-6).ceil().max(0.0);
    let from = move |step: usize| start + room * step as f64 / steps.max(1.0);
    (0..=steps as usize).map(move |step| [from(step), from(step) + length])
}

impl Solution {
    pub fn coordinate(&self, axis: Axis, position: Position) -> f64 {
        self.mesh.lines[axis][position.interval] + position.t * self.mesh.size(axis, position.interval)
    }

    /// A cut whose effects are the moment along `axis`, the moment across it and the twisting moment.
    pub fn moment_cut(&self, axis: Axis, position: Position, across: [f64; 2]) -> Cut {
        self.cut(axis, position, across, |spot| {
            let rigidity = self.rigidity(spot);
            let (along, other) = (rigidity.bending[axis], rigidity.bending[axis.other()]);
            [
                [(2, 0, -along), (0, 2, -rigidity.coupling)],
                [(2, 0, -rigidity.coupling), (0, 2, -other)],
                [(1, 1, -2.0 * rigidity.twisting), (0, 0, 0.0)],
            ]
        })
    }

    /// A cut whose effect is the moment along `axis` alone.
    pub fn bending_cut(&self, axis: Axis, position: Position, across: [f64; 2]) -> Cut {
        self.cut(axis, position, across, |spot| {
            let rigidity = self.rigidity(spot);
            [[(2, 0, -rigidity.bending[axis]), (0, 2, -rigidity.coupling)]]
        })
    }

    /// A cut whose effect is the shear at an interval's middle, where the element gives it best.
    pub fn shear_cut(&self, axis: Axis, interval: usize, across: [f64; 2]) -> Cut {
        self.cut(axis, Position { interval, t: 0.5 }, across, |spot| {
            let rigidity = self.rigidity(spot);
            [[(3, 0, -rigidity.bending[axis]), (1, 2, -rigidity.coupling - 2.0 * rigidity.twisting)]]
        })
    }

    /// Each effect is a sum of derivatives of the deflection: an order along, an order across and a factor.
    fn cut<const EFFECTS: usize>(
        &self,
        axis: Axis,
        position: Position,
        across: [f64; 2],
        terms: impl Fn(Spot) -> [[(usize, usize, f64); 2]; EFFECTS],
    ) -> Cut {
        let (mesh, cases, other) = (&self.mesh, self.cases.len(), axis.other());
        let along: [_; 4] = std::array::from_fn(|order| cubics(order, position.t, mesh.size(axis, position.interval)));
        let mut cut = Cut { samples: Vec::new(), values: Vec::new(), cases, effects: EFFECTS, hidden: 0.0 };
        let mut traces = vec![0.0; 16 * cases];
        for interval in mesh.touching(other, across) {
            let spot = Xy::oriented(axis, position.interval, interval);
            let is_slab = mesh.cell(spot).is_some_and(|cell| cell.joint.is_none());
            let Some([from, to]) = overlap(across, mesh.range(other, interval)) else { continue };
            if !is_slab {
                cut.hidden += self.joint(spot).map_or(0.0, |_| to - from);
                continue;
            }
            // The cubic across the cut of each derivative along it.
            traces.fill(0.0);
            let terms = terms(spot);
            let is_used = |order: usize| terms.iter().flatten().any(|term| term.0 == order && term.2 != 0.0);
            for (trace, values) in traces.chunks_mut(cases).enumerate().filter(|(trace, _)| is_used(trace / 4)) {
                for (cubic, share) in along[trace / 4].into_iter().enumerate().filter(|(_, share)| *share != 0.0) {
                    add_scaled(values, self.unknown(spot, place(axis, cubic, trace % 4)), share);
                }
            }
            let middle = (from + to) / 2.0;
            for (t, range) in GAUSS_2.into_iter().zip([[from, middle], [middle, to]]) {
                let t = mesh.share(other, interval, from + t * (to - from));
                cut.samples.push(range);
                for effect in terms {
                    let start = cut.values.len();
                    cut.values.resize(start + cases, 0.0);
                    for (order, order_across, factor) in effect.into_iter().filter(|term| term.2 != 0.0) {
                        for (cubic, share) in
                            cubics(order_across, t, mesh.size(other, interval)).into_iter().enumerate()
                        {
                            add_scaled(
                                &mut cut.values[start..],
                                &traces[(4 * order + cubic) * cases..],
                                factor * share,
                            );
                        }
                    }
                }
            }
        }
        cut
    }
}

impl Cut {
    fn effect(&self, sample: usize, effect: usize) -> &[f64] {
        &self.values[(sample * self.effects + effect) * self.cases..][..self.cases]
    }

    /// The samples within two bounds, each with the length of it that is.
    fn within(&self, across: [f64; 2]) -> impl Iterator<Item = (usize, f64)> {
        let part =
            move |(index, sample): (usize, &[f64; 2])| overlap(*sample, across).map(|[from, to]| (index, to - from));
        self.samples.iter().enumerate().filter_map(part)
    }

    /// The integral of the first effect between two bounds.
    pub fn integral(&self, across: [f64; 2]) -> ByCase {
        let mut total = vec![0.0; self.cases];
        self.within(across).for_each(|(sample, width)| add_scaled(&mut total, self.effect(sample, 0), width));
        total
    }

    /// The integral of the first effect along the whole cut.
    pub fn total(&self) -> ByCase {
        self.integral([f64::NEG_INFINITY, f64::INFINITY])
    }

    /// The length of slab between two bounds.
    pub fn width_within(&self, across: [f64; 2]) -> f64 {
        self.within(across).map(|(_, width)| width).sum()
    }

    pub fn width(&self) -> f64 {
        self.samples.iter().map(|sample| sample[1] - sample[0]).sum()
    }

    /// The greatest mean of `sign` times the first effect, over the whole cut or over a part of it that reaches into
    /// one of the `zones`. A part is as long as the `window`, and at least half of it is slab.
    ///
    /// None if the cut meets no slab.
    pub fn mean(&self, patterns: Patterns, sign: f64, window: f64, zones: &[[f64; 2]]) -> Option<Mean> {
        let whole = [self.samples.first()?[0], self.samples.last()?[1]];
        let parts = (!zones.is_empty()).then(|| self.windows(window)).into_iter().flatten();
        let parts = parts.filter(|part| {
            zones.iter().any(|zone| overlap(*zone, *part).is_some()) && self.width_within(*part) >= window / 2.0
        });
        let means = [whole].into_iter().chain(parts).filter_map(|across| self.mean_within(patterns, sign, across));
        greatest(means, |mean| sign * mean.value).map(|mean| Mean { is_local: mean.across != whole, ..mean })
    }

    /// A small hole does not break a run of slab.
    fn windows(&self, window: f64) -> impl Iterator<Item = [f64; 2]> {
        let runs = self.samples.chunk_by(move |first, second| second[0] - first[1] < window / 3.0);
        runs.flat_map(move |run| windows([run[0][0], run[run.len() - 1][1]], window))
    }

    fn mean_within(&self, patterns: Patterns, sign: f64, across: [f64; 2]) -> Option<Mean> {
        let (total, width) = (self.integral(across), self.width_within(across));
        let mean = |arrangement: Arrangement| {
            let factors = arrangement.factors(patterns.solution);
            let plain = dot(&factors, &total) / width;
            let design = |(sample, width): (usize, f64)| {
                let [along, across, twist] = [0, 1, 2].map(|effect| sign * dot(&factors, self.effect(sample, effect)));
                sign * wood_armer(along, across, twist) * width
            };
            let value = if self.effects == 3 { self.within(across).map(design).sum::<f64>() / width } else { plain };
            Mean { value, plain, across, is_local: false, arrangement }
        };
        greatest(patterns.candidates(&total, sign).map(mean), |mean| sign * mean.value).filter(|_| width > 0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::wood_armer;

    // Wood, "The reinforcement of slabs in accordance with a pre-determined field of moments", 1968: the three cases.
    #[test]
    fn twisting_adds_to_the_design_moment() {
        assert_eq!(wood_armer(10.0, 4.0, -3.0), 13.0);
        assert_eq!(wood_armer(10.0, -9.0, 3.0), 11.0);
        assert_eq!(wood_armer(-5.0, 4.0, 3.0), 0.0);
    }
}
