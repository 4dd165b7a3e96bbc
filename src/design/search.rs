//! `thickness: auto`: the least round thickness at which every check of the slab passes.
//!
//! Self weight, stiffness ratios and even the method change with thickness, so passing is not monotonic. The search therefore
//! goes up from below, and skips for good only thicknesses that the code's minimum rules out.

use std::collections::HashSet;

use super::panel::least_thickness as least_by_code;
use super::{Cancel, Cancelled, FloorDesign};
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

pub fn least_thickness(floor: &Floor, cancel: &Cancel) -> Result<FloorDesign, Cancelled> {
    let is_free = |panel: PanelId| floor.slabs[panel].thickness.is_none();
    let thinnest = |panel: PanelId| {
        let slab = &floor.slabs[panel];
        let room = 2.0 * slab.cover + 2.0 * slab.bar.diameter() + slab.ribs.map_or(Length::ZERO, |ribs| ribs.topping);
        slab.thickness.unwrap_or(room.round_up(step(floor)))
    };
    let search = Search { floor, free: floor.layout.ids().map(is_free).collect(), counts: &Finding::is_error, cancel };
    Ok(search.from(floor.layout.ids().map(thinnest).collect())?.design)
}

pub struct Search<'a> {
    pub floor: &'a Floor,
    /// For each panel, whether its thickness may grow. Free panels share one thickness, cantilevers apart.
    pub free: Vec<bool>,
    /// The findings that must go.
    pub counts: &'a dyn Fn(&Finding) -> bool,
    pub cancel: &'a Cancel,
}

pub struct Found {
    /// The first design that passes. If none does, it is the thinnest of those with the fewest kinds of failure.
    pub design: FloorDesign,
    pub passes: bool,
}

/// What a search keeps of the designs that failed.
#[derive(Default)]
struct Failures {
    /// The design to show if none passes, with its number of kinds of failure.
    nearest: Option<(usize, FloorDesign)>,
    /// The least that the worst check has been over its limit.
    least: Option<f64>,
    stalled: usize,
    /// The last thickness, if the next may lie more than a step above it.
    leapt_from: Option<Length>,
}

impl Failures {
    fn add(&mut self, design: FloorDesign, worst: f64) {
        self.stalled += 1;
        if design.is_complete() && self.least.is_none_or(|least| worst < least - 1e-6) {
            (self.least, self.stalled) = (Some(worst), 0);
        }
        let errors = design.findings.iter().filter(|finding| finding.is_error());
        let causes = errors.map(|finding| (finding.kind, finding.cause)).collect::<HashSet<_>>().len();
        if self.nearest.as_ref().is_none_or(|(fewest, _)| design.is_complete() && causes < *fewest) {
            self.nearest = Some((causes, design));
        }
    }
}

impl FloorDesign {
    fn is_whole(&self) -> bool {
        self.members.as_ref().is_some_and(|members| members.whole.is_some())
    }
}

