//! One-way shear, with and without stirrups.

use super::{Edition, Generation, Materials, Topic};
use crate::units::{Area, Force, Length, Measure, Ratio, Scale, Stress, ratio};

/// A section in shear.
#[derive(Clone, Copy, Debug)]
pub struct Web {
    pub scale: Scale,
    pub width: Length,
    pub d: Length,
    /// The tension steel.
    pub steel: Area,
    /// Whether it is made of ribs that meet the code's limits for joists.
    pub is_joist: bool,
}

impl Materials {
    /// φ for shear; 1 under working stress.
    pub fn shear_phi(&self) -> Ratio {
        let phi = match self.code.generation() {
            _ if self.code.is_working_stress() => return ratio(1.0),
            Generation::Of1963 => 0.85,
            _ => 0.75,
        };
        ratio(phi).named("φ", Measure::Number, "Strength reduction factor for shear").cite(self.code.clause(Topic::Phi))
    }

    /// λs, which is 1 before 2019.
    pub fn size_effect(&self, d: Length) -> Ratio {
        if self.code.generation() != Generation::Of2019 {
            return ratio(1.0);
        }
        let factor = (2.0 / (1.0 + d / self.code.length(250.0, 10.0))).sqrt().min(ratio(1.0));
        factor.named("λs", Measure::Number, "Size effect").cite(self.code.clause(Topic::SizeEffect))
    }

    /// A multiple of λ√f'c: the first in SI, the second in inch-pound units.
    pub(super) fn roots(&self, si: f64, us: f64) -> Stress {
        self.code.pick(si, us) * self.lambda * self.root_fc
    }

    /// The concrete's share Vc, without φ. `has_stirrups` means at least the minimum.
    pub fn concrete_shear(&self, web: &Web, has_stirrups: bool) -> Force {
        let code = self.code;
        let mut stress = if code.is_working_stress() {
            self.roots(0.091, 1.1)
        } else if code.generation() == Generation::Of2019 && !has_stirrups {
            let steel_ratio = (web.steel / (web.width * web.d)).named("ρw", Measure::Number, "Ratio of tension steel");
            let stress =
                code.pick(0.66, 8.0) * self.size_effect(web.d) * self.lambda * steel_ratio.cbrt() * self.root_fc;
            let stress = stress.min(self.roots(0.42, 5.0));
            if code.edition == Edition::Aci25 { stress.max(self.roots(0.083, 1.0)) } else { stress }
        } else {
            self.roots(0.17, 2.0)
        };
        if web.is_joist {
            stress = 1.1
                * stress.named(
                    "vc",
                    Measure::Stress,
                    "Shear stress that the concrete resists, before the 10% for joists",
                );
        }
        let title = if has_stirrups {
            "Shear that the concrete resists beside stirrups"
        } else {
            "Shear that the concrete resists alone"
        };
        let topic = if code.is_working_stress() { Topic::Allowable } else { Topic::OneWayShear };
        (stress * web.width * web.d).named("Vc", web.scale.of(Measure::Force), title).cite(code.clause(topic))
    }

    /// The capacity of a section with no stirrups.
    pub fn plain_shear_capacity(&self, web: &Web) -> Force {
        let concrete = self.concrete_shear(web, false);
        if self.code.is_working_stress() {
            return concrete;
        }
        (self.shear_phi() * concrete).named("φVc", web.scale.of(Measure::Force), "Design strength in shear")
    }

    /// The shear above which a beam of this overall depth needs stirrups. `slab` is the thickness cast with it.
    pub fn stirrup_threshold(&self, web: &Web, depth: Length, slab: Length) -> Force {
        let (code, plain) = (self.code, self.plain_shear_capacity(web));
        let with_slab = (2.5 * slab).or_greater(web.width / 2.0).or_lesser(code.length(600.0, 24.0));
        let is_shallow = !depth.exceeds(code.length(250.0, 10.0)) || (!slab.is_zero() && !depth.exceeds(with_slab));
        let threshold = match code.generation() {
            _ if is_shallow => plain,
            Generation::Of1963 => plain,
            Generation::Of2011 => 0.5 * plain,
            Generation::Of2019 => (self.shear_phi() * self.roots(0.083, 1.0) * web.width * web.d).min(plain),
        };
        threshold
            .named("V,0", Measure::Force, "Shear above which stirrups are needed")
            .cite(code.clause(Topic::StirrupsNeeded))
    }

    /// The stress that stirrups and studs are designed for.
    pub fn stirrup_stress(&self) -> Stress {
        if self.code.is_working_stress() {
            return self.allowable_fs;
        }
        self.fy.min(self.code.stress(420.0, 60_000.0)).named("fyt", Measure::Stress, "Yield strength of shear steel")
    }

    /// The least Av/s.
    pub fn least_stirrups(&self, width: Length) -> Length {
        let code = self.code;
        let fyt = self.fy.or_lesser(code.stress(420.0, 60_000.0));

        let least = match code.generation() {
            Generation::Of1963 => 0.0015 * width,
            _ => (code.pick(0.062, 0.75) * self.root).max(code.stress(0.35, 50.0)) * width / fyt,
        };
        let topic = if code.generation() == Generation::Of1963 { Topic::StirrupsNeeded } else { Topic::MinStirrups };
        least.named("Av,min/s", Measure::SteelPerWidth, "Minimum stirrups").cite(code.clause(topic))
    }

    /// The most that stirrups may add, Vs,max.
    pub fn greatest_stirrup_shear(&self, web: &Web) -> Force {
        // Working stress allows 5√f'c in all, of which the concrete takes 1.1.
        let factor = if self.code.is_working_stress() { self.code.pick(0.324, 3.9) } else { self.code.pick(0.66, 8.0) };
        let shear = factor * self.root_fc * web.width * web.d;
        shear.named("Vs,max", Measure::Force, "Most that stirrups may carry").cite(self.code.clause(Topic::ShearCap))
    }

    /// The greatest spacing along the beam where stirrups carry `shear`, and that of their legs across it, if it is limited.
    pub fn greatest_stirrup_spacing(&self, web: &Web, shear: Force) -> (Length, Option<Length>) {
        let code = self.code;
        let is_heavy = shear.exceeds(self.greatest_stirrup_shear(web) / 2.0);
        let (parts, most) = if is_heavy { (4.0, code.length(300.0, 12.0)) } else { (2.0, code.length(600.0, 24.0)) };
        let along = (web.d / parts).min(most).named("s,max", Measure::Size, "Greatest spacing of stirrups");
        let across = (code.generation() == Generation::Of2019).then(|| (2.0 * web.d / parts).min(most));
        (along.cite(code.clause(Topic::StirrupSpacing)), across)
    }
}
