//! Results in brief, as Markdown.
//!
//! A card's heading, sketch and verdict come from the member's summary. Its listings come from the tree of results,
//! where new fields appear by themselves.

use std::collections::{HashMap, HashSet};

use super::markdown::{fixed, paragraphs, plain};
use super::words;
use crate::diagnostic::{counted, listed};
use crate::eval::{Outcome, Status};
use crate::model::{Element, Finding, Floor, PanelId, Side, Sides};
use crate::output::label;
use crate::output::style::{table, wrap};
use crate::output::wording::{self, figure, sentence, why};
use crate::results::{Design, Details, Entry, PanelDetails, PanelKind, Summary, Value};
use crate::working::Line;

/// Hovers are about this many characters wide before they scroll.
const WIDTH: usize = 64;
/// A selection lists this many of its elements, the most used first.
const LISTED: usize = 9;
/// A selection is searched for its most used elements up to this size.
const SEARCHED: usize = 5_000;

/// The results that head a card, and so are not repeated in it.
const HEADLINE: [&str; 11] = [
    "deep",
    "side_steel",
    "side_bars",
    "side_spacing",
    "kind",
    "method",
    "case",
    "position",
    "thickness",
    "utilization",
    "governs",
];

#[derive(Clone, Copy)]
pub struct Cards<'a> {
    pub floor: &'a Floor,
    design: &'a Design,
    /// The elements with an error that no `allow` accepts.
    failed: &'a HashSet<Element>,
}

impl<'a> Cards<'a> {
    pub fn of(outcome: &'a Outcome) -> Option<Self> {
        outcome.designed().map(|(floor, design)| Self { floor, design, failed: &outcome.failed })
    }

    pub fn results(self, element: Element) -> Option<Value> {
        self.design.results(self.floor, element).ok()
    }

    /// The element that an expression calls by this name.
    pub fn named(self, name: &str) -> Option<Element> {
        self.design.elements(self.floor).into_iter().find(|element| self.floor.name(*element) == name)
    }

    /// A single result as it is read; None for a group or an absent one.
    pub fn show(self, value: &Value) -> Option<String> {
        wording::text(value, self.floor.units)
    }

    pub fn at(self, group: &Value, path: &str) -> Option<String> {
        self.show(group.at(path)?)
    }

    pub fn element(self, element: Element) -> String {
        let results = match self.design.results(self.floor, element) {
            Ok(results) => results,
            Err(why) => return plain(&sentence(&why)),
        };
        let Some(summary) = self.design.summary(self.floor, element) else { return String::new() };
        let title = format!("**{}**", plain(&sentence(&self.floor.describe(element))));
        // A cantilever's title already says what it is.
        let is_cantilever = summary.panel().is_some_and(|panel| panel.kind == PanelKind::Cantilever);
        let facts = self.headline(&summary).into_iter().skip(usize::from(is_cantilever)).map(|fact| plain(&fact));
        let heading = std::iter::once(title).chain(facts).collect::<Vec<_>>().join(" · ");
        let (sections, reasons) = match (element, summary.panel()) {
            (Element::Panel(id), Some(panel)) => {
                (beside(&self.sketch(id, panel), &self.sections(&results)), reasons(&summary, panel))
            }
            _ => (self.sections(&results), self.special_steel(&summary)),
        };
        let figures = fixed("text", &self.figures(&results, &HEADLINE));
        paragraphs([
            heading,
            self.findings(element),
            fixed("text", &sections),
            self.verdict(&summary),
            reasons,
            figures,
        ])
    }

    /// A line for a beam's torque, and for each kind of steel that few beams have.
    fn special_steel(self, summary: &Summary) -> String {
        let Details::Beam(beam) = &summary.details else { return String::new() };
        let lines = wording::special_steel(beam, self.floor.units).into_iter();
        lines.map(|(title, words)| format!("- {title}: {}", plain(&words))).collect::<Vec<_>>().join("\n")
    }

