//! Many designs of one file: a sweep over its lets, and the search for its cheapest floor.

mod amendment;
pub mod optimize;
pub mod sweep;
mod values;

pub use values::{Variable, values};

use crate::diagnostic::{Diagnostic, Kind, Severity};
use crate::eval::Outcome;
use crate::limits::DESIGNS;

/// Why a study cannot be made as it was asked for.
#[derive(Debug)]
pub struct Refusal {
    pub kind: Kind,
    pub message: String,
    pub help: Option<String>,
}

impl Refusal {
    fn new(kind: Kind, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { kind, message: message.into(), help: Some(help.into()) }
    }

    /// The first of the errors in a text that was given on the command line.
    fn of_text(text: &str, errors: &[Diagnostic]) -> Self {
        let first = errors.first();
        Self {
            kind: first.map_or(Kind::Syntax, |error| error.kind),
            message: format!("in `{text}`: {}", first.map_or("this has no value", |error| &error.message)),
            help: first.and_then(|error| error.help.clone()),
        }
    }

    fn too_many(what: &str) -> Self {
        let message = format!("{what} more than {DESIGNS} designs, which is the limit for one study");
        Self::new(Kind::Limit, message, "take a longer step or a shorter range, or vary fewer things at once")
    }
}

/// The product of some counts, if a study may make so many designs.
fn within_limit(counts: impl IntoIterator<Item = usize>) -> Result<usize, Refusal> {
    let product = counts.into_iter().try_fold(1, usize::checked_mul);
    product.filter(|count| *count <= DESIGNS).ok_or_else(|| Refusal::too_many("these values combine into"))
}

/// The kinds of warning that a floor has, each once.
fn warnings(floor: &Outcome) -> Vec<Kind> {
    let is_warning = |found: &Diagnostic, kind| found.severity == Severity::Warning && found.kind == kind;
    Kind::ALL.iter().copied().filter(|kind| floor.diagnostics.iter().any(|found| is_warning(found, *kind))).collect()
}

/// A plain number bare, and any other with its unit.
fn number_json(number: f64, unit: &str) -> serde_json::Value {
    if unit.is_empty() { number.into() } else { serde_json::json!({ "value": number, "unit": unit }) }
}

/// Why a design does not pass.
#[derive(Clone, Debug)]
pub struct Reason {
    pub kind: Kind,
    pub message: String,
}

impl Reason {
    /// The gravest error, if there is one.
    fn of(diagnostics: &[Diagnostic]) -> Option<Self> {
        let errors = diagnostics.iter().filter(|found| found.severity == Severity::Error);
        let error = errors.min_by_key(|error| (!error.rejects_input(), error.kind == Kind::AssertFailed))?;
        Some(Self { kind: error.kind, message: error.message.clone() })
    }

    fn json(&self) -> serde_json::Value {
        serde_json::json!({ "code": self.kind.code(), "message": self.message })
    }
}

impl std::fmt::Display for Reason {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}: {}", self.kind.code(), self.message)
    }
}
