//! `slab new`.

use std::path::PathBuf;

use super::{Exit, console, files};
use crate::eval::Status;

#[derive(clap::Args)]
pub struct Args {
    /// The file to write, which must not exist; `-` for standard output
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// The units to write it in
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    units: Units,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Units {
    /// Meters, kilopascals and megapascals
    #[default]
    Si,
    /// Feet, inches and pounds
    Us,
}

pub fn run(args: Args) -> Exit {
    let text = match args.units {
        Units::Si => include_str!("starters/si.slab"),
        Units::Us => include_str!("starters/us.slab"),
    };
    if files::is_standard_input(&args.file) {
        return console::print(text).map(|()| Status::Passes);
    }
    let path = if args.file.extension().is_none() { args.file.with_extension("slab") } else { args.file };
    files::create(&path, text.as_bytes())?;
    let name = path.display().to_string();
    let quoted = if name.contains(' ') { format!("\"{name}\"") } else { name.clone() };
    console::print(&format!("wrote {name}; design it with `slab design {quoted}`\n")).map(|()| Status::Passes)
}