    /// What the design found at an element, since a utilization under 1 does not show that it is too thin.
    fn findings(self, element: Element) -> String {
        let own = self.design.findings.iter().filter(|finding| finding.element == element);
        let line = |finding: &Finding| {
            let allowed =
                if finding.is_error() && !self.failed.contains(&element) { " An `allow` accepts this." } else { "" };
            format!("⚠ {}.{allowed}", plain(&sentence(&finding.words(self.floor).message)))
        };
        own.take(3).map(line).collect::<Vec<_>>().join("  \n")
    }

    /// Its kind or position, its method and its thickness, as far as it has them.
    fn headline(self, summary: &Summary) -> Vec<String> {
        let units = self.floor.units;
        let (what, thickness) = match &summary.details {
            Details::Floor { greatest_thickness } => (None, Some(*greatest_thickness)),
            Details::Panel(panel) => (Some(panel.kind.word()), Some(panel.thickness)),
            Details::Support(support) => (support.position, None),
            Details::Beam(_) | Details::Span(_) => (None, None),
        };
        let facts = [
            what.map(str::to_owned),
            summary.method.map(|method| format!("method {}", method.word)),
            summary.method.and_then(|method| method.case).map(|case| format!("case {}", case.number(units))),
            thickness.map(|thickness| units.size(thickness)),
        ];
        facts.into_iter().flatten().collect()
    }

    fn verdict(self, summary: &Summary) -> String {
        let Some((check, ratio)) = summary.governs.zip(summary.utilization()) else { return String::new() };
        format!("Greatest utilization **{}**, in {}.", rated(ratio), plain(&check.describe(self.floor)))
    }

    /// A panel's plan, north up, with its continuous edges drawn double.
    fn sketch(self, id: PanelId, panel: &PanelDetails) -> Vec<String> {
        let [west, east, south, north] = Side::ALL.map(|side| usize::from(panel.edges[side].continuous));
        let across = |edge: usize, corners: [[&str; 4]; 2]| {
            [corners[0][2 * edge + west], &["─", "═"][edge].repeat(9), corners[1][2 * edge + east]].concat()
        };
        let inside = |text: &str| format!("{}{text:^9.9}{}", ["│", "║"][west], ["│", "║"][east]);
        let name = Some(self.floor.layout.panel_name(id)).filter(|name| name.is_ascii()).unwrap_or_default();
        vec![
            format!("{:^11}", "north"),
            across(north, [["┌", "╓", "╒", "╔"], ["┐", "╖", "╕", "╗"]]),
            inside(""),
            inside(&name),
            inside(""),
            across(south, [["└", "╙", "╘", "╚"], ["┘", "╜", "╛", "╝"]]),
        ]
    }

    /// A row for each section within a group: its design moment, bars and utilization.
    fn sections(self, group: &Value) -> String {
        // The column strips of Methods 2 and 3 only repeat two thirds of the middle strips.
        let mut found = Vec::new();
        sections_in(group, "", group.at("case").is_none(), &mut found);
        let is_needless = |section: &Value| {
            self.at(section, "bars").as_deref() == Some("none")
                && utilization(section).is_none_or(|used| used == 0.0)
                && section.at("required").is_none()
        };
        found.retain(|(_, section)| !is_needless(section));
        let units = self.floor.units;
        let moment = |section: &Value| match section.at("design_moment") {
            Some(Value::Quantity { value, measure, .. }) => (measure.number(*value, units), measure.label(units)),
            _ => Default::default(),
        };
        let Some(unit) = found.iter().map(|(_, section)| moment(section).1).find(|unit| !unit.is_empty()) else {
            return String::new();
        };
        let mut rows = vec![["", &unit, "bars", "util."].map(str::to_owned).to_vec()];
        for (path, section) in found {
            let (number, own_unit) = moment(section);
            let moment = if own_unit == unit { number } else { format!("{number} {own_unit}").trim().to_owned() };
            let ratio = utilization(section).map(rated).unwrap_or_default();
            rows.push(vec![path, moment, self.at(section, "bars").unwrap_or_default(), ratio]);
        }
        table(&rows, "", &[1])
    }

