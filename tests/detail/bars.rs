//! Lengths and counts. Each expected number is worked out beside it, from the rules in docs/detailing.md.

use super::support::*;

/// Two one-way spans of 4 m on walls, 8 m wide.
fn two_spans(wall: u32, more: &str) -> Vec<Row> {
    schedule(&format!(
        "{BASIS}grid x: 2 @ 4 m\ngrid y: 8 m\nwall A, B, C {{ thickness: {wall} mm }}\nslab {{ thickness: 180 mm }}\n\
        bars A1.x, B1.x: 12 mm @ 200 mm\nbars A1.east: 12 mm @ 160 mm\n{more}"
    ))
}

#[test]
fn a_one_way_slab_has_main_shrinkage_top_and_distribution_bars() {
    let schedule = two_spans(300, "");
    // From 100 mm outside line A to 150 mm into wall B, which is its center; 8000/200 bars.
    let main = only(&schedule, "A1 bottom x", "main");
    assert_eq!((main.number("cut length"), main.number("count")), (4100.0, 40.0));
    // 40 × 4.1 m × 0.888 kg/m.
    assert!((main.number("mass") - 145.6).abs() < 0.1);
    assert_eq!(only(&schedule, "B1 bottom x", "main").text("mark"), main.text("mark"));
    // One set for both spans: 2 × 0.3 × 3700 + 300 = 2520, rounded up; 8000/160 bars.
    let top = only(&schedule, "A1 top x", "main");
    assert_eq!((top.number("cut length"), top.number("count")), (2550.0, 50.0));
    assert!(rows(&schedule, "B1 top x", "main").is_empty());
    // 8000 less 50 at each free edge.
    assert_eq!(only(&schedule, "A1 bottom y", "shrinkage").number("cut length"), 7900.0);
    // 1110/450 under the top bars.
    assert_eq!(only(&schedule, "A1 top y", "distribution").number("count"), 3.0);
    assert!(schedule.iter().all(|row| row.text("remark").is_empty()));
}

#[test]
fn long_runs_are_lapped_at_the_stock_length() {
    let schedule = two_spans(300, "detailing { stock_length: 6 m }");
    // A Class B lap is 1.3 × 420 × 12/(2.1 √28) = 590 mm, so 7900 is 6000 + 2500 − 600.
    let bars = rows(&schedule, "A1 bottom y", "shrinkage");
    assert_eq!(bars.iter().map(|row| row.number("cut length")).collect::<Vec<_>>(), [6000.0, 2500.0]);
    assert_eq!(bars[0].text("remark"), "lap 600 mm with the next bar");
}

#[test]
fn a_step_parts_the_top_bars_and_hooks_them() {
    let level = floor("ell").replace("panel A3 { step: 12 in }", "");
    let hooked = |text: &str| {
        let schedule = schedule(text);
        let own = schedule.iter().filter(|row| ["A2", "A3"].contains(&row.text("place")) && row.text("along") == "y");
        own.filter(|row| row.text("shape").contains("hook") && row.text("use") != "corner")
            .map(|row| row.number("count"))
            .sum::<f64>()
    };
    // Each side of line 3 gains hooked bars over 18'-10", at no more than twice the thickness apart.
    assert!(hooked(&floor("ell")) >= hooked(&level) + 2.0 * 226.0 / 13.0 - 4.0);
}

/// The example of the AUST course notes, where each direction is designed for its worst panel.
#[test]
fn cranked_bars_leave_the_rest_to_extra_top_bars() {
    let schedule = schedule(&(floor("shelter") + "bars A2.y, B1.y, B2.y, A3.y: 10 mm @ 5.5 in\n"));
    let bottom = rows(&schedule, "A2 bottom y", "middle strip");
    let cranked = bottom.iter().find(|row| row.text("shape") == "cranked").unwrap();
    assert_eq!((bottom.len(), cranked.number("spacing")), (2, 11.0));
    let area = std::f64::consts::FRAC_PI_4 * (10.0_f64 / 25.4).powi(2);
    assert!((area * 12.0 / cranked.number("spacing") - 0.132).abs() < 0.001);
    // The notes: 0.427 − 0.132 in²/ft is Ø10 @ 4.5 in, and the long way 0.365 − 0.097 is Ø10 @ 5 in.
    let closest =
        |place| rows(&schedule, place, "extra top").iter().map(|row| row.number("spacing")).fold(f64::MAX, f64::min);
    assert_eq!(closest("A2 top y"), 4.5);
    assert_eq!(closest("A1 top x"), 5.0);
}

#[test]
fn a_flat_slab_follows_the_figure_of_extensions() {
    let lengths = |text: &str, place: &str, role: &str| {
        let mut lengths: Vec<f64> =
            rows(&schedule(text), place, role).iter().map(|row| row.number("cut length")).collect();
        lengths.sort_by(f64::total_cmp);
        lengths.dedup();
        lengths
    };
    let (drops, flat) = (floor("drops"), floor("drops").replace("drop: 2.4 x 2.4 m, drop_depth: 100 mm, ", ""));
    // ℓn = 6500 and the column is 500: 0.2 ℓn gives 3100, 0.33 ℓn 4790, 0.3 ℓn 4400 and 0.22 ℓn 3360.
    assert_eq!(lengths(&drops, "span(B2:C2) top x", "column strip"), [3100.0, 4800.0]);
    assert_eq!(lengths(&flat, "span(B2:C2) top x", "column strip"), [3100.0, 4400.0]);
    assert_eq!(lengths(&drops, "span(B2:C2) top x", "middle strip"), [3400.0]);
    // Half stop 0.15 ℓn short of each center line. The column strip laps by 1.3 × 420 × 12/(2.1 √32) = 552.
    assert_eq!(lengths(&drops, "span(B2:C2) bottom x", "middle strip"), [5050.0, 7000.0]);
    assert_eq!(lengths(&drops, "span(B2:C2) bottom x", "through column"), [7600.0]);
}

#[test]
fn hooks_and_stirrups_are_cut_along_their_center_lines() {
    let schedule = schedule(&floor("beams"));
    // A 90° hook of Ø16 is 16 diameters deep, and its bend saves 2 × 64 − π/2 × 56 = 40.04 mm.
    let bottom = only(&schedule, "beam(A1:B1) bottom x", "main");
    assert_eq!((bottom.text("size"), bottom.number("A")), ("Ø16", 260.0));
    assert_eq!(bottom.number("cut length"), 260.0 + bottom.number("B") - 40.0);
    // 2 × (220 + 520) − 8 × 30 + 3π × 25 + 2 × 75 = 1625.6.
    let stirrup = rows(&schedule, "beam(A1:B1) web x", "stirrup")[0];
    assert_eq!(["A", "B", "C", "cut length"].map(|leg| stirrup.number(leg)), [220.0, 520.0, 75.0, 1630.0]);
}

#[test]
fn studs_and_ribs_are_counted() {
    let (text, joists) = (floor("studs"), schedule(&floor("joists")));
    let studs =
        schedule(&text).into_iter().filter(|row| row.text("place") == "column(C4)" && row.text("use") == "stud");
    let designed = ["legs", "lines"].map(|name| eval(&text, &format!("column(C4).punching.reinforcement.{name}")));
    assert_eq!(studs.map(|row| row.number("count")).sum::<f64>(), designed[0] * designed[1]);
    // 14000/750 makes 19 ribs.
    assert_eq!(only(&joists, "A1 bottom x", "rib").number("count") % 19.0, 0.0);
    assert!(["x", "y"].iter().all(|axis| !rows(&joists, &format!("A1 top {axis}"), "topping").is_empty()));
}
