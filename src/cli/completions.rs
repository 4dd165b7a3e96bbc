//! `slab completions`.

use super::{Exit, Failure};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Exit {
    Err(Failure::new("`slab completions` is not available yet"))
}
