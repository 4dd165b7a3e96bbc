//! Diagnostics as SARIF 2.1.0.

use serde_json::{Value, json};

use super::Located;
use super::github::portable_path;
use crate::diagnostic::{Diagnostic, Fix, Kind, Source, Sources, Span};

const SCHEMA: &str = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// GitHub's code scanning rejects a run with more results than this.
const RESULTS: usize = 25_000;

/// The whole output of `slab check` in this format.
pub fn log(diagnostics: &[Located]) -> Value {
    let all = diagnostics.len();
    let mut diagnostics = diagnostics.to_vec();
    if all > RESULTS {
        diagnostics.sort_by_key(|(_, diagnostic)| diagnostic.severity);
        diagnostics.truncate(RESULTS);
    }
    let mut kinds: Vec<Kind> = diagnostics.iter().map(|(_, diagnostic)| diagnostic.kind).collect();
    kinds.sort_unstable();
    kinds.dedup();
    let rules: Vec<Value> = kinds.iter().copied().map(rule).collect();
    let mut log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "slab", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "columnKind": "unicodeCodePoints",
            "results": diagnostics.iter().map(|(sources, found)| result(sources, found, &kinds)).collect::<Vec<_>>(),
        }],
    });
    if all > RESULTS {
        let text = format!("There are {all} results. Only the {RESULTS} gravest are listed.");
        let notice = json!({ "level": "warning", "message": message(&text) });
        log["runs"][0]["invocations"] =
            json!([{ "executionSuccessful": true, "toolExecutionNotifications": [notice] }]);
    }
    log
}

fn rule(kind: Kind) -> Value {
    let explanation = kind.explanation();
    json!({
        "id": kind.code(),
        "shortDescription": { "text": kind.first_sentence() },
        "fullDescription": { "text": explanation },
        "help": { "text": explanation },
    })
}

fn result(sources: &Sources, diagnostic: &Diagnostic, kinds: &[Kind]) -> Value {
    let place =
        |span: Span| json!({ "artifactLocation": artifact(&sources[span.file]), "region": region(sources, span) });
    let related = |(id, (span, label)): (usize, &(Span, String))| json!({ "id": id, "physicalLocation": place(*span), "message": message(label) });
    let fix = |fix: &Fix| {
        let replacement =
            json!({ "deletedRegion": region(sources, fix.span), "insertedContent": { "text": fix.replacement } });
        let change = json!({ "artifactLocation": artifact(&sources[fix.span.file]), "replacements": [replacement] });
        json!({ "description": message(&fix.title), "artifactChanges": [change] })
    };
    json!({
        "ruleId": diagnostic.kind.code(),
        "ruleIndex": kinds.partition_point(|kind| *kind < diagnostic.kind),
        "level": diagnostic.severity.name(),
        "message": message(&diagnostic.sentences().join("\n")),
        "locations": [{ "physicalLocation": place(diagnostic.span) }],
        "relatedLocations": diagnostic.related.iter().enumerate().map(related).collect::<Vec<_>>(),
        "fixes": diagnostic.fixes.iter().map(fix).collect::<Vec<_>>(),
    })
}

/// In a message, square brackets would make a link (§3.11.6) and braces a placeholder (§3.11.5).
fn message(text: &str) -> Value {
    json!({ "text": text.replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}") })
}

fn region(sources: &Sources, span: Span) -> Value {
    let [start, end] = [span.start, span.end].map(|offset| sources[span.file].position(offset));
    json!({ "startLine": start.0, "startColumn": start.1, "endLine": end.0, "endColumn": end.1 })
}

/// A relative path stays relative, which is how code scanning finds the file in its repository.
fn artifact(source: &Source) -> Value {
    let encode = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    let relative = |()| portable_path(source).bytes().map(encode).collect();
    json!({ "uri": url::Url::from_file_path(&source.path).map_or_else(relative, String::from) })
}
