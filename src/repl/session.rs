//! A draft, its design, and the drafts before it.

use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;

use super::draft::Draft;
use crate::diagnostic::{Diagnostic, FileId, Kind, Sources, Span};
use crate::disk::Disk;
use crate::eval::{Context, Evaluation, Leaves, Options, Outcome, Program, Status};
use crate::syntax::{self, Form};
use crate::terminal::{Failure, console, files, floors};

/// A draft with its design. Only the current floor is designed.
pub struct Designed {
    pub draft: Draft,
    pub program: Program,
    pub evaluation: Evaluation,
    options: Options,
}

impl Designed {
    fn new(mut draft: Draft, typed: Option<Span>, context: &Context) -> Result<Rc<Self>, Failure> {
        let program = Program::load(draft.path.as_deref().unwrap_or(Path::new("<repl>")), draft.text.clone(), &Disk);
        if !program.floor_names().any(|name| Some(name) == draft.floor.as_deref()) {
            draft.floor = program.floor_names().next().map(str::to_owned);
        }
        let is_privileged = |span: &Span| draft.privileged.iter().any(|text| text == program.sources.text(*span));
        let typed = program.trees[0].all().map(|statement| statement.span).filter(is_privileged).chain(typed).collect();
        let mut options = Options { floor: draft.floor.clone(), typed, context: context.clone(), ..Options::advised() };
        let mut evaluation = evaluate(&program, &options)?;
        // A quick floor's errors come with their cures.
        if context.leaves == Leaves::Cures
            && evaluation.tasks().next().is_some()
            && !evaluation.floors.iter().any(Outcome::is_slow)
        {
            options.context.leaves = Leaves::Nothing;
            evaluation = evaluate(&program, &options)?;
        }
        Ok(Rc::new(Self { draft, program, evaluation, options }))
    }

    /// Every floor, as `slab check` would judge it.
    pub fn whole(&self) -> Result<Evaluation, Failure> {
        let context = Context { leaves: Leaves::Nothing, ..self.options.context.clone() };
        evaluate(&self.program, &Options { floor: None, context, ..self.options.clone() })
    }

    /// The diagnostics that a search for cures adds help to. None if it was stopped.
    pub fn cures(&self) -> Option<Vec<Diagnostic>> {
        let mut options = self.options.clone();
        options.context.leaves = Leaves::Nothing;
        let mut cured = evaluate(&self.program, &options).ok()?.diagnostics;
        cured.retain(|diagnostic| !self.evaluation.diagnostics.contains(diagnostic));
        Some(cured)
    }

    pub fn floor(&self) -> Option<&Outcome> {
        self.evaluation.floors.first()
    }

    /// Whether a diagnostic only says that the floor is not finished, as it is not while it is being built.
    pub fn is_unfinished(&self, diagnostic: &Diagnostic) -> bool {
        let is_at_floor = |span: Span| {
            span.range().is_empty()
                || Some(self.program.sources.text(span).trim_matches('"')) == self.draft.floor.as_deref()
        };
        diagnostic.kind == Kind::NoSupport || (diagnostic.kind == Kind::Missing && is_at_floor(diagnostic.span))
    }

    /// The diagnostics that `earlier` did not have.
    pub fn news<'a>(&'a self, earlier: &Self) -> Vec<&'a Diagnostic> {
        let gist = |of: &Self, diagnostic: &Diagnostic| {
            // A finding is the same one wherever its blame falls; a mistake belongs to its text.
            let text = if diagnostic.rejects_input() { of.program.sources.text(diagnostic.span) } else { "" };
            (diagnostic.kind, diagnostic.message.clone(), text.to_owned())
        };
        let known: HashSet<_> =
            earlier.evaluation.diagnostics.iter().map(|diagnostic| gist(earlier, diagnostic)).collect();
        self.evaluation.diagnostics.iter().filter(|diagnostic| !known.contains(&gist(self, diagnostic))).collect()
    }
}

fn evaluate(program: &Program, options: &Options) -> Result<Evaluation, Failure> {
    let evaluation = program.evaluate(options);
    options.context.cancel.check().map_err(|_| Failure::new("the design was stopped, and nothing has changed"))?;
    Ok(evaluation)
}

pub struct Session {
    context: Context,
    pub now: Rc<Designed>,
    earlier: Vec<Draft>,
    /// The text as it was last loaded or saved.
    saved: String,
}

impl Session {
    /// Starts on a file, or with no text.
    pub fn open(file: Option<&Path>, floor: Option<&str>, context: Context) -> Result<Self, Failure> {
        let mut draft = file.map(read).transpose()?.unwrap_or_default();
        if let Some(name) = floor {
            let path = draft.path.as_deref().unwrap_or(Path::new("<repl>"));
            draft.floor = Some(floors::named(&Program::load(path, draft.text.clone(), &Disk), name)?);
        }
        let saved = draft.text.clone();
        Ok(Self { now: Designed::new(draft, None, &context)?, context, earlier: Vec::new(), saved })
    }

