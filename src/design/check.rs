//! A check as data: what is asked of a member, what it can give, and the rule that says so.

use super::punching::Around;
use super::section::Section;
use crate::codes::{Clause, Code, Topic};
use crate::diagnostic::Kind;
use crate::model::{Element, Finding, Floor, Place, Words};
use crate::units::{Length, Measure, Quantity, Ratio, ratio};
use crate::working::Mark;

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
    Deflection,
    MinThickness,
    MinDepth,
}

/// The size of a demand or a capacity, in metres and newtons.
#[derive(Clone, Copy, Debug)]
pub struct Amount {
    pub value: f64,
    pub measure: Measure,
    /// In a design that was recorded, its working.
    #[expect(dead_code)]
    pub mark: Mark,
}

impl Amount {
    pub fn new<L, F>(quantity: Quantity<L, F>, measure: Measure) -> Self {
        Self { value: quantity.get().abs(), measure, mark: quantity.mark() }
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
            Self::Flexure | Self::Transfer => "flexure",
            Self::OneWayShear | Self::BeamShear => "shear",
            Self::Punching(_) | Self::PunchingAtWallEnd | Self::PunchingUnderLoad => "punching",
            Self::Deflection => "deflection",
            Self::MinThickness => "minimum thickness",
            Self::MinDepth => "minimum depth",
        }
    }

    /// The code of the diagnostic for its failure.
    fn diagnostic(self) -> Kind {
        match self {
            Self::Nothing | Self::Flexure | Self::Transfer => Kind::Flexure,
            Self::OneWayShear | Self::BeamShear => Kind::Shear,
            Self::Punching(_) | Self::PunchingAtWallEnd | Self::PunchingUnderLoad => Kind::Punching,
            Self::Deflection => Kind::Deflection,
            Self::MinThickness | Self::MinDepth => Kind::MinThickness,
        }
    }

    fn is_of_strength(self) -> bool {
        !matches!(self, Self::Nothing | Self::Deflection | Self::MinThickness | Self::MinDepth)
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
        }
    }

    pub fn clause(&self, code: Code) -> Clause {
        code.clause(if code.is_working_stress() && self.kind.is_of_strength() { Topic::Allowable } else { self.topic })
    }

    pub fn is_exceeded(&self) -> bool {
        self.utilization.exceeds(ratio(1.0))
    }

    pub fn fails(&self) -> bool {
        self.is_binding && self.is_exceeded()
    }

    /// A least size says nothing of how hard a member works. Nor does the section outside shear reinforcement,
    /// which is placed wherever it just passes.
    pub fn may_govern(&self) -> bool {
        let is_telling = !matches!(
            self.kind,
            CheckKind::MinThickness | CheckKind::MinDepth | CheckKind::Punching(Around::Reinforcement)
        );
        self.is_binding && is_telling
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
