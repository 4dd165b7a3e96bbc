//! A file's outline, and the parts of it that fold.

use std::ops::Range;
use std::sync::Arc;

use super::{Snapshot, parts};
use crate::syntax::{Area, Form, Keyword, Statement};

/// A statement in the outline.
pub struct Heading {
    pub keyword: Keyword,
    pub name: String,
    /// The rest of the statement.
    pub detail: String,
    pub range: Range<usize>,
    pub name_range: Range<usize>,
    pub children: Vec<Heading>,
}

/// Text whose lines after the first can be hidden.
pub struct Fold {
    pub range: Range<usize>,
    pub is_comment: bool,
}

impl Snapshot<'_> {
    pub fn outline(&self) -> Vec<Heading> {
        self.headings(&self.tree.statements)
    }

    fn headings(&self, statements: &[Arc<Statement>]) -> Vec<Heading> {
        statements.iter().filter_map(|statement| self.heading(statement)).collect()
    }

    fn heading(&self, statement: &Statement) -> Option<Heading> {
        let (keyword, range) = (statement.keyword?, statement.span.range());
        let words = |range: Range<usize>| self.text[range].split_whitespace().take(30).collect::<Vec<_>>().join(" ");
        let block = statement.form.block().and_then(|block| block.span);
        let defined = parts::defined_name(statement);
        let head_end = match &statement.form {
            Form::Broken(_) => return None,
            Form::Floor { name, .. } | Form::Grid { axis: name, .. } => name.span.end,
            Form::Load(load) => load.name.as_ref().unwrap_or(&load.kind).span.end,
            Form::Area { name: None, area: Area::Corners(_), .. } => statement.keyword_span.end,
            _ => defined.map(|name| name.span.end).or(block.map(|block| block.start)).unwrap_or(statement.span.end),
        } as usize;
        let rest = words(head_end..range.end).trim_start_matches([':', '=', ' ']).to_owned();
        let (own_name, detail, children) = match &statement.form {
            Form::Floor { name, body } => (Some(name), keyword.word().to_owned(), self.headings(body)),
            _ => (defined, rest, Vec::new()),
        };
        let (name, name_range) = match own_name.filter(|name| !name.text.trim().is_empty()) {
            Some(name) => (name.text.clone(), name.span.range()),
            None => (words(range.start..head_end), statement.keyword_span.range()),
        };
        Some(Heading { keyword, name, detail, range, name_range, children })
    }

    /// Floors and blocks, less a line that only closes them; runs of asserts; runs of comments.
    pub fn folds(&self) -> Vec<Fold> {
        let blocks = self.tree.all().map(|statement| {
            let text = &self.text[statement.span.range()];
            let start = statement.span.start as usize;
            Fold { range: start..start + text.strip_suffix('}').unwrap_or(text).trim_end().len(), is_comment: false }
        });
        let mut start = 0;
        let lines: Vec<(Option<&str>, Range<usize>)> = (self.text.split_inclusive('\n'))
            .map(|line| {
                start += line.len();
                let opening = ["//", "assert "].into_iter().find(|opening| line.trim_start().starts_with(opening));
                (opening, start - line.len()..start - line.len() + line.trim_end().len())
            })
            .collect();
        let runs = lines
            .chunk_by(|one, next| one.0 == next.0)
            .filter_map(|run| Some(Fold { range: run[0].1.start..run.last()?.1.end, is_comment: run[0].0? == "//" }));
        blocks.chain(runs).collect()
    }
}
