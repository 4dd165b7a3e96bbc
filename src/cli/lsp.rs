//! `slab lsp`.

use crate::eval::Status;
use crate::terminal::Exit;

#[derive(clap::Args)]
pub struct Args {
    /// Some editors pass this to every server
    #[arg(long = "stdio", hide = true)]
    _stdio: bool,
}

/// The protocol asks for status 1 if the editor left without a `shutdown`.
pub fn run(_: Args) -> Exit {
    Ok(if crate::lsp::serve() { Status::Passes } else { Status::Fails })
}
