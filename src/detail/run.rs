//! Bars as they must lie, before they are cut to round lengths and lapped at the stock length.

use super::shape::{Finish, precision};
use super::{BarSet, Interval, Layer, Remark, Role, Shape, coincide, width};
use crate::analysis::Setting;
use crate::codes::{Bond, Hook};
use crate::model::{Axis, Element};
use crate::units::Length;

/// Where a bar stops, and how.
#[derive(Clone, Copy, Debug)]
pub struct End {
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
    pub element: Element,
    pub role: Role,
    pub layer: Layer,
    pub along: Axis,
    pub ends: [End; 2],
    pub band: Interval,
    pub bond: Bond,
    pub count: u32,
    pub spacing: Option<Length>,
    /// How far a crank climbs.
    pub rise: Length,
    pub turn: Option<usize>,
    pub over: Option<usize>,
}

impl End {
    pub fn free(at: Length) -> Self {
        Self { at, hook: None, is_free: true, crank: None, remark: None }
    }

    pub fn fixed(at: Length) -> Self {
        Self { is_free: false, ..Self::free(at) }
    }

    pub fn is_like(&self, other: &Self) -> bool {
        coincide(self.at, other.at) && self.hook == other.hook && self.crank == other.crank
    }
}

impl Run {
    /// Straight bars that are placed by their number.
    pub fn counted(
        element: Element,
        (role, layer): (Role, Layer),
        along: Axis,
        ends: [End; 2],
        band: Interval,
        (count, bond): (u32, Bond),
    ) -> Self {
        Self {
            element,
            role,
            layer,
            along,
            ends,
            band,
            bond,
            count,
            spacing: None,
            rise: Length::ZERO,
            turn: None,
            over: None,
        }
    }

    /// Adds the sets that make up this run: one, unless it is longer than the stock.
    pub fn cut(&self, setting: &Setting, sets: &mut Vec<BarSet>) {
        let (floor, mut rest) = (setting.floor, *self);
        if self.count == 0 || (self.ends[1].at - self.ends[0].at) < 2.0 * precision(floor.units) {
            return;
        }
        let (stock, round) = (floor.detailing.stock_length, round_length(setting));
        loop {
            let whole = rest.set(setting);
            if !whole.shape.cut_length().exceeds(stock) {
                return sets.push(whole);
            }
            let lap = setting.materials.lap_length(&self.bond).round_up(round);
            if 2.0 * lap + 4.0 * round > stock || whole.cranks != [None; 2] {
                return sets.push(BarSet { remark: Remark::graver(whole.remark, Some(Remark::OverStock)), ..whole });
            }
            // A full stock length first, which leaves no offcut, but so that the last bar is two laps long.
            let hooks = whole.shape.cut_length() - width(whole.run);
            let longest = if rest.ends[0].hook.is_some() { (stock - hooks).round_down(round) } else { stock };
            let length = longest.min((width(whole.run) - lap).round_down(round)).max(lap + round);
            let joint = End { remark: Some(Remark::Lapped(lap)), ..End::fixed(rest.ends[0].at + length) };
            sets.push(Self { ends: [End { is_free: false, ..rest.ends[0] }, joint], ..rest }.set(setting));
            rest.ends[0] = End::free(joint.at - lap);
        }
    }

    fn set(&self, setting: &Setting) -> BarSet {
        let (floor, [start, end]) = (setting.floor, self.ends);
        let (needed, step) = (end.at - start.at, precision(floor.units));
        let free = [start, end].map(|end| f64::from(u8::from(end.is_free)));
        let length = if free == [0.0; 2] { needed.round_down(step) } else { needed.round_up(round_length(setting)) };
        let from = start.at - (length - needed) * if free[0] == free[1] { 0.5 } else { free[0] };
        let run = [from, from + length];
        let finish = |end: usize| Finish {
            hook: self.ends[end].hook,
            crank: self.ends[end].crank.map(|bend| ((bend - run[end]).abs() + step / 2.0).round_down(step)),
        };
        let remark = Remark::graver(start.remark, end.remark);
        let may_be_lapped = free != [0.0; 2] || matches!(remark, Some(Remark::Lapped(_)));
        let too_large = (may_be_lapped && !floor.code.allows_lap(self.bond.bar)).then_some(Remark::TooLargeToLap);
        BarSet {
            mark: 0,
            element: self.element,
            role: self.role,
            layer: self.layer,
            shape: Shape::long(floor.code, floor.units, self.bond.bar, length, [finish(0), finish(1)], self.rise),
            count: self.count,
            spacing: self.spacing,
            along: self.along,
            run,
            band: self.band,
            hooks: [start.hook, end.hook],
            cranks: [start.crank, end.crank],
            is_placed: free != [1.0; 2],
            turn: self.turn,
            over: self.over,
            remark: Remark::graver(remark, too_large),
        }
    }
}

/// A bar with a free end is cut to a multiple of this.
fn round_length(setting: &Setting) -> Length {
    setting.floor.units.length(50.0, 2.0)
}
