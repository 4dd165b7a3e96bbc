//! The names of the layout's elements, and the element that a name or a point stands for.

use super::{ColumnId, EdgeId, Layout, PanelId, Stretch, VertexId};
use crate::geometry::{MEET, Point, Rect};
use crate::model::{Element, GridLine, Node, Segment};
use crate::units::{Length, System};

/// `3 m, 4.5 m`.
pub fn coordinates(at: Point, units: System) -> String {
    format!("{}, {}", units.span(Length::new(at.x)), units.span(Length::new(at.y)))
}

impl Layout {
    pub fn panel_name(&self, panel: PanelId) -> String {
        let of_bay = || Some(self.grid()?.node_name(self[panel].block?.from));
        self[panel].name.clone().or_else(of_bay).unwrap_or_default()
    }

    /// The panels that a name selects; none for a label of the grid.
    pub fn panels_named(&self, name: &str) -> &[PanelId] {
        self.names.get(name).map_or(&[], Vec::as_slice)
    }

    /// The intersection that a vertex stands for, or whose column holds it.
    pub fn node_of(&self, vertex: VertexId) -> Option<Node> {
        self[vertex].column.and_then(|column| self[column].node).or(self[vertex].node)
    }

    /// `B2`, or `(3 m, 4.5 m)`.
    pub fn vertex_name(&self, vertex: VertexId, units: System) -> String {
        match self.grid().zip(self.node_of(vertex)) {
            Some((grid, node)) => grid.node_name(node),
            None => format!("({})", coordinates(self[vertex].at, units)),
        }
    }

    /// A column's name, or its intersection's.
    pub fn column_label(&self, id: ColumnId) -> Option<String> {
        let name = self[id].label.name.as_deref().map(str::to_owned);
        name.or_else(|| Some(self.grid()?.node_name(self[id].node?)))
    }

    /// What stands between the brackets of `column(…)`.
    pub fn column_name(&self, id: ColumnId, units: System) -> String {
        self.column_label(id).unwrap_or_else(|| coordinates(self[id].center, units))
    }

    /// `B2:C2`, or the name of the member that it is the whole of; None if it has neither.
    pub fn stretch_label(&self, stretch: Stretch) -> Option<String> {
        let name = self.member(stretch.first).and_then(|member| member.label.name.as_deref());
        let own = name.filter(|name| self.wholes_named(name) == [stretch]).map(str::to_owned);
        own.or_else(|| Some(self.grid()?.line_name(self.grid_line_of(stretch)?)))
    }

    /// What stands between the brackets of `beam(…)`, `wall(…)` or `span(…)`.
    pub fn stretch_name(&self, stretch: Stretch, units: System) -> String {
        self.stretch_label(stretch).unwrap_or_else(|| {
            let middle = self.line(stretch).center();
            let is_like =
                |edge: EdgeId| self[edge].member.is_some() && self.is_wall(edge) == self.is_wall(stretch.first);
            if stretch.count == 1 || self.edge_at(middle, is_like).is_some_and(|edge| stretch.contains(edge)) {
                return coordinates(middle, units);
            }
            // Another member crosses at the middle of the stretch, and none does at the middle of an edge.
            let length = |edge: &EdgeId| self[*edge].length.get();
            let longest = stretch.edges().rev().max_by(|first, second| length(first).total_cmp(&length(second)));
            coordinates(self.line(self.stretch(longest.unwrap_or(stretch.first))).center(), units)
        })
    }

    /// The same for a sentence: `B2:C2`, or `from B2 to (8 m, 5 m)`.
    pub fn stretch_words(&self, stretch: Stretch, units: System) -> String {
        self.stretch_label(stretch).unwrap_or_else(|| {
            format!("from {} to {}", self.vertex_name(stretch.from, units), self.vertex_name(stretch.to, units))
        })
    }

    fn grid_line_of(&self, stretch: Stretch) -> Option<GridLine> {
        let line = GridLine::between(self.node_of(stretch.from)?, self.node_of(stretch.to)?)?;
        // Two beams can run side by side between the same two wide columns, and only one can have the label.
        self.stretch_on(line).filter(|found| *found == stretch).map(|_| line)
    }

    /// The span or wall that runs between two intersections, or else the edges that join them.
    pub fn stretch_on(&self, line: GridLine) -> Option<Stretch> {
        let map = self.grid.as_ref()?;
        let vertex_at = |node: Node| map.vertices.get(node).copied().flatten();
        let in_column = map.columns.get(line.from).copied().flatten().map_or(&[][..], |id| &self[id].vertices);
        let starts = in_column.iter().copied().chain(vertex_at(line.from));
        let mut wholes = starts.filter_map(|start| self.framing.whole(self.toward(start, line.along.sides()[1])?));
        let whole =
            wholes.find(|whole| whole.ends().map(|end| self.node_of(end)) == [Some(line.from), Some(line.to())]);
        whole.or_else(|| {
            let mut parts = line.segments().map(|segment| map.segments.get(segment).copied().flatten());
            let first = parts.next()?.map(|part| part.from).or(vertex_at(line.from))?;
            let last = line.segments().next_back().and_then(|segment| *map.segments.get(segment)?);
            self.between(first, last.map(|part| part.to).or(vertex_at(line.to()))?, line.along)
        })
    }

