//! The text of a session, and how a typed statement is written into it.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use crate::diagnostic::{FileId, Span};
use crate::disk::Encoding;
use crate::eval::Replaced;
use crate::syntax::{Form, Keyword, Statement};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    /// None until it is saved or loaded.
    pub path: Option<PathBuf>,
    pub encoding: Encoding,
    pub text: String,
    /// The floor that questions are about and statements go into.
    pub floor: Option<String>,
    /// Typed loads that replace one in an imported file, which the session cannot rewrite.
    pub privileged: Vec<String>,
}

impl Draft {
    fn line_end(&self) -> &'static str {
        ["\r\n", "\n", "\r"].into_iter().find(|end| self.text.contains(end)).unwrap_or("\n")
    }

    /// Writes in one statement, which `typed` is the text of, and returns where it lies.
    ///
    /// `file` has the statements of the text as it stands. None if the floor is not in this file.
    pub fn add(&mut self, file: &[Arc<Statement>], statement: &Statement, typed: &str) -> Option<Span> {
        let block = match self.floor.as_ref().filter(|_| statement.keyword != Some(Keyword::Floor)) {
            Some(floor) => Some(file.iter().find_map(|statement| match &statement.form {
                Form::Floor { name, body } if name.text == *floor => Some((statement.span, body.as_slice())),
                _ => None,
            })?),
            None => None,
        };
        let scope = block.map_or(file, |(_, body)| body);
        let indent = if block.is_some() { "  " } else { "" };
        let typed = typed.lines().collect::<Vec<_>>().join(&format!("{}{indent}", self.line_end()));
        let is_let = statement.keyword == Some(Keyword::Let);
        let old = scope
            .iter()
            .chain(file.iter().filter(|_| is_let))
            .find(|old| says_the_same(&old.form, &statement.form) && old.keyword == statement.keyword);
        // A `let` keeps its place, before its uses. A grid may use any `let`, so it moves to the end.
        if let Some(old) = old.filter(|old| old.keyword != Some(Keyword::Grid)) {
            self.text.replace_range(old.span.range(), &typed);
            return Some(Span::new(FileId(0), old.span.start as usize..old.span.start as usize + typed.len()));
        }
        let end = block.map_or(self.text.len(), |(span, _)| {
            span.end as usize - usize::from(self.text[span.range()].ends_with('}'))
        });
        let last = self.text[..end].trim_end_matches([' ', '\t']).len();
        let before = format!(
            "{}{indent}",
            if last == 0 || self.text[..last].ends_with(['\n', '\r']) { "" } else { self.line_end() }
        );
        self.text.replace_range(last..end, &format!("{before}{typed}{}", self.line_end()));
        let start = last + before.len() - old.map_or(0, |old| self.remove(old.span.range()));
        Some(Span::new(FileId(0), start..start + typed.len()))
    }

    /// Removes a statement, with its line if nothing else is on it, and returns how many bytes went.
    fn remove(&mut self, mut range: Range<usize>) -> usize {
        let blanks = [' ', '\t'];
        let (before, after) =
            (self.text[..range.start].trim_end_matches(blanks), self.text[range.end..].trim_start_matches(blanks));
        range.end = self.text.len() - after.len();
        if (before.is_empty() || before.ends_with(['\n', '\r'])) && after.starts_with(self.line_end()) {
            range = before.len()..range.end + self.line_end().len();
        }
        self.text.replace_range(range.clone(), "");
        range.len()
    }

    /// Rewrites the loads that a typed one has replaced, so that a file would mean the same. Returns whether all could be.
    pub fn give_way(&mut self, replaced: &[Replaced]) -> bool {
        let mut own: Vec<&Replaced> = replaced.iter().filter(|load| load.statement.file == FileId(0)).collect();
        let is_all = own.len() == replaced.len();
        own.sort_by_key(|load| std::cmp::Reverse(load.statement.start));
        own.dedup_by_key(|load| load.statement);
        for load in own {
            match load.left.is_empty() {
                true => drop(self.remove(load.statement.range())),
                false => self.text.replace_range(
                    load.value_end as usize..load.statement.end as usize,
                    &format!(" on {}", load.left.join(", ")),
                ),
            }
        }
        is_all
    }
}

/// Whether two statements with one keyword settle the same thing, so that the new one takes the old one's place.
fn says_the_same(old: &Form, new: &Form) -> bool {
    match (old, new) {
        (Form::Let { name: old, .. }, Form::Let { name: new, .. }) => old.text == new.text,
        (Form::Grid { axis: old, .. }, Form::Grid { axis: new, .. }) => old.is(&new.text),
        (Form::Choice(_), Form::Choice(_)) => true,
        _ => false,
    }
}
