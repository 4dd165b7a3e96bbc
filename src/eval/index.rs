//! What the text of a floor refers to, gathered for an editor.

use super::{Reading, Value};
use crate::codes::LoadKind;
use crate::diagnostic::Span;
use crate::model::{Element, Side};
use crate::syntax::Word;

/// Empty unless [`super::Options::index`] asks for it.
#[derive(Clone, Debug, Default)]
pub struct Index {
    /// Each `let`, with its value if it has one.
    pub lets: Vec<(Word, Option<Value>)>,
    /// Where each panel, member, column and opening is named, and the element that it is.
    pub names: Vec<(Word, Option<Element>)>,
    /// Each use of one of those names or of a `let`, and the span of its definition.
    pub uses: Vec<(Span, Span)>,
    pub selections: Vec<Selection>,
    /// Each `auto`, and the property that it stands for: `thickness` or `method`, with the panels that it governs.
    pub autos: Vec<(Span, &'static str, Vec<Element>)>,
    /// Each load that is spread over elements.
    pub loads: Vec<SpreadLoad>,
    /// Each result that an assert or a `let` reads.
    pub readings: Vec<Reading>,
}

/// A selector and what it selects. A beam is given one edge at a time unless the selector names a result.
#[derive(Clone, Debug)]
pub struct Selection {
    pub span: Span,
    pub elements: Vec<Element>,
    /// The edge that it names, if it does.
    pub side: Option<Side>,
}

#[derive(Clone, Debug)]
pub struct SpreadLoad {
    pub statement: Span,
    pub kind: LoadKind,
    pub value: super::Number,
    /// Where it acts, after later loads have replaced it.
    pub elements: Vec<Element>,
}
