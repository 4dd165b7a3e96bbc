//! What kind of thing has been typed, and the pieces that it is made of.

use std::ops::Range;

use crate::diagnostic::{FileId, nearest};
use crate::syntax::{self, Keyword};

#[derive(Debug, PartialEq)]
pub enum Entry<'a> {
    Nothing,
    /// The word after the colon, and the rest.
    Command(&'a str, &'a str),
    Why(&'a str),
    Expression(&'a str),
    Statements(&'a str),
}

pub fn classify(text: &str) -> Entry<'_> {
    let text = text.trim();
    let (first, rest) = text.split_once(char::is_whitespace).map_or((text, ""), |(first, rest)| (first, rest.trim()));
    if let Some(command) = first.strip_prefix(':') {
        return Entry::Command(command, rest);
    }
    let word = first.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
    let is_like_keyword =
        !rest.is_empty() && word == first && nearest(word, Keyword::ALL.iter().map(|keyword| keyword.word())).is_some();
    match () {
        _ if pieces(text).all(|(piece, _)| piece == Piece::Comment) => Entry::Nothing,
        _ if syntax::parse_expression(FileId(0), text).is_ok()
            && !(word.eq_ignore_ascii_case("why") && first.len() == 3) =>
        {
            Entry::Expression(text)
        }
        _ if first.eq_ignore_ascii_case("why") => Entry::Why(rest),
        _ if Keyword::read(word).is_some() && !first[word.len()..].starts_with(['.', '(']) => Entry::Statements(text),
        _ if is_like_keyword || text.contains(['{', '\n']) => Entry::Statements(text),
        _ => Entry::Expression(text),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Word,
    Number,
    Text,
    Comment,
    Sign(char),
}

/// Splits text that may be half typed, and so is beyond the parser. Blanks are left out.
pub fn pieces(text: &str) -> impl Iterator<Item = (Piece, Range<usize>)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        at = text.len() - text[at..].trim_start().len();
        let (rest, is_after_digit) = (&text[at..], text[..at].ends_with(char::is_numeric));
        let first = rest.chars().next()?;
        let until = |is_end: &dyn Fn(char) -> bool| {
            rest[first.len_utf8()..].find(is_end).map_or(rest.len(), |end| end + first.len_utf8())
        };
        let (piece, length) = match first {
            '/' if rest.starts_with("//") => (Piece::Comment, until(&|c| c == '\n')),
            '"' | '“' if !is_after_digit => {
                let end = until(&|c| matches!(c, '"' | '”' | '\n'));
                (Piece::Text, end + rest[end..].chars().next().map_or(0, char::len_utf8))
            }
            '0'..='9' => (Piece::Number, until(&|c| !c.is_ascii_digit() && c != '.')),
            _ if first.is_alphabetic() || first == '_' => (Piece::Word, until(&|c| !c.is_alphanumeric() && c != '_')),
            _ => (Piece::Sign(first), first.len_utf8()),
        };
        at += length;
        Some((piece, at - length..at))
    })
}

/// Whether a block has been opened and not closed, so that the entry goes on in the next line.
pub fn is_open(text: &str) -> bool {
    let count = |sign| pieces(text).filter(|(piece, _)| *piece == Piece::Sign(sign)).count();
    !text.trim_start().starts_with(':') && count('{') > count('}')
}
