//! Definitions, references, renaming, the outline, folding and formatting.

use serde_json::{Value, json};

use super::FLOOR;
use super::client::{Editor, MAIN, edited, marked};
use crate::support::assert_has;

fn rename(editor: &mut Editor, place: &str, name: &str) -> Value {
    let mut params = editor.at(MAIN, place);
    params["newName"] = name.into();
    editor.call("textDocument/rename", params)
}

#[test]
fn a_name_is_followed_and_renamed_in_every_file_that_shares_it() {
    let (office, sister) = ("let bay = 6 m // a bay\n", "import \"office.slab\"\ngrid x: bay\n");
    let files = [("office.slab", office), ("sister.slab", sister), ("stranger.slab", "let bay = 5 m\n")];
    let mut editor = Editor::with_files(&files);
    editor.edit(MAIN, &FLOOR.replace("let bay = 2 * 3 m", "import \"office.slab\""));

    let definition = editor.ask("definition", "@ ‸bay")[0].clone();
    assert_eq!((&definition["uri"], marked(office, &definition["range"])), (&json!(editor.uri("office.slab")), "bay"));
    assert_eq!(editor.ask("definition", "\"off‸ice")[0]["uri"], editor.uri("office.slab"));
    assert_eq!(editor.ask("references", "@ ‸bay").as_array().unwrap().len(), 3);
    assert_eq!(marked(&editor.text(MAIN), &editor.ask("prepareRename", "@ b‸ay").clone()), "bay");

    let edit = rename(&mut editor, "@ ‸bay", "module")["result"].clone();
    assert_eq!(edit["changes"].as_object().unwrap().len(), 3);
    assert_eq!(editor.after("office.slab", &edit), "let module = 6 m // a bay\n");
    assert_eq!(editor.after("sister.slab", &edit), sister.replace("bay", "module"));
    assert_has(&editor.after(MAIN, &edit), &["grid x: 3 @ module\n"]);
}

#[test]
fn a_floors_own_name_is_renamed_on_that_floor_alone() {
    let body = |name: &str| {
        format!(
            "  cantilever {name} = B1.south {{ length: 1 m }}\n  load live 3 kPa on {name}\n  assert {name}.wu > 0 kPa\n"
        )
    };
    let file = |first: &str| format!("{FLOOR}floor \"1\" {{\n{}}}\nfloor \"2\" {{\n{}}}\n", body(first), body("deck"));
    let mut editor = Editor::on(&file("deck"));
    let edit = rename(&mut editor, "on ‸deck", "বারান্দা")["result"].clone();
    assert_eq!(editor.after(MAIN, &edit), file("বারান্দা"));
}

#[test]
fn a_name_is_renamed_and_shown_within_points() {
    let file = |name: &str| {
        format!(
            "{FLOOR}let {name} = B2 + (bay / 2, 0 m)\nbeam from {name} to B3\noutline corners A1, B1,\n  {name} + (1 m, 0 m)\n\
             edge panel({name}).west: continuous\n"
        )
    };
    let mut editor = Editor::on(&file("p"));
    assert_has(&editor.hover("from ‸p"), &["let p = B2 + (3 m, 0 m)"]);
    assert_eq!(editor.ask("references", "(‸bay / 2").as_array().unwrap().len(), 3);
    let edit = rename(&mut editor, "from ‸p", "middle")["result"].clone();
    assert_eq!(editor.after(MAIN, &edit), file("middle"));
}

#[test]
fn the_outline_lists_what_is_placed_by_points() {
    let text = "outline corners A1, B1,\n  B2\nbeam rib from A1 to B2\ncolumn at B2 { angle: 30° }\n";
    let outline = Editor::on(text).ask("documentSymbol", "");
    assert_eq!([0, 1, 2].map(|place| &outline[place]["name"]), ["outline", "rib", "column at B2"]);
}

#[test]
fn a_renaming_that_would_change_the_meaning_is_refused() {
    let mut editor = Editor::on(&format!("{FLOOR}let other = 1\n"));
    for (name, reason) in
        [("other", "in use"), ("B2", "panel"), ("auto", "means"), ("2 m", "cannot"), ("a.b", "cannot")]
    {
        assert_has(rename(&mut editor, "@ ‸bay", name)["error"]["message"].as_str().unwrap(), &[reason]);
    }
    assert_eq!(editor.ask("prepareRename", "‸B2"), Value::Null);
    editor.edit(MAIN, &format!("{FLOOR}let half = bay /\n"));
    assert_has(rename(&mut editor, "@ ‸bay", "module")["error"]["message"].as_str().unwrap(), &["line 13"]);
}

const NESTED: &str =
    "// One\n// Two\nlet bay = 6 m\nfloor \"Roof\" {\n  slab {\n    cover: 20 mm\n  }\n  load live 1 kPa\n}\n";

#[test]
fn the_outline_nests_statements_in_their_floors() {
    let outline = Editor::on(NESTED).ask("documentSymbol", "");
    let [bay, roof] = [&outline[0], &outline[1]];
    assert_eq!([&bay["name"], &bay["detail"], &roof["name"]], ["bay", "6 m", "Roof"]);
    assert_eq!([&roof["children"][0]["name"], &roof["children"][1]["name"]], ["slab", "load live"]);
}

#[test]
fn floors_blocks_and_comments_fold() {
    let folds = Editor::on(NESTED).ask("foldingRange", "");
    let lines: Value =
        folds.as_array().unwrap().iter().map(|fold| json!([fold["startLine"], fold["endLine"]])).collect();
    assert_eq!(lines, json!([[3, 7], [4, 5], [0, 1]]));
}

#[test]
fn formatting_tidies_a_file_unless_it_has_a_syntax_error() {
    let text = "SLAB{Thickness:AUTO}//Ø²\r\nunits  SI";
    let mut editor = Editor::on(text);
    assert_eq!(edited(text, &editor.ask("formatting", "")), "slab { thickness: auto } //Ø²\r\nunits si\r\n");
    editor.edit(MAIN, "units  si\ngrid x\n");
    assert_eq!(editor.ask("formatting", ""), Value::Null);
}
