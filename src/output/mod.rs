//! Results and diagnostics as text, data, reports and drawings. Nothing here touches a file or a terminal.

pub mod chart;
pub mod compare;
pub mod contour;
pub mod csv;
pub mod diagnostics;
pub mod diff;
pub mod drawing;
mod entry;
pub mod github;
pub mod json;
mod mirror;
pub mod report;
pub mod sarif;
pub mod schedule;
pub mod sheet;
pub mod style;
pub mod wording;
pub mod working;

use crate::diagnostic::{Diagnostic, Sources};
use crate::model::{Element, Floor};
use crate::results::Value;

/// A diagnostic with the files that its spans lie in.
pub type Located<'a> = (&'a Sources, &'a Diagnostic);

/// An element's name without the word for its kind: `B2`, `B2:C2`.
pub fn label(floor: &Floor, element: Element) -> String {
    let name = floor.name(element);
    name.split_once('(').map(|(_, label)| label.trim_end_matches(')').to_owned()).unwrap_or(name)
}

/// A number to twelve significant digits, which drops the noise that a change of unit leaves.
pub fn without_noise(number: f64) -> f64 {
    let scale = 10_f64.powi(11 - number.abs().log10().floor().clamp(-11.0, 11.0) as i32);
    (number * scale).round() / scale + 0.0
}

/// Calls `visit` with each result in a group that is not absent, and its path there: `west.moment`.
pub fn leaves(group: &Value, visit: &mut impl FnMut(&str, &Value)) {
    fn walk(value: &Value, path: &mut String, visit: &mut impl FnMut(&str, &Value)) {
        let length = path.len();
        for entry in value.entries() {
            path.extend([if length > 0 { "." } else { "" }, entry.name]);
            match &entry.value {
                Value::Group(_) => walk(&entry.value, path, visit),
                Value::Absent(_) => {}
                leaf => visit(path, leaf),
            }
            path.truncate(length);
        }
    }
    walk(group, &mut String::new(), visit);
}
