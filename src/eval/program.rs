//! A file with its imports read, and its statements sorted into floors.

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, FileId, Kind, Source, Sources, Span};
use crate::limits;
use crate::syntax::{self, Form, Keyword, Statement, Tree, Word};

/// Where imported text comes from: the disk, or an editor's unsaved buffers.
pub trait Files {
    fn read(&self, path: &Path) -> Result<String, Unreadable>;

    /// One name for all the paths that lead to a file.
    fn identity(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}

/// Why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unreadable {
    /// A clause that follows the file's name and a colon.
    pub reason: String,
    /// Whether it is too large, or no plain file and so of no known size.
    pub is_limit: bool,
}

/// A parsed file and all that it imports. It can be evaluated any number of times.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub sources: Sources,
    /// One for each source.
    pub trees: Vec<Tree>,
    /// What [`Files::identity`] calls each source.
    pub identities: Vec<PathBuf>,
    /// The file that each `import` read, by the span of its quoted path.
    pub imports: HashMap<Span, FileId>,
    pub(super) shared: Part,
    /// Never empty: a file without floors has one with no name.
    pub(super) floors: Vec<Part>,
    pub(super) errors: Vec<Diagnostic>,
}

/// The statements of one floor, or those outside any, with imports put in their place.
#[derive(Clone, Debug, Default)]
pub(super) struct Part {
    pub name: Option<Word>,
    pub span: Span,
    pub statements: Vec<Arc<Statement>>,
    /// Whether a statement that describes the floor has a syntax error.
    pub is_spoiled: bool,
    /// Whether statements are missing unseen, as after an import that failed.
    pub has_gap: bool,
}

impl Program {
    /// Parses `text`, which is the file at `path`, and reads its imports. Mistakes are kept for the evaluation.
    pub fn load(path: &Path, text: String, files: &dyn Files) -> Self {
        let mut loader = Loader { files, program: Self::default(), walk: Walk::default() };
        let root = loader.add(path.to_owned(), files.identity(path), text);
        let mut shared = Part { span: Span::new(root, 0..0), ..Part::default() };
        loader.walk.chain.push(root);
        loader.expand(&loader.program.trees[0].statements.clone(), &mut shared);
        loader.walk.shared = std::mem::take(&mut loader.walk.declared);
        loader.floors(&mut shared);
        if loader.program.floors.is_empty() {
            loader.program.floors.push(Part { span: shared.span, ..Part::default() });
        }
        shared.is_spoiled |= loader.walk.has_stray_error;
        Self { shared, ..loader.program }
    }

    /// Stands for a file that could not be read, so that it is reported like any other mistake.
    pub fn unreadable(path: &Path, why: Unreadable) -> Self {
        let mut sources = Sources::default();
        let span = Span::new(sources.add(Source::new(path.to_owned(), String::new())), 0..0);
        let kind = if why.is_limit { Kind::Limit } else { Kind::File };
        Self {
            sources,
            trees: vec![Tree::default()],
            identities: vec![path.to_owned()],
            floors: vec![Part { has_gap: true, ..Part::default() }],
            errors: vec![Diagnostic::error(kind, span, format!("cannot read {}: {}", path.display(), why.reason))],
            ..Self::default()
        }
    }

    /// Whether some of its text could not be read or parsed.
    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// The names of the floors; none for a file that is a single floor.
    pub fn floor_names(&self) -> impl Iterator<Item = &str> {
        self.floors.iter().filter_map(|floor| Some(floor.name.as_ref()?.text.as_str()))
    }

    /// Every `let`, with its value's expression: first those outside any floor, then each floor's.
    pub fn lets(&self) -> impl Iterator<Item = (&Word, &syntax::Expr)> {
        let statements = std::iter::once(&self.shared).chain(&self.floors).flat_map(|part| &part.statements);
        statements.filter_map(|statement| match &statement.form {
            Form::Let { name, value } => Some((name, value)),
            _ => None,
        })
    }
}

