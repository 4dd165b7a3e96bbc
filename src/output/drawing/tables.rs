//! The tables on a drawing: the bars of the beams, and the shape of each mark.

use std::collections::HashMap;

use super::bars::BOTTOM;
use super::marks::{dimension_size, label, remarks};
use super::{Align, Layer, Point, Text, View, dimension_words};
use crate::codes::{Hook, Topic};
use crate::design::Members;
use crate::detail::{self, BarSet, Form, Role, Schedule, Total};
use crate::geometry::End;
use crate::model::{Element, Floor, Stretch};
use crate::units::Measure;

/// The height of a line of a table, in millimetres on paper.
const LINE: f64 = 4.2;
/// The most marks in one column of the table of shapes.
const MOST_ROWS: usize = 50;

/// A cell is some lines of text.
type Row = Vec<Vec<String>>;

/// Draws a table from `corner` down, and gives the start of the last cell of each row under the heading.
fn table(view: &mut View, corner: Point, headings: &[&str], rows: &[Row], least_height: f64) -> Vec<Point> {
    let heading: Row = headings.iter().map(|name| vec![(*name).to_owned()]).collect();
    let all = || std::iter::once(&heading).chain(rows);
    let width = |column: usize| {
        all().flat_map(|row| &row[column]).map(|line| Text::new(line).bold().width()).fold(0.0, f64::max)
    };
    let (unit, mut edges) = (view.paper(1.0), vec![corner.x]);
    (0..headings.len()).for_each(|column| edges.push(edges[column] + (width(column) + 4.0) * unit));
    let (right, mut top, mut cells) = (edges[headings.len()], corner.y, Vec::new());
    for (index, row) in all().enumerate() {
        view.line(Layer::DIMENSIONS, [Point::new(corner.x, top), Point::new(right, top)]);
        let height = (row.iter().map(Vec::len).max().unwrap_or(1) as f64 * LINE + 1.6).max(least_height);
        for (cell, left) in row.iter().zip(&edges) {
            for (place, line) in cell.iter().enumerate() {
                let down = height / 2.0 + (place as f64 - (cell.len() - 1) as f64 / 2.0) * LINE;
                let text = Text { is_bold: index == 0, ..Text::new(line).align(Align::Start) };
                let layer = if line.ends_with('!') { Layer::FAILURES } else { Layer::NOTES };
                view.text(layer, Point::new(left + 2.0 * unit, top - down * unit), text);
            }
        }
        cells.push(Point::new(edges[headings.len() - 1] + 2.0 * unit, top - height * unit / 2.0));
        top -= height * unit;
    }
    view.line(Layer::DIMENSIONS, [Point::new(corner.x, top), Point::new(right, top)]);
    edges.iter().for_each(|edge| view.line(Layer::DIMENSIONS, [Point::new(*edge, corner.y), Point::new(*edge, top)]));
    cells.split_off(1)
}

/// A row for each group of like beams. Bars over a support stand in the rows of both its spans.
pub fn beams(floor: &Floor, members: &Members, schedule: &Schedule, scale: f64) -> Option<View> {
    let mut sets: HashMap<Stretch, Vec<&BarSet>> = HashMap::new();
    for set in &schedule.sets {
        if let Element::Beam(stretch) = set.element {
            sets.entry(stretch).or_default().push(set);
        }
    }
    let (beams, mut rows, mut places) = (&members.analysis.beams, Vec::<Row>::new(), HashMap::new());
    for (index, (actions, design)) in beams.iter().zip(&members.beams).enumerate() {
        let next = beams.get(index + 1).map(|next| next.stretch).filter(|_| actions.continuous.end);
        let mut row =
            beam_cells(floor, actions.stretch, [Some(actions.stretch), next].map(|stretch| sets.get(&stretch?)));
        row.insert(0, vec![floor.units.section(design.beam.width, design.beam.depth)]);
        let place = *places.entry(row.clone()).or_insert_with(|| {
            rows.push([vec![Vec::new()], row].concat());
            rows.len() - 1
        });
        let name = beam_name(floor, actions.stretch);
        match rows[place][0].last_mut().filter(|line| line.len() < 30) {
            Some(line) => line.extend([", ", &name]),
            None => rows[place][0].push(name),
        }
    }
    let mut view = View::new("Beam reinforcement", scale).without_scale();
    let headings = ["Beams", "Size", "Bottom", "Top at start", "Top at end", "Stirrups, from the start", "Other bars"];
    let has_others = rows.iter().any(|row| row.last().is_some_and(|cell| !cell.is_empty()));
    table(&mut view, Point::default(), &headings[..headings.len() - usize::from(!has_others)], &rows, 0.0);
    let key = "A beam starts at its west or south end. Top bars over an inner support are one set for both spans, and \
        \"to\" is how far they run into this span from the grid line. Bottom bars lap over the supports, and hangers at midspan.";
    let own = schedule.sets.iter().filter(|set| matches!(set.element, Element::Beam(_)));
    view.notes(&[key.to_owned()].into_iter().chain(remarks(floor, own)).collect::<Vec<_>>());
    (!rows.is_empty()).then_some(view)
}

