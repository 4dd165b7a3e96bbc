//! A quantity of any dimension, with the measure to show it in.

use crate::design::Amount;
use crate::units::{Measure, Quantity, System};

#[derive(Clone, Copy, Debug)]
pub struct Figure {
    /// In metres and newtons.
    pub value: f64,
    pub measure: Measure,
}

impl Figure {
    pub fn new<L, F>(quantity: Quantity<L, F>, measure: Measure) -> Self {
        Self { value: quantity.get(), measure }
    }

    /// Without its unit.
    pub fn number(self, units: System) -> String {
        // What rounding leaves of a zero would print with an exponent.
        let is_noise = (self.value / self.measure.unit(units).1).abs() < 1e-6;
        self.measure.number(if is_noise { 0.0 } else { self.value }, units)
    }

    /// With its unit, as it reads in a sentence.
    pub fn text(self, units: System) -> String {
        let unit = self.measure.label(units);
        if unit.is_empty() { self.number(units) } else { format!("{} {unit}", self.number(units)) }
    }
}

impl From<Amount> for Figure {
    fn from(amount: Amount) -> Self {
        Self { value: amount.value, measure: amount.measure }
    }
}
