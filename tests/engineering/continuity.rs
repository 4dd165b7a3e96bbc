//! Edge continuity from the plan, and the cases and moments that follow.

use crate::support::library::{Floor, attempt, floor};

/// B2 is 4 m by 5 m, or turned, with slab beyond the given numbers of its long and short edges. wu = 1.2 × 5 + 1.6 × 2.5 = 10 kPa.
fn surrounded(method: u8, long_edges: usize, short_edges: usize, is_turned: bool) -> Floor {
    let (x, y, beside_long, beside_short) =
        if is_turned { (5, 4, ["B1", "B3"], ["A2", "C2"]) } else { (4, 5, ["A2", "C2"], ["B1", "B3"]) };
    let missing =
        [&["A1", "C1", "A3", "C3"], &beside_long[long_edges..], &beside_short[short_edges..]].concat().join(", ");
    floor(&format!(
        "grid x: 3 @ {x} m\ngrid y: 3 @ {y} m\nopening {missing}\nsupport all\nslab {{ method: {method}, thickness: 150 mm }}\nload dead 1.4 kPa\nload live 2.5 kPa"
    ))
}

// ACI 318-63 Method 3 at m = 0.80: negative Ca and Cb, dead Ca and Cb, live Ca and Cb, and the load share Wa.
#[rustfmt::skip]
const METHOD_3: [(usize, usize, [f64; 7]); 9] = [
    (0, 0, [0.0,   0.0,   0.056, 0.023, 0.056, 0.023, 0.71]),
    (2, 2, [0.065, 0.027, 0.026, 0.011, 0.041, 0.017, 0.71]),
    (0, 2, [0.0,   0.061, 0.034, 0.020, 0.045, 0.022, 0.33]),
    (1, 1, [0.071, 0.029, 0.039, 0.016, 0.048, 0.020, 0.71]),
    (2, 0, [0.083, 0.0,   0.032, 0.009, 0.044, 0.016, 0.92]),
    (1, 0, [0.086, 0.0,   0.045, 0.015, 0.051, 0.019, 0.86]),
    (0, 1, [0.0,   0.051, 0.045, 0.022, 0.051, 0.023, 0.49]),
    (1, 2, [0.055, 0.041, 0.032, 0.015, 0.044, 0.019, 0.55]),
    (2, 1, [0.075, 0.017, 0.029, 0.010, 0.042, 0.017, 0.83]),
];

#[test]
fn all_nine_cases_of_method_3_in_both_orientations() {
    for (index, (long_edges, short_edges, c)) in METHOD_3.into_iter().enumerate() {
        for is_turned in [false, true] {
            let floor = surrounded(3, long_edges, short_edges, is_turned);
            let [(a, long_edge), (b, short_edge)] =
                if is_turned { [("y", "south"), ("x", "west")] } else { [("x", "west"), ("y", "south")] };
            let positive = [(6.0 * c[2] + 4.0 * c[4]) * 16.0, (6.0 * c[3] + 4.0 * c[5]) * 25.0];
            floor.has("B2.case", index as f64 + 1.0);
            floor.has(&format!("B2.{a}.moment"), positive[0]);
            floor.has(&format!("B2.{b}.moment"), positive[1]);
            floor.has(&format!("B2.{a}.column_strip.moment"), positive[0] * 2.0 / 3.0);
            floor.has(
                &format!("B2.{long_edge}.moment"),
                if long_edges > 0 { -c[0] * 160.0 } else { -positive[0] / 3.0 },
            );
            floor.has(
                &format!("B2.{short_edge}.moment"),
                if short_edges > 0 { -c[1] * 250.0 } else { -positive[1] / 3.0 },
            );
            floor.has(&format!("B2.{long_edge}.shear"), c[6] * 10.0 * 2.0);
            floor.has(&format!("B2.{short_edge}.shear"), (1.0 - c[6]) * 10.0 * 2.5);
        }
    }
}

// ACI 318-63 Method 2 at m = 0.8: continuous, discontinuous and positive, for the short span and then the long.
#[rustfmt::skip]
const METHOD_2: [(usize, usize, [f64; 6]); 5] = [
    (2, 2, [0.048, 0.0,   0.036, 0.033, 0.0,   0.025]),
    (1, 2, [0.055, 0.027, 0.041, 0.041, 0.021, 0.031]),
    (1, 1, [0.064, 0.032, 0.048, 0.049, 0.025, 0.037]),
    (0, 1, [0.074, 0.037, 0.056, 0.058, 0.029, 0.044]),
    (0, 0, [0.0,   0.043, 0.064, 0.0,   0.033, 0.050]),
];

