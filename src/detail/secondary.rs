//! A panel's lesser bars: corner, distribution, shrinkage and topping steel.

use super::frames::Frames;
use super::lane::Lane;
use super::run::End;
use super::seat::Seat;
use super::{Detailer, Interval, Layer, Role, ordered, width};
use crate::codes::SlabSteel;
use crate::design::Bars;
use crate::model::*;
use crate::units::{Bar, Length, Scale};

impl Detailer<'_> {
    /// The bars that no section of a strip gives.
    pub(super) fn secondary_steel(&mut self, frames: &Frames) {
        for panel in self.floor.plan.ids() {
            let (slab, actions) = (&self.floor.slabs[panel], &self.members.analysis.panels[panel]);
            for axis in Axis::BOTH {
                if let Some(ribs) = slab.ribs.filter(|ribs| ribs.both_ways || axis == actions.outer) {
                    self.shrinkage_steel(panel, axis, Layer::Top, ribs.topping);
                } else if actions.is_framed && !frames.cross(&self.floor.plan, panel, axis) {
                    self.shrinkage_steel(panel, axis, Layer::Bottom, self.setting.panels[panel].thickness);
                }
            }
            if slab.ribs.is_none() && self.floor.plan[panel].projection.is_none() {
                Side::ALL.into_iter().for_each(|side| self.distribution_bars(panel, side));
            }
            self.corner_steel(panel);
        }
    }

    /// A lane of the slab's least bar.
    fn nominal(&self, panel: PanelId, role: Role, band: Interval, spacing: Length, ends: [End; 2]) -> Lane {
        let slab = &self.floor.slabs[panel];
        let spacing = spacing.round_down(slab.spacing_step).max(slab.spacing_step);
        let bars = Bars { bar: slab.bar, spacing, count: None, layers: 1, in_ribs: false };
        Lane { ends: [ends; 2], ..self.lane(Element::Panel(panel), panel, role, band, bars) }
    }

    fn shrinkage_steel(&mut self, panel: PanelId, axis: Axis, layer: Layer, thickness: Length) {
        let (slab, materials, unit) = (&self.floor.slabs[panel], &self.setting.materials, Length::new(1.0));
        let least = materials.least_slab_steel(SlabSteel::Shrinkage, Scale::PerWidth, unit, thickness);
        let spacing = materials.greatest_slab_spacing(SlabSteel::Shrinkage, thickness, slab.cover);
        // A topping is too thin for the bars of the ribs.
        let small = self.floor.units.pick(Bar::millimetres(10), Bar::Numbered(3));
        let bar = if layer == Layer::Top && slab.bar.diameter() > small.diameter() { small } else { slab.bar };
        let spacing = spacing.min(bar.area() * unit / least);
        let lap = materials.lap_length(&self.bond(panel, Layer::Bottom, bar, spacing));
        let ends = axis.sides().map(|side| match self.seat(panel, side) {
            seat if seat.beyond.is_some() => seat.lapped(lap),
            seat => End { remark: None, ..self.embedded(&seat) },
        });
        let band = axis.other().sides().map(|side| match self.seat(panel, side) {
            seat if self.setting.panels[panel].is_held(side) => seat.face,
            seat => seat.limit,
        });
        let role = if layer == Layer::Top { Role::Topping } else { Role::Shrinkage };
        self.lay_one(layer, axis, &Lane { bar, ..self.nominal(panel, role, band, spacing, ends) });
    }

    /// Bars that hold up the top bars of one side, between the top bars that cross them.
    fn distribution_bars(&mut self, panel: PanelId, side: Side) {
        let (tips, along, slab) = (self.top_tips[panel], side.axis().other(), &self.floor.slabs[panel]);
        let (Some(tip), seat, state) = (tips[side], self.seat(panel, side), &self.setting.panels[panel]) else {
            return;
        };
        let spacing = self.setting.materials.greatest_slab_spacing(SlabSteel::Shrinkage, state.thickness, slab.cover);
        let overlap = self.floor.code.length(300.0, 12.0);
        let inner = along.sides().map(|side| tips[side].unwrap_or_else(|| self.seat(panel, side).face));
        let ends = [0, 1].map(|end| {
            let seat = self.seat(panel, along.sides()[end]);
            let last = seat.past(seat.limit) - self.end_cover();
            match seat.past(inner[end]) + overlap {
                past if past < last - self.end_cover() => End::free(seat.outward(past)),
                _ => End::fixed(seat.outward(last)),
            }
        });
        // Where the top bars of opposite sides meet, each side takes its half.
        let middle = (seat.face + self.seat(panel, side.opposite()).face) / 2.0;
        let tip = if seat.past(tip) < seat.past(middle) && tips[side.opposite()].is_some() { middle } else { tip };
        let root = if state.is_held(side) { seat.face } else { seat.limit };
        if width(inner) > spacing {
            self.lay_one(
                Layer::Top,
                along,
                &self.nominal(panel, Role::Distribution, ordered(root, tip), spacing, ends),
            );
        }
        let outer = seat.outward(2.0 * seat.past(seat.line));
        if state.is_held(side) && seat.past(seat.limit) - seat.past(outer) > 2.0 * self.end_cover() {
            let ends = along.sides().map(|side| End { remark: None, ..self.embedded(&self.seat(panel, side)) });
            let overhang = self.nominal(panel, Role::Distribution, ordered(outer, seat.limit), spacing, ends);
            self.lay_one(Layer::Top, along, &overhang);
        }
    }

    /// Two-way mats, top and bottom, on top of the bars that are there already.
    fn corner_steel(&mut self, panel: PanelId) {
        let Some(corner) = self.members.panels[panel].corner.as_deref() else { return };
        let Some(bars) = corner.section.bars else { return };
        for (sides, along) in corner.corners.iter().flat_map(|sides| Axis::BOTH.map(|axis| (sides, axis))) {
            let [seat, across] =
                [along, along.other()].map(|axis| Seat { beyond: None, ..self.seat(panel, sides[axis]) });
            let [far, far_across] = [seat, across].map(|seat| self.seat(panel, seat.side.opposite()));
            let band = ordered(across.face, across.inward(corner.length.min(-across.past(far_across.face))));
            for layer in [Layer::Bottom, Layer::Top] {
                let bond = self.bond(panel, layer, bars.bar, bars.spacing);
                let reach = corner.length.max(self.setting.materials.development_length(&bond));
                let mut ends = [self.tip(&seat, &far, reach, &bond); 2];
                ends[seat.side.end()] =
                    if layer == Layer::Top { self.anchored(&seat, layer, &bond, 1.0) } else { self.embedded(&seat) };
                let lane =
                    Lane { ends: [ends; 2], ..self.lane(Element::Panel(panel), panel, Role::Corner, band, bars) };
                self.lay_one(layer, along, &lane);
            }
        }
    }
}
