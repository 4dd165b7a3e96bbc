//! Files that import one another, open or on disk.

use serde_json::{Value, json};

use super::FLOOR;
use super::client::{Editor, MAIN, codes, marked};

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

#[test]
fn an_import_outside_the_folder_is_read_again_for_a_client_that_watches_nothing() {
    let (floor, office) = importing();
    let outside = tempfile::tempdir().unwrap();
    let path = outside.path().join("office.slab");
    std::fs::write(&path, office).unwrap();
    let mut editor = Editor::able_to(json!({}), &[]);
    let floor = floor.replace(OFFICE, &path.display().to_string().replace('\\', "/"));
    assert_eq!(editor.edit(MAIN, &floor), [] as [Value; 0]);

    std::fs::write(&path, office.replace("6 m", "5.9 m")).unwrap();
    editor.expect_codes(MAIN, &["assert-failed"]);
    std::fs::remove_file(&path).unwrap();
    editor.expect_codes(MAIN, &["import"]);
}

// ACI 318-19 Table 8.3.1.2 asks for 133.6 mm on bays of 6 m, and for 6700 × 1.1 / (36 + 9 × 6.7 / 4.7) = 150.9 mm on bays of 7 m.
#[test]
fn a_shared_failure_marks_each_import_names_its_floors_and_has_one_fix() {
    let slab = "slab { thickness: 150 mm, cover: 20 mm, bar: 10 mm }";
    let office = slab.replace("150 mm", "120 mm");
    let narrow = FLOOR.replace(slab, "import \"office.slab\"").replace("assert", "// assert");
    let wide = narrow.replace("2 * 3 m", "7 m");
    let mut editor = Editor::with_files(&[(MAIN, &narrow), ("wide.slab", &wide), ("office.slab", &office)]);

    let found = editor.edit(MAIN, &narrow);
    assert_eq!(codes(&found), ["min-thickness"]);
    assert_eq!(marked(&narrow, &found[0]["range"]), "\"office.slab\"");

    let shared = json!(editor.edit("office.slab", &office)).to_string();
    assert!(shared.contains(MAIN) && shared.contains("wide.slab"), "{shared}");
    let actions = editor.call("textDocument/codeAction", editor.at("office.slab", "120"))["result"].clone();
    assert_eq!(actions.as_array().unwrap().len(), 1, "{actions}");
    assert_eq!(editor.after("office.slab", &actions[0]["edit"]), slab.replace("150 mm", "160 mm"));
}
