//! The Direct Design Method's limits, its strips and beams, and the moments that it passes to columns. ACI 318-14 8.10.

use super::theory::{Tee, root, torsion};
use crate::support::library::{Floor, floor};

/// wu = 7.2 + 4.8 kPa. An interior frame along x has Mo = 235.2 kN·m.
fn plate(more: &str) -> Floor {
    let grid = if more.contains("grid x") { "" } else { "grid x: 4 @ 6 m\n" };
    floor(&format!(
        "{grid}grid y: 4 @ 5 m\ncolumn all {{ size: 400 x 400 mm }}\nslab {{ method: ddm, thickness: 200 mm }}\n\
         load dead 1.2 kPa\nload live 3 kPa\n{more}"
    ))
}

// 8.10.2: each row has a floor at the limit, and one just past it.
#[test]
fn the_limits() {
    let beams = |alpha: f64| {
        format!("grid x: 3 @ 5 m\nbeam all {{ size: 400 x 400 mm, alpha: 1 }}\nbeam A, B, C, D {{ alpha: {alpha} }}")
    };
    let rows = [
        ["grid x: 6 m, 6 m, 4 m", "grid x: 6 m, 6 m, 3.95 m"].map(str::to_owned),
        ["grid x: 4 m, 6 m, 6 m", "grid x: 3.95 m, 6 m, 6 m"].map(str::to_owned),
        ["grid x: 3 @ 2.5 m", "grid x: 3 @ 2.45 m"].map(str::to_owned),
        ["grid x: 3 @ 10 m", "grid x: 3 @ 10.1 m"].map(str::to_owned),
        ["load live \"more\" 9 kPa", "load live \"more\" 9.1 kPa"].map(str::to_owned),
        [5.0, 5.1].map(beams),
        [0.2, 0.19].map(beams),
    ];
    for [within, past] in rows {
        assert!(!plate(&within).fails("method-limit") && plate(&past).fails("method-limit"), "{past}");
    }
    assert!(!plate("grid x: 6 m, 3.9 m\nslab { method: efm }").fails("method-limit"));
}

/// αf·ℓ2/ℓ1 is 0.5 along x, and 0.72 along y. The stems weigh 2.304 kN/m.
const BEAMS: &str = "beam all { size: 400 x 400 mm, alpha: 0.6 }\n";

// Tables 8.10.5.1 and 8.10.5.2 at ℓ2/ℓ1 = 5/6: 75% without a beam and 80% with a stiff one, and 100% at an edge with βt = 0.
#[test]
fn the_column_strip_s_share_of_negative_moment() {
    let floor = plate(BEAMS);
    floor.has("span(B3:C3).start.middle_strip.moment", -0.65 * 235.2 * 0.225);
    floor.has("span(B3:C3).start.column_strip.width", 2.1);
    let beta = (torsion(0.4, 0.4) + torsion(0.2, 0.2)) / (2.0 * Tee::rectangle(5.0, 0.2).inertia());
    floor.has("span(A3:B3).start.middle_strip.moment", -0.16 * 235.2 * 0.225 * beta / 2.5);
    plate(&format!("{BEAMS}beam A {{ size: 400 x 1000 mm }}"))
        .has("span(A3:B3).start.middle_strip.moment", -0.16 * 235.2 * 0.225);
    // A stiff beam takes 85% of the column strip's moment, and no more.
    plate("beam all { size: 400 x 400 mm, alpha: 2 }")
        .has("span(B3:C3).start.column_strip.moment", -0.65 * 235.2 * 0.8 * 0.15);
}

