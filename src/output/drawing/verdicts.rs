//! How hard each element works, and whether it fails.

use std::collections::{HashMap, HashSet};

use super::Band;
use crate::design::Check;
use crate::eval::Outcome;
use crate::model::Element;
use crate::output::wording::utilization;

#[derive(Default)]
pub struct Verdicts {
    checks: HashMap<Element, Check>,
    /// Those with an error that no `allow` accepts. It need not be one of strength, so their utilization may be low.
    failed: HashSet<Element>,
}

impl Verdicts {
    pub fn of(outcome: &Outcome) -> Self {
        let mut verdicts = Self { failed: outcome.failed.clone(), ..Self::default() };
        let Some(members) = outcome.design.as_ref().and_then(|design| design.members.as_deref()) else {
            return verdicts;
        };
        let analysis = &members.analysis;
        let panels = members.panels.iter().enumerate().map(|(id, panel)| (Element::Panel(id), panel.governs));
        let beams =
            analysis.beams.iter().zip(&members.beams).map(|(at, beam)| (Element::Beam(at.stretch), beam.governs));
        let spans =
            analysis.spans.iter().zip(&members.spans).map(|(at, span)| (Element::Span(at.stretch), span.governs));
        let columns = analysis.columns.iter().zip(&members.punching);
        let columns = columns.filter_map(|(at, punching)| Some((at.element(), punching.as_ref()?.governs)));
        verdicts.checks = panels.chain(beams).chain(spans).chain(columns).collect();
        verdicts
    }

    fn check(&self, element: Element) -> Option<&Check> {
        self.checks.get(&element)
    }

    pub fn band(&self, element: Element) -> Option<Band> {
        let by_use = self.check(element).map(|check| Band::of(check.utilization.get()));
        if self.failed.contains(&element) { Some(Band::Fails) } else { by_use }
    }

    /// `U 0.87`, with a word for a failure, since a print may have no color.
    pub fn words(&self, element: Element) -> Option<String> {
        let ratio = self.check(element).map(|check| format!("U {}", utilization(check.utilization.get())));
        match self.failed.contains(&element) {
            true => Some(ratio.map_or("FAILS".to_owned(), |ratio| ratio + " FAILS")),
            false => ratio,
        }
    }
}
