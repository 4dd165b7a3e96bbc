//! `thickness: auto`: the least round thickness at which every check of the slab passes.
//!
//! Self weight, stiffness ratios and even the method change with thickness, so passing is not monotonic. The search therefore
//! goes up from below, and skips for good only thicknesses that the code's minimum rules out. A floor that is analyzed as
//! a whole leaps, or starts from a guess, and then steps back for as long as it passes.

mod back;
mod failures;
mod scout;

use failures::Failures;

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
/// A cantilever this many times as thick as the slab behind it sags by turning that slab, which must then grow in its place.
const STIFFEST_CANTILEVER: f64 = 2.0;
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

    fn design(&self, thickness: &[Length]) -> FloorDesign {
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
    fn bays(&self) -> impl Iterator<Item = PanelId> {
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

    /// The errors that thickness could cure, each with the panel to thicken.
    fn failing<'a>(&self, design: &'a FloorDesign) -> Vec<(PanelId, &'a Finding)> {
        let to_thicken = |finding: &Finding| {
            let panel = self.cured_by(finding)?;
            let back = self.floor.layout[panel].projection.map(|projection| projection.back);
            let is_too_soft = |back: &PanelId| {
                self.free[*back] && !(STIFFEST_CANTILEVER * design.thickness[*back]).exceeds(design.thickness[panel])
            };
            Some(back.filter(is_too_soft).filter(|_| finding.kind == Kind::Deflection).unwrap_or(panel))
        };
        design.findings.iter().filter_map(|finding| Some((to_thicken(finding)?, finding))).collect()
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
