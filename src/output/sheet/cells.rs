//! The cells of the sheet's tables.

use crate::output::entry::Entry;
use crate::output::style::{BAD, FAINT, paint, table};
use crate::output::wording;
use crate::units::{Measure, System};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Cell {
    text: String,
    /// For the head of its column.
    unit: Option<(Measure, System)>,
}

impl Cell {
    pub fn new(entry: Entry, units: System) -> Self {
        match entry {
            Entry::Blank => Self::plain(String::new()),
            Entry::Figure(figure) => Self { text: figure.number(units), unit: Some((figure.measure, units)) },
            Entry::Utilization(ratio) => Self::plain(marked(ratio)),
            Entry::Words(text) | Entry::Bars(text) => Self::plain(text),
            Entry::NoBars => Self::plain("none".to_owned()),
        }
    }

    pub fn plain(text: String) -> Self {
        Self { text, unit: None }
    }
}

/// With a mark that shows without color if it is over one.
pub fn marked(ratio: f64) -> String {
    let figure = wording::utilization(ratio);
    if wording::is_over(ratio) { paint(BAD, figure + "!") } else { figure }
}

/// A table under two lines of heads, titles and units. Empty columns are left out, and figures are set flush right.
pub fn tabulate(titles: &[&str], rows: &[Vec<Cell>], indent: &str) -> String {
    let mut title_line = Vec::new();
    let mut unit_line = Vec::new();
    let mut flush_right = Vec::new();
    for (column, title) in titles.iter().enumerate() {
        let mut filled = rows.iter().filter_map(|row| row.get(column)).filter(|cell| !cell.text.is_empty()).peekable();
        title_line.push(head(if filled.peek().is_some() { title } else { "" }));
        let unit = filled.find_map(|cell| cell.unit).map(|(measure, units)| measure.label(units));
        flush_right.extend(unit.is_some().then_some(column));
        unit_line.push(head(&unit.unwrap_or_default()));
    }
    let mut lines = vec![title_line, unit_line];
    lines.retain(|heads| heads.iter().any(|head| !head.is_empty()));
    lines.extend(rows.iter().map(|row| row.iter().map(|cell| cell.text.clone()).collect()));
    table(&lines, indent, &flush_right)
}

fn head(text: &str) -> String {
    if text.is_empty() { String::new() } else { paint(FAINT, text) }
}
