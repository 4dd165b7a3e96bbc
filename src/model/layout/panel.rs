//! Panels and cantilevers: their shapes, their sides, and what lies beyond each.

use std::ops::{Index, Range};

use super::{ColumnId, EdgeId, Layout, Stretch, VertexId};
use crate::geometry::{Axis, Point, Rect, RectIndex, SAME_PLACE, Side, Sides, Xy, rects_between};
use crate::model::Block;
use crate::units::Length;

/// A panel's place in [`Layout::panels`], and in every table that has a row for each panel.
pub type PanelId = usize;

/// Panels that share no more edge than this, in metres, meet at a jog and are not neighbors.
pub const JOG: f64 = 0.2;
/// A support this far past the end of a free edge, in metres, still holds up the slab behind that edge.
const BESIDE: f64 = 1.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Panel {
    /// None for a whole bay, which the grid names.
    pub name: Option<String>,
    /// The bays that it fills, or is a part of.
    pub block: Option<Block>,
    /// The least rectangle around it, to its edges' lines. A cantilever's runs from its support's face to its tip.
    pub bounds: Rect,
    /// The size of `bounds`.
    pub size: Xy<Length>,
    /// The longest run of edges that faces each way. A cantilever has only its root, which stands for all four.
    pub sides: Sides<Stretch>,
    /// The other runs, in a panel that is no rectangle.
    pub recesses: Vec<(Side, Stretch)>,
    /// The edges that have this panel on both sides, but for any within a column.
    pub inner: Vec<EdgeId>,
    pub projection: Option<Projection>,
    /// The projection of a cantilever that is not straight, such as one around a corner. It has edges all round.
    pub wraps: Option<Length>,
}

/// How a cantilever leaves the panels behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    /// The one that shares most of its root.
    pub back: PanelId,
    /// The side of the panels behind, which is also the side of the cantilever's tip.
    pub side: Side,
    /// From the outer face of the support.
    pub length: Length,
}

/// The edges of a panel that face one way. Every stage asks for them, and a chain of iterators is much slower.
#[derive(Clone)]
struct SideEdges<'a> {
    side: Side,
    run: Range<u32>,
    recesses: &'a [(Side, Stretch)],
}

impl Iterator for SideEdges<'_> {
    type Item = EdgeId;

    #[inline]
    fn next(&mut self) -> Option<EdgeId> {
        while self.run.is_empty() {
            let (side, run) = self.recesses.split_off_first()?;
            if *side == self.side {
                self.run = run.range();
            }
        }
        self.run.next().map(EdgeId)
    }
}

impl Panel {
    pub fn is_rectangle(&self) -> bool {
        self.recesses.is_empty()
    }

    pub fn is_cantilever(&self) -> bool {
        self.projection.is_some() || self.wraps.is_some()
    }

    /// Whether it is a rectangle with one edge on each side, as a bay of a grid is.
    pub fn is_simple(&self) -> bool {
        self.is_rectangle() && self.sides.0.iter().all(|side| side.count == 1)
    }

    /// The runs of edges that face one way.
    pub fn runs(&self, side: Side) -> impl Iterator<Item = Stretch> + Clone {
        let others = self.recesses.iter().filter(move |recess| recess.0 == side).map(|recess| recess.1);
        std::iter::once(self.sides[side]).chain(others)
    }
}

impl Layout {
    pub fn ids(&self) -> Range<PanelId> {
        0..self.panels.len()
    }

    /// The panels that have edges all round, which are all but the straight cantilevers.
    pub fn bay_ids(&self) -> Range<PanelId> {
        0..self.bay_count
    }

    /// The line that one side of a rectangle lies on; for a cantilever, its root.
    pub fn side(&self, panel: PanelId, side: Side) -> Stretch {
        self[panel].sides[side]
    }

    /// The vertex at one corner of a rectangle.
    pub fn corner(&self, panel: PanelId, corner: Xy<Side>) -> VertexId {
        self.side(panel, corner.x).ends()[corner.y.end()]
    }

    /// Whether a panel reaches one corner of the least rectangle around it.
    pub fn fills_corner(&self, panel: PanelId, corner: Xy<Side>) -> bool {
        let bounds = self[panel].bounds;
        let reaches =
            |part: &Rect| Axis::BOTH.into_iter().all(|axis| part.side(corner[axis]) == bounds.side(corner[axis]));
        self[panel].is_rectangle() || self.parts(panel, Axis::X).iter().any(reaches)
    }

    /// All the edges of a panel that face one way; for a cantilever, its root.
    pub fn side_edges(&self, panel: PanelId, side: Side) -> impl Iterator<Item = EdgeId> + Clone {
        let panel = &self[panel];
        SideEdges { side, run: panel.sides[side].range(), recesses: &panel.recesses }
    }

