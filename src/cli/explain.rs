//! `slab explain`.

use crate::eval::Status;
use crate::terminal::{Exit, console, explain};

#[derive(clap::Args)]
pub struct Args {
    /// A code from a message, such as `min-thickness`; without one, all are listed
    code: Option<String>,
}

pub fn run(args: Args) -> Exit {
    console::print(&explain::text(args.code.as_deref())?).map(|()| Status::Passes)
}
