//! Writes the verification manual from the published cases, and fails when the page in `docs` is stale.

use std::fmt::Write;
use std::path::Path;

const INTRODUCTION: &str = "\
# Verification

Each table is a worked example, kept as a `.slab` file among the tests. This page is generated from those files by
`UPDATE_DOCS=1 cargo test --test main engineering::manual`. After the examples come [the slips in their sources](#where-a-source-differs),
[how well the tests hold the formulas](#mutation-testing), and [what could not be confirmed](#provisions-not-confirmed-against-a-codes-text).
";

/// A difference of this many percent needs a reason of its own. A smaller one is put down to rounding.
const ROUNDING: f64 = 0.5;

const EDGE_LOAD: &str = "The source has tabulated stiffness factors, and no load past the edge column's center";
const MESH: &str = "The finite size of the elements";

/// The file, a part of the result's name, and why the two figures differ or where the first comes from.
const REASONS: [(&str, &str, &str); 17] = [
    ("apartments", "B2.min_thickness", "Corrected: see below"),
    ("apartments", "A1.x.as_min", "Corrected: see below"),
    ("cyclone-shelter", "A2.north.moment", "Corrected: see below"),
    ("cyclone-shelter", "corner.length", "6 ft is a fifth of the clear span; the program measures between centers"),
    ("method-2-interior", "beam(B2:B3)", "The source has 101.2 for 2 × 25.36 × 6 / 3 = 101.44"),
    ("method-3-interior", "B2.west.moment", "The source has 35.03 for 0.02908 × 25.36 × 6.9² = 35.11"),
    ("method-3-interior", "B2.x.moment", "The source's two parts are wrong, though their sum is near: see below"),
    ("one-way", "min_thickness", "The source leaves out the factor 0.4 + 415/700 for its steel"),
    ("ddm-interior", "column(A3)", "Not in the source; worked as 2(c1 + d/2) + c2 + d"),
    ("flat-plate", "start.center_moment", EDGE_LOAD),
    ("flat-plate", "start.moment", EDGE_LOAD),
    ("flat-plate", "column(A3).punching.stress", EDGE_LOAD),
    ("al-khafaji", "C1.min_thickness", "Corrected: see below"),
    ("al-khafaji", "C3.required_depth", "The source has R = 107 psi for 107.7"),
    ("square", "plate(", MESH),
    ("veranda", "floor.area", "The veranda ends on the far beams' center lines, and the source runs it to their faces"),
    ("flats", "column(", "The source is a separate plate and grillage model"),
];

/// The cases under `folder`, by their paths from the root of the project.
fn cases(root: &Path, folder: &str) -> Vec<String> {
    let names = std::fs::read_dir(root.join(folder)).unwrap().map(|entry| entry.unwrap().file_name());
    let paths = names.map(|name| format!("{folder}/{}", name.to_str().unwrap()));
    let mut paths: Vec<String> =
        paths.flat_map(|path| if root.join(&path).is_dir() { cases(root, &path) } else { vec![path] }).collect();
    paths.sort();
    paths
}

/// The row for `RESULT == FIGURE within …`, or for a claim that must hold exactly.
fn row(file: &str, floor: &slab_lang::Floor, claim: &str) -> String {
    let Some((result, figure)) = claim.split_once(" within ").and_then(|parts| parts.0.split_once(" == ")) else {
        let denied = claim.strip_prefix("not ").map(|result| (result, "false"));
        let (result, figure) = claim.split_once(" == ").or(denied).unwrap_or((claim, "true"));
        return format!("| `{result}` | {figure} | {} | | |", floor.query(result).unwrap());
    };
    let unit = figure.split_once(' ').map(|(_, unit)| if figure.contains(" * ") { "m2" } else { unit });
    let unit = unit.map_or(String::new(), |unit| format!(" to {unit}"));
    let [found, expected] =
        [result, figure].map(|value| floor.query(&format!("{value}{unit}")).unwrap().number().unwrap());
    let decimals = (3 - found.abs().log10().floor() as i32).max(0) as usize;
    let difference = (1000.0 * (found / expected - 1.0)).round() / 10.0 + 0.0;
    let reason = match REASONS.iter().find(|(name, part, _)| file.contains(name) && result.contains(part)) {
        Some((.., reason)) if *reason != MESH || difference != 0.0 => reason,
        _ if difference == 0.0 => "",
        _ if difference.abs() < ROUNDING => "Rounding",
        _ => panic!("{result} in {file} differs from its source by {difference}%, for no stated reason"),
    };
    format!("| `{result}` | {figure} | {found:.decimals$} | {difference:+.1}% | {reason} |")
}

fn section(root: &Path, file: &str, page: &mut String) {
    let (text, design) = (std::fs::read_to_string(root.join(file)).unwrap(), slab_lang::load(root.join(file)).design());
    let name = file.trim_start_matches("tests/").trim_start_matches("engineering/cases/");
    writeln!(page, "\n## [{name}](../{file})\n").unwrap();
    let lines = || text.lines().map(str::trim);
    lines().filter_map(|line| line.strip_prefix("// ")).for_each(|source| writeln!(page, "{source}").unwrap());
    page.push_str("\n| Result | Source | Program | Difference | Reason |\n|---|---|---|---|---|\n");
    let mut floors = design.floors().iter();
    let mut floor = &design.floors()[0];
    for line in lines() {
        if line.starts_with("floor \"") {
            floor = floors.next().unwrap();
            writeln!(page, "| **{}** | | | | |", floor.name().unwrap()).unwrap();
        }
        if let Some(claim) = line.strip_prefix("assert ") {
            writeln!(page, "{}", row(name, floor, claim)).unwrap();
        }
    }
}

#[test]
fn the_verification_manual_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut page = INTRODUCTION.to_owned();
    let mut files = cases(root, "tests/engineering/cases");
    files.push("tests/plate/square.slab".to_owned());
    files.iter().for_each(|file| section(root, file, &mut page));
    let counts = std::fs::read_to_string(root.join("tests/mutation/counts.md")).unwrap();
    let closing = include_str!("verification.md").replace("{counts}", counts.trim_end());
    page += &format!("\n{}", closing.replace('\r', ""));
    let path = root.join("docs/verification.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, &page).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap().replace('\r', "") == page,
        "run `UPDATE_DOCS=1 cargo test --test main engineering::manual`"
    );
}