    /// The same without any that lie within a column, unless the whole side does.
    pub fn open_edges(&self, panel: PanelId, side: Side) -> impl Iterator<Item = EdgeId> + Clone {
        let edges = self.side_edges(panel, side);
        let keeps_all = !self.is_drawn || edges.clone().all(|edge| self.is_in_column(edge));
        edges.filter(move |edge| keeps_all || !self.is_in_column(*edge))
    }

    /// What lies beyond each edge on one side of a panel. A cantilever does not count.
    pub fn beyond(&self, panel: PanelId, side: Side) -> impl Iterator<Item = (EdgeId, Option<PanelId>)> + Clone {
        self.side_edges(panel, side).map(move |edge| (edge, self[edge].faces[side.end()].panel()))
    }

    /// The panels beyond one side, once for each edge that they share. One that meets it only at a jog is left out.
    pub fn neighbors(&self, panel: PanelId, side: Side) -> impl Iterator<Item = PanelId> + Clone {
        let is_whole_side = self[panel].sides[side].count == 1;
        let shared = self.beyond(panel, side).filter(move |(edge, _)| is_whole_side || !self.is_jog(*edge));
        shared.filter_map(|(_, beyond)| beyond)
    }

    /// Whether an edge is only the short step between two lines that nearly meet.
    pub fn is_jog(&self, edge: EdgeId) -> bool {
        self[edge].length.get() <= JOG || self.is_in_column(edge)
    }

    /// The straight cantilevers that leave one side of a panel, once for each edge.
    pub fn cantilevers_of(&self, panel: PanelId, side: Side) -> impl Iterator<Item = PanelId> + Clone {
        let has_any = self.bay_count < self.panels.len() && self[panel].projection.is_none();
        self.side_edges(panel, side).take_while(move |_| has_any).filter_map(|edge| self[edge].cantilever)
    }

    /// The longest of them.
    pub fn cantilever_of(&self, panel: PanelId, side: Side) -> Option<PanelId> {
        if self.bay_count == self.panels.len() {
            return None;
        }
        let projection = |cantilever: &PanelId| self[*cantilever].size[side.axis()].get();
        self.cantilevers_of(panel, side).max_by(|first, second| projection(first).total_cmp(&projection(second)))
    }

    /// The panels behind a straight cantilever, once for each edge of its root.
    pub fn backs(&self, cantilever: PanelId) -> impl Iterator<Item = PanelId> + Clone {
        self[cantilever].projection.into_iter().flat_map(move |projection| {
            let root = self[cantilever].sides[projection.side].edges();
            root.filter_map(move |edge| self[edge].faces[projection.side.opposite().end()].panel())
        })
    }

    /// Whether one panel fills three of the four corners around a vertex.
    pub fn is_reentrant(&self, vertex: VertexId) -> bool {
        self.around(vertex).any(|panel| self.around(vertex).filter(|other| *other == panel).count() == 3)
    }

    /// Whether any of a panel's edges is on the slab's outline.
    pub fn is_perimeter_panel(&self, panel: PanelId) -> bool {
        Side::ALL.into_iter().any(|side| self.side_edges(panel, side).any(|edge| self.is_perimeter(edge)))
    }

    /// A panel as rectangles that each cross it from edge to edge along `axis`, in order across it.
    pub fn parts(&self, panel: PanelId, axis: Axis) -> Vec<Rect> {
        if self[panel].is_rectangle() {
            return vec![self[panel].bounds];
        }
        let runs = axis.sides().into_iter().flat_map(|side| self[panel].runs(side));
        rects_between(runs.map(|run| self.line(run)).collect(), axis)
    }

    /// The edges of a panel that one side of one of its parts lies on.
    pub fn edges_of_part(&self, panel: PanelId, part: Rect, side: Side) -> impl Iterator<Item = EdgeId> + Clone {
        let is_rectangle = self[panel].is_rectangle();
        self.side_edges(panel, side).filter(move |edge| {
            let line = self.line(self.stretch(*edge));
            let across = side.axis().other();
            is_rectangle
                || line.side(side) == part.side(side) && crate::geometry::overlap(line[across], part[across]).is_some()
        })
    }

    /// Between its edges' lines, without what the slab has outside them.
    pub fn area(&self, panel: PanelId) -> crate::units::Area {
        match self[panel].is_rectangle() {
            true => self[panel].size.x * self[panel].size.y,
            false => crate::units::Area::new(self.parts(panel, Axis::X).into_iter().map(Rect::area).sum()),
        }
    }

    pub fn centroid(&self, panel: PanelId) -> Point {
        let parts = self.parts(panel, Axis::X);
        let area: f64 = parts.iter().map(|part| part.area()).sum();
        Point::from_fn(|axis| parts.iter().map(|part| part.center()[axis] * (part.area() / area)).sum())
    }