struct Loader<'a> {
    files: &'a dyn Files,
    program: Program,
    walk: Walk,
}

/// The state of the walk through the imports.
#[derive(Default)]
struct Walk {
    /// The files being read, outermost first.
    chain: Vec<FileId>,
    floors: Vec<(Arc<Statement>, Vec<FileId>)>,
    /// The statements met that take effect once however often their file is imported: in this part, and outside any floor.
    declared: HashSet<Span>,
    shared: HashSet<Span>,
    spoiled: HashSet<Span>,
    has_stray_error: bool,
    imports: usize,
    statements: usize,
    is_over_limit: bool,
}

impl Loader<'_> {
    fn add(&mut self, path: PathBuf, identity: PathBuf, mut text: String) -> FileId {
        let file = FileId(self.program.trees.len() as u32);
        if text.len() > limits::FILE_BYTES {
            text.clear();
            self.limit(Span::new(file, 0..0), format!("a file may hold at most {} MiB", limits::FILE_BYTES >> 20));
        }
        let tree = syntax::parse(file, &text);
        for error in &tree.errors {
            match statement_at(&tree.statements, error.span) {
                Some(statement) => drop(self.walk.spoiled.insert(statement.span)),
                None => self.walk.has_stray_error = true,
            }
        }
        self.program.errors.extend(tree.errors.iter().cloned());
        self.program.trees.push(tree);
        self.program.identities.push(identity);
        self.program.sources.add(Source::new(path, text))
    }

    fn limit(&mut self, span: Span, message: String) {
        if !std::mem::replace(&mut self.walk.is_over_limit, true) {
            self.program.errors.push(Diagnostic::error(Kind::Limit, span, message));
        }
    }

    fn floors(&mut self, shared: &mut Part) {
        let mut names: HashMap<String, Span> = HashMap::new();
        for (statement, chain) in std::mem::take(&mut self.walk.floors) {
            let Form::Floor { name, body } = &statement.form else { continue };
            self.walk.statements += if names.is_empty() { 0 } else { shared.statements.len() };
            if names.len() == limits::FLOORS {
                self.limit(name.span, format!("a file may have at most {} floors", limits::FLOORS));
            }
            if let Some(first) = names.insert(name.text.clone(), name.span) {
                let error =
                    Diagnostic::error(Kind::Conflict, name.span, format!("two floors are named \"{}\"", name.text));
                self.program.errors.push(error.related(first, "the first").help("give each floor its own name"));
            }
            let mut part = Part { name: Some(name.clone()), span: statement.span, ..Part::default() };
            (self.walk.chain, self.walk.imports, self.walk.declared) = (chain, 0, HashSet::new());
            self.count(name.span);
            self.expand(body, &mut part);
            self.program.floors.push(part);
        }
        if self.walk.is_over_limit {
            self.program.floors.clear();
            *shared = Part { span: shared.span, has_gap: true, ..Part::default() };
        }
    }

    fn count(&mut self, span: Span) {
        self.walk.statements += 1;
        if self.walk.statements > limits::STATEMENTS {
            self.limit(span, format!("the floors of a file may apply at most {} statements", limits::STATEMENTS));
        }
    }

    fn expand(&mut self, statements: &[Arc<Statement>], part: &mut Part) {
        for statement in statements {
            self.count(statement.span);
            if self.walk.is_over_limit {
                return;
            }
            let is_imported = statement.span.file != FileId(0);
            if is_imported
                && declares(&statement.form)
                && (self.walk.shared.contains(&statement.span) || !self.walk.declared.insert(statement.span))
            {
                continue;
            }
            part.is_spoiled |=
                statement.keyword != Some(Keyword::Assert) && self.walk.spoiled.contains(&statement.span);
            match &statement.form {
                Form::Import(path) => self.import(path, part),
                Form::Floor { name, .. } if part.name.is_some() => {
                    let error = Diagnostic::error(Kind::Import, name.span, "a floor cannot stand inside another floor");
                    self.program.errors.push(error.help("import this file outside any floor"));
                }
                Form::Floor { .. } => self.walk.floors.push((statement.clone(), self.walk.chain.clone())),
                Form::Broken(words) if words.is_empty() && statement.span == statement.keyword_span => {
                    part.has_gap = true
                }
                Form::Broken(_) if matches!(statement.keyword, Some(Keyword::Import | Keyword::Floor)) => {
                    part.has_gap = true;
                }
                _ => part.statements.push(statement.clone()),
            }
        }
    }

    fn import(&mut self, path: &Word, part: &mut Part) {
        self.walk.imports += 1;
        if self.walk.imports > limits::IMPORTS {
            return self.limit(path.span, format!("at most {} imports are followed for one floor", limits::IMPORTS));
        }
        let Some(file) = self.program.imports.get(&path.span).copied().or_else(|| self.read(path)) else {
            part.has_gap = true;
            return;
        };
        self.program.imports.insert(path.span, file);
        if let Some(start) = self.walk.chain.iter().position(|open| *open == file) {
            let cycle = self.walk.chain[start..].iter().chain([&file]);
            let names: Vec<String> = cycle.map(|file| self.program.sources[*file].name()).collect();
            let message = format!("the imports run in a cycle: {}", names.join(" → "));
            let help = "move what the files share into another file, which each imports";
            part.is_spoiled = true;
            return self.program.errors.push(Diagnostic::error(Kind::Import, path.span, message).help(help));
        }
        if self.walk.chain.len() > limits::IMPORT_DEPTH {
            return self.limit(path.span, format!("imports may be nested at most {} deep", limits::IMPORT_DEPTH));
        }
        self.walk.chain.push(file);
        self.expand(&self.program.trees[file.0 as usize].statements.clone(), part);
        self.walk.chain.pop();
    }

    fn read(&mut self, written: &Word) -> Option<FileId> {
        let path = imported_path(&self.program.sources[written.span.file].path, &written.text);
        let identity = self.files.identity(&path);
        if let Some(known) = self.program.identities.iter().position(|known| *known == identity) {
            return Some(FileId(known as u32));
        }
        match self.files.read(&path) {
            Ok(text) => Some(self.add(path, identity, text)),
            Err(Unreadable { reason, is_limit }) => {
                let kind = if is_limit { Kind::Limit } else { Kind::Import };
                let error =
                    Diagnostic::error(kind, written.span, format!("cannot import {}: {reason}", path.display()));
                self.program.errors.push(error.help("name a `.slab` file, by a path relative to this one"));
                None
            }
        }
    }
}

/// Whether a statement brings something into being, and so would clash with itself if its file were imported twice.
fn declares(form: &Form) -> bool {
    matches!(form, Form::Let { .. } | Form::Load(_) | Form::Floor { .. } | Form::Assert { .. } | Form::Allow { .. })
}

/// The statement that holds a span, looking inside floors.
fn statement_at(statements: &[Arc<Statement>], span: Span) -> Option<&Statement> {
    let after = statements.partition_point(|statement| statement.span.start <= span.start);
    let statement = statements[..after].last().filter(|statement| span.start <= statement.span.end)?;
    match &statement.form {
        Form::Floor { body, .. } => statement_at(body, span),
        _ => Some(statement),
    }
}

/// Where an `import` in a file leads. Each `.` is dropped, but a `..` stays, since the folder before it may be a link.
pub fn imported_path(importer: &Path, written: &str) -> PathBuf {
    let path = importer.parent().unwrap_or(Path::new("")).join(written.replace('\\', "/"));
    let tidy: PathBuf = path.components().filter(|part| *part != Component::CurDir).collect();
    if tidy.as_os_str().is_empty() { PathBuf::from(".") } else { tidy }
}
