//! Points: pairs of coordinates, intersections of the grid, and sums of them.

use super::names::looks_like_a_label;
use super::{Evaluator, arithmetic, function, not_a};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::eval::property::{COORDINATE, is_literal};
use crate::eval::value::{Number, Point, Value};
use crate::model::Xy;
use crate::syntax::{Expr, ExprKind, Operator, Root, Word};
use crate::units::{Dimension, Measure};

const FORMS: &str = "write a point like `(3 m, 4 m)`, `B3` or `B3 + (2 ft, 0 ft)`";

impl Evaluator<'_> {
    /// An expression where a point is due. There a label is an intersection, and not the panel beside it.
    pub fn point(&mut self, expression: &Expr) -> Option<Point> {
        if let Some(label) = self.intersection(expression) {
            return Some(Point::at(label));
        }
        if let ExprKind::Binary(operator @ (Operator::Add | Operator::Subtract), left, right) = &expression.kind {
            let first = self.point(left);
            let second = self.point(right);
            return self.report(sum(*operator, first?, second?, [left.span, right.span]));
        }
        let value = self.value(expression)?;
        self.report(as_point(value, expression.span))
    }

    /// The point of `plate(x, y)` and the like, which take two lengths or one point.
    pub(super) fn point_in_call(&mut self, name: &Word, arguments: &[Expr], span: Span) -> Option<Point> {
        if let [point] = arguments {
            return self.point(point);
        }
        let values = self.arguments(arguments)?;
        let [(x, _), (y, _)] = values.as_slice() else { return self.report(Err(function::misuse(name, span))) };
        if let Some((_, span)) = values.iter().find(|(value, _)| value.dimension != Dimension::LENGTH) {
            let error = Diagnostic::error(Kind::Unit, *span, "a point on the plate is given by two lengths");
            let help = format!("write it like `{}(3 m, 4.5 m)`", name.text.to_lowercase());
            return self.report(Err(error.help(help).into()));
        }
        Some(Point { anchor: None, offset: Xy::new(x.clone(), y.clone()) })
    }

    pub(super) fn coordinates(&mut self, [x, y]: &[Expr; 2]) -> Option<Point> {
        let x = self.coordinate(x);
        let y = self.coordinate(y);
        Some(Point { anchor: None, offset: Xy::new(x?, y?) })
    }

    fn coordinate(&mut self, expression: &Expr) -> Option<Number> {
        let value = self.value(expression)?;
        let number = self.report(value.number().ok_or_else(|| not_a("a length", &value, expression.span)))?;
        let number = self.names.as_due(number, expression, Dimension::LENGTH);
        match COORDINATE.check(
            "a coordinate",
            &number,
            expression.span,
            is_literal(self.names.written(expression)),
            self.likely_units,
        ) {
            Some(error) => self.report(Err(error.into())),
            None => Some(number),
        }
    }

    /// The label that an expression is, or that the `let` which it names holds.
    fn intersection(&mut self, expression: &Expr) -> Option<Word> {
        let label = self.names.label(expression, self.order)?;
        if let ExprKind::Reference { root: Root::Name(name), .. } = &expression.kind {
            self.uses.extend(self.names.find(&name.text).map(|(_, binding)| (name.span, binding.name.span)));
        }
        Some(label.clone())
    }

    /// `+` and `-`. A label is an intersection if the other side is a point.
    pub(super) fn additive(&mut self, operator: Operator, left: &Expr, right: &Expr) -> Option<Value> {
        let first = self.term(left);
        let second = self.term(right);
        self.add_terms(operator, [first?, second?], left, right)
    }

    fn term(&mut self, side: &Expr) -> Option<Term> {
        match self.intersection(side) {
            Some(label) => Some(Term::Label(label)),
            None => self.value(side).map(Term::Value),
        }
    }

    fn add_terms(&mut self, operator: Operator, terms: [Term; 2], left: &Expr, right: &Expr) -> Option<Value> {
        let spans = [left.span, right.span];
        let has_point = terms.iter().any(|term| matches!(term, Term::Value(Value::Point(_))));
        let are_labels = terms.iter().all(|term| matches!(term, Term::Label(label) if looks_like_a_label(&label.text)));
        let [first, second] = terms;
        if has_point || are_labels {
            let first = self.report(first.point(left.span))?;
            let second = self.report(second.point(right.span))?;
            return self.report(sum(operator, first, second, spans)).map(Value::from);
        }
        let first = self.term_as_number(first, left);
        let second = self.term_as_number(second, right);
        self.report(arithmetic::apply(operator, &first?, &second?, spans).map(Value::Number))
    }

    fn term_as_number(&mut self, term: Term, written: &Expr) -> Option<Number> {
        match term {
            Term::Value(value) => self.as_number(&value, written.span),
            Term::Label(label)
                if self.results.is_none()
                    && looks_like_a_label(&label.text)
                    && !self.names.is_doubtful(&label.text) =>
            {
                let name = &label.text;
                let error = Diagnostic::error(Kind::UnknownName, written.span, format!("no number is named `{name}`"));
                let help =
                    format!("define it with `let`; or, to measure from an intersection, write `{name} + (2 m, 0 m)`");
                self.report(Err(error.help(help).into()))
            }
            Term::Label(_) => self.number(written),
        }
    }
}

