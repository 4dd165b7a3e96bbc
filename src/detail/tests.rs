//! Rules that every schedule must obey, checked by counting the bars that cross a line.

use std::path::Path;

use super::*;
use crate::design::SpanStrips;
use crate::disk::Disk;
use crate::eval::{Options, Outcome, Program};
use crate::model::*;
use crate::output::drawing::{Point, structure};
use crate::units::Area;

pub fn outcomes(text: &str) -> Vec<Outcome> {
    Program::load(Path::new("test.slab"), text.to_owned(), &Disk).evaluate(&Options::default()).floors
}

/// The floors kept for these tests and the examples, each with its file's name, and those on beams in both styles.
pub fn floors() -> Vec<(String, Outcome)> {
    let folders = ["tests/detail/floors", "examples"].map(|folder| Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    let paths = folders.iter().flat_map(|folder| std::fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path());
    let mut floors = Vec::new();
    for path in paths.filter(|path| path.extension().is_some_and(|ending| ending == "slab")) {
        let text = std::fs::read_to_string(&path).unwrap();
        let cranked = (text.contains("beam all") && !text.contains("fem"))
            .then(|| format!("{text}\ndetailing {{ style: cranked }}"));
        for (text, style) in [(Some(text), "as written"), (cranked, "cranked")] {
            let name = format!("{}, {style}", path.display());
            floors.extend(text.iter().flat_map(|text| outcomes(text)).map(|outcome| (name.clone(), outcome)));
        }
    }
    floors
}

fn each_schedule(check: impl Fn(&str, &Floor, &Members, &Schedule)) {
    let mut checked = 0;
    for (name, outcome) in floors() {
        let (floor, design) = outcome.designed().expect(&name);
        let members = design.members.as_deref().expect(&name);
        if let Some(schedule) = Schedule::of(floor, members) {
            check(&name, floor, members, &schedule);
            checked += 1;
        }
    }
    assert!(checked >= 12);
}

/// The area of one face's bars along `axis` that cross the line at `at`, within a band.
fn crossing(schedule: &Schedule, in_beam: bool, layer: Layer, axis: Axis, at: Length, band: [Length; 2]) -> Area {
    let face = |set: &BarSet| {
        let is_bent_up = set.cranks[0].is_some_and(|bend| at < bend) || set.cranks[1].is_some_and(|bend| at > bend);
        if is_bent_up { Layer::Top } else { set.layer }
    };
    let sets = schedule.sets.iter().filter(|set| {
        let is_there = set.along == axis && set.run[0] < at && at < set.run[1];
        is_there && face(set) == layer && matches!(set.element, Element::Beam(_)) == in_beam
    });
    let within =
        |set: &BarSet| (set.band[1].min(band[1]) - set.band[0].max(band[0])).max(Length::ZERO) / width(set.band);
    sets.map(|set| set.shape.bar.area() * within(set) * f64::from(set.count)).sum()
}

fn width([from, to]: [Length; 2]) -> Length {
    to - from
}

fn needed(section: &Section) -> Area {
    section.as_required.unwrap().max(section.as_min)
}

#[test]
fn every_panel_section_gets_its_steel() {
    each_schedule(|name, floor, members, schedule| {
        let own = floor
            .layout
            .ids()
            .filter(|panel| members.strips().actions.has_own_bars(*panel) && floor.layout[*panel].is_rectangle());
        for (panel, axis) in own.flat_map(|panel| Axis::BOTH.map(|axis| (panel, axis))) {
            let [low, high] = [floor.extent(panel).low(), floor.extent(panel).high()].map(Point::lengths);
            let sections = members.panel_sections(panel);
            let at = |axis: Axis, share: f64| low[axis] + (high[axis] - low[axis]) * share;
            let (band, inset) = ([0.25, 0.75].map(|share| at(axis.other(), share)), &members.settings[panel].inset);
            let [start, end] = axis.sides();
            let places = [
                (sections.edge(start), Layer::Top, low[axis] + inset[start]),
                (&sections.middle[axis].mid, Layer::Bottom, at(axis, 0.5)),
                (sections.edge(end), Layer::Top, high[axis] - inset[end]),
            ];
            for (section, layer, place) in places.into_iter().filter(|place| !place.0.design_moment.is_zero()) {
                let steel = crossing(schedule, false, layer, axis, place, band) / width(band);
                let place = floor.layout.panel_name(panel);
                assert!(
                    steel.get() > 0.995 * needed(section).get(),
                    "{name}: {place} {axis:?} {layer:?} has {steel:?}"
                );
            }
        }
    });
}

#[test]
fn every_frame_and_beam_gets_its_steel() {
    each_schedule(|name, floor, members, schedule| {
        let station = |stretch: Stretch, inset: Length, station: usize| {
            let [from, to] = stretch.ends().map(|node| floor.layout.point(node)[stretch.along]);
            ([from + inset, (from + to) / 2.0, to - inset][station], [Layer::Top, Layer::Bottom, Layer::Top][station])
        };
        for index in 0..3 {
            for span in members.analysis.spans.iter() {
                let (along, (at, layer)) = (span.stretch.along, station(span.stretch, Length::new(0.3), index));
                let line = floor.layout.point(span.stretch.from)[along.other()];
                let [column, whole] = [span.column_reach, span.wings]
                    .map(|reach| crossing(schedule, false, layer, along, at, [line - reach.start, line + reach.end]));
                let strips = SpanStrips::new(members.strips(), span.stretch);
                let [in_column, in_middle] =
                    [strips.column, strips.middle].map(|strip| needed(&strip.sections[Position::ALL[index]]));
                let place = floor.name(Element::Span(span.stretch));
                assert!(column.get() > 0.995 * in_column.get(), "{name}: column strip of {place} at {index}");
                assert!(whole.get() > 0.995 * (in_column + in_middle).get(), "{name}: {place} at {index}");
            }
            for beam in &members.analysis.beams {
                let (along, (at, layer)) = (beam.stretch.along, station(beam.stretch, Length::new(0.3), index));
                let line = floor.layout.point(beam.stretch.from)[along.other()];
                let steel =
                    crossing(schedule, true, layer, along, at, [-0.6, 0.6].map(|reach| line + Length::new(reach)));
                let place = floor.name(Element::Beam(beam.stretch));
                let section = members.strips().beam(Element::Beam(beam.stretch)).sections[Position::ALL[index]];
                assert!(!section.as_provided.exceeds(steel), "{name}: {place} at {index}");
            }
        }
    });
}

#[test]
fn bars_lie_in_the_concrete_and_fit_the_stock() {
    each_schedule(|name, floor, _, schedule| {
        let (slab, holes) = (structure::slab_rects(floor), structure::hole_rects(floor));
        for set in &schedule.sets {
            assert!(set.count > 0 && width(set.run).get() > 0.0 && width(set.band).get() > 0.0, "{name}: {set:?}");
            assert!(!set.shape.cut_length().exceeds(floor.detailing.stock_length), "{name}: {set:?}");
            if matches!(set.element, Element::Beam(_)) || matches!(set.remark, Some(Remark::AssumedSupport(_))) {
                continue;
            }
            let is_on_line =
                floor.layout.edge_ids().any(|segment| floor.layout.support(segment) == Some(&Support::Line));
            for (bar, step) in (0..set.count).flat_map(|bar| (0..=40).map(move |step| (bar, step))) {
                let across = set.band[0] + width(set.band) * ((f64::from(bar) + 0.5) / f64::from(set.count));
                let at = Point::oriented(
                    set.along,
                    (set.run[0] + width(set.run) * (f64::from(step) / 40.0)).get(),
                    across.get(),
                );
                let point = crate::output::drawing::Rect::between(at, at);
                assert!(
                    is_on_line || slab.iter().any(|(_, rect)| rect.grown(1e-6).overlaps(point)),
                    "{name}: {at:?} of {set:?}"
                );
                assert!(!holes.iter().any(|hole| hole.overlaps(point)), "{name}: {at:?} of {set:?} is in a hole");
            }
        }
    });
}

#[test]
fn trimmers_replace_what_a_hole_cuts() {
    let text =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/detail/floors/irregular.slab")).unwrap();
    let outcome = outcomes(&text).remove(0);
    let (floor, design) = outcome.designed().unwrap();
    let schedule = Schedule::of(floor, design.members.as_deref().unwrap()).unwrap();
    // The hole's center is at (3 m, 3 m), and no trimmer reaches 4.68 m.
    for axis in Axis::BOTH {
        let steel =
            |at: f64| crossing(&schedule, false, Layer::Bottom, axis, Length::new(at), [0.0, 5.0].map(Length::new));
        assert!(!steel(4.68).exceeds(steel(3.0)) && steel(4.68).get() > 1e-3, "{axis:?}");
    }
}
