//! A panel's own bars: bottom steel, straight or cranked, and corner, distribution and topping steel.

use super::frames::Frames;
use super::lane::Lane;
use super::run::End;
use super::seat::{Bearing, Seat};
use super::shape::precision;
use super::{Detailer, Interval, Layer, Role, ordered, width};
use crate::analysis::Scheme;
use crate::codes::{Bond, SlabSteel};
use crate::design::{Bars, Section};
use crate::model::*;
use crate::units::{Bar, Length, Scale};

/// A band of a panel, with its sections at the start, at the end and at midspan.
pub struct PanelStrip<'a> {
    pub role: Role,
    pub along: Axis,
    pub band: Interval,
    pub mid: &'a Section,
    pub ends: [&'a Section; 2],
}

/// How a strip's alternate bars are bent up.
pub struct Crank {
    /// The lower bends.
    pub bends: [Option<Length>; 2],
    pub rise: Length,
    /// What reaches the top, in a unit of width.
    pub steel: Length,
}

impl<'a> Detailer<'a> {
    /// A panel's strips along `axis`, in order across it. Column strips are a quarter of its width.
    pub(super) fn strips(&self, panel: PanelId, along: Axis) -> impl Iterator<Item = PanelStrip<'a>> + use<'a> {
        let (sections, [from, to]) = (&self.members.panels[panel].sections, self.band(panel, along));
        let strip = |role, band, mid: &'a Xy<Section>, edges: &'a Sides<Section>| {
            Some(PanelStrip { role, along, band, mid: &mid[along], ends: along.sides().map(|side| &edges[side]) })
        };
        let strips = match sections.side_strips.as_deref() {
            None => [strip(Role::Main, [from, to], &sections.mid, &sections.edges), None, None],
            Some((mid, edges)) => {
                let [low, high] = self.floor.extent(panel).map(|corner| corner[along.other()]);
                let middle = [0.25, 0.75].map(|share| (low + (high - low) * share).max(from).min(to));
                [
                    strip(Role::ColumnStrip, [from, middle[0]], mid, edges),
                    strip(Role::MiddleStrip, middle, &sections.mid, &sections.edges),
                    strip(Role::ColumnStrip, [middle[1], to], mid, edges),
                ]
            }
        };
        strips.into_iter().flatten()
    }

    /// Whether a panel's bars along `axis` only control shrinkage.
    pub(super) fn is_shrinkage(&self, panel: PanelId, axis: Axis) -> bool {
        let actions = &self.members.analysis.panels[panel];
        matches!(actions.scheme, Scheme::OneWay(_) | Scheme::Cantilever(_)) && axis != actions.outer
    }

    pub(super) fn panel_bottoms(&mut self) {
        let own = self.floor.plan.ids().filter(|panel| !self.members.analysis.panels[*panel].is_framed);
        for (panel, axis) in own.flat_map(|panel| Axis::BOTH.map(|axis| (panel, axis))) {
            let seats = axis.sides().map(|side| self.seat(panel, side));
            let mut lanes: Vec<Lane> =
                self.strips(panel, axis).filter_map(|strip| self.bottom_lane(panel, &strip, &seats)).collect();
            // A cantilever's cross bars lie under its top bars, and those of joists in the topping.
            let is_ribbed = self.floor.slabs[panel].ribs.is_some();
            let is_high = self.is_shrinkage(panel, axis)
                && lanes.iter().all(|lane| lane.in_each_rib.is_none())
                && (is_ribbed || self.floor.plan[panel].projection.is_some());
            lanes.iter_mut().filter(|_| is_high && is_ribbed).for_each(|lane| lane.role = Role::Topping);
            self.lay(if is_high { Layer::Top } else { Layer::Bottom }, axis, lanes);
        }
    }

    fn bottom_lane(&self, panel: PanelId, strip: &PanelStrip, seats: &[Seat; 2]) -> Option<Lane> {
        let (bars, code, is_shrinkage) = (strip.mid.bars?, self.floor.code, self.is_shrinkage(panel, strip.along));
        let role = if is_shrinkage { Role::Shrinkage } else { strip.role };
        let mut lane = self.lane(Element::Panel(panel), panel, role, strip.band, bars);
        let is_one_way = matches!(self.members.analysis.panels[panel].scheme, Scheme::OneWay(_)) && !is_shrinkage;
        let is_tied = bars.in_ribs || (is_one_way && code.has_one_way_integrity());
        let bond = self.bond(panel, Layer::Bottom, bars.bar, bars.spacing);
        let straight = seats.map(|seat| match seat.beyond {
            Some(_) if seat.kind == Bearing::Free && self.floor.plan[panel].projection.is_some() => {
                End::free(seat.outward(self.setting.materials.lap_length(&bond) + self.end_cover()))
            }
            Some(other) if is_tied || seat.kind == Bearing::Free => {
                seat.lapped(self.lap_with(&bond, &self.members.panels[other].sections.mid[strip.along]))
            }
            None if is_tied => self.anchored(&seat, Layer::Bottom, &bond, code.integrity_stress()),
            _ if is_shrinkage => End { remark: None, ..self.embedded(&seat) },
            _ => self.embedded(&seat),
        });
        lane.ends = [straight; 2];
        if let Some(crank) = self.crank(panel, strip) {
            lane.rise = crank.rise;
            for end in (0..2).filter(|end| crank.bends[*end].is_some()) {
                lane.ends[1][end] = End { crank: crank.bends[end], ..self.cranked_end(panel, &seats[end], bars) };
            }
        }
        Some(lane)
    }

