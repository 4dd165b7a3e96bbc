//! Continuous slabs and beams: the limits of the code's coefficients, and elastic analysis against the stiffness method. In kN and m.

use super::theory::{Beam, Solved, Tee, greatest};
use crate::support::library::Units::{Si, Us};
use crate::support::library::{Floor, floor};

const EC: f64 = 24_870_062.0;

// Dead load is 4.8 kPa, and 6 on the thicker span. Live load stands on all spans, on alternate ones or on two in a row.
#[test]
fn four_unequal_spans_on_integral_walls() {
    let floor = floor(
        "grid x: 3 m, 4.5 m, 2.5 m, 4 m\ngrid y: 20 m\nwall A, B, C, D, E { thickness: 300 mm, integral: true }\n\
         slab { thickness: 200 mm }\npanel B1 { thickness: 250 mm }\nload live 4 kPa",
    );
    let walls = [0.0, 3.0, 7.5, 10.0, 14.0];
    let span = |at: f64| walls.partition_point(|wall| *wall < at) - 1;
    let depth = |at: f64| if span(at) == 1 { 0.25f64 } else { 0.2 };
    let rigidity = |at: f64| EC * depth(at).powi(3) / 12.0;
    let strip = Beam { cuts: vec![5.25], supports: walls.map(|at| (at, 0.0)).to_vec(), rigidity: &rigidity };
    let under = |dead: f64, live: f64, loaded: u8| {
        strip.solve(&|at| dead * 24.0 * depth(at) + live * 4.0 * f64::from(loaded >> span(at) & 1), &[])
    };
    let mut states: Vec<Solved> =
        [0b1111, 0b0101, 0b1010, 0b0011, 0b0110, 0b1100].map(|loaded| under(1.2, 1.6, loaded)).into();
    states.push(under(1.4, 0.0, 0));
    for (panel, ends) in ["A1", "B1", "C1", "D1"].into_iter().zip(walls.windows(2)) {
        floor.has(&format!("{panel}.x.moment"), greatest(&states, |state| state.peak(ends[0], ends[1])).max(0.0));
        for (edge, face, inward) in [("west", ends[0] + 0.15, 1.0), ("east", ends[1] - 0.15, -1.0)] {
            floor.has(&format!("{panel}.{edge}.moment"), -greatest(&states, |state| -state.at(face, 0.0).1).max(0.0));
            floor.has(&format!("{panel}.{edge}.shear"), greatest(&states, |state| inward * state.at(face, 0.0).0));
        }
        let hogs = greatest(&states, |state| -state.at((ends[0] + ends[1]) / 2.0, 0.0).1) > 0.0;
        assert_eq!(floor.text(&format!("{panel}.x.top_runs_through")), hogs.to_string());
    }
    floor.has("D1.east.design_moment", -12.16 * 3.7 * 3.7 / 16.0);
    floor.has("B1.deflection.dead to m", under(1.0, 0.0, 0).deflection(5.25));
    floor.has("B1.deflection.live to m", under(0.0, 1.0, 0b1010).deflection(5.25));
}

