//! Moment diagrams. Each is a sketch of the envelope: parabolas through the moments at the ends and at midspan.

use maud::{Markup, html};

use super::member::Part;
use super::text::numbers;

const WIDTH: f64 = 220.0;
const HEIGHT: f64 = 40.0;
/// The room for figures above and below the curve.
const MARGIN: f64 = 12.0;

/// The spans of a panel, the strips of a frame, or a beam. Sagging is drawn downward, on the side in tension.
pub fn diagrams(part: Part) -> Markup {
    let strip = |strip: &str| ["start", "mid", "end"].map(|station| format!("{station}{strip}"));
    let lines = [
        ("West to east", ["west", "x", "east"].map(str::to_owned)),
        ("South to north", ["south", "y", "north"].map(str::to_owned)),
        ("Start to end", strip("")),
        ("Column strip", strip(".column_strip")),
        ("Middle strip", strip(".middle_strip")),
    ];
    let is_cantilever = part.text("kind").as_deref() == Some("cantilever");
    let mut drawn = Vec::new();
    for (title, [start, mid, end]) in lines {
        let [Some(start), Some(mid), Some(end)] = [start, mid, end].map(|path| part.at(&path)) else { continue };
        let [Some(first), Some(peak), Some(last)] = [start, mid, end].map(|at| at.figure("design_moment")) else {
            continue;
        };
        if peak != 0.0 || ((is_cantilever || part.at("kind").is_none()) && first + last != 0.0) {
            drawn.push((title, [first, peak, last], [start, mid, end]));
        }
    }
    let all = || drawn.iter().flat_map(|(_, moments, _)| *moments);
    let range = [all().fold(0.0, f64::min), all().fold(0.0, f64::max)];
    html! {
        @if !drawn.is_empty() {
            div.diagrams { @for (title, moments, sections) in &drawn { (diagram(title, *moments, *sections, range)) } }
        }
    }
}

/// The moment at a share of the span.
fn envelope([first, peak, last]: [f64; 3], at: f64) -> f64 {
    let [rise, fall] = [first, last].map(|end| (peak - end).abs().sqrt());
    let top = if rise + fall > 0.0 { rise / (rise + fall) } else { 0.5 };
    let (end, reach) = if at < top { (first, top) } else { (last, 1.0 - top) };
    if reach == 0.0 { end } else { peak + (end - peak) * ((at - top) / reach).powi(2) }
}

fn diagram(title: &str, moments: [f64; 3], sections: [Part; 3], [low, high]: [f64; 2]) -> Markup {
    let level = |moment: f64| MARGIN + HEIGHT * (moment - low) / (high - low);
    let curve = (0..=24).map(|step| f64::from(step) / 24.0);
    let curve: String = curve.map(|at| format!(" {:.1} {:.1}", at * WIDTH, level(envelope(moments, at)))).collect();
    let axis = format!("{:.1}", level(0.0));
    let cells = sections.map(|section| section.cell("design_moment").unwrap_or_default());
    let figures = [(0.0, "start"), (WIDTH / 2.0, "middle"), (WIDTH, "end")].into_iter().zip(moments).zip(&cells);
    html! {
        figure {
            svg role="img" aria-label={ "Design moments: " (title) } viewBox={ "-2 0 " (WIDTH + 4.0) " " (HEIGHT + 2.0 * MARGIN) } {
                path.moment d={ "M0 " (axis) (curve) " " (WIDTH) " " (axis) "Z" } {}
                path.axis d={ "M0 " (axis) "H" (WIDTH) } {}
                @for (((x, anchor), moment), (figure, _)) in figures.filter(|((_, moment), _)| *moment != 0.0) {
                    @let y = level(moment) + if moment > 0.0 { 10.0 } else { -3.0 };
                    text x=(x) y=(format!("{y:.1}")) text-anchor=(anchor) { (numbers(figure)) }
                }
            }
            figcaption { (title) ", " (cells[1].1) }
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
