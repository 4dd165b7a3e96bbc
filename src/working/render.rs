//! Turns recorded arithmetic into the lines of a calculation sheet.

use std::collections::HashSet;

use crate::units::tape::{Binary, Entry, Mark, Step, Tape, Unary};
use crate::units::{Dimension, Measure, significant};

/// One step of a calculation, ready to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// The element that the step belongs to; empty for the floor's materials.
    pub subject: String,
    pub title: &'static str,
    pub symbol: &'static str,
    /// The formula in symbols; none for a given or tabulated value.
    pub formula: Option<String>,
    /// The formula with its numbers put in.
    pub numbers: Option<String>,
    pub result: String,
    pub clause: Option<String>,
    pub notes: Vec<String>,
}

impl Line {
    /// `symbol = formula = numbers = result`, without the parts that would repeat their neighbor.
    pub fn equation(&self) -> String {
        let mut parts = vec![self.symbol];
        parts.extend(self.formula.as_deref());
        parts.extend(self.numbers.as_deref());
        parts.push(&self.result);
        parts.dedup();
        parts.join(" = ")
    }
}

/// How tightly a piece of a formula holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Quotient,
    Product,
    /// A number with its unit.
    Measured,
    Atom,
}

struct Piece(String, Binding);

impl Piece {
    fn within(self, needed: Binding) -> String {
        if self.1 < needed { format!("({})", self.0) } else { self.0 }
    }
}

impl Tape {
    /// The steps that `mark` rests on and then its own, each after those it uses. Steps in `seen` are left out, and the rest join it.
    pub fn steps(&self, mark: Mark, seen: &mut HashSet<Mark>) -> Vec<Mark> {
        let mut steps = Vec::new();
        let mut pending = vec![(mark, false)];
        while let Some((mark, expanded)) = pending.pop() {
            if expanded {
                steps.push(mark);
                continue;
            }
            match self.entry(mark) {
                Some(Entry::Step(step)) if seen.insert(mark) => {
                    pending.push((mark, true));
                    pending.push((step.formula, false));
                    pending.extend(step.uses.iter().rev().map(|used| (*used, false)));
                }
                Some(Entry::Unary(_, operand)) => pending.push((*operand, false)),
                Some(Entry::Binary(_, left, right)) => pending.extend([(*right, false), (*left, false)]),
                _ => {}
            }
        }
        steps
    }

    /// The step at `mark`, if it is one.
    pub fn line(&self, mark: Mark) -> Option<Line> {
        let Entry::Step(step) = self.entry(mark)? else { return None };
        let written = |numbers: bool| (!step.formula.is_none()).then(|| self.piece(step.formula, numbers).0);
        Some(Line {
            subject: self.subjects[step.subject].clone(),
            title: step.title,
            symbol: step.symbol,
            formula: written(false),
            numbers: written(true),
            result: step.measure.show(step.value, self.system),
            clause: step.clause.clone(),
            notes: step.notes.clone(),
        })
    }

    fn piece(&self, mark: Mark, numbers: bool) -> Piece {
        match self.entry(mark) {
            None => Piece("0".to_owned(), Binding::Atom),
            Some(Entry::Constant(value, dimension)) => self.constant(*value, *dimension),
            Some(Entry::Step(step)) if numbers => self.number(step.value, step.measure),
            Some(Entry::Step(step)) => symbol(step),
            Some(Entry::Unary(operator, operand)) => unary(*operator, self.piece(*operand, numbers)),
            Some(Entry::Binary(operator, left, right)) => {
                let (left, right) = (self.piece(*left, numbers), self.piece(*right, numbers));
                binary(*operator, left, right, if numbers { " × " } else { "·" })
            }
        }
    }

    fn constant(&self, value: f64, dimension: Dimension) -> Piece {
        match Measure::usual(dimension, value) {
            Some(measure) if value != 0.0 => self.number(value, measure),
            Some(_) => self.number(value, Measure::Number),
            None => Piece(format!("{} {}", significant(value, 4), dimension.spell("N", "m")), Binding::Measured),
        }
    }

