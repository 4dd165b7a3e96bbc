//! What stands in one place of a table, alike on the sheet and in the report.

use crate::codes::LoadKind;
use crate::design::{Section, Stirrups, TransferSteel};
use crate::results::{Figure, SupportDetails};
use crate::units::{Area, Force, Length, Measure, Moment, Quantity, Ratio, Scale, Stress, System};

#[derive(Clone)]
pub enum Entry {
    Blank,
    Figure(Figure),
    Utilization(f64),
    Words(String),
    Bars(String),
    /// In place of the bars of a section that has none.
    NoBars,
}

impl Entry {
    pub fn figure<L, F>(quantity: Quantity<L, F>, measure: Measure) -> Self {
        if quantity.get().is_finite() { Self::Figure(Figure::new(quantity, measure)) } else { Self::Blank }
    }

    /// Blank where there is nothing to show.
    pub fn optional<T>(value: Option<T>, show: impl FnOnce(T) -> Self) -> Self {
        value.map_or(Self::Blank, show)
    }

    pub fn words(words: &str) -> Self {
        Self::Words(words.to_owned())
    }

    pub fn size(size: Length) -> Self {
        Self::figure(size, Measure::Size)
    }

    pub fn stress(stress: Stress) -> Self {
        Self::figure(stress, Measure::Stress)
    }

    pub fn force(force: Force, scale: Scale) -> Self {
        Self::figure(force, scale.of(Measure::Force))
    }

    pub fn moment(moment: Moment, scale: Scale) -> Self {
        Self::figure(moment, scale.of(Measure::Moment))
    }

    pub fn steel(steel: Area, scale: Scale) -> Self {
        Self::figure(steel, scale.of(Measure::SteelArea))
    }

    pub fn utilization(utilization: Ratio) -> Self {
        if utilization.get().is_finite() { Self::Utilization(utilization.get()) } else { Self::Blank }
    }

    pub fn bars(section: &Section, units: System) -> Self {
        section.bars.map_or(Self::NoBars, |bars| Self::Bars(bars.text(units)))
    }

    pub fn stirrups(stirrups: Stirrups, units: System) -> Self {
        Self::Bars(stirrups.text(units))
    }

    pub fn extra_bars(steel: &TransferSteel) -> Self {
        Self::Bars(steel.extra_text())
    }

    pub fn load(support: &SupportDetails, kind: LoadKind) -> Self {
        Self::Figure(support.loads[kind])
    }

    pub fn shear_steel(support: &SupportDetails, units: System) -> Self {
        Self::optional(support.shear_steel, |steel| Self::Bars(steel.text(units)))
    }
}
