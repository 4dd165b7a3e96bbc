//! One-way slabs and cantilevers, against the closed forms of beam theory.

use crate::support::library::{Floor, attempt, floor};

/// Factored, the dead load is 6 kPa.
fn strip(spans: &str, lines: &str, live: f64, more: &str) -> Floor {
    floor(&format!(
        "grid x: {spans}\ngrid y: 20 m\nsupport {lines}\nslab {{ thickness: 150 mm }}\nload dead 1.4 kPa\nload live {live} kPa\n{more}"
    ))
}

// Live load over three times dead load rules out the coefficients. For three equal spans the handbook coefficients are:
// dead −0.100 and 0.025; live −0.1167 on two adjacent spans and 0.075 on the middle one; −0.05 on the outer two.
#[test]
fn three_equal_spans_under_pattern_load() {
    let floor = strip("3 @ 4 m", "A, B, C, D", 20.0, "");
    assert_eq!(floor.text("A1.method"), "elastic");
    floor.has("A1.east.moment", -(0.1 * 6.0 + 7.0 / 60.0 * 32.0) * 16.0);
    floor.has("B1.x.moment", (0.025 * 6.0 + 0.075 * 32.0) * 16.0);
    let reaction: f64 = 38.0 * 2.0 - (0.1 * 6.0 + 0.05 * 32.0) * 4.0;
    floor.has("A1.x.moment", reaction.powi(2) / (2.0 * 38.0));
    floor.has("A1.west.shear", reaction);
    floor.has("A1.east.shear", 38.0 * 2.0 + (0.1 * 6.0 + 7.0 / 60.0 * 32.0) * 4.0);
}

// The three-moment equation for two spans: M = −w(a³ + b³) / 8(a + b).
#[test]
fn two_unequal_spans() {
    let floor = strip("3 m, 4 m", "A, B, C", 2.5, "");
    floor.has("A1.east.moment", -10.0 * (27.0 + 64.0) / (8.0 * 7.0));
    floor.has("A1.west.moment", 0.0);
    assert_eq!(floor.text("A1.west.bars"), "none");
}

#[test]
fn fixed_and_propped_spans() {
    let fixed = strip("4 m", "A, B", 2.5, "edge A1.west, A1.east: continuous");
    fixed.has("A1.west.moment", -160.0 / 12.0);
    fixed.has("A1.x.moment", 160.0 / 24.0);
    fixed.has("A1.min_thickness", 4000.0 / 28.0);
    let propped = strip("4 m", "A, B", 2.5, "edge A1.west: continuous");
    propped.has("A1.west.moment", -160.0 / 8.0);
    propped.has("A1.x.moment", 160.0 * 9.0 / 128.0);
    propped.has("A1.west.shear", 40.0 * 5.0 / 8.0);
}

// ACI 318-14 Table 6.5.2.
#[test]
fn coefficients_for_two_spans_and_for_short_ones() {
    let two = strip("2 @ 3.5 m", "A, B, C", 2.5, "");
    two.has("A1.east.moment", -122.5 / 9.0);
    two.has("A1.x.moment", 122.5 / 11.0);
    strip("3 @ 3 m", "A, B, C, D", 2.5, "").has("A1.east.moment", -90.0 / 12.0);
}

// The span is the lesser of 3.4 m and 3 m + 0.15 m.
#[test]
fn a_simple_span_on_thick_walls() {
    let floor = floor(
        "grid x: 3.4 m\ngrid y: 9 m\nwall A, B { thickness: 400 mm }\nslab { thickness: 150 mm }\nload dead 1.4 kPa\nload live 2.5 kPa",
    );
    floor.has("A1.x.moment", 10.0 * 3.15 * 3.15 / 8.0);
    floor.has("A1.west.shear", 15.0);
    floor.has("A1.west.design_shear", 10.0 * (1.5 - 0.124));
}

#[test]
fn two_held_edges_make_a_one_way_slab_even_the_long_way() {
    let floor = floor("grid x: 3 m\ngrid y: 4 m\nsupport 1, 2\nslab { thickness: 200 mm }\nload live 2 kPa");
    assert_eq!(floor.text("A1.kind"), "one-way");
    floor.has("A1.y.moment", (1.2 * 4.8 + 3.2) * 2.0);
    floor.has("A1.y.d", 174.0);
    floor.has("A1.x.d", 162.0);
}

// With little live load 1.4D governs: 1.4 × 5 = 7 against 1.2 × 5 + 1.6 × 0.5 = 6.8.
#[test]
fn dead_load_alone_can_govern() {
    strip("3 m", "A, B", 0.5, "").has("A1.wu", 7.0);
}

