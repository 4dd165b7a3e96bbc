//! Where the slab's concrete is in plan: its panels, and the rims that it has outside their edges.
//!
//! Analysis, detailing, quantities and drawings all take the slab's outline from here.

use std::sync::OnceLock;

use super::{EdgeId, Floor, Layout, PanelId, Stretch, VertexId};
use crate::geometry::{Axis, Point, Rect, RectIndex, SAME_PLACE, Side, Xy, ordered};
use crate::units::{Area, Length};

impl Layout {
    /// The side of an edge that has no slab, if just one has none.
    pub fn bare_side(&self, edge: EdgeId) -> Option<Side> {
        let sides = self[edge].along.other().sides();
        match self.beside(edge) {
            [None, Some(_)] => Some(sides[0]),
            [Some(_), None] => Some(sides[1]),
            _ => None,
        }
    }

    /// From a line to the outer face of what stands on it: its beam or wall, or on a bare grid line, its columns.
    pub fn outer_face(&self, stretch: Stretch) -> Length {
        stretch.edges().map(|edge| self.outer_face_of(edge)).fold(Length::ZERO, Length::or_greater)
    }

    fn outer_face_of(&self, edge: EdgeId) -> Length {
        if let Some(support) = self.support(edge) {
            return support.width() / 2.0;
        }
        let Some((map, segment)) = self.grid.as_ref().zip(self[edge].segment) else { return Length::ZERO };
        let across = segment.along.other();
        let outward = self.bare_side(edge).map_or(0.0, Side::sign);
        let line = self[self[edge].from].at[across];
        let columns = [segment.from, segment.to()].into_iter().filter_map(|node| *map.columns.get(node)?);
        let faces = columns.map(|id| {
            self[id].column.overall()[across] / 2.0 + Length::new((self[id].center[across] - line) * outward)
        });
        faces.fold(Length::ZERO, Length::or_greater)
    }
}

impl Floor {
    /// How far the slab runs past an edge that has slab on one side only, a cantilever apart.
    pub fn rim(&self, edge: EdgeId) -> Length {
        let layout = &self.layout;
        let ([Some(panel), None] | [None, Some(panel)]) = layout.beside(edge) else { return Length::ZERO };
        let face = layout.outer_face_of(edge).or_greater(layout[edge].ledge);
        let overhangs = layout.is_perimeter(edge) && layout[edge].cantilever.is_none();
        face + if overhangs { self.slabs[panel].overhang } else { Length::ZERO }
    }

    /// The rim of the edge that leaves a vertex toward a side; zero if none does.
    pub fn rim_toward(&self, vertex: VertexId, side: Side) -> Length {
        self.layout.toward(vertex, side).map_or(Length::ZERO, |edge| self.rim(edge))
    }

    /// Whether a panel's `overhang` runs past this side.
    pub fn overhangs(&self, panel: PanelId, side: Side) -> bool {
        let layout = &self.layout;
        if self.slabs[panel].overhang.is_zero() || layout[panel].is_cantilever() {
            return false;
        }
        layout.side_edges(panel, side).any(|edge| layout.is_perimeter(edge) && layout[edge].cantilever.is_none())
    }

    /// The slab outside the edges at one corner of a panel: what two rims leave open, less half of what they both cover.
    pub fn corner_area(&self, vertex: VertexId, corner: Xy<Side>) -> Area {
        let has_slab = |x: Side, y: Side| self.layout.quadrant(vertex, Xy::new(x, y)).is_some();
        let beyond_x = has_slab(corner.x, corner.y.opposite());
        let beyond_y = has_slab(corner.x.opposite(), corner.y);
        let diagonal = has_slab(corner.x, corner.y);
        let rim_x = self.rim_toward(vertex, corner.y.opposite());
        let rim_y = self.rim_toward(vertex, corner.x.opposite());
        match (beyond_x, beyond_y, diagonal) {
            (false, false, false) => rim_x * rim_y,
            (true, false, true) => -(rim_y * self.rim_toward(vertex, corner.y) / 2.0),
            (false, true, true) => -(rim_x * self.rim_toward(vertex, corner.x) / 2.0),
            _ => Area::ZERO,
        }
    }

