//! The Direct Design and Equivalent Frame Methods.

use crate::support::library::{Floor, attempt};

/// wu = 1.2 × 6 + 1.6 × 3 = 12 kPa. An interior frame along x has Mo = 12 × 5 × 5.6² / 8 = 235.2 kN·m.
fn plate(more: &str) -> Floor {
    let grid = if more.contains("grid x") { "" } else { "grid x: 4 @ 6 m\n" };
    attempt(&format!(
        "{grid}grid y: 4 @ 5 m\ncolumn all {{ size: 400 x 400 mm }}\nslab {{ thickness: 200 mm }}\nload dead 1.2 kPa\nload live 3 kPa\n{more}"
    ))
}

// ACI 318-14 Table 8.10.4.2.
#[test]
fn all_five_end_conditions() {
    let on_walls =
        |integral: bool| format!("column A, E none\nwall A, E {{ thickness: 400 mm, integral: {integral} }}");
    let rows = [
        (on_walls(false), [0.0, 0.63, 0.75]),
        ("beam all { size: 300 x 500 mm }".to_owned(), [0.16, 0.57, 0.70]),
        (String::new(), [0.26, 0.52, 0.70]),
        ("beam perimeter { size: 300 x 500 mm }".to_owned(), [0.30, 0.50, 0.70]),
        (on_walls(true), [0.65, 0.35, 0.65]),
    ];
    for (supports, [outer, mid, inner]) in rows {
        let floor = plate(&supports);
        assert_eq!(floor.text("B2.method"), "ddm", "{supports}");
        floor.has("span(A3:B3).mo", 235.2);
        floor.has("span(A3:B3).start.moment", -outer * 235.2);
        floor.has("span(A3:B3).mid.moment", mid * 235.2);
        floor.has("span(D3:E3).start.moment", -inner * 235.2);
        floor.has("span(B3:C3).start.moment", -0.65 * 235.2);
    }
}

// The edge frame is 2.5 + 0.2 m wide, and its column strip 1.25 + 0.2 m.
#[test]
fn an_edge_frame_and_one_cut_short_by_an_opening() {
    let floor = plate("slab { method: ddm }\nopening D3:D4");
    floor.has("span(B1:C1).mo", 12.0 * 2.7 * 3.92);
    floor.has("span(B1:C1).mid.column_strip.width", 1.45);
    floor.has("span(C4:D4).end.moment", -0.26 * 235.2);
    assert!(floor.value("span(D4:E4).mo").is_none());
}

// The edge beam's C is that of 300 x 500 and 300 x 200: 2.799e9 + 0.464e9 mm⁴, and Is = 5000 × 200³ / 12.
#[test]
fn an_edge_beam_draws_moment_into_the_middle_strip() {
    let beta = (2.799e9 + 0.464e9) / (2.0 * 5000.0 * 200f64.powi(3) / 12.0);
    plate("beam perimeter { size: 300 x 500 mm }")
        .has("span(A3:B3).start.middle_strip.moment", -0.30 * 235.2 * 0.1 * beta);
}

// αf·ℓ2/ℓ1 = 0.6 × 5/6 = 0.5, so the column strip takes 60 + 30 × 0.5 × (1.5 − 5/6) = 70%, and the beam 42.5% of that.
// The stem weighs 1.2 × 24 × 0.3 × 0.2 = 1.728 kN/m.
#[test]
fn a_shallow_beam_takes_its_share_and_its_own_load() {
    let floor = plate("beam all { size: 300 x 400 mm, alpha: 0.6 }");
    floor.has("span(B3:C3).mid.column_strip.moment", 0.35 * 235.2 * 0.7 * 0.575);
    floor.has("span(B3:C3).mid.middle_strip.moment", 0.35 * 235.2 * 0.3);
    floor.has("span(B3:C3).mid.beam.moment", 0.35 * (235.2 * 0.7 * 0.425 + 1.728 * 3.92));
}

#[test]
fn strips_add_up_and_the_span_carries_mo() {
    for more in [
        "slab { method: ddm }",
        "slab { method: efm }",
        "slab { method: efm }\nload live \"stacks\" 6 kPa",
        "column all { drop: 2 x 2 m, drop_depth: 60 mm }\nslab { method: efm }",
    ] {
        let floor = plate(more);
        for span in ["A1:B1", "A3:B3", "B2:C2", "C1:C2", "E2:E3"] {
            let of = |field: &str| floor.number(&format!("span({span}).{field}"));
            for station in ["start", "mid", "end"] {
                floor.has(
                    &format!("span({span}).{station}.moment"),
                    of(&format!("{station}.column_strip.moment")) + of(&format!("{station}.middle_strip.moment")),
                );
            }
            assert!(
                of("mid.moment") - (of("start.moment") + of("end.moment")) / 2.0 >= of("mo") * (1.0 - 1e-9),
                "{span} with {more}"
            );
        }
    }
}

