//! Floors whose answers follow from statics or from plate theory.

use crate::support::library::floor;

/// With no Poisson's ratio, a slab on parallel supports bends as a beam does.
const STRIP: &str = "concrete { poisson: 0 }\ngrid y: 2 m\nslab { method: fem, thickness: 200 mm }\n";
/// 1.2 × 4.8 and 1.6 × 5, in kPa.
const DEAD: f64 = 5.76;
const LIVE: f64 = 8.0;

#[test]
fn a_simple_span_has_the_moment_shear_and_reactions_of_statics() {
    let floor = floor(&format!("{STRIP}grid x: 4 m\nsupport A, B\nload live 5 kPa"));
    floor.has_within("A1.x.moment", (DEAD + LIVE) * 16.0 / 8.0, 0.006);
    floor.has("A1.west.moment", 0.0);
    floor.has("A1.west.shear", (DEAD + LIVE) * 2.0);
    floor.has("A1.west.design_shear", (DEAD + LIVE) * (2.0 - floor.number("A1.x.d to m")));
    floor.has("wall(A1:A2).dead", 4.8 * 2.0);
    // 5wℓ⁴/384EI with Ec = 4700√28 MPa. The dead moment, 9.6 kN·m/m, is under the cracking moment of 21.9.
    floor.has("A1.deflection.dead", 5.0 * 4.8 * 4e3_f64.powi(4) / (384.0 * 24_870.0 * 1e3 * 8e6 / 12.0));
}

// Two equal spans: wℓ²/8 over the support with both loaded; in a span, R²/2w with live load on it alone.
#[test]
fn live_load_is_patterned() {
    let floor = floor(&format!("{STRIP}grid x: 2 @ 4 m\nsupport A, B, C\nload live 5 kPa"));
    let reaction = 3.0 / 8.0 * DEAD * 4.0 + 7.0 / 16.0 * LIVE * 4.0;
    floor.has_within("A1.x.moment", reaction * reaction / (2.0 * (DEAD + LIVE)), 0.01);
    floor.has_within("A1.east.moment", -(DEAD + LIVE) * 16.0 / 8.0, 0.005);
}

#[test]
fn a_cantilever_has_the_moment_of_statics() {
    let loads = "load live 5 kPa\nload dead \"rail\" 2 kN/m on balcony.east";
    let floor =
        floor(&format!("{STRIP}grid x: 4 m\nsupport A, B\ncantilever balcony = A1.east {{ length: 1.5 m }}\n{loads}"));
    floor.has_within("balcony.west.moment", -((DEAD + LIVE) * 1.5 * 1.5 / 2.0 + 1.2 * 2.0 * 1.5), 0.005);
    floor.has("balcony.east.moment", 0.0);
    floor.has("balcony.west.shear", (DEAD + LIVE) * 1.5 + 1.2 * 2.0);
}

#[test]
fn cracking_matches_the_hand_method_on_a_simple_span() {
    let text = format!("{STRIP}grid x: 4 m\nsupport A, B\nload live 9 kPa\n");
    let by_hand = floor(&text.replace("fem", "auto")).number("A1.deflection.live");
    floor(&text).has_within("A1.deflection.live", by_hand, 0.02);
}

// Joists 150 wide at 750 under a 60 topping, 360 deep: 24 × (0.06 + 0.3 × 0.2) = 2.88 kPa.
#[test]
fn joists_have_their_true_weight_and_the_stiffness_of_their_tees() {
    let ribs = "joists all { rib: 150 mm, spacing: 750 mm, topping: 60 mm }\nslab { thickness: 360 mm }";
    let floor = floor(&format!("{STRIP}grid x: 5 m\nsupport A, B\nload live 1 kPa\n{ribs}"));
    floor.has("wall(A1:A2).dead", 2.88 * 2.5);
    // The flange and the stem have equal areas, with centroids 180 mm apart.
    let inertia = 750.0 * 60_f64.powi(3) / 12.0 + 150.0 * 300_f64.powi(3) / 12.0 + 2.0 * 45e3 * 90.0 * 90.0;
    floor.has("plate(2.5 m, 1 m).deflection", 5.0 * 3.88 * 0.75 * 5e3_f64.powi(4) / (384.0 * 24_870.0 * inertia));
}