// 8.10.8: the beam takes half of its 45° areas of 17.5 m², and the slab half of the frame's shear. The beam's mean share of the
// moments is 42.5% of the mean of 77.5% and 70%. At the column, the beams leave 1 − (0.5 × 17.5 + 0.72 × 12.5) / 30 of the shear.
#[test]
fn shear_with_shallow_beams() {
    let floor = plate(&format!("{BEAMS}slab {{ d: 168 mm }}"));
    let shear = 0.5 * 12.0 * 17.5 / 2.0 + 2.304 * 2.8;
    floor.has("beam(B3:C3).start.shear", shear);
    floor.has("beam(B3:C3).start.moment", -0.65 * (235.2 * 0.775 * 0.425 + 2.304 * 3.92));
    floor.has("beam(B3:C3).end.moment", -0.65 * (235.2 * 0.775 * 0.425 + 2.304 * 3.92));
    floor.has("beam(B3:C3).self_weight", 2.304);
    floor.has("beam(B3:C3).load", 60.0 * 0.425 * 0.7375 + 2.304);
    floor.has("span(B3:C3).start.design_shear", 0.5 * 60.0 * (2.8 - 0.168));
    floor.has("B2.west.design_shear", 12.0 * (2.3 - 0.168));
    // The beam takes the end span's gradient in the proportion of its load.
    floor.has("beam(A3:B3).end.shear", shear + 0.54 * 42.0 * shear / (62.304 * 2.8));
    floor.has("span(A3:B3).end.shear", 0.5 * (168.0 + 0.54 * 42.0));
    floor.has("column(C3).punching.shear", (1.0 - 17.75 / 30.0) * (12.0 * (30.0 - 0.568 * 0.568) + 2.304 * 11.0));
    floor.has("column(C3).punching.moment_x", 0.5 * 0.07 * 12.0 * 31.36);
}

// 8.10.3.2: ℓn is at least 0.65ℓ1, and a frame takes the load of each half. 8.4.1.5: a quarter of the shorter span each side.
#[test]
fn the_static_moment_and_the_strips() {
    plate("column all { size: 2400 x 400 mm }").has("span(B3:C3).mo", 60.0 * 3.9 * 3.9 / 8.0);
    let uneven = plate("load live \"more\" 2 kPa on B3\ncantilever ledge = B1.south { length: 1 m }");
    uneven.has("span(B3:C3).mo", (60.0 + 8.0) * 3.92);
    uneven.has("span(B1:C1).mo", 12.0 * 3.7 * 3.92);
    uneven.has("span(C2:C3).mid.column_strip.width", 2.5);
    uneven.has("span(C2:C3).mid.middle_strip.width", 3.5);
    // A panel shows the heavier of its two frames.
    uneven.has("B2.x.moment", 0.35 * 0.4 * 68.0 * 3.92 / 2.5);
    uneven.has("B2.x.as_min", 360.0);
    uneven.has("B2.ratio", 5.0 / 6.0);
}

// 8.10.4.5: both sides of a support take the larger moment.
#[test]
fn a_shared_support() {
    let floor = plate("");
    for end in ["span(B3:C3).start", "span(C3:D3).end"] {
        floor.has(&format!("{end}.column_strip.design_moment"), -0.75 * 0.70 * 235.2);
    }
}

// 8.10.5.4: a wall, or a column three quarters as wide as the frame, takes negative moment evenly.
#[test]
fn supports_as_long_as_walls() {
    plate("column A none\nwall A { thickness: 400 mm, integral: true }")
        .has("span(A3:B3).start.middle_strip.moment", -0.65 * 117.6);
    for (width, share) in [(3750, 0.5), (3700, 0.25)] {
        plate(&format!("column C3 {{ size: 400 x {width} mm }}"))
            .has("span(B3:C3).end.middle_strip.moment", -0.65 * 235.2 * share);
    }
}

// Outside the method's limits, one span between edge columns has 0.26Mo at each end and the rest at midspan.
#[test]
fn a_single_span() {
    plate("grid x: 6 m").has("span(A3:B3).mid.moment", 0.74 * 235.2);
}