    fn number(&self, value: f64, measure: Measure) -> Piece {
        let binding = match measure {
            _ if value < 0.0 => Binding::Sum,
            Measure::Number => Binding::Atom,
            _ => Binding::Measured,
        };
        Piece(measure.show(value, self.system), binding)
    }
}

fn symbol(step: &Step) -> Piece {
    Piece(step.symbol.to_owned(), if step.symbol.contains('/') { Binding::Quotient } else { Binding::Atom })
}

fn unary(operator: Unary, operand: Piece) -> Piece {
    match operator {
        Unary::Negate => Piece(format!("−{}", operand.within(Binding::Quotient)), Binding::Sum),
        Unary::Abs => Piece(format!("|{}|", operand.0), Binding::Atom),
        Unary::Square => Piece(format!("{}²", operand.within(Binding::Atom)), Binding::Measured),
        Unary::Cube => Piece(format!("{}³", operand.within(Binding::Atom)), Binding::Measured),
        Unary::Root => Piece(format!("√{}", operand.within(Binding::Atom)), Binding::Measured),
        Unary::CubeRoot => Piece(format!("∛{}", operand.within(Binding::Atom)), Binding::Measured),
    }
}

fn binary(operator: Binary, left: Piece, right: Piece, times: &str) -> Piece {
    let call = |name: &str, left: Piece, right: Piece| {
        // min(min(a, b), c) reads as min(a, b, c).
        let nested = left.0.strip_prefix(name).and_then(|rest| rest.strip_prefix('(')?.strip_suffix(')'));
        let first = nested.filter(|_| left.1 == Binding::Atom).unwrap_or(&left.0);
        Piece(format!("{name}({first}, {})", right.0), Binding::Atom)
    };
    match operator {
        Binary::Add => Piece(format!("{} + {}", left.0, right.within(Binding::Quotient)), Binding::Sum),
        Binary::Subtract => Piece(format!("{} − {}", left.0, right.within(Binding::Quotient)), Binding::Sum),
        Binary::Multiply => Piece(
            format!("{}{times}{}", left.within(Binding::Product), right.within(Binding::Product)),
            Binding::Product,
        ),
        Binary::Divide => {
            Piece(format!("{} / {}", left.within(Binding::Product), right.within(Binding::Measured)), Binding::Quotient)
        }
        Binary::Power => {
            Piece(format!("{}^{}", left.within(Binding::Atom), right.within(Binding::Atom)), Binding::Measured)
        }
        Binary::Min => call("min", left, right),
        Binary::Max => call("max", left, right),
        Binary::RoundDown => call("round_down", left, right),
        Binary::RoundUp => call("round_up", left, right),
    }
}

#[cfg(test)]
mod tests {
    use crate::units::{AreaLoad, Length, Measure, System};
    use crate::working::record;

    fn simple_span() -> crate::units::MomentPerWidth {
        let load = AreaLoad::new(10e3).named("wu", Measure::AreaLoad, "Load");
        let span = Length::new(4.0).named("ℓ", Measure::Span, "Span");
        (load * span.squared() / 8.0).named("Mu", Measure::MomentPerWidth, "Moment").cite("statics")
    }

    #[test]
    fn arithmetic_writes_its_own_formula() {
        let (moment, tape) = record(System::Si, simple_span);
        let steps = tape.steps(moment.mark(), &mut Default::default());
        let lines: Vec<_> = steps.into_iter().filter_map(|step| tape.line(step)).collect();
        assert_eq!(lines.len(), 3);
        assert_eq!(lines[2].equation(), "Mu = wu·ℓ² / 8 = 10 kPa × (4 m)² / 8 = 20 kN·m/m");
        assert_eq!(lines[2].clause.as_deref(), Some("statics"));
    }

    #[test]
    fn nothing_is_written_unless_asked_for() {
        assert!(simple_span().mark().is_none());
    }
}
