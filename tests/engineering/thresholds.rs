//! The sizes at which a panel changes its kind, its method or its steel, each tried on both sides.

use crate::support::library::Units::{self, Si, Us};
use crate::support::library::{Floor, floor};

fn panel(text: &str) -> Floor {
    floor(&format!("slab {{ thickness: 150 mm }}\nload dead 1.4 kPa\nload live 2.5 kPa\n{text}"))
}

#[test]
fn one_way_past_two_to_one() {
    for (length, kind) in [(6.0, "two-way"), (6.05, "one-way")] {
        let floor = panel(&format!("grid x: 3 m\ngrid y: {length} m\nsupport all"));
        assert_eq!(floor.text("A1.kind"), kind);
        floor.has("A1.ratio", 3.0 / length);
    }
}

#[test]
fn a_stiff_beam_is_three_slabs_deep() {
    let with = |depth: u32| {
        panel(&format!(
            "grid x: 4 m\ngrid y: 4 m\ncolumn all {{ size: 300 x 300 mm }}\nbeam all {{ size: 300 x {depth} mm }}\nslab {{ method: 3 }}"
        ))
    };
    assert!(!with(450).fails("method-limit"));
    assert!(with(445).says("method-limit").contains("use 300 x 450 mm"));
}

// ACI 318-14 8.7.3: at beams with αf over 1, for the largest positive moment, over a fifth of the longer span. In 1963, at any beam.
// Method 3's case 1 at m = 0.8 has Ca = 0.056.
#[test]
fn corner_steel() {
    let with = |code: &str, alpha: f64, [x, y]: [f64; 2]| {
        panel(&format!(
            "code {code}\ngrid x: {x} m\ngrid y: {y} m\ncolumn all {{ size: 300 x 300 mm }}\nbeam all {{ size: 300 x 500 mm, alpha: {alpha} }}"
        ))
    };
    assert!(with("ACI 318-14", 1.0, [4.3, 5.3]).value("A1.corner.length").is_none());
    with("ACI 318-63", 0.5, [5.3, 4.3]).has("A1.corner.length", 1.06);
    let floor = with("ACI 318-14", 1.05, [4.3, 5.3]);
    floor.has("A1.corner.length", 1.06);
    floor.has("A1.corner.moment", 0.056 * 160.0);
    floor.has("A1.corner.d", 112.0);
    assert!(panel("grid x: 4 m\ngrid y: 9 m\nsupport all").value("A1.corner.length").is_none());
}

// ACI 318-14 9.8.1 and 9.8.3; BNBC 2020 6.5.9.5 measures between centers. Each row has rib, spacing, topping and overall depth.
#[test]
fn the_limits_on_ribs() {
    let rows = [
        ("ACI 318-14", [100.0, 700.0, 50.0, 400.0], ""),
        ("ACI 318-14", [150.0, 900.0, 62.5, 300.0], ""),
        ("ACI 318-14", [98.0, 600.0, 50.0, 300.0], "rib width"),
        ("ACI 318-14", [100.0, 700.0, 50.0, 405.0], "depth of the ribs"),
        ("ACI 318-14", [150.0, 910.0, 75.0, 300.0], "clear spacing"),
        ("ACI 318-14", [150.0, 600.0, 49.0, 300.0], "the topping in"),
        ("ACI 318-14", [150.0, 900.0, 61.0, 300.0], "the topping in"),
        ("BNBC 2020", [150.0, 760.0, 75.0, 300.0], "rib spacing"),
    ];
    for units in Units::BOTH {
        for (code, [rib, spacing, topping, depth], fault) in rows {
            let floor = units.floor(&format!(
                "code {code}\ngrid x: ~4000\ngrid y: ~6000\nsupport A, B\njoists all {{ rib: ~{rib}, spacing: ~{spacing}, topping: ~{topping} }}\n\
                 slab {{ thickness: ~{depth} }}\nload live 2 kPa"
            ));
            assert_eq!(floor.fails("method-limit"), !fault.is_empty(), "{fault}");
            assert!(fault.is_empty() || floor.says("method-limit").contains(fault), "{fault}");
        }
    }
}

