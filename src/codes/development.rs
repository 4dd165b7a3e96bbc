//! Development lengths, standard hooks and laps of uncoated deformed bars in tension.
//!
//! ACI 318-63 works with bond stress, so its floors borrow the rules of ACI 318-14.

use super::{Code, Edition, Generation, Materials, Topic};
use crate::units::{Bar, Length, Measure, Ratio, Stress, ratio};

/// What surrounds a bar where it is anchored or lapped.
#[derive(Clone, Copy, Debug)]
pub struct Bond {
    pub bar: Bar,
    /// Center to center; zero for a lone bar.
    pub spacing: Length,
    /// Clear cover to the bar.
    pub cover: Length,
    /// The fresh concrete that is cast under it.
    pub below: Length,
    pub in_stirrups: bool,
    /// The cover beside its hook; None where the concrete goes on.
    pub side_cover: Option<Length>,
    /// Whether its hook lies within a column's bars.
    pub in_column: bool,
}

/// A standard hook.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Hook {
    /// Of 90°.
    Square,
    /// Of 180°.
    Round,
}

/// What a hook is asked for, and what helps it.
#[derive(Clone, Copy, Debug)]
pub struct HookTerms {
    /// The stress to develop.
    pub stress: Stress,
    /// Whether ties enclose it as [`Code::hook_tie_spacing`] and [`Code::least_hook_ties`] ask, and may be counted.
    pub is_tied: bool,
}

impl Bond {
    /// Whether the cover beside its hook is enough for the code to credit.
    pub fn is_well_covered(&self, code: Code) -> bool {
        self.has_side_cover(code.hook_cover())
    }

    fn diameter(&self) -> Length {
        self.bar.diameter().named("db", Measure::Size, "Diameter of the bar")
    }

    /// The factor `with` if a relief holds for this bar, and otherwise `without`.
    fn relief(&self, holds: bool, with: f64, without: f64) -> Ratio {
        ratio(if holds && !is_oversize(self.bar) { with } else { without })
    }

    /// Whether the bars are at least so many diameters apart, center to center.
    fn is_spaced(&self, diameters: f64) -> bool {
        self.spacing.is_zero() || !(diameters * self.bar.diameter()).exceeds(self.spacing)
    }

    fn has_side_cover(&self, least: Length) -> bool {
        self.side_cover.is_none_or(|cover| !least.exceeds(cover))
    }
}

/// Whether a bar is over No. 36 (#11), to which the reliefs for hooks and all laps are limited.
fn is_oversize(bar: Bar) -> bool {
    bar.diameter().get() > 0.0365
}

impl Materials {
    /// A stress over λ√f'c, with the λ of anchorage, which is 0.75 for every lightweight concrete.
    fn bond_ratio(&self, stress: Stress) -> Ratio {
        if !self.aggregate.is_lightweight() {
            return stress / self.root_fc;
        }
        stress
            / (ratio(0.75).named("λ", Measure::Number, "Factor for lightweight concrete, in anchorage") * self.root_fc)
    }

    /// ℓd by the simplified table, before its lower limit.
    fn unlimited_development(&self, bond: &Bond) -> Length {
        let (code, diameter) = (self.code, bond.bar.diameter());
        let is_roomy = !diameter.exceeds(bond.cover) && bond.is_spaced(if bond.in_stirrups { 2.0 } else { 3.0 });
        let is_small = diameter.get() < if code.edition == Edition::Nscp2015 { 0.0202 } else { 0.0192 };
        let divisor = match (is_roomy, is_small) {
            (true, true) => code.pick(2.1, 25.0),
            (true, false) => code.pick(1.7, 20.0),
            (false, true) => code.pick(1.4, 50.0 / 3.0),
            (false, false) => code.pick(1.1, 40.0 / 3.0),
        };
        let position = if bond.below.exceeds(code.length(300.0, 12.0)) { 1.3 } else { 1.0 };
        let grade = match () {
            _ if code.generation() != Generation::Of2019 || self.fy.get() < 420.5e6 => 1.0,
            _ if self.fy.get() < 552e6 => 1.15,
            _ => 1.3,
        };
        diameter * (self.bond_ratio(self.fy) * position * grade / divisor)
    }

