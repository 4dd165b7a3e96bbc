//! Steps of working as rows of a table: what it is, the equation, and the clause in the margin.

use maud::{Markup, html};

use super::text::{formula, numbers, prose};
use crate::output::wording::mentions;
use crate::working::Line;

/// A step, and the section that it is about if its title may not say.
pub struct Row {
    pub line: Line,
    pub place: Option<String>,
}

impl Row {
    /// A value that is simply stated, which needs no row of its own.
    fn is_given(&self) -> bool {
        let line = &self.line;
        line.formula.is_none() && line.clause.is_none() && line.notes.len() < 2 && self.place.is_none()
    }

    fn uses(&self, symbol: &str) -> bool {
        self.line.formula.as_ref().is_some_and(|formula| mentions(formula, symbol))
    }
}

/// The steps of `subject`. A given value is stated under the first step that uses it.
pub fn table(subject: &str, heading: &str, rows: &[Row], verdict: Option<Markup>) -> Markup {
    let (mut worked, mut waiting): (Vec<(&Row, Vec<&Row>)>, Vec<&Row>) = Default::default();
    for row in rows {
        if row.is_given() && !subject.is_empty() {
            waiting.push(row);
        } else {
            worked.push((row, waiting.extract_if(.., |given| row.uses(given.line.symbol)).collect()));
        }
    }
    html! {
        @if !rows.is_empty() || verdict.is_some() {
            @if !heading.is_empty() { h5 { (heading) } }
            table.steps {
                colgroup { col.what; col; col.clause; }
                @if !waiting.is_empty() {
                    tr { th { "Given" } td { (givens(subject, &waiting)) } td {} }
                }
                @for (row, given) in &worked { (step(subject, row, given)) }
                @if let Some(verdict) = verdict { tr.verdict { td colspan="3" { (verdict) } } }
            }
        }
    }
}

/// A step's title, with its element if that is another.
fn title(subject: &str, line: &Line) -> String {
    match line.subject.split_once('(') {
        _ if line.subject == subject => line.title.to_owned(),
        Some((kind, name)) => format!("{} ({kind} {name}", line.title),
        None => format!("{} ({})", line.title, line.subject),
    }
}

fn givens(subject: &str, rows: &[&Row]) -> Markup {
    let given = |line: &Line| {
        let mut title = title(subject, line);
        // `Jc of the section` keeps its capital.
        if title.get(1..).is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_lowercase()))
            && !title.starts_with("Jc")
        {
            title[..1].make_ascii_lowercase();
        }
        let note = line.notes.first().map(|note| note.strip_suffix(&format!(" gives {}", line.result)).unwrap_or(note));
        html! { (formula(line.symbol)) " = " (numbers(&line.result)) ", " (title) @if let Some(note) = note { ": " (prose(note)) } }
    };
    html! { @for (place, row) in rows.iter().enumerate() { @if place > 0 { "; " } (given(&row.line)) } }
}

fn step(subject: &str, Row { line, place }: &Row, given: &[&Row]) -> Markup {
    let (symbols, figures) = (line.formula.as_deref(), line.numbers.as_deref());
    let symbols = symbols.filter(|symbols| *symbols != line.symbol && *symbols != line.result);
    let figures = figures.filter(|figures| Some(*figures) != symbols && *figures != line.result);
    // A note that only repeats the formula, as the name of a load combination does.
    let bare = symbols.map(|symbols| symbols.replace('·', ""));
    let is_told = line.subject == subject || line.notes.len() < 2;
    let notes: Vec<&String> = line.notes.iter().filter(|note| is_told && Some(*note) != bare.as_ref()).collect();
    html! {
        tr {
            th {
                @if let Some(place) = place.as_ref().filter(|place| !line.title.contains(&place.to_lowercase())) { b { (place) ". " } }
                (title(subject, line))
            }
            td {
                (formula(line.symbol))
                @if let Some(symbols) = symbols { " " span { "= " (formula(symbols)) } }
                @if let Some(figures) = figures { " " span { "= " (numbers(figures)) } }
                " " span { "= " b { (numbers(&line.result)) } }
                @if !given.is_empty() { " " small { "where " (givens(subject, given)) } }
                @for note in notes { " " small { (prose(note)) } }
            }
            td { (line.clause.as_deref().unwrap_or_default()) }
        }
    }
}
