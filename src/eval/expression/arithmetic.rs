//! The operators.

use std::cmp::Ordering;

use super::not_a;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::eval::value::{Number, Shown, Value};
use crate::syntax::Operator;
use crate::units::{Dimension, ROUNDING, System, significant};

/// `+ - * / ^`.
pub fn apply(operator: Operator, left: &Number, right: &Number, spans: [Span; 2]) -> Checked<Number> {
    let whole = spans[0].to(spans[1]);
    let written_in = [0, 1].map(|system| left.written_in[system] || right.written_in[system]);
    let number = match operator {
        Operator::Add | Operator::Subtract => {
            let (verb, sign) = if operator == Operator::Add { ("add", 1.0) } else { ("subtract", -1.0) };
            alike(verb, left, right, spans)?;
            left.with(left.value + sign * right.value)
        }
        Operator::Divide if right.value == 0.0 => {
            return Err(Diagnostic::error(Kind::Value, spans[1], "this divides by zero").into());
        }
        Operator::Divide => product(left, right, -1.0, left.value / right.value, whole)?,
        Operator::Power if !right.is_plain() => {
            let message = format!("a power is a plain number, but this is {}", right.dimension.describe());
            let help = "to raise a quantity, put it in parentheses: `(6 m)^2`";
            return Err(Diagnostic::error(Kind::Unit, spans[1], message).help(help).into());
        }
        Operator::Power => raise(left, right.value, whole)?,
        _ => product(left, right, 1.0, left.value * right.value, whole)?,
    };
    Ok(Number { written_in, ..number })
}

fn product(left: &Number, right: &Number, power: f64, value: f64, span: Span) -> Checked<Number> {
    let dimension = left.dimension.times(right.dimension, power).ok_or_else(|| odd_powers(span))?;
    let shown = match (left.is_plain(), right.is_plain()) {
        (false, true) => left.shown.clone(),
        (true, false) if power > 0.0 => right.shown.clone(),
        (true, true) if left.is_percentage() && !right.is_percentage() => left.shown.clone(),
        (true, true) if right.is_percentage() && !left.is_percentage() && power > 0.0 => right.shown.clone(),
        _ => Shown::Usual,
    };
    Ok(Number { value, dimension, shown, ..left.clone() })
}

pub(super) fn raise(base: &Number, power: f64, span: Span) -> Checked<Number> {
    let dimension = Dimension::NONE.times(base.dimension, power).ok_or_else(|| odd_powers(span))?;
    let value = base.value.powf(power);
    if value.is_nan() || (base.value == 0.0 && power < 0.0) {
        let message = if base.value == 0.0 { "this divides by zero" } else { "a negative number has no root" };
        return Err(Diagnostic::error(Kind::Value, span, message).into());
    }
    Ok(Number { value, dimension, shown: Shown::Usual, ..base.clone() })
}

fn odd_powers(span: Span) -> Diagnostic {
    Diagnostic::error(Kind::Unit, span, "the unit of this would have a fractional or very large power")
        .help("for a formula such as the code's √f'c, divide by the unit first: `sqrt(fc / (1 MPa)) * 1 MPa`")
}

/// Checks that two numbers have one dimension.
pub(super) fn alike(verb: &str, left: &Number, right: &Number, spans: [Span; 2]) -> Checked<()> {
    if left.dimension == right.dimension {
        return Ok(());
    }
    let [(blamed, span), (other, other_span)] = match left.is_plain() {
        true => [(left, spans[0]), (right, spans[1])],
        false => [(right, spans[1]), (left, spans[0])],
    };
    let message = format!("cannot {verb} {} and {}", left.dimension.describe(), right.dimension.describe());
    let error = Diagnostic::error(Kind::Unit, span, message)
        .label(blamed.dimension.describe())
        .related(other_span, other.dimension.describe());
    Err(Box::new(match blamed.is_plain() && !blamed.is_percentage() {
        true => error.help("give the number its unit"),
        false => name_the_factor(error, blamed.dimension, other.dimension),
    }))
}

