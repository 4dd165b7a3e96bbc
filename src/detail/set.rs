//! A set of like bars, lying side by side.

use super::Shape;
use super::interval::Interval;
use super::run::Label;
use crate::codes::{Code, Hook, Topic};
use crate::design::Face;
use crate::geometry::End;
use crate::model::{Axis, Element, PanelId};
use crate::units::{Force, Length, System};

#[derive(Clone, Debug)]
pub struct BarSet {
    /// From 1. Bars of the same size and shape share it.
    pub mark: usize,
    pub element: Element,
    pub role: Role,
    pub layer: Layer,
    /// The panel whose level and cover the bars keep. None in a beam, and for steel against punching.
    pub panel: Option<PanelId>,
    pub shape: Shape,
    pub count: u32,
    /// None in a beam or a rib, and wherever bars are placed by number.
    pub spacing: Option<Length>,
    /// The direction of the bars; for stirrups and studs, that of their row.
    pub along: Axis,
    /// Where they start and end in that direction, from the first grid line.
    pub run: [Length; 2],
    /// What they are spread over, across it.
    pub band: [Length; 2],
    /// At the start and at the end.
    pub hooks: [Option<Hook>; 2],
    /// Where a cranked bar leaves the bottom, toward its start and toward its end.
    pub cranks: [Option<Length>; 2],
    /// Whether an end lies at the face of the concrete or at a lap, which says where the bars go.
    pub is_placed: bool,
    /// Where two sets alternate in one band.
    pub turn: Option<Turn>,
    /// For a beam's top bars, the end of the beam that they lie over.
    pub over: Option<End>,
    pub remark: Option<Remark>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Layer {
    Bottom,
    Top,
    /// Stirrups and studs.
    Web,
    /// Along the sides of a beam.
    Side,
}

/// Which of two sets that alternate has the first bar of their band.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    First,
    Second,
}

/// What bars are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    Main,
    MiddleStrip,
    ColumnStrip,
    /// Beside cranked bars.
    Extra,
    Cantilever,
    Shrinkage,
    Distribution,
    Corner,
    Integrity,
    /// The one bar of a one-way slab that is lapped over every support.
    Continuous,
    Transfer,
    Rib,
    Topping,
    Trimmer,
    /// A beam's top bars that run from midspan to midspan.
    Hanger,
    /// At a beam's end, hooked in place of larger bars and lapped with them.
    EndBar,
    /// Those that a beam has only for compression.
    Compression,
    /// Skin steel, a deep beam's web steel and long bars for torsion, which are one set.
    Side,
    /// They hang one beam on another.
    HangerStirrup,
    Stirrup,
    /// Around the hooks at a beam's end, within its support.
    HookTie,
    Stud,
}

/// What the engineer or the site must know about a bar. Later kinds matter more.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Remark {
    /// It goes on as another bar, with a lap this long.
    Lapped(Length),
    /// Its hook is deeper than the slab between its covers.
    TiltedHook,
    /// It runs this far past a `support` line, which has no width.
    AssumedSupport(Length),
    /// It runs this far past a step, to lap with the bars of the other level.
    PastStep(Length),
    /// The same where no beam or wall lies under the step, so that the higher slab must be deeper there.
    Fold(Length),
    /// It ends at a step that it cannot cross, with no beam or wall under it.
    Step,
    /// It is longer than the stock, and its lap too long to be worth making.
    OverStock {
        lap: Length,
        /// The stock length that would do.
        needed: Length,
    },
    /// Its set needs a band this wide, and the slab beside an opening is narrower.
    Crowded {
        needed: Length,
        room: Length,
    },
    /// It meets other bars, and is too large for the code to allow a lap.
    TooLargeToLap,
    ShortEmbedment {
        needed: Length,
        room: Length,
    },
    ShortAnchorage {
        needed: Length,
        room: Length,
    },
}

