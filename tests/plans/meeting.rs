//! Drawn plans where two features meet.

use super::support::{BASIS, RIB, room};
use crate::support::library::{attempt, floor};
use crate::support::program::{Folder, finds, names, passes};

const BAYS: &str = "grid x: 2 @ 6 m\ngrid y: 5 m\ncolumn all { size: 400 x 400 mm }\nbeam all { size: 300 x 600 mm }
    slab { thickness: 170 mm }\nload live 3 kPa\n";

#[test]
fn a_door_does_not_lengthen_the_span_that_limits_deflection() {
    let walled = floor(
        "slab { thickness: 160 mm }\nload live 3 kPa\noutline from (0 m, 0 m) to (12 m, 5 m)
         wall from (0 m, 0 m) to (12 m, 0 m)\nwall from (0 m, 5 m) to (5 m, 5 m)\nwall from (6 m, 5 m) to (12 m, 5 m)
         wall all { thickness: 200 mm }",
    );
    // The clear span is 4.8 m.
    walled.has_within("panel(3 m, 2 m).deflection.limit", 4800.0 / 240.0, 0.06);
}

#[test]
fn an_overhang_in_an_outline_is_judged_as_a_cantilever() {
    let plate = floor(
        "grid x: 2 @ 6 m\ngrid y: 6 m\ncolumn all { size: 700 x 700 mm }\nslab { thickness: 200 mm, mesh: 0.8 m }
         load live 3 kPa\noutline from (-0.5 m, -0.5 m) to (14.8 m, 6.5 m)",
    );
    // It runs 14.8 − 12.35 m past the last columns' faces.
    plate.has("panel(3 m, 2 m).min_thickness", 2450.0 / 10.0);
    plate.has("panel(3 m, 2 m).deflection.limit", 2450.0 / 240.0);
}

#[test]
fn a_row_of_sleeves_is_an_opening() {
    let row = |count: usize| -> String {
        (0..count)
            .map(|place| format!("sleeve at ({} mm, 2 m) {{ size: 400 x 400 mm }}\n", 1000 + 450 * place))
            .collect()
    };
    assert_eq!(floor(&format!("{BAYS}{}", row(1))).text("A1.method"), "3");
    assert_eq!(floor(&format!("{BAYS}{}slab {{ mesh: 1 m }}", row(5))).text("A1.method"), "fem");
}

#[test]
fn the_perimeter_follows_an_opening_given_by_its_area() {
    let load = |opening: &str| {
        floor(&format!("{BAYS}{opening}\nload dead \"wall\" 10 kN/m on beam perimeter")).number("beam(6 m, 2 m).load")
    };
    assert!((load("opening from B1 to C2") / load("opening B1") - 1.0).abs() < 1e-6);
}

#[test]
fn a_bay_does_not_select_a_panel_that_runs_out_of_it() {
    let more = "outline from A1 to C2\nbeam B none\nbeam from (4 m, 0 m) to (4 m, 5 m)\nload dead \"x\" 5 kPa on A1";
    assert_eq!(attempt(&format!("{BAYS}{more}")).errors(), ["selector"]);
}

#[test]
fn openings_that_overlap_are_taken_away_once() {
    let cut = floor(&format!(
        "{BAYS}slab {{ mesh: 1 m }}\nopening from (1 m, 1 m) to (3 m, 3 m)\nopening from (2 m, 1 m) to (4 m, 3 m)"
    ));
    cut.has("floor.area", 12.3 * 5.3 - 3.0 * 2.0);
}

#[test]
fn outlines_whose_corners_nearly_meet_are_joined() {
    passes(&room(&format!("{RIB}\noutline from (2 m, 4 m) to (8.02 m, 5 m)")));
}

#[test]
fn two_names_may_not_fall_in_one_panel() {
    let words = "bed at (4 m, 1 m) and hall at (1 m, 1 m) are in one panel";
    finds(&room("panel hall at (1 m, 1 m)\npanel bed at (4 m, 1 m)"), 2, "conflict", words);
}

#[test]
fn a_girder_keeps_its_name_when_a_beam_on_it_moves() {
    for rib in [RIB.to_owned(), RIB.replace("3.5", "3.8")] {
        assert!(names(&room(&rib), "beams").contains(&"4 m, 0 m".to_owned()));
    }
}

#[test]
fn optimize_deepens_beams_that_have_no_names() {
    let text = format!(
        "{BASIS}prices {{ currency: \"USD\", concrete: 100 per m3, steel: 1 per kg, formwork: 10 per m2 }}
         outline from (0 m, 0 m) to (5 m, 4 m)
         support from (0 m, 0 m) to (0 m, 4 m)\nsupport from (5 m, 0 m) to (5 m, 4 m)
         beam from (0 m, 0 m) to (5 m, 0 m) {{ size: 300 x 900 mm }}
         beam from (0 m, 4 m) to (5 m, 4 m) {{ size: 300 x 900 mm }}"
    );
    let arguments = ["optimize", "a.slab", "--beam-depth", "500mm", "--thickness", "150mm", "--bar", "10mm"];
    let run = Folder::with(&[("a.slab", &text)]).slab(&arguments, "");
    assert!(run.out.contains("beam beam(2.5 m, 4 m) { size: 300 mm x 500 mm }"), "{}{}", run.out, run.err);
}
