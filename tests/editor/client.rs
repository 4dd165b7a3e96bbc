//! A small editor with a folder of its own. A place is given by the text around it, with `‸` at the cursor.

use std::collections::HashMap;
use std::path::PathBuf;

use serde_json::{Value, json};
use tempfile::TempDir;
use url::Url;

use super::wire::Wire;

pub const MAIN: &str = "étage 1.slab";

pub struct Editor {
    pub wire: Wire,
    /// The server's capabilities.
    pub offers: Value,
    folder: TempDir,
    /// The text and version of each open file.
    open: HashMap<String, (String, i32)>,
    /// Notifications and requests from the server that nothing has looked at yet.
    unread: Vec<Value>,
}

impl Editor {
    /// Starts on a folder that holds these files.
    pub fn with_files(files: &[(&str, &str)]) -> Self {
        let capabilities = json!({
            "workspace": {
                "inlayHint": { "refreshSupport": true },
                "didChangeWatchedFiles": { "dynamicRegistration": true },
            },
            "textDocument": {
                "hover": { "contentFormat": ["markdown"] },
                "completion": { "completionItem": { "documentationFormat": ["markdown"] } },
                "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } },
                "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
                "rename": { "prepareSupport": true },
            },
            "experimental": { "slabState": true },
        });
        Self::able_to(capabilities, files)
    }

    pub fn able_to(capabilities: Value, files: &[(&str, &str)]) -> Self {
        let folder = tempfile::Builder::new().prefix("chantier été ").tempdir().unwrap();
        // The folder is opened through a link, as a mapped drive is on Windows, so no path is its file's canonical one.
        #[cfg(unix)]
        {
            std::fs::create_dir(folder.path().join("linked")).unwrap();
            std::os::unix::fs::symlink("linked", folder.path().join("open")).unwrap();
        }
        let mut editor =
            Self { wire: Wire::start(), offers: Value::Null, folder, open: HashMap::new(), unread: Vec::new() };
        files.iter().for_each(|(name, text)| editor.save(name, text));
        let greeting = editor.call("initialize", json!({ "rootUri": editor.uri(""), "capabilities": capabilities }));
        editor.offers = greeting["result"]["capabilities"].clone();
        editor.wire.notify("initialized", json!({}));
        editor
    }

    /// Starts with one unsaved file, and waits for its design.
    pub fn on(text: &str) -> Self {
        let mut editor = Self::with_files(&[]);
        editor.edit(MAIN, text);
        editor
    }

    pub fn path(&self, name: &str) -> PathBuf {
        name.split('/').fold(self.folder.path().join("open"), |path, part| path.join(part))
    }

    pub fn uri(&self, name: &str) -> String {
        Url::from_file_path(self.path(name)).unwrap().into()
    }

