//! Names in expressions: lets, elements and their results.

use std::collections::HashMap;
use std::sync::Arc;

use super::names::Binding;
use super::{Evaluator, Meaning, element, function};
use crate::diagnostic::{Diagnostic, Kind, Span, listed};
use crate::eval::Value;
use crate::eval::build::{locate, select};
use crate::eval::value::Point;
use crate::geometry::metres;
use crate::model::{Element, Floor};
use crate::results::{self, Design};
use crate::syntax::{Expr, ExprKind, Range, Root, Word};

/// Suggestions are sought for this many mistakes, among this many names.
const SUGGESTIONS: (usize, usize) = (50, 2000);

/// The results that expressions may read.
pub struct Results<'a> {
    /// None for a floor that could not be designed.
    pub designed: Option<(&'a Floor, &'a Design)>,
    /// Whether a result may be lacking through a mistake that has been reported, so that its lack is not one.
    pub is_quiet: bool,
    /// The values of the lets that read results, by their place among the lets.
    pub deferred: HashMap<usize, Value>,
    /// The elements whose results have been read.
    pub read: Vec<Element>,
    /// The floor's results, and those of the element last read.
    kept: [Option<(Element, Arc<results::Value>)>; 2],
}

impl<'a> Results<'a> {
    pub fn new(designed: Option<(&'a Floor, &'a Design)>, is_quiet: bool) -> Self {
        Self { designed, is_quiet, deferred: HashMap::new(), read: Vec::new(), kept: [None, None] }
    }
}

/// A result that an expression read.
#[derive(Clone, Debug)]
pub struct Reading {
    pub span: Span,
    /// As an expression names it: `B2.west.moment`.
    pub name: String,
    /// What it is, in one sentence; empty for a whole element.
    pub meaning: &'static str,
    pub value: results::Value,
}

