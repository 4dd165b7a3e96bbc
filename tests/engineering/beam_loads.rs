//! The load that panels bring to beams, walls and columns. Dead load is 5 kPa, and wu is 10 kPa.

use crate::support::library::{Floor, floor};

fn loaded(text: &str) -> Floor {
    floor(&format!("slab {{ thickness: 150 mm }}\nload dead 1.4 kPa\nload live 2.5 kPa\n{text}"))
}

/// The stems weigh 1.2 × 24 × 0.5 × 0.55 kN/m.
fn on_wide_beams(method: u8, x: f64, y: f64) -> Floor {
    loaded(&format!(
        "grid x: 3 @ {x} m\ngrid y: 3 @ {y} m\ncolumn all {{ size: 500 x 500 mm }}\nbeam all {{ size: 500 x 700 mm }}\nslab {{ method: {method} }}"
    ))
}

const STEM: f64 = 7.92;

// S is 4.5 m clear plus two thicknesses, which leaves 0.2 m over each beam. The long beam's 45° areas are 22.5 m².
#[test]
fn method_2() {
    let (floor, m) = (on_wide_beams(2, 7.0, 5.0), 4.8 / 6.8);
    floor.has("B2.ratio", m);
    floor.has("B2.south.shear", 24.0);
    floor.has("B2.south.design_shear", 10.0 * (2.25 - 0.124));
    floor.has("beam(B2:C2).load", 16.0 * (3.0 - m * m) + 2.0 + STEM);
    floor.has("beam(B2:B3).load", 32.0 + 2.0 + STEM);
    let shear = 112.5 + STEM * 3.25;
    floor.has("beam(B2:C2).start.shear", shear);
    floor.has("beam(B2:C2).start.design_shear", shear - (2.0 + STEM) * floor.number("beam(B2:C2).start.d to m"));
}

// Case 2 at m = 0.8 has Wa = 0.71. The short beam takes wA/3 from each side, and in shear its triangles of 4.5² / 2 m².
#[test]
fn method_3() {
    let floor = on_wide_beams(3, 4.5, 5.5);
    floor.has("beam(B2:C2).load", 80.0 / 3.0 + 5.0 + STEM);
    floor.has("beam(B2:C2).start.shear", 50.625 + STEM * 2.0);
    // With the bays on each side alike, the long beam takes 0.71 of each.
    let inner = loaded(
        "grid x: 4 @ 4.5 m\ngrid y: 3 @ 5.5 m\ncolumn all { size: 500 x 500 mm }\nbeam all { size: 500 x 700 mm }",
    );
    inner.has("beam(C2:C3).load", 28.4 + 5.0 + STEM);
    inner.has("beam(C2:C3).start.shear", (28.4 + 5.0 + STEM) * 2.5);
}

// The 45° trapezoid on 6 m rises to 2 m. It has 1.125 m² over the first 1.5 m, 0.5 m² over the last metre, and 8 m² in all.
// A beam under a part of it takes the trapezoid's greatest width there, or its equivalent load if that is more.
#[test]
fn supports_under_a_part_of_an_edge() {
    let plan = "grid x: 1.5 m, 3.5 m, 1 m\ngrid y: 4 m\npanel hall = A1:C1\nslab { method: 2 }\n";
    let on_walls = loaded(&format!("{plan}support all"));
    for (wall, width) in [("A1:B1", 0.75), ("B1:C1", 6.375 / 3.5), ("C1:D1", 0.5)] {
        on_walls.has(&format!("wall({wall}).dead"), 5.0 * width);
    }
    let on_beams = loaded(&format!("{plan}column all {{ size: 300 x 300 mm }}\nbeam all {{ size: 300 x 600 mm }}"));
    let equivalent = 10.0 * 4.0 / 3.0 * (3.0 - 4.0 / 9.0) / 2.0;
    for (beam, load) in [("A1:B1", equivalent), ("B1:C1", 20.0), ("C1:D1", equivalent)] {
        on_beams.has(&format!("beam({beam}).slab_load"), load);
    }
}