    /// The slab outside an edge, with its half of each corner.
    pub fn rim_area(&self, edge: EdgeId) -> Area {
        let layout = &self.layout;
        let Some(side) = layout.bare_side(edge) else { return Area::ZERO };
        let corners = layout[edge].along.sides().map(|end| {
            let vertex = layout.stretch(edge).ends()[end.end()];
            let is_shared = layout.quadrant(vertex, Xy::oriented(side.axis(), side.opposite(), end)).is_none();
            self.corner_area(vertex, Xy::oriented(side.axis(), side, end)) / if is_shared { 2.0 } else { 1.0 }
        });
        self.rim(edge) * layout[edge].length + corners[0] + corners[1]
    }

    /// What is left of one of the layout's openings between the rims around it.
    pub fn inside_rims(&self, opening: Rect) -> Rect {
        let layout = &self.layout;
        let mut inside = opening;
        for side in Side::ALL {
            let line = opening.with_side(side.opposite(), opening.side(side));
            let rims =
                layout.edges_along(line).filter(|edge| layout[*edge].along != side.axis()).map(|edge| self.rim(edge));
            inside = inside.with_side(
                side,
                opening.side(side) - rims.reduce(Length::or_lesser).unwrap_or_default().get() * side.sign(),
            );
        }
        inside
    }

    /// A panel's least rectangle, to its edges' lines, or for a cantilever from its support's face to its tip.
    pub fn extent(&self, panel: PanelId) -> Rect {
        let own = &self.layout[panel];
        let Some(projection) = own.projection else { return own.bounds };
        // A search for a cure may have changed the support's width since the floor was laid out.
        let tip = projection.side;
        let root = own.sides[tip];
        let face = self.layout.position(root) + self.layout.outer_face(root).get() * tip.sign();
        own.bounds.with_side(tip.opposite(), face).with_side(tip, face + projection.length.get() * tip.sign())
    }
}

/// The slab as rectangles, each with its panel. Where two overlap, the earlier has the place.
#[derive(Debug)]
pub struct SlabShape {
    pub pieces: Vec<(PanelId, Rect)>,
    index: OnceLock<RectIndex>,
}

impl SlabShape {
    pub fn of(floor: &Floor) -> Self {
        let layout = &floor.layout;
        let mut pieces: Vec<(PanelId, Rect)> = Vec::new();
        for panel in layout.ids() {
            match layout[panel].projection {
                Some(_) => pieces.push((panel, floor.extent(panel))),
                None => pieces.extend(layout.parts(panel, Axis::X).into_iter().map(|part| (panel, part))),
            }
        }
        pieces.extend(layout.ids().flat_map(|panel| roots(floor, panel)));
        for panel in layout.bay_ids() {
            pieces.extend(rims(floor, panel).map(|rim| (panel, rim)));
        }
        for panel in layout.bay_ids() {
            pieces.extend(rim_corners(floor, panel).map(|corner| (panel, corner)));
        }
        Self { pieces, index: OnceLock::new() }
    }

    pub fn bounds(&self) -> Rect {
        self.pieces.iter().map(|piece| piece.1).reduce(Rect::union).unwrap_or_default()
    }

    /// The pieces that touch a rectangle.
    pub fn touching(&self, rect: Rect) -> impl Iterator<Item = (PanelId, Rect)> {
        let index = self.index.get_or_init(|| RectIndex::new(self.pieces.iter().map(|piece| piece.1)));
        index.touching(rect.grown(SAME_PLACE)).into_iter().map(|piece| self.pieces[piece])
    }

