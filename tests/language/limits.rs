//! Past a stated limit comes a quick `limit` error, under a cap on memory and time where the system has one.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::support::program::*;

/// Runs the program in 1 GB of address space, 20 s of processor time, and the 2 MiB of stack that a worker thread has.
fn capped(folder: &Folder, arguments: &[&str]) -> Run {
    let mut command = Command::new(if cfg!(target_os = "linux") { "sh" } else { SLAB });
    if cfg!(target_os = "linux") {
        let script = "ulimit -v 1000000; ulimit -t 20; ulimit -s 2048; exec \"$0\" \"$@\"";
        command.args(["-c", script, SLAB]).env("RAYON_NUM_THREADS", "2");
    }
    run_command(command.args(arguments).current_dir(folder.path()), "")
}

#[track_caller]
fn is_over_a_limit(folder: &Folder) {
    let run = capped(folder, &["check", "a.slab", "--format", "json"]);
    assert_eq!((run.status, run.codes()), (2, vec!["limit".to_owned()]), "{:.600}", run.out);
}

#[track_caller]
fn is_too_much(more: &str) {
    is_over_a_limit(&Folder::with(&[("a.slab", &floor(more))]));
}

#[test]
fn bays_are_limited() {
    is_too_much("grid x: 1000000000 @ 6 m");
    is_too_much("grid x: 1000 @ 6 m\ngrid y: 1000 @ 6 m");
    is_too_much("grid x: 500 @ 6 m\ngrid y: 400 @ 6 m\nfloor \"1\" { }\nfloor \"2\" { }\nfloor \"3\" { }");
}

#[test]
fn expressions_are_limited() {
    is_too_much(&format!("let a = {}1{}", "(".repeat(100_000), ")".repeat(100_000)));
    is_too_much(&format!("let a = 1{}", "+1".repeat(20_000)));
    is_too_much(&format!("let a = {}1", "-".repeat(20_000)));
    is_too_much("let a = 9^9^9^9");
    is_too_much("let a = 1e999");
}

#[test]
fn expressions_at_the_limits_are_computed() {
    let nested = format!("{}1{}", "abs(".repeat(32), ")".repeat(32));
    let (sum, powers, signs) = (format!("1{}", "+1".repeat(249)), format!("1{}", "^1".repeat(249)), "-".repeat(248));
    let text = floor(&format!("assert {nested} == 1\nassert {sum} == 250\nassert {powers} == 1\nassert {signs}1 == 1"));
    let folder = Folder::with(&[("a.slab", &text)]);
    assert_eq!(capped(&folder, &["check", "a.slab"]).out, "1 file: all checks pass, 4 asserts hold\n");
    assert_eq!(capped(&folder, &["fmt", "a.slab"]).status, 0);
}

#[test]
fn points_at_the_limits_are_computed() {
    let sum = format!("B2{}", " + (1 mm, 0 mm)".repeat(249));
    let text = floor(&format!("let p = {sum}\nslab {{ mesh: 1 m }}\nload dead 1 kN at {sum}"));
    let folder = Folder::with(&[("a.slab", &text)]);
    assert_eq!(capped(&folder, &["eval", "a.slab", "p"]).out, "B2 + (249 mm, 0 mm)\n");
}

#[test]
fn meshes_and_placed_loads_are_limited() {
    is_too_much("slab { method: fem, mesh: 20 mm }");
    is_too_much(&(0..5001).map(|number| format!("load live \"{number}\" 1 kN at (1 m, 1 m)\n")).collect::<String>());
}

#[test]
fn studies_are_limited() {
    let prices = "prices { concrete: 1 per m3, steel: 1 per kg, formwork: 1 per m2 }";
    let folder = Folder::with(&[("a.slab", &floor(&format!("let a = 1\nlet b = 1\n{prices}")))]);
    for call in [
        &["sweep", "a.slab", "--vary", "a = 1 to 1000000000"][..],
        &["sweep", "a.slab", "--vary", "a = 1 to 1000", "--vary", "b = 1 to 1000"],
        &["optimize", "a.slab", "--vary", "a = 1 to 10000"],
    ] {
        let run = capped(&folder, call);
        assert!(run.status == 2 && run.err.starts_with("error[limit]"), "{run:?}");
    }
}