impl BarSet {
    /// Bars with no hooks, cranks or remark, which are yet to be given their mark.
    pub(super) fn new(
        label: Label,
        shape: Shape,
        count: u32,
        spacing: Option<Length>,
        run: Interval,
        band: Interval,
    ) -> Self {
        Self {
            mark: 0,
            element: label.element,
            role: label.role,
            layer: label.layer,
            panel: None,
            shape,
            count,
            spacing,
            along: label.along,
            run: run.into(),
            band: band.into(),
            hooks: [None; 2],
            cranks: [None; 2],
            is_placed: true,
            turn: None,
            over: None,
            remark: None,
        }
    }

    /// Whether the bars as scheduled fall short of the code, so that the engineer must decide.
    pub fn is_unresolved(&self) -> bool {
        self.remark.is_some_and(Remark::breaks_code)
    }

    pub fn mass(&self) -> Force {
        self.shape.mass() * f64::from(self.count)
    }
}

impl Layer {
    pub(super) fn face(self) -> Face {
        if self == Self::Top { Face::Top } else { Face::Bottom }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Bottom => "bottom",
            Self::Top => "top",
            Self::Web => "web",
            Self::Side => "side",
        }
    }
}

impl Role {
    /// Whether such bars carry no moment, and so need no hooks.
    pub(super) fn is_nominal(self) -> bool {
        matches!(self, Self::Distribution | Self::Shrinkage | Self::Topping)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Main => "main",
            Self::MiddleStrip => "middle strip",
            Self::ColumnStrip => "column strip",
            Self::Extra => "extra top",
            Self::Cantilever => "cantilever",
            Self::Shrinkage => "shrinkage",
            Self::Distribution => "distribution",
            Self::Corner => "corner",
            Self::Integrity => "through column",
            Self::Continuous => "continuous",
            Self::Transfer => "extra at column",
            Self::Rib => "rib",
            Self::Topping => "topping",
            Self::Trimmer => "trimmer",
            Self::Hanger => "hanger",
            Self::EndBar => "end bar",
            Self::Compression => "compression",
            Self::Side => "side",
            Self::HangerStirrup => "hanger stirrup",
            Self::Stirrup => "stirrup",
            Self::HookTie => "tie at hooks",
            Self::Stud => "stud",
        }
    }
}

impl Remark {
    pub(super) fn breaks_code(self) -> bool {
        !matches!(
            self,
            Self::Lapped(_) | Self::TiltedHook | Self::AssumedSupport(_) | Self::PastStep(_) | Self::Fold(_)
        )
    }

    /// The one that matters more.
    pub(super) fn graver(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        if second > first { second } else { first }
    }

    pub fn text(self, code: Code, units: System) -> String {
        let step = units.length(1.0, 0.125);
        let up = |length: Length| units.size(length.round_up(step));
        let down = |length: Length| units.size(length.round_down(step));
        match self {
            Self::Lapped(lap) => format!("lap {} with the next bar", up(lap)),
            Self::TiltedHook => "tilt the hook to keep its cover".to_owned(),
            Self::AssumedSupport(past) => format!("the support has no stated width, and must take {} of bar", up(past)),
            Self::PastStep(lap) => format!("runs {} past the step, to lap with the bars of the other level", up(lap)),
            Self::Fold(lap) => {
                format!(
                    "laps {} past the step; cast the higher slab down to the lower soffit over that length",
                    up(lap)
                )
            }
            Self::Step => "CHECK: the slab steps here with no beam or wall, and needs a detail of its own".to_owned(),
            Self::OverStock { .. } => "CHECK: longer than the stock length; use couplers".to_owned(),
            Self::Crowded { needed, room } => {
                format!("CHECK: these bars need a width of {}, and there is room for {}", up(needed), down(room))
            }
            Self::TooLargeToLap => "CHECK: too large to lap; use couplers where it meets the next bar".to_owned(),
            Self::ShortEmbedment { needed, room } => {
                format!("CHECK: must run {} into its support, which has room for {}", up(needed), down(room))
            }
            Self::ShortAnchorage { needed, room } => format!(
                "CHECK: the hook needs {} past the face ({}), and there is room for {}",
                up(needed),
                code.clause(Topic::Hook),
                down(room)
            ),
        }
    }
}
