//! The cheapest floor that passes.
//!
//! Neither passing nor cost is monotonic in anything, so every candidate is designed, from the thinnest up. Thicker ones
//! are left out only once their concrete and soffit forms alone cost more than the dearest design that will be listed.
//! A floor too slow for that is searched by `walk`.

mod answer;
mod space;
mod walk;

use rayon::prelude::*;
pub use space::Request;
use space::{Choice, Space};

use super::amendment::Amendable;
use super::{Reason, Refusal, Variable};
use crate::diagnostic::{Kind, Severity};
use crate::eval::{Evaluation, Options, Outcome, Program};
use crate::model::{Element, Floor};
use crate::output::wording::figure;
use crate::results;
use crate::syntax::{Form, Word};

/// The search on one floor.
pub struct Search<'a> {
    program: &'a Program,
    base: &'a Outcome,
    request: &'a Request,
    space: Space,
    /// Whether a varied let stands outside the floor, so that the other floors must pass as well.
    touches_others: bool,
    combinations: usize,
    /// Whether only the thicknesses near the least that passes are designed.
    walks: bool,
    pub candidates: usize,
}

/// What the floor's results say of a design.
#[derive(Clone)]
struct Totals {
    thickness: f64,
    concrete: f64,
    steel: Option<f64>,
    cost: Option<f64>,
    /// What no thicker slab can cost less than.
    least_cost: f64,
    utilization: f64,
    governs: String,
}

/// A candidate that has been designed.
struct Trial {
    choice: Choice,
    totals: Option<Totals>,
    failure: Option<Reason>,
    errors: usize,
    warnings: Vec<Kind>,
}

/// What a search found.
pub struct Answer<'a> {
    search: &'a Search<'a>,
    trials: Vec<Trial>,
    /// The places of the cheapest trials that pass, cheapest first.
    ranked: Vec<usize>,
}

impl<'a> Search<'a> {
    /// `base` is the floor as its file stands, which must be valid input.
    pub fn new(program: &'a Program, base: &'a Outcome, request: &'a Request) -> Result<Self, Refusal> {
        let floor = base.model.as_ref().filter(|floor| floor.prices.is_some()).ok_or_else(|| {
            let example = base.input.units.pick(
                "concrete: 140 per m3, steel: 1.2 per kg, formwork: 35 per m2",
                "concrete: 160 per yd3, steel: 0.9 per lb, formwork: 6 per ft2",
            );
            let help = format!("add a line with your own figures, like `prices {{ currency: \"USD\", {example} }}`");
            Refusal::new(Kind::Missing, "the floor has no `prices`, so no design is cheaper than another", help)
        })?;
        let space = Space::new(program, base, floor, request)?;
        let combinations = super::within_limit(request.variables.iter().map(|variable| variable.values.len()))?;
        let counts = [combinations, space.thicknesses.len(), space.bars.len(), space.beam_depths.len()];
        let own = base.input.span;
        let is_outside = |name: &Word| name.span.file != own.file || !own.range().contains(&name.span.range().start);
        let is_varied = |name: &Word| request.variables.iter().any(|variable| variable.name == name.text);
        let touches_others = lets_of(base).any(|name| is_varied(name) && is_outside(name));
        let is_plate = base.design.as_ref().is_some_and(|design| design.plate().is_some());
        let is_ours = request.thicknesses.is_none() && space.thicknesses[0].is_some();
        Ok(Self {
            walks: is_plate && base.is_slow() && is_ours,
            program,
            base,
            request,
            space,
            touches_others,
            combinations,
            candidates: super::within_limit(counts)?,
        })
    }

    /// Designs the candidates, calling `tick` after each.
    pub fn run(&self, tick: &(dyn Fn() + Sync)) -> Answer<'_> {
        let text = Amendable::new(self.program, self.base);
        let depths = || self.space.beam_depths.iter().copied();
        let mut open: Vec<_> =
            (0..self.combinations).flat_map(|lets| depths().map(move |depth| (lets, depth))).collect();
        let mut answer = Answer { search: self, trials: Vec::new(), ranked: Vec::new() };
        if self.walks {
            open.into_iter().for_each(|(lets, depth)| answer.walk(&text, lets, depth, tick));
            return answer;
        }
        for &thickness in &self.space.thicknesses {
            let with_bars = |&(lets, beam_depth)| {
                self.space.bars.iter().map(move |&bar| Choice { thickness, bar, beam_depth, lets })
            };
            let choices: Vec<Choice> = open.iter().flat_map(with_bars).collect();
            let start = answer.design(&text, choices, tick);
            let dearest = answer.dearest();
            let is_too_dear = |trial: &Trial| {
                trial.totals.as_ref().zip(dearest).is_some_and(|(totals, dearest)| totals.least_cost > dearest)
            };
            let mut groups = answer.trials[start..].chunks(self.space.bars.len());
            open.retain(|_| !groups.next().is_some_and(|group| group.iter().all(is_too_dear)));
        }
        answer
    }

    fn options(&self, lets: usize) -> Options {
        Options {
            floor: self.base.input.name.clone().filter(|_| !self.touches_others),
            lets: Variable::combination(&self.request.variables, lets),
            ..Options::default()
        }
    }

    fn attempt(&self, text: &Amendable, choice: Choice) -> Trial {
        let name = &self.base.input.name;
        let evaluation = text.with(&self.space.lines(choice)).evaluate(&self.options(choice.lets));
        let floor = evaluation.floors.iter().find(|floor| floor.input.name == *name);
        let totals = floor.and_then(Totals::of);
        let unpriced =
            || Reason { kind: Kind::Missing, message: "the floor has no bar schedule, and so no cost".to_owned() };
        let failure = Reason::of(&evaluation.diagnostics)
            .or_else(|| leniency(&evaluation, floor?, choice))
            .or_else(|| totals.as_ref().and_then(|totals| totals.cost).is_none().then(unpriced));
        let errors = evaluation.diagnostics.iter().filter(|found| found.severity == Severity::Error).count();
        Trial { choice, totals, failure, errors, warnings: floor.map(super::warnings).unwrap_or_default() }
    }
}

