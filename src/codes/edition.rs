//! The editions, and the table of what differs between them.

use crate::units::System;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edition {
    Aci63,
    Aci11,
    Aci14,
    Aci19,
    Aci25,
    Nscp2015,
    Bnbc2020,
}

/// The generation of ACI 318 whose design rules an edition follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Generation {
    /// Allowable stresses beside a first strength method.
    Of1963,
    /// Strain limit 0.004, Branson's inertia, no size effect.
    Of2011,
    /// Tension-controlled sections, Bischoff's inertia, the size effect.
    Of2019,
}

impl Edition {
    pub const ALL: [Self; 7] =
        [Self::Aci63, Self::Aci11, Self::Aci14, Self::Aci19, Self::Aci25, Self::Nscp2015, Self::Bnbc2020];

    pub fn name(self) -> &'static str {
        ["ACI 318-63", "ACI 318-11", "ACI 318-14", "ACI 318-19", "ACI 318-25", "NSCP 2015", "BNBC 2020"][self as usize]
    }

    /// Reads a name in any letter case and spacing.
    pub fn read(text: &str) -> Option<Spelling> {
        let bare = |text: &str| text.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_uppercase();
        let written = bare(text);
        let usual = written.replace("318M", "318").replace("BNBC2013", "BNBC2020");
        let edition = Self::ALL.into_iter().find(|edition| bare(edition.name()) == usual)?;
        let spelling = Spelling { edition, metric: written.contains("318M"), draft: written == "BNBC2013" };
        (!spelling.metric || edition != Self::Aci63).then_some(spelling)
    }

    pub(super) fn generation(self) -> Generation {
        match self {
            Self::Aci63 => Generation::Of1963,
            Self::Aci11 | Self::Aci14 | Self::Nscp2015 | Self::Bnbc2020 => Generation::Of2011,
            Self::Aci19 | Self::Aci25 => Generation::Of2019,
        }
    }

    pub fn has_working_stress(self) -> bool {
        matches!(self, Self::Aci63 | Self::Nscp2015 | Self::Bnbc2020)
    }

    pub fn has_snow(self) -> bool {
        !matches!(self, Self::Nscp2015 | Self::Bnbc2020)
    }

    pub fn has_brick_aggregate(self) -> bool {
        self == Self::Bnbc2020
    }

    /// Whether Method 3 asks for αf1·ℓ2/ℓ1 of at least 1 in every beam, besides its depth.
    pub fn limits_beam_stiffness(self) -> bool {
        self == Self::Bnbc2020
    }

    /// Whether it has the Direct Design and Equivalent Frame Methods, and moment transfer by shear, in their modern form.
    pub fn has_frames(self) -> bool {
        self != Self::Aci63
    }

    /// The set of constants that serves results in `units`. ACI 318-63 has only one.
    pub fn constants(self, units: System) -> System {
        if self == Self::Aci63 { System::Us } else { units }
    }
}

/// An edition as a file named it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub edition: Edition,
    /// `318M`.
    pub metric: bool,
    /// `BNBC 2013`.
    pub draft: bool,
}
