//! Scales, dimensions, the grid, and the notes and title under a view.

use super::structure::{mean_bay, member_lines, plan_rect, setting_out_lines};
use super::{Align, Fill, Layer, Point, Rect, Shape, Text, View};
use crate::eval::{Outcome, Status};
use crate::model::{Axis, Floor, Xy};
use crate::units::{INCH, System};

/// The usual scale of a floor's plans: the smallest at which its narrowest bay has room for bars and their labels.
pub fn plan_scale(floor: &Floor) -> f64 {
    let lines = Xy::from_fn(|axis| setting_out_lines(floor, axis));
    let widths = Axis::BOTH.into_iter().flat_map(|axis| lines[axis].windows(2).map(|pair| pair[1].0 - pair[0].0));
    // The rounding of two positions must not make a bay narrower than it was given.
    let narrowest = if floor.layout.is_drawn { 0.0 } else { widths.fold(f64::INFINITY, f64::min) + 1e-9 };
    let size = floor.layout.grid().map_or_else(|| plan_rect(floor), |grid| grid.rect(grid.whole())).size();
    let [large, usual, small] = floor.units.pick([25.0, 50.0, 100.0], [24.0, 48.0, 96.0]);
    match size.x.max(size.y) {
        ..4.0 => large,
        longest if longest < 25.0 || narrowest < 4.5 => usual,
        _ => small,
    }
}

/// The scale at which a floor's plan fits a width on paper, unless its bays would then be under `bay`. Both are in millimetres.
pub fn fitted_scale(floor: &Floor, width: f64, bay: f64) -> f64 {
    let size = plan_rect(floor).size();
    let mean = mean_bay(floor);
    1000.0 * (size.x.max(size.y) / width).min(mean.max(size.x.max(size.y) / 200.0) / bay)
}

/// `1:50`, or `1/4" = 1'-0"`.
fn scale_words(scale: f64, units: System) -> String {
    match units {
        System::Us if (192.0 / scale).fract() == 0.0 => format!("{}\" = 1'-0\"", inches((192.0 / scale) as i64)),
        _ => format!("1:{scale}"),
    }
}

/// `6 1/2`, from sixteenths.
fn inches(sixteenths: i64) -> String {
    let (whole, part) = (sixteenths / 16, sixteenths % 16);
    let fraction = || format!("{}/{}", part >> part.trailing_zeros(), 16 >> part.trailing_zeros());
    match (whole, part) {
        (_, 0) => whole.to_string(),
        (0, _) => fraction(),
        _ => format!("{whole} {}", fraction()),
    }
}

/// A length in metres as a drawing gives it: whole millimetres, or feet and inches.
pub fn dimension_words(length: f64, units: System) -> String {
    let sixteenths = (length / INCH * 16.0).round() as i64;
    match (units, sixteenths / 192, sixteenths % 192) {
        (System::Si, ..) => format!("{:.0}", length * 1000.0),
        (System::Us, 0, rest) => format!("{}\"", inches(rest)),
        (System::Us, feet, rest @ 1..16) => format!("{feet}'-0 {}\"", inches(rest)),
        (System::Us, feet, rest) => format!("{feet}'-{}\"", inches(rest)),
    }
}

impl View {
    /// A string of dimensions between `stops`, which rise along an axis, on the line at `across`.
    pub fn dimensions(&mut self, along: Axis, stops: &[f64], across: f64, units: System) {
        let (at, unit) = (|stop: f64| Point::oriented(along, stop, across), self.paper(1.0));
        let [first, .., last] = stops else { return };
        self.line(Layer::DIMENSIONS, [at(first - 1.5 * unit), at(last + 1.5 * unit)]);
        for stop in stops {
            self.line(Layer::DIMENSIONS, [-0.9, 0.9].map(|way| at(*stop).moved(way * unit, way * unit)));
            self.line(Layer::DIMENSIONS, [-1.5, 1.5].map(|way| at(*stop).shifted(along.other(), way * unit)));
        }
        for pair in stops.windows(2) {
            let text = Text::new(dimension_words(pair[1] - pair[0], units)).along(along);
            let (middle, rise) = (at(pair[0].midpoint(pair[1])), along.pick(2.0, -2.0) * unit);
            let aside = (pair[1] - pair[0] + (text.width() + 3.0) * unit) / 2.0;
            let is_narrow = text.width() * unit > pair[1] - pair[0];
            let slides = match () {
                _ if is_narrow && pair[0] == *first => [-aside, 0.0, aside],
                _ if is_narrow && pair[1] == *last => [aside, 0.0, -aside],
                _ => [0.0, aside, -aside],
            };
            let places =
                slides.map(|slide| [rise, -rise].map(|rise| middle.shifted(along, slide).shifted(along.other(), rise)));
            self.label(Layer::DIMENSIONS, &[text], places.into_iter().flatten());
        }
    }

