//! A beam's bars as a cut across it meets them, and the sections of the beams that have more than tension bars and stirrups.

use std::collections::HashMap;

use super::bars::{BOTTOM, MARKS, TOP, WEB};
use super::marks::{apart, mark};
use super::tables::beam_name;
use super::{Align, Fill, Layer, Point, Rect, Shape, Text, View};
use crate::design::{BeamDesign, Members};
use crate::detail::{self, BarSet, Form, Role, Schedule};
use crate::geometry::{End, Ends};
use crate::model::{Axis, Element, Floor, Position};

/// The most different sections that are drawn. The table has the bars of all.
const MOST_SECTIONS: usize = 12;
const IN_A_ROW: usize = 4;
/// From one line of a label to the next, in millimetres on paper.
const LINE: f64 = 4.0;

/// Draws the sets that one cut meets, under the middle of the beam's `top`.
pub fn draw(view: &mut View, members: &Members, design: &BeamDesign, sets: &[&BarSet], top: Point) {
    let beam = &design.beam;
    let size = Point::new(beam.width.get(), beam.depth.get());
    let cage = Rect::around(top.moved(0.0, -size.y / 2.0), size).grown(-beam.cover.get());
    let inside = cage.grown(-beam.stirrup.diameter().get());
    view.add(WEB, Shape::rect(cage, Fill::None));
    let legs = design.stirrups.iter().flatten().map(|stirrups| stirrups.legs).max().unwrap_or(2);
    for leg in 1..legs - 1 {
        let x = cage.x[0] + cage.size().x * f64::from(leg) / f64::from(legs - 1);
        view.line(WEB, cage.y.map(|y| Point::new(x, y)));
    }

    for (layer, pen, face, inward) in
        [(detail::Layer::Top, TOP, inside.y[1], -1.0), (detail::Layer::Bottom, BOTTOM, inside.y[0], 1.0)]
    {
        // Compression bars come first, and so take the corners, where the stirrup holds them.
        let mut own: Vec<&BarSet> = unlapped(sets).into_iter().filter(|set| set.layer == layer).collect();
        own.sort_by_key(|set| set.role != Role::Compression);
        let bars: Vec<f64> =
            own.iter().flat_map(|set| vec![set.shape.bar.diameter().get(); set.count as usize]).collect();
        let Some(largest) = own.iter().map(|set| set.shape.bar).reduce(|most, next| most.or_larger(next)) else {
            continue;
        };
        let diameter = largest.diameter().get();
        let pitch = diameter + members.materials.least_gap(largest).get();
        let between_corners = (inside.size().x - diameter).max(0.0);
        let layers = bars.len().div_ceil(((between_corners / pitch + 1e-6) as usize + 1).max(2));
        let rise = diameter + members.materials.layer_gap().get();
        for (row, bars) in bars.chunks(bars.len().div_ceil(layers.max(1)).max(1)).enumerate() {
            for (index, size) in bars.iter().enumerate() {
                // From the two corners inward.
                let from_corner =
                    (index / 2) as f64 * between_corners / (bars.len() - 1).max(1) as f64 + diameter / 2.0;
                let x = if index % 2 == 0 { inside.x[0] + from_corner } else { inside.x[1] - from_corner };
                let at = Point::new(x, face + inward * (size / 2.0 + rise * row as f64));
                view.add(pen, Shape::Circle(at, size / 2.0, Fill::Ink));
            }
        }
    }

    let Some(side) = design.side_bars() else { return };
    let radius = side.bar.diameter().get() / 2.0;
    for row in 1..=side.rows {
        let y = cage.y[0] + beam.stirrup.diameter().get() / 2.0 + side.spacing.get() * f64::from(row);
        for x in [inside.x[0] + radius, inside.x[1] - radius] {
            view.add(WEB, Shape::Circle(Point::new(x, y), radius, Fill::Ink));
        }
    }
}

/// Where two sets lap, the first stands for both.
fn unlapped<'a>(sets: &[&'a BarSet]) -> Vec<&'a BarSet> {
    let mut kept: Vec<&BarSet> = Vec::new();
    for set in sets {
        let is_lap =
            |other: &&BarSet| other.role == set.role && other.layer == set.layer && set.layer != detail::Layer::Web;
        if !kept.iter().any(is_lap) {
            kept.push(set);
        }
    }
    kept
}

/// One section, and the beams that have it.
struct Drawn<'a> {
    design: &'a BeamDesign,
    sets: Vec<&'a BarSet>,
    /// Its size and its bars, in words.
    lines: Vec<String>,
    places: Vec<String>,
}

/// None if no beam has steel for torsion, side bars or compression steel.
pub fn sections(floor: &Floor, members: &Members, schedule: &Schedule) -> Option<View> {
    let drawn = different(floor, members, schedule);
    let deepest = drawn.iter().map(|drawn| drawn.design.beam.depth.get()).reduce(f64::max)?;
    let scales = floor.units.pick([10.0, 20.0], [8.0, 16.0]);
    let mut view = View::new("Beam sections", scales[usize::from(deepest > 0.8)]);
    let unit = view.paper(1.0);
    for row in drawn[..drawn.len().min(MOST_SECTIONS)].chunks(IN_A_ROW) {
        let mut corner = Point::new(0.0, if view.items.is_empty() { 0.0 } else { view.bounds().y[0] - 10.0 * unit });
        for own in row {
            corner.x += one_section(&mut view, members, own, corner) + 10.0 * unit;
        }
    }
    let more = (drawn.len() > MOST_SECTIONS)
        .then(|| "The table of beam reinforcement has the bars of the other beams.".to_owned());
    let key = "Stirrups are closed, with 135° hooks. Side bars are evenly spaced. The slab is not shown.".to_owned();
    view.notes(&[key].into_iter().chain(more).collect::<Vec<_>>());
    Some(view)
}

