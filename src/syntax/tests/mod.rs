//! Tests of the parser and the formatter.

mod format;
mod parse;

use super::digest::{meaning, prose};
use super::*;
use crate::diagnostic::FileId;
