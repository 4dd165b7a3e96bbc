//! `slab report`.

use super::{Exit, Failure};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Exit {
    Err(Failure::new("`slab report` is not available yet"))
}
