//! What a file says of a panel's slab.

use crate::units::{Bar, Length, Ratio};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slab {
    /// None for `auto`.
    pub method: Option<Method>,
    /// None for `auto`. With ribs it is the overall depth.
    pub thickness: Option<Length>,
    pub cover: Length,
    /// The least bar to choose.
    pub bar: Bar,
    /// The least to choose where `bar` cannot be anchored. It is smaller only if the file leaves `bar` to its default.
    pub smallest_bar: Bar,
    pub d: DepthRule,
    pub spacing_step: Length,
    pub support_moments: SupportMoments,
    /// How far the slab runs past the outer face of its perimeter supports.
    pub overhang: Length,
    /// The greatest finite element size.
    pub mesh: Option<Length>,
    /// How far the top of the slab lies below the floor's level.
    pub step: Length,
    /// Whether the slab carries partitions that deflection could damage.
    pub partitions: bool,
    pub thickness_rule: ThicknessRule,
    /// The share of the live load that stays on long enough to cause creep.
    pub sustained: Ratio,
    pub ribs: Option<Ribs>,
}

/// A method of analysis that a file can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Method {
    Two,
    Three,
    Ddm,
    Efm,
    Fem,
    /// For each panel, whichever hand method suits it.
    Hand,
}

impl Method {
    /// As a file spells it.
    pub fn word(self) -> &'static str {
        ["2", "3", "ddm", "efm", "fem", "hand"][self as usize]
    }

    pub fn title(self) -> &'static str {
        [
            "Method 2",
            "Method 3",
            "the Direct Design Method",
            "the Equivalent Frame Method",
            "finite elements",
            "the hand methods",
        ][self as usize]
    }
}

/// How the effective depth is found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DepthRule {
    Layered,
    Average,
    Given(Length),
}

/// How the moments on the two sides of a shared support are reconciled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum SupportMoments {
    Larger,
    Distribute,
    Average,
}

/// What decides whether a member is thick enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ThicknessRule {
    /// The code's minimum thickness.
    Minimum,
    /// The minimum, or else computed deflections.
    Deflection,
}

/// The ribs of a waffle slab, or one-way joists.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ribs {
    pub both_ways: bool,
    pub width: Length,
    /// Center to center.
    pub spacing: Length,
    pub topping: Length,
    /// The plan size of a waffle's solid head at each column. None for the least that counts as a drop.
    pub head: Option<super::Xy<Length>>,
}
