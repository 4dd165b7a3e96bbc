//! The anchorage of bars that end in a support. It is checked where they are chosen, and helps to choose them.

mod beam_end;
mod bearing;
mod choice;
mod faults;
mod fit;
pub mod sides;
mod sites;

pub use beam_end::{BeamEnd, bond_in_beam, fits_within};
pub use bearing::{Bearing, BearingKind};
pub(super) use choice::Ending;
pub use fit::{Anchor, Duty, Fit, HookTies, hook_within};
pub use sites::bond_in_slab;

use std::collections::HashMap;

use super::check::{Amount, Check, CheckKind};
use super::panel::Face;
use crate::model::{Element, Place, Side};
use crate::units::{Measure, Ratio};

/// The bars of a section, as they end in one support.
#[derive(Clone, Copy, Debug)]
pub struct Anchorage {
    pub place: Place,
    /// Its place among those of its section.
    number: usize,
    /// The way out of the span.
    pub side: Side,
    pub face: Face,
    pub fit: Fit,
    pub utilization: Ratio,
}

/// Those of a whole floor, by member.
#[derive(Clone, Debug, Default)]
pub struct Anchorages(HashMap<Element, Vec<Anchorage>>);

impl Anchorage {
    pub fn check(&self) -> Check {
        let needed = Amount::new(self.fit.needed, Measure::Size);
        let check = Check::limit(CheckKind::Anchorage, self.place, needed, self.fit.room.get(), self.fit.topic);
        Check { utilization: self.utilization, ..check }
    }
}

impl Anchorages {
    /// Where a section was designed more than once, its last design stands.
    pub(super) fn new(in_order: Vec<Anchorage>) -> Self {
        let mut all: HashMap<Element, Vec<Anchorage>> = HashMap::new();
        for anchorage in in_order {
            let known = all.entry(anchorage.place.element()).or_default();
            if anchorage.number == 0 {
                known.retain(|earlier| earlier.place != anchorage.place);
            }
            known.push(anchorage);
        }
        Self(all)
    }

    pub fn of(&self, element: Element) -> &[Anchorage] {
        self.0.get(&element).map_or(&[], Vec::as_slice)
    }

    /// The one that is nearest to its limit; the first of those that differ only by rounding.
    pub fn worst(&self, element: Element) -> Option<&Anchorage> {
        self.of(element)
            .iter()
            .reduce(|worst, next| if next.utilization.exceeds(worst.utilization) { next } else { worst })
    }

    /// The ties in the support at one end of a beam. The closest that any of its hooks ask for serve them all.
    pub fn ties(&self, beam: Element, side: Side) -> Option<HookTies> {
        let at_end = self.of(beam).iter().filter(|anchorage| anchorage.side == side);
        let ties = at_end.filter_map(|anchorage| anchorage.fit.ties);
        ties.reduce(|closest, next| if closest.spacing.exceeds(next.spacing) { next } else { closest })
    }
}
