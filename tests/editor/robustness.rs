//! Bad requests, slow floors and the end of a session.

use std::io::Write;

use serde_json::{Value, json};

use super::FLOOR;
use super::client::{Editor, MAIN, codes};
use super::wire::Wire;
use crate::support::assert_has;

#[test]
fn bad_messages_are_refused_and_the_server_goes_on() {
    let mut editor = Editor::on(FLOOR);
    let input = editor.wire.server.stdin.as_mut().unwrap();
    input.write_all(b"noise\r\nContent-Length: 4\r\n\r\n{\"a\xffContent-Length: 10\r\n\r\n{\"id\":777}").unwrap();
    editor.wait(|message| message.as_str().is_some_and(|unreadable| unreadable.contains("-32700")));
    assert_eq!(editor.reply(777)["error"]["code"], -32600);

    editor.wire.notify("textDocument/didChange", json!({ "textDocument": 3 }));
    let document = json!({ "uri": editor.uri(MAIN) });
    assert_eq!(editor.call("slab/unknown", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.call("textDocument/hover", json!({ "textDocument": document }))["error"]["code"], -32602);
    let far = json!({ "line": u32::MAX, "character": u32::MAX });
    for document in [document, json!({ "uri": "file:///never/opened.slab" })] {
        let reply = editor.call("textDocument/hover", json!({ "textDocument": document, "position": far }));
        assert_eq!(reply.get("result"), Some(&Value::Null));
    }
    assert_has(&editor.hover("‸B2"), &["case 2"]);
}

#[test]
fn every_request_is_answered_at_every_stage_of_typing() {
    let typed = "floor \"é\" { panel hall = A1:B1 { d: min(bay, 1'-2\") }\nassert beam(A1:B1).mid.bar to in ≥ Ø10 // ²";
    let mut editor = Editor::on(FLOOR);
    for (end, _) in typed.char_indices() {
        editor.edit(MAIN, &format!("{FLOOR}\n{}", &typed[..end]));
        for method in ["hover", "completion", "inlayHint", "codeAction", "references", "documentSymbol", "foldingRange"]
        {
            let reply =
                editor.call(&format!("textDocument/{method}"), editor.at(MAIN, &format!("\n\n{}‸", &typed[..end])));
            assert_eq!(reply.get("error"), None, "{method} after {}", &typed[..end]);
        }
    }
}

#[test]
fn untitled_files_and_unescaped_names_are_served() {
    let mut editor = Editor::with_files(&[]);
    for (sent, answered) in
        [("untitled:Untitled-1", "untitled:Untitled-1"), ("file:///no/é [1].slab", "file:///no/%C3%A9%20%5B1%5D.slab")]
    {
        let document =
            json!({ "uri": sent, "languageId": "slab", "version": 1, "text": FLOOR.replace("28 MPa", "28") });
        editor.wire.notify("textDocument/didOpen", json!({ "textDocument": document }));
        let published = editor.wait(|message| message["params"]["uri"] == answered);
        assert_eq!(codes(published["params"]["diagnostics"].as_array().unwrap()), ["unit"]);
    }
}

#[test]
fn a_slow_file_blocks_no_reply_and_its_stale_design_is_dropped() {
    let floors: String = (0..240).map(|level| format!("floor \"{level}\" {{ load live 2.{level} kPa }}\n")).collect();
    let slow = FLOOR.replace("3 @", "45 @").replace("150 mm", "auto") + &floors;
    let mut editor = Editor::with_files(&[]);
    editor.type_in(MAIN, &slow);
    let canceled = editor.wire.request("textDocument/hover", editor.at(MAIN, "‸B2"));
    editor.wire.notify("$/cancelRequest", json!({ "id": canceled }));
    assert_eq!(editor.reply(canceled)["error"]["code"], -32800);
    assert_eq!(editor.ask("documentSymbol", "")[1]["name"], "bay");
    assert_has(&editor.hover("‸cover"), &["Default"]);

    assert_eq!(codes(&editor.edit(MAIN, &format!("{slow}assert ("))), ["syntax"]);
    assert_eq!(editor.hover("‸B2"), "");

    editor.type_in(MAIN, &slow);
    let overtaken = editor.wire.request("textDocument/hover", editor.at(MAIN, "‸B2"));
    editor.type_in(MAIN, FLOOR);
    assert_eq!(editor.reply(overtaken)["error"]["code"], -32801);
    editor.expect_codes(MAIN, &[]);
    assert!(!editor.has_received(|message| message["params"]["version"] == 1));
}

#[test]
fn the_exit_status_says_whether_shutdown_came_first() {
    for (methods, status) in [(&["initialize", "shutdown"][..], 0), (&["initialize"], 1)] {
        let mut wire = Wire::start();
        wire.request("textDocument/hover", json!({}));
        assert_eq!(wire.receive()["error"]["code"], -32002);
        for method in methods {
            wire.request(method, json!({ "capabilities": {} }));
            assert_eq!(wire.receive().get("error"), None);
        }
        wire.notify("exit", Value::Null);
        assert_eq!(wire.server.wait().unwrap().code(), Some(status));
    }
}

#[test]
fn the_server_ends_when_the_editor_vanishes() {
    let mut editor = Editor::on(FLOOR);
    drop(editor.wire.server.stdin.take());
    assert_eq!(editor.wire.server.wait().unwrap().code(), Some(1));
}
