//! Things that a statement brings into being with a name, a place or both.

use std::collections::HashMap;

use super::given::SetId;
use super::{Builder, Stated, select};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::model::Element;
use crate::syntax::{Form, Keyword, Word};

/// A thing, with the place that its statements agree on and the properties that they give.
pub struct Declared<'a, T> {
    pub name: Option<&'a Word>,
    pub place: T,
    /// Where its place is written.
    pub span: Span,
    /// Its first statement, without the block.
    pub head: Span,
    pub set: SetId,
    /// The places of its statements among the floor's.
    pub orders: Vec<usize>,
}

impl<T> Declared<'_, T> {
    pub fn text(&self) -> String {
        self.name.map(|name| name.text.clone()).unwrap_or_default()
    }
}

impl<'a> Builder<'a> {
    /// Gathers the things of one kind. Statements with the same name and place are about one thing.
    pub(super) fn declared<T: PartialEq>(
        &mut self,
        keyword: Keyword,
        mut place: impl FnMut(&mut Self, &'a Form) -> Option<(T, Span)>,
    ) -> Vec<Declared<'a, T>> {
        let mut things: Vec<Declared<T>> = Vec::new();
        let mut known: HashMap<&str, usize> = HashMap::new();
        for stated @ Stated { statement, order } in self.each(&[keyword]) {
            if matches!(statement.form, Form::Elements { .. }) {
                continue;
            }
            self.order = order;
            let name = statement.form.element_name();
            let is_fit = name.is_none_or(|name| self.fit_name(name).is_some());
            let Some((place, span)) = is_fit.then(|| place(self, &statement.form)).flatten() else {
                self.names.doubtful.extend(name.map(|name| name.text.clone()));
                self.broken.insert(keyword);
                continue;
            };
            let first = name.map(|name| self.names.elements.get(&name.text).copied().unwrap_or(name.span));
            let Some((name, first)) = name.zip(first).filter(|(name, first)| name.span != *first) else {
                known.extend(name.map(|name| (name.text.as_str(), things.len())));
                self.index.names.extend(name.filter(|_| self.options.index).map(|name| (name.clone(), None)));
                let set = self.overridden(SetId::default(), stated);
                things.push(Declared { name, place, span, head: statement.span.to(span), set, orders: vec![order] });
                continue;
            };
            match known.get(name.text.as_str()).map(|known| &mut things[*known]) {
                Some(thing) if thing.place == place => {
                    thing.set = self.overridden(thing.set, stated);
                    thing.orders.push(order);
                    self.index.uses.extend(self.options.index.then_some((name.span, first)));
                }
                _ if self.names.doubtful.contains(&name.text) => {}
                _ => {
                    let error =
                        Diagnostic::error(Kind::Conflict, name.span, format!("`{}` is defined twice", name.text));
                    self.error(error.related(first, "first defined here").help("give this one another name"));
                }
            }
        }
        things
    }

    fn fit_name(&mut self, name: &Word) -> Option<()> {
        if !select::is_word(name) && !["floor", "true", "false"].iter().any(|word| name.is(word)) {
            return Some(());
        }
        let error = Diagnostic::error(Kind::Conflict, name.span, format!("`{}` already has a meaning", name.text));
        self.report(Err(error.help("choose another name").into()))
    }

    /// Tells an editor which element each name stands for.
    pub(super) fn index_names(&mut self, layout: &crate::model::Layout) {
        for (name, element) in &mut self.index.names {
            let panel = layout.panels_named(&name.text).first().copied().map(Element::Panel);
            let member = || layout.edges_named(&name.text).first().map(|edge| layout.element_on(*edge));
            *element = panel.or_else(member).or_else(|| layout.column_named(&name.text).map(Element::Column));
        }
    }
}
