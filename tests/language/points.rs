//! Points, areas and angles.

use crate::support::program::*;

const COLUMN: &str = "{ size: 400 x 400 mm }";

#[test]
fn a_point_keeps_its_intersection_and_its_units() {
    gives(
        &floor("let p = B3 + (2 ft, 0 ft)\nlet step = (1 m, -500 mm)\nlet corner = D4"),
        &[
            ("p", "B3 + (2 ft, 0 ft)"),
            ("p - (1 ft, 1 ft)", "B3 + (1 ft, -1 ft)"),
            ("corner - 2 * step", "D4 + (-2 m, 1000 mm)"),
            ("p - B3", "(2 ft, 0 ft)"),
            ("-step / 2", "(-0.5 m, 250 mm)"),
            ("(3 ft to m, 0 m)", "(0.9144 m, 0 m)"),
        ],
    );
}

#[test]
fn an_angle_is_no_plain_number() {
    gives(&floor(""), &[("30 deg + 15°", "45 deg"), ("2 * 30°", "60°"), ("90 deg / 30°", "3")]);
    refuses(&[
        ("column B2 { angle: 30 }", "unit", "did you mean `30 deg`?"),
        ("column B2 { angle: 30 mm }", "unit", "`angle` is an angle, but this is a length"),
        ("let a = 30 deg + 1", "unit", "cannot add an angle and a plain number"),
    ]);
}

// The grid's bays are 6 m by 5 m, so B2 is at (6 m, 5 m) and D4 at (18 m, 15 m).
#[test]
fn a_point_from_an_intersection_is_the_point_with_those_coordinates() {
    let one_bay = |more: &str| floor(&format!("opening A1:C1, A2:A3, C2:C3, B3\nslab {{ mesh: 1 m }}\n{more}"));
    let by_numbers =
        one_bay(&format!("column c at (9 m, 7 m) {COLUMN}\nload dead 5 kN/m from (6 m, 5 m) to (12 m, 10 m)"));
    let by_labels = one_bay(&format!(
        "let p = B2\nlet q = p + (3 m, 2 m)\nlet far = C3\ncolumn c at q {COLUMN}\nload dead 5 kN/m from p to far"
    ));
    assert_eq!(results(&by_labels)["columns"], results(&by_numbers)["columns"]);
    gives(&by_labels, &[("plate(B2 + (1 m, 1 m)).mx == plate(7 m, 6 m).mx", "true"), ("p.thickness", "200 mm")]);
}

#[test]
fn a_let_may_hold_an_intersection_that_names_no_panel() {
    passes(&floor("let corner = D4"));
    finds(&floor("let corner = D4\nassert corner.wu > 0"), 2, "selector", "no bay has its south-west corner at D4");
}

#[test]
fn mistakes_in_points_are_named() {
    refuses(&[
        ("let p = A1 + B2", "invalid-value", "cannot add two intersections, A1 and B2"),
        ("let p = (1 m, 0 m) - B2", "invalid-value", "cannot subtract the intersection B2"),
        ("let p = (1 m, 0 m) * (1 m, 0 m)", "invalid-value", "by a plain number only"),
        ("let p = 2 * (B2 + (1 m, 0 m))", "invalid-value", "measured from B2 cannot be multiplied"),
        ("let p = B2 + 1 m", "unknown-name", "`B2 + (2 m, 0 m)`"),
        ("let p = (3, 4 m)", "unit", "a coordinate needs a unit"),
        ("let p = (3 m, 4 kN)", "unit", "a coordinate is a length"),
        ("load live 2 kN at B2 + 1 m", "invalid-value", "expected a point, found a length"),
        ("load live 2 kN at Z9", "selector", "`Z9` is not an intersection of the grid"),
        ("load live 2 kN at p\nlet p = B2", "unknown-name", "`p` is used before its `let`"),
        ("outline from A1 to A3", "invalid-value", "(0 m, 10 m) has no area"),
        ("outline corners A1, B2", "invalid-value", "three corners or more"),
        ("column B2 { offset: 50 mm }", "invalid-value", "two lengths in brackets"),
        ("column B2 { offset: A1 + (1 m, 0 m) }", "invalid-value", "two lengths in brackets"),
    ]);
    let no_grid = "code ACI 318-19\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\noutline from A1 to (3 m, 4 m)";
    finds(no_grid, 2, "selector", "the floor has no grid");
}

#[test]
fn a_sleeve_is_small() {
    let run = check(&floor("sleeve at B2 + (1 m, 1 m) { size: 200 x 460 mm }"));
    assert!(run.status == 2 && run.out.contains("a sleeve is at most 450 mm across"), "{}", run.out);
}

#[test]
fn a_let_named_hand_keeps_its_meaning() {
    gives(&floor("let hand = 2\nslab { method: hand }"), &[("A1.method", "2")]);
}

#[test]
fn other_angles_are_refused_for_now() {
    for more in [
        "beam from A1 to B2 { size: 300 x 500 mm }",
        "outline corners A1, D1, D4",
        "opening corners A1, B1, B2",
        "load live 1 kPa corners A1, B1, B2",
        "column B2 { angle: 30 deg }",
    ] {
        finds(&floor(more), 2, "invalid-value", "cannot be designed yet");
    }
}
