//! Where the concrete is in plan, and the background that all plans share.

use super::outline::outline;
use super::{Fill, Layer, Point, Rect, Shape, View, point};
use crate::model::{Axis, Column, ColumnShape, Element, Floor, Node, PanelId, Segment, Side, Support};

/// A panel to its grid lines; a cantilever from its support's face to its tip.
pub fn panel_rect(floor: &Floor, panel: PanelId) -> Rect {
    let [from, to] = floor.extent(panel).map(point);
    Rect::between(from, to)
}

/// The slab in pieces that may overlap, each with its panel: the bays out to the slab's edge, then the cantilevers.
pub fn slab_rects(floor: &Floor) -> Vec<(PanelId, Rect)> {
    let (plan, grid) = (&floor.plan, floor.grid());
    let bay = |bay: Node| {
        let rim = |side: Side| floor.rim(crate::model::Block::bay(bay).edge(side).first()).get();
        let min = point(grid.point(bay)).moved(-rim(Side::West), -rim(Side::South));
        let max = point(grid.point(Node::new(bay.x + 1, bay.y + 1))).moved(rim(Side::East), rim(Side::North));
        Some((plan.panel_at(bay)?, Rect { min, max }))
    };
    let cantilevers = (plan.bay_ids().end..plan.panels.len()).map(|panel| (panel, panel_rect(floor, panel)));
    grid.whole().bays().filter_map(bay).chain(cantilevers).collect()
}

pub fn hole_rects(floor: &Floor) -> Vec<Rect> {
    floor.holes.iter().map(|hole| Rect::around(point(hole.at), point(hole.size))).collect()
}

/// The grid and all the slab.
pub fn plan_rect(floor: &Floor) -> Rect {
    let grid = Rect::between(Point::default(), point(floor.grid().size(floor.grid().whole())));
    slab_rects(floor).into_iter().fold(grid, |all, (_, rect)| all.union(rect))
}

/// The beam or wall on a segment, run on to the far face of any that crosses at its ends.
pub fn support_rect(floor: &Floor, segment: Segment) -> Option<Rect> {
    let (along, half) = (segment.along, floor.support(segment)?.width().get() / 2.0);
    let end = |node: Node, way: f64| {
        let crossing = along.other().sides().into_iter().filter_map(|side| floor.support(node.segment(side)));
        let past = crossing.map(|support| support.width().get() / 2.0).fold(0.0, f64::max);
        point(floor.grid().point(node)).shifted(along, way * past).shifted(along.other(), way * half)
    };
    Some(Rect::between(end(segment.from, -1.0), end(segment.to(), 1.0)))
}

/// The columns and posts, with their centers.
pub fn columns(floor: &Floor) -> impl Iterator<Item = (Element, Point, &Column)> {
    floor.all_columns().map(|(element, at, column)| (element, point(at), column))
}

pub fn column_shape(at: Point, column: &Column, fill: Fill) -> Shape {
    match column.shape {
        ColumnShape::Rectangular(size) => Shape::rect(Rect::around(at, point(size)), fill),
        ColumnShape::Round(diameter) => Shape::Circle(at, diameter.get() / 2.0, fill),
    }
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
            self.reserve(Rect::around(at, point(column.overall())));
        }
    }

    /// The faces of some of the supports, joined where they meet. One of no width is a single line.
    pub(super) fn support_lines(&mut self, floor: &Floor, layer: Layer, is_wanted: fn(&Support) -> bool) {
        let segments = floor.grid().segments().filter(|segment| floor.support(*segment).is_some_and(is_wanted));
        let (lines, wide): (Vec<Rect>, Vec<Rect>) = (segments.filter_map(|segment| support_rect(floor, segment)))
            .partition(|rect| rect.size().x.min(rect.size().y) == 0.0);
        for run in outline(&wide, &[]).into_iter().chain(lines.iter().map(|line| [line.min, line.max])) {
            self.line(layer, run);
        }
    }

    /// Drops and capitals. A drop stops at the slab's edge.
    pub(super) fn heads(&mut self, floor: &Floor, layer: Layer) {
        let (slab, whole) = (slab_rects(floor), plan_rect(floor));
        let is_inner = |element| matches!(element, Element::Column(node) if node.bays().iter().all(|bay| floor.plan.panel_at(*bay).is_some()));
        for (element, at, column) in columns(floor) {
            if let Some(drop) = column.drop.map(|drop| Rect::around(at, point(drop.size))) {
                let clip = |rect: &Rect| Rect {
                    min: Rect::between(rect.min, drop.min).max,
                    max: Rect::between(rect.max, drop.max).min,
                };
                let parts: Vec<Rect> = match is_inner(element) {
                    true => vec![clip(&whole)],
                    false => slab.iter().map(|(_, rect)| rect).filter(|rect| rect.overlaps(drop)).map(clip).collect(),
                };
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
        let (plan, holes) = (&floor.plan, hole_rects(floor));
        let is_open = |bay: &Node| plan.panel_at(*bay).is_none() && !plan.is_outside(*bay);
        let open = floor.grid().whole().bays().filter(is_open).map(|bay| opening_rect(floor, bay));
        for rect in open.chain(holes.iter().copied()) {
            let [first, second, third, fourth] = rect.corners();
            self.line(Layer::OPENINGS, [first, third]);
            self.line(Layer::OPENINGS, [second, fourth]);
        }
        holes.iter().for_each(|hole| self.reserve(*hole));
        let slab: Vec<Rect> = slab_rects(floor).into_iter().map(|(_, rect)| rect).collect();
        let runs = outline(&slab, &holes);
        runs.iter().for_each(|run| self.line(Layer::SLAB, *run));
        runs
    }
}

/// A bay without slab, between the edges of the slab around it.
pub(super) fn opening_rect(floor: &Floor, bay: Node) -> Rect {
    let block = crate::model::Block::bay(bay);
    let face = |axis: Axis, end: usize| {
        let side = axis.sides()[end];
        floor.grid().position(axis, block.line(side)).get() - side.sign() * floor.rim(block.edge(side).first()).get()
    };
    Rect::between(Point::from_fn(|axis| face(axis, 0)), Point::from_fn(|axis| face(axis, 1)))
}
