//! Structural mechanics for the tests to compare with, by other routes than the program's. Any consistent units serve.

/// A T section, or with `web` equal to `width` a rectangle.
#[derive(Clone, Copy)]
pub struct Tee {
    pub width: f64,
    pub flange: f64,
    pub web: f64,
    pub height: f64,
}

impl Tee {
    pub fn rectangle(width: f64, height: f64) -> Self {
        Self { width, flange: height, web: width, height }
    }

    /// ∫ yⁿ dA over the concrete above `depth`, with y measured up from there.
    fn above(self, depth: f64, n: i32) -> f64 {
        let below_flange = (depth - self.flange).max(0.0);
        (self.width * depth.powi(n + 1) - (self.width - self.web) * below_flange.powi(n + 1)) / f64::from(n + 1)
    }

    /// From the bottom face.
    pub fn centroid(self) -> f64 {
        self.above(self.height, 1) / self.above(self.height, 0)
    }

    pub fn inertia(self) -> f64 {
        self.above(self.height, 2) - self.above(self.height, 0) * self.centroid().powi(2)
    }

    /// The depth of the elastic neutral axis and the cracked inertia, with n·As at `d`.
    pub fn cracked(self, transformed: f64, d: f64) -> (f64, f64) {
        let axis = root(0.0, d, |depth| self.above(depth, 1) - transformed * (d - depth));
        (axis, self.above(axis, 2) + transformed * (d - axis).powi(2))
    }

    /// The depth of the stress block that balances the steel's `force` at `d`, and the nominal moment.
    pub fn nominal(self, fc: f64, force: f64, d: f64) -> (f64, f64) {
        let block = root(0.0, d, |depth| 0.85 * fc * self.above(depth, 0) - force);
        (block, force * (d - block) + 0.85 * fc * self.above(block, 1))
    }
}

/// Where a rising function is zero, by bisection.
pub fn root(mut low: f64, mut high: f64, function: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        if function(middle) < 0.0 { low = middle } else { high = middle }
    }
    low
}

/// ACI 318-14 24.2.3.5.
pub fn branson(moment: f64, cracking: f64, gross: f64, cracked: f64) -> f64 {
    cracked + (cracking / moment).powi(3).min(1.0) * (gross - cracked)
}

/// ACI 318-14 8.10.5.2b.
pub fn torsion(a: f64, b: f64) -> f64 {
    let (x, y) = (a.min(b), a.max(b));
    x.powi(3) * y / 3.0 - 0.21 * x.powi(4)
}

/// A straight beam, solved by the stiffness method with an element between each two cuts.
pub struct Beam<'a> {
    /// Its ends, and every place where the section or the load changes or a deflection is wanted.
    pub cuts: Vec<f64>,
    /// Each with its stiffness in rotation.
    pub supports: Vec<(f64, f64)>,
    pub rigidity: &'a dyn Fn(f64) -> f64,
}

pub struct Solved {
    cuts: Vec<f64>,
    /// Down, and clockwise, at each cut.
    motions: Vec<f64>,
    /// For each element: its load, and the shear and sagging moment at its start.
    starts: Vec<[f64; 3]>,
}

const NEAR: f64 = 1e-7;

