//! Published worked examples, as files whose asserts hold the published figures; and the project's own examples.

use std::path::{Path, PathBuf};

fn files(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let files: Vec<PathBuf> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "slab"))
        .collect();
    assert!(!files.is_empty());
    files
}

/// Some of these floors fail design checks, as their sources' do.
fn asserts_hold(folder: &str) {
    for path in files(folder) {
        let output =
            assert_cmd::cargo::cargo_bin_cmd!("slab").args(["check", "--format", "json"]).arg(&path).output().unwrap();
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        let written = std::fs::read_to_string(&path)
            .unwrap()
            .lines()
            .filter(|line| line.trim_start().starts_with("assert "))
            .count();
        assert_eq!(
            report["asserts"],
            serde_json::json!({ "passed": written, "failed": 0 }),
            "{}: {report:#}",
            path.display()
        );
    }
}

#[test]
fn floors_on_beams() {
    asserts_hold("tests/engineering/cases/on-beams");
}

#[test]
fn floors_on_columns() {
    asserts_hold("tests/engineering/cases/on-columns");
}

#[test]
fn drawn_plans() {
    asserts_hold("tests/engineering/cases/plans");
}

#[test]
fn working_stress() {
    asserts_hold("tests/engineering/cases/working-stress");
}

#[test]
fn the_examples_pass() {
    for path in files("examples") {
        let design = slab_lang::load(&path).design();
        assert!(design.passes(), "{}: {:#?}", path.display(), design.diagnostics());
    }
}
