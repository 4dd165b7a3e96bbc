//! The parts of statements that a cursor can rest on.

use crate::diagnostic::Span;
use crate::syntax::{Bars, Expr, ExprKind, Form, Root, Selector, Statement, Tree, Word};

#[derive(Clone, Copy)]
pub enum Part<'a> {
    /// A name, where it is defined.
    Definition(&'a Word),
    /// The name of a property.
    Property(&'a Word),
    Selector(&'a Selector),
    /// A name, a call or an element in an expression, with its fields and the whole's span.
    Reference(&'a Root, &'a [Word], Span),
}

impl Part<'_> {
    pub fn span(self) -> Span {
        match self {
            Self::Definition(word) | Self::Property(word) => word.span,
            Self::Selector(selector) => selector.span,
            Self::Reference(.., span) => span,
        }
    }
}

/// Whether a cursor is in a span or at either end.
pub fn touches(span: Span, offset: usize) -> bool {
    (span.start as usize..=span.end as usize).contains(&offset)
}

pub fn statement_at(tree: &Tree, offset: usize) -> Option<&Statement> {
    tree.all().filter(|statement| touches(statement.span, offset)).last()
}

/// The quoted paths of a file's imports.
pub fn imports(tree: &Tree) -> impl Iterator<Item = &Word> {
    tree.all().filter_map(|statement| if let Form::Import(path) = &statement.form { Some(path) } else { None })
}

/// The name of a `let` or an element, where it is defined.
pub fn defined_name(statement: &Statement) -> Option<&Word> {
    match &statement.form {
        Form::Let { name, .. } => Some(name),
        form => form.element_name(),
    }
}

/// A statement's parts, each call before its arguments. A floor's statements are not among them.
pub fn parts(statement: &Statement) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    parts.extend(defined_name(statement).map(Part::Definition));
    for selector in statement.form.selectors() {
        parts.push(Part::Selector(selector));
        selector.at.iter().for_each(|point| references(point, &mut parts));
    }
    values(&statement.form).into_iter().for_each(|value| references(value, &mut parts));
    for property in statement.form.block().iter().flat_map(|block| &block.properties) {
        parts.push(Part::Property(&property.name));
        references(&property.value, &mut parts);
    }
    parts
}

/// The expressions outside a statement's block.
fn values(form: &Form) -> Vec<&Expr> {
    match form {
        Form::Grid { bays, .. } => bays.iter().flat_map(|bays| bays.count.iter().chain([&bays.width])).collect(),
        Form::Bars { bars: Bars::Spaced { bar, spacing, .. }, .. } => vec![bar, spacing],
        Form::Let { value, .. } => vec![value],
        Form::Assert { condition, tolerance } => [condition].into_iter().chain(tolerance).collect(),
        Form::Load(load) => [&load.value].into_iter().chain(form.points()).collect(),
        _ => form.points().iter().collect(),
    }
}

fn references<'a>(expression: &'a Expr, parts: &mut Vec<Part<'a>>) {
    match &expression.kind {
        ExprKind::Reference { root, fields } => {
            parts.push(Part::Reference(root, fields, expression.span));
            if let Root::Call(_, arguments) = root {
                arguments.iter().for_each(|argument| references(argument, parts));
            }
        }
        ExprKind::Negate(operand) | ExprKind::Not(operand) | ExprKind::Convert(operand, _) => {
            references(operand, parts)
        }
        ExprKind::Point(coordinates) => coordinates.iter().for_each(|coordinate| references(coordinate, parts)),
        ExprKind::Binary(_, left, right) => {
            references(left, parts);
            references(right, parts);
        }
        _ => {}
    }
}
