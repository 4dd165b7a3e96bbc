//! A floor in plan, as one graph: vertices, the edges between them, and the panels that the edges enclose.
//!
//! It is built once, does not depend on thickness, and is the only place that says what lies beside or under what.

mod carrying;
mod column;
mod framing;
mod names;
mod panel;

use std::collections::HashMap;
use std::ops::Index;
use std::sync::{Arc, OnceLock};

pub use column::{ColumnId, Hub, PlacedColumn};
pub use framing::{BeamRun, Framing, Trouble};
pub use names::coordinates;
pub use panel::{JOG, Panel, PanelId, Projection};

use super::{Beam, Grid, Node, NodeMap, Segment, SegmentMap, Support};
use crate::geometry::{Axis, Point, Rect, RectIndex, Side, Sides, Xy};
use crate::units::Length;

/// Vertices are numbered from west to east, and then from south to north.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VertexId(pub u32);

/// Edges are numbered line by line, those along x first, so that the edges of one line follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EdgeId(pub u32);

/// One or more edges that follow each other on a line, from the west or south.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Stretch {
    pub from: VertexId,
    pub along: Axis,
    pub to: VertexId,
    pub first: EdgeId,
    pub count: u32,
}

/// What fills the plan beside an edge or a vertex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Face {
    /// No slab, and a way to the outside that crosses none.
    #[default]
    Outside,
    /// No slab, with slab all round.
    Opening,
    Panel(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Vertex {
    pub at: Point,
    /// The edge that leaves toward each side.
    pub edges: Sides<Option<EdgeId>>,
    /// In the order of [`Side::corners`].
    pub faces: [Face; 4],
    /// The column that it lies within.
    pub column: Option<ColumnId>,
    /// The intersection of the grid that it stands for.
    pub node: Option<Node>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    pub from: VertexId,
    pub to: VertexId,
    pub along: Axis,
    pub length: Length,
    /// To its west or south, then to its east or north. A cantilever's side counts as having no slab.
    pub faces: [Face; 2],
    /// The cantilever whose root it is.
    pub cantilever: Option<PanelId>,
    /// The place in [`Layout::members`] of the beam or wall on it.
    pub member: Option<u32>,
    /// The bay's length of grid line that it stands for.
    pub segment: Option<Segment>,
    /// How far past it the outline was drawn, where it stands for the outline.
    pub ledge: Length,
}

/// What a file calls a member.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    pub name: Option<Arc<str>>,
    /// For drawings.
    pub mark: Option<Arc<str>>,
}

/// A straight beam, wall or `support` line, as the file gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    pub support: Arc<Support>,
    pub label: Label,
    /// Whether it is given by its ends, and not by the grid.
    pub is_placed: bool,
}

/// A rectangle cut out of a panel. An opening of another shape is several.
#[derive(Clone, Debug, PartialEq)]
pub struct Hole {
    /// The name that the file gives it, or else where it is: `at (3 m, 4 m)`.
    pub name: String,
    pub is_named: bool,
    pub mark: Option<Arc<str>>,
    pub rect: Rect,
    pub kind: HoleKind,
    /// Its place among the openings and sleeves that the file gives.
    pub source: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HoleKind {
    Opening,
    /// So small that it leaves the analysis as it is.
    Sleeve {
        is_round: bool,
    },
}

/// Where the grid's places are in the layout.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GridMap {
    pub grid: Grid,
    pub vertices: NodeMap<Option<VertexId>>,
    pub columns: NodeMap<Option<ColumnId>>,
    pub segments: SegmentMap<Option<Stretch>>,
    /// The panels that each bay's label selects.
    pub panels: NodeMap<Vec<PanelId>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    pub vertices: Vec<Vertex>,
    pub edges: Vec<Edge>,
    /// Row by row from the south, then the cantilevers.
    pub panels: Vec<Panel>,
    /// The number of panels that come before the cantilevers.
    pub bay_count: usize,
    pub columns: Vec<PlacedColumn>,
    pub members: Vec<Member>,
    pub holes: Vec<Hole>,
    /// The faces without slab that have slab all round, as rectangles between the edges' lines.
    pub openings: Vec<Rect>,
    pub framing: Framing,
    pub grid: Option<GridMap>,
    /// The panels that each name selects, the largest first. Labels of whole bays are left to the grid.
    pub names: HashMap<String, Vec<PanelId>>,
    /// Whether the plan has more than bays, grid members, and named columns and openings placed by their centers.
    pub is_drawn: bool,
    /// Whether the slab is given by its outline, so that the lines of the grid bound no panels.
    pub has_outline: bool,
    pub search: Search,
}

