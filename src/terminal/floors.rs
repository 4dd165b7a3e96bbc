//! Floors as a call names them.

use super::Failure;
use crate::diagnostic::{listed, nearest};
use crate::eval::Program;

/// The floor that a name means: the one with just that name, or else the one with it in another letter case.
pub fn named(program: &Program, name: &str) -> Result<String, Failure> {
    let alike = || program.floor_names().find(|floor| floor.to_lowercase() == name.to_lowercase());
    if let Some(floor) = program.floor_names().find(|floor| *floor == name).or_else(alike) {
        return Ok(floor.to_owned());
    }
    let help = match nearest(name, program.floor_names()) {
        Some(floor) => format!("did you mean \"{floor}\"?"),
        None if program.floor_names().next().is_none() => "the file is a single floor, which needs no name".to_owned(),
        None => format!("the floors are {}", list(program)),
    };
    Err(Failure::new(format!("there is no floor \"{name}\"")).help(help))
}

/// The first names, for a message.
pub fn list(program: &Program) -> String {
    let more = program.floor_names().nth(12).map(|_| "more".to_owned());
    listed(program.floor_names().take(12).map(|name| format!("\"{name}\"")).chain(more), "and")
}
