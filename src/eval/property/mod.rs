//! The properties that statements take. One table feeds validation, completion, hovers and the reference.

mod bounds;
mod reading;
mod table;

use std::sync::Arc;

pub(super) use bounds::{AREA_LOAD, BAR_SPACING, BAY, Bounds, COORDINATE, LINE_LOAD, POINT_LOAD};
pub(super) use reading::is_literal;
pub use table::properties;

use super::Value;
use crate::codes::Topic;
use crate::diagnostic::{Span, choices};
use crate::units::{Bar, Length, Measure, System};

#[derive(Debug)]
pub struct Property {
    pub name: &'static str,
    pub(super) takes: Takes,
    /// The words that it takes, beside or instead of a value.
    pub words: &'static [&'static str],
    pub(super) fallback: Fallback,
    /// What it is, in a sentence or two.
    pub meaning: &'static str,
    /// The rule of the code that it bears on.
    pub topic: Option<Topic>,
}

#[derive(Debug)]
pub(super) enum Takes {
    Words,
    Quantity(Bounds),
    Size(Bounds),
    /// A step east and north, with the bounds of each.
    Point(Bounds),
    /// A price for each unit of this measure.
    Price(Measure),
    Bar,
    Text,
}

/// What holds where a property is not given.
#[derive(Debug)]
pub(super) enum Fallback {
    Required,
    /// No value, which means this.
    Without(&'static str),
    /// The default under SI and under US units.
    Default(Datum, Datum),
}

/// A property's value, checked. Quantities are in metres, newtons and radians.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Datum {
    Number(f64),
    Size(f64, f64),
    Point(f64, f64),
    Bar(Bar),
    Word(&'static str),
    Text(Arc<str>),
    /// Its mistake has been reported.
    Broken,
}

/// A property as a statement gives it.
#[derive(Clone, Debug)]
pub(super) struct Setting {
    pub property: &'static Property,
    pub datum: Datum,
    /// The span of the value.
    pub span: Span,
}

impl Property {
    /// What may be written for it: `a length, or `auto``.
    pub fn takes(&self) -> String {
        let value = match &self.takes {
            Takes::Words => return choices(self.words.iter().copied()),
            Takes::Quantity(bounds) => bounds.noun().to_owned(),
            Takes::Size(_) => "a size".to_owned(),
            Takes::Point(_) => "two lengths in brackets".to_owned(),
            Takes::Price(measure) => format!("a price, such as `100 per {}`", measure.unit(System::Si).0),
            Takes::Bar => "a bar".to_owned(),
            Takes::Text => "a text in quotes".to_owned(),
        };
        if self.words.is_empty() { value } else { format!("{value}, or {}", choices(self.words.iter().copied())) }
    }

    /// What its quantity measures, if it takes one.
    pub fn measure(&self) -> Option<Measure> {
        match &self.takes {
            Takes::Quantity(bounds) | Takes::Size(bounds) | Takes::Point(bounds) => Some(bounds.measure),
            Takes::Bar => Some(Measure::Size),
            _ => None,
        }
    }

    /// Whether a value is of the kind that it takes.
    pub fn accepts(&self, value: &Value) -> bool {
        match (&self.takes, value) {
            (Takes::Quantity(_) | Takes::Bar | Takes::Size(_), Value::Number(number)) => {
                self.measure().is_some_and(|measure| measure.dimension() == number.dimension)
            }
            (Takes::Price(measure), Value::Number(number)) => number.dimension == measure.dimension().inverse(),
            (Takes::Size(_), Value::Size(..)) | (Takes::Point(_), Value::Point(_)) => true,
            (Takes::Bar, Value::Bar(_)) | (Takes::Text | Takes::Words, Value::Text(_)) => true,
            _ => false,
        }
    }

    /// What holds where it is not given: a value as the language writes it, or a few words. None if it is required.
    pub fn default(&self, units: System) -> Option<String> {
        match &self.fallback {
            Fallback::Required => None,
            Fallback::Without(meaning) => Some((*meaning).to_owned()),
            Fallback::Default(si, us) => Some(self.show(units.pick(si, us), units)),
        }
    }

    /// A typical value, as the language writes it.
    pub fn example(&self, units: System) -> String {
        match (&self.takes, &self.fallback) {
            (_, Fallback::Default(si, us)) => self.show(units.pick(si, us), units),
            (Takes::Quantity(bounds) | Takes::Size(bounds) | Takes::Point(bounds), _) => {
                bounds.example(units).to_owned()
            }
            (Takes::Words, _) => self.words[0].to_owned(),
            (Takes::Price(measure), _) => format!("100 per {}", measure.unit(units).0),
            _ => "\"…\"".to_owned(),
        }
    }

    pub(super) fn show(&self, datum: &Datum, units: System) -> String {
        match datum {
            Datum::Number(value) => {
                super::Number::measured(*value, self.measure().unwrap_or(Measure::Number)).show(units, 4)
            }
            Datum::Size(x, y) => units.section(Length::new(*x), Length::new(*y)),
            Datum::Point(x, y) => format!("({}, {})", units.size(Length::new(*x)), units.size(Length::new(*y))),
            Datum::Bar(bar) => bar.to_string(),
            Datum::Word(word) => (*word).to_owned(),
            Datum::Text(text) => format!("\"{text}\""),
            Datum::Broken => String::new(),
        }
    }
}
