//! What a checker reads first: the verdict, what is wrong, what governs, and what the engineer has allowed.

use maud::{Markup, html};

use super::chapters::{Calculation, Kind};
use super::governing;
use super::member::Member;
use super::part::Part;
use super::text::{numbers, prose, theirs};
use crate::diagnostic::{Diagnostic, Severity, Sources, Span, counted};
use crate::eval::{Outcome, Status};
use crate::model::Element;
use crate::output::wording::{sentence, unresolved};
use crate::units::Measure;

fn place(sources: &Sources, span: Span) -> Markup {
    let source = &sources[span.file];
    html! { (theirs(&source.file_name())) ", line " (source.position(span.start).0) }
}

/// Whether a floor passes, in a box.
pub fn verdict(outcome: &Outcome) -> Markup {
    let count = |severity| outcome.diagnostics.iter().filter(|found| found.severity == severity).count();
    let (passes, allowed) = (outcome.status() == Status::Passes, outcome.accepted.iter().sum::<usize>());
    html! {
        p.banner.failing[!passes] {
            @if let Some(name) = outcome.name() { (theirs(name)) ": " }
            @if passes { strong { "The design passes." } } @else {
                strong { "THE DESIGN FAILS: " (counted(count(Severity::Error), "error")) "." } " It must not be built."
            }
            @if count(Severity::Warning) > 0 { " " (counted(count(Severity::Warning), "warning")) " to read." }
            @if allowed > 0 { " " (counted(allowed, "finding")) " allowed by the engineer." }
            @if let Some(words) = outcome.designed().and_then(|(floor, design)| unresolved(floor, design)) { " " (prose(&words)) "." }
        }
    }
}

fn finding(sources: &Sources, found: &Diagnostic) -> Markup {
    html! {
        li class=(found.severity.name()) {
            b { (sentence(found.severity.name())) } " " code { (found.kind.code()) } " " (prose(&sentence(&found.message))) "."
            small {
                @for words in found.label.iter().chain(&found.help) { (prose(&sentence(words))) @if !words.ends_with('?') { "." } " " }
                "(" (place(sources, found.span)) ")"
            }
        }
    }
}

pub fn summary(
    sources: &Sources,
    outcome: &Outcome,
    calculation: &Calculation,
    members: &[(Kind, Vec<Member>)],
) -> Markup {
    let mut findings: Vec<&Diagnostic> = outcome.diagnostics.iter().collect();
    findings.sort_by_key(|found| found.severity);
    html! {
        @if !findings.is_empty() { h4 { "Findings" } ul.findings { @for found in findings { (finding(sources, found)) } } }
        @if !outcome.input.allows.is_empty() {
            h4 { "Allowed by the engineer" }
            ul.findings { @for (allow, accepted) in outcome.input.allows.iter().zip(&outcome.accepted) {
                li.warning {
                    code { (allow.kind.code()) } @if let Some(on) = &allow.on { " on " (theirs(on)) } ": " q { (theirs(&allow.reason)) }
                    small { "It accepts " (counted(*accepted, "finding")) ". (" (place(sources, allow.span)) ")" }
                }
            } }
        }
        h4 { "Governing checks" }
        (governing::table(members))
        (quantities(calculation))
        @if !outcome.assertions.is_empty() {
            h4 { "Asserts" }
            table.plain { @for assertion in &outcome.assertions { tr {
                td { code { (theirs(sources.text(assertion.span))) } }
                td { (theirs(&assertion.actual)) }
                td { @if assertion.holds == Some(true) { "holds" } @else { strong.bad { "FAILS" } } }
            } } }
        }
    }
}

fn quantities(calculation: &Calculation) -> Markup {
    let (floor, design) = (calculation.floor, calculation.design);
    let Ok(results) = design.results(floor, Element::Floor) else { return html! {} };
    let part = Part { results: &results, units: floor.units };
    let mut thickness: Vec<f64> = design.thickness.iter().map(|thickness| thickness.get()).collect();
    thickness.sort_by(f64::total_cmp);
    let mut thickness: Vec<String> = thickness.into_iter().map(|size| Measure::Size.show(size, floor.units)).collect();
    thickness.dedup();
    let steel = part.text("steel").zip(part.text("steel_per_area")).map(|(mass, rate)| format!("{mass} ({rate})"));
    let cost = part.text("cost").zip(part.text("currency"));
    let rows = [
        ("Slab thickness", Some(thickness.join(", "))),
        ("Area", part.text("area")),
        ("Concrete", part.text("concrete")),
        ("Steel", steel),
        ("Formwork", part.text("formwork")),
        ("Dead load", part.text("dead")),
        ("Live load", part.text("live")),
    ];
    html! {
        h4 { "Quantities" }
        dl.pairs {
            @for (title, value) in rows { @if let Some(value) = value { div { dt { (title) } dd { (numbers(&value)) } } } }
            @if let Some((cost, currency)) = cost { div { dt { "Cost" } dd { (numbers(&cost)) " " (theirs(&currency)) } } }
        }
    }
}
