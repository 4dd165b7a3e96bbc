//! The REPL: questions about a floor, and statements that change it.
//!
//! A session is the text of a file. A statement is written into that text, and the whole is designed again,
//! so that what `:save` writes is exactly what was designed.

#![allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types, reason = "a host")]

mod changes;
mod commands;
mod draft;
mod editing;
mod interrupt;
mod line;
mod session;

use std::io::{self, BufRead, IsTerminal};
use std::path::Path;

use commands::{Flow, Shell};
use editing::Terminal;
use interrupt::Interrupt;
use session::Session;

use crate::disk::{self, Encoding};
use crate::eval::{Context, Leaves, Status};
use crate::results::Cache;
use crate::terminal::{Exit, Failure, console};

pub fn run(file: Option<&Path>, floor: Option<&str>) -> Exit {
    let context = Context { cache: Some(Cache::default()), ..Context::default() };
    if !io::stdin().is_terminal() {
        return follow_script(Session::open(file, floor, context)?);
    }
    // A person is shown the errors first, and the values that would pass once they are found.
    let interrupt = Interrupt::caught();
    let context = Context { cancel: interrupt.cancel(), leaves: Leaves::Cures, ..context };
    let session = match Session::open(file, floor, context.clone()) {
        Err(stopped) if context.cancel.is_set() => {
            stopped.print();
            interrupt.clear();
            Session::open(None, None, context)?
        }
        session => session?,
    };
    converse(session, &interrupt)
}

fn converse(session: Session, interrupt: &Interrupt) -> Exit {
    let mut terminal = Terminal::new()?;
    let mut shell = Shell { session, is_interactive: true };
    console::print(&format!("slab {}. Type `:help` for help, and Ctrl-D to leave.\n", env!("CARGO_PKG_VERSION")))?;
    shell.greet()?;
    while let Some(entry) = terminal.read(&shell.session)? {
        interrupt.clear();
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
    let mut lines = script()?.split(b'\n');
    loop {
        let line = lines.next().transpose().map_err(unreadable)?;
        let is_last = line.is_none();
        let (line, _) = Encoding::decode(line.unwrap_or_default()).map_err(|why| unreadable(why.reason))?;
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
        if is_last || console::is_closed() {
            return Ok(status);
        }
    }
}

/// Standard input. UTF-16, which Windows PowerShell saves, cannot be split into lines before it is decoded.
fn script() -> Result<Box<dyn BufRead>, Failure> {
    let mut input = io::stdin().lock();
    if !matches!(input.fill_buf().map_err(unreadable)?, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
        return Ok(Box::new(input));
    }
    let (text, _) = disk::read_from(input).map_err(|why| unreadable(why.reason))?;
    Ok(Box::new(io::Cursor::new(text)))
}

fn unreadable(reason: impl std::fmt::Display) -> Failure {
    Failure::new(format!("cannot read the input: {reason}"))
}
