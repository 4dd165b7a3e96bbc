//! Cracked stiffness, creep and the limits on deflection.

use super::{Code, Edition, Generation, Materials, Topic};
use crate::units::{Inertia, Length, Measure, Moment, Ratio, Scale, ratio};

impl Materials {
    /// The materials of a slab with no beams between its columns, for which ACI 318-19 8.3.1.1 lowers fr under steel above its table.
    pub fn for_flat_slab(self) -> Self {
        let code = self.code;
        if code.edition != Edition::Aci19 || !self.fy.exceeds(code.stress(550.0, 80_000.0)) {
            return self;
        }
        let fr = (self.fr * code.pick(0.41 / 0.62, 5.0 / 7.5)).named(
            "fr",
            Measure::Stress,
            "Modulus of rupture, lowered for high-strength steel",
        );
        Self { fr: fr.cite(code.clause(Topic::FlatThickness)), ..self }
    }

    /// Whether deflections must be computed however thick the member is, as ACI 318-63 1507 asks of strength design.
    pub fn must_compute_deflection(&self, steel_ratio: Ratio) -> bool {
        let is_1963 = self.code.generation() == Generation::Of1963 && !self.code.is_working_stress();
        is_1963
            && (self.fy.exceeds(self.code.stress(275.0, 40_000.0))
                || steel_ratio.get() > 0.18 * self.fc.get() / self.fy.get())
    }

    /// The moment that cracks a section whose tension face lies `fiber` from its centroid.
    pub fn cracking_moment(&self, scale: Scale, gross: Inertia, fiber: Length) -> Moment {
        (self.fr * gross / fiber)
            .named("Mcr", scale.of(Measure::Moment), "Cracking moment")
            .cite(self.code.clause(Topic::EffectiveInertia))
    }

    /// Branson's effective inertia to 2014, and Bischoff's from 2019. `cracked` is found only if the section cracks.
    pub fn effective_inertia(
        &self,
        scale: Scale,
        moment: Moment,
        cracking: Moment,
        gross: Inertia,
        cracked: impl FnOnce() -> Inertia,
    ) -> Inertia {
        let is_bischoff = self.code.generation() == Generation::Of2019;
        let onset = if is_bischoff { 2.0 * cracking / 3.0 } else { cracking };
        let named = |inertia: Inertia| {
            inertia
                .named("Ie", scale.of(Measure::Inertia), "Effective inertia")
                .cite(self.code.clause(Topic::EffectiveInertia))
        };
        if !moment.exceeds(onset) {
            return named(gross).using(moment).using(cracking).note(|_| "the section does not crack");
        }
        let (share, cracked) = (onset / moment, cracked());
        let inertia = match is_bischoff {
            true => cracked / (1.0 - share.squared() * (1.0 - cracked / gross)),
            false => share.cubed() * gross + (1.0 - share.cubed()) * cracked,
        };
        named(inertia.or_lesser(gross))
    }
}

impl Code {
    /// The multiplier for five years or more. `compression` is ρ', the ratio of compression steel.
    pub fn creep_factor(self, compression: Ratio) -> Ratio {
        (2.0 / (1.0 + 50.0 * compression))
            .named("λΔ", Measure::Number, "Multiplier for creep and shrinkage, five years or more")
            .cite(self.clause(Topic::LongTerm))
    }

    /// The share of the live load that creeps. BNBC 2020 2.7.5 takes at least half.
    pub fn sustained_share(self, stated: Ratio) -> Ratio {
        let share = if self.edition == Edition::Bnbc2020 { stated.or_greater(ratio(0.5)) } else { stated };
        if share.is_zero() { share } else { share.named("ψ", Measure::Number, "Sustained share of the live load") }
    }

    /// The limit on immediate live deflection, and the one on all that follows the fixing of finishes.
    pub fn deflection_limits(
        self,
        span: Length,
        is_cantilever: bool,
        is_roof: bool,
        has_partitions: bool,
    ) -> [Length; 2] {
        let span = if is_cantilever && self.edition == Edition::Aci25 { 2.0 * span } else { span };
        let live =
            (span / if is_roof { 180.0 } else { 360.0 }).named("δL,lim", Measure::Size, "Limit on live deflection");
        let later = (span / if has_partitions { 480.0 } else { 240.0 }).named(
            "δ,lim",
            Measure::Size,
            "Limit on deflection after attachment",
        );
        [live, later].map(|limit| limit.cite(self.clause(Topic::DeflectionLimits)))
    }
}
