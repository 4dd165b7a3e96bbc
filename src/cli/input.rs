//! The file that a command is about.

use std::path::PathBuf;

use super::{Failure, console, files};
use crate::diagnostic::{listed, nearest};
use crate::eval::{Evaluation, Options, Outcome, Program, Status};

/// `FILE [--floor NAME]`, to be flattened into a command's arguments.
#[derive(clap::Args)]
pub struct Input {
    /// The `.slab` file, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    pub file: PathBuf,
    /// Take only the floor with this name
    #[arg(long, allow_negative_numbers = true, value_name = "NAME")]
    pub floor: Option<String>,
}

/// The floor that a name means: the one with just that name, or else the one with it in another letter case.
pub fn floor_named(program: &Program, name: &str) -> Result<String, Failure> {
    let alike = || program.floor_names().find(|floor| floor.to_lowercase() == name.to_lowercase());
    if let Some(floor) = program.floor_names().find(|floor| *floor == name).or_else(alike) {
        return Ok(floor.to_owned());
    }
    let help = match nearest(name, program.floor_names()) {
        Some(floor) => format!("did you mean \"{floor}\"?"),
        None if program.floor_names().next().is_none() => "the file is a single floor, which needs no name".to_owned(),
        None => format!("the floors are {}", floors(program)),
    };
    Err(Failure::new(format!("there is no floor \"{name}\"")).help(help))
}

fn floors(program: &Program) -> String {
    let more = program.floor_names().nth(12).map(|_| "more".to_owned());
    listed(program.floor_names().take(12).map(|name| format!("\"{name}\"")).chain(more), "and")
}

impl Input {
    /// The program, and the options that evaluate the chosen floor or floors as `slab check` does.
    pub fn load(&self) -> Result<(Program, Options), Failure> {
        let program = files::load(&self.file);
        let floor = match self.floor.as_deref().map(|name| floor_named(&program, name)).transpose() {
            // The floor may be in the text that could not be read.
            Err(_) if program.has_errors() => None,
            floor => floor?,
        };
        Ok((program, Options { floor, ..Options::advised() }))
    }

    /// Designs the chosen floor or floors, and prints the diagnostics on standard error.
    ///
    /// It succeeds if every floor has results, which it does when checks fail; the caller's status is the evaluation's.
    pub fn design(&self) -> Result<(Program, Evaluation), Failure> {
        let (program, options) = self.load()?;
        let evaluation = program.evaluate(&options);
        console::report(&program.sources, &evaluation.diagnostics);
        match evaluation.status() {
            Status::Invalid => Err(Failure::reported(Status::Invalid)),
            _ if evaluation.floors.iter().any(|floor| floor.designed().is_none()) => {
                Err(Failure::reported(Status::Fails))
            }
            _ => Ok((program, evaluation)),
        }
    }

    /// The one floor of an evaluation, for a command that cannot take several.
    pub fn only<'a>(program: &Program, evaluation: &'a Evaluation) -> Result<&'a Outcome, Failure> {
        match evaluation.floors.as_slice() {
            [floor] => Ok(floor),
            _ => Err(Failure::new("the file has several floors")
                .help(format!("choose one with `--floor`: they are {}", floors(program)))),
        }
    }
}
