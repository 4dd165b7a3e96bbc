//! What the text under the cursor is, and what became of it in the design.

use std::ops::Range;

use super::card::Cards;
use super::markdown::{fixed, paragraphs, plain};
use super::parts::{self, Part, touches};
use super::view::{EARLIER, Level, PARTIAL, SameLines};
use super::{Snapshot, View, reference};
use crate::diagnostic::{Kind, Span, counted};
use crate::eval::{Reading, Value, properties};
use crate::model::{Axis, Element};
use crate::output::wording::figure;
use crate::results;
use crate::syntax::{Bays, Expr, ExprKind, Form, Keyword, Root, Selector, Statement, Tree, Word};
use crate::units::System;

/// A statement that several floors share is shown for this many of them.
const FLOORS: usize = 3;

pub struct Hover {
    pub range: Range<usize>,
    pub markdown: String,
}

impl Snapshot<'_> {
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let earlier = self.stand_in().and_then(|view| {
            let then = SameLines::new(self.text, view.text()).find(offset)?;
            let (span, markdown) = hover(view.tree(), Some(view), then, Some(EARLIER))?;
            let start = (offset + span.start as usize).checked_sub(then)?;
            Some(Hover { range: start..start + span.range().len(), markdown })
        });
        let current = || hover(self.tree, self.current, offset, None);
        earlier.or_else(|| current().map(|(span, markdown)| Hover { range: span.range(), markdown }))
    }
}

fn hover(tree: &Tree, view: Option<&View>, offset: usize, caveat: Option<&str>) -> Option<(Span, String)> {
    let statement = parts::statement_at(tree, offset)?;
    let levels = view.map(|view| view.levels_of(statement.span)).unwrap_or_default();
    let cursor = Cursor { statement, keyword: statement.keyword?, offset, levels, caveat };
    cursor.describe().filter(|(_, markdown)| !markdown.is_empty())
}

struct Cursor<'a> {
    statement: &'a Statement,
    keyword: Keyword,
    offset: usize,
    /// The floors that the statement applies to.
    levels: Vec<Level<'a>>,
    caveat: Option<&'a str>,
}

