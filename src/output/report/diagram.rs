//! Moment diagrams. Each is a sketch of the envelope: parabolas through the moments at the ends and at midspan.

use maud::{Markup, html};

use super::text::numbers;
use crate::model::{Axis, PanelPlace, Position, Side, StripKind};
use crate::results::{Figure, Location, PanelKind, Summary};
use crate::units::{Measure, System};

const WIDTH: f64 = 220.0;
const HEIGHT: f64 = 40.0;
/// The room for figures above and below the curve.
const MARGIN: f64 = 12.0;

/// The spans of a panel, the strips of a frame, or a beam. Sagging is drawn downward, on the side in tension.
pub fn diagrams(summary: &Summary, units: System) -> Markup {
    let lines = [
        ("West to east", across_panel(Side::West, Axis::X)),
        ("South to north", across_panel(Side::South, Axis::Y)),
        ("Start to end", Position::ALL.map(Location::Along)),
        ("Column strip", Position::ALL.map(|position| Location::Strip(position, StripKind::Column))),
        ("Middle strip", Position::ALL.map(|position| Location::Strip(position, StripKind::Middle))),
    ];
    // Across a one-way span, a panel has moments only at its edges, and no curve joins them.
    let must_sag = summary.panel().is_some_and(|panel| panel.kind != PanelKind::Cantilever);
    let mut drawn = Vec::new();
    for (title, locations) in lines {
        let [Some(start), Some(mid), Some(end)] = locations.map(|location| design_moment(summary, location)) else {
            continue;
        };
        if mid.value != 0.0 || (!must_sag && start.value + end.value != 0.0) {
            drawn.push((title, [start, mid, end]));
        }
    }
    let all = drawn.iter().flat_map(|(_, moments)| moments.map(|moment| moment.value));
    let range = [all.clone().fold(0.0, f64::min), all.fold(0.0, f64::max)];
    html! {
        @if !drawn.is_empty() {
            div.diagrams { @for (title, moments) in &drawn { (diagram(title, *moments, range, units)) } }
        }
    }
}

fn across_panel(from: Side, along: Axis) -> [Location; 3] {
    [PanelPlace::Edge(from), PanelPlace::Mid(along), PanelPlace::Edge(from.opposite())].map(Location::Panel)
}

fn design_moment(summary: &Summary, location: Location) -> Option<Figure> {
    let section = summary.section(location)?.section;
    Some(Figure::new(section.design_moment, section.scale.of(Measure::Moment)))
}

/// The moment at a share of the span.
fn envelope([first, peak, last]: [f64; 3], at: f64) -> f64 {
    let [rise, fall] = [first, last].map(|end| (peak - end).abs().sqrt());
    let top = if rise + fall > 0.0 { rise / (rise + fall) } else { 0.5 };
    let (end, reach) = if at < top { (first, top) } else { (last, 1.0 - top) };
    if reach == 0.0 { end } else { peak + (end - peak) * ((at - top) / reach).powi(2) }
}

fn diagram(title: &str, figures: [Figure; 3], [low, high]: [f64; 2], units: System) -> Markup {
    let moments = figures.map(|figure| figure.value);
    let level = |moment: f64| MARGIN + HEIGHT * (moment - low) / (high - low);
    let curve = (0..=24).map(|step| f64::from(step) / 24.0);
    let curve: String = curve.map(|at| format!(" {:.1} {:.1}", at * WIDTH, level(envelope(moments, at)))).collect();
    let axis = format!("{:.1}", level(0.0));
    let labels = [(0.0, "start"), (WIDTH / 2.0, "middle"), (WIDTH, "end")].into_iter().zip(figures);
    html! {
        figure {
            svg role="img" aria-label={ "Design moments: " (title) } viewBox={ "-2 0 " (WIDTH + 4.0) " " (HEIGHT + 2.0 * MARGIN) } {
                path.moment d={ "M0 " (axis) (curve) " " (WIDTH) " " (axis) "Z" } {}
                path.axis d={ "M0 " (axis) "H" (WIDTH) } {}
                @for ((x, anchor), moment) in labels.filter(|(_, moment)| moment.value != 0.0) {
                    @let y = level(moment.value) + if moment.value > 0.0 { 10.0 } else { -3.0 };
                    text x=(x) y=(format!("{y:.1}")) text-anchor=(anchor) { (numbers(&moment.number(units))) }
                }
            }
            figcaption { (title) ", " (figures[1].measure.label(units)) }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::envelope;

    #[test]
    fn the_sketch_is_the_true_curve_of_a_uniform_load() {
        // A propped cantilever of unit span and load: M = 5x/8 − 1/8 − x²/2, whose peak is 9/128.
        for at in [0.0, 0.25, 0.625, 0.9, 1.0] {
            let exact = 0.625 * at - 0.125 - at * at / 2.0;
            assert!((envelope([-0.125, 9.0 / 128.0, 0.0], at) - exact).abs() < 1e-12);
        }
    }
}
