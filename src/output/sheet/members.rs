//! Panels and the spans of frames: a table of sections for each, those that are alike or mirror images together.

use std::collections::HashMap;

use super::cells::{Cell, marked, tabulate};
use super::reading::COLUMNS;
use crate::design::{Deflection, Section, ShearCheck};
use crate::model::{Axis, Floor, PanelPlace, Position, Side, StripKind};
use crate::output::entry::Entry;
use crate::output::label;
use crate::output::mirror::Mirror;
use crate::output::style::{ACCENT, FAINT, paint, wrap};
use crate::output::wording::{method_title, quantity};
use crate::results::{Details, Layer, Location, MethodUsed, PanelDetails, PanelKind, SectionAt, SpanDetails, Summary};
use crate::units::{Measure, System};

/// A floor with more reasons for its methods than this lists only the first.
const REASONS: usize = 8;

const TITLES: [&str; 12] = ["", "", "M", "d", "As req", "As min", "bars", "at", "util", "column strips", "V", "V cap"];

/// One line of a member's table.
struct Row<'a> {
    /// As a file names the section.
    name: String,
    /// A few words on its bars.
    words: String,
    section: Option<SectionAt<'a>>,
    /// The same section in a panel's column strips.
    column_strip: Option<SectionAt<'a>>,
    shear: Option<ShearCheck>,
}

impl<'a> Row<'a> {
    /// The section and the shear at one location, where the member has them.
    fn at(summary: &Summary<'a>, location: Location, name: String) -> Self {
        let section = summary.section(location);
        let words = section.map_or("", |at| layer_words(at.layer())).to_owned();
        Self { name, words, section, column_strip: None, shear: summary.shear(location) }
    }

    fn matters(&self) -> bool {
        self.shear.is_some() || self.section.is_some_and(|at| at.is_needed())
    }

    /// The entries under all the titles but the first.
    fn entries(&self, units: System) -> [Entry; TITLES.len() - 1] {
        let section: Option<&Section> = self.section.map(|at| at.section);
        // Spaced bars are written with their spacing, so only the counted bars of a frame's strip need it apart.
        let in_strip = self.section.filter(|at| matches!(at.location, Location::Strip(..)));
        let counted = in_strip.and_then(|at| at.section.bars).filter(|bars| bars.count.is_some());
        [
            Entry::words(&self.words),
            Entry::optional(section, |own| Entry::moment(own.design_moment, own.scale)),
            Entry::optional(section, |own| Entry::size(own.d)),
            Entry::optional(section, |own| Entry::optional(own.as_required, |steel| Entry::steel(steel, own.scale))),
            Entry::optional(section, |own| Entry::steel(own.as_min, own.scale)),
            Entry::optional(section, |own| Entry::bars(own, units)),
            Entry::optional(counted, |bars| Entry::size(bars.spacing)),
            Entry::optional(section, |own| Entry::utilization(own.utilization)),
            Entry::optional(self.column_strip, |at| Entry::bars(at.section, units)),
            Entry::optional(self.shear, |shear| Entry::force(shear.design_shear, shear.scale)),
            Entry::optional(self.shear, |shear| Entry::force(shear.capacity, shear.scale)),
        ]
    }
}

/// All that is printed of a member but its name, and so what makes two alike.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Body {
    facts: Vec<String>,
    /// Each section's name, and its cells.
    rows: Vec<(String, Vec<Cell>)>,
    notes: Vec<String>,
    utilization: String,
}

struct Member {
    name: String,
    body: Body,
    governs: String,
}

impl Member {
    fn new(floor: &Floor, summary: &Summary, facts: Vec<String>, rows: Vec<Row>) -> Self {
        let units = floor.units;
        let rows = rows.into_iter().filter(Row::matters).map(|row| {
            let cells = row.entries(units).map(|entry| Cell::new(entry, units));
            (row.name, cells.to_vec())
        });
        let notes = summary.deflection.map(|own| deflection(own, units)).into_iter().collect();
        let utilization = summary.utilization().map(marked).unwrap_or_default();
        let governs =
            summary.governs.map(|check| format!("governs: {}, utilization {utilization}", check.describe(floor)));
        Self {
            name: label(floor, summary.element),
            governs: governs.unwrap_or_default(),
            body: Body { facts, rows: rows.collect(), notes, utilization },
        }
    }
}

