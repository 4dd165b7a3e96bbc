//! The tables and formulas of minimum thickness, cell by cell and in both systems of units.

use crate::support::library::Units::{self, Si, Us};
use crate::support::library::{Floor, floor};

/// Simple, with one end continuous, with both, and a cantilever.
fn one_way(units: Units, more: &str) -> [f64; 4] {
    let floor = units.floor(&format!(
        "grid x: 5 @ ~4000\ngrid y: ~9000\nopening B1\nsupport A, B, C, D, E, F\ncantilever ledge = E1.east {{ length: ~1000 }}\n\
         slab {{ thickness: ~300 }}\nload live 2 kPa\n{more}"
    ));
    [("A1", 4000.0), ("C1", 4000.0), ("D1", 4000.0), ("ledge", 1000.0)]
        .map(|(panel, span)| floor.number(&format!("{panel}.min_thickness")) / units.size(span))
}

const JOISTS: &str = "joists all { rib: ~150, spacing: ~750, topping: ~75 }";

// ACI 318-14 Tables 7.3.1.1 and 9.3.1.1 with their factors for steel and for lightweight concrete; ACI 318-63 Table 909(b).
#[test]
fn one_way_slabs_and_ribs() {
    let (solid, ribbed) = ([20.0, 24.0, 28.0, 10.0], [16.0, 18.5, 21.0, 8.0]);
    let light = |weight: &str| format!("concrete {{ aggregate: sand-lightweight, weight: {weight} }}");
    let rows = [
        (Si, String::new(), solid, 1.0),
        (Us, JOISTS.to_owned(), ribbed, 1.0),
        (Si, "steel { fy: 462 MPa }".to_owned(), solid, 1.06),
        (Us, "steel { fy: 66 ksi }".to_owned(), solid, 1.06),
        (Us, light("100 pcf"), solid, 1.15),
        (Us, light("115 pcf"), solid, 1.09),
        (Us, light("120 pcf"), solid, 1.0),
        (Si, light("1900 kg/m3"), solid, 1.0),
        (Us, format!("code ACI 318-63\n{}", light("100 pcf")), [25.0, 30.0, 35.0, 12.0], 1.0),
        (Us, format!("code ACI 318-63\n{JOISTS}"), [20.0, 23.0, 26.0, 10.0], 1.0),
    ];
    for (units, more, divisors, factor) in rows {
        for (found, divisor) in one_way(units, &more).into_iter().zip(divisors) {
            assert!((found * divisor / factor - 1.0).abs() < 1e-6, "ℓ/{} for ℓ/{divisor} with {more}", 1.0 / found);
        }
    }
}

/// Three bays each way on columns of a tenth of the span.
fn on_columns(units: Units, span: f64, more: &str) -> Floor {
    let column = span / 10.0;
    units.floor(&format!(
        "grid x: 3 @ ~{span}\ngrid y: 3 @ ~{span}\ncolumn all {{ size: ~{column} x ~{column} }}\n\
         slab {{ method: ddm, thickness: ~200 }}\nload live 2 kPa\n{more}"
    ))
}

const DROPS: &str = "column all { drop: ~2000 x ~2000, drop_depth: ~50 }";

// ACI 318-14 and -19 Table 8.3.1.1: exterior and interior without drops, then with them. Between rows the thickness is interpolated.
#[test]
fn slabs_without_interior_beams() {
    let between = |low: f64, high: f64| 1.0 / (0.75 / low + 0.25 / high);
    let rows = [
        ("ACI 318-14", [250.0, 36e3], [33.0, 36.0, 36.0, 40.0]),
        (
            "ACI 318-14",
            [315.0, 45e3],
            [between(33.0, 30.0), between(36.0, 33.0), between(36.0, 33.0), between(40.0, 36.0)],
        ),
        ("BNBC 2020", [520.0, 75e3], [28.0, 31.0, 31.0, 34.0]),
        ("ACI 318-25", [550.0, 80e3], [27.0, 30.0, 30.0, 33.0]),
    ];
    for (code, [si, us], divisors) in rows {
        for (units, drops, divisors) in [(Si, "", &divisors[..2]), (Us, DROPS, &divisors[2..])] {
            let floor = on_columns(
                units,
                6000.0,
                &format!("code {code}\nsteel {{ fy: {} STRESS }}\n{drops}", units.pick(si, us)),
            );
            floor.has("A1.min_thickness", units.size(5400.0) / divisors[0]);
            floor.has("B2.min_thickness", units.size(5400.0) / divisors[1]);
        }
    }
}

