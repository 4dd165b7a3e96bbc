//! The range in which a quantity is possible, and the narrower one in which it is usual.

use crate::diagnostic::{Diagnostic, Kind, Severity, Span};
use crate::eval::Number;
use crate::units::{Dimension, Measure, ROUNDING, System, Unit, significant};

#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub measure: Measure,
    /// The least possible, least usual, greatest usual and greatest possible value, in the measure's SI unit.
    limits: [f64; 4],
    sign: Sign,
    /// A typical value in SI and in US units.
    examples: [&'static str; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Sign {
    Positive,
    OrZero,
    Any,
}

pub const BAY: Bounds = Bounds::new(Measure::Span, [0.3, 0.9, 60.0, 500.0], ["6 m", "20 ft"]);
pub const COORDINATE: Bounds = Bounds::new(Measure::Span, [0.0, 0.0, 1e9, 1e9], ["3 m", "10 ft"]).signed();
pub const BAR_SPACING: Bounds = Bounds::new(Measure::Size, [10.0, 10.0, 5e3, 5e3], ["200 mm", "8 in"]);
pub const AREA_LOAD: Bounds = Bounds::new(Measure::AreaLoad, [0.0, 0.01, 35.0, 1e5], ["2 kPa", "40 psf"]).or_zero();
pub const LINE_LOAD: Bounds = Bounds::new(Measure::LineLoad, [0.0, 0.02, 300.0, 1e6], ["9 kN/m", "600 plf"]).or_zero();
pub const POINT_LOAD: Bounds = Bounds::new(Measure::Force, [0.0, 0.05, 2e3, 1e6], ["10 kN", "2 kip"]).or_zero();

/// The units that a slip is likely to be for, SI then US, the most common first.
const LIKELY: [&[&str]; 2] = [
    &["mm", "m", "cm", "MPa", "kPa", "GPa", "kg/cm2", "kg/m2", "kN/m3", "kg/m3", "kN/m", "kg/m", "kN", "deg"],
    &["in", "ft", "psi", "psf", "ksi", "pcf", "kip/ft", "plf", "kip", "lb"],
];

/// In metres. A span or a coordinate that would be longer is taken to be in a smaller unit.
const LONGEST_OFFERED: f64 = 200.0;

impl Bounds {
    pub const fn new(measure: Measure, limits: [f64; 4], examples: [&'static str; 2]) -> Self {
        Self { measure, limits, sign: Sign::Positive, examples }
    }

    pub const fn or_zero(self) -> Self {
        Self { sign: Sign::OrZero, ..self }
    }

    pub const fn signed(self) -> Self {
        Self { sign: Sign::Any, ..self }
    }

    pub fn example(&self, units: System) -> &'static str {
        units.pick(self.examples[0], self.examples[1])
    }

    pub fn noun(&self) -> &'static str {
        match self.measure {
            Measure::Span | Measure::Size => "a length",
            Measure::Stress => "a stress",
            Measure::AreaLoad => "a load per area",
            Measure::LineLoad => "a load per length",
            Measure::UnitWeight => "a unit weight",
            Measure::Force => "a force",
            Measure::Angle => "an angle",
            _ => "a plain number",
        }
    }

    fn limit(&self, which: usize) -> f64 {
        self.limits[which] * self.measure.unit(System::Si).1
    }

    fn is_between(&self, value: f64, least: usize, greatest: usize) -> bool {
        (self.limit(least) * (1.0 - ROUNDING)..=self.limit(greatest) * (1.0 + ROUNDING)).contains(&value.abs())
    }

    /// What is wrong or unusual about a value of `subject`, if anything. Only a literal is offered other units.
    pub fn check(
        &self,
        subject: &str,
        number: &Number,
        span: Span,
        is_literal: bool,
        units: System,
    ) -> Option<Diagnostic> {
        let count = is_literal.then(|| number.value / number.unit(units).1);
        if number.dimension != self.measure.dimension() {
            let message = match number.dimension {
                Dimension::NONE => format!("{subject} needs a unit"),
                other => format!("{subject} is {}, but this is {}", self.noun(), other.describe()),
            };
            return Some(self.offer(Diagnostic::error(Kind::Unit, span, message), count, units));
        }
        let least = match self.sign {
            Sign::Positive if number.value <= 0.0 => "must be more than zero",
            Sign::OrZero if number.value < 0.0 => "cannot be negative",
            _ if number.value == 0.0 || self.is_between(number.value, 1, 2) => return None,
            _ => return Some(self.implausible(subject, number, span, count, units)),
        };
        let error = Diagnostic::error(Kind::Value, span, format!("{subject} {least}"));
        Some(error.help(format!("write it like `{}`", self.example(units))))
    }

    fn implausible(&self, subject: &str, number: &Number, span: Span, count: Option<f64>, units: System) -> Diagnostic {
        let is_small = number.value.abs() < self.limit(1);
        let (severity, how) = match self.is_between(number.value, 0, 3) {
            true => (Severity::Warning, "unusually"),
            false => (Severity::Error, "impossibly"),
        };
        let message =
            format!("{} is {how} {} for {subject}", number.show(units, 4), if is_small { "small" } else { "large" });
        let (name, size) = self.measure.unit(units);
        let [least, greatest] = [1, 2].map(|which| significant(self.limit(which) / size, 2));
        let usual = format!("usually {least} to {greatest} {name}");
        let finding = Diagnostic::new(severity, Kind::Implausible, span, message).label(usual.trim_end());
        let finding = self.offer(finding, count, units);
        let other_units =
            finding.help.clone().filter(|_| !finding.fixes.is_empty()).map(|help| help + " ").unwrap_or_default();
        match severity {
            Severity::Warning => finding
                .help(format!("{other_units}if it is meant as it stands, add `allow implausible \"the reason\"`")),
            _ => finding,
        }
    }

    /// Offers a unit in which the written number would be usual: one of the file's own system, if any will do.
    fn offer(&self, mut finding: Diagnostic, count: Option<f64>, units: System) -> Diagnostic {
        let span = finding.span;
        if let Some(count) = count {
            let is_span = self.measure == Measure::Span;
            let fits = |name: &&str| {
                Unit::parse(name).is_ok_and(|unit| {
                    unit.dimension == self.measure.dimension()
                        && (!is_span || count.abs() * unit.size < LONGEST_OFFERED)
                        && (count == 0.0 || self.is_between(count * unit.size, 1, 2))
                })
            };
            let [own, other] = units.pick(LIKELY, [LIKELY[1], LIKELY[0]]);
            let of_grids = is_span.then(|| self.measure.unit(units).0);
            if let Some(unit) = of_grids.into_iter().chain(own.iter().chain(other).copied()).find(fits) {
                finding = finding.fix(span, format!("{} {unit}", significant(count, 12)));
            }
        }
        let help = match finding.fixes.as_slice() {
            [] => format!("write it like `{}`", self.example(units)),
            fixes => format!(
                "did you mean {}?",
                crate::diagnostic::choices(fixes.iter().map(|fix| fix.replacement.as_str()))
            ),
        };
        finding.help(help)
    }
}
