//! Quantities whose dimension is part of their type, and whose arithmetic can record itself.

use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

use typenum::{Diff, Integer, N1, N2, N3, P1, P2, P3, P4, Sum, Z0};

use super::tape::{self, Binary, Mark, Operand, Unary};
use super::{Dimension, Measure, System};

pub const INCH: f64 = 0.0254;
pub const FOOT: f64 = 0.3048;
/// In radians.
pub const DEGREE: f64 = std::f64::consts::PI / 180.0;
pub const KILOGRAM_FORCE: f64 = 9.80665;
pub const POUND: f64 = 0.453_592_37 * KILOGRAM_FORCE;

/// Values closer than this fraction are equal, so that the unit an input was typed in never tips a comparison.
pub const ROUNDING: f64 = 1e-9;

/// A value in metres and newtons, with `L` and `F` the powers of each.
///
/// While [`tape::record`] runs, arithmetic on named quantities is written down as it happens.
/// The formula shown to the user is therefore the one that was evaluated.
#[repr(Rust, packed(4))]
pub struct Quantity<L, F> {
    value: f64,
    mark: Mark,
    dimension: PhantomData<fn() -> (L, F)>,
}

pub type Ratio = Quantity<Z0, Z0>;
pub type Length = Quantity<P1, Z0>;
pub type Area = Quantity<P2, Z0>;
pub type Volume = Quantity<P3, Z0>;
pub type Inertia = Quantity<P4, Z0>;
pub type Force = Quantity<Z0, P1>;
pub type Moment = Quantity<P1, P1>;
pub type MomentPerWidth = Force;
pub type LineLoad = Quantity<N1, P1>;
pub type Stress = Quantity<N2, P1>;
pub type AreaLoad = Stress;
/// A deflection times the flexural rigidity EI that resists it.
pub type Bending = Quantity<P3, P1>;
pub type UnitWeight = Quantity<N3, P1>;

pub const fn millimetres(value: f64) -> Length {
    Length::new(value * 1e-3)
}

pub const fn ratio(value: f64) -> Ratio {
    Ratio::new(value)
}

impl<L, F> Quantity<L, F> {
    pub const ZERO: Self = Self::new(0.0);

    pub const fn new(value: f64) -> Self {
        Self::marked(value, Mark::NONE)
    }

    const fn marked(value: f64, mark: Mark) -> Self {
        Self { value, mark, dimension: PhantomData }
    }

    /// The value in metres and newtons.
    pub const fn get(self) -> f64 {
        self.value
    }

    /// Where the value's working is recorded, if it is.
    pub const fn mark(self) -> Mark {
        self.mark
    }

    /// The value without its working.
    pub const fn plain(self) -> Self {
        Self::new(self.value)
    }

    pub fn is_zero(self) -> bool {
        self.get() == 0.0
    }

    /// Whether this is greater than `limit` by more than rounding.
    pub fn exceeds(self, limit: Self) -> bool {
        self.get() - limit.get() > ROUNDING * limit.get().abs()
    }

    /// Whether this equals `other` but for rounding.
    pub fn matches(self, other: Self) -> bool {
        !self.exceeds(other) && !other.exceeds(self)
    }

    /// The greater of the two, with its own working and no trace of the other.
    pub fn or_greater(self, other: Self) -> Self {
        if other.get() > self.get() { other } else { self }
    }

    /// The lesser of the two, with its own working and no trace of the other.
    pub fn or_lesser(self, other: Self) -> Self {
        if other.get() < self.get() { other } else { self }
    }

    /// Makes this a step of the working: `symbol = formula = numbers = value`.
    #[inline]
    pub fn named(self, symbol: &'static str, measure: Measure, title: &'static str) -> Self {
        Self::marked(self.value, tape::step(self.mark, self.value, symbol, measure, title))
    }

