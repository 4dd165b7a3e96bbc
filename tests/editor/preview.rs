//! The requests behind the live plan and the exports.

use serde_json::json;

use super::FLOOR;
use super::client::{Editor, MAIN};

#[test]
fn the_banner_and_the_list_show_a_failure_on_another_floor() {
    let mut editor =
        Editor::on(&format!("{FLOOR}floor \"1\" {{}}\nfloor \"Roof\" {{ slab {{ thickness: 120 mm }} }}\n"));
    let plan = editor.own("preview", json!({ "floor": "1" }));
    assert_eq!((&plan["state"], &plan["failing"]), (&json!("fails"), &json!(["Roof"])));
    assert!(plan["message"].as_str().unwrap().contains("“Roof” fails"));
}

#[test]
fn a_statement_and_its_members_lead_to_each_other() {
    let more = "beam trimmer from (3 m, 0 m) to (3 m, 5 m) { size: 250 x 500 mm }\nload dead \"tank\" 1 kPa on C3\n";
    let mut editor = Editor::on(&format!("{FLOOR}{more}"));
    let tank = editor.at(MAIN, "‸tank");
    assert_eq!(editor.own("members", tank), json!(["C3"]));
    let trimmer = editor.at(MAIN, "‸trimmer");
    let lit = editor.own("members", trimmer.clone());
    assert_eq!(lit.as_array().unwrap().len(), 1, "{lit}");
    let origin = editor.own("origin", json!({ "element": lit[0] }));
    assert_eq!(origin["range"]["start"]["line"], trimmer["position"]["line"]);
}

#[test]
fn a_panel_of_a_flat_plate_shows_its_bars() {
    for method in ["ddm", "efm", "fem"] {
        let flat = FLOOR.replace("beam all { size: 300 x 600 mm }", &format!("slab {{ method: {method} }}"));
        let mut editor = Editor::on(&flat.replace("150 mm", "240 mm").replace("assert", "// assert"));
        let plan = editor.own("preview", json!({ "element": "B2" }));
        assert!(plan["detail"].as_str().unwrap().contains("Ø10"), "{method}: {}", plan["detail"]);
    }
}

#[test]
fn every_kind_of_document_is_exported() {
    let mut editor = Editor::on(FLOOR);
    let kinds =
        [("html", "<!DOCTYPE"), ("svg", "<svg"), ("dxf", "SECTION"), ("xlsx", "PK"), ("csv", "mark"), ("json", "{")];
    for (ending, sign) in kinds {
        let path = editor.path(&format!("out.{ending}"));
        assert_eq!(editor.own("export", json!({ "path": path })), true);
        assert!(String::from_utf8_lossy(&std::fs::read(path).unwrap()).contains(sign), "{ending}");
    }
}