/// A span's label or its ends, after its mark if it has one.
pub(super) fn beam_name(floor: &Floor, span: Stretch) -> String {
    let name = floor.stretch_words(span);
    let mut marks =
        floor.layout.beams_of(span).filter_map(|(edge, _)| floor.layout.member(edge)?.label.mark.as_deref());
    marks.next().map_or(name.clone(), |mark| format!("{mark} {name}"))
}

/// `sets` are the span's own, and those of the span after it, which hold the bars over the support between them.
fn beam_cells(floor: &Floor, stretch: Stretch, sets: [Option<&Vec<&BarSet>>; 2]) -> Row {
    let (units, ends) = (floor.units, stretch.ends().map(|node| floor.layout.point(node)[stretch.along].get()));
    let of = |span: usize, layer: detail::Layer| {
        sets[span]
            .into_iter()
            .flatten()
            .filter(move |set| set.layer == layer && special_words(floor, stretch, set).is_none())
    };
    let top = |end: usize| {
        let own = of(0, detail::Layer::Top).filter(|set| set.over == Some(End::BOTH[end]));
        let sets = own.chain(of(1, detail::Layer::Top).filter(|set| end == 1 && set.over == Some(End::Start)));
        let words = |set: &&BarSet| {
            let reach = ((set.run[1 - end].get() - ends[end]) * [1.0, -1.0][end]).max(0.0);
            let step = units.length(10.0, 0.5).get();
            let role = match set.role {
                Role::Hanger => "hangers ",
                Role::EndBar => "end bars ",
                _ => "",
            };
            format!("{role}to {}: {}", dimension_words((reach / step).round() * step, units), label(set, units))
        };
        sets.map(words).collect()
    };
    let stirrups = of(0, detail::Layer::Web).map(|set| match set.over.filter(|_| set.role == Role::HookTie) {
        Some(end) => format!("ties in the support at {}: {}", end.pick("start", "end"), label(set, units)),
        None => label(set, units),
    });
    let bottom = of(0, detail::Layer::Bottom).map(|set| match set.over.filter(|_| set.role == Role::EndBar) {
        Some(end) => format!("end bars at {}: {}", end.pick("start", "end"), label(set, units)),
        None => label(set, units),
    });
    let others = sets[0].into_iter().flatten();
    let others =
        others.filter_map(|set| Some(format!("{}: {}", special_words(floor, stretch, set)?, label(set, units))));
    vec![bottom.collect(), top(0), top(1), stirrups.collect(), others.collect()]
}

/// What a set is for and where it lies, if it is of the steel that few beams have.
fn special_words(floor: &Floor, span: Stretch, set: &BarSet) -> Option<String> {
    Some(match (set.role, set.over) {
        (Role::Side, _) => "sides, half on each".to_owned(),
        (Role::Compression, None) => "top, in compression".to_owned(),
        (Role::Compression, Some(end)) => format!("bottom at {}, in compression", end.pick("start", "end")),
        (Role::HangerStirrup, _) => {
            let step = floor.units.length(5.0, 0.25).get();
            let first = (set.run[0].get() - floor.layout[span.from].at[span.along]) / step;
            format!("hanger stirrups from {}", dimension_words(first.round() * step, floor.units))
        }
        _ => return None,
    })
}

