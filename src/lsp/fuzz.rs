//! The fuzz target of the language server: edits to an open file, with every request after each.

use std::sync::Arc;

use lsp_types::{Position, Range, TextDocumentContentChangeEvent};
use serde_json::{Value, json};

use super::document::Document;
use super::requests::{self, RequestContext};
use super::review::Review;
use super::verdict::Verdict;
use super::workspace::{self, Workspace};
use crate::eval::Context;

/// A file that was never saved, so that the disk is not searched.
const URI: &str = "untitled:fuzz";
/// Starts each edit, which is four bytes for its range and then its text.
const EDIT: u8 = 1;
const REQUESTS: [&str; 11] = [
    "hover",
    "inlayHint",
    "codeAction",
    "completion",
    "definition",
    "references",
    "prepareRename",
    "rename",
    "documentSymbol",
    "foldingRange",
    "formatting",
];

/// The server's text follows the editor's, no request panics, and every position in a reply lies in the text.
pub fn editor(bytes: &[u8]) {
    let mut parts = bytes.split(|byte| *byte == EDIT);
    let text = String::from_utf8_lossy(parts.next().unwrap_or_default()).into_owned();
    let mut document = Arc::new(Document::new(URI.parse().expect("a URI"), 0, text));
    let mut review = Review::default();
    judge(&document, &mut review);
    for (range, typed) in parts.filter_map(edit).take(4) {
        let expected = edited(&document.source.text, range, &typed);
        let change = TextDocumentContentChangeEvent { range: Some(range), range_length: None, text: typed };
        document = Arc::new(document.changed(document.version + 1, vec![change]));
        assert_eq!(document.source.text, expected);
        let Some(workspace) = judge(&document, &mut review) else { return };
        let context = RequestContext::new(workspace, document.clone(), &review, Default::default());
        let params = json!({
            "textDocument": { "uri": URI },
            "position": range.start,
            "range": Range::new(Position::new(0, 0), range.end),
            "context": { "diagnostics": [], "includeDeclaration": true, "triggerKind": 1 },
            "options": { "tabSize": 2, "insertSpaces": true },
            "newName": "renamed",
        });
        let methods = REQUESTS.map(|request| format!("textDocument/{request}"));
        for method in methods.iter().map(String::as_str).chain(["slab/preview", "slab/members"]) {
            match requests::handler(method).expect("a handler").reply(&context, params.clone()) {
                Ok(reply) => check_positions(&reply, &lines(&expected)),
                Err((code, message)) => assert!(matches!(code, lsp_server::ErrorCode::RequestFailed), "{message}"),
            }
        }
    }
}

/// Lines and columns are counted from the first printable character, so that small ones are likely.
fn edit(bytes: &[u8]) -> Option<(Range, String)> {
    let (place, typed) = bytes.split_first_chunk::<4>()?;
    let [line, column, lines, columns] = place.map(|byte| u32::from(byte.wrapping_sub(b' ')) % 64);
    let end = Position::new(line + lines % 3, if lines % 3 == 0 { column + columns } else { columns });
    Some((Range::new(Position::new(line, column), end), String::from_utf8_lossy(typed).into_owned()))
}

/// Designs the text as the server would, unless it could import, and so read the disk.
fn judge(document: &Arc<Document>, review: &mut Review) -> Option<Workspace> {
    if workspace::import_lines(&document.source.text).next().is_some() {
        return None;
    }
    let mut workspace = Workspace::default();
    workspace.documents.insert(URI.to_owned(), document.clone());
    let context = Context { cache: Some(review.cache.clone()), ..Context::default() };
    review.show(Verdict::on(&workspace, document, &context));
    let published = json!(review.verdict.diagnostics.get(&document.identity));
    check_positions(&published, &lines(&document.source.text));
    Some(workspace)
}

/// Where each character of each line starts, in UTF-16 units and in bytes, with the line's end last.
fn lines(text: &str) -> Vec<Vec<(u32, usize)>> {
    let (mut lines, mut line, mut units) = (Vec::new(), Vec::new(), 0);
    for (at, character) in text.char_indices().filter(|(at, one)| *one != '\n' || !text[..*at].ends_with('\r')) {
        line.push((units, at));
        units += character.len_utf16() as u32;
        if matches!(character, '\r' | '\n') {
            lines.push(std::mem::take(&mut line));
            units = 0;
        }
    }
    line.push((units, text.len()));
    lines.push(line);
    lines
}

/// The edit as the protocol defines it, worked apart from the server's conversions.
fn edited(text: &str, range: Range, typed: &str) -> String {
    let lines = lines(text);
    let [start, end] = [range.start, range.end].map(|Position { line, character }| {
        let before = lines.get(line as usize).and_then(|line| line.iter().rfind(|(units, _)| *units <= character));
        before.map_or(text.len(), |(_, at)| *at)
    });
    [&text[..start], typed, &text[end..]].concat()
}

fn check_positions(reply: &Value, lines: &[Vec<(u32, usize)>]) {
    if let (Some(line), Some(character)) = (reply["line"].as_u64(), reply["character"].as_u64()) {
        let is_in_text =
            lines.get(line as usize).is_some_and(|line| line.iter().any(|(units, _)| u64::from(*units) == character));
        assert!(is_in_text, "{reply} is not in the text");
    }
    match reply {
        Value::Array(items) => items.iter().for_each(|item| check_positions(item, lines)),
        Value::Object(fields) => fields.values().for_each(|field| check_positions(field, lines)),
        _ => {}
    }
}
