//! Where bars may stop, and which must run on for integrity. Clauses are those of ACI 318-19.
//!
//! Reaches are from the face of the support. `clear` is the longer of the clear spans that meet there.

use super::{Code, Edition, Generation, Topic};
use crate::units::{Bar, Length, Measure};

impl Code {
    /// So many bottom bars of a column strip pass through the column (8.7.4.2.2).
    pub const INTEGRITY_BARS: u32 = 2;

    /// The customary reach of top bars in a continuous beam, or in a slab on beams or walls.
    pub fn customary_top_reach(self, clear: Length) -> Length {
        0.3 * clear
    }

    /// How far any bar runs past the point where it is no longer needed, whatever its depth (7.7.3.3).
    pub fn least_extension(self, bar: Bar) -> Length {
        12.0 * bar.diameter()
    }

    /// How far top bars run past the point of inflection, in a span that is `own_clear` long (7.7.3.8.4, 9.7.3.8.4).
    pub fn extension_past_inflection(self, d: Length, bar: Bar, own_clear: Length) -> Length {
        d.max(self.least_extension(bar)).max(own_clear / 16.0)
    }

    /// The long top bars of a column strip (Figure 8.7.4.1.3). From 2019 they must also cross a punching crack.
    pub fn column_strip_long_reach(self, clear: Length, d: Length, has_drop: bool) -> Length {
        let share = if has_drop { 0.33 } else { 0.3 };
        let past_crack = if self.generation() == Generation::Of2019 { 5.0 * d } else { Length::ZERO };
        (share * clear).max(past_crack)
    }

    /// The other half of a column strip's top bars (Figure 8.7.4.1.3).
    pub fn column_strip_short_reach(self, clear: Length) -> Length {
        0.2 * clear
    }

    /// The top bars of a middle strip (Figure 8.7.4.1.3).
    pub fn middle_strip_reach(self, clear: Length) -> Length {
        0.22 * clear
    }

    /// How far short of an inner support's center line half of a middle strip's bottom bars may stop (Figure 8.7.4.1.3).
    pub fn middle_strip_shortfall(self, own_clear: Length) -> Length {
        0.15 * own_clear
    }

    /// How many of a beam's bottom bars must be developed at its ends (9.7.7.1, 9.7.7.2).
    pub fn continuous_bottom_bars(self, at_midspan: u32) -> u32 {
        at_midspan.div_ceil(4).max(2)
    }

    /// The share of a beam's top or bottom steel that must be continuous (9.7.7.1).
    pub fn continuous_share(self, is_top: bool) -> f64 {
        if is_top { 1.0 / 6.0 } else { 0.25 }
    }

    /// How many of a beam's top bars must run through its span (9.7.7.1).
    pub fn continuous_top_bars(self, at_support: u32) -> u32 {
        at_support.div_ceil(6).max(2)
    }

    /// How far from its supports a perimeter beam has close stirrups. Only ACI 318-25 asks for them (9.7.7.1).
    pub fn integrity_stirrup_length(self, depth: Length) -> Option<Length> {
        (self.edition == Edition::Aci25).then(|| 2.0 * depth)
    }

    /// Their greatest spacing. `thinnest` is the diameter of the thinnest long bar.
    pub fn integrity_stirrup_spacing(self, d: Length, thinnest: Length, stirrup: Bar) -> Length {
        let long_bar = thinnest.named("db", Measure::Size, "Diameter of the thinnest long bar");
        let stirrup = stirrup.diameter().named("ds", Measure::Size, "Diameter of the stirrups");
        (d / 4.0)
            .min(8.0 * long_bar)
            .min(24.0 * stirrup)
            .min(self.length(300.0, 12.0))
            .named("smax", Measure::Size, "Greatest spacing near the supports of a perimeter beam")
            .cite(self.clause(Topic::BeamIntegrity))
    }

    /// The greatest spacing of the bottom bars that stay straight where the others are bent up (7.7.2.3).
    pub fn greatest_straight_bar_spacing(self, thickness: Length) -> Length {
        (3.0 * thickness).min(self.length(450.0, 18.0))
    }

    /// The greatest spacing of stirrups that carry little or no shear (Table 9.7.6.2.2).
    pub fn widest_stirrup_spacing(self, d: Length) -> Length {
        (d / 2.0).min(self.length(600.0, 24.0))
    }
}
