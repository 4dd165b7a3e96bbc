//! Past a stated limit comes a quick `limit` error, under a cap on memory and time where the system has one.

use std::process::Command;

use crate::support::*;

/// Checks `a.slab` in 1 GB of address space and 20 s of processor time.
#[track_caller]
fn is_over_a_limit(folder: &Folder) {
    let mut command = Command::new(if cfg!(target_os = "linux") { "sh" } else { SLAB });
    if cfg!(target_os = "linux") {
        command.args(["-c", "ulimit -v 1000000; ulimit -t 20; exec \"$0\" \"$@\"", SLAB]).env("RAYON_NUM_THREADS", "2");
    }
    let run = run_command(command.args(["check", "a.slab", "--format", "json"]).current_dir(folder.path()), "");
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

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::with(&[("a.slab", &floor("grid x: 12 @ 6 m"))]);
    for format in ["text", "json", "csv"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Command::new(SLAB)
            .args(["design", "a.slab", "--format", format])
            .current_dir(folder.path())
            .stdout(writer)
            .output()
            .unwrap();
        assert_eq!((output.status.code(), String::from_utf8_lossy(&output.stderr).as_ref()), (Some(0), ""));
    }
}
