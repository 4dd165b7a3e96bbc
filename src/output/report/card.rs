//! What a member comes to: its facts, the table of its sections and its moment diagrams.

use maud::{Markup, html};

use super::diagram::diagrams;
use super::member::{Member, location_words};
use super::table::{Row, table};
use super::text::{formula, names, numbers, ratio};
use crate::design::{Check, Deflection, Section};
use crate::output::entry::Entry;
use crate::output::wording::{method_title, quantity, sentence, special_steel, utilization};
use crate::results::{Details, Figure, Layer, Location, SectionAt, ShearAt, Summary};
use crate::units::{Length, Measure, System};

/// `Panel B2`, with its utilization and a mark if it fails.
pub fn title(noun: &str, member: &Member) -> Markup {
    html! {
        (noun) " " (member.name())
        span.use {
            @if let Some(used) = member.summary.utilization() { "U = " (utilization(used)) }
            @if member.fails { " " strong.flag { "FAILS" } }
        }
    }
}

pub fn card(member: &Member) -> Markup {
    let Member { summary, units, .. } = member;
    let sections: Vec<SectionAt> = summary.sections.iter().copied().filter(SectionAt::is_needed).collect();
    html! {
        p.twins { @for (way, twins) in member.twins() {
            "Also" @if !way.is_empty() { ", " (way) } ": " b { (names(twins, 200)) } ". "
        } }
        @if !sections.is_empty() { (facts(summary, *units)) }
        @if summary.is_framed() { p { "Its bars are those of the design frames that cross it." } } @else {
            (bending(&sections, *units))
            (diagrams(summary, *units))
            @if summary.hogs_throughout {
                p { "It can hog within the span too, which the sketch does not show, so top bars run through." }
            }
        }
        (checks(summary, *units))
    }
}

/// The bars that the design frames put in a panel. The report lists them under the frames instead.
pub fn bars_of_frames(member: &Member) -> Markup {
    let sections: Vec<SectionAt> = member.summary.sections.iter().copied().filter(SectionAt::is_needed).collect();
    html! { @if member.summary.is_framed() { (bending(&sections, member.units)) } }
}

fn bending(sections: &[SectionAt], units: System) -> Markup {
    let shows_both_moments = sections.iter().any(|at| is_reconciled(at.section, units));
    let rows = sections.iter().map(|at| {
        let section = at.section;
        let design_moment = Entry::moment(section.design_moment, section.scale);
        let mut entries = match shows_both_moments {
            true => vec![(" Analysis", Entry::moment(section.moment, section.scale)), (" Design", design_moment)],
            false => vec![(" Moment", design_moment)],
        };
        entries.extend([
            ("d", Entry::size(section.d)),
            ("As,req", Entry::optional(section.as_required, |steel| Entry::steel(steel, section.scale))),
            ("As,min", Entry::steel(section.as_min, section.scale)),
            (" Bars", Entry::bars(section, units)),
            ("As", Entry::steel(section.as_provided, section.scale)),
            (" Capacity", Entry::moment(section.capacity, section.scale)),
            ("U", Entry::utilization(section.utilization)),
        ]);
        Row {
            head: html! { (sentence(&location_words(at.location))) " " small { (layer_words(at.layer())) } },
            entries,
        }
    });
    table("Section", &rows.collect::<Vec<_>>(), units)
}

/// Whether the moment designed for reads differently from the method's own.
fn is_reconciled(section: &Section, units: System) -> bool {
    let measure = section.scale.of(Measure::Moment);
    quantity(section.moment, measure, units) != quantity(section.design_moment, measure, units)
}

fn layer_words(layer: Layer) -> &'static str {
    match layer {
        Layer::Bottom => "bottom",
        Layer::Top => "top",
        Layer::Both => "both faces",
        Layer::Shrinkage => "shrinkage",
    }
}