    /// The lap between these bars and those of another section: that of the larger.
    pub(super) fn lap_with(&self, bond: &Bond, other: &Section) -> Length {
        let lap = |bond: &Bond| self.setting.materials.lap_length(bond);
        other
            .bars
            .map_or(Length::ZERO, |bars| lap(&Bond { bar: bars.bar, spacing: bars.spacing, ..*bond }))
            .max(lap(bond))
    }

    /// None where the bars stay straight: in that style, or where those left at the bottom would be too far apart.
    pub(super) fn crank(&self, panel: PanelId, strip: &PanelStrip) -> Option<Crank> {
        let (floor, slab, axis) = (self.floor, &self.floor.slabs[panel], strip.along);
        let bars = strip.mid.bars.filter(|_| floor.detailing.style == BarStyle::Cranked && slab.ribs.is_none())?;
        let (state, actions) = (&self.setting.panels[panel], &self.members.analysis.panels[panel]);
        let widest = (3.0 * state.thickness).min(floor.code.length(450.0, 18.0));
        let inner = if axis == actions.outer { 0.0 } else { 2.0 };
        let rise =
            (self.between_covers(panel) - bars.bar.diameter() * (1.0 + inner)).round_down(precision(floor.units));
        let [low, high] = floor.extent(panel);
        let has_hole = floor.holes.iter().any(|hole| {
            Axis::BOTH.into_iter().all(|axis| {
                hole.at[axis] + hole.size[axis] / 2.0 > low[axis] && hole.at[axis] - hole.size[axis] / 2.0 < high[axis]
            })
        });
        let is_unfit = self.is_shrinkage(panel, axis)
            || floor.plan[panel].projection.is_some()
            || has_hole
            || (2.0 * bars.spacing).exceeds(widest)
            || rise < 2.0 * bars.bar.diameter()
            || state.clear[axis] / 7.0 < 2.0 * rise
            || state.span[axis] + 120.0 * bars.bar.diameter() > floor.detailing.stock_length;
        let bends = [0, 1].map(|end| {
            let seat = self.seat(panel, axis.sides()[end]);
            let is_bent = state.is_held(seat.side) && strip.ends[end].bars.is_some();
            is_bent.then(|| seat.inward(state.clear[axis] / if state.edges[seat.side].continuous { 4.0 } else { 7.0 }))
        });
        (!is_unfit).then(|| Crank { bends, rise, steel: bars.bar.area() / (2.0 * bars.spacing) })
    }

    /// A cranked bar is developed beyond the support's far face, or else hooked in it.
    fn cranked_end(&self, panel: PanelId, seat: &Seat, bars: Bars) -> End {
        let bond = self.bond(panel, Layer::Top, bars.bar, 2.0 * bars.spacing);
        match seat.beyond.filter(|other| self.setting.shares_support(panel, seat.side, *other)) {
            Some(other) => {
                let reach =
                    self.setting.materials.lap_length(&bond).min(self.setting.panels[other].clear[seat.side.axis()]);
                End::free(seat.outward(seat.past(seat.limit) + reach))
            }
            None => self.anchored(seat, Layer::Top, &bond, 1.0),
        }
    }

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
        let Some(corner) = self.members.panels[panel].sections.corner.as_deref() else { return };
        let Some(bars) = corner.section.bars else { return };
        for (sides, along) in corner.corners.iter().flat_map(|sides| Axis::BOTH.map(|axis| (sides, axis))) {
            let [seat, across] =
                [along, along.other()].map(|axis| Seat { beyond: None, ..self.seat(panel, sides[axis]) });
            let [far, far_across] = [seat, across].map(|seat| self.seat(panel, seat.side.opposite()));
            let band = ordered(across.face, across.inward(corner.length.min(-across.past(far_across.face))));
            for layer in [Layer::Bottom, Layer::Top] {
                let bond = self.bond(panel, layer, bars.bar, bars.spacing);
                let mut ends =
                    [self.tip(&seat, &far, corner.length.max(self.setting.materials.development_length(&bond))); 2];
                ends[seat.side.end()] =
                    if layer == Layer::Top { self.anchored(&seat, layer, &bond, 1.0) } else { self.embedded(&seat) };
                let lane =
                    Lane { ends: [ends; 2], ..self.lane(Element::Panel(panel), panel, Role::Corner, band, bars) };
                self.lay_one(layer, along, &lane);
            }
        }
    }
}