    /// Adds the clause to the step just named.
    #[inline]
    pub fn cite(self, clause: impl fmt::Display) -> Self {
        tape::amend(self.mark, |step, _| step.clause = Some(clause.to_string()));
        self
    }

    /// Adds a remark to the step just named. `text` runs only while working is recorded.
    #[inline]
    pub fn note<S: Into<String>>(self, text: impl FnOnce(System) -> S) -> Self {
        tape::amend(self.mark, |step, system| step.notes.push(text(system).into()));
        self
    }

    /// Says that the step just named rests on `other`, which its formula does not show.
    #[inline]
    pub fn using<L2, F2>(self, other: Quantity<L2, F2>) -> Self {
        tape::amend(self.mark, |step, _| step.uses.push(other.mark));
        self
    }
}

impl<L: Integer, F: Integer> Quantity<L, F> {
    fn operand(self) -> Operand {
        Operand { value: self.value, mark: self.mark, dimension: Dimension::new(L::I8, F::I8) }
    }

    #[inline]
    fn binary<L2: Integer, F2: Integer, L3, F3>(
        self,
        operator: Binary,
        other: Quantity<L2, F2>,
        value: f64,
    ) -> Quantity<L3, F3> {
        // The flag comes first: one test of it then serves for a whole formula.
        if !tape::is_recording() || (self.mark.is_none() && other.mark.is_none()) {
            return Quantity::new(value);
        }
        Quantity::marked(value, tape::binary(operator, self.operand(), other.operand()))
    }

    #[inline]
    fn unary<L2, F2>(self, operator: Unary, value: f64) -> Quantity<L2, F2> {
        if !tape::is_recording() || self.mark.is_none() {
            Quantity::new(value)
        } else {
            Quantity::marked(value, tape::unary(operator, self.mark))
        }
    }

    pub fn min(self, other: Self) -> Self {
        self.binary(Binary::Min, other, self.get().min(other.get()))
    }

    pub fn max(self, other: Self) -> Self {
        self.binary(Binary::Max, other, self.get().max(other.get()))
    }

    pub fn abs(self) -> Self {
        if self.get() < 0.0 { self.unary(Unary::Abs, -self.get()) } else { self }
    }

    pub fn squared(self) -> Quantity<Sum<L, L>, Sum<F, F>>
    where
        L: Add<L>,
        F: Add<F>,
    {
        self.unary(Unary::Square, self.get() * self.get())
    }

    /// The greatest multiple of `step` that does not exceed this.
    pub fn round_down(self, step: Self) -> Self {
        self.binary(Binary::RoundDown, step, (self.get() / step.get() + ROUNDING).floor() * step.get())
    }

    /// The least multiple of `step` that this does not exceed.
    pub fn round_up(self, step: Self) -> Self {
        self.binary(Binary::RoundUp, step, (self.get() / step.get() - ROUNDING).ceil() * step.get() + 0.0)
    }
}

impl<L: Integer + Add<P1>, F: Integer> Quantity<L, F> {
    /// A value per unit width as the total on a strip one unit wide, which has the same number.
    pub fn on_unit_strip(self) -> Quantity<Sum<L, P1>, F> {
        Quantity::marked(self.value, self.mark)
    }
}

impl<L: Integer + Sub<P1>, F: Integer> Quantity<L, F> {
    /// The total on a strip one unit wide as a value per unit width.
    pub fn per_unit_width(self) -> Quantity<Diff<L, P1>, F> {
        Quantity::marked(self.value, self.mark)
    }
}

impl Ratio {
    pub fn sqrt(self) -> Self {
        self.unary(Unary::Root, self.get().sqrt())
    }

    pub fn cbrt(self) -> Self {
        self.unary(Unary::CubeRoot, self.get().cbrt())
    }

    pub fn cubed(self) -> Self {
        self.unary(Unary::Cube, self.get() * self.get() * self.get())
    }

    pub fn powf(self, power: f64) -> Self {
        self.binary(Binary::Power, ratio(power), self.get().powf(power))
    }
}

