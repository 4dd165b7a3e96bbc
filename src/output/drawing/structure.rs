//! The background that all plans share: the slab's edges, and what carries it.

use super::outline::outline;
use super::{Fill, Layer, Point, Rect, Shape, View, metres};
use crate::geometry::{MEET, Region};
use crate::model::{
    Axis, Column, ColumnShape, EdgeId, Element, Floor, Hole, HoleKind, JOG, PanelId, Side, SlabShape, Support,
};

/// The slab as rectangles, each with its panel, which is out to the slab's edge.
pub fn slab_rects(floor: &Floor) -> Vec<(PanelId, Rect)> {
    let mut pieces = SlabShape::of(floor).pieces;
    pieces.sort_by_key(|piece| piece.0);
    let mut rects = Vec::with_capacity(floor.layout.panels.len());
    for own in pieces.chunk_by(|first, second| first.0 == second.0) {
        match own {
            [only] => rects.push(*only),
            _ => rects.extend(
                Region::of_rects(own.iter().map(|it| it.1)).rects(Axis::X).into_iter().map(|it| (own[0].0, it)),
            ),
        }
    }
    rects
}

pub fn hole_rects(floor: &Floor) -> Vec<Rect> {
    floor.layout.holes.iter().map(|hole| hole.rect).collect()
}

/// The grid, all the slab, and all that stands outside it.
pub fn plan_rect(floor: &Floor) -> Rect {
    let layout = &floor.layout;
    let grid = layout.grid().map(|grid| grid.rect(grid.whole()));
    let drawn = layout.edge_ids().filter(|_| layout.is_drawn).map(|edge| layout.support_plan(edge));
    let columns = layout.columns.iter().filter(|_| layout.is_drawn).map(|column| column.shaft());
    grid.into_iter().chain(drawn).chain(columns).fold(SlabShape::of(floor).bounds(), Rect::union)
}

/// The lines on an axis that a plan is set out from, with their labels: the grid's, or else those of the members.
pub fn setting_out_lines(floor: &Floor, axis: Axis) -> Vec<(f64, Option<&str>)> {
    match floor.layout.grid() {
        Some(grid) => (0..=grid.bay_count()[axis])
            .map(|line| (grid.position(axis, line).get(), Some(grid.label(axis, line))))
            .collect(),
        None => member_lines(floor, axis).into_iter().map(|line| (line, None)).collect(),
    }
}

/// The positions on an axis of the edges that cross it, and of the columns that stand on none of them.
pub fn member_lines(floor: &Floor, axis: Axis) -> Vec<f64> {
    let layout = &floor.layout;
    let crossing = layout.edge_ids().filter(|edge| layout[*edge].along != axis && !layout.is_in_column(*edge));
    let mut lines: Vec<f64> = crossing.map(|edge| layout.position(layout.stretch(edge))).collect();
    lines.extend(layout.columns.iter().filter(|column| column.vertices.is_empty()).map(|column| column.center[axis]));
    lines.sort_by(f64::total_cmp);
    lines.dedup_by(|next, before| *next - *before < MEET);
    lines
}

/// The mean size of a bay; on a drawn plan, of a panel.
pub fn mean_bay(floor: &Floor) -> f64 {
    let size = plan_rect(floor).size();
    match floor.layout.grid().filter(|_| !floor.layout.is_drawn).map(|grid| grid.bay_count()) {
        Some(count) => (size.x / f64::from(count.x)).min(size.y / f64::from(count.y)),
        None => (size.x * size.y / floor.layout.panels.len().max(floor.layout.columns.len()) as f64).sqrt().max(JOG),
    }
}

/// The beam or wall on an edge, run on to the far face of any that crosses at its ends.
pub fn support_rect(floor: &Floor, edge: EdgeId) -> Option<Rect> {
    floor.layout.support(edge).map(|_| floor.layout.joined_plan(edge))
}

/// The columns, with their centers.
pub fn columns(floor: &Floor) -> impl Iterator<Item = (Element, Point, &Column)> {
    let layout = &floor.layout;
    layout.column_ids().into_iter().map(|id| (Element::Column(id), layout[id].center, &*layout[id].column))
}

pub fn column_shape(at: Point, column: &Column, fill: Fill) -> Shape {
    match column.shape {
        ColumnShape::Rectangular(size) => Shape::rect(Rect::around(at, metres(size)), fill),
        ColumnShape::Round(diameter) => Shape::Circle(at, diameter.get() / 2.0, fill),
    }
}

