//! Evaluates every floor of a program, and gathers what there is to say about them.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use super::build::{Tally, build};
use super::{Context, Leaves, Outcome, Program, Task, Value, fixes};
use crate::diagnostic::{Diagnostic, Kind, Severity, Span, listed};

/// How to evaluate a program. The default is the cheapest: every floor, and only what the verdict needs.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The one floor to evaluate, by its exact name.
    pub floor: Option<String>,
    /// Values that stand in for those of the lets with these names.
    pub lets: Vec<(String, Value)>,
    /// The statements typed in the REPL, whose loads replace earlier ones.
    pub typed: Vec<Span>,
    /// Whether a failed check searches for a value that would pass.
    pub advice: bool,
    /// Whether to fill each floor's [`super::Index`].
    pub index: bool,
    /// Once it is cancelled, the floors are left out, and the evaluation is good for nothing.
    pub context: Context,
}

impl Options {
    /// What `slab check` uses.
    pub fn advised() -> Self {
        Self { advice: true, ..Self::default() }
    }
}

/// The verdict on a file, from best to worst. Its number is the program's exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Passes = 0,
    /// A design check or an assert fails.
    Fails = 1,
    /// The input or the call is wrong.
    Invalid = 2,
}

impl Status {
    pub fn of<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Self {
        let status = |diagnostic: &Diagnostic| match diagnostic.severity {
            _ if diagnostic.rejects_input() => Self::Invalid,
            Severity::Error => Self::Fails,
            _ => Self::Passes,
        };
        diagnostics.into_iter().map(status).max().unwrap_or(Self::Passes)
    }
}

/// A program's floors, designed and judged.
pub struct Evaluation {
    pub floors: Vec<Outcome>,
    /// All of them, each once, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
}

impl Program {
    pub fn evaluate(&self, options: &Options) -> Evaluation {
        let is_wanted = |name: Option<&String>| options.floor.is_none() || name == options.floor.as_ref();
        let parts = self.floors.iter().filter(|part| is_wanted(part.name.as_ref().map(|name| &name.text)));
        let mut tally = Tally::of(self, parts.clone(), options);
        let mut floors = Vec::new();
        for part in parts {
            if !tally.is_spent && !options.context.cancel.is_set() {
                let (input, model, index) = build(self, part, options, &mut tally);
                floors.push(Outcome::new(input, model, index));
            }
        }
        if tally.is_spent {
            floors.iter_mut().for_each(|floor| floor.model = None);
        }
        let mut groups = like_floors(&mut floors);
        // With no design to make, it is quicker not to queue for the threads, which may be busy with one.
        let judged = if groups.len() > 1 && options.context.leaves != Leaves::Designs {
            groups.par_iter_mut().try_for_each(|group| Outcome::judge(group, options))
        } else {
            groups.iter_mut().try_for_each(|group| Outcome::judge(group, options))
        };
        if judged.is_err() {
            floors.clear();
        }
        floors.iter_mut().for_each(|floor| fixes::move_to_lets(floor, &self.sources));
        let mut diagnostics = self.errors.clone();
        diagnostics.extend(merged(&floors));
        diagnostics.extend(unused_allows(&floors, floors.len() == self.floors.len()));
        diagnostics.sort_by_key(|diagnostic| (diagnostic.span.file, diagnostic.span.start, diagnostic.severity));
        diagnostics.dedup();
        fixes::suit_all(diagnostics.iter_mut().filter_map(|found| Some((found.fixes.first()?.span, found))));
        Evaluation { floors, diagnostics }
    }
}

