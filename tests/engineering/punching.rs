//! Punching, against the closed forms of ACI 318's commentary.

use crate::support::library::{Floor, floor};

/// wu = 12 kPa, and d = 168 mm.
fn plate(more: &str) -> Floor {
    floor(&format!(
        "grid x: 6 @ 6 m\ngrid y: 6 @ 5 m\ncolumn all {{ size: 400 x 400 mm }}\nslab {{ method: ddm, thickness: 200 mm, d: 168 mm }}\nload dead 1.2 kPa\nload live 3 kPa\n{more}"
    ))
}

const D: f64 = 168.0;

fn by_shear(b1: f64, b2: f64) -> f64 {
    1.0 - 1.0 / (1.0 + 2.0 / 3.0 * (b1 / b2).sqrt())
}

// Msc = 0.07 × 0.5 × 4.8 kPa × 5 m × (5.6 m)², and Jc by R8.4.4.2.3.
#[test]
fn an_interior_column() {
    let (floor, b) = (plate(""), 568.0f64);
    let (shear, moment) = (12.0 * (30.0 - 0.568 * 0.568), 0.07 * 2.4 * 5.0 * 31.36);
    let polar = D * b.powi(3) / 6.0 + b * D.powi(3) / 6.0 + D * b.powi(3) / 2.0;
    floor.has("column(D4).punching.shear", shear);
    floor.has("column(D4).punching.moment_x", moment);
    floor.has("column(D4).punching.stress", shear * 1e3 / (4.0 * b * D) + 0.4 * moment * 1e6 * b / 2.0 / polar);
    floor.has("column(D4).punching.capacity", 0.75 * 0.33 * 28f64.sqrt());
    // The end span's gradient: (0.70 − 0.26) × 235.2 / 5.6.
    floor.has("column(B4).punching.shear", shear + 18.48);
}

#[test]
fn an_edge_column() {
    let (floor, b1, b2) = (plate(""), 484.0f64, 568.0);
    let (shear, moment) = (12.0 * (3.2 * 5.0 - 0.484 * 0.568), 0.3 * 235.2);
    let c = b1 * b1 / (2.0 * b1 + b2);
    let polar =
        2.0 * (b1 * D.powi(3) / 12.0 + D * b1.powi(3) / 12.0 + b1 * D * (b1 / 2.0 - c).powi(2)) + b2 * D * c * c;
    assert_eq!(floor.text("column(A4).position"), "edge");
    floor.has("column(A4).punching.moment_x", moment);
    floor.has(
        "column(A4).punching.stress",
        shear * 1e3 / ((2.0 * b1 + b2) * D) + by_shear(b1, b2) * moment * 1e6 * c / polar,
    );
    floor.has("column(A4).transfer.x.width", 400.0 + 3.0 * 200.0);
    floor.has("column(A4).transfer.x.moment", -(1.0 - by_shear(b1, b2)) * moment);
    assert!(floor.number("column(A4).transfer.x.as_provided") >= floor.number("column(A4).transfer.x.as_required"));
}

// For two equal legs of length b, the centroid is b/4 from each, and the product of inertia is −d·b³/8.
#[test]
fn a_corner_column_with_its_product_of_inertia() {
    let (floor, b) = (plate("column all { shear_steel: studs }"), 484.0f64);
    let shear = 12.0 * (3.2 * 2.7 - 0.484 * 0.484);
    let moments = [0.3 * 12.0 * 2.7 * 5.6f64.powi(2) / 8.0, 0.3 * 12.0 * 3.2 * 4.6f64.powi(2) / 8.0];
    let (polar, product) = (b * D.powi(3) / 12.0 + 5.0 * D * b.powi(3) / 24.0, -D * b.powi(3) / 8.0);
    let bending = 0.4 * (moments[0] + moments[1]) * 1e6 * (b / 4.0) / (polar + product);
    floor.has("column(A1).punching.stress", shear * 1e3 / (2.0 * b * D) + bending);
}

#[test]
fn strength_falls_for_long_columns_long_perimeters_and_deep_slabs() {
    let roots = 0.75 * 28f64.sqrt();
    plate("column all { size: 1200 x 300 mm }").has("column(D4).punching.capacity", roots * 0.17 * 1.5);
    plate("column all { size: 1000 x 1000 mm }")
        .has("column(D4).punching.capacity", roots * 0.083 * (2.0 + 40.0 * D / 4672.0));
    plate("code ACI 318-19\nslab { thickness: 450 mm, d: 400 mm }")
        .has("column(D4).punching.capacity", roots * 0.33 * (2.0f64 / 2.6).sqrt());
}

// A 20 in column with d = 8 in.
#[test]
fn the_least_perimeter_with_an_overhang() {
    for (overhang, perimeter) in [(0, 76.0), (12, 100.0), (19, 112.0)] {
        let floor = floor(&format!(
            "grid x: 3 @ 20 ft\ngrid y: 3 @ 20 ft\ncolumn all {{ size: 20 x 20 in }}\nslab {{ thickness: 10 in, d: 8 in, overhang: {overhang} in }}\nload live 50 psf"
        ));
        floor.has("column(A2).punching.perimeter", perimeter);
    }
}

