//! The torque that a beam may take without being designed for it.

use super::{Materials, Profile};
use crate::units::{Length, Moment, ratio};

impl Materials {
    /// φTth, with the flanges if they raise it. Working stress design takes 55% of Tth, as it does of Vc.
    pub fn negligible_torque(&self, profile: &Profile, depth: Length) -> Moment {
        let factor = if self.code.is_working_stress() { ratio(0.55) } else { self.shear_phi() };
        let with = |overhangs: Length| {
            let area =
                profile.web() * depth + overhangs * profile.flange.map_or(Length::ZERO, |flange| flange.thickness);
            factor * self.roots(0.083, 1.0) * area * (area / (2.0 * (profile.web() + overhangs + depth)))
        };
        with(Length::ZERO).or_greater(with(profile.width - profile.web()))
    }
}
