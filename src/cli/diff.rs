//! `slab diff`.

use std::path::PathBuf;

use crate::eval::{Options, Status};
use crate::output::diff;
use crate::terminal::{Exit, Failure, console, files, floors};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  slab diff issued.slab floor.slab
  git show HEAD:floor.slab | slab diff - floor.slab --format markdown

The exit status is that of checking NEW.")]
pub struct Args {
    /// The file before the change, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    old: PathBuf,
    /// The file after it
    #[arg(value_hint = clap::ValueHint::FilePath)]
    new: PathBuf,
    /// Take only the floor with this name
    #[arg(long, allow_negative_numbers = true, value_name = "NAME")]
    floor: Option<String>,
    /// How to print the changes
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// For a terminal
    #[default]
    Text,
    /// For a pull request
    #[value(alias = "md")]
    Markdown,
}

pub fn run(args: Args) -> Exit {
    if files::is_standard(&args.old) && files::is_standard(&args.new) {
        return Err(Failure::new("only one of the two files can be standard input"));
    }
    let programs = [files::load(&args.old), files::load(&args.new)];
    let named =
        |name| floors::named(&programs[1], name).or_else(|lack| floors::named(&programs[0], name).or(Err(lack)));
    let is_read = !programs.iter().any(|program| program.has_errors());
    let options =
        Options { floor: args.floor.as_deref().filter(|_| is_read).map(named).transpose()?, ..Options::default() };
    let [old, new] = programs.each_ref().map(|program| {
        let evaluation = program.evaluate(&options);
        console::report(&program.sources, evaluation.diagnostics.iter().filter(|found| found.rejects_input()));
        evaluation
    });
    if old.status().max(new.status()) == Status::Invalid {
        return Ok(Status::Invalid);
    }
    let floors = diff::compare(&old.floors, &new.floors);
    console::print(&match args.format {
        Format::Text => diff::text(&floors),
        Format::Markdown => diff::markdown(&floors),
    })?;
    Ok(new.status())
}
