//! Reads an element's results into the cells of a table.

use crate::output::style::{BAD, FAINT, paint, table};
use crate::output::wording;
use crate::results::Value;
use crate::units::System;

/// The width that running text is wrapped to.
pub const COLUMNS: usize = 110;

pub struct Reading {
    results: Value,
    units: System,
}

/// A column of a table: its title, and the path of its result under the row's own.
pub type Column = (&'static str, &'static str);

impl Reading {
    pub fn new(results: Value, units: System) -> Self {
        Self { results, units }
    }

    pub fn has(&self, path: &str) -> bool {
        self.results.at(path).is_some()
    }

    /// A quantity in metres and newtons.
    pub fn figure(&self, path: &str) -> Option<f64> {
        wording::figure(&self.results, path)
    }

    /// A result as it reads in a sentence, with its unit.
    pub fn text(&self, path: &str) -> Option<String> {
        wording::text(self.results.at(path)?, self.units)
    }

    pub fn why(&self, path: &str) -> Option<&str> {
        wording::why(self.results.at(path)?)
    }

    /// A result as it stands in a table, and the unit for the head of its column.
    pub fn cell(&self, path: &str) -> Cell {
        match self.results.at(path) {
            Some(Value::Quantity { value, .. }) if path.ends_with("utilization") => Cell::plain(marked(*value)),
            Some(result @ Value::Quantity { measure, .. }) => Cell {
                text: wording::cell(result, self.units).unwrap_or_default().0,
                unit: Some((*measure, self.units)),
            },
            _ => Cell::plain(self.text(path).unwrap_or_default()),
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Cell {
    pub text: String,
    unit: Option<(crate::units::Measure, System)>,
}

impl Cell {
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
    let cells = |column: usize| rows.iter().filter_map(move |row| row.get(column)).filter(|cell| !cell.text.is_empty());
    let unit = |column: usize| cells(column).find_map(|cell| cell.unit).map(|(measure, units)| measure.label(units));
    let head = |column: usize, text: &str| {
        if cells(column).next().is_none() || text.is_empty() { String::new() } else { paint(FAINT, text) }
    };
    let mut lines = vec![
        titles.iter().enumerate().map(|(column, title)| head(column, title)).collect::<Vec<_>>(),
        (0..titles.len()).map(|column| head(column, &unit(column).unwrap_or_default())).collect(),
    ];
    lines.retain(|heads| heads.iter().any(|head| !head.is_empty()));
    lines.extend(rows.iter().map(|row| row.iter().map(|cell| cell.text.clone()).collect()));
    let right: Vec<usize> = (0..titles.len()).filter(|column| unit(*column).is_some()).collect();
    table(&lines, indent, &right)
}
