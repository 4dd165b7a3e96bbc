//! Torsion in solid beams, as a space truss whose struts lie at 45°.
//!
//! Working stress design takes 55% of the concrete's limits, as it does in shear, and the steel at its allowable stress.

use super::{Code, Generation, Materials, Profile, Topic, Web};
use crate::units::{Area, Bar, Force, Length, Measure, Moment, Ratio, Stress, Volume};

/// The outside of a section in torsion.
#[derive(Clone, Copy, Debug)]
pub struct Outline {
    pub area: Area,
    pub perimeter: Length,
}

/// The center line of a closed stirrup.
#[derive(Clone, Copy, Debug)]
pub struct Hoop {
    pub width: Length,
    pub height: Length,
    pub area: Area,
    pub perimeter: Length,
}

impl Outline {
    /// With the flanges, unless they lower Acp²/pcp.
    pub fn new(code: Code, profile: &Profile, depth: Length) -> Self {
        let web = profile.web();
        let bare = Self { area: web * depth, perimeter: 2.0 * (web + depth) };
        let flanged = profile.flange.map(|flange| Self {
            area: web * depth + (profile.width - web) * flange.thickness,
            perimeter: 2.0 * (profile.width + depth),
        });
        let outline = flanged.filter(|flanged| flanged.modulus() > bare.modulus()).unwrap_or(bare);
        let area = outline.area.named("Acp", Measure::SteelArea, "Area of the section in torsion");
        Self {
            area: area.cite(code.clause(Topic::TorsionFlanges)),
            perimeter: outline.perimeter.named("pcp", Measure::Size, "Perimeter of the section in torsion"),
        }
    }

    /// Acp²/pcp.
    pub fn modulus(&self) -> Volume {
        self.area.squared() / self.perimeter
    }
}

impl Hoop {
    /// In a beam of this width and depth.
    pub fn new(width: Length, depth: Length, cover: Length, stirrup: Bar) -> Self {
        let cover = cover.named("cc", Measure::Size, "Cover");
        let diameter = stirrup.diameter().named("ds", Measure::Size, "Diameter of the stirrups");
        let inside = |size: Length| (size - 2.0 * cover - diameter).or_greater(diameter);
        let width = inside(width).named("xo", Measure::Size, "Width of the stirrup's center line");
        let height = inside(depth).named("yo", Measure::Size, "Height of the stirrup's center line");
        Self {
            width,
            height,
            area: (width * height).named("Aoh", Measure::SteelArea, "Area within the stirrup's center line"),
            perimeter: (2.0 * (width + height)).named("ph", Measure::Size, "Perimeter of the stirrup's center line"),
        }
    }
}

impl Code {
    /// Whether it asks for steel against a torque that only the slab's turning causes. ACI 318-63 asks only for closed stirrups.
    pub fn has_compatibility_torsion(self) -> bool {
        self.generation() != Generation::Of1963
    }

    /// How far apart the long bars may lie around the stirrup.
    pub fn greatest_torsion_bar_spacing(self) -> Length {
        self.length(300.0, 12.0)
    }

    /// The greatest spacing of closed stirrups. No long bar may be thinner than 0.042 of it.
    pub fn greatest_hoop_spacing(self, hoop: &Hoop, thinnest: Bar) -> Length {
        let diameter = thinnest.diameter().named("db", Measure::Size, "Diameter of the thinnest long bar");
        let spacing = (hoop.perimeter / 8.0).min(self.length(300.0, 12.0)).min(diameter / 0.042);
        spacing
            .named("s,max", Measure::Size, "Greatest spacing of stirrups in torsion")
            .cite(self.clause(Topic::TorsionSpacing))
    }
}

impl Materials {
    /// φ, or the share of the concrete's strength that working stress allows.
    pub(super) fn concrete_factor(&self) -> Ratio {
        if self.code.is_working_stress() { Ratio::new(0.55) } else { self.shear_phi() }
    }

    /// φTth.
    pub fn negligible_torque(&self, outline: &Outline) -> Moment {
        let torque = self.concrete_factor() * self.roots(0.083, 1.0) * outline.modulus();
        let symbol = if self.code.is_working_stress() { "Tth" } else { "φTth" };
        torque.named(symbol, Measure::Moment, "Torque that may be neglected").cite(self.code.clause(Topic::Torsion))
    }

    /// φTcr.
    pub fn cracking_torque(&self, outline: &Outline) -> Moment {
        let torque = self.concrete_factor() * self.roots(0.33, 4.0) * outline.modulus();
        let symbol = if self.code.is_working_stress() { "Tcr" } else { "φTcr" };
        torque
            .named(symbol, Measure::Moment, "Torque that cracks the beam")
            .cite(self.code.clause(Topic::CrackingTorque))
    }

    /// The stress from shear and torsion together, which the size of the section must suit.
    pub fn torsion_stress(&self, web: &Web, hoop: &Hoop, shear: Force, torque: Moment) -> Stress {
        let of_shear = (shear / (web.width * web.d)).named("vs", Measure::Stress, "Stress from shear");
        let of_torque = torque * hoop.perimeter / (1.7 * hoop.area.squared());
        let of_torque = of_torque.named("vt", Measure::Stress, "Stress from torsion");
        let stress = of_shear.hypot(of_torque).named("vu", Measure::Stress, "Stress from shear and torsion together");
        stress.cite(self.code.clause(Topic::TorsionLimit))
    }

    pub fn greatest_torsion_stress(&self, web: &Web) -> Stress {
        let shear = self.concrete_shear(web, true) + self.greatest_stirrup_shear(web);
        (self.shear_phi() * shear / (web.width * web.d))
            .named("v,max", Measure::Stress, "Most that the section may take")
            .cite(self.code.clause(Topic::TorsionLimit))
    }

    /// At/s, for one leg.
    pub fn torsion_stirrups(&self, torque: Moment, hoop: &Hoop) -> Length {
        let enclosed = (0.85 * hoop.area).named("Ao", Measure::SteelArea, "Area within the flow of shear");
        (torque / (2.0 * self.shear_phi() * enclosed * self.stirrup_stress()))
            .named("At/s", Measure::SteelPerWidth, "One leg of the stirrups, for torsion")
            .cite(self.code.clause(Topic::TorsionStirrups))
    }

    /// Aℓ. The long bars are of the stirrups' steel, and have the same cap on their stress.
    pub fn torsion_steel(&self, stirrups: Length, hoop: &Hoop) -> Area {
        (stirrups * hoop.perimeter)
            .named("Aℓ", Measure::SteelArea, "Long bars, for torsion")
            .cite(self.code.clause(Topic::TorsionSteel))
    }

    /// The least Aℓ for bars that run the whole span. It grows as the torque falls, so it is taken at the threshold.
    pub fn least_torsion_steel(&self, outline: &Outline, hoop: &Hoop, web: Length) -> Area {
        let code = self.code;
        let fy = self.fy.min(code.stress(420.0, 60_000.0));
        let at_threshold = self.torsion_stirrups(self.negligible_torque(outline), hoop);
        let at_threshold = at_threshold.note(|_| "where the torque has fallen to the threshold");
        let stirrups = at_threshold.max(code.stress(0.175, 25.0) * web / fy);
        let steel = code.pick(0.42, 5.0) * self.root_fc * outline.area / fy - stirrups * hoop.perimeter;
        steel
            .or_greater(Area::ZERO)
            .named("Aℓ,min", Measure::SteelArea, "Minimum long bars in torsion")
            .cite(code.clause(Topic::MinTorsionSteel))
    }
}
