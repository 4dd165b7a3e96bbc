//! Names in expressions: lets, elements and their results.

use std::collections::HashMap;
use std::sync::Arc;

use super::names::Binding;
use super::{Evaluator, Meaning, function};
use crate::diagnostic::{Diagnostic, Kind, Span, listed};
use crate::eval::build::{locate, not_yet, select};
use crate::eval::{Checked, Value};
use crate::model::{Element, Floor, Stretch};
use crate::results::{self, Design};
use crate::syntax::{Expr, Range, Root, Word};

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
    /// The floor's results, and those of the element last read.
    kept: [Option<(Element, Arc<results::Value>)>; 2],
}

impl<'a> Results<'a> {
    pub fn new(designed: Option<(&'a Floor, &'a Design)>, is_quiet: bool) -> Self {
        Self { designed, is_quiet, deferred: HashMap::new(), kept: [None, None] }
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
                self.point_in_call(name, arguments, span)?;
                return self.lacking(not_yet("an element that is named by a point", span));
            }
            Root::Call(name, arguments) => Value::Number(self.call(name, arguments, span)?),
            Root::Element(owner, range) => {
                let (floor, _) = self.designed(span)?;
                let element = self.element(floor, owner, range)?;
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
        match select::panel_called(&floor.plan, name) {
            Some(Ok(panel)) => self.group(Element::Panel(panel), span),
            Some(Err(error)) => self.lacking(*error),
            None => self.unknown(name, Some(floor)),
        }
    }

    /// Whether a `let` holds an intersection that names no panel. That is a mistake only where a panel is read from it.
    pub fn is_only_an_intersection(&self, binding: &Binding) -> bool {
        let floor = self.results.as_ref().and_then(|results| results.designed).map(|(floor, _)| floor);
        let panel =
            floor.zip(binding.label.as_ref()).and_then(|(floor, label)| select::panel_called(&floor.plan, label));
        matches!(panel, Some(Err(_)))
    }

    fn unknown(&mut self, name: &Word, floor: Option<&Floor>) -> Option<Value> {
        if self.names.is_doubtful(&name.text) {
            return None;
        }
        let error = Diagnostic::error(Kind::UnknownName, name.span, format!("nothing is named `{}`", name.text));
        let lets = self.names.lets.iter().map(|binding| binding.name.text.as_str());
        let panels = floor.iter().flat_map(|floor| &floor.plan.panels).filter_map(|panel| panel.name.as_deref());
        let label = name.text.to_uppercase();
        let label = floor.and_then(|floor| floor.grid().node_named(&label)).map(|_| label.as_str());
        let count = if self.suggests && self.errors.len() < SUGGESTIONS.0 { SUGGESTIONS.1 } else { 0 };
        let known = label.into_iter().chain(lets).chain(panels).chain(floor.map(|_| "floor")).take(count);
        let help = match floor {
            Some(floor) => {
                format!("a name is a `let` or a panel, and a text needs quotes; {}", select::extent(floor.grid()))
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
            match design.results(floor, element) {
                Ok(group) => *kept = Some((element, Arc::new(group))),
                Err(why) => return self.lacking(Diagnostic::error(Kind::UnknownName, span, why)),
            }
        }
        Some(Value::Results(floor.name(element), kept.as_ref()?.1.clone()))
    }

    fn element(&mut self, floor: &Floor, owner: &Word, range: &Range) -> Option<Element> {
        let name = &range.from;
        self.uses.extend(self.names.elements.get(&name.text).map(|definition| (name.span, *definition)));
        if self.names.doubtful.contains(&name.text) && floor.grid().node_named(&name.text).is_none() {
            return None;
        }
        self.report(element(floor, owner, range))
    }

    fn plate(&mut self, name: &Word, arguments: &[Expr], span: Span) -> Option<Value> {
        let point = self.point_in_call(name, arguments, span)?;
        let (floor, design) = self.designed(span)?;
        let at = self.report(locate(&point, Some(floor.grid()), span))?;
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

fn element(floor: &Floor, owner: &Word, range: &Range) -> Checked<Element> {
    if owner.is("column") && range.to.is_none() {
        return match floor.posts.iter().position(|post| post.name == range.from.text) {
            Some(post) => Ok(Element::Post(post)),
            None => select::node(floor.grid(), &range.from).map(Element::Column),
        };
    }
    let misnamed = |help: &str| {
        let message = format!("this does not name one {}", owner.text.to_lowercase());
        Err(Diagnostic::error(Kind::Selector, range.span(), message).help(help).into())
    };
    let Some(to) = range.to.as_ref().filter(|_| !owner.is("column")) else {
        return misnamed("write it like `column(B2)`, `beam(B2:C2)`, `span(B2:C2)` or `wall(B2:C2)`");
    };
    match Stretch::between(select::node(floor.grid(), &range.from)?, select::node(floor.grid(), to)?) {
        None => misnamed("name two different intersections on one grid line"),
        Some(stretch) if owner.is("beam") => Ok(Element::Beam(stretch)),
        Some(stretch) if owner.is("span") => Ok(Element::Span(stretch)),
        Some(stretch) if stretch.bays == 1 => Ok(Element::Wall(stretch.first())),
        Some(_) => misnamed("a wall has results for one bay's length at a time"),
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
