//! The calculation sheet that `slab design` prints.

mod cells;
mod members;
mod plan;
mod reading;
mod rows;

use std::collections::BTreeSet;

use cells::marked;
pub use plan::plan;
use reading::{COLUMNS, Reading};

use super::style::{BAD, BOLD, DOUBTFUL, FAINT, GOOD, paint, table, tame, wrap};
use crate::diagnostic::{Severity, counted, listed};
use crate::eval::{DefaultUsed, Outcome};
use crate::model::{Axis, Element, Floor};
use crate::results::Design;
use crate::units::Measure;

/// The whole sheet of one floor; empty if it has no results.
pub fn render(outcome: &Outcome) -> String {
    let Some((floor, design)) = outcome.designed() else { return String::new() };
    let elements = design.elements(floor);
    let of = |is_wanted: fn(&Element) -> bool| {
        elements.iter().copied().filter(is_wanted).filter_map(|element| design.summary(floor, element))
    };
    let noted = |tables: String| match tables.is_empty() {
        true => tables,
        false => wrap("  ", super::wording::REACTIONS.split(' '), " ", COLUMNS) + &tables,
    };
    let parts = [
        ("Plan", plan(floor, design)),
        ("Panels", members::panels(floor, of(|element| matches!(element, Element::Panel(_))))),
        ("Design frames", members::spans(floor, of(|element| matches!(element, Element::Span(_))))),
        ("Beams", rows::beams(floor, of(|element| matches!(element, Element::Beam(_))))),
        ("Top bars that run through the span", hogging(floor, design)),
        ("Columns", noted(rows::supports(floor, of(|element| matches!(element, Element::Column(_)))))),
        ("Walls", noted(rows::supports(floor, of(|element| matches!(element, Element::Wall(_)))))),
        ("Defaults used", defaults(&outcome.input.defaults)),
        ("Allowed by the engineer", allows(outcome)),
        ("Summary", summary(outcome, floor, design)),
    ];
    let part = |(title, body): (&str, String)| {
        (!body.is_empty()).then(|| format!("{}\n{}\n\n", paint(BOLD, title), body.trim_end()))
    };
    heading(outcome, floor) + &parts.into_iter().filter_map(part).collect::<String>()
}

fn heading(outcome: &Outcome, floor: &Floor) -> String {
    let (project, units) = (&outcome.input.project, floor.units);
    let title: Vec<_> = project.name.as_deref().into_iter().chain(outcome.name()).map(tame).collect();
    let mut text = if title.is_empty() { String::new() } else { format!("{}\n", paint(BOLD, title.join(": "))) };
    let people = [("job", &project.job), ("engineer", &project.engineer)]
        .map(|(role, name)| Some(format!("{role} {}", tame(name.as_ref()?))));
    let basis = [
        floor.code.edition.name().to_owned(),
        format!("{} design", if floor.code.is_working_stress() { "working stress" } else { "strength" }),
        format!("f'c {}", units.stress(floor.concrete.fc)),
        format!("fy {}", units.stress(floor.steel.fy)),
        format!("concrete {}", units.show(floor.concrete.weight, Measure::UnitWeight)),
    ];
    text += &wrap("", basis.into_iter().chain(people.into_iter().flatten()), ", ", COLUMNS);
    text + &format!(
        "{}\n\n",
        paint(FAINT, "For gravity load only. Wind, earthquake and the design of columns and walls are not covered.")
    )
}

/// The members that hog inside their span, as over a placed column, which the tables of their ends would not show.
fn hogging(floor: &Floor, design: &Design) -> String {
    let Some(analysis) = design.members.as_ref().map(|members| &members.analysis) else { return String::new() };
    let strips = &analysis.strips;
    let panels = floor.layout.ids().flat_map(|panel| {
        let axes = Axis::BOTH.into_iter().filter(move |axis| strips[strips.middle(panel, *axis)].hogs_throughout);
        axes.map(move |axis| format!("{} along {}", floor.layout.panel_name(panel), axis.name()))
    });
    let spans = analysis.spans.iter().map(|span| Element::Span(span.stretch));
    let beams = analysis.beams.iter().map(|beam| Element::Beam(beam.stretch));
    let others = spans.chain(beams).filter(|element| strips.of(*element).any(|id| strips[id].hogs_throughout));
    let names: Vec<String> = panels.chain(others.map(|element| floor.name(element))).collect();
    if names.is_empty() { String::new() } else { wrap("  ", names, ", ", COLUMNS) }
}

