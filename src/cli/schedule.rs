//! `slab schedule`.

use std::path::PathBuf;

use super::Input;
use crate::eval::{Outcome, Status};
use crate::output::schedule::{self, Scheduled};
use crate::terminal::{Exit, Failure, console, files};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The file to write, ending in `.csv`, `.xlsx` or `.json`; `-` writes CSV on standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", value_hint = clap::ValueHint::FilePath)]
    output: PathBuf,
}

pub fn run(args: Args) -> Exit {
    let format = files::format_of(&args.output, &["csv", "xlsx", "json"])?;
    let (program, evaluation) = args.input.design()?;
    let floors = evaluation.floors.iter().map(scheduled).collect::<Result<Vec<_>, _>>()?;
    let bytes = match format {
        "xlsx" => schedule::xlsx(&floors, &program.sources.title()),
        "json" => schedule::json(&floors),
        _ => schedule::csv(&floors),
    };
    let bytes = bytes.map_err(|error| Failure::new(format!("cannot make the schedule: {error}")))?;
    files::deliver(&args.output, &bytes, &program)?;
    floors.iter().for_each(|own| console::complain(&schedule::unresolved(own)));
    Ok(evaluation.status())
}

fn scheduled(outcome: &Outcome) -> Result<Scheduled<'_>, Failure> {
    Scheduled::of(outcome).ok_or_else(|| {
        let floor = outcome.name().map_or("the floor".to_owned(), |name| format!("floor \"{name}\""));
        Failure::new(format!("{floor} has a section that cannot be reinforced, and so no bar schedule")).print();
        Failure::reported(Status::Fails)
    })
}