// Inside its covers a 150 mm rib has 110 mm, which holds three Ø20 with gaps of 25 mm. One of 148 mm holds two.
#[test]
fn bars_in_a_rib() {
    let joists = |rib: u32, bars: &str| {
        Si.floor(&format!(
            "grid x: 4 m\ngrid y: 6 m\nsupport A, B\njoists all {{ rib: {rib} mm, spacing: 750 mm, topping: 75 mm }}\n\
             slab {{ thickness: 400 mm }}\nbars {bars}\nload live 2 kPa"
        ))
    };
    for bars in ["A1.x: 3 Ø20", "A1.x: 20 mm @ 250 mm"] {
        joists(150, bars).has("A1.x.d", 370.0);
        joists(148, bars).has("A1.x.d", 370.0 - 22.5);
        joists(150, bars).has("A1.x.as_provided", 3.0 * 314.16 / 0.75);
    }
    assert!(joists(150, "A1.x: 20 mm @ 300 mm").says("invalid-value").contains("number in each rib"));
    assert!(joists(150, "A1.x: 20 mm @ 2 m").fails("invalid-value"));
    assert!(joists(150, "A1.west: 3 Ø20").says("invalid-value").contains("by their spacing"));
}

// One set of bars crosses a support, and suits the thinner side, which needs more.
#[test]
fn the_side_that_needs_more_steel_sets_the_bars() {
    for thicker in ["A1", "B1"] {
        let floor =
            panel(&format!("grid x: 2 @ 5 m\ngrid y: 6 m\nsupport all\npanel {thicker} {{ thickness: 200 mm }}"));
        let needed = floor.number("max(A1.east.as_required, B1.west.as_required)");
        floor.has("A1.east.spacing", (113_097.0 / needed / 10.0).floor() * 10.0);
        assert_eq!(floor.errors(), [""; 0]);
    }
}

// Ø12 at 200 mm and d = 124 mm carry 0.9 × 565.5 × 420 × (124 − 4.99) = 25.44 kN·m/m, which is wu = 22.61 kPa on 3 m.
#[test]
fn given_bars_fail_just_past_their_strength() {
    for (live, fails) in [(7.8, false), (8.0, true)] {
        let floor = panel(&format!(
            "grid x: 3 m\ngrid y: 9 m\nsupport A, B\nbars A1.x: 12 mm @ 200 mm\nload live \"more\" {live} kPa"
        ));
        assert_eq!(floor.fails("flexure"), fails);
    }
}

// The most steel: c/d = 3/7 up to 2014, and 3/8 from 2019; in 1963, 0.75ρb.
#[test]
fn given_bars_fail_just_past_the_strain_limit() {
    let rows = [(Si, "ACI 318-14", 3.0 / 7.0), (Si, "ACI 318-19", 3.0 / 8.0), (Us, "ACI 318-63", 0.75 * 87.0 / 147.0)];
    for (units, code, depth) in rows {
        let (bar, area) = units.pick(("20 mm", 314.16), ("#6", 0.44));
        let spacing = area * units.fy() / (0.85 * units.fc() * 0.85 * depth * units.size(170.0));
        let fails = |spacing: f64| {
            let text = format!(
                "code {code}\ngrid x: ~3000\ngrid y: ~9000\nsupport A, B\nslab {{ thickness: ~200, d: ~170 }}\nload live 2 kPa"
            );
            units.floor(&format!("{text}\nbars A1.x: {bar} @ {spacing} LENGTH")).fails("flexure")
        };
        assert!(!fails(1.01 * spacing) && fails(0.99 * spacing), "{code}");
    }
}

