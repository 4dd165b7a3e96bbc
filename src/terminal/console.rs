//! Standard output and standard error. Color reaches only a terminal, and a closed pipe is no error.

use std::io::{self, BufWriter, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use super::Failure;
use crate::diagnostic::{Diagnostic, Sources};
use crate::output::diagnostics;

static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Whether the reader of standard output has gone, so that there is no use in going on.
pub fn is_closed() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}

/// Prints text that may be painted.
pub fn print(text: &str) -> Result<(), Failure> {
    settle(painted(io::stdout().lock(), text))
}

/// Lets `write` put data on standard output, byte for byte.
pub fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    settle(write(&mut out).and_then(|()| out.flush()))
}

pub fn print_json(document: &impl serde::Serialize) -> Result<(), Failure> {
    stream(|out| {
        serde_json::to_writer_pretty(&mut *out, document).map_err(io::Error::from).and_then(|()| out.write_all(b"\n"))
    })
}

/// Prints on standard error. If that fails there is nowhere left to say so.
pub fn complain(text: &str) {
    let _ = painted(io::stderr().lock(), text);
}

/// Prints diagnostics on standard error, with a blank line after each.
pub fn report<'a>(sources: &Sources, found: impl IntoIterator<Item = &'a Diagnostic>) {
    complain(&found.into_iter().map(|diagnostic| diagnostics::render(sources, diagnostic) + "\n").collect::<String>());
}

/// Prints the errors in an expression that was typed.
pub fn report_in_expression(text: &str, errors: &[Diagnostic]) {
    // Other places that take part lie in the file, not in this text.
    let errors: Vec<_> = errors.iter().map(|error| Diagnostic { related: Vec::new(), ..error.clone() }).collect();
    report(&Sources::of_expression(text), &errors);
}

/// The colors are dropped in one piece, since a stream that strips them writes each run of text by itself.
fn painted<S: anstream::stream::RawStream + anstream::stream::AsLockedWrite>(
    mut stream: S,
    text: &str,
) -> io::Result<()> {
    if anstream::AutoStream::choice(&stream) == anstream::ColorChoice::Never {
        return stream
            .write_all(anstream::adapter::strip_str(text).to_string().as_bytes())
            .and_then(|()| stream.flush());
    }
    let mut stream = anstream::AutoStream::auto(stream);
    stream.write_all(text.as_bytes()).and_then(|()| stream.flush())
}

fn settle(written: io::Result<()>) -> Result<(), Failure> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => IS_CLOSED.store(true, Ordering::Relaxed),
        Err(error) => return Err(Failure::new(format!("cannot write the output: {error}"))),
        Ok(()) => {}
    }
    Ok(())
}
