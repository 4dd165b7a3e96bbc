//! Results as CSV: one row for each value, so that a spreadsheet can filter and pivot them.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::eval::Outcome;
use crate::results::Value;

pub fn write(out: &mut dyn Write, floors: &[Outcome]) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    let mut written = writer.write_record(["floor", "element", "result", "value", "unit"]);
    for (outcome, (floor, design)) in floors.iter().filter_map(|outcome| Some((outcome, outcome.designed()?))) {
        let name = as_text(outcome.name().unwrap_or_default());
        for element in design.elements(floor) {
            let (Ok(results), Ok(())) = (design.results(floor, element), &written) else { continue };
            let element = floor.name(element);
            super::leaves(&results, &mut |path, value| {
                let (value, unit) = match value {
                    Value::Quantity { value, measure, .. } => {
                        let (unit, size) = measure.unit(floor.units);
                        (super::without_noise(value / size).to_string(), unit)
                    }
                    other => (
                        crate::eval::Value::of_result(path, other)
                            .map(|value| value.show(floor.units, 6))
                            .unwrap_or_default(),
                        "",
                    ),
                };
                if written.is_ok() {
                    written = writer.write_record([&name, element.as_str(), path, &value, unit]);
                }
            });
        }
    }
    match written.map_err(csv::Error::into_kind) {
        Ok(()) => writer.flush(),
        Err(csv::ErrorKind::Io(error)) => Err(error),
        Err(other) => Err(io::Error::other(format!("{other:?}"))),
    }
}

/// Users' text as a cell that no spreadsheet will take for a formula.
pub fn as_text(text: &str) -> Cow<'_, str> {
    if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}
