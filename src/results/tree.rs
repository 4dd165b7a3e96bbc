//! The shape of the tree of results.

use typenum::Integer;

use crate::units::{Bar, Measure, Quantity};
use crate::working::Mark;

/// A named result.
#[derive(Clone, Debug)]
pub struct Entry {
    pub name: &'static str,
    /// What it is, in one sentence, for hovers, completion and the reference.
    pub meaning: &'static str,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Value {
    /// In metres and newtons. In a design that was recorded, `mark` leads to its working.
    Quantity {
        value: f64,
        measure: Measure,
        mark: Mark,
    },
    /// A word, and why it is that one.
    Text {
        text: String,
        why: String,
    },
    Bool {
        value: bool,
        why: String,
    },
    Bar {
        bar: Bar,
        why: String,
    },
    Group(Vec<Entry>),
    /// The element has no such result, for this reason.
    Absent(&'static str),
}

impl Value {
    /// Why a number is withheld if it is NaN or infinite. Valid input never leads to one.
    pub const NOT_FINITE: &str = "it has no finite value";

    pub fn quantity<L: Integer, F: Integer>(quantity: Quantity<L, F>, measure: Measure) -> Self {
        debug_assert_eq!((measure.dimension().length, measure.dimension().force), (L::I8, F::I8));
        if !quantity.get().is_finite() {
            return Self::Absent(Self::NOT_FINITE);
        }
        Self::Quantity { value: quantity.get() + 0.0, measure, mark: quantity.mark() }
    }

    pub fn entries(&self) -> &[Entry] {
        if let Self::Group(entries) = self { entries } else { &[] }
    }

    /// The entry with this name, in any letter case.
    pub fn entry(&self, name: &str) -> Option<&Entry> {
        self.entries().iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
    }

    /// The value at a path such as `west.moment`, unless it is absent.
    pub fn at(&self, path: &str) -> Option<&Self> {
        let value = path.split('.').try_fold(self, |value, name| Some(&value.entry(name)?.value))?;
        (!matches!(value, Self::Absent(_))).then_some(value)
    }
}

/// Gathers the entries of a group.
#[derive(Default)]
pub(super) struct Group(Vec<Entry>);

impl Group {
    /// Goes on adding to a finished group.
    pub fn continuing(group: Value) -> Self {
        if let Value::Group(entries) = group { Self(entries) } else { Self::default() }
    }

    pub fn add(mut self, name: &'static str, meaning: &'static str, value: Value) -> Self {
        self.0.push(Entry { name, meaning, value });
        self
    }

    pub fn quantity<L: Integer, F: Integer>(
        self,
        name: &'static str,
        meaning: &'static str,
        quantity: Quantity<L, F>,
        measure: Measure,
    ) -> Self {
        self.add(name, meaning, Value::quantity(quantity, measure))
    }

    /// `quantity` is the value, or the reason that there is none.
    pub fn optional<L: Integer, F: Integer>(
        self,
        name: &'static str,
        meaning: &'static str,
        quantity: Result<Quantity<L, F>, &'static str>,
        measure: Measure,
    ) -> Self {
        self.add(name, meaning, quantity.map_or_else(Value::Absent, |quantity| Value::quantity(quantity, measure)))
    }

    pub fn text(
        self,
        name: &'static str,
        meaning: &'static str,
        text: impl Into<String>,
        why: impl Into<String>,
    ) -> Self {
        self.add(name, meaning, Value::Text { text: text.into(), why: why.into() })
    }

    pub fn done(self) -> Value {
        Value::Group(self.0)
    }
}
