//! Flexure by working stress design.

use super::{Materials, Profile, Topic};
use crate::units::{Area, Length, Measure, Moment, MomentPerWidth, Ratio};

impl Materials {
    /// The neutral axis depth over d when concrete and steel reach their allowable stresses together.
    pub(super) fn balanced_k(&self) -> Ratio {
        let k = self.n * self.allowable_fc / (self.n * self.allowable_fc + self.allowable_fs);
        k.named("k", Measure::Number, "Depth of the neutral axis over d, balanced")
            .cite(self.code.clause(Topic::ElasticSection))
    }

    fn lever_arm(k: Ratio) -> Ratio {
        (1.0 - k / 3.0).named("j", Measure::Number, "Lever arm over d")
    }

    /// The effective depth at which a slab's moment is balanced.
    pub fn balanced_depth(&self, moment: MomentPerWidth) -> Length {
        let k = self.balanced_k();
        let resistance =
            (self.allowable_fc * k * Self::lever_arm(k) / 2.0).named("R", Measure::Stress, "Coefficient of resistance");
        (moment / resistance).sqrt().named("d,req", Measure::Size, "Effective depth of a balanced design")
    }

    /// None where the concrete would be overstressed.
    pub(super) fn steel_by_working_stress(&self, moment: Moment, profile: &Profile, d: Length) -> Option<Area> {
        let steel = moment / (self.allowable_fs * Self::lever_arm(self.balanced_k()) * d);
        (moment.is_zero() || !moment.exceeds(self.allowable_moment(steel.plain(), profile, d.plain()))).then_some(steel)
    }

    /// The moment at which the steel or the concrete first reaches its allowable stress.
    pub(super) fn allowable_moment(&self, steel: Area, profile: &Profile, d: Length) -> Moment {
        let (kd, inertia) = self.cracked(steel, profile, d);
        let (by_steel, by_concrete) = if profile.flange.is_some_and(|flange| kd > flange.thickness) {
            (self.allowable_fs * inertia / (self.n * (d - kd)), self.allowable_fc * inertia / kd)
        } else {
            let k = (kd / d).named("k", Measure::Number, "Depth of the neutral axis over d, with the steel provided");
            let j = Self::lever_arm(k);
            (steel * self.allowable_fs * j * d, self.allowable_fc * k * j * profile.width * d.squared() / 2.0)
        };
        let measure = profile.scale.of(Measure::Moment);
        let by_steel = by_steel.named("Ms", measure, "Moment at the steel's allowable stress");
        let by_concrete = by_concrete.named("Mc", measure, "Moment at the concrete's allowable stress");
        by_steel.min(by_concrete).named("Mr", measure, "Allowable moment").cite(self.code.clause(Topic::ElasticSection))
    }
}