fn facts(summary: &Summary, units: System) -> Markup {
    let what = match &summary.details {
        Details::Panel(panel) => sentence(panel.kind.word()) + ",",
        Details::Beam(beam) => units.section(beam.width, beam.depth) + ",",
        _ => "Analyzed".to_owned(),
    };
    html! {
        p.facts {
            @if let Some(method) = summary.method {
                (what) " by " (method_title(method.word))
                @if let Some(case) = method.case { ", case " (case.number(units)) } ". "
            }
            @for (symbol, figure) in figures(&summary.details) {
                @if let Some(figure) = figure { span { (formula(symbol)) " = " (numbers(&figure.text(units))) } " " }
            }
            @if let Some(length) = summary.panel().and_then(|panel| panel.corner_length) {
                span { "corner bars run " (numbers(&units.span(length))) } " "
            }
        }
    }
}

/// A member's spans, sizes and loads, each with its symbol.
fn figures(details: &Details) -> Vec<(&'static str, Option<Figure>)> {
    match details {
        Details::Panel(panel) => vec![
            ("ℓx", Some(span(panel.span.x))),
            ("ℓy", Some(span(panel.span.y))),
            ("h", Some(size(panel.thickness))),
            ("h,min", panel.min_thickness.map(size)),
            ("D", Some(Figure::new(panel.dead, Measure::AreaLoad))),
            ("L", Some(Figure::new(panel.live, Measure::AreaLoad))),
            ("wu", Some(Figure::new(panel.wu, Measure::AreaLoad))),
        ],
        Details::Beam(beam) => vec![
            ("ℓ", Some(span(beam.span))),
            ("ℓn", Some(span(beam.clear_span))),
            ("h,min", beam.min_depth.map(size)),
            ("αf", Some(Figure::new(beam.alpha, Measure::Number))),
            ("wu", Some(Figure::new(beam.load, Measure::LineLoad))),
        ],
        Details::Span(frame) => vec![
            ("ℓ", Some(span(frame.span))),
            ("ℓn", Some(span(frame.clear_span))),
            ("Mo", Some(Figure::new(frame.mo, Measure::Moment))),
        ],
        Details::Floor { .. } | Details::Support(_) => Vec::new(),
    }
}

fn span(length: Length) -> Figure {
    Figure::new(length, Measure::Span)
}

fn size(length: Length) -> Figure {
    Figure::new(length, Measure::Size)
}

/// Shear and deflection in a line each, and the check that governs.
fn checks(summary: &Summary, units: System) -> Markup {
    html! {
        dl.checks {
            @if !summary.shears.is_empty() {
                dt { "Shear" }
                dd { @for at in &summary.shears { span { (shear(summary, at, units)) } " " } }
            }
            @if let Details::Beam(beam) = &summary.details {
                @for (title, words) in special_steel(beam, units) { dt { (title) } dd { (numbers(&words)) } }
            }
            @if let Some(own) = summary.deflection { dt { "Deflection" } dd { (deflection(own, units)) } }
            @if let Some(check) = &summary.governs { dt { "Governs" } dd { (governing(check)) } }
        }
    }
}

fn shear(summary: &Summary, ShearAt { location, check }: &ShearAt, units: System) -> Markup {
    let measure = check.scale.of(Measure::Force);
    let stirrups = match (&summary.details, location) {
        (Details::Beam(beam), Location::Along(position)) => position.end().map(|end| beam.stirrups[end]),
        _ => None,
    };
    html! {
        (sentence(&location_words(*location))) " " (Figure::new(check.design_shear, measure).number(units))
        " of " (numbers(&quantity(check.capacity, measure, units)))
        @if check.capacity.get() > 0.0 { " (" (ratio(check.utilization.get())) ")" }
        @if let Some(stirrups) = stirrups { ", stirrups " b { (stirrups.text(units)) } }
        "."
    }
}

fn deflection(deflection: &Deflection, units: System) -> Markup {
    let [live, live_limit, later, limit] =
        [deflection.live, deflection.live_limit, deflection.after_attachment, deflection.limit]
            .map(|length| size(length).text(units));
    html! {
        "Live " (live) " (limit " (live_limit) "); long-term and live " (later) " (limit " (limit) ")"
        @if !deflection.is_binding { "; accepted by its thickness" } "."
    }
}

/// `Flexure: west edge.`
fn governing(check: &Check) -> String {
    let location = check.place.map(|place| format!(": {}", location_words(place.into())));
    format!("{}{}.", sentence(check.kind.name()), location.unwrap_or_default())
}
