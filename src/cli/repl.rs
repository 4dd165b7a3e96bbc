//! `slab repl`.

use std::path::PathBuf;

use crate::terminal::Exit;

#[derive(clap::Args)]
pub struct Args {
    /// The `.slab` file to start from; without one, the floor starts empty
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Start on the floor with this name
    #[arg(long, allow_negative_numbers = true, value_name = "NAME", requires = "file")]
    floor: Option<String>,
}

pub fn run(args: Args) -> Exit {
    crate::repl::run(args.file.as_deref(), args.floor.as_deref())
}
