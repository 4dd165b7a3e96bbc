//! `slab completions`.

use clap::CommandFactory;

use super::Command;
use crate::eval::Status;
use crate::terminal::{Exit, console};

#[derive(clap::Args)]
pub struct Args {
    /// The shell to print the script for
    #[arg(value_enum, ignore_case = true)]
    shell: clap_complete::Shell,
}

pub fn run(args: Args) -> Exit {
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Command::command(), "slab", &mut script);
    console::stream(|out| out.write_all(&script)).map(|()| Status::Passes)
}
