//! The targets that only read and write text.

use super::check_diagnostic;
use crate::diagnostic::{FileId, Source, Sources};
use crate::disk::Encoding;
use crate::ide;
use crate::syntax::{self, digest};

/// Any bytes are refused or read without loss, and any text gives a tree whose spans lie in it, in order.
pub fn parser(bytes: &[u8]) {
    let Ok((text, encoding)) = Encoding::decode(bytes.to_vec()) else { return };
    assert_eq!(encoding.encode(&text), bytes, "saving would change the file");
    let mut sources = Sources::default();
    let file = sources.add(Source::new("fuzz.slab".into(), text.clone()));
    let tree = syntax::parse(file, &text);
    assert!(tree.statements.iter().all(|statement| text.get(statement.span.range()).is_some()));
    assert!(tree.statements.is_sorted_by(|one, next| one.span.end <= next.span.start));
    let in_expression = syntax::parse_expression(file, &text).err().unwrap_or_default();
    for error in tree.errors.iter().take(2).chain(&in_expression) {
        check_diagnostic(&sources, error);
    }
}

/// Formatting keeps the meaning, every comment and every quoted text, and a second pass changes nothing.
pub fn formatter(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    let Ok(tidy) = ide::format(text) else {
        return assert!(!syntax::parse(FileId(0), text).errors.is_empty(), "a sound file was refused");
    };
    assert_eq!(ide::format(&tidy).as_ref(), Ok(&tidy), "it does not settle");
    assert_eq!(digest::prose(&tidy), digest::prose(text));
    // The blanks within a setting mean nothing, and nor does the punctuation in the name of an edition.
    let plain = |text| {
        let squeezed = |statement: &str| {
            let counts =
                |sign: &char| if statement.contains("code <") { sign.is_alphanumeric() } else { !sign.is_whitespace() };
            statement.chars().filter(counts).collect()
        };
        digest::meaning(text).to_lowercase().split("; ").map(squeezed).collect::<Vec<String>>()
    };
    assert_eq!(plain(&tidy), plain(text));
}
