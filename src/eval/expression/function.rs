//! The functions.

use super::Evaluator;
use super::arithmetic::{alike, raise};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::eval::value::{Number, Shown};
use crate::syntax::{Expr, Word};

/// Each function's name, and how it is called.
const FUNCTIONS: [(&str, &str); 10] = [
    ("min", "min(a, b, …)"),
    ("max", "max(a, b, …)"),
    ("abs", "abs(a)"),
    ("sqrt", "sqrt(a)"),
    ("round", "round(a, 10 mm)"),
    ("plate", "plate(3 m, 4.5 m).mx"),
    ("panel", "panel(3 m, 4.5 m).x.moment"),
    ("column", "column(3 m, 4.5 m).load"),
    ("beam", "beam(3 m, 4.5 m).span"),
    ("wall", "wall(3 m, 4.5 m).load"),
];

/// Whether a call names what lies at a point.
pub(super) fn takes_a_point(name: &Word) -> bool {
    ["plate", "panel", "column", "beam", "wall"].iter().any(|known| name.is(known))
}

impl Evaluator<'_> {
    /// Evaluates every argument, so that each one's mistakes are reported.
    pub(super) fn arguments(&mut self, arguments: &[Expr]) -> Option<Vec<(Number, Span)>> {
        let values: Vec<_> = arguments.iter().map(|argument| Some((self.number(argument)?, argument.span))).collect();
        values.into_iter().collect()
    }

    pub(super) fn call(&mut self, name: &Word, arguments: &[Expr], span: Span) -> Option<Number> {
        let arguments = self.arguments(arguments)?;
        self.report(apply(name, &arguments, span))
    }
}

fn apply(name: &Word, arguments: &[(Number, Span)], span: Span) -> Checked<Number> {
    match (name.text.to_ascii_lowercase().as_str(), arguments) {
        (which @ ("min" | "max"), [(first, first_span), rest @ ..]) => {
            rest.iter().try_fold(first.clone(), |best, (next, span)| {
                alike("compare", &best, next, [*first_span, *span])?;
                Ok(if (next.value < best.value) == (which == "min") { next.clone() } else { best })
            })
        }
        ("abs", [(number, _)]) => Ok(number.with(number.value.abs())),
        ("sqrt", [(number, _)]) => raise(number, 0.5, span),
        ("round", [(number, _)]) => match &number.shown {
            Shown::Unit(unit) => Ok(round(number, unit.size)),
            _ if number.is_plain() => Ok(round(number, 1.0)),
            _ => {
                let error = Diagnostic::error(Kind::Unit, span, "rounding a quantity needs a step or a unit");
                Err(error.help("write `round(a, 10 mm)` or `round(a to mm)`").into())
            }
        },
        ("round", [(number, number_span), (step, step_span)]) => {
            alike("round to a step with", number, step, [*number_span, *step_span])?;
            if step.value <= 0.0 {
                return Err(Diagnostic::error(Kind::Value, *step_span, "the step must be more than zero").into());
            }
            Ok(round(number, step.value))
        }
        _ => Err(misuse(name, span)),
    }
}

/// Halves go away from zero, even where a unit's size has left them a hair short.
fn round(number: &Number, step: f64) -> Number {
    number.with((number.value / step * (1.0 + 1e-12)).round() * step)
}

pub(super) fn misuse(name: &Word, span: Span) -> Box<Diagnostic> {
    Box::new(match FUNCTIONS.iter().find(|(known, _)| name.is(known)) {
        Some((known, usage)) => Diagnostic::error(Kind::Value, span, format!("`{known}` does not take these values"))
            .help(format!("write it like `{usage}`")),
        None => Diagnostic::error(Kind::UnknownName, name.span, format!("there is no function `{}`", name.text))
            .suggest(
                &name.text,
                FUNCTIONS.iter().map(|(known, _)| *known).chain(["span"]),
                "the functions are `min`, `max`, `abs`, `sqrt` and `round`",
            ),
    })
}
