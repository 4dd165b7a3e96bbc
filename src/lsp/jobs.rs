//! The designs and cures that are running for one file. Each goes on for as long as its floor is in the text.

use std::collections::HashMap;

use crossbeam_channel::Sender;
use rayon::prelude::*;

use super::server::Event;
use crate::cancel::Cancel;
use crate::eval::Task;
use crate::model::Floor;
use crate::results::{Cache, Design};

#[derive(Default)]
pub struct Jobs {
    running: Vec<Job>,
    /// The cache keeps no design alive, so those that no view holds yet are held here.
    finished: Vec<Design>,
}

#[derive(Clone)]
struct Job {
    task: Task,
    fingerprint: u64,
    cancel: Cancel,
}

impl Jobs {
    pub fn is_idle(&self) -> bool {
        self.running.is_empty()
    }

    pub fn has_designs(&self) -> bool {
        self.running.iter().any(|job| job.task.is_design())
    }

    /// Stops the jobs on any other floors than these.
    pub fn keep_only<'a>(&mut self, floors: impl Iterator<Item = &'a Floor>) {
        if self.is_idle() {
            return;
        }
        let mut wanted: HashMap<u64, Vec<&Floor>> = HashMap::new();
        floors.for_each(|floor| wanted.entry(floor.fingerprint()).or_default().push(floor));
        let is_wanted = |job: &Job| wanted.get(&job.fingerprint).is_some_and(|alike| alike.contains(&job.task.floor()));
        self.running.extract_if(.., |job| !is_wanted(job)).for_each(|job| job.cancel.set());
    }

    /// Starts those of the tasks that are not running already.
    pub fn start(&mut self, tasks: Vec<&Task>, cache: &Cache, uri: &str, events: &Sender<Event>) {
        let known = self.running.len();
        for task in tasks {
            let fingerprint = task.floor().fingerprint();
            let is_the_same = |job: &Job| {
                job.fingerprint == fingerprint
                    && job.task.is_design() == task.is_design()
                    && job.task.floor() == task.floor()
            };
            if !self.running.iter().any(is_the_same) {
                self.running.push(Job { task: task.clone(), fingerprint, cancel: Cancel::default() });
            }
        }
        let new = self.running[known..].to_vec();
        if new.is_empty() {
            return;
        }
        let cache = cache.clone();
        let uri = uri.to_owned();
        let events = events.clone();
        // A job that panics ends like any other. The next pass then meets the same fault, and reports it.
        let run = move |job: &Job| {
            let design = super::guarded(|| job.task.run(&cache, &job.cancel).ok()).ok().flatten();
            let _ = events.send(Event::Done { uri: uri.clone(), job: job.cancel.clone(), design });
        };
        let run_all = move || match new.as_slice() {
            [only] => run(only),
            several => several.par_iter().for_each(run),
        };
        super::in_background(run_all, drop);
    }

    pub fn finish(&mut self, job: &Cancel, design: Option<Design>) {
        if let Some(place) = self.running.iter().position(|running| running.cancel == *job) {
            self.running.swap_remove(place);
            self.finished.extend(design);
        }
    }

    /// For when a view holds all the designs that are wanted.
    pub fn release_designs(&mut self) {
        self.finished.clear();
    }
}