/// The faces without slab that have slab all round, between the edges of that slab.
pub fn opening_rects(floor: &Floor) -> Vec<Rect> {
    let layout = &floor.layout;
    let within_rims = |opening: &Rect| {
        let mut rect = *opening;
        for side in Side::ALL {
            let line = opening.with_side(side.opposite(), opening.side(side));
            let rim = layout.edges_along(line).map(|edge| floor.rim(edge).get()).fold(0.0, f64::max);
            rect = rect.with_side(side, opening.side(side) - rim * side.sign());
        }
        rect
    };
    layout.openings.iter().map(within_rims).filter(|rect| rect.size().x.min(rect.size().y) > 0.0).collect()
}

fn is_round(hole: &Hole) -> bool {
    hole.kind == HoleKind::Sleeve { is_round: true }
}

impl View {
    /// A plan with the grid, the slab's edges and, faintly, what carries it: the background for bars or contours.
    pub fn plan(title: &str, floor: &Floor, scale: f64) -> Self {
        let mut view = Self::new(title, scale);
        view.grid(floor, plan_rect(floor));
        view.background(floor);
        view
    }

    pub(super) fn background(&mut self, floor: &Floor) {
        self.support_lines(floor, Layer::BELOW, |_| true);
        self.heads(floor, Layer::BELOW);
        self.slab_edges(floor);
        for (_, at, column) in columns(floor) {
            self.add(Layer::BELOW, column_shape(at, column, Fill::Concrete));
            self.reserve(Rect::around(at, metres(column.overall())));
        }
    }

    /// The faces of some of the supports, joined where they meet. One of no width is a single line.
    pub(super) fn support_lines(&mut self, floor: &Floor, layer: Layer, is_wanted: fn(&Support) -> bool) {
        let edges = floor.layout.edge_ids().filter(|edge| floor.layout.support(*edge).is_some_and(is_wanted));
        let (lines, wide): (Vec<Rect>, Vec<Rect>) =
            edges.filter_map(|edge| support_rect(floor, edge)).partition(|rect| rect.area() == 0.0);
        for run in outline(&wide, &[]).into_iter().chain(lines.iter().map(|line| [line.low(), line.high()])) {
            self.line(layer, run);
        }
    }

    /// Drops and capitals. A drop stops at the slab's edge.
    pub(super) fn heads(&mut self, floor: &Floor, layer: Layer) {
        let slab = SlabShape::of(floor);
        for (_, at, column) in columns(floor) {
            if let Some(drop) = column.drop.map(|drop| Rect::around(at, metres(drop.size))) {
                let parts: Vec<Rect> = slab.touching(drop).filter_map(|(_, rect)| rect.intersection(drop)).collect();
                for [from, to] in outline(&parts, &[]) {
                    self.line(layer, [from, to]);
                    self.reserve(Rect::between(from, to));
                }
            }
            if let Some(capital) = column.capital {
                self.add(layer, Shape::Circle(at, capital.get() / 2.0, Fill::None));
            }
        }
    }

    /// Draws the slab's outline and a cross on each opening, and gives the outline.
    pub(super) fn slab_edges(&mut self, floor: &Floor) -> Vec<[Point; 2]> {
        let (round, square): (Vec<&Hole>, Vec<&Hole>) = floor.layout.holes.iter().partition(|hole| is_round(hole));
        let holes: Vec<Rect> = square.into_iter().map(|hole| hole.rect).collect();
        for rect in opening_rects(floor).into_iter().chain(holes.iter().copied()) {
            let [first, second, third, fourth] = rect.corners();
            self.line(Layer::OPENINGS, [first, third]);
            self.line(Layer::OPENINGS, [second, fourth]);
        }
        for hole in round {
            self.add(Layer::OPENINGS, Shape::Circle(hole.rect.center(), hole.rect.size().x / 2.0, Fill::Paper));
        }
        floor.layout.holes.iter().for_each(|hole| self.reserve(hole.rect));
        let runs = slab_outline(floor, &holes);
        runs.iter().for_each(|run| self.line(Layer::SLAB, *run));
        runs
    }
}

pub fn slab_outline(floor: &Floor, holes: &[Rect]) -> Vec<[Point; 2]> {
    let slab: Vec<Rect> = SlabShape::of(floor).pieces.into_iter().map(|(_, rect)| rect).collect();
    outline(&slab, holes)
}
