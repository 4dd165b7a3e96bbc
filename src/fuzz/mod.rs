//! What must hold for any input. Each target panics if it does not; `tests/fuzz/run` gives them to libFuzzer.

mod evaluator;
mod text;

pub use evaluator::evaluator;
pub use text::{formatter, parser};

pub use crate::lsp::fuzz::editor;

use crate::diagnostic::{Diagnostic, Sources};
use crate::output::diagnostics;

/// A diagnostic points at whole characters of its file, says something, and can be shown.
fn check_diagnostic(sources: &Sources, diagnostic: &Diagnostic) {
    let others = diagnostic.related.iter().map(|(span, _)| *span).chain(diagnostic.fixes.iter().map(|fix| fix.span));
    for span in others.chain([diagnostic.span]) {
        assert!(sources[span.file].text.get(span.range()).is_some(), "a span lies outside the text: {diagnostic:?}");
    }
    assert!(!diagnostic.message.is_empty());
    check_words(sources, &diagnostics::render(sources, diagnostic));
}

/// Only a user's own text may bring the words for what is not a number into an output.
fn check_words(sources: &Sources, output: &str) {
    let is_typed = |word: &str| sources.iter().any(|(_, source)| source.text.to_lowercase().contains(word));
    assert!(!output.contains("no value") || is_typed("no value"), "a number is not finite in:\n{output}");
    for word in output.split(|character: char| !character.is_ascii_alphabetic()) {
        assert!(!matches!(word, "NaN" | "inf") || is_typed(&word.to_lowercase()), "{word} in:\n{output}");
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    /// Every input that ever broke a target, and a floor that breaks none, go through all of them.
    #[test]
    fn what_the_fuzzers_found_stays_mended() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let finds = root.join("tests/fuzz/finds").read_dir().unwrap().map(|entry| entry.unwrap().path());
        for path in finds.chain([root.join("examples/house-on-walls.slab")]) {
            println!("{}", path.display());
            let bytes = std::fs::read(path).unwrap();
            for target in [super::parser, super::formatter, super::evaluator, super::editor] {
                target(&bytes);
            }
        }
    }
}