    /// The spans of the beam, or the lengths of the wall, with this name.
    pub fn wholes_named(&self, name: &str) -> Vec<Stretch> {
        let edges = self.edges_named(name).iter();
        let mut wholes: Vec<Stretch> = edges.filter_map(|edge| self.framing.whole(*edge)).collect();
        wholes.dedup();
        wholes
    }

    /// The edges of the beam or wall with this name.
    pub fn edges_named(&self, name: &str) -> &[EdgeId] {
        let by_name = self.search.named_edges.get_or_init(|| {
            let mut by_name = std::collections::HashMap::<_, Vec<EdgeId>>::new();
            for edge in self.edge_ids() {
                if let Some(name) = self.member(edge).and_then(|member| member.label.name.clone()) {
                    by_name.entry(name).or_default().push(edge);
                }
            }
            by_name
        });
        by_name.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn column_named(&self, name: &str) -> Option<ColumnId> {
        let placed = self.columns.iter().rposition(|column| column.label.name.as_deref() == Some(name));
        placed.map(|place| ColumnId(place as u32))
    }

    /// The column that a point lies within.
    pub fn column_at(&self, point: Point) -> Option<ColumnId> {
        let away = |id: &ColumnId| self[*id].center.distance_to(point);
        self.columns_touching(Rect::at(point).grown(MEET)).min_by(|first, second| away(first).total_cmp(&away(second)))
    }

    /// Of the edges that `is_wanted` accepts, the one that a point lies on.
    ///
    /// Where several meet, it is the one whose line is nearest, and then one whose span goes on through the point.
    pub fn edge_at(&self, point: Point, is_wanted: impl Fn(EdgeId) -> bool) -> Option<EdgeId> {
        let rank = |edge: &EdgeId| {
            let away = self.line(self.stretch(*edge)).distance(point);
            let whole = self.framing.whole(*edge).unwrap_or(self.stretch(*edge));
            let is_at_end = whole.ends().iter().any(|end| self[*end].at.distance_to(point) < MEET);
            ((away / MEET) as u64, is_at_end, std::cmp::Reverse(*edge))
        };
        self.edges_touching(Rect::at(point).grown(MEET)).filter(|edge| is_wanted(*edge)).min_by_key(rank)
    }
}

impl Layout {
    /// The column at an intersection.
    pub fn column_on(&self, node: Node) -> Option<ColumnId> {
        *self.grid.as_ref()?.columns.get(node)?
    }

    /// The panels in the bay whose south-west corner is at an intersection.
    pub fn panels_in(&self, bay: Node) -> &[PanelId] {
        self.grid.as_ref().and_then(|map| map.panels.get(bay)).map_or(&[], Vec::as_slice)
    }

    /// The edges that lie on a bay's length of grid line.
    pub fn edges_on(&self, segment: Segment) -> impl Iterator<Item = EdgeId> + Clone + use<> {
        let stretch = self.grid.as_ref().and_then(|map| *map.segments.get(segment)?);
        stretch.into_iter().flat_map(Stretch::edges)
    }

    /// The element that the beam or wall on an edge is a part of.
    pub fn element_on(&self, edge: EdgeId) -> Element {
        let whole = self.framing.whole(edge).unwrap_or(self.stretch(edge));
        if self.is_wall(edge) { Element::Wall(whole) } else { Element::Beam(whole) }
    }

    /// The same, but on a plain grid only the edge's own bay, since each bay can have another section.
    pub fn member_part(&self, edge: EdgeId) -> Element {
        if self.is_drawn { self.element_on(edge) } else { self.part_on(edge) }
    }

    /// The same, but for a beam only the edge's own length of it.
    pub fn part_on(&self, edge: EdgeId) -> Element {
        if self.is_wall(edge) { self.element_on(edge) } else { Element::Beam(self.stretch(edge)) }
    }
}

impl Layout {
    /// The span of a `beam`, the length of a `wall` or the `span` of a frame that a point lies on.
    pub fn stretch_at(&self, point: Point, kind: &str) -> Option<Stretch> {
        let edge = self.edge_at(point, |edge| match kind {
            "beam" => self.beam(edge).is_some(),
            "wall" => self.is_wall(edge),
            _ => self.is_boundary(edge),
        })?;
        self.framing.whole(edge).filter(|_| kind != "span").or(Some(self.stretch(edge)))
    }

    /// The spans that placed columns make of a beam between two other supports; else the stretch itself.
    pub fn between_placed_columns(&self, stretch: Stretch) -> Vec<Stretch> {
        let mut spans: Vec<Stretch> = stretch.edges().filter_map(|edge| self.framing.whole(edge)).collect();
        spans.dedup();
        let is_placed = |span: &Stretch| self[span.from].column.is_some_and(|column| self[column].is_placed);
        let fills =
            spans.first().zip(spans.last()).is_some_and(|(first, last)| [first.from, last.to] == stretch.ends());
        if fills && spans[1..].iter().all(is_placed) { spans } else { vec![stretch] }
    }

    /// The edges whose members lie along a line, within their own width.
    pub fn edges_along(&self, line: Rect) -> impl Iterator<Item = EdgeId> {
        self.edges_touching(line.grown(MEET)).filter(move |edge| {
            let along = self[*edge].along;
            let shared = crate::geometry::overlap(self.line(self.stretch(*edge))[along], line[along]);
            shared.is_some_and(|[from, to]| to - from > self[*edge].length.get() / 2.0)
        })
    }
}
