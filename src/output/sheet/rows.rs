//! Beams, columns and walls: one row for those that are alike.

use std::borrow::Borrow;
use std::collections::HashMap;

use super::reading::{Cell, Column, Reading, tabulate};
use crate::model::{Element, Floor};
use crate::output::label;
use crate::output::style::{ACCENT, paint};

const LOADS: [Column; 5] =
    [("dead", "dead"), ("live", "live"), ("roof", "roof"), ("snow", "snow"), ("factored", "load")];
const PUNCHING: [Column; 9] = [
    ("around", "punching.around"),
    ("d", "punching.d"),
    ("bo", "punching.perimeter"),
    ("Vu", "punching.shear"),
    ("Mx", "punching.moment_x"),
    ("My", "punching.moment_y"),
    ("stress", "punching.stress"),
    ("capacity", "punching.capacity"),
    ("punching", "punching.utilization"),
];
const BARS: [Column; 3] = [
    ("added top bars along x", "transfer.x.extra_bars"),
    ("along y", "transfer.y.extra_bars"),
    ("shear steel", "punching.reinforcement.bars"),
];
const BEAM: [Column; 12] = [
    ("size", "size"),
    ("span", "span"),
    ("wu", "load"),
    ("M start", "start.design_moment"),
    ("mid", "mid.design_moment"),
    ("end", "end.design_moment"),
    ("top start", "start.bars"),
    ("bottom", "mid.bars"),
    ("top end", "end.bars"),
    ("stirrups", "start.stirrups.bars"),
    ("at end", "end.stirrups.bars"),
    ("util", "utilization"),
];

pub fn beams(floor: &Floor, beams: impl Iterator<Item = (Element, Reading)>) -> String {
    rows(floor, beams, &BEAM)
}

pub fn columns(floor: &Floor, columns: impl Iterator<Item = (Element, Reading)>) -> String {
    let columns: Vec<_> = columns.collect();
    let punched = || columns.iter().filter(|(_, results)| results.has("punching"));
    let has_bars = |(_, results): &&(Element, Reading)| {
        BARS.iter().any(|(_, path)| results.text(path).is_some_and(|bars| bars != "none"))
    };
    let loads: Vec<Column> = [("", "position")].into_iter().chain(LOADS).collect();
    let tables = [
        rows(floor, columns.iter(), &loads),
        rows(floor, punched(), &PUNCHING),
        rows(floor, punched().filter(has_bars), &BARS),
    ];
    tables.into_iter().filter(|table| !table.is_empty()).collect::<Vec<_>>().join("\n")
}

pub fn walls(floor: &Floor, walls: impl Iterator<Item = (Element, Reading)>) -> String {
    let walls: Vec<_> = walls.collect();
    let punched = walls.iter().filter(|(_, results)| results.has("punching"));
    format!("{}\n{}", rows(floor, walls.iter(), &LOADS), rows(floor, punched, &PUNCHING)).trim_end().to_owned()
}

fn rows(floor: &Floor, elements: impl Iterator<Item = impl Borrow<(Element, Reading)>>, heads: &[Column]) -> String {
    let mut groups: Vec<(Vec<Cell>, Vec<String>)> = Vec::new();
    let mut known: HashMap<Vec<Cell>, usize> = HashMap::new();
    for found in elements {
        let (element, results) = found.borrow();
        let is_void = |path: &str| matches!(path, "roof" | "snow") && results.figure(path) == Some(0.0);
        let cell = |(_, path): &Column| if is_void(path) { Cell::plain(String::new()) } else { results.cell(path) };
        let group = *known.entry(heads.iter().map(cell).collect()).or_insert_with_key(|cells| {
            groups.push((cells.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[group].1.push(label(floor, *element));
    }
    // A wide table has room for one name on a line.
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for (mut cells, names) in groups {
        for names in names.chunks(if heads.len() > 10 { 1 } else { 4 }) {
            rows.push(
                std::iter::once(Cell::plain(paint(ACCENT.bold(), names.join(", ")))).chain(cells.drain(..)).collect(),
            );
        }
    }
    let titles: Vec<&str> = std::iter::once("").chain(heads.iter().map(|(title, _)| *title)).collect();
    if rows.is_empty() { String::new() } else { tabulate(&titles, &rows, "  ") }
}