/// Indexes for questions about a point, made when one is first asked.
#[derive(Clone, Debug, Default)]
pub struct Search {
    parts: OnceLock<(Vec<PanelId>, RectIndex)>,
    edges: OnceLock<RectIndex>,
    columns: OnceLock<RectIndex>,
    openings: OnceLock<RectIndex>,
    has_lone_columns: OnceLock<bool>,
    named_edges: OnceLock<HashMap<Arc<str>, Vec<EdgeId>>>,
}

/// The indexes hold nothing of their own, so they never tell two layouts apart.
impl PartialEq for Search {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hole {
    pub fn is_sleeve(&self) -> bool {
        self.kind != HoleKind::Opening
    }

    /// `opening duct`, or `sleeve at (3 m, 4 m)`.
    pub fn describe(&self) -> String {
        format!("{} {}", if self.is_sleeve() { "sleeve" } else { "opening" }, self.name)
    }
}

impl VertexId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl EdgeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Stretch {
    pub fn ends(self) -> [VertexId; 2] {
        [self.from, self.to]
    }

    pub fn edges(self) -> impl DoubleEndedIterator<Item = EdgeId> + Clone {
        self.range().map(EdgeId)
    }

    fn range(self) -> std::ops::Range<u32> {
        self.first.0..self.first.0 + self.count
    }

    pub fn last(self) -> EdgeId {
        EdgeId(self.first.0 + self.count - 1)
    }

    pub fn contains(self, edge: EdgeId) -> bool {
        (self.first..=self.last()).contains(&edge)
    }
}

impl Face {
    pub fn panel(self) -> Option<PanelId> {
        if let Self::Panel(panel) = self { Some(panel as PanelId) } else { None }
    }
}

impl Layout {
    pub fn vertex_ids(&self) -> impl Iterator<Item = VertexId> + Clone + use<> {
        (0..self.vertices.len() as u32).map(VertexId)
    }

    /// Row by row from the south, which is the order in which things are reported.
    pub fn vertices_by_rows(&self) -> Vec<VertexId> {
        let mut vertices: Vec<VertexId> = self.vertex_ids().collect();
        vertices.sort_by(|first, second| self[*first].at.y.total_cmp(&self[*second].at.y));
        vertices
    }

    pub fn edge_ids(&self) -> impl Iterator<Item = EdgeId> + Clone + use<> {
        (0..self.edges.len() as u32).map(EdgeId)
    }

    pub fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref().map(|map| &map.grid)
    }

    pub fn point(&self, vertex: VertexId) -> Xy<Length> {
        self[vertex].at.lengths()
    }

    /// The edge that leaves a vertex toward a side.
    pub fn toward(&self, vertex: VertexId, side: Side) -> Option<EdgeId> {
        self[vertex].edges[side]
    }

    /// The edges that meet at a vertex, each with the side that it leaves toward.
    pub fn edges_at(&self, vertex: VertexId) -> impl Iterator<Item = (Side, EdgeId)> + Clone + use<> {
        let edges = self[vertex].edges;
        Side::ALL.into_iter().filter_map(move |side| Some((side, edges[side]?)))
    }

    /// The panel in one corner around a vertex.
    pub fn quadrant(&self, vertex: VertexId, corner: Xy<Side>) -> Option<PanelId> {
        self[vertex].faces[corner.x.end() + 2 * corner.y.end()].panel()
    }

    /// The panels that meet at a vertex, once for each corner around it that they fill.
    pub fn around(&self, vertex: VertexId) -> impl Iterator<Item = PanelId> + Clone + use<> {
        self[vertex].faces.into_iter().filter_map(Face::panel)
    }

    /// One edge as a stretch.
    pub fn stretch(&self, edge: EdgeId) -> Stretch {
        self.joining(edge, edge)
    }