impl Cursor<'_> {
    fn describe(&self) -> Option<(Span, String)> {
        let Self { statement, offset, .. } = *self;
        if touches(statement.keyword_span, offset) {
            return Some((statement.keyword_span, self.keyword()));
        }
        let part = parts::parts(statement).into_iter().rfind(|part| touches(part.span(), offset));
        Some(match (part, &statement.form) {
            (Some(Part::Property(name)), _) => (name.span, self.property(name)?),
            (Some(Part::Definition(name)), _) => (name.span, self.on_floors(|level| definition(level, name))),
            (Some(Part::Selector(selector)), _) if self.keyword == Keyword::Opening => {
                (selector.span, self.keyword.meaning().to_owned())
            }
            (Some(Part::Selector(selector)), _) => (selector.span, self.on_floors(|level| selection(level, selector))),
            (Some(Part::Reference(root, fields, span)), _) => self.reference(root, fields, span),
            (None, Form::Floor { name, .. }) if touches(name.span, offset) => (name.span, self.on_floors(summary)),
            (None, Form::Allow { finding, .. }) if touches(finding.span, offset) => {
                (finding.span, Kind::from_code(&finding.text)?.explanation().to_owned())
            }
            (None, Form::Grid { axis, bays, labels }) => self.grid(axis, bays, labels),
            _ => return None,
        })
    }

    /// What each floor has to say, under its name if they differ.
    fn on_floors(&self, say: impl Fn(Level) -> Option<String>) -> String {
        let said = self.levels.iter().take(FLOORS).filter_map(|level| Some((level, say(*level)?)));
        let said: Vec<_> = said.filter(|(_, words)| !words.is_empty()).collect();
        let Some((_, first)) = said.first() else { return String::new() };
        let is_partial = said.iter().any(|(level, _)| !level.outcome.input.is_sound);
        let caveat =
            self.caveat.or(is_partial.then_some(PARTIAL)).map(|caveat| format!("*{caveat}*")).unwrap_or_default();
        if said.len() == self.levels.len() && said.iter().all(|(_, words)| words == first) {
            return paragraphs([caveat, first.clone()]);
        }
        let titled =
            said.iter().map(|(level, words)| format!("#### {}\n\n{words}", plain(&level.title().unwrap_or_default())));
        let more = self.levels.len().checked_sub(FLOORS).filter(|more| *more > 0);
        paragraphs(
            [caveat].into_iter().chain(titled).chain(more.map(|more| format!("And {}.", counted(more, "more floor")))),
        )
    }

    fn keyword(&self) -> String {
        let design = match self.keyword {
            Keyword::Slab | Keyword::Floor | Keyword::Project => self.on_floors(summary),
            Keyword::Grid => self.on_floors(|level| panels_in(level, Axis::X, 0..i32::MAX)),
            _ => String::new(),
        };
        let rule = if design.is_empty() { "" } else { "---" };
        paragraphs([design, rule.to_owned(), reference::keyword(self.keyword)])
    }

    fn property(&self, name: &Word) -> Option<String> {
        let property = properties(self.keyword).iter().find(|property| name.is(property.name))?;
        let outcome = self.levels.first().map(|level| level.outcome);
        let code = outcome.and_then(|outcome| outcome.model.as_ref()).map(|floor| floor.code);
        Some(reference::property(property, outcome.map_or(System::Si, |outcome| outcome.input.units), code))
    }

    /// The part of `B2.west.moment` that ends with the word under the cursor.
    fn reference(&self, root: &Root, fields: &[Word], span: Span) -> (Span, String) {
        let count = fields.iter().take_while(|field| field.span.start as usize <= self.offset).count();
        let end = fields.get(count).map_or(span.end, |next| next.span.start - 1);
        let span = Span { end, ..span };
        let asked = Expr { span, kind: ExprKind::Reference { root: root.clone(), fields: fields[..count].to_vec() } };
        (span, self.on_floors(|level| self.auto(level, span).or_else(|| self.value(level, &asked))))
    }

    /// What an `auto` became, and why on the panel that is nearest to needing more.
    fn auto(&self, level: Level, span: Span) -> Option<String> {
        let (_, property, panels) = level.outcome.index.autos.iter().find(|(own, ..)| level.is_at(*own, span))?;
        let cards = Cards::of(level.outcome)?;
        let became = format!("**`auto` is {}**", plain(&super::hints::chosen(cards, property, panels).join(", ")));
        let results =
            panels.iter().take(super::hints::PANELS).filter_map(|panel| Some((*panel, cards.results(*panel)?)));
        let least = |results: &results::Value| figure(results, "min_thickness").unwrap_or(0.0);
        let (panel, results) = results.min_by(|one, other| least(&other.1).total_cmp(&least(&one.1)))?;
        let reason = cards.at(&results, "min_thickness").filter(|_| *property == "thickness").map(|least| {
            let panel = plain(&cards.floor.describe(panel));
            format!(
                "It is the least thickness at which every check passes. The code's minimum is {least}, for {panel}."
            )
        });
        Some(paragraphs([became, reason.unwrap_or_else(|| cards.selection(panels, None))]))
    }

    fn value(&self, level: Level, asked: &Expr) -> Option<String> {
        let (value, cards) = (level.outcome.evaluate(asked).ok()?, Cards::of(level.outcome));
        let ExprKind::Reference { root, fields } = &asked.kind else { return None };
        let Some((field, outer)) = fields.split_last() else {
            return match (&value, root) {
                (Value::Results(name, group), _) => {
                    let cards = cards?;
                    Some(
                        cards
                            .named(name)
                            .map_or_else(|| cards.group(name, "", group), |element| cards.element(element)),
                    )
                }
                (_, Root::Name(name)) => Some(binding(level, &format!("let {}", name.text), &value)),
                (_, Root::Call(name, _)) => Some(binding(level, &format!("{}(…)", name.text), &value)),
                (_, Root::Element(..)) => None,
            };
        };
        if !matches!(value, Value::Results(..)) && level.has_quick_working() {
            let working = level.outcome.working(asked).ok()?;
            let Reading { name, meaning, value, .. } = working.readings.last()?;
            return Some(cards?.result(name, meaning, value, &working.lines));
        }
        let outer = Expr { span: asked.span, kind: ExprKind::Reference { root: root.clone(), fields: outer.to_vec() } };
        let Ok(Value::Results(name, group)) = level.outcome.evaluate(&outer) else { return None };
        let entry = group.entry(&field.text)?;
        let name = format!("{name}.{}", entry.name);
        Some(match &entry.value {
            group @ results::Value::Group(_) => cards?.group(&name, entry.meaning, group),
            result => {
                paragraphs([cards?.result(&name, entry.meaning, result, &[]), super::steps::ELSEWHERE.to_owned()])
            }
        })
    }

    /// The panels beside the label under the cursor, or in the bays under it, or else in the whole grid.
    fn grid(&self, axis: &Word, bays: &[Bays], labels: &[Word]) -> (Span, String) {
        if let Some(label) = labels.iter().find(|label| touches(label.span, self.offset)) {
            return (label.span, self.on_floors(|level| beside_line(level, label)));
        }
        let span_of = |bays: &Bays| bays.count.as_ref().unwrap_or(&bays.width).span.to(bays.width.span);
        let Some(place) = bays.iter().position(|bays| touches(span_of(bays), self.offset)) else {
            return (axis.span, self.on_floors(|level| panels_in(level, Axis::X, 0..i32::MAX)));
        };
        let panels = |level: Level| {
            let is_same_axis = |other: &&std::sync::Arc<Statement>| matches!(&other.form, Form::Grid { axis: own, .. } if own.is(&axis.text));
            let in_force = level.outcome.input.statements.iter().rfind(is_same_axis)?;
            let count = |bays: &Bays| match &bays.count {
                Some(count) => Some(level.outcome.evaluate(count).ok()?.number()?.value.round() as i32),
                None => Some(1),
            };
            let first = bays[..place].iter().try_fold(0_i32, |sum, bays| sum.checked_add(count(bays)?))?;
            let range = first..first.checked_add(count(&bays[place])?)?;
            panels_in(level, if axis.is("x") { Axis::X } else { Axis::Y }, range)
                .filter(|_| level.is_at(in_force.span, self.statement.span))
        };
        (span_of(&bays[place]), self.on_floors(panels))
    }
}

