//! Evaluates expressions, checking their dimensions.

mod arithmetic;
mod element;
mod function;
mod habit;
mod names;
mod point;
mod reference;

use std::sync::Arc;

pub(super) use arithmetic::{compare, within};
pub(super) use habit::is_written_out;
pub(super) use names::{Binding, Meaning, Names};
pub use reference::Reading;
pub(super) use reference::Results;

use super::Checked;
use super::value::{Number, Shown, Value};
use crate::diagnostic::{Diagnostic, FileId, Kind, Span};
use crate::syntax::{self, Expr, ExprKind, Operator, Word};
use crate::units::{Bar, Dimension, Length, System, Unit, UnitError, significant};

/// Evaluates the expressions of one floor. None stands for a value whose mistake has been reported.
pub(super) struct Evaluator<'a> {
    pub names: &'a Names,
    /// The place among the floor's statements of the one being read; later lets are out of sight.
    pub order: usize,
    /// None while the floor is being described, where each property looks to its own units.
    pub units: Option<System>,
    /// The units to offer first for a number that lacks one.
    pub likely_units: System,
    /// None while the floor is being described.
    pub results: Option<Results<'a>>,
    /// Whether to look for the name that an unknown one was meant to be, which is slow among thousands.
    pub suggests: bool,
    pub errors: Vec<Diagnostic>,
    /// Each use of a name, and the span of its definition.
    pub uses: Vec<(Span, Span)>,
    pub readings: Vec<Reading>,
}

/// Evaluates a text that uses no names, such as `150 mm`. The spans of its errors lie in the text.
pub fn constant(text: &str) -> Result<Value, Vec<Diagnostic>> {
    let expression = syntax::parse_expression(FileId(0), text)?;
    let names = Names::default();
    let mut evaluator = Evaluator::new(&names, None);
    evaluator.value(&expression).ok_or(evaluator.errors)
}

impl<'a> Evaluator<'a> {
    pub fn new(names: &'a Names, units: Option<System>) -> Self {
        let (errors, uses, readings) = Default::default();
        let likely_units = units.unwrap_or(System::Si);
        Self { names, order: usize::MAX, units, likely_units, results: None, suggests: true, errors, uses, readings }
    }

    pub fn report<T>(&mut self, outcome: Checked<T>) -> Option<T> {
        outcome.map_err(|error| self.errors.push(*error)).ok()
    }

    pub fn value(&mut self, expression: &Expr) -> Option<Value> {
        let span = expression.span;
        let value = match &expression.kind {
            ExprKind::Number { value, unit, per } => literal(*value, unit.as_ref(), *per).map(Value::Number),
            ExprKind::Inches { value, with_feet } => inches(*value, *with_feet, span).map(Value::Number),
            ExprKind::BarNumber(number) => numbered_bar(*number, self.units, span).map(Value::Bar),
            ExprKind::BarDiameter(diameter) => metric_bar(Length::new(diameter * 1e-3), span).map(Value::Bar),
            ExprKind::Text(text) => Ok(Value::Text(text.clone())),
            ExprKind::Reference { root, fields } => Ok(self.reference(root, fields, span)?),
            ExprKind::Point(coordinates) => Ok(self.coordinates(coordinates)?.into()),
            ExprKind::Negate(operand) => negate(self.value(operand)?, operand.span, span),
            ExprKind::Not(operand) => Ok(Value::Bool(!self.condition(operand)?)),
            ExprKind::Binary(operator, left, right) => Ok(self.binary(*operator, left, right)?),
            ExprKind::Convert(operand, unit) => convert(self.number(operand)?, unit).map(Value::Number),
            ExprKind::Error => return None,
        };
        self.report(value.and_then(|value| finite(value, span)))
    }

    pub fn number(&mut self, expression: &Expr) -> Option<Number> {
        let value = self.value(expression)?;
        self.as_number(&value, expression.span)
    }

    fn as_number(&mut self, value: &Value, span: Span) -> Option<Number> {
        self.report(value.number().ok_or_else(|| not_a("a number or a quantity", value, span)))
    }

    pub fn condition(&mut self, expression: &Expr) -> Option<bool> {
        match self.value(expression)? {
            Value::Bool(value) => Some(value),
            other => self.report(Err(not_a("a condition, such as a comparison", &other, expression.span))),
        }
    }

