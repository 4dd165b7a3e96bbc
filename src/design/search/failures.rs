//! What a search learns from the designs that fail.

use std::collections::{HashMap, HashSet};

use crate::design::FloorDesign;
use crate::diagnostic::Kind;
use crate::model::{Finding, PanelId};
use crate::units::Length;

/// What a search keeps of the designs that failed.
#[derive(Default)]
pub struct Failures {
    /// The design to show if none passes, with its number of kinds of failure.
    pub nearest: Option<(usize, FloorDesign)>,
    pub progress: Progress,
    /// The thicknesses that meet the code's minimums, and those of the last design.
    pub first: Vec<Length>,
    pub last: Vec<Length>,
    /// The greatest thickness at which the bays alone were to blame.
    pub bays: Option<Length>,
}

/// Whether a run of designs is getting nearer to passing.
#[derive(Default)]
pub struct Progress {
    /// The least that the worst check has been over its limit, by its kind. Deflection, for one, shows only once the bars fit.
    least: HashMap<Kind, f64>,
    /// How many designs in a row have done no better.
    pub stalled: usize,
}

impl Progress {
    pub fn add(&mut self, design: &FloorDesign, failing: &[(PanelId, &Finding)]) {
        self.stalled += 1;
        let worst = failing.iter().map(|(_, finding)| finding).max_by(|one, other| one.ratio.total_cmp(&other.ratio));
        let Some(worst) = worst.filter(|_| design.is_complete()) else { return };
        if self.least.get(&worst.kind).is_none_or(|least| worst.ratio < 0.998 * least) {
            self.least.insert(worst.kind, worst.ratio);
            self.stalled = 0;
        }
    }
}

impl Failures {
    pub fn add(&mut self, design: FloorDesign) {
        self.last = design.thickness.clone();
        let errors = design.findings.iter().filter(|finding| finding.is_error());
        let mut causes: HashSet<_> = errors.map(|finding| (finding.kind, finding.cause)).collect();
        // A section that takes no bars hides the deflection, which may be what no thickness cures.
        if causes.iter().any(|(kind, _)| *kind == Kind::Flexure) {
            causes.insert((Kind::Deflection, "hidden"));
        }
        let causes = causes.len();
        if self.nearest.as_ref().is_none_or(|(fewest, _)| design.is_complete() && causes < *fewest) {
            self.nearest = Some((causes, design));
        }
    }
}
