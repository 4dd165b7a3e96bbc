//! The extension's own files keep in step with the language.

use serde_json::Value;

use super::client::{Editor, MAIN};

/// A snippet's line with the first choice in each of its places.
fn filled(line: &str) -> String {
    let mut pieces = line.split("${");
    let start = pieces.next().unwrap().replace("$0", "");
    pieces.fold(start, |text, piece| {
        let (place, rest) = piece.split_once('}').unwrap();
        text + place.split([':', '|', ',']).nth(1).unwrap() + rest
    })
}

#[test]
fn every_snippet_is_a_tidy_floor_that_passes() {
    let snippets: Value = serde_json::from_str(include_str!("../../editors/vscode/snippets.json")).unwrap();
    let mut editor = Editor::with_files(&[]);
    for (name, snippet) in snippets.as_object().unwrap() {
        let lines: Vec<String> =
            snippet["body"].as_array().unwrap().iter().map(|line| filled(line.as_str().unwrap())).collect();
        assert_eq!(editor.edit(MAIN, &lines.join("\n")), [] as [Value; 0], "{name}");
        assert_eq!(editor.ask("formatting", ""), Value::Array(Vec::new()), "{name}");
    }
}

#[test]
fn every_keyword_is_colored() {
    let grammar: Value =
        serde_json::from_str(include_str!("../../editors/vscode/syntaxes/slab.tmLanguage.json")).unwrap();
    let colored: Vec<&str> =
        grammar["repository"]["statement"]["match"].as_str().unwrap().split(['(', '|', ')']).collect();
    let offered = Editor::on("").ask("completion", "");
    let keywords: Vec<&str> =
        offered["items"].as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap()).collect();
    assert!(keywords.contains(&"slab") && keywords.iter().all(|keyword| colored.contains(keyword)), "{keywords:?}");
}
