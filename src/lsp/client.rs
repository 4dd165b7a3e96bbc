//! What the client has said that it can do. The server uses nothing else.

use serde_json::Value;

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub prepares_renames: bool,
    pub takes_action_literals: bool,
    pub applies_edits: bool,
    pub nests_symbols: bool,
    pub has_markdown_hovers: bool,
    pub has_markdown_completions: bool,
    pub refreshes_hints: bool,
    pub watches_files: bool,
    /// Whether it wants `slab/state`, which says when a file's figures have become earlier or new.
    pub follows_state: bool,
}

impl Client {
    pub fn new(capabilities: &Value) -> Self {
        let says = |pointer: &str| capabilities.pointer(pointer) == Some(&Value::Bool(true));
        let has_markdown = |pointer: &str| {
            let formats = capabilities.pointer(pointer).and_then(Value::as_array);
            formats.is_some_and(|formats| formats.iter().any(|format| format == "markdown"))
        };
        Self {
            prepares_renames: says("/textDocument/rename/prepareSupport"),
            takes_action_literals: capabilities
                .pointer("/textDocument/codeAction/codeActionLiteralSupport")
                .is_some_and(Value::is_object),
            applies_edits: says("/workspace/applyEdit"),
            nests_symbols: says("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            has_markdown_hovers: has_markdown("/textDocument/hover/contentFormat"),
            has_markdown_completions: has_markdown("/textDocument/completion/completionItem/documentationFormat"),
            refreshes_hints: says("/workspace/inlayHint/refreshSupport"),
            watches_files: says("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            follows_state: says("/experimental/slabState"),
        }
    }
}