/// Every mark, with a sketch of its shape.
pub fn shapes(floor: &Floor, schedule: &Schedule, scale: f64) -> View {
    let (units, mut view) = (floor.units, View::new("Bar marks", scale).without_scale());
    let marks: Vec<_> = schedule.totals_by(|set| (set.mark, set.shape)).into_iter().collect();
    let row = |((mark, shape), total): &((usize, detail::Shape), Total)| {
        let legs: Vec<String> = shape.legs().map(|leg| dimension_words(leg.get(), units)).collect();
        let cut = dimension_words(shape.cut_length().get(), units);
        let cells =
            [format!("[{mark}]"), shape.bar.to_string(), total.count.to_string(), cut, legs.join(", "), String::new()];
        cells.map(|cell| Vec::from_iter((!cell.is_empty()).then_some(cell))).to_vec()
    };
    let (headings, mut corner) = (["Mark", "Size", "Count", "Cut length", "Legs", "Shape, as bent"], Point::default());
    for part in marks.chunks(marks.len().div_ceil(marks.len().div_ceil(MOST_ROWS).max(1)).max(1)) {
        let cells = table(&mut view, corner, &headings, &part.iter().map(row).collect::<Vec<_>>(), 6.0);
        for (((_, shape), _), at) in part.iter().zip(cells) {
            let points: Vec<Point> =
                sketch(shape.form).into_iter().map(|(x, y)| at.moved(view.paper(x), view.paper(y))).collect();
            view.line(BOTTOM, points);
        }
        corner.x = view.bounds().x[1] + view.paper(6.0);
    }
    let mass = |total: Total| units.show(total.mass, Measure::Mass);
    let sizes =
        schedule.totals_by(|set| set.shape.bar).into_iter().map(|(bar, total)| format!("{bar} {}", mass(total)));
    let [development, laps, hooks] =
        [Topic::Development, Topic::Laps, Topic::Hook].map(|topic| floor.code.clause(topic));
    view.notes(&[
        format!("Development is by {development}, Class B laps by {laps}, and hooks by {hooks}."),
        format!("Steel: {}; in all {}.", sizes.collect::<Vec<_>>().join(", "), mass(Total::of(&schedule.sets))),
        format!(
            "Legs are outside dimensions. Bars end {} from the face of the concrete.",
            dimension_size(floor.code.end_cover().get(), units)
        ),
    ]);
    view
}

/// A shape's points on paper, from the left of its cell.
fn sketch(form: Form) -> Vec<(f64, f64)> {
    let (cranks, hooks) = match form {
        Form::Long { cranks, hooks } => (cranks, hooks),
        Form::Stud => return vec![(9.0, 1.8), (12.0, 1.8), (10.5, 1.8), (10.5, -1.8), (9.0, -1.8), (12.0, -1.8)],
        Form::Crosstie => return vec![(9.2, 0.6), (10.5, 1.9), (10.5, -1.9), (9.2, -0.6)],
        Form::Stirrup => {
            return vec![(8.6, 0.4), (7.0, 2.0), (14.0, 2.0), (14.0, -2.0), (7.0, -2.0), (7.0, 1.4), (8.2, 0.2)];
        }
    };
    let level =
        if cranks == [false; 2] && hooks != [None; 2] { 1.2 } else { -1.2 * f64::from(u8::from(cranks != [false; 2])) };
    let end = |end: usize| {
        let high = if cranks[end] { 1.2 } else { level };
        let mut points = if cranks[end] { vec![(6.5, level), (4.1, high), (0.0, high)] } else { vec![(0.0, high)] };
        let way = if high > 0.0 { -1.0 } else { 1.0 };
        match hooks[end] {
            None => {}
            Some(Hook::Square) => points.push((0.0, high + 2.6 * way)),
            Some(Hook::Round) => points.extend([(0.0, high + 1.4 * way), (2.0, high + 1.4 * way)]),
        }
        points.into_iter().map(move |(x, y)| ([x, 21.0 - x][end], y))
    };
    end(0).rev().chain(end(1)).collect()
}
