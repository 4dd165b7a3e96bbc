//! Where the columns stand, and what each holds.

use std::ops::Index;
use std::sync::Arc;

use super::{EdgeId, Label, Layout, PanelId, Search, Stretch, VertexId};
use crate::geometry::{Axis, MEET, Point, Rect, RectIndex, Side, Sides, Xy, metres};
use crate::model::{Beam, Column, Node};
use crate::units::Length;

/// The grid's columns come first, from west to east.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ColumnId(pub u32);

#[derive(Clone, Debug, PartialEq)]
pub struct PlacedColumn {
    pub center: Point,
    pub column: Arc<Column>,
    pub label: Label,
    /// The intersection that names it.
    pub node: Option<Node>,
    /// Whether it is given by coordinates, and not by the grid.
    pub is_placed: bool,
    /// Those within it, with the one where most edges meet first. A column that stands alone in a panel has none.
    pub vertices: Vec<VertexId>,
}

/// The edges and panels around a column, or around a vertex that has none.
#[derive(Clone, Copy, Debug)]
pub struct Hub {
    pub edges: Sides<Option<EdgeId>>,
    /// In the order of [`Side::corners`].
    pub panels: [Option<PanelId>; 4],
}

impl Hub {
    pub fn panel(&self, corner: Xy<Side>) -> Option<PanelId> {
        self.panels[corner.x.end() + 2 * corner.y.end()]
    }
}

impl ColumnId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl PlacedColumn {
    /// The vertex that stands for it.
    pub fn vertex(&self) -> Option<VertexId> {
        self.vertices.first().copied()
    }

    /// The plan of what the slab bears on.
    pub fn footprint(&self) -> Rect {
        Rect::around(self.center, metres(self.column.bearing()))
    }

    /// The least rectangle around its shaft.
    pub fn shaft(&self) -> Rect {
        Rect::around(self.center, metres(self.column.overall()))
    }
}

impl Layout {
    /// The grid's columns row by row from the south, and then the placed ones.
    pub fn column_ids(&self) -> Vec<ColumnId> {
        let mut ids: Vec<ColumnId> = (0..self.columns.len() as u32).map(ColumnId).collect();
        ids.sort_by_key(|id| self[*id].node.filter(|_| !self[*id].is_placed).map_or(i32::MAX, |node| node.y));
        ids
    }

    /// The height of the walls: that of the tallest column, or 3 m where there is none.
    pub fn storey_height(&self) -> Length {
        let heights = self.columns.iter().map(|placed| placed.column.height);
        heights.reduce(Length::or_greater).unwrap_or(Length::new(3.0))
    }

    /// Whether a beam rests on a wall at a vertex, with no column there.
    pub fn has_beam_on_a_wall(&self, vertex: VertexId) -> bool {
        let has_beam = self.edges_at(vertex).any(|(_, edge)| self.beam(edge).is_some());
        has_beam && self[vertex].column.is_none() && self.is_grounded(vertex)
    }

    /// The column under a vertex.
    pub fn column(&self, vertex: VertexId) -> Option<&Column> {
        self[vertex].column.map(|id| &*self[id].column)
    }

    /// How far the center of the column under a vertex lies from it, toward a side.
    pub fn eccentricity(&self, vertex: VertexId, side: Side) -> Length {
        let axis = side.axis();
        let offset = self[vertex].column.map_or(0.0, |id| self[id].center[axis] - self[vertex].at[axis]);
        Length::new(offset * side.sign())
    }

    /// From a vertex to the face of its column or capital on one side.
    pub fn column_face(&self, vertex: VertexId, side: Side) -> Option<Length> {
        Some(self.column(vertex)?.bearing()[side.axis()] / 2.0 + self.eccentricity(vertex, side))
    }

    /// Whether a column stands on one vertex, with its center there.
    pub fn is_centered(&self, id: ColumnId) -> bool {
        let column = &self[id];
        matches!(column.vertices[..], [only] if self[only].at.distance_to(column.center) < crate::geometry::SAME_PLACE)
    }

    /// The edges that leave a column, each with the side that it leaves toward.
    pub fn edges_from(&self, id: ColumnId) -> impl Iterator<Item = (Side, EdgeId)> + Clone {
        let edges = self[id].vertices.iter().flat_map(|vertex| self.edges_at(*vertex));
        edges.filter(|(_, edge)| !self.is_in_column(*edge))
    }

    /// From a vertex to the face of what a beam that leaves it toward `side` bears on there.
    pub fn bearing_face(&self, vertex: VertexId, side: Side) -> Length {
        if let Some(face) = self.column_face(vertex, side) {
            return face;
        }
        // Where a wall stands the beam bears on it, and not on another beam that meets it there.
        let is_grounded = self.is_grounded(vertex);
        let across: Axis = side.axis().other();
        let crossing = across.sides().into_iter().filter_map(|side| self.support_toward(vertex, side));
        let bearing = crossing.filter(|support| support.beam().is_none() == is_grounded);
        bearing.map(|support| support.width()).reduce(Length::or_lesser).unwrap_or_default() / 2.0
    }

