//! Lines added to a floor. A candidate is tried as that very text, so what is printed is what was checked.

use std::path::{Path, PathBuf};

use crate::diagnostic::{FileId, Source};
use crate::eval::{Files, Outcome, Program, Unreadable, imported_path};

/// A program's texts, with a place at the end of one floor for more lines.
pub struct Amendable<'a> {
    program: &'a Program,
    file: FileId,
    at: usize,
}

impl<'a> Amendable<'a> {
    pub fn new(program: &'a Program, floor: &Outcome) -> Self {
        let span = floor.input.span;
        let text = &program.sources[span.file].text;
        let brace = floor.name().and_then(|_| text[..span.range().end].rfind('}'));
        Self { program, file: span.file, at: brace.unwrap_or(text.len()) }
    }

    pub fn with(&self, lines: &[String]) -> Program {
        let texts = Amended { base: self, lines: lines.join("\n") };
        let root = &self.program.sources[FileId(0)];
        Program::load(&root.path, texts.text(FileId(0), root), &texts)
    }
}

/// Serves imports from what has been read already.
struct Amended<'a> {
    base: &'a Amendable<'a>,
    lines: String,
}

impl Amended<'_> {
    fn text(&self, file: FileId, source: &Source) -> String {
        if file != self.base.file {
            return source.text.clone();
        }
        let (before, after) = source.text.split_at(self.base.at);
        format!("{before}\n{}\n{after}", self.lines)
    }

    /// The file that a path led to at first. Several paths may have led to one.
    fn find(&self, path: &Path) -> Option<FileId> {
        let Program { sources, imports, .. } = self.base.program;
        let by_import = || {
            let leads_there = |written: &crate::diagnostic::Span| {
                imported_path(&sources[written.file].path, sources.text(*written).trim_matches(['"', '“', '”'])) == path
            };
            imports.iter().find(|(written, _)| leads_there(written)).map(|(_, file)| *file)
        };
        sources.iter().find(|(_, source)| source.path == path).map(|(file, _)| file).or_else(by_import)
    }
}

impl Files for Amended<'_> {
    fn read(&self, path: &Path) -> Result<String, Unreadable> {
        let missing = || Unreadable { reason: "it was not imported at first".to_owned(), is_limit: false };
        self.find(path).map(|file| self.text(file, &self.base.program.sources[file])).ok_or_else(missing)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.find(path).map_or(path, |file| &self.base.program.identities[file.0 as usize]).to_owned()
    }
}
