//! The strength in punching with and without reinforcement, in each edition and both systems of units.

use crate::support::library::Floor;
use crate::support::library::Units::{self, Si, Us};

/// Square bays of 6 m on 400 mm columns, with d = 200 mm.
fn plate(units: Units, more: &str) -> Floor {
    units.floor(&format!(
        "grid x: 4 @ ~6000\ngrid y: 4 @ ~6000\ncolumn all {{ size: ~400 x ~400 }}\nslab {{ method: ddm, thickness: ~240, d: ~200 }}\n\
         load live 0 kPa\n{more}"
    ))
}

#[track_caller]
fn has_roots(floor: &Floor, units: Units, result: &str, roots: f64) {
    floor.has(result, roots * units.fc().sqrt());
}

// ACI 318-14 Table 22.6.5.2, with αs of 40, 30 and 20 on perimeters of 4 × 56, 2 × 52 + 56 and 2 × 52 in.
#[test]
fn the_three_terms_in_psi() {
    has_roots(&plate(Us, ""), Us, "column(C3).punching.capacity", 0.75 * 4.0);
    has_roots(
        &plate(Us, "column all { size: 12 x 36 in }"),
        Us,
        "column(C3).punching.capacity",
        0.75 * (2.0 + 4.0 / 3.0),
    );
    let large = plate(Us, "column all { size: 48 x 48 in }");
    for (column, term) in [("C3", 320.0 / 224.0), ("A3", 240.0 / 160.0), ("A1", 160.0 / 104.0)] {
        has_roots(&large, Us, &format!("column({column}).punching.capacity"), 0.75 * (2.0 + term));
    }
}

// Working stress allows (1 + 2/β)√f'c and at most 2√f'c, which are 0.083 and 0.166 in SI.
#[test]
fn working_stress() {
    for units in Units::BOTH {
        for (size, roots) in [("~400 x ~400", 2.0), ("~250 x ~1000", 1.5)] {
            let floor = plate(units, &format!("code BNBC 2020\ndesign working-stress\ncolumn all {{ size: {size} }}"));
            has_roots(&floor, units, "column(C3).punching.capacity", roots * units.pick(0.083, 1.0));
        }
    }
}

// ACI 318-63 1707 and 1207: 4φ√f'c, and 2√f'c by working stress. The edition has no frames, so the columns punch through wide beams.
#[test]
fn aci_318_63() {
    for (basis, roots) in [("strength", 0.85 * 4.0), ("working-stress", 2.0)] {
        let floor = Us.floor(&format!(
            "code ACI 318-63\ndesign {basis}\ngrid x: 2 @ 20 ft\ngrid y: 2 @ 24 ft\ncolumn all {{ size: 12 x 12 in, shear_steel: studs }}\n\
             beam A, B, C {{ size: 72 x 14 in }}\nslab {{ thickness: 8 in }}\nload live 200 psf"
        ));
        has_roots(&floor, Us, "column(B2).punching.capacity", roots);
        assert!(floor.fails("punching"));
    }
}

/// The dead load alone that gives C3 a stress of φ times this many √f'c. It passes the column no moment.
fn stressed(units: Units, roots: f64, more: &str) -> Floor {
    let (side, d, bay) = (units.size(600.0), units.size(200.0), units.size(6000.0));
    let stress = 0.75 * roots * units.fc().sqrt();
    let dead = stress * 4.0 * side * d / (bay * bay - side * side) / 1.4 - units.weight() * units.size(240.0);
    plate(units, &format!("load dead {dead} STRESS\n{more}"))
}

#[test]
fn a_column_punches_just_past_its_strength() {
    for (roots, punches) in [(0.327, false), (0.333, true)] {
        let floor = stressed(Si, roots, "column A, B, D, E, 1, 2, 4, 5 { size: 1500 x 1500 mm, capital: 2 m }");
        assert_eq!(floor.number("column(C3).punching.utilization") > 1.0, punches);
        let with_studs = stressed(Si, roots, "column C3 { shear_steel: studs }");
        assert_eq!(with_studs.value("column(C3).punching.reinforcement.lines").is_some(), punches);
    }
}

const STEEL: &str = "column(C3).punching.reinforcement";

/// φ(vc + Av·fyt/(bo·s)), with `concrete` in √f'c.
fn capacity(units: Units, concrete: f64, area: f64, spacing: f64) -> f64 {
    0.75 * (concrete * units.fc().sqrt() + area * units.fy() / (units.size(2400.0) * units.size(spacing)))
}

// ACI 318-14 22.6.6 to 22.6.8 and 8.7.7. Eight legs of Ø10 or #3 at d/2 add 0.2078 or 2.174 √f'c to the concrete's 0.17 or 2.
#[test]
fn stirrups_take_the_least_bar_that_is_enough() {
    for units in Units::BOTH {
        let (concrete, limit) = units.pick((0.17, 0.3778), (2.0, 4.174));
        for (share, area) in [(0.99, units.pick(78.54, 0.11)), (1.01, units.pick(113.1, 0.2))] {
            let floor = stressed(units, share * limit, "column C3 { shear_steel: stirrups }");
            floor.has("column(C3).punching.capacity", capacity(units, concrete, 8.0 * area, 100.0));
            has_roots(&floor, units, &format!("{STEEL}.outer.capacity"), 0.75 * concrete);
        }
    }
}

