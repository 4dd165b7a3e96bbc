//! What the tests of several folders share.

pub mod library;
pub mod program;

/// Where a file of the repository is.
pub fn in_repository(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    let lacking: Vec<_> = parts.iter().filter(|part| !text.contains(**part)).collect();
    let start: String = text.chars().take(4000).collect();
    assert!(lacking.is_empty(), "{lacking:?} is lacking in the text that starts:\n{start}");
}
