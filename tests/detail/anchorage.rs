//! Bars that end in a support. With f'c of 28 MPa and fy of 420, a hook of ACI 318-14 is 0.24 × 420/√28 = 19.05 diameters.

use super::support::*;
use crate::support::program::slab;

/// One bay of beams that are 300 mm wide.
fn bay(column: &str, beam: &str) -> String {
    format!(
        "{BASIS}grid x: 6 m\ngrid y: 5 m\ncolumn all {{ size: {column} mm }}\nbeam all {{ size: 300 x 600 mm{beam} }}\n\
        slab {{ thickness: 170 mm }}\n"
    )
}

fn text(floor: &str, expression: &str) -> String {
    slab(&["eval", "-", expression], floor).out.trim().to_owned()
}

// Ø25 needs 476.2 mm, and 0.8 of that in ties: 381. The column has 250, so it must be 431, or 450.
#[test]
fn a_hook_that_does_not_fit_fails_and_the_advice_passes() {
    let floor = bay("300 x 300", ", bar: 25 mm");
    assert_eq!(slab(&["check", "-"], &floor).status, 1);
    assert!((eval(&floor, "beam(A1:B1).anchorage.length") - 381.0).abs() < 0.5);
    assert_eq!(eval(&floor, "beam(A1:B1).anchorage.room"), 250.0);
    let said = said(&floor, "anchorage").join("\n");
    assert!(said.contains("make the column 450 mm along"), "{said}");
    assert_eq!(slab(&["check", "-"], bay("450 x 450", ", bar: 25 mm")).status, 0);

    let allowed = format!("{floor}allow anchorage \"headed bars\"");
    assert_eq!(slab(&["check", "-"], &allowed).status, 0);
    assert!(slab(&["schedule", "-"], &allowed).out.contains("CHECK: the hook needs 381 mm"));
    assert!(slab(&["report", "-", "-o", "-"], &floor).out.contains("Beam anchorage"));
}

// With 65 mm beside it, Ø20 needs 0.7 × 381 = 267 mm, and a column of 350 has 300.
#[test]
fn side_cover_is_counted_before_anything_is_added() {
    let floor = bay("350 x 350", ", bar: 20 mm");
    assert!((eval(&floor, "beam(A1:B1).anchorage.length") - 266.7).abs() < 0.5);
    assert!(schedule(&floor).iter().all(|row| row.text("use") != "tie at hooks"));
}

// Ø16 needs 305 mm, or 244 in ties that are 48 mm apart at most. They start 32 from the bend: 218/45 makes 5.
#[test]
fn ties_that_are_counted_are_scheduled_and_drawn() {
    let floor = bay("300 x 300", ", bar: 16 mm") + "bars beam(A1:B1).mid: 4 Ø16";
    assert_eq!(said(&floor, "anchorage"), [""; 0]);
    assert_eq!(text(&floor, "beam(A1:B1).start.hook_ties"), "5 Ø10 @ 45");
    let schedule = schedule(&floor);
    let ties = only(&schedule, "beam(A1:B1) web x", "tie at hooks");
    assert_eq!((ties.number("count"), ties.number("spacing")), (10.0, 45.0));
    assert!(slab(&["draw", "-", "-o", "-"], &floor).out.contains("ties in the support at start: 5 Ø10 @ 45"));
}

// A column of 280 has 230 mm. That is too little for Ø16, even in ties, and enough for Ø12, which needs 229.
#[test]
fn a_default_bar_gives_way_to_a_smaller_one_and_a_stated_one_does_not() {
    let floor = |beam: &str| bay("280 x 280", beam).replace("x: 6 m", "x: 2 @ 6 m").replace("300 x", "280 x");
    assert_eq!(said(&floor(""), "anchorage"), [""; 0]);
    assert_eq!(text(&floor(""), "beam(A1:B1).start.bar"), "Ø12");
    assert!(said(&floor(", bar: 16 mm"), "anchorage").join("\n").contains("use `bar: Ø12`"));
}

// Three Ø25 would need 381 mm. A quarter of them is 368 mm², which two Ø16 give, and those need 244.
#[test]
fn end_bars_are_anchored_in_place_of_large_bottom_bars() {
    let floor = bay("300 x 300", "") + "bars beam(A1:B1).mid: 3 Ø25";
    assert_eq!(said(&floor, "anchorage"), [""; 0]);
    let schedule = schedule(&floor);
    let bars = only(&schedule, "beam(A1:B1) bottom x", "end bar");
    // At each end, 250 into the column and a lap of 1.3 × 420 × 25/(1.7 √28) = 1517, rounded up.
    assert_eq!((bars.text("size"), bars.number("count"), bars.number("B")), ("Ø16", 4.0, 1800.0));
}

fn on_walls(code: &str, wall: &str) -> String {
    let basis = BASIS.replace("ACI 318-14", code);
    format!(
        "{basis}grid x: 2 @ 4 m\ngrid y: 9 m\nwall A, B, C {{ {wall} }}\nslab {{ thickness: 180 mm, bar: 12 mm }}\n"
    )
}