// Only dead load acts, 5 kPa of it. Each secondary beam brings half of 7 m of its slab and of its 3.24 kN/m stem. The girder has
// a 5.4 kN/m stem and 0.15 m of slab outside it, and the widest bay's triangle: as S/3 for moment, and as its area for shear.
#[test]
fn a_continuous_girder_under_point_loads() {
    let floor = floor(
        "grid x: 2 m, 2.5 m, 2.5 m, 2.5 m, 2 m\ngrid y: 7 m\ncolumn A, C, F { size: 300 x 300 mm }\nbeam all { size: 300 x 600 mm }\n\
         beam 1, 2 { size: 300 x 900 mm }\nslab { thickness: 150 mm }\nload dead 1.4 kPa\nload live 0 kPa",
    );
    let reaction = |width: f64| (5.0 * width + 3.24) * 3.5;
    let points = [(2.0, reaction(2.25)), (7.0, reaction(2.5)), (9.5, reaction(2.25))];
    let girder = Beam { cuts: vec![8.0], supports: vec![(0.0, 0.0), (4.5, 0.0), (11.5, 0.0)], rigidity: &|_| EC };
    let solved = girder.solve(&|_| 6.15 + 5.0 * 2.5 / 3.0, &points);
    floor.has("beam(A1:C1).mid.moment", 1.4 * solved.peak(0.0, 4.5));
    floor.has("beam(C1:F1).mid.moment", 1.4 * solved.peak(4.5, 11.5));
    let moments = [4.35, 4.65].map(|face| 1.4 * solved.at(face, 0.0).1);
    for (end, moment) in ["beam(A1:C1).end", "beam(C1:F1).start"].into_iter().zip(moments) {
        floor.has(&format!("{end}.moment"), moment);
        floor.has(&format!("{end}.design_moment"), moments[0].min(moments[1]));
    }
    let less = 5.0 * (2.5 / 3.0 - 2.5 / 4.0 * 7.0 / 6.7) * 3.35;
    floor.has("beam(C1:F1).start.shear", 1.4 * (solved.at(4.65, 0.0).0 - less));
    floor.has("beam(C1:F1).end.shear", 1.4 * (-solved.at(11.35, 0.0).0 - less));
    let ell = Tee { width: 0.3 + 6.7 / 12.0, flange: 0.15, web: 0.3, height: 0.9 };
    floor.has("beam(C1:F1).deflection.dead to m", solved.deflection(8.0) / ell.inertia());
    let by_levers = points[0].1 * 2.0 / 4.5 + points[1].1 * 4.5 / 7.0 + points[2].1 * 2.0 / 7.0;
    floor.has("column(C1).tributary", 1.4 * (reaction(2.5) + 6.15 * 5.75 + by_levers));
}

// The secondary beam has 28.888 kN/m on spans of 7 m and 6 m. Its moment over the girder is w(7³ + 6³) / (8 × 13).
#[test]
fn a_girder_takes_the_reaction_that_continuity_adds() {
    let floor = floor(
        "grid x: 2 @ 2.5 m\ngrid y: 7 m, 6 m\nsupport A, C, 1, 3\nbeam B, 2 { size: 300 x 600 mm }\nslab { thickness: 150 mm }\n\
         load dead 1.4 kPa\nload live 2.5 kPa",
    );
    let reaction = 28.888 * (6.5 + 559.0 / 104.0 * (1.0 / 7.0 + 1.0 / 6.0));
    floor.has("beam(A2:C2).mid.moment", (50.0 / 3.0 + 3.888) * 25.0 / 8.0 + reaction * 5.0 / 4.0);
}

#[test]
fn of_two_crossing_beams_one_must_be_twice_as_stiff() {
    for (stiffer, span) in [("2", "A2:C2"), ("B", "B1:B3")] {
        for (width, is_clear) in [(610, true), (590, false)] {
            let floor = floor(&format!(
                "grid x: 2 @ 4 m\ngrid y: 2 @ 4 m\nsupport perimeter\nbeam B, 2 {{ size: 300 x 600 mm }}\n\
                 beam {stiffer} {{ size: {width} x 600 mm }}\nslab {{ method: 3, thickness: 150 mm }}\nload live 2 kPa"
            ));
            assert_eq!(floor.fails("method-limit"), !is_clear);
            floor.has(&format!("beam({span}).span"), 8.0);
        }
    }
}

/// Dead load is 5 kPa, and wu is 10 kPa unless `more` adds to it.
fn strip(spans: &str, more: &str) -> Floor {
    floor(&format!(
        "grid x: {spans}\ngrid y: 20 m\nsupport A, B, C, D\nslab {{ thickness: 150 mm }}\nload dead 1.4 kPa\nload live 2.5 kPa\n{more}"
    ))
}

// ACI 318-14 6.5.1, and the program's own limit of 1.5 on uneven dead load.
#[test]
fn the_limits_of_the_coefficients() {
    let rows = [
        ("4 m, 4.8 m, 4 m", "", "coefficients"),
        ("4 m, 4.85 m, 4 m", "", "elastic"),
        ("3 @ 4 m", "load live \"more\" 12.5 kPa", "coefficients"),
        ("3 @ 4 m", "load live \"more\" 12.7 kPa", "elastic"),
        ("3 @ 4 m", "load dead \"more\" 2.5 kPa on B1", "coefficients"),
        ("3 @ 4 m", "load dead \"more\" 2.6 kPa on B1", "elastic"),
    ];
    for (spans, more, method) in rows {
        assert_eq!(strip(spans, more).text("A1.method"), method, "{spans} {more}");
    }
}

