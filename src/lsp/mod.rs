//! The language server. One thread reads messages and one keeps the state; designs and replies run on their own.

#![allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types, reason = "a host")]

mod client;
mod convert;
mod document;
mod export;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod jobs;
mod preview;
mod requests;
mod review;
mod ruler;
mod server;
mod transport;
mod verdict;
mod workspace;

use std::panic::{self, AssertUnwindSafe};

pub use server::serve;

/// Runs `work` on its own thread, and hands `done` its result, or the message of its panic.
fn in_background<T>(work: impl FnOnce() -> T + Send + 'static, done: impl FnOnce(Result<T, String>) + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(16 << 20).spawn(move || done(guarded(work)));
    if let Err(error) = thread {
        eprintln!("slab lsp: cannot start a thread: {error}");
    }
}

fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|cause| {
        let text = cause.downcast_ref::<String>().map(String::as_str).or(cause.downcast_ref::<&str>().copied());
        format!("slab met a fault of its own: {}", text.unwrap_or("the cause is unknown"))
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_becomes_a_message() {
        let (sender, receiver) = crossbeam_channel::bounded::<Result<(), String>>(1);
        super::in_background(|| panic!("no such {}", "panel"), move |result| sender.send(result).unwrap());
        assert_eq!(receiver.recv().unwrap().unwrap_err(), "slab met a fault of its own: no such panel");
    }
}