/// One side of a sum.
enum Term {
    Label(Word),
    Value(Value),
}

impl Term {
    fn point(self, span: Span) -> Checked<Point> {
        match self {
            Self::Label(label) => Ok(Point::at(label)),
            Self::Value(value) => as_point(value, span),
        }
    }
}

impl Point {
    fn at(label: Word) -> Self {
        Self { anchor: Some(label), offset: Xy::from_fn(|_| Number::measured(0.0, Measure::Span)) }
    }
}

fn as_point(value: Value, span: Span) -> Checked<Point> {
    match value {
        Value::Point(point) => Ok(*point),
        other => Err(not_a("a point", &other, span).help(FORMS).into()),
    }
}

fn sum(operator: Operator, left: Point, right: Point, spans: [Span; 2]) -> Checked<Point> {
    let anchor = match (left.anchor, right.anchor) {
        (anchor, None) => anchor,
        (None, anchor) if operator == Operator::Add => anchor,
        (Some(first), Some(second)) if operator == Operator::Subtract && first.text == second.text => None,
        (first, Some(second)) => {
            let message = match first {
                Some(first) if operator == Operator::Add => {
                    format!("cannot add two intersections, {} and {}", first.text, second.text)
                }
                _ => format!("cannot subtract the intersection {}", second.text),
            };
            let help = "a point is measured from one intersection, like `B3 + (2 ft, 0 ft)`";
            return Err(Diagnostic::error(Kind::Value, spans[1], message).help(help).into());
        }
    };
    let x = coordinate_sum(operator, &left.offset.x, &right.offset.x, spans)?;
    let y = coordinate_sum(operator, &left.offset.y, &right.offset.y, spans)?;
    Ok(Point { anchor, offset: Xy::new(x, y) })
}

fn coordinate_sum(operator: Operator, left: &Number, right: &Number, spans: [Span; 2]) -> Checked<Number> {
    let sum = arithmetic::apply(operator, left, right, spans)?;
    // An intersection has no unit of its own, so what is measured from it keeps the unit that it was written in.
    Ok(if left.written_in == [false; 2] { right.with(sum.value) } else { sum })
}

/// `*`, `/` and `^` with a point on either side. Only a step, such as `2 * (3 m, 0 m)`, can be scaled.
pub(super) fn product(operator: Operator, left: &Value, right: &Value, spans: [Span; 2]) -> Checked<Point> {
    let whole = spans[0].to(spans[1]);
    match (operator, left, right) {
        (Operator::Multiply | Operator::Divide, Value::Point(point), Value::Number(factor))
        | (Operator::Multiply, Value::Number(factor), Value::Point(point))
            if factor.is_plain() =>
        {
            let factor = arithmetic::apply(operator, &Number::plain(1.0), factor, spans)?;
            scaled(point, factor.value, whole)
        }
        _ => {
            let error =
                Diagnostic::error(Kind::Value, whole, "a point can be multiplied or divided by a plain number only");
            Err(error.help("to move a point, add another to it, like `B3 + (2 ft, 0 ft)`").into())
        }
    }
}

pub(super) fn scaled(point: &Point, factor: f64, span: Span) -> Checked<Point> {
    if let Some(anchor) = &point.anchor {
        let message = format!("a point that is measured from {} cannot be multiplied, divided or negated", anchor.text);
        let help = format!("do that before adding the intersection, like `{} + 2 * (1 m, 0 m)`", anchor.text);
        return Err(Diagnostic::error(Kind::Value, span, message).help(help).into());
    }
    // Adding zero keeps a negated zero from being printed with its sign.
    let offset = Xy::from_fn(|axis| point.offset[axis].with(point.offset[axis].value * factor + 0.0));
    Ok(Point { anchor: None, offset })
}
