//! Runs the grammar, and holds what the builders of the tree share.

use pest::Parser as _;
use pest::iterators::Pair;

use super::{Expr, Tree, Word};
use crate::diagnostic::{Diagnostic, FileId, Kind, Span};
use crate::limits;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/slab.pest"]
pub(super) struct Grammar;

pub(super) type Node<'a> = Pair<'a, Rule>;

/// Parses a file. Whatever the text, the result is a tree.
pub fn parse(file: FileId, text: &str) -> Tree {
    let mut builder = Builder { file, errors: Vec::new() };
    if let Some(error) = too_deep(file, text).or_else(|| odd_break(file, text)) {
        return Tree { statements: vec![builder.broken_file(text)], errors: vec![error] };
    }
    match Grammar::parse(Rule::file, text).map(|mut nodes| nodes.next()) {
        Ok(Some(root)) => Tree { statements: builder.statements(root.into_inner()), errors: builder.errors },
        _ => {
            let error = Diagnostic::error(Kind::Limit, Span::new(file, 0..0), "the file is too intricate to read");
            Tree { statements: vec![builder.broken_file(text)], errors: vec![error] }
        }
    }
}

/// Parses a text that should be one expression.
pub fn parse_expression(file: FileId, text: &str) -> Result<Expr, Vec<Diagnostic>> {
    if let Some(error) = too_deep(file, text) {
        return Err(vec![error]);
    }
    let mut builder = Builder { file, errors: Vec::new() };
    let Some(node) = Grammar::parse(Rule::lone_expression, text).ok().and_then(|mut nodes| nodes.next()) else {
        return Err(vec![super::mistake::in_expression(Span::new(file, 0..text.len()), text)]);
    };
    let expression = builder.expression(node);
    if builder.errors.is_empty() { Ok(expression) } else { Err(builder.errors) }
}

/// The grammar recurses at each bracket, so depth is counted before it runs. Those in texts and comments are prose.
fn too_deep(file: FileId, text: &str) -> Option<Diagnostic> {
    let lines = text.split(['\n', '\r']);
    if lines.map(|line| line.matches('(').count()).all(|count| count <= limits::BRACKETS) {
        return None;
    }
    let mut depth: usize = 0;
    for token in Grammar::parse(Rule::brackets, text).ok()? {
        let at = token.as_span().start();
        match token.as_rule() {
            Rule::open_round => depth += 1,
            Rule::close_round => depth = depth.saturating_sub(1),
            Rule::line_end => depth = 0,
            _ => {}
        }
        if depth > limits::BRACKETS {
            let message = format!("brackets are nested more than {} deep", limits::BRACKETS);
            return Some(
                Diagnostic::error(Kind::Limit, Span::new(file, at..at + 1), message)
                    .help("name the inner parts with `let`"),
            );
        }
    }
    None
}

/// A line break of Word or a PDF within a line. Editors start no line there, and a comment before it would swallow what follows.
fn odd_break(file: FileId, text: &str) -> Option<Diagnostic> {
    let mut start = 0;
    text.split(['\n', '\r']).find_map(|line| {
        let (inside, offset) =
            (line.trim_matches(is_blank), start + line.len() - line.trim_start_matches(is_blank).len());
        start += line.len() + 1;
        let (at, mark) = inside.match_indices(['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}']).next()?;
        let span = Span::new(file, offset + at..offset + at + mark.len());
        let error = Diagnostic::error(Kind::Syntax, span, "a word processor's line break is hidden in this line");
        Some(error.help("delete it, and press Enter in its place").fix(span, "\n"))
    })
}

/// Whether the grammar passes over this character between words.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || is_invisible(character)
}

/// Marks that word processors leave in a text, for breaking lines or for its direction.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// A word as a keyboard would give it, with the digits 0 to 9, and without the typography of a word processor.
pub fn as_typed(word: &str) -> String {
    let plain = |character: char| match character {
        '’' | '′' => '\'',
        '−' | '–' | '\u{2010}' | '\u{2011}' => '-',
        '٫' => '.',
        '\u{660}'..='\u{669}' | '\u{6f0}'..='\u{6f9}' => char::from(b'0' + character as u8 % 16),
        '\u{9e6}'..='\u{9ef}' => char::from(b'0' + character as u8 % 16 - 6),
        _ => character,
    };
    word.chars().filter(|character| !is_invisible(*character)).map(plain).collect()
}

pub(super) fn trimmed(text: &str) -> &str {
    text.trim_end_matches(is_blank)
}

/// Builds the tree from pest's nodes, and gathers the mistakes met on the way.
pub(super) struct Builder {
    pub file: FileId,
    pub errors: Vec<Diagnostic>,
}

impl Builder {
    /// A node's span without the blanks that pest leaves at its end.
    pub fn span(&self, node: &Node) -> Span {
        let start = node.as_span().start();
        Span::new(self.file, start..start + trimmed(node.as_str()).len())
    }

    pub fn word(&self, node: &Node) -> Word {
        Word { text: as_typed(trimmed(node.as_str())), span: self.span(node) }
    }

    /// A quoted text without its quotes.
    pub fn text(&self, node: &Node) -> Word {
        let mut characters = node.as_str().chars();
        characters.next();
        characters.next_back();
        Word { text: characters.as_str().replace("\\\"", "\""), span: self.span(node) }
    }
}

/// A node's children, taken out by rule.
pub(super) struct Parts<'a>(std::vec::IntoIter<Node<'a>>);

impl<'a> Parts<'a> {
    pub fn of(node: Node<'a>) -> Self {
        Self(node.into_inner().collect::<Vec<_>>().into_iter())
    }

    /// The next child of this rule, passing over those before it. If there is none, nothing is passed over.
    pub fn take(&mut self, rule: Rule) -> Option<Node<'a>> {
        let place = self.0.as_slice().iter().position(|node| node.as_rule() == rule)?;
        self.0.nth(place)
    }

    pub fn all(&mut self, rule: Rule) -> Vec<Node<'a>> {
        std::iter::from_fn(|| self.take(rule)).collect()
    }

    pub fn first(&mut self) -> Option<Node<'a>> {
        self.0.next()
    }
}
