//! Runs the examples in the README, the tutorial and the page on columns.

use std::path::Path;

/// The fenced blocks of a page, each with its language.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(page)).unwrap().replace('\r', "");
    let blocks = text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    blocks.map(|(language, body)| (language.to_owned(), body.to_owned())).collect()
}

#[test]
fn whole_examples_pass() {
    for page in ["README.md", "docs/columns.md"] {
        let (_, text) = blocks(page).into_iter().find(|block| block.0 == "slab").unwrap();
        let design = slab_lang::load_text(page, text).design();
        assert!(design.passes(), "{page}: {:#?}", design.diagnostics());
    }
}

#[test]
fn the_tutorial_works_step_by_step() {
    let (folder, mut text) = (tempfile::tempdir().unwrap(), String::new());
    for (language, body) in blocks("docs/tutorial.md") {
        if language == "slab" {
            text += &body;
            std::fs::write(folder.path().join("flats.slab"), &text).unwrap();
            continue;
        }
        for command in body.lines() {
            let mut slab = assert_cmd::cargo::cargo_bin_cmd!("slab");
            slab.current_dir(folder.path())
                .args(command.split_whitespace().skip(1))
                .write_stdin("why B2.south.moment\n")
                .assert()
                .success();
        }
    }
    assert!(["html", "svg", "xlsx"].iter().all(|kind| folder.path().join(format!("flats.{kind}")).exists()));
    let thinner = slab_lang::load_text("flats.slab", text.replace("150 mm", "120 mm")).design();
    assert!(thinner.diagnostics().iter().any(|found| found.code == "min-thickness"));
}