/// Draws a section from its top left corner, with its words under it, and gives its width.
fn one_section(view: &mut View, members: &Members, drawn: &Drawn, corner: Point) -> f64 {
    let beam = &drawn.design.beam;
    let unit = view.paper(1.0);
    let concrete = Rect::between(corner, corner.moved(beam.width.get(), -beam.depth.get()));
    view.add(Layer::SLAB, Shape::Tint(concrete.corners().to_vec(), Fill::Concrete));
    view.add(Layer::BEAMS, Shape::rect(concrete, Fill::None));
    draw(view, members, drawn.design, &drawn.sets, Point::new(concrete.center()[Axis::X], corner.y));

    let more = (drawn.places.len() > 4).then(|| format!("and {} more", drawn.places.len() - 4));
    let titles = drawn.places.iter().take(4).cloned().chain(more).map(|words| Text::new(words).bold());
    let mut width = concrete.size().x;
    for (index, text) in titles.chain(drawn.lines.iter().map(Text::new)).enumerate() {
        width = width.max(text.width() * unit);
        view.text(
            MARKS,
            Point::new(corner.x, concrete.y[0] - (index + 1) as f64 * LINE * unit),
            text.align(Align::Start),
        );
    }
    width
}

/// At midspan, and at each end that has compression steel.
fn different<'a>(floor: &Floor, members: &'a Members, schedule: &'a Schedule) -> Vec<Drawn<'a>> {
    let mut by_beam: HashMap<Element, Vec<&BarSet>> = HashMap::new();
    for set in schedule.sets.iter().filter(|set| matches!(set.element, Element::Beam(_))) {
        by_beam.entry(set.element).or_default().push(set);
    }
    let mut drawn: Vec<Drawn> = Vec::new();
    let mut known: HashMap<Vec<String>, usize> = HashMap::new();
    for (index, (design, actions)) in members.beams.iter().zip(&members.analysis.beams).enumerate() {
        let has_sides = design.torsion().is_some() || design.side_bars().is_some();
        let is_drawn =
            |position: &Position| design.compression(*position).is_some() || has_sides && *position == Position::Mid;
        for position in Position::ALL.into_iter().filter(is_drawn) {
            // The top bars over a support are filed under the span after it.
            let next = members.beams.get(index + 1).filter(|_| actions.continuous.end && position == Position::End);
            let of = |design: &BeamDesign| by_beam.get(&Element::Beam(design.stretch)).into_iter().flatten().copied();
            let beyond = next.into_iter().flat_map(of).filter(|set| set.layer == detail::Layer::Top);
            let at = cut_at(floor, design, position);
            let is_met = |set: &&BarSet| {
                (set.run[0].get()..set.run[1].get()).contains(&at)
                    && !matches!(set.role, Role::HangerStirrup | Role::EndBar)
            };
            let sets = unlapped(&of(design).chain(beyond).filter(is_met).collect::<Vec<_>>());

            let size = floor.units.section(design.beam.width, design.beam.depth);
            let lines: Vec<String> = [size].into_iter().chain(sets.iter().map(|set| words(floor, set))).collect();
            let place = *known.entry(lines).or_insert_with_key(|lines| {
                drawn.push(Drawn { design, sets, lines: lines.clone(), places: Vec::new() });
                drawn.len() - 1
            });
            let name = if position == Position::Mid { "midspan" } else { position.name() };
            drawn[place].places.push(format!("{}, {name}", beam_name(floor, design.stretch)));
        }
    }
    drawn
}

/// Just past the first stirrup from a face, or just short of the middle of the clear span.
fn cut_at(floor: &Floor, design: &BeamDesign, position: Position) -> f64 {
    let layout = &floor.layout;
    let line = Ends::from(layout.line(design.stretch)[design.stretch.along]);
    let insets = Ends::from(layout.faces_of(design.stretch));
    let face = |end: End| line[end] - end.sign() * insets[end].get();
    position.end().map_or(face(End::Start).midpoint(face(End::End)) - 0.01, |end| face(end) - end.sign() * 0.06)
}

/// Long bars are without their marks, so that beams of different lengths can share a section.
fn words(floor: &Floor, set: &BarSet) -> String {
    let bar = set.shape.bar;
    match (set.layer, set.role) {
        (detail::Layer::Web, _) => {
            let kind = if set.shape.form == Form::Crosstie { "crossties" } else { "stirrups" };
            format!("{kind} {bar}{} {}", apart(set, floor.units), mark(set))
        }
        (detail::Layer::Side, _) => format!("{} {bar} on each side", set.count / 2),
        (layer, Role::Compression) => format!("{} {} {bar}, in compression", layer.name(), set.count),
        (layer, _) => format!("{} {} {bar}", layer.name(), set.count),
    }
}
