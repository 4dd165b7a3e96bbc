//! Hover, completion, hints and the like, as plain data. Places are byte offsets, and nothing here knows the protocol.

mod card;
mod completion;
mod hints;
mod hover;
mod markdown;
mod members;
mod names;
mod outline;
mod parts;
mod problems;
mod reference;
mod steps;
mod typing;
mod view;
mod words;

use std::ops::Range;
use std::path::Path;

pub use completion::{Role, Suggestion};
pub use hints::Hint;
pub use markdown::without_markup;
pub use names::{Usage, definitions};
pub use outline::{Fold, Heading};
pub use parts::imports;
pub use problems::Problem;
pub use view::{Snapshot, View};

use crate::diagnostic::{Diagnostic, FileId, Source, Span};
use crate::eval::{Program, properties};
use crate::syntax::{self, Keyword};

/// A file's canonical form, or its syntax errors.
pub fn format(text: &str) -> Result<String, Vec<Diagnostic>> {
    syntax::format(text, |name, word| {
        let mut all = Keyword::ALL.iter().flat_map(|keyword| properties(*keyword));
        all.any(|property| property.name == name && property.words.contains(&word))
    })
}

/// A stretch of text in any file.
pub struct Site<'a> {
    pub identity: &'a Path,
    pub source: &'a Source,
    pub range: Range<usize>,
}

impl<'a> Site<'a> {
    pub fn new(program: &'a Program, span: Span) -> Self {
        Self {
            identity: &program.identities[span.file.0 as usize],
            source: &program.sources[span.file],
            range: span.range(),
        }
    }

    /// The same for the same text, whichever program read it.
    fn key(&self) -> (&'a Path, usize) {
        (self.identity, self.range.start)
    }
}

fn file_in(program: &Program, identity: &Path) -> Option<FileId> {
    program.identities.iter().position(|known| known == identity).map(|place| FileId(place as u32))
}

/// Marks such as Bengali vowel signs are no letters to Unicode, but belong to their words.
fn is_word_part(character: char) -> bool {
    let is_mark = matches!(character, '\u{300}'..='\u{36f}' | '\u{610}'..='\u{dff}');
    character.is_alphanumeric() || character == '_' || is_mark
}

/// The items without repeats, in their order.
fn distinct<T: Clone + Eq + std::hash::Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = std::collections::HashSet::new();
    items.into_iter().filter(|item| seen.insert(item.clone())).collect()
}
