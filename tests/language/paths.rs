//! Folders, wildcards and the names of files.

use std::path::MAIN_SEPARATOR_STR;
use std::process::Command;

use crate::support::program::*;

/// The file of each diagnostic, with forward slashes.
fn files(run: &Run) -> Vec<String> {
    let file = |found: &serde_json::Value| found["file"].as_str().unwrap().replace(MAIN_SEPARATOR_STR, "/");
    run.json()["diagnostics"].as_array().unwrap().iter().map(file).collect()
}

/// The first file takes the longest, so on several threads it ends after the others.
#[test]
fn a_folder_is_reported_in_the_order_of_its_names_on_any_number_of_threads() {
    let folder = Folder::with(&[]);
    let names: Vec<String> = (0..24).map(|number| format!("{}/{number:02}.slab", number / 8)).collect();
    names.iter().rev().for_each(|name| folder.write(name, floor("assert false")));
    folder.write(&names[0], floor("grid x: 30 @ 6 m\ngrid y: 30 @ 5 m\nassert false"));
    for threads in ["1", "4"] {
        let mut command = Command::new(SLAB);
        command.args(["check", ".", "--format", "json"]).env("RAYON_NUM_THREADS", threads);
        assert_eq!(files(&run_command(command.current_dir(folder.path()), "")), names);
    }
}

#[test]
fn a_folder_or_a_pattern_without_floors_is_a_wrong_call() {
    for path in [".", "*.slab", "*"] {
        let run = Folder::with(&[("notes.txt", "")]).slab(&["check", path], "");
        assert!(run.status == 2 && run.err.contains("no `.slab` files"), "{run:?}");
    }
}

#[test]
fn wildcards_work_where_the_shell_leaves_them() {
    let folder = Folder::with(&[]);
    for name in ["L1.SLAB", "l2.slab", "l10.slab", "l3.txt", ".l4.slab", "job a/l5.slab", "job b/roof.slab"] {
        folder.write(name, floor("assert false"));
    }
    for (pattern, found) in [
        ("*.slab", &["L1.SLAB", "l10.slab", "l2.slab"][..]),
        ("l?.*", &["L1.SLAB", "l2.slab"]),
        ("job*", &["job a/l5.slab", "job b/roof.slab"]),
        ("*/roof.slab", &["job b/roof.slab"]),
    ] {
        assert_eq!(files(&folder.check(pattern)), found, "{pattern}");
    }
    assert_eq!(folder.slab(&["fmt", "--check", "*.slab"], "").status, 0);
}

#[test]
fn a_new_file_always_ends_in_slab() {
    let folder = Folder::with(&[]);
    for (given, made) in [("a", "a.slab"), ("Level 2.5", "Level 2.5.slab"), ("b.SLAB", "b.SLAB")] {
        assert_eq!(folder.slab(&["new", given], "").status, 0);
        assert!(folder.path().join(made).is_file(), "{made}");
    }
    assert_eq!([".", "sub/"].map(|given| folder.slab(&["new", given], "").status), [2, 2]);
    assert!(folder.slab(&["check", "."], "").out.starts_with("3 files"));
}

#[test]
fn a_missing_file_is_told_of_one_with_a_hidden_ending() {
    let folder = Folder::with(&[("a.slab.txt", ""), ("b.slab", "")]);
    for (given, found) in [("a.slab", "a.slab.txt"), ("b", "b.slab")] {
        let run = folder.slab(&["design", given], "");
        assert!(run.status == 2 && run.err.contains(&format!("but there is {found}")), "{run:?}");
    }
}

#[cfg(windows)]
#[test]
fn windows_names_are_understood() {
    let folder = Folder::with(&[("job/a.slab", r#"import "..\OFFICE.slab""#), ("office.slab", &floor(""))]);
    assert_eq!(
        folder.slab(&["check", r"job\a.slab", "JOB/A.SLAB", "Office.slab"], "").out,
        "2 files: all checks pass\n"
    );
    for (output, words) in [("aux.svg", "does not allow"), ("level: 2.svg", "does not allow")] {
        let run = folder.slab(&["draw", "office.slab", "-o", output], "");
        assert!(run.status == 2 && run.err.contains(words), "{run:?}");
    }
    let run = folder.slab(&["repl", r"job\a.slab"], ":save! Office.SLAB");
    assert!(run.status == 2 && run.err.contains("is an input") && !run.err.contains(r"\\?\"), "{run:?}");
}
