//! Which panels carry live load, for the worst of one effect.

use super::loads::{Case, OVERTURNING};
use super::solution::{ByCase, Solution, dot};
use crate::codes::{Code, Combination, LoadKind};
use crate::model::Floor;
use crate::working::greatest;

/// The most loaded panels that a note lists.
const LISTED: usize = 8;

/// One combination, with its live load on all panels or on some.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arrangement {
    pub combination: Combination,
    /// The share of the factored live load that the loaded panels carry.
    share: f64,
    /// A bit for each case that acts.
    loaded: u128,
}

/// The arrangements to try.
#[derive(Clone, Copy)]
pub struct Patterns<'a> {
    pub solution: &'a Solution,
    pub combinations: &'a [Combination],
    /// The share of the live load that is patterned; None where the code lets it stand on all panels at once.
    pub share: Option<f64>,
}

impl Arrangement {
    pub fn everywhere(combination: Combination) -> Self {
        Self { combination, share: 1.0, loaded: u128::MAX }
    }

    pub fn factors(&self, solution: &Solution) -> ByCase {
        let factor = |(index, kind): (usize, LoadKind)| match kind {
            LoadKind::Dead => self.combination.0[kind],
            _ if self.loaded >> index & 1 == 1 => self.share * self.combination.0[kind],
            _ => 0.0,
        };
        solution.cases.iter().map(|case| case.kind).enumerate().map(factor).collect()
    }

    /// `1.2D + 1.6L, with the live load on A1 and C1`.
    pub fn words(&self, floor: &Floor, solution: &Solution) -> String {
        let (name, factors) = (self.combination.name(), self.factors(solution));
        let variable = || solution.cases.iter().zip(&factors).filter(|(case, _)| case.kind != LoadKind::Dead);
        if variable().all(|(case, _)| self.combination.0[case.kind] == 0.0) {
            return name;
        }
        let acts = |group: u8| variable().any(|(case, factor)| *factor > 0.0 && case.group == group);
        let loaded: Vec<usize> = floor.layout.ids().filter(|panel| solution.groups.of(*panel).any(acts)).collect();
        let name_of = |panel: &usize| {
            let part = if solution.groups.of(*panel).all(acts) { "" } else { "some spans of " };
            format!("{part}{}", floor.layout.panel_name(*panel))
        };
        let names: Vec<String> = loaded.iter().take(LISTED).map(name_of).collect();
        let panels = match loaded.len() {
            _ if self.loaded == u128::MAX => "every panel".to_owned(),
            0 => return format!("{name}, with the live load taken off"),
            count if count > LISTED => format!("{} and {} more", names.join(", "), count - LISTED),
            _ => names.join(", "),
        };
        let part = if self.share < 1.0 { format!("{:.0}% of ", 100.0 * self.share) } else { String::new() };
        format!("{name}, with {part}the live load on {panels}")
    }
}

impl Patterns<'_> {
    /// For each combination: live load everywhere, then only where it adds to `sign` times the effect.
    pub fn candidates(&self, effect: &[f64], sign: f64) -> impl Iterator<Item = Arrangement> {
        let bits =
            |keep: &dyn Fn(usize) -> bool| (0..effect.len()).filter(|case| keep(*case)).map(|case| 1 << case).sum();
        let noise = 1e-7 * effect.iter().map(|value| value.abs()).sum::<f64>();
        let loaded: u128 = bits(&|case| sign * effect[case] > noise);
        self.combinations.iter().flat_map(move |combination| {
            let patterned = self.share.map(|share| Arrangement { combination: *combination, share, loaded });
            [Some(Arrangement::everywhere(*combination)), patterned].into_iter().flatten()
        })
    }

    /// The least of a reaction: with live load only where it lifts, and the least of the dead load that resists.
    pub fn least_reaction(&self, reaction: &[f64]) -> f64 {
        let under = |combination: &Combination| -> f64 {
            let term = |(case, value): (&Case, &f64)| match case.kind {
                LoadKind::Dead if case.group == OVERTURNING && *value < 0.0 => self.combinations[0].0.dead() * value,
                LoadKind::Dead => Code::RESISTING_DEAD * value,
                kind => combination.0[kind] * value.min(0.0),
            };
            self.solution.cases.iter().zip(reaction).map(term).sum()
        };
        self.combinations.iter().map(under).fold(f64::INFINITY, f64::min)
    }

    /// The greatest of `sign` times an effect, with the sign put back.
    pub fn worst(&self, effect: &[f64], sign: f64) -> Option<(f64, Arrangement)> {
        let valued = |arrangement: Arrangement| (dot(&arrangement.factors(self.solution), effect), arrangement);
        greatest(self.candidates(effect, sign).map(valued), |(value, _)| sign * value)
    }
}