#[test]
fn short_spans_keep_the_least_thickness() {
    for units in Units::BOTH {
        on_columns(units, 3000.0, "").has("B2.min_thickness", units.size(125.0));
        on_columns(units, 3000.0, DROPS).has("B2.min_thickness", units.size(100.0));
    }
}

// The edge beams are as wide as the columns.
#[test]
fn an_edge_beam_counts_from_a_stiffness_of_0_8() {
    for (alpha, divisor) in [(0.8, 33.0), (0.79, 30.0)] {
        on_columns(Si, 6000.0, &format!("beam perimeter {{ size: 600 x 300 mm, alpha: {alpha} }}"))
            .has("A1.min_thickness", 5400.0 / divisor);
    }
}

/// One panel on beams 300 mm wide, whose clear spans are `long` and two thirds of that.
fn on_beams(units: Units, long: f64, alpha: f64, more: &str) -> Floor {
    let [x, y] = [long + 300.0, long / 1.5 + 300.0];
    units.floor(&format!(
        "grid x: ~{x}\ngrid y: ~{y}\ncolumn all {{ size: ~300 x ~300 }}\nbeam all {{ size: ~300 x ~600, alpha: {alpha} }}\n\
         slab {{ thickness: ~200 }}\nload live 2 kPa\n{more}"
    ))
}

// ACI 318-14 Table 8.3.1.2 with β = 1.5, and 0.8 + fy/1400 = 1.1. Under αf = 0.8 the edges add 10%, but not to the least value.
#[test]
fn slabs_with_beams_on_all_sides() {
    let rows = [
        (6000.0, 0.2, 200.0),
        (6000.0, 0.21, 1.1 * 6600.0 / 36.075),
        (6000.0, 1.0, 6600.0 / 42.0),
        (6000.0, 2.1, 6600.0 / 49.5),
        (3000.0, 0.5, 125.0),
    ];
    for units in Units::BOTH {
        for (long, alpha, least) in rows {
            let floor = on_beams(units, long, alpha, "");
            floor.has("A1.alpha_fm", alpha);
            floor.has("A1.min_thickness", units.size(least));
        }
        on_beams(units, 3000.0, 2.1, "").has("A1.min_thickness", units.pick(90.0, 3.5));
    }
}

// ACI 318-63 2002: the perimeter over 180, and 3.5 in.
#[test]
fn two_way_slabs_in_1963() {
    on_beams(Us, 6000.0, 3.0, "code ACI 318-63").has("A1.min_thickness", 800.0 / 180.0);
    on_beams(Us, 3000.0, 3.0, "code ACI 318-63").has("A1.min_thickness", 3.5);
}

#[test]
fn a_wall_counts_as_a_stiffness_of_4() {
    floor("grid x: 5 m\ngrid y: 5 m\nsupport all\nslab { thickness: 150 mm }\nload live 2 kPa").has("A1.alpha_fm", 4.0);
}

// 11 ft / 20 = 6.6 in.
#[test]
fn auto_goes_by_half_inches() {
    Us.floor("grid x: 11 ft\ngrid y: 30 ft\nsupport A, B\nload live 40 psf").has("A1.thickness", 7.0);
}

// ACI 318-63 2104: a flat slab's L is between centers, so 20 ft / 36 whatever the columns.
#[test]
fn flat_slabs_in_1963() {
    on_columns(Us, 6000.0, "code ACI 318-63\nsteel { fy: 40 ksi }\nslab { method: auto }")
        .has("B2.min_thickness", 240.0 / 36.0);
}