// Studs give at least 0.17√f'c or 2√f'c, which eight Ø12 or #4 at 0.75d do up to f'c = 38.6 MPa or 6944 psi.
#[test]
fn the_least_studs() {
    for (units, fc, bar) in [(Si, 38.0, "Ø12"), (Si, 39.0, "Ø16"), (Us, 6900.0, "#4"), (Us, 7000.0, "#5")] {
        let roots = units.pick(0.34, 4.1) * (fc / units.fc()).sqrt();
        let floor =
            stressed(units, roots, &format!("concrete {{ fc: {fc} STRESS }}\ncolumn C3 {{ shear_steel: studs }}"));
        assert_eq!(floor.text(&format!("{STEEL}.bar")), bar);
    }
}

// Lines of studs lie 0.75d apart up to φ·0.5√f'c, and then d/2. The first lies d/2 from the column.
#[test]
fn the_spacing_of_studs() {
    for units in Units::BOTH {
        for (share, spacing) in [(0.99, 150.0), (1.01, 100.0)] {
            let floor = stressed(units, share * units.pick(0.5, 6.0), "column C3 { shear_steel: studs }");
            let lines = floor.number(&format!("{STEEL}.lines"));
            floor.has(&format!("{STEEL}.spacing"), units.size(spacing));
            floor.has(&format!("{STEEL}.reach"), units.size(100.0 + (lines - 1.0) * spacing));
        }
    }
}

// Eight Ø12 or #4 at 0.75d, beside 0.25√f'c or 3√f'c. From 2019 a long column lowers that, to 0.17(1 + 2/5) at β = 5.
#[test]
fn the_concrete_s_share_beside_studs() {
    for units in Units::BOTH {
        for code in ["ACI 318-14", "ACI 318-19"] {
            stressed(units, units.pick(0.4, 4.8), &format!("code {code}\ncolumn C3 {{ shear_steel: studs }}")).has(
                "column(C3).punching.capacity",
                capacity(units, units.pick(0.25, 3.0), 8.0 * units.pick(113.1, 0.2), 150.0),
            );
        }
    }
    // The perimeter is 2400 mm still. Rails stand at the corners and at most 2d apart, which makes ten.
    for (code, concrete) in [("ACI 318-14", 0.25), ("ACI 318-19", 0.238)] {
        stressed(Si, 0.36, &format!("code {code}\ncolumn C3 {{ size: 666.67 x 133.33 mm, shear_steel: studs }}"))
            .has("column(C3).punching.capacity", capacity(Si, concrete, 10.0 * 78.54, 150.0));
    }
}

// The greatest stress is φ·0.5√f'c with stirrups and φ·0.66√f'c with studs, and stirrups need a depth of 150 mm and 16 bars.
#[test]
fn where_reinforcement_cannot_help() {
    let has_steel = |floor: Floor| floor.value(&format!("{STEEL}.lines")).is_some();
    for units in Units::BOTH {
        for (kind, most) in [("stirrups", units.pick(0.5, 6.0)), ("studs", units.pick(0.66, 8.0))] {
            let under = |share: f64| stressed(units, share * most, &format!("column C3 {{ shear_steel: {kind} }}"));
            assert!(has_steel(under(0.99)) && !has_steel(under(1.01)), "{kind}");
        }
        let least = units.pick(160.0, 150.0);
        let at = |d: f64| {
            stressed(
                units,
                units.pick(0.25, 2.75),
                &format!("slab {{ d: ~{d} }}\ncolumn C3 {{ shear_steel: stirrups }}"),
            )
        };
        assert!(has_steel(at(least)) && !has_steel(at(least - 2.0)));
    }
}

// The outer section is an octagon, r = reach + d/2 from the faces. It is the first on which the stress is within φ·0.17√f'c.
#[test]
fn reinforcement_runs_until_the_concrete_is_enough() {
    let floor = stressed(Si, 0.45, "column C3 { shear_steel: stirrups }");
    let wu = 0.75 * 0.45 * 28f64.sqrt() * 480e3 / (36e6 - 0.36e6);
    let stress = |lines: f64| {
        let r = 100.0 * lines + 100.0;
        wu * (36e6 - (400.0 + 2.0 * r).powi(2) + 2.0 * r * r) / ((1600.0 + 4.0 * 2f64.sqrt() * r) * 200.0)
    };
    let lines = (2..).map(f64::from).find(|lines| stress(*lines) <= 0.75 * 0.17 * 28f64.sqrt()).unwrap();
    floor.has(&format!("{STEEL}.lines"), lines);
    floor.has(&format!("{STEEL}.outer.stress"), stress(lines));
}

// ACI 318-19 8.6.1.2 applies above φ·0.17√f'c, within 400 + 3 × 240 mm.
#[test]
fn the_minimum_over_columns_begins_with_the_stress() {
    for units in Units::BOTH {
        let (onset, width) = (units.pick(0.17, 2.0), units.size(1120.0));
        let at = |share: f64| stressed(units, share * onset, "code ACI 318-19\nsteel { fy: 280 MPa }");
        let fy = units.pick(280.0, 40_610.6);
        at(0.99).has("column(C3).transfer.x.as_min", 0.0018 * width * units.size(240.0));
        at(1.01).has(
            "column(C3).transfer.x.as_min",
            5.0 * 1.01 * onset * units.fc().sqrt() * width * units.size(2400.0) / (40.0 * fy),
        );
    }
}

#[test]
fn the_section_past_the_studs_has_a_drop_s_depth_only_within_it() {
    for (size, d) in [(2000, 200.0), (4000, 260.0)] {
        let drop = format!("column C3 {{ shear_steel: studs, drop: {size} x {size} mm, drop_depth: 60 mm }}");
        stressed(Si, 0.62, &drop).has(&format!("{STEEL}.outer.d"), d);
    }
}
