//! The schedule as a document.

use std::collections::HashMap;
use std::process::Command;

use super::support::*;
use crate::support::program::slab;

#[test]
fn its_mass_is_the_floors_steel() {
    for name in ["beams", "drops", "ell", "shelter", "joists"] {
        let (text, schedule) = (floor(name), schedule(&floor(name)));
        let (totals, bars): (Vec<_>, Vec<_>) = schedule.iter().partition(|row| row.text("mark") == "total");
        let (all, sizes) = totals.split_last().unwrap();
        let mass = |rows: &[&Row]| rows.iter().map(|row| row.number("mass")).sum::<f64>();
        for sum in [mass(&bars), mass(sizes), all.number("mass")] {
            assert!((sum / eval(&text, "floor.steel") - 1.0).abs() < 1e-4, "{name}");
        }
    }
}

#[test]
fn like_bars_share_a_mark_whatever_the_order_of_statements() {
    let text = floor("beams");
    let (mut shapes, mut marks) = (HashMap::new(), HashMap::new());
    for row in schedule(&text).iter().filter(|row| row.text("mark") != "total") {
        let shape = ["size", "shape", "A", "B", "C", "D", "E", "F", "G"].map(|heading| row.text(heading)).join(" ");
        assert_eq!(shapes.entry(row.text("mark").to_owned()).or_insert(shape.clone()), &shape);
        assert_eq!(marks.entry(shape).or_insert(row.text("mark").to_owned()), row.text("mark"));
    }
    let reversed = text.lines().rev().collect::<Vec<_>>().join("\n");
    assert_eq!(slab(&["schedule", "-"], &text).out, slab(&["schedule", "-"], &reversed).out);
}

#[test]
fn a_floor_that_cannot_be_reinforced_gets_no_schedule() {
    let output = slab(&["schedule", "-"], floor("beams").replace("thickness: 150 mm", "thickness: 60 mm"));
    assert_eq!((output.status, output.out.len()), (1, 0));
    assert!(output.err.contains("cannot be reinforced"));
}

#[test]
fn an_unknown_ending_is_refused() {
    let output = slab(&["schedule", "-", "-o", "bars.pdf"], floor("beams"));
    assert_eq!(output.status, 2);
    assert!(output.err.contains("`.csv`, `.xlsx` or `.json`"));
}

fn with_awkward_names() -> String {
    format!("project \"=1+1\" {{ job: \"ছাদ\" }}\n{}floor \"=2+2\" {{ }}\nfloor \"الطابق\" {{ }}\n", floor("beams"))
}

#[test]
fn names_are_never_formulas_in_csv() {
    let schedule = schedule(&with_awkward_names());
    assert_eq!([schedule[0].text("floor"), schedule[schedule.len() - 1].text("floor")], ["'=2+2", "الطابق"]);
}

#[test]
#[ignore = "needs a Python with openpyxl, named by SLAB_TEST_PYTHON"]
fn the_workbook_has_numbers_as_numbers_and_names_as_text() {
    const READ: &str = r#"
import sys, openpyxl
book = openpyxl.load_workbook(sys.argv[1])
assert book.sheetnames == ["Schedule", "Cutting list", "Totals", "Notes"]
assert all(cell.data_type != "f" for sheet in book for row in sheet.iter_rows() for cell in row)
assert [book["Notes"][cell].value for cell in ("B2", "B3")] == ["=1+1", "\u099b\u09be\u09a6"]
for name in ("Schedule", "Cutting list"):
    headings, *rows = book[name].values
    rows = [dict(zip(headings, row)) for row in rows if row[0] == "=2+2"]
    assert all(isinstance(row[key], (int, float)) for row in rows for key in ("mark", "count", "cut length (mm)"))
    print(sum(row["mass (kg)"] for row in rows))
headings, *rows = book["Totals"].values
print(next(row[headings.index("mass (kg)")] for row in rows if row[1] == "all"))
"#;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bars.xlsx");
    assert_eq!(slab(&["schedule", "-", "-o", path.to_str().unwrap()], with_awkward_names()).status, 0);
    let python = std::env::var_os("SLAB_TEST_PYTHON").expect("SLAB_TEST_PYTHON is not set");
    let output = Command::new(python).args(["-c", READ]).arg(path).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let steel = eval(&floor("beams"), "floor.steel");
    let masses: Vec<f64> =
        String::from_utf8(output.stdout).unwrap().lines().map(|line| line.parse().unwrap()).collect();
    assert!(masses.len() == 3 && masses.iter().all(|mass| (mass / steel - 1.0).abs() < 1e-4), "{masses:?}");
}

#[test]
fn the_csv_of_a_failing_floor_says_so() {
    let says = |text: &str| slab(&["schedule", "-"], text).out.contains("the design fails");
    assert!(says(&(floor("shelter") + "assert floor.thickness < 1 in")) && !says(&floor("shelter")));
}
