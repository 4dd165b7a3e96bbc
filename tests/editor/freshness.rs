//! No figure of an earlier text is shown as if it were current.

use serde_json::json;

use super::FLOOR;
use super::client::{Editor, MAIN};

/// Its design would outlast any test.
const SLOW: &str = "grid x: 20 @ bay\ngrid y: 20 @ 5 m\nslab { method: fem }\n";

fn slow() -> String {
    FLOOR.replace("grid x: 3 @ bay\ngrid y: 3 @ 5 m\n", SLOW).replace("live 2", "live 9")
}

#[test]
fn all_is_marked_as_earlier_until_the_design_arrives() {
    let mut editor = Editor::on(FLOOR);
    editor.type_in(MAIN, &slow());
    editor.wait(|message| message["method"] == "slab/state" && message["params"]["isEarlier"] == true);
    let plan = editor.own("preview", json!({}));
    assert_eq!((&plan["state"], &plan["isPending"]), (&json!("stale"), &json!(true)));
    assert!(editor.hover("assert ‸B2").contains("earlier"));
    let hinted = editor.hinted();
    assert!(!hinted.is_empty() && hinted.iter().all(|line| line.contains("earlier")), "{hinted:?}");

    // The slow design is overtaken, and the first is taken up again.
    assert!(editor.edit(MAIN, &format!("// A remark.\n{FLOOR}")).is_empty());
    assert_eq!(editor.own("preview", json!({}))["state"], "passes");
    assert!(!editor.hover("assert ‸B2").contains("earlier"));
}

#[test]
fn a_mistake_is_shown_without_waiting_for_the_design() {
    let mut editor = Editor::on(FLOOR);
    assert_eq!(editor.edit(MAIN, &slow().replace("load dead", "laod dead"))[0]["code"], "syntax");
}

// With its live load, wu is 9.32 kPa. Without, it would be 1.4 × 5.1 = 7.14 kPa.
#[test]
fn what_is_called_earlier_is_the_last_whole_design() {
    let mut editor = Editor::on(FLOOR);
    let whole = editor.own("preview", json!({ "element": "B2" }));
    assert!(whole["detail"].as_str().unwrap().contains("9.32"));
    for typo in ["live 2 kPz", "liev 2 kPa", "live 2"] {
        editor.edit(MAIN, &FLOOR.replace("live 2 kPa", typo));
        let plan = editor.own("preview", json!({ "element": "B2" }));
        assert_eq!(
            (&plan["state"], &plan["plan"], &plan["detail"]),
            (&json!("stale"), &whole["plan"], &whole["detail"])
        );
    }
}

#[test]
fn the_fingerprint_of_a_report_changes_with_the_text() {
    let mut editor = Editor::on(FLOOR);
    let first = editor.own("fingerprint", json!({}));
    editor.edit(MAIN, &FLOOR.replace("live 2", "live 3"));
    assert_ne!(editor.own("fingerprint", json!({})), first);
    editor.edit(MAIN, FLOOR);
    assert_eq!(editor.own("fingerprint", json!({})), first);
}
