//! `slab fmt`.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::FLOOR;
use crate::support::assert_has;
use crate::support::program::{SLAB, run_command};

/// The exit status, and all that was printed.
fn fmt(folder: &Path, arguments: &[&str], input: &str) -> (i32, String) {
    let run = run_command(Command::new(SLAB).current_dir(folder).arg("fmt").args(arguments), input);
    (run.status, run.out + &run.err)
}

fn untidy() -> String {
    FLOOR.replace(": ", " :").replace("MPa", "mpa").replace("beam all", "BEAM  All")
}

#[test]
fn formats_a_folder_in_place_and_check_only_tells() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("étage 1.slab");
    fs::write(&file, untidy()).unwrap();
    fs::write(folder.path().join("notes.txt"), "not  a floor").unwrap();

    let (status, printed) = fmt(folder.path(), &["--check", "."], "");
    assert_has(&printed, &["étage 1.slab"]);
    assert_eq!((status, fs::read_to_string(&file).unwrap()), (1, untidy()));

    assert_eq!(fmt(folder.path(), &["."], "").0, 0);
    assert_eq!(fs::read_to_string(&file).unwrap(), FLOOR);
    assert_eq!(fmt(folder.path(), &["--check", "."], "").0, 0);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_file_with_a_syntax_error_is_untouched_and_the_others_are_done() {
    let folder = tempfile::tempdir().unwrap();
    let broken = untidy() + "grid x 6 m\n";
    fs::write(folder.path().join("a.slab"), &broken).unwrap();
    fs::write(folder.path().join("b.slab"), untidy()).unwrap();
    let (status, printed) = fmt(folder.path(), &["a.slab", "missing.slab", "b.slab"], "");
    assert_has(&printed, &["a.slab:13", "expected `:`", "missing.slab"]);
    let [a, b] = ["a.slab", "b.slab"].map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
    assert_eq!((status, a, b.as_str()), (2, broken, FLOOR));
}

#[test]
fn standard_input_goes_to_standard_output() {
    assert_eq!(fmt(Path::new("."), &["-"], &untidy()), (0, FLOOR.to_owned()));
}

#[test]
fn a_file_keeps_its_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.slab");
    let utf16 = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for (before, after) in [
        (b"\xef\xbb\xbfunits  si\r\n".to_vec(), b"\xef\xbb\xbfunits si\r\n".to_vec()),
        (utf16("units  si // é\r\n"), utf16("units si // é\r\n")),
    ] {
        fs::write(&file, before).unwrap();
        assert_eq!(fmt(folder.path(), &["a.slab"], "").0, 0);
        assert_eq!(fs::read(&file).unwrap(), after);
    }
}
