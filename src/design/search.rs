//! `thickness: auto`: the least round thickness at which every check of the slab passes.
//!
//! Self weight, stiffness ratios and even the method change with thickness, so passing is not monotonic. The search therefore
//! goes up from below, and skips for good only thicknesses that the code's minimum rules out. A floor that is analyzed as
//! a whole leaps, or starts from a guess, and then steps back for as long as it passes.

use std::collections::HashSet;

use super::FloorDesign;
use super::panel::least_thickness as least_by_code;
use crate::analysis::{Aids, Choice, Setting};
use crate::cancel::Cancel;
use crate::diagnostic::Kind;
use crate::model::*;
use crate::units::Length;

/// The search gives up after this many designs.
const TRIALS: usize = 80;
/// After this many in a row that bring the worst check no nearer to passing, it leaps.
const PATIENCE: usize = 3;
/// It gives up after this many leaps that do no better, each by this factor.
const LEAPS: usize = 6;
const LEAP: f64 = 1.25;
/// The most steps that it takes to reach the code's minimums. They cost no design.
const STEPS_TO_MINIMUM: usize = 300;

pub fn step(floor: &Floor) -> Length {
    floor.units.length(10.0, 0.5)
}

pub fn least_thickness(floor: &Floor, cancel: &Cancel) -> FloorDesign {
    let is_free = |panel: PanelId| floor.slabs[panel].thickness.is_none();
    let thinnest = |panel: PanelId| {
        let slab = &floor.slabs[panel];
        let room = 2.0 * slab.cover + 2.0 * slab.bar.diameter() + slab.ribs.map_or(Length::ZERO, |ribs| ribs.topping);
        slab.thickness.unwrap_or(room.round_up(step(floor)))
    };
    let search = Search { floor, free: floor.layout.ids().map(is_free).collect(), cancel };
    search.from(floor.layout.ids().map(thinnest).collect()).design
}

pub struct Search<'a> {
    pub floor: &'a Floor,
    /// For each panel, whether its thickness may grow. Free panels share one thickness, cantilevers apart.
    pub free: Vec<bool>,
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
    /// The thicknesses that meet the code's minimums, and those of the last design.
    first: Vec<Length>,
    last: Vec<Length>,
    /// The greatest thickness at which the bays were to blame.
    bays: Option<Length>,
}

