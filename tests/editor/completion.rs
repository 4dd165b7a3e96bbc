//! Completion on a line that is half typed.

use serde_json::{Value, json};

use super::FLOOR;
use super::client::{Editor, MAIN, edited};

/// The items offered at the end of `typed`, which is typed under a floor that has a balcony.
fn items(editor: &mut Editor, typed: &str) -> Vec<Value> {
    editor.edit(MAIN, &format!("{FLOOR}cantilever balcony = B1.south {{ length: 1 m }}\n\n{typed}"));
    editor.ask("completion", &format!("\n\n{typed}‸"))["items"].as_array().unwrap().clone()
}

#[test]
fn offers_what_can_come_next_and_not_what_cannot() {
    let mut editor = Editor::on(FLOOR);
    for (typed, wanted, unwanted) in [
        ("co", &["code", "concrete", "column"][..], "cover"),
        ("code ", &["ACI 318-19", "NSCP 2015"], "si"),
        ("load ", &["dead", "snow"], "bay"),
        ("slab { cover: 20 mm,\n  ", &["thickness", "bar"], "fy"),
        ("slab { method: ", &["auto", "ddm"], "layered"),
        ("slab { cover: 20 ", &["mm", "in"], "MPa"),
        ("concrete { weight: 24 ", &["kN/m3", "pcf"], "mm"),
        ("load live 2 ", &["kPa", "psf", "kN/m"], "mm"),
        ("load live 2 kPa on ", &["all", "A1", "C3", "balcony"], "D4"),
        ("column ", &["perimeter", "D4", "B"], "balcony"),
        ("beam ", &["A", "4", "A1:B1"], "balcony"),
        ("beam ", &["from"], "at"),
        ("opening well ", &["at", "from", "corners"], "A1"),
        ("beam from A1 ", &["to"], "B2"),
        ("beam from A1 to ", &["D4"], "mm"),
        ("let p = D4 + (1 m, 0 m)\noutline corners A1,\n  ", &["p", "D4"], "bay"),
        ("column at (3 ", &["m", "ft"], "kPa"),
        ("column B2 { angle: 30 ", &["deg"], "mm"),
        ("edge A1.", &["west", "north"], "x"),
        ("edge A1.west: ", &["continuous"], "A1"),
        ("bars A1.", &["x", "west"], "wu"),
        ("allow ", &["method-limit"], "flexure"),
        ("grid x: ", &["bay", "min"], "B2"),
        ("assert ", &["B2", "balcony", "bay", "floor", "beam"], "all"),
        ("assert B2.", &["wu", "case", "west"], "moment"),
        ("assert B2.west.", &["moment", "continuous"], "wu"),
        ("assert beam(", &["B2:C2"], "all"),
        ("assert beam(B2:C2).mid.", &["as_required"], "case"),
        ("slab { thickness: 100 ", &["mm"], "mm2/m"),
        ("load live 2 ", &["kN"], "kN*m/m"),
        ("load dead 9 kN/m on ", &["beam", "wall"], "kPa"),
        ("load dead 9 kN/m on beam ", &["B", "A1:B1"], "balcony"),
        ("bars ", &["beam", "A1"], "wall"),
        ("assert B2.live < 5 ", &["kPa", "psf"], "mm"),
        ("assert B2.x.moment < 5 ", &["kN*m/m"], "kPa"),
        ("prices { concrete: 140 ", &["per"], "m3"),
        ("prices { concrete: 140 per ", &["m3"], "per"),
        ("assert floor.", &["area"], "case"),
    ] {
        let items = items(&mut editor, typed);
        let labels: Vec<&str> = items.iter().map(|item| item["label"].as_str().unwrap()).collect();
        assert!(
            wanted.iter().all(|label| labels.contains(label)) && !labels.contains(&unwanted),
            "{typed}: {labels:?}"
        );
    }
    assert_eq!(items(&mut editor, "// a co"), [] as [Value; 0]);
}

#[test]
fn an_item_replaces_what_was_typed_of_it_and_shows_its_value() {
    let mut editor = Editor::on(FLOOR);
    for (typed, label, line, detail) in [
        ("code aci 3", "ACI 318-14", "code ACI 318-14", Value::Null),
        ("steel { f", "fy", "steel { fy: ", json!("required")),
        ("load dead \"Ø²\" 1 kN/", "kN/m", "load dead \"Ø²\" 1 kN/m", Value::Null),
        ("assert B2.w", "wu", "assert B2.wu", json!("9.32 kPa")),
    ] {
        let item = items(&mut editor, typed).into_iter().find(|item| item["label"] == label).unwrap();
        assert_eq!(edited(&editor.text(MAIN), &json!([item["textEdit"]])).lines().last(), Some(line));
        assert_eq!(item["detail"], detail);
    }
}
