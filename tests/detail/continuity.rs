//! Bars that must go on where the usual rules would stop them. Ø12 has ℓd = 420 × 12/(2.1 √28) = 454 mm, and laps by 590.

use super::support::*;

fn lengths(schedule: &[Row], place: &str) -> Vec<f64> {
    let is_it = |row: &&Row| ["place", "layer", "along"].map(|heading| row.text(heading)).join(" ") == place;
    let mut lengths: Vec<f64> = schedule.iter().filter(is_it).map(|row| row.number("cut length")).collect();
    lengths.sort_by(f64::total_cmp);
    lengths.dedup();
    lengths
}

// From 100 mm outside line A to a lap and 50 mm past line B, where the two-way panel's bars stop: 3740, rounded up.
#[test]
fn integrity_bars_give_the_whole_lap_where_their_neighbors_give_none() {
    let floor = "grid x: 3 m, 6 m\ngrid y: 7 m\nwall all { thickness: 300 mm }\nslab { thickness: 180 mm }";
    let schedule = schedule(&format!("{}{floor}\nbars A1.x: 12 mm @ 200 mm", BASIS.replace("318-14", "318-19")));
    let main = only(&schedule, "A1 bottom x", "main");
    assert_eq!(main.number("A").max(main.number("B")), 3750.0);
}

#[test]
fn a_span_that_hogs_throughout_is_not_cranked() {
    let floor =
        "grid x: 5 m, 2 m, 5 m\ngrid y: 12 m\nwall A, B, C, D { thickness: 300 mm }\nslab { thickness: 220 mm }";
    let bars = "bars A1.x, B1.x, C1.x: 12 mm @ 150 mm\ndetailing { style: cranked }";
    let schedule = schedule(&format!("{BASIS}{floor}\n{bars}"));
    let is_cranked = |place| rows(&schedule, place, "main").iter().any(|row| row.text("shape").contains("cranked"));
    assert_eq!((is_cranked("A1 bottom x"), is_cranked("B1 bottom x")), (true, false));
}

const FLAT: &str = "grid x: 3 @ 6 m\ngrid y: 6 m\ncolumn all { size: 600 x 600 mm }
slab { method: fem, thickness: 260 mm, mesh: 1.5 m }\n";

// ℓn is 5400. Bottom bars are 6000 + 590 long, and top bars 2 × (0.3 × 5400 + 454) + 600 = 4748.
#[test]
fn a_placed_load_stops_no_bars_short() {
    assert_eq!(lengths(&schedule(&format!("{BASIS}{FLAT}")), "span(B1:C1) bottom x")[0], 4400.0);
    let schedule = schedule(&format!("{BASIS}{FLAT}load live 30 kN at (6 m, 3 m)"));
    assert_eq!(lengths(&schedule, "span(B1:C1) bottom x"), [6600.0]);
    assert_eq!(lengths(&schedule, "span(B1:C1) top x"), [4750.0]);
}

const DECK: &str = "grid x: 5 m\ngrid y: 5 m\nwall all { thickness: 250 mm }\nslab { thickness: 260 mm, mesh: 1 m }
cantilever deck = A1.east { length: 2.5 m }\n";

#[test]
fn a_cantilever_that_sags_across_has_its_cross_bars_at_the_bottom() {
    let text = format!("{BASIS}{DECK}load live 40 kN at (7.3 m, 2.5 m)");
    let schedule = schedule(&text);
    let bottom = only(&schedule, "deck bottom y", "main");
    assert_eq!((bottom.number("spacing"), bottom.number("cut length")), (eval(&text, "deck.y.spacing"), 4900.0));
    assert_eq!(lengths(&schedule, "deck top y"), [4900.0]);
}

#[test]
fn a_hole_and_a_post_in_a_cantilever_get_their_bars() {
    let placed = "opening drain at (6 m, 1 m) { size: 500 x 500 mm }\ncolumn P at (7 m, 3 m) { size: 300 x 300 mm }";
    let schedule = schedule(&format!("{BASIS}{DECK}{placed}"));
    assert!(!rows(&schedule, "deck top x", "trimmer").is_empty());
    assert_eq!(only(&schedule, "column(P) bottom y", "through column").number("count"), 2.0);
}

