//! Punching under loads and over posts. With Ø12 bars d is 168 mm, and φvc is 0.75 × 0.33 √28 = 1.3097 MPa.

use crate::support::library::floor;

const PANEL: &str = "grid x: 4 m\ngrid y: 4 m\nwall all { thickness: 250 mm }
slab { thickness: 200 mm, bar: 12 mm, mesh: 1 m }\nload live 2 kPa\n";

/// The utilization of a section of this size in metres, under a factored load in kN and 8.96 kPa within it.
fn utilization(load: f64, [x, y]: [f64; 2]) -> f64 {
    (load + 8.96 * x * y) / (2.0 * (x + y) * 0.168) / 1309.7
}

#[test]
fn a_point_load_punches_and_the_same_load_on_a_plate_does_not() {
    let point = floor(&format!("{PANEL}load live \"jack\" 100 kN at (2 m, 2 m)"));
    point.has("A1.utilization", utilization(160.0, [0.168; 2]));
    assert!(point.says("punching").contains("the load at (2 m, 2 m) punches through the slab of panel A1"));
    let spread = floor(&format!("{PANEL}load live \"jack\" 625 kPa from (1.8 m, 1.8 m) to (2.2 m, 2.2 m)"));
    assert!(!spread.errors().contains(&"punching"));
}

#[test]
fn loads_that_share_a_critical_section_add() {
    let together = "load dead \"press\" 80 kN at (2 m, 2 m)\nload live \"work\" 40 kN at (2 m, 2 m)";
    floor(&format!("{PANEL}{together}")).has("A1.utilization", utilization(160.0, [0.168; 2]));
    // Two points 50 mm apart make a support with no width, for which β leaves vc = 0.17 √f'c.
    let apart = "load live \"left\" 50 kN at (1.975 m, 2 m)\nload live \"right\" 50 kN at (2.025 m, 2 m)";
    assert!(floor(&format!("{PANEL}{apart}")).errors().contains(&"punching"));
}

#[test]
fn a_load_over_a_wall_cannot_punch_and_one_at_a_free_edge_punches_sooner() {
    assert!(floor(&format!("{PANEL}load live \"post\" 300 kN at (0 m, 2 m)")).errors().is_empty());
    let at = |y: u32| floor(&format!("{PANEL}wall 2 none\nload live \"post\" 50 kN at (2 m, {y} m)")).errors();
    assert!(!at(2).contains(&"punching") && at(4).contains(&"punching"));
}

// Between ribs d is half of the 80 mm topping: 1.6 × 10 kN over 160 × 40 mm is 2.5 MPa.
#[test]
fn a_load_on_ribs_is_taken_by_the_topping() {
    let ribs = "waffle all { rib: 150 mm, spacing: 750 mm, topping: 80 mm }\nslab { thickness: 300 mm }";
    let floor = floor(&format!("{PANEL}{ribs}\nload live \"wheel\" 10 kN at (2 m, 2 m)"));
    floor.has_within("A1.utilization", 2.5 / 1.3097, 0.002);
    assert!(floor.says("punching").contains("the topping"));
}

#[test]
fn a_posts_drop_and_solid_head_count() {
    let post = "grid x: 6 m\ngrid y: 6 m\ncolumn P at (3 m, 3 m) { size: 300 x 300 mm";
    let panel = PANEL.replace("grid x: 4 m\ngrid y: 4 m\n", "");
    let dropped = floor(&format!("{panel}{post}, drop: 1 x 1 m, drop_depth: 100 mm }}"));
    let perimeter = dropped.number("column(P).punching.perimeter");
    assert!(
        [4.0 * (300.0 + 268.0), 4.0 * (1000.0 + 168.0)].iter().any(|bo| (bo - perimeter).abs() < 0.1),
        "{perimeter}"
    );
    let ribs = "waffle all { rib: 150 mm, spacing: 750 mm, topping: 80 mm }\nslab { thickness: 300 mm }";
    let waffle = floor(&format!("{panel}{post} }}\n{ribs}"));
    // The head is a third of the span, and d is 268 mm. Only the 5.1 m² within its section takes load off the ribs.
    waffle.has("column(P).punching.drop.perimeter", 4.0 * 2268.0);
    assert!(waffle.number("column(P).punching.drop.shear") > 0.7 * waffle.number("column(P).load"));
}
