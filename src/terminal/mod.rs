//! What the command line and the REPL share: printing, failures, and the files and floors that a user names.

#![allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types, reason = "a host")]

pub mod console;
pub mod explain;
mod failure;
pub mod files;
pub mod floors;

pub use failure::{Exit, Failure};
