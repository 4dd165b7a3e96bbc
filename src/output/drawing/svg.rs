//! Views as SVG. The unit is a millimetre of paper, and all is set by attributes, so that any viewer shows it alike.

use maud::{Markup, PreEscaped, html};

use super::{Align, Drawing, Fill, Item, Point, Rect, Shape, Text, View};
use crate::model::{Axis, Floor};
use crate::units::significant;

const NAMESPACE: &str = "http://www.w3.org/2000/svg";
const FONTS: &str = "Arial, 'Liberation Sans', Helvetica, sans-serif";

fn figure(value: f64) -> String {
    significant((value * 100.0).round() / 100.0, 7)
}

/// The whole drawing, to scale when it is printed at its own size.
pub fn svg(drawing: &Drawing) -> String {
    let (corners, size) = drawing.arranged(|view| 1.0 / view.paper(1.0), super::GAP);
    let (width, height) = (figure(size.x + 30.0), figure(size.y + 30.0));
    let sheet = html! {
        svg xmlns=(NAMESPACE) width={ (width) "mm" } height={ (height) "mm" } viewBox={ "0 0 " (width) " " (height) } {
            title { (drawing.title) }
            rect width=(width) height=(height) fill="#fff" {}
            rect x="5" y="5" width=(figure(size.x + 20.0)) height=(figure(size.y + 20.0))
                fill="none" stroke="#1a1a1a" stroke-width="0.5" {}
            @for (view, corner) in drawing.views().zip(corners) {
                g transform={ "translate(" (figure(corner.x + 15.0)) " " (figure(corner.y + 15.0)) ")" } {
                    (Pen { view, bounds: view.bounds(), floor: None }.all())
                }
            }
        }
    };
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}\n", sheet.into_string())
}

/// The part of the plane that [`inline`] shows.
pub fn inline_frame(view: &View) -> Rect {
    view.bounds().grown(view.paper(1.0))
}

/// One view, to stand in a page. With a floor, the shapes of its elements carry their names in `data-element`.
pub fn inline(view: &View, floor: Option<&Floor>) -> Markup {
    let bounds = inline_frame(view);
    let [width, height] = Axis::BOTH.map(|axis| figure(bounds.size()[axis] / view.paper(1.0)));
    html! {
        svg.view role="img" aria-label=(view.title) width={ (width) "mm" } height={ (height) "mm" }
            viewBox={ "0 0 " (width) " " (height) } { (Pen { view, bounds, floor }.all()) }
    }
}

struct Pen<'a> {
    view: &'a View,
    bounds: Rect,
    floor: Option<&'a Floor>,
}

impl Pen<'_> {
    fn place(&self, at: Point) -> [String; 2] {
        [at.x - self.bounds.x[0], self.bounds.y[1] - at.y].map(|length| figure(length / self.view.paper(1.0)))
    }

    fn path(&self, points: &[Point]) -> String {
        format!("M{}", points.iter().map(|at| self.place(*at).join(" ")).collect::<Vec<_>>().join(" "))
    }

    fn all(&self) -> Markup {
        html! {
            g font-family=(FONTS) stroke-linecap="round" stroke-linejoin="round" {
                @for items in self.view.items.chunk_by(|first, second| first.layer == second.layer) {
                    (self.layer(items)) (PreEscaped("\n"))
                }
            }
        }
    }

    fn layer(&self, items: &[Item]) -> Markup {
        let layer = items[0].layer;
        let ((ink, color, _), (_, dashes)) = (layer.ink.row(), layer.dash.pattern());
        let dashes = (!dashes.is_empty()).then(|| dashes.iter().map(f64::to_string).collect::<Vec<_>>().join(" "));
        let is_line = |item: &Item| matches!(item.shape, Shape::Line(_));
        html! {
            g class={ (layer.name) " " (ink) } color=(color) fill="currentColor" stroke="currentColor"
                stroke-width=(layer.weight) stroke-dasharray=[dashes] {
                @for run in items.chunk_by(|first, second| is_line(first) && is_line(second)) { (self.run(run)) }
            }
        }
    }

    /// Lines that follow each other, as one path; or one other shape.
    fn run(&self, run: &[Item]) -> Markup {
        let element = self.floor.zip(run[0].element).map(|(floor, element)| floor.name(element));
        match &run[0].shape {
            Shape::Line(_) => {
                let path =
                    |item: &Item| if let Shape::Line(points) = &item.shape { self.path(points) } else { String::new() };
                html! { path d=(run.iter().map(path).collect::<String>()) fill="none" {} }
            }
            shape @ (Shape::Polygon(points, fill) | Shape::Tint(points, fill)) => {
                let ((class, color), stroke) = (paint(*fill), matches!(shape, Shape::Tint(..)).then_some("none"));
                html! { path d={ (self.path(points)) "Z" } class=[class] fill=(color) stroke=[stroke] data-element=[element] {} }
            }
            Shape::Region(rings, color) => html! {
                path d=(rings.iter().map(|ring| self.path(ring) + "Z").collect::<String>()) fill=(color)
                    fill-rule="evenodd" stroke="none" {}
            },
            Shape::Circle(center, radius, fill) => {
                let ((class, color), [x, y]) = (paint(*fill), self.place(*center));
                let radius = figure(radius / self.view.paper(1.0));
                html! { circle cx=(x) cy=(y) r=(radius) class=[class] fill=(color) data-element=[element] {} }
            }
            Shape::Text(at, text) => self.text(*at, text),
        }
    }

    fn text(&self, at: Point, text: &Text) -> Markup {
        let drop = self.view.paper(text.size * Text::CAPITALS / 2.0);
        let [x, y] = self.place(at.shifted(text.along.other(), text.along.pick(-drop, drop)));
        let anchor = match text.align {
            Align::Start => None,
            Align::Middle => Some("middle"),
        };
        let turn = (text.along == Axis::Y).then(|| format!("rotate(-90 {x} {y})"));
        html! {
            text x=(x) y=(y) font-size=(figure(text.size)) font-weight=[text.is_bold.then_some("bold")]
                text-anchor=[anchor] transform=[turn] stroke="none" { (text.words) }
        }
    }
}

/// A fill's class and color.
fn paint(fill: Fill) -> (Option<&'static str>, String) {
    let (class, color) = match fill {
        Fill::None => (None, "none"),
        Fill::Ink => (None, "currentColor"),
        Fill::Paper => (Some("paper"), "#fff"),
        Fill::Concrete => (Some("concrete"), "#d4d6d9"),
        Fill::Use(band) => (Some(band.row().0), band.row().1),
    };
    (class, color.to_owned())
}
