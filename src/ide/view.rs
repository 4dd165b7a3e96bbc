//! A file as its designs see it, and which design speaks for it while it is being typed.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::{Hint, Problem};
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::eval::{Context, Evaluation, Options, Outcome, Program, Task};
use crate::syntax::Tree;

/// A hover's working takes a second design, which takes about a second with a mesh of this many nodes.
const NODES_WITH_WORKING: usize = 25_000;

/// What figures must say of themselves when they are not those of the whole present text.
pub(super) const EARLIER: &str =
    "These figures are those of an earlier text, since the present one has no results yet.";
pub(super) const PARTIAL: &str = "Statements with errors are left out of these figures.";

/// One version of a file, with the designs of every program through which it is judged.
#[derive(Clone)]
pub struct View {
    pub(super) judged: Arc<[Judged]>,
    /// Each with the place in `judged` of the program that its spans lie in.
    problems: Arc<[(usize, Diagnostic)]>,
    pub(super) hints: Arc<OnceLock<Vec<Hint>>>,
}

pub(super) struct Judged {
    pub program: Program,
    pub evaluation: Evaluation,
    /// The file's number in this program.
    pub file: FileId,
}

/// One floor that a file has a part in.
#[derive(Clone, Copy)]
pub(super) struct Level<'a> {
    pub outcome: &'a Outcome,
    pub program: &'a Program,
    pub file: FileId,
}

impl Level<'_> {
    /// Whether a span of this floor's program is the same text of the file as `span`, whichever program that came from.
    pub fn is_at(&self, own: Span, span: Span) -> bool {
        own == Span { file: self.file, ..span }
    }

    /// Whether its working can be had without a long wait.
    pub fn has_quick_working(&self) -> bool {
        let plate = self.outcome.design.as_ref().and_then(|design| design.plate());
        plate.is_none_or(|plate| plate.nodes() <= NODES_WITH_WORKING)
    }

    /// What tells it from the other floors: its name, and its file if that is another.
    pub fn title(&self) -> Option<String> {
        let root = self.program.sources[FileId(0)].path.file_name().filter(|_| self.file != FileId(0));
        match (self.outcome.name(), root) {
            (Some(floor), Some(root)) => Some(format!("{floor} in {}", root.display())),
            (floor, root) => floor.map(str::to_owned).or(root.map(|root| root.display().to_string())),
        }
    }
}

impl View {
    /// Designs the programs that hold `file`. None if there are none, or if it was cancelled meanwhile.
    pub fn new(programs: Vec<Program>, file: &Path, context: &Context) -> Option<Self> {
        let options = Options { index: true, context: context.clone(), ..Options::advised() };
        let judge = |program: Program| {
            Some(Judged { file: super::file_in(&program, file)?, evaluation: program.evaluate(&options), program })
        };
        let judged: Arc<[Judged]> = programs.into_iter().filter_map(judge).collect();
        let is_whole = !judged.is_empty() && !context.cancel.is_set();
        is_whole.then(|| Self { problems: super::problems::of(&judged).into(), judged, hints: Arc::default() })
    }

    /// The identities of all the files that were read.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.judged.iter().flat_map(|judged| &judged.program.identities).map(AsRef::as_ref)
    }

    /// The problems in all those files.
    pub fn problems(&self) -> impl Iterator<Item = Problem<'_>> {
        self.problems.iter().map(|(place, diagnostic)| Problem { program: &self.judged[*place].program, diagnostic })
    }

    /// The first problem that is a mistake in the text, and no finding of a design.
    pub fn mistake(&self) -> Option<Problem<'_>> {
        self.problems().find(|found| found.diagnostic.rejects_input())
    }

    /// The work that has yet to be done before all is known.
    pub fn tasks(&self) -> impl Iterator<Item = &Task> {
        self.judged.iter().flat_map(|judged| judged.evaluation.tasks())
    }

    /// Every floor, with what tells it from the others.
    pub fn floors(&self) -> impl Iterator<Item = (Option<String>, &Outcome)> {
        self.levels().map(|level| (level.title(), level.outcome))
    }

    pub fn is_slow(&self) -> bool {
        self.levels().any(|level| level.outcome.is_slow())
    }

    /// Whether every floor has results, and no statement was left out of them.
    pub fn is_whole(&self) -> bool {
        self.levels().all(|Level { outcome, .. }| outcome.designed().is_some() && outcome.input.is_sound)
            && self.mistake().is_none()
    }

    /// Whether a floor lacks results for want of text that can be read, or of time, and not through a fault of its structure.
    fn is_broken(&self) -> bool {
        self.levels().any(|Level { outcome, .. }| {
            outcome.designed().is_none()
                && (outcome.model.is_none() || !outcome.input.is_sound || outcome.awaits_design)
        })
    }

    pub(super) fn levels(&self) -> impl Iterator<Item = Level<'_>> {
        self.judged.iter().flat_map(|Judged { program, evaluation, file }| {
            evaluation.floors.iter().map(move |outcome| Level { outcome, program, file: *file })
        })
    }

    /// The floors that a statement of the file applies to, or that it is.
    pub(super) fn levels_of(&self, statement: Span) -> Vec<Level<'_>> {
        let applies = |level: &Level| {
            let input = &level.outcome.input;
            input.statements.iter().map(|own| own.span).chain([input.span]).any(|own| level.is_at(own, statement))
        };
        self.levels().filter(applies).collect()
    }

    pub(super) fn text(&self) -> &str {
        &self.judged[0].program.sources[self.judged[0].file].text
    }

    pub(super) fn tree(&self) -> &Tree {
        &self.judged[0].program.trees[self.judged[0].file.0 as usize]
    }
}

/// The text in the editor, and the designs that there are of it.
pub struct Snapshot<'a> {
    pub text: &'a str,
    pub tree: &'a Tree,
    /// None while this text is being designed.
    pub current: Option<&'a View>,
    /// The last version that was designed whole.
    pub earlier: Option<&'a View>,
}

impl<'a> Snapshot<'a> {
    /// The earlier design, if it has to speak for the present text. What it says must be marked as earlier.
    pub(super) fn stand_in(&self) -> Option<&'a View> {
        self.earlier.filter(|_| self.current.is_none_or(View::is_broken))
    }
}

/// Finds the places of one text in another, through the lines that are the same in both.
pub(super) struct SameLines(Vec<(std::ops::RangeInclusive<usize>, usize)>);

impl SameLines {
    pub fn new(from: &str, to: &str) -> Self {
        let (from, to) = (line_starts(from), line_starts(to));
        let mut pairs = Vec::new();
        for (line, starts) in from {
            // Of lines that are alike, there is no telling which has gone or come.
            let others = to.get(line).filter(|others| others.len() == starts.len());
            pairs.extend(
                starts
                    .iter()
                    .zip(others.into_iter().flatten())
                    .map(|(start, other)| (*start..=start + line.len(), *other)),
            );
        }
        pairs.sort_by_key(|(line, _)| *line.start());
        Self(pairs)
    }

    pub fn find(&self, offset: usize) -> Option<usize> {
        let (line, other) = self.0.get(self.0.partition_point(|(line, _)| *line.end() < offset))?;
        Some(other + offset.checked_sub(*line.start())?)
    }
}

fn line_starts(text: &str) -> HashMap<&str, Vec<usize>> {
    let (mut starts, mut start) = (HashMap::<_, Vec<_>>::new(), 0);
    for line in text.split(['\n', '\r']) {
        starts.entry(line).or_default().push(start);
        start += line.len() + 1;
    }
    starts
}