// 8.10.7.2, with clear spans of 5.6 and 4.6 m. At a 2.5 m cantilever, its moment about the center less 0.26 of the span's dead Mo.
#[test]
fn moments_to_columns() {
    plate("grid x: 6 m, 5 m, 6 m").has("column(B3).moment_x", 0.07 * 5.0 * (9.6 * 31.36 - 7.2 * 21.16));
    let ledge = |row: u8| {
        format!("cantilever c{row} = A{row}.west {{ length: 2.5 m }}\nload dead \"rail\" 2 kN/m on c{row}.west\n")
    };
    let floor = plate(&(ledge(2) + &ledge(3)));
    floor.has("column(A3).moment_x", 60.0 * 2.7 * 2.7 / 2.0 + 12.0 * 2.7 - 0.26 * 36.0 * 3.92);
    floor.has("span(A3:B3).start.column_strip.design_moment", -(60.0 * 2.5 * 2.5 / 2.0 + 12.0 * 2.5));
    plate("slab { overhang: 2 m }").has("span(A3:B3).start.column_strip.design_moment", -60.0 * 2.0);
}

/// The steel whose φMn is `moment`, in kN·m, in a rectangle.
fn required(moment: f64, width: f64, d: f64) -> f64 {
    root(0.0, 0.02 * width * d, |steel| 0.9 * Tee::rectangle(width, d).nominal(28.0, 420.0 * steel, d).1 - moment * 1e6)
}

// 8.5.2.2: a drop counts in flexure for a quarter of its reach past the column, (2000 − 1200) / 8. All of it takes minimum steel.
// Its factored weight of 1.2 × 24 × 0.15 × 1.8 kN/m reaches 0.4 m past each face, and adds wa²/2 to Mo.
#[test]
fn the_section_through_a_drop() {
    let floor = plate("column all { size: 1200 x 400 mm, drop: 2 x 1.8 m, drop_depth: 150 mm }\nslab { d: 170 mm }");
    floor.has("span(B3:C3).end.column_strip.d", 270.0);
    floor.has(
        "span(B3:C3).end.column_strip.as_required",
        required(0.75 * 0.65 * (60.0 * 2.88 + 7.776 * 0.08), 1800.0, 270.0),
    );
    floor.has("span(B3:C3).end.column_strip.as_min", 0.0018 * (2500.0 * 200.0 + 1800.0 * 150.0));
    floor.has("span(B3:C3).end.design_shear", 60.0 * (2.4 - 0.17) + 7.776 * 0.4);
    let wide = plate("column all { drop: 3 x 3 m, drop_depth: 50 mm }\nslab { d: 170 mm }");
    wide.has(
        "span(B3:C3).end.column_strip.as_required",
        required(0.75 * 0.65 * (235.2 + 4.32 * 1.69 / 2.0), 2500.0, 220.0),
    );
}

// 2h = 400 mm asks for seven bars in 2.5 m, where three Ø20 give the minimum steel. ACI 318-19's Vc counts both strips' top bars.
#[test]
fn the_bars_of_a_strip() {
    let floor = plate("code ACI 318-19\nslab { bar: 20 mm }\nbars span(B3:C3).end.column_strip: 10 Ø20");
    floor.has("span(B3:C3).end.middle_strip.count", 7.0);
    floor.has("span(B3:C3).end.middle_strip.spacing", 2500.0 / 7.0);
    let ratio: f64 = 17.0 * 314.16 / (5000.0 * 170.0);
    floor.has("span(B3:C3).end.shear_capacity", 0.75 * 0.66 * ratio.cbrt() * 28f64.sqrt() * 850.0);
}

// Ribs take a sixth of each strip's 2500 mm. wu = 1.2 × (4 + 1.2) + 4.8 = 11.04 kPa, and the head reaches 1 m past the column.
// It adds 1.2 × 5 kPa × 2.4 m there, and so wa²/2 to Mo.
#[test]
fn the_strips_and_heads_of_a_waffle() {
    let floor = plate(
        "waffle all { rib: 150 mm, spacing: 900 mm, topping: 75 mm, head: 2.4 x 2.4 m }\nslab { thickness: 375 mm, d: 340 mm }",
    );
    let (mo, ribs) = (11.04 * 5.0 * 3.92 + 14.4 / 2.0, 2500.0 / 6.0);
    floor.has("span(B3:C3).mid.column_strip.as_min", ribs * 340.0 / 300.0);
    floor.has("span(B3:C3).mid.column_strip.as_provided", 2.0 * 113.1 * 2500.0 / 900.0);
    floor.has("span(B3:C3).end.middle_strip.as_required", required(0.25 * 0.65 * mo, ribs, 340.0));
    floor.has("span(B3:C3).end.middle_strip.as_min", 0.0018 * (2500.0 * 75.0 + ribs * 300.0));
    floor.has("span(B3:C3).end.column_strip.as_required", required(0.75 * 0.65 * mo, 2400.0, 340.0));
    floor.has("span(B3:C3).end.design_shear", 55.2 * 1.8);
    let strength = 0.75 * 1.1 * 0.17 * 28f64.sqrt();
    floor.has("span(B3:C3).end.shear_capacity", strength * 2.0 * ribs * 0.34);
    let shear = 11.04 * (30.0 - 2.74 * 2.74) + 1.2 * 5.0 * 5.76;
    floor.has("column(C3).punching.drop.stress", shear / (4.0 * 2.74 / 6.0 * 340.0));
    floor.has("column(C3).punching.drop.capacity", strength);
}

