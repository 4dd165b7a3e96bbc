//! The strength of a section in bending, and the steel that a moment needs.

use super::{Code, Generation, Materials, Topic};
use crate::units::{Area, Inertia, Length, Measure, Moment, Ratio, Scale, Stress, ratio};

/// The concrete's strain when it crushes.
pub(super) const CRUSHING: f64 = 0.003;
pub(super) const PHI: f64 = 0.9;

/// The shape of a section, from its compression face down.
#[derive(Clone, Copy, Debug)]
pub struct Profile {
    pub scale: Scale,
    /// The width of the compression face.
    pub width: Length,
    pub flange: Option<Flange>,
}

/// Where a T or L section narrows to its web.
#[derive(Clone, Copy, Debug)]
pub struct Flange {
    pub thickness: Length,
    pub web: Length,
}

impl Profile {
    pub fn rectangle(scale: Scale, width: Length) -> Self {
        Self { scale, width, flange: None }
    }

    pub fn web(&self) -> Length {
        self.flange.map_or(self.width, |flange| flange.web)
    }

    /// The uncracked inertia over `height`, and the centroid's distance from the compression face.
    pub fn gross(&self, height: Length) -> (Inertia, Length) {
        let Some(Flange { thickness, web }) = self.flange else {
            return (self.width * height.cubed() / 12.0, height / 2.0);
        };
        let (wings, stem) = ((self.width - web) * thickness, web * height);
        let centroid = ((wings * thickness + stem * height) / (2.0 * (wings + stem))).named(
            "y",
            Measure::Size,
            "Depth of the centroid",
        );
        let own = (wings * thickness.squared() + stem * height.squared()) / 12.0;
        (own + wings * (centroid - thickness / 2.0).squared() + stem * (height / 2.0 - centroid).squared(), centroid)
    }
}

/// What a section with its steel can carry.
#[derive(Clone, Copy, Debug)]
pub struct Strength {
    /// With φ, or at the allowable stresses.
    pub capacity: Moment,
    /// The neutral axis depth over the greatest that the code allows.
    pub brittleness: f64,
}

/// The steel's strains that the rules on ductility turn on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strains {
    yielding: Ratio,
    /// From this, φ is 0.9.
    pub(super) controlled: Ratio,
    /// The least that the steel must reach before the concrete crushes.
    pub(super) least: f64,
}

impl Strains {
    pub(super) fn new(code: Code, fy: Stress, es: Stress) -> Self {
        let yielding = if code.is_grade_420(fy) { ratio(0.002) } else { fy / es };
        let yielding = yielding.named("εty", Measure::Number, "Yield strain of the steel");
        let controlled = match code.generation() {
            // Three quarters of the balanced steel ratio.
            Generation::Of1963 => ratio((CRUSHING + fy.get() / es.get()) / 0.75 - CRUSHING),
            Generation::Of2011 => ratio(0.005),
            Generation::Of2019 => yielding + CRUSHING,
        };
        Self {
            yielding,
            controlled,
            least: if code.generation() == Generation::Of2011 { 0.004 } else { controlled.get() },
        }
    }
}

impl Materials {
    pub(super) fn phi(&self, strain: Ratio) -> Ratio {
        let limit = self.strains.controlled;
        let phi = if self.code.generation() == Generation::Of1963 || !limit.exceeds(strain) {
            ratio(PHI)
        } else {
            let yielding = self.strains.yielding;
            (0.65 + 0.25 * (strain - yielding) / (limit - yielding)).max(ratio(0.65))
        };
        phi.named("φ", Measure::Number, "Strength reduction factor for flexure")
            .using(strain)
            .cite(self.code.clause(Topic::Phi))
    }