// The cantilever has 10 × 1.5 + 1.2 × 3 kN/m and 16.65 kN·m/m, which the back span balances over 4 m. An overhang does likewise.
#[test]
fn a_projection_presses_on_its_beam_and_its_back_span() {
    let plan = "grid x: 4 m\ngrid y: 9 m\nsupport 1, 2\nbeam A, B { size: 300 x 600 mm }\n";
    let floor = loaded(&format!(
        "{plan}cantilever ledge = A1.east {{ length: 1.5 m }}\nload dead \"rail\" 3 kN/m on ledge.east"
    ));
    floor.has("beam(B1:B2).load", 21.5 + 18.6 + 16.65 / 4.0 + 3.888);
    floor.has("A1.east.design_shear", 10.0 * (1.85 - 0.124) + 16.65 / 4.0);
    floor.has("A1.west.design_moment", -10.0 * 3.7 * 3.7 / 24.0);
    loaded(&format!("{plan}slab {{ overhang: 600 mm }}")).has("beam(B1:B2).load", 27.5 + 1.8 / 4.0 + 3.888);
}

// Between slabs of 150 and 250 mm, the stem starts at their mean depth.
#[test]
fn a_stem_between_two_thicknesses() {
    loaded("grid x: 2 @ 3 m\ngrid y: 9 m\nsupport A, C, 1, 2\nbeam B { size: 300 x 800 mm }\npanel B1 { thickness: 250 mm }")
        .has("beam(B1:B2).self_weight", 1.2 * 24.0 * 0.3 * 0.6);
}

// A beam that changes along its span is designed for its heaviest load, on its smallest section.
#[test]
fn a_span_that_changes() {
    for (heavy, smaller) in [("A1", "B2:C2"), ("B1", "A2:B2")] {
        let floor = loaded(&format!(
            "grid x: 2 @ 4 m\ngrid y: 2 @ 3 m\nsupport 1, 3\ncolumn A2, C2 {{ size: 300 x 300 mm }}\nbeam 2 {{ size: 400 x 800 mm }}\n\
             beam {smaller} {{ size: 300 x 700 mm }}\nload live \"store\" 10 kPa on {heavy}"
        ));
        let load = 30.0 + 24.0 + 1.2 * 24.0 * 0.4 * 0.65;
        assert_eq!(floor.text("beam(A2:C2).size"), "300 x 700 mm");
        floor.has("beam(A2:C2).load", load);
        floor.has("beam(A2:C2).end.shear", load * 3.85);
    }
}

// The slab ends 0.2 m past the outer lines. A drop weighs 1.44 kPa, and is cut at the slab's edge and at a re-entrant corner.
#[test]
fn columns_and_walls_under_frames() {
    let plan = "grid x: 4 @ 6 m\ngrid y: 4 @ 5 m\ncolumn all { size: 400 x 400 mm }\nslab { method: ddm }\n";
    let dropped = loaded(&format!("{plan}column all {{ drop: 2.4 x 2 m, drop_depth: 60 mm }}\nopening D4"));
    dropped.has("column(A1).tributary", 10.0 * 3.2 * 2.7 + 1.2 * 1.44 * 1.4 * 1.2);
    dropped.has("column(A3).tributary", 10.0 * 3.2 * 5.0 + 1.2 * 1.44 * 1.4 * 2.0);
    dropped.has("column(D4).tributary", 10.0 * (30.0 - 2.8 * 2.3) + 1.2 * 1.44 * (4.8 - 1.0 * 0.8));
    // A span that is free to turn at one end gives it from 3/8 of its load, if the other is fixed, to 0.4 of it, in three spans.
    let walled =
        loaded(&format!("{plan}column A none\nwall A {{ thickness: 400 mm }}\nload dead \"above\" 10 kN/m on wall A"));
    walled.has_within("wall(A2:A3).dead", 5.0 * (0.3875 * 6.0 + 0.2) + 10.0, 0.02);
    let edged = loaded(&format!("{plan}beam A {{ size: 400 x 400 mm }}\nload dead \"above\" 10 kN/m on beam A"));
    edged.has("column(A3).tributary", (10.0 * 3.2 + 1.2 * 12.4) * 5.0);
}

// 0.9 × 5 kPa × 3² / 2 = 20.25 kN·m/m holds down 10 × 1.5² / 2 = 11.25, and a factored load of 6 kN/m at the tip.
#[test]
fn a_back_span_lifts_past_nine_tenths_of_its_weight() {
    for (method, rail, lifts) in [("auto", 4.9, false), ("auto", 5.6, true), ("fem", 4.9, false), ("fem", 5.6, true)] {
        let floor = loaded(&format!(
            "grid x: 3 m\ngrid y: 9 m\nsupport A, B\ncantilever ledge = A1.east {{ length: 1.5 m }}\n\
             load dead \"rail\" {rail} kN/m on ledge.east\nslab {{ method: {method} }}"
        ));
        assert_eq!(floor.fails("uplift"), lifts, "{rail} kN/m by {method}");
    }
}
