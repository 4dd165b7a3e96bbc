//! The reading of the plate, and punching. The slab weighs 4.8 kPa.

use super::floors::{Draft, seeds};
use crate::support::library::{Floor, floor};

fn slab(text: &str) -> Floor {
    floor(&format!("slab {{ thickness: 200 mm, d: 170 mm }}\n{text}"))
}

#[test]
fn halving_the_mesh_moves_the_governing_utilization_little() {
    for draft in seeds(2).map(Draft::mixed) {
        let thickness = floor(&draft.text).text("A1.thickness");
        let shortest = draft.bays.iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let [coarse, fine] = [8.0, 16.0].map(|parts| {
            let slab = format!("slab {{ method: fem, thickness: {thickness}, mesh: {:.0} mm }}", shortest / parts);
            floor(&format!("{}{slab}", draft.text))
        });
        coarse.has_within("floor.utilization", fine.number("floor.utilization"), 0.05);
    }
}

// The shear in a beam at the very face of a column has no limit as the mesh is refined.
#[test]
fn what_an_edge_beam_brings_to_its_column_does_not_depend_on_the_mesh() {
    let [coarse, fine] = [500, 200].map(|mesh| {
        floor(&format!(
            "grid x: 2 @ 6 m\ngrid y: 2 @ 4.75 m\ncolumn all {{ size: 500 x 500 mm }}\nbeam perimeter {{ size: 350 x 650 mm }}\n\
             waffle all {{ rib: 150 mm, spacing: 750 mm, topping: 100 mm }}\nload live 2 kPa\n\
             slab {{ method: fem, thickness: 280 mm, mesh: {mesh} mm }}"
        ))
    });
    coarse.has_within("column(C2).punching.shear", fine.number("column(C2).punching.shear"), 0.05);
}

// wu is 1.2 × 4.8 + 1.6 × 2 = 8.96 kPa. With no Poisson's effect the strip is a beam.
// The line load lies within the coarsest mesh's first element, which spreads it.
#[test]
fn shear_is_that_of_statics_whatever_the_mesh() {
    let strip = "grid x: 4 m\ngrid y: 3 m\nsupport A, B\nconcrete { poisson: 0.001 }\nload live 2 kPa\n";
    for mesh in ["1 m", "0.3 m", "0.1 m"] {
        let plain = format!("{strip}slab {{ method: fem, mesh: {mesh} }}\n");
        slab(&plain).has_within("A1.west.design_shear", 8.96 * (2.0 - 0.168), 0.005);
        let loaded = slab(&format!("{plain}load dead 10 kN/m from (0.4 m, 0 m) to (0.4 m, 3 m)"));
        loaded.has_within(
            "A1.west.design_shear",
            8.96 * (2.0 - 0.168) + 12.0 * 0.9,
            if mesh == "1 m" { 0.03 } else { 0.005 },
        );
    }
}

#[test]
fn small_holes_that_nearly_line_up_change_little() {
    let plan = "grid x: 5 m\ngrid y: 5 m\nsupport all\nload live 2 kPa\nslab { method: fem }\n";
    let holes =
        "opening a at (1 m, 1.24 m) { size: 100 x 100 mm }\nopening b at (1.112 m, 3.6 m) { size: 100 x 100 mm }";
    let whole = slab(plan);
    let pierced = slab(&format!("{plan}{holes}"));
    for result in ["A1.west.design_shear", "A1.south.design_shear", "A1.x.moment", "A1.y.moment"] {
        pierced.has_within(result, whole.number(result), 0.2);
    }
}

// The opening leaves two necks of 300 mm, which carry the strip's shear where they begin, 0.5 m from the support.
#[test]
fn the_necks_beside_a_large_opening_carry_all_the_shear() {
    let floor =
        slab("grid x: 4 m\ngrid y: 4 m\nsupport A, B\nload live 2 kPa\nopening well at (1 m, 2 m) { size: 1 x 3.4 m }");
    let reaction = 8.96 * (8.0 - 3.4 * 0.75);
    assert!(floor.number("A1.west.design_shear") > 0.9 * (reaction - 8.96 * 2.0) / 0.6);
}

// Two spans in one panel. With live load on one alone, the sagging moment is 0.0957wℓ², against 0.0703wℓ² from load on both.
#[test]
fn live_load_is_patterned_among_the_spans_within_a_panel() {
    let floor = slab(
        "grid x: 2 @ 4 m\ngrid y: 3 m\nsupport A, C, B1:B2\npanel hall = A1:B1\nconcrete { poisson: 0.001 }\nload live 6 kPa",
    );
    let reaction = 5.76 * 4.0 * 3.0 / 8.0 + 9.6 * 4.0 * 7.0 / 16.0;
    floor.has_within("hall.x.moment", reaction * reaction / (2.0 * 15.36), 0.01);
}

const FLAT: &str = "grid x: 4 @ 6 m\ngrid y: 4 @ 5 m\ncolumn all { size: 400 x 400 mm }\nload dead 1.2 kPa\n";

// wu is 12 kPa. The section has two legs of 485 mm, and Mo is wu × 2.7 × 5.6² / 8 along x.
#[test]
fn a_corner_column_passes_all_its_moment_by_flexure() {
    let floor = slab(&format!("{FLAT}slab {{ method: ddm }}\nload live 3 kPa"));
    floor.has("column(A1).punching.stress", 12e3 * (3.2 * 2.7 - 0.485 * 0.485) / (970.0 * 170.0));
    floor.has("column(A1).transfer.x.moment", -0.3 * 12.0 * 2.7 * 5.6 * 5.6 / 8.0);
}

// At 13.6 kPa the direct stress is 0.69 MPa, which is over half of φvc = 0.75 × 0.33√28.
#[test]
fn a_corner_column_with_more_direct_shear_gets_no_relief() {
    let floor = slab(&format!("{FLAT}slab {{ method: ddm }}\nload live 4 kPa"));
    assert!(floor.number("column(A1).punching.utilization") > 1.0);
}

#[test]
fn a_slab_no_wider_than_its_columns_is_checked_one_way() {
    let columns = "column p at (1 m, 0.3 m) { size: 500 x 500 mm }\ncolumn q at (5 m, 0.3 m) { size: 500 x 500 mm }";
    let floor = slab(&format!("grid x: 6 m\ngrid y: 0.6 m\n{columns}\nload live 2 kPa"));
    assert!(floor.value("column(p).punching.stress").is_none());
    floor.has_within("A1.west.design_shear", 8.96 * 1.75, 0.1);
}

#[test]
fn the_plate_gives_the_load_by_areas_too() {
    let floor = slab(
        "grid x: 2 @ 5 m\ngrid y: 4 m, 5 m\ncolumn all { size: 400 x 400 mm }\nload live 2 kPa\nslab { method: fem }",
    );
    floor.has_within("column(B2).tributary", 8.96 * 5.0 * 4.5, 0.01);
}
