//! The tests of the whole program. They are one program, since each further one would have to be linked.
//!
//! A folder's name picks its tests: `cargo test --test main engineering::`.

#![allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types, reason = "tests")]

mod deliver;
mod detail;
mod editor;
mod engineering;
mod install;
mod language;
mod layers;
mod plans;
mod plate;
mod study;
mod support;
mod verdict;