/// JSON would write one as `null`.
#[test]
fn no_output_holds_a_number_that_is_not_finite() {
    for more in
        ["load live 0 kPa on B2", "slab { thickness: 60 mm }\nload dead \"a\" 30 kPa", "beam all { alpha: 0.001 }"]
    {
        let folder = Folder::with(&[("a.slab", &floor(more))]);
        for call in ["design", "design --format csv", "design --format json", "report -o -", "draw -o -", "schedule"] {
            let run = folder.slab(&call.split(' ').chain(["a.slab"]).collect::<Vec<_>>(), "");
            let text = run.out + &run.err;
            let is_odd = |word: &str| ["NaN", "inf"].contains(&word);
            assert!(run.status < 2 && !text.split(|c: char| !c.is_alphabetic()).any(is_odd), "{call}: {more}");
            assert!(!text.contains("\"value\": null") && !text.contains("\"utilization\": null"), "{call}: {more}");
        }
    }
}

#[test]
fn floors_are_limited() {
    is_too_much(&(0..10_001).map(|number| format!("floor \"{number}\" {{ }}\n")).collect::<String>());
}

#[test]
fn files_are_limited() {
    is_too_much(&" ".repeat(17 << 20));
}

#[test]
fn imports_that_double_or_run_deep_are_limited() {
    for (levels, copies) in [(14, 2), (40, 2), (40, 1)] {
        let folder = Folder::with(&[("a.slab", &floor("import \"0.slab\""))]);
        for level in 0..=levels {
            folder.write(
                &format!("{level}.slab"),
                format!("import \"{}.slab\"\n", level + 1).repeat(if level < levels { copies } else { 0 }),
            );
        }
        is_over_a_limit(&folder);
    }
}

#[test]
fn only_plain_files_are_imported() {
    is_too_much("import \".\"");
    if cfg!(unix) {
        is_too_much("import \"/dev/zero\"");
    }
}

#[test]
fn a_message_about_a_long_line_shows_a_part_of_it() {
    let run = slab(&["check", "-"], floor(&format!("let a = 1{}", "+1".repeat(20_000))));
    assert!(run.out.contains("error[limit]") && run.out.len() < 2000, "{:.3000}", run.out);
}

fn with_closed_output(folder: &Folder, call: &str) -> Command {
    let (_, writer) = std::io::pipe().unwrap();
    let mut command = Command::new(SLAB);
    command.args(call.split(' ')).current_dir(folder.path()).stdout(writer);
    command
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::with(&[("a.slab", &floor("let a = 1"))]);
    let formats = ["text", "json", "csv"].map(|format| format!("design a.slab --format {format}"));
    let others = ["check .", "eval a.slab B2", "report a.slab -o -", "draw a.slab -o -", "sweep a.slab --vary a=1,2"];
    for call in formats.iter().map(String::as_str).chain(others).chain(["explain", "completions bash", "--help"]) {
        let output = with_closed_output(&folder, call).output().unwrap();
        assert_eq!((output.status.code(), String::from_utf8_lossy(&output.stderr).as_ref()), (Some(0), ""), "{call}");
    }
}

#[test]
fn a_closed_pipe_ends_a_repl_whose_input_goes_on() {
    let folder = Folder::with(&[]);
    let mut repl = with_closed_output(&folder, "repl").stdin(Stdio::piped()).spawn().unwrap();
    let mut input = repl.stdin.take().unwrap();
    assert!((0..200_000).any(|_| input.write_all(b"1 + 1\n").is_err()));
    assert_eq!(repl.wait().unwrap().code(), Some(0));
}
