//! What a checker reads first: the verdict, what is wrong, what governs, and what the engineer has allowed.

use maud::{Markup, html};

use super::chapters::{Calculation, Kind};
use super::member::{Member, Part, place_words};
use super::text::{numbers, prose, ratio, theirs};
use crate::diagnostic::{Diagnostic, Severity, Sources, Span, counted};
use crate::eval::{Outcome, Status};
use crate::model::Element;
use crate::output::wording::{is_over, sentence, unresolved, utilization};
use crate::units::Measure;

/// The element and section where one kind of check is nearest to its limit.
struct Governing {
    check: String,
    place: String,
    demand: String,
    capacity: String,
    used: f64,
    /// Why being over 1 is no failure.
    remark: Option<&'static str>,
}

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
        table.figures.governing {
            thead { tr { th { "Check" } th { "Where" } th { "Demand" } th { "Capacity or limit" } th { "Utilization" } } }
            @for row in members.iter().flat_map(|(kind, members)| governing(*kind, members)) {
                tr {
                    th { (row.check) } td { (row.place) } td { (numbers(&row.demand)) } td { (numbers(&row.capacity)) }
                    td { @match row.remark.filter(|_| is_over(row.used)) {
                        Some(remark) => { (utilization(row.used)) small { (remark) } }
                        None => (ratio(row.used)),
                    } }
                }
            }
        }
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

/// One member's checks, each with its name.
fn checks(member: &Member) -> Vec<(&'static str, Governing)> {
    let (part, mut checks) = (member.part(), Vec::new());
    let mut add = |check, path: &str, at: Part, [demand, capacity]: [&str; 2], remark| {
        let Some((load, limit)) = at.figure(demand).zip(at.figure(capacity)).filter(|(_, limit)| *limit != 0.0) else {
            return;
        };
        let place = [member.name(), &place_words(path).to_lowercase()].join(", ").trim_end_matches(", ").to_owned();
        let [demand, capacity] = [demand, capacity].map(|field| at.text(field).unwrap_or_default());
        checks.push((
            check,
            Governing { check: String::new(), place, demand, capacity, used: (load / limit).abs(), remark },
        ));
    };
    for (path, section) in part.sections().into_iter().filter(|_| !member.is_framed) {
        add("bending", &path, section, ["design_moment", "capacity"], None);
    }
    for (path, end) in part.having("design_shear") {
        add("shear", &path, end, ["design_shear", "shear_capacity"], None);
    }
    for (_, section) in part.having("perimeter") {
        add("punching", "", section, ["stress", "capacity"], None);
    }
    for (path, steel) in part.having("extra_bars") {
        add("moment transfer", &path[path.len() - 1..], steel, ["as_required", "as_provided"], None);
    }
    let remark = (part.text("deflection.binding").as_deref() == Some("false")).then_some("accepted by its thickness");
    add("deflection", "live load", part, ["deflection.live", "deflection.live_limit"], remark);
    add("deflection", "long-term and live", part, ["deflection.after_attachment", "deflection.limit"], remark);
    let remark = (!member.fails).then_some("allowed, or shown by deflection");
    add("thickness", "", part, ["min_thickness", "thickness"], remark);
    checks
}

fn governing(kind: Kind, members: &[Member]) -> Vec<Governing> {
    let mut worst: Vec<(&str, Governing)> = Vec::new();
    for (name, mut check) in members.iter().flat_map(checks) {
        check.check = format!("{} {name}", if kind == Kind::Span { "Frame" } else { kind.noun() });
        // A check that fails comes before one that is merely over its limit.
        let rank = |check: &Governing| (check.remark.is_none() && is_over(check.used), check.used);
        match worst.iter_mut().find(|(known, _)| *known == name) {
            Some((_, known)) if rank(&check) > (rank(known).0, known.used * (1.0 + 1e-9)) => *known = check,
            Some(_) => {}
            None => worst.push((name, check)),
        }
    }
    worst.into_iter().map(|(_, check)| check).collect()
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
