//! Runs `slab schedule` and reads its CSV.

use std::collections::HashMap;
use std::process::Output;

use assert_cmd::Command;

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

pub fn slab(arguments: &[&str], text: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_slab")).args(arguments).write_stdin(text).output().unwrap()
}

pub fn floor(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/detail/floors/{name}.slab", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn schedule(text: &str) -> Vec<Row> {
    let output = slab(&["schedule", "-"], text);
    assert!(!output.stdout.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    let mut reader = csv::Reader::from_reader(output.stdout.as_slice());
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

pub fn eval(text: &str, expression: &str) -> f64 {
    let output = String::from_utf8(slab(&["eval", "-", expression], text).stdout).unwrap();
    output.split_whitespace().next().unwrap().parse().unwrap()
}
