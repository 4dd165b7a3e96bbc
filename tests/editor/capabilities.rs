//! A client that declares nothing gets nothing that LSP 3.17 makes depend on a capability.

use serde_json::json;

use super::FLOOR;
use super::client::{Editor, MAIN};

#[test]
fn a_plain_client_gets_plain_answers() {
    let mut editor = Editor::able_to(json!({}), &[]);
    editor.edit(MAIN, &FLOOR.replace("28 MPa", "28"));
    assert_eq!(editor.offers["renameProvider"], true);
    assert_eq!(editor.ask("hover", "‸thickness")["contents"]["kind"], "plaintext");
    assert!(editor.ask("documentSymbol", "")[0]["location"].is_object());
    assert!(!editor.ask("completion", "slab { ‸").to_string().contains("markdown"));
    assert!(!editor.has_received(|message| message["method"].is_string() && !message["id"].is_null()));
}

#[test]
fn a_client_without_code_actions_gets_its_fix_by_a_command() {
    let mut editor = Editor::able_to(json!({ "workspace": { "applyEdit": true } }), &[]);
    editor.edit(MAIN, &FLOOR.replace("28 MPa", "28"));
    let command = editor.ask("codeAction", "fc: ‸28")[0].clone();
    assert_eq!(editor.offers["executeCommandProvider"]["commands"][0], command["command"]);
    editor.call("workspace/executeCommand", command);
    let request = editor.wait(|message| message["method"] == "workspace/applyEdit");
    assert_eq!(editor.after(MAIN, &request["params"]["edit"]), FLOOR);
}