/// The floors, with those whose models are equal together.
fn like_floors(floors: &mut [Outcome]) -> Vec<Vec<&mut Outcome>> {
    /// Thousands of floors may differ only in what the fingerprint leaves out, and must not all be compared.
    const COMPARED: usize = 64;
    let is_alone = floors.len() == 1;
    let mut groups: Vec<Vec<&mut Outcome>> = Vec::new();
    let mut by_fingerprint: HashMap<Option<u64>, Vec<usize>> = HashMap::new();
    for floor in floors {
        let fingerprint = floor.model.as_ref().filter(|_| !is_alone).map(|model| model.fingerprint());
        let near = by_fingerprint.entry(fingerprint).or_default();
        match near.iter().rev().take(COMPARED).find(|group| groups[**group][0].model == floor.model) {
            Some(group) => groups[*group].push(floor),
            None => {
                near.push(groups.len());
                groups.push(vec![floor]);
            }
        }
    }
    groups
}

impl Evaluation {
    /// The work that [`Context::leaves`] has left undone.
    pub fn tasks(&self) -> impl Iterator<Item = &Task> {
        self.floors.iter().filter_map(|floor| floor.task.as_ref())
    }

    pub fn status(&self) -> Status {
        Status::of(&self.diagnostics)
    }

    /// How many asserts held and how many failed, each counting once for each floor that it stands in.
    pub fn asserts(&self) -> (usize, usize) {
        let count = |holds| {
            self.floors
                .iter()
                .flat_map(|floor| &floor.assertions)
                .filter(|assertion| assertion.holds == Some(holds))
                .count()
        };
        (count(true), count(false))
    }
}

/// The floors' diagnostics, those that are alike as one. One at shared text names its floors, unless it holds for all.
fn merged(floors: &[Outcome]) -> Vec<Diagnostic> {
    let mut found: Vec<(&Diagnostic, Vec<usize>)> = Vec::new();
    let mut places: HashMap<&Diagnostic, usize> = HashMap::new();
    for (number, floor) in floors.iter().enumerate() {
        for diagnostic in &floor.diagnostics {
            let place = *places.entry(diagnostic).or_insert(found.len());
            found.resize_with(found.len().max(place + 1), || (diagnostic, Vec::new()));
            if found[place].1.last() != Some(&number) {
                found[place].1.push(number);
            }
        }
    }
    let named = |(diagnostic, on): (&Diagnostic, Vec<usize>)| {
        let mut diagnostic = diagnostic.clone();
        if on.len() < floors.len()
            && !(diagnostic.kind.is_about_input() && floors[on[0]].input.span.holds(diagnostic.span))
        {
            let names = on.iter().take(3).filter_map(|floor| floors[*floor].name()).map(|name| format!("\"{name}\""));
            let more = (on.len() > 3).then(|| format!("{} more", on.len() - 3));
            let noun = if on.len() == 1 { "floor" } else { "floors" };
            diagnostic.message = format!("{} (on {noun} {})", diagnostic.message, listed(names.chain(more), "and"));
        }
        diagnostic
    };
    found.into_iter().map(named).collect()
}

/// An `allow` is unused if it accepts nothing on any floor that it applies to.
fn unused_allows(floors: &[Outcome], has_all_floors: bool) -> Vec<Diagnostic> {
    let mut settled = HashSet::new();
    for floor in floors {
        let is_judged = floor.input.is_sound && floor.designed().is_some();
        let is_used = |allow: &super::Allow, accepted| {
            !is_judged || accepted > 0 || (!has_all_floors && !floor.input.span.holds(allow.span))
        };
        settled.extend(
            floor
                .input
                .allows
                .iter()
                .zip(&floor.accepted)
                .filter(|(allow, accepted)| is_used(allow, **accepted))
                .map(|(allow, _)| allow.span),
        );
    }
    let unused = floors.iter().flat_map(|floor| &floor.input.allows).filter(|allow| settled.insert(allow.span));
    let warn = |allow: &super::Allow| {
        let message = format!("there is no `{}` finding here to allow", allow.kind.code());
        let mut warning = Diagnostic::warning(Kind::UnusedAllow, allow.span, message).fix(allow.span, "");
        warning.fixes[0].title = "Remove the `allow`".to_owned();
        warning.help("remove it, so that it cannot hide a later finding")
    };
    unused.map(warn).collect()
}
