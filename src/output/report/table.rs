//! The report's tables of figures.

use maud::{Markup, html};

use super::text::{formula, numbers, ratio};
use crate::output::entry::Entry;
use crate::units::System;

/// A row: its head, and its entries. Each has a title, which is set as a formula unless it starts with a space.
pub struct Row {
    pub head: Markup,
    pub entries: Vec<(&'static str, Entry)>,
}

/// All the rows have the same titles. Columns that are blank in every row are left out.
pub fn table(first_title: &str, rows: &[Row], units: System) -> Markup {
    let Some(first) = rows.first() else { return html! {} };
    let columns: Vec<(usize, &str, String)> = (first.entries.iter().enumerate())
        .filter_map(|(column, (title, _))| {
            let unit = rows.iter().find_map(|row| unit(&row.entries[column].1, units))?;
            Some((column, *title, unit))
        })
        .collect();
    html! {
        table.figures {
            thead { tr {
                th { (first_title) }
                @for (_, title, unit) in &columns {
                    th { @if let Some(words) = title.strip_prefix(' ') { (words) } @else { (formula(title)) } small { (unit) } }
                }
            } }
            @for row in rows {
                tr { th { (row.head) } @for (column, ..) in &columns { td { (cell(&row.entries[*column].1, units)) } } }
            }
        }
    }
}

/// None for a blank.
fn unit(entry: &Entry, units: System) -> Option<String> {
    match entry {
        Entry::Blank => None,
        Entry::Figure(figure) => Some(figure.measure.label(units)),
        _ => Some(String::new()),
    }
}

fn cell(entry: &Entry, units: System) -> Markup {
    match entry {
        Entry::Blank => html! { "–" },
        Entry::Figure(figure) => html! { (numbers(&figure.number(units))) },
        Entry::Utilization(used) => ratio(*used),
        Entry::Words(words) => html! { (numbers(words)) },
        Entry::Bars(bars) => html! { b { (bars) } },
        Entry::NoBars => html! { strong.bad { "none will do" } },
    }
}
