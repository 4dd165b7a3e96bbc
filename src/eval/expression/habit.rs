//! Two ways of writing a quantity that the grammar reads as a division. Where the division has a meaning, it keeps it.

use super::{Evaluator, Names};
use crate::eval::{Number, Value};
use crate::syntax::{Expr, ExprKind, Operator, Root};
use crate::units::{Dimension, Unit};

impl Evaluator<'_> {
    /// The `m2` of `2 kN / m2` as one of that unit, unless something has that name.
    pub(super) fn spaced_unit(&self, left: &Expr, right: &Expr) -> Option<Value> {
        let unit = self.names.as_unit(right).filter(|_| self.names.ends_in_unit(left))?;
        Some(Value::Number(Number::of(1.0, unit)))
    }
}

impl Names {
    /// The unit that a name, or a power of a name, would be.
    fn as_unit(&self, expression: &Expr) -> Option<Unit> {
        match &expression.kind {
            ExprKind::Reference { root: Root::Name(name), fields } if fields.is_empty() => {
                let is_taken = self.find(&name.text).is_some() || self.has_gap || self.reads_results(expression);
                Unit::parse(&name.text).ok().filter(|_| !is_taken)
            }
            ExprKind::Binary(Operator::Power, base, power) => match power.kind {
                ExprKind::Number { value, unit: None, .. } if value.fract() == 0.0 => {
                    Unit::parse(&format!("{}{value}", self.as_unit(base)?.name)).ok()
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether the last thing written is a number's unit, and no `/` before that number could bear on what follows.
    fn ends_in_unit(&self, expression: &Expr) -> bool {
        match &expression.kind {
            ExprKind::Number { unit, per, .. } => unit.is_some() && !per,
            ExprKind::Negate(operand) => self.ends_in_unit(operand),
            ExprKind::Binary(Operator::Multiply | Operator::Divide, left, right) if self.as_unit(right).is_some() => {
                self.ends_in_unit(left)
            }
            ExprKind::Binary(Operator::Multiply, _, right) => self.ends_in_unit(right),
            _ => false,
        }
    }

    /// An expression, or the literal of the `let` that it names.
    pub fn written<'a>(&'a self, expression: &'a Expr) -> &'a Expr {
        let ExprKind::Reference { root: Root::Name(name), .. } = &expression.kind else { return expression };
        self.find(&name.text).and_then(|(_, binding)| binding.literal.as_ref()).unwrap_or(expression)
    }

    /// `1/2 m` is one over two metres. Where a length is `due`, that cannot be meant, so it is half a metre.
    pub fn as_due(&self, number: Number, expression: &Expr, due: Dimension) -> Number {
        let fraction = (number.dimension != due).then(|| fraction(self.written(expression))).flatten();
        fraction.filter(|fraction| fraction.dimension == due).unwrap_or(number)
    }

    /// In a comparison, each side is due to be of the other's kind.
    pub fn as_compared(&self, values: [Value; 2], sides: [&Expr; 2]) -> [Value; 2] {
        let [Value::Number(left), Value::Number(right)] = values else { return values };
        let right = self.as_due(right, sides[1], left.dimension);
        let left = self.as_due(left, sides[0], right.dimension);
        [left, right].map(Value::Number)
    }
}

fn fraction(expression: &Expr) -> Option<Number> {
    match &expression.kind {
        ExprKind::Binary(Operator::Divide, above, below) => {
            let (sign, above) = if let ExprKind::Negate(above) = &above.kind { (-1.0, above) } else { (1.0, above) };
            let ExprKind::Number { value: above, unit: None, .. } = above.kind else { return None };
            let (below, unit) = match &below.kind {
                ExprKind::Number { value, unit: Some(unit), per: false } => (*value, unit.text.as_str()),
                ExprKind::Inches { value, with_feet: true } if value % 12.0 == 0.0 => (value / 12.0, "ft"),
                _ => return None,
            };
            Some(Number::of(sign * above / below, Unit::parse(unit).ok()?))
        }
        _ => None,
    }
}

/// Whether an expression is a number, a bar, a size or a fraction, written out.
pub fn is_written_out(expression: &Expr) -> bool {
    match &expression.kind {
        ExprKind::Number { .. } | ExprKind::Inches { .. } | ExprKind::BarNumber(_) | ExprKind::BarDiameter(_) => true,
        ExprKind::Binary(Operator::By, first, second) => is_written_out(first) && is_written_out(second),
        _ => fraction(expression).is_some(),
    }
}