// A re-entrant corner loses the two legs of d/2 that would lie outside the slab; an opening, the quarter between its tangents, nearly.
#[test]
fn re_entrant_corners_and_openings() {
    plate("opening D4:F6").has("column(D4).punching.perimeter", 4.0 * 568.0 - D);
    let shadowed = 284.0 * (2.0 - 200.0 / 5800.0 - 200.0 / 4800.0);
    plate("opening D4").has("column(D4).punching.perimeter", 4.0 * 568.0 - shadowed);
}

#[test]
fn round_columns_capitals_and_drops() {
    let side = |diameter: f64| diameter * std::f64::consts::PI.sqrt() / 2.0;
    plate("column all { capital: 1000 mm }").has("column(D4).punching.perimeter", 4.0 * (side(1000.0) + D));
    let dropped = plate("column all { drop: 2 x 2 m, drop_depth: 60 mm }");
    dropped.has("column(D4).punching.column.perimeter", 4.0 * (400.0 + D + 60.0));
    dropped.has("column(D4).punching.drop.perimeter", 4.0 * (2000.0 + D));
    dropped.has("column(D4).punching.drop.capacity", 0.75 * 28f64.sqrt() * 0.083 * (2.0 + 40.0 * D / 8672.0));
}

// ACI 318-19 8.6.1.2: 5·vuv·bslab·bo / (φ·αs·fy).
#[test]
fn the_minimum_over_columns() {
    let direct = 12.0 * (30.0 - 0.568 * 0.568) * 1e3 / (2272.0 * D);
    plate("code ACI 318-19")
        .has("column(D4).transfer.x.as_min", 5.0 * direct * 1000.0 * 2272.0 / (0.75 * 40.0 * 420.0));
    plate("").has("column(D4).transfer.x.as_min", 360.0);
}

#[test]
fn stiff_beams_leave_nothing_to_punch() {
    assert!(plate("beam all { size: 300 x 500 mm, alpha: 1.3 }").value("column(D4).punching.stress").is_none());
}

const HEAVY: &str = "grid x: 3 @ 6 m\ngrid y: 3 @ 6 m\ncolumn all { size: 400 x 400 mm }\nslab { thickness: 210 mm, overhang: 600 mm }\nload dead 2 kPa\nload live 5 kPa\n";

#[test]
fn every_remedy_for_punching_passes() {
    let said = floor(HEAVY).says("punching");
    let thickness = said.split("| use ").nth(1).unwrap().split(',').next().unwrap();
    assert_eq!(floor(&format!("{HEAVY}slab {{ thickness: {thickness} }}")).errors(), [""; 0]);
    floor(&format!("{HEAVY}slab {{ thickness: auto }}"))
        .has("floor.thickness", thickness.trim_end_matches(" mm").parse().unwrap());
    let for_columns: Vec<&str> = said.split("give the columns").nth(1).unwrap().split('`').skip(1).step_by(2).collect();
    assert_eq!(for_columns.len(), 3, "{said}");
    for remedy in for_columns {
        assert!(!floor(&format!("{HEAVY}column all {{ {remedy} }}")).errors().contains(&"punching"), "{remedy}");
    }
}

// ACI 318-14 22.6.6 to 22.6.8: φ(vc + Av·fyt / (bo·s)), and φ·0.17√f'c outside the last line.
#[test]
fn studs_and_stirrups() {
    for (kind, concrete) in [("studs", 0.25), ("stirrups", 0.17)] {
        let floor = floor(&format!("{HEAVY}column all {{ shear_steel: {kind} }}"));
        let of = |field: &str| floor.number(&format!("column(B2).punching.{field}"));
        let area = of("reinforcement.legs") * std::f64::consts::PI * of("reinforcement.bar").powi(2) / 4.0;
        let strength = concrete * 28f64.sqrt() + area * 420.0 / (of("perimeter") * of("reinforcement.spacing"));
        floor.has(
            "column(B2).punching.capacity",
            0.75 * strength.min(28f64.sqrt() * if kind == "studs" { 0.66 } else { 0.5 }),
        );
        floor.has("column(B2).punching.reinforcement.outer.capacity", 0.75 * 0.17 * 28f64.sqrt());
        floor.has(
            "column(B2).punching.reinforcement.outer.perimeter",
            1600.0 + 4.0 * 2f64.sqrt() * (of("reinforcement.reach") + of("d") / 2.0),
        );
        assert!(of("utilization") <= 1.0 && of("reinforcement.outer.utilization") <= 1.0);
    }
}

// A column between equal spans has no moment to pass. It takes 42 m² at 12 kPa, and 7 m of a stem 1800 x 150 mm. d = 350 − 40 − 10 − 8.
#[test]
fn a_column_can_punch_through_a_wide_beam() {
    let floor = floor(
        "grid x: 4 @ 6 m\ngrid y: 6 @ 7 m\ncolumn all { size: 300 x 300 mm }\nbeam A, B, C, D, E { size: 1800 x 350 mm }\n\
         slab { thickness: 200 mm }\nload dead 1.2 kPa\nload live 3 kPa",
    );
    floor.has("column(C4).punching.stress", (504.0 + 1.2 * 24.0 * 0.27 * 7.0) * 1e3 / (4.0 * 592.0 * 292.0));
}
