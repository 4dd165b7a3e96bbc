//! One view, in no particular format, and the placing of its labels so that none collides.

use std::collections::HashMap;

use super::{Layer, Point, Rect, Shape, Text};
use crate::model::{Axis, Element};

/// The side of a cell of the index of taken room, in millimetres on paper.
const CELL: f64 = 25.0;
/// The least gap around a label, in millimetres on paper.
const GAP: f64 = 0.35;
/// From one line of text to the next, over the font's size.
const LEADING: f64 = 1.2;

#[derive(Clone, Debug)]
pub struct Item {
    pub layer: Layer,
    pub shape: Shape,
    /// What a click on it selects.
    pub element: Option<Element>,
}

/// A plan or a section. Items are painted in order.
#[derive(Clone, Debug)]
pub struct View {
    pub title: String,
    /// 100 for 1:100.
    pub scale: f64,
    /// Whether its caption gives the scale, which a table has no use for.
    pub is_to_scale: bool,
    pub items: Vec<Item>,
    bounds: Option<Rect>,
    taken: HashMap<(i64, i64), Vec<Rect>>,
}

impl View {
    pub fn new(title: impl Into<String>, scale: f64) -> Self {
        Self { title: title.into(), scale, is_to_scale: true, items: Vec::new(), bounds: None, taken: HashMap::new() }
    }

    pub fn without_scale(self) -> Self {
        Self { is_to_scale: false, ..self }
    }

    /// The real length that takes so many millimetres on paper.
    pub fn paper(&self, millimetres: f64) -> f64 {
        millimetres * self.scale / 1000.0
    }

    /// All that is drawn so far.
    pub fn bounds(&self) -> Rect {
        self.bounds.unwrap_or_default()
    }

    /// Draws a shape. Text takes its room, so that later labels avoid it.
    pub fn add(&mut self, layer: Layer, shape: Shape) {
        self.add_for(None, layer, shape);
    }

    pub fn add_for(&mut self, element: Option<Element>, layer: Layer, shape: Shape) {
        let Some(bounds) = shape.bounds(self.paper(1.0)) else { return };
        if matches!(shape, Shape::Text(..)) {
            self.reserve(bounds);
        }
        self.bounds = Some(self.bounds.map_or(bounds, |all| all.union(bounds)));
        self.items.push(Item { layer, shape, element });
    }

    pub fn line(&mut self, layer: Layer, points: impl IntoIterator<Item = Point>) {
        self.add(layer, Shape::Line(points.into_iter().collect()));
    }

    /// Writes text just there, whatever else is.
    pub fn text(&mut self, layer: Layer, at: Point, text: Text) {
        self.add(layer, Shape::Text(at, text));
    }

    fn cells(&self, rect: Rect) -> impl Iterator<Item = (i64, i64)> + use<> {
        let cell = |at: f64| (at / self.paper(CELL)).floor() as i64;
        let (columns, rows) = (cell(rect.x[0])..=cell(rect.x[1]), cell(rect.y[0])..=cell(rect.y[1]));
        columns.flat_map(move |column| rows.clone().map(move |row| (column, row)))
    }

    /// Keeps labels off a rectangle.
    pub fn reserve(&mut self, rect: Rect) {
        for cell in self.cells(rect) {
            self.taken.entry(cell).or_default().push(rect);
        }
    }

    pub fn is_free(&self, rect: Rect) -> bool {
        let rect = rect.grown(self.paper(GAP));
        self.cells(rect).filter_map(|cell| self.taken.get(&cell)).flatten().all(|taken| !taken.overlaps(rect))
    }

    /// Each line's point, in a stack whose middle is at `at`.
    fn stack(&self, lines: &[Text], at: Point) -> Vec<Point> {
        let mut above = lines.iter().map(|line| line.size * LEADING).sum::<f64>() / 2.0;
        let place = |line: &Text| {
            let rise = self.paper(above - line.size * LEADING / 2.0);
            above -= line.size * LEADING;
            at.shifted(line.along.other(), line.along.pick(rise, -rise))
        };
        lines.iter().map(place).collect()
    }

    /// The room that a stack of lines would take at a point.
    pub fn room(&self, lines: &[Text], at: Point) -> Rect {
        let rects = lines.iter().zip(self.stack(lines, at)).map(|(line, at)| line.rect(at, self.paper(1.0)));
        rects.reduce(Rect::union).unwrap_or(Rect::between(at, at))
    }

    /// Writes a stack of lines at the first of the places where it is free, and says where. If none is, nothing is written.
    pub fn label(&mut self, layer: Layer, lines: &[Text], places: impl IntoIterator<Item = Point>) -> Option<Point> {
        let at = places.into_iter().find(|at| self.is_free(self.room(lines, *at)))?;
        for (line, at) in lines.iter().zip(self.stack(lines, at)) {
            self.text(layer, at, line.clone());
        }
        Some(at)
    }

    /// Writes a stack of lines in the free room of a rectangle, as near its middle as may be.
    pub fn label_within(&mut self, layer: Layer, lines: &[Text], rect: Rect) -> Option<Point> {
        let size = self.room(lines, Point::default()).size();
        let play = Point::from_fn(|axis| (rect.size()[axis] - size[axis]) / 2.0);
        if play.x < 0.0 || play.y < 0.0 {
            return None;
        }
        let shares = [0.0, 0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 1.0, -1.0_f64];
        let mut moves: Vec<_> = shares.iter().flat_map(|x| shares.map(|y| (x * play.x, y * play.y))).collect();
        moves.sort_by(|first, second| first.0.hypot(first.1).total_cmp(&second.0.hypot(second.1)));
        self.label(layer, lines, moves.into_iter().map(|(x, y)| rect.center().moved(x, y)))
    }

    /// The places at which a stack of centered lines stands `gap` millimetres off a rectangle: at its corners, then its sides.
    pub fn beside(&self, lines: &[Text], rect: Rect, gap: f64) -> [Point; 8] {
        let size = self.room(lines, Point::default()).size();
        let reach = |axis: Axis| (rect.size()[axis] + size[axis]) / 2.0 + self.paper(gap);
        [(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (0.0, 1.0), (0.0, -1.0), (1.0, 0.0), (-1.0, 0.0)]
            .map(|(x, y)| rect.center().moved(x * reach(Axis::X), y * reach(Axis::Y)))
    }

    /// Writes a stack of centered lines as near a rectangle as there is room, with a leader if that is not next to it.
    pub fn callout(&mut self, layer: Layer, lines: &[Text], rect: Rect) -> Option<Point> {
        let gaps = [0.6, 1.2, 2.0].into_iter().chain((1..30).map(|ring| 3.0 * f64::from(ring)));
        let places: Vec<Point> = gaps.flat_map(|gap| self.beside(lines, rect, gap)).collect();
        let at = self.label(layer, lines, places)?;
        let room = self.room(lines, at);
        if !room.overlaps(rect.grown(self.paper(2.5))) {
            let nearest = |rect: Rect, to: Point| Point::from_fn(|axis| to[axis].clamp(rect[axis][0], rect[axis][1]));
            self.line(Layer::DIMENSIONS, [nearest(room, rect.center()), nearest(rect, at)]);
        }
        Some(at)
    }
}