fn summary(level: Level) -> Option<String> {
    Some(Cards::of(level.outcome)?.summary(level.outcome.status()))
}

fn binding(level: Level, name: &str, value: &Value) -> String {
    let shown = value.show(level.outcome.input.units, 6);
    fixed(
        "slab",
        &if matches!(value, Value::Text(_)) { format!("{name} = \"{shown}\"") } else { format!("{name} = {shown}") },
    )
}

fn definition(level: Level, name: &Word) -> Option<String> {
    let index = &level.outcome.index;
    match index.lets.iter().find(|(own, _)| level.is_at(own.span, name.span)) {
        Some((_, Some(Value::Results(name, group)))) => Some(Cards::of(level.outcome)?.group(name, "", group)),
        Some((_, value)) => Some(binding(level, &format!("let {}", name.text), value.as_ref()?)),
        None => Some(
            Cards::of(level.outcome)?.element(index.names.iter().find(|(own, _)| level.is_at(own.span, name.span))?.1?),
        ),
    }
}

fn selection(level: Level, selector: &Selector) -> Option<String> {
    let selection =
        level.outcome.index.selections.iter().find(|selection| level.is_at(selection.span, selector.span))?;
    let line = selector.range.to.is_none().then(|| beside_line(level, &selector.range.from)).flatten();
    Some(paragraphs([
        Cards::of(level.outcome)?.selection(&selection.elements, selection.side),
        line.unwrap_or_default(),
    ]))
}

fn beside_line(level: Level, label: &Word) -> Option<String> {
    let (axis, line) = level.outcome.model.as_ref()?.layout.grid()?.line_named(&label.text)?;
    Some(format!("Beside line {}: {}", plain(&label.text), panels_in(level, axis, line - 1..line + 1)?))
}

/// The panels that lie in some of the bays along an axis.
fn panels_in(level: Level, axis: Axis, bays: Range<i32>) -> Option<String> {
    let cards = Cards::of(level.outcome)?;
    let layout = &cards.floor.layout;
    let lies_there = |panel: &usize| {
        layout[*panel].block.is_some_and(|block| block.from[axis] < bays.end && block.to[axis] > bays.start)
    };
    let panels: Vec<Element> = layout.bay_ids().filter(lies_there).map(Element::Panel).collect();
    (!panels.is_empty()).then(|| cards.list(&panels))
}