impl Evaluator<'_> {
    pub(super) fn reference(&mut self, root: &Root, fields: &[Word], span: Span) -> Option<Value> {
        let value = match root {
            Root::Name(name) => self.name(name, !fields.is_empty(), span)?,
            Root::Call(name, arguments) if name.is("plate") => self.plate(name, arguments, span)?,
            Root::Call(name, arguments) if function::takes_a_point(name) => {
                let point = self.point_in_call(name, arguments, span)?;
                let element = self.element_at(name, &point, span)?;
                self.group(element, span)?
            }
            Root::Call(name, arguments) => Value::Number(self.call(name, arguments, span)?),
            Root::Element(owner, range) => {
                let (floor, design) = self.designed(span)?;
                let element = self.element(floor, design, owner, range)?;
                self.group(element, span)?
            }
        };
        match (&value, fields.first()) {
            (Value::Results(name, group), _) => self.walk(name.clone(), group, fields, span),
            (_, None) => Some(value),
            (_, Some(field)) => {
                let message = format!("{} has no result `{}`", value.describe(), field.text);
                self.report(Err(Diagnostic::error(Kind::UnknownName, field.span, message).into()))
            }
        }
    }

    fn name(&mut self, name: &Word, has_fields: bool, span: Span) -> Option<Value> {
        let names = self.names;
        if let Some((place, binding)) = names.find(&name.text).filter(|_| !(has_fields && name.is("floor"))) {
            self.uses.push((name.span, binding.name.span));
            if binding.order >= self.order {
                let error = Diagnostic::error(
                    Kind::UnknownName,
                    name.span,
                    format!("`{}` is used before its `let`", name.text),
                );
                let help = "move the `let` up; statements outside any floor come before a floor's own";
                return self.report(Err(error.related(binding.name.span, "defined here").help(help).into()));
            }
            return match (&binding.meaning, &self.results) {
                (Meaning::Known(value), _) => Some(value.clone()),
                (Meaning::Deferred(_), _) if self.is_only_an_intersection(binding) => {
                    self.name(binding.label.as_ref()?, has_fields, span)
                }
                (Meaning::Deferred(_), Some(results)) => results.deferred.get(&place).cloned(),
                (Meaning::Deferred(_), None) => self.designed(span).and(None),
                (Meaning::Failed, _) => None,
            };
        }
        self.uses.extend(names.elements.get(&name.text).map(|definition| (name.span, *definition)));
        if name.is("true") || name.is("false") {
            return Some(Value::Bool(name.is("true")));
        }
        if !has_fields && self.results.is_none() {
            return self.unknown(name, None);
        }
        let (floor, _) = self.designed(span)?;
        if name.is("floor") {
            return self.group(Element::Floor, span);
        }
        match select::panel_called(&floor.layout, name) {
            Some(Ok(panel)) => self.group(Element::Panel(panel), span),
            Some(Err(error)) => self.lacking(*error),
            None => match element::named(&floor.layout, name) {
                Some(found) => self.report(found).and_then(|element| self.group(element, span)),
                None => self.unknown(name, Some(floor)),
            },
        }
    }

    /// Whether a `let` holds an intersection that names no panel. That is a mistake only where a panel is read from it.
    pub fn is_only_an_intersection(&self, binding: &Binding) -> bool {
        let floor = self.results.as_ref().and_then(|results| results.designed).map(|(floor, _)| floor);
        let panel =
            floor.zip(binding.label.as_ref()).and_then(|(floor, label)| select::panel_called(&floor.layout, label));
        matches!(panel, Some(Err(_)))
    }

    fn unknown(&mut self, name: &Word, floor: Option<&Floor>) -> Option<Value> {
        if self.names.is_doubtful(&name.text) {
            return None;
        }
        let error = Diagnostic::error(Kind::UnknownName, name.span, format!("nothing is named `{}`", name.text));
        let lets = self.names.lets.iter().map(|binding| binding.name.text.as_str());
        let panels = floor.iter().flat_map(|floor| &floor.layout.panels).filter_map(|panel| panel.name.as_deref());
        let label = name.text.to_uppercase();
        let label = floor.and_then(|floor| floor.layout.grid()?.node_named(&label)).map(|_| label.as_str());
        let count = if self.suggests && self.errors.len() < SUGGESTIONS.0 { SUGGESTIONS.1 } else { 0 };
        let known = label.into_iter().chain(lets).chain(panels).chain(floor.map(|_| "floor")).take(count);
        let help = match floor {
            Some(floor) => {
                let places = floor
                    .layout
                    .grid()
                    .map_or("a point names one too, like `panel(3 m, 4 m)`".to_owned(), select::extent);
                format!("a name is a `let` or a panel, and a text needs quotes; {places}")
            }
            None => format!("define it first, with `let {} = …`", name.text),
        };
        self.report(Err(error.suggest(&name.text, known, help).into()))
    }

    /// Reports a result that the floor lacks, unless another mistake may be the cause.
    fn lacking<T>(&mut self, error: Diagnostic) -> Option<T> {
        if self.results.as_ref().is_none_or(|results| !results.is_quiet) {
            self.errors.push(error);
        }
        None
    }

    fn group(&mut self, element: Element, span: Span) -> Option<Value> {
        let results = self.results.as_mut()?;
        let (floor, design) = results.designed?;
        let kept = &mut results.kept[usize::from(element != Element::Floor)];
        if kept.as_ref().is_none_or(|(kept, _)| *kept != element) {
            results.read.push(element);
            match design.results(floor, element) {
                Ok(group) => *kept = Some((element, Arc::new(group))),
                Err(why) => return self.lacking(Diagnostic::error(Kind::UnknownName, span, why)),
            }
        }
        Some(Value::Results(floor.name(element), kept.as_ref()?.1.clone()))
    }

    fn element(&mut self, floor: &Floor, design: &Design, owner: &Word, range: &Range) -> Option<Element> {
        let name = &range.from;
        if range.to.is_none() && self.names.find(&name.text).is_some() {
            let held = Expr {
                span: name.span,
                kind: ExprKind::Reference { root: Root::Name(name.clone()), fields: Vec::new() },
            };
            let point = self.point(&held)?;
            return self.element_at(owner, &point, name.span);
        }
        self.uses.extend(self.names.elements.get(&name.text).map(|definition| (name.span, *definition)));
        let is_label = floor.layout.grid().is_some_and(|grid| grid.node_named(&name.text).is_some());
        if self.names.doubtful.contains(&name.text) && !is_label {
            return None;
        }
        match element::labelled(floor, design, owner, range) {
            Err(error) if error.kind == Kind::UnknownName => self.lacking(*error),
            found => self.report(found),
        }
    }

    fn element_at(&mut self, owner: &Word, point: &Point, span: Span) -> Option<Element> {
        let (floor, _) = self.designed(span)?;
        let at = self.report(locate(point, floor.layout.grid(), span))?;
        element::at(floor, owner, metres(at), span).map_err(|error| self.lacking::<()>(*error)).ok()
    }

    fn plate(&mut self, name: &Word, arguments: &[Expr], span: Span) -> Option<Value> {
        let point = self.point_in_call(name, arguments, span)?;
        let (floor, design) = self.designed(span)?;
        let at = self.report(locate(&point, floor.layout.grid(), span))?;
        let name = format!("plate({}, {})", floor.units.span(at.x), floor.units.span(at.y));
        match design.plate_results(floor, at) {
            Ok(group) => Some(Value::Results(name, Arc::new(group))),
            Err(why) => self.lacking(Diagnostic::error(Kind::UnknownName, span, why)),
        }
    }

    fn walk(&mut self, mut name: String, group: &results::Value, fields: &[Word], span: Span) -> Option<Value> {
        let (mut value, mut meaning) = (group, "");
        for field in fields {
            let Some(entry) = value.entry(&field.text) else {
                return self.report(Err(no_such_result(&name, value, field)));
            };
            name = format!("{name}.{}", entry.name);
            if let results::Value::Absent(why) = entry.value {
                return self.lacking(Diagnostic::error(
                    Kind::UnknownName,
                    field.span,
                    format!("there is no `{name}`: {why}"),
                ));
            }
            (value, meaning) = (&entry.value, entry.meaning);
        }
        let found = Value::of_result(&name, value);
        self.readings.push(Reading { span, name, meaning, value: value.clone() });
        found
    }
}

impl<'a> Evaluator<'a> {
    fn designed(&mut self, span: Span) -> Option<(&'a Floor, &'a Design)> {
        match &self.results {
            Some(results) if results.designed.is_some() => results.designed,
            Some(_) => self.lacking(Diagnostic::error(Kind::UnknownName, span, "the floor has no results yet")),
            None => {
                let error =
                    Diagnostic::error(Kind::Value, span, "a result cannot describe the floor that it comes from");
                self.report(Err(error
                    .help("a `let` that names a panel or a result serves asserts only; give inputs their own `let`")
                    .into()))
            }
        }
    }
}

fn no_such_result(name: &str, value: &results::Value, field: &Word) -> Box<Diagnostic> {
    let present = value.entries().iter().filter(|entry| !matches!(entry.value, results::Value::Absent(_)));
    let help = match listed(present.map(|entry| format!("`{}`", entry.name)), "and") {
        all if all.is_empty() => format!("`{name}` is a single value"),
        all => format!("it has {all}"),
    };
    let error = Diagnostic::error(Kind::UnknownName, field.span, format!("`{name}` has no result `{}`", field.text));
    error.suggest(&field.text, value.entries().iter().map(|entry| entry.name), help).into()
}