// ACI 318-14 Tables 6.5.2 and 6.5.4. Spans up to 3 m take 1/12: 3.048 m under BNBC 2020, and 10 ft.
#[test]
fn unequal_and_short_spans_by_the_coefficients() {
    let unequal = strip("4 m, 4.6 m, 4 m", "");
    unequal.has("A1.east.moment", -10.0 * 4.3 * 4.3 / 10.0);
    unequal.has("B1.west.moment", -10.0 * 4.3 * 4.3 / 11.0);
    unequal.has("B1.x.moment", 10.0 * 4.6 * 4.6 / 16.0);
    unequal.has("A1.east.shear", 23.0);
    unequal.has("A1.west.shear", 20.0);
    let rows = [
        (Si, "ACI 318-14", "3.04 m", 10.0),
        (Si, "BNBC 2020", "3.04 m", 12.0),
        (Si, "BNBC 2020", "3.06 m", 10.0),
        (Us, "ACI 318-14", "10 ft", 12.0),
        (Us, "ACI 318-14", "10.1 ft", 10.0),
        (Us, "BNBC 2020", "10.1 ft", 10.0),
    ];
    for (units, code, span, divisor) in rows {
        let floor = units.floor(&format!(
            "code {code}\ngrid x: 3 @ {span}\ngrid y: ~9000\nsupport A, B, C, D\nslab {{ thickness: ~150 }}\nload live 2 kPa"
        ));
        floor.has(&format!("A1.wu * ({span})^2 / A1.east.moment"), -divisor);
        floor.has("A1.west.moment", 0.0);
    }
}

// ACI 318-14 Table 6.5.2: 1/12 where the columns are over 8 times as stiff as the beam, and otherwise 1/16 at the outer column.
#[test]
fn beams_on_very_stiff_columns() {
    let beam = Tee { width: 0.9, flange: 0.15, web: 0.3, height: 0.45 }.inertia() / 8.0;
    for (above, count) in [("same", 2.0), ("none", 1.0)] {
        for (stiffness, divisor) in [(8.1, 12.0), (7.9, 16.0)] {
            let width = stiffness * beam * 3.0 / count * 12.0 / 0.5f64.powi(3);
            let floor = floor(&format!(
                "grid x: 2 @ 8 m\ngrid y: 2 @ 3 m\nsupport 1, 3\ncolumn 2 {{ size: 0.5 x {width} m, height: 3 m, above: {above} }}\n\
                 beam 2 {{ size: 300 x 450 mm }}\nslab {{ thickness: 150 mm }}\nload live 2 kPa"
            ));
            floor.has("beam(A2:B2).load * (7.5 m)^2 / beam(A2:B2).start.moment", -divisor);
        }
    }
}

// B1 is Method 3's case 6 at m = 0.8, which sends 0.86 of its load along x.
#[test]
fn a_two_way_neighbor_and_a_held_short_edge() {
    let floor = floor(
        "grid x: 2 m, 4 m\ngrid y: 5 m\nsupport A, B, C, 2\nwall 1 { thickness: 0.1 m, integral: true }\nslab { thickness: 150 mm }\n\
         load dead 1.4 kPa\nload live 2.5 kPa",
    );
    floor.has_within("A1.east.moment", -10.0 * (8.0 + 0.86 * 64.0) / 48.0, 0.01);
    // Case 6 at m = 0.5: Cb is 0.003 for dead load and 0.005 for live load, on 4 m; and Wb is 0.03.
    floor.has("A1.south.moment", -(0.003 * 6.0 + 0.005 * 4.0) * 16.0 / 3.0);
    floor.has("A1.south.shear", 0.03 * 10.0 * 2.0);
    floor.has("A1.north.moment", 0.0);
}
