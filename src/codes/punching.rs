//! The strength of a slab in two-way shear.

use super::{Code, Generation, Materials, Topic};
use crate::units::{Area, Bar, Length, Measure, Ratio, Stress, ratio};

/// Reinforcement against punching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ShearSteel {
    Stirrups,
    Studs,
}

/// A critical section, as its strength depends on it.
#[derive(Clone, Copy, Debug)]
pub struct Critical {
    pub d: Length,
    pub perimeter: Length,
    /// The long side of the column, capital or drop over its short side.
    pub beta: Ratio,
    /// 40, 30 or 20, for four, three or two sides.
    pub alpha_s: Ratio,
}

impl Code {
    /// αs, for a critical section with so many sides.
    pub fn alpha_s(self, sides: f64) -> Ratio {
        ratio(10.0 * sides.max(2.0))
    }

    /// How far past each face of a column a slab this deep passes moment to it by flexure.
    pub fn transfer_spread(self, depth: Length) -> Length {
        1.5 * depth
    }

    /// The effective depth that a slab needs to anchor stirrups of this size.
    pub fn least_depth_for_slab_stirrups(self, bar: Bar) -> Length {
        (16.0 * bar.diameter()).or_greater(self.length(150.0, 6.0))
    }
}

impl Materials {
    /// The least of `most` and the two terms for long columns and long perimeters, as multiples of λ√f'c.
    fn shape_factor(&self, section: &Critical, most: f64) -> Ratio {
        let code = self.code;
        let by_length = 2.0 + section.alpha_s * section.d / section.perimeter;
        ratio(most).min(code.pick(0.17, 2.0) * (1.0 + 2.0 / section.beta)).min(code.pick(0.083, 1.0) * by_length)
    }

    /// vc with no shear reinforcement.
    pub fn punching_strength(&self, section: &Critical) -> Stress {
        let code = self.code;
        let is_1963 = code.generation() == Generation::Of1963;
        let factor = match (code.is_working_stress(), is_1963) {
            (true, true) => ratio(2.0),
            (true, false) => (code.pick(0.083, 1.0) * (1.0 + 2.0 / section.beta)).min(ratio(code.pick(0.166, 2.0))),
            (false, true) => ratio(4.0),
            (false, false) => self.shape_factor(section, code.pick(0.33, 4.0)) * self.size_effect(section.d),
        };
        let topic = if code.is_working_stress() { Topic::Allowable } else { Topic::PunchingStrength };
        (factor * self.lambda * self.root_fc)
            .named("vc", Measure::Stress, "Two-way shear stress that the concrete resists")
            .cite(code.clause(topic))
    }

    /// The direct shear stress up to which a corner column may take all its moment by flexure, given φvc.
    /// None where the edition or the basis has no such rule.
    pub fn greatest_shear_for_corner_relief(&self, capacity: Stress) -> Option<Stress> {
        (!self.code.is_working_stress() && self.code.generation() != Generation::Of1963).then(|| 0.5 * capacity.plain())
    }

    /// Whether the edition and basis define stirrups and studs in slabs as this program designs them.
    pub fn has_slab_shear_steel(&self) -> bool {
        !self.code.is_working_stress() && self.code.generation() != Generation::Of1963
    }

    /// vc within the reinforced zone.
    pub fn reinforced_punching_strength(&self, section: &Critical, steel: ShearSteel) -> Stress {
        let code = self.code;
        let factor = match steel {
            ShearSteel::Stirrups => ratio(code.pick(0.17, 2.0)),
            ShearSteel::Studs if code.generation() == Generation::Of2019 => {
                self.shape_factor(section, code.pick(0.25, 3.0))
            }
            ShearSteel::Studs => ratio(code.pick(0.25, 3.0)),
        };
        let stress = factor * self.size_effect(section.d) * self.lambda * self.root_fc;
        stress
            .named("vc", Measure::Stress, "Concrete's share beside shear reinforcement")
            .cite(code.clause(steel.topic()))
    }

    /// vc at d/2 past the last line of reinforcement.
    pub fn outer_punching_strength(&self, d: Length) -> Stress {
        (self.size_effect(d) * self.roots(0.17, 2.0)).named(
            "vc",
            Measure::Stress,
            "Stress that the concrete resists outside the reinforcement",
        )
    }

    /// The most that vc + vs may be.
    pub fn greatest_punching_strength(&self, steel: ShearSteel) -> Stress {
        let factor = if steel == ShearSteel::Studs { self.code.pick(0.66, 8.0) } else { self.code.pick(0.5, 6.0) };
        (factor * self.root_fc)
            .named("vn,max", Measure::Stress, "Greatest strength with this reinforcement")
            .cite(self.code.clause(steel.topic()))
    }

    /// The least vs.
    pub fn least_punching_steel(&self, steel: ShearSteel) -> Stress {
        if steel == ShearSteel::Studs { self.code.pick(0.17, 2.0) * self.root_fc } else { Stress::ZERO }
    }

    /// The greatest spacing of the lines of reinforcement, where the slab's stress needs a strength of `nominal`.
    pub fn greatest_line_spacing(&self, steel: ShearSteel, nominal: Stress, d: Length) -> Length {
        let is_light = steel == ShearSteel::Studs && !nominal.exceeds(self.code.pick(0.5, 6.0) * self.root_fc.plain());
        if is_light { 0.75 * d } else { d / 2.0 }
    }

    /// How near a column an opening must be to shorten its critical section, and whether one anywhere in a column strip does too.
    pub fn opening_reach(&self, thickness: Length) -> (Length, bool) {
        if self.code.generation() == Generation::Of2019 { (4.0 * thickness, false) } else { (10.0 * thickness, true) }
    }

    /// From 2019, the least top steel within `width` over a column whose direct shear stress is high.
    pub fn least_steel_over_column(&self, section: &Critical, direct: Stress, width: Length) -> Option<Area> {
        let phi = self.shear_phi();
        let applies = self.code.generation() == Generation::Of2019
            && direct.exceeds(phi * self.size_effect(section.d) * self.roots(0.17, 2.0));
        applies.then(|| {
            let steel = 5.0 * direct * width * section.perimeter / (phi * section.alpha_s * self.fy);
            steel
                .named("As,min", Measure::SteelArea, "Minimum steel over the column")
                .cite(self.code.clause(Topic::SteelOverColumns))
        })
    }
}

impl ShearSteel {
    pub fn topic(self) -> Topic {
        if self == Self::Studs { Topic::Studs } else { Topic::SlabStirrups }
    }
}
