//! The search on a large finite element floor, where each design takes a second or more.
//!
//! It starts at the thickness that `auto` finds. It goes down until no bar passes, and up with each bar until its cost
//! is rising and over that of the dearest design listed.

use super::space::Choice;
use super::{Answer, Search, Trial};
use crate::study::amendment::Amendable;
use crate::units::Length;

impl Answer<'_> {
    /// Searches one combination of the lets, with one depth of the beams.
    pub(super) fn walk(&mut self, text: &Amendable, lets: usize, beam_depth: Option<Length>, tick: &(dyn Fn() + Sync)) {
        let space = &self.search.space;
        let with_bars = |thickness: Option<Length>| -> Vec<Choice> {
            space.bars.iter().map(|bar| Choice { thickness, bar: *bar, beam_depth, lets }).collect()
        };
        let least = self.search.least_thickness(text, Choice { thickness: None, bar: space.bars[0], beam_depth, lets });
        let is_under =
            |thickness: &Option<Length>| least.zip(*thickness).is_some_and(|(least, own)| least.exceeds(own));
        let (thinner, thicker) = space.thicknesses.split_at(space.thicknesses.partition_point(is_under));

        for thickness in thinner.iter().rev() {
            let start = self.design(text, with_bars(*thickness), tick);
            if self.trials[start..].iter().all(|trial| trial.failure.is_some()) {
                break;
            }
        }
        let mut open = with_bars(None);
        for thickness in thicker {
            open.iter_mut().for_each(|choice| choice.thickness = *thickness);
            let start = self.design(text, open, tick);
            let is_open = |place: &usize| !self.is_past_its_best(*place);
            open = (start..self.trials.len()).filter(is_open).map(|place| self.trials[place].choice).collect();
        }
    }

    /// Whether a trial costs too much to be listed, and more than the next thinner of its kind.
    fn is_past_its_best(&self, place: usize) -> bool {
        let price = |trial: &Trial| trial.totals.as_ref()?.cost;
        let trial = &self.trials[place];
        let rivals = [self.dearest(), self.thinner(trial).and_then(price)];
        price(trial).is_some_and(|own| rivals.iter().all(|rival| rival.is_some_and(|rival| own > rival)))
    }
}

impl Search<'_> {
    /// What `auto` makes of the bays.
    fn least_thickness(&self, text: &Amendable, choice: Choice) -> Option<Length> {
        let mut lines = self.space.lines(choice);
        lines.push(self.space.auto_line());
        let evaluation = text.with(&lines).evaluate(&self.options(choice.lets));
        let outcome = evaluation.floors.iter().find(|floor| floor.input.name == self.base.input.name)?;
        let (floor, design) = outcome.designed()?;
        let free = floor.layout.bay_ids().find(|bay| floor.slabs[*bay].thickness.is_none())?;
        Some(design.thickness[free])
    }
}