// wu = 10 kPa on 1.5 m, and 1.2 × 3 kN/m at the tip.
#[test]
fn a_cantilever_with_a_parapet() {
    let floor = strip(
        "4 m",
        "A, B",
        2.5,
        "cantilever ledge = A1.east { length: 1.5 m }\nload dead \"parapet\" 3 kN/m on ledge.east",
    );
    floor.has("ledge.west.moment", -(10.0 * 1.125 + 3.6 * 1.5));
    floor.has("ledge.west.shear", 18.6);
    floor.has("A1.east.design_moment", -16.65);
    floor.has("A1.x.moment", 20.0);
    floor.has("wall(B1:B2).dead", 5.0 * 3.5 + 3.0 + (5.0 * 1.125 + 3.0 * 1.5) / 4.0);
    assert_eq!(floor.text("A1.east.bars"), floor.text("ledge.west.bars"));
}

#[test]
fn a_cantilever_that_lifts_its_back_span_fails() {
    assert!(
        strip("2 m", "A, B", 2.5, "cantilever ledge = A1.east { length: 1.5 m }")
            .says("uplift")
            .contains("wall A1:A2 must hold the slab down")
    );
}

#[test]
fn an_overhang_is_a_cantilever() {
    strip("4 m", "A, B", 2.5, "slab { overhang: 400 mm }").has("A1.west.design_moment", -10.0 * 0.08);
    strip("2 m", "all", 2.5, "slab { overhang: 1.6 m }").has("A1.min_thickness", 160.0);
    let past_the_supports =
        attempt("grid x: 4 m\ngrid y: 6 m\nsupport A, B\nslab { method: 3, overhang: 1 m }\nload live 2 kPa");
    assert!(past_the_supports.says("method-limit").contains("overhangs the free south edge"));
}

// Under 1.4D the outer spans have 28 kPa and the middle one 7, so the support moment is −(28 + 7) × 25 / 20.
#[test]
fn very_uneven_dead_load_rules_out_the_coefficients() {
    let floor = strip("3 @ 5 m", "A, B, C, D", 0.0, "load dead \"fill\" 15 kPa on A1, C1");
    floor.has("B1.west.moment", -43.75);
    floor.has("B1.x.moment", 0.0);
}

// 3.1 m / 20 = 155 mm, and the cantilever's 1.8 m / 10 = 180 mm.
#[test]
fn auto_gives_cantilevers_their_own_thickness() {
    let floor = strip("3.1 m", "A, B", 2.0, "slab { thickness: auto }\ncantilever ledge = A1.east { length: 1.8 m }");
    floor.has("A1.thickness", 160.0);
    floor.has("ledge.thickness", 180.0);
}

// Ribs 150 mm wide at 750 mm, 250 mm deep under a 75 mm topping, weigh as 75 + 250 / 5 = 125 mm of slab.
// wu = 1.2 × 3 + 1.6 × 2 = 6.8 kPa, so each rib has 6.8 × 0.75 × 25 / 8 = 15.94 kN·m and needs about 145 mm²: one Ø16.
#[test]
fn joists() {
    let floor = floor(
        "grid x: 5 m\ngrid y: 6 m\nsupport all\njoists all { rib: 150 mm, spacing: 750 mm, topping: 75 mm }\n\
         slab { thickness: 325 mm, bar: 16 mm }\nload live 2 kPa",
    );
    floor.has("A1.dead", 3.0);
    floor.has("A1.min_thickness", 5000.0 / 16.0);
    floor.has("A1.x.moment", 21.25);
    floor.has("A1.x.count", 1.0);
    floor.has("A1.y.as_min", 0.0018 * 75.0 * 1000.0);
    floor.has("A1.west.shear_capacity", 0.75 * 1.1 * 0.17 * 28f64.sqrt() * 200.0 * 0.297);
}

#[test]
fn a_bay_that_hangs_from_one_wall_needs_a_cantilever_s_thickness() {
    floor("grid x: 2.5 m\ngrid y: 4 m\nwall A { thickness: 200 mm, integral: true }\nslab { thickness: 260 mm }\nload live 2 kPa").has("A1.min_thickness", 250.0);
}

// By Lévy's solution, a long strip that is simply supported over ℓ and clamped along one end has w·ℓ²/8 × √(Dy/Dx) at
// that end. A rib with its topping has I = 8.16e8 mm⁴ in 750 mm, and the topping alone 750 × 75³ / 12 = 2.64e7.
// Method 3 at m = 0.5, case 3, gives a solid slab 0.022 × w × (2ℓ)², with ℓ clear.
#[test]
fn the_topping_of_joists_draws_moment_by_its_stiffness() {
    let floor = floor(
        "grid x: 5 m\ngrid y: 3 @ 6 m\nsupport all\njoists all { rib: 150 mm, spacing: 750 mm, topping: 75 mm }\n\
         slab { thickness: 325 mm }\nload live 2 kPa",
    );
    let softer = (2.637e7 / 8.16e8f64).sqrt();
    floor.has("A2.north.moment", -0.022 * 6.8 * 100.0 * softer);
}
