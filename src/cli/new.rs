//! `slab new`.

use super::{Exit, Failure};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Exit {
    Err(Failure::new("`slab new` is not available yet"))
}