    /// From each end of a span to the face of its support.
    pub fn faces_of(&self, span: Stretch) -> [Length; 2] {
        let [backward, forward] = span.along.sides();
        [self.bearing_face(span.from, forward), self.bearing_face(span.to, backward)]
    }

    /// The sections of a span, each with its edge, but for those that only reach into a column.
    pub fn beams_of(&self, span: Stretch) -> impl Iterator<Item = (EdgeId, &Beam)> + Clone {
        let is_hidden = self.is_drawn && span.edges().all(|edge| self.is_in_column(edge));
        let open = span.edges().filter(move |edge| is_hidden || !self.is_in_column(*edge));
        open.filter_map(|edge| Some((edge, self.beam(edge)?)))
    }

    /// What meets at a vertex. A column gathers all the vertices within it into one hub.
    pub fn hub(&self, vertex: VertexId) -> Hub {
        let own = [vertex];
        let vertices = self[vertex].column.map_or(&own[..], |column| &self[column].vertices);
        let edges = Sides::from_fn(|side| {
            let leaving = vertices.iter().filter_map(|vertex| self.toward(*vertex, side));
            leaving.filter(|edge| !self.is_in_column(*edge)).min_by_key(|edge| self[*edge].member.is_none())
        });
        let panels = Side::corners().map(|corner| {
            let outward =
                |vertex: &&VertexId| self[**vertex].at.x * corner.x.sign() + self[**vertex].at.y * corner.y.sign();
            let outermost = vertices.iter().max_by(|first, second| outward(first).total_cmp(&outward(second)));
            self.quadrant(*outermost?, corner)
        });
        Hub { edges, panels }
    }

    /// The span that leaves a column toward a side, to the next column or the far side of the slab's panel.
    /// Zero where no slab spans that way.
    pub fn span_toward(&self, id: ColumnId, side: Side) -> Length {
        let column = &self[id];
        let axis = side.axis();
        if let Some((grid, node)) = self.grid().zip(column.node).filter(|_| !self.is_drawn) {
            let segment = node.segment(side);
            let has_slab = segment.bays().into_iter().any(|bay| !self.panels_in(bay).is_empty());
            return if has_slab { grid.width(axis, segment.from[axis]) } else { Length::ZERO };
        }
        let panels = match column.vertex() {
            Some(vertex) => axis.other().sides().map(|across| self.hub(vertex).panel(Xy::oriented(axis, side, across))),
            None => [self.panel_under(column.center), None],
        };
        let spanning = panels.into_iter().flatten().filter(|panel| !self[*panel].is_cantilever());
        let ahead = |position: f64| (position - column.center[axis]) * side.sign();
        let far_side = spanning.map(|panel| ahead(self[panel].bounds.side(side))).fold(0.0, f64::max);
        if far_side <= ahead(column.footprint().side(side)) + MEET {
            return Length::ZERO;
        }
        let aside = |center: Point| (center[axis.other()] - column.center[axis.other()]).abs();
        let searched =
            Rect::around(column.center.shifted(axis, far_side / 2.0 * side.sign()), Xy::new(far_side, far_side));
        let others = self.columns_touching(searched).filter(|other| *other != id).map(|other| self[other].center);
        let in_line = others.filter(|center| 2.0 * aside(*center) < ahead(center[axis]));
        Length::new(in_line.map(|center| ahead(center[axis])).fold(far_side, f64::min))
    }

    /// A sixth of the longer span on each side of a column: the least size that counts as a drop.
    pub fn least_drop(&self, id: ColumnId) -> Xy<Length> {
        Xy::from_fn(|axis| {
            axis.sides().into_iter().map(|side| self.span_toward(id, side)).fold(Length::ZERO, Length::or_greater) / 3.0
        })
    }

    /// A waffle's solid head where the file gives none. A column placed in a bay takes a third of that bay.
    pub fn usual_head(&self, id: ColumnId) -> Xy<Length> {
        match (self[id].is_placed && !self.is_drawn).then(|| self.panel_under(self[id].center)).flatten() {
            Some(panel) => Xy::from_fn(|axis| self[panel].size[axis] / 3.0),
            None => self.least_drop(id),
        }
    }

    /// The columns whose shafts touch a rectangle.
    pub fn columns_touching(&self, rect: Rect) -> impl Iterator<Item = ColumnId> + Clone + use<> {
        let index = self.search.columns.get_or_init(|| RectIndex::new(self.columns.iter().map(PlacedColumn::shaft)));
        index.touching(rect).into_iter().map(|column| ColumnId(column as u32))
    }

    /// Gives every column that is like `old` another size or head. They hold what they held.
    pub fn change_columns(&mut self, old: &Column, new: Column) {
        let shared = Arc::new(new);
        for placed in self.columns.iter_mut().filter(|placed| *placed.column == *old) {
            placed.column = Arc::clone(&shared);
        }
        self.search = Search::default();
    }
}

impl Index<ColumnId> for Layout {
    type Output = PlacedColumn;

    fn index(&self, column: ColumnId) -> &PlacedColumn {
        &self.columns[column.index()]
    }
}
