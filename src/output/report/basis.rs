//! The basis of design: loads, materials, defaults and assumptions; and the input itself.

use std::collections::HashMap;

use maud::{Markup, html};
use sha2::{Digest, Sha256};

use super::chapters::Calculation;
use super::text::{names, theirs};
use crate::diagnostic::{Source, Sources};
use crate::eval::Outcome;
use crate::model::{Floor, Load, Spread, Xy};
use crate::output::wording::sentence;
use crate::units::{Length, Measure, Quantity};

/// The lines of one file that the report lists.
const LINES_LISTED: usize = 2_000;

/// Each different load with the places that it stands on.
#[derive(Default)]
struct LoadTable {
    rows: Vec<([String; 4], Vec<String>)>,
    known: HashMap<[String; 4], usize>,
}

impl LoadTable {
    fn add<T>(&mut self, load: &Load<T>, size: String, on: &str, place: String) {
        let name = load.name.as_deref().unwrap_or_default();
        let key = [load.kind.word(), name, &size, on].map(str::to_owned);
        let row = *self.known.entry(key).or_insert_with_key(|key| {
            self.rows.push((key.clone(), Vec::new()));
            self.rows.len() - 1
        });
        self.rows[row].1.push(place);
    }

    fn add_all<L, F>(
        &mut self,
        floor: &Floor,
        loads: &[Load<Quantity<L, F>>],
        measure: Measure,
        on: &str,
        place: &str,
    ) {
        loads.iter().for_each(|load| self.add(load, floor.units.show(load.value, measure), on, place.to_owned()));
    }
}

fn loads(floor: &Floor) -> Markup {
    let (mut table, units) = (LoadTable::default(), floor.units);
    for panel in floor.layout.ids() {
        let name = floor.layout.panel_name(panel);
        table.add_all(floor, &floor.area_loads[panel], Measure::AreaLoad, "", &name);
        table.add_all(
            floor,
            floor.tip_loads.get(&panel).map_or(&[], Vec::as_slice),
            Measure::LineLoad,
            "the tip of ",
            &name,
        );
    }
    for edge in floor.layout.edge_ids().filter(|edge| !floor.loads_on(*edge).is_empty()) {
        let name = floor.stretch_words(floor.layout.stretch(edge));
        table.add_all(floor, floor.loads_on(edge), Measure::LineLoad, "along ", &name);
    }
    let point = |at: Xy<Length>| format!("({}, {})", units.span(at.x), units.span(at.y));
    for load in &floor.placed_loads {
        match &load.value {
            Spread::Point(force, at) => table.add(load, units.show(*force, Measure::Force), "at ", point(*at)),
            Spread::Line(line, ends) => {
                table.add(load, units.show(*line, Measure::LineLoad), "the line ", ends.map(point).join(" to "))
            }
            Spread::Patch(area, parts) => {
                for part in parts {
                    let corners = [part.low(), part.high()].map(|corner| point(corner.lengths()));
                    table.add(load, units.show(*area, Measure::AreaLoad), "the rectangle ", corners.join(" to "));
                }
            }
        }
    }
    table.rows.sort_by(|first, second| first.0[0].cmp(&second.0[0]));
    let is_everywhere = |on: &str, places: &[String]| on.is_empty() && places.len() == floor.layout.panels.len();
    html! {
        table.plain {
            thead { tr { th { "Kind" } th { "Name" } th { "Service load" } th { "On" } } }
            tr { td { "Dead" } td { "self weight" } td { (units.show(floor.concrete.weight, Measure::UnitWeight)) } td { "the slab, beams and drops" } }
            @for ([kind, name, size, on], places) in &table.rows {
                tr {
                    td { (sentence(kind)) } td { (theirs(name)) } td.whole { (size) }
                    td { @if is_everywhere(on, places) { "all panels" } @else { (on) (names(places, 60)) } }
                }
            }
        }
    }
}

pub fn basis(outcome: &Outcome, calculation: &Calculation) -> Markup {
    let floor = calculation.floor;
    let [fc, fy] = [floor.concrete.fc, floor.steel.fy].map(|stress| floor.units.stress(stress));
    let defaults = outcome.input.defaults.chunk_by(|first, second| first.statement == second.statement);
    html! {
        p {
            (floor.code.edition.name()) ", " @if floor.code.is_working_stress() { "working stress" } @else { "strength" }
            " design. The concrete's strength is " (fc) " and the steel's " (fy) "."
        }
        h4 { "Loads" }
        (loads(floor))
        @if let Some(materials) = calculation.materials() { h4 { "Materials" } (materials) }
        @if !outcome.input.defaults.is_empty() {
            h4 { "Defaults used where the input is silent" }
            table.plain { @for same in defaults { tr {
                th { code { (same[0].statement.word()) } }
                td { @for (place, used) in same.iter().enumerate() {
                    @if place > 0 { ", " } @if let Some(property) = used.property { (property) ": " } (used.value)
                } }
            } } }
        }
        h4 { "Assumptions and conventions" }
        ul {
            li { "The design is for gravity load only. Wind, earthquake, fire, vibration and the design of columns, walls and foundations are not covered." }
            li { "x runs west to east and y south to north. A panel is named for the grid point at its south-west corner. A beam or span starts at its west or south end." }
            @if floor.layout.is_drawn {
                li { "Panels that share a grid point add a letter: B2a, B2b. A panel away from the grid is named for its middle: E8N17 lies 8 east and 17 north, in " (floor.units.pick("meters", "feet")) "." }
            }
            li { "Hogging moments are negative. A panel's values are per unit width; those of beams, strips and columns are totals." }
            li {
                @if floor.code.is_working_stress() { "Loads are unfactored, and capacities are at allowable stresses. " }
                @else { "Moments and shears are factored, and capacities include φ. " }
                "The utilization " var { "U" } " is demand over capacity."
            }
            li { "Where a table gives two moments, the first is that of the member's own analysis. The second is designed for: it allows for the other side of the support, a cantilever, or a least moment." }
            li { "Members whose results are alike, or mirror images, appear once. A step is written once for a member, though several of its sections may use it. A step that belongs to another element is quoted with that element's name." }
            li { "Figures are printed to four significant digits and calculated unrounded." }
            li { "Moment diagrams are sketches: parabolas through the design moments at the ends and at midspan, drawn on the side in tension." }
            @if calculation.tape.is_none() {
                li { strong { "This floor has too many panels for its working to be shown. Only results are tabulated." } }
            }
        }
    }
}

/// The SHA-256 of a file's text as UTF-8.
pub fn hash(source: &Source) -> String {
    Sha256::digest(source.text.as_bytes()).iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn listing(sources: &Sources) -> Markup {
    html! {
        @for (_, source) in sources.iter() {
            @let text = source.text.replace("\r\n", "\n");
            @let lines: Vec<&str> = text.trim_end().split(['\n', '\r']).collect();
            h4 { (theirs(&source.file_name())) }
            p { "SHA-256 " code { (hash(source)) } }
            ol.listing { @for line in lines.iter().take(LINES_LISTED) { li { (crate::output::style::tame(&line.replace('\t', "    "))) } } }
            @if lines.len() > LINES_LISTED { p { "The other " (lines.len() - LINES_LISTED) " lines are not listed." } }
        }
    }
}
