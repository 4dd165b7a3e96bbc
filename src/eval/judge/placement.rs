//! Checks that what is placed by coordinates lies on the slab.

use super::geometry::{Fit, overlap};
use crate::model::{Axis, Blame, Block, Element, Floor, Grid, Node, Spread, Xy};
use crate::units::Length;

/// A point this near an edge is on it.
const HAIR: Length = Length::new(1e-6);
const MEASURED: &str = "points are measured east and north from the first grid lines";

type Rectangle = [Xy<Length>; 2];

fn around(center: Xy<Length>, size: Xy<Length>) -> Rectangle {
    [-0.5, 0.5].map(|half| Xy::from_fn(|axis| center[axis] + size[axis] * half))
}

/// How many of an axis's lines lie before a position.
fn lines_before(grid: &Grid, axis: Axis, position: Length) -> i32 {
    let (mut low, mut high) = (0, grid.bay_count()[axis] + 1);
    while low < high {
        let middle = (low + high) / 2;
        (low, high) = if grid.position(axis, middle) < position { (middle + 1, high) } else { (low, middle) };
    }
    low
}

/// The bays of the grid that a rectangle reaches into.
pub(super) fn bays_under(grid: &Grid, [from, to]: Rectangle) -> impl Iterator<Item = Node> + use<> {
    let first = Node::from_fn(|axis| (lines_before(grid, axis, from[axis] + HAIR) - 1).max(0));
    Block {
        from: first,
        to: Node::from_fn(|axis| lines_before(grid, axis, to[axis] - HAIR).min(grid.bay_count()[axis])),
    }
    .bays()
}

fn is_on_slab(floor: &Floor, point: Xy<Length>) -> bool {
    let spot = around(point, Xy::from_fn(|_| 6.0 * HAIR));
    let on_cantilever = |panel| {
        let (mut extent, Some(projection)) = (floor.extent(panel), floor.plan[panel].projection) else { return false };
        let (side, line) = (projection.side, floor.plan[panel].block.line(projection.side));
        extent[1 - side.end()][side.axis()] = floor.grid().position(side.axis(), line);
        overlap(extent, spot)
    };
    bays_under(floor.grid(), spot).any(|bay| floor.plan.panel_at(bay).is_some())
        || (floor.plan.bay_ids().end..floor.plan.panels.len()).any(on_cantilever)
}

/// The fractions of the way from one point to another at which to look for slab: the ends, and between each two lines crossed.
fn stations(grid: &Grid, [from, to]: Rectangle, axes: &[Axis]) -> Vec<f64> {
    let mut crossings = vec![0.0, 1.0];
    for &axis in axes {
        let (low, high) = (from[axis].or_lesser(to[axis]), from[axis].or_greater(to[axis]));
        let lines = lines_before(grid, axis, low + HAIR)..lines_before(grid, axis, high - HAIR);
        crossings.extend(lines.map(|line| ((grid.position(axis, line) - from[axis]) / (to[axis] - from[axis])).get()));
    }
    crossings.sort_by(f64::total_cmp);
    crossings.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0).chain([0.0, 1.0]).collect()
}

fn between([from, to]: Rectangle, fraction: Xy<f64>) -> Xy<Length> {
    Xy::from_fn(|axis| from[axis] + (to[axis] - from[axis]) * fraction[axis])
}

fn covers(floor: &Floor, rectangle: Rectangle) -> bool {
    let [xs, ys] = Axis::BOTH.map(|axis| stations(floor.grid(), rectangle, &[axis]));
    xs.iter().all(|x| ys.iter().all(|y| is_on_slab(floor, between(rectangle, Xy::new(*x, *y)))))
}

/// Whether a line, or a point given twice, passes through the inside of a rectangle.
fn crosses([from, to]: Rectangle, rectangle: Rectangle) -> bool {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for axis in Axis::BOTH {
        let (run, low, high) = (to[axis] - from[axis], rectangle[0][axis] + HAIR, rectangle[1][axis] - HAIR);
        if run.abs() < HAIR {
            leaves = if low < from[axis] && from[axis] < high { leaves } else { -1.0 };
        } else {
            let [first, second] = [low, high].map(|edge| ((edge - from[axis]) / run).get());
            (enters, leaves) = (enters.max(first.min(second)), leaves.min(first.max(second)));
        }
    }
    enters < leaves
}

/// A column of the grid that reaches into a rectangle.
fn column_in(floor: &Floor, rectangle: Rectangle) -> Option<Element> {
    let corners = |bay: Node| Block::corners().map(|sides| Block::bay(bay).corner(sides));
    let is_in = |node: &Node| {
        floor
            .column(*node)
            .is_some_and(|column| overlap(around(floor.grid().point(*node), column.overall()), rectangle))
    };
    bays_under(floor.grid(), rectangle).flat_map(corners).find(is_in).map(Element::Column)
}

impl Fit<'_> {
    fn post_in(&self, rectangle: Rectangle, before: usize) -> Option<Element> {
        self.floor.posts[..before]
            .iter()
            .position(|post| overlap(around(post.at, post.column.overall()), rectangle))
            .map(Element::Post)
    }

    pub(super) fn posts(&mut self) {
        let floor = self.floor;
        for (place, (post, (_, span))) in floor.posts.iter().zip(&self.input.origins.posts).enumerate() {
            let shaft = around(post.at, post.column.overall());
            if !is_on_slab(floor, post.at) {
                self.refuse_at(*span, MEASURED, || format!("column {} is not under the slab", post.name));
            } else if let Some(other) = column_in(floor, shaft).or_else(|| self.post_in(shaft, place)) {
                self.refuse_at(*span, "move it, or remove the other with `none`", || {
                    format!("column {} overlaps {}", post.name, floor.describe(other))
                });
            }
        }
    }

    pub(super) fn holes(&mut self) {
        let floor = self.floor;
        for (place, hole) in floor.holes.iter().enumerate() {
            let rectangle = around(hole.at, hole.size);
            if !covers(floor, rectangle) {
                self.refuse(
                    Blame::Hole(place),
                    "an opening is placed by its center, measured from the first grid lines",
                    || format!("opening {} does not lie within the slab", hole.name),
                );
            } else if let Some(column) =
                column_in(floor, rectangle).or_else(|| self.post_in(rectangle, floor.posts.len()))
            {
                self.refuse(Blame::Hole(place), "move it clear of the column", || {
                    format!("opening {} cuts into {}", hole.name, floor.describe(column))
                });
            }
        }
    }

    pub(super) fn placed_loads(&mut self) {
        let floor = self.floor;
        for (place, load) in floor.placed_loads.iter().enumerate() {
            let is_along = |line: Rectangle| {
                stations(floor.grid(), line, &Axis::BOTH)
                    .into_iter()
                    .all(|at| is_on_slab(floor, between(line, Xy::new(at, at))))
            };
            let (is_on, line) = match load.value {
                Spread::Point(_, at) => (is_on_slab(floor, at), Some([at, at])),
                Spread::Line(_, line) => (is_along(line), Some(line)),
                Spread::Patch(_, rectangle) => (covers(floor, rectangle), None),
            };
            if !is_on {
                self.refuse(Blame::PlacedLoad(place), MEASURED, || {
                    "this load does not lie wholly on the slab".to_owned()
                });
            } else if let Some(hole) =
                floor.holes.iter().find(|hole| line.is_some_and(|line| crosses(line, around(hole.at, hole.size))))
            {
                self.refuse(Blame::PlacedLoad(place), "move it, or stop it at the opening's edge", || {
                    format!("this load stands over opening {}", hole.name)
                });
            }
        }
    }
}
