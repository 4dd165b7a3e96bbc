//! Where elements are, what they are called, and what sleeves do.

use super::support::{BASIS, RIB, by_center, differences, room};
use crate::support::in_repository;
use crate::support::program::{floor, gives, names, passes, results, slab};

#[test]
fn elements_know_their_centers_and_sizes() {
    gives(
        &room(&format!("{RIB}\nwall core from (6 m, 0 m) to (6 m, 5 m) {{ thickness: 200 mm }}")),
        &[
            // The west panel runs from 0 to 3.5 m east, and from 0 to 5 m north.
            ("panel(1 m, 1 m).center.x", "1.75 m"),
            ("panel(1 m, 1 m).center.y", "2.5 m"),
            ("panel(1 m, 1 m).area", "17.5 m2"),
            ("beam(3.5 m, 1 m).center.y", "2.5 m"),
            // The wall holds the south beam at 6 m, and the rib only rests on it.
            ("beam(1 m, 0 m).span", "6 m"),
            ("beam(1 m, 0 m).center.x", "3 m"),
            ("beam(7 m, 0 m).span", "2 m"),
            ("wall(6 m, 1 m).length", "5 m"),
            ("wall(core).center.x", "6 m"),
            ("column(7.9 m, 5.1 m).center.x", "8 m"),
        ],
    );
}

#[test]
fn an_l_shaped_panel_has_its_centroid_as_its_center() {
    // 8 × 5 less a corner of 4 × 2.5 is 30 m². Its centroid is (40 × 4 − 10 × 2) / 30 = 4.667 m east,
    // and (40 × 2.5 − 10 × 1.25) / 30 = 2.917 m north.
    gives(
        &room("slab { mesh: 1 m }\npanel store from (0 m, 0 m) to (4 m, 2.5 m)\npanel hall at (6 m, 4 m)"),
        &[
            ("store.area", "10 m2"),
            ("hall.area", "30 m2"),
            ("hall.center.x", "4.66667 m"),
            ("hall.center.y", "2.91667 m"),
        ],
    );
}

#[test]
fn all_takes_in_what_is_placed_before_it_and_after_it() {
    let sizes = [("beam(late).size", "300 x 700 mm"), ("beam(rib).size", "300 x 500 mm")];
    gives(&room(&format!("{RIB}\nbeam late from (6 m, 0 m) to (6 m, 5 m)")), &sizes);
    gives(&room(&format!("{RIB}\nbeam all {{ size: 300 x 750 mm }}")), &[("beam(rib).size", "300 x 750 mm")]);
}

#[test]
fn a_panel_off_the_grid_is_named_by_its_middle() {
    // The middles are at (1.75 m, 2.5 m) and (5.75 m, 2.5 m).
    assert_eq!(names(&room(RIB), "panels"), ["E1N2", "E5N2"]);
}

#[test]
fn the_pieces_of_a_bay_take_letters_and_other_bays_keep_their_names() {
    let cut = floor("beam from B2 + (3 m, 0 m) to B3 + (3 m, 0 m)");
    assert_eq!(names(&cut, "panels"), ["A1", "A2", "A3", "B1", "B2a", "B2b", "B3", "C1", "C2", "C3"]);
}

#[test]
fn names_stay_when_a_distant_part_changes() {
    // The wing is to the south-west, so it comes first in any order by place.
    let wing = "outline from (-4 m, -3 m) to (0 m, 5 m)\n\
        wall from (0 m, 0 m) to (0 m, -3 m) to (-4 m, -3 m) to (-4 m, 5 m) to (0 m, 5 m) { thickness: 200 mm }";
    let before = results(&room(RIB));
    let after = results(&room(&format!("{RIB}\n{wing}")));
    for family in ["panels", "beams", "columns"] {
        for (name, element) in before[family].as_object().unwrap() {
            assert_eq!(after[family][name]["center"], element["center"], "{name}");
        }
    }
    assert_eq!(by_center(&after, "panels").len(), 3);
}

#[test]
fn a_sleeve_leaves_the_panels_as_they_are() {
    let plain = results(&room(RIB));
    for size in ["size: 450 x 200 mm", "diameter: 150 mm"] {
        let sleeved = results(&room(&format!("{RIB}\nsleeve at (1 m, 2 m) {{ {size} }}")));
        assert_eq!(differences("", &plain["panels"], &sleeved["panels"], 1e-9), [""; 0], "{size}");
    }
}

#[test]
fn a_sleeve_beside_a_column_shortens_its_critical_section() {
    let plate = format!("{BASIS}grid x: 3 @ 4 m\ngrid y: 3 @ 4 m\ncolumn all {{ size: 400 x 400 mm }}\n");
    // d = 150 − 20 − 10 = 120 mm, so the section is a square of 520 mm, with a perimeter of 2080 mm.
    gives(&plate, &[("column(B2).punching.perimeter", "2080 mm")]);
    // The sleeve's near side is 200 mm wide and 400 mm from the center, so its tangents cut 200 × 260 / 400 = 130 mm.
    let sleeved = plate + "sleeve at B2 + (500 mm, 0 mm) { size: 200 x 200 mm }\n";
    gives(&sleeved, &[("column(B2).punching.perimeter", "1950 mm")]);
}

#[test]
fn an_outline_past_a_beam_is_a_cantilever() {
    // It reaches 1.35 m from the beam's center line, and so 1.35 − 0.3 / 2 = 1.2 m from its face.
    let text = room(&format!("{RIB}\noutline from (0 m, -1.35 m) to (3.5 m, 0 m)\npanel deck at (1 m, -1 m)"));
    gives(&text, &[("deck.kind", "cantilever"), ("deck.y.span", "1.2 m")]);
}

#[test]
fn a_mark_changes_no_result() {
    let unmarked = room(&RIB.replace(", mark: \"S1\"", ""));
    passes(&unmarked);
    assert_eq!(results(&unmarked), results(&room(RIB)));
}

#[test]
fn the_real_flats_pass_by_hand() {
    let run = slab(&["design", &in_repository("tests/engineering/cases/plans/flats.slab"), "--floor", "by hand"], "");
    assert_eq!(run.status, 0, "{}{}", run.out, run.err);
}
