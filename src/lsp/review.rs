//! Keeps the design of one open file up to date, in the background.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::Sender;
use lsp_types::{Diagnostic, DiagnosticSeverity};

use super::convert;
use super::document::Document;
use super::server::Event;
use super::workspace::Workspace;
use crate::design::{Cache, Cancel, Context};
use crate::diagnostic::Kind;
use crate::eval::Program;
use crate::ide::{Problem, View};

/// While an outdated design is still running, the next waits this long for the typing to pause.
const PAUSE: Duration = Duration::from_millis(150);
/// A design stops only between its trials, and one trial may be slow, so at most this many run for one file.
const AT_ONCE: usize = 4;

/// How long a request, or a syntax error, waits for a design before it is answered or shown without.
pub const PATIENCE: Duration = Duration::from_secs(1);

/// What a design of a file found.
#[derive(Default)]
pub struct Verdict {
    pub view: Option<View>,
    /// For each file that was read, by its identity.
    pub diagnostics: BTreeMap<PathBuf, Vec<Diagnostic>>,
    lacks_import: bool,
}

#[derive(Default)]
pub struct Review {
    /// The last to be finished, even if the text has changed since.
    pub verdict: Verdict,
    /// The last view in which every floor had results.
    pub last_designed: Option<View>,
    /// Finds the floors of those two views, so that an edit redesigns only the floors that it changes.
    pub cache: Cache,
    /// When the text changed, if no design of it has started.
    changed: Option<Instant>,
    /// The flag of the design of the present text, while it runs. An edit sets it, and that design is never shown.
    underway: Option<Cancel>,
    /// Those that run, outdated ones included.
    running: Vec<Cancel>,
}

impl Review {
    pub fn is_current(&self) -> bool {
        self.changed.is_none() && self.underway.is_none()
    }

    /// Whether a change to this file could change the verdict.
    pub fn rests_on(&self, file: &Path) -> bool {
        self.verdict.lacks_import || self.verdict.diagnostics.contains_key(file)
    }

    pub fn outdate(&mut self) {
        if let Some(overtaken) = self.underway.take() {
            overtaken.set();
        }
        self.changed = Some(Instant::now());
    }

    /// When the next design should start, if one is needed and there is room for it.
    pub fn due(&self) -> Option<Instant> {
        let wait = if self.running.is_empty() { Duration::ZERO } else { PAUSE };
        Some(self.changed.filter(|_| self.running.len() < AT_ONCE)? + wait)
    }

    pub fn context(&self, cancel: Cancel) -> Context {
        Context { cancel, cache: Some(self.cache.clone()) }
    }

    pub fn start(&mut self, workspace: Workspace, document: Arc<Document>, events: Sender<Event>) {
        let overtaken = Cancel::default();
        self.changed = None;
        self.underway = Some(overtaken.clone());
        self.running.push(overtaken.clone());

        let context = self.context(overtaken.clone());
        let uri = document.uri.to_string();
        let identity = document.identity.clone();
        let reminders = events.clone();
        super::in_background(
            move || {
                let programs = workspace.programs_of(&document);
                remind(syntax_errors(&workspace, &programs, &document.identity), document.clone(), reminders);
                judge(&workspace, programs, &document.identity, &context)
            },
            move |outcome| {
                let verdict = outcome.unwrap_or_else(|message| fault(identity, &message));
                let _ = events.send(Event::Judged { uri, overtaken, verdict });
            },
        );
    }

    /// Takes in a design that has ended, and says whether it is that of the present text.
    pub fn finish(&mut self, overtaken: &Cancel, verdict: Verdict) -> bool {
        self.running.retain(|other| other != overtaken);
        if self.underway.take_if(|underway| underway == overtaken).is_none() {
            return false;
        }
        if verdict.view.as_ref().is_some_and(View::is_designed) {
            self.last_designed.clone_from(&verdict.view);
        }
        self.verdict = verdict;
        true
    }
}

fn syntax_errors(workspace: &Workspace, programs: &[Program], file: &Path) -> Vec<Diagnostic> {
    let problems = programs.iter().take(1).flat_map(|program| {
        program.trees.iter().flat_map(|tree| &tree.errors).map(move |diagnostic| Problem { program, diagnostic })
    });
    problems
        .filter(|problem| problem.site().identity == file)
        .map(|problem| convert::diagnostic(workspace, &problem))
        .collect()
}

/// Hands the server a text's syntax errors after a while, in case its design is still running by then.
fn remind(errors: Vec<Diagnostic>, document: Arc<Document>, events: Sender<Event>) {
    if !errors.is_empty() {
        super::in_background(
            || std::thread::sleep(PATIENCE),
            move |_| drop(events.send(Event::Overdue { document, errors })),
        );
    }
}

pub fn judge(workspace: &Workspace, programs: Vec<Program>, file: &Path, context: &Context) -> Verdict {
    let Some(view) = View::new(programs, file, context) else {
        return Verdict::default();
    };
    let mut diagnostics: BTreeMap<_, _> = view.files().map(|file| (file.to_owned(), Vec::new())).collect();
    let problems: Vec<Problem> = view.problems().collect();
    for problem in &problems {
        diagnostics
            .entry(problem.site().identity.to_owned())
            .or_default()
            .push(convert::diagnostic(workspace, problem));
    }
    let lacks_import = problems.iter().any(|problem| problem.diagnostic.kind == Kind::Import);
    Verdict { view: Some(view), diagnostics, lacks_import }
}

/// A file whose design panicked must not look as if it passed.
fn fault(file: PathBuf, message: &str) -> Verdict {
    let message = format!("this file has not been checked; {message}");
    let diagnostic = Diagnostic { message, severity: Some(DiagnosticSeverity::ERROR), ..Diagnostic::default() };
    Verdict { view: None, diagnostics: BTreeMap::from([(file, vec![diagnostic])]), lacks_import: true }
}