    /// A group's single results, and then a line for each group within it that is no section.
    fn figures(self, group: &Value, shown_elsewhere: &[&str]) -> String {
        let figure = |within: &str, entry: &Entry| match words::condition(entry) {
            Some(condition) => Some(condition).filter(|words| !words.is_empty()),
            None => Some(format!("{} {}", words::label(within, entry.name), self.show(&entry.value)?)),
        };
        let own = group.entries().iter().filter(|entry| !shown_elsewhere.contains(&entry.name));
        let inner = group.entries().iter().filter(|entry| entry.value.at("bars").is_none()).filter_map(|entry| {
            let figures: Vec<String> = entry.value.entries().iter().filter_map(|it| figure(entry.name, it)).collect();
            (!figures.is_empty()).then(|| wrap(&format!("{}: ", words::label("", entry.name)), figures, ", ", WIDTH))
        });
        wrap("", own.filter_map(|entry| figure("", entry)), ", ", WIDTH) + &inner.collect::<String>()
    }

    /// A group below an element, such as `B2.west`, with each of its results.
    pub fn group(self, name: &str, meaning: &str, group: &Value) -> String {
        let within = name.rsplit('.').next().unwrap_or_default();
        let row = |entry: &Entry| match words::condition(entry) {
            Some(condition) if condition.is_empty() => None,
            Some(condition) => Some(vec![condition, why(&entry.value).unwrap_or_default().to_owned()]),
            None => Some(vec![words::label(within, entry.name), self.show(&entry.value)?]),
        };
        let own = table(&group.entries().iter().filter_map(row).collect::<Vec<_>>(), "", &[]);
        let figures = paragraphs([own.trim_end().to_owned(), self.sections(group)]);
        paragraphs([format!("**{}**", plain(name)), meaning.to_owned(), fixed("text", &figures)])
    }

    /// One result, with its reason or its working.
    pub fn result(self, name: &str, meaning: &str, value: &Value, working: &[Line]) -> String {
        let reason = match why(value) {
            Some(why) => format!("Why: {}.", plain(why)),
            None => super::steps::nearest(working),
        };
        let heading = format!("**{} = {}**", plain(name), plain(&self.show(value).unwrap_or_default()));
        paragraphs([heading, meaning.to_owned(), reason])
    }

    /// One element in full, or several in a table.
    pub fn selection(self, selected: &[Element], side: Option<Side>) -> String {
        let elements = self.whole(selected);
        match (elements.as_slice(), side) {
            ([], _) => String::new(),
            ([element], None) => self.element(*element),
            ([element], Some(side)) => {
                match self.results(*element).as_ref().and_then(|results| results.entry(side.name())) {
                    Some(edge) => {
                        self.group(&format!("{}.{}", self.floor.name(*element), edge.name), edge.meaning, &edge.value)
                    }
                    None => self.element(*element),
                }
            }
            _ => self.list(&elements),
        }
    }

    /// A selector gives beams edge by edge, but they have results from one support to the next.
    fn whole(self, selected: &[Element]) -> Vec<Element> {
        let mut beams = HashMap::new();
        if selected.iter().any(|element| matches!(element, Element::Beam(_))) {
            for element in self.design.elements(self.floor) {
                if let Element::Beam(stretch) = element {
                    beams.extend(stretch.edges().map(|edge| (self.floor.layout.part_on(edge), element)));
                }
            }
        }
        super::distinct(selected.iter().map(|element| *beams.get(element).unwrap_or(element)))
    }