// Bottom bars need 150 mm of a wall, straight or hooked. For integrity, ACI 318-19 asks for all 150 before the hook.
#[test]
fn a_thin_wall_gets_hooked_bars_unless_they_must_be_developed() {
    let floor = on_walls("ACI 318-14", "thickness: 150 mm");
    assert_eq!(said(&floor, "anchorage"), [""; 0]);
    assert!(only(&schedule(&floor), "A1 bottom x", "main").text("shape").contains("hook"));
    let said = said(&on_walls("ACI 318-19", "thickness: 150 mm"), "anchorage").join("\n");
    assert!(said.contains("make the wall 175 mm thick"), "{said}");
}

// Ø12 needs 0.7 × 19.05 × 12 = 160 mm. The wall has 150 with the usual end cover, and 180 with the slab's.
#[test]
fn a_hook_of_180_degrees_may_end_at_the_slabs_own_cover() {
    let floor = on_walls("ACI 318-14", "thickness: 200 mm, integral: true");
    assert_eq!(said(&floor, "anchorage"), [""; 0]);
    let is_at_the_edge = |set: &serde_json::Value| set["layer"] == "top" && set["hooks"][0] == 180;
    let start = placed(&floor).into_iter().find(is_at_the_edge).unwrap()["run"][0].as_f64();
    assert_eq!(start, Some(-80.0));
}

// From 75 mm past line A to a lap of 590 and 50 more past line B: 4715, rounded up.
#[test]
fn bnbc_has_one_continuous_bar_in_a_one_way_slab() {
    let bnbc = schedule(&on_walls("BNBC 2020", "thickness: 250 mm"));
    let bar = only(&bnbc, "A1 bottom x", "continuous");
    assert_eq!((bar.number("count"), bar.number("B")), (1.0, 4750.0));
    assert!(bar.text("shape").contains("hook"));
    assert!(rows(&schedule(&on_walls("ACI 318-14", "thickness: 250 mm")), "A1 bottom x", "continuous").is_empty());
}

#[test]
fn laps_that_cannot_be_made_are_errors() {
    let large = bay("1200 x 1200", ", bar: 40 mm");
    assert!(said(&large, "anchorage").join("\n").contains("too large to lap"));
    let short = bay("600 x 600", ", bar: 28 mm") + "detailing { stock_length: 3 m }";
    assert!(said(&short, "anchorage").join("\n").contains("use `stock_length:"));
}

#[test]
fn a_cranked_style_that_cranks_nothing_says_so() {
    assert_eq!(said(&(floor("drops") + "detailing { style: cranked }"), "detailing").len(), 1);
    assert_eq!(said(&floor("shelter"), "detailing"), [""; 0]);
}

#[test]
fn the_sheet_shows_the_stirrups_that_are_scheduled() {
    let floor = bay("500 x 500", "").replace("300 x 600", "400 x 900");
    assert_eq!(text(&floor, "beam(A1:A2).start.stirrups.required"), "false");
    let spacing = only(&schedule(&floor), "beam(A1:A2) web y", "stirrup").number("spacing");
    // Half of d, which is 900 − 40 − 10 − 8.
    assert_eq!(spacing, 420.0);
    assert!(slab(&["design", "-"], &floor).out.contains("Ø10 @ 420"));
}

// The least of d/4 = 542/4, 8 × 16, 24 × 10 and 300 is 128 mm.
#[test]
fn aci_318_25_closes_up_the_stirrups_of_a_perimeter_beam() {
    let floor = bay("500 x 500", "").replace("318-14", "318-25");
    assert_eq!(eval(&floor, "beam(A1:A2).start.stirrups.spacing"), 120.0);
    // From 50 mm off each face, for 1200: eleven at the start, and ten that lead to the last one at the end.
    assert!(
        rows(&schedule(&floor), "beam(A1:A2) web y", "stirrup")
            .iter()
            .any(|row| row.number("spacing") == 120.0 && row.number("count") >= 21.0)
    );
    let given = floor + "bars beam(A1:A2).start.stirrups: 10 mm @ 200 mm";
    assert!(said(&given, "spacing")[0].contains("use Ø10 @ 120"));
}

// The minimum is 840 mm². With the gaps of NSCP that takes three Ø20, whose hooks need 305 mm even in ties.
#[test]
fn a_beam_with_little_moment_waives_its_minimum_steel_to_fit() {
    let floor = bay("300 x 300", "")
        .replace("x: 6 m", "x: 2 @ 4 m")
        .replace("300 x 600", "300 x 900")
        .replace("ACI 318-14", "NSCP 2015");
    assert_eq!(said(&floor, "anchorage"), [""; 0]);
    let [required, provided] =
        ["as_required", "as_provided"].map(|name| eval(&floor, &format!("beam(A1:B1).start.{name}")));
    assert!(provided >= 4.0 / 3.0 * required && provided < 840.0);
}
