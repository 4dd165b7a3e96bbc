//! Concrete and steel, and the properties that the code derives from them.

use super::flexure::Strains;
use super::{Code, Edition, Generation, Topic};
use crate::units::{Length, Measure, Ratio, Stress, UnitWeight, ratio};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Concrete {
    pub fc: Stress,
    pub weight: UnitWeight,
    pub aggregate: Aggregate,
    pub ec: Option<Stress>,
    pub poisson: Ratio,
    /// The allowable stress in bending.
    pub allowable: Option<Stress>,
    /// The modular ratio for working stress.
    pub n: Option<Ratio>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aggregate {
    Normal,
    SandLightweight,
    AllLightweight,
    Brick,
}

impl Aggregate {
    pub const ALL: [Self; 4] = [Self::Normal, Self::SandLightweight, Self::AllLightweight, Self::Brick];

    pub fn word(self) -> &'static str {
        ["normal", "sand-lightweight", "all-lightweight", "brick"][self as usize]
    }

    pub fn is_lightweight(self) -> bool {
        matches!(self, Self::SandLightweight | Self::AllLightweight)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Steel {
    pub fy: Stress,
    pub allowable: Option<Stress>,
}

/// A floor's code and materials, each property with its working. The provisions are its methods.
#[derive(Clone, Copy, Debug)]
pub struct Materials {
    pub code: Code,
    pub aggregate: Aggregate,
    pub fc: Stress,
    pub fy: Stress,
    pub weight: UnitWeight,
    /// √f'c, as a stress, within the cap that shear and development put on it.
    pub root_fc: Stress,
    /// The same without the cap.
    pub(super) root: Stress,
    pub(super) strains: Strains,
    pub lambda: Ratio,
    pub beta1: Ratio,
    pub ec: Stress,
    pub es: Stress,
    /// The modulus of rupture.
    pub fr: Stress,
    /// The modular ratio: rounded for working stress, exact for deflection.
    pub n: Ratio,
    /// The allowable stresses of working stress design, in concrete and in steel.
    pub allowable_fc: Stress,
    pub allowable_fs: Stress,
}

impl Code {
    pub fn least_fc(self) -> Stress {
        if self.generation() == Generation::Of1963 { self.stress(13.0, 2000.0) } else { self.stress(17.0, 2500.0) }
    }

    pub fn greatest_fy(self) -> Stress {
        match self.generation() {
            Generation::Of1963 => self.stress(520.0, 75_000.0),
            Generation::Of2011 => self.stress(550.0, 80_000.0),
            Generation::Of2019 => self.stress(690.0, 100_000.0),
        }
    }

    /// The least cover of a slab not exposed to weather or soil.
    pub fn slab_cover(self) -> Length {
        self.length(20.0, 0.75)
    }

    /// The least cover to a beam's stirrups, not exposed to weather or soil.
    pub fn beam_cover(self) -> Length {
        self.length(40.0, 1.5)
    }

    /// Concrete's unit weight as the number that the empirical formulas take: kg/m³ or pcf.
    pub(super) fn density(self, weight: UnitWeight) -> Ratio {
        let unit = self.pick(Measure::MassPerVolume, Measure::UnitWeight).unit(self.constants).1;
        ratio(weight.get() / unit).named("wc", Measure::Number, self.pick("Density in kg/m³", "Density in pcf"))
    }

    /// √f'c as a step of the working, without the cap that shear puts on it.
    pub(super) fn root(self, fc: Stress) -> Stress {
        fc.root(self.constants).named("√f'c", Measure::Stress, "Root of the concrete's strength").using(fc)
    }

    /// The modulus of elasticity of concrete of strength `fc`, whatever `ec` the file states.
    pub fn modulus(self, concrete: &Concrete, fc: Stress) -> Stress {
        let root = self.root(fc);
        let modulus = match concrete.aggregate {
            Aggregate::Normal => self.pick(4700.0, 57_000.0) * root,
            Aggregate::Brick => self.pick(3750.0, 45_000.0) * root,
            _ => self.pick(0.043, 33.0) * self.density(concrete.weight).powf(1.5) * root,
        };
        let modulus = modulus.named("Ec", Measure::Stress, "Modulus of the concrete");
        if concrete.aggregate == Aggregate::Brick {
            modulus.cite("BNBC 2020 5.13.2.2")
        } else {
            modulus.cite(self.clause(Topic::Modulus))
        }
    }

    fn beta1(self, fc: Stress) -> Ratio {
        let (knee, step) = (self.stress(28.0, 4000.0), self.stress(7.0, 1000.0));
        let ends_at_55 = matches!(self.edition, Edition::Aci14 | Edition::Aci19 | Edition::Aci25 | Edition::Nscp2015);
        let beta1 = match () {
            _ if !fc.exceeds(knee) => ratio(0.85),
            _ if ends_at_55 && !self.stress(55.0, 8000.0).exceeds(fc) => ratio(0.65),
            _ => (0.85 - 0.05 * (fc - knee) / step).max(ratio(0.65)),
        };
        beta1
            .named("β1", Measure::Number, "Depth of the stress block over that of the neutral axis")
            .cite(self.clause(Topic::Beta1))
    }

    fn allowable_steel(self, fy: Stress) -> Stress {
        let high = !self.stress(420.0, 60_000.0).exceeds(fy);
        let stress = match self.edition {
            Edition::Bnbc2020 if high => self.stress(165.0, 24_000.0),
            Edition::Bnbc2020 if !fy.exceeds(self.stress(275.0, 39_900.0)) => self.stress(125.0, 18_000.0),
            Edition::Bnbc2020 => self.stress(138.0, 20_000.0),
            _ if high => self.stress(170.0, 24_000.0),
            // Structural grade, of 33,000 psi.
            Edition::Aci63 if fy < self.stress(275.0, 39_800.0) => self.stress(125.0, 18_000.0),
            _ => self.stress(140.0, 20_000.0),
        };
        stress
            .named("fs", Measure::Stress, "Allowable stress in the steel")
            .cite(self.clause(Topic::AllowableSteel))
            .using(fy)
    }

    /// 60 ksi, 414 and 415 MPa are sold as the same grade as 420 MPa.
    pub(super) fn is_grade_420(self, fy: Stress) -> bool {
        !Stress::new(413e6).exceeds(fy) && !fy.exceeds(Stress::new(420e6))
    }

    fn modular_ratio(self, concrete: &Concrete, es: Stress, ec: Stress, root: Stress) -> Ratio {
        if !self.is_working_stress() {
            return (es / ec).named("n", Measure::Number, "Modular ratio");
        }
        if let Some(n) = concrete.n {
            return n.named("n", Measure::Number, "Modular ratio, as given");
        }
        // The 1963 edition takes normal concrete at 145 pcf.
        let is_1963 =
            self.edition == Edition::Aci63 && concrete.ec.is_none() && concrete.aggregate == Aggregate::Normal;
        let ec = if is_1963 { 33.0 * ratio(145.0).powf(1.5) * root } else { ec };
        let exact = (es / ec).named("Es/Ec", Measure::Number, "Ratio of the moduli");
        let n = ratio(exact.get().round().max(6.0)).named("n", Measure::Number, "Modular ratio");
        n.using(exact).note(|_| "the nearest whole number, and at least 6").cite(self.clause(Topic::Modulus))
    }
}

impl Materials {
    pub fn new(code: Code, concrete: &Concrete, steel: &Steel) -> Self {
        let fc = concrete.fc.named("f'c", Measure::Stress, "Strength of the concrete");
        let fy = steel.fy.named("fy", Measure::Stress, "Yield strength of the steel");
        let root = code.root(fc);
        let cap = code.stress(8.3, 100.0);
        let capped = || {
            root.min(cap)
                .named("√f'c", Measure::Stress, "The same, as shear may use it")
                .cite(code.clause(Topic::RootCap))
        };
        let lambda = match concrete.aggregate {
            Aggregate::Normal | Aggregate::Brick => 1.0,
            Aggregate::SandLightweight => 0.85,
            Aggregate::AllLightweight => 0.75,
        };
        let lambda = ratio(lambda)
            .named("λ", Measure::Number, "Factor for lightweight concrete")
            .cite(code.clause(Topic::Lambda));
        let given =
            |stress: Option<Stress>, symbol, title| stress.map(|stress| stress.named(symbol, Measure::Stress, title));
        let ec =
            given(concrete.ec, "Ec", "Modulus of the concrete, as given").unwrap_or_else(|| code.modulus(concrete, fc));
        let es = code.stress(200_000.0, 29e6).named("Es", Measure::Stress, "Modulus of the steel");
        let usual_fc = || {
            (0.45 * fc)
                .named("fc", Measure::Stress, "Allowable stress in the concrete")
                .cite(code.clause(Topic::Allowable))
        };
        Self {
            code,
            aggregate: concrete.aggregate,
            fc,
            fy,
            weight: concrete.weight.named("γc", Measure::UnitWeight, "Unit weight of the concrete"),
            root_fc: if root.exceeds(cap) { capped() } else { root },
            root,
            strains: Strains::new(code, fy, es),
            lambda,
            beta1: code.beta1(fc),
            ec,
            es,
            fr: (code.pick(0.62, 7.5) * lambda * root)
                .named("fr", Measure::Stress, "Modulus of rupture")
                .cite(code.clause(Topic::Rupture)),
            n: code.modular_ratio(concrete, es, ec, root),
            allowable_fc: given(concrete.allowable, "fc", "Allowable stress in the concrete, as given")
                .unwrap_or_else(usual_fc),
            allowable_fs: given(steel.allowable, "fs", "Allowable stress in the steel, as given")
                .unwrap_or_else(|| code.allowable_steel(fy)),
        }
    }
}