    /// How far the slab goes on from the center of a column toward a side. The center itself may lie off the slab.
    pub fn edge_from(&self, footprint: Rect, side: Side, most: f64) -> Option<f64> {
        let axis = side.axis();
        let half = footprint.size()[axis] / 2.0;
        // Slab that leaves any part of the column's face goes on from it.
        let starts = [-0.49, 0.0, 0.49].map(|share| {
            let across = share * footprint.size()[axis.other()];
            footprint.center().shifted(axis.other(), across).shifted(axis, (half - 2.0 * SAME_PLACE) * side.sign())
        });
        let past_face: Option<Vec<f64>> =
            starts.into_iter().map(|start| self.edge_toward(start, side, most - half)).collect();
        let past_face = past_face?.into_iter().fold(0.0, f64::max);
        if past_face > 3.0 * SAME_PLACE {
            return Some(half + past_face - 2.0 * SAME_PLACE);
        }
        // It ends within the column.
        let within = self.touching(footprint).filter_map(|(_, rect)| rect.intersection(footprint));
        Some(within.map(|rect| (rect.side(side) - footprint.center()[axis]) * side.sign()).fold(0.0, f64::max))
    }

    /// How far the slab goes on from a point toward a side; None if it goes on for `most` or more.
    pub fn edge_toward(&self, from: Point, side: Side, most: f64) -> Option<f64> {
        let axis = side.axis();
        let ray = Rect::between(from, from.shifted(axis, most * side.sign()));
        let ahead = |(_, rect): (PanelId, Rect)| ordered(rect[axis].map(|bound| (bound - from[axis]) * side.sign()));
        let mut ranges: Vec<[f64; 2]> = self.touching(ray).map(ahead).collect();
        ranges.sort_by(|first, second| first[0].total_cmp(&second[0]));
        let mut reached = 0.0_f64;
        for [start, end] in ranges {
            if start <= reached + SAME_PLACE {
                reached = reached.max(end);
            }
        }
        (reached < most - SAME_PLACE).then_some(reached)
    }
}

/// A stretch's length of a band between two offsets from its line.
fn beside(layout: &Layout, stretch: Stretch, offsets: [f64; 2]) -> Rect {
    let mut rect = layout.line(stretch);
    rect[stretch.along.other()] = ordered(offsets.map(|offset| layout.position(stretch) + offset));
    rect
}

/// The slab between a cantilever and its support's line, which belongs to the panels behind.
fn roots(floor: &Floor, panel: PanelId) -> Vec<(PanelId, Rect)> {
    let layout = &floor.layout;
    let Some(projection) = layout[panel].projection else { return Vec::new() };
    let root = layout.side(panel, projection.side);
    let face = layout.outer_face(root).get() * projection.side.sign();
    let strips = root.edges().map(|edge| beside(layout, layout.stretch(edge), [0.0, face]));
    layout.backs(panel).zip(strips).collect()
}

fn rims(floor: &Floor, panel: PanelId) -> impl Iterator<Item = Rect> {
    let layout = &floor.layout;
    let edges =
        Side::ALL.into_iter().flat_map(move |side| layout.side_edges(panel, side).map(move |edge| (side, edge)));
    edges.filter_map(move |(side, edge)| {
        let rim = floor.rim(edge).get();
        (rim > 0.0).then(|| beside(layout, layout.stretch(edge), [0.0, rim * side.sign()]))
    })
}

/// The squares between two rims, at a panel's outer corners.
fn rim_corners(floor: &Floor, panel: PanelId) -> impl Iterator<Item = Rect> {
    let layout = &floor.layout;
    let corners = Side::corners()
        .into_iter()
        .flat_map(move |corner| layout[panel].runs(corner.x).map(move |run| (corner, run.ends()[corner.y.end()])));
    corners.filter_map(move |(corner, vertex)| {
        let rims = Xy::from_fn(|axis| floor.rim_toward(vertex, corner[axis.other()].opposite()).get());
        let at = layout[vertex].at;
        let outer = Point::from_fn(|axis| at[axis] + rims[axis] * corner[axis].sign());
        (rims.x > 0.0 && rims.y > 0.0).then(|| Rect::between(at, outer))
    })
}
