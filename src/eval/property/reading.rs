//! Reads a block's properties, and other quantities, against the table.

use super::{Bounds, Datum, Property, Setting, Takes, properties};
use crate::diagnostic::{Diagnostic, Kind, Severity, Span, listed, nearest};
use crate::eval::build::Builder;
use crate::eval::expression::{Binding, metric_bar, not_a, twice_named_bar};
use crate::eval::{Number, Value};
use crate::syntax::{Block, Expr, ExprKind, Keyword, Root, Word, habit};
use crate::units::{Bar, Dimension, INCH, Length, Measure, System, millimetres};

/// Other names for a property, which earn a suggestion.
const MISNOMERS: [(&str, &str); 8] = [
    ("h", "thickness"),
    ("t", "thickness"),
    ("depth", "thickness"),
    ("width", "size"),
    ("depth", "size"),
    ("density", "weight"),
    ("strength", "fc"),
    ("grade", "fy"),
];

impl Builder<'_> {
    pub fn settings(&mut self, keyword: Keyword, block: &Block) -> Vec<Setting> {
        let mut settings: Vec<Setting> = Vec::new();
        for given in &block.properties {
            // f'c and fc' are fc.
            let name = given.name.text.replace('\'', "");
            let Some(property) = properties(keyword).iter().find(|known| known.name.eq_ignore_ascii_case(&name)) else {
                settings.extend(self.unknown_property(keyword, &given.name, &given.value));
                continue;
            };
            if let Some(first) =
                settings.iter().find(|first| first.property.name == property.name && first.datum != Datum::Broken)
            {
                let error =
                    Diagnostic::error(Kind::Conflict, given.name.span, format!("`{}` is given twice", property.name));
                self.error(error.related(first.span, "first given here").help("keep one of them"));
            }
            let mut datum = self.datum(property, &given.value).unwrap_or(Datum::Broken);
            if keyword == Keyword::Sleeve {
                datum = self.within_a_sleeve(datum, given.value.span);
            }
            settings.retain(|first| first.property.name != property.name);
            settings.push(Setting { property, datum, span: given.value.span });
        }
        settings
    }

    /// A larger hole changes the analysis, and so is an opening.
    fn within_a_sleeve(&mut self, datum: Datum, span: Span) -> Datum {
        let width = match datum {
            Datum::Number(diameter) => diameter,
            Datum::Size(x, y) => x.max(y),
            _ => return datum,
        };
        let greatest = self.units.pick(millimetres(450.0), Length::new(18.0 * INCH));
        if !Length::new(width).exceeds(greatest) {
            return datum;
        }
        let message = format!("a sleeve is at most {} across", self.units.size(greatest));
        self.error(Diagnostic::error(Kind::Value, span, message).help("make a larger one with `opening`"));
        Datum::Broken
    }

    /// Reports it, and stands in for the property that was likely meant, so that it is not also reported as missing.
    fn unknown_property(&mut self, keyword: Keyword, name: &Word, value: &Expr) -> Option<Setting> {
        let known = properties(keyword);
        let misnamed = MISNOMERS.iter().filter(|(other, _)| name.is(other)).map(|(_, meant)| *meant);
        let meant = misnamed.chain(nearest(&name.text, known.iter().map(|property| property.name)));
        let meant = meant.filter_map(|meant| known.iter().find(|property| property.name == meant)).next();
        if !matches!(value.kind, ExprKind::Error) {
            let message = format!("`{}` has no property `{}`", keyword.word(), name.text);
            let error = Diagnostic::error(Kind::UnknownName, name.span, message);
            let owner =
                Keyword::ALL.iter().find(|other| properties(**other).iter().any(|property| name.is(property.name)));
            let all = listed(known.iter().map(|property| format!("`{}`", property.name)), "and");
            self.error(match (meant, owner) {
                _ if known.is_empty() => error.help("it takes no properties"),
                (_, Some(owner)) => error.help(format!("that is a property of `{}`; this takes {all}", owner.word())),
                (Some(meant), None) => error.help(format!("did you mean `{}`?", meant.name)).fix(name.span, meant.name),
                (None, None) => error.help(format!("it takes {all}")),
            });
        }
        meant.map(|property| Setting { property, datum: Datum::Broken, span: value.span })
    }

    fn datum(&mut self, property: &'static Property, expression: &Expr) -> Option<Datum> {
        if let Some(word) = self.word(property, expression)? {
            return Some(Datum::Word(word));
        }
        if property.name == "fc" {
            self.refuse_habit(expression, expression.span, habit::concrete_grade)?;
        }
        let subject = format!("`{}`", property.name);
        match &property.takes {
            Takes::Quantity(bounds) => self.quantity(&subject, bounds, expression).map(Datum::Number),
            Takes::Size(bounds) => self.size(&subject, bounds, expression),
            Takes::Point(bounds) => self.step(&subject, bounds, expression),
            Takes::Price(measure) => self.price(property, *measure, expression),
            Takes::Bar => self.bar(expression).map(Datum::Bar),
            Takes::Text | Takes::Words => match self.value(expression)? {
                Value::Text(text) => Some(Datum::Text(text.into())),
                other => self.report(Err(not_a("a text in quotes", &other, expression.span))),
            },
        }
    }

    /// The property's word that the expression is, or Some(None) if it is to be read as a value.
    fn word(&mut self, property: &'static Property, expression: &Expr) -> Option<Option<&'static str>> {
        if property.words.is_empty() {
            return Some(None);
        }
        let find = |text: &str| {
            let text = crate::syntax::as_typed(text).split_whitespace().collect::<String>().replace('_', "-");
            property.words.iter().copied().find(|word| word.eq_ignore_ascii_case(&text))
        };
        let written = self.sources.text(expression.span);
        // `hand` came later than the other words, so a `let` of that name keeps its meaning.
        if let Some(word) = find(written).filter(|word| *word != "hand" || self.names.find(written).is_none()) {
            return Some(Some(word));
        }
        let only_words = matches!(property.takes, Takes::Words);
        let is_stray = match &expression.kind {
            ExprKind::Error => return None,
            ExprKind::Reference { root: Root::Name(name), fields } if fields.is_empty() => {
                let is_unknown = self.names.find(&name.text).is_none() && !self.names.is_doubtful(&name.text);
                is_unknown && (only_words || nearest(written, property.words.iter().copied()).is_some())
            }
            _ => only_words && written.chars().all(|c| c.is_alphabetic() || c == '-'),
        };
        if !is_stray {
            if !only_words && !matches!(expression.kind, ExprKind::Text(_) | ExprKind::Reference { .. }) {
                return Some(None);
            }
            match self.value(expression)? {
                Value::Number(_) | Value::Size(..) if !only_words => return Some(None),
                value => {
                    if let Some(word) = find(&value.show(self.units, 6)) {
                        return Some(Some(word));
                    }
                }
            }
        }
        let message = format!("`{}` takes {}", property.name, property.takes());
        let help = format!("write it like `{}: {}`", property.name, property.example(self.units));
        self.error(Diagnostic::error(Kind::Value, expression.span, message).suggest(
            written,
            property.words.iter().copied(),
            help,
        ));
        None
    }

    /// A quantity of `subject`, in metres and newtons.
    pub fn quantity(&mut self, subject: &str, bounds: &Bounds, expression: &Expr) -> Option<f64> {
        let value = self.value(expression)?;
        let number = self.report(value.number().ok_or_else(|| not_a(bounds.noun(), &value, expression.span)))?;
        let number = self.names.as_due(number, expression, bounds.measure.dimension());
        self.bounded(subject, bounds, &number, expression)
    }

    pub fn bounded(&mut self, subject: &str, bounds: &Bounds, number: &Number, expression: &Expr) -> Option<f64> {
        match bounds.check(subject, number, expression.span, is_literal(self.names.written(expression)), self.units) {
            Some(error) if error.severity == Severity::Error => self.report(Err(error.into())),
            warning => {
                warning.into_iter().for_each(|warning| self.warn(warning));
                Some(number.value)
            }
        }
    }

    fn size(&mut self, subject: &str, bounds: &Bounds, expression: &Expr) -> Option<Datum> {
        let value = self.value(expression)?;
        let Value::Size(x, y) = &value else {
            let error = not_a("a size", &value, expression.span);
            self.error(error.help(format!("give both sides, like `{}`", bounds.example(self.units))));
            return None;
        };
        let warnings = self.warnings.len();
        let x = self.bounded(subject, bounds, x, expression)?;
        let y = self.bounded(subject, bounds, y, expression)?;
        self.warnings.truncate(warnings + 1);
        Some(Datum::Size(x, y))
    }

    /// A point that is measured from the element's own place, and so from no intersection.
    fn step(&mut self, subject: &str, bounds: &Bounds, expression: &Expr) -> Option<Datum> {
        let step = match self.value(expression)? {
            Value::Point(point) if point.anchor.is_none() => point.offset,
            _ => {
                let message = format!("{subject} takes two lengths in brackets, east then north");
                let help = format!("write it like `{}`", bounds.example(self.units));
                return self.report(Err(Diagnostic::error(Kind::Value, expression.span, message).help(help).into()));
            }
        };
        let warnings = self.warnings.len();
        let x = self.bounded(subject, bounds, &step.x, expression)?;
        let y = self.bounded(subject, bounds, &step.y, expression)?;
        self.warnings.truncate(warnings + 1);
        Some(Datum::Point(x, y))
    }

    fn price(&mut self, property: &Property, measure: Measure, expression: &Expr) -> Option<Datum> {
        let value = self.value(expression)?;
        let is_per_measure =
            |number: &Number| number.dimension.times(measure.dimension(), 1.0) == Some(Dimension::NONE);
        let (kind, message) = match value.number().filter(is_per_measure) {
            Some(number) if (0.0..1e18).contains(&number.value) => return Some(Datum::Number(number.value)),
            Some(_) => (Kind::Value, "a price cannot be negative or beyond all measure".to_owned()),
            None => (Kind::Unit, format!("the price of {} needs the unit that it is for", property.name)),
        };
        let help = format!("write it like `{}`", property.example(self.units));
        self.report(Err(Diagnostic::error(kind, expression.span, message).help(help).into()))
    }

    /// Gives the error that `habit` has for the text at `span`, if that text starts with a name which holds no value.
    pub fn refuse_habit(
        &mut self,
        first: &Expr,
        span: Span,
        habit: fn(Span, &str) -> Option<Diagnostic>,
    ) -> Option<()> {
        match &first.kind {
            ExprKind::Binary(_, left, _) => self.refuse_habit(left, span, habit),
            ExprKind::Reference { root: Root::Name(name), .. } if !self.names.is_doubtful(&name.text) => {
                // In `let grade = C25`, it has been taken for a panel.
                let label = |(_, binding): (_, &Binding)| binding.label.as_ref().map(|label| label.span);
                let written = self.names.find(&name.text).map_or(Some(span), label);
                let error = written.and_then(|span| habit(span, self.sources.text(span)));
                self.report(error.map_or(Ok(()), |error| Err(error.into())))
            }
            _ => Some(()),
        }
    }

    pub fn bar(&mut self, expression: &Expr) -> Option<Bar> {
        let span = expression.span;
        self.refuse_habit(expression, span, habit::lettered_bars)?;
        let bar = match self.value(expression)? {
            Value::Bar(Bar::Numbered(number @ 10..)) if self.units == System::Si => {
                Err(twice_named_bar(number.into(), span))
            }
            Value::Bar(bar) => Ok(bar),
            Value::Number(number) if number.dimension == Dimension::LENGTH => {
                metric_bar(Length::new(number.value), span)
            }
            Value::Number(number) => Err(bar_without_unit(&number, span, self.units).into()),
            other => Err(not_a("a bar such as `12 mm` or `#4`", &other, span)),
        };
        self.report(bar)
    }
}

/// Whether an expression is one number, which could be offered another unit.
pub fn is_literal(expression: &Expr) -> bool {
    matches!(expression.kind, ExprKind::Number { per: false, .. } | ExprKind::Inches { with_feet: false, .. })
}

fn bar_without_unit(number: &Number, span: Span, units: System) -> Diagnostic {
    let error =
        Diagnostic::error(Kind::Unit, span, "a bar is given by its diameter with a unit, or by `#` and its number");
    let error = error.help("write it like `12 mm`, `Ø12` or `#4`");
    match number.show(units, 6) {
        count if number.is_plain() => error.fix(span, units.pick(format!("{count} mm"), format!("#{count}"))),
        _ => error,
    }
}
