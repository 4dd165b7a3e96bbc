//! The bar bending schedule, as tables that CSV and XLSX both hold.

mod json;
mod unresolved;
mod xlsx;

pub use json::json;
pub use unresolved::unresolved;
pub use xlsx::xlsx;

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::csv::as_text;
use crate::detail::{BarSet, Schedule, Shape, Total};
use crate::eval::{Outcome, Status};
use crate::model::Floor;
use crate::units::{Bar, Length, Measure, System};

/// A floor and its bars.
pub struct Scheduled<'a> {
    pub outcome: &'a Outcome,
    pub floor: &'a Floor,
    pub schedule: Schedule,
}

#[derive(Clone, Debug)]
enum Cell {
    Empty,
    Text(String),
    Number(f64),
}

struct Table {
    name: &'static str,
    headings: Vec<String>,
    rows: Vec<Vec<Cell>>,
}

/// Writes cells in one system of units, which is that of the first floor.
#[derive(Clone, Copy)]
struct Cells(System);

const LEGS: [&str; 7] = ["A", "B", "C", "D", "E", "F", "G"];

impl<'a> Scheduled<'a> {
    /// None if the floor has no results, or a section that could not be reinforced.
    pub fn of(outcome: &'a Outcome) -> Option<Self> {
        let (floor, design) = outcome.designed()?;
        Some(Self { outcome, floor, schedule: Schedule::of(floor, design.members.as_deref()?)? })
    }

    fn name(&self) -> Cell {
        self.outcome.name().map_or(Cell::Empty, text)
    }

    /// The sets, with those of one element that differ only in where they lie counted together.
    fn lines(&self) -> Vec<BarSet> {
        let (mut lines, mut places) = (Vec::<BarSet>::new(), HashMap::<_, usize>::new());
        for set in &self.schedule.sets {
            let spacing = set.spacing.map(|spacing| (spacing.get() * 1e5).round() as i64);
            match places.entry((set.element, set.layer, set.along, set.role, set.mark, spacing, self.remark(set))) {
                Entry::Occupied(place) => lines[*place.get()].count += set.count,
                Entry::Vacant(place) => {
                    place.insert(lines.len());
                    lines.push(set.clone());
                }
            }
        }
        lines
    }

    fn failure(&self) -> Option<&'static str> {
        (self.outcome.status() != Status::Passes).then_some("CHECK: the design fails; not for construction")
    }

    fn remark(&self, set: &BarSet) -> Option<String> {
        set.remark.map(|remark| remark.text(self.floor.code, self.floor.units))
    }
}

fn text(text: impl Into<String>) -> Cell {
    Cell::Text(text.into())
}

/// The spacing to set bars out by: a multiple of 5 mm or a quarter inch, and never more than was designed.
pub fn spacing(spacing: Length, units: System) -> Length {
    spacing.round_down(units.length(5.0, 0.25)).max(spacing.min(units.length(5.0, 0.25)))
}

impl Cells {
    fn of(floors: &[Scheduled]) -> Self {
        Self(floors.first().map_or(System::Si, |first| first.floor.units))
    }

    fn number(self, value: f64, measure: Measure) -> Cell {
        Cell::Number((value / measure.unit(self.0).1 * 1e3).round() / 1e3)
    }

    fn size(self, length: Length) -> Cell {
        self.number(length.get(), Measure::Size)
    }

    fn heading(self, name: &str, measure: Measure) -> String {
        format!("{name} ({})", measure.unit(self.0).0)
    }

    fn bar_headings(self) -> [String; 2] {
        ["size".to_owned(), self.heading("diameter", Measure::Size)]
    }

    fn bar(self, bar: Bar) -> [Cell; 2] {
        [text(bar.to_string()), self.size(bar.diameter())]
    }

    fn shape_headings(self) -> impl Iterator<Item = String> {
        let lengths = LEGS.into_iter().chain(["cut length"]).map(move |name| self.heading(name, Measure::Size));
        self.bar_headings().into_iter().chain(["shape".to_owned()]).chain(lengths)
    }

    fn shape(self, shape: &Shape) -> impl Iterator<Item = Cell> + use<> {
        let legs = shape.legs().map(move |leg| self.size(leg)).chain(std::iter::repeat(Cell::Empty)).take(LEGS.len());
        self.bar(shape.bar)
            .into_iter()
            .chain([text(shape.form.name())])
            .chain(legs)
            .chain([self.size(shape.cut_length())])
    }

