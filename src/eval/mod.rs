//! Trees to designed floors: imports, names, units, selectors and overrides; and questions about the results.
//!
//! A [`Program`] is read once. Evaluating it builds each floor's model from the statements, designs it, and judges
//! the findings and asserts against the text that made them.

mod build;
mod context;
mod evaluation;
mod expression;
mod fixes;
mod index;
mod judge;
mod program;
mod property;
mod query;
mod value;

pub use build::{Allow, DefaultUsed, Replaced};
pub use context::{Context, Leaves, Task};
pub use evaluation::{Evaluation, Options, Status};
pub use expression::{Reading, constant};
pub use fixes::suit_all;
pub use index::Index;
pub use judge::Outcome;
pub use program::{Files, Program, Unreadable, imported_path};
pub use property::{Property, properties};
pub use query::Working;
pub use value::{Number, Value};

/// A value, or the mistake that prevents it.
type Checked<T> = Result<T, Box<crate::diagnostic::Diagnostic>>;
