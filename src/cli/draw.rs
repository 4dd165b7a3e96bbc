//! `slab draw`.

use std::path::PathBuf;

use super::Input;
use crate::diagnostic::Kind;
use crate::output::drawing::{self, Drawing};
use crate::output::schedule::{self, Scheduled};
use crate::terminal::{Exit, Failure, console, files};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The file to write, ending in `.svg` or `.dxf`; `-` writes SVG on standard output
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: PathBuf,
}

pub fn run(args: Args) -> Exit {
    let is_dxf = files::format_of(&args.output, &["svg", "dxf"])? == "dxf";
    let (program, evaluation) = args.input.design()?;
    let drawing = Drawing::new(&evaluation.floors, &program.sources.title()).map_err(|reason| {
        Failure::new(reason).of_kind(Kind::Limit).help("if the file has several floors, choose one with `--floor`")
    })?;
    let bytes = match is_dxf {
        true => drawing::dxf(&drawing).map_err(|error| Failure::new(format!("cannot make the DXF: {error}")))?,
        false => drawing::svg(&drawing).into_bytes(),
    };
    files::deliver(&args.output, &bytes, &program)?;
    for own in evaluation.floors.iter().filter_map(Scheduled::of) {
        console::complain(&schedule::unresolved(&own));
    }
    Ok(evaluation.status())
}