    pub fn has_unsaved_changes(&self) -> bool {
        self.now.draft.text != self.saved
    }

    /// Moves on to another design, and returns the one before.
    fn advance(&mut self, next: Rc<Designed>) -> Rc<Designed> {
        self.earlier.push(self.now.draft.clone());
        std::mem::replace(&mut self.now, next)
    }

    pub fn load(&mut self, path: &Path) -> Result<Rc<Designed>, Failure> {
        let next = Designed::new(Draft { floor: self.now.draft.floor.clone(), ..read(path)? }, None, &self.context)?;
        self.saved = next.draft.text.clone();
        Ok(self.advance(next))
    }

    pub fn undo(&mut self) -> Result<Rc<Designed>, Failure> {
        let draft = self.earlier.last().ok_or_else(|| Failure::new("there is nothing to undo"))?;
        let restored = Designed::new(draft.clone(), None, &self.context)?;
        self.earlier.pop();
        Ok(std::mem::replace(&mut self.now, restored))
    }

    pub fn go_to(&mut self, name: &str) -> Result<(), Failure> {
        let floor = Some(floors::named(&self.now.program, name)?);
        self.now = Designed::new(Draft { floor, ..self.now.draft.clone() }, None, &self.context)?;
        Ok(())
    }

    /// Notes that the text now stands in a file.
    pub fn mark_saved(&mut self, path: Option<&Path>) -> Result<(), Failure> {
        self.saved = self.now.draft.text.clone();
        if let Some(path) = path {
            let old = self.now.draft.path.clone();
            self.now =
                Designed::new(Draft { path: Some(path.to_owned()), ..self.now.draft.clone() }, None, &self.context)?;
            self.earlier
                .iter_mut()
                .filter(|draft| draft.path == old)
                .for_each(|draft| draft.path = Some(path.to_owned()));
        }
        Ok(())
    }

    /// Carries out typed statements and returns the design before them. If they bring a mistake, it is printed and nothing changes.
    pub fn state(&mut self, text: &str) -> Result<Rc<Designed>, Failure> {
        let tree = syntax::parse(FileId(0), text);
        if !tree.errors.is_empty() {
            console::report(&Sources::of("<input>", text), &tree.errors);
            return Err(Failure::reported(Status::Invalid));
        }
        // Only the text with all the statements in it is designed.
        let reading = Context { leaves: Leaves::Designs, ..self.context.clone() };
        let mut next: Option<Rc<Designed>> = None;
        for statement in &tree.statements {
            // The last statement keeps the comment after it.
            let end = if tree.statements.len() == 1 { text.len() } else { statement.span.end as usize };
            let typed = &text[statement.span.start as usize..end];
            next = Some(written_in(next.as_ref().unwrap_or(&self.now), statement, typed, &reading)?);
        }
        let next = next.ok_or_else(|| Failure::new("there is no statement here"))?;
        let next = Designed::new(next.draft.clone(), None, &self.context)?;
        let mistakes: Vec<_> = next
            .news(&self.now)
            .into_iter()
            .filter(|found| found.rejects_input() && !next.is_unfinished(found))
            .collect();
        if !mistakes.is_empty() {
            console::report(&next.program.sources, mistakes);
            return Err(Failure::reported(Status::Invalid));
        }
        Ok(self.advance(next))
    }
}

fn read(path: &Path) -> Result<Draft, Failure> {
    if files::is_standard(path) {
        return Err(Failure::new("the REPL reads its lines from standard input, so the floor must come from a file"));
    }
    let (text, encoding) = files::read(path)?;
    Ok(Draft { path: Some(path.to_owned()), encoding, text, ..Draft::default() })
}

fn written_in(
    before: &Designed,
    statement: &syntax::Statement,
    typed: &str,
    context: &Context,
) -> Result<Rc<Designed>, Failure> {
    let mut draft = before.draft.clone();
    let elsewhere = || {
        Failure::new("this floor stands in an imported file, which the REPL does not change").help("`:load` that file")
    };
    let place = draft.add(&before.program.trees[0].statements, statement, typed).ok_or_else(elsewhere)?;
    if let Form::Floor { name, .. } = &statement.form {
        draft.floor = Some(name.text.clone());
    }
    let length = statement.span.range().len();
    let next = Designed::new(draft, Some(Span { end: place.start + length as u32, ..place }), context)?;
    let replaced = next.floor().map(|floor| floor.input.replaced.as_slice()).unwrap_or_default();
    if replaced.is_empty() {
        return Ok(next);
    }
    let mut draft = next.draft.clone();
    if !draft.give_way(replaced) && matches!(statement.form, Form::Load(_)) {
        draft.privileged.push(typed[..length].to_owned());
    }
    Designed::new(draft, None, context)
}
