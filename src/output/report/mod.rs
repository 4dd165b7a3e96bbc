//! The calculation report: one HTML file that needs no script and no network, and prints on A4 or Letter.

mod basis;
mod card;
mod chapters;
mod diagram;
mod governing;
mod member;
mod part;
mod steps;
mod summary;
mod supports;
mod table;
mod text;
mod working;

use maud::{DOCTYPE, Markup, PreEscaped, html};

pub use chapters::Calculation;
use chapters::Kind;
use text::theirs;

use super::{contour, drawing};
use crate::diagnostic::{FileId, Sources};
use crate::eval::Outcome;

const STYLE: &str = include_str!("report.css");
/// The width on paper of a plan without its grid bubbles, and the least of a bay, in millimetres.
const PLAN: [f64; 2] = [138.0, 17.0];

struct Chapter {
    number: String,
    title: &'static str,
    body: Markup,
}

/// The report on these floors. `is_full` works every section of every different member, and not only those that govern.
pub fn report(sources: &Sources, floors: &[Outcome], is_full: bool) -> String {
    let file = sources.title();
    let title = floors.first().and_then(|floor| floor.input.project.name.as_deref()).unwrap_or(&file);
    let prefix = |floor: usize| if floors.len() > 1 { format!("{}.", floor + 1) } else { String::new() };
    let parts: Vec<_> = floors
        .iter()
        .enumerate()
        .map(|(place, floor)| (floor, chapters(sources, floor, &prefix(place), is_full)))
        .collect();
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:";
                meta name="viewport" content="width=device-width, initial-scale=1";
                link rel="icon" href="data:,";
                title { (super::style::tame(title)) ": calculations" }
                style { (PreEscaped(STYLE)) (PreEscaped(footer(title))) }
            }
            body {
                (title_block(sources, floors, title))
                @for floor in floors { (summary::verdict(floor)) }
                nav aria-label="Contents" {
                    @for (floor, chapters) in &parts { p {
                        @if let Some(name) = floor.name() { b { (theirs(name)) } " " }
                        @for chapter in chapters { a href={ "#part-" (chapter.number) } { (chapter.number) " " (chapter.title) } " " }
                        @if parts.len() == 1 { a href="#input" { "Input" } }
                    } }
                }
                @for (floor, chapters) in &parts {
                    div.floor {
                        @if let Some(name) = floor.name() { h2 { (theirs(name)) } @if parts.len() > 1 { (summary::verdict(floor)) } }
                        @for chapter in chapters {
                            section #{ "part-" (chapter.number) } { h3 { (chapter.number) " " (chapter.title) } (chapter.body) }
                        }
                    }
                }
                section #input { h3 { "Input" } (basis::listing(sources)) }
            }
        }
    };
    page.into_string() + "\n"
}

/// The running footer. Each character of the title is written as its number, so none can end the string or the style.
fn footer(title: &str) -> String {
    let escaped: String =
        super::style::tame(title).chars().take(80).map(|letter| format!("\\{:06x}", u32::from(letter))).collect();
    format!("@page {{ @bottom-left {{ content: \"{escaped}\" }} }}")
}

fn title_block(sources: &Sources, floors: &[Outcome], title: &str) -> Markup {
    let project = floors.first().map(|floor| &floor.input.project);
    let mut codes: Vec<&str> =
        floors.iter().filter_map(|floor| Some(floor.model.as_ref()?.code.edition.name())).collect();
    codes.sort_unstable();
    codes.dedup();
    let written = |text: Option<&String>| theirs(text.map_or("", String::as_str));
    html! {
        header {
            h1 { (theirs(title)) small { "Calculations for a reinforced concrete floor" } }
            dl {
                div { dt { "Job" } dd { (written(project.and_then(|project| project.job.as_ref()))) } }
                div { dt { "Engineer" } dd { (written(project.and_then(|project| project.engineer.as_ref()))) } }
                div { dt { "Checked by" } dd {} }
                div { dt { "Date" } dd {} }
                div { dt { "Code" } dd { (codes.join(", ")) } }
                div { dt { "Program" } dd { "slab " (env!("CARGO_PKG_VERSION")) } }
                div { dt { "Input" } dd { (theirs(&sources.title())) } }
                div { dt { "SHA-256 begins" } dd { code { (basis::hash(&sources[FileId::default()])[..12]) } } }
            }
        }
    }
}

fn chapters(sources: &Sources, outcome: &Outcome, prefix: &str, is_full: bool) -> Vec<Chapter> {
    let Some(mut calculation) = Calculation::of(outcome) else { return Vec::new() };
    let members = Kind::ALL.into_iter().map(|kind| (kind, calculation.members(kind)));
    let members: Vec<_> = members.filter(|(_, members)| !members.is_empty()).collect();
    // The basis lists the properties of the materials that the calculations use, so those are written first.
    let worked: Vec<_> =
        members.iter().map(|(kind, members)| (kind.chapter(), calculation.chapter(*kind, members, is_full))).collect();
    let scale = drawing::fitted_scale(calculation.floor, PLAN[0], PLAN[1]);
    let (floor, plate) = (calculation.floor, calculation.design.plate());
    let plan = html! {
        @if floor.layout.panels.len() > drawing::PANELS { p { "This floor has too many panels to be drawn." } }
        @else if let Some(plan) = drawing::framing(outcome, scale) { figure.plan { (drawing::inline(&plan, None)) } }
        @if let Some(plate) = plate {
            h4 { "The finite element solution" }
            p.lead { "The mesh has " (plate.nodes()) " nodes. Sagging, and deflection downward, are positive." }
            div.maps { @for map in contour::maps(floor, plate) { figure { (PreEscaped(map.svg(floor))) } } }
        }
    };
    let first = [
        ("Summary", summary::summary(sources, outcome, &calculation, &members)),
        ("Basis of design", basis::basis(outcome, &calculation)),
        ("Plan", plan),
    ];
    let chapter = |((title, body), number)| Chapter { number: format!("{prefix}{number}"), title, body };
    first.into_iter().chain(worked).zip(1..).map(chapter).collect()
}
