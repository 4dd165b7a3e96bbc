//! Panels and the spans of frames: a table of sections for each, those that are alike or mirror images together.

use std::collections::HashMap;

use super::reading::{COLUMNS, Cell, Column, Reading, marked, tabulate};
use crate::model::{Element, Floor};
use crate::output::label;
use crate::output::mirror::Mirror;
use crate::output::style::{ACCENT, FAINT, paint, wrap};
use crate::output::wording::method_title;

const SECTION: [Column; 10] = [
    ("M", "design_moment"),
    ("d", "d"),
    ("As req", "as_required"),
    ("As min", "as_min"),
    ("bars", "bars"),
    ("at", "spacing"),
    ("util", "utilization"),
    ("column strips", "column_strip.bars"),
    ("V", "design_shear"),
    ("V cap", "shear_capacity"),
];

/// All that is printed of a member but its name, and so what makes two alike.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Body {
    facts: Vec<String>,
    /// Each section's path, and its cells.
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
    /// `sections` has each one's path and a few words on its bars.
    fn new(name: String, results: &Reading, facts: Vec<Option<String>>, sections: Vec<(String, String)>) -> Self {
        let row = |(path, words): (String, String)| {
            // Spaced bars are written with their spacing, and a frame's strips have rows of their own.
            let is_said = |field: &str| match field {
                "spacing" => !(path.ends_with("strip") && results.has(&format!("{path}.count"))),
                "column_strip.bars" => !results.has(&format!("{path}.bars")),
                _ => false,
            };
            let cells = SECTION.iter().map(|(_, field)| {
                if is_said(field) { Cell::plain(String::new()) } else { results.cell(&format!("{path}.{field}")) }
            });
            let cells = std::iter::once(Cell::plain(words)).chain(cells).collect();
            (path, cells)
        };
        let matters = |(path, _): &(String, String)| {
            results.has(&format!("{path}.bar"))
                || results.has(&format!("{path}.design_shear"))
                || results.figure(&format!("{path}.design_moment")).is_some_and(|moment| moment != 0.0)
        };
        let rows = sections.into_iter().filter(matters).map(row).collect();
        let ratio = results.figure("utilization").map(marked).unwrap_or_default();
        let governs =
            results.text("governs").map(|check| format!("governs: {check}, utilization {ratio}")).unwrap_or_default();
        Self {
            name,
            governs,
            body: Body {
                facts: facts.into_iter().flatten().collect(),
                rows,
                notes: deflection(results).into_iter().collect(),
                utilization: ratio,
            },
        }
    }
}

