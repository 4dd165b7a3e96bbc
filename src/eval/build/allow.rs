//! `allow` statements.

use super::select::{self, Scope};
use super::{Builder, Stated};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::layout::Coverage;
use crate::model::{EdgeId, Element, Floor, Side};
use crate::syntax::{Form, Keyword, Selector, Word};

/// A kind of finding that the engineer accepts.
#[derive(Clone, Debug)]
pub struct Allow {
    pub span: Span,
    pub kind: Kind,
    /// Its selectors as they are written; None for the whole floor.
    pub on: Option<String>,
    pub reason: String,
    /// None for the whole floor. Beams and spans are listed one edge at a time.
    pub(in crate::eval) elements: Option<Vec<Element>>,
}

impl Builder<'_> {
    pub(super) fn allows(&mut self, floor: Option<(&Floor, &Coverage)>) -> Vec<Allow> {
        self.each(&[Keyword::Allow]).into_iter().filter_map(|stated| self.allow(floor, stated)).collect()
    }

    fn allow(&mut self, floor: Option<(&Floor, &Coverage)>, Stated { statement, order }: Stated) -> Option<Allow> {
        let Form::Allow { finding, selectors, reason } = &statement.form else { return None };
        self.order = order;
        let kind = self.report(kind(finding));
        if reason.text.trim().is_empty() {
            let error = Diagnostic::error(Kind::Missing, reason.span, "an `allow` needs its reason");
            return self.report(Err(error
                .help("say why the finding is acceptable; the reason is printed with the results")
                .into()));
        }
        let is_all = |selector: &Selector| selector.owner.is_none() && selector.range.from.is("all");
        let elements = match selectors.is_empty() || selectors.iter().any(is_all) {
            true => None,
            false => {
                let floor = floor?;
                let found: Vec<_> = selectors.iter().map(|selector| self.allowed(floor, selector)).collect();
                Some(found.into_iter().collect::<Option<Vec<_>>>()?.concat())
            }
        };
        let on = selectors
            .first()
            .zip(selectors.last())
            .map(|(first, last)| self.sources.text(first.span.to(last.span)).to_owned());
        Some(Allow { span: statement.span, kind: kind?, on, reason: reason.text.clone(), elements })
    }

    fn allowed(&mut self, (floor, coverage): (&Floor, &Coverage), selector: &Selector) -> Option<Vec<Element>> {
        self.without_fields(selector)?;
        let scope = self.scope_in(&floor.layout, selector)?;
        let elements = self.report(elements(floor, coverage, scope, selector))?;
        self.spend(elements.len(), selector.span)?;
        let is_shown = |element: &Element| selector.owner.is_some() || !matches!(element, Element::Span(_));
        self.selected(selector.span, None, elements.iter().copied().filter(is_shown));
        Some(elements)
    }
}

fn kind(word: &Word) -> Checked<Kind> {
    let help = "only `method-limit`, `min-thickness`, `deflection` and warnings can be allowed";
    match Kind::from_code(&word.text.replace('_', "-")) {
        Some(kind) if kind.can_be_allowed() => Ok(kind),
        Some(kind) => Err(Diagnostic::error(Kind::Value, word.span, format!("`{}` cannot be allowed", kind.code()))
            .help(help)
            .into()),
        None => {
            let error = Diagnostic::error(
                Kind::UnknownName,
                word.span,
                format!("`{}` is not the code of a finding", word.text),
            );
            Err(error.suggest(&word.text, Kind::ALL.iter().map(|kind| kind.code()), help).into())
        }
    }
}

/// Without a word before it, a selector means its panels, with their frames' spans, and its columns; a line means its supports too.
fn elements(floor: &Floor, coverage: &Coverage, scope: Scope, selector: &Selector) -> Checked<Vec<Element>> {
    let layout = &floor.layout;
    let columns = || -> Checked<Vec<Element>> {
        Ok(select::columns(layout, coverage, scope, selector)?.into_iter().map(Element::Column).collect())
    };
    let edges = || select::edges(layout, coverage, scope, selector);
    let supports = |is_beam: bool| -> Checked<Vec<Element>> {
        let is_wanted =
            |edge: &EdgeId| layout.support(*edge).is_some_and(|support| support.beam().is_some() == is_beam);
        Ok(edges()?.into_iter().filter(is_wanted).map(|edge| layout.part_on(edge)).collect())
    };
    let span = |edge: EdgeId| Element::Span(layout.stretch(edge));
    let spans = || -> Checked<Vec<Element>> { Ok(edges()?.into_iter().map(span).collect()) };
    let elements = match selector.owner.as_ref().filter(|owner| !owner.is("panel")) {
        Some(owner) if owner.is("column") => columns()?,
        Some(owner) if owner.is("span") => spans()?,
        Some(owner) => supports(owner.is("beam"))?,
        None if matches!(scope, Scope::Line(..)) => [columns()?, supports(true)?, supports(false)?, spans()?].concat(),
        None if !layout.edges_named(&selector.range.from.text).is_empty() => {
            [supports(true)?, supports(false)?].concat()
        }
        None => {
            let columns = if selector.at.is_some() { Vec::new() } else { columns().unwrap_or_default() };
            let panels = select::panels(layout, scope, selector)
                .or_else(|error| if columns.is_empty() { Err(error) } else { Ok(Vec::new()) })?;
            let edges =
                panels.iter().flat_map(|panel| Side::ALL.into_iter().flat_map(|side| layout.side_edges(*panel, side)));
            panels.iter().copied().map(Element::Panel).chain(columns).chain(edges.map(span)).collect()
        }
    };
    if elements.is_empty() { Err(select::nothing(selector, "element").into()) } else { Ok(elements) }
}