impl Body {
    fn mirrored(&self, mirror: Mirror) -> Self {
        let row = |(path, own): &(String, Vec<Cell>)| {
            let image = mirror.image(path).concat();
            (path.clone(), self.rows.iter().find(|(other, _)| *other == image).map_or(own, |(_, cells)| cells).clone())
        };
        Self {
            facts: self.facts.clone(),
            rows: self.rows.iter().map(row).collect(),
            notes: self.notes.clone(),
            utilization: self.utilization.clone(),
        }
    }

    /// Whether each section has a partner to change places with.
    fn can_mirror(&self, mirror: Mirror) -> bool {
        let count = |head: &str| self.rows.iter().filter(|(path, _)| path.starts_with(head)).count();
        mirror.swaps.iter().all(|[first, second]| count(first) == count(second))
    }
}

/// Prints each different member once, with the names of all that are like it.
fn grouped(members: impl Iterator<Item = Member>) -> String {
    let mirrors = Mirror::ALL;
    let mut groups: Vec<(String, Vec<Vec<String>>)> = Vec::new();
    let mut known: HashMap<Body, usize> = HashMap::new();
    for Member { name, body, governs } in members {
        let mut usable = mirrors.iter().enumerate().filter(|(_, mirror)| body.can_mirror(**mirror));
        let like = usable.find_map(|(way, mirror)| Some((*known.get(&body.mirrored(*mirror))?, way)));
        let (group, way) = like.unwrap_or_else(|| {
            groups.push((printed(&body, &governs), vec![Vec::new(); mirrors.len()]));
            known.insert(body, groups.len() - 1);
            (groups.len() - 1, 0)
        });
        groups[group].1[way].push(name);
    }
    let mut text = String::new();
    for (body, names) in groups {
        for (Mirror { words: way, .. }, names) in mirrors.iter().zip(names).filter(|(_, names)| !names.is_empty()) {
            let way =
                if way.is_empty() { String::new() } else { format!("{} ", paint(FAINT, format_args!("and {way}:"))) };
            text += &wrap(&format!("  {way}"), names.iter().map(|name| paint(ACCENT.bold(), name)), ", ", COLUMNS);
        }
        text += &body;
    }
    text
}

fn printed(body: &Body, governs: &str) -> String {
    let row = |(path, cells): &(String, Vec<Cell>)| {
        std::iter::once(Cell::plain(path.clone())).chain(cells.iter().cloned()).collect()
    };
    let table = tabulate(&TITLES, &body.rows.iter().map(row).collect::<Vec<_>>(), "    ");
    let notes = body.notes.iter().map(String::as_str).chain([governs]).filter(|note| !note.is_empty());
    let notes: String = notes.map(|note| wrap("    ", note.split(' '), " ", COLUMNS)).collect();
    format!("{}{table}{notes}\n", wrap("    ", &body.facts, ", ", COLUMNS))
}

fn deflection(deflection: &Deflection, units: System) -> String {
    let [live, live_limit, later, limit] =
        [deflection.live, deflection.live_limit, deflection.after_attachment, deflection.limit]
            .map(|size| quantity(size, Measure::Size, units));
    format!("deflection: live {live} (limit {live_limit}), long-term and live {later} (limit {limit})")
}

/// `by Method 3, case 4`.
fn method(method: MethodUsed, units: System) -> String {
    let case = method.case.map(|case| format!(", case {}", case.number(units)));
    format!("by {}{}", method_title(method.word), case.unwrap_or_default())
}

fn layer_words(layer: Layer) -> &'static str {
    match layer {
        Layer::Bottom => "bottom",
        Layer::Top => "top",
        Layer::Both => "both",
        Layer::Shrinkage => "shrinkage",
    }
}