// Columns 2 m long and 3 m wide hardly turn. The slab within them is (1 − 3/5)⁻² times as stiff, so a symmetric span's fixed-end
// moment is ∫M0/I over ∫1/I, which is found here by summing over thin slices.
#[test]
fn rigid_columns_give_fixed_end_moments() {
    let floor = plate(
        "grid x: 9 m, 6 m\nslab { method: efm }\ncolumn all { size: 2 x 3 m, height: 2.5 m }\nbeam A, B, C { size: 2 x 2 m }",
    );
    let slices = (0..9000)
        .map(|slice| (f64::from(slice) + 0.5) / 1000.0)
        .map(|at| (at, if (1.0..8.0).contains(&at) { 1.0 } else { 0.16 }));
    let fixed = slices.clone().map(|(at, give)| give * 60.0 * at * (9.0 - at) / 2.0).sum::<f64>()
        / slices.map(|slice| slice.1).sum::<f64>();
    floor.has_within("span(A3:B3).start.center_moment", -fixed, 0.002);
    floor.has_within("span(A3:B3).end.center_moment", -fixed, 0.002);
}

// Two equal spans on knife edges: wℓ²/8 over the middle, and 9wℓ²/128 in the span.
#[test]
fn slender_columns_give_a_continuous_beam() {
    let floor = plate("grid x: 2 @ 6 m\ncolumn all { size: 100 x 100 mm, height: 9 m }\nslab { method: efm }");
    floor.has_within("span(A3:B3).end.center_moment", -60.0 * 36.0 / 8.0, 0.01);
    floor.has_within("span(A3:B3).mid.moment", 60.0 * 36.0 * 9.0 / 128.0, 0.015);
    assert!(floor.number("span(A3:B3).start.center_moment").abs() < 1.0);
}

// Dead 36 kN/m and live 96 kN/m, of which patterns take 72. On knife edges the middle of three spans has 0.025 and 0.075.
#[test]
fn heavy_live_load_is_patterned() {
    let floor = plate(
        "grid x: 3 @ 6 m\ncolumn all { size: 100 x 100 mm, height: 9 m }\nslab { method: efm }\nload live \"stacks\" 9 kPa",
    );
    floor.has_within("span(B3:C3).mid.moment", (0.025 * 36.0 + 0.075 * 72.0) * 36.0, 0.02);
    floor.has_within("span(B3:C3).start.center_moment", -0.1 * 132.0 * 36.0, 0.01);
}

// A 1.5 m cantilever from the columns' outer face has 12 × 5 × 1.5² / 2 = 67.5 kN·m across the frame.
#[test]
fn a_cantilever_end() {
    for method in ["ddm", "efm"] {
        let floor = plate(&format!(
            "slab {{ method: {method} }}\ncantilever one = A2.west {{ length: 1.5 m }}\ncantilever two = A3.west {{ length: 1.5 m }}"
        ));
        assert!(floor.number("span(A3:B3).start.column_strip.design_moment") <= -67.5 * (1.0 - 1e-9));
        floor.has("span(A3:B3).start.middle_strip.design_moment", -67.5 / 2.0);
        floor.has("one.east.moment", -13.5);
        floor.has("span(A3:A4).start.column_strip.d", 162.0);
        floor.has("column(A3).punching.perimeter", 4.0 * (400.0 + floor.number("column(A3).punching.d")));
    }
}

#[test]
fn each_limit_is_named_and_auto_moves_on() {
    let limits = [
        ("grid x: 2 @ 6 m", "3 continuous spans", "efm"),
        ("grid x: 6 m", "3 continuous spans", "efm"),
        ("grid x: 6 m, 3.9 m, 6 m", "successive spans", "efm"),
        ("load live \"stacks\" 10 kPa", "twice the dead load", "efm"),
        ("grid x: 3 @ 2.4 m", "within 2 to 1", "fem"),
        ("beam B, 2, 3, 4 { size: 300 x 500 mm }", "only some sides", "fem"),
        ("beam all { size: 300 x 400 mm, alpha: 0.3 }\nbeam 1, 2, 3, 4, 5 { alpha: 3 }", "from 0.2 to 5", "fem"),
        ("column C3 none", "no column at C3", "fem"),
    ];
    for (change, limit, method) in limits {
        let said = plate(&format!("{change}\nslab {{ method: ddm }}")).says("method-limit");
        assert!(said.contains(limit), "{said}");
        let coarse =
            "slab { mesh: 2 m, thickness: 290 mm }\nconcrete { fc: 60 MPa }\ncolumn all { size: 800 x 800 mm }";
        let more = if method == "fem" { coarse } else { "" };
        assert_eq!(plate(&format!("{change}\n{more}")).text("A1.method"), method, "{change}");
    }
}

