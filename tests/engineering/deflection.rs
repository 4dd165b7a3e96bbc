//! Deflections, against closed forms and against cracked sections worked here step by step.

use crate::support::library::{Floor, floor};

/// 4700√28 MPa.
const EC: f64 = 24_870.06;

fn span(length: f64, thickness: u32, more: &str) -> Floor {
    floor(&format!("grid x: {length} m\ngrid y: 20 m\nsupport A, B\nslab {{ thickness: {thickness} mm }}\n{more}"))
}

// 200 mm weighs 4.8 kPa and cracks at 21.9 kN·m/m, which none of these reach.
#[test]
fn uncracked_simple_fixed_and_cantilever_spans() {
    let rigidity = EC * 1000.0 * 200f64.powi(3) / 12.0;
    let simple = span(3.0, 200, "load live 2 kPa");
    simple.has("A1.deflection.dead", 5.0 * 4.8 * 3000f64.powi(4) / (384.0 * rigidity));
    simple.has("A1.deflection.live", 5.0 * 2.0 * 3000f64.powi(4) / (384.0 * rigidity));
    simple.has("A1.deflection.long_term", 2.0 * 5.0 * 4.8 * 3000f64.powi(4) / (384.0 * rigidity));
    simple.has("A1.deflection.limit", 3000.0 / 240.0);
    simple.has("A1.deflection.live_limit", 3000.0 / 360.0);
    span(4.0, 200, "load live 2 kPa\nedge A1.west, A1.east: continuous")
        .has("A1.deflection.dead", 4.8 * 4000f64.powi(4) / (384.0 * rigidity));
    let ledge =
        "load live 2 kPa\ncantilever ledge = A1.east { length: 1.5 m }\nload dead \"rail\" 1 kN/m on ledge.east\n";
    span(4.0, 200, ledge)
        .has("ledge.deflection.dead", (4.8 * 1500f64.powi(4) / 8.0 + 1000.0 * 1500f64.powi(3) / 3.0) / rigidity);
    span(4.0, 200, ledge).has("ledge.deflection.limit", 1500.0 / 240.0);
    span(4.0, 200, &format!("code ACI 318-25\n{ledge}")).has("ledge.deflection.limit", 3000.0 / 240.0);
}

// 5 m by 200 mm with Ø12 @ 125, under 7.8 kPa dead and 3 kPa live load.
#[test]
fn a_cracked_span_by_branson_and_by_bischoff() {
    let (transformed, d, gross) = (200_000.0 / EC * 904.78, 174.0, 1000.0 * 200f64.powi(3) / 12.0);
    let kd = ((2.0 * d * 1000.0 / transformed + 1.0).sqrt() - 1.0) * transformed / 1000.0;
    let cracked = 1000.0 * kd.powi(3) / 3.0 + transformed * (d - kd).powi(2);
    let cracking = 0.62 * 28f64.sqrt() * gross / 100.0;
    let branson = |moment: f64| cracked + (cracking / moment).powi(3) * (gross - cracked);
    let bischoff = |moment: f64| cracked / (1.0 - (2.0 / 3.0 * cracking / moment).powi(2) * (1.0 - cracked / gross));
    for (code, inertia) in [("ACI 318-14", &branson as &dyn Fn(f64) -> f64), ("ACI 318-19", &bischoff)] {
        let under = |load: f64| 5.0 * load * 5000f64.powi(4) / (384.0 * EC * inertia(load * 5000f64.powi(2) / 8.0));
        let floor = span(
            5.0,
            200,
            &format!(
                "code {code}\nbars A1.x: 12 mm @ 125 mm\nload dead 3 kPa\nload live 3 kPa\nslab {{ sustained: 25% }}"
            ),
        );
        floor.has("A1.deflection.dead", under(7.8));
        floor.has("A1.deflection.live", under(10.8) - under(7.8));
        floor.has("A1.deflection.long_term", 2.0 * (0.75 * under(7.8) + 0.25 * under(10.8)));
    }
}

// Timoshenko's simply supported square plate deflects 0.00406 wa⁴/D, which is 0.0039 wa⁴/EI at ν = 0.2.
#[test]
fn crossing_strips_come_near_plate_theory() {
    let floor = floor("grid x: 5 m\ngrid y: 5 m\nsupport all\nslab { thickness: 200 mm }\nload live 2 kPa");
    floor.has_within(
        "A1.deflection.dead",
        0.0039 * 4.8 * 5000f64.powi(4) / (EC * 1000.0 * 200f64.powi(3) / 12.0),
        0.05,
    );
}

// Timoshenko's interior panel on point supports deflects 0.00581 wa⁴/D. Columns of a fifteenth of the span stiffen it by about a quarter.
#[test]
fn a_flat_plate_comes_near_plate_theory() {
    let floor = floor(
        "grid x: 5 @ 4.5 m\ngrid y: 5 @ 4.5 m\ncolumn all { size: 300 x 300 mm }\nslab { method: efm, thickness: 250 mm }\nload live 1 kPa",
    );
    floor.has_within(
        "C3.deflection.dead",
        0.00581 * 0.96 * 6.0 * 4500f64.powi(4) / (EC * 1000.0 * 250f64.powi(3) / 12.0),
        0.25,
    );
}

#[test]
fn a_thin_slab_is_accepted_by_its_deflections_only_on_request() {
    let load = "load live 2 kPa\n";
    assert_eq!(span(3.5, 160, load).errors(), ["min-thickness"]);
    let asked = format!("{load}slab {{ thickness_rule: deflection }}\n");
    assert_eq!(span(3.5, 160, &asked).errors(), [""; 0]);
    assert_eq!(span(3.5, 80, &asked).errors(), ["deflection"]);
    assert!(span(3.5, 100, &format!("{asked}slab {{ thickness: auto }}")).number("A1.thickness") < 160.0);
}

#[test]
fn partitions_make_the_stricter_limit_binding() {
    let text = "code ACI 318-19\nload dead 3 kPa\nload live 4 kPa\n";
    assert_eq!(span(5.0, 250, text).errors(), [""; 0]);
    let with_partitions = span(5.0, 250, &format!("{text}slab {{ partitions: true }}"));
    with_partitions.has("A1.deflection.limit", 5000.0 / 480.0);
    assert_eq!(with_partitions.errors(), ["deflection"]);
}

// A 300 x 600 beam with a 1800 x 150 flange: the centroid is 175 mm down. It does not crack under 12.24 kN/m.
#[test]
fn an_uncracked_beam() {
    let floor = floor(
        "grid x: 6 m\ngrid y: 2 @ 2.5 m\nsupport A, B, 1, 3\nbeam 2 { size: 300 x 600 mm }\nslab { thickness: 150 mm }\nload live 1 kPa",
    );
    let gross = 1500.0 * 150f64.powi(3) / 3.0 + 300.0 * 600f64.powi(3) / 3.0 - 405_000.0 * 175f64.powi(2);
    floor.has("beam(A2:B2).deflection.dead", 5.0 * 12.24 * 6000f64.powi(4) / (384.0 * EC * gross));
}
