//! The Bogner–Fox–Schmit rectangle: a conforming thin-plate element whose shape functions are products of cubics.
//!
//! Each corner has four unknowns: w, ∂w/∂x, ∂w/∂y and ∂²w/∂x∂y. Having no shear strain, it cannot lock.

use std::array::from_fn;

use crate::model::{Axis, Side, Xy};

/// A value for each of the four cubics on an interval: deflection and slope at its start, then at its end.
pub type Cubics = [f64; 4];
type Square = [Cubics; 4];

/// A value for each of an element's unknowns, in the order of [`place`].
pub type Vector = [f64; 16];
pub type Matrix = [Vector; 16];

/// Two Gauss points on the unit interval, each of weight one half: exact for cubics.
pub const GAUSS_2: [f64; 2] = [0.211_324_865_405_187_1, 0.788_675_134_594_812_9];

/// Four Gauss points on the unit interval, with their weights: exact for the product of two cubics.
pub const GAUSS_4: [(f64, f64); 4] = [
    (0.069_431_844_202_973_7, 0.173_927_422_568_726_9),
    (0.330_009_478_207_571_9, 0.326_072_577_431_273_1),
    (0.669_990_521_792_428_1, 0.326_072_577_431_273_1),
    (0.930_568_155_797_026_3, 0.173_927_422_568_726_9),
];

/// The unknown that multiplies one cubic along `axis` and one across it.
pub fn place(axis: Axis, along: usize, across: usize) -> usize {
    axis.pick(4 * along + across, 4 * across + along)
}

/// A derivative of the cubics at a share `t` of an interval of length `h`.
pub fn cubics(derivative: usize, t: f64, h: f64) -> Cubics {
    let s = 1.0 - t;
    match derivative {
        0 => [s * s * (1.0 + 2.0 * t), h * t * s * s, t * t * (3.0 - 2.0 * t), -h * t * t * s],
        1 => [-6.0 * t * s / h, s * (1.0 - 3.0 * t), 6.0 * t * s / h, t * (3.0 * t - 2.0)],
        2 => [(12.0 * t - 6.0) / (h * h), (6.0 * t - 4.0) / h, (6.0 - 12.0 * t) / (h * h), (6.0 * t - 2.0) / h],
        _ => [12.0 / h, 6.0, -12.0 / h, 6.0].map(|value| value / (h * h)),
    }
}

/// The integrals of the cubics between two shares of an interval of length `h`.
pub fn integrals([from, to]: [f64; 2], h: f64) -> Cubics {
    let [first, second] = GAUSS_2.map(|t| cubics(0, from + t * (to - from), h));
    from_fn(|cubic| (first[cubic] + second[cubic]) * (to - from) * h / 2.0)
}

/// The products of cubics in x and cubics in y.
pub fn product(cubics: Xy<Cubics>) -> Vector {
    from_fn(|unknown| cubics.x[unknown / 4] * cubics.y[unknown % 4])
}

/// Cubics along one side of an element, for the deflection there (`slope` 0) or the slope across it (1).
pub fn on_side(side: Side, slope: usize, cubics: Cubics) -> Vector {
    let across = from_fn(|cubic| if cubic == 2 * side.end() + slope { 1.0 } else { 0.0 });
    product(Xy::oriented(side.axis(), across, cubics))
}

/// The integrals over one interval from which the stiffness of plates and beams is made.
pub struct Interval {
    /// ∫ Ni·Nj
    pub values: Square,
    /// ∫ Ni'·Nj'
    pub slopes: Square,
    /// ∫ Ni''·Nj''
    pub curvatures: Square,
    /// ∫ Ni''·Nj
    mixed: Square,
}

impl Interval {
    pub fn new(h: f64) -> Self {
        let integral = |first: usize, second: usize| -> Square {
            let at = GAUSS_4.map(|(t, weight)| (cubics(first, t, h), cubics(second, t, h), weight * h));
            from_fn(|i| from_fn(|j| at.iter().map(|(left, right, weight)| left[i] * right[j] * weight).sum()))
        };
        Self { values: integral(0, 0), slopes: integral(1, 1), curvatures: integral(2, 2), mixed: integral(2, 0) }
    }
}

