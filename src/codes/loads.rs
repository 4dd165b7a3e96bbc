//! Kinds of load, and their combinations.

use std::ops::{Add, AddAssign, Index, IndexMut, Mul, Sub};

use super::{Code, Edition};
use crate::units::significant;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum LoadKind {
    Dead,
    Live,
    Roof,
    Snow,
}

impl LoadKind {
    pub const ALL: [Self; 4] = [Self::Dead, Self::Live, Self::Roof, Self::Snow];

    pub fn word(self) -> &'static str {
        ["dead", "live", "roof", "snow"][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["D", "L", "Lr", "S"][self as usize]
    }
}

/// A service value for each kind of load.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Loads<T>(pub [T; 4]);

impl<T: Copy + Default> Loads<T> {
    pub fn of(kind: LoadKind, value: T) -> Self {
        let mut loads = Self::default();
        loads[kind] = value;
        loads
    }

    pub fn dead(&self) -> T {
        self[LoadKind::Dead]
    }

    #[inline]
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Loads<U> {
        let [dead, live, roof, snow] = self.0;
        Loads([change(dead), change(live), change(roof), change(snow)])
    }
}

impl<T: Copy + Default + PartialOrd + Add<Output = T>> Loads<T> {
    /// The service live load: the floor's, with the greater of roof and snow load, which never act together.
    pub fn live(&self) -> T {
        let [_, live, roof, snow] = self.0;
        live + if snow > roof { snow } else { roof }
    }
}

impl<T> Index<LoadKind> for Loads<T> {
    type Output = T;
    fn index(&self, kind: LoadKind) -> &T {
        &self.0[kind as usize]
    }
}

impl<T> IndexMut<LoadKind> for Loads<T> {
    fn index_mut(&mut self, kind: LoadKind) -> &mut T {
        &mut self.0[kind as usize]
    }
}

impl<T: Copy + Add<Output = T>> Add for Loads<T> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|kind| self.0[kind] + other.0[kind]))
    }
}

impl<T: Copy + Sub<Output = T>> Sub for Loads<T> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|kind| self.0[kind] - other.0[kind]))
    }
}

impl<T: Copy + Add<Output = T>> AddAssign for Loads<T> {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<T: Copy + Mul<U>, U: Copy> Mul<U> for Loads<T> {
    type Output = Loads<T::Output>;
    #[inline]
    fn mul(self, factor: U) -> Self::Output {
        Loads(self.0.map(|load| load * factor))
    }
}

/// The factors of one combination.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Combination(pub Loads<f64>);

/// The part of a factored load that is always there, and the part that comes and goes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Factored<T> {
    pub dead: T,
    pub live: T,
}

impl<T: Add<Output = T>> Factored<T> {
    pub fn total(self) -> T {
        self.dead + self.live
    }
}

impl Combination {
    pub fn apply<T: Copy + Default + PartialEq + Add<Output = T>>(self, loads: &Loads<T>) -> Factored<T>
    where
        f64: Mul<T, Output = T>,
    {
        let term = |kind: LoadKind| if loads[kind] == T::default() { T::default() } else { self.0[kind] * loads[kind] };
        Factored {
            dead: term(LoadKind::Dead),
            live: term(LoadKind::Live) + term(LoadKind::Roof) + term(LoadKind::Snow),
        }
    }

    /// `1.2D + 1.6L`.
    pub fn name(self) -> String {
        let term = |kind: LoadKind| match self.0[kind] {
            1.0 => kind.symbol().to_owned(),
            factor => format!("{}{}", significant(factor, 3), kind.symbol()),
        };
        LoadKind::ALL.into_iter().filter(|kind| self.0[*kind] != 0.0).map(term).collect::<Vec<_>>().join(" + ")
    }
}

impl Code {
    /// The share of the dead load that counts against uplift (ACI 318-19 Eq. 5.3.1f).
    pub const RESISTING_DEAD: f64 = 0.9;

    /// The gravity combinations that could govern where the kinds marked in `present` act.
    ///
    /// Live load beside a governing roof load keeps its factor of 1.0, since the occupancy that allows 0.5 is not known.
    pub fn combinations(self, present: Loads<bool>) -> Vec<Combination> {
        let (snow, companion_snow) = if self.edition == Edition::Aci25 { (1.0, 0.3) } else { (1.6, 0.5) };
        let rows: &[[f64; 4]] = match self.edition {
            _ if self.is_working_stress() => &[[1.0, 1.0, 1.0, 0.0], [1.0, 1.0, 0.0, 1.0]],
            Edition::Aci63 => &[[1.5, 1.8, 1.8, 0.0], [1.5, 1.8, 0.0, 1.8]],
            _ => &[
                [1.2, 1.6, 0.5, 0.0],
                [1.2, 1.6, 0.0, companion_snow],
                [1.2, 1.0, 1.6, 0.0],
                [1.2, 1.0, 0.0, snow],
                [1.4, 0.0, 0.0, 0.0],
            ],
        };
        let acting = |row: &[f64; 4]| -> [f64; 4] {
            std::array::from_fn(|kind| if kind == 0 || present.0[kind] { row[kind] } else { 0.0 })
        };
        let rows: Vec<[f64; 4]> = rows.iter().map(acting).collect();
        let covers = |by: usize, row: usize| {
            (0..4).all(|kind| rows[by][kind] >= rows[row][kind]) && (rows[by] != rows[row] || by < row)
        };
        let needed = (0..rows.len()).filter(|row| !(0..rows.len()).any(|by| covers(by, *row)));
        needed.map(|row| Combination(Loads(rows[row]))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codes::Basis;
    use crate::units::System;

    fn names(edition: Edition, present: [bool; 4]) -> Vec<String> {
        let code = Code::new(edition, System::Si, Basis::Strength);
        code.combinations(Loads(present)).into_iter().map(Combination::name).collect()
    }

    // ACI 318-19 and 318-25 Table 5.3.1; ACI 318-63 1506.
    #[test]
    fn only_combinations_that_can_govern_are_kept() {
        assert_eq!(names(Edition::Aci19, [true, true, false, false]), ["1.2D + 1.6L", "1.4D"]);
        assert_eq!(names(Edition::Aci19, [true, false, false, true]), ["1.2D + 1.6S", "1.4D"]);
        assert_eq!(names(Edition::Aci25, [true, true, false, true]), ["1.2D + 1.6L + 0.3S", "1.2D + L + S", "1.4D"]);
        assert_eq!(names(Edition::Aci63, [true, true, false, false]), ["1.5D + 1.8L"]);
    }
}
