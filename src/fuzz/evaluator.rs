//! The target that designs whatever it is given, and writes every output of the design.

use std::path::Path;

use super::{check_diagnostic, check_words};
use crate::eval::{Files, Options, Outcome, Program, Status, Unreadable};
use crate::output::drawing::{self, Drawing};
use crate::output::schedule::{self, Scheduled};
use crate::output::{report, sheet};
use crate::results::Value;

/// Parts an input into the file, and the text that every import reads.
const NEXT_FILE: char = '\u{c}';

struct Imported<'a>(&'a str);

impl Files for Imported<'_> {
    fn read(&self, _: &Path) -> Result<String, Unreadable> {
        Ok(self.0.to_owned())
    }
}

/// Every result is finite, a floor that passes has a design, and the working is that of the design.
pub fn evaluator(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    let (text, imported) = text.split_once(NEXT_FILE).unwrap_or((text, ""));
    // Advice and each output cost more than the design, so an input's length picks one. The test of the finds makes all.
    let is_picked = |turn: usize| cfg!(test) || bytes.len() % 8 == turn;
    let program = Program::load(Path::new("fuzz.slab"), text.to_owned(), &Imported(imported));
    let evaluation = program.evaluate(&Options { advice: is_picked(5), ..Options::default() });
    evaluation.diagnostics.iter().take(3).for_each(|diagnostic| check_diagnostic(&program.sources, diagnostic));
    if evaluation.status() == Status::Invalid {
        return;
    }
    for floor in &evaluation.floors {
        let is_described = floor.model.is_some();
        assert!(
            !is_described || floor.designed().is_some() || evaluation.status() == Status::Fails,
            "it passes undesigned"
        );
        numbers(floor, false);
        check_words(&program.sources, &sheet::render(floor));
    }
    if evaluation.floors.iter().all(|floor| floor.designed().is_some()) {
        deliver(&program, &evaluation.floors, is_picked);
    }
}

fn deliver(program: &Program, floors: &[Outcome], is_picked: impl Fn(usize) -> bool) {
    if is_picked(0) {
        check_words(&program.sources, &report::report(&program.sources, floors, false));
    }
    if is_picked(1)
        && let Ok(drawing) = Drawing::new(floors, "fuzz.slab")
    {
        check_words(&program.sources, &drawing::svg(&drawing));
    }
    if is_picked(2) || is_picked(3) {
        let scheduled: Vec<Scheduled> = floors.iter().filter_map(Scheduled::of).collect();
        check_words(&program.sources, &String::from_utf8_lossy(&schedule::csv(&scheduled).expect("a schedule")));
    }
    if is_picked(4) {
        floors.iter().for_each(|floor| assert_eq!(numbers(floor, true), numbers(floor, false)));
    }
}

/// Every number of a floor's design, or of the one that records its working. None may have been withheld as not finite.
fn numbers(outcome: &Outcome, is_worked: bool) -> Vec<f64> {
    fn gather(name: &str, value: &Value, numbers: &mut Vec<f64>) {
        match value {
            Value::Quantity { value, .. } => numbers.push(*value),
            Value::Absent(why) => assert_ne!(*why, Value::NOT_FINITE, "{name}"),
            _ => value.entries().iter().for_each(|entry| gather(entry.name, &entry.value, numbers)),
        }
    }
    let designed = if is_worked {
        outcome.model.as_ref().zip(outcome.worked().map(|worked| &worked.design))
    } else {
        outcome.designed()
    };
    let mut numbers = Vec::new();
    if let Some((floor, design)) = designed {
        for element in design.elements(floor) {
            gather("", &design.results(floor, element).expect("an element of the design has results"), &mut numbers);
        }
    }
    numbers
}
