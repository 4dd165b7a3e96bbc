//! A chart as SVG: one panel for each result, one above another, over a common axis.

mod axis;

use axis::Axis;
use maud::{Markup, html};

use super::style::{tame, width};

/// The curves that can be told apart: each color with each shape.
pub const CURVES: usize = COLORS.len() * SHAPES.len();

/// Okabe and Ito's colors for color-blind readers, without the yellow, and a purple and a brown.
const COLORS: [&str; 9] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222", "#7b3fb5", "#8c564b"];
/// A circle, a square, a triangle and a diamond, each drawn from its center.
const SHAPES: [&str; 4] = [
    "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
    "m-2.7-2.7h5.4v5.4h-5.4z",
    "m0-3.8l3.5 6.2h-7z",
    "m0-3.8l3.8 3.8-3.8 3.8-3.8-3.8z",
];
const INK: &str = "#222222";
const FAINT: &str = "#666666";

const LEFT: f64 = 84.0;
const TOP: f64 = 64.0;
const WIDTH: f64 = 600.0;
const GAP: f64 = 44.0;
const LINE: f64 = 19.0;
/// The width allowed for a character of the legend.
const CHARACTER: f64 = 7.2;

pub struct Chart {
    pub title: String,
    pub note: String,
    /// The title of the common axis.
    pub x: String,
    /// What stands along that axis, if it is not numbers.
    pub categories: Vec<String>,
    pub curves: Vec<String>,
    /// Whether only one thing changes along a curve, so that its points may be joined.
    pub is_joined: bool,
    pub panels: Vec<Panel>,
}

pub struct Panel {
    pub title: String,
    pub points: Vec<Point>,
}

pub struct Point {
    pub curve: usize,
    pub x: f64,
    pub y: f64,
    /// A design that does not pass is drawn hollow.
    pub passes: bool,
}

pub fn render(chart: &Chart) -> String {
    let points = || chart.panels.iter().flat_map(|panel| &panel.points);
    let along = match chart.categories.as_slice() {
        [] => Axis::holding(points().map(|point| point.x), 10.0),
        names => Axis::of_names(names),
    };
    let curves = chart.curves.iter().enumerate().filter(|(_, name)| !name.is_empty());
    let mut legend: Vec<_> = curves.map(|(curve, name)| (plain(name, 60), style(curve), true)).collect();
    if points().any(|point| !point.passes) {
        legend.push(("hollow: does not pass".to_owned(), (FAINT, SHAPES[0]), false));
    }
    let height = (420.0 / chart.panels.len() as f64).max(170.0);
    let bottom = TOP + chart.panels.len() as f64 * (height + GAP) - GAP;
    let across = LEFT + WIDTH + 44.0 + legend.iter().map(|entry| width(&entry.0)).max().unwrap_or(0) as f64 * CHARACTER;
    let (across, down) = (across.ceil(), (bottom + 56.0).max(TOP + LINE * (legend.len() + 1) as f64).ceil());
    let svg = html! {
        svg xmlns="http://www.w3.org/2000/svg" width=(across) height=(down) viewBox={ "0 0 " (across) " " (down) }
            role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill=(INK) {
            title { (plain(&chart.title, 200)) }
            rect width="100%" height="100%" fill="#ffffff" {}
            text x=(LEFT) y="26" font-size="16" font-weight="bold" { (plain(&chart.title, 64)) }
            text x=(LEFT) y="45" fill=(FAINT) { (chart.note) }
            @for (number, panel) in chart.panels.iter().enumerate() {
                g transform={ "translate(" (LEFT) " " (TOP + number as f64 * (height + GAP)) ")" } {
                    (draw_panel(panel, &along, height, chart))
                }
            }
            text x=(LEFT + WIDTH / 2.0) y=(bottom + 42.0) text-anchor="middle" font-size="13" { (plain(&chart.x, 80)) }
            @for (number, (name, style, is_filled)) in legend.iter().enumerate() {
                @let (x, y) = (LEFT + WIDTH + 22.0, TOP + 8.0 + LINE * number as f64);
                (marks([(x, y)].into_iter(), *style, *is_filled))
                text x=(x + 11.0) y=(y + 4.0) { (name) }
            }
        }
    };
    svg.into_string() + "\n"
}

fn draw_panel(panel: &Panel, along: &Axis, height: f64, chart: &Chart) -> Markup {
    let up = Axis::holding(panel.points.iter().map(|point| point.y), height / 42.0);
    let x = |value: f64| (along.fraction(value) * WIDTH * 10.0).round() / 10.0;
    let y = |value: f64| ((1.0 - up.fraction(value)) * height * 10.0).round() / 10.0;
    let beside = (24 + 7 * up.ticks.iter().map(|tick| tick.1.len()).max().unwrap_or(0) as i32).min(70);
    html! {
        @for (value, label) in &along.ticks {
            path d={ "M" (x(*value)) " 0V" (height) } stroke="#e4e4e4" {}
            text x=(x(*value)) y=(height + 18.0) text-anchor="middle" { (plain(label, 20)) }
        }
        @for (value, label) in &up.ticks {
            path d={ "M0 " (y(*value)) "H" (WIDTH) } stroke="#e4e4e4" {}
            text x="-8" y=(y(*value) + 4.0) text-anchor="end" { (label) }
        }
        rect width=(WIDTH) height=(height) fill="none" stroke="#888888" {}
        text transform={ "translate(" (-beside) " " (height / 2.0) ") rotate(-90)" } text-anchor="middle" font-size="13" {
            (plain(&panel.title, ((height + GAP) / 6.2) as usize))
        }
        @for curve in 0..chart.curves.len() {
            @let points = panel.points.iter().filter(|point| point.curve == curve).collect();
            (draw_curve(points, curve, chart.is_joined, &|point| (x(point.x), y(point.y))))
        }
    }
}

fn draw_curve(points: Vec<&Point>, curve: usize, is_joined: bool, place: &dyn Fn(&Point) -> (f64, f64)) -> Markup {
    let places = |passes: bool| points.iter().filter(move |point| point.passes == passes).map(|point| place(point));
    html! {
        @if is_joined && points.len() > 1 {
            polyline fill="none" stroke=(style(curve).0) stroke-width="1.4"
                points={ @for (x, y) in points.iter().map(|point| place(point)) { (x) "," (y) " " } } {}
        }
        (marks(places(true), style(curve), true))
        (marks(places(false), style(curve), false))
    }
}

fn marks(places: impl Iterator<Item = (f64, f64)>, (color, shape): (&str, &str), is_filled: bool) -> Markup {
    let path: String = places.map(|(x, y)| format!("M{x} {y}{shape}")).collect();
    html! { @if !path.is_empty() { path d=(path) stroke=(color) fill=(if is_filled { color } else { "#ffffff" }) {} } }
}

/// Nine and four have no common factor, so every curve has a pair of its own.
fn style(curve: usize) -> (&'static str, &'static str) {
    (COLORS[curve % COLORS.len()], SHAPES[curve % SHAPES.len()])
}

/// Text cut to a length, without the characters that XML cannot hold.
fn plain(text: &str, most: usize) -> String {
    let text = tame(text).into_owned();
    if text.chars().count() > most { text.chars().take(most - 1).chain(['…']).collect() } else { text }
}
