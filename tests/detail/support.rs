//! Runs `slab schedule` and reads its CSV.

use std::collections::HashMap;

use crate::support::in_repository;
use crate::support::program::slab;

pub const BASIS: &str = "code ACI 318-14\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\nload live 2 kPa\n";

/// A row of the schedule, by its headings without their units.
#[derive(Clone, Debug)]
pub struct Row(HashMap<String, String>);

impl Row {
    pub fn text(&self, heading: &str) -> &str {
        &self.0[heading]
    }

    pub fn number(&self, heading: &str) -> f64 {
        self.text(heading).parse().unwrap_or_else(|_| panic!("{heading} is no number in {self:?}"))
    }
}

pub fn floor(name: &str) -> String {
    std::fs::read_to_string(in_repository(&format!("tests/detail/floors/{name}.slab"))).unwrap()
}

pub fn schedule(text: &str) -> Vec<Row> {
    let output = slab(&["schedule", "-"], text);
    assert!(!output.out.is_empty(), "{}", output.err);
    let mut reader = csv::Reader::from_reader(output.out.as_bytes());
    let headings: Vec<String> =
        reader.headers().unwrap().iter().map(|name| name.split(" (").next().unwrap().to_owned()).collect();
    reader
        .records()
        .map(|record| Row(headings.iter().cloned().zip(record.unwrap().iter().map(str::to_owned)).collect()))
        .collect()
}

/// The rows with this place, layer and direction, written `A1 top x`, and this use.
pub fn rows<'a>(schedule: &'a [Row], place: &str, role: &str) -> Vec<&'a Row> {
    let is_it = |row: &&Row| ["place", "layer", "along"].map(|heading| row.text(heading)).join(" ") == place;
    schedule.iter().filter(is_it).filter(|row| row.text("use") == role).collect()
}

pub fn only<'a>(schedule: &'a [Row], place: &str, role: &str) -> &'a Row {
    let rows = rows(schedule, place, role);
    assert_eq!(rows.len(), 1, "{place} {role}: {rows:#?}");
    rows[0]
}

/// The sets of bars with their places, from the schedule as JSON.
pub fn placed(text: &str) -> Vec<serde_json::Value> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bars.json");
    slab(&["schedule", "-", "-o", path.to_str().unwrap()], text);
    let schedule: serde_json::Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    schedule["floors"][0]["bars"].as_array().unwrap().clone()
}

/// The messages and advice of the diagnostics with one code.
pub fn said(text: &str, code: &str) -> Vec<String> {
    let design = slab_lang::load_text("floor.slab", text).design();
    assert!(!design.floors().is_empty(), "{:?}", design.diagnostics());
    let found = design.diagnostics().iter().filter(|found| found.code == code);
    found.map(|found| format!("{}; {}", found.message, found.help.as_deref().unwrap_or_default())).collect()
}

pub fn eval(text: &str, expression: &str) -> f64 {
    let output = slab(&["eval", "-", expression], text).out;
    output.split_whitespace().next().unwrap().parse().unwrap()
}
