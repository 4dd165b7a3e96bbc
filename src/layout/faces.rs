//! Finds the areas that the edges enclose.

use crate::geometry::{Axis, Rect, RectIndex, SAME_PLACE, Side};
use crate::model::{EdgeId, Layout, Stretch, VertexId};

/// Things that are joined into groups, each known by its least member.
pub struct Groups(Vec<u32>);

impl Groups {
    pub fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    pub fn root(&mut self, mut member: usize) -> usize {
        while self.0[member] as usize != member {
            self.0[member] = self.0[self.0[member] as usize];
            member = self.0[member] as usize;
        }
        member
    }

    pub fn join(&mut self, first: usize, second: usize) {
        let first = self.root(first);
        let second = self.root(second);
        self.0[first.max(second)] = first.min(second) as u32;
    }
}

/// The areas of a plan, by number. Area 0 surrounds everything.
pub struct Areas {
    /// For each area, the runs of edges around it, each with the side of the area that it is on.
    pub runs: Vec<Vec<(Side, Stretch)>>,
    /// For each vertex in turn, the area in each of its four corners.
    of_corners: Vec<u32>,
}

/// The place of one corner around a vertex. `east` and `north` are 0 or 1.
fn corner(vertex: VertexId, east: usize, north: usize) -> usize {
    4 * vertex.index() + east + 2 * north
}

/// The same, by its end along an axis and its side across it.
fn corner_on(axis: Axis, vertex: VertexId, along: usize, across: usize) -> usize {
    axis.pick(corner(vertex, along, across), corner(vertex, across, along))
}

impl Areas {
    pub fn around(&self, vertex: VertexId) -> [usize; 4] {
        std::array::from_fn(|place| self.of_corners[4 * vertex.index() + place] as usize)
    }

    /// To an edge's west or south, and to its east or north.
    pub fn beside(&self, layout: &Layout, edge: EdgeId) -> [usize; 2] {
        [0, 1].map(|across| self.of_corners[corner_on(layout[edge].along, layout[edge].from, 1, across)] as usize)
    }
}

/// `divides` says of each edge whether it parts the areas beside it.
pub fn find(layout: &Layout, divides: &[bool]) -> Areas {
    let mut groups = Groups::new(4 * layout.vertices.len());
    for vertex in layout.vertex_ids() {
        for side in Side::ALL {
            if layout.toward(vertex, side).is_none_or(|edge| !divides[edge.index()]) {
                let [first, second] = [0, 1].map(|across| corner_on(side.axis(), vertex, side.end(), across));
                groups.join(first, second);
            }
        }
    }
    for edge in &layout.edges {
        for across in 0..2 {
            groups.join(corner_on(edge.along, edge.from, 1, across), corner_on(edge.along, edge.to, 0, across));
        }
    }
    join_islands(layout, &mut groups);

    let mut areas = Areas { runs: vec![Vec::new()], of_corners: vec![0; 4 * layout.vertices.len()] };
    for place in 1..areas.of_corners.len() {
        let root = groups.root(place);
        if root == place {
            areas.of_corners[place] = areas.runs.len() as u32;
            areas.runs.push(Vec::with_capacity(4));
        } else {
            areas.of_corners[place] = areas.of_corners[root];
        }
    }
    layout.edge_ids().for_each(|edge| add_to_runs(layout, edge, &mut areas));
    areas
}

/// Edges that touch no others, such as the walls of a core, lie in whatever area is to their west.
fn join_islands(layout: &Layout, groups: &mut Groups) {
    let mut islands = Groups::new(layout.vertices.len());
    layout.edges.iter().for_each(|edge| islands.join(edge.from.index(), edge.to.index()));
    // An island is known by its least vertex, which is its westernmost.
    let firsts: Vec<VertexId> =
        layout.vertex_ids().skip(1).filter(|it| islands.root(it.index()) == it.index()).collect();
    if firsts.is_empty() {
        return;
    }
    let upright: Vec<EdgeId> = layout.edge_ids().filter(|edge| layout[*edge].along == Axis::Y).collect();
    let index = RectIndex::new(upright.iter().map(|edge| layout.line(layout.stretch(*edge))));
    let westernmost = layout.vertices[0].at.x;
    for vertex in firsts {
        let at = layout[vertex].at.moved(-SAME_PLACE, SAME_PLACE);
        let ray = Rect::new([westernmost.min(at.x), at.x], [at.y; 2]);
        let nearest = index.touching(ray).last().map(|edge| layout[upright[*edge]].from);
        groups.join(corner(vertex, 0, 1), nearest.map_or(0, |from| corner(from, 1, 1)));
    }
}

fn add_to_runs(layout: &Layout, edge: EdgeId, areas: &mut Areas) {
    let beside = areas.beside(layout, edge);
    if beside[0] == beside[1] {
        return;
    }
    let [low, high] = layout[edge].along.other().sides();
    for (area, side) in beside.into_iter().zip([high, low]) {
        let runs = &mut areas.runs[area];
        match runs.last_mut() {
            Some((last_side, last)) if *last_side == side && last.to == layout[edge].from => {
                *last = layout.joining(last.first, edge);
            }
            _ => runs.push((side, layout.stretch(edge))),
        }
    }
}