    fn total_headings(self) -> [String; 3] {
        ["count".to_owned(), self.heading("total length", Measure::Span), self.heading("mass", Measure::Mass)]
    }

    fn total(self, total: Total) -> [Cell; 3] {
        let mass = self.number(total.mass.get(), Measure::Mass);
        [Cell::Number(total.count as f64), self.number(total.length.get(), Measure::Span), mass]
    }

    /// A row for each kind of bar in each element.
    fn bars(self, floors: &[Scheduled]) -> Table {
        let mut headings = ["floor", "mark", "place", "layer", "along", "use"].map(str::to_owned).to_vec();
        headings.extend([self.heading("spacing", Measure::Size)].into_iter().chain(self.shape_headings()));
        headings.extend(self.total_headings().into_iter().chain(["remark".to_owned()]));
        let row = |own: &Scheduled, set: BarSet| {
            let mut row = vec![own.name(), Cell::Number(set.mark as f64), text(own.floor.name(set.element))];
            row.extend([set.layer.name(), set.along.name(), set.role.name()].map(text));
            row.push(set.spacing.map_or(Cell::Empty, |apart| self.size(spacing(apart, self.0))));
            row.extend(self.shape(&set.shape).chain(self.total(Total::of([&set]))));
            row.push(own.remark(&set).map_or(Cell::Empty, text));
            row
        };
        let rows = floors.iter().flat_map(|own| own.lines().into_iter().map(move |set| row(own, set)));
        Table { name: "Schedule", headings, rows: rows.collect() }
    }

    /// A row for each mark, for the bender.
    fn marks(self, floors: &[Scheduled]) -> Table {
        let headings =
            ["floor", "mark"].map(str::to_owned).into_iter().chain(self.shape_headings()).chain(self.total_headings());
        let rows = floors.iter().flat_map(|own| {
            own.schedule.totals_by(|set| (set.mark, set.shape)).into_iter().map(move |((mark, shape), total)| {
                [own.name(), Cell::Number(mark as f64)]
                    .into_iter()
                    .chain(self.shape(&shape))
                    .chain(self.total(total))
                    .collect()
            })
        });
        Table { name: "Cutting list", headings: headings.collect(), rows: rows.collect() }
    }

    /// For each floor, a row for each size and one for all sizes.
    fn totals(self, floors: &[Scheduled]) -> Table {
        let headings = ["floor".to_owned()].into_iter().chain(self.bar_headings()).chain(self.total_headings());
        let headings = headings.chain(["remark".to_owned()]);
        let rows = floors.iter().flat_map(|own| {
            let sizes =
                own.schedule.totals_by(|set| set.shape.bar).into_iter().map(|(bar, total)| (self.bar(bar), total));
            let all = ([text("all"), Cell::Empty], Total::of(&own.schedule.sets));
            let remark = own.failure().map_or(Cell::Empty, text);
            let rows = sizes.chain([all]).map(|(bar, total)| {
                [own.name()].into_iter().chain(bar).chain(self.total(total)).chain([remark.clone()]).collect()
            });
            rows.collect::<Vec<_>>()
        });
        Table { name: "Totals", headings: headings.collect(), rows: rows.collect() }
    }
}

/// One table: the bars, and under them the totals, whose mark is `total`.
pub fn csv(floors: &[Scheduled]) -> Result<Vec<u8>, String> {
    let cells = Cells::of(floors);
    let (bars, totals) = (cells.bars(floors), cells.totals(floors));
    let widened = totals.rows.iter().map(|row| {
        let cell = |heading: &String| match totals.headings.iter().position(|own| own == heading) {
            Some(column) => row[column].clone(),
            None if heading == "mark" => text("total"),
            None => Cell::Empty,
        };
        bars.headings.iter().map(cell).collect::<Vec<Cell>>()
    });
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(&bars.headings).map_err(|error| error.to_string())?;
    for row in bars.rows.iter().cloned().chain(widened) {
        let fields = row.iter().map(|cell| match cell {
            Cell::Empty => String::new(),
            Cell::Text(text) => as_text(text).into_owned(),
            Cell::Number(number) => number.to_string(),
        });
        writer.write_record(fields).map_err(|error| error.to_string())?;
    }
    writer.into_inner().map_err(|error| error.to_string())
}