impl Body {
    fn mirrored(&self, mirror: Mirror) -> Self {
        let row = |(path, own): &(String, Vec<Cell>)| {
            let image = mirror.image(path).concat();
            (path.clone(), self.rows.iter().find(|(other, _)| *other == image).map_or(own, |(_, cells)| cells).clone())
        };
        let (facts, notes, utilization) = (self.facts.clone(), self.notes.clone(), self.utilization.clone());
        Self { facts, rows: self.rows.iter().map(row).collect(), notes, utilization }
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
    let titles: Vec<&str> = ["", ""].into_iter().chain(SECTION.map(|(title, _)| title)).collect();
    let row = |(path, cells): &(String, Vec<Cell>)| {
        std::iter::once(Cell::plain(path.clone())).chain(cells.iter().cloned()).collect()
    };
    let table = tabulate(&titles, &body.rows.iter().map(row).collect::<Vec<_>>(), "    ");
    let notes = body.notes.iter().map(String::as_str).chain([governs]).filter(|note| !note.is_empty());
    let notes: String = notes.map(|note| wrap("    ", note.split(' '), " ", COLUMNS)).collect();
    format!("{}{table}{notes}\n", wrap("    ", &body.facts, ", ", COLUMNS))
}

fn deflection(results: &Reading) -> Option<String> {
    let [live, live_limit, later, limit] =
        ["live", "live_limit", "after_attachment", "limit"].map(|field| results.text(&format!("deflection.{field}")));
    Some(format!(
        "deflection: live {} (limit {}), long-term and live {} (limit {})",
        live?, live_limit?, later?, limit?
    ))
}

fn method(results: &Reading) -> Option<String> {
    let word = results.text("method")?;
    let title = method_title(&word);
    Some(format!("by {title}{}", results.text("case").map(|case| format!(", case {case}")).unwrap_or_default()))
}

fn named(results: &Reading, word: &str, path: &str) -> Option<String> {
    Some(format!("{word} {}", results.text(path)?))
}

pub fn panels(floor: &Floor, has_frames: bool, panels: impl Iterator<Item = (Element, Reading)>) -> String {
    let mut reasons: Vec<String> = Vec::new();
    let member = |(element, results): (Element, Reading)| {
        let reason = method(&results)
            .zip(results.why("method"))
            .map(|(method, why)| format!("{}: {why}", method.split(',').next().unwrap_or_default()));
        reasons.extend(reason.filter(|reason| reasons.len() < 8 && !reasons.contains(reason)));
        panel(label(floor, element), &results, has_frames)
    };
    let text = grouped(panels.map(member));
    let reasons = reasons.iter().map(|reason| wrap("  ", format!("Analyzed {reason}.").split(' '), " ", COLUMNS));
    reasons.collect::<String>() + "\n" + &text
}

fn panel(name: String, results: &Reading, has_frames: bool) -> Member {
    let least = results.text("min_thickness").map(|least| format!(" (minimum {least})")).unwrap_or_default();
    let facts = vec![
        results.text("kind").zip(method(results)).map(|(kind, method)| format!("{kind} {method}")),
        results.text("x.span").zip(results.text("y.span")).map(|(x, y)| format!("{x} x {y}")),
        results.text("thickness").map(|thickness| format!("{thickness} thick{least}")),
        named(results, "dead", "dead"),
        named(results, "live", "live"),
        named(results, "wu", "wu"),
    ];
    let is_cantilever = results.text("kind").is_some_and(|kind| kind == "cantilever");
    let mid = ["x", "y"].map(|axis| {
        let is_bent = results.figure(&format!("{axis}.design_moment")).is_some_and(|moment| moment != 0.0);
        (axis.to_owned(), if is_bent { "bottom" } else { "shrinkage" }.to_owned())
    });
    let edges = ["west", "east", "south", "north"].map(|side| {
        let is_continuous = results.text(&format!("{side}.continuous")).is_some_and(|is| is == "true");
        (side.to_owned(), if is_continuous && !is_cantilever { "top, continuous" } else { "top" }.to_owned())
    });
    let corner = results.text("corner.length").map(|length| ("corner".to_owned(), format!("both, for {length}")));
    // The bars of a floor on columns are counted strip by strip, under its frames.
    let is_framed = has_frames && results.text("kind").is_some_and(|kind| kind == "two-way") && !results.has("case");
    Member::new(name, results, facts, mid.into_iter().chain(edges).filter(|_| !is_framed).chain(corner).collect())
}

const STATIONS: [(&str, &str); 3] = [("start", "top"), ("mid", "bottom"), ("end", "top")];

pub fn spans(floor: &Floor, spans: impl Iterator<Item = (Element, Reading)>) -> String {
    let member = |(element, results): (Element, Reading)| {
        let facts = vec![
            named(&results, "span", "span"),
            named(&results, "column strip", "mid.column_strip.width"),
            named(&results, "middle strip", "mid.middle_strip.width"),
            named(&results, "Mo", "mo"),
            method(&results),
        ];
        let strips = |(station, face): (&str, &str)| {
            ["column_strip", "middle_strip"].map(|strip| (format!("{station}.{strip}"), face.to_owned()))
        };
        let shear = ["start", "end"].map(|end| (end.to_owned(), "whole frame".to_owned()));
        Member::new(
            label(floor, element),
            &results,
            facts,
            STATIONS.into_iter().flat_map(strips).chain(shear).collect(),
        )
    };
    grouped(spans.map(member))
}
