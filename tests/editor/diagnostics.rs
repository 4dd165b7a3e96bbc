//! Diagnostics for unsaved text.

use serde_json::{Value, json};

use super::FLOOR;
use super::client::{Editor, MAIN, marked};
use crate::support::program::check;

#[test]
fn unsaved_text_gets_what_slab_check_gives() {
    let mut editor = Editor::with_files(&[]);
    for (from, to) in [("150 mm", "120 mm"), ("grid y:", "grid y"), ("28 MPa", "28"), ("live 2", "live 3")] {
        let text = FLOOR.replace(from, to);
        let shown = editor.edit(MAIN, &text);
        let checked = check(&text).json();
        let from_editor = shown.iter().map(|one| {
            let [line, column] = ["line", "character"].map(|key| one["range"]["start"][key].as_u64().unwrap() + 1);
            json!([one["code"], one["message"].as_str().unwrap().lines().next(), line, column])
        });
        let from_check = checked["diagnostics"].as_array().unwrap().iter();
        let from_check = from_check.map(|one| json!([one["code"], one["message"], one["line"], one["column"]]));
        assert!(!shown.is_empty());
        assert_eq!(from_editor.collect::<Value>(), from_check.collect::<Value>());
    }
    assert!(editor.edit(MAIN, FLOOR).is_empty());
}

#[test]
fn places_are_right_after_wide_characters_and_crlf() {
    let line = "load dead \"بلاط মেঝে 🧱 Ø\" 1.5 kN/m² on Z9";
    let text = FLOOR.replace("load dead \"finishes\" 1.5 kPa", line).replace('\n', "\r\n");
    let mut editor = Editor::with_files(&[]);
    let found = editor.edit(MAIN, &text);
    assert_eq!(marked(&text, &found[0]["range"]), "Z9");

    let text = text.replace("Z9", "B2");
    editor.edit(MAIN, &text);
    assert_eq!(marked(&text, &editor.ask("hover", "on ‸B2")["range"]), "B2");
}

#[test]
fn an_edit_may_name_a_range() {
    let mut editor = Editor::on(&FLOOR.replace("28 MPa, weight: 24 kN/m3", "28 N/mm², weight: 24"));
    let range = editor.at(MAIN, "weight: 24‸")["range"].clone();
    let document = json!({ "uri": editor.uri(MAIN), "version": 2 });
    let change = json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": " kN/m³" }] });
    editor.wire.notify("textDocument/didChange", change);
    editor.expect_codes(MAIN, &[]);
}
