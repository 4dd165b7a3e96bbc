//! Bars: their choice, their limits, and the checking of given ones.

use crate::support::library::{Floor, floor};

/// A simple span of 3 m.
fn span(more: &str) -> Floor {
    floor(&format!("grid x: 3 m\ngrid y: 9 m\nsupport A, B\nslab {{ thickness: 150 mm, bar: 10 mm }}\n{more}"))
}

// wu = 4.32 + 1.6 × 30 = 52.32 kPa and Mu = 58.86 kN·m/m. Ø10 at d = 125 needs 1380 mm²/m, or a spacing of 57 mm.
// Ø12 at d = 124: Rn = 4.253 MPa, As = 1394 mm²/m, spacing 81 mm.
#[test]
fn crowded_bars_go_up_a_size_with_their_new_depth() {
    let floor = span("load live 30 kPa\nallow implausible \"a test\"");
    assert_eq!(floor.text("A1.x.bars"), "Ø12 @ 80");
    floor.has("A1.x.d", 124.0);
    floor.has("A1.x.as_required", 1394.2);
    floor.has("A1.y.d", 150.0 - 20.0 - 12.0 - 5.0);
}

// ACI 318-14 Table 24.3.2 with fs = 280 MPa: 380 − 2.5 × 40 = 280 mm. Shrinkage bars: 450 mm.
#[test]
fn crack_control_and_shrinkage_limit_the_spacing() {
    let floor = span("slab { bar: 16 mm, cover: 40 mm }\nload live 2 kPa");
    floor.has("A1.x.spacing", 280.0);
    floor.has("A1.y.spacing", 450.0);
}

#[test]
fn each_fault_of_given_bars_has_its_code_and_a_remedy_that_passes() {
    let faults = [
        ("10 mm @ 250 mm", 9, "flexure"),
        ("8 mm @ 200 mm", 1, "min-steel"),
        ("16 mm @ 320 mm", 2, "spacing"),
        ("25 mm @ 100 mm", 2, "flexure"),
        ("6 mm @ 30 mm", 2, "spacing"),
    ];
    for (bars, live, code) in faults {
        let given = |bars: &str| span(&format!("bars A1.x: {bars}\nload live {live} kPa"));
        assert_eq!(given(bars).errors(), [code], "{bars}");
        let said = given(bars).says(code);
        let remedy = said.split("| use ").nth(1).unwrap();
        assert_eq!(given(remedy).errors(), [""; 0], "{remedy}");
    }
}

#[test]
fn a_section_too_small_gets_no_bars_and_a_thickness_that_passes() {
    let load = "load live 70 kPa\nallow implausible \"a test\"\n";
    let thin = span(load);
    assert!(thin.value("A1.x.spacing").is_none() && thin.number("A1.x.utilization") > 1.0);
    let said = thin.says("flexure");
    let thickness = said.split("| use ").nth(1).unwrap().split(',').next().unwrap();
    assert_eq!(span(&format!("{load}slab {{ thickness: {thickness} }}")).errors(), [""; 0]);
}

// As = 2413 mm²/m at d = 120: a = 42.58, c = 50.10, εt = 0.004186, φ = 0.65 + 0.25 × 0.002186 / 0.003 = 0.8322.
// ACI 318-14 allows that strain, and ACI 318-19 does not.
#[test]
fn the_transition_zone() {
    let text = "bars A1.x: 20 mm @ 130.2 mm\nload live 2 kPa\n";
    span(text).has("A1.x.capacity", 0.8322 * 2413.0 * 420.0 * (120.0 - 21.29) / 1e6);
    assert_eq!(span(text).errors(), [""; 0]);
    assert_eq!(span(&format!("code ACI 318-19\n{text}")).errors(), ["flexure"]);
}

// The same section's φMn of 83.25 kN·m/m, as a moment, must ask for the same steel.
#[test]
fn required_steel_in_the_transition_zone() {
    let live = (83.2518 * 8.0 / 9.0 - 4.32) / 1.6;
    span(&format!("slab {{ bar: 20 mm }}\nload live {live} kPa\nallow implausible \"a test\"")).has_within(
        "A1.x.as_required",
        2413.0,
        0.01,
    );
}

// k = 9 × 1350 / (9 × 1350 + 20000) = 0.3779 and j = 0.8740. Given #4 @ 6 in at d = 5 in: ρn = 0.06, k = 0.2916, j = 0.9028.
#[test]
fn working_stress() {
    let floor = floor(
        "code ACI 318-63\ndesign working-stress\nconcrete { fc: 3000 psi, weight: 150 pcf }\nsteel { fy: 40 ksi }\ngrid x: 10 ft\ngrid y: 30 ft\n\
         support A, B\nslab { thickness: 6 in }\nbars A1.x: #4 @ 6 in\nload live 100 psf",
    );
    floor.has("A1.x.as_required", 2187.5 / (20000.0 * 0.8740 * 5.0) * 12.0);
    floor.has("A1.x.capacity", 0.4 * 20.0 * 0.9028 * 5.0 / 12.0);
    floor.has("A1.required_depth", (2187.5f64 / (1350.0 * 0.3779 * 0.8740 / 2.0)).sqrt());
    floor.has("A1.west.shear_capacity", 1.1 * 3000f64.sqrt() * 60.0 / 1000.0);
    // The general equation, with C = 1/8.
    floor.has(
        "A1.estimated_depth",
        120.0 / (5.65 * 8f64.sqrt() * 9f64.powf(0.266) * (20000f64 / 1350.0).powf(-0.773) * (20000f64 / 175.0).sqrt()),
    );
    assert_eq!(floor.warnings(), ["estimate"]);
}

// Beam 300 x 600 under 150 mm, each flange 450 mm: against 5000 × 150³ / 12.
// At the edge, one flange: against (2500 + 150) × 150³ / 12.
#[test]
fn stiffness_ratios_from_the_section() {
    let floor = floor(
        "grid x: 3 @ 5 m\ngrid y: 3 @ 5 m\ncolumn all { size: 300 x 300 mm }\nbeam all { size: 300 x 600 mm }\nslab { thickness: 150 mm }\nload live 2 kPa",
    );
    let inertia = |wings: f64| {
        let centroid = (wings * 150.0 * 75.0 + 180_000.0 * 300.0) / (wings * 150.0 + 180_000.0);
        wings * 150f64.powi(3) / 3.0 + 300.0 * 600f64.powi(3) / 3.0 - (wings * 150.0 + 180_000.0) * centroid * centroid
    };
    floor.has("beam(B2:C2).alpha", inertia(900.0) / (5000.0 * 281_250.0));
    floor.has("beam(B1:C1).alpha", inertia(450.0) / (2650.0 * 281_250.0));
    floor.has("B2.min_thickness", 4700.0 * 1.1 / 45.0);
    assert!(floor.value("B1.corner.length").is_none());
    floor.has("A1.corner.length", 1.0);
}