impl Search<'_> {
    /// Searches upward from these thicknesses, one for each panel.
    pub fn from(&self, mut thickness: Vec<Length>) -> Result<Found, Cancelled> {
        self.cancel.check()?;
        if !self.free.contains(&true) {
            return Ok(Found { design: FloorDesign::at(self.floor, &thickness), passes: true });
        }
        let floor_wide = self.bays().map(|panel| (panel, thickness[panel])).collect();
        self.raise(&mut thickness, floor_wide);
        let mut failures = Failures::default();
        for trial in 0.. {
            self.cancel.check()?;
            let setting = Setting::new(self.floor, &thickness);
            let choice = Choice::of(&setting);
            let minimums = choice.0.as_ref().map(|choice| self.minimums(&setting, choice)).unwrap_or_default();
            if trial < TRIALS && self.raise(&mut thickness, minimums) {
                continue;
            }
            let design = FloorDesign::of(&setting, choice);
            let failing: Vec<(PanelId, &Finding)> =
                design.findings.iter().filter_map(|finding| Some((self.cured_by(finding)?, finding))).collect();
            if failing.is_empty() && (design.is_complete() || failures.nearest.is_none()) {
                return Ok(Found { design: self.step_back(design, failures.leapt_from)?, passes: true });
            }
            let worst = failing.iter().map(|failure| failure.1.ratio).fold(0.0, f64::max);
            let grown =
                failing.into_iter().map(|(panel, finding)| (panel, self.next(&design, panel, finding))).collect();
            failures.leapt_from = self.bays().next().filter(|_| design.is_whole()).map(|panel| thickness[panel]);
            failures.add(design, worst);
            if trial >= TRIALS || failures.stalled >= PATIENCE || !self.raise(&mut thickness, grown) {
                break;
            }
        }
        let design = failures.nearest.map_or_else(|| FloorDesign::at(self.floor, &thickness), |(_, nearest)| nearest);
        Ok(Found { design, passes: false })
    }

    /// The free panels that share one thickness.
    fn bays(&self) -> impl Iterator<Item = PanelId> {
        let layout = &self.floor.layout;
        layout.bay_ids().filter(|panel| self.free[*panel] && !layout[*panel].is_cantilever())
    }

    /// The next thickness to try. A floor analyzed as a whole is slow to design, so it leaps by what its failure in strength suggests.
    fn next(&self, design: &FloorDesign, panel: PanelId, finding: &Finding) -> Length {
        let (thickness, step) = (design.thickness[panel], step(self.floor));
        let is_strength = matches!(finding.kind, Kind::Punching | Kind::Shear | Kind::Flexure);
        let leaps = is_strength && design.is_whole() && !self.floor.layout[panel].is_cantilever();
        let leap = if leaps { (thickness * finding.ratio.min(4.0).cbrt()).round_down(step) } else { thickness };
        leap.or_greater(thickness + step)
    }

    /// After a leap from a thickness that failed, goes back down for as long as the floor still passes.
    fn step_back(&self, mut design: FloorDesign, failed: Option<Length>) -> Result<FloorDesign, Cancelled> {
        let (Some(failed), Some(first)) = (failed, self.bays().next()) else { return Ok(design) };
        loop {
            self.cancel.check()?;
            let thinner = design.thickness[first] - step(self.floor);
            if !thinner.exceeds(failed) {
                return Ok(design);
            }
            let mut thickness = design.thickness.clone();
            self.bays().for_each(|panel| thickness[panel] = thinner.round_up(step(self.floor)));
            let trial = FloorDesign::at(self.floor, &thickness);
            if !trial.is_complete() || trial.findings.iter().any(|finding| self.cured_by(finding).is_some()) {
                return Ok(design);
            }
            design = trial;
        }
    }

    /// The free panel whose thickness could cure a finding.
    fn cured_by(&self, finding: &Finding) -> Option<PanelId> {
        let panel = match (finding.blame, finding.kind) {
            (Blame::Property(Element::Panel(panel), "thickness"), _) => panel,
            (Blame::Bars(Place::Panel(panel, _)), Kind::Flexure) => panel,
            (Blame::Bars(Place::Strip(stretch, ..)), Kind::Flexure) => {
                self.floor.layout.beside(stretch.first).into_iter().flatten().next()?
            }
            _ => return None,
        };
        (self.free[panel] && (self.counts)(finding)).then_some(panel)
    }

    /// The code's minimums, which do not fall as a slab thickens unless that closes a step or ribs make it relative.
    fn minimums(&self, setting: &Setting, choice: &Choice) -> Vec<(PanelId, Length)> {
        let slabs = &self.floor.slabs;
        if slabs.iter().any(|slab| slab.step != slabs[0].step) {
            return Vec::new();
        }
        let binds: Vec<PanelId> = self
            .floor
            .layout
            .ids()
            .filter(|panel| self.free[*panel] && slabs[*panel].thickness_rule == ThicknessRule::Minimum)
            .collect();
        let least = |panel: PanelId| {
            let least = least_by_code(setting, panel, choice.schemes[panel]).thickness?;
            let is_relative = slabs[panel].ribs.is_some_and(|ribs| ribs.both_ways);
            Some((
                panel,
                if is_relative { least.or_lesser(setting.panels[panel].thickness + step(self.floor)) } else { least },
            ))
        };
        setting.spread(binds.len(), |index| least(binds[index])).into_iter().flatten().collect()
    }

    /// Brings panels up to these thicknesses, rounded. Whether any grew.
    fn raise(&self, thickness: &mut [Length], needs: Vec<(PanelId, Length)>) -> bool {
        let step = step(self.floor);
        let (mut floor_wide, mut has_grown) = (Length::ZERO, false);
        let mut grow = |panel: PanelId, needed: Length| {
            if needed.exceeds(thickness[panel]) {
                (thickness[panel], has_grown) = (needed, true);
            }
        };
        for (panel, needed) in needs {
            match self.floor.layout[panel].is_cantilever() {
                true => grow(panel, needed.round_up(step)),
                false => floor_wide = floor_wide.or_greater(needed.round_up(step)),
            }
        }
        self.bays().for_each(|panel| grow(panel, floor_wide));
        has_grown
    }
}
