//! Checks that what is placed by coordinates lies on the slab.

use super::geometry::Fit;
use crate::geometry::{Point, Range, Rect, Region, SAME_PLACE, metres, outside};
use crate::model::{Axis, Blame, ColumnId, Element, Floor, HoleKind, Layout, SlabShape, Spread, coordinates};

const MEASURED: &str = "points are measured east and north from the first grid lines, or from the origin";

/// The shares of the way along a line between which it lies within a rectangle.
fn within([from, to]: [Point; 2], rect: Rect) -> Option<Range> {
    let mut shares = [0.0_f64, 1.0_f64];
    for axis in Axis::BOTH {
        let run = to[axis] - from[axis];
        if run.abs() < SAME_PLACE {
            (rect[axis][0] < from[axis] && from[axis] < rect[axis][1]).then_some(())?;
        } else {
            let [first, second] = rect[axis].map(|side| (side - from[axis]) / run);
            shares = [shares[0].max(first.min(second)), shares[1].min(first.max(second))];
        }
    }
    (shares[0] < shares[1]).then_some(shares)
}

/// The slab near a rectangle, with the beams that lie outside it.
fn concrete_near(floor: &Floor, slab: &SlabShape, rect: Rect) -> Vec<Rect> {
    let layout = &floor.layout;
    let beams = layout.edges_touching(rect).filter(|edge| layout.is_drawn && layout.beam(*edge).is_some());
    slab.touching(rect).map(|piece| piece.1).chain(beams.map(|edge| layout.support_plan(edge))).collect()
}

/// Whether a line, or a point given twice, is on concrete all the way.
fn is_carried(floor: &Floor, slab: &SlabShape, line: [Point; 2]) -> bool {
    let near = concrete_near(floor, slab, Rect::between(line[0], line[1]));
    let covered: Vec<Range> = near.into_iter().filter_map(|rect| within(line, rect.grown(3.0 * SAME_PLACE))).collect();
    outside([0.0, 1.0], &covered).is_empty()
}

fn covers(floor: &Floor, slab: &SlabShape, rect: Rect) -> bool {
    let concrete = Region::of_rects(concrete_near(floor, slab, rect));
    Region::of_rects([rect]).without(&concrete).area() < 1e-5 * (rect.size().x + rect.size().y)
}

/// The first column that reaches into a rectangle.
fn column_in(layout: &Layout, rect: Rect) -> Option<ColumnId> {
    layout.columns_touching(rect.grown(-SAME_PLACE)).next()
}

impl Fit<'_> {
    pub(super) fn placed_columns(&mut self, slab: &SlabShape) {
        let floor = self.floor;
        let layout = &floor.layout;
        for id in layout.column_ids() {
            let column = &layout[id];
            let element = Element::Column(id);
            let is_moved =
                layout.grid().zip(column.node).is_none_or(|(grid, node)| metres(grid.point(node)) != column.center);
            if !is_moved && !column.is_placed {
                continue;
            }
            let point = self.input.origins.columns[id.index()].1;
            let span = point.unwrap_or_else(|| self.input.origins.span(layout, Blame::Property(element, "offset")).0);
            // On a drawn plan, a column may stand half outside the slab, or under a beam that lies outside it.
            let under = if layout.is_drawn { column.footprint().grown(-SAME_PLACE) } else { Rect::at(column.center) };
            if column.vertices.is_empty() && slab.touching(under).next().is_none() {
                self.refuse_at(span, MEASURED, || format!("{} is not under the slab", floor.describe(element)));
                continue;
            }
            let mut others = layout.columns_touching(column.shaft().grown(-SAME_PLACE));
            if let Some(other) = others.find(|other| *other < id || *other != id && !column.is_placed) {
                self.refuse_at(span, "move it, or remove the other with `none`", || {
                    format!("{} overlaps {}", floor.describe(element), floor.describe(Element::Column(other)))
                });
            }
        }
    }

    pub(super) fn holes(&mut self, slab: &SlabShape) {
        let floor = self.floor;
        let layout = &floor.layout;
        // The openings of a drawn plan have been cut to fit.
        for (place, hole) in layout.holes.iter().enumerate().filter(|(_, hole)| hole.is_sleeve() || !layout.is_drawn) {
            let blame = Blame::Hole(place);
            let member =
                layout.edges_touching(hole.rect.grown(-SAME_PLACE)).find(|edge| layout[*edge].member.is_some());
            if !covers(floor, slab, hole.rect) {
                let help = "it is placed by its center, measured from the first grid lines, or from the origin";
                self.refuse(blame, help, || format!("{} does not lie within the slab", hole.describe()));
            } else if let Some(column) = column_in(layout, hole.rect) {
                self.refuse(blame, "move it clear of the column", || {
                    format!("{} cuts into {}", hole.describe(), floor.describe(Element::Column(column)))
                });
            } else if let Some(edge) = member.filter(|_| hole.is_sleeve()) {
                self.refuse(blame, "move it clear, since a hole through a beam or wall is not designed", || {
                    format!("{} cuts into {}", hole.describe(), floor.describe(layout.element_on(edge)))
                });
            }
        }
    }

    pub(super) fn placed_loads(&mut self, slab: &SlabShape) {
        let floor = self.floor;
        for (place, load) in floor.placed_loads.iter().enumerate() {
            let line = match &load.value {
                Spread::Point(_, at) => Some([metres(*at); 2]),
                Spread::Line(_, ends) => Some(ends.map(metres)),
                Spread::Patch(..) => None,
            };
            let is_on = match &load.value {
                Spread::Patch(_, parts) => parts.iter().all(|part| covers(floor, slab, *part)),
                _ => line.is_some_and(|line| is_carried(floor, slab, line)),
            };
            let is_over = |rect: Rect| line.and_then(|line| within(line, rect.grown(-SAME_PLACE))).is_some();
            let mut holes = floor.layout.holes.iter().filter(|hole| hole.kind == HoleKind::Opening);
            if !is_on {
                self.refuse(Blame::PlacedLoad(place), MEASURED, || match &load.value {
                    Spread::Point(_, at) if floor.layout.is_drawn => {
                        format!("this load at ({}) does not lie on the slab", coordinates(metres(*at), floor.units))
                    }
                    _ => "this load does not lie wholly on the slab".to_owned(),
                });
            } else if let Some(hole) = holes.find(|hole| is_over(hole.rect)) {
                self.refuse(Blame::PlacedLoad(place), "move it, or stop it at the opening's edge", || {
                    format!("this load stands over {}", hole.describe())
                });
            }
        }
    }
}
