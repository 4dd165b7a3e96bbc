//! A band of slab with one size and spacing of bars.

use super::interval::{Interval, coincide, count_over};
use super::run::{BarEnd, Label, Run, are_alike};
use super::{Detailer, Remark, Role, Turn};
use crate::codes::Bond;
use crate::design::Bars;
use crate::geometry::{End, Ends};
use crate::model::PanelId;
use crate::units::{Bar, Length};

#[derive(Clone, Copy, Debug)]
pub struct BarBand {
    pub label: Label,
    /// The panel whose cover and thickness the bars have.
    pub panel: PanelId,
    pub band: Interval,
    pub bar: Bar,
    /// Of the bars, or of the ribs that hold them.
    pub spacing: Length,
    pub in_each_rib: Option<u32>,
    pub ends: Ends<BarEnd>,
    /// Those of every second bar, which may be shorter or cranked.
    pub alternate_ends: Ends<BarEnd>,
    /// How far the cranks climb.
    pub rise: Length,
}

impl BarBand {
    /// A section's bars, whose ends are yet to be given.
    pub fn new(detailer: &Detailer, label: Label, panel: PanelId, band: Interval, bars: Bars) -> Self {
        let ribs = detailer.floor.slabs[panel].ribs.filter(|_| bars.in_ribs);
        let ends = Ends::from_fn(|_| BarEnd::free(Length::ZERO));
        Self {
            label: if bars.in_ribs { Label { role: Role::Rib, ..label } } else { label },
            panel,
            band,
            bar: bars.bar,
            spacing: ribs.map_or(bars.spacing, |ribs| ribs.spacing),
            in_each_rib: ribs.and(bars.count),
            ends,
            alternate_ends: ends,
            rise: Length::ZERO,
        }
    }

    /// The same band, with all its bars alike.
    pub fn ending(self, ends: Ends<BarEnd>) -> Self {
        Self { ends, alternate_ends: ends, ..self }
    }

    /// The steel in a unit of width.
    pub fn steel(&self) -> Length {
        self.bar.area() / self.spacing
    }

    pub fn bond(&self, detailer: &Detailer) -> Bond {
        detailer.bond(self.panel, self.label.layer, self.bar, self.spacing)
    }

    /// Adds one run, or two where bars of two kinds alternate.
    pub fn lay(&self, detailer: &Detailer, runs: &mut Vec<Run>) {
        let count = count_over(self.band.width(), self.spacing) * self.in_each_rib.unwrap_or(1);
        let all = Run {
            spacing: self.in_each_rib.is_none().then_some(self.spacing),
            rise: self.rise,
            ..Run::counted(self.label, self.ends, self.band, count, self.bond(detailer)).in_panel(self.panel)
        };
        if are_alike(&self.ends, &self.alternate_ends) {
            return runs.push(all);
        }
        let spacing = all.spacing.map(|spacing| 2.0 * spacing);
        runs.push(Run { count: count.div_ceil(2), spacing, turn: Some(Turn::First), ..all });
        runs.push(Run { count: count / 2, spacing, turn: Some(Turn::Second), ends: self.alternate_ends, ..all });
    }

    fn continues(&self, before: &Self) -> bool {
        coincide(before.band.high, self.band.low)
            && self.bar == before.bar
            && self.in_each_rib == before.in_each_rib
            && coincide(self.spacing, before.spacing)
            && are_alike(&self.ends, &before.ends)
            && are_alike(&self.alternate_ends, &before.alternate_ends)
    }

    fn absorb(&mut self, next: &Self) {
        self.band.high = next.band.high;
        if self.label.role != next.label.role {
            self.label.role = Role::Main;
        }
        for end in End::BOTH {
            self.ends[end].remark = Remark::graver(self.ends[end].remark, next.ends[end].remark);
            self.alternate_ends[end].remark =
                Remark::graver(self.alternate_ends[end].remark, next.alternate_ends[end].remark);
        }
    }
}

/// Lays bands that are given in order across the slab. Neighbors with the same bars become one set.
pub fn lay_side_by_side(detailer: &Detailer, bands: impl Iterator<Item = BarBand>, runs: &mut Vec<Run>) {
    let mut bands = bands.filter(|bars| bars.band.has_width()).peekable();
    while let Some(mut bars) = bands.next() {
        while let Some(next) = bands.next_if(|next| next.continues(&bars)) {
            bars.absorb(&next);
        }
        bars.lay(detailer, runs);
    }
}
