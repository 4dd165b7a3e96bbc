//! From a statement to its members on the plan, and from a member to its statement.

use std::collections::HashSet;

use super::view::{Level, SameLines};
use super::{Site, Snapshot, View, parts};
use crate::diagnostic::Span;
use crate::eval::Outcome;
use crate::model::{EdgeId, Element, Floor};
use crate::syntax::Keyword;

impl<'a> Snapshot<'a> {
    /// The design that a plan shows: that of the present text if all of it could be read, or else the last whole one.
    pub fn drawn(&self) -> Option<&'a View> {
        self.readable().or(self.earlier)
    }

    /// The design of the present text, unless that has a mistake.
    pub fn readable(&self) -> Option<&'a View> {
        let is_read = |(_, floor): (_, &Outcome)| floor.model.is_some() && floor.input.is_sound && !floor.awaits_design;
        self.current.filter(|view| view.floors().all(is_read) && view.mistake().is_none())
    }

    /// The names of the members that the statement at the cursor makes, changes, loads or reads, on one floor.
    pub fn members_at(&self, floor: &str, offset: usize) -> Option<Vec<String>> {
        let view = self.drawn()?;
        let level = level_named(view, floor)?;
        let statement = parts::statement_at(view.tree(), SameLines::new(self.text, view.text()).find(offset)?)?;
        if matches!(statement.keyword, None | Some(Keyword::Floor | Keyword::Grid)) {
            return None;
        }
        let span = Span { file: level.file, ..statement.span };
        let (model, design) = level.outcome.designed()?;
        let index = &level.outcome.index;

        let selections = index.selections.iter().filter(|selection| span.holds(selection.span));
        let loads = index.loads.iter().filter(|load| span.holds(load.statement));
        let selected: HashSet<Element> = selections
            .flat_map(|selection| &selection.elements)
            .chain(loads.flat_map(|load| &load.elements))
            .copied()
            .collect();
        // A selector gives beams and walls edge by edge.
        let selected_edges: HashSet<EdgeId> = selected.iter().flat_map(|element| edges_of(*element)).collect();
        let read: Vec<&str> =
            index.readings.iter().filter(|it| span.holds(it.span)).map(|it| it.name.as_str()).collect();
        let is_lit = |element: &Element| {
            let is_read =
                |name: &&str| name.strip_prefix(&model.name(*element)).is_some_and(|rest| rest.starts_with('.'));
            selected.contains(element)
                || edges_of(*element).any(|edge| selected_edges.contains(&edge))
                || origins(level.outcome, model, *element).any(|origin| span.holds(origin))
                || read.iter().any(is_read)
        };
        let members = design.elements(model).into_iter().filter(|element| *element != Element::Floor);
        Some(members.filter(is_lit).map(|element| model.name(element)).collect())
    }

    /// The text that made a member. It may stand in another file.
    pub fn origin_of(&self, floor: &str, member: &str) -> Option<Site<'a>> {
        let view = self.drawn()?;
        let level = level_named(view, floor)?;
        let (model, design) = level.outcome.designed()?;
        let element = design.elements(model).into_iter().find(|element| model.name(*element) == member)?;
        let origin = origins(level.outcome, model, element).next()?;
        let mut site = Site::new(level.program, origin);
        if origin.file == level.file {
            let start = SameLines::new(view.text(), self.text).find(site.range.start)?;
            site.range = start..start;
        }
        Some(site)
    }
}

fn level_named<'a>(view: &'a View, floor: &str) -> Option<Level<'a>> {
    view.levels().find(|level| level.title().unwrap_or_default() == floor).or(view.levels().next())
}

fn edges_of(element: Element) -> impl Iterator<Item = EdgeId> {
    let stretch = if let Element::Beam(stretch) | Element::Wall(stretch) = element { Some(stretch) } else { None };
    stretch.into_iter().flat_map(|stretch| stretch.edges())
}

/// The statement that made an element, and for a span that was typed in pieces, those of the other pieces.
fn origins(outcome: &Outcome, floor: &Floor, element: Element) -> impl Iterator<Item = Span> {
    let pieces =
        edges_of(element).filter(|edge| !floor.layout.is_in_column(*edge)).map(|edge| floor.layout.part_on(edge));
    std::iter::once(element).chain(pieces).map(|part| outcome.origin(&floor.layout, part))
}