    /// The stretch from one edge to a later one of the same line.
    pub fn joining(&self, first: EdgeId, last: EdgeId) -> Stretch {
        Stretch {
            from: self[first].from,
            along: self[first].along,
            to: self[last].to,
            first,
            count: last.0 - first.0 + 1,
        }
    }

    /// The stretch from one vertex to another that lies east or north of it, if edges join them in a straight line.
    pub fn between(&self, from: VertexId, to: VertexId, along: Axis) -> Option<Stretch> {
        let [backward, forward] = along.sides();
        let first = self.toward(from, forward)?;
        let last = self.toward(to, backward)?;
        let is_joined = (first.0..last.0).all(|edge| self[EdgeId(edge)].to == self[EdgeId(edge + 1)].from);
        (first <= last && is_joined).then(|| self.joining(first, last))
    }

    /// The vertices along a stretch, its ends included.
    pub fn vertices_of(&self, stretch: Stretch) -> impl Iterator<Item = VertexId> + Clone {
        std::iter::once(stretch.from).chain(stretch.edges().map(|edge| self[edge].to))
    }

    pub fn length(&self, stretch: Stretch) -> Length {
        stretch.edges().map(|edge| self[edge].length).sum()
    }

    /// The position of a stretch's line, across it.
    pub fn position(&self, stretch: Stretch) -> f64 {
        self[stretch.from].at[stretch.along.other()]
    }

    /// A stretch in plan, as a rectangle of no width.
    pub fn line(&self, stretch: Stretch) -> Rect {
        Rect::between(self[stretch.from].at, self[stretch.to].at)
    }

    /// The panels on the west or south of an edge, and on its east or north. A cantilever does not count.
    pub fn beside(&self, edge: EdgeId) -> [Option<PanelId>; 2] {
        self[edge].faces.map(Face::panel)
    }

    /// Whether an edge bounds a panel: slab touches it, and it is not inside a panel.
    pub fn is_boundary(&self, edge: EdgeId) -> bool {
        let [first, second] = self.beside(edge);
        first != second
    }

    pub fn touches_a_boundary(&self, vertex: VertexId) -> bool {
        self.edges_at(vertex).any(|(_, edge)| self.is_boundary(edge))
    }

    /// Whether an edge is on the slab's outline, or would be without the cantilevers.
    pub fn is_perimeter(&self, edge: EdgeId) -> bool {
        let [first, second] = self[edge].faces.map(|face| match face {
            Face::Panel(panel) if self.panels[panel as usize].wraps.is_some() => Face::Outside,
            other => other,
        });
        matches!((first, second), (Face::Outside, Face::Panel(_)) | (Face::Panel(_), Face::Outside))
    }

    /// Whether a member is on the outside of the building: on the slab's outline, or beyond it.
    pub fn is_outer(&self, edge: EdgeId) -> bool {
        self.is_perimeter(edge) || self[edge].faces == [Face::Outside; 2]
    }

    pub fn member(&self, edge: EdgeId) -> Option<&Member> {
        self[edge].member.map(|member| &self.members[member as usize])
    }

    pub fn support(&self, edge: EdgeId) -> Option<&Support> {
        self.member(edge).map(|member| &*member.support)
    }

    pub fn beam(&self, edge: EdgeId) -> Option<&Beam> {
        self.support(edge)?.beam()
    }

    /// Whether a wall or a `support` line lies on an edge.
    pub fn is_wall(&self, edge: EdgeId) -> bool {
        self.support(edge).is_some_and(|support| support.beam().is_none())
    }

    /// The beam or wall that leaves a vertex toward a side.
    pub fn support_toward(&self, vertex: VertexId, side: Side) -> Option<&Support> {
        self.support(self.toward(vertex, side)?)
    }

    pub fn beam_toward(&self, vertex: VertexId, side: Side) -> Option<&Beam> {
        self.support_toward(vertex, side)?.beam()
    }

    pub fn has_wall_toward(&self, vertex: VertexId, side: Side) -> bool {
        self.toward(vertex, side).is_some_and(|edge| self.is_wall(edge))
    }

    /// Whether a column or a wall stands under a vertex.
    pub fn is_grounded(&self, vertex: VertexId) -> bool {
        self[vertex].column.is_some() || self.edges_at(vertex).any(|(_, edge)| self.is_wall(edge))
    }

