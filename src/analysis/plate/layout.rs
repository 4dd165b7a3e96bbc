//! The floor in plan, as rectangles: where there is slab, and what thickens or pierces it.

use crate::model::{Axis, Block, Column, Element, Floor, PanelId, Segment, Side, Spread, Xy};
use crate::units::Length;

/// A rectangle's two edges on each axis, in metres from the first grid lines.
pub type Rect = Xy<[f64; 2]>;

pub fn metres(point: Xy<Length>) -> Xy<f64> {
    Xy::from_fn(|axis| point[axis].get())
}

pub fn between(corners: [Xy<Length>; 2]) -> Rect {
    Xy::from_fn(|axis| ordered(corners.map(|corner| corner[axis].get())))
}

pub fn around(center: Xy<f64>, size: Xy<Length>) -> Rect {
    Xy::from_fn(|axis| [-0.5, 0.5].map(|half| center[axis] + half * size[axis].get()))
}

pub fn ordered([first, second]: [f64; 2]) -> [f64; 2] {
    [first.min(second), first.max(second)]
}

/// The part that two ranges share, if it has any length.
pub fn overlap(first: [f64; 2], second: [f64; 2]) -> Option<[f64; 2]> {
    let shared = [first[0].max(second[0]), first[1].min(second[1])];
    (shared[1] - shared[0] > 1e-9).then_some(shared)
}

/// The parts of a range that lie outside some others.
pub fn outside(range: [f64; 2], gaps: &[[f64; 2]]) -> Vec<[f64; 2]> {
    gaps.iter().fold(vec![range], |parts, gap| {
        let sides = [[f64::NEG_INFINITY, gap[0]], [gap[1], f64::INFINITY]];
        parts.into_iter().flat_map(|part| sides.map(|side| overlap(part, side))).flatten().collect()
    })
}

/// The least rectangle that holds a placed load.
pub fn covered(spread: Spread) -> Rect {
    match spread {
        Spread::Point(_, at) => between([at; 2]),
        Spread::Line(_, ends) | Spread::Patch(_, ends) => between(ends),
    }
}

/// From a point to the nearest part of a rectangle.
pub fn distance(rect: Rect, point: Xy<f64>) -> f64 {
    let gap = Xy::from_fn(|axis| (rect[axis][0] - point[axis]).max(point[axis] - rect[axis][1]).max(0.0));
    gap.x.hypot(gap.y)
}

/// A column, on the grid or off it.
#[derive(Clone, Copy, Debug)]
pub struct Standing {
    pub element: Element,
    pub center: Xy<f64>,
    pub column: Column,
}

impl Standing {
    pub fn post(floor: &Floor, index: usize) -> Self {
        let post = &floor.posts[index];
        Self { element: Element::Post(index), center: metres(post.at), column: post.column }
    }

    pub fn footprint(&self) -> Rect {
        around(self.center, self.column.bearing())
    }
}

#[derive(Debug)]
pub struct Layout {
    /// Where two pieces overlap, the earlier has the place.
    pub slab: Vec<(PanelId, Rect)>,
    pub holes: Vec<Rect>,
    /// Each beam's plan, which stays where a hole or an opening takes the slab away.
    pub beams: Vec<Rect>,
    pub columns: Vec<Standing>,
}

impl Layout {
    pub fn new(floor: &Floor) -> Self {
        let grid = floor.grid();
        let mut slab: Vec<_> = floor.plan.ids().map(|panel| (panel, between(floor.extent(panel)))).collect();
        slab.extend(floor.plan.ids().filter_map(|panel| root(floor, panel)));
        for panel in floor.plan.bay_ids() {
            slab.extend(rims(floor, panel).map(|rim| (panel, rim)));
        }
        for panel in floor.plan.bay_ids() {
            slab.extend(rim_corners(floor, panel).map(|corner| (panel, corner)));
        }
        let standing =
            |(element, at, column): (_, _, &Column)| Standing { element, center: metres(at), column: *column };
        let beam = |segment| floor.beam(segment).map(|_| support_plan(floor, segment));
        Self {
            slab,
            holes: floor.holes.iter().map(|hole| around(metres(hole.at), hole.size)).collect(),
            beams: grid.segments().filter_map(beam).collect(),
            columns: floor.all_columns().map(standing).collect(),
        }
    }
}

/// The plan of what stands on a segment, from node to node; a line if nothing of any width does.
pub fn support_plan(floor: &Floor, segment: Segment) -> Rect {
    let half = floor.half_width(segment.stretch()).get();
    beside(floor, segment, [-half, half])
}

/// A segment's length of a band at two offsets from its line.
fn beside(floor: &Floor, segment: Segment, offsets: [f64; 2]) -> Rect {
    let mut rect = between(segment.stretch().ends().map(|node| floor.grid().point(node)));
    let line = rect[segment.along.other()][0];
    rect[segment.along.other()] = ordered(offsets.map(|offset| line + offset));
    rect
}

/// The slab between a cantilever and its grid line, which belongs to the panel behind.
fn root(floor: &Floor, panel: PanelId) -> Option<(PanelId, Rect)> {
    let projection = floor.plan[panel].projection?;
    let (axis, mut rect) = (projection.side.axis(), between(floor.extent(panel)));
    let line = floor.grid().position(axis, floor.plan[panel].block.line(projection.side)).get();
    rect[axis] = ordered([line, rect[axis][1 - projection.side.end()]]);
    Some((projection.back, rect))
}

fn rims(floor: &Floor, panel: PanelId) -> impl Iterator<Item = Rect> {
    Side::ALL.into_iter().flat_map(move |side| {
        floor.plan.edge(panel, side).segments().filter_map(move |segment| {
            let rim = floor.rim(segment).get();
            (rim > 0.0).then(|| beside(floor, segment, [0.0, rim * side.sign()]))
        })
    })
}

fn rim_corners(floor: &Floor, panel: PanelId) -> impl Iterator<Item = Rect> {
    Block::corners().into_iter().filter_map(move |sides| {
        let node = floor.plan[panel].block.corner(sides);
        let rim = |axis: Axis| floor.rim(node.segment(sides[axis.other()].opposite())).get();
        let point = metres(floor.grid().point(node));
        (rim(Axis::X) > 0.0 && rim(Axis::Y) > 0.0)
            .then(|| Xy::from_fn(|axis| ordered([point[axis], point[axis] + rim(axis) * sides[axis].sign()])))
    })
}