    /// ℓd, of a straight bar.
    pub fn development_length(&self, bond: &Bond) -> Length {
        self.unlimited_development(bond).max(self.code.length(300.0, 12.0))
    }

    /// A Class B lap, which serves wherever it lies and however many bars are lapped.
    pub fn lap_length(&self, bond: &Bond) -> Length {
        (1.3 * self.unlimited_development(bond)).max(self.code.length(300.0, 12.0))
    }

    /// ℓdh for fy, with no ties counted.
    pub fn hook_length(&self, bond: &Bond) -> Length {
        self.hook_length_for(bond, HookTerms { stress: self.fy, is_tied: false })
    }

    /// ℓdh, for a hook of 180°, or one of 90° with [`Code::end_cover`] beyond it.
    pub fn hook_length_for(&self, bond: &Bond, terms: HookTerms) -> Length {
        let code = self.code;
        let length = match code.edition {
            Edition::Aci19 => self.hook_of_2019(bond, terms),
            // The formula of 2025 is not confirmed, so that of 2019 stands wherever it is longer.
            Edition::Aci25 => self.hook_of_2019(bond, terms).max(self.hook_of_2025(bond, terms)),
            _ => self.hook_of_2011(bond, terms),
        };
        length
            .max(8.0 * bond.diameter())
            .max(code.length(150.0, 6.0))
            .named("ℓdh", Measure::Size, "Length that the hook needs")
            .cite(code.clause(Topic::Hook))
    }

    fn hook_of_2011(&self, bond: &Bond, terms: HookTerms) -> Length {
        let cover = bond.relief(bond.is_well_covered(self.code), 0.7, 1.0);
        let cover = cover.named("ψc", Measure::Number, "Factor for the cover around the hook");
        let ties = bond.relief(terms.is_tied, 0.8, 1.0).named("ψr", Measure::Number, "Factor for ties");
        self.code.pick(0.24, 0.02) * cover * ties * self.bond_ratio(terms.stress) * bond.diameter()
    }

    fn hook_of_2019(&self, bond: &Bond, terms: HookTerms) -> Length {
        let code = self.code;
        let diameter = bond.diameter();
        let confinement = bond.relief(terms.is_tied || bond.is_spaced(6.0), 1.0, 1.6);
        let confinement = confinement.named("ψr", Measure::Number, "Factor for ties or wide spacing");
        let is_inside = (bond.in_column && bond.is_well_covered(code)) || bond.has_side_cover(6.0 * diameter);
        let location = bond.relief(is_inside, 1.0, 1.25).named("ψo", Measure::Number, "Factor for the side cover");
        let strength = (self.fc / code.stress(105.0, 15_000.0) + 0.6).min(ratio(1.0));
        let strength = strength.named("ψc", Measure::Number, "Factor for the concrete's strength");
        let size = (diameter / code.length(1.0, 1.0)).sqrt();
        confinement * location * strength * self.bond_ratio(terms.stress) * size * diameter / code.pick(23.0, 55.0)
    }

    fn hook_of_2025(&self, bond: &Bond, terms: HookTerms) -> Length {
        let size = match bond.bar.diameter().get() {
            metres if metres < 0.0295 => 1.0,
            metres if metres < 0.0365 => 1.15,
            metres if metres < 0.0435 => 1.3,
            _ => 1.5,
        };
        let size = ratio(size).named("ψs", Measure::Number, "Factor for the size of the bar");
        let cover = bond.relief(bond.is_well_covered(self.code), 0.7, 1.0);
        let cover = cover.named("ψcc", Measure::Number, "Factor for the cover around the hook");
        let ties = bond.relief(terms.is_tied, 0.8, 1.0).named("ψr,25", Measure::Number, "Factor for ties, in 2025");
        size * cover * ties * self.bond_ratio(terms.stress) * bond.diameter() / self.code.pick(4.2, 50.0)
    }

    /// The stress that integrity bars are anchored for.
    pub fn integrity_stress(&self) -> Stress {
        match self.code.edition {
            Edition::Aci25 => (1.25 * self.fy).named("fs", Measure::Stress, "Stress to develop, for integrity"),
            _ => self.fy,
        }
    }

