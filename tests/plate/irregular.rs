//! Floors that only finite elements can take.

use crate::support::library::{attempt, floor};

const PANEL: &str = "grid x: 5 m\ngrid y: 5 m\nsupport all\nslab { thickness: 180 mm, bar: 12 mm }\nload live 2 kPa\n";

#[test]
fn a_point_load_is_not_averaged_over_the_strip() {
    let floor = floor(&format!("{PANEL}load live 40 kN at (2.5 m, 2.5 m)"));
    assert_eq!(floor.text("A1.method"), "fem");
    // The design moment is at least the field half a metre to each side, which is well above that at the strip's edge.
    let [design, near, far] =
        ["A1.x.moment", "plate(2.5 m, 3 m).mx", "plate(2.5 m, 3.75 m).mx"].map(|value| floor.number(value));
    assert!(design > near && near > 1.5 * far, "{design} {near} {far}");
}

#[test]
fn a_hole_takes_away_its_load_and_raises_the_moment_beside_it() {
    let whole = floor(&format!("{PANEL}slab {{ method: fem }}"));
    let pierced = floor(&format!("{PANEL}opening duct at (2.5 m, 2.5 m) {{ size: 1 x 1 m }}"));
    pierced.has("wall(A1:B1).live", 2.0 * (25.0 - 1.0) / 20.0);
    assert!(pierced.number("A1.x.moment") > 1.15 * whole.number("A1.x.moment"));
    assert!(pierced.value("plate(2.5 m, 2.5 m).mx").is_none());
}

// Timoshenko and Woinowsky-Krieger: a center load P deflects a simply supported square 0.0116·Pa²/D, and a uniform one
// 0.00406·qa⁴/D, so a central prop takes 0.35·qa². A real post, being wider than a point, takes a little more.
#[test]
fn a_post_takes_its_share_and_has_top_bars_and_a_punching_check() {
    let floor = floor(&format!("{PANEL}column P at (2.5 m, 2.5 m) {{ size: 150 x 150 mm }}"));
    floor.has_within("column(P).live", 0.35 * 2.0 * 25.0, 0.04);
    floor.has("column(P).punching.perimeter", 4.0 * (150.0 + 180.0 - 20.0 - 12.0));
    assert!(floor.number("A1.west.moment") < floor.number("plate(2.4 m, 3 m).mx"));
    assert!(floor.number("plate(2.4 m, 2.5 m).mx") < 0.0 && floor.number("A1.west.utilization") <= 1.0);
}

// Timoshenko and Woinowsky-Krieger: three edges simply supported and one free, ν = 0.3, b/a = 1.
#[test]
fn a_panel_on_three_edges_has_the_moment_and_deflection_of_its_free_edge() {
    let floor = floor(&format!(
        "{PANEL}support 2 none\nconcrete {{ poisson: 0.3, ec: 25000 MPa }}\nslab {{ thickness: 200 mm }}"
    ));
    floor.has_within("plate(2.5 m, 5 m).mx / A1.wu", 0.112 * 25.0, 0.01);
    let rigidity = 25e6 * 0.008 / (12.0 * 0.91);
    floor.has_within("plate(2.5 m, 5 m).deflection to m", 0.01286 * 6.8 * 625.0 / rigidity, 0.005);
}

// Navier's series for the 8 m square, on a line of springs of Ec·t/H from the middle of one edge to its center, puts the load
// of 15.9 m² on the last 633 mm of that line.
#[test]
fn the_end_of_a_wall_is_checked_for_punching() {
    let walls = "support perimeter\nwall B1:B2 { thickness: 200 mm }";
    let floor = floor(&format!(
        "grid x: 2 @ 4 m\ngrid y: 2 @ 4 m\n{walls}\nslab {{ method: fem, thickness: 200 mm }}\nload live 2 kPa"
    ));
    floor.has_within("wall(B1:B2).punching.shear / A1.wu", 15.9, 0.02);
    floor.has("wall(B1:B2).punching.perimeter", 2.0 * 633.3 + 200.0 + 2.0 * 168.0);
    assert!(floor.value("wall(A1:A2).punching.stress").is_none());
}

#[test]
fn a_post_under_a_cantilever_gives_it_bottom_bars() {
    let propped = "cantilever deck = A1.east { length: 3 m }\ncolumn P at (7.7 m, 2.5 m) { size: 300 x 300 mm }";
    let floor = floor(&format!("{PANEL}{propped}\nslab {{ thickness: 300 mm }}\nload live 10 kPa on deck"));
    assert!(floor.number("deck.x.moment") > 0.0 && floor.number("deck.x.as_provided") > 0.0);
    assert!(floor.number("column(P).punching.stress") > 0.0);
}

#[test]
fn a_slab_that_hangs_on_a_beams_torsion_is_designed_for_it() {
    let beam = "beam A { size: 300 x 500 mm }\ncolumn A { size: 600 x 600 mm, height: 3 m }";
    let floor = floor(&format!(
        "grid x: 2.5 m\ngrid y: 7 m\n{beam}\nslab {{ method: fem, thickness: 100 mm, mesh: 2 m }}\nload live 5 kPa"
    ));
    // wu = 1.2 × 2.4 + 1.6 × 5 on 2.35 m from the face, which lies 150 mm off the center. The section is at d = 442 mm.
    let statics = 10.88 * 2.35 * (2.35 / 2.0 + 0.15) * (3.2 - 0.442);
    floor.has_within("beam(A1:A2).start.torque", statics, 0.01);
    assert!(floor.fails("torsion"));
}

#[test]
fn a_floor_that_cannot_stand_or_is_meshed_too_finely_is_refused() {
    let hinged = attempt("grid x: 4 m\ngrid y: 4 m\nsupport A\nload live 2 kPa");
    assert!(hinged.says("no-support").contains("panel A1 is a mechanism"));
    let fine = attempt(&PANEL.replace("5 m", "60 m").replace("bar: 12 mm", "method: fem, mesh: 100 mm"));
    assert!(fine.says("limit").contains("the limit is 300000"));
}
