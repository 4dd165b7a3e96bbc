//! Columns and openings that are placed by coordinates.

use std::collections::HashMap;

use super::given::{Memo, SetId};
use super::plan::Declared;
use super::{Builder, members};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::limits;
use crate::model::{Element, Grid, Hole, Post, Xy};
use crate::syntax::{Form, Keyword};
use crate::units::Length;

impl<'a> Builder<'a> {
    /// Checks the number of things placed against the limit; `span` is that of the last.
    pub(super) fn within_limit(&mut self, count: usize, span: Option<Span>) -> bool {
        if let Some(span) = span.filter(|_| count > limits::PLACED) {
            let message =
                format!("at most {} things of one kind may be placed by coordinates on a floor", limits::PLACED);
            self.error(Diagnostic::error(Kind::Limit, span, message));
        }
        count <= limits::PLACED
    }

    fn placed(&mut self, keyword: Keyword, grid: &Grid) -> Vec<Declared<'a, Xy<Length>>> {
        let things = self.declared(keyword, |builder, form| {
            let Form::Placed { at, .. } = form else { return None };
            Some((builder.point(at, Some(grid))?, at.span))
        });
        if self.within_limit(things.len(), things.last().map(|thing| thing.span)) { things } else { Vec::new() }
    }

    /// A placed column takes the properties of `column all` and of the statements that name it, in their order.
    pub(super) fn posts(&mut self, grid: &Grid) -> Vec<Post> {
        let declared = self.placed(Keyword::Column, grid);
        let mut sets: HashMap<&str, (SetId, bool)> =
            declared.iter().map(|post| (post.name.text.as_str(), (SetId::default(), true))).collect();
        for stated in self.each(&[Keyword::Column]).into_iter().filter(|_| !declared.is_empty()) {
            let (names, removes) = match &stated.statement.form {
                Form::Placed { name, .. } => (Vec::from_iter(name), false),
                Form::Elements { selectors, removes, .. } => {
                    (selectors.iter().map(|selector| &selector.range.from).collect(), *removes)
                }
                _ => continue,
            };
            let mut memo = Memo::new();
            if names.iter().any(|name| name.is("all")) {
                for (set, stands) in sets.values_mut() {
                    (*set, *stands) = (memo.get(*set, || self.overridden(*set, stated)), *stands && !removes);
                }
            }
            for name in names {
                if let Some((set, stands)) = sets.get_mut(name.text.as_str()) {
                    (*set, *stands) = (self.overridden(*set, stated), !removes);
                }
            }
        }
        let mut posts = Vec::new();
        for Declared { name, place: at, span, .. } in declared {
            let Some((set, true)) = sets.get(name.text.as_str()).copied() else { continue };
            let Some(column) = members::column(&mut self.reader(Keyword::Column, set)) else { continue };
            if let Some((_, element)) = self.index.names.iter_mut().find(|(known, _)| known.span == name.span) {
                *element = Some(Element::Post(posts.len()));
            }
            posts.push(Post { name: name.text.clone(), at, column });
            self.origins.posts.push((set, span));
        }
        posts
    }

    pub(super) fn holes(&mut self, grid: &Grid) -> Vec<Hole> {
        let mut holes = Vec::new();
        for Declared { name, place: at, span, set } in self.placed(Keyword::Opening, grid) {
            if let Some(size) = self.reader(Keyword::Opening, set).size("size") {
                holes.push(Hole { name: name.text.clone(), at, size });
                self.origins.holes.push(name.span.to(span));
            }
        }
        holes
    }
}
