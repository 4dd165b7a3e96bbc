//! The values of expressions.

use std::sync::Arc;

use crate::model::Xy;
use crate::results;
use crate::syntax::Word;
use crate::units::{Bar, DEGREE, Dimension, Measure, System, Unit, significant};

#[derive(Clone, Debug)]
pub enum Value {
    Number(Number),
    Bool(bool),
    Text(String),
    Bar(Bar),
    /// `300 x 600 mm`.
    Size(Number, Number),
    Point(Box<Point>),
    /// A group of results, such as `B2` or `B2.west`, and its name.
    Results(String, Arc<results::Value>),
}

/// `(3 m, 4 m)` or `B3 + (2 ft, 0 ft)`.
#[derive(Clone, Debug)]
pub struct Point {
    /// The intersection that it is measured from. Lets are evaluated before the grid, so this stays a label.
    pub anchor: Option<Word>,
    /// Lengths east and north.
    pub offset: Xy<Number>,
}

impl From<Point> for Value {
    fn from(point: Point) -> Self {
        Self::Point(Box::new(point))
    }
}

/// A quantity whose dimension is known only when the file is read.
#[derive(Clone, Debug)]
pub struct Number {
    /// In metres and newtons.
    pub value: f64,
    pub dimension: Dimension,
    pub(super) shown: Shown,
    /// Whether SI units, and whether US units, were written in what made it.
    pub(super) written_in: [bool; 2],
}

/// The unit that a number is printed in.
#[derive(Clone, Debug)]
pub(super) enum Shown {
    Usual,
    Measure(Measure),
    Unit(Arc<Unit>),
}

impl Number {
    pub fn plain(value: f64) -> Self {
        Self::measured(value, Measure::Number)
    }

    /// `value` is in metres and newtons.
    pub fn measured(value: f64, measure: Measure) -> Self {
        Self { value, dimension: measure.dimension(), shown: Shown::Measure(measure), written_in: [false; 2] }
    }

    /// So many of a unit.
    pub(super) fn of(count: f64, unit: Unit) -> Self {
        let written_in = [System::Si, System::Us].map(|system| unit.system == Some(system));
        Self { value: count * unit.size, dimension: unit.dimension, shown: Shown::Unit(Arc::new(unit)), written_in }
    }

    /// Another value of the same kind, printed in the same unit.
    pub fn with(&self, value: f64) -> Self {
        Self { value, ..self.clone() }
    }

    pub fn is_plain(&self) -> bool {
        self.dimension == Dimension::NONE
    }

    pub(super) fn is_percentage(&self) -> bool {
        matches!(&self.shown, Shown::Unit(unit) if unit.name == "%")
    }

    /// The name and size of the unit that it is printed in. The name is empty for a plain number.
    pub fn unit(&self, system: System) -> (String, f64) {
        let measure = match &self.shown {
            Shown::Unit(unit) => return (unit.name.clone(), unit.size),
            Shown::Measure(measure) => Some(*measure),
            Shown::Usual => Measure::usual(self.dimension, self.value),
        };
        if let Some((name, size)) = measure.map(|measure| measure.unit(system)) {
            return (name.to_owned(), size);
        }
        let ((force, newtons), (length, metres)) = (Measure::Force.unit(system), Measure::Span.unit(system));
        let size = newtons.powi(self.dimension.force.into())
            * metres.powi(self.dimension.length.into())
            * DEGREE.powi(self.dimension.angle.into());
        (self.dimension.spell(force, length), size)
    }

    /// The number and its unit, as the language would read them back.
    pub fn show(&self, system: System, digits: i32) -> String {
        let (unit, size) = self.unit(system);
        let count = self.value / size;
        if !count.is_finite() {
            return format!("{} {}", significant(self.value, digits), self.dimension.spell("N", "m"));
        }
        let count = significant(count, digits);
        match unit.strip_prefix("1/") {
            Some(below) if !below.contains('/') => format!("{count} per {below}"),
            _ if matches!(unit.as_str(), "" | "%" | "°") => format!("{count}{unit}"),
            _ => format!("{count} {unit}"),
        }
    }
}

impl Value {
    /// A leaf or a group of the tree of results; None if it is absent.
    pub fn of_result(name: &str, result: &results::Value) -> Option<Self> {
        Some(match result {
            results::Value::Quantity { value, measure, .. } => Self::Number(Number::measured(*value, *measure)),
            results::Value::Text { text, .. } => Self::Text(text.clone()),
            results::Value::Bool { value, .. } => Self::Bool(*value),
            results::Value::Bar { bar, .. } => Self::Bar(*bar),
            results::Value::Group(_) => Self::Results(name.to_owned(), Arc::new(result.clone())),
            results::Value::Absent(_) => return None,
        })
    }

    /// The value as a number; a bar counts as its diameter.
    pub fn number(&self) -> Option<Number> {
        match self {
            Self::Number(number) => Some(number.clone()),
            Self::Bar(bar) => Some(Number::measured(bar.diameter().get(), Measure::Size)),
            _ => None,
        }
    }

    /// What kind of value it is, for a message.
    pub fn describe(&self) -> String {
        match self {
            Self::Number(number) => return number.dimension.describe(),
            Self::Bool(_) => "a condition",
            Self::Text(_) => "a text",
            Self::Bar(_) => "a bar",
            Self::Size(..) => "a size",
            Self::Point(_) => "a point",
            Self::Results(..) => "a group of results",
        }
        .to_owned()
    }

    /// The value on one line, with numbers to so many significant digits.
    pub fn show(&self, system: System, digits: i32) -> String {
        match self {
            Self::Number(number) => number.show(system, digits),
            Self::Bool(value) => value.to_string(),
            Self::Text(text) => text.clone(),
            Self::Bar(bar) => bar.to_string(),
            Self::Size(first, second) => format!("{} x {}", first.show(system, digits), second.show(system, digits)),
            Self::Point(point) => {
                let offset =
                    format!("({}, {})", point.offset.x.show(system, digits), point.offset.y.show(system, digits));
                match &point.anchor {
                    Some(anchor) => format!("{} + {offset}", anchor.text),
                    None => offset,
                }
            }
            Self::Results(_, group) => {
                let entry = |entry: &results::Entry| {
                    Some(format!("{}: {}", entry.name, Self::of_result("", &entry.value)?.show(system, digits)))
                };
                format!("{{ {} }}", group.entries().iter().filter_map(entry).collect::<Vec<_>>().join(", "))
            }
        }
    }
}