fn defaults(used: &[DefaultUsed]) -> String {
    let line = |same: &[DefaultUsed]| {
        let setting =
            |used: &DefaultUsed| used.property.map_or(used.value.clone(), |name| format!("{name}: {}", used.value));
        wrap(&format!("  {:11}", same[0].statement.word()), same.iter().map(setting), ", ", COLUMNS)
    };
    used.chunk_by(|first, second| first.statement == second.statement).map(line).collect()
}

fn allows(outcome: &Outcome) -> String {
    let line = |(allow, accepted): (&crate::eval::Allow, &usize)| {
        let on = allow.on.as_ref().map(|on| format!(" on {}", tame(on))).unwrap_or_default();
        format!("  {}{on} ({}): {}\n", allow.kind.code(), counted(*accepted, "finding"), tame(&allow.reason))
    };
    outcome.input.allows.iter().zip(&outcome.accepted).map(line).collect()
}

fn summary(outcome: &Outcome, floor: &Floor, design: &Design) -> String {
    let Ok(results) = design.results(floor, Element::Floor) else { return String::new() };
    let all = Reading::new(results, floor.units);
    let area = Measure::PlanArea.label(floor.units);
    let currency = all.text("currency").map(|currency| format!(" {}", tame(&currency))).unwrap_or_default();
    let with_rate = |total: Option<String>, rate: Option<String>| {
        Some(format!("{}{}", total?, rate.map(|rate| format!(" ({rate})")).unwrap_or_default()))
    };
    let is_uniform = design.thickness.windows(2).all(|pair| pair[0].matches(pair[1]));
    let loads =
        ["dead", "live", "roof", "snow"].into_iter().filter(|kind| all.figure(kind).is_some_and(|load| load != 0.0));
    let loads: Vec<_> = loads.filter_map(|kind| Some(format!("{kind} {}", all.text(kind)?))).collect();
    let governs = design.summary(floor, Element::Floor).and_then(|summary| summary.governs.zip(summary.utilization()));
    let held = outcome.assertions.iter().filter(|assertion| assertion.holds == Some(true)).count();
    let rows = [
        (
            "thickness",
            all.text("thickness").map(|thickness| if is_uniform { thickness } else { format!("up to {thickness}") }),
        ),
        ("area", all.text("area")),
        ("service load", (!loads.is_empty()).then(|| loads.join(", "))),
        (
            "concrete",
            with_rate(all.text("concrete"), all.text("concrete_per_area").map(|mean| format!("a mean of {mean}"))),
        ),
        ("steel", with_rate(all.text("steel"), all.text("steel_per_area"))),
        ("formwork", all.text("formwork")),
        (
            "cost",
            with_rate(
                all.text("cost").map(|cost| cost + &currency),
                all.text("cost_per_area").map(|rate| format!("{rate} per {area}")),
            ),
        ),
        ("governs", governs.map(|(check, ratio)| format!("{}, utilization {}", check.describe(floor), marked(ratio)))),
        ("detailing", super::wording::unresolved(floor, design).map(|words| paint(DOUBTFUL, words))),
        ("asserts", (!outcome.assertions.is_empty()).then(|| format!("{held} of {} hold", outcome.assertions.len()))),
        ("verdict", Some(verdict(outcome))),
    ];
    table(
        &rows.into_iter().filter_map(|(name, value)| Some(vec![name.to_owned(), value?])).collect::<Vec<_>>(),
        "  ",
        &[],
    )
}

/// With the codes of the errors and warnings, since the messages go to another stream than the sheet.
fn verdict(outcome: &Outcome) -> String {
    let codes = |severity| {
        let found = outcome.diagnostics.iter().filter(|found| found.severity == severity);
        listed(found.map(|found| found.kind.code()).collect::<BTreeSet<_>>(), "and")
    };
    let (errors, warnings) = (codes(Severity::Error), codes(Severity::Warning));
    let verdict = if errors.is_empty() { paint(GOOD, "passes") } else { paint(BAD, format_args!("FAILS in {errors}")) };
    if warnings.is_empty() { verdict } else { format!("{verdict}, with warnings of {warnings}") }
}
