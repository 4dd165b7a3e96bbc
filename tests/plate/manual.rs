//! Runs the examples in docs/finite-elements.md.

use super::command::run;
use crate::support::library::floor;

const PAGE: &str = include_str!("../../docs/finite-elements.md");

fn block(language: &str) -> String {
    let page = PAGE.replace("\r\n", "\n");
    page.split("```").find_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).unwrap().to_owned()
}

#[test]
fn the_floor_passes() {
    let (status, _, complaint) = run(&["check", "--deny-warnings", "-"], &block("slab"));
    assert_eq!(status, 0, "{complaint}");
}

#[test]
fn compare_prints_what_the_page_shows() {
    let example = block("slab");
    let is_plain = |line: &&str| !["opening", "partition", "assert"].iter().any(|word| line.contains(word));
    let (_, table, _) = run(&["compare", "-"], &example.lines().filter(is_plain).collect::<Vec<_>>().join("\n"));
    let mut printed = table.lines();
    for shown in block("text").lines().filter(|line| line.trim() != "…") {
        assert!(printed.any(|line| line == shown), "no `{shown}` in\n{table}");
    }
}

#[test]
fn the_table_of_mesh_sizes_is_what_the_program_gives() {
    let square = "concrete { ec: 25000 MPa, poisson: 0.3 }\ngrid x: 6 m\ngrid y: 6 m\nsupport all\nload live 2 kPa
slab { method: fem, thickness: 150 mm }\n";
    let moment = |x: u32| format!("plate({x} m, 3 m).mx / (A1.wu * (6 m)^2)");
    let deflection =
        "plate(3 m, 3 m).deflection * 25000 MPa * (150 mm)^3 / (12 * 0.91 * (A1.dead + A1.live) * (6 m)^4)";
    let edges = [
        ("| Simply supported", "", vec![moment(3), deflection.to_owned()]),
        (
            "| Clamped",
            "edge A1.west, A1.east, A1.south, A1.north: continuous",
            vec![moment(3), moment(0), deflection.to_owned()],
        ),
    ];
    for (column, mesh) in
        ["slab { mesh: 1.5 m }", "slab { mesh: 0.75 m }", "", "slab { mesh: 0.25 m }"].iter().enumerate()
    {
        for (start, edges, expressions) in &edges {
            let floor = floor(&format!("{square}{mesh}\n{edges}"));
            let rows: Vec<&str> = PAGE.lines().filter(|line| line.starts_with(start)).collect();
            assert_eq!(rows.len(), expressions.len());
            for (row, expression) in rows.iter().zip(expressions) {
                let shown = row.split('|').nth(3 + column).unwrap().trim().replace('−', "-");
                let decimals = shown.split_once('.').unwrap().1.len();
                assert_eq!(format!("{:.decimals$}", floor.number(expression)), shown, "{row}");
            }
        }
    }
}
