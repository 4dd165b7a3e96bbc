//! A band of slab with one size and spacing of bars.

use super::run::{End, Run};
use super::{Detailer, Interval, Layer, Remark, Role, coincide, count_over, width};
use crate::design::Bars;
use crate::model::{Axis, Element, PanelId};
use crate::units::{Bar, Length, Moment};

#[derive(Clone, Copy, Debug)]
pub struct Lane {
    pub element: Element,
    /// The panel whose cover and thickness the bars have.
    pub panel: PanelId,
    pub role: Role,
    pub band: Interval,
    pub bar: Bar,
    /// Of the bars, or of the ribs that hold them.
    pub spacing: Length,
    pub in_each_rib: Option<u32>,
    /// Of the first bar and of the second, where bars of two kinds alternate.
    pub ends: [[End; 2]; 2],
    /// How far the second bar's cranks climb.
    pub rise: Length,
}

/// How a span bends, which decides where its top bars may stop.
#[derive(Clone, Copy, Debug)]
pub struct Bending {
    pub clear: Length,
    /// At the start, at midspan and at the end.
    pub moments: [Moment; 3],
}

impl Bending {
    /// From the face to where a parabola through the three moments stops hogging.
    pub fn inflection(&self, end: usize) -> Length {
        let [near, mid, far] = [2 * end, 1, 2 - 2 * end].map(|station| self.moments[station].get().abs());
        // The moment at ξ is 4·free·ξ(1 − ξ) − near·(1 − ξ) − far·ξ.
        let free = mid + (near + far) / 2.0;
        if near == 0.0 {
            return Length::ZERO;
        }
        let slope = 4.0 * free + near - far;
        self.clear * ((slope - (slope * slope - 16.0 * free * near).max(0.0).sqrt()) / (8.0 * free))
    }

    /// How far top bars reach from the face: 0.3 of the longer clear span at the support, and past the inflection.
    pub fn top_reach(&self, end: usize, beyond: Length, d: Length, bar: Bar) -> Length {
        let extension = d.max(12.0 * bar.diameter()).max(self.clear / 16.0);
        (0.3 * self.clear.max(beyond)).max(self.inflection(end) + extension)
    }
}

impl Lane {
    fn continues(&self, before: &Self) -> bool {
        coincide(before.band[1], self.band[0])
            && (self.bar, self.in_each_rib) == (before.bar, before.in_each_rib)
            && coincide(self.spacing, before.spacing)
            && self.ends.iter().flatten().zip(before.ends.iter().flatten()).all(|(own, other)| own.is_like(other))
    }

    /// The steel in a unit of width.
    pub fn steel(&self) -> Length {
        self.bar.area() / self.spacing
    }
}

impl Detailer<'_> {
    /// A lane of a section's bars, whose ends are yet to be given.
    pub(super) fn lane(&self, element: Element, panel: PanelId, role: Role, band: Interval, bars: Bars) -> Lane {
        let ribs = self.floor.slabs[panel].ribs.filter(|_| bars.in_ribs);
        Lane {
            element,
            panel,
            role: if bars.in_ribs { Role::Rib } else { role },
            band,
            bar: bars.bar,
            spacing: ribs.map_or(bars.spacing, |ribs| ribs.spacing),
            in_each_rib: ribs.and(bars.count),
            ends: [[End::free(Length::ZERO); 2]; 2],
            rise: Length::ZERO,
        }
    }

    /// Lays lanes that are given in order across the slab. Neighbors with the same bars become one set.
    pub(super) fn lay(&mut self, layer: Layer, along: Axis, mut lanes: Vec<Lane>) {
        lanes.retain(|lane| width(lane.band).get() > 1e-3);
        lanes.dedup_by(|next, before| {
            let is_same = next.continues(before);
            if is_same {
                before.band[1] = next.band[1];
                before.role = if before.role == next.role { before.role } else { Role::Main };
                for (end, other) in before.ends.iter_mut().flatten().zip(next.ends.iter().flatten()) {
                    end.remark = Remark::graver(end.remark, other.remark);
                }
            }
            is_same
        });
        lanes.iter().for_each(|lane| self.lay_one(layer, along, lane));
    }

    pub(super) fn lay_one(&mut self, layer: Layer, along: Axis, lane: &Lane) {
        let count = count_over(lane.band, lane.spacing);
        let run = Run {
            element: lane.element,
            role: lane.role,
            layer,
            along,
            ends: lane.ends[0],
            band: lane.band,
            bond: self.bond(lane.panel, layer, lane.bar, lane.spacing),
            count: count * lane.in_each_rib.unwrap_or(1),
            spacing: lane.in_each_rib.is_none().then_some(lane.spacing),
            rise: lane.rise,
            turn: None,
            over: None,
        };
        if (0..2).all(|end| lane.ends[0][end].is_like(&lane.ends[1][end])) {
            return self.runs.push(run);
        }
        let spacing = run.spacing.map(|spacing| 2.0 * spacing);
        self.runs.push(Run { count: run.count.div_ceil(2), spacing, turn: Some(0), ..run });
        self.runs.push(Run { count: run.count / 2, spacing, turn: Some(1), ends: lane.ends[1], ..run });
    }
}
