//! Keeps the verdict on one open file up to date, in the background.
//!
//! An edit starts a quick pass, which reads the text and takes what it can from the designs that there are. What is
//! missing becomes jobs. Another pass follows the designs, and a last one the cures.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::Sender;

use super::document::Document;
use super::jobs::Jobs;
use super::server::Event;
use super::verdict::Verdict;
use super::workspace::{Stamps, Workspace};
use crate::cancel::Cancel;
use crate::eval::{Context, Leaves, Task};
use crate::ide::View;
use crate::results::{Cache, Design};

/// Parsing cannot be stopped, so at most this many passes run for one file, overtaken ones included.
const AT_ONCE: usize = 2;

/// How long a request waits for a file's first design. A quick floor's verdict also waits this long to be complete.
pub const PATIENCE: Duration = Duration::from_secs(1);
/// How long after an edit the old figures may stand unmarked, in case the new ones come first or the meaning is the same.
const GRACE_IF_QUICK: Duration = Duration::from_millis(300);
const GRACE_IF_SLOW: Duration = Duration::from_millis(50);

#[derive(Default)]
pub struct Review {
    /// The last to be shown, even if the text has changed since.
    pub verdict: Verdict,
    /// The last view that was designed whole.
    pub last_whole: Option<View>,
    pub cache: Cache,
    /// The files on disk as the last pass read them.
    pub stamps: Stamps,
    /// Since when `verdict` has not been that of the present text.
    outdated: Option<Instant>,
    /// Whether the client has been told so since the last edit.
    is_marked: bool,
    /// A verdict on the present text that is not complete, with the time at which it is shown if no better has come.
    held: Option<(Verdict, Instant)>,
    next: Next,
    /// The flag of the pass on the present text, while it runs.
    underway: Option<Cancel>,
    passes: usize,
    jobs: Jobs,
}

/// The pass that is to come.
#[derive(Clone, Copy, Default, PartialEq)]
enum Next {
    #[default]
    None,
    Now,
    AfterDesigns,
    AfterCures,
}

/// What the client must be told.
#[derive(PartialEq)]
pub enum News {
    Verdict,
    /// Its figures are those of an earlier text.
    Earlier,
}

impl Review {
    pub fn is_current(&self) -> bool {
        self.outdated.is_none()
    }

    /// Whether nothing more is to come of the present text.
    pub fn is_complete(&self) -> bool {
        self.is_current() && self.next == Next::None && self.underway.is_none()
    }

    /// Whether a change to this file could change the verdict.
    pub fn rests_on(&self, file: &Path) -> bool {
        self.verdict.lacks_import || self.verdict.diagnostics.contains_key(file)
    }

    /// The jobs go on until the next pass shows whether their floors are still there.
    pub fn outdate(&mut self) {
        if let Some(overtaken) = self.underway.take() {
            overtaken.set();
        }
        self.outdated.get_or_insert_with(Instant::now);
        self.is_marked = false;
        self.held = None;
        self.next = Next::Now;
    }

    /// When the old figures must be marked as earlier. None if they are current.
    pub fn grace_ends(&self) -> Option<Instant> {
        let is_slow = self.last_whole.as_ref().is_some_and(View::is_slow);
        Some(self.outdated? + if is_slow { GRACE_IF_SLOW } else { GRACE_IF_QUICK })
    }

    /// When there will be news, even if nothing happens.
    pub fn deadline(&self) -> Option<Instant> {
        let marking = self.grace_ends().filter(|_| !self.is_marked);
        marking.into_iter().chain(self.held.as_ref().map(|(_, until)| *until)).min()
    }

    pub fn take_news(&mut self) -> Option<News> {
        let now = Instant::now();
        if let Some((verdict, _)) = self.held.take_if(|(_, until)| *until <= now) {
            self.show(verdict);
            return Some(News::Verdict);
        }
        let is_due = !self.is_marked && self.grace_ends().is_some_and(|end| end <= now);
        self.is_marked |= is_due;
        is_due.then_some(News::Earlier)
    }

    pub fn show(&mut self, verdict: Verdict) {
        if verdict.view.as_ref().is_some_and(View::is_whole) {
            self.last_whole.clone_from(&verdict.view);
        }
        self.verdict = verdict;
        self.outdated = None;
    }

    /// Starts the next pass, if it is due.
    pub fn go_on(&mut self, workspace: &Workspace, document: &Arc<Document>, events: &Sender<Event>) {
        // Each pass leaves less than the one before, so the last one ends whatever the cache holds.
        let leaves = match self.next {
            _ if self.passes >= AT_ONCE => return,
            Next::Now => Leaves::Designs,
            Next::AfterDesigns if !self.jobs.has_designs() => Leaves::Cures,
            Next::AfterCures if self.jobs.is_idle() => Leaves::Nothing,
            _ => return,
        };
        let pass = Cancel::default();
        self.next = Next::None;
        self.underway = Some(pass.clone());
        self.passes += 1;

        let context = Context { cancel: pass.clone(), cache: Some(self.cache.clone()), leaves };
        let workspace = workspace.stamping();
        let uri = document.uri.to_string();
        let identity = document.identity.clone();
        let document = document.clone();
        let events = events.clone();
        super::in_background(
            move || Verdict::on(&workspace, &document, &context),
            move |outcome| {
                let verdict = Box::new(outcome.unwrap_or_else(|message| Verdict::fault(identity, &message)));
                let _ = events.send(Event::Judged { uri, pass, verdict });
            },
        );
    }

    /// Takes in a pass that has ended, and starts the jobs that it leaves.
    pub fn finish_pass(&mut self, pass: &Cancel, mut verdict: Verdict, uri: &str, events: &Sender<Event>) {
        self.passes = self.passes.saturating_sub(1);
        if self.underway.take_if(|underway| underway == pass).is_none() {
            return;
        }
        self.stamps = std::mem::take(&mut verdict.stamps);
        let view = verdict.view.as_ref();
        self.jobs.keep_only(view.into_iter().flat_map(View::floors).filter_map(|(_, floor)| floor.model.as_ref()));

        let mut tasks: Vec<&Task> = view.into_iter().flat_map(View::tasks).collect();
        let lacks_designs = tasks.iter().any(|task| task.is_design());
        if lacks_designs {
            tasks.retain(|task| task.is_design());
            self.next = Next::AfterDesigns;
        } else {
            self.jobs.release_designs();
            self.next = if tasks.is_empty() { Next::None } else { Next::AfterCures };
        }
        let is_slow = view.into_iter().chain(&self.last_whole).any(View::is_slow);
        let wait = if tasks.is_empty() || is_slow { Duration::ZERO } else { PATIENCE };
        self.jobs.start(tasks, &self.cache, uri, events);

        // Without its designs, a verdict with no mistake in it would look like a pass.
        if !lacks_designs || view.and_then(View::mistake).is_some() {
            self.held = Some((verdict, Instant::now() + wait));
        }
    }

    pub fn finish_job(&mut self, job: &Cancel, design: Option<Design>) {
        self.jobs.finish(job, design);
    }
}

impl Drop for Review {
    fn drop(&mut self) {
        self.underway.iter().for_each(Cancel::set);
        self.jobs.keep_only(std::iter::empty());
    }
}
