//! Questions about a designed floor.

use std::collections::HashSet;

use super::expression::{Evaluator, Results};
use super::{Outcome, Reading, Value};
use crate::diagnostic::{Diagnostic, FileId, Kind};
use crate::model::{Element, Floor};
use crate::results::{self, Design};
use crate::syntax::{self, Expr};
use crate::working::{Line, Tape, record};

/// A value, and how it came about.
#[derive(Clone, Debug)]
pub struct Working {
    pub value: Value,
    /// The results that the expression read. A word's or a condition's reason is in its value.
    pub readings: Vec<Reading>,
    /// The steps that lead to those results, from the inputs on.
    pub lines: Vec<Line>,
}

/// A value, with the results that it was found from and the elements that have them.
struct Read {
    value: Value,
    readings: Vec<Reading>,
    elements: Vec<Element>,
}

impl Outcome {
    /// Evaluates the text of an expression. The spans of its errors lie in that text.
    pub fn query(&self, text: &str) -> Result<Value, Vec<Diagnostic>> {
        self.evaluate(&syntax::parse_expression(FileId(0), text)?)
    }

    /// Evaluates an expression, with all the floor's lets in sight.
    pub fn evaluate(&self, expression: &Expr) -> Result<Value, Vec<Diagnostic>> {
        self.read(expression, self.designed()).map(|read| read.value)
    }

    /// Whether an expression needs the design, rather than only lets and arithmetic.
    pub fn reads_results(&self, expression: &Expr) -> bool {
        self.input.names.reads_results(expression)
    }

    /// Evaluates an expression with its working, for which the design is run again.
    pub fn working(&self, expression: &Expr) -> Result<Working, Vec<Diagnostic>> {
        let mut designed = self.designed();
        let asked = self.read(expression, designed)?.elements;
        let worked = designed.filter(|_| !asked.is_empty()).map(|(floor, design)| design.worked_near(floor, &asked));
        if let Some(worked) = &worked {
            designed = self.model.as_ref().map(|floor| (floor, &worked.design));
        }
        let Read { value, readings, .. } = self.read(expression, designed)?;
        // A point of the plate is worked out only when it is asked for, and so on a tape of its own.
        let is_point = |reading: &Reading| reading.name.starts_with("plate(");
        let mut lines = Vec::new();
        if let Some(worked) = &worked {
            add_lines(&mut lines, &worked.tape, readings.iter().filter(|reading| !is_point(reading)));
        }
        if readings.iter().any(is_point) {
            let (again, tape) = record(self.input.units, || self.read(expression, designed));
            add_lines(&mut lines, &tape, again?.readings.iter().filter(|reading| is_point(reading)));
        }
        Ok(Working { value, readings, lines })
    }

    fn read(&self, expression: &Expr, designed: Option<(&Floor, &Design)>) -> Result<Read, Vec<Diagnostic>> {
        let mut evaluator = Evaluator::new(&self.input.names, Some(self.input.units));
        let mut results = Results::new(designed, false);
        results.deferred = self.deferred.clone();
        evaluator.results = Some(results);
        match evaluator.value(expression) {
            Some(value) if evaluator.errors.is_empty() => {
                let elements = evaluator.results.map(|results| results.read).unwrap_or_default();
                Ok(Read { value, readings: evaluator.readings, elements })
            }
            _ if evaluator.errors.is_empty() => Err(vec![Diagnostic::error(
                Kind::UnknownName,
                expression.span,
                "this has no value until the floor's mistakes are mended",
            )]),
            _ => Err(evaluator.errors),
        }
    }
}

/// Adds the steps behind some readings, each once.
fn add_lines<'a>(lines: &mut Vec<Line>, tape: &Tape, readings: impl Iterator<Item = &'a Reading>) {
    let mut seen = HashSet::new();
    for reading in readings {
        let results::Value::Quantity { mark, .. } = reading.value else { continue };
        for line in tape.steps(mark, &mut seen).into_iter().filter_map(|step| tape.line(step)) {
            if lines.len() > 2000 || !lines.contains(&line) {
                lines.push(line);
            }
        }
    }
}
