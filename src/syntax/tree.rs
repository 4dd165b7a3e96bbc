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
    /// `panel hall = A1:B1` and `cantilever veranda = A1.south, A1.west`.
    Named {
        name: Word,
        selectors: Vec<Selector>,
        block: Block,
    },
    /// `column`, `opening`, `sleeve` and `panel` with `at` and a point. A panel always has a name.
    Placed {
        name: Option<Word>,
        at: Expr,
        block: Block,
    },
    /// `beam`, `wall` and `support` with `from P to Q`, through two points or more.
    Line {
        name: Option<Word>,
        points: Vec<Expr>,
        block: Block,
    },
    /// `outline`, `opening` and `panel` with an area. A panel always has a name, and an outline never.
    Area {
        name: Option<Word>,
        area: Area,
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

impl Form {
    /// The name that the statement gives to an element.
    pub fn element_name(&self) -> Option<&Word> {
        match self {
            Self::Named { name, .. } => Some(name),
            Self::Placed { name, .. } | Self::Line { name, .. } | Self::Area { name, .. } => name.as_ref(),
            _ => None,
        }
    }

    pub fn block(&self) -> Option<&Block> {
        match self {
            Self::Project { block, .. }
            | Self::Settings(block)
            | Self::Named { block, .. }
            | Self::Placed { block, .. }
            | Self::Line { block, .. }
            | Self::Area { block, .. }
            | Self::Elements { block, .. } => Some(block),
            _ => None,
        }
    }

    pub fn selectors(&self) -> &[Selector] {
        match self {
            Self::Named { selectors, .. }
            | Self::Elements { selectors, .. }
            | Self::Edge { selectors, .. }
            | Self::Bars { selectors, .. }
            | Self::Allow { selectors, .. }
            | Self::Load(Load { place: LoadPlace::On(selectors), .. }) => selectors,
            _ => &[],
        }
    }

    /// The points that place an element or a load.
    pub fn points(&self) -> &[Expr] {
        match self {
            Self::Placed { at, .. } | Self::Load(Load { place: LoadPlace::At(at), .. }) => std::slice::from_ref(at),
            Self::Line { points, .. } | Self::Load(Load { place: LoadPlace::Corners(points), .. }) => points,
            Self::Load(Load { place: LoadPlace::Between(ends), .. }) => ends.as_slice(),
            Self::Area { area, .. } => area.points(),
            _ => &[],
        }
    }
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

#[derive(Clone, Debug)]
pub enum Area {
    /// `from P to Q`: the rectangle with those corners.
    Between(Box<[Expr; 2]>),
    /// `corners P, Q, R`, of which the grammar asks for one only.
    Corners(Vec<Expr>),
}

impl Area {
    pub fn points(&self) -> &[Expr] {
        match self {
            Self::Between(ends) => ends.as_slice(),
            Self::Corners(corners) => corners,
        }
    }

    /// From the first point to the last.
    pub fn span(&self) -> Span {
        let points = self.points();
        points[0].span.to(points[points.len() - 1].span)
    }
}

#[derive(Clone, Debug)]
pub enum Bars {
    /// `12 mm @ 200 mm`, or `12 mm @ 200 mm, 4 legs`.
    Spaced { bar: Expr, spacing: Expr, legs: Option<Legs> },
    /// `4 Ø20`.
    Counted { count: Expr, bar: Expr },
}

/// The `, 4 legs` of given stirrups.
#[derive(Clone, Debug)]
pub struct Legs {
    pub count: Expr,
    pub span: Span,
}

impl Bars {
    pub fn span(&self) -> Span {
        match self {
            Self::Spaced { bar, legs: Some(legs), .. } => bar.span.to(legs.span),
            Self::Spaced { bar: first, spacing: last, .. } | Self::Counted { count: first, bar: last } => {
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
    At(Expr),
    /// A line or a rectangle, as the load's unit says.
    Between(Box<[Expr; 2]>),
    Corners(Vec<Expr>),
}

/// `B2`, `A1:B2`, `all`, `balcony.south`, `beam perimeter`, `beam(B2:C2).mid`, `panel(3 m, 4 m).x`.
#[derive(Clone, Debug)]
pub struct Selector {
    pub span: Span,
    /// `beam`, `column`, `span` or `wall`; before a point, `panel` too.
    pub owner: Option<Word>,
    /// Where there is a point, this is its text with the brackets, which names no place.
    pub range: Range,
    /// The point at which the element lies.
    pub at: Option<Box<Expr>>,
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
    /// `(3 m, 4.5 m)`: east, then north.
    Point(Box<[Expr; 2]>),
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
    /// `min(a, b)`, `plate(3 m, 4 m)`, `beam(3 m, 4 m)`.
    Call(Word, Vec<Expr>),
    /// `beam(B2:C2)`, `column(B2)`, `beam(rib)`. A lone name may also be that of a `let` that holds a point.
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
