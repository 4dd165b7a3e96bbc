//! What a hole takes from a beam's flange and from a column's critical section.

use crate::support::library::{Floor, floor};

fn pierced(text: &str, [x, y]: [f64; 2]) -> Floor {
    floor(&format!(
        "grid x: 2 @ 6 m\ngrid y: 2 @ 5 m\ncolumn all {{ size: 400 x 400 mm }}\nload live 2 kPa\n\
         slab {{ method: fem, mesh: 1.5 m, thickness: 200 mm, d: 168 mm }}\n\
         opening duct at ({x} m, {y} m) {{ size: 400 x 400 mm }}\n{text}"
    ))
}

// No flange reaches past an eighth of the span, which is 0.9 m from the beam's center. Without a hole it has ℓn/8 on each side.
#[test]
fn a_beam_loses_its_flange_to_a_hole_beside_its_own_span() {
    let rows = [
        ([3.0, 6.09], [true, false]),
        ([3.0, 6.11], [false, false]),
        ([6.19, 5.8], [true, true]),
        ([6.21, 5.8], [false, true]),
        ([5.81, 4.2], [true, true]),
        ([5.79, 4.2], [true, false]),
    ];
    for (at, losses) in rows {
        let floor = pierced("beam 1, 2, 3, A, C { size: 300 x 700 mm }", at);
        for (beam, loses) in ["A2:B2", "B2:C2"].into_iter().zip(losses) {
            floor.has(&format!("beam({beam}).flange_width"), if loses { 300.0 } else { 1700.0 });
        }
    }
}

// ACI 318-14 22.6.4.3 counts a hole within 10h or within a column strip, and 318-19 only one within 4h. The section's face is 284 mm
// from the center, and loses the part between the lines to the hole's corners.
#[test]
fn a_hole_in_a_column_strip_cuts_the_critical_section_up_to_2014() {
    let rows = [
        ("ACI 318-14", [8.5, 5.0], 0.4 / 2.3),
        ("ACI 318-14", [8.5, 6.4], 1.6 / 2.3 - 1.2 / 2.7),
        ("ACI 318-14", [8.5, 6.5], 0.0),
        ("ACI 318-14", [9.3, 5.0], 0.0),
        ("ACI 318-19", [8.5, 5.0], 0.0),
        ("ACI 318-19", [7.1, 5.0], 0.4 / 0.9),
    ];
    for (code, at, shadow) in rows {
        pierced(&format!("code {code}"), at).has("column(B2).punching.perimeter", 284.0 * (8.0 - shadow));
    }
}
