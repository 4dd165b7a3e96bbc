//! The steel in a beam's web besides its stirrups for shear: skin steel, that of deep beams, and hangers.

use super::{Code, Edition, Generation, Materials, Topic, Web};
use crate::units::{Area, Force, Length, Measure, Moment, Ratio, ratio};

impl Code {
    /// Whether a beam this deep needs bars along its sides to keep cracks fine. ACI 318-63 has no such rule.
    pub fn needs_skin_steel(self, depth: Length) -> bool {
        self.generation() != Generation::Of1963 && depth.exceeds(self.length(900.0, 36.0))
    }

    /// Whether a span is so short for its depth that plane sections do not stay plane.
    pub fn is_deep_span(self, clear_span: Length, depth: Length, is_continuous: bool) -> bool {
        if self.generation() == Generation::Of1963 {
            return depth.exceeds(if is_continuous { 0.4 } else { 0.8 } * clear_span);
        }
        !clear_span.exceeds(4.0 * depth)
    }

    /// Whether a point load this far from a support's face makes a beam deep.
    pub fn is_deep_under_load(self, distance: Length, depth: Length) -> bool {
        self.generation() != Generation::Of1963 && !distance.exceeds(2.0 * depth)
    }

    /// The lever arm of a deep beam, by the CEB's recommendations of 1970. From three depths of span on, it seldom governs.
    pub fn deep_lever_arm(self, span: Length, depth: Length, is_continuous: bool) -> Length {
        let arm = if is_continuous {
            (0.2 * (span + 1.5 * depth)).min(0.5 * span)
        } else {
            (0.2 * (span + 2.0 * depth)).min(0.6 * span)
        };
        let arm = arm.named("z", Measure::Size, "Greatest lever arm of a deep beam");
        arm.note(|_| "by the CEB's rule, since its strains are not linear").cite(self.clause(Topic::DeepBeam))
    }

    /// A deep beam's least Av/s.
    pub fn least_deep_stirrups(self, width: Length) -> Length {
        let share = if self.generation() == Generation::Of1963 { 0.0015 } else { 0.0025 };
        (share * width)
            .named("Av,min/s", Measure::SteelPerWidth, "Minimum stirrups of a deep beam")
            .cite(self.clause(Topic::DeepWeb))
    }

    /// A deep beam's least steel along both faces together, for each unit of depth.
    pub fn least_deep_side_steel(self, width: Length) -> Length {
        let share = if self.edition == Edition::Bnbc2020 { 0.0015 } else { 0.0025 };
        (share * width)
            .named("Avh,min/s", Measure::SteelPerWidth, "Minimum side bars of a deep beam")
            .cite(self.clause(Topic::DeepWeb))
    }

    /// Of a deep beam's stirrups, and of its side bars.
    pub fn greatest_deep_spacing(self, d: Length) -> Length {
        let spacing = match self.generation() {
            Generation::Of1963 => self.length(450.0, 18.0),
            _ => (d / 5.0).min(self.length(300.0, 12.0)),
        };
        spacing.named("s,max", Measure::Size, "Greatest spacing in a deep beam's web").cite(self.clause(Topic::DeepWeb))
    }
}

impl Materials {
    /// The steel that a deep beam's moment needs at this lever arm.
    pub fn tie_steel(&self, moment: Moment, arm: Length) -> Area {
        (moment / (self.design_stress() * arm)).named(
            "As,req",
            Measure::SteelArea,
            "Steel required at a deep beam's lever arm",
        )
    }

    /// The moment that steel carries at that lever arm.
    pub fn tie_moment(&self, steel: Area, arm: Length) -> Moment {
        (steel * self.design_stress() * arm).named("Mz", Measure::Moment, "Capacity at a deep beam's lever arm")
    }

    /// The most shear that a deep beam may take, whatever its steel.
    pub fn greatest_deep_shear(&self, web: &Web) -> Force {
        let shear = self.concrete_factor() * self.code.pick(0.83, 10.0) * self.root_fc * web.width * web.d;
        shear
            .named("V,max", Measure::Force, "Most shear that a deep beam may take")
            .cite(self.code.clause(Topic::DeepShear))
    }

    /// The share of a beam's reaction that stirrups must hang on its girder. `rise` is from the girder's soffit up to the beam's.
    pub fn hung_share(&self, web: &Web, reaction: Force, rise: Length, girder_depth: Length) -> Ratio {
        let clause = self.code.clause(Topic::Hangers);
        let named = |share: Ratio| share.named("kh", Measure::Number, "Share of the reaction to hang up").cite(clause);
        if rise.get() < -1e-6 {
            return named(ratio(1.0)).note(|_| "the beam hangs deeper than its girder");
        }
        let factor = if self.code.is_working_stress() { 0.55 } else { 1.0 };
        let slight = factor * self.roots(0.25, 3.0) * web.width * web.d;
        if slight.exceeds(reaction) || !girder_depth.exceeds(2.0 * rise) {
            return Ratio::ZERO;
        }
        named(1.0 - rise / girder_depth).note(|_| "by the formula of CSA A23.3 11.2.12")
    }

    /// The area of the legs that hang up a force.
    pub fn hanger_steel(&self, force: Force) -> Area {
        (force / (self.shear_phi() * self.stirrup_stress()))
            .named("Ah", Measure::SteelArea, "Legs of the hanger stirrups")
            .cite(self.code.clause(Topic::Hangers))
    }
}