    /// The stress to develop at an end support, where the moment needs only this share of the steel.
    ///
    /// From 2014 on, ACI gives no credit for spare steel there (25.4.10.2). The bond stress of 1963 always did.
    pub fn stress_to_develop(&self, needed_share: Ratio) -> Stress {
        let has_credit = matches!(self.code.edition, Edition::Aci63 | Edition::Aci11 | Edition::Bnbc2020);
        if !has_credit || !ratio(1.0).exceeds(needed_share) {
            return self.fy;
        }
        (needed_share * self.fy).named("fs", Measure::Stress, "Stress to develop, since there is steel to spare")
    }
}

impl Code {
    /// How far bottom bars must run into a support.
    pub fn embedment(self) -> Length {
        self.length(150.0, 6.0)
    }

    /// The cover beyond a bar's end that a hook needs to count as well covered.
    pub fn end_cover(self) -> Length {
        self.length(50.0, 2.0)
    }

    /// Whether bars of this size may be lapped in tension.
    pub fn allows_lap(self, bar: Bar) -> bool {
        !is_oversize(bar)
    }

    /// The side cover from which a hook counts as well covered.
    pub fn hook_cover(self) -> Length {
        self.length(65.0, 2.5)
    }

    /// Whether a hook of 90° loses its credit for cover with less than [`Self::end_cover`] beyond it.
    pub fn credits_tail_cover(self) -> bool {
        self.edition != Edition::Aci19
    }

    /// The greatest spacing of ties around hooks. A hook with thin cover on two faces must have them (25.4.3.4).
    pub fn hook_tie_spacing(self, bar: Bar, is_thinly_covered: bool) -> Length {
        let diameters = if self.edition == Edition::Aci19 && !is_thinly_covered { 8.0 } else { 3.0 };
        diameters * bar.diameter()
    }

    /// The clear gap that lets concrete pass between those ties.
    pub fn least_hook_tie_gap(self) -> Length {
        self.length(25.0, 1.0)
    }

    /// From the outside of a hook's bend to its first tie.
    pub fn to_first_hook_tie(self, bar: Bar) -> Length {
        2.0 * bar.diameter()
    }

    /// How many closed ties so many hooked bars need. From 2019, their legs have 0.4 of the bars' area (25.4.3.3).
    pub fn least_hook_ties(self, count: u32, bar: Bar, tie: Bar) -> u32 {
        let share = if self.generation() == Generation::Of2019 { 0.4 } else { 0.0 };
        let ties = share * f64::from(count) * bar.area().get() / (2.0 * tie.area().get());
        ((ties - 1e-9).ceil() as u32).max(2)
    }

    /// Whether the ties that thin cover calls for also shorten the hook.
    pub fn credits_required_ties(self) -> bool {
        self.edition == Edition::Aci19
    }

    /// From the start of a hook's bend to its outside.
    pub fn outside_radius(self, bar: Bar) -> Length {
        self.bend_diameter(bar, false) / 2.0 + bar.diameter()
    }

    /// Whether a one-way slab needs one bottom bar that is continuous, and hooked at its ends (BNBC 8.1.12.2(a)).
    pub fn has_one_continuous_bar(self) -> bool {
        self.edition == Edition::Bnbc2020
    }

    /// Whether bottom bars of a one-way slab must be continuous, and anchored at its ends.
    pub fn has_one_way_integrity(self) -> bool {
        self.generation() == Generation::Of2019
    }

    /// The inside diameter of a bend.
    pub fn bend_diameter(self, bar: Bar, is_stirrup: bool) -> Length {
        let diameters = match bar.diameter().get() {
            size if is_stirrup && size < 0.0165 => 4.0,
            size if size < 0.026 => 6.0,
            _ if is_oversize(bar) => 10.0,
            _ => 8.0,
        };
        diameters * bar.diameter()
    }

    /// The straight end of a hook.
    pub fn hook_tail(self, bar: Bar, hook: Hook) -> Length {
        match hook {
            Hook::Square => 12.0 * bar.diameter(),
            Hook::Round => (4.0 * bar.diameter()).max(self.length(65.0, 2.5)),
        }
    }