    pub fn list(self, elements: &[Element]) -> String {
        let Some(first) = elements.first() else { return String::new() };
        let noun = match first {
            Element::Beam(_) => "beam",
            Element::Wall(_) => "wall",
            Element::Span(_) => "span",
            Element::Column(_) => "column",
            Element::Panel(_) | Element::Floor => "panel",
        };
        let errors =
            self.design.findings.iter().filter(|finding| finding.is_error() && self.failed.contains(&finding.element));
        let faults: HashMap<Element, &str> = errors.map(|finding| (finding.element, finding.kind.code())).collect();
        let row = |element: &Element| {
            let summary = self.design.summary(self.floor, *element)?;
            let ratio = summary.utilization().or_else(|| Some(summary.support()?.punching?.utilization.get()));
            let load = summary.load().map(|load| format!("load {}", load.text(self.floor.units)));
            let mut cells = [vec![label(self.floor, *element)], self.headline(&summary)].concat();
            cells.resize(6, String::new());
            cells.extend([
                load.unwrap_or_default(),
                ratio.map(|ratio| format!("util. {}", rated(ratio))).unwrap_or_default(),
            ]);
            cells.extend(faults.get(element).map(|code| format!("⚠ {code}")));
            let size = summary.load().map_or(0.0, |load| load.value);
            Some((ratio.unwrap_or(size), cells))
        };
        let mut rows: Vec<_> = elements.iter().take(SEARCHED).filter_map(row).collect();
        let note = match elements.len() {
            ..=LISTED => String::new(),
            count => {
                rows.sort_by(|one, other| other.0.total_cmp(&one.0));
                format!(
                    ", the most loaded {}first",
                    if count > SEARCHED { format!("of the first {SEARCHED} ") } else { String::new() }
                )
            }
        };
        let rows: Vec<_> = rows.into_iter().take(LISTED).map(|(_, cells)| cells).collect();
        let listing = fixed("text", &table(&rows, "", &[]));
        paragraphs([format!("**{}**{note}", counted(elements.len(), noun)), listing])
    }

    /// The floor as a whole.
    pub fn summary(self, status: Status) -> String {
        let Some(results) = self.results(Element::Floor) else { return String::new() };
        let Some(summary) = self.design.summary(self.floor, Element::Floor) else { return String::new() };
        let verdict = match status {
            Status::Passes => "**The floor passes**",
            Status::Fails => "**The floor fails**",
            Status::Invalid => "**The floor is not yet checked**",
        };
        let facts = [self.floor.code.edition.name().to_owned(), counted(self.floor.layout.panels.len(), "panel")];
        let heading = [&[verdict.to_owned()][..], &facts, &self.headline(&summary)].concat().join(" · ");
        paragraphs([heading, fixed("text", &self.figures(&results, &HEADLINE)), self.verdict(&summary)])
    }
}

/// Why a panel has its method, and the edges that give it its case.
fn reasons(summary: &Summary, panel: &PanelDetails) -> String {
    let states = Sides::from_fn(|side| (panel.edges[side].continuous, panel.edges[side].why()));
    let edges = super::distinct(Side::ALL.map(|side| &states[side])).into_iter().map(|shared| {
        let sides: Vec<&str> = Side::ALL.into_iter().filter(|side| states[*side] == *shared).map(Side::name).collect();
        let sides = if sides.len() == 4 { "each edge".to_owned() } else { listed(sides, "and") };
        let (is_continuous, why) = shared;
        format!("- {} at {sides}: {why}", if *is_continuous { "`═` Continuous" } else { "`─` Discontinuous" })
    });
    let method = summary.method.filter(|method| !method.why.is_empty());
    let method = method.map(|method| format!("Method: {}.", plain(method.why)));
    paragraphs([edges.collect::<Vec<_>>().join("\n"), method.unwrap_or_default()])
}

fn utilization(group: &Value) -> Option<f64> {
    figure(group, "utilization")
}

fn rated(ratio: f64) -> String {
    wording::utilization(ratio) + if wording::is_over(ratio) { " ✗" } else { "" }
}

fn sections_in<'v>(group: &'v Value, path: &str, looks_inside: bool, found: &mut Vec<(String, &'v Value)>) {
    for entry in group.entries().iter().filter(|entry| !entry.value.entries().is_empty()) {
        let is_section = entry.value.at("bars").is_some();
        let path = format!("{path}{}", entry.name.replace('_', " "));
        if is_section {
            found.push((path.clone(), &entry.value));
        }
        if looks_inside || !is_section {
            sections_in(&entry.value, &format!("{path}, "), looks_inside, found);
        }
    }
}

/// A sketch with a text to its right.
fn beside(sketch: &[String], text: &str) -> String {
    let lines: Vec<&str> = text.lines().collect();
    let line = |row: usize| {
        let joined = format!("{:11}  {}", sketch.get(row).map_or("", String::as_str), lines.get(row).unwrap_or(&""));
        joined.trim_end().to_owned() + "\n"
    };
    (0..sketch.len().max(lines.len())).map(line).collect()
}