#[test]
fn all_five_cases_of_method_2_in_both_orientations() {
    for (index, (long_edges, short_edges, c)) in METHOD_2.into_iter().enumerate() {
        for is_turned in [false, true] {
            let floor = surrounded(2, long_edges, short_edges, is_turned);
            let (along_x, along_y) = (("x", ["west", "east"]), ("y", ["south", "north"]));
            let directions = if is_turned { [along_y, along_x] } else { [along_x, along_y] };
            floor.has("B2.case", index as f64 + 1.0);
            for ((axis, sides), (held, c)) in
                directions.into_iter().zip([(long_edges, &c[..3]), (short_edges, &c[3..])])
            {
                floor.has(&format!("B2.{axis}.moment"), c[2] * 160.0);
                for (end, side) in sides.into_iter().enumerate() {
                    floor.has(&format!("B2.{side}.moment"), -160.0 * if end < held { c[0] } else { c[1] });
                }
            }
        }
    }
}

const WALLS: &str = "support all\nslab { thickness: 150 mm }\nload live 2 kPa\n";

#[test]
fn a_step_breaks_continuity_only_past_the_thinner_slab() {
    for (step, expected) in [(150, "true"), (151, "false")] {
        let floor =
            floor(&format!("grid x: 2 @ 4 m\ngrid y: 4 m\n{WALLS}panel B1 {{ step: {step} mm, thickness: 200 mm }}"));
        assert_eq!([floor.text("A1.east.continuous"), floor.text("B1.west.continuous")], [expected; 2]);
    }
}

#[test]
fn an_edge_is_continuous_from_two_thirds_of_its_length() {
    for (first, expected) in [(4.0, "true"), (3.9, "false")] {
        let floor = floor(&format!("grid x: {first} m, 2 m\ngrid y: 2 @ 4 m\npanel hall = A1:B1\nopening B2\n{WALLS}"));
        assert_eq!(floor.text("hall.north.continuous"), expected);
        assert_eq!(floor.text("A2.south.continuous"), "true");
        assert_eq!(floor.warnings(), ["continuity"]);
        assert_eq!(floor.text("hall.north.bars"), floor.text("A2.south.bars"));
    }
}

#[test]
fn stated_edges_hold_for_both_sides_and_a_fixed_one_warns() {
    let plan = format!("grid x: 2 @ 4 m\ngrid y: 4 m\n{WALLS}");
    let jointed = floor(&format!("{plan}edge A1.east: discontinuous"));
    jointed.has("B1.case", 1.0);
    let fixed = floor(&format!("{plan}edge A1.west: continuous"));
    fixed.has("A1.case", 5.0);
    assert_eq!(fixed.warnings(), ["continuity"]);
}

#[test]
fn a_short_neighbor_warns() {
    let floor = floor(&format!("grid x: 5 m, 2.4 m\ngrid y: 4 m\n{WALLS}"));
    assert!(floor.says("continuity").contains("B1 spans only 2.4 m"));
}

#[test]
fn what_nothing_holds_up_is_named() {
    let bare = attempt("grid x: 2 @ 4 m, 4 m\ngrid y: 9 m\nsupport A, B\nload live 2 kPa");
    assert!(bare.says("no-support").contains("C1"));
    let floating = attempt("grid x: 4 m\ngrid y: 4 m\nbeam all { size: 300 x 600 mm }\nload live 2 kPa");
    assert_eq!(floating.errors(), ["no-support"]);
}

// By Method 2 at m = 1, A1 has 0.058 × 10 × 16 = 9.28 and B1 0.058 × 20 × 16 = 18.56, with equal stiffness.
// By Method 3, case 6, they have 0.071 × 10 × 16 = 11.36 and 22.72.
#[test]
fn the_three_rules_for_a_shared_support() {
    let rules = [
        (2, "larger", 18.56),
        (2, "average", 13.92),
        (2, "distribute", 18.56 - 9.28 / 3.0),
        (3, "distribute", 22.72 - 11.36 / 2.0),
    ];
    for (method, rule, expected) in rules {
        let floor = floor(&format!(
            "grid x: 2 @ 4 m\ngrid y: 4 m\nsupport all\nslab {{ method: {method}, thickness: 150 mm, support_moments: {rule} }}\n\
             load dead 1.4 kPa\nload live 2.5 kPa\nload live 8.75 kPa on B1"
        ));
        floor.has("A1.east.design_moment", -expected);
        floor.has("B1.west.design_moment", -expected);
    }
}

// wu is 10 and 12 kPa, so the smaller moment is 83% of the larger.
#[test]
fn nearly_balanced_moments_are_not_distributed() {
    let floor = floor(
        "grid x: 2 @ 4 m\ngrid y: 4 m\nsupport all\nslab { method: 2, thickness: 150 mm, support_moments: distribute }\n\
         load dead 1.4 kPa\nload live 2.5 kPa\nload live 3.75 kPa on B1",
    );
    floor.has("A1.east.design_moment", -0.058 * 12.0 * 16.0);
}

#[test]
fn a_named_method_outside_its_limits_computes_and_says_so() {
    let plan = "grid x: 5 m\ngrid y: 5 m\ncolumn all { size: 300 x 300 mm }\nbeam all { size: 300 x 440 mm }\nload live 2 kPa\n";
    let floor = floor(&format!("{plan}slab {{ method: 3, thickness: 150 mm }}"));
    floor.has("A1.case", 1.0);
    let said = floor.says("method-limit");
    assert!(said.contains("450 mm") && said.contains("440 mm"), "{said}");
}
