//! How a frame's moment is shared along its span and across its width.

use super::{Code, Topic};
use crate::units::{Measure, Ratio, ratio};

/// What holds the outer end of an end span in the Direct Design Method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EndCondition {
    Unrestrained,
    BeamsOnAllLines,
    NoBeams,
    EdgeBeamOnly,
    FullyRestrained,
}

impl EndCondition {
    /// The shares of Mo: interior negative, positive, exterior negative.
    pub fn shares(self) -> [f64; 3] {
        [[0.75, 0.63, 0.0], [0.70, 0.57, 0.16], [0.70, 0.52, 0.26], [0.70, 0.50, 0.30], [0.65, 0.35, 0.65]]
            [self as usize]
    }

    pub fn describe(self) -> &'static str {
        [
            "an end span with its outer edge unrestrained",
            "an end span with beams between all supports",
            "an end span with no beams",
            "an end span with an edge beam only",
            "an end span with its outer edge fully restrained",
        ][self as usize]
    }
}

/// Where along a frame's span a moment acts.
#[derive(Clone, Copy, Debug)]
pub enum FrameMoment {
    InteriorNegative,
    /// With βt.
    ExteriorNegative(Ratio),
    Positive,
}

impl Code {
    /// The shares of Mo in an interior span: negative, positive.
    pub const INTERIOR_SPAN: [f64; 2] = [0.65, 0.35];
    /// Methods 2 and 3 distribute the difference at a support where the smaller moment is under this share of the larger.
    pub const BALANCED_SHARE: f64 = 0.8;
    /// The share of the column strip's moment that a stiff beam takes.
    pub const BEAM_SHARE: f64 = 0.85;
    /// Live load up to this share of dead load needs no patterns in a two-way slab; above it, patterns take this share of it.
    pub const PATTERN_SHARE: f64 = 0.75;

    /// The column strip's share of a moment. `aspect` is ℓ2/ℓ1, from 0.5 to 2, and `stiffness` is αf1·ℓ2/ℓ1, at most 1.
    pub fn column_strip_share(self, moment: FrameMoment, aspect: Ratio, stiffness: Ratio) -> Ratio {
        let share = match moment {
            FrameMoment::InteriorNegative => 0.75 + 0.30 * stiffness * (1.0 - aspect),
            FrameMoment::Positive => 0.60 + 0.30 * stiffness * (1.5 - aspect),
            FrameMoment::ExteriorNegative(beta) => {
                let twist = beta.min(ratio(2.5));
                1.0 - 0.10 * twist + 0.12 * twist * stiffness * (1.0 - aspect)
            }
        };
        share.named("kcs", Measure::Number, "Column strip's share of the moment").cite(self.clause(Topic::StripShares))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codes::{Basis, Edition};
    use crate::units::System;

    // ACI 318-14 Tables 8.10.5.1, 8.10.5.2 and 8.10.5.5.
    #[test]
    fn the_closed_forms_meet_the_tables() {
        let code = Code::new(Edition::Aci14, System::Si, Basis::Strength);
        let row = |moment, stiffness| {
            [0.5, 1.0, 2.0]
                .map(|aspect| (100.0 * code.column_strip_share(moment, ratio(aspect), ratio(stiffness)).get()).round())
        };
        for moment in [FrameMoment::InteriorNegative, FrameMoment::ExteriorNegative(ratio(3.0)), FrameMoment::Positive]
        {
            assert_eq!(row(moment, 1.0), [90.0, 75.0, 45.0]);
        }
        assert_eq!(row(FrameMoment::InteriorNegative, 0.0), [75.0; 3]);
        assert_eq!(row(FrameMoment::ExteriorNegative(ratio(2.5)), 0.0), [75.0; 3]);
        assert_eq!(row(FrameMoment::ExteriorNegative(ratio(0.0)), 1.0), [100.0; 3]);
        assert_eq!(row(FrameMoment::Positive, 0.0), [60.0; 3]);
    }
}
