//! All that detailing asks about the plan: what lies beyond an edge, what supports it, where its face is, and where
//! the slab ends. The rest of detailing knows no grid.

mod beams;
mod columns;
mod frames;
mod panels;
mod sides;

pub use beams::BeamSite;
pub use columns::ColumnSite;

use std::collections::HashSet;
use std::ops::Range;

use super::Detailer;
use super::bearing::Bearing;
use super::interval::{Interval, coincide};
use crate::analysis::Setting;
use crate::design::Members;
use crate::geometry::Ends;
use crate::model::{Axis, Floor, PanelId, Projection, Segment, Side, Sides, Xy};
use crate::units::Length;

/// The answers that are asked for often, found once.
pub struct Surveyed {
    /// For each panel.
    bearings: Vec<Sides<Bearing>>,
    /// The segments that a frame runs along.
    frames: HashSet<Segment>,
}

/// How far a bar can run.
#[derive(Clone, Copy)]
pub struct Room {
    pub to: Length,
    /// Whether the slab's edge stopped it, a cover short.
    pub meets_edge: bool,
}

impl Surveyed {
    pub fn new(setting: &Setting, members: &Members) -> Self {
        let panels = setting.floor.plan.ids();
        Self {
            bearings: panels.map(|panel| Sides::from_fn(|side| sides::whole(setting, members, panel, side))).collect(),
            frames: members.analysis.spans.iter().flat_map(|span| span.stretch.segments()).collect(),
        }
    }
}

fn is_flush(floor: &Floor, first: PanelId, second: PanelId) -> bool {
    coincide(floor.slabs[first].step, floor.slabs[second].step)
}

impl Detailer<'_> {
    pub fn panels(&self) -> Range<PanelId> {
        self.floor.plan.ids()
    }

    pub fn panel_under(&self, point: Xy<Length>) -> Option<PanelId> {
        self.floor.panel_under(point)
    }

    /// That of a whole side: where its parts differ, the one with the least room.
    pub fn bearing(&self, panel: PanelId, side: Side) -> Bearing {
        self.surveyed.bearings[panel][side]
    }

    pub fn bearings(&self, panel: PanelId, along: Axis) -> Ends<Bearing> {
        Ends::from_fn(|end| self.bearing(panel, along.side_at(end)))
    }

    /// The width that a panel's bars are spread over: from face to face, or to a free edge.
    pub fn band(&self, panel: PanelId, along: Axis) -> Interval {
        self.bearings(panel, along.other()).map(|bearing| bearing.face).into()
    }

    /// Center to center.
    pub fn span(&self, panel: PanelId, along: Axis) -> Length {
        self.setting.panels[panel].span[along]
    }

    /// As the analysis took it.
    pub fn clear_span(&self, panel: PanelId, along: Axis) -> Length {
        self.setting.panels[panel].clear[along]
    }

    /// Whether a beam or a wall lies under all of a side.
    pub fn is_held(&self, panel: PanelId, side: Side) -> bool {
        self.setting.panels[panel].is_held(side)
    }

    pub fn is_on_wall(&self, panel: PanelId, side: Side) -> bool {
        self.floor.plan.edge(panel, side).segments().all(|segment| self.floor.is_wall(segment))
    }

    pub fn is_continuous(&self, panel: PanelId, side: Side) -> bool {
        self.setting.panels[panel].edges[side].continuous
    }

    /// The panel that top bars run on into, past a side.
    pub fn continues_into(&self, panel: PanelId, side: Side) -> Option<PanelId> {
        self.bearing(panel, side).beyond.filter(|other| self.setting.shares_support(panel, side, *other))
    }

    /// Whether the tops of two panels are at one level.
    pub fn is_flush(&self, first: PanelId, second: PanelId) -> bool {
        is_flush(self.floor, first, second)
    }

    /// None unless the panel is a cantilever.
    pub fn projection(&self, panel: PanelId) -> Option<Projection> {
        self.floor.plan[panel].projection
    }

    pub fn cantilever_of(&self, panel: PanelId, side: Side) -> Option<PanelId> {
        self.floor.plan.cantilever_of(panel, side)
    }

    /// How far a bar can run from a point toward a side, up to `reach`.
    pub fn room(&self, from: Xy<Length>, side: Side, reach: Length) -> Room {
        let (to, meets_edge) = self.slab_toward(from, side, reach);
        Room { to, meets_edge }
    }
}