impl Beam<'_> {
    /// Under a load for each unit of length, and point loads with their places.
    pub fn solve(&self, load: &dyn Fn(f64) -> f64, points: &[(f64, f64)]) -> Solved {
        let mut cuts = self.cuts.clone();
        cuts.extend(self.supports.iter().chain(points).map(|(at, _)| *at));
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|a, b| (*a - *b).abs() < NEAR);
        let element = |index: usize| {
            let (l, middle) = (cuts[index + 1] - cuts[index], (cuts[index] + cuts[index + 1]) / 2.0);
            let (k, w) = ((self.rigidity)(middle) / l.powi(3), load(middle));
            let rows = [
                [12.0, 6.0 * l, -12.0, 6.0 * l],
                [6.0 * l, 4.0 * l * l, -6.0 * l, 2.0 * l * l],
                [-12.0, -6.0 * l, 12.0, -6.0 * l],
                [6.0 * l, 2.0 * l * l, -6.0 * l, 4.0 * l * l],
            ];
            (
                rows.map(|row| row.map(|entry| k * entry)),
                [l / 2.0, l * l / 12.0, l / 2.0, -l * l / 12.0].map(|f| w * f),
                w,
            )
        };
        let size = 2 * cuts.len();
        let mut rows = vec![vec![0.0; size + 1]; size];
        for index in 0..cuts.len() - 1 {
            let (stiffness, forces, _) = element(index);
            for (row, (entries, force)) in rows[2 * index..].iter_mut().zip(stiffness.iter().zip(forces)) {
                row[2 * index..].iter_mut().zip(entries).for_each(|(sum, entry)| *sum += entry);
                row[size] += force;
            }
        }
        for (at, force) in points {
            rows[2 * place(&cuts, *at)][size] += force;
        }
        for (at, spring) in &self.supports {
            let row = 2 * place(&cuts, *at);
            rows[row].fill(0.0);
            rows[row][row] = 1.0;
            rows[row + 1][row + 1] += spring;
        }
        let motions = eliminate(rows);
        let start = |index: usize| {
            let (stiffness, forces, w) = element(index);
            let end = |row: usize| dot(&stiffness[row], &motions[2 * index..]) - forces[row];
            [w, -end(0), end(1)]
        };
        let starts = (0..cuts.len() - 1).map(start).collect();
        Solved { cuts, motions, starts }
    }
}

fn place(cuts: &[f64], at: f64) -> usize {
    cuts.iter().position(|cut| (cut - at).abs() < NEAR).unwrap()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Gauss's elimination, on rows that end with their right-hand sides.
fn eliminate(mut rows: Vec<Vec<f64>>) -> Vec<f64> {
    let size = rows.len();
    for pivot in 0..size {
        let (done, rest) = rows.split_at_mut(pivot + 1);
        for row in rest.iter_mut().filter(|row| row[pivot] != 0.0) {
            let factor = row[pivot] / done[pivot][pivot];
            row.iter_mut().zip(&done[pivot]).for_each(|(entry, above)| *entry -= factor * above);
        }
    }
    let mut unknowns = vec![0.0; size];
    for (index, row) in rows.iter().enumerate().rev() {
        unknowns[index] = (row[size] - dot(row, &unknowns)) / row[index];
    }
    unknowns
}

impl Solved {
    /// The shear and the sagging moment just past `at`, or with a negative `side` just before it.
    pub fn at(&self, at: f64, side: f64) -> (f64, f64) {
        let passed = self.cuts.partition_point(|cut| *cut < at + side * NEAR);
        let Some([load, shear, moment]) = passed.checked_sub(1).and_then(|index| self.starts.get(index)) else {
            return (0.0, 0.0);
        };
        let x = at - self.cuts[passed - 1];
        (shear - load * x, moment + shear * x - load * x * x / 2.0)
    }

    /// The force on a support, and the clockwise moment that the beam puts on it.
    pub fn reaction(&self, at: f64) -> (f64, f64) {
        let (before, after) = (self.at(at, -1.0), self.at(at, 1.0));
        (after.0 - before.0, before.1 - after.1)
    }

    /// The greatest sagging moment between two places.
    pub fn peak(&self, from: f64, to: f64) -> f64 {
        self.at(root(from, to, |at| -self.at(at, 0.0).0), 0.0).1
    }

    pub fn deflection(&self, at: f64) -> f64 {
        self.motions[2 * place(&self.cuts, at)]
    }
}

/// The greatest of an effect over some states of load.
pub fn greatest(states: &[Solved], effect: impl Fn(&Solved) -> f64) -> f64 {
    states.iter().map(effect).fold(f64::MIN, f64::max)
}
