//! `thickness: auto`: the least round thickness at which every check of the slab passes.
//!
//! Self weight, stiffness ratios and even the method change with thickness, so passing is not monotonic. The search therefore
//! goes up from below, and skips for good only thicknesses that the code's minimum rules out. A floor that is analyzed as
//! a whole leaps, or starts from a guess, and then steps back for as long as it passes.

use std::collections::{HashMap, HashSet};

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
    progress: Progress,
    /// The thicknesses that meet the code's minimums, and those of the last design.
    first: Vec<Length>,
    last: Vec<Length>,
    /// The greatest thickness at which the bays alone were to blame.
    bays: Option<Length>,
}

/// Whether a run of designs is getting nearer to passing.
#[derive(Default)]
struct Progress {
    /// The least that the worst check has been over its limit, by its kind. Deflection, for one, shows only once the bars fit.
    least: HashMap<Kind, f64>,
    /// How many designs in a row have done no better.
    stalled: usize,
}

impl Progress {
    fn add(&mut self, design: &FloorDesign, failing: &[(PanelId, &Finding)]) {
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
    fn add(&mut self, design: FloorDesign) {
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
            let failing = self.failing(&design);
            if failing.is_empty() && (design.is_complete() || failures.nearest.is_none()) {
                return Found { design: self.step_back(design, &failures), passes: true };
            }
            failures.progress.add(&design, &failing);
            // A thin cantilever may be why the bay behind it fails.
            if failing.iter().all(|(panel, _)| !self.floor.layout[*panel].is_cantilever()) {
                failures.bays = self.bays().next().map(|bay| thickness[bay]);
            }
            // A guess is seldom out by more than a step.
            let may_leap = !std::mem::take(&mut is_guessed) && design.is_whole();
            let next = |(panel, finding)| (panel, self.next(thickness[panel], panel, finding, may_leap));
            let mut grown: Vec<(PanelId, Length)> = failing.into_iter().map(next).collect();
            failures.add(design);
            if failures.progress.stalled >= PATIENCE {
                // A cantilever may need a thicker slab behind it, so all leap together.
                let free = self.floor.layout.ids().filter(|panel| self.free[*panel]);
                grown.extend(free.map(|panel| (panel, LEAP * thickness[panel])));
            }
            if failures.progress.stalled >= PATIENCE + LEAPS || !self.raise(&mut thickness, grown) {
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

    /// The next thickness to try. A floor analyzed as a whole is slow to design, so it leaps by what its failure suggests.
    fn next(&self, thickness: Length, panel: PanelId, finding: &Finding, may_leap: bool) -> Length {
        let step = step(self.floor);
        let is_strength = matches!(finding.kind, Kind::Punching | Kind::Shear | Kind::Flexure);
        let is_cantilever = self.floor.layout[panel].is_cantilever();
        let greatest_ratio = match finding.kind {
            _ if !may_leap => 1.0,
            _ if is_strength && !is_cantilever => 4.0,
            // These fall faster than the cube of the thickness, so a long leap would overshoot.
            Kind::Flexure | Kind::Deflection => 2.0,
            _ => 1.0,
        };
        let leap = (thickness * finding.ratio.min(greatest_ratio).cbrt()).round_down(step);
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
            let Some(trial) = self.with_cantilevers_grown(self.thinner(&design, &bays)) else { break };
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
            let blamed: HashSet<PanelId> = self.failing(&trial).into_iter().map(|(panel, _)| panel).collect();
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

    /// The errors that thickness could cure, each with the panel to thicken.
    pub(super) fn failing<'a>(&self, design: &'a FloorDesign) -> Vec<(PanelId, &'a Finding)> {
        design.findings.iter().filter_map(|finding| Some((self.cured_by(finding)?, finding))).collect()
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
