//! The stirrups that a beam is built with, whether or not its shear asks for any.

use super::{BeamDesign, Stirrups};
use crate::geometry::Ends;
use crate::model::{Beam, Floor};
use crate::units::{Length, Measure};

impl BeamDesign {
    pub fn placed_stirrups(&self) -> Ends<Stirrups> {
        self.stirrups.map(|stirrups| stirrups.unwrap_or(self.nominal_stirrups))
    }
}

/// Where the code asks for none, closed stirrups still hold the cage and serve integrity, as far apart as may be.
pub fn nominal_stirrups(floor: &Floor, beam: &Beam, d: Length) -> Stirrups {
    let step = floor.units.length(10.0, 0.5);
    let widest = floor.code.widest_stirrup_spacing(d).round_down(step).or_greater(step);
    let spacing = widest.named("s", Measure::Size, "Spacing of the stirrups, where none are needed");
    Stirrups { bar: beam.stirrup, legs: 2, spacing, widest: widest.plain() }
}