pub fn panels<'a>(floor: &Floor, panels: impl Iterator<Item = Summary<'a>>) -> String {
    let mut reasons: Vec<String> = Vec::new();
    let text = grouped(panels.filter_map(|summary| {
        let panel = summary.panel()?;
        let used = summary.method?;
        let reason = format!("Analyzed by {}: {}.", method_title(used.word), used.why);
        if !used.why.is_empty() && reasons.len() < REASONS && !reasons.contains(&reason) {
            reasons.push(reason);
        }
        Some(Member::new(
            floor,
            &summary,
            panel_facts(panel, used, floor.units),
            panel_rows(&summary, panel, floor.units),
        ))
    }));
    let reasons = reasons.iter().map(|reason| wrap("  ", reason.split(' '), " ", COLUMNS));
    reasons.collect::<String>() + "\n" + &text
}

fn panel_facts(panel: &PanelDetails, used: MethodUsed, units: System) -> Vec<String> {
    let least = panel.min_thickness.map(|least| format!(" (minimum {})", units.size(least)));
    vec![
        format!("{} {}", panel.kind.word(), method(used, units)),
        format!("{} x {}", units.span(panel.span.x), units.span(panel.span.y)),
        format!("{} thick{}", units.size(panel.thickness), least.unwrap_or_default()),
        format!("dead {}", quantity(panel.dead, Measure::AreaLoad, units)),
        format!("live {}", quantity(panel.live, Measure::AreaLoad, units)),
        format!("wu {}", quantity(panel.wu, Measure::AreaLoad, units)),
    ]
}

fn panel_rows<'a>(summary: &Summary<'a>, panel: &PanelDetails, units: System) -> Vec<Row<'a>> {
    let mut rows = Vec::new();
    // The bars of a floor on columns are counted strip by strip, under its frames.
    if !panel.is_framed {
        for axis in Axis::BOTH {
            let mut row = Row::at(summary, Location::Panel(PanelPlace::Mid(axis)), axis.name().to_owned());
            row.column_strip = summary.section(Location::Panel(PanelPlace::ColumnStrip(axis)));
            rows.push(row);
        }
        for side in Side::ALL {
            let mut row = Row::at(summary, Location::Panel(PanelPlace::Edge(side)), side.name().to_owned());
            row.column_strip = summary.section(Location::Panel(PanelPlace::EdgeStrip(side)));
            if panel.edges[side].continuous && panel.kind != PanelKind::Cantilever {
                row.words += ", continuous";
            }
            rows.push(row);
        }
    }
    if let Some(length) = panel.corner_length {
        let mut row = Row::at(summary, Location::Panel(PanelPlace::Corner), "corner".to_owned());
        row.words += &format!(", for {}", units.span(length));
        rows.push(row);
    }
    rows
}

pub fn spans<'a>(floor: &Floor, spans: impl Iterator<Item = Summary<'a>>) -> String {
    grouped(spans.filter_map(|summary| {
        let Details::Span(span) = &summary.details else { return None };
        Some(Member::new(floor, &summary, span_facts(span, summary.method?, floor.units), span_rows(&summary)))
    }))
}

fn span_facts(span: &SpanDetails, used: MethodUsed, units: System) -> Vec<String> {
    vec![
        format!("span {}", units.span(span.span)),
        format!("column strip {}", units.span(span.column_strip_width)),
        format!("middle strip {}", quantity(span.middle_strip_width, Measure::Span, units)),
        format!("Mo {}", quantity(span.mo, Measure::Moment, units)),
        method(used, units),
    ]
}

fn span_rows<'a>(summary: &Summary<'a>) -> Vec<Row<'a>> {
    let mut rows = Vec::new();
    for position in Position::ALL {
        for strip in StripKind::BOTH {
            let name = format!("{}.{}", position.name(), strip.name());
            rows.push(Row::at(summary, Location::Strip(position, strip), name));
        }
    }
    for end in Position::ENDS {
        let row = Row::at(summary, Location::Along(end), end.name().to_owned());
        rows.push(Row { words: "whole frame".to_owned(), ..row });
    }
    rows
}