/// Says what `found` lacks to be `wanted`.
pub(super) fn name_the_factor(error: Diagnostic, found: Dimension, wanted: Dimension) -> Diagnostic {
    let Some(factor) = wanted.times(found, -1.0) else { return error };
    let (verb, factor) = if (factor.force, factor.length, factor.angle) < (0, 0, 0) {
        ("divided", factor.inverse())
    } else {
        ("multiplied", factor)
    };
    let factor = if factor == Dimension::FORCE { "a force".to_owned() } else { factor.describe() };
    error.help(format!("it would match if it were {verb} by {factor}"))
}

/// The order of two numbers, which count as equal within rounding. A bare zero is zero in any unit.
fn order(left: &Number, right: &Number, spans: [Span; 2]) -> Checked<Ordering> {
    let is_zero = |number: &Number| number.is_plain() && number.value == 0.0;
    if !is_zero(left) && !is_zero(right) {
        alike("compare", left, right, spans)?;
    }
    let is_same = (left.value - right.value).abs() <= ROUNDING * left.value.abs().max(right.value.abs());
    Ok(if is_same { Ordering::Equal } else { left.value.total_cmp(&right.value) })
}

pub fn compare(operator: Operator, left: &Value, right: &Value, spans: [Span; 2]) -> Checked<bool> {
    if matches!(operator, Operator::Equal | Operator::Unequal) {
        return Ok(is_equal(left, right, spans)? == (operator == Operator::Equal));
    }
    if let Value::Bool(_) = left {
        let error = Diagnostic::error(Kind::Value, spans[0], "a condition cannot be compared in size");
        return Err(error.help("join two comparisons with `and`").into());
    }
    let order = order(&number(left, spans[0])?, &number(right, spans[1])?, spans)?;
    Ok(match operator {
        Operator::Less => order.is_lt(),
        Operator::AtMost => order.is_le(),
        Operator::Greater => order.is_gt(),
        _ => order.is_ge(),
    })
}

fn number(value: &Value, span: Span) -> Checked<Number> {
    value.number().ok_or_else(|| not_a("a number or a quantity", value, span))
}

fn is_equal(left: &Value, right: &Value, spans: [Span; 2]) -> Checked<bool> {
    Ok(match (left, right) {
        (Value::Bool(left), Value::Bool(right)) => left == right,
        (Value::Text(left), Value::Text(right)) => left.eq_ignore_ascii_case(right),
        // A method is a word, and two of the words are numbers.
        (Value::Text(text), Value::Number(number)) | (Value::Number(number), Value::Text(text))
            if number.is_plain() =>
        {
            *text == significant(number.value, 12)
        }
        (Value::Size(a, b), Value::Size(c, d)) => order(a, c, spans)?.is_eq() && order(b, d, spans)?.is_eq(),
        (Value::Results(..) | Value::Point(_), _) => return Err(not_a("a single value", left, spans[0])),
        _ => match left.number().zip(right.number()) {
            Some((left, right)) => order(&left, &right, spans)?.is_eq(),
            None => return Err(not_a(&left.describe(), right, spans[1])),
        },
    })
}

/// `A == B within T`, where T is a percentage of B or a quantity. The spans are those of A, B and T.
pub fn within(left: &Value, right: &Value, tolerance: &Number, spans: [Span; 3]) -> Checked<bool> {
    let (left, right) = (number(left, spans[0])?, number(right, spans[1])?);
    let order = order(&left, &right, [spans[0], spans[1]])?;
    if tolerance.value < 0.0 {
        return Err(Diagnostic::error(Kind::Value, spans[2], "a tolerance cannot be negative").into());
    }
    if !tolerance.is_percentage() && tolerance.dimension != left.dimension {
        let message =
            format!("this tolerance is {}, for {}", tolerance.dimension.describe(), left.dimension.describe());
        let error = Diagnostic::error(Kind::Unit, spans[2], message);
        let example = left.with(left.unit(System::Si).1).show(System::Si, 4);
        return Err(error.help(format!("write a percentage such as `1%`, or a quantity such as `{example}`")).into());
    }
    let allowed = tolerance.value * if tolerance.is_percentage() { right.value.abs() } else { 1.0 };
    Ok(order.is_eq() || (left.value - right.value).abs() <= allowed * (1.0 + ROUNDING))
}
