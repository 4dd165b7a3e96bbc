//! Writes the verification manual from the published cases, and fails when the page in `docs` is stale.

use std::fmt::Write;
use std::path::{Path, PathBuf};

const INTRODUCTION: &str = "\
# Verification

Each table is a worked example, kept as a `.slab` file among the tests. This page is generated from those files by
`UPDATE_DOCS=1 cargo test --test engineering manual`. The other tests hold closed forms, and properties such as symmetry and equilibrium.
";

fn cases(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<PathBuf> =
        entries.flat_map(|path| if path.is_dir() { cases(&path) } else { vec![path] }).collect();
    paths.sort();
    paths
}

/// The row for `RESULT == FIGURE within …`.
fn row(floor: &slab_lang::Floor, claim: &str) -> Option<String> {
    let (result, figure) = claim.split_once(" within ")?.0.split_once(" == ")?;
    let unit = figure.split_once(' ').map_or(String::new(), |(_, unit)| format!(" to {unit}"));
    let [found, expected] =
        [result, figure].map(|value| floor.query(&format!("{value}{unit}")).unwrap().number().unwrap());
    let decimals = (3 - found.abs().log10().floor() as i32).max(0) as usize;
    let difference = (1000.0 * (found / expected - 1.0)).round() / 10.0 + 0.0;
    Some(format!("| `{result}` | {figure} | {found:.decimals$} | {difference:+.1}% |"))
}

fn section(path: &Path, page: &mut String) {
    let (text, design) = (std::fs::read_to_string(path).unwrap(), slab_lang::load(path).design());
    let [folder, name] = [path.parent().unwrap(), path].map(|path| path.file_name().unwrap().to_str().unwrap());
    writeln!(page, "\n## [{folder}/{name}](../tests/engineering/cases/{folder}/{name})\n").unwrap();
    let lines = || text.lines().map(str::trim);
    lines().filter_map(|line| line.strip_prefix("// ")).for_each(|source| writeln!(page, "{source}").unwrap());
    page.push_str("\n| Result | Source | Program | Difference |\n|---|---|---|---|\n");
    let mut floors = design.floors().iter();
    let mut floor = &design.floors()[0];
    for line in lines() {
        if line.starts_with("floor \"") {
            floor = floors.next().unwrap();
            writeln!(page, "| **{}** | | | |", floor.name().unwrap()).unwrap();
        }
        line.strip_prefix("assert ")
            .and_then(|claim| row(floor, claim))
            .into_iter()
            .for_each(|row| writeln!(page, "{row}").unwrap());
    }
}

#[test]
fn the_verification_manual_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut page = INTRODUCTION.to_owned();
    cases(&root.join("tests/engineering/cases")).iter().for_each(|path| section(path, &mut page));
    page += &format!("\n{}", include_str!("verification.md").replace('\r', ""));
    let path = root.join("docs/verification.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, &page).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap().replace('\r', "") == page,
        "run `UPDATE_DOCS=1 cargo test --test engineering manual`"
    );
}
