//! Designs a floor, and judges the design against the text: findings, allows and asserts.

mod assertion;
mod findings;
mod geometry;
mod placement;

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, OnceLock};

pub use assertion::Assertion;

use super::build::Input;
use super::{Index, Status, Value};
use crate::design::{Cancelled, Context};
use crate::diagnostic::Diagnostic;
use crate::model::{Element, Floor};
use crate::results::{self, Design};
use crate::working::Tape;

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
    worked: OnceLock<(Design, Tape)>,
}

/// How much to work out beyond the verdict.
#[derive(Clone, Copy)]
pub(super) struct Depth {
    pub advice: bool,
    pub index: bool,
}

impl Outcome {
    pub(super) fn judge(
        input: Arc<Input>,
        model: Option<Floor>,
        index: Index,
        depth: Depth,
        context: &Context,
    ) -> Result<Self, Cancelled> {
        context.cancel.check()?;
        let impossible = model.as_ref().map(|floor| geometry::check(floor, &input)).unwrap_or_default();
        let design = model
            .as_ref()
            .filter(|_| impossible.is_empty())
            .map(|floor| results::design(floor, context))
            .transpose()?;
        let mut outcome = Self {
            diagnostics: input.errors.iter().cloned().chain(impossible).collect(),
            accepted: vec![0; input.allows.len()],
            failed: HashSet::new(),
            assertions: Vec::new(),
            deferred: HashMap::new(),
            worked: OnceLock::new(),
            input,
            model,
            design,
            index,
        };
        outcome.report_findings(depth.advice, &context.cancel)?;
        outcome.check_assertions(depth.index);
        Ok(outcome)
    }

    pub fn name(&self) -> Option<&str> {
        self.input.name.as_deref()
    }

    /// The model and its design, if that is complete. Only an editor may show it unless the input is accepted.
    pub fn designed(&self) -> Option<(&Floor, &Design)> {
        self.model.as_ref().zip(self.design.as_ref()).filter(|(_, design)| design.is_complete())
    }

    /// The design again, with the tape that the marks in its results lead into. It is worked out once, when first asked for.
    pub fn worked(&self) -> Option<(&Floor, &Design, &Tape)> {
        let (floor, design) =
            self.designed().filter(|(floor, _)| floor.layout.panels.len() <= crate::limits::PANELS_WITH_WORKING)?;
        let (design, tape) = self.worked.get_or_init(|| design.worked(floor));
        Some((floor, design, tape))
    }

    pub fn status(&self) -> Status {
        if self.input.is_sound { Status::of(&self.diagnostics) } else { Status::Invalid }
    }
}