/// The names of the lets that apply to a floor.
fn lets_of(floor: &Outcome) -> impl Iterator<Item = &Word> {
    floor.input.statements.iter().filter_map(|statement| match &statement.form {
        Form::Let { name, .. } => Some(name),
        _ => None,
    })
}

/// What `slab check` lets pass, but a search must not profit by: an `allow` for too thin a member, or too deep a `d`.
fn leniency(evaluation: &Evaluation, outcome: &Outcome, choice: Choice) -> Option<Reason> {
    if let Some(warning) = evaluation.diagnostics.iter().find(|found| found.kind == Kind::EffectiveDepth) {
        return Some(Reason { kind: warning.kind, message: warning.message.clone() });
    }
    let (floor, design) = outcome.designed()?;
    let is_chosen = |element: Element| match (element, choice.thickness) {
        (Element::Panel(panel), Some(chosen)) => (design.thickness[panel] - chosen).abs().get() < 1e-9,
        (Element::Beam(_), _) => choice.beam_depth.is_some(),
        _ => true,
    };
    let mut errors = design.findings.iter().filter(|finding| finding.is_error() && is_chosen(finding.element));
    let allowed = errors.find(|finding| matches!(finding.kind, Kind::MinThickness | Kind::Deflection))?;
    Some(Reason { kind: allowed.kind, message: allowed.words(floor).message })
}

impl Totals {
    fn of(outcome: &Outcome) -> Option<Self> {
        let (floor, design): (&Floor, _) = outcome.designed().filter(|_| outcome.input.is_sound)?;
        let (results, prices) = (design.results(floor, Element::Floor).ok()?, floor.prices.as_ref()?);
        let number = |name| figure(&results, name);
        let Some(results::Value::Text { text: governs, .. }) = results.at("governs") else { return None };
        Some(Self {
            thickness: number("thickness")?,
            concrete: number("concrete")?,
            steel: number("steel"),
            cost: number("cost"),
            least_cost: number("concrete")? * prices.concrete + number("area")? * prices.formwork,
            utilization: number("utilization")?,
            governs: governs.clone(),
        })
    }
}

impl Trial {
    /// None unless it passes.
    fn cost(&self) -> Option<f64> {
        self.totals.as_ref().filter(|_| self.failure.is_none())?.cost
    }
}

impl Answer<'_> {
    pub fn passes(&self) -> bool {
        !self.ranked.is_empty()
    }

    /// Designs some candidates, and gives the place of the first of their trials.
    fn design(&mut self, text: &Amendable, choices: Vec<Choice>, tick: &(dyn Fn() + Sync)) -> usize {
        let search = self.search;
        let start = self.trials.len();
        self.trials.par_extend(choices.into_par_iter().map(|choice| search.attempt(text, choice)).inspect(|_| tick()));
        self.rank(start);
        start
    }

    /// The cost of the last design to be listed, once the list is full.
    fn dearest(&self) -> Option<f64> {
        self.ranked.get(self.search.request.wanted - 1).and_then(|place| self.trials[*place].cost())
    }

    /// Takes in the trials from `start` on. Of two least bars that lead to the same design, only the larger is listed.
    fn rank(&mut self, start: usize) {
        let trials = &self.trials;
        let cost = |place: usize| trials[place].cost().unwrap_or(f64::INFINITY);
        let is_twin = |first: usize, second: usize| {
            Choice { bar: None, ..trials[first].choice } == Choice { bar: None, ..trials[second].choice }
                && cost(first) == cost(second)
                && trials[first].totals.as_ref().map(|totals| totals.steel)
                    == trials[second].totals.as_ref().map(|totals| totals.steel)
        };
        let bars = self.search.space.bars.len();
        let has_twin = |place: usize| (place + 1..trials.len().min(place + bars)).any(|later| is_twin(place, later));
        self.ranked.extend((start..trials.len()).filter(|place| cost(*place).is_finite() && !has_twin(*place)));
        self.ranked.sort_by(|first, second| cost(*first).total_cmp(&cost(*second)));
        self.ranked.truncate(self.search.request.wanted);
    }
}
