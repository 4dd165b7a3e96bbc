//! The REPL: questions about a floor, and statements that change it.
//!
//! A session is the text of a file. A statement is written into that text, and the whole is designed again,
//! so that what `:save` writes is exactly what was designed.

mod changes;
mod commands;
mod draft;
mod editing;
mod line;
mod session;

use std::io::{self, BufRead, IsTerminal};
use std::path::Path;

use commands::{Flow, Shell};
use editing::Terminal;
use session::Session;

use crate::cli::files::Encoding;
use crate::cli::{Exit, Failure, console};
use crate::eval::Status;

pub fn run(file: Option<&Path>, floor: Option<&str>) -> Exit {
    let mut session = file.map_or_else(|| Ok(Session::empty()), Session::open)?;
    floor.map_or(Ok(()), |name| session.go_to(name))?;
    if io::stdin().is_terminal() { converse(session) } else { follow_script(session) }
}

fn converse(session: Session) -> Exit {
    let mut terminal = Terminal::new()?;
    let mut shell = Shell { session, is_interactive: true };
    console::print(&format!("slab {}. Type `:help` for help, and Ctrl-D to leave.\n", env!("CARGO_PKG_VERSION")))?;
    shell.greet()?;
    while let Some(entry) = terminal.read(&shell.session)? {
        match shell.answer(&entry, &mut |question| terminal.confirm(question)) {
            Ok(Flow::Stay) => {}
            Ok(Flow::Leave) => break,
            Err(failure) => failure.print(),
        }
    }
    if shell.session.has_unsaved_changes() {
        console::complain("the statements typed were not saved; they are in the history\n");
    }
    Ok(Status::Passes)
}

/// With piped input only answers reach standard output, and a line that fails makes the exit status 2.
fn follow_script(session: Session) -> Exit {
    let mut shell = Shell { session, is_interactive: false };
    shell.greet()?;
    let (mut status, mut entry) = (Status::Passes, String::new());
    let mut lines = io::stdin().lock().split(b'\n');
    loop {
        let line = lines.next().transpose().map_err(|error| Failure::new(format!("cannot read the input: {error}")))?;
        let is_last = line.is_none();
        let decoded = Encoding::decode(line.unwrap_or_default());
        let (line, _) = decoded.map_err(|why| Failure::new(format!("cannot read the input: {}", why.reason)))?;
        entry.extend([line.trim_end_matches('\r'), "\n"]);
        if line::is_open(&entry) && !is_last {
            continue;
        }
        match shell.answer(&std::mem::take(&mut entry), &mut |_| false) {
            Ok(Flow::Leave) => return Ok(status),
            Ok(Flow::Stay) => {}
            Err(failure) => {
                failure.print();
                status = Status::Invalid;
            }
        }
        if is_last {
            return Ok(status);
        }
    }
}
