//! A hand method's moments beside those of finite elements, as a table, JSON or CSV.

use std::io::{self, Write};

use serde_json::json;

use super::csv::as_text;
use super::json::Quantity;
use super::style::{BAD, BOLD, DOUBTFUL, FAINT, GOOD, paint, table, tame};
use super::without_noise;
use super::wording::method_title;
use crate::diagnostic::listed;
use crate::results::{Comparison, Row, WELL_UNDER};
use crate::units::System;

/// One floor's comparison.
pub struct Compared<'a> {
    pub name: Option<&'a str>,
    pub units: System,
    pub comparison: Comparison,
}

fn remark(row: &Row) -> String {
    match (row.is_well_under(), row.lacks_capacity()) {
        (true, true) => paint(BAD, "◀ well under, and so is its capacity"),
        (true, false) => paint(DOUBTFUL, "◀ well under"),
        (false, true) => paint(FAINT, "capacity under"),
        (false, false) => String::new(),
    }
}

impl Compared<'_> {
    /// `only_under` leaves out the sections where the hand method is not well under.
    pub fn text(&self, only_under: bool) -> String {
        let (rows, units) = (&self.comparison.rows, self.units);
        let methods = listed(self.comparison.methods.iter().map(|method| method_title(method).to_owned()), "and");
        let floor = self.name.map(|name| format!("{}: ", tame(name))).unwrap_or_default();
        let mut text = paint(BOLD, format!("{floor}Design moments by {methods}, beside finite elements")) + "\n\n";
        let header = ["Section", "Hand", "Plate", "Hand/plate", "Capacity"].map(|title| paint(FAINT, title)).to_vec();
        let line = |row: &Row| {
            let number = |value: f64| row.measure.number(value, units);
            let ratio = row.ratio().map(|ratio| format!("{ratio:.2}")).unwrap_or_default();
            let capacity = row.capacity.map(number).unwrap_or_default();
            vec![
                row.section.clone(),
                number(row.hand),
                number(row.plate),
                ratio,
                capacity,
                row.measure.label(units),
                remark(row),
            ]
        };
        let lines: Vec<_> = [header]
            .into_iter()
            .chain(rows.iter().filter(|row| !only_under || row.is_well_under()).map(line))
            .collect();
        if lines.len() > 1 {
            text += &(table(&lines, "  ", &[1, 2, 3, 4]) + "\n");
        }
        text + &self.summary() + "\n"
    }

    fn summary(&self) -> String {
        let (rows, share) = (&self.comparison.rows, 100.0 * WELL_UNDER);
        let under = rows.iter().filter(|row| row.is_well_under());
        let (count, weak) = (under.clone().count(), under.filter(|row| row.lacks_capacity()).count());
        if count == 0 {
            return paint(
                GOOD,
                format!(
                    "The hand method gives at least {share}% of the plate's moment at all {} sections.",
                    rows.len()
                ),
            );
        }
        let bars = match weak {
            0 => "The bars that it designs can carry the plate's moment at each of them.".to_owned(),
            _ => format!("At {weak} of them, the bars that it designs cannot carry the plate's moment."),
        };
        let style = if weak > 0 { BAD } else { DOUBTFUL };
        paint(
            style,
            format!(
                "The hand method gives under {share}% of the plate's moment at {count} of {} sections.",
                rows.len()
            ),
        ) + "\n"
            + &bars
    }

    fn in_units(&self, row: &Row, value: f64) -> f64 {
        without_noise(value / row.measure.unit(self.units).1)
    }

    fn json(&self, only_under: bool) -> serde_json::Value {
        let section = |row: &Row| {
            let quantity = |value: f64| Quantity::new(value, row.measure, self.units);
            json!({
                "section": row.section,
                "hand": quantity(row.hand),
                "plate": quantity(row.plate),
                "ratio": row.ratio().map(without_noise),
                "capacity": row.capacity.map(quantity),
                "well_under": row.is_well_under(),
            })
        };
        let sections: Vec<_> =
            self.comparison.rows.iter().filter(|row| !only_under || row.is_well_under()).map(section).collect();
        json!({ "name": self.name, "methods": self.comparison.methods, "sections": sections })
    }
}

pub fn json(floors: &[Compared], only_under: bool) -> serde_json::Value {
    json!({ "format": 1, "floors": floors.iter().map(|floor| floor.json(only_under)).collect::<Vec<_>>() })
}

pub fn csv(out: &mut dyn Write, floors: &[Compared], only_under: bool) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(["floor", "section", "hand", "plate", "ratio", "capacity", "unit", "well_under"])?;
    for floor in floors {
        for row in floor.comparison.rows.iter().filter(|row| !only_under || row.is_well_under()) {
            let number = |value: f64| floor.in_units(row, value).to_string();
            writer.write_record([
                as_text(floor.name.unwrap_or_default()).into_owned(),
                row.section.clone(),
                number(row.hand),
                number(row.plate),
                row.ratio().map(|ratio| without_noise(ratio).to_string()).unwrap_or_default(),
                row.capacity.map(number).unwrap_or_default(),
                row.measure.unit(floor.units).0.to_owned(),
                row.is_well_under().to_string(),
            ])?;
        }
    }
    out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
}