    /// Whether both ends of an edge lie within one column, so that it is part of the joint and of no span.
    pub fn is_in_column(&self, edge: EdgeId) -> bool {
        if !self.is_drawn {
            return false;
        }
        let column = self[self[edge].from].column;
        column.is_some() && column == self[self[edge].to].column
    }

    /// Half the width of the narrowest support along a stretch; zero if any part has none.
    pub fn half_width(&self, stretch: Stretch) -> Length {
        self.half_width_of(stretch.edges())
    }

    pub fn half_width_of(&self, edges: impl Iterator<Item = EdgeId>) -> Length {
        let counted = edges.filter(|edge| self[*edge].member.is_some() || !self.is_in_column(*edge));
        let widths = counted.map(|edge| self.support(edge).map_or(Length::ZERO, Support::width));
        widths.reduce(Length::or_lesser).unwrap_or_default() / 2.0
    }

    /// The plan of what stands on an edge, from vertex to vertex; a line if nothing of any width does.
    pub fn support_plan(&self, edge: EdgeId) -> Rect {
        let half = self.support(edge).map_or(0.0, |support| support.width().get() / 2.0);
        let across = self[edge].along.other();
        let mut rect = self.line(self.stretch(edge));
        rect[across] = [rect[across][0] - half, rect[across][1] + half];
        rect
    }

    /// The same, run on to the far face of any support that crosses at its ends.
    pub fn joined_plan(&self, edge: EdgeId) -> Rect {
        let mut plan = self.support_plan(edge);
        let along = self[edge].along;
        for (side, end) in along.sides().into_iter().zip(self.stretch(edge).ends()) {
            let crossing = along.other().sides().into_iter().filter_map(|side| self.support_toward(end, side));
            let past = crossing.map(|support| support.width().get() / 2.0).fold(0.0, f64::max);
            plan = plan.with_side(side, plan.side(side) + past * side.sign());
        }
        plan
    }

    /// The edges whose supports or lines touch a rectangle.
    pub fn edges_touching(&self, rect: Rect) -> impl Iterator<Item = EdgeId> + Clone + use<> {
        let index = self.search.edges.get_or_init(|| RectIndex::new(self.edge_ids().map(|id| self.support_plan(id))));
        index.touching(rect).into_iter().map(|edge| EdgeId(edge as u32))
    }

    /// The enclosed faces without slab that touch a rectangle.
    pub fn openings_touching(&self, rect: Rect) -> impl Iterator<Item = Rect> {
        let index = self.search.openings.get_or_init(|| RectIndex::new(self.openings.iter().copied()));
        index.touching(rect).into_iter().map(|opening| self.openings[opening])
    }

    /// The holes that the analysis must take in, which are all but the sleeves.
    pub fn large_holes(&self) -> impl Iterator<Item = &Hole> + Clone {
        self.holes.iter().filter(|hole| hole.kind == HoleKind::Opening)
    }

    /// The positions on an axis of the lines that cross it, in order: those of a plain grid, or else of all the edges.
    pub fn lines(&self, axis: Axis) -> Vec<f64> {
        if let Some(grid) = self.grid().filter(|_| !self.is_drawn) {
            return (0..=grid.bay_count()[axis]).map(|line| grid.position(axis, line).get()).collect();
        }
        let crossing = self.edges.iter().filter(|edge| edge.along != axis);
        let mut lines: Vec<f64> = crossing.map(|edge| self[edge.from].at[axis]).collect();
        lines.dedup();
        lines
    }

    /// Changes the beams' sections, which can change which of two crossing beams carries the other.
    pub fn change_beams(&mut self, change: impl Fn(&Beam) -> Option<Beam>) {
        for member in &mut self.members {
            if let Some(beam) = member.support.beam().and_then(&change) {
                member.support = Arc::new(Support::Beam(beam));
            }
        }
        self.search = Search::default();
        self.framing = Framing::of(self);
    }
}

impl Index<VertexId> for Layout {
    type Output = Vertex;

    fn index(&self, vertex: VertexId) -> &Vertex {
        &self.vertices[vertex.index()]
    }
}

impl Index<EdgeId> for Layout {
    type Output = Edge;

    fn index(&self, edge: EdgeId) -> &Edge {
        &self.edges[edge.index()]
    }
}
