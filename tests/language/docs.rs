//! Runs the examples in the pages on the language and its commands.

use std::path::Path;

use crate::support::*;

fn page(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(name))
        .unwrap()
        .replace("\r\n", "\n")
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let blocks: Vec<&str> = page
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .collect();
    assert!(!blocks.is_empty());
    blocks
}

/// Checks that the lines shown appear in order. A line of `…` stands for any lines, and `…` in a line for the rest of it.
#[track_caller]
fn matches(printed: &str, shown: &str) {
    let (mut printed_lines, mut may_skip) = (printed.lines(), false);
    for line in shown.lines() {
        let is_it =
            |printed: &str| line.split_once('…').map_or(printed == line, |(start, _)| printed.starts_with(start));
        if line.trim() != "…" {
            let is_found = if may_skip { printed_lines.any(is_it) } else { printed_lines.next().is_some_and(is_it) };
            assert!(is_found, "the page shows:\n{shown}\nthe program prints:\n{printed}");
        }
        may_skip = line.trim() == "…";
    }
    assert!(may_skip || printed_lines.all(str::is_empty), "the page shows:\n{shown}\nthe program prints:\n{printed}");
}

/// An example without `code` is a part, which the page says is added to its first one.
#[test]
fn every_example_of_the_language_passes() {
    let page = page("language.md");
    let examples = blocks(&page, "slab");
    for example in &examples {
        let text = if example.lines().any(|line| line.starts_with("code ")) {
            example.to_string()
        } else {
            format!("{}{example}", examples[0])
        };
        let run = Folder::with(&[("a.slab", &text), ("office.slab", "steel { fy: 420 MPa }")]).check("a.slab");
        assert!(run.status == 0 && run.codes().is_empty(), "{example}\n{}", run.out);
    }
}

#[test]
fn every_command_prints_what_its_page_shows() {
    let (page, folder) = (page("commands.md"), Folder::with(&[]));
    for transcript in blocks(&page, "console").into_iter().flat_map(|block| block.split("$ slab ").skip(1)) {
        let (command, shown) = transcript.split_once('\n').unwrap();
        let words = |(number, part): (usize, &'_ str)| -> Vec<String> {
            if number % 2 == 1 { vec![part.to_owned()] } else { part.split_whitespace().map(str::to_owned).collect() }
        };
        let arguments: Vec<String> = command.split('"').enumerate().flat_map(words).collect();
        let run = folder.slab(&arguments.iter().map(String::as_str).collect::<Vec<_>>(), "");
        matches(&(run.out + &run.err), shown);
    }
}

#[test]
fn the_repl_answers_as_its_page_shows() {
    let (page, folder) = (page("repl.md"), Folder::with(&[]));
    folder.slab(&["new", "floor.slab"], "");
    let (mut script, mut printed) = (String::new(), (0, 0));
    for exchange in blocks(&page, "text").into_iter().flat_map(|block| block.split("slab> ").skip(1)) {
        let (line, shown) = exchange.split_once('\n').unwrap();
        script += &format!("{line}\n");
        let run = folder.slab(&["repl", "floor.slab"], &script);
        matches(&format!("{}{}", &run.err[printed.1..], &run.out[printed.0..]), shown);
        printed = (run.out.len(), run.err.len());
    }
}
