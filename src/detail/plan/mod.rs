//! All that detailing asks about the plan: what lies beyond an edge, what supports it, where its face is, and where
//! the slab ends. The rest of detailing knows no grid.

mod columns;
mod concrete;
mod frames;
mod irregular;
mod panels;

pub use columns::ColumnSite;
pub use concrete::Solid;
pub use irregular::Irregular;

use std::collections::HashSet;

use super::Detailer;
use super::interval::Interval;
use crate::analysis::{RootPath, Setting};
use crate::design::Members;
use crate::design::anchorage::Bearing;
use crate::design::anchorage::sides::{self, BarsOf, is_flush};
use crate::geometry::{Ends, Rect, metres};
use crate::model::{Axis, EdgeId, PanelId, Projection, Side, Sides, Xy};
use crate::units::Length;
use crate::working::greatest;

/// The answers that are asked for often, found once.
pub struct Surveyed {
    /// For each panel.
    bearings: Vec<Sides<Bearing>>,
    /// The edges that a frame runs along.
    frames: HashSet<EdgeId>,
}

/// How far a bar can run.
#[derive(Clone, Copy)]
pub struct Room {
    pub to: Length,
    /// Whether the slab's edge stopped it, a cover short.
    pub meets_edge: bool,
}

/// A cantilever, as the panel behind it sees it.
#[derive(Clone, Copy)]
pub struct HeldUp {
    pub panel: PanelId,
    pub back: PanelId,
    /// The side of the panel behind.
    pub side: Side,
    pub length: Length,
}

impl Surveyed {
    pub fn new(setting: &Setting, members: &Members) -> Self {
        let layout = &setting.floor.layout;
        let bearings = |panel: PanelId| {
            let bars = bars_of(members, layout[panel].projection.map_or(panel, |projection| projection.back));
            Sides::from_fn(|side| sides::whole(setting, bars, panel, side))
        };
        Self {
            bearings: layout.ids().map(bearings).collect(),
            frames: members.analysis.spans.iter().flat_map(|span| span.stretch.edges()).collect(),
        }
    }
}

fn bars_of(members: &Members, panel: PanelId) -> BarsOf {
    if members.strips().actions.has_own_bars(panel) { BarsOf::Panel } else { BarsOf::Frames }
}

impl Detailer<'_> {
    /// The bearing on one edge of a panel.
    fn on_edge(&self, panel: PanelId, side: Side, edge: EdgeId) -> Bearing {
        sides::on_edge(self.setting, bars_of(self.members, panel), panel, side, edge)
    }

    /// The bearing on one edge of a straight cantilever's root.
    fn at_root(&self, cantilever: PanelId, back: PanelId, side: Side, edge: EdgeId) -> Option<Bearing> {
        sides::at_root(self.setting, bars_of(self.members, back), cantilever, side, edge)
    }

    pub fn panel_under(&self, point: Xy<Length>) -> Option<PanelId> {
        self.floor.layout.panel_under(metres(point))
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
        self.floor.layout.open_edges(panel, side).all(|edge| self.floor.layout.is_wall(edge))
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
        self.floor.layout[panel].projection
    }

    pub fn cantilever_of(&self, panel: PanelId, side: Side) -> Option<PanelId> {
        self.floor.layout.cantilever_of(panel, side)
    }

    /// The longest cantilever of any shape that a panel holds up at one side.
    pub fn held_up(&self, back: PanelId, side: Side) -> Option<HeldUp> {
        let layout = &self.floor.layout;
        if layout[back].is_cantilever() {
            return None;
        }
        let beyond = layout.cantilevers_of(back, side).chain(layout.neighbors(back, side));
        let lengths = beyond
            .filter(|panel| self.setting.root_path(*panel) == RootPath::Slab)
            .filter_map(|panel| Some((panel, layout[panel].projection.map(|it| it.length).or(layout[panel].wraps)?)));
        let (panel, length) = greatest(lengths, |(_, length)| length.get())?;
        Some(HeldUp { panel, back, side, length })
    }

    pub fn is_rectangle(&self, panel: PanelId) -> bool {
        self.floor.layout[panel].is_rectangle()
    }

    /// Whether a panel is a cantilever that is not straight.
    pub fn wraps(&self, panel: PanelId) -> bool {
        self.floor.layout[panel].wraps.is_some()
    }

    /// Whether a point of a drawn plan lies within a beam or a wall.
    pub fn is_in_support(&self, point: Xy<Length>) -> bool {
        let layout = &self.floor.layout;
        layout.is_drawn && layout.edges_touching(Rect::at(metres(point))).any(|edge| layout[edge].member.is_some())
    }

    /// How far a bar can run from a point toward a side, up to `reach`.
    pub fn room(&self, from: Xy<Length>, side: Side, reach: Length) -> Room {
        let toward = |distance: Length| from[side.axis()] + distance * side.sign();
        match self.setting.slab().edge_toward(metres(from), side, (reach + 2.0 * self.end_cover()).get()) {
            Some(edge) => Room { to: toward(Length::new(edge) - self.end_cover()), meets_edge: true },
            None => Room { to: toward(reach), meets_edge: false },
        }
    }
}
