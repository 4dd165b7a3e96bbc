//! What holds up what, off the textbook's grid. The slab weighs 3.6 kPa.

use crate::support::library::{Floor, attempt, floor};

fn slab(text: &str) -> Floor {
    floor(&format!("slab {{ thickness: 150 mm }}\nload live 2 kPa\n{text}"))
}

// Two equal spans on knife edges give 3/8, 10/8 and 3/8 of a span's load.
#[test]
fn a_continuous_slab_loads_its_inner_support_more() {
    let floor = slab("grid x: 2 @ 4 m\ngrid y: 10 m\nsupport A, B, C");
    floor.has("wall(A1:A2).live", 2.0 * 4.0 * 3.0 / 8.0);
    floor.has("wall(B1:B2).live", 2.0 * 4.0 * 10.0 / 8.0);
}

// By symmetry the middle joint does not turn. Each outer one takes the share Kc / (Kc + Kb) of wℓ²/12, and half of the rest is
// carried over. Each beam has half of a one-way slab, and the slab over its outer half.
#[test]
fn columns_that_restrain_a_beam_take_back_some_of_its_load() {
    let floor = slab(
        "grid x: 2 @ 6 m\ngrid y: 2 m\ncolumn all { size: 300 x 300 mm, height: 3 m }\nbeam 1, 2 { size: 300 x 500 mm, alpha: 10 }",
    );
    let beam = 4.0 * 10.0 * 1.15 * 0.15f64.powi(3) / 12.0 / 6.0;
    let columns = 2.0 * 4.0 * 0.3f64.powi(4) / 12.0 / 3.0;
    let load = 2.0 * 1.15 * 6.15;
    let shift = 1.5 * beam / (beam + columns) * load / 12.0;
    floor.has("column(B1).live", load + 2.0 * shift);
    floor.has("column(A1).live", load / 2.0 - shift);
}

// Timoshenko and Woinowsky-Krieger, Table 8: a short edge of a simply supported 2 by 1 plate takes about an eighth of its load.
#[test]
fn the_short_walls_of_a_long_panel_take_their_triangles() {
    let floor = slab("grid x: 3 m\ngrid y: 6.6 m\nsupport all");
    floor.has("wall(A1:B1).live", 2.0 * 3.0 / 4.0);
}

#[test]
fn a_wall_that_must_pull_is_an_error_unless_it_is_cast_with_the_slab_or_weighed_down() {
    for method in ["auto", "fem"] {
        let plan = format!(
            "grid x: 1 m, 4 m\ngrid y: 8 m\nwall A, B, C {{ thickness: 150 mm }}\nslab {{ method: {method} }}\n"
        );
        assert!(slab(&plan).says("uplift").contains("wall A1:A2"));
        assert!(slab(&plan).fails("uplift"));
        let integral = slab(&format!("{plan}wall A {{ integral: true }}"));
        assert!(!integral.fails("uplift") && integral.warnings().contains(&"uplift"));
        assert!(!slab(&format!("{plan}load dead \"wall\" 25 kN/m on wall A")).fails("uplift"));
        assert!(!slab(&format!("{plan}allow uplift \"tied down\"")).fails("uplift"));
    }
}

#[test]
fn corners_may_curl() {
    let floor = slab(
        "grid x: 3 @ 4 m\ngrid y: 2 @ 4 m\nwall all { thickness: 250 mm }\nslab { method: fem, mesh: 0.8 m }\nload live \"store\" 4 kPa",
    );
    assert_eq!(floor.errors(), [""; 0]);
}

// Its center of gravity lies on the line between the walls' far ends.
#[test]
fn a_square_on_two_adjacent_walls_tips() {
    let floor = slab("grid x: 3 m\ngrid y: 3 m\nwall A, 1 { thickness: 200 mm }");
    assert_eq!(floor.about("would tip off its walls"), ["uplift"]);
}

#[test]
fn a_point_of_contact_gives_no_fixity() {
    let plan = "grid x: 2 @ 4 m\ngrid y: 2 @ 4 m\nwall A1:A2, B1:B2, A1:B1, A2:B2, B2:C2 { thickness: 200 mm }\nopening B1, A2\n";
    assert!(attempt(&format!("{plan}load live 2 kPa")).says("no-support").contains("panel B2 is a mechanism"));
}

#[test]
fn a_tip_beam_spans_between_the_cantilever_beams_that_carry_it() {
    let floor = slab(
        "grid x: 2 @ 5 m\ngrid y: 1.5 m, 5 m\ncolumn 2, 3 { size: 400 x 400 mm }\nbeam all { size: 300 x 500 mm }\nslab { mesh: 0.8 m }",
    );
    floor.has("beam(A1:B1).span", 5.0);
    floor.has("beam(A1:B1).min_depth", 5000.0 / 18.5);
    floor.has("beam(B1:B2).min_depth", 1300.0 / 8.0);
}

#[test]
fn a_load_on_all_the_beams_that_a_reader_expects_gets_no_warning() {
    let plan = "grid x: 3 @ 4 m\ngrid y: 5 m\ncolumn all { size: 300 x 300 mm }\nbeam all, B1:C1, B2:C2 { size: 300 x 500 mm }\nopening B1\n";
    let warns =
        |on: &str| slab(&format!("{plan}load dead \"wall\" 9 kN/m on {on}")).warnings().contains(&"load-missed");
    assert!(warns("beam perimeter"));
    assert!(!warns("beam perimeter, beam B1:C1, beam B2:C2"));
}

// The drop adds 24 × 0.1 × 2 × 2 kN to the column, and 2.4 × 2 kN/m over 0.8 m at each end of a beam with a clear span of 5.6 m.
#[test]
fn a_drop_on_a_floor_of_beams_is_carried() {
    let plan = "grid x: 3 @ 6 m\ngrid y: 3 @ 6 m\ncolumn all { size: 400 x 400 mm }\nbeam all { size: 300 x 600 mm }\n";
    let plain = slab(plan);
    let dropped = slab(&format!("{plan}column all {{ drop: 2 x 2 m, drop_depth: 100 mm }}"));
    dropped.has("column(B2).tributary", plain.number("column(B2).tributary") + 1.2 * 9.6);
    dropped.has("beam(B2:C2).load", plain.number("beam(B2:C2).load") + 1.2 * 2.0 * 4.8 * 0.8 / 5.6);
}
