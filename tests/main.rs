//! The tests of the whole program. They are one program, since each further one would have to be linked.
//!
//! A folder's name picks its tests: `cargo test --test main engineering::`.

mod deliver;
mod detail;
mod editor;
mod engineering;
mod install;
mod language;
mod plate;
mod study;
mod support;
