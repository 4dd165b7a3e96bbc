//! A map of contours as a picture for a page.

use maud::html;

use super::{Band, Map, Ring};
use crate::model::{Axis, Floor, SlabShape, Xy};
use crate::units::significant;

/// The size of a picture's plan, and its margins, in pixels.
const PLAN: f64 = 560.0;
const MARGIN: f64 = 44.0;
const LEGEND: f64 = 96.0;
const SWATCH: f64 = 18.0;

impl Band {
    /// The data of an SVG path, given where each point goes.
    fn path(&self, place: impl Fn(Xy<f64>) -> Xy<f64>) -> String {
        let ring = |ring: &Ring| {
            let points = ring.iter().map(|point| place(*point)).map(|point| format!("{:.1} {:.1}", point.x, point.y));
            format!("M{}Z", points.collect::<Vec<_>>().join(" "))
        };
        self.rings.iter().map(ring).collect()
    }
}

impl Map {
    /// A whole `<svg>` element on its own white ground, with the title, the grid, the supports and a key.
    pub fn svg(&self, floor: &Floor) -> String {
        let outline = || self.bands.iter().take(1).flat_map(|band| band.rings.iter().flatten());
        let plan = floor.layout.grid().map_or_else(|| SlabShape::of(floor).bounds(), |grid| grid.rect(grid.whole()));
        let ends = Xy::from_fn(|axis| {
            let whole = plan[axis];
            outline().fold(whole, |[low, high], point| [low.min(point[axis]), high.max(point[axis])])
        });
        let scale = PLAN / (ends.x[1] - ends.x[0]).max(ends.y[1] - ends.y[0]);
        let size = Xy::from_fn(|axis| scale * (ends[axis][1] - ends[axis][0]));
        let place =
            |point: Xy<f64>| Xy::new(MARGIN + scale * (point.x - ends.x[0]), MARGIN + scale * (ends.y[1] - point.y));
        let width = (size.x.max(PLAN * 0.6) + MARGIN + LEGEND).round();
        let height = (size.y.max(SWATCH * self.bands.len() as f64) + 2.0 * MARGIN).round();
        let picture = html! {
            svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox=(format!("0 0 {width} {height}")) width=(width)
                height=(height) font-family="sans-serif" font-size="12" fill="#222" {
                title { (self.title) }
                rect width="100%" height="100%" fill="#fff" {}
                text x=(MARGIN) y="24" font-size="14" font-weight="600" { (self.title) }
                g fill-rule="evenodd" stroke="#0003" stroke-width="0.5" stroke-linejoin="round" {
                    @for band in &self.bands { path d=(band.path(place)) fill=(band.color) {} }
                }
                @if let Some(band) = self.bands.first() { path d=(band.path(place)) fill="none" stroke="#222" {} }
                (structure(floor, &place, scale))
                (labels(floor, &place, MARGIN + size.y))
                (self.key(MARGIN + size.x + 20.0))
            }
        };
        picture.into_string()
    }

    fn key(&self, left: f64) -> maud::Markup {
        html! {
            @for (row, band) in self.bands.iter().rev().enumerate() {
                @let top = MARGIN + SWATCH * row as f64;
                rect x=(left.round()) y=(top) width=(SWATCH) height=(SWATCH) fill=(band.color) stroke="#0005" stroke-width="0.5" {}
                @if let Some(level) = band.level {
                    text x=((left + SWATCH + 6.0).round()) y=(top + SWATCH + 4.0) { (significant(level, 4).replace('-', "−")) }
                }
            }
        }
    }
}

/// Beams and walls as their center lines, and columns to scale.
fn structure(floor: &Floor, place: &dyn Fn(Xy<f64>) -> Xy<f64>, scale: f64) -> maud::Markup {
    let layout = &floor.layout;
    let lines = |is_wall: bool| {
        let held = layout.edge_ids().filter(|edge| layout[*edge].member.is_some() && layout.is_wall(*edge) == is_wall);
        let ends = held.map(|edge| layout.stretch(edge).ends().map(|end| place(layout[end].at)));
        ends.map(|[from, to]| format!("M{:.1} {:.1} {:.1} {:.1}", from.x, from.y, to.x, to.y)).collect::<String>()
    };
    let square = |id| {
        let column: &crate::model::PlacedColumn = &layout[id];
        let center = place(column.center);
        let [x, y] = Axis::BOTH.map(|axis| column.column.size()[axis].get() * scale);
        format!("M{:.1} {:.1}h{x:.1}v{y:.1}h-{x:.1}Z", center.x - x / 2.0, center.y - y / 2.0)
    };
    let columns: String = layout.column_ids().into_iter().map(square).collect();
    html! {
        path d=(lines(true)) fill="none" stroke="#222" stroke-width="2" {}
        path d=(lines(false)) fill="none" stroke="#222" stroke-dasharray="6 3" {}
        path d=(columns) {}
    }
}

/// The grid's labels below and to the left of the plan, as many as have room.
fn labels(floor: &Floor, place: &dyn Fn(Xy<f64>) -> Xy<f64>, bottom: f64) -> maud::Markup {
    let mut shown = Vec::new();
    for axis in Axis::BOTH {
        let Some(grid) = floor.layout.grid() else { break };
        let mut last = f64::INFINITY;
        for (line, label) in grid.labels(axis).iter().enumerate() {
            let at = place(Xy::oriented(axis, grid.position(axis, line as i32).get(), 0.0))[axis];
            if (at - last).abs() > 22.0 {
                shown.push((axis.pick(Xy::new(at, bottom + 20.0), Xy::new(MARGIN - 18.0, at + 4.0)), label));
                last = at;
            }
        }
    }
    html! {
        g text-anchor="middle" { @for (at, label) in shown { text x=(at.x.round()) y=(at.y.round()) { (label) } } }
    }
}
