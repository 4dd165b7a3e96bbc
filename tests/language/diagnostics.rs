//! Snapshots of messages as a terminal shows them, each under the text that caused it.

use crate::support::program::*;

fn shown(more: &str) -> String {
    format!(
        "--- after a sound floor of nine lines\n{more}\n--- slab check prints\n{}",
        slab(&["check", "-"], floor(more)).out
    )
}

#[test]
fn units_and_values() {
    insta::assert_snapshot!(shown(
        "concrete { weight: 24 kN/m³, fc: 28 kPa }\nsteel { fy: 420 }\nslab { cover: -20 mm, bar: 10 }\nlet w = 2 kPa * 3 m + 1 kPa"
    ));
}

#[test]
fn names_and_places() {
    insta::assert_snapshot!(shown(
        "colum B2 none\nslab { thicknes: 180 mm }\nopening E5\nload dead 1 kPa on b2\nassert B2.x.momnet > 0"
    ));
}

#[test]
fn statements_that_clash() {
    insta::assert_snapshot!(shown("wall A { thickness: 250 mm }\nload live 3 kPa"));
}

#[test]
fn warnings_and_a_failed_assert() {
    insta::assert_snapshot!(shown(
        "slab { cover: 15 mm }\nallow deflection \"cambered\"\nassert B2.wu == 9.5 kPa within 1%"
    ));
}
