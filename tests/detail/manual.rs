//! Runs the examples in docs/detailing.md. Its figures for cranked bars are those of the test of that style.

use super::support::*;

fn block(language: &str) -> String {
    let page = include_str!("../../docs/detailing.md").replace("\r\n", "\n");
    page.split("```").find_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).unwrap().to_owned()
}

#[test]
fn the_command_writes_a_workbook_and_the_statement_cranks_the_bars() {
    let (folder, text) =
        (tempfile::tempdir().unwrap(), floor("shelter").replace("cranked", "straight") + &block("slab"));
    std::fs::write(folder.path().join("floor.slab"), &text).unwrap();
    let command = block("sh");
    let arguments = command.split_whitespace().skip(1).take_while(|word| *word != "#");
    assert_cmd::cargo::cargo_bin_cmd!("slab").current_dir(folder.path()).args(arguments).assert().success();
    assert!(std::fs::read(folder.path().join("bars.xlsx")).unwrap().starts_with(b"PK"));
    assert!(schedule(&text).iter().any(|row| row.text("shape").contains("cranked")));
}
