//! A check as data: what is asked of a member, what it can give, and the rule that says so.

use super::punching::Around;
use super::section::Section;
use crate::codes::{Clause, Code, Topic};
use crate::diagnostic::Kind;
use crate::model::{Element, Finding, Floor, Place, Words};
use crate::units::{Length, Measure, Quantity, Ratio, ratio};

/// Far under any real size or area of steel, in metres or square metres.
const LEAST_LIMIT: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub struct Check {
    pub kind: CheckKind,
    pub element: Element,
    /// None for a check of the member as a whole.
    pub place: Option<Place>,
    pub demand: Amount,
    pub capacity: Amount,
    /// The demand over the capacity.
    pub utilization: Ratio,
    /// The rule under strength design; [`Check::clause`] allows for working stress.
    pub topic: Topic,
    /// Whether a demand over the capacity is an error.
    pub is_binding: bool,
    /// Whether another check already speaks for it. It is shown, but it neither governs nor gives a finding.
    pub is_covered: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CheckKind {
    /// What governs a member that carries no load.
    Nothing,
    Flexure,
    /// In a slab or its ribs.
    OneWayShear,
    BeamShear,
    /// At a column.
    Punching(Around),
    PunchingAtWallEnd,
    PunchingUnderLoad,
    /// Flexure in the slab that passes moment to a column.
    Transfer,
    /// The steel that the same moment needs.
    TransferSteel,
    Deflection(DeflectionStage),
    MinThickness,
    MinDepth,
    /// The depth of the neutral axis, over the greatest at which the steel yields well before the concrete crushes.
    Ductility,
    MinSteel,
    GreatestSpacing,
    LeastSpacing,
    MinStirrups,
    GreatestStirrupSpacing,
    /// The legs that a wide beam needs across its width.
    StirrupLegs,
    LeastStirrupSpacing,
    /// The length that bars need in the support where they end.
    Anchorage,
    /// The stress from a beam's torque and shear together.
    Torsion,
    /// The stirrups for both.
    TorsionStirrups,
    /// The bars in one face, for a moment and a torque together.
    TorsionSteel,
    /// The size of a corner bar in torsion, or of a tie around compression steel.
    BarSize,
    /// The shear at the face of a deep beam.
    DeepShear,
    /// The room for the stirrups that hang a beam on its girder.
    Hangers,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DeflectionStage {
    Live,
    /// The long-term and the live deflection, which follow the fixing of finishes.
    AfterAttachment,
}

/// A demand or a capacity, in metres and newtons. A hogging moment is negative.
#[derive(Clone, Copy, Debug)]
pub struct Amount {
    pub value: f64,
    pub measure: Measure,
}

impl Amount {
    pub fn new<L, F>(quantity: Quantity<L, F>, measure: Measure) -> Self {
        Self { value: quantity.get(), measure }
    }

    pub fn show(&self, floor: &Floor) -> String {
        self.measure.show(self.value, floor.units)
    }
}

impl CheckKind {
    /// As `governs` words it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Flexure | Self::Transfer | Self::TransferSteel => "flexure",
            Self::OneWayShear | Self::BeamShear | Self::DeepShear => "shear",
            Self::Torsion | Self::TorsionStirrups | Self::TorsionSteel => "torsion",
            Self::Punching(_) | Self::PunchingAtWallEnd | Self::PunchingUnderLoad => "punching",
            Self::Deflection(_) => "deflection",
            Self::MinThickness => "minimum thickness",
            Self::MinDepth => "minimum depth",
            Self::Ductility => "ductility",
            Self::Anchorage => "anchorage",
            Self::MinSteel | Self::MinStirrups | Self::BarSize => "minimum steel",
            Self::GreatestSpacing
            | Self::LeastSpacing
            | Self::GreatestStirrupSpacing
            | Self::StirrupLegs
            | Self::LeastStirrupSpacing
            | Self::Hangers => "spacing",
        }
    }

    /// The code of the diagnostic for its failure.
    pub fn diagnostic(self) -> Kind {
        match self {
            Self::Nothing | Self::Flexure | Self::Transfer | Self::TransferSteel | Self::Ductility => Kind::Flexure,
            Self::OneWayShear | Self::BeamShear | Self::DeepShear => Kind::Shear,
            Self::Torsion | Self::TorsionStirrups | Self::TorsionSteel => Kind::Torsion,
            Self::Punching(_) | Self::PunchingAtWallEnd | Self::PunchingUnderLoad => Kind::Punching,
            Self::Deflection(_) => Kind::Deflection,
            Self::Anchorage => Kind::Anchorage,
            Self::MinThickness | Self::MinDepth => Kind::MinThickness,
            Self::MinSteel | Self::MinStirrups | Self::BarSize => Kind::MinSteel,
            Self::GreatestSpacing
            | Self::LeastSpacing
            | Self::GreatestStirrupSpacing
            | Self::StirrupLegs
            | Self::LeastStirrupSpacing
            | Self::Hangers => Kind::Spacing,
        }
    }

    /// Whether it limits the amount, the spacing or the ends of bars, whatever their strength.
    pub fn is_rule_on_bars(self) -> bool {
        self == Self::Ductility || matches!(self.diagnostic(), Kind::MinSteel | Kind::Spacing | Kind::Anchorage)
    }

    /// Whether working stress design has an allowable stress of its own for it.
    fn is_of_strength(self) -> bool {
        !self.is_rule_on_bars()
            && self.diagnostic() != Kind::Torsion
            && self != Self::DeepShear
            && !matches!(self, Self::Nothing | Self::Deflection(_) | Self::MinThickness | Self::MinDepth)
    }
}

