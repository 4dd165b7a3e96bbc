//! The REPL with piped input.

use crate::support::program::*;

fn repl(more: &str, script: &str) -> (Run, Folder) {
    let folder = Folder::with(&[("a.slab", &floor(more))]);
    (folder.slab(&["repl", "a.slab"], script), folder)
}

#[test]
fn only_answers_reach_standard_output() {
    let (run, _) = repl("", "B2.live\n\n// more\nload live 5 kPa\nB2.live\nB2.live to psf\nbeam(B2:C2).span\n1 + 1");
    assert_eq!((run.status, run.out.as_str()), (0, "2 kPa\n5 kPa\n104.427 psf\n6 m\n2\n"), "{}", run.err);
    assert!(run.err.contains("floor.utilization") && run.err.contains('→'), "{}", run.err);
}

#[test]
fn an_element_lists_its_results_and_why_shows_the_working() {
    let (run, _) = repl("", "B2\nwhy B2.west.moment\nwhy A1.west.continuous");
    for words in ["min_thickness", "two-way", "B2.west.moment = -", "ACI 318-19 Table 5.3.1", "the slab's outline"] {
        assert!(run.out.contains(words), "{words}: {}", run.out);
    }
}

#[test]
fn a_floor_can_be_built_from_nothing_and_saved() {
    let folder = Folder::with(&[]);
    let script = format!("2 m to mm\n{}slab {{\n  thickness: 180 mm\n}}\nB2.thickness\n:save a.slab\n", floor(""));
    let run = folder.slab(&["repl"], &script);
    assert_eq!((run.status, run.out.as_str()), (0, "2000 mm\n180 mm\n"), "{}", run.err);
    assert!(run.err.contains("still needs") && !run.err.contains("error"), "{}", run.err);
    gives(&folder.read("a.slab"), &[("B2.thickness", "180 mm")]);
}

#[test]
fn a_failed_line_changes_nothing() {
    let lines = "slab { thickness: 180 mm, cover: 20 }\nopening Z9\nload live\ngrid x: 6 m\nB9\n:nope\n:undo\nB2.thickness\n:save b.slab";
    let (run, folder) = repl("opening C3", lines);
    assert_eq!((run.status, run.out.as_str()), (2, "200 mm\n"));
    assert!(run.err.contains("nothing to undo"), "{}", run.err);
    assert_eq!(folder.read("b.slab"), folder.read("a.slab"));
}

#[test]
fn an_unfinished_floor_gives_no_results() {
    let (run, _) = repl("load dead 1 kPa on Z9", "B2.wu\nfloor\n:plan\n2 + 2");
    assert_eq!((run.status, run.out.as_str()), (2, "4\n"));
}

#[test]
fn undo_takes_back_one_statement_at_a_time() {
    let (run, _) = repl("", "load live 3 kPa\nload live 4 kPa\n:undo\nB2.live\n:undo\nB2.live");
    assert_eq!(run.out, "3 kPa\n2 kPa\n");
}

#[test]
fn a_let_can_be_given_a_new_value() {
    let (run, _) = repl("let bay = 6 m\ngrid x: 3 @ bay", "let bay = 5.5 m\nB2.x.span");
    assert_eq!(run.out, "5.5 m\n", "{}", run.err);
}

#[test]
fn a_saved_file_means_what_the_session_did() {
    let (run, folder) = repl(
        "load live 4 kPa on A1:B1 // stores",
        "load live 5 kPa on B1:C1\nload live 3 kPa on A2\nload live 6 kPa on A2\n:save b.slab",
    );
    assert_eq!(run.status, 0, "{}", run.err);
    let saved = folder.read("b.slab");
    assert!(saved.contains("load live 4 kPa on A1 // stores"), "{saved}");
    gives(&saved, &[("A1.live", "4 kPa"), ("B1.live", "5 kPa"), ("A2.live", "6 kPa"), ("B2.live", "2 kPa")]);
}

#[test]
fn a_typed_load_replaces_an_imported_one() {
    let folder = Folder::with(&[("a.slab", "import \"b.slab\""), ("b.slab", &floor(""))]);
    let run = folder.slab(
        &["repl", "a.slab"],
        "load live 5 kPa\nslab { cover: 25 mm }\nB2.live\nload live 3 kPa\nB2.live\n:save c.slab",
    );
    assert_eq!(run.out, "5 kPa\n3 kPa\n", "{}", run.err);
    assert!(run.err.contains("a saved file cannot"), "{}", run.err);
}

#[test]
fn save_never_overwrites_unasked() {
    let (run, folder) = repl("", "opening C3\n:save\n:save a.slab");
    assert_eq!((run.status, folder.read("a.slab")), (2, floor("")));
    assert_eq!(folder.slab(&["repl", "a.slab"], "opening C3\n:save!").status, 0);
    assert_eq!(folder.read("a.slab"), floor("") + "opening C3\n");
}

#[test]
fn save_keeps_the_encoding_and_line_ends() {
    let wide = |text: &str| -> Vec<u8> {
        format!("\u{feff}{text}").replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let latin = |text: &str| -> Vec<u8> { text.chars().map(|character| u8::try_from(character).unwrap()).collect() };
    let text = floor("// Café, 2 kN/m²");
    for encode in [&wide as &dyn Fn(&str) -> Vec<u8>, &latin] {
        let folder = Folder::with(&[]);
        folder.write("a.slab", encode(&text));
        folder.slab(&["repl", "a.slab"], "opening C3\n:save!");
        assert_eq!(std::fs::read(folder.path().join("a.slab")).unwrap(), encode(&format!("{text}opening C3\n")));
    }
}

#[test]
fn statements_go_into_the_current_floor() {
    let script = ":floor\n:floor Roof\nload live 1 kPa\nB2.live\n:floor \"Level 1\"\nB2.live\nfloor \"Plant\" { load live 7.5 kPa }\nB2.live\n:save b.slab";
    let (run, folder) = repl("floor \"Level 1\" { }\nfloor \"Roof\" { load live 3 kPa }", script);
    assert_eq!(run.out, "* Level 1\n  Roof\n1 kPa\n2 kPa\n7.5 kPa\n", "{}", run.err);
    assert_eq!(folder.slab(&["eval", "b.slab", "--floor", "Roof", "B2.live"], "").out, "1 kPa\n");
}

#[test]
fn files_are_loaded_and_read_again() {
    let folder = Folder::with(&[("a b.slab", &floor(""))]);
    let run = folder
        .slab(&["repl"], ":load a b.slab\nload live 5 kPa\n:reload\nB2.live\n:undo\nB2.live\n:load none.slab\nB2.live");
    assert_eq!(run.out, "2 kPa\n5 kPa\n5 kPa\n", "{}", run.err);
}

#[test]
fn commands_print_the_plan_the_findings_and_help() {
    let (run, _) = repl("slab { cover: 15 mm }", ":plan\n:check\n:help\n:design\n:show\n:explain cover\n:quit\n1 + 1");
    for words in ["case 2", "warning[cover]", ":undo", "Defaults used", "grid x: 3 @ 6 m", "interior exposure"] {
        assert!(run.out.contains(words), "{words}: {}", run.out);
    }
    assert!(!run.out.ends_with("2\n"));
}

#[test]
fn a_script_may_be_in_utf16() {
    let script: Vec<u8> = "\u{feff}2 m² to m2\r\n1 + 1\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(slab(&["repl"], script).out, "2 m2\n2\n");
}