const FLAT: &str = "grid x: 3 @ 5 m\ngrid y: 3 @ 5 m\ncolumn all { size: 500 x 500 mm, height: 3 m }
slab { method: fem, thickness: 240 mm, bar: 12 mm, overhang: 0.5 m, mesh: 0.8 m }\nload live 2 kPa\n";

// Nichols: the static moment of an interior span is wℓ2·ℓn²/8, but for the little shear that crosses the frame's sides.
#[test]
fn a_flat_plate_carries_its_static_moment_and_its_load() {
    let (floor, load) = (floor(FLAT), 1.2 * 5.76 + 1.6 * 2.0);
    floor.has_within("span(B2:C2).mo", load * 5.0 * 4.5 * 4.5 / 8.0, 0.04);
    let columns =
        ["A", "B", "C", "D"].into_iter().flat_map(|line| (1..=4).map(move |row| format!("column({line}{row}).live")));
    floor.has(&columns.collect::<Vec<_>>().join(" + "), 2.0 * 16.5 * 16.5);
    floor.has("span(B1:B2).end.column_strip.moment", floor.number("span(C3:D3).start.column_strip.moment"));
    let strips = floor.number("span(B2:C2).start.column_strip.moment + span(B2:C2).start.middle_strip.moment");
    assert!(strips < floor.number("span(B2:C2).start.moment"), "twisting adds to the strips' hogging moments");
    let moments = ["x", "y"].map(|axis| floor.number(&format!("column(A1).punching.moment_{axis}")));
    assert!(moments[0] > 1.0 && (moments[0] / moments[1] - 1.0).abs() < 1e-6, "{moments:?}");
}

// A slab between two beams on `support` lines: the beams and the slab share wℓ²/8, and each beam has half the shear.
#[test]
fn beams_and_slab_share_the_static_moment() {
    let floor = floor(&format!(
        "{STRIP}grid x: 6 m\nsupport A, B\nbeam 1, 2 {{ size: 300 x 900 mm }}\nslab {{ thickness: 120 mm }}\nload live 5 kPa"
    ));
    let load = (1.2 * 2.88 + LIVE) * 2.3 + 2.0 * 1.2 * 24.0 * 0.3 * 0.78;
    floor.has_within("2 * beam(A1:B1).mid.moment + 1 m * A1.x.moment", load * 36.0 / 8.0, 0.02);
    floor.has("beam(A1:B1).self_weight", 1.2 * 24.0 * 0.3 * 0.78);
    floor.has_within("beam(A1:B1).load", load / 2.0, 0.02);
    floor.has_within(
        "beam(A1:B1).start.design_shear",
        load / 2.0 * (3.0 - floor.number("beam(A1:B1).mid.d to m")),
        0.05,
    );
}

// Navier's series for 5.76 kPa and 80 kN, though 1.4D is more than 1.2D on the panel as a whole.
#[test]
fn a_point_of_the_plate_feels_a_placed_live_load() {
    let floor = floor(
        "grid x: 6 m\ngrid y: 4 m\nsupport all\nslab { thickness: 200 mm, method: fem }\nload live 0 kPa\n\
         load live 50 kN at (2 m, 1.5 m)",
    );
    let term = |(m, n): (i32, i32)| {
        let [p, q] = [f64::from(m) / 6.0, f64::from(n) / 4.0].map(|waves| waves * std::f64::consts::PI);
        let load = (5.76 * f64::from(4 * (m % 2) * (n % 2)) / (p * q) + 80.0 * (2.0 * p).sin() * (1.5 * q).sin()) / 6.0;
        load * (q * q + 0.2 * p * p) / (p * p + q * q).powi(2) * (4.0 * p).sin() * (2.0 * q).sin()
    };
    let exact: f64 = (1..400).flat_map(|m| (1..400).map(move |n| (m, n))).map(term).sum();
    floor.has_within("plate(4 m, 2 m).my", exact, 0.01);
}
