//! The command line. Each command is a file with its `Args` and its `run`.

#![allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types, reason = "a host")]

mod check;
mod compare;
mod completions;
mod design;
mod diff;
mod draw;
mod eval;
mod explain;
mod fmt;
mod input;
mod lsp;
mod new;
mod optimize;
mod repl;
mod report;
mod schedule;
mod study;
mod sweep;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;
use input::Input;

use crate::eval::Status;
use crate::terminal::Exit;

/// Designs reinforced concrete floors for gravity load, from a short text file.
#[derive(Parser)]
#[command(name = "slab", bin_name = "slab", version, max_term_width = 110, arg_required_else_help = true)]
#[command(after_help = "Start with `slab new floor.slab`, then `slab design floor.slab`.\n\
    Exit status: 0 all passes; 1 a design check or an assert fails; 2 the input or the call is wrong.")]
enum Command {
    /// Design the floors of a file and print the results
    Design(design::Args),
    /// Check files or folders, and print only what is wrong
    Check(check::Args),
    /// Print the value of each expression, such as `B2.x.moment`
    Eval(eval::Args),
    /// Question a floor, or build one, line by line
    Repl(repl::Args),
    /// Write a commented floor to start from
    New(new::Args),
    /// Put files in their canonical form
    Fmt(fmt::Args),
    /// Explain a diagnostic code, or list them all
    Explain(explain::Args),
    /// Write the calculation report, as one HTML file
    Report(report::Args),
    /// Draw the framing and reinforcement plans, as SVG or DXF
    Draw(draw::Args),
    /// Write the bar bending schedule, as CSV or XLSX
    Schedule(schedule::Args),
    /// Say what a change to a file did to its design
    Diff(diff::Args),
    /// Vary lets over ranges, and tabulate or chart the results
    Sweep(sweep::Args),
    /// Find the cheapest floor that passes
    Optimize(optimize::Args),
    /// Set a hand method's moments beside those of finite elements
    Compare(compare::Args),
    /// Serve an editor, over standard input and output
    Lsp(lsp::Args),
    /// Print the completion script for a shell
    Completions(completions::Args),
}

/// Runs the program with these arguments, of which the first is its own name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments = eval::shield_signs(arguments.into_iter().collect());
    if !cfg!(windows) {
        return carry_out(&arguments);
    }
    // The main thread has 1 MiB of stack there, an eighth of what other systems give.
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, || carry_out(&arguments)) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => carry_out(&arguments),
        }
    })
}

fn carry_out(arguments: &[OsString]) -> ExitCode {
    let exit = match Command::try_parse_from(arguments) {
        Ok(command) => dispatch(command),
        Err(error) => {
            // Nothing more can be said to a closed pipe.
            let _ = error.print();
            Ok(if error.use_stderr() { Status::Invalid } else { Status::Passes })
        }
    };
    let status = exit.unwrap_or_else(|failure| {
        failure.print();
        failure.status()
    });
    ExitCode::from(status as u8)
}

fn dispatch(command: Command) -> Exit {
    match command {
        Command::Design(args) => design::run(args),
        Command::Check(args) => check::run(args),
        Command::Eval(args) => eval::run(args),
        Command::Repl(args) => repl::run(args),
        Command::New(args) => new::run(args),
        Command::Fmt(args) => fmt::run(args),
        Command::Explain(args) => explain::run(args),
        Command::Report(args) => report::run(args),
        Command::Draw(args) => draw::run(args),
        Command::Schedule(args) => schedule::run(args),
        Command::Diff(args) => diff::run(args),
        Command::Sweep(args) => sweep::run(args),
        Command::Optimize(args) => optimize::run(args),
        Command::Compare(args) => compare::run(args),
        Command::Lsp(args) => lsp::run(args),
        Command::Completions(args) => completions::run(args),
    }
}