/// An orthotropic plate's rigidities: mx = −(Dx·w,xx + D1·w,yy) and mxy = −2·Dxy·w,xy.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rigidity {
    pub bending: Xy<f64>,
    pub coupling: f64,
    pub twisting: f64,
}

impl Rigidity {
    pub fn solid(modulus: f64, poisson: f64, thickness: f64) -> Self {
        let d = modulus * thickness.powi(3) / (12.0 * (1.0 - poisson * poisson));
        Self { bending: Xy::new(d, d), coupling: poisson * d, twisting: (1.0 - poisson) * d / 2.0 }
    }

    pub fn times(self, factor: f64) -> Self {
        Self {
            bending: Xy::from_fn(|axis| self.bending[axis] * factor),
            coupling: self.coupling * factor,
            twisting: self.twisting * factor,
        }
    }

    pub fn stiffness(self, x: &Interval, y: &Interval) -> Matrix {
        let mut matrix = [[0.0; 16]; 16];
        for (row, entries) in matrix.iter_mut().enumerate() {
            let (a, b) = (row / 4, row % 4);
            for (column, entry) in entries.iter_mut().enumerate() {
                let (c, d) = (column / 4, column % 4);
                *entry = self.bending.x * x.curvatures[a][c] * y.values[b][d]
                    + self.bending.y * x.values[a][c] * y.curvatures[b][d]
                    + self.coupling * (x.mixed[a][c] * y.mixed[d][b] + x.mixed[c][a] * y.mixed[b][d])
                    + 4.0 * self.twisting * x.slopes[a][c] * y.slopes[b][d];
            }
        }
        matrix
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The patch test: under w = a·x² + b·xy + c·y² plus a rigid motion, four unequal elements leave no force at their
    /// common node, and hold the strain energy of plate theory.
    #[test]
    fn a_patch_of_unequal_elements_holds_constant_curvature() {
        let (a, b, c) = (0.3, -0.7, 1.1);
        let lines = Xy::new([0.0, 0.4, 1.7], [0.0, 0.9, 1.1]);
        let rigidity = Rigidity::solid(12.0, 0.25, 1.0);
        let unknown = |x: f64, y: f64, slopes: (usize, usize)| match slopes {
            (0, 0) => a * x * x + b * x * y + c * y * y + 2.0 + 3.0 * x - y,
            (1, 0) => 2.0 * a * x + b * y + 3.0,
            (0, 1) => b * x + 2.0 * c * y - 1.0,
            _ => b,
        };
        let (mut at_center, mut energy) = ([0.0; 4], 0.0);
        for (i, j) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
            let (x, y) = (Interval::new(lines.x[i + 1] - lines.x[i]), Interval::new(lines.y[j + 1] - lines.y[j]));
            let shape: Vector = from_fn(|n| unknown(lines.x[i + n / 8], lines.y[j + n % 4 / 2], (n / 4 % 2, n % 2)));
            for (n, row) in rigidity.stiffness(&x, &y).iter().enumerate() {
                let force: f64 = row.iter().zip(shape).map(|(entry, value)| entry * value).sum();
                energy += force * shape[n] / 2.0;
                if (i + n / 8, j + n % 4 / 2) == (1, 1) {
                    at_center[n / 4 % 2 + 2 * (n % 2)] += force;
                }
            }
        }
        assert!(at_center.iter().all(|force| force.abs() < 1e-9), "{at_center:?}");
        // Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, the strain energy in pure bending.
        let d = 1.0 / (1.0 - 0.25 * 0.25);
        let density = d / 2.0 * ((2.0 * a + 2.0 * c).powi(2) - 2.0 * 0.75 * (4.0 * a * c - b * b));
        assert!((energy / (density * 1.7 * 1.1) - 1.0).abs() < 1e-9);
    }
}
