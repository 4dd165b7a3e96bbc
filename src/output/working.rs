//! A value's working, and a group of results, as text.

use super::style::{self, ACCENT, BOLD, FAINT, paint, tame};
use crate::eval::{Value, Working};
use crate::results;
use crate::units::System;

/// Each step with its formula, numbers, clause and notes, under the element that it belongs to; then the results.
pub fn render(working: &Working, units: System) -> String {
    let (mut text, mut subject) = (String::new(), None);
    for line in &working.lines {
        if subject.replace(&line.subject) != Some(&line.subject) {
            text += &format!(
                "{}\n",
                paint(BOLD, if line.subject.is_empty() { "materials".into() } else { tame(&line.subject) })
            );
        }
        let clause = line.clause.as_ref().map(|clause| format!(" ({clause})")).unwrap_or_default();
        text += &format!("  {}\n    {}\n", paint(FAINT, format_args!("{}{clause}", line.title)), line.equation());
        text.extend(line.notes.iter().map(|note| format!("    {}\n", paint(FAINT, tame(note)))));
    }
    for reading in &working.readings {
        let Some(value) = Value::of_result(&reading.name, &reading.value) else { continue };
        if let Value::Results(..) = value {
            return text + &tree(&reading.value, units) + "ask about one of these for its working\n";
        }
        text += &format!("{} = {}\n", reading.name, paint(ACCENT, value.show(units, 4)));
        text += &format!("  {}\n", paint(FAINT, reading.meaning));
        if let Some(why) = super::wording::why(&reading.value) {
            text += &style::wrap("  Why: ", tame(why).split(' '), " ", 100);
        }
    }
    let shown = working.value.show(units, 4);
    let is_repeat = matches!(working.readings.as_slice(), [only] if Value::of_result("", &only.value).is_some_and(|value| value.show(units, 4) == shown));
    if is_repeat { text } else { text + &format!("= {}\n", paint(ACCENT, tame(&shown))) }
}

/// A group's own results, one a line, and a line that sums up each group within it.
pub fn tree(group: &results::Value, units: System) -> String {
    let show = |value: &results::Value| Some(Value::of_result("", value)?.show(units, 4));
    let row = |entry: &results::Entry| {
        let value = match entry.value.entries() {
            [] => show(&entry.value)?,
            inner => {
                let leaves = || {
                    inner
                        .iter()
                        .filter(|entry| !matches!(entry.value, results::Value::Group(_) | results::Value::Absent(_)))
                };
                let is_chief = |entry: &&results::Entry| {
                    ["continuous", "design_moment", "bars", "utilization"].contains(&entry.name)
                };
                let chief: Vec<_> = if leaves().filter(is_chief).count() > 1 {
                    leaves().filter(is_chief).collect()
                } else {
                    leaves().take(4).collect()
                };
                let parts = chief
                    .iter()
                    .filter_map(|entry| Some(format!("{} {}", paint(FAINT, entry.name), show(&entry.value)?)));
                let more = (chief.len() < inner.len()).then(|| "…".to_owned());
                parts.chain(more).collect::<Vec<_>>().join(", ")
            }
        };
        Some(vec![entry.name.to_owned(), value])
    };
    style::table(&group.entries().iter().filter_map(row).collect::<Vec<_>>(), "  ", &[])
}
