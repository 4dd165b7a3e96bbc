//! Diagnostics and their quick fixes, for unsaved text and across imports.

use serde_json::{Value, json};

use super::FLOOR;
use super::client::{Editor, MAIN, codes, marked};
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

/// The line of `wrong` after its first quick fix, which must leave nothing to report.
fn fixed(right: &str, wrong: &str) -> String {
    let text = FLOOR.replace(right, wrong).replace("assert", "// assert");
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

const OFFICE: &str = "standards/bureau d'études.slab";

/// A floor that takes its steel and its bay from another file, and that file.
fn importing() -> (String, &'static str) {
    let floor = FLOOR.replace("let bay = 2 * 3 m", &format!("import \"{OFFICE}\""));
    (floor.replace("steel { fy: 420 MPa }\n", ""), "let bay = 6 m\nsteel { fy: 420 MPa }\n")
}

#[test]
fn an_imported_file_is_judged_through_its_importer() {
    let (floor, office) = importing();
    let mut editor = Editor::with_files(&[(MAIN, &floor), (OFFICE, office)]);
    assert!(editor.edit(OFFICE, office).is_empty());
    assert_eq!(codes(&editor.edit(OFFICE, &office.replace("420 MPa", "420"))), ["unit"]);
    editor.edit(OFFICE, &office.replace("6 m", "5.9 m"));
    editor.expect_codes(MAIN, &["assert-failed"]);
    editor.close(OFFICE);
    editor.expect_codes(MAIN, &[]);
}

#[test]
fn an_importer_follows_unsaved_text_and_then_the_disk() {
    let (floor, office) = importing();
    let mut editor = Editor::with_files(&[]);
    assert_eq!(codes(&editor.edit(MAIN, &floor)), ["import"]);
    editor.wait(|message| message["method"] == "client/registerCapability");

    editor.save(OFFICE, &office.replace("420 MPa", "420"));
    let changes = json!({ "changes": [{ "uri": editor.uri(OFFICE), "type": 1 }] });
    editor.wire.notify("workspace/didChangeWatchedFiles", changes);
    editor.expect_codes(OFFICE, &["unit"]);

    editor.edit(OFFICE, &office.replace("6 m", "5.9 m"));
    editor.expect_codes(MAIN, &["assert-failed"]);
    editor.close(OFFICE);
    editor.expect_codes(OFFICE, &["unit"]);
}

#[test]
fn files_that_import_each_other_are_told_so() {
    let mut editor = Editor::with_files(&[("other.slab", &format!("import \"{MAIN}\""))]);
    editor.edit(MAIN, &format!("{FLOOR}import \"other.slab\""));
    editor.expect_codes("other.slab", &["import"]);
}

/// VS Code writes `C:` as `c%3A`.
#[cfg(windows)]
#[test]
fn a_drive_letter_may_be_escaped_and_in_lower_case() {
    let (floor, office) = importing();
    let mut editor = Editor::with_files(&[(MAIN, &floor), (OFFICE, office)]);
    let usual = editor.uri(OFFICE);
    let uri = format!("file:///{}%3A{}", usual[8..9].to_lowercase(), &usual[10..]);
    let document = json!({ "uri": uri, "languageId": "slab", "version": 1, "text": office.replace("420 MPa", "420") });
    editor.wire.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let published = editor.wait(|message| message["params"]["uri"] == uri);
    assert_eq!(codes(published["params"]["diagnostics"].as_array().unwrap()), ["unit"]);
}
