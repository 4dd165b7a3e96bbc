//! Development lengths, standard hooks and laps of uncoated deformed bars in tension.
//!
//! ACI 318-63 works with bond stress, so its floors borrow the rules of ACI 318-14.

use super::{Code, Edition, Generation, Materials};
use crate::units::{Bar, Length};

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

impl Bond {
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
    /// fy/(λ√f'c), with the λ of anchorage, which is 0.75 for every lightweight concrete.
    fn bond_ratio(&self) -> f64 {
        (self.fy / self.root_fc).get() / if self.aggregate.is_lightweight() { 0.75 } else { 1.0 }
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
        diameter * (self.bond_ratio() * position * grade / divisor)
    }

    /// ℓd, of a straight bar.
    pub fn development_length(&self, bond: &Bond) -> Length {
        self.unlimited_development(bond).max(self.code.length(300.0, 12.0))
    }

    /// A Class B lap, which serves wherever it lies and however many bars are lapped.
    pub fn lap_length(&self, bond: &Bond) -> Length {
        (1.3 * self.unlimited_development(bond)).max(self.code.length(300.0, 12.0))
    }

    /// ℓdh, for a hook with [`Code::end_cover`] beyond it, and no ties counted.
    pub fn hook_length(&self, bond: &Bond) -> Length {
        let (code, diameter) = (self.code, bond.bar.diameter());
        let relieved =
            |holds: bool, with: f64, without: f64| if holds && !is_oversize(bond.bar) { with } else { without };
        let is_covered = bond.has_side_cover(code.length(65.0, 2.5));
        let factor = if code.generation() == Generation::Of2019 {
            let confinement = relieved(bond.is_spaced(6.0), 1.0, 1.6);
            let location = relieved((bond.in_column && is_covered) || bond.has_side_cover(6.0 * diameter), 1.0, 1.25);
            let strength = ((self.fc / code.stress(105.0, 15_000.0)).get() + 0.6).min(1.0);
            confinement * location * strength * (diameter / code.length(1.0, 1.0)).get().sqrt() / code.pick(23.0, 55.0)
        } else {
            code.pick(0.24, 0.02) * relieved(is_covered, 0.7, 1.0)
        };
        (diameter * (self.bond_ratio() * factor)).max(8.0 * diameter).max(code.length(150.0, 6.0))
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

    /// The multiple of fy that integrity bars are anchored for.
    pub fn integrity_stress(self) -> f64 {
        if self.edition == Edition::Aci25 { 1.25 } else { 1.0 }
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
        let outside = self.bend_diameter(bar, false) / 2.0 + bar.diameter();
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
