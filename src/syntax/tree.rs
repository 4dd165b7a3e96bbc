//! The tree of a file.

use std::sync::Arc;

use super::Keyword;
use crate::diagnostic::{Diagnostic, Span};

/// A parsed file. Text that is no statement stands in it as [`Form::Broken`].
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub statements: Vec<Arc<Statement>>,
    pub errors: Vec<Diagnostic>,
}

impl Tree {
    /// Every statement, with each floor's own after it.
    pub fn all(&self) -> impl Iterator<Item = &Statement> {
        self.statements.iter().flat_map(|statement| {
            let body = if let Form::Floor { body, .. } = &statement.form { body.as_slice() } else { &[] };
            std::iter::once(statement).chain(body).map(AsRef::as_ref)
        })
    }
}

/// A word or a quoted text, without its quotes.
#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

impl Word {
    /// Compares in any letter case.
    pub fn is(&self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word)
    }
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub span: Span,
    /// None only for broken text whose first word is like no keyword.
    pub keyword: Option<Keyword>,
    pub keyword_span: Span,
    pub form: Form,
}

/// What follows a statement's keyword.
#[derive(Clone, Debug)]
pub enum Form {
    Project {
        name: Word,
        block: Block,
    },
    /// `code`, `units` and `design`.
    Choice(Word),
    /// `concrete`, `steel`, `slab`, `prices` and `detailing`.
    Settings(Block),
    Grid {
        axis: Word,
        bays: Vec<Bays>,
        labels: Vec<Word>,
    },
    /// `panel hall = A1:B1` and `cantilever balcony = B1.south`.
    Named {
        name: Word,
        selector: Selector,
        block: Block,
    },
    /// `column post at (3 m, 4 m)` and `opening duct at (3 m, 4 m)`.
    Placed {
        name: Word,
        at: Point,
        block: Block,
    },
    /// `column`, `beam`, `wall`, `support`, `panel`, `opening`, `waffle` and `joists` with selectors.
    Elements {
        selectors: Vec<Selector>,
        removes: bool,
        block: Block,
    },
    Edge {
        selectors: Vec<Selector>,
        state: Word,
    },
    Bars {
        selectors: Vec<Selector>,
        bars: Bars,
    },
    Load(Load),
    Let {
        name: Word,
        value: Expr,
    },
    Floor {
        name: Word,
        body: Vec<Arc<Statement>>,
    },
    Import(Word),
    Assert {
        condition: Expr,
        tolerance: Option<Expr>,
    },
    Allow {
        finding: Word,
        selectors: Vec<Selector>,
        reason: Word,
    },
    /// Text that could not be read, with the words in it.
    Broken(Vec<String>),
}

/// `{ name: value, … }`; empty where a statement has none.
#[derive(Clone, Debug, Default)]
pub struct Block {
    pub span: Option<Span>,
    pub properties: Vec<Property>,
}

#[derive(Clone, Debug)]
pub struct Property {
    pub name: Word,
    pub value: Expr,
}

/// `6 m` or `3 @ 6 m`.
#[derive(Clone, Debug)]
pub struct Bays {
    pub count: Option<Expr>,
    pub width: Expr,
}

/// `(3 m, 4.5 m)`, measured from the first grid lines.
#[derive(Clone, Debug)]
pub struct Point {
    pub span: Span,
    pub x: Expr,
    pub y: Expr,
}

#[derive(Clone, Debug)]
pub enum Bars {
    /// `12 mm @ 200 mm`.
    Spaced { bar: Expr, spacing: Expr },
    /// `4 Ø20`.
    Counted { count: Expr, bar: Expr },
}

impl Bars {
    pub fn span(&self) -> Span {
        match self {
            Self::Spaced { bar: first, spacing: last } | Self::Counted { count: first, bar: last } => {
                first.span.to(last.span)
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct Load {
    pub kind: Word,
    pub name: Option<Word>,
    pub value: Expr,
    pub place: LoadPlace,
}

#[derive(Clone, Debug)]
pub enum LoadPlace {
    /// After `on`; empty when there is no `on`.
    On(Vec<Selector>),
    At(Box<Point>),
    Between(Box<[Point; 2]>),
}

/// `B2`, `A1:B2`, `all`, `balcony.south`, `beam perimeter`, `beam(B2:C2).mid`.
#[derive(Clone, Debug)]
pub struct Selector {
    pub span: Span,
    /// `beam`, `column`, `span` or `wall`.
    pub owner: Option<Word>,
    pub range: Range,
    pub fields: Vec<Word>,
}

/// One place, or two with a colon between them.
#[derive(Clone, Debug)]
pub struct Range {
    pub from: Word,
    pub to: Option<Word>,
}

impl Range {
    pub fn span(&self) -> Span {
        self.from.span.to(self.to.as_ref().unwrap_or(&self.from).span)
    }
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// `2`, `6 m`, or with `per`, `140 per m3`.
    Number {
        value: f64,
        unit: Option<Word>,
        per: bool,
    },
    /// A length in inches, written in inches alone or with feet.
    Inches {
        value: f64,
        with_feet: bool,
    },
    /// `#4`.
    BarNumber(f64),
    /// `Ø10`, in millimetres.
    BarDiameter(f64),
    Text(String),
    /// A name, a call or an element, and the result fields after it.
    Reference {
        root: Root,
        fields: Vec<Word>,
    },
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Convert(Box<Expr>, Word),
    /// A mistake that has been reported.
    Error,
}

#[derive(Clone, Debug)]
pub enum Root {
    Name(Word),
    /// `min(a, b)`, `plate(3 m, 4 m)`.
    Call(Word, Vec<Expr>),
    /// `beam(B2:C2)`, `column(B2)`.
    Element(Word, Range),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    /// The `x` of a size.
    By,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    And,
    Or,
}

impl Operator {
    pub fn compares(self) -> bool {
        matches!(self, Self::Equal | Self::Unequal | Self::Less | Self::AtMost | Self::Greater | Self::AtLeast)
    }
}
