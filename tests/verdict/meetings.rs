//! Floors where two features meet: steps, ribs, openings and beams that give way.

use crate::support::library::{Floor, attempt};
use crate::support::program::slab;

const LOADS: &str = "load dead \"finishes\" 1.5 kPa\nload live 3 kPa\n";

fn loaded(text: &str) -> Floor {
    attempt(&format!("{LOADS}{text}"))
}

// The span sags most at the step, where the higher slab's bars lie too high to serve the lower one.
#[test]
fn bottom_bars_lap_both_ways_at_a_step_in_a_span() {
    let text = format!(
        "{}{LOADS}grid x: 2 @ 2.5 m\ngrid y: 6 m\nwall A, C {{ thickness: 250 mm }}\n\
         slab {{ thickness: 250 mm }}\npanel B1 {{ step: 125 mm }}",
        crate::support::library::BASE
    );
    let schedule = slab(&["schedule", "-"], text).out;
    let remark = |panel: &str| schedule.lines().find(|row| row.contains(&format!("{panel},bottom,x"))).unwrap();
    assert!(remark("B1").contains("cast the higher slab down"), "{schedule}");
    assert!(remark("A1").contains("past the step"), "{schedule}");
}

#[test]
fn a_balcony_sunk_below_the_topping_of_joists_has_nothing_to_hang_from() {
    let balcony = |step: u32| {
        loaded(&format!(
            "grid x: 5 m\ngrid y: 7 m\nwall A, B {{ thickness: 250 mm }}\nslab {{ thickness: 320 mm }}\n\
             joists A1 {{ rib: 120 mm, spacing: 700 mm, topping: 60 mm }}\n\
             cantilever c = A1.east {{ length: 1.5 m, thickness: 180 mm, step: {step} mm }}"
        ))
    };
    assert_eq!(balcony(100).about("nothing holds cantilever c up"), ["flexure"]);
    assert!(balcony(0).about("nothing holds").is_empty());
}

#[test]
fn a_cantilever_beam_needs_a_back_span() {
    let beam = |start: u32, method: &str| {
        loaded(&format!(
            "grid x: 6 m\ngrid y: 5 m\nwall all {{ thickness: 250 mm }}\nslab {{ thickness: 160 mm, method: {method} }}\n\
             beam k from (3 m, {start} m) to (3 m, 7 m) {{ size: 300 x 500 mm }}\nload dead \"wall\" 15 kN/m on beam k"
        ))
    };
    for method in ["hand", "fem"] {
        assert_eq!(beam(5, method).about("no back span"), ["anchorage"]);
        assert!(beam(0, method).about("no back span").is_empty());
    }
}

// The line stays level with the higher panel, so the sunken one gives its beam no flange at the top.
#[test]
fn a_line_of_beams_does_not_drop_with_one_panel() {
    let floor = loaded(
        "grid x: 2 @ 5 m\ngrid y: 2 @ 5 m\ncolumn all { size: 400 x 400 mm }\nbeam all { size: 300 x 500 mm }\n\
         slab { thickness: 150 mm }\npanel A1 { step: 300 mm }",
    );
    floor.has("beam(A1:A2).flange_width", 300.0);
    // An L beam's overhang is a twelfth of its clear span.
    floor.has("beam(A2:A3).flange_width", 300.0 + 4600.0 / 12.0);
}

// A separate grillage of the beams gives C2 342 kN with the columns' stiffness, and 431 kN on pins. A rigid girder gives 243 kN.
#[test]
fn a_girder_that_gives_way_passes_load_to_the_next_column() {
    let floor = attempt(
        "grid x: 6 m, 4 m, 3.5 m\ngrid y: 3.5 m, 4 m\ncolumn all { size: 400 x 400 mm }\ncolumn B2 none\n\
         beam all { size: 300 x 600 mm }\nslab { thickness: 140 mm }\nload dead 1.5 kPa\nload live 4.8 kPa",
    );
    assert!((342.0..431.0).contains(&floor.number("column(C2).load")));
    assert_eq!(floor.text("B1.method"), "3");
}

// The balcony gives each joint about 90 kN·m. The cross beam is three times as stiff as the column, and takes
// at least two thirds of that over its 2 m: 30 kN on top of the 140 kN that areas give to B1.
#[test]
fn a_balcony_that_hangs_on_its_beam_levers_the_cross_beams() {
    let floor = loaded(
        "grid x: 2 m\ngrid y: 6 m\ncolumn all { size: 400 x 400 mm, above: none, height: 3.5 m }\n\
         beam all { size: 300 x 500 mm }\nbeam B { size: 500 x 650 mm }\nslab { thickness: 130 mm }\n\
         cantilever c = A1.east { length: 2 m, step: 250 mm, thickness: 200 mm }",
    );
    assert!((170.0..140.0 + 45.0).contains(&floor.number("column(B1).load")));
}

#[test]
fn trimmers_must_fit_beside_their_opening() {
    let floor = loaded(
        "grid x: 6 m\ngrid y: 4 m, 2 m\ncolumn all { size: 400 x 400 mm }\nbeam all { size: 300 x 500 mm }\n\
         slab { thickness: 180 mm }\ncantilever c = A2.north { length: 1.5 m }\nopening o from (0.5 m, 4.5 m) to (5.5 m, 6 m)",
    );
    assert_eq!(floor.about("do not fit beside it"), ["spacing"]);
}

#[test]
fn sound_floors_are_not_failed() {
    for text in [
        // Two cantilever beams meet at a corner.
        "grid x: 4 m, 4.5 m\ngrid y: 2 @ 3 m\ncolumn all { size: 400 x 400 mm }\nbeam all { size: 300 x 700 mm }\ncolumn C1 none",
        // The side walls of a short bay help to hold it down.
        "grid x: 4.5 m\ngrid y: 2 m, 5 m\nwall all { thickness: 250 mm }\nslab { thickness: 130 mm }",
        // An overhang is given as two bays.
        "grid x: 1 m, 1 m, 6 m\ngrid y: 6 m\nwall C, D { thickness: 250 mm }\nslab { thickness: 280 mm }",
        // Only a thicker slab behind it can stiffen this balcony.
        "grid x: 4 m\ngrid y: 4.5 m\ncolumn all { size: 400 x 400 mm }\nbeam all { size: 300 x 500 mm }\n\
         slab { partitions: true }\ncantilever c = A1.east { length: 1 m, step: 150 mm, thickness: 200 mm }",
    ] {
        assert_eq!(loaded(text).errors(), [] as [&str; 0], "{text}");
    }
}

#[test]
fn a_waffle_that_punches_around_its_heads_is_offered_larger_ones() {
    let floor = loaded(
        "grid x: 3 @ 6 m\ngrid y: 3 @ 6 m\ncolumn all { size: 400 x 400 mm }\nslab { thickness: 400 mm }\n\
         waffle all { rib: 150 mm, spacing: 800 mm, topping: 80 mm, head: 1.6 x 1.6 m }",
    );
    assert!(floor.says("punching").contains("give the waffle `head: "), "{}", floor.says("punching"));
}