impl Failures {
    fn add(&mut self, design: FloorDesign, worst: f64) {
        self.stalled += 1;
        self.last = design.thickness.clone();
        if design.is_complete() && self.least.is_none_or(|least| worst < 0.998 * least) {
            self.least = Some(worst);
            self.stalled = 0;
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
    pub fn from(&self, mut thickness: Vec<Length>) -> Found {
        if !self.free.contains(&true) {
            return Found { design: self.design(&thickness), passes: true };
        }
        let floor_wide = self.bays().map(|panel| (panel, thickness[panel])).collect();
        self.raise(&mut thickness, floor_wide);
        let mut failures = Failures::default();
        let mut is_guessed = false;
        let mut first = self.above_minimums(&mut thickness, |setting, choice| {
            let is_plate = choice.0.as_ref().is_some_and(|choice| matches!(choice.whole, Some((Method::Fem, _))));
            (!is_plate).then(|| FloorDesign::of(setting, choice))
        });
        failures.first = thickness.clone();
        if first.is_none()
            && let Some(guess) = self.guess(&thickness)
        {
            is_guessed = self.raise(&mut thickness, self.bays().map(|bay| (bay, guess)).collect());
        }
        for _ in 0..TRIALS {
            let design = first.take().unwrap_or_else(|| self.above_minimums(&mut thickness, FloorDesign::of));
            let failing: Vec<(PanelId, &Finding)> =
                design.findings.iter().filter_map(|finding| Some((self.cured_by(finding)?, finding))).collect();
            if failing.is_empty() && (design.is_complete() || failures.nearest.is_none()) {
                return Found { design: self.step_back(design, &failures), passes: true };
            }
            let worst = failing.iter().map(|failure| failure.1.ratio).fold(0.0, f64::max);
            if let Some((bay, _)) = failing.iter().find(|(panel, _)| !self.floor.layout[*panel].is_cantilever()) {
                failures.bays = Some(thickness[*bay]);
            }
            // A guess is seldom out by more than a step.
            let may_leap = !std::mem::take(&mut is_guessed) && design.is_whole();
            let next = |(panel, finding)| (panel, self.next(thickness[panel], panel, finding, may_leap));
            let mut grown: Vec<(PanelId, Length)> = failing.into_iter().map(next).collect();
            failures.add(design, worst);
            if failures.stalled >= PATIENCE {
                // A cantilever may need a thicker slab behind it, so all leap together.
                let free = self.floor.layout.ids().filter(|panel| self.free[*panel]);
                grown.extend(free.map(|panel| (panel, LEAP * thickness[panel])));
            }
            if failures.stalled >= PATIENCE + LEAPS || !self.raise(&mut thickness, grown) {
                break;
            }
        }
        let design = failures.nearest.map_or_else(|| self.design(&thickness), |(_, nearest)| nearest);
        Found { design, passes: false }
    }

    fn aids(&self) -> Aids {
        Aids { cancel: self.cancel.clone(), ..Aids::default() }
    }

    pub(super) fn design(&self, thickness: &[Length]) -> FloorDesign {
        FloorDesign::at(self.floor, thickness, self.aids())
    }

    /// Raises the thicknesses until they meet the code's minimums, and goes on with the floor there.
    fn above_minimums<T>(
        &self,
        thickness: &mut [Length],
        go_on: impl FnOnce(&Setting, (Option<Choice>, Vec<Finding>)) -> T,
    ) -> T {
        let mut steps = 0;
        loop {
            let setting = Setting::aided(self.floor, thickness, self.aids());
            let choice = Choice::of(&setting);
            let minimums = choice.0.as_ref().map(|choice| self.minimums(&setting, choice)).unwrap_or_default();
            steps += 1;
            if steps > STEPS_TO_MINIMUM || !self.raise(thickness, minimums) {
                return go_on(&setting, choice);
            }
        }
    }

    /// The free panels that share one thickness.
    pub(super) fn bays(&self) -> impl Iterator<Item = PanelId> {
        let layout = &self.floor.layout;
        layout.bay_ids().filter(|panel| self.free[*panel] && !layout[*panel].is_cantilever())
    }

    /// The next thickness to try. A floor analyzed as a whole is slow to design, so it leaps by what its failure in strength suggests.
    fn next(&self, thickness: Length, panel: PanelId, finding: &Finding, may_leap: bool) -> Length {
        let step = step(self.floor);
        let is_strength = matches!(finding.kind, Kind::Punching | Kind::Shear | Kind::Flexure);
        let leaps = is_strength && may_leap && !self.floor.layout[panel].is_cantilever();
        let leap = if leaps { (thickness * finding.ratio.min(4.0).cbrt()).round_down(step) } else { thickness };
        leap.or_greater(thickness + step)
    }

    /// After a leap, goes back down for as long as the floor still passes: first the bays, and then the cantilevers.
    fn step_back(&self, mut design: FloorDesign, failures: &Failures) -> FloorDesign {
        let step = step(self.floor);
        let bays: Vec<PanelId> = self.bays().collect();
        let may_pass = |bay: PanelId, thinner: Length| match failures.bays {
            Some(failed) => thinner.exceeds(failed),
            None => !failures.first[bay].exceeds(thinner),
        };
        while bays.first().is_some_and(|bay| may_pass(*bay, design.thickness[*bay] - step)) {
            let trial = self.thinner(&design, &bays);
            if !trial.is_complete() || self.blamed(&trial).next().is_some() {
                break;
            }
            design = trial;
        }

        if failures.last.is_empty() {
            return design;
        }
        // A cantilever that failed beside these same bays is known to need more than it had then.
        let are_bays_as_they_were = bays.first().is_none_or(|bay| design.thickness[*bay].matches(failures.last[*bay]));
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
            let blamed: HashSet<PanelId> = self.blamed(&trial).collect();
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

    fn blamed(&self, design: &FloorDesign) -> impl Iterator<Item = PanelId> {
        design.findings.iter().filter_map(|finding| self.cured_by(finding))
    }

    /// The free panel whose thickness could cure a finding.
    pub(super) fn cured_by(&self, finding: &Finding) -> Option<PanelId> {
        let panel = match (finding.blame, finding.kind) {
            (Blame::Property(Element::Panel(panel), "thickness"), _) => panel,
            (Blame::Bars(Place::Panel(panel, _)), Kind::Flexure) => panel,
            (Blame::Bars(Place::Strip(stretch, ..)), Kind::Flexure) => {
                self.floor.layout.beside(stretch.first).into_iter().flatten().next()?
            }
            _ => return None,
        };
        // A cantilever of a given thickness sags less on a thicker slab behind it.
        let projection =
            self.floor.layout[panel].projection.filter(|_| !self.free[panel] && finding.kind == Kind::Deflection);
        let panel = projection.map_or(panel, |projection| projection.back);
        (self.free[panel] && finding.is_error()).then_some(panel)
    }

    /// The code's minimums. One may fall as a slab thickens, if that closes a step or ribs make it relative, and is then neared step by step.
    fn minimums(&self, setting: &Setting, choice: &Choice) -> Vec<(PanelId, Length)> {
        let slabs = &self.floor.slabs;

        let binds: Vec<PanelId> = self
            .floor
            .layout
            .ids()
            .filter(|panel| self.free[*panel] && slabs[*panel].thickness_rule == ThicknessRule::Minimum)
            .collect();
        let least = |panel: PanelId| {
            let least = least_by_code(setting, panel, choice.schemes[panel]).thickness?;
            let may_fall = setting.has_steps || slabs[panel].ribs.is_some_and(|ribs| ribs.both_ways);
            Some((
                panel,
                if may_fall { least.or_lesser(setting.panels[panel].thickness + step(self.floor)) } else { least },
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
