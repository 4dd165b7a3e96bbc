//! What a member comes to: its facts, the table of its sections and its moment diagrams.

use maud::{Markup, html};

use super::diagram::diagrams;
use super::member::{Member, Part, place_words};
use super::text::{formula, names, numbers, ratio};
use crate::output::wording::{sentence, utilization};

/// A column of a table: its title, which is set as a formula unless it starts with a space, and the path of its result.
pub type Column = (&'static str, &'static str);

const BENDING: [Column; 9] = [
    (" Analysis", "moment"),
    (" Design", "design_moment"),
    ("d", "d"),
    ("As,req", "as_required"),
    ("As,min", "as_min"),
    (" Bars", "bars"),
    ("As", "as_provided"),
    (" Capacity", "capacity"),
    ("U", "utilization"),
];
const FACTS: [Column; 14] = [
    ("ℓx", "x.span"),
    ("ℓy", "y.span"),
    ("ℓ", "span"),
    ("ℓn", "clear_span"),
    ("h", "thickness"),
    ("h,min", "min_thickness"),
    ("h,min", "min_depth"),
    ("αf", "alpha"),
    ("D", "dead"),
    ("L", "live"),
    ("wu", "wu"),
    ("wu", "load"),
    ("Mo", "mo"),
    ("ℓc", "corner.length"),
];

/// A table with a row for each part. Columns that no row has are left out.
pub fn table(first: &str, columns: &[Column], rows: &[(Markup, Part)]) -> Markup {
    let unit = |path: &str| rows.iter().find_map(|(_, part)| part.cell(path)).map(|(_, unit)| unit);
    let is_void =
        |path: &str| matches!(path, "roof" | "snow") && rows.iter().all(|(_, part)| part.figure(path) == Some(0.0));
    let columns: Vec<_> = columns
        .iter()
        .filter_map(|(title, path)| Some((*title, *path, unit(path).filter(|_| !is_void(path))?)))
        .collect();
    html! {
        @if !rows.is_empty() {
            table.figures {
                thead { tr {
                    th { (first) }
                    @for (title, _, unit) in &columns {
                        th { @if let Some(words) = title.strip_prefix(' ') { (words) } @else { (formula(title)) } small { (unit) } }
                    }
                } }
                @for (head, part) in rows {
                    tr { th { (head) } @for (_, path, _) in &columns { td { (cell(*part, path)) } } }
                }
            }
        }
    }
}

fn cell(part: Part, path: &str) -> Markup {
    match (part.figure(path), part.cell(path)) {
        (Some(used), _) if path.ends_with("utilization") => ratio(used),
        (_, Some((bars, _))) if path == "bars" && part.at("bar").is_none() => {
            html! { strong.bad { (bars) " will do" } }
        }
        (_, Some((bars, _))) if path.ends_with("bars") => html! { b { (bars) } },
        (_, Some((text, _))) => html! { (numbers(&text)) },
        (_, None) => html! { "–" },
    }
}

/// `Panel B2`, with its utilization and a mark if it fails.
pub fn title(noun: &str, member: &Member) -> Markup {
    html! {
        (noun) " " (member.name())
        span.use {
            @if let Some(used) = member.part().figure("utilization") { "U = " (utilization(used)) }
            @if member.fails { " " strong.flag { "FAILS" } }
        }
    }
}

pub fn card(member: &Member) -> Markup {
    let part = member.part();
    let row = |(path, section): (String, Part<'_>)| {
        let face = match section.figure("design_moment") {
            _ if path == "corner" => "both faces",
            Some(moment) if moment > 0.0 => "bottom",
            Some(0.0) if matches!(&path[..1], "x" | "y") => "shrinkage",
            _ if path.starts_with("mid") => "bottom",
            _ => "top",
        };
        html! { (place_words(&path)) " " small { (face) } }
    };
    let rows: Vec<_> = part.sections().into_iter().map(|section| (row(section.clone()), section.1)).collect();
    let is_reconciled = rows.iter().any(|(_, section)| section.text("moment") != section.text("design_moment"));
    let alone = [&[(" Moment", "design_moment")], &BENDING[2..]].concat();
    html! {
        p.twins { @for (way, twins) in member.twins() {
            "Also" @if !way.is_empty() { ", " (way) } ": " b { (names(twins, 200)) } ". "
        } }
        @if !rows.is_empty() { (facts(part)) }
        @if member.is_framed { p { "Its bars are those of the design frames that cross it." } } @else {
            (table("Section", if is_reconciled { &BENDING } else { &alone }, &rows))
            (diagrams(part))
            @if member.hogs { p { "It can hog within the span too, which the sketch does not show, so top bars run through." } }
        }
        (checks(part))
    }
}

fn facts(part: Part) -> Markup {
    let known = FACTS.iter().filter_map(|(symbol, path)| Some((*symbol, part.text(path)?)));
    let what = part.text("kind").or(part.text("size")).map_or("Analyzed".to_owned(), |what| sentence(&what) + ",");
    html! {
        p.facts {
            @if let Some(method) = part.method() {
                (what) " by " (method) @if let Some(case) = part.text("case") { ", case " (case) } ". "
            }
            @for (symbol, value) in known {
                span { @if symbol == "ℓc" { "corner bars run " } @else { (formula(symbol)) " = " } (numbers(&value)) } " "
            }
        }
    }
}

/// `Flexure: west edge.`, from `flexure at B2.west`.
fn governing(check: &str) -> String {
    let (name, place) = check.rsplit_once(" at ").unwrap_or((check, ""));
    let place = place.split_once('.').map(|(_, path)| format!(": {}", place_words(path).to_lowercase()));
    format!("{}{}.", sentence(name), place.unwrap_or_default())
}

/// Shear and deflection in a line each, and the check that governs.
fn checks(part: Part) -> Markup {
    let ends = part.having("design_shear");
    let deflection =
        ["live", "live_limit", "after_attachment", "limit"].map(|field| part.text(&format!("deflection.{field}")));
    html! {
        dl.checks {
            @if !ends.is_empty() {
                dt { "Shear" }
                dd { @for (path, end) in &ends { span {
                    (place_words(path)) " " (end.cell("design_shear").unwrap_or_default().0)
                    " of " (numbers(&end.text("shear_capacity").unwrap_or_default()))
                    @if let Some(used) = end.shear_ratio() { " (" (ratio(used)) ")" }
                    @if let Some(bars) = end.text("stirrups.bars") { ", stirrups " b { (bars) } } "."
                } " " } }
            }
            @if let [Some(live), Some(live_limit), Some(later), Some(limit)] = deflection {
                dt { "Deflection" }
                dd {
                    "Live " (live) " (limit " (live_limit) "); long-term and live " (later) " (limit " (limit) ")"
                    @if part.text("deflection.binding").as_deref() == Some("false") { "; accepted by its thickness" } "."
                }
            }
            @if let Some(check) = part.text("governs") { dt { "Governs" } dd { (governing(&check)) } }
        }
    }
}
