//! Spellings that engineers type by habit.

use crate::support::program::*;

#[test]
fn a_habit_gives_the_design_of_the_plain_spelling() {
    for (habit, plain) in [
        ("bars B2.x: 10 mm @ 150 mm c/c", "bars B2.x: 10 mm @ 150 mm"),
        ("bars B2.x: #4 @ 6\" o.c.", "bars B2.x: #4 @ 6 in"),
        ("bars beam(B2:C2).mid: 4-#5", "bars beam(B2:C2).mid: 4 #5"),
        ("bars beam(B2:C2).mid: 4-Ø20", "bars beam(B2:C2).mid: 4 Ø20"),
        ("steel { fy: Grade 60 }", "steel { fy: 60 ksi }"),
        ("steel { fy: Grade 500 }", "steel { fy: 500 MPa }"),
        ("load dead 1.5 kN / m2", "load dead 1.5 kPa"),
        ("load dead 1.5 kN / m²", "load dead 1.5 kPa"),
        ("load dead 25 lb/sft", "load dead 25 psf"),
        ("load dead 1.5 kN/sqm", "load dead 1.5 kPa"),
        ("cantilever ledge = B1.south { length: 1/2 m }", "cantilever ledge = B1.south { length: 500 mm }"),
        ("cantilever ledge = B1.south { length: 7/2' }", "cantilever ledge = B1.south { length: 42 in }"),
        ("slab { thickness: ১৮০ mm }", "slab { thickness: 180 mm }"),
        ("load dead ١٫٥ kPa", "load dead 1.5 kPa"),
    ] {
        let expected = results(&floor(plain));
        let formatted = slab(&["fmt", "-"], floor(habit)).out;
        for text in [floor(habit), formatted] {
            let found = results(&text);
            assert!(found["panels"] == expected["panels"] && found["beams"] == expected["beams"], "{text}");
        }
    }
}

#[test]
fn a_fraction_is_a_length_beside_one() {
    passes(&floor("assert B2.thickness < 1/4 m and 1/8 m < B2.thickness\nassert B2.thickness == 1/4 m within 1/16 m"));
    finds(&floor("assert B2.thickness < 1/8 m"), 1, "assert-failed", "less than 0.125 m");
}

#[test]
fn what_was_a_division_stays_one() {
    let text = floor("let m2 = 4\nlet force = 2 kN / m2\nlet curvature = 1/2 m\nlet c = 2\nlet o = 3");
    gives(&text, &[("force", "0.5 kN"), ("curvature * 4 m", "2"), ("c/c", "1"), ("6 m * o/c", "9 m")]);
}

#[test]
fn what_has_no_one_meaning_is_refused_with_its_spelling() {
    refuses(&[
        ("concrete { fc: C25 }", "unit", "`20 MPa` if 25 is the strength of a cube"),
        ("concrete { fc: C25/30 }", "unit", "`25 MPa`"),
        ("concrete { fc: Grade 40 }", "unit", "cube"),
        ("bars B2.x: Y12@200", "syntax", "`Ø12 @ 200 mm`"),
        ("bars beam(B2:C2).mid: 4T20", "syntax", "`4 Ø20`"),
        ("let grade = C25\nconcrete { fc: grade }", "unit", "cube"),
        ("bars B2.x: Y12@8", "syntax", "`Ø12 @ 8 in`"),
        ("# a note", "syntax", "`//`"),
        ("slab { cover = 25 mm }", "syntax", "`:`"),
    ]);
}
