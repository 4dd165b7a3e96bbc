//! The names that a floor defines.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::function::takes_a_point;
use crate::diagnostic::Span;
use crate::eval::Value;
use crate::syntax::{Expr, ExprKind, Operator, Root, Statement, Word};

#[derive(Clone, Debug, Default)]
pub struct Names {
    /// In the order of their statements.
    pub lets: Vec<Binding>,
    places: HashMap<String, usize>,
    /// Where each merged panel, cantilever, placed column and placed opening is named.
    pub elements: HashMap<String, Span>,
    /// The words of statements that could not be read or carried out, which may have defined them.
    pub doubtful: HashSet<String>,
    /// Whether statements are missing unseen, which may have defined anything.
    pub has_gap: bool,
}

/// One `let`.
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Word,
    /// The place of its statement among the floor's.
    pub order: usize,
    pub meaning: Meaning,
    /// The `B3` of `let p = B3`, which is an intersection where a point is due, and a panel elsewhere.
    pub label: Option<Word>,
    /// Its value, if that is written out, so that a fix can change it.
    pub literal: Option<Expr>,
}

#[derive(Clone, Debug)]
pub enum Meaning {
    Known(Value),
    /// It reads results, and so waits for the design.
    Deferred(Arc<Statement>),
    /// Its mistake has been reported.
    Failed,
}

impl Names {
    /// Adds a `let` and returns its place in `lets`, or else returns the span of the one that has its name.
    pub fn declare(&mut self, name: &Word, order: usize) -> Result<usize, Span> {
        if let Some((_, first)) = self.find(&name.text) {
            return Err(first.name.span);
        }
        self.places.insert(name.text.clone(), self.lets.len());
        self.lets.push(Binding { name: name.clone(), order, meaning: Meaning::Failed, label: None, literal: None });
        Ok(self.lets.len() - 1)
    }

    pub fn find(&self, name: &str) -> Option<(usize, &Binding)> {
        self.places.get(name).map(|place| (*place, &self.lets[*place]))
    }

    /// Whether an unknown name may be the result of a mistake that has been reported.
    pub fn is_doubtful(&self, name: &str) -> bool {
        self.has_gap || self.doubtful.contains(name)
    }

    /// The label that an expression could be, itself or through a `let` that stands before the statement at `order`.
    pub fn label<'a>(&'a self, expression: &'a Expr, order: usize) -> Option<&'a Word> {
        let ExprKind::Reference { root: Root::Name(name), fields } = &expression.kind else { return None };
        match self.find(&name.text) {
            _ if !fields.is_empty() => None,
            Some((_, binding)) => binding.label.as_ref().filter(|_| binding.order < order),
            None if self.elements.contains_key(&name.text)
                || self.doubtful.contains(&name.text) && !looks_like_a_label(&name.text) =>
            {
                None
            }
            None => Some(name)
                .filter(|_| name.text.starts_with(char::is_uppercase) && !name.text.contains(char::is_lowercase)),
        }
    }

    /// Whether an expression needs the design. A bare word that looks like a label is taken for a panel.
    pub fn reads_results(&self, expression: &Expr) -> bool {
        match &expression.kind {
            ExprKind::Reference { fields, .. } if !fields.is_empty() => true,
            ExprKind::Reference { root: Root::Name(name), .. } => match self.find(&name.text) {
                Some((_, binding)) => matches!(binding.meaning, Meaning::Deferred(_)),
                None => self.elements.contains_key(&name.text) || name.is("floor") || looks_like_a_label(&name.text),
            },
            ExprKind::Reference { root: Root::Call(name, arguments), .. } => {
                takes_a_point(name) || arguments.iter().any(|argument| self.reads_results(argument))
            }
            ExprKind::Reference { root: Root::Element(..), .. } => true,
            ExprKind::Negate(operand) | ExprKind::Not(operand) | ExprKind::Convert(operand, _) => {
                self.reads_results(operand)
            }
            ExprKind::Point(coordinates) => coordinates.iter().any(|coordinate| self.reads_results(coordinate)),
            // Nothing can be added to a panel, so a label in a sum is an intersection.
            ExprKind::Binary(Operator::Add | Operator::Subtract, left, right) => {
                [left, right].into_iter().any(|side| self.label(side, usize::MAX).is_none() && self.reads_results(side))
            }
            ExprKind::Binary(_, left, right) => self.reads_results(left) || self.reads_results(right),
            _ => false,
        }
    }
}

pub(super) fn looks_like_a_label(name: &str) -> bool {
    name.contains(|c: char| c.is_ascii_digit()) && !name.contains(char::is_lowercase)
}
