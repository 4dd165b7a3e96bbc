//! The program itself.

use serde_json::{Value, json};

use crate::support::library::BASE;
use crate::support::program::slab;

pub fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let run = slab(arguments, input);
    (run.status, run.out, run.err)
}

#[test]
fn square_plates_have_timoshenkos_coefficients() {
    let (status, report, _) = run(&["check", "--format", "json", "-"], include_str!("square.slab"));
    let report: Value = serde_json::from_str(&report).unwrap();
    assert_eq!((status, &report["asserts"]), (0, &json!({ "passed": 5, "failed": 0 })), "{report:#}");
}

fn square(more: &str) -> String {
    format!("{BASE}grid x: 5 m\ngrid y: 5 m\nsupport all\nslab {{ thickness: 160 mm }}\nload live 2 kPa\n{more}")
}

// Method 3 gives a simply supported square 0.036·wℓ². Plate theory gives 0.0442 at the center, and twisting adds to that.
#[test]
fn compare_marks_where_the_hand_method_is_well_under() {
    for file in [square(""), square("slab { method: fem }")] {
        let (status, report, _) = run(&["compare", "--format", "json", "-"], &file);
        let report: Value = serde_json::from_str(&report).unwrap();
        let (floor, whole) = (&report["floors"][0], (1.2 * 3.84 + 1.6 * 2.0) * 25.0);
        assert_eq!((status, &floor["methods"]), (0, &json!(["3"])));
        let section =
            |name: &str| floor["sections"].as_array().unwrap().iter().find(|row| row["section"] == name).unwrap();
        let coefficient = |method: &str| section("A1.x")[method]["value"].as_f64().unwrap() / whole;
        assert!((coefficient("hand") - 0.036).abs() < 1e-6 && (0.040..0.048).contains(&coefficient("plate")));
        assert_eq!(
            (&section("A1.x")["well_under"], &section("A1.x.column_strip")["well_under"]),
            (&json!(false), &json!(true))
        );
    }
    let (_, table, _) = run(&["compare", "--under", "-"], &square(""));
    assert!(table.contains("A1.x.column_strip") && table.contains("well under") && !table.contains("A1.x "), "{table}");
    let (_, csv, _) = run(&["compare", "--format", "csv", "-"], &square(""));
    assert!(csv.starts_with("floor,section,hand,plate,ratio,capacity,unit,well_under\n,A1.x,7.0272,"), "{csv}");
}

#[test]
fn compare_says_why_no_hand_method_applies() {
    let (status, table, complaint) = run(&["compare", "-"], &square("load live 5 kN at (2 m, 2 m)"));
    assert_eq!((status, table.as_str()), (2, ""));
    assert!(
        complaint.contains("no hand method can take this floor") && complaint.contains("placed by coordinates"),
        "{complaint}"
    );
}

// D = 4700 √28 MPa × (160 mm)³/(12 × 0.96) = 8843 kN·m.
#[test]
fn a_point_of_the_plate_shows_its_working() {
    let expression = "plate(2.5 m, 2.5 m).mx / A1.wu";
    let (_, working, _) = run(&["eval", "--why", "-", expression], &square("slab { method: fem }"));
    for words in ["Dx = 8843 kN·m", "εy", "under 1.2D + 1.6L on every panel", "Factored load"] {
        assert!(working.contains(words), "no `{words}` in\n{working}");
    }
}