// Steel past the balanced amount, at c/d = 600 / 1020, would not yield. φ is then about 0.65: 0.65 + 0.25 × 0.0001 / 0.003.
#[test]
fn an_over_reinforced_slab() {
    let block = 0.85 * 600.0 / 1020.0 * 120.0;
    panel("grid x: 3 m\ngrid y: 9 m\nsupport A, B\nbars A1.x: 20 mm @ 60 mm")
        .has("A1.x.capacity", (0.65 + 0.025 / 3.0) * 23.8 * block * (120.0 - block / 2.0) / 1e3);
    // By working stress the concrete governs, at 12.6 MPa with n = 8.
    let (axis, inertia) = super::theory::Tee::rectangle(1000.0, 150.0).cracked(8.0 * 5236.0, 120.0);
    panel("code NSCP 2015\ndesign working-stress\ngrid x: 3 m\ngrid y: 9 m\nsupport A, B\nbars A1.x: 20 mm @ 60 mm")
        .has("A1.x.capacity", 12.6 * inertia / axis / 1e6);
}

// A drop 2 m by 2 m by 60 mm at an interior column, cut to 1.2 m at the edges but not under the two cantilevers.
#[test]
fn quantities_and_cost() {
    let floor = panel(
        "grid x: 2 @ 5 m\ngrid y: 2 @ 5 m\ncolumn all { size: 400 x 400 mm, drop: 2 x 2 m, drop_depth: 60 mm }\n\
         cantilever west = A1.south { length: 1 m }\ncantilever east = B1.south { length: 1 m }\n\
         prices { concrete: 100 per m3, steel: 2 per kg, formwork: 30 per m2 }",
    );
    let (area, steel) = (10.4 * 10.4 + 10.0, floor.number("floor.steel"));
    let (concrete, formwork) = (area * 0.15 + 4.4 * 5.2 * 0.06, area + 44.0 * 0.15 + 6.0 * (4.4 + 5.2) * 0.06);
    let cost = 100.0 * concrete + 2.0 * steel + 30.0 * formwork;
    for (name, total) in [("concrete", 1000.0 * concrete), ("formwork", formwork), ("steel", steel), ("cost", cost)] {
        floor.has(&format!("floor.{name}_per_area"), total / area);
    }
    floor.has("floor.cost", cost);
    floor.has("floor.live", 2.5 * area);
}

// 5 m by 4 m and a cantilever of 1.5 m, less 0.6 m by 0.5 m, with a drop 1.2 m square and 80 mm deep.
#[test]
fn quantities_count_a_hole_in_a_cantilever_and_a_post_s_drop() {
    let floor = panel(
        "grid x: 5 m\ngrid y: 4 m\nsupport all\ncantilever ledge = A1.south { length: 1.5 m }\n\
         opening drain at (2 m, -0.8 m) { size: 600 x 500 mm }\n\
         column post at (2.5 m, 2 m) { size: 300 x 300 mm, drop: 1.2 x 1.2 m, drop_depth: 80 mm }",
    );
    floor.has("floor.area", 27.2);
    floor.has("floor.concrete", 27.2 * 0.15 + 1.44 * 0.08);
    floor.has_within("floor.formwork", 27.2 + (18.0 + 3.0 + 2.2) * 0.15 + 4.8 * 0.08, 1e-6);
}

#[test]
fn a_step_is_between_two_panels_and_not_from_the_datum() {
    let floor = panel("grid x: 2 @ 4 m\ngrid y: 4 m\nsupport all\npanel all { step: 300 mm }");
    assert_eq!(floor.text("A1.east.continuous"), "true");
}