    /// This recurses once for each operator, so the work on the values is left to functions that do not.
    fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr) -> Option<Value> {
        let spans = [left.span, right.span];
        let value = match operator {
            Operator::And | Operator::Or => {
                let first = self.condition(left);
                // The first condition may guard a result that the second reads.
                if first == Some(operator == Operator::Or) {
                    self.look_over(right);
                    return first.map(Value::Bool);
                }
                Ok(Value::Bool(first.and(self.condition(right))?))
            }
            Operator::By => {
                let (first, second) = (self.number(left), self.number(right));
                let first = self.names.as_due(first?, left, Dimension::LENGTH);
                let second = self.names.as_due(second?, right, Dimension::LENGTH);
                size(first, second, left, right, self.likely_units)
            }
            _ if operator.compares() => {
                let (first, second) = (self.value(left), self.value(right));
                let [first, second] = self.names.as_compared([first?, second?], [left, right]);
                compare(operator, &first, &second, spans).map(Value::Bool)
            }
            Operator::Add | Operator::Subtract => return self.additive(operator, left, right),
            _ => {
                let first = self.value(left);
                let second = self.spaced_unit(left, right).or_else(|| self.value(right));
                return self.multiplicative(operator, &first?, &second?, spans);
            }
        };
        self.report(value)
    }

    /// `*`, `/` and `^`.
    fn multiplicative(&mut self, operator: Operator, left: &Value, right: &Value, spans: [Span; 2]) -> Option<Value> {
        if matches!(left, Value::Point(_)) || matches!(right, Value::Point(_)) {
            return self.report(point::product(operator, left, right, spans).map(Value::from));
        }
        let first = self.as_number(left, spans[0]);
        let second = self.as_number(right, spans[1]);
        self.report(arithmetic::apply(operator, &first?, &second?, spans).map(Value::Number))
    }

    /// Reports the slips in a condition whose value is not needed, but not the results that it lacks.
    fn look_over(&mut self, expression: &Expr) {
        let was_quiet = self.results.as_mut().map(|results| std::mem::replace(&mut results.is_quiet, true));
        self.condition(expression);
        if let Some((results, was_quiet)) = self.results.as_mut().zip(was_quiet) {
            results.is_quiet = was_quiet;
        }
    }
}

pub(super) fn not_a(wanted: &str, found: &Value, span: Span) -> Box<Diagnostic> {
    let error = Diagnostic::error(Kind::Value, span, format!("expected {wanted}, found {}", found.describe()));
    Box::new(match found {
        Value::Results(name, group) => match group.entries().first() {
            Some(entry) => error.help(format!("name one of its results, such as `{name}.{}`", entry.name)),
            None => error,
        },
        _ => error,
    })
}

fn negate(value: Value, operand: Span, whole: Span) -> Checked<Value> {
    if let Value::Point(point) = &value {
        return point::scaled(point, -1.0, whole).map(Value::from);
    }
    let number = value.number().ok_or_else(|| not_a("a number or a quantity", &value, operand))?;
    Ok(Value::Number(number.with(-number.value)))
}

fn finite(value: Value, span: Span) -> Checked<Value> {
    let is_finite = match &value {
        Value::Number(number) => number.value.is_finite(),
        Value::Point(point) => point.offset.x.value.is_finite() && point.offset.y.value.is_finite(),
        _ => true,
    };
    if is_finite { Ok(value) } else { Err(too_large(span)) }
}

fn too_large(span: Span) -> Box<Diagnostic> {
    Diagnostic::error(Kind::Limit, span, "this number is too large to compute with").into()
}

fn unit(word: &Word) -> Checked<Unit> {
    let error = |span, message: String| Diagnostic::error(Kind::Unit, span, message);
    Unit::parse(&word.text).map_err(|mistake| {
        Box::new(match mistake {
            UnitError::Unknown(name) => {
                let start = word.span.start as usize + word.text.rfind(&name).unwrap_or(0);
// A dash in the file takes more bytes than the hyphen that it is read as.
let is_as_written = word.span.range().len() == word.text.len();
let span = if is_as_written { Span::new(word.span.file, start..start + name.len()) } else { word.span };
                let help = if word.text.len() > name.len() + 1 {
                    "a compound unit has no spaces; to multiply or divide by a name, put spaces around the sign"
                } else {
                    "what follows a number is its unit, such as `mm`, `m`, `kPa`, `MPa`, `ft` or `psf`; to multiply, write `*`"
                };
                error(span, format!("`{name}` is not a unit"))
                    .suggest(&name, Unit::names(), help)
            }
            UnitError::Ambiguous(why) => error(word.span, format!("`{}` is ambiguous", word.text)).help(why),
            UnitError::Power => error(word.span, format!("the powers in `{}` are out of range", word.text)),
        })
    })
}

fn literal(count: f64, written: Option<&Word>, per: bool) -> Checked<Number> {
    let Some(written) = written else { return Ok(Number::plain(count)) };
    let mut unit = unit(written)?;
    if per {
        unit.dimension = unit.dimension.inverse();
        (unit.name, unit.size) = (format!("1/{}", unit.name), 1.0 / unit.size);
    }
    Ok(Number::of(count, unit))
}

