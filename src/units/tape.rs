//! The record of a calculation, kept by the thread that runs it.
//!
//! Quantities write on the tape, and `working` reads it. Other layers use it through `working`.

use std::cell::{Cell, RefCell};

use super::{Dimension, Measure, System};

/// A place on the tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Mark(u32);

impl Mark {
    /// The mark of a value whose working was not recorded.
    pub const NONE: Self = Self(0);

    pub const fn is_none(self) -> bool {
        self.0 == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Abs,
    Square,
    Cube,
    Root,
    CubeRoot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    RoundDown,
    RoundUp,
}

/// One side of an operation.
#[derive(Clone, Copy)]
pub struct Operand {
    pub value: f64,
    pub mark: Mark,
    pub dimension: Dimension,
}

/// A named value.
#[derive(Debug)]
pub struct Step {
    pub symbol: &'static str,
    pub title: &'static str,
    pub measure: Measure,
    pub value: f64,
    pub formula: Mark,
    pub subject: usize,
    pub clause: Option<String>,
    pub notes: Vec<String>,
    pub uses: Vec<Mark>,
}

#[derive(Debug)]
pub enum Entry {
    Constant(f64, Dimension),
    Unary(Unary, Mark),
    Binary(Binary, Mark, Mark),
    Step(Box<Step>),
}

/// Everything that one run of [`record`] computed.
#[derive(Debug)]
pub struct Tape {
    pub system: System,
    pub subjects: Vec<String>,
    entries: Vec<Entry>,
}

impl Tape {
    pub fn entry(&self, mark: Mark) -> Option<&Entry> {
        self.entries.get((mark.0 as usize).checked_sub(1)?)
    }

    fn push(&mut self, entry: Entry) -> Mark {
        self.entries.push(entry);
        Mark(self.entries.len() as u32)
    }

    fn place(&mut self, operand: Operand) -> Mark {
        if operand.mark.is_none() { self.push(Entry::Constant(operand.value, operand.dimension)) } else { operand.mark }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Recorder {
    Off,
    On,
    /// Until the next subject is named.
    Paused,
}

thread_local! {
    static RECORDER: Cell<Recorder> = const { Cell::new(Recorder::Off) };
    static TAPE: RefCell<Option<Tape>> = const { RefCell::new(None) };
}

/// Puts the flag back when a calculation ends, by a panic too.
struct Switch(Recorder);

impl Switch {
    fn to(state: Recorder) -> Self {
        Self(RECORDER.replace(state))
    }
}

impl Drop for Switch {
    fn drop(&mut self) {
        RECORDER.set(self.0);
    }
}

/// Runs a calculation on this thread and returns its working too.
pub fn record<T>(system: System, calculation: impl FnOnce() -> T) -> (T, Tape) {
    let blank = || Tape { system, subjects: vec![String::new()], entries: Vec::new() };
    let outer = TAPE.replace(Some(blank()));
    let _switch = Switch::to(Recorder::On);
    let result = calculation();
    (result, TAPE.replace(outer).unwrap_or_else(blank))
}

/// Runs a trial whose working nobody will read.
pub fn unrecorded<T>(trial: impl FnOnce() -> T) -> T {
    let _switch = Switch::to(Recorder::Off);
    trial()
}

#[inline]
pub fn is_recording() -> bool {
    RECORDER.get() == Recorder::On
}

/// Whether this thread is recording, or will go on at the next subject.
#[inline]
pub fn has_tape() -> bool {
    RECORDER.get() != Recorder::Off
}

/// Leaves out the steps that follow, until [`about`] names the next subject.
pub fn pass_over() {
    if has_tape() {
        RECORDER.set(Recorder::Paused);
    }
}

#[cold]
#[inline(never)]
fn write(action: &mut dyn FnMut(&mut Tape) -> Mark) -> Mark {
    if !is_recording() {
        return Mark::NONE;
    }
    TAPE.with_borrow_mut(|tape| tape.as_mut().map_or(Mark::NONE, action))
}

/// Names the element that the following steps belong to.
#[inline]
pub fn about(subject: impl FnOnce() -> String) {
    if has_tape() {
        RECORDER.set(Recorder::On);
        let mut subject = subject();
        write(&mut |tape| {
            tape.subjects.push(std::mem::take(&mut subject));
            Mark::NONE
        });
    }
}

#[inline]
pub fn step(formula: Mark, value: f64, symbol: &'static str, measure: Measure, title: &'static str) -> Mark {
    if is_recording() { write_step(formula, value, symbol, measure, title) } else { Mark::NONE }
}

#[cold]
fn write_step(formula: Mark, value: f64, symbol: &'static str, measure: Measure, title: &'static str) -> Mark {
    write(&mut |tape| {
        let subject = tape.subjects.len() - 1;
        let step =
            Step { symbol, title, measure, value, formula, subject, clause: None, notes: Vec::new(), uses: Vec::new() };
        tape.push(Entry::Step(Box::new(step)))
    })
}

/// Changes the step at `mark`, if there is one.
#[inline]
pub fn amend(mark: Mark, change: impl FnOnce(&mut Step, System)) {
    if is_recording() && !mark.is_none() {
        let mut change = Some(change);
        amend_step(mark, &mut |step, system| {
            if let Some(change) = change.take() {
                change(step, system);
            }
        });
    }
}

#[cold]
fn amend_step(mark: Mark, change: &mut dyn FnMut(&mut Step, System)) {
    // A note may do arithmetic of its own, which must not write on the tape while it is held.
    let _switch = Switch::to(Recorder::Off);
    TAPE.with_borrow_mut(|tape| {
        if let Some(tape) = tape
            && let Some(Entry::Step(step)) = tape.entries.get_mut(mark.0 as usize - 1)
        {
            change(step, tape.system);
        }
    });
}

#[cold]
pub fn unary(operator: Unary, operand: Mark) -> Mark {
    write(&mut |tape| tape.push(Entry::Unary(operator, operand)))
}

#[cold]
pub fn binary(operator: Binary, left: Operand, right: Operand) -> Mark {
    // Nobody writes "+ 0" or "× 1" on a calculation sheet.
    let is = |operand: Operand, value: f64| operand.mark.is_none() && operand.value == value;
    let is_one = |operand: Operand| is(operand, 1.0) && operand.dimension == Dimension::NONE;
    match operator {
        Binary::Add | Binary::Subtract if is(right, 0.0) => return left.mark,
        Binary::Add if is(left, 0.0) => return right.mark,
        Binary::Multiply | Binary::Divide if is_one(right) => return left.mark,
        Binary::Multiply if is_one(left) => return right.mark,
        Binary::Multiply if is(left, 0.0) || is(right, 0.0) => return Mark::NONE,
        _ => {}
    }
    write(&mut |tape| {
        let (left, right) = (tape.place(left), tape.place(right));
        tape.push(Entry::Binary(operator, left, right))
    })
}
