//! Bars as they must lie, before they are cut to round lengths and lapped at the stock length.

use super::interval::{Interval, coincide};
use super::shape::{Finish, precision};
use super::{BarSet, Layer, Remark, Role, Shape, Turn};
use crate::analysis::Setting;
use crate::codes::{Bond, Hook};
use crate::geometry::{End, Ends};
use crate::model::{Axis, Element, PanelId};
use crate::units::Length;

/// What the schedule files bars under.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    pub element: Element,
    pub role: Role,
    pub layer: Layer,
    pub along: Axis,
}

/// Where a bar stops, and how.
#[derive(Clone, Copy, Debug)]
pub struct BarEnd {
    pub at: Length,
    pub hook: Option<Hook>,
    /// Whether the bar may run a little farther.
    pub is_free: bool,
    /// The lower bend, if the bar is cranked toward this end.
    pub crank: Option<Length>,
    pub remark: Option<Remark>,
}

#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub label: Label,
    /// The panel whose level and cover the bars keep. None in a beam.
    pub panel: Option<PanelId>,
    pub ends: Ends<BarEnd>,
    pub band: Interval,
    pub bond: Bond,
    pub count: u32,
    pub spacing: Option<Length>,
    /// How far a crank climbs.
    pub rise: Length,
    pub turn: Option<Turn>,
    pub over: Option<End>,
}

impl BarEnd {
    pub fn free(at: Length) -> Self {
        Self { at, hook: None, is_free: true, crank: None, remark: None }
    }

    pub fn fixed(at: Length) -> Self {
        Self { is_free: false, ..Self::free(at) }
    }

    pub fn with(self, remark: Remark) -> Self {
        Self { remark: Some(remark), ..self }
    }

    fn is_like(&self, other: &Self) -> bool {
        coincide(self.at, other.at) && self.hook == other.hook && self.crank == other.crank
    }
}

/// Whether two bars stop at the same places and are bent alike.
pub fn are_alike(first: &Ends<BarEnd>, second: &Ends<BarEnd>) -> bool {
    first.start.is_like(&second.start) && first.end.is_like(&second.end)
}

impl Run {
    /// Straight bars that are placed by their number.
    pub fn counted(label: Label, ends: Ends<BarEnd>, band: Interval, count: u32, bond: Bond) -> Self {
        Self { label, panel: None, ends, band, bond, count, spacing: None, rise: Length::ZERO, turn: None, over: None }
    }

    pub fn in_panel(self, panel: PanelId) -> Self {
        Self { panel: Some(panel), ..self }
    }

    /// The bars lie in the middles of equal parts of the band, each this wide.
    pub fn pitch(&self) -> Length {
        self.band.width() / f64::from(self.count)
    }

    /// Its bars from the one numbered `from` up to the one before `to`.
    pub fn some_bars(&self, from: u32, to: u32) -> Self {
        let [low, high] = [from, to].map(|bar| self.band.low + self.pitch() * f64::from(bar));
        Self { band: Interval::new(low, high), count: to - from, ..*self }
    }

    /// Takes in the next part of the same run, if its bars are alike and adjoin these. Whether it did.
    pub fn absorb(&mut self, next: &Self) -> bool {
        let is_alike = coincide(self.band.high, next.band.low) && are_alike(&self.ends, &next.ends);
        if is_alike {
            self.band.high = next.band.high;
            self.count += next.count;
            End::BOTH.into_iter().for_each(|end| self.ends[end].is_free &= next.ends[end].is_free);
        }
        is_alike
    }

    /// From end to end.
    pub fn extent(&self) -> Interval {
        self.ends.map(|end| end.at).into()
    }

    /// Adds the sets that make up this run: one, unless it is longer than the stock.
    pub fn cut(&self, setting: &Setting, sets: &mut Vec<BarSet>) {
        let floor = setting.floor;
        if self.count == 0 || self.extent().width() < 2.0 * precision(floor.units) {
            return;
        }
        let stock = floor.detailing.stock_length;
        let round = round_length(setting);
        let mut rest = *self;
        loop {
            let whole = rest.set(setting);
            if !whole.shape.cut_length().exceeds(stock) {
                return sets.push(whole);
            }
            let lap = setting.materials.lap_length(&self.bond).round_up(round);
            let is_cranked = rest.ends.iter().any(|end| end.crank.is_some());
            let with_laps = 2.0 * lap + 4.0 * round;
            if with_laps > stock || is_cranked {
                let needed =
                    if is_cranked { whole.shape.cut_length() } else { with_laps.min(whole.shape.cut_length()) };
                let remark = Remark::graver(whole.remark, Some(Remark::OverStock { lap, needed }));
                return sets.push(BarSet { remark, ..whole });
            }
            // A full stock length first, which leaves no offcut, but so that the last bar is two laps long.
            let [from, to] = whole.run;
            let in_hooks = whole.shape.cut_length() - (to - from);
            let longest = if rest.ends.start.hook.is_some() { (stock - in_hooks).round_down(round) } else { stock };
            let length = longest.min((to - from - lap).round_down(round)).max(lap + round);
            let splice = BarEnd::fixed(rest.ends.start.at + length).with(Remark::Lapped(lap));
            let ends = Ends::new(BarEnd { is_free: false, ..rest.ends.start }, splice);
            sets.push(Self { ends, ..rest }.set(setting));
            rest.ends.start = BarEnd::free(splice.at - lap);
        }
    }

    fn set(&self, setting: &Setting) -> BarSet {
        let floor = setting.floor;
        let Ends { start, end } = self.ends;
        let step = precision(floor.units);
        let needed = self.extent().width();
        let has_free_end = start.is_free || end.is_free;
        let length = if has_free_end { needed.round_up(round_length(setting)) } else { needed.round_down(step) };
        // What rounding adds goes to the free end, or to both ends equally.
        let share_at_start = match (start.is_free, end.is_free) {
            (true, false) => 1.0,
            (false, true) => 0.0,
            _ => 0.5,
        };
        let from = start.at - (length - needed) * share_at_start;
        let run = Interval::new(from, from + length);
        let finishes = Ends::from_fn(|end| Finish {
            hook: self.ends[end].hook,
            crank: self.ends[end].crank.map(|bend| ((bend - run[end]).abs() + step / 2.0).round_down(step)),
        });
        let remark = Remark::graver(start.remark, end.remark);
        let may_be_lapped = has_free_end || matches!(remark, Some(Remark::Lapped(_)));
        let too_large = (may_be_lapped && !floor.code.allows_lap(self.bond.bar)).then_some(Remark::TooLargeToLap);
        let shape = Shape::long(floor.code, floor.units, self.bond.bar, length, finishes, self.rise);
        BarSet {
            panel: self.panel,
            hooks: [start.hook, end.hook],
            cranks: [start.crank, end.crank],
            is_placed: !(start.is_free && end.is_free),
            turn: self.turn,
            over: self.over,
            remark: Remark::graver(remark, too_large),
            ..BarSet::new(self.label, shape, self.count, self.spacing, run, self.band)
        }
    }
}

/// A bar with a free end is cut to a multiple of this.
fn round_length(setting: &Setting) -> Length {
    setting.floor.units.length(50.0, 2.0)
}
