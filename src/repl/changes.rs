//! Says what a statement did to the design.

use std::collections::HashMap;

use super::session::Designed;
use crate::diagnostic::{Kind, Severity, counted, listed};
use crate::eval::{self, Status};
use crate::model::{Element, Floor};
use crate::output::leaves;
use crate::output::style::{BAD, FAINT, GOOD, paint, table, tame};
use crate::results::{Design, Value};

/// Changes of bars and cases that are listed; the rest are counted.
const LISTED: usize = 8;
/// Elements that are compared. A floor with more is summed up by its totals alone.
const COMPARED: usize = 5_000;
const TOTALS: [&str; 5] = ["thickness", "concrete", "steel", "cost", "utilization"];

fn show(value: &Value, floor: &Floor) -> String {
    eval::Value::of_result("", value).map(|value| value.show(floor.units, 4)).unwrap_or_default()
}

fn totals(floor: &Floor, design: &Design) -> [Option<String>; 5] {
    let results = design.results(floor, Element::Floor).ok();
    TOTALS.map(|name| Some(show(results.as_ref()?.at(name)?, floor)))
}

/// What the site would build, and how each panel was analyzed, by the names of the results.
fn decisions(floor: &Floor, design: &Design) -> Vec<(String, String)> {
    let (elements, mut found) = (design.elements(floor), Vec::new());
    for element in elements.iter().filter(|element| **element != Element::Floor && elements.len() <= COMPARED) {
        let Ok(results) = design.results(floor, *element) else { continue };
        leaves(&results, &mut |path, value| {
            let section = path.strip_suffix(".bars").or(["case", "method"].contains(&path).then_some(path));
            found.extend(section.map(|section| (format!("{}.{section}", floor.name(*element)), show(value, floor))));
        });
    }
    found
}

/// The floor in one line, or what it still lacks.
pub fn standing(now: &Designed) -> String {
    let diagnostics = &now.evaluation.diagnostics;
    let status = now.evaluation.status();
    let Some((floor, design)) = now.floor().and_then(|floor| floor.designed()).filter(|_| status != Status::Invalid)
    else {
        let wants = diagnostics.iter().filter(|found| now.is_unfinished(found)).map(|found| match found.kind {
            Kind::NoSupport => "supports",
            _ => found.message.split('`').nth(1).unwrap_or("code"),
        });
        let mut wants: Vec<&str> = if now.draft.text.trim().is_empty() {
            vec!["code", "concrete", "steel", "grid x", "grid y"]
        } else {
            wants.collect()
        };
        wants.dedup();
        let words = if wants.is_empty() {
            "no results; `:check` says why".to_owned()
        } else {
            format!("the floor still needs {}", listed(wants, "and"))
        };
        return format!("{}\n", paint(FAINT, words));
    };
    let [thickness, .., utilization] = totals(floor, design).map(Option::unwrap_or_default);
    let errors = diagnostics.iter().filter(|found| found.severity == Severity::Error).count();
    let verdict = if errors == 0 {
        paint(GOOD, "passes")
    } else {
        paint(BAD, format_args!("fails, with {}", counted(errors, "error")))
    };
    let name = now.draft.floor.as_ref().map(|name| format!("{}: ", tame(name))).unwrap_or_default();
    format!(
        "{name}{}, {thickness} thick, utilization {utilization}: {verdict}\n",
        counted(floor.layout.panels.len(), "panel")
    )
}

/// The totals that moved, the first few bars and cases that did, and how the floor now stands.
pub fn between(before: &Designed, now: &Designed) -> String {
    let [Some(old), Some(new)] =
        [before, now].map(|state| state.floor().filter(|floor| floor.status() != Status::Invalid)?.designed())
    else {
        return standing(now);
    };
    let row = |name: &str, old: &str, new: &str| vec![name.to_owned(), old.to_owned(), "→".to_owned(), new.to_owned()];
    let pairs = TOTALS
        .iter()
        .zip(totals(old.0, old.1).into_iter().zip(totals(new.0, new.1)))
        .filter(|(_, (old, new))| old != new);
    let mut rows: Vec<_> = pairs
        .map(|(name, (old, new))| {
            row(&format!("floor.{name}"), old.as_deref().unwrap_or("none"), new.as_deref().unwrap_or("none"))
        })
        .collect();
    let known: HashMap<String, String> = decisions(old.0, old.1).into_iter().collect();
    let mut changed: Vec<_> = decisions(new.0, new.1)
        .iter()
        .filter_map(|(name, new)| Some(row(name, known.get(name).filter(|old| *old != new)?, new)))
        .collect();
    // Cases come first, then the main bars, then those of column strips.
    changed.sort_by_key(|row| {
        (!row[0].ends_with("case") && !row[0].ends_with("method"), row[0].ends_with("column_strip"))
    });
    let more = changed.len().saturating_sub(LISTED);
    rows.extend(changed.into_iter().take(LISTED));
    let note = match (rows.is_empty(), more) {
        (true, _) => "no change in thickness, bars or utilization".to_owned(),
        (_, 0) => String::new(),
        _ => format!("and {}; `:design` prints the sheet", counted(more, "more change")),
    };
    let note = if note.is_empty() { note } else { format!("  {}\n", paint(FAINT, note)) };
    table(&rows, "  ", &[]) + &note + &standing(now)
}
