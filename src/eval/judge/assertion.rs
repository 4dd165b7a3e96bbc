//! Asserts, and the lets that wait for results.

use super::Outcome;
use crate::diagnostic::{Diagnostic, Kind, Span, listed};
use crate::eval::expression::{Evaluator, Meaning, Results, compare, within};
use crate::eval::value::Shown;
use crate::eval::{Number, Value};
use crate::syntax::{Expr, ExprKind, Form, Operator, Root};
use crate::units::{System, significant};

/// How one assert fared on one floor.
#[derive(Clone, Debug)]
pub struct Assertion {
    /// The whole statement.
    pub span: Span,
    /// None if a mistake, or a floor without results, left it unjudged.
    pub holds: Option<bool>,
    /// What was found, in a few words: the computed side of a comparison, or else the results that were read.
    pub actual: String,
}

/// An assert's truth, what was found, and the message for its failure.
struct Verdict {
    holds: bool,
    actual: String,
    message: String,
}

impl Outcome {
    pub(super) fn check_assertions(&mut self, indexes: bool) {
        let input = &*self.input;
        let designed = self.model.as_ref().zip(self.design.as_ref()).filter(|(_, design)| design.is_complete());
        let mut evaluator = Evaluator::new(&input.names, Some(input.units));
        evaluator.results = Some(Results::new(designed, !input.is_sound || designed.is_none()));
        for (place, binding) in input.names.lets.iter().enumerate() {
            let Meaning::Deferred(statement) = &binding.meaning else { continue };
            let Form::Let { value, .. } = &statement.form else { continue };
            if evaluator.is_only_an_intersection(binding) {
                continue;
            }
            evaluator.order = binding.order;
            if let Some((value, results)) = evaluator.value(value).zip(evaluator.results.as_mut()) {
                results.deferred.insert(place, value);
            }
        }
        for (order, statement) in input.statements.iter().enumerate() {
            let Form::Assert { condition, tolerance } = &statement.form else { continue };
            evaluator.order = order;
            let verdict = judge(&mut evaluator, condition, tolerance.as_ref(), input.units);
            let (holds, actual) =
                verdict.as_ref().map(|verdict| (Some(verdict.holds), verdict.actual.clone())).unwrap_or_default();
            self.assertions.push(Assertion { span: statement.span, holds: holds.filter(|_| input.is_sound), actual });
            if let Some(verdict) = verdict.filter(|verdict| !verdict.holds && input.is_sound) {
                let span = condition.span.to(tolerance.as_ref().unwrap_or(condition).span);
                self.diagnostics
                    .push(Diagnostic::error(Kind::AssertFailed, span, verdict.message).label("does not hold"));
            }
            if !indexes {
                evaluator.readings.clear();
            }
        }
        self.diagnostics.append(&mut evaluator.errors);
        self.deferred = evaluator.results.map(|results| results.deferred).unwrap_or_default();
        if indexes {
            let value = |place, meaning: &Meaning| match meaning {
                Meaning::Known(value) => Some(value.clone()),
                _ => self.deferred.get(&place).cloned(),
            };
            let lets = input.names.lets.iter().enumerate();
            self.index.lets =
                lets.map(|(place, binding)| (binding.name.clone(), value(place, &binding.meaning))).collect();
            self.index.readings = evaluator.readings;
            self.index.uses.append(&mut evaluator.uses);
            self.index.uses.sort_unstable();
            self.index.uses.dedup();
        }
    }
}

fn judge(evaluator: &mut Evaluator, condition: &Expr, tolerance: Option<&Expr>, units: System) -> Option<Verdict> {
    match (&condition.kind, tolerance) {
        (ExprKind::Binary(operator, left, right), _)
            if *operator == Operator::Equal || (operator.compares() && tolerance.is_none()) =>
        {
            comparison(evaluator, *operator, [left, right], tolerance, units)
        }
        (ExprKind::Error, _) => None,
        (_, Some(tolerance)) => {
            let error = Diagnostic::error(Kind::Value, tolerance.span, "`within` goes only with one `==`");
            evaluator.report(Err(error.help("write it like `assert B2.wu == 12 kPa within 1%`").into()))
        }
        (_, None) => {
            let first = evaluator.readings.len();
            let holds = evaluator.condition(condition)?;
            let readings = evaluator.readings[first..].iter();
            let mut found: Vec<_> = readings
                .filter_map(|reading| Some((&reading.name, Value::of_result("", &reading.value)?.show(units, 4))))
                .collect();
            found.dedup();
            let actual = found.iter().map(|(_, value)| value.as_str()).collect::<Vec<_>>().join(", ");
            let facts = listed(found.iter().map(|(name, value)| format!("{name} is {value}")), "and");
            Some(Verdict {
                holds,
                actual,
                message: if facts.is_empty() { "the condition is false".to_owned() } else { facts },
            })
        }
    }
}