    /// The steel that puts the neutral axis where the steel at `d` has this strain.
    fn steel_at(&self, strain: f64, profile: &Profile, d: Length) -> Area {
        let a = self.beta1 * d * (CRUSHING / (CRUSHING + strain));
        let pressed = match profile.flange {
            Some(flange) if a > flange.thickness => (profile.width - flange.web) * flange.thickness + flange.web * a,
            _ => profile.width * a,
        };
        0.85 * self.fc * pressed / self.fy
    }

    /// The steel that `moment`, which is not negative, needs by strength alone. None if the section is too small for it.
    pub fn required_steel(&self, moment: Moment, profile: &Profile, d: Length) -> Option<Area> {
        let (steel, topic) = match self.code.is_working_stress() {
            true => (self.steel_by_working_stress(moment, profile, d)?, Topic::ElasticSection),
            false => (self.steel_by_strength(moment, profile, d)?, Topic::StressBlock),
        };
        Some(
            steel
                .named("As,req", profile.scale.of(Measure::SteelArea), "Steel required by strength")
                .cite(self.code.clause(topic)),
        )
    }

    fn steel_by_strength(&self, moment: Moment, profile: &Profile, d: Length) -> Option<Area> {
        let phi = ratio(PHI)
            .named("φ", Measure::Number, "Strength reduction factor, tension-controlled")
            .cite(self.code.clause(Topic::Phi));
        let in_rectangle = |moment: Moment, width: Length| {
            let resistance = (moment / (phi * width * d.squared())).named("Rn", Measure::Stress, "Resistance needed");
            let rest = 1.0 - 2.0 * resistance / (0.85 * self.fc);
            (rest.get() >= 0.0).then(|| 0.85 * self.fc * width * d * (1.0 - rest.sqrt()) / self.fy)
        };
        let mut steel = in_rectangle(moment, profile.width)?;
        let reaches_web = |flange: &Flange| steel * self.fy > 0.85 * self.fc * profile.width * flange.thickness;
        if let Some(flange) = profile.flange.filter(reaches_web) {
            let wings = self.steel_for_wings(profile, flange);
            steel = wings + in_rectangle(moment - phi * wings * self.fy * (d - flange.thickness / 2.0), flange.web)?;
        }
        if steel.exceeds(self.steel_at(self.strains.controlled.get(), profile, d.plain())) {
            return self.steel_in_transition(moment, profile, d);
        }
        Some(steel)
    }

    fn steel_for_wings(&self, profile: &Profile, flange: Flange) -> Area {
        let steel = 0.85 * self.fc * (profile.width - flange.web) * flange.thickness / self.fy;
        steel.named("Asf", profile.scale.of(Measure::SteelArea), "Steel that balances the flange's overhangs")
    }

    /// Between the least strain and 0.005, φ = p + q·d/c, which makes φMn = Mu a quadratic in c/d.
    fn steel_in_transition(&self, moment: Moment, profile: &Profile, d: Length) -> Option<Area> {
        let (yielding, beta1) = (self.strains.yielding.get(), self.beta1.get());
        let slope = 0.25 / (self.strains.controlled.get() - yielding);
        let (p, q) = (0.65 - slope * (CRUSHING + yielding), slope * CRUSHING);
        let demand = (moment / (0.85 * self.fc * self.beta1 * profile.width * d.squared())).get();
        let (a, b, c) = (p * beta1 / 2.0, q * beta1 / 2.0 - p, demand - q);
        let depth = 2.0 * c / (-b + (b * b - 4.0 * a * c).sqrt());
        let range = [self.strains.controlled.get(), self.strains.least].map(|strain| CRUSHING / (CRUSHING + strain));
        let in_flange = profile.flange.is_none_or(|flange| beta1 * depth * d.get() <= flange.thickness.get());
        (in_flange && depth >= range[0] && depth <= range[1]).then(|| {
            let depth = ratio(depth).named("c/d", Measure::Number, "Depth of the neutral axis").using(moment);
            let depth = depth.note(|_| "the root of φMn = Mu, with φ under 0.9 since the strain is under 0.005");
            0.85 * self.fc * profile.width * self.beta1 * depth * d / self.fy
        })
    }

