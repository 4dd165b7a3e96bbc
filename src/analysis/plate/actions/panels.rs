//! A panel's own strips: a middle strip half its width each way, and a column strip on each side.

use super::reader::{Band, Envelope, Peak, Reader};
use crate::analysis::plate::section::joist_axis;
use crate::analysis::{AnalyzedPanel, Hold, PanelActions, Scheme, Stations, Strip};
use crate::geometry::{Ends, Rect, SAME_PLACE};
use crate::model::{Axis, Element, Method, PanelId, Side, Stretch, Xy};
use crate::units::Moment;
use crate::working::greatest;

/// Where a panel's strips lie, in one direction.
pub struct PanelBands {
    /// The rectangle of the panel that they cross, and what holds it at each end.
    pub part: Rect,
    pub holds: [Hold; 2],
    pub whole: Band,
    pub middle: Band,
    pub sides: [Band; 2],
}

impl Reader<'_> {
    /// Whether walls or stiff beams hold every edge that has anything under it, and two opposite ones at least.
    pub fn is_on_lines(&self, id: PanelId) -> bool {
        let hold = self.setting.panels[id].hold;
        let spans = |axis: Axis| axis.sides().into_iter().all(|side| hold[side] == Hold::Stiff);
        Axis::BOTH.into_iter().any(spans) || self.setting.floor.layout[id].is_cantilever()
    }

    /// What lies under one side of a rectangle of a panel.
    fn hold(&self, id: PanelId, part: Rect, side: Side) -> Hold {
        let layout = &self.setting.floor.layout;
        let edges = layout.edges_of_part(id, part, side).filter(|edge| !layout.is_in_column(*edge));
        if layout[id].is_rectangle() { self.setting.panels[id].hold[side] } else { self.setting.hold(id, edges) }
    }

    /// The faces of the beams and walls at a part's sides on one axis; where there is none, its line or the slab's edge.
    fn bounds(&self, id: PanelId, part: Rect, axis: Axis) -> [f64; 2] {
        let floor = self.setting.floor;
        axis.sides().map(|side| {
            let edges = floor.layout.edges_of_part(id, part, side);
            // A side that the panel's own slab goes on past has no face and no rim.
            let length: f64 = edges.clone().map(|edge| floor.layout[edge].length.get()).sum();
            let is_whole = length > part.size()[axis.other()] - SAME_PLACE;
            let inset = match floor.layout[id].projection {
                None if is_whole && self.hold(id, part, side) >= Hold::Shallow => {
                    floor.layout.half_width_of(edges).get()
                }
                None if is_whole => -edges.map(|edge| floor.rim(edge).get()).fold(f64::INFINITY, f64::min),
                _ => 0.0,
            };
            self.solution.on_line(axis, part.side(side) - side.sign() * inset)
        })
    }

    /// The strips of each rectangle that crosses a panel along an axis.
    pub fn all_strips(&self, id: PanelId, axis: Axis) -> Vec<PanelBands> {
        let layout = &self.setting.floor.layout;
        if layout[id].is_rectangle() {
            return vec![self.strips(id, axis, self.setting.floor.extent(id))];
        }
        let strips = layout.parts(id, axis).into_iter().map(|part| self.widened(self.strips(id, axis, part)));
        strips.filter(|strips| strips.whole.along[0] < strips.whole.along[1]).collect()
    }

    /// A part too narrow to divide has one strip, as wide as a local peak is averaged over if the panel has the room.
    fn widened(&self, strips: PanelBands) -> PanelBands {
        let Band { axis, panel, across, .. } = strips.whole;
        let window = self.window(panel);
        if across[1] - across[0] >= 2.0 * window {
            return strips;
        }
        let [least, most] = self.setting.floor.layout[panel].bounds[axis.other()];
        let middle = strips.part.center()[axis.other()];
        let across =
            [across[0].min((middle - window / 2.0).max(least)), across[1].max((middle + window / 2.0).min(most))];
        let whole = Band { across, ..strips.whole };
        PanelBands { whole, middle: whole, sides: [whole; 2], ..strips }
    }

    pub fn strips(&self, id: PanelId, axis: Axis, part: Rect) -> PanelBands {
        let share = if self.is_on_lines(id) { Some(1.0) } else { self.share_on_columns };
        let whole = Band {
            axis,
            along: self.bounds(id, part, axis),
            across: self.bounds(id, part, axis.other()),
            share,
            panel: id,
        };
        let [first, last] = part[axis.other()];
        let quarters = [0.75 * first + 0.25 * last, 0.25 * first + 0.75 * last];
        let [from, to] = whole.across;
        let band = |across| Band { across, ..whole };
        let middle = band([quarters[0].max(from), quarters[1].min(to)]);
        let holds = axis.sides().map(|side| self.hold(id, part, side));
        PanelBands { part, holds, whole, middle, sides: [band([from, quarters[0]]), band([quarters[1], to])] }
    }

    /// Both column strips. Beside columns, the code's narrower strip of a quarter of the shorter span counts too.
    fn side_envelope(&self, id: PanelId, strips: &PanelBands) -> Envelope {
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
        let setting = self.setting;
        let layout = &setting.floor.layout;
        if let Some(projection) = layout[id].projection {
            return side != projection.side.opposite();
        }
        let has_column = layout[id].runs(side).flat_map(Stretch::ends).any(|end| layout[end].column.is_some())
            || layout.is_drawn && layout.lone_columns(id).next().is_some();
        let has_slab_beyond =
            layout.is_drawn && layout.neighbors(id, side).any(|other| setting.shares_support(id, side, other));
        let is_free = setting.panels[id].hold[side] == Hold::Free
            && !setting.panels[id].edges[side].continuous
            && !has_column
            && !has_slab_beyond;
        layout.cantilever_of(id, side).is_none() && (is_free || setting.is_unrestrained(id, side) && !has_slab_beyond)
    }

    /// The greatest sagging moment and the hogging moment at each end, on a strip one unit wide.
    fn moments(&self, id: PanelId, axis: Axis, envelope: Envelope) -> (Moment, Ends<Moment>) {
        let counts = |peak: &Peak| peak.mean.value.abs() > self.slight(id);
        let is_cantilever = self.setting.floor.layout[id].projection.is_some();
        let hogging = |side: Side| envelope.hogging[side.end()].filter(|peak| counts(peak) || !self.is_loose(id, side));
        let sagging = envelope.sagging.filter(|peak| counts(peak) || !is_cantilever);
        (
            self.moment(sagging).on_unit_strip(),
            Ends::from(axis.sides()).map(|side| self.moment(hogging(side)).on_unit_strip()),
        )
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

    fn panel_actions(&self, id: PanelId) -> PanelActions {
        let projection = self.setting.floor.layout[id].projection;
        let scheme = projection.map_or(Scheme::Whole(Method::Fem), |projection| Scheme::Cantilever(projection.side));
        self.setting.about(Element::Panel(id));
        PanelActions::plain(&self.setting.panels[id], scheme, self.outer(id), (super::METHOD, super::WHY))
    }

    /// The envelopes of the middle strip and of the column strips.
    fn envelopes(&self, id: PanelId, strips: &PanelBands) -> [Envelope; 2] {
        let Some(projection) = self.setting.floor.layout[id].projection else {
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

    /// A panel that is no rectangle has one mat each way, for the worst of all its strips.
    fn any_shape(&self, id: PanelId) -> AnalyzedPanel {
        let actions = self.panel_actions(id);
        let middle = Xy::from_fn(|axis| {
            let all = self.all_strips(id, axis);
            let bands = all.iter().flat_map(|strips| [strips.middle, strips.sides[0], strips.sides[1]]);
            let envelope = bands.map(|band| self.envelope(band)).fold(Envelope::default(), Envelope::worse);
            let (mid, mut ends) = self.moments(id, axis, envelope);
            if self.setting.floor.layout[id].is_cantilever() {
                // One mat of top bars covers it from its roots to its tips.
                ends = Ends::from_fn(|_| ends.start.or_lesser(ends.end));
            }
            let shear = Ends::from(axis.sides()).map(|side| {
                let shears = all.iter().map(|strips| self.panel_shear(id, strips, side));
                let d = self.setting.panels[id].thickness.get();
                greatest(shears, |shear| shear.at_face.get() - shear.relief.get() * d).unwrap_or_default()
            });
            let hogs_throughout = envelope.hogs_throughout || self.setting.floor.layout[id].is_cantilever();
            Strip { stations: Stations::of_moments(ends, mid), shear, hogs_throughout, ..Strip::unloaded(id, axis) }
        });
        AnalyzedPanel { actions, middle, column: None }
    }

    /// A rectangle's middle strip along an axis, and its column strip.
    fn rectangle_strips(&self, id: PanelId, axis: Axis) -> (Strip, Strip) {
        let bands = self.strips(id, axis, self.setting.floor.extent(id));
        let [in_middle, at_sides] = self.envelopes(id, &bands);
        let (mid, ends) = self.moments(id, axis, in_middle);
        let middle = Strip {
            stations: Stations::of_moments(ends, mid),
            shear: Ends::from_fn(|end| self.panel_shear(id, &bands, axis.side_at(end))),
            hogs_throughout: in_middle.hogs_throughout || at_sides.hogs_throughout,
            ..Strip::unloaded(id, axis)
        };
        let (mid, ends) = self.moments(id, axis, at_sides);
        let column = middle.column_strip(Stations::of_moments(ends, mid));
        (middle, column)
    }

    pub fn panel(&self, id: PanelId) -> AnalyzedPanel {
        let own = &self.setting.floor.layout[id];
        if !own.is_rectangle() || own.wraps.is_some() {
            return self.any_shape(id);
        }
        let actions = self.panel_actions(id);
        let (middle_x, column_x) = self.rectangle_strips(id, Axis::X);
        let (middle_y, column_y) = self.rectangle_strips(id, Axis::Y);
        AnalyzedPanel { actions, middle: Xy::new(middle_x, middle_y), column: Some(Xy::new(column_x, column_y)) }
    }
}