// Al-Khafaji's study covers n from 10 to 15, fs/fc from 20 to 32 and fs/W from 20 to 200. The slab weighs 75 psf.
#[test]
fn the_range_of_the_estimated_depth() {
    let warns = |(n, concrete, live): (u32, u32, u32)| {
        let floor = Us.floor(&format!(
            "code ACI 318-63\ndesign working-stress\nconcrete {{ n: {n}, allowable: {concrete} psi }}\n\
             steel {{ fy: 40 ksi, allowable: 20 ksi }}\ngrid x: 6 ft\ngrid y: 20 ft\nsupport A, B\nslab {{ thickness: 6 in }}\n\
             load live {live} psf"
        ));
        floor.warnings().contains(&"estimate")
    };
    assert_eq!([(10, 1000, 25), (15, 625, 925)].map(warns), [false; 2]);
    let outside = [(9, 800, 100), (16, 800, 100), (12, 1010, 100), (12, 615, 100), (12, 800, 23), (12, 800, 940)];
    assert_eq!(outside.map(warns), [true; 6]);
}

// A drop counts from a quarter of the slab's thickness.
#[test]
fn the_least_depth_of_a_drop() {
    let with = |depth: u32| {
        panel(&format!(
            "grid x: 3 @ 4 m\ngrid y: 3 @ 4 m\ncolumn all {{ size: 400 x 400 mm, drop: 2 x 2 m, drop_depth: {depth} mm }}\n\
             slab {{ thickness: 160 mm }}"
        ))
    };
    assert!(with(40).about("too small to count").is_empty());
    assert!(with(39).says("drop").contains("use 40 mm"));
}

// One section around two 300 mm columns with d = 120 mm is the shorter until their centers are 840 mm apart.
#[test]
fn columns_too_close_to_punch_apart() {
    for (apart, warns) in [(0.83, true), (0.85, false)] {
        let columns = "slab { method: fem, mesh: 1 m, d: 120 mm }\ngrid y: 2 @ 3 m";
        let on_grid = format!("grid x: 3 m, {apart} m, 3 m\ncolumn all {{ size: 300 x 300 mm }}");
        let post = format!(
            "grid x: 2 @ 3 m\ncolumn all {{ size: 300 x 300 mm }}\ncolumn post at (3 m + {apart} m, 3 m) {{ size: 300 x 300 mm }}"
        );
        for plan in [on_grid, post] {
            assert_eq!(!panel(&format!("{columns}\n{plan}")).about("together").is_empty(), warns, "{plan}");
        }
    }
}

#[test]
fn a_sunken_slab_must_have_something_to_bear_on() {
    let warns = |(beams, step): (&str, u32)| {
        let plan = "grid x: 2 @ 4 m\ngrid y: 4 m\ncolumn all { size: 400 x 400 mm }";
        !panel(&format!("{plan}\n{beams}\npanel B1 {{ step: {step} mm }}")).about("panel B1 is sunk").is_empty()
    };
    let beams = "beam all { size: 300 x 600 mm }";
    assert_eq!([(beams, 450), (beams, 455), ("", 150), ("", 155)].map(warns), [false, true, false, true]);
}

#[test]
fn a_fixed_edge_warns_by_finite_elements_too() {
    for (supports, words) in [("support A", "nothing there resists"), ("support A, B", "its support is not designed")] {
        let floor =
            panel(&format!("grid x: 3 m\ngrid y: 3 m\n{supports}\nslab {{ method: fem }}\nedge A1.east: continuous"));
        assert_eq!(floor.about(words), ["continuity"]);
    }
}

#[test]
fn materials_stated_better_than_any_code_takes_them() {
    let rows = [
        ["concrete { weight: 21.2 kN/m3, aggregate: normal }", "concrete { weight: 21 kN/m3, aggregate: normal }"],
        ["concrete { allowable: 14 MPa }", "concrete { allowable: 14.2 MPa }"],
        ["steel { allowable: 252 MPa }", "steel { allowable: 255 MPa }"],
    ];
    let plan = "code NSCP 2015\ndesign working-stress\ngrid x: 3 m\ngrid y: 3 m\nsupport all";
    let warns = |text: &str| panel(&format!("{plan}\n{text}")).warnings().contains(&"implausible");
    for pair in rows {
        assert_eq!(pair.map(warns), [false, true], "{pair:?}");
        assert!(!warns(&format!("{}\nallow implausible \"tested\"", pair[1])));
    }
}
