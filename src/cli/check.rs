//! `slab check`.

use std::collections::HashSet;
use std::path::PathBuf;

use rayon::prelude::*;

use crate::diagnostic::{Diagnostic, FileId, Severity, counted};
use crate::disk;
use crate::eval::{Options, Program, Status};
use crate::output::{Located, diagnostics, github, json, sarif};
use crate::terminal::{Exit, console, files};

#[derive(clap::Args)]
pub struct Args {
    /// `.slab` files, folders of them, patterns such as `*.slab`, or `-` for standard input
    #[arg(required = true, value_name = "PATH", value_hint = clap::ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Exit with status 1 if there are warnings
    #[arg(long)]
    deny_warnings: bool,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// For people
    #[default]
    Text,
    /// One object, for scripts
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// SARIF 2.1.0, for code scanning
    Sarif,
}

/// What is kept of a checked file.
struct Checked {
    diagnostics: Vec<Diagnostic>,
    asserts: (usize, usize),
}

pub fn run(args: Args) -> Exit {
    let paths = disk::find(&args.paths)?;
    let programs = roots(each(&paths, |path| files::load(path)));
    let checked = each(&programs, |program| {
        let evaluation = program.evaluate(&Options::advised());
        let (asserts, mut diagnostics) = (evaluation.asserts(), evaluation.diagnostics);
        // Several files may import the text that a finding points at, so it names the file whose floor it is about.
        let is_elsewhere =
            |diagnostic: &&mut Diagnostic| diagnostic.span.file != FileId(0) && !diagnostic.kind.is_about_input();
        for diagnostic in diagnostics.iter_mut().filter(is_elsewhere).filter(|_| programs.len() > 1) {
            diagnostic.message += &format!(" (in {})", program.sources[FileId(0)].name());
        }
        // The program ends soon, and freeing a large floor piece by piece would only delay that.
        if programs.len() == 1 {
            std::mem::forget(evaluation.floors);
        }
        Checked { asserts, diagnostics }
    });
    let found = gather(&programs, &checked);
    let asserts = checked.iter().fold((0, 0), |sum, file| (sum.0 + file.asserts.0, sum.1 + file.asserts.1));
    let all = || found.iter().map(|(_, diagnostic)| *diagnostic);
    let is_denied = args.deny_warnings && all().any(|diagnostic| diagnostic.severity == Severity::Warning);
    match args.format {
        Format::Text => {
            let text: String =
                found.iter().map(|(sources, diagnostic)| diagnostics::render(sources, diagnostic) + "\n").collect();
            let (files, summary) = (counted(paths.len(), "file"), diagnostics::summary(all(), asserts));
            let denial = if is_denied { "; warnings are denied" } else { "" };
            console::print(&format!("{text}{files}: {summary}{denial}\n"))?;
        }
        Format::Json => console::print_json(&json::Document::new(&found, asserts))?,
        Format::Github => console::stream(|out| out.write_all(github::render(&found).as_bytes()))?,
        Format::Sarif => console::print_json(&sarif::log(&found))?,
    }
    Ok(Status::of(all()).max(if is_denied { Status::Fails } else { Status::Passes }))
}

/// Maps in parallel and in order. One item starts no threads.
fn each<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync + Send) -> Vec<U> {
    if items.len() > 1 { items.par_iter().map(work).collect() } else { items.iter().map(work).collect() }
}

/// The programs to judge. An imported file is judged through those that import it; of a cycle, the first stands for all.
fn roots(programs: Vec<Program>) -> Vec<Program> {
    let imports = |program: &Program| program.identities[1..].to_vec();
    let imported: HashSet<PathBuf> = programs.iter().flat_map(imports).collect();
    let is_free = |program: &Program| !imported.contains(&program.identities[0]);
    let mut covered: HashSet<PathBuf> = programs.iter().filter(|program| is_free(program)).flat_map(imports).collect();
    let is_root = |program: &Program| {
        let is_root = !covered.contains(&program.identities[0]);
        if is_root && !is_free(program) {
            covered.extend(imports(program));
        }
        is_root
    };
    programs.into_iter().filter(is_root).collect()
}

/// Every diagnostic, but one in an imported file only once.
fn gather<'a>(programs: &'a [Program], checked: &'a [Checked]) -> Vec<Located<'a>> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for (program, checked) in programs.iter().zip(checked) {
        for diagnostic in &checked.diagnostics {
            let (span, file) = (diagnostic.span, &program.identities[diagnostic.span.file.0 as usize]);
            if span.file.0 == 0 || seen.insert((file, span.range(), &diagnostic.message)) {
                found.push((&program.sources, diagnostic));
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    /// The first item cannot end until the second has begun.
    #[test]
    fn items_are_worked_at_once_and_kept_in_order() {
        let (sender, receiver) = crossbeam_channel::bounded(1);
        let work = |item: &usize| match item {
            0 => (0, receiver.recv_timeout(Duration::from_secs(60)).is_ok()),
            _ => (1, sender.send(()).is_ok()),
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        assert_eq!(pool.install(|| super::each(&[0, 1], work)), [(0, true), (1, true)]);
    }
}