fn inches(count: f64, with_feet: bool, span: Span) -> Checked<Number> {
    if !count.is_finite() {
        return Err(Diagnostic::error(Kind::Value, span, "this length has no finite value").into());
    }
    let (name, count) = if with_feet { ("ft", count / 12.0) } else { ("in", count) };
    Ok(Number::of(count, unit(&Word { text: name.to_owned(), span })?))
}

fn numbered_bar(number: f64, units: Option<System>, span: Span) -> Checked<Bar> {
    // Only ACI 318M has these, whatever the units.
    let is_metric = [13.0, 16.0, 19.0, 22.0, 25.0, 29.0, 32.0, 36.0, 43.0, 57.0].contains(&number);
    if is_metric || (number >= 10.0 && units == Some(System::Si)) {
        return Err(twice_named_bar(number, span));
    }
    let error = || Diagnostic::error(Kind::Value, span, format!("there is no #{} bar", significant(number, 6)));
    Bar::numbered(number as u32)
        .ok_or_else(|| error().help("inch-pound bars run from #3 to #11, then #14 and #18").into())
}

/// ACI 318M gives `#10` and above to other bars than ACI 318 does.
pub(super) fn twice_named_bar(number: f64, span: Span) -> Box<Diagnostic> {
    let number = significant(number, 6);
    let message =
        format!("`#{number}` is not taken as a bar, since ACI 318 and ACI 318M number their bars differently");
    Diagnostic::error(Kind::Unit, span, message).help(format!("give the bar's diameter, such as `{number} mm`")).into()
}

pub(super) fn metric_bar(diameter: Length, span: Span) -> Checked<Bar> {
    if !(0.003..=0.06).contains(&diameter.get()) {
        let kind = if diameter.get() > 0.0 { Kind::Implausible } else { Kind::Value };
        let error = Diagnostic::error(kind, span, format!("no bar is {} across", System::Si.size(diameter)));
        return Err(error.help("write a bar like `12 mm`, `Ø12` or `#4`").into());
    }
    Ok(Bar::of_diameter(diameter))
}

fn convert(number: Number, written: &Word) -> Checked<Number> {
    let unit = unit(written)?;
    if unit.dimension != number.dimension {
        let message = format!(
            "{} cannot be given in `{}`, which measures {}",
            number.dimension.describe(),
            unit.name,
            unit.dimension.describe()
        );
        let error = Diagnostic::error(Kind::Unit, written.span, message);
        return Err(arithmetic::name_the_factor(error, unit.dimension, number.dimension).into());
    }
    if !(number.value / unit.size).is_finite() {
        return Err(too_large(written.span));
    }
    Ok(Number { shown: Shown::Unit(Arc::new(unit)), ..number })
}

/// In `300 x 600 mm` the one unit serves both numbers.
fn size(mut first: Number, second: Number, left: &Expr, right: &Expr, units: System) -> Checked<Value> {
    let bare = |expression: &Expr| match &expression.kind {
        ExprKind::Negate(operand) => operand.kind.clone(),
        other => other.clone(),
    };
    if let (ExprKind::Number { unit: None, .. }, Shown::Unit(unit)) = (bare(left), &second.shown)
        && matches!(bare(right), ExprKind::Number { .. } | ExprKind::Inches { .. })
    {
        first = second.with(first.value * unit.size);
    }
    if let [ExprKind::Number { value: x, unit: None, .. }, ExprKind::Number { value: y, unit: None, .. }] =
        [&left.kind, &right.kind]
    {
        return Err(size_without_unit(*x, *y, left.span.to(right.span), units).into());
    }
    for (number, span, other) in [(&second, right.span, &first), (&first, left.span, &second)] {
        if number.dimension != Dimension::LENGTH {
            let message = format!("each side of a size is a length, but this is {}", number.dimension.describe());
            let help = "write a size like `300 x 600 mm` or `12 x 24 in`; to multiply, write `*`";
            let error = Diagnostic::error(Kind::Unit, span, message).help(help);
            // A name with no unit takes that of the other side.
            let (Shown::Unit(unit), true) = (&other.shown, number.is_plain() && other.dimension == Dimension::LENGTH)
            else {
                return Err(error.into());
            };
            return Err(error.fix(span, format!("{} {}", significant(number.value, 12), unit.name)).into());
        }
    }
    Ok(Value::Size(first, second))
}

/// Offers the unit in which the numbers would be the size of a member.
fn size_without_unit(x: f64, y: f64, span: Span, units: System) -> Diagnostic {
    let unit = match (units, x.max(y)) {
        (_, 150.0..) | (System::Si, 125.0..) => "mm",
        (System::Us, _) => "in",
        (System::Si, 10.0..) => "cm",
        (System::Si, _) => "m",
    };
    let size = format!("{} x {} {unit}", significant(x, 12), significant(y, 12));
    Diagnostic::error(Kind::Unit, span, "a size needs a unit").help(format!("did you mean `{size}`?")).fix(span, size)
}
