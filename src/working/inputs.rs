//! Walks the working one step at a time, for a reader that decides how deep to go.

use crate::units::tape::{Entry, Mark, Tape};

impl Tape {
    /// The steps that the value at `mark` uses directly, in the order of its formula.
    pub fn inputs(&self, mark: Mark) -> Vec<Mark> {
        let mut pending: Vec<Mark> = match self.entry(mark) {
            Some(Entry::Step(step)) => step.uses.iter().copied().chain([step.formula]).collect(),
            _ => vec![mark],
        };
        let (mut inputs, mut met) = (Vec::new(), std::collections::HashSet::new());
        while let Some(mark) = pending.pop() {
            match self.entry(mark).filter(|_| met.insert(mark)) {
                Some(Entry::Step(_)) => inputs.push(mark),
                Some(Entry::Unary(_, operand)) => pending.push(*operand),
                Some(Entry::Binary(_, left, right)) => pending.extend([*right, *left]),
                _ => {}
            }
        }
        inputs
    }
}
