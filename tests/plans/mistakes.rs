//! A plan that makes no sense gets an error at its statement, with coordinates.

use super::support::{RIB, room};
use crate::support::program::{check, finds, names, passes};

/// Checks that one line, added to the room, is refused on that line.
#[track_caller]
fn refused(line: &str, code: &str, words: &str) {
    let text = room(line);
    finds(&text, 2, code, words);
    assert_eq!(check(&text).json()["diagnostics"][0]["line"], text.lines().count(), "{line}");
}

#[test]
fn an_outline_may_not_cross_itself() {
    // The side from (2 m, 4 m) to (2 m, -2 m) passes through the first, which lies on y = 0.
    let outline = "outline corners (0 m, 0 m), (4 m, 0 m), (4 m, 4 m), (2 m, 4 m), (2 m, -2 m), (0 m, -2 m)";
    refused(outline, "invalid-value", "cross each other at (2 m, 0 m)");
    // Two corners that are swapped make diagonals, which cross in the middle.
    let swapped = "outline corners (0 m, 0 m), (8 m, 5 m), (8 m, 0 m), (0 m, 5 m)";
    refused(swapped, "invalid-value", "cross each other at (4 m, 2.5 m)");
}

#[test]
fn a_beam_needs_a_length() {
    refused("beam from (3 m, 2 m) to (3 m, 2 m)", "invalid-value", "no length: it starts and ends at (3 m, 2 m)");
}

#[test]
fn a_member_may_not_lie_on_another() {
    // Only the length up to the room's corner is shared.
    refused("beam from (6 m, 0 m) to (10 m, 0 m)", "conflict", "on top of another beam from (6 m, 0 m) to (8 m, 0 m)");
    let wall = "wall from (0 m, 3 m) to (0 m, 1 m) { thickness: 200 mm }";
    refused(wall, "conflict", "this wall lies on top of a beam from (0 m, 1 m) to (0 m, 3 m)");
}

#[test]
fn an_end_that_just_misses_its_support_is_told_the_gap() {
    // The north beam's center is at 5 m, and its face at 5 − 0.3 / 2 = 4.85 m.
    let short = "beam from (3.5 m, 0 m) to (3.5 m, 4.75 m)";
    refused(short, "invalid-value", "(3.5 m, 4.75 m), and misses a beam: it is 100 mm from its face, 250 mm from its");
    refused(short, "invalid-value", "end it at (3.5 m, 5 m)");
}

#[test]
fn an_end_within_a_girder_or_25_mm_of_it_rests_on_it() {
    for end in ["5.02 m", "4.85 m", "4.83 m"] {
        passes(&room(&format!("beam rib from (3.5 m, 0 m) to (3.5 m, {end})\nassert beam(rib).span == 5 m")));
    }
}

#[test]
fn what_is_placed_must_be_on_the_slab() {
    refused("panel store at (9 m, 2 m)", "invalid-value", "the point (9 m, 2 m) is in no panel");
    refused("panel store from (9 m, 1 m) to (10 m, 2 m)", "invalid-value", "(9 m, 1 m) and (10 m, 2 m) has no slab");
    refused("opening from (9 m, 1 m) to (10 m, 2 m)", "invalid-value", "(9 m, 1 m) and (10 m, 2 m) takes away no slab");
    refused("sleeve at (9 m, 1 m) { diameter: 100 mm }", "invalid-value", "(9 m, 1 m) does not lie within the slab");
    refused("column at (20 m, 1 m)", "invalid-value", "column at (20 m, 1 m) is not under the slab");
}

#[test]
fn a_query_needs_an_element_at_its_point() {
    refused(&format!("{RIB}\nassert panel(9 m, 2 m).case == 1"), "selector", "the point (9 m, 2 m) is in no panel");
    refused(&format!("{RIB}\nassert beam(2 m, 2 m).span > 0"), "selector", "there is no beam at (2 m, 2 m)");
}

#[test]
fn a_jog_of_100_mm_is_no_mistake() {
    let in_beams =
        room(&format!("{RIB}\nbeam from (0 m, 2.5 m) to (3.5 m, 2.5 m)\nbeam from (3.5 m, 2.6 m) to (8 m, 2.6 m)"));
    passes(&in_beams);
    assert_eq!(names(&in_beams, "panels").len(), 4);

    let in_outline = room(&format!("{RIB}\noutline from (0 m, 5 m) to (3.5 m, 5.1 m)"));
    passes(&in_outline);
    assert_eq!(names(&in_outline, "panels").len(), 2);
}
