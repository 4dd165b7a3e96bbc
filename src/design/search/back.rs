//! The way back down from a design that passes.

use std::collections::HashSet;

use super::failures::{Failures, Progress};
use super::{PATIENCE, Search, TRIALS, step};
use crate::design::FloorDesign;
use crate::model::PanelId;
use crate::units::Length;

impl Search<'_> {
    /// After a leap, goes back down for as long as the floor still passes: first the bays, and then the cantilevers.
    pub(super) fn step_back(&self, design: FloorDesign, failures: &Failures) -> FloorDesign {
        let design = self.thin_bays(design, &failures.first, failures.bays);
        let before = design.thickness.clone();
        let design = self.thin_cantilevers(design, failures);
        // Lighter cantilevers ask less of the bays.
        if design.thickness == before { design } else { self.thin_bays(design, &failures.first, None) }
    }

    /// Goes no lower than `least`, and stays above a thickness that has `failed`.
    fn thin_bays(&self, mut design: FloorDesign, least: &[Length], failed: Option<Length>) -> FloorDesign {
        let bays: Vec<PanelId> = self.bays().collect();
        let may_pass = |bay: PanelId, thinner: Length| {
            !least[bay].exceeds(thinner) && failed.is_none_or(|failed| thinner.exceeds(failed))
        };
        while bays.first().is_some_and(|bay| may_pass(*bay, design.thickness[*bay] - step(self.floor))) {
            let Some(trial) = self.with_cantilevers_grown(self.thinner(&design, &bays)) else { break };
            design = trial;
        }
        design
    }

    fn thin_cantilevers(&self, mut design: FloorDesign, failures: &Failures) -> FloorDesign {
        let step = step(self.floor);
        if failures.last.is_empty() {
            return design;
        }
        // A cantilever that failed beside these same bays is known to need more than it had then.
        let are_bays_as_they_were = self.bays().all(|bay| design.thickness[bay].matches(failures.last[bay]));
        let layout = &self.floor.layout;
        let mut cantilevers: Vec<PanelId> =
            layout.ids().filter(|panel| self.free[*panel] && layout[*panel].is_cantilever()).collect();
        loop {
            cantilevers.retain(|panel| {
                let thinner = design.thickness[*panel] - step;
                if are_bays_as_they_were {
                    thinner.exceeds(failures.last[*panel])
                } else {
                    !failures.first[*panel].exceeds(thinner)
                }
            });
            if cantilevers.is_empty() {
                return design;
            }
            let trial = self.thinner(&design, &cantilevers);
            let blamed: HashSet<PanelId> = trial.findings.iter().filter_map(|finding| self.cured_by(finding)).collect();
            if blamed.is_empty() && trial.is_complete() {
                design = trial;
            } else if cantilevers.iter().any(|panel| blamed.contains(panel)) {
                cantilevers.retain(|panel| !blamed.contains(panel));
            } else {
                return design;
            }
        }
    }

    /// The design with some panels one step thinner.
    fn thinner(&self, design: &FloorDesign, panels: &[PanelId]) -> FloorDesign {
        let step = step(self.floor);
        let mut thickness = design.thickness.clone();
        panels.iter().for_each(|panel| thickness[*panel] = (thickness[*panel] - step).round_up(step));
        self.design(&thickness)
    }

    /// The design that passes with these bays, if thicker cantilevers can make one.
    fn with_cantilevers_grown(&self, mut design: FloorDesign) -> Option<FloorDesign> {
        let mut progress = Progress::default();
        for _ in 0..TRIALS {
            let mut failing = self.failing(&design);
            if failing.is_empty() {
                return design.is_complete().then_some(design);
            }
            progress.add(&design, &failing);
            failing.retain(|(panel, _)| self.floor.layout[*panel].is_cantilever());
            let mut thickness = design.thickness.clone();
            let grown = failing.iter().map(|(panel, _)| (*panel, thickness[*panel] + step(self.floor))).collect();
            if progress.stalled >= PATIENCE || !self.raise(&mut thickness, grown) {
                break;
            }
            design = self.design(&thickness);
        }
        None
    }
}
