//! A panel's own strips: a middle strip half its width each way, and a column strip on each side.

use super::reader::{Band, Envelope, Peak, Reader};
use crate::analysis::plate::layout::between;
use crate::analysis::plate::section::joist_axis;
use crate::analysis::{EndActions, Hold, PanelActions, Scheme, SideStrips, SpanActions};
use crate::model::{Axis, Element, Method, PanelId, Side, Xy};
use crate::units::Moment;
use crate::working::greatest;

/// A panel's strips in one direction.
pub struct Strips {
    pub whole: Band,
    pub middle: Band,
    pub sides: [Band; 2],
}

impl Reader<'_> {
    /// Whether walls or stiff beams hold every edge that has anything under it, and two opposite ones at least.
    pub fn is_on_lines(&self, id: PanelId) -> bool {
        let hold = self.setting.panels[id].hold;
        let spans = |axis: Axis| axis.sides().into_iter().all(|side| hold[side] == Hold::Stiff);
        Axis::BOTH.into_iter().any(spans) || self.setting.floor.plan[id].projection.is_some()
    }

    /// The faces of a panel's beams and walls on one axis; where there is none, the grid line or the slab's edge.
    fn bounds(&self, id: PanelId, axis: Axis) -> [f64; 2] {
        let (floor, lines) = (self.setting.floor, between(self.setting.floor.extent(id))[axis]);
        axis.sides().map(|side| {
            let edge = floor.plan.edge(id, side);
            let rim = edge.segments().map(|segment| floor.rim(segment).get()).fold(f64::INFINITY, f64::min);
            let inset = match floor.plan[id].projection {
                Some(_) => 0.0,
                None if self.setting.panels[id].is_held(side) => floor.half_width(edge).get(),
                None => -rim,
            };
            self.solution.on_line(axis, lines[side.end()] - side.sign() * inset)
        })
    }

    pub fn strips(&self, id: PanelId, axis: Axis) -> Strips {
        let share = if self.is_on_lines(id) { Some(1.0) } else { self.share_on_columns };
        let whole =
            Band { axis, along: self.bounds(id, axis), across: self.bounds(id, axis.other()), share, panel: id };
        let [first, last] = between(self.setting.floor.extent(id))[axis.other()];
        let quarters = [0.75 * first + 0.25 * last, 0.25 * first + 0.75 * last];
        let [from, to] = whole.across;
        let band = |across| Band { across, ..whole };
        let middle = band([quarters[0].max(from), quarters[1].min(to)]);
        Strips { whole, middle, sides: [band([from, quarters[0]]), band([quarters[1], to])] }
    }

    /// Both column strips. Beside columns, the code's narrower strip of a quarter of the shorter span counts too.
    fn side_envelope(&self, id: PanelId, strips: &Strips) -> Envelope {
        let (panel, axis) = (&self.setting.panels[id], strips.whole.axis);
        let excess = (panel.span[axis.other()].get() - panel.span[axis].get()) / 4.0;
        let narrow =
            axis.other().sides().into_iter().filter(|side| excess > 1e-6 && panel.hold[*side] != Hold::Stiff).map(
                |side| {
                    let mut band = strips.sides[side.end()];
                    band.across[1 - side.end()] += side.sign() * excess;
                    band
                },
            );
        strips
            .sides
            .into_iter()
            .chain(narrow)
            .map(|band| self.envelope(band))
            .fold(Envelope::default(), Envelope::worse)
    }

    /// Whether an edge can turn freely, so that it has top bars only if twisting or a local peak calls for them.
    pub fn is_loose(&self, id: PanelId, side: Side) -> bool {
        let (setting, plan) = (self.setting, &self.setting.floor.plan);
        if let Some(projection) = plan[id].projection {
            return side != projection.side.opposite();
        }
        let has_column = plan.edge(id, side).ends().into_iter().any(|node| setting.floor.column(node).is_some());
        let is_free =
            setting.panels[id].hold[side] == Hold::Free && !setting.panels[id].edges[side].continuous && !has_column;
        plan.cantilever_of(id, side).is_none() && (is_free || setting.is_unrestrained(id, side))
    }

    /// The greatest sagging moment and the hogging moment at each end, on a strip one unit wide.
    fn moments(&self, id: PanelId, axis: Axis, envelope: Envelope) -> (Moment, [Moment; 2]) {
        let counts = |peak: &Peak| peak.mean.value.abs() > self.slight(id);
        let is_cantilever = self.setting.floor.plan[id].projection.is_some();
        let hogging = |side: Side| envelope.hogging[side.end()].filter(|peak| counts(peak) || !self.is_loose(id, side));
        let sagging = envelope.sagging.filter(|peak| counts(peak) || !is_cantilever);
        (self.moment(sagging).on_unit_strip(), axis.sides().map(|side| self.moment(hogging(side)).on_unit_strip()))
    }

    /// The direction of the outer layer of bars: the short way on beams and walls, the long way on columns.
    fn outer(&self, id: PanelId) -> Axis {
        let (floor, panel) = (self.setting.floor, &self.setting.panels[id]);
        let is_held = |axis: Axis| axis.sides().into_iter().all(|side| panel.hold[side] == Hold::Stiff);
        match floor.slabs[id].ribs.is_some_and(|ribs| !ribs.both_ways) || self.is_on_lines(id) {
            true if is_held(Axis::X) && is_held(Axis::Y) => panel.short(),
            true => joist_axis(floor, id),
            false if panel.clear.y.exceeds(panel.clear.x) => Axis::Y,
            false => Axis::X,
        }
    }

    /// A panel with no moments as yet.
    pub fn bare_panel(&self, id: PanelId) -> PanelActions {
        let projection = self.setting.floor.plan[id].projection;
        let scheme = projection.map_or(Scheme::Whole(Method::Fem), |projection| Scheme::Cantilever(projection.side));
        self.setting.about(Element::Panel(id));
        PanelActions::plain(&self.setting.panels[id], scheme, self.outer(id), (super::METHOD, super::WHY))
    }

    /// The envelopes of the middle strip and of the column strips.
    fn envelopes(&self, id: PanelId, strips: &Strips) -> [Envelope; 2] {
        let Some(projection) = self.setting.floor.plan[id].projection else {
            return [self.envelope(strips.middle), self.side_envelope(id, strips)];
        };
        // Across a cantilever there is room for only one strip.
        let whole = self.envelope(strips.whole);
        if strips.whole.axis != projection.side.axis() {
            return [whole; 2];
        }
        // Along it, the bars from the root run to the tip, and are nowhere fewer than statics asks for.
        let middle = whole.worse(self.envelope(strips.middle));
        let sides = self.envelope(strips.sides[0]).worse(self.envelope(strips.sides[1]));
        let sagging = middle.worse(sides).sagging;
        [middle, whole.worse(sides)].map(|envelope| {
            let mut hogging = [None; 2];
            hogging[projection.side.opposite().end()] =
                greatest(envelope.hogging.into_iter().flatten(), |peak| -peak.mean.value);
            Envelope { sagging, hogging, hogs_throughout: true }
        })
    }

    pub fn panel(&self, id: PanelId) -> PanelActions {
        let (mut actions, mut side_strips) = (self.bare_panel(id), Xy::<SideStrips>::default());
        for axis in Axis::BOTH {
            let strips = self.strips(id, axis);
            let [middle, sides] = self.envelopes(id, &strips);
            let (mid, ends) = self.moments(id, axis, middle);
            let end = |side: Side| EndActions {
                moment: ends[side.end()],
                shear: self.panel_shear(id, &strips, side),
                ..Default::default()
            };
            let hogs_throughout = middle.hogs_throughout || sides.hogs_throughout;
            actions.strips[axis] =
                SpanActions { ends: axis.sides().map(end), mid, hogs_throughout, ..Default::default() };
            let (mid, ends) = self.moments(id, axis, sides);
            side_strips[axis] = SideStrips { mid, ends };
        }
        PanelActions { side_strips: Some(side_strips), ..actions }
    }
}
