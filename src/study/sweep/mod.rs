//! Designs a file for every combination of some lets' values, and keeps the results that were asked for.

mod plot;
mod table;

use rayon::prelude::*;

use super::{Reason, Refusal, Variable};
use crate::diagnostic::{Diagnostic, FileId, Kind};
use crate::eval::{Evaluation, Options, Outcome, Program, Status, Value};
use crate::syntax::{self, Expr};
use crate::units::System;

/// What is shown when nothing is asked for, as far as the floor has it.
const USUAL: [&str; 5] = ["floor.thickness", "floor.concrete", "floor.steel", "floor.cost", "floor.utilization"];

/// A sweep that is ready to run.
pub struct Sweep<'a> {
    program: &'a Program,
    floor: Option<String>,
    variables: Vec<Variable>,
    shown: Vec<Shown>,
    pub combinations: usize,
}

struct Shown {
    text: String,
    expression: Expr,
    is_asked: bool,
}

/// One floor under one combination.
pub struct Row {
    floor: Option<String>,
    /// The lets' values, then the results.
    cells: Vec<Option<Value>>,
    pub status: Status,
    /// Why it does not pass, or else why it lacks a result.
    reason: Option<Reason>,
    warnings: Vec<Kind>,
}

/// What a sweep found.
pub struct Table {
    title: String,
    /// The lets' names, then the results' expressions.
    names: Vec<String>,
    lets: usize,
    units: System,
    has_floors: bool,
    pub rows: Vec<Row>,
}

impl<'a> Sweep<'a> {
    pub fn new(
        program: &'a Program,
        floor: Option<String>,
        variables: Vec<Variable>,
        shown: &[String],
    ) -> Result<Self, Refusal> {
        let combinations = super::within_limit(variables.iter().map(|variable| variable.values.len()))?;
        super::within_limit([combinations, if floor.is_some() { 1 } else { program.floor_names().count() }])?;
        let mut sweep = Self { program, floor, variables, shown: Vec::new(), combinations };
        for text in shown {
            sweep.column(text)?;
        }
        if shown.is_empty() {
            USUAL.iter().try_for_each(|text| sweep.column(text).map(drop))?;
            sweep.shown.iter_mut().for_each(|shown| shown.is_asked = false);
        }
        Ok(sweep)
    }

    fn names(&self) -> impl Iterator<Item = &String> {
        self.variables.iter().map(|variable| &variable.name).chain(self.shown.iter().map(|shown| &shown.text))
    }

    /// The place of an expression's column, which is added if it is not there.
    fn column(&mut self, text: &str) -> Result<usize, Refusal> {
        let text = text.trim();
        if let Some(place) = self.names().position(|name| name == text) {
            return Ok(place);
        }
        let expression = syntax::parse_expression(FileId(0), text).map_err(|errors| Refusal::of_text(text, &errors))?;
        self.shown.push(Shown { text: text.to_owned(), expression, is_asked: true });
        Ok(self.variables.len() + self.shown.len() - 1)
    }

    pub fn evaluate(&self, combination: usize) -> Evaluation {
        let lets = Variable::combination(&self.variables, combination);
        self.program.evaluate(&Options { floor: self.floor.clone(), lets, ..Options::default() })
    }

    /// Designs every combination, calling `tick` after each.
    pub fn run(&self, tick: &(dyn Fn() + Sync)) -> Result<Table, Refusal> {
        // A slip of the pen is told at once, not after a long run.
        let first = self.evaluate(0);
        let is_slip = |errors: &Vec<Diagnostic>| errors.iter().any(|error| !error.fixes.is_empty());
        for shown in self.shown.iter().filter(|_| !first.floors.is_empty()) {
            let slips = first.floors.iter().map(|floor| floor.evaluate(&shown.expression).err().filter(is_slip));
            if let Some(slips) = slips.collect::<Option<Vec<_>>>().filter(|_| first.status() == Status::Passes) {
                return Err(Refusal::of_text(&shown.text, &slips[0]));
            }
        }
        let rows = |combination: usize, evaluation: &Evaluation| {
            let rows: Vec<Row> = evaluation.floors.iter().map(|floor| self.row(combination, floor)).collect();
            tick();
            rows
        };
        let mut table = Table {
            title: self.title(&first),
            names: self.names().cloned().collect(),
            lets: self.variables.len(),
            units: first.floors.first().map_or(System::Si, |floor| floor.input.units),
            has_floors: first.floors.len() > 1,
            rows: rows(0, &first),
        };
        drop(first);
        let others = (1..self.combinations).into_par_iter();
        table.rows.par_extend(others.flat_map_iter(|combination| rows(combination, &self.evaluate(combination))));
        self.check_columns(&table)?;
        Ok(table)
    }

    /// The project's name or else the file's, and the floor's if one was chosen.
    fn title(&self, evaluation: &Evaluation) -> String {
        let project = evaluation.floors.first().and_then(|floor| floor.input.project.name.clone());
        let name = project.unwrap_or_else(|| self.program.sources.title());
        self.floor.as_ref().map_or_else(|| name.clone(), |floor| format!("{name}: {floor}"))
    }

    fn row(&self, combination: usize, floor: &Outcome) -> Row {
        let (status, mut reason) = (floor.status(), Reason::of(&floor.diagnostics));
        let lets = Variable::combination(&self.variables, combination);
        let mut cells: Vec<_> = lets.into_iter().map(|(_, value)| Some(value)).collect();
        for shown in &self.shown {
            let value = (status != Status::Invalid).then(|| shown.value(floor));
            if let Some(Err(lack)) = value.as_ref().filter(|_| shown.is_asked && reason.is_none()) {
                reason = Some(Reason { kind: lack.kind, message: lack.message.clone() });
            }
            cells.push(value.and_then(Result::ok));
        }
        Row { floor: floor.input.name.clone(), cells, status, reason, warnings: super::warnings(floor) }
    }

    /// An expression that has no value even where the floor passes is a mistake in the call.
    fn check_columns(&self, table: &Table) -> Result<(), Refusal> {
        let Some(passing) = table.rows.iter().position(|row| row.status == Status::Passes) else { return Ok(()) };
        let floors = table.rows.len() / self.combinations;
        let is_empty = |(place, shown): &(usize, &Shown)| shown.is_asked && table.is_empty(table.lets + place);
        self.shown.iter().enumerate().find(is_empty).map_or(Ok(()), |(_, shown)| {
            shown.value(&self.evaluate(passing / floors).floors[passing % floors]).map(drop)
        })
    }
}

impl Shown {
    fn value(&self, floor: &Outcome) -> Result<Value, Refusal> {
        match floor.evaluate(&self.expression).map_err(|errors| Refusal::of_text(&self.text, &errors))? {
            Value::Results(name, group) => {
                let fields = group.entries().iter().map(|entry| entry.name);
                let help = format!("add one of its fields: {}", crate::diagnostic::choices(fields));
                Err(Refusal::new(Kind::Value, format!("`{name}` is a group of results, not one value"), help))
            }
            value => Ok(value),
        }
    }
}