// The drop adds the lesser of 60 mm and (2000 − 400) / 8, and x is the long way, so its bars are outermost.
#[test]
fn a_drop_deepens_the_column_strip_unless_it_is_too_small() {
    let counted = plate("column all { drop: 2 x 2 m, drop_depth: 60 mm }");
    counted.has("span(B3:C3).start.column_strip.d", 174.0 + 60.0);
    counted.has("span(B3:C3).start.middle_strip.d", 174.0);
    counted.has("B2.min_thickness", 5600.0 / 36.0);
    for drop in ["drop: 1.9 x 2 m, drop_depth: 60 mm", "drop: 2 x 2 m, drop_depth: 45 mm"] {
        let small = plate(&format!("column all {{ {drop} }}"));
        assert!(small.warnings().contains(&"drop"));
        small.has("span(B3:C3).mid.column_strip.d", 174.0);
        small.has("B2.min_thickness", 5600.0 / 33.0);
        assert!(small.value("column(C3).punching.drop.stress").is_none());
    }
}

// Voids take (750 / 900)² of the 300 mm below the topping.
#[test]
fn a_waffle_slab() {
    let floor = plate(
        "waffle all { rib: 150 mm, spacing: 900 mm, topping: 75 mm, head: 2.4 x 2.4 m }\nslab { thickness: 375 mm }",
    );
    let solid = 0.375 - 0.3 * (750.0f64 / 900.0).powi(2);
    floor.has("B2.dead", 24.0 * solid + 1.2);
    let dead = (24.0 * solid + 1.2) * 30.0 + 24.0 * (0.375 - solid) * 5.76;
    floor.has("column(C3).tributary", 1.2 * dead + 1.6 * 3.0 * 30.0);
    let centroid = (750.0 * 75.0 * 37.5 + 150.0 * 375.0 * 187.5) / 112_500.0;
    let inertia = 750.0 * 75f64.powi(3) / 3.0 + 150.0 * 375f64.powi(3) / 3.0 - 112_500.0 * centroid * centroid;
    floor.has("B2.min_thickness", 5600.0 / 33.0 * 375.0 / (12.0 * inertia / 900.0).cbrt());
    assert!(floor.text("span(B3:C3).mid.column_strip.bars").ends_with("a rib"));
    assert_eq!(floor.text("column(C3).punching.drop.around"), "head");
    assert!(
        plate("waffle all { rib: 90 mm, spacing: 800 mm, topping: 75 mm }\nslab { thickness: 300 mm }")
            .says("method-limit")
            .contains("rib width")
    );
}

// The cantilever has 12 × 1.5² / 2 = 13.5 kN·m/m, though it lies on only half of each frame.
#[test]
fn the_panel_behind_a_lone_cantilever_takes_all_its_moment() {
    for method in ["ddm", "efm"] {
        plate(&format!("slab {{ method: {method} }}\ncantilever one = A2.west {{ length: 1.5 m }}"))
            .has("A2.west.design_moment", -13.5);
    }
}

// 12 kPa on half of a 5.6 m clear span, and d = 174 mm.
#[test]
fn a_panel_shows_its_frames_shear_for_each_unit_of_width() {
    let floor = plate("");
    floor.has("B2.west.shear", 33.6);
    floor.has("B2.west.design_shear", 12.0 * (2.8 - 0.174));
    floor.has("B2.west.shear_capacity", 0.75 * 0.17 * 28f64.sqrt() * 174.0);
}

// ACI 318-14 8.10.7: 0.3Mo at the edge, and 0.07 × 0.5 × 4.8 kPa × 5 m × (5.6 m)² inside. Stiff beams leave no punching to show them.
#[test]
fn moments_to_columns_with_or_without_beams() {
    for beams in ["", "beam all { size: 300 x 500 mm, alpha: 1.3 }"] {
        let floor = plate(beams);
        floor.has("column(A3).moment_x", 0.3 * 235.2);
        floor.has("column(C3).moment_x", 0.07 * 2.4 * 5.0 * 31.36);
    }
}
