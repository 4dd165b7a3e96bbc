//! How load reaches walls and girders by the hand methods. The slab weighs 3.6 kPa.

use crate::support::library::{Floor, floor};

fn slab(text: &str) -> Floor {
    floor(&format!("slab {{ thickness: 150 mm }}\nload live 2 kPa\n{text}"))
}

// By its yield lines each panel sends two triangles to its short walls, each 2 m / (1 + √3) high. The rest spans over the beam,
// which takes 1.25 of a span's load and a stem of 2.52 kN/m. Each of four walls, 2 m long, takes a quarter of the beam.
#[test]
fn walls_share_the_end_of_a_beam() {
    let floor = slab("grid x: 6 m\ngrid y: 2 @ 2 m\nsupport A, B, 1, 3\nbeam 2 { size: 300 x 500 mm }");
    let along_x = 2.0 / (1.0 + 3f64.sqrt()) / 3.0 / 2.0;
    let on_beam = 3.6 * (1.0 - along_x) * 2.0 * 1.25 + 2.52;
    for wall in ["A1:A2", "A2:A3"] {
        floor.has(&format!("wall({wall}).dead"), on_beam * 6.0 / 4.0 / 2.0 + 3.6 * along_x * 3.0);
    }
}

// Each wall has 1.75 m of slab, and each end of it a quarter of a metre more of that.
#[test]
fn an_overhang_beside_a_free_edge_goes_to_the_nearest_wall() {
    let floor = slab("grid x: 3 m\ngrid y: 2 m, 4 m\npanel hall = A1:A2\nsupport A, B\nslab { overhang: 250 mm }");
    floor.has("wall(A1:A2).dead", 3.6 * 1.75 * 2.25 / 2.0);
    floor.has("wall(A2:A3).dead", 3.6 * 1.75 * 4.25 / 4.0);
}

// The trapezoid of a panel 6 m by 4 m has 0.5 m² in its first metre, 3 m² in its first 2.5 m, and 8 m² in all.
#[test]
fn each_part_of_a_wall_takes_its_part_of_the_45_degree_area() {
    let floor = slab(
        "grid x: 2 m, 1 m, 1.5 m, 3.5 m\ngrid y: 4 m\nopening A1\npanel hall = B1:D1\nsupport B, E, B1:E1, B2:E2\n\
         slab { method: 2 }",
    );
    for (wall, area, length) in [("B1:C1", 0.5, 1.0), ("C1:D1", 2.5, 1.5), ("D1:E1", 5.0, 3.5)] {
        floor.has(&format!("wall({wall}).dead"), 3.6 * area / length);
    }
}

#[test]
fn a_load_on_a_cantilever_s_tip_adds_to_its_shear() {
    slab("grid x: 4 m\ngrid y: 9 m\nsupport A, B\ncantilever ledge = A1.east { length: 1.2 m }\nload dead 3 kN/m on ledge.east")
        .has("ledge.west.shear", (1.2 * 3.6 + 1.6 * 2.0) * 1.2 + 1.2 * 3.0);
}

// It must match the worse of the two rows designed as floors of their own, whichever comes first.
#[test]
fn a_one_way_panel_takes_the_worse_of_two_neighbors() {
    let frame = "grid x: 3 m, 4.5 m\nsupport A, B, C";
    let rows = ["0 kPa", "2 kPa"].map(|load| slab(&format!("{frame}\ngrid y: 10 m\nload dead {load} on B1")));
    for loaded in ["B1", "B2"] {
        let floor = slab(&format!("{frame}\ngrid y: 2 @ 10 m\npanel hall = A1:A2\nload dead 2 kPa on {loaded}"));
        for result in ["east.moment", "x.moment", "east.shear", "west.shear", "deflection.dead"] {
            let [first, second] = rows.each_ref().map(|row| row.number(&format!("A1.{result}")));
            floor.has(&format!("hall.{result}"), if first.abs() > second.abs() { first } else { second });
        }
    }
}

// A simple span of 6 m with loads at its third points. The moment is greatest under the heavier, at C.
#[test]
fn a_girder_under_two_unequal_beams() {
    let floor = floor(
        "grid x: 3 @ 2 m\ngrid y: 6 m\nsupport A, D\nbeam B, C { size: 300 x 500 mm }\nbeam 1, 2 { size: 400 x 900 mm }\n\
         slab { thickness: 150 mm }\nload live 0 kPa\nload dead 30 kN/m on beam C",
    );
    let [light, heavy] = [0.0, 30.0].map(|line| 1.4 * (7.2 + 2.52 + line) * 3.0);
    floor.has("beam(A1:D1).mid.moment", (4.0 * light + 8.0 * heavy) / 6.0 + 4.0 * floor.number("beam(A1:D1).load"));
}