    /// The straight end of a stirrup's 135° hook.
    pub fn stirrup_tail(self, bar: Bar) -> Length {
        (6.0 * bar.diameter()).max(self.length(75.0, 3.0))
    }

    /// A hook's overall size across its bar.
    pub fn hook_depth(self, bar: Bar, hook: Hook) -> Length {
        let outside = self.outside_radius(bar);
        outside + if hook == Hook::Square { self.hook_tail(bar, hook) } else { outside }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codes::{Aggregate, Basis, Concrete, Steel};
    use crate::units::{INCH, System, UnitWeight, ratio};

    fn materials(edition: Edition, units: System, fc: f64, fy: f64) -> Materials {
        let code = Code::new(edition, units, Basis::Strength);
        let concrete = Concrete {
            fc: code.stress(fc, fc),
            weight: UnitWeight::new(24e3),
            aggregate: Aggregate::Normal,
            ec: None,
            poisson: ratio(0.2),
            allowable: None,
            n: None,
        };
        Materials::new(code, &concrete, &Steel { fy: code.stress(fy, fy), allowable: None })
    }

    fn bond(bar: Bar) -> Bond {
        let (spacing, cover) = (Length::new(0.2), Length::new(0.04));
        Bond { bar, spacing, cover, below: Length::ZERO, in_stirrups: false, side_cover: None, in_column: false }
    }

    fn assert_near(length: Length, expected: f64) {
        assert!((length.get() / expected - 1.0).abs() < 2e-3, "{length:?} is not {expected}");
    }

    // 60000/(25 √4000) = 37.95 diameters up to #6, and 60000/(20 √4000) = 47.43 above.
    #[test]
    fn straight_bars_follow_the_simplified_table() {
        let steel = materials(Edition::Aci14, System::Us, 4000.0, 60_000.0);
        let (small, large) = (bond(Bar::Numbered(6)), bond(Bar::Numbered(8)));
        assert_near(steel.development_length(&small), 28.46 * INCH);
        assert_near(steel.development_length(&large), 47.43 * INCH);
        assert_near(steel.development_length(&Bond { below: Length::new(0.4), ..large }), 61.66 * INCH);
        assert_near(steel.development_length(&Bond { cover: Length::new(0.02), ..large }), 71.15 * INCH);
        assert_near(steel.lap_length(&small), 37.0 * INCH);
    }

    // 550 × 12/(2.1 √28) = 594 mm, and ψg = 1.15 from 2019 on.
    #[test]
    fn high_grades_need_more_from_2019() {
        let length =
            |edition| materials(edition, System::Si, 28.0, 550.0).development_length(&bond(Bar::millimetres(12)));
        assert_near(length(Edition::Aci14), 0.594);
        assert_near(length(Edition::Aci19), 0.683);
    }

    // 0.7 × 60000/(50 √4000) = 13.28 in; 60000 × 0.867/(55 √4000) = 14.95 in, and 1.6 times that if close.
    #[test]
    fn hooks_follow_their_edition() {
        let (bar, steel) = (bond(Bar::Numbered(8)), |edition| materials(edition, System::Us, 4000.0, 60_000.0));
        assert_near(steel(Edition::Aci14).hook_length(&bar), 13.28 * INCH);
        assert_near(steel(Edition::Aci19).hook_length(&bar), 14.95 * INCH);
        assert_near(steel(Edition::Aci19).hook_length(&Bond { spacing: Length::new(0.1), ..bar }), 23.92 * INCH);
        assert_near(steel(Edition::Aci19).hook_length(&bond(Bar::Numbered(3))), 6.0 * INCH);
    }

    // Beside 2 in of cover, 60000/(50 √4000) = 18.97 in and 1.25 × 14.95 = 18.69 in. A column's core needs 2 1/2 in.
    #[test]
    fn a_hook_near_a_side_face_is_longer() {
        let steel = |edition| materials(edition, System::Us, 4000.0, 60_000.0);
        let beside = |inches: f64, in_column| Bond {
            side_cover: Some(Length::new(inches * INCH)),
            in_column,
            ..bond(Bar::Numbered(8))
        };
        assert_near(steel(Edition::Aci14).hook_length(&beside(2.0, true)), 18.97 * INCH);
        assert_near(steel(Edition::Aci14).hook_length(&beside(2.5, false)), 13.28 * INCH);
        for (inches, in_column, expected) in
            [(2.0, true, 18.69), (2.5, true, 14.95), (5.9, false, 18.69), (6.0, false, 14.95)]
        {
            assert_near(steel(Edition::Aci19).hook_length(&beside(inches, in_column)), expected * INCH);
        }
    }

    // 420 × 0.867 × 20^1.5/(23 √28) = 267.5 mm; Ø40 has no relief, so 1.6 × 1.25 × 420 × 0.867 × 40^1.5/(23 √28) = 1513 mm.
    #[test]
    fn metric_hooks_have_their_own_constants() {
        let (steel, bar) = (|edition| materials(edition, System::Si, 28.0, 420.0), |size| bond(Bar::millimetres(size)));
        assert_near(steel(Edition::Aci19).hook_length(&bar(20)), 0.2675);
        assert_near(steel(Edition::Aci19).hook_length(&Bond { spacing: Length::new(0.3), ..bar(40) }), 1.513);
        // 0.24 × 420 × 40/√28.
        assert_near(steel(Edition::Bnbc2020).hook_length(&bar(40)), 0.762);
    }

    // Ø16: 420 × 16/(4.2 √28) = 302.4 mm, and 0.7 of that is 211.7. By 2019 it is 191.4, or 306.3 if the bars are close.
    #[test]
    fn a_hook_of_2025_is_the_longer_of_two() {
        let steel = materials(Edition::Aci25, System::Si, 28.0, 420.0);
        let bar = bond(Bar::millimetres(16));
        assert_near(steel.hook_length(&bar), 0.2117);
        assert_near(steel.hook_length(&Bond { side_cover: Some(Length::new(0.05)), ..bar }), 0.3024);
        assert_near(steel.hook_length(&Bond { spacing: Length::new(0.09), ..bar }), 0.3063);
    }

    // Ø20: 0.7 × 0.24 × 420 × 20/√28 = 266.7 mm. Ties leave 0.8 of it, and steel that is 3/4 used leaves 3/4.
    #[test]
    fn ties_and_spare_steel_shorten_a_hook_where_the_edition_says() {
        let length = |edition, share: f64, is_tied| {
            let steel = materials(edition, System::Si, 28.0, 420.0);
            let terms = HookTerms { stress: steel.stress_to_develop(ratio(share)), is_tied };
            steel.hook_length_for(&bond(Bar::millimetres(20)), terms)
        };
        assert_near(length(Edition::Aci14, 1.0, true), 0.2134);
        assert_near(length(Edition::Aci14, 0.75, false), 0.2667);
        assert_near(length(Edition::Bnbc2020, 0.75, false), 0.2000);
    }

    // 420 × 20/√28 over 2.1 and over 1.7.
    #[test]
    fn a_20_mm_bar_is_small_only_under_nscp() {
        let length =
            |edition| materials(edition, System::Si, 28.0, 420.0).development_length(&bond(Bar::millimetres(20)));
        assert_near(length(Edition::Nscp2015), 0.756);
        assert_near(length(Edition::Bnbc2020), 0.934);
    }

    // ACI 318-19 Tables 25.3.1 and 25.3.2, at each size where a row ends.
    #[test]
    fn bends_and_tails_are_the_standard_ones() {
        let code = Code::new(Edition::Aci19, System::Us, Basis::Strength);
        for (number, is_stirrup, diameters) in
            [(8, false, 6.0), (9, false, 8.0), (11, false, 8.0), (14, false, 10.0), (5, true, 4.0), (6, true, 6.0)]
        {
            let bar = Bar::Numbered(number);
            assert_near(code.bend_diameter(bar, is_stirrup), diameters * bar.diameter().get());
        }
        let [small, large] = [3, 8].map(Bar::Numbered);
        assert_near(code.hook_tail(large, Hook::Square), 12.0 * INCH);
        assert_near(code.hook_tail(large, Hook::Round), 4.0 * INCH);
        assert_near(code.hook_tail(small, Hook::Round), 2.5 * INCH);
        assert_near(code.stirrup_tail(large), 6.0 * INCH);
        assert_near(code.stirrup_tail(small), 3.0 * INCH);
    }
}
