//! Text to a tree with byte spans. Parsing always yields a tree, and this is the only layer that sees pest.

#[cfg(any(test, fuzzing))]
pub mod digest;
mod expression;
mod format;
pub mod habit;
mod keyword;
mod mistake;
mod parser;
mod spelling;
mod statement;
#[cfg(test)]
mod tests;
mod tree;

pub use format::format;
pub use keyword::Keyword;
pub use parser::{as_typed, parse, parse_expression};
pub use tree::*;
