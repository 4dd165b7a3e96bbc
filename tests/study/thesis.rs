//! Al-Khafaji's study (see `data/README.md`). The figures that `docs/studies.md` gives are measured here.

use crate::support::in_repository;
use crate::support::program::*;

/// fs/W, and L/d by design and by the equation.
type Figures = [f64; 3];

fn sweep(floor: &str, varied: &[String]) -> Vec<Figures> {
    let (file, names) = (in_repository("examples/al-khafaji.slab"), ["fs_over_W", "L_over_d", "L_over_d_estimated"]);
    let mut arguments = vec!["sweep", &file, "--floor", floor, "--format", "json"];
    arguments.extend(varied.iter().flat_map(|values| ["--vary", values]));
    arguments.extend(names.iter().flat_map(|name| ["--show", name]));
    let figures = |row: &serde_json::Value| names.map(|name| row["results"][name].as_f64().unwrap());
    slab(&arguments, "").json()["rows"].as_array().unwrap().iter().map(figures).collect()
}

struct Row {
    /// Its line in the data file.
    line: usize,
    printed: Figures,
    found: Figures,
    /// The printed fs over the printed fs/W, against the live load plus the weight of a slab of the printed depth.
    load_deviation: f64,
}

fn row((line, text): (usize, &str)) -> Row {
    let cells: Vec<&str> = text.split(',').collect();
    let (floor, m, cover) = if cells[0] == "one-way" { ("one-way", "1", 1.12) } else { ("two-way", cells[0], 1.38) };
    let lets = [("n", ""), ("fs_over_fc", ""), ("span", "ft"), ("live", "psf"), ("fs", "ksi")];
    let varied = lets.iter().zip(&cells[1..]).map(|((name, unit), value)| format!("{name} = {value} {unit}"));
    let found = sweep(floor, &varied.chain([format!("m = {m}")]).collect::<Vec<_>>())[0];
    let [span, live, fs, printed @ ..] = [3, 4, 5, 6, 7, 8].map(|column| cells[column].parse::<f64>().unwrap());
    let load = live + 12.5 * (12.0 * span / printed[1] + cover);
    Row { line, printed, found, load_deviation: deviation(1000.0 * fs / printed[0], load) }
}

fn deviation(value: f64, from: f64) -> f64 {
    100.0 * (value / from - 1.0).abs()
}

/// Checks that the manual has a row with the count, the mean and the greatest of some deviations.
#[track_caller]
fn is_documented(deviations: impl Iterator<Item = f64>) {
    let all: Vec<f64> = deviations.collect();
    let (mean, greatest) = (all.iter().sum::<f64>() / all.len() as f64, all.iter().copied().fold(0.0, f64::max));
    let row = format!("| {} | {mean:.1}% | {greatest:.1}% |", all.len());

    assert!(std::fs::read_to_string(in_repository("docs/studies.md")).unwrap().contains(&row), "{row}");
}

#[test]
fn the_108_rows_of_the_tables_are_reproduced() {
    let rows: Vec<Row> = (1..).zip(include_str!("data/al-khafaji-1963.csv").lines()).skip(1).map(row).collect();
    assert_eq!(rows.len(), 108);
    // Two rows misprint L/d; these figures follow from their own fs/W by his steps 2 to 4. In four, W does not add up.
    let misprints = [(52, 22.5), (91, 25.1)];
    let misprint = |row: &Row| misprints.iter().find(|(line, _)| *line == row.line).map(|(_, right)| *right);
    let (sound, unsound): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| row.load_deviation < 10.0);
    assert_eq!(unsound.iter().map(|row| row.line).collect::<Vec<_>>(), [65, 83, 98, 100]);
    // Within the 3% that he claims for his equations. The four agree at their printed W, since d goes as its root.
    for row in &sound {
        assert!(deviation(row.found[1], misprint(row).unwrap_or(row.printed[1])) < 3.0, "line {}", row.line);
    }
    for row in &unsound {
        assert!(deviation(row.found[1] * (row.printed[0] / row.found[0]).sqrt(), row.printed[1]) < 3.0);
    }
    let legible = || rows.iter().filter(|row| misprint(row).is_none());
    is_documented(legible().map(|row| deviation(row.printed[2], row.printed[1])));
    is_documented(rows.iter().map(|row| deviation(row.found[2], row.found[1])));
    let consistent = sound.iter().filter(|row| misprint(row).is_none());
    is_documented(consistent.map(|row| deviation(row.found[1], row.printed[1])));
}

#[cfg(unix)]
#[test]
fn the_example_repeats_the_study() {
    let folder = Folder::with(&[]);
    let run = super::ci::shell(&folder, "sh \"$EXAMPLES/al-khafaji.sh\"");
    assert_eq!(run.status, 0, "{}", run.err);
    let deviations = |name: &str| -> Vec<f64> {
        let text = folder.read(name);
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        let rows = reader.deserialize::<std::collections::HashMap<String, String>>().map(Result::unwrap);
        rows.map(|row| deviation(row["L_over_d_estimated"].parse().unwrap(), row["L_over_d"].parse().unwrap()))
            .collect()
    };
    let (one_way, two_way) = (deviations("one-way.csv"), deviations("two-way.csv"));
    is_documented(one_way.iter().copied());
    is_documented(two_way.iter().copied());
    is_documented(one_way.into_iter().chain(two_way));
    assert!(folder.read("one-way.svg").contains(">fs_over_W<"));
}

#[test]
fn pattern_loads_need_more_depth_than_his_equation_gives() {
    let materials = ["n = 10, 12, 15", "fs_over_fc = 20, 25, 32", "fs = 16 to 20 ksi step 2 ksi", "patterned = 1"];
    let others = ["span = 5 to 20 ft step 5 ft", "live = 50 psf, 100 to 400 psf step 100 psf"];
    let rows = sweep("one-way", &materials.iter().chain(&others).map(|text| text.to_string()).collect::<Vec<_>>());
    assert!(rows.iter().filter(|row| deviation(row[2], row[1]) > 3.0).all(|row| row[2] > row[1]));
    is_documented(rows.iter().map(|row| deviation(row[2], row[1])));
}