    /// The strength with `steel` at `d`. The strain limit applies to the outermost layer, at `dt`.
    pub fn strength(&self, steel: Area, profile: &Profile, d: Length, dt: Length) -> Strength {
        if self.code.is_working_stress() {
            return Strength { capacity: self.allowable_moment(steel, profile, d), brittleness: 0.0 };
        }
        // Steel beyond the balanced amount would not yield, and is not counted.
        let balanced = self.steel_at(self.fy.get() / self.es.get(), profile, d.plain()).plain();
        let steel = steel.or_lesser(balanced);
        let block = |steel: Area, width: Length| {
            (steel * self.fy / (0.85 * self.fc * width)).named("a", Measure::Size, "Depth of the stress block")
        };
        let mut a = block(steel, profile.width);
        let mut nominal = steel * self.fy * (d - a / 2.0);
        if let Some(flange) = profile.flange.filter(|flange| a > flange.thickness) {
            let wings = self.steel_for_wings(profile, flange);
            a = block(steel - wings, flange.web);
            nominal = wings * self.fy * (d - flange.thickness / 2.0) + (steel - wings) * self.fy * (d - a / 2.0);
        }
        let c = (a / self.beta1).named("c", Measure::Size, "Depth of the neutral axis");
        let strain = (CRUSHING * (dt - c) / c).named("εt", Measure::Number, "Strain in the steel");
        let capacity =
            (self.phi(strain) * nominal).named("φMn", profile.scale.of(Measure::Moment), "Design strength in flexure");
        let brittleness = c.get() / dt.get() * (CRUSHING + self.strains.least) / CRUSHING;
        Strength { capacity: capacity.cite(self.code.clause(Topic::StressBlock)), brittleness }
    }

    /// The stress that tension steel is designed for: φfy, or its allowable stress.
    pub(super) fn design_stress(&self) -> Stress {
        if self.code.is_working_stress() { self.allowable_fs } else { PHI * self.fy }
    }

    /// The most that a section can carry with tension steel alone.
    pub fn greatest_moment(&self, profile: &Profile, d: Length) -> Moment {
        let title = "Steel of the strongest section allowed";
        let with = |steel: Area| {
            self.strength(steel.named("As,max", profile.scale.of(Measure::SteelArea), title), profile, d, d).capacity
        };
        if self.code.is_working_stress() {
            let k = self.balanced_k();
            return with(k * self.allowable_fc / (2.0 * self.allowable_fs) * profile.width * d);
        }
        let [controlled, least] =
            [self.strains.controlled.get(), self.strains.least].map(|strain| with(self.steel_at(strain, profile, d)));
        controlled.or_greater(least)
    }

    /// The neutral axis depth and the inertia of the cracked elastic section.
    pub fn cracked(&self, steel: Area, profile: &Profile, d: Length) -> (Length, Inertia) {
        let transformed = self.n * steel;
        let axis = |width: Length, wings: Area, lever: Length| {
            let area = transformed + wings;
            let root = ((area / width).squared() + 2.0 * (transformed * d + wings * lever) / width).sqrt();
            (root - area / width).named("kd", Measure::Size, "Depth of the elastic neutral axis")
        };
        let mut kd = axis(profile.width, Area::ZERO, Length::ZERO);
        let mut concrete = profile.width * kd.cubed() / 3.0;
        if let Some(Flange { thickness, web }) = profile.flange.filter(|flange| kd > flange.thickness) {
            kd = axis(web, (profile.width - web) * thickness, thickness / 2.0);
            concrete = (profile.width * kd.cubed() - (profile.width - web) * (kd - thickness).cubed()) / 3.0;
        }
        let inertia = concrete + transformed * (d - kd).squared();
        (kd, inertia.named("Icr", profile.scale.of(Measure::Inertia), "Inertia of the cracked section"))
    }
}
