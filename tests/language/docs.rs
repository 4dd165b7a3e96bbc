//! Runs the examples in the pages on the language and its commands, and in their `--help`.

use std::path::Path;

use crate::support::program::*;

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
#[track_caller]
fn examples_pass(name: &str) {
    let page = page(name);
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
fn every_example_of_the_language_passes() {
    examples_pass("language.md");
}

#[test]
fn every_example_of_a_drawn_plan_passes() {
    examples_pass("plans.md");
}

/// Runs a line that starts with `slab`, as a shell would split it.
fn typed(folder: &Folder, line: &str, input: &str) -> Run {
    let words = |(number, part): (usize, &'_ str)| -> Vec<String> {
        if number % 2 == 1 { vec![part.to_owned()] } else { part.split_whitespace().map(str::to_owned).collect() }
    };
    let words: Vec<String> = line.split('"').enumerate().flat_map(words).collect();
    assert_eq!(words[0], "slab");
    folder.slab(&words[1..].iter().map(String::as_str).collect::<Vec<_>>(), input)
}

#[track_caller]
fn prints_what_it_shows(page: &str, folder: &Folder) {
    for transcript in blocks(page, "console").into_iter().flat_map(|block| block.split("$ ").skip(1)) {
        let (command, shown) = transcript.split_once('\n').unwrap();
        let run = typed(folder, command, "");
        matches(&(run.out + &run.err), shown);
    }
}

/// What `slab new` writes.
fn starter() -> String {
    slab(&["new", "-"], "").out
}

/// The starter as the page on studies changes it.
fn studied() -> String {
    let page = page("studies.md");
    let starter = starter();
    starter.replace(starter.lines().find(|line| line.starts_with("grid x")).unwrap(), blocks(&page, "slab")[0])
}

#[test]
fn every_command_prints_what_its_page_shows() {
    prints_what_it_shows(&page("commands.md"), &Folder::with(&[]));
}

#[test]
fn the_studies_print_what_their_page_shows() {
    prints_what_it_shows(&page("studies.md"), &Folder::with(&[("floor.slab", &studied())]));
}

#[test]
fn diff_and_annotations_print_what_their_page_shows() {
    let changed = starter().replace("load live 2 kPa", "load live 3 kPa");
    let thin = starter().replace("thickness: auto", "thickness: 120 mm");
    let folder = Folder::with(&[("floor.slab", &starter()), ("new.slab", &changed), ("thin.slab", &thin)]);
    prints_what_it_shows(&page("ci.md"), &folder);
}

#[test]
fn the_deliverables_are_written_as_their_page_shows() {
    prints_what_it_shows(&page("deliverables.md"), &Folder::with(&[("floor.slab", &starter())]));
}

#[test]
fn the_examples_in_the_help_are_right_calls() {
    let text = studied().replace("fc: 28 MPa", "fc: fc").replace("bar: 10 mm", "bar: rebar");
    let text = format!("let fc = 28 MPa\nlet rebar = Ø10\n{text}grid x: 2 @ bay\ngrid y: 2 @ 5 m");
    let folder = Folder::with(&[("floor.slab", &text), ("issued.slab", &text)]);
    for command in ["diff", "sweep", "optimize"] {
        let help = slab(&[command, "--help"], "").out;
        let examples: Vec<&str> =
            help.split("Examples:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty()).collect();
        assert!(!examples.is_empty());
        for example in examples {
            let run = typed(&folder, example.rsplit("| ").next().unwrap(), &text);
            assert!(run.status < 2, "{example}: {run:?}");
        }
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
