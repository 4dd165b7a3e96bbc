//! `slab compare`.

use super::Input;
use crate::output::compare::{self, Compared};
use crate::terminal::{Exit, Failure, console};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// List only the sections where the hand method is well under
    #[arg(long)]
    under: bool,
    /// How to print the comparison
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// A table for each floor
    #[default]
    Text,
    /// One object
    Json,
    /// One row for each section
    Csv,
}

/// The comparison is advice, so the exit status is that of the file's own design.
pub fn run(args: Args) -> Exit {
    let (_, evaluation) = args.input.design()?;
    let (mut floors, mut refusals) = (Vec::new(), Vec::new());
    for outcome in &evaluation.floors {
        let Some((floor, design)) = outcome.designed() else { continue };
        match design.second_opinion(floor) {
            Ok(comparison) => floors.push(Compared { name: outcome.name(), units: floor.units, comparison }),
            Err(why) => refusals
                .push(Failure::new(outcome.name().map_or(why.clone(), |name| format!("floor \"{name}\": {why}")))),
        }
    }
    match args.format {
        _ if floors.is_empty() => {}
        Format::Text => {
            console::print(&floors.iter().map(|floor| floor.text(args.under)).collect::<Vec<_>>().join("\n"))?
        }
        Format::Json => console::print_json(&compare::json(&floors, args.under))?,
        Format::Csv => console::stream(|out| compare::csv(out, &floors, args.under))?,
    }
    let last = refusals.pop();
    refusals.iter().for_each(Failure::print);
    last.map_or(Ok(evaluation.status()), Err)
}
