//! An axis that ends on round numbers.

use crate::units::significant;

pub struct Axis {
    least: f64,
    most: f64,
    /// Each with its label.
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// An axis that holds all the values, in steps of 1, 2 or 5 times a power of ten.
    pub fn holding(values: impl Iterator<Item = f64>, steps: f64) -> Self {
        let (least, most) =
            values.fold((f64::MAX, f64::MIN), |(least, most), value| (least.min(value), most.max(value)));
        let (least, most) = (least.clamp(-1e300, 1e300), most.clamp(-1e300, 1e300));
        let is_flat = most - least <= 1e-9 * most.abs().max(1e-200);
        let margin =
            if is_flat && most.abs() < 1e-200 { 1.0 } else { f64::from(u8::from(is_flat)) * most.abs() / 10.0 };
        let (least, most) = (least - margin, most + margin);
        let rough = (most - least) / steps;
        let power = 10_f64.powf(rough.log10().floor());
        let step = power * [1.0, 2.0, 5.0].into_iter().find(|step| step * power >= rough * 0.999).unwrap_or(10.0);
        let (first, last) = ((least / step + 1e-6).floor(), (most / step - 1e-6).ceil());
        let tick = |number: i32| (first + f64::from(number)) * step;
        let ticks = (0..=(last - first) as i32).map(|number| (tick(number), significant(tick(number), 11))).collect();
        Self { least: first * step, most: last * step, ticks }
    }

    /// An axis of things that are not numbers, which stand at 0, 1, 2 and so on. At most eight are named.
    pub fn of_names(names: &[String]) -> Self {
        let ticks = names.iter().enumerate().step_by(names.len().div_ceil(8).max(1));
        let ticks = ticks.map(|(place, name)| (place as f64, name.clone())).collect();
        Self { least: -0.5, most: names.len() as f64 - 0.5, ticks }
    }

    /// Where a value lies, from 0 at the start to 1 at the end.
    pub fn fraction(&self, value: f64) -> f64 {
        ((value - self.least) / (self.most - self.least)).clamp(0.0, 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(values: &[f64]) -> String {
        let ticks = Axis::holding(values.iter().copied(), 5.0).ticks;
        ticks.into_iter().map(|tick| tick.1).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_hold_the_values() {
        assert_eq!(labels(&[13.8, 53.6]), "10 20 30 40 50 60");
        assert_eq!(labels(&[-0.3, 0.1]), "-0.3 -0.2 -0.1 0 0.1");
        assert_eq!(labels(&[150.0, 150.0]), "130 140 150 160 170");
        assert_eq!(labels(&[0.0]), "-1 -0.5 0 0.5 1");
    }
}
