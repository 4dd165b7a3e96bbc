//! Quick fixes.

use serde_json::Value;

use super::FLOOR;
use super::client::{Editor, MAIN};

/// The line of `wrong` after its first quick fix, which must leave nothing to report.
fn fixed(right: &str, wrong: &str) -> String {
    let text = FLOOR.replace(right, &wrong.replace('‸', "")).replace("assert", "// assert");
    let mut editor = Editor::on(&text);
    let actions = editor.ask("codeAction", wrong);
    assert_eq!(actions[0]["kind"], "quickfix", "{wrong}");
    let mended = editor.after(MAIN, &actions[0]["edit"]);
    assert_eq!(editor.edit(MAIN, &mended), [] as [Value; 0], "{mended}");
    mended.lines().zip(text.lines()).find(|(new, old)| new != old).unwrap().0.to_owned()
}

#[test]
fn quick_fixes_mend_words_units_thickness_and_bars() {
    assert_eq!(fixed("steel {", "stel {"), "steel { fy: 420 MPa }");
    assert_eq!(fixed("cover:", "cuver:"), "slab { thickness: 150 mm, cover: 20 mm, bar: 10 mm }");
    assert_eq!(fixed("420 MPa", "420"), "steel { fy: 420 MPa }");
    assert_eq!(fixed("150 mm", "110 mm"), "slab { thickness: 140 mm, cover: 20 mm, bar: 10 mm }");
    assert!(fixed("assert", "bars B2.south: 8 mm @ 290 mm\n//").starts_with("bars B2.south: "));
}

#[test]
fn a_size_gets_its_unit_and_a_let_its_new_value() {
    assert_eq!(fixed("300 x 600 mm", "300 x 600"), "beam all { size: 300 x 600 mm }");
    assert_eq!(fixed("slab { thickness: 150 mm", "let h = 110 mm\nslab { thickness: ‸h"), "let h = 140 mm");
    assert_eq!(fixed("beam all { size: 300", "let w = 300\nbeam all { size: ‸w"), "let w = 300 mm");
    assert_eq!(fixed("steel { fy: 420 MPa", "let fy = 420\nsteel { fy: ‸fy"), "let fy = 420 MPa");
}

#[test]
fn a_coordinate_gets_the_unit_of_the_grid() {
    let point = |y: &str| fixed("assert", &format!("load live 5 kN at (1 m, ‸{y})\nslab {{ mesh: 2 m }}\n//"));
    assert_eq!(point("2.5"), "load live 5 kN at (1 m, 2.5 m)");
    assert_eq!(point("2500"), "load live 5 kN at (1 m, 2500 mm)");
}

/// The titles of the fixes at a place.
fn titles(text: &str, place: &str) -> Vec<String> {
    let actions = Editor::on(text).ask("codeAction", place);
    actions.as_array().unwrap().iter().map(|action| action["title"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_unit_is_offered_once_and_in_the_system_of_the_file() {
    let floors = format!("{}floor \"1\" {{}}\nfloor \"2\" {{}}\n", FLOOR.replace("live 2 kPa", "live 2"));
    let offered = titles(&floors, "live ‸2");
    assert!(offered.len() == 1 && offered[0].contains("2 kPa"), "{offered:?}");

    let inches = FLOOR.replace("3 m", "10 ft").replace("@ 5 m", "@ 16 ft").replace("live 2 kPa", "live 40");
    let offered = titles(&inches, "live ‸40");
    assert!(offered.len() == 1 && offered[0].contains("40 psf"), "{offered:?}");
}

#[test]
fn habits_with_no_one_meaning_get_the_right_spelling() {
    assert_eq!(fixed("assert", "‸# a note\n//"), "// a note");
    assert_eq!(fixed("fy: 420", "fy ‸= 420"), "steel { fy: 420 MPa }");
    assert_eq!(fixed("assert", "bars B2.x: ‸Y12@200\n//"), "bars B2.x: Ø12 @ 200 mm");
    // A cylinder is taken as 0.8 times as strong as a cube.
    let offered = titles(&FLOOR.replace("28 MPa", "C25"), "C25");
    assert!(offered[0].contains("20 MPa") && offered[0].contains("cube"), "{offered:?}");
    assert!(offered[1].contains("25 MPa") && offered[1].contains("cylinder"), "{offered:?}");
}