    /// The grid lines across `slab`, with dimensions and bubbles to its north and west.
    pub fn grid(&mut self, floor: &Floor, slab: Rect) {
        let unit = self.paper(1.0);
        for axis in Axis::BOTH {
            let across = axis.other();
            let (near, far, out) = axis.pick((slab.y[1], slab.y[0], unit), (slab.x[0], slab.x[1], -unit));
            let lines = setting_out_lines(floor, axis);
            let stops: Vec<f64> = lines.iter().map(|line| line.0).collect();
            self.off_grid_dimensions(floor, axis, &stops, far - 9.0 * out);
            let mut reach = 9.0;
            self.dimensions(axis, &stops, near + reach * out, floor.units);
            if let [first, _, .., last] = stops[..] {
                reach += 7.0;
                self.dimensions(axis, &[first, last], near + reach * out, floor.units);
            }
            for (line, (stop, label)) in lines.iter().enumerate() {
                let Some(label) = label else { continue };
                let text = Text::new(label).size(3.6).bold();
                let (radius, at) = ((text.width() / 2.0 + 1.0).max(3.6), |place| Point::oriented(axis, *stop, place));
                let room = |center: Point| Rect::between(center, center).grown(radius * unit);
                let tiers = (0..6).map(|tier| at(near + (reach + 6.0 + radius * (1.0 + 2.2 * f64::from(tier))) * out));
                let center = tiers.into_iter().find(|center| self.is_free(room(*center)));
                let is_outer = line == 0 || line + 1 == stops.len();
                let end = center.filter(|_| is_outer).map_or(near + 9.0 * out, |center| center[across] - radius * out);
                self.line(Layer::GRID, [at(far - 4.0 * out), at(end)]);
                let Some(center) = center else { continue };
                let edge = center.shifted(across, -radius * out);
                self.line(Layer::DIMENSIONS, [edge, edge.shifted(across, -1.5 * out)]);
                self.add(Layer::BUBBLES, Shape::Circle(center, radius * unit, Fill::Paper));
                self.text(Layer::BUBBLES, center, text);
                self.reserve(room(center));
            }
        }
    }

    /// A string of dimensions from the grid to the members that lie off it, if any do.
    fn off_grid_dimensions(&mut self, floor: &Floor, axis: Axis, grid: &[f64], across: f64) {
        let mut stops = if floor.layout.is_drawn { member_lines(floor, axis) } else { Vec::new() };
        stops.retain(|stop| grid.iter().all(|line| (line - stop).abs() > 1e-3));
        if !stops.is_empty() {
            stops.extend(grid);
            stops.sort_by(f64::total_cmp);
            self.dimensions(axis, &stops, across, floor.units);
        }
    }

    /// The start of a line of text `gap` millimetres under all that is drawn.
    pub fn below(&self, gap: f64) -> Point {
        self.bounds().low().moved(0.0, -self.paper(gap))
    }

    /// Writes sentences under all that is drawn, wrapped to its width.
    pub fn notes(&mut self, notes: &[String]) {
        let width = (self.bounds().size().x / self.paper(1.0)).clamp(110.0, 260.0);
        let mut at = self.below(4.0);
        for note in notes {
            let mut lines: Vec<String> = Vec::new();
            for word in note.split(' ') {
                match lines.last_mut() {
                    Some(line) if Text::new(format!("{line} {word}")).width() <= width => line.extend([" ", word]),
                    _ => lines.push(word.to_owned()),
                }
            }
            for line in lines {
                self.text(Layer::NOTES, at, Text::new(line).align(Align::Start));
                at.y -= self.paper(3.8);
            }
        }
    }

    /// Writes the view's title and scale under it. A failure is told on every view, since one may be printed alone.
    pub(super) fn caption(&mut self, outcome: &Outcome) {
        let (floor, units) = (outcome.name(), outcome.input.units);
        let words = floor.map_or(self.title.to_uppercase(), |floor| format!("{floor}: {}", self.title.to_uppercase()));
        let (title, at) = (Text::new(words).size(5.0).bold().align(Align::Start), self.below(8.0));
        let rule = at.moved(0.0, -self.paper(3.2));
        self.line(Layer::TITLES, [rule, rule.moved(self.paper(title.width()), 0.0)]);
        self.text(Layer::TITLES, at, title);
        if !self.is_to_scale {
            return;
        }
        let scale = Text::new(format!("Scale {}", scale_words(self.scale, units))).align(Align::Start);
        self.text(Layer::NOTES, rule.moved(0.0, -self.paper(2.8)), scale);
        if outcome.status() != Status::Passes {
            self.text(Layer::FAILURES, self.below(3.0), Text::new(super::FAILS).size(3.5).bold().align(Align::Start));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_and_scales_read_as_on_drawings() {
        let us = |inches: f64| dimension_words(inches * INCH, System::Us);
        assert_eq!(
            [302.0, 54.5, 11.999, 12.25, 7.5].map(us),
            ["25'-2\"", "4'-6 1/2\"", "1'-0\"", "1'-0 1/4\"", "7 1/2\""]
        );
        assert_eq!(dimension_words(5.4, System::Si), "5400");
        assert_eq!(scale_words(48.0, System::Us), "1/4\" = 1'-0\"");
    }
}