    pub fn save(&self, name: &str, text: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn text(&self, name: &str) -> String {
        self.open.get(name).map_or_else(|| std::fs::read_to_string(self.path(name)).unwrap(), |(text, _)| text.clone())
    }

    /// Opens or changes a file, without waiting.
    pub fn type_in(&mut self, name: &str, text: &str) -> i32 {
        let version = self.open.get(name).map_or(1, |(_, version)| version + 1);
        self.open.insert(name.to_owned(), (text.to_owned(), version));
        let document = json!({ "uri": self.uri(name), "version": version, "languageId": "slab", "text": text });
        let method = if version == 1 { "textDocument/didOpen" } else { "textDocument/didChange" };
        self.wire.notify(method, json!({ "textDocument": document, "contentChanges": [{ "text": text }] }));
        version
    }

    /// Opens or changes a file, and gives its diagnostics.
    pub fn edit(&mut self, name: &str, text: &str) -> Vec<Value> {
        self.unread.retain(|message| message.get("id").is_some());
        let (version, uri) = (self.type_in(name, text), self.uri(name));
        let published = self.wait(|message| message["params"]["uri"] == uri && message["params"]["version"] == version);
        published["params"]["diagnostics"].as_array().unwrap().clone()
    }

    pub fn close(&mut self, name: &str) {
        self.open.remove(name);
        self.wire.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    /// Waits until a file's diagnostics have these codes.
    pub fn expect_codes(&mut self, name: &str, expected: &[&str]) {
        let uri = self.uri(name);
        self.wait(|message| {
            let found = message["params"]["diagnostics"].as_array();
            message["params"]["uri"] == uri && found.is_some_and(|found| codes(found) == expected)
        });
    }

    pub fn wait(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(place) = self.unread.iter().position(&wanted) {
                return self.unread.remove(place);
            }
            self.unread.push(self.wire.receive());
        }
    }

    pub fn has_received(&self, wanted: impl Fn(&Value) -> bool) -> bool {
        self.unread.iter().any(wanted)
    }

    pub fn reply(&mut self, id: i32) -> Value {
        self.wait(|message| message["id"] == id && message.get("method").is_none())
    }

    /// The whole reply to a request.
    pub fn call(&mut self, method: &str, params: Value) -> Value {
        let id = self.wire.request(method, params);
        self.reply(id)
    }

    /// Parameters that serve any request about a place in a file.
    pub fn at(&self, name: &str, place: &str) -> Value {
        let text = self.text(name);
        let start = text.find(&place.replace('‸', "")).unwrap_or_else(|| panic!("no {place} in {text}"));
        let before = &text[..start + place.find('‸').unwrap_or(0)];
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": character });
        json!({
            "textDocument": { "uri": self.uri(name) }, "position": position, "range": { "start": position, "end": position },
            "context": { "diagnostics": [], "includeDeclaration": true, "triggerKind": 1 },
            "options": { "tabSize": 2, "insertSpaces": true },
        })
    }

    /// The result of a request about a place in the main file.
    pub fn ask(&mut self, method: &str, place: &str) -> Value {
        let reply = self.call(&format!("textDocument/{method}"), self.at(MAIN, place));
        reply.get("result").unwrap_or_else(|| panic!("{reply}")).clone()
    }

    /// The result of one of the server's own requests about the main file.
    pub fn own(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri(MAIN) });
        let reply = self.call(&format!("slab/{method}"), params);
        reply.get("result").unwrap_or_else(|| panic!("{reply}")).clone()
    }

    pub fn hover(&mut self, place: &str) -> String {
        self.ask("hover", place)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// The lines of the main file that have hints, with each hint in place between `«` and `»`.
    pub fn hinted(&mut self) -> Vec<String> {
        let mut params = self.at(MAIN, "");
        params["range"]["end"]["line"] = 9999.into();
        let hints = self.call("textDocument/inlayHint", params)["result"].clone();
        let edit = |hint: &Value| {
            let range = json!({ "start": hint["position"], "end": hint["position"] });
            json!({ "range": range, "newText": format!("«{}»", hint["label"].as_str().unwrap()) })
        };
        let text = edited(&self.text(MAIN), &hints.as_array().unwrap().iter().map(edit).collect());
        text.lines().filter(|line| line.contains('«')).map(str::to_owned).collect()
    }

    /// A file's text after a workspace edit.
    pub fn after(&self, name: &str, edit: &Value) -> String {
        edited(&self.text(name), &edit["changes"][self.uri(name)])
    }
}

pub fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}

fn offset(text: &str, position: &Value) -> usize {
    let [line, character] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    start + String::from_utf16(&text[start..].encode_utf16().take(character).collect::<Vec<_>>()).unwrap().len()
}

pub fn marked<'a>(text: &'a str, range: &Value) -> &'a str {
    &text[offset(text, &range["start"])..offset(text, &range["end"])]
}

pub fn edited(text: &str, edits: &Value) -> String {
    let mut edits: Vec<&Value> = edits.as_array().into_iter().flatten().collect();
    edits.sort_by_key(|edit| std::cmp::Reverse(offset(text, &edit["range"]["start"])));
    edits.into_iter().fold(text.to_owned(), |mut new, edit| {
        let range = offset(text, &edit["range"]["start"])..offset(text, &edit["range"]["end"]);
        new.replace_range(range, edit["newText"].as_str().unwrap());
        new
    })
}
