//! What could govern must be checked, or else be said to go unchecked.

use crate::support::library::floor;

const WALLED: &str = "grid x: 6 m\ngrid y: 6 m\nwall all { thickness: 250 mm }\nslab { thickness: 200 mm, mesh: 1 m }\nload live 2 kPa\n";
const POST: &str = "column P at (4 m, 3 m) { size: 400 x 400 mm }\n";

// A post 3.5 m away can take little of a load that stands 375 mm from the wall.
#[test]
fn a_post_does_not_hide_the_shear_beside_a_point_load() {
    let text = format!("{WALLED}load live \"safe\" 150 kN at (0.5 m, 3 m)\n");
    let propped = floor(&format!("{text}{POST}"));
    propped.has_within("A1.west.design_shear", floor(&text).number("A1.west.design_shear"), 0.1);
    assert!(propped.errors().contains(&"shear"));
}

// The longest span that the post leaves is 3675 mm, from the west wall to its face.
#[test]
fn deflection_is_limited_by_the_spans_that_a_post_leaves() {
    let limit = floor(&format!("{WALLED}{POST}")).number("A1.deflection.limit");
    assert!((2000.0 / 240.0..3675.0 / 240.0).contains(&limit), "{limit}");
    let beams = "grid x: 10 m\ngrid y: 4 m\ncolumn all { size: 400 x 400 mm }\nbeam all { size: 300 x 700 mm }\nload live 2 kPa";
    let floor = floor(&format!(
        "{beams}\nslab {{ thickness: 150 mm, mesh: 1 m }}\ncolumn P at (4 m, 0 m) {{ size: 300 x 300 mm }}"
    ));
    // The longer span is 6 m between the centers of a 300 mm and a 400 mm column.
    floor.has("beam(7 m, 0 m).deflection.limit", 5650.0 / 240.0);
}

const INNER: &str = "grid x: 2 @ 4 m\ngrid y: 2 @ 4 m\nwall perimeter { thickness: 200 mm }
slab { method: fem, thickness: 200 mm, mesh: 1 m }\nload live 2 kPa\n";

#[test]
fn a_shallow_beam_does_not_excuse_the_end_of_a_wall() {
    let wall = format!("{INNER}wall B1:B2 {{ thickness: 200 mm }}\n");
    let shear = |text: &str| floor(text).number("wall(B1:B2).punching.shear");
    let share = shear(&format!("{wall}beam B2:B3 {{ size: 200 x 300 mm }}")) / shear(&wall);
    assert!((0.5..1.0).contains(&share), "{share}");
}

#[test]
fn what_is_left_unchecked_is_named() {
    let ribs = "{ rib: 150 mm, spacing: 750 mm, topping: 75 mm }\nslab { thickness: 350 mm }";
    let wall = "wall B1:B2 { thickness: 200 mm }";
    for (more, words) in [
        ("support B1:B2".to_owned(), "the end of a `support` line"),
        (format!("{wall}\nopening duct at (4 m, 4.7 m) {{ size: 600 x 600 mm }}"), "leaves out an opening"),
        (format!("{wall}\nwaffle all {ribs}"), "punching at wall B1:B2 is checked as if"),
        (format!("column B2 {{ size: 400 x 400 mm }}\njoists all {ribs}"), "punching at column B2 is checked as if"),
    ] {
        let said = floor(&format!("{INNER}{more}")).says("unchecked");
        assert!(said.contains(words), "{said}");
    }
}

// The projection is 2500 − 150 mm, and the wall's 7 m has nothing to do with it.
#[test]
fn a_bay_that_hangs_from_one_edge_is_limited_by_its_projection() {
    let bay = "grid x: 2.5 m\ngrid y: 7 m\nwall A { thickness: 300 mm, integral: true }\nload live 2 kPa";
    floor(&format!("{bay}\nslab {{ thickness: 250 mm, mesh: 1 m }}")).has("A1.deflection.limit", 2350.0 / 240.0);
}
