//! `slab design`.

use super::Input;
use crate::eval::Status;
use crate::output::{Located, csv, diagnostics, json, sheet};
use crate::terminal::{Exit, console};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// How to print the results
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// A calculation sheet
    #[default]
    Text,
    /// Every result, with the diagnostics
    Json,
    /// Every result, one a row
    Csv,
}

pub fn run(args: Args) -> Exit {
    let (program, options) = args.input.load()?;
    let evaluation = program.evaluate(&options);
    let status = evaluation.status();
    let floors = if status == Status::Invalid { &[] } else { evaluation.floors.as_slice() };
    match args.format {
        Format::Json => {
            let found: Vec<Located> =
                evaluation.diagnostics.iter().map(|diagnostic| (&program.sources, diagnostic)).collect();
            console::print_json(&json::Document::new(&found, evaluation.asserts()).with_floors(floors))?;
            return Ok(status);
        }
        Format::Csv if floors.is_empty() => {}
        Format::Csv => console::stream(|out| csv::write(out, floors))?,
        Format::Text => floors.iter().try_for_each(|floor| console::print(&sheet::render(floor)))?,
    }
    // After the results, so that they are the last thing on the screen.
    console::report(&program.sources, &evaluation.diagnostics);
    if !evaluation.diagnostics.is_empty() {
        console::complain(&(diagnostics::summary(&evaluation.diagnostics, evaluation.asserts()) + "\n"));
    }
    Ok(status)
}