impl Check {
    pub fn none(element: Element) -> Self {
        let zero = Amount::new(Ratio::ZERO, Measure::Number);
        Self {
            kind: CheckKind::Nothing,
            element,
            place: None,
            demand: zero,
            capacity: zero,
            utilization: Ratio::ZERO,
            topic: Topic::StressBlock,
            is_binding: false,
            is_covered: false,
        }
    }

    pub fn flexure(place: Place, section: &Section) -> Self {
        let measure = section.scale.of(Measure::Moment);
        Self {
            kind: if matches!(place, Place::Transfer(..)) { CheckKind::Transfer } else { CheckKind::Flexure },
            element: place.element(),
            place: Some(place),
            demand: Amount::new(section.design_moment, measure),
            capacity: Amount::new(section.capacity, measure),
            utilization: section.utilization,
            topic: Topic::StressBlock,
            is_binding: true,
            is_covered: false,
        }
    }

    /// A panel's thickness or a beam's depth against the code's least.
    pub fn least_size(element: Element, least: Length, size: Length, topic: Topic, is_binding: bool) -> Self {
        Self {
            kind: if matches!(element, Element::Beam(_)) { CheckKind::MinDepth } else { CheckKind::MinThickness },
            element,
            place: None,
            demand: Amount::new(least, Measure::Size),
            capacity: Amount::new(size, Measure::Size),
            utilization: least.plain() / size.plain(),
            topic,
            is_binding,
            is_covered: false,
        }
    }

    /// A rule that `demand` may not pass `limit`. Both are in the same measure.
    pub fn limit(kind: CheckKind, place: Place, demand: Amount, limit: f64, topic: Topic) -> Self {
        // A limit of nothing is broken by any demand.
        let utilization = ratio(demand.value / limit.max(LEAST_LIMIT));
        Self {
            kind,
            element: place.element(),
            place: Some(place),
            demand,
            capacity: Amount { value: limit, ..demand },
            utilization,
            topic,
            is_binding: true,
            is_covered: false,
        }
    }

    pub fn covered_if(self, is_covered: bool) -> Self {
        Self { is_covered, ..self }
    }

    pub fn clause(&self, code: Code) -> Clause {
        code.clause(if code.is_working_stress() && self.kind.is_of_strength() { Topic::Allowable } else { self.topic })
    }

    pub fn is_exceeded(&self) -> bool {
        self.utilization.exceeds(ratio(1.0))
    }

    pub fn fails(&self) -> bool {
        self.is_binding && !self.is_covered && self.is_exceeded()
    }

    /// A least size or a rule on bars says nothing of how hard a member works.
    /// Nor does the section outside shear reinforcement, which is placed wherever it just passes.
    pub fn may_govern(&self) -> bool {
        let is_telling = !matches!(
            self.kind,
            CheckKind::MinThickness | CheckKind::MinDepth | CheckKind::Punching(Around::Reinforcement)
        );
        self.is_binding && !self.is_covered && is_telling && !self.kind.is_rule_on_bars()
    }

    /// The most used of the checks that may govern; the first of those that differ only by rounding.
    pub fn governing(element: Element, checks: impl IntoIterator<Item = Self>) -> Self {
        checks.into_iter().filter(Self::may_govern).fold(Self::none(element), Self::worse)
    }

    /// The more used of the two; this one if they differ only by rounding.
    pub fn worse(self, other: Self) -> Self {
        if other.utilization.exceeds(self.utilization) { other } else { self }
    }

    /// `B2.west`, or `B2` for the whole member.
    pub fn place_name(&self, floor: &Floor) -> String {
        self.place.map_or_else(|| floor.name(self.element), |place| floor.place_name(place))
    }

    /// `flexure at B2.west`.
    pub fn describe(&self, floor: &Floor) -> String {
        format!("{} at {}", self.kind.name(), self.place_name(floor))
    }

    /// An error if it fails.
    pub fn finding(
        self,
        cause: &'static str,
        words: impl Fn(&Self, &Floor) -> Words + Send + Sync + 'static,
    ) -> Option<Finding> {
        self.fails().then(|| {
            let finding = Finding::error(self.kind.diagnostic(), self.element, cause, move |floor| words(&self, floor));
            finding.ratio(self.utilization.get())
        })
    }
}
