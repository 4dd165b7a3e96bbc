//! `slab new`.

use std::path::PathBuf;

use crate::disk;
use crate::eval::Status;
use crate::terminal::{Exit, Failure, console, files};

#[derive(clap::Args)]
pub struct Args {
    /// The file to write, which must not exist; `.slab` is added if its name lacks it; `-` for standard output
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
    if files::is_standard(&args.file) {
        return console::print(text).map(|()| Status::Passes);
    }
    // A check of its folder would pass over a file with any other ending, such as `Level 2.5`.
    let mut path = args.file;
    if !disk::is_slab_file(&path) {
        if path.file_name().is_none() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(Failure::new(format!("{} is a folder", path.display())).help("add the name of a file"));
        }
        path.as_mut_os_string().push(".slab");
    }
    disk::create(&path, text.as_bytes())?;
    let name = path.display().to_string();
    let quoted = if name.contains(' ') { format!("\"{name}\"") } else { name.clone() };
    console::print(&format!("wrote {name}; design it with `slab design {quoted}`\n")).map(|()| Status::Passes)
}