impl Length {
    pub fn cubed(self) -> Volume {
        self.unary(Unary::Cube, self.get() * self.get() * self.get())
    }

    pub fn fourth(self) -> Inertia {
        self.binary(Binary::Power, ratio(4.0), self.get().powi(4))
    }
}

impl Area {
    pub fn sqrt(self) -> Length {
        self.unary(Unary::Root, self.get().sqrt())
    }
}

impl Volume {
    pub fn cbrt(self) -> Length {
        self.unary(Unary::CubeRoot, self.get().cbrt())
    }
}

impl Stress {
    /// The root of the sum of the squares.
    pub fn hypot(self, other: Self) -> Self {
        (self.squared() + other.squared()).unary(Unary::Root, self.get().hypot(other.get()))
    }

    /// The codes' √f'c: the root of the number of MPa or psi, read as a stress in the same unit.
    pub fn root(self, system: System) -> Self {
        let unit = Measure::Stress.unit(system).1;
        Self::new((self.get() / unit).sqrt() * unit)
    }
}

impl<L, F> Clone for Quantity<L, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L, F> Copy for Quantity<L, F> {}

impl<L, F> Default for Quantity<L, F> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<L, F> fmt::Debug for Quantity<L, F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(out)
    }
}

impl<L, F> PartialEq for Quantity<L, F> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<L, F> PartialOrd for Quantity<L, F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.get().partial_cmp(&other.get())
    }
}

impl<L: Integer, F: Integer> Neg for Quantity<L, F> {
    type Output = Self;
    fn neg(self) -> Self {
        self.unary(Unary::Negate, 0.0 - self.get())
    }
}

impl<L: Integer, F: Integer> AddAssign for Quantity<L, F> {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<L: Integer, F: Integer> std::iter::Sum for Quantity<L, F> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

macro_rules! additive {
    ($trait:ident, $method:ident, $operator:ident) => {
        impl<L: Integer, F: Integer> $trait for Quantity<L, F> {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                self.binary(Binary::$operator, other, self.get().$method(other.get()))
            }
        }

        impl $trait<f64> for Ratio {
            type Output = Self;
            fn $method(self, other: f64) -> Self {
                self.$method(ratio(other))
            }
        }

        impl $trait<Ratio> for f64 {
            type Output = Ratio;
            fn $method(self, other: Ratio) -> Ratio {
                ratio(self).$method(other)
            }
        }
    };
}

macro_rules! multiplicative {
    ($trait:ident, $method:ident, $operator:ident, $powers:ident) => {
        impl<L: Integer + $powers<L2>, F: Integer + $powers<F2>, L2: Integer, F2: Integer> $trait<Quantity<L2, F2>>
            for Quantity<L, F>
        {
            type Output = Quantity<<L as $powers<L2>>::Output, <F as $powers<F2>>::Output>;
            #[inline]
            fn $method(self, other: Quantity<L2, F2>) -> Self::Output {
                self.binary(Binary::$operator, other, self.get().$method(other.get()))
            }
        }

        impl<L: Integer, F: Integer> $trait<f64> for Quantity<L, F> {
            type Output = Self;
            #[inline]
            fn $method(self, other: f64) -> Self {
                self.binary(Binary::$operator, ratio(other), self.get().$method(other))
            }
        }

        impl<L: Integer, F: Integer> $trait<Quantity<L, F>> for f64
        where
            Z0: $powers<L> + $powers<F>,
        {
            type Output = Quantity<<Z0 as $powers<L>>::Output, <Z0 as $powers<F>>::Output>;
            #[inline]
            fn $method(self, other: Quantity<L, F>) -> Self::Output {
                ratio(self).binary(Binary::$operator, other, self.$method(other.get()))
            }
        }
    };
}

additive!(Add, add, Add);
additive!(Sub, sub, Subtract);
multiplicative!(Mul, mul, Multiply, Add);
multiplicative!(Div, div, Divide, Sub);
