//! The language, the commands and the REPL, through the real program.
//!
//! Expected numbers here are arithmetic on the input, worked in the comment or in the expression beside them.

mod commands;
mod diagnostics;
mod docs;
mod encodings;
mod expressions;
mod frozen;
mod habits;
mod imports;
mod judging;
mod limits;
mod loads;
mod mistakes;
mod paths;
mod places;
mod points;
mod promised;
mod repl;
mod statements;
#[cfg(unix)]
mod terminal;
