//! Files that a release accepted keep their meaning.
//!
//! `frozen/` has a folder for each release that added to the language. Its files are never edited: their asserts are
//! arithmetic on the input, so only a change of meaning can break them, and a corrected design rule cannot.

use std::path::Path;

use super::promised::promised;
use crate::support::program::*;

fn frozen_text() -> String {
    let files = walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/language/frozen"));
    files.into_iter().filter_map(|entry| std::fs::read_to_string(entry.unwrap().path()).ok()).collect()
}

/// An assert counts once for each floor that it stands in.
#[test]
fn every_assert_of_the_frozen_files_holds() {
    for (file, asserts) in [("0.1/on-beams", 39), ("0.1/on-columns", 12), ("0.1/strips", 20), ("0.1/placed", 3)] {
        let path = format!("{}/tests/language/frozen/{file}.slab", env!("CARGO_MANIFEST_DIR"));
        let run = slab(&["check", &path, "--format", "json"], "");
        let counts = serde_json::json!({ "passed": asserts, "failed": 0 });
        assert!(run.status < 2 && run.json()["asserts"] == counts, "{file}: {}", run.out);
    }
}

#[test]
fn the_frozen_files_use_every_promised_statement_and_property() {
    let text = frozen_text();
    let has = |keyword: &str, words: &str| {
        text.lines().any(|line| line.trim_start().starts_with(&format!("{keyword} ")) && line.contains(words))
    };
    for (subject, item) in promised() {
        match subject.strip_prefix("properties of ") {
            Some("slab") => assert!(["slab", "panel"].iter().any(|word| has(word, &format!(" {item}:"))), "{item}"),
            Some(keyword) => assert!(has(keyword, &format!(" {item}:")), "{keyword} {item}"),
            None => assert!(subject != "statements" || has(&item, ""), "{item}"),
        }
    }
}
