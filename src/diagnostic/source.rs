//! Source texts and places in them.

use std::ops::{Index, Range};
use std::path::{Path, PathBuf};

/// A file's number within [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A range of bytes in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether `inner` starts within this.
    pub fn holds(self, inner: Self) -> bool {
        self.file == inner.file && (self.start..self.end).contains(&inner.start)
    }

    /// From the start of this to the end of `other`.
    pub fn to(self, other: Self) -> Self {
        Self { end: other.end, ..self }
    }
}

/// One file's text.
#[derive(Clone, Debug)]
pub struct Source {
    /// The path as the user would write it.
    pub path: PathBuf,
    pub text: String,
    line_starts: Vec<u32>,
}

impl Source {
    pub fn new(path: PathBuf, text: String) -> Self {
        let bytes = text.as_bytes();
        let ends_line = |at: &usize| bytes[*at] == b'\n' || (bytes[*at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        let line_starts =
            std::iter::once(0).chain((0..bytes.len()).filter(ends_line).map(|at| at as u32 + 1)).collect();
        Self { path, text, line_starts }
    }

    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    /// Its name without its folder, which is nobody's business once a document is handed over.
    pub fn file_name(&self) -> String {
        self.path.file_name().unwrap_or(self.path.as_os_str()).to_string_lossy().into_owned()
    }

    /// The line and the column in characters of a byte offset, both from 1.
    pub fn position(&self, offset: u32) -> (usize, usize) {
        let line = self.line_starts.partition_point(|start| *start <= offset);
        let before = self.text.get(self.line_starts[line - 1] as usize..offset as usize).unwrap_or("");
        (line, before.trim_start_matches('\u{feff}').chars().count() + 1)
    }

    /// The bytes of a line, counted from 1, with its line end.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let start = |index: usize| self.line_starts.get(index).map_or(self.text.len(), |start| *start as usize);
        start(line - 1)..start(line)
    }
}

/// A file and those it imports. The first is the file itself.
#[derive(Clone, Debug, Default)]
pub struct Sources(Vec<Source>);

impl Sources {
    /// One text by itself.
    pub fn of(name: impl AsRef<Path>, text: &str) -> Self {
        Self(vec![Source::new(name.as_ref().to_owned(), text.to_owned())])
    }

    /// An expression that stands in no file.
    pub fn of_expression(text: &str) -> Self {
        Self::of("<expression>", text)
    }

    /// What a document calls its input: the first file's name.
    pub fn title(&self) -> String {
        self[FileId(0)].file_name()
    }

    pub fn add(&mut self, source: Source) -> FileId {
        self.0.push(source);
        FileId(self.0.len() as u32 - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (FileId, &Source)> {
        self.0.iter().enumerate().map(|(index, source)| (FileId(index as u32), source))
    }

    pub fn text(&self, span: Span) -> &str {
        self[span.file].text.get(span.range()).unwrap_or("")
    }
}

impl Index<FileId> for Sources {
    type Output = Source;
    fn index(&self, file: FileId) -> &Source {
        &self.0[file.0 as usize]
    }
}