// 8.10.5.2b: C is the greater of the two ways to cut the section into rectangles. Under a narrow beam, the slab runs through.
#[test]
fn the_torsion_of_a_narrow_edge_beam() {
    let floor = plate("column all { size: 150 x 400 mm }\nbeam A { size: 150 x 400 mm }");
    let beta = (torsion(0.35, 0.2) + torsion(0.15, 0.2)) / (2.0 * Tee::rectangle(5.0, 0.2).inertia());
    floor.has("span(A3:B3).start.middle_strip.moment / span(A3:B3).start.moment", 0.25 * beta / 2.5);
}

// With 400 kN/m on the beam, 1.4D governs it.
#[test]
fn a_heavy_wall_on_a_frame_s_beam() {
    let floor = plate(&format!("{BEAMS}load dead 400 kN/m on beam 3"));
    floor.has("beam(B3:C3).self_weight", 1.4 * 1.92);
    floor.has("beam(B3:C3).mid.moment", 0.35 * (235.2 * 0.7 * 0.425 + 1.4 * 401.92 * 3.92));
}

// Inside its covers a 150 mm rib holds three Ø20 with gaps of 25 mm. In one of 148 mm they lie in two layers.
#[test]
fn bars_in_a_waffle_s_rib() {
    let depth = |rib: u32| {
        let waffle =
            format!("waffle all {{ rib: {rib} mm, spacing: 750 mm, topping: 75 mm }}\nslab {{ thickness: 400 mm }}");
        plate(&format!("{waffle}\nbars span(B3:C3).mid.middle_strip: 3 Ø20")).number("span(B3:C3).mid.middle_strip.d")
    };
    assert!((depth(150) - depth(148) - 22.5).abs() < 1e-6);
}

// A stiff edge beam takes its 45° area of 8.75 m², and the 0.2 m of slab outside its line.
#[test]
fn shear_in_an_edge_beam() {
    plate("beam all { size: 400 x 400 mm, alpha: 3 }")
        .has("beam(B1:C1).start.shear", 12.0 * 8.75 / 2.0 + (2.4 + 2.304) * 2.8);
}

// By statics, each section's moment and its shear times the distance to its centroid make the same moment at the column's center.
// A section cut by the edge has b1 along the span and b2 across, and its centroid lies b1²/(2b1 + b2) from its inner face.
#[test]
fn the_moment_around_a_drop_at_an_edge() {
    let floor = plate("column all { drop: 2 x 2 m, drop_depth: 60 mm }\nslab { d: 170 mm }");
    let [column, drop] = [("column", 0.2 + 0.115), ("drop", 1.0 + 0.085)].map(|(section, reach)| {
        let [moment, shear] =
            ["moment_x", "shear"].map(|name| floor.number(&format!("column(A3).punching.{section}.{name}")));
        let (b1, b2): (f64, f64) = (0.2 + reach, 2.0 * reach);
        (moment, shear * (reach - b1 * b1 / (2.0 * b1 + b2)))
    });
    let expected = (column.0.abs() + column.1 - drop.1).abs();
    assert!((drop.0.abs() / expected - 1.0).abs() < 1e-3, "{drop:?} is not {expected}");
}