fn comparison(
    evaluator: &mut Evaluator,
    operator: Operator,
    sides: [&Expr; 2],
    tolerance: Option<&Expr>,
    units: System,
) -> Option<Verdict> {
    let [left, right] = sides.map(|side| evaluator.value(side));
    let allowed = tolerance.map(|tolerance| evaluator.number(tolerance).map(|number| (number, tolerance.span)));
    let [mut left, mut right] = evaluator.names.as_compared([left?, right?], sides);
    let as_due = |(number, span): (Number, _)| match (tolerance, left.number()) {
        (Some(written), Some(left)) => (evaluator.names.as_due(number, written, left.dimension), span),
        _ => (number, span),
    };
    let allowed = allowed.map(|allowed| allowed.map(as_due));
    let holds = evaluator.report(match &allowed {
        Some(allowed) => allowed
            .as_ref()
            .map(|(number, span)| within(&left, &right, number, [sides[0].span, sides[1].span, *span]))?,
        None => compare(operator, &left, &right, sides.map(|side| side.span)),
    })?;
    in_one_unit(&mut left, &mut right);
    // A figure that fails by a hair must not look like the one it is set against.
    let digits = (4..12).find(|digits| holds || left.show(units, *digits) != right.show(units, *digits)).unwrap_or(4);
    let is_reversed = !evaluator.names.reads_results(sides[0]) && evaluator.names.reads_results(sides[1]);
    let (found, wanted, side) = if is_reversed { (&right, &left, sides[1]) } else { (&left, &right, sides[0]) };
    let actual = found.show(units, digits);
    if holds {
        return Some(Verdict { holds, actual, message: String::new() });
    }
    let subject = subject(evaluator, side);
    let expected = format!("{}{}", relation(operator, is_reversed), wanted.show(units, digits.max(6)));
    let message = match (allowed.flatten(), left.number().zip(right.number())) {
        (Some((allowed, _)), Some((left, right))) => {
            format!(
                "{subject} is {actual}, and should be {expected} within {}; it is off by {}",
                allowed.show(units, 4),
                gap(&left, &right, &allowed, units)
            )
        }
        _ => format!("{subject} is {actual}, and should be {expected}"),
    };
    Some(Verdict { holds, actual, message })
}

/// Shows both sides in the unit that one of them was written in.
fn in_one_unit(left: &mut Value, right: &mut Value) {
    if let (Value::Number(left), Value::Number(right)) = (left, right)
        && left.dimension == right.dimension
    {
        let (from, to) = if matches!(left.shown, Shown::Unit(_)) && !matches!(right.shown, Shown::Unit(_)) {
            (left, right)
        } else {
            (right, left)
        };
        *to = from.with(to.value);
    }
}

fn subject(evaluator: &Evaluator, side: &Expr) -> String {
    match &side.kind {
        ExprKind::Reference { root: Root::Name(name), fields } if fields.is_empty() => name.text.clone(),
        _ => {
            let reading = evaluator
                .readings
                .iter()
                .rev()
                .take(crate::limits::OPERATORS + 1)
                .find(|reading| reading.span == side.span);
            reading.map_or_else(|| "the value".to_owned(), |reading| reading.name.clone())
        }
    }
}

fn relation(operator: Operator, is_reversed: bool) -> &'static str {
    match (operator, is_reversed) {
        (Operator::Unequal, _) => "other than ",
        (Operator::Less, false) | (Operator::Greater, true) => "less than ",
        (Operator::Less, true) | (Operator::Greater, false) => "more than ",
        (Operator::AtMost, false) | (Operator::AtLeast, true) => "at most ",
        (Operator::AtMost, true) | (Operator::AtLeast, false) => "at least ",
        _ => "",
    }
}

fn gap(left: &Number, right: &Number, tolerance: &Number, units: System) -> String {
    let difference = (left.value - right.value).abs();
    let percentage = 100.0 * difference / right.value.abs();
    match tolerance.is_percentage() && percentage.is_finite() {
        true => format!("{}%", significant(percentage, 3)),
        false => right.with(difference).show(units, 3),
    }
}