    /// The largest rectangle of a panel, which is where its name is written.
    pub fn largest_part(&self, panel: PanelId) -> Rect {
        let parts = Axis::BOTH.into_iter().flat_map(|axis| self.parts(panel, axis));
        parts.max_by(|first, second| first.area().total_cmp(&second.area())).unwrap_or(self[panel].bounds)
    }

    fn part_index(&self) -> &(Vec<PanelId>, RectIndex) {
        self.search.parts.get_or_init(|| {
            let parts = self.ids().flat_map(|id| self.parts(id, Axis::X).into_iter().map(move |part| (id, part)));
            let (owners, rects): (Vec<PanelId>, Vec<Rect>) = parts.unzip();
            (owners, RectIndex::new(rects))
        })
    }

    /// The panels and cantilevers that touch a rectangle, in order.
    pub fn panels_touching(&self, rect: Rect) -> Vec<PanelId> {
        let (owners, index) = self.part_index();
        let mut panels: Vec<PanelId> = index.touching(rect).into_iter().map(|part| owners[part]).collect();
        panels.dedup();
        panels
    }

    /// The panel or cantilever that holds a point. A point on an edge belongs to the panel east or north of it.
    pub fn panel_at(&self, point: Point) -> Option<PanelId> {
        let nudged = Rect::at(point.moved(SAME_PLACE, SAME_PLACE));
        [nudged, Rect::at(point).grown(SAME_PLACE)].into_iter().find_map(|at| self.panels_touching(at).first().copied())
    }

    /// The same, or else the nearest, on whose rim the point then lies.
    pub fn panel_under(&self, point: Point) -> Option<PanelId> {
        let (owners, index) = self.part_index();
        self.panel_at(point).or_else(|| Some(owners[index.nearest(point)?]))
    }

    /// The panels around a column: those that meet at its vertices, or the one that it stands in.
    pub fn panels_around(&self, column: ColumnId) -> Vec<PanelId> {
        let column = &self[column];
        match column.vertices[..] {
            // A column of the grid may stand in an opening, far from any slab.
            [] if !column.is_placed && !self.is_drawn => self.panel_at(column.center).into_iter().collect(),
            [] => self.panel_under(column.center).into_iter().collect(),
            _ => {
                let around: Vec<PanelId> = column.vertices.iter().flat_map(|vertex| self.around(*vertex)).collect();
                if around.is_empty() && self.is_drawn { self.panels_touching(column.footprint()) } else { around }
            }
        }
    }

    /// The columns that stand in a panel with no edge under them.
    pub fn lone_columns(&self, panel: PanelId) -> impl Iterator<Item = ColumnId> + Clone {
        let is_inside =
            move |id: &ColumnId| self[*id].vertices.is_empty() && self.panel_under(self[*id].center) == Some(panel);
        let near = self.has_lone_columns().then(|| self.columns_touching(self[panel].bounds));
        near.into_iter().flatten().filter(is_inside)
    }

    /// The free edges of a drawn panel with supports inside it, each with how far it lies past the last of them.
    pub fn overhangs(&self, panel: PanelId) -> Vec<(EdgeId, Length)> {
        let has_inner_supports = !self[panel].inner.is_empty() || self.lone_columns(panel).next().is_some();
        if !self.is_drawn || !has_inner_supports {
            return Vec::new();
        }
        let near = self[panel].bounds.grown(JOG);
        let columns = self.columns_touching(near).map(|column| self[column].footprint());
        let members = self.edges_touching(near).filter(|edge| self[*edge].member.is_some());
        let supports: Vec<Rect> = columns.chain(members.map(|edge| self.support_plan(edge))).collect();

        let mut overhangs = Vec::new();
        for side in Side::ALL {
            for (edge, _) in
                self.beyond(panel, side).filter(|(edge, beyond)| beyond.is_none() && self[*edge].member.is_none())
            {
                let line = self.line(self.stretch(edge));
                let along = self[edge].along;
                let behind = supports.iter().filter(|support| {
                    let is_beside = crate::geometry::overlap(support[along], line.grown(BESIDE)[along]).is_some();
                    is_beside && (line.side(side) - support.side(side.opposite())) * side.sign() > -JOG
                });
                let gap = behind.map(|support| (line.side(side) - support.side(side)) * side.sign()).reduce(f64::min);
                overhangs.extend(gap.filter(|gap| *gap > 0.0).map(|gap| (edge, Length::new(gap))));
            }
        }
        overhangs
    }

    fn has_lone_columns(&self) -> bool {
        *self.search.has_lone_columns.get_or_init(|| self.columns.iter().any(|column| column.vertices.is_empty()))
    }
}

impl Index<PanelId> for Layout {
    type Output = Panel;

    fn index(&self, panel: PanelId) -> &Panel {
        &self.panels[panel]
    }
}