// Beside a 10 m span, most of the shear in a 4 m one comes from the moment over their support, and does not fall.
#[test]
fn stirrups_stay_close_where_unequal_end_moments_keep_the_shear_up() {
    let floor = "grid x: 10 m, 4 m\ngrid y: 2 m\ncolumn all { size: 500 x 500 mm }\nbeam all { size: 400 x 900 mm }";
    let text = format!("{BASIS}{floor}\nload dead \"wall\" 110 kN/m on beam A1:B1");
    let (schedule, needed) = (schedule(&text), eval(&text, "beam(B1:C1).start.design_shear"));
    let d = eval(&text, "beam(B1:C1).start.d");
    // Ø10 has two legs of 78.5 mm².
    let capacity = |spacing: f64| 0.75 * (0.17 * 28_f64.sqrt() * 400.0 + 157.0 * 420.0 / spacing) * d / 1e3;
    assert!(capacity(only(&schedule, "beam(B1:C1) web x", "stirrup").number("spacing")) >= needed);
}

#[test]
fn bars_over_36_mm_are_not_lapped_in_silence() {
    let floor =
        "grid x: 2 @ 8 m\ngrid y: 4 m\ncolumn all { size: 900 x 900 mm }\nbeam all { size: 400 x 800 mm, bar: 40 mm }";
    let schedule = schedule(&format!("{BASIS}{floor}"));
    assert!(only(&schedule, "beam(A1:B1) bottom x", "main").text("remark").starts_with("CHECK: too large to lap"));
}

// Two Ø20 in a 120 mm rib are 50 mm apart, under three diameters. So they lap by 1.3 × 420 × 20/(1.1 √28) = 1876 mm,
// and are 7000 + 1876 long, rounded up.
#[test]
fn bars_that_crowd_a_rib_of_a_frame_get_the_longer_lap() {
    let floor = "grid x: 3 @ 7 m\ngrid y: 3 @ 7 m\ncolumn all { size: 600 x 600 mm }
waffle all { rib: 120 mm, spacing: 800 mm, topping: 75 mm, head: 3 x 3 m }
slab { thickness: 350 mm, cover: 25 mm }
bars span(A2:B2).mid.column_strip, span(C2:D2).mid.column_strip: 1 Ø20
bars span(B2:C2).mid.column_strip: 2 Ø20";
    let schedule = schedule(&format!("{BASIS}{floor}"));
    let ribs = rows(&schedule, "span(B2:C2) bottom x", "rib");
    let in_column_strip = ribs.iter().find(|row| row.text("size") == "Ø20").unwrap();
    assert_eq!(in_column_strip.number("cut length"), 8900.0);
}

// The Ø16 have 304 mm of concrete under them, and the Ø25 only 295, so the lap is 1.3 × 420 × 25/(1.7 √28) = 1517 mm with
// no factor for top bars. The hangers run 350 into the column and (3600 + 1517)/2 into the span, rounded up.
#[test]
fn a_lap_takes_each_bar_at_its_own_height() {
    let floor = "grid x: 2 @ 4 m\ngrid y: 3 m\ncolumn all { size: 400 x 400 mm }
beam all { size: 300 x 370 mm, cover: 40 mm, stirrup: 10 mm }
bars beam(A1:B1).start: 2 Ø16
bars beam(A1:B1).end: 2 Ø25";
    let schedule = schedule(&format!("{BASIS}{floor}"));
    assert_eq!(only(&schedule, "beam(A1:B1) top x", "hanger").number("B"), 2950.0);
}

// B1 can hog throughout. The Ø12 over line B meet Ø20 in the column strips, which lap by 1.3 × 420 × 20/(1.7 √28) = 1214 mm.
// So they are 0.3 × 5700 + 300 + (2700 + 1214)/2 = 3967 long, rounded up.
#[test]
fn a_column_strip_of_a_panel_laps_with_its_own_far_bars() {
    let floor = "grid x: 6 m, 3 m, 6 m\ngrid y: 9 m\nwall all { thickness: 300 mm }
slab { method: fem, thickness: 220 mm, mesh: 1 m }
load live 6 kPa on A1, C1
bars B1.west, B1.east, B1.west.column_strip: 12 mm @ 100 mm
bars B1.east.column_strip: 20 mm @ 150 mm";
    let schedule = schedule(&format!("{BASIS}{floor}"));
    let top = rows(&schedule, "A1 top x", "column strip");
    let over_b = top.iter().find(|row| row.text("shape") == "straight").unwrap();
    assert_eq!(over_b.number("cut length"), 4000.0);
}
