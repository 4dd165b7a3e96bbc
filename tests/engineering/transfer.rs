//! Moment transfer to columns: the top steel that takes its share by flexure, and critical sections of every shape.

use super::theory::Tee;
use crate::support::library::{Floor, floor};

/// wu = 12 kPa, and d = 168 mm.
fn plate(more: &str) -> Floor {
    let grid = if more.contains("grid x") { "" } else { "grid x: 4 @ 6 m\n" };
    floor(&format!(
        "{grid}grid y: 4 @ 5 m\ncolumn all {{ size: 400 x 400 mm }}\nslab {{ method: ddm, thickness: 200 mm, d: 168 mm }}\n\
         load dead 1.2 kPa\nload live 3 kPa\n{more}"
    ))
}

fn by_flexure(b1: f64, b2: f64) -> f64 {
    3.0 / (3.0 + 2.0 * (b1 / b2).sqrt())
}

// γf·0.3Mo = 43.7 kN·m needs 714 mm² within 1 m. Twelve Ø12 over 2.5 m put 4.8 bars there, so two more are added.
#[test]
fn extra_bars_over_an_edge_column() {
    let floor = plate("bars span(A3:B3).start.column_strip: 12 Ø12");
    let (steel, moment) = (6.8 * 113.1, by_flexure(484.0, 568.0) * 70.56e6);
    assert_eq!(floor.text("column(A3).transfer.x.extra_bars"), "2 Ø12");
    floor.has("column(A3).transfer.x.as_provided", steel);
    floor.has(
        "column(A3).transfer.x.utilization",
        moment / (0.9 * Tee::rectangle(1000.0, 200.0).nominal(28.0, 420.0 * steel, 168.0).1),
    );
    assert_eq!(floor.text("column(C3).transfer.x.extra_bars"), "none");
}

// ACI 318-19 8.4.2.2.3: 1.5h each side with the drop in h, but not past the slab's edge, nor 1.5 slabs past the drop.
#[test]
fn the_width_that_takes_the_moment() {
    let dropped = plate("column all { drop: 2 x 2 m, drop_depth: 150 mm }\ncolumn C3 { size: 1700 x 1700 mm }");
    dropped.has("column(B2).transfer.x.width", 400.0 + 3.0 * 350.0);
    dropped.has("column(A1).transfer.x.width", 400.0 + 1.5 * 350.0);
    dropped.has("column(C3).transfer.x.width", 2000.0 + 3.0 * 200.0);
}

// Around the drop the depth is the slab's. The column has 360 kN and the drop's 1.2 × 24 × 0.15 × 4, and Msc = 26.34 kN·m.
#[test]
fn the_worse_of_the_two_sections_is_shown() {
    let floor = plate("column all { drop: 2 x 2 m, drop_depth: 150 mm }\ncolumn C3 { size: 1400 x 1400 mm }");
    let b = 2168.0f64;
    let polar = 2.0 * 168.0 * b.powi(3) / 3.0 + b * 168f64.powi(3) / 6.0;
    let direct = (377.28 - 12.0 * 2.168 * 2.168) * 1e3 / (4.0 * b * 168.0);
    assert_eq!(
        [floor.text("column(C3).punching.around"), floor.text("column(A1).punching.around")],
        ["drop", "column"]
    );
    floor.has("column(C3).punching.stress", direct + 0.4 * 0.84 * 5.1 * 5.1 * 1e6 * b / 2.0 / polar);
}

// A corner column 600 by 300 mm has legs of 684 and 384 mm. With x and y from the slab's corner, the stress is a plane a + bx + cy
// whose force and moments are those on the section. Each leg adds its own b·d³/12 to the inertia along it.
#[test]
fn an_oblong_corner_column() {
    let floor = plate("column all { size: 600 x 300 mm, shear_steel: studs }");
    let (bx, by, d) = (684.0f64, 384.0f64, 168.0f64);
    let (x, y) = ((bx * bx / 2.0 + by * bx) / (bx + by), (by * by / 2.0 + bx * by) / (bx + by));
    let xx = d * (bx.powi(3) / 3.0 + by * bx * bx - (bx + by) * x * x) + bx * d.powi(3) / 12.0;
    let yy = d * (by.powi(3) / 3.0 + bx * by * by - (bx + by) * y * y) + by * d.powi(3) / 12.0;
    let xy = d * (bx * by * (bx + by) / 2.0 - (bx + by) * x * y);
    let along_x = (1.0 - by_flexure(bx, by)) * 0.3 * 12.0 * 2.65 * 5.4 * 5.4 / 8.0 * 1e6;
    let along_y = (1.0 - by_flexure(by, bx)) * 0.3 * 12.0 * 3.3 * 4.7 * 4.7 / 8.0 * 1e6;
    let slopes = [along_x * yy - along_y * xy, along_y * xx - along_x * xy].map(|top| top / (xx * yy - xy * xy));
    let direct = 12e3 * (3.3 * 2.65 - 0.684 * 0.384) / ((bx + by) * d);
    let at = |(px, py): (f64, f64)| (direct + slopes[0] * (px - x) + slopes[1] * (py - y)).abs();
    for corner in ["A1", "E5", "A5"] {
        floor.has(&format!("column({corner}).punching.stress"), at((bx, by)).max(at((0.0, by))).max(at((bx, 0.0))));
    }
}

// A re-entrant corner leaves out a square of d/2, and takes αs = 30.
#[test]
fn a_re_entrant_corner() {
    for (opening, column) in [("D4", "D4"), ("A1", "B2")] {
        let floor = plate(&format!("column all {{ size: 1000 x 1000 mm }}\nopening {opening}\nslab {{ d: 160 mm }}"));
        floor.has(
            &format!("column({column}).punching.capacity"),
            0.75 * 0.083 * (2.0 + 30.0 * 160.0 / 4480.0) * 28f64.sqrt(),
        );
    }
}

// ACI 318-14 22.6.4.3: an opening counts within 10h of the column, and from 2019 within 4h. It lies one narrow bay away.
#[test]
fn the_reach_of_an_opening() {
    for (code, reach) in [("ACI 318-14", 2.0), ("ACI 318-19", 0.8)] {
        for (opening, column) in [("C2", "B2"), ("C2", "E3")] {
            let perimeter = |bay: f64| {
                plate(&format!("code {code}\ngrid x: 4 m, {bay} m, 4 m, {bay} m, 4 m\nopening {opening}"))
                    .number(&format!("column({column}).punching.perimeter"))
            };
            assert!(perimeter(0.98 * reach) < 2200.0 && perimeter(1.02 * reach) > 2271.9, "{code} {column}");
        }
    }
}

// Unequal spans leave the column the difference of its wide beams' moments, on a square section of 300 + 292 mm.
#[test]
fn a_wide_beam_passes_its_unbalanced_moment() {
    let floor = floor(
        "grid x: 2 @ 6 m\ngrid y: 7 m, 4 m\ncolumn all { size: 300 x 300 mm }\nbeam A, B, C { size: 1800 x 350 mm }\n\
         slab { thickness: 200 mm }\nload live 3 kPa",
    );
    let unbalanced = (floor.number("beam(B1:B2).end.moment") - floor.number("beam(B2:B3).start.moment")).abs();
    let polar = 2.0 * 292.0 * 592f64.powi(3) / 3.0 + 592.0 * 292f64.powi(3) / 6.0;
    let direct = floor.number("column(B2).load") * 1e3 / (4.0 * 592.0 * 292.0);
    floor.has("column(B2).punching.stress", direct + 0.4 * unbalanced * 1e6 * 296.0 / polar);
}
