//! `slab report`.

use std::path::PathBuf;

use super::Input;
use crate::output::report::report;
use crate::terminal::{Exit, Failure, files};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The file to write, ending in `.html`; `-` writes on standard output
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: PathBuf,
    /// Work every section of every different member, and not only those that govern
    #[arg(long)]
    full: bool,
}

pub fn run(args: Args) -> Exit {
    let ending = args.output.extension().map(|ending| ending.to_ascii_lowercase());
    if ending.is_some_and(|ending| ending != "html" && ending != "htm") {
        return Err(Failure::new(format!("the report is HTML, so it cannot be {}", args.output.display()))
            .help("end the name in `.html`; for a PDF, print that file from a browser"));
    }
    let (program, evaluation) = args.input.design()?;
    let page = report(&program.sources, &evaluation.floors, args.full);
    files::deliver(&args.output, page.as_bytes(), &program)?;
    Ok(evaluation.status())
}
