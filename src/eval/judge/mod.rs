//! Designs a floor, and judges the design against the text: findings, allows and asserts.

mod assertion;
mod findings;
mod geometry;
mod placement;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

pub use assertion::Assertion;

use super::build::Input;
use super::{Index, Options, Status, Task, Value};
use crate::cancel::Cancelled;
use crate::diagnostic::{Diagnostic, Span};
use crate::model::{Blame, Element, Floor, Layout};
use crate::results::{Design, Worked};

const SLOW_NODES: usize = 4_000;
const SLOW_PANELS: usize = 2_000;

/// One floor, designed and judged.
pub struct Outcome {
    pub input: Arc<Input>,
    /// None if the text lacks what a floor cannot do without. Unless `input.is_sound`, it is a best effort.
    pub model: Option<Floor>,
    /// None if there is no model, or its geometry is impossible.
    pub design: Option<Design>,
    /// This floor's own. [`super::Evaluation::diagnostics`] has them all, with the syntax errors, ready to show.
    pub diagnostics: Vec<Diagnostic>,
    pub assertions: Vec<Assertion>,
    /// For each of `input.allows`, how many findings it accepted.
    pub accepted: Vec<usize>,
    /// The elements with an error that no `allow` accepts.
    pub failed: HashSet<Element>,
    pub index: Index,
    /// The values of the lets that read results.
    pub(super) deferred: HashMap<usize, Value>,
    /// The work that was left to the host. Like floors leave one design between them.
    pub(super) task: Option<Task>,
    /// Whether its design was left to the host, so that nothing is known of it yet.
    pub awaits_design: bool,
}

impl Outcome {
    /// A floor that has yet to be judged.
    pub(super) fn new(input: Input, model: Option<Floor>, index: Index) -> Self {
        Self {
            diagnostics: input.errors.clone(),
            accepted: vec![0; input.allows.len()],
            failed: HashSet::new(),
            assertions: Vec::new(),
            deferred: HashMap::new(),
            task: None,
            awaits_design: false,
            input: Arc::new(input),
            model,
            design: None,
            index,
        }
    }

    /// Judges floors whose models are equal, with one design.
    pub(super) fn judge(like: &mut [&mut Self], options: &Options) -> Result<(), Cancelled> {
        let mut shared: Option<Option<Design>> = None;
        for outcome in like {
            options.context.cancel.check()?;
            if let Some(floor) = &outcome.model {
                let impossible = geometry::check(floor, &outcome.input);
                if impossible.is_empty() {
                    if shared.is_none() {
                        let design = options.context.design(floor)?;
                        outcome.task = design.is_none().then(|| Task::Design(Arc::new(floor.clone())));
                        shared = Some(design);
                    }
                    outcome.design = shared.clone().flatten();
                    outcome.awaits_design = outcome.design.is_none();
                }
                outcome.diagnostics.extend(impossible);
            }
            outcome.report_findings(options)?;
            outcome.check_assertions(options.index);
        }
        Ok(())
    }

    pub fn name(&self) -> Option<&str> {
        self.input.name.as_deref()
    }

    /// The model and its design, if that is complete. Only an editor may show it unless the input is accepted.
    pub fn designed(&self) -> Option<(&Floor, &Design)> {
        self.model.as_ref().zip(self.design.as_ref()).filter(|(_, design)| design.is_complete())
    }

    /// The design again, with the working of all its results. None on a floor too large for that.
    pub fn worked(&self) -> Option<&Worked> {
        let (floor, design) = self.designed()?;
        (floor.layout.panels.len() <= crate::limits::PANELS_WITH_WORKING).then(|| design.worked(floor).as_ref())
    }

    /// Whether its design is large enough that a person would notice the wait for it.
    pub fn is_slow(&self) -> bool {
        let nodes = self.design.as_ref().and_then(|design| design.plate()).map_or(0, |plate| plate.nodes());
        nodes > SLOW_NODES || self.model.as_ref().is_some_and(|floor| floor.layout.panels.len() > SLOW_PANELS)
    }

    /// The text that made an element.
    pub fn origin(&self, layout: &Layout, element: Element) -> Span {
        let origins = &self.input.origins;
        let placed = if let Element::Column(column) = element { origins.columns[column.index()].1 } else { None };
        placed.unwrap_or_else(|| origins.span(layout, Blame::Element(element)).0)
    }

    pub fn status(&self) -> Status {
        if self.input.is_sound && !self.awaits_design { Status::of(&self.diagnostics) } else { Status::Invalid }
    }
}
