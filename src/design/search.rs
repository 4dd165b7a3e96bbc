//! `thickness: auto`: the least round thickness at which every check of the slab passes.
//!
//! Self weight, stiffness ratios and even the method change with thickness, so passing is not monotonic. The search therefore
//! goes up from below, and skips only thicknesses that the code's minimum rules out.

use std::collections::HashSet;

use super::Design;
use super::panel::least_thickness as least_by_code;
use crate::analysis::{Choice, Setting};
use crate::diagnostic::Kind;
use crate::model::*;
use crate::units::Length;

/// The search gives up after this many designs.
const TRIALS: usize = 80;
/// It also gives up after this many in a row that bring the worst check no nearer to passing.
const PATIENCE: usize = 6;

pub fn step(floor: &Floor) -> Length {
    floor.units.length(10.0, 0.5)
}

pub fn least_thickness(floor: &Floor) -> Design {
    let is_free = |panel: PanelId| floor.slabs[panel].thickness.is_none();
    let thinnest = |panel: PanelId| {
        let slab = &floor.slabs[panel];
        let room = 2.0 * slab.cover + 2.0 * slab.bar.diameter() + slab.ribs.map_or(Length::ZERO, |ribs| ribs.topping);
        slab.thickness.unwrap_or(room.round_up(step(floor)))
    };
    let search = Search { floor, free: floor.plan.ids().map(is_free).collect(), counts: &Finding::is_error };
    search.from(floor.plan.ids().map(thinnest).collect()).0
}

pub struct Search<'a> {
    pub floor: &'a Floor,
    /// For each panel, whether its thickness may grow. Free panels share one thickness, cantilevers apart.
    pub free: Vec<bool>,
    /// The findings that must go.
    pub counts: &'a dyn Fn(&Finding) -> bool,
}

impl Search<'_> {
    /// The first design that passes; if none does, the thinnest of those with the fewest kinds of failure, and false.
    pub fn from(&self, mut thickness: Vec<Length>) -> (Design, bool) {
        if !self.free.contains(&true) {
            return (Design::at(self.floor, thickness), true);
        }
        let floor_wide = self
            .floor
            .plan
            .bay_ids()
            .filter(|panel| self.free[*panel])
            .map(|panel| (panel, thickness[panel]))
            .collect();
        self.raise(&mut thickness, floor_wide);
        let (mut nearest, mut least, mut stalled): (Option<(usize, Design)>, f64, usize) = (None, f64::INFINITY, 0);
        for trial in 0.. {
            let setting = Setting::new(self.floor, &thickness);
            if trial < TRIALS && self.raise(&mut thickness, self.minimums(&setting)) {
                continue;
            }
            let design = Design::of(&setting, thickness.clone());
            let failing: Vec<(PanelId, f64)> =
                design.findings.iter().filter_map(|finding| Some((self.cured_by(finding)?, finding.ratio))).collect();
            if failing.is_empty() && (design.is_complete() || nearest.is_none()) {
                return (design, true);
            }
            let worst = failing.iter().map(|failure| failure.1).fold(0.0, f64::max);
            (least, stalled) =
                if design.is_complete() && worst < least - 1e-6 { (worst, 0) } else { (least, stalled + 1) };
            let causes: HashSet<_> = design
                .findings
                .iter()
                .filter(|finding| finding.is_error())
                .map(|finding| (finding.kind, finding.cause))
                .collect();
            if nearest.as_ref().is_none_or(|(fewest, _)| design.is_complete() && causes.len() < *fewest) {
                nearest = Some((causes.len(), design));
            }
            let grown = failing.into_iter().map(|(panel, _)| (panel, thickness[panel] + step(self.floor))).collect();
            if trial >= TRIALS || stalled >= PATIENCE || !self.raise(&mut thickness, grown) {
                break;
            }
        }
        (nearest.map_or_else(|| Design::at(self.floor, thickness), |nearest| nearest.1), false)
    }

    /// The free panel whose thickness could cure a finding.
    fn cured_by(&self, finding: &Finding) -> Option<PanelId> {
        let panel = match (finding.blame, finding.kind) {
            (Blame::Property(Element::Panel(panel), "thickness"), _) => panel,
            (Blame::Bars(Place::Panel(panel, _)), Kind::Flexure) => panel,
            (Blame::Bars(Place::Strip(stretch, ..)), Kind::Flexure) => {
                self.floor.plan.beside(stretch.first()).into_iter().flatten().next()?
            }
            _ => return None,
        };
        (self.free[panel] && (self.counts)(finding)).then_some(panel)
    }

    /// The code's minimums, which do not fall as a slab thickens unless that closes a step or ribs make it relative.
    fn minimums(&self, setting: &Setting) -> Vec<(PanelId, Length)> {
        let slabs = &self.floor.slabs;
        let has_steps = slabs.iter().any(|slab| slab.step != slabs[0].step);
        let Some(choice) = Choice::of(setting, &mut Vec::new()).filter(|_| !has_steps) else { return Vec::new() };
        let binds = |panel: &PanelId| self.free[*panel] && slabs[*panel].thickness_rule == ThicknessRule::Minimum;
        let least = |panel: PanelId| {
            let least = least_by_code(setting, panel, choice.schemes[panel]).thickness?;
            let is_relative = slabs[panel].ribs.is_some_and(|ribs| ribs.both_ways);
            Some((
                panel,
                if is_relative { least.or_lesser(setting.panels[panel].thickness + step(self.floor)) } else { least },
            ))
        };
        self.floor.plan.ids().filter(binds).filter_map(least).collect()
    }

    /// Brings panels up to these thicknesses, rounded. Whether any grew.
    fn raise(&self, thickness: &mut [Length], needs: Vec<(PanelId, Length)>) -> bool {
        let (plan, step) = (&self.floor.plan, step(self.floor));
        let (mut floor_wide, mut has_grown) = (Length::ZERO, false);
        let mut grow = |panel: PanelId, needed: Length| {
            if needed.exceeds(thickness[panel]) {
                (thickness[panel], has_grown) = (needed, true);
            }
        };
        for (panel, needed) in needs {
            match plan[panel].projection {
                Some(_) => grow(panel, needed.round_up(step)),
                None => floor_wide = floor_wide.or_greater(needed.round_up(step)),
            }
        }
        plan.bay_ids().filter(|panel| self.free[*panel]).for_each(|panel| grow(panel, floor_wide));
        has_grown
    }
}
