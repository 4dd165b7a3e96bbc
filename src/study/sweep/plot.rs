//! Which of a sweep's columns a chart sets against which, and how its rows fall into curves.

use super::{Row, Sweep, Table};
use crate::diagnostic::{Kind, choices};
use crate::eval::Status;
use crate::output::chart::{CURVES, Chart, Panel, Point};
use crate::study::Refusal;

/// A chart's layout, by the places of the columns.
pub struct Plot {
    x: usize,
    /// One panel for each.
    y: Vec<usize>,
    /// The lets that tell one curve from another.
    by: Vec<usize>,
    is_joined: bool,
}

impl Sweep<'_> {
    /// Without `x` the first let runs along the axis. Without `by` the other lets tell the curves apart.
    pub fn plot(&mut self, x: Option<&str>, by: &[String]) -> Result<Plot, Refusal> {
        let (lets, shown) = (self.variables.len(), self.shown.len());
        let x = x.map_or(Ok(0), |x| self.column(x))?;
        let names = || self.variables.iter().map(|variable| variable.name.as_str());
        let place = |name: &String| {
            names().position(|varied| varied == name.trim()).ok_or_else(|| {
                let message = format!("`{name}` is not varied, so it cannot tell curves apart");
                Refusal::new(Kind::UnknownName, message, format!("`--by` takes {}", choices(names())))
            })
        };
        let is_other = |place: &usize| *place != if x < lets { x } else { 0 };
        let mut by = match by {
            [] => (0..lets).filter(is_other).collect(),
            _ => by.iter().map(place).collect::<Result<Vec<_>, _>>()?,
        };
        by.sort_unstable();
        by.dedup();
        let floors = if self.floor.is_some() { 1 } else { self.program.floor_names().count().max(1) };
        let curves = by.iter().map(|place| self.variables[*place].values.len()).product::<usize>() * floors;
        if curves > CURVES {
            let message = format!("the chart would have {curves} curves, and may have at most {CURVES}");
            let help = "name the lets that tell the curves apart with `--by`, or take one floor with `--floor`";
            return Err(Refusal::new(Kind::Limit, message, help));
        }
        let running = (0..lets).filter(|place| !by.contains(place) && self.variables[*place].values.len() > 1);
        Ok(Plot {
            is_joined: running.count() == 1,
            x,
            y: (lets..lets + shown).filter(|place| *place != x).collect(),
            by,
        })
    }
}

impl Table {
    pub fn chart(&self, plot: &Plot) -> Result<Chart, Refusal> {
        let (x, by) = (self.column(plot.x), plot.by.iter().map(|place| self.column(*place)).collect::<Vec<_>>());
        let label = |row: &Row| {
            let lets = by.iter().map(|by| format!("{} = {} {}", by.name, by.text(row).unwrap_or_default(), by.unit));
            let parts = row.floor.clone().filter(|_| self.has_floors).into_iter().chain(lets);
            parts.map(|part| part.trim_end().to_owned()).collect::<Vec<_>>().join(", ")
        };
        let (mut curves, mut categories) = (Vec::new(), Vec::new());
        let mut placed = Vec::new();
        for row in &self.rows {
            let along = match x.has_numbers {
                true => x.number(row),
                false => x.text(row).map(|text| place_in(&mut categories, text) as f64),
            };
            let curve = place_in(&mut curves, label(row));
            placed.extend(along.map(|along| (row, curve, along)));
        }
        if x.has_numbers && plot.x < self.lets {
            placed.sort_by(|first, second| first.2.total_cmp(&second.2));
        }
        let panel = |place: &usize| {
            let column = self.column(*place);
            let point = |&(row, curve, x): &(&Row, usize, f64)| {
                Some(Point { curve, x, y: column.number(row)?, passes: row.status == Status::Passes })
            };
            let points: Vec<Point> = placed.iter().filter_map(point).collect();
            (!points.is_empty()).then(|| Panel { title: column.title(), points })
        };
        let panels: Vec<Panel> = plot.y.iter().filter_map(panel).collect();
        if panels.is_empty() {
            let help = "`--show` a number, such as `floor.thickness`; without `-o`, each row says what it lacks";
            return Err(Refusal::new(Kind::Value, "there is no number to chart", help));
        }
        Ok(Chart {
            title: self.title.clone(),
            note: self.summary(),
            x: x.title(),
            categories,
            curves,
            is_joined: plot.is_joined,
            panels,
        })
    }
}

/// The place of a name in a list, to which it is added if it is new.
fn place_in(names: &mut Vec<String>, name: String) -> usize {
    names.iter().position(|known| *known == name).unwrap_or_else(|| {
        names.push(name);
        names.len() - 1
    })
}
