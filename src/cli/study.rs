//! What `slab sweep` and `slab optimize` share.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use super::Input;
use crate::eval::{Options, Program, Status};
use crate::study::Refusal;
use crate::terminal::{Failure, console};

/// The program to study and its chosen floor, unless its text is at fault whatever the lets are.
pub fn load(input: &Input) -> Result<(Program, Option<String>), Failure> {
    let (program, Options { floor, .. }) = input.load()?;
    if program.has_errors() {
        console::report(&program.sources, &program.evaluate(&Options::default()).diagnostics);
        return Err(Failure::reported(Status::Invalid));
    }
    Ok((program, floor))
}

/// How long work runs before a terminal shows its progress.
const PATIENCE: Duration = Duration::from_millis(500);

/// Runs work that reports each of its steps. A terminal shows a bar once the work has proved to be long.
pub fn with_progress<T>(steps: usize, work: impl FnOnce(&(dyn Fn() + Sync)) -> T) -> T {
    let style = ProgressStyle::with_template("{bar:32.cyan} {pos} of at most {len} designs, {elapsed}");
    let bar = ProgressBar::with_draw_target(Some(steps as u64), ProgressDrawTarget::hidden())
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear);
    std::thread::scope(|scope| {
        // One step may take minutes, so the bar does not wait for one.
        let (_working, ended) = mpsc::channel::<()>();
        let shown = &bar;
        scope.spawn(move || {
            if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                shown.set_draw_target(ProgressDrawTarget::stderr());
                shown.enable_steady_tick(PATIENCE);
            }
        });
        work(&|| bar.inc(1))
    })
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        let failure = Self::new(refusal.message).of_kind(refusal.kind);
        match refusal.help {
            Some(help) => failure.help(help),
            None => failure,
        }
    }
}
