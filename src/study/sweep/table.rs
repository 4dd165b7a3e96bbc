//! A sweep's rows as text, CSV and JSON.

use serde_json::{Map, json};

use super::{Row, Table, USUAL};
use crate::diagnostic::counted;
use crate::eval::{Status, Value};
use crate::output::csv::as_text;
use crate::output::style::{self, BAD, BOLD, DOUBTFUL, FAINT, GOOD, paint, tame};
use crate::output::without_noise;
use crate::study::{Reason, number_json};
use crate::units::significant;

/// A column, whose numbers are all given in the unit of its first.
pub(super) struct Column<'a> {
    table: &'a Table,
    place: usize,
    pub name: &'a str,
    pub unit: String,
    size: f64,
    pub has_numbers: bool,
}

impl Column<'_> {
    pub fn number(&self, row: &Row) -> Option<f64> {
        let number = row.cells[self.place].as_ref()?.number().filter(|_| self.has_numbers)?;
        Some(without_noise(number.value / self.size)).filter(|number| number.is_finite())
    }

    /// A cell without its unit. A varied value is never rounded, or two rows could look alike.
    pub fn text(&self, row: &Row) -> Option<String> {
        let digits = if self.place < self.table.lets { 10 } else { 4 };
        let other = || Some(row.cells[self.place].as_ref()?.show(self.table.units, digits));
        self.number(row).map(|number| significant(number, digits)).or_else(other)
    }

    pub fn title(&self) -> String {
        if self.unit.is_empty() { self.name.to_owned() } else { format!("{} ({})", self.name, self.unit) }
    }

    fn json(&self, row: &Row) -> (String, serde_json::Value) {
        let value = match (self.number(row), &row.cells[self.place]) {
            (Some(number), _) => number_json(number, &self.unit),
            (None, Some(Value::Bool(value))) => json!(value),
            (None, _) => json!(self.text(row)),
        };
        (self.name.to_owned(), value)
    }
}

impl Row {
    fn verdict(&self) -> &'static str {
        ["passes", "fails", "invalid"][self.status as usize]
    }

    fn warning_codes(&self) -> Vec<&'static str> {
        self.warnings.iter().map(|kind| kind.code()).collect()
    }
}

impl Table {
    pub(super) fn is_empty(&self, place: usize) -> bool {
        self.rows.iter().all(|row| row.cells[place].is_none())
    }

    pub(super) fn column(&self, place: usize) -> Column<'_> {
        let first = match self.rows.iter().find_map(|row| row.cells[place].as_ref()) {
            Some(Value::Number(number)) => Some(number.unit(self.units)),
            _ => None,
        };
        let has_numbers = first.is_some();
        let (unit, size) = first.unwrap_or((String::new(), 1.0));
        Column { table: self, place, name: &self.names[place], unit, size, has_numbers }
    }

    /// All but the usual cost of a file without prices.
    fn columns(&self) -> Vec<Column<'_>> {
        let is_kept =
            |place: &usize| !(self.names[self.lets..].starts_with(&USUAL.map(String::from)) && self.is_empty(*place));
        (0..self.names.len()).filter(is_kept).map(|place| self.column(place)).collect()
    }

    /// `18 designs, 3 not passing`.
    pub fn summary(&self) -> String {
        let (all, passing) = (self.rows.len(), self.rows.iter().filter(|row| row.status == Status::Passes).count());
        match all - passing {
            0 => format!("{}, none failing", counted(all, "design")),
            others => format!("{}, {others} not passing", counted(all, "design")),
        }
    }

    pub fn text(&self) -> String {
        let columns = self.columns();
        let head = |style, floor: &str, text: &dyn Fn(&Column) -> String, last: &str| -> Vec<String> {
            let floor = if self.has_floors { floor } else { "" };
            let cells = [floor.to_owned()].into_iter().chain(columns.iter().map(text)).chain([last.to_owned()]);
            cells.map(|cell| if cell.is_empty() { cell } else { paint(style, tame(&cell)) }).collect()
        };
        let mut lines = vec![head(BOLD, "floor", &|column| column.name.to_owned(), "status")];
        if columns.iter().any(|column| !column.unit.is_empty()) {
            lines.push(head(FAINT, "", &|column| column.unit.clone(), ""));
        }
        for row in &self.rows {
            let floor = row.floor.as_ref().filter(|_| self.has_floors).map(|name| format!("\"{}\"", tame(name)));
            let cells = columns.iter().map(|column| tame(&column.text(row).unwrap_or("–".to_owned())).into_owned());
            lines.push([floor.unwrap_or_default()].into_iter().chain(cells).chain([standing(row)]).collect());
        }
        let right: Vec<usize> = (1..=columns.len()).filter(|place| columns[place - 1].has_numbers).collect();
        format!("{}\n{}\n", style::table(&lines, "", &right), self.summary())
    }

    pub fn csv(&self) -> Result<Vec<u8>, csv::Error> {
        let (columns, mut bytes) = (self.columns(), Vec::new());
        let mut writer = csv::Writer::from_writer(&mut bytes);
        let floor = |name: &str| self.has_floors.then(|| as_text(name).into_owned()).into_iter();
        let titles = columns.iter().map(|column| as_text(&column.title()).into_owned());
        writer.write_record(floor("floor").chain(titles).chain(["status", "reason", "warnings"].map(String::from)))?;
        for row in &self.rows {
            let cell = |column: &Column| match column.number(row) {
                Some(number) => number.to_string(),
                None => as_text(&column.text(row).unwrap_or_default()).into_owned(),
            };
            let reason = row.reason.as_ref().map(ToString::to_string).unwrap_or_default();
            let last = [row.verdict().to_owned(), reason, row.warning_codes().join(" ")];
            let name = row.floor.as_deref().unwrap_or_default();
            writer.write_record(floor(name).chain(columns.iter().map(cell)).chain(last))?;
        }
        writer.flush()?;
        drop(writer);
        Ok(bytes)
    }

    pub fn json(&self) -> serde_json::Value {
        let columns = self.columns();
        let (lets, results) = columns.split_at(self.lets);
        let cells = |columns: &[Column], row| columns.iter().map(|column| column.json(row)).collect::<Map<_, _>>();
        let row = |row| {
            let Row { floor, reason, .. }: &Row = row;
            json!({
                "floor": floor,
                "lets": cells(lets, row),
                "results": cells(results, row),
                "status": row.verdict(),
                "reason": reason.as_ref().map(Reason::json),
                "warnings": row.warning_codes(),
            })
        };
        json!({ "format": 1, "rows": self.rows.iter().map(row).collect::<Vec<_>>() })
    }
}

fn standing(row: &Row) -> String {
    let mut text = paint(if row.status == Status::Passes { GOOD } else { BAD }, row.verdict());
    if row.status == Status::Passes && !row.warnings.is_empty() {
        text += &format!(", {}", paint(DOUBTFUL, format_args!("warns of {}", row.warning_codes().join(", "))));
    }
    match &row.reason {
        Some(reason) if row.status == Status::Passes => format!("{text}; {}", tame(&reason.message)),
        Some(reason) => format!("{text} [{}] {}", reason.kind.code(), tame(&reason.message)),
        None => text,
    }
}
