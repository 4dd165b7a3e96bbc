//! Files as a call names them, where `-` is standard input or output.

use std::path::Path;

use super::{Failure, console};
use crate::diagnostic::listed;
use crate::disk::{self, Contents, Encoding};
use crate::eval::Program;
use crate::output::style::tame;

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name(path: &Path) -> &Path {
    if is_standard(path) { Path::new("<stdin>") } else { path }
}

fn contents(path: &Path) -> Contents {
    if is_standard(path) { disk::read_from(std::io::stdin().lock()) } else { disk::read(path) }
}

/// Reads a file alone, to be written back.
pub fn read(path: &Path) -> Result<(String, Encoding), Failure> {
    contents(path).map_err(|why| Failure::new(format!("cannot read {}: {}", name(path).display(), why.reason)))
}

/// Reads a file and its imports. A file that cannot be read is a program with that one error.
pub fn load(path: &Path) -> Program {
    disk::program(name(path), contents(path))
}

/// Writes what was made of a program, and says so if it went to a file.
pub fn deliver(path: &Path, bytes: &[u8], program: &Program) -> Result<(), Failure> {
    if is_standard(path) {
        return console::stream(|out| out.write_all(bytes));
    }
    disk::write_output(path, bytes, &program.identities)?;
    console::complain(&format!("wrote {}\n", tame(&path.to_string_lossy())));
    Ok(())
}

/// Which of two formats an output's name asks for. Standard output takes the first.
pub fn format_of(output: &Path, endings: &[&'static str]) -> Result<&'static str, Failure> {
    let ends_in = |ending: &&str| output.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending));
    endings.iter().copied().find(ends_in).or(is_standard(output).then_some(endings[0])).ok_or_else(|| {
        Failure::new(format!("cannot tell the format of {}", output.display()))
            .help(format!("end the name in {}", listed(endings.iter().map(|ending| format!("`.{ending}`")), "or")))
    })
}
