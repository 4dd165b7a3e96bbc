//! The diagnostics of a file and of those that share its floors, as an editor shows them.

use std::collections::{HashMap, HashSet};

use super::Site;
use super::view::Judged;
use crate::diagnostic::{Diagnostic, FileId, Severity, Span, listed};
use crate::eval::{self, Program};
use crate::syntax::Form;

/// A problem that several files have names this many of them.
const NAMED: usize = 3;

/// A diagnostic, with the program that its spans lie in.
pub struct Problem<'a> {
    pub program: &'a Program,
    pub diagnostic: &'a Diagnostic,
}

impl<'a> Problem<'a> {
    pub fn site(&self) -> Site<'a> {
        Site::new(self.program, self.diagnostic.span)
    }
}

/// Every problem once, each with the place of its program.
pub(super) fn of(judged: &[Judged]) -> Vec<(usize, Diagnostic)> {
    let mut found: Vec<(&Diagnostic, Vec<usize>)> = Vec::new();
    let mut places = HashMap::new();
    for (number, Judged { program, evaluation, .. }) in judged.iter().enumerate() {
        for diagnostic in &evaluation.diagnostics {
            let key = (Site::new(program, diagnostic.span).key(), &diagnostic.message, &diagnostic.help);
            let place = *places.entry(key).or_insert(found.len());
            if place == found.len() {
                found.push((diagnostic, Vec::new()));
            }
            found[place].1.push(number);
        }
    }
    let mut problems: Vec<(usize, Diagnostic)> =
        found.into_iter().map(|(diagnostic, owners)| (owners[0], with_owners(diagnostic, &owners, judged))).collect();
    eval::suit_all(problems.iter_mut().filter_map(|(number, diagnostic)| {
        Some((Site::new(&judged[*number].program, diagnostic.fixes.first()?.span).key(), diagnostic))
    }));

    let mut marked = HashSet::new();
    for (number, one) in judged.iter().enumerate() {
        let is_new = |mark: &Diagnostic| marked.insert((mark.span.start, mark.message.clone()));
        problems.extend(on_import_lines(one).into_iter().filter(is_new).map(|mark| (number, mark)));
    }
    problems
}

/// In a shared file, a problem names the files whose floors have it. A mistake that all of them meet needs no name.
fn with_owners(diagnostic: &Diagnostic, owners: &[usize], judged: &[Judged]) -> Diagnostic {
    let mut diagnostic = diagnostic.clone();
    let is_everyones_mistake = diagnostic.kind.is_about_input() && owners.len() >= judged.len();
    if diagnostic.span.file != FileId(0) && !is_everyones_mistake {
        let names = owners.iter().take(NAMED).map(|owner| judged[*owner].program.sources.title());
        let more = (owners.len() > NAMED).then(|| format!("{} more", owners.len() - NAMED));
        diagnostic.message += &format!(" (in {})", listed(names.chain(more), "and"));
    }
    diagnostic
}

/// For each error in a file that this one imports, an error on the `import` that leads there.
fn on_import_lines(Judged { program, evaluation, file }: &Judged) -> Vec<Diagnostic> {
    let tree = &program.trees[file.0 as usize];
    let floors: Vec<Span> = evaluation.floors.iter().map(|floor| floor.input.span).collect();
    let mut marks = Vec::new();
    for statement in tree.all() {
        let Form::Import(path) = &statement.form else { continue };
        let reached = reached_by(program, path.span);
        let within = floors.iter().position(|floor| floor.holds(path.span)).map(|floor| &evaluation.floors[floor]);
        // An import within a floor answers for that floor alone. A syntax error belongs to no floor, and so to all.
        let is_its_own = |error: &&Diagnostic| {
            let is_same = |own: &Diagnostic| own.span == error.span && error.message.starts_with(&own.message);
            let is_syntax = program.trees[error.span.file.0 as usize].errors.iter().any(is_same);
            is_syntax || within.is_none_or(|floor| floor.diagnostics.iter().any(is_same))
        };
        let errors = evaluation.diagnostics.iter().filter(|found| found.severity == Severity::Error);
        for error in
            errors.filter(|error| error.span.file != *file && reached.contains(&error.span.file)).filter(is_its_own)
        {
            let source = &program.sources[error.span.file];
            let (line, _) = source.position(error.span.start);
            let message = format!("{} (line {line} of {})", error.message, source.file_name());
            let mark = Diagnostic { span: path.span, message, fixes: Vec::new(), related: Vec::new(), ..error.clone() };
            marks.push(mark.related(error.span, "the cause"));
        }
    }
    marks
}

/// The file that an `import` reads, and all that it imports in turn.
fn reached_by(program: &Program, path: Span) -> Vec<FileId> {
    let mut reached = Vec::from_iter(program.imports.get(&path).copied());
    let mut next = 0;
    while let Some(&importer) = reached.get(next) {
        for (_, imported) in program.imports.iter().filter(|(path, _)| path.file == importer) {
            if !reached.contains(imported) {
                reached.push(*imported);
            }
        }
        next += 1;
    }
    reached
}
