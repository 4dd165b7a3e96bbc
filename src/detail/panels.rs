//! A panel's own strips, and their bottom bars, straight or cranked.

use super::lane::{Bending, Lane};
use super::run::End;
use super::seat::{Bearing, Seat};
use super::shape::precision;
use super::{Detailer, Interval, Layer, Role};
use crate::analysis::{Scheme, Stations};
use crate::codes::Bond;
use crate::design::{Bars, Section};
use crate::model::*;
use crate::units::Length;
use crate::working::greatest;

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
        let (sections, [from, to]) = (self.members.panel_sections(panel), self.band(panel, along));
        let strip = |role, band, own: &'a Stations<Section>| {
            Some(PanelStrip { role, along, band, mid: &own.mid, ends: [&own.start, &own.end] })
        };
        let strips = match sections.column {
            None => [strip(Role::Main, [from, to], sections.middle[along]), None, None],
            Some(column) => {
                let [low, high] = self.floor.extent(panel).map(|corner| corner[along.other()]);
                let middle = [0.25, 0.75].map(|share| (low + (high - low) * share).max(from).min(to));
                [
                    strip(Role::ColumnStrip, [from, middle[0]], column[along]),
                    strip(Role::MiddleStrip, middle, sections.middle[along]),
                    strip(Role::ColumnStrip, [middle[1], to], column[along]),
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
            if self.bends_across(panel, axis) {
                self.cross_bars(panel, axis);
                continue;
            }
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

    /// Whether a panel is a cantilever that has a moment across it, as finite elements can find.
    fn bends_across(&self, panel: PanelId, axis: Axis) -> bool {
        let sections = self.members.panel_sections(panel);
        let mut across = axis.sides().map(|side| sections.edge(side)).into_iter().chain([&sections.middle[axis].mid]);
        self.floor.plan[panel].projection.is_some_and(|projection| projection.side.axis() != axis)
            && across.any(|section| !section.design_moment.is_zero())
    }

    /// Bars in both faces across a cantilever, lapped into any slab beside it.
    fn cross_bars(&mut self, panel: PanelId, axis: Axis) {
        let (sections, band) = (self.members.panel_sections(panel), self.band(panel, axis));
        let lane = |role, section: &Section| Some(self.lane(Element::Panel(panel), panel, role, band, section.bars?));
        let hogging = axis.sides().into_iter().filter_map(|side| lane(Role::Main, sections.edge(side)));
        let top = greatest(hogging, |lane| lane.steel().get());
        let top =
            top.or_else(|| lane(Role::Distribution, &sections.middle[axis].mid).filter(|lane| lane.role != Role::Rib));
        for (layer, lane) in [(Layer::Bottom, lane(Role::Main, &sections.middle[axis].mid)), (Layer::Top, top)] {
            let Some(lane) = lane else { continue };
            let lap = self.setting.materials.lap_length(&self.bond(panel, layer, lane.bar, lane.spacing));
            let ends = axis.sides().map(|side| {
                let inside =
                    Xy::oriented(axis, self.seat(panel, side).inward(self.end_cover()), (band[0] + band[1]) / 2.0);
                match self.slab_toward(inside, side, lap + 2.0 * self.end_cover()) {
                    (at, false) => End::free(at),
                    (at, true) => End::fixed(at),
                }
            });
            self.lay_one(layer, axis, &Lane { ends: [ends; 2], ..lane });
        }
    }

    /// Whether a panel's bottom bars along `axis` must be continuous, and developed at their ends, for integrity.
    fn is_tied(&self, panel: PanelId, axis: Axis) -> bool {
        let is_one_way = self.members.analysis.panels[panel].scheme == Scheme::OneWay(axis);
        self.members.panel_sections(panel).middle[axis].mid.bars.is_some_and(|bars| bars.in_ribs)
            || (is_one_way && self.floor.code.has_one_way_integrity())
    }

    /// Whether a panel's bottom bars lap with those beyond a seat. In a plate the slab may sag over any beam.
    fn laps(&self, panel: PanelId, seat: &Seat) -> bool {
        let is_on_wall =
            || self.floor.plan.edge(panel, seat.side).segments().all(|segment| self.floor.is_wall(segment));
        let may_sag = seat.kind == Bearing::Free || (self.is_plate() && !is_on_wall());
        seat.beyond.is_some() && (may_sag || self.is_tied(panel, seat.side.axis()))
    }

    /// Each side gives half of a lap. Where the other's bars stop at the line, these give all of it.
    fn lapped_into(&self, panel: PanelId, other: PanelId, seat: &Seat, bond: &Bond) -> End {
        let lap = self.lap_with(bond, &self.members.panel_sections(other).middle[seat.side.axis()].mid);
        if self.floor.plan[panel].projection.is_some() {
            return End::free(seat.outward(lap + self.end_cover()));
        }
        let is_shared = self.laps(other, &self.seat(other, seat.side.opposite()));
        seat.lapped(if is_shared { lap } else { 2.0 * (lap + self.end_cover()) })
    }

    fn bottom_lane(&self, panel: PanelId, strip: &PanelStrip, seats: &[Seat; 2]) -> Option<Lane> {
        let (bars, code, is_shrinkage) = (strip.mid.bars?, self.floor.code, self.is_shrinkage(panel, strip.along));
        let role = if is_shrinkage { Role::Shrinkage } else { strip.role };
        let mut lane = self.lane(Element::Panel(panel), panel, role, strip.band, bars);
        let bond = self.bond(panel, Layer::Bottom, bars.bar, bars.spacing);
        let straight = seats.map(|seat| match seat.beyond {
            Some(other) if self.laps(panel, &seat) => self.lapped_into(panel, other, &seat, &bond),
            None if self.is_tied(panel, strip.along) => {
                self.anchored(&seat, Layer::Bottom, &bond, code.integrity_stress())
            }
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

    /// None where the bars stay straight: in that style, or where bending them up would leave the span too few.
    pub(super) fn crank(&self, panel: PanelId, strip: &PanelStrip) -> Option<Crank> {
        let (floor, slab, axis) = (self.floor, &self.floor.slabs[panel], strip.along);
        let bars = strip.mid.bars.filter(|_| floor.detailing.style == BarStyle::Cranked && slab.ribs.is_none())?;
        let (state, actions) = (&self.setting.panels[panel], &self.members.analysis.panels[panel]);
        let widest = (3.0 * state.thickness).min(floor.code.length(450.0, 18.0));
        let inner = if axis == actions.outer { 0.0 } else { 2.0 };
        let rise =
            (self.between_covers(panel) - bars.bar.diameter() * (1.0 + inner)).round_down(precision(floor.units));
        // The customary places of the bends suit a span under even load that hogs only near its ends.
        let moments = [strip.ends[0], strip.mid, strip.ends[1]].map(|section| section.design_moment);
        let bending = Bending { clear: state.clear[axis], moments };
        let hogs_far =
            actions.strips[axis].hogs_throughout || (0..2).any(|end| bending.inflection(end) > 0.3 * bending.clear);
        let is_unfit = self.is_shrinkage(panel, axis)
            || floor.plan[panel].projection.is_some()
            || self.is_plate()
            || hogs_far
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
}
