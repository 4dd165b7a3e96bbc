//! The file that a command is about.

use std::path::PathBuf;

use crate::eval::{Evaluation, Options, Outcome, Program, Status};
use crate::terminal::{Failure, console, files, floors};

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

impl Input {
    /// The program, and the options that evaluate the chosen floor or floors as `slab check` does.
    pub fn load(&self) -> Result<(Program, Options), Failure> {
        let program = files::load(&self.file);
        let floor = match self.floor.as_deref().map(|name| floors::named(&program, name)).transpose() {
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
                .help(format!("choose one with `--floor`: they are {}", floors::list(program)))),
        }
    }
}
