//! The public Rust API: load, design, query, diagnostics. It wraps the private types, so that they are free to change.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::diagnostic::{self, Severity, Sources};
use crate::disk::{self, Disk};
use crate::eval::{self, Options, Outcome, Status};
use crate::units::System;

/// A `.slab` file and its imports, parsed.
pub struct Program(eval::Program);

/// Reads a file and its imports. Every mistake, an unreadable file included, becomes a diagnostic of its design.
pub fn load(path: impl AsRef<Path>) -> Program {
    Program(disk::program(path.as_ref(), disk::read(path.as_ref())))
}

/// Reads `text` as if it were the file at `path`, which names it in messages and is where its imports start from.
pub fn load_text(path: impl AsRef<Path>, text: impl Into<String>) -> Program {
    Program(eval::Program::load(path.as_ref(), text.into(), &Disk))
}

impl Program {
    /// Designs every floor, and judges the asserts, as `slab check` does.
    pub fn design(&self) -> Design {
        let evaluation = self.0.evaluate(&Options::advised());
        let status = evaluation.status();
        Design {
            passes: status == Status::Passes,
            diagnostics: evaluation.diagnostics.iter().map(|found| Diagnostic::new(&self.0.sources, found)).collect(),
            floors: evaluation.floors.into_iter().filter(|_| status != Status::Invalid).map(Floor).collect(),
        }
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Program").field(&self.0.sources.title()).finish_non_exhaustive()
    }
}

/// The designed floors of a file, and all that there is to say about them.
#[derive(Debug)]
pub struct Design {
    passes: bool,
    diagnostics: Vec<Diagnostic>,
    floors: Vec<Floor>,
}

impl Design {
    /// Whether the input is sound, and every design check and assert passes. There may be warnings.
    pub fn passes(&self) -> bool {
        self.passes
    }

    /// The errors, warnings and notes, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The floors in the order of the text, those that fail included; none if the input is wrong.
    pub fn floors(&self) -> &[Floor] {
        &self.floors
    }
}

/// One designed floor.
pub struct Floor(Outcome);

impl Floor {
    /// None in a file that is a single floor.
    pub fn name(&self) -> Option<&str> {
        self.0.name()
    }

    /// Evaluates an expression such as `B2.x.moment to kN*m/m`.
    ///
    /// # Errors
    ///
    /// The first mistake in the expression, or the reason that the floor has no such result.
    pub fn query(&self, expression: &str) -> Result<Value, Diagnostic> {
        match self.0.query(expression) {
            Ok(value) => Ok(Value(value, self.0.input.units)),
            Err(errors) => Err(Diagnostic::new(&Sources::of_expression(expression), &errors[0])),
        }
    }
}

impl fmt::Debug for Floor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Floor").field(&self.name()).finish_non_exhaustive()
    }
}

/// The value of an expression. It displays as `slab eval` prints it, which is how a word or a bar is read.
#[derive(Clone)]
pub struct Value(eval::Value, System);

impl Value {
    /// The number, if it is one, in its [`unit`](Self::unit). A bar gives its diameter.
    pub fn number(&self) -> Option<f64> {
        self.0.number().map(|number| number.value / number.unit(self.1).1)
    }

    /// The unit of its number, as the language spells it; None for a plain number. `to` in the expression chooses it.
    pub fn unit(&self) -> Option<String> {
        self.0.number().map(|number| number.unit(self.1).0).filter(|unit| !unit.is_empty())
    }

    /// The truth of a condition.
    pub fn as_bool(&self) -> Option<bool> {
        if let eval::Value::Bool(value) = self.0 { Some(value) } else { None }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.show(self.1, 6))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Value({self})")
    }
}

/// A problem at its place. It displays as `file:line:column: severity[code]: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// A word such as `flexure`, which `slab explain` explains.
    pub code: &'static str,
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong, in words that a later release may change.
    pub message: String,
    /// The way out.
    pub help: Option<String>,
    /// The file that holds the text to change; `<expression>` for a mistake in a query.
    pub file: PathBuf,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
}

impl Diagnostic {
    fn new(sources: &Sources, found: &diagnostic::Diagnostic) -> Self {
        let source = &sources[found.span.file];
        let (line, column) = source.position(found.span.start);
        let (message, help) = (found.message.clone(), found.help.clone());
        Self {
            code: found.kind.code(),
            severity: found.severity,
            message,
            help,
            file: source.path.clone(),
            line,
            column,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { code, message, line, column, .. } = self;
        write!(out, "{}:{line}:{column}: {}[{code}]: {message}", self.file.display(), self.severity)
    }
}

impl std::error::Error for Diagnostic {}
