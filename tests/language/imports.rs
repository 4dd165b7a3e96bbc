//! Imports.

use crate::support::program::*;

const OFFICE: &str = "code ACI 318-19\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\nlet q = 2 kPa\nload live q\n";
const STRIP: &str = "grid x: 3 m\ngrid y: 8 m\nsupport A, B\n";

#[test]
fn an_import_is_relative_to_the_file_that_holds_it() {
    let folder = Folder::with(&[
        ("job/a.slab", &format!("import \"..\\\\office/all.slab\"\n{STRIP}assert A1.live == q")),
        ("office/all.slab", "import \"basis.slab\""),
        ("office/basis.slab", OFFICE),
    ]);
    let run = folder.check("job/a.slab");
    assert_eq!((run.status, &run.json()["asserts"]["passed"]), (0, &1.into()), "{}", run.out);
}

#[test]
fn a_file_imported_twice_declares_things_once() {
    let text =
        format!("import \"office.slab\"\nimport \"./office.slab\"\n{STRIP}floor \"1\" {{ import \"office.slab\" }}");
    let run = Folder::with(&[("a.slab", &text), ("office.slab", OFFICE)]).check("a.slab");
    assert_eq!((run.status, run.codes().len()), (0, 0), "{}", run.out);
}

#[test]
fn a_cycle_is_named() {
    let folder =
        Folder::with(&[("a.slab", &format!("import \"b.slab\"\n{OFFICE}{STRIP}")), ("b.slab", "import \"a.slab\"")]);
    for path in ["a.slab", "."] {
        let run = folder.check(path);
        assert_eq!((run.status, run.codes()), (2, vec!["import".to_owned()]));
        assert!(run.out.contains("a.slab → b.slab → a.slab"), "{}", run.out);
    }
}

#[test]
fn a_missing_import_is_the_only_error() {
    let run = Folder::with(&[("a.slab", &format!("import \"office.slab\"\n{STRIP}load dead q"))]).check("a.slab");
    assert_eq!((run.status, run.codes()), (2, vec!["import".to_owned()]));
}

#[test]
fn an_imported_file_is_judged_through_those_that_import_it() {
    let job = format!("import \"office.slab\"\n{STRIP}");
    let folder = Folder::with(&[
        ("a.slab", &job),
        ("b.slab", &job),
        ("office.slab", OFFICE),
        ("notes.txt", "?"),
        (".git/old.slab", "?"),
    ]);
    assert_eq!(folder.slab(&["check", "."], "").out, "3 files: all checks pass\n");
    folder.write("office.slab", OFFICE.replace("28 MPa", "28"));
    let run = folder.check(".");
    assert_eq!(run.codes(), ["unit"]);
    assert_eq!(
        (&run.json()["diagnostics"][0]["file"], &run.json()["diagnostics"][0]["line"]),
        (&"office.slab".into(), &2.into())
    );
}
