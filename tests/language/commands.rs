//! `design`, `check`, `eval`, `explain`, `new` and `completions`; and the Rust API.

use serde_json::json;

use crate::support::program::*;

#[test]
fn check_prints_the_promised_object() {
    let run = Folder::with(&[("a.slab", &floor("assert true\nassert B2.case == 1"))]).check("a.slab");
    let (document, message) = (run.json(), "B2.case is 2, and should be 1");
    assert_eq!(
        (run.status, &document["format"], &document["asserts"]),
        (1, &json!(1), &json!({ "passed": 1, "failed": 1 }))
    );
    for (key, value) in [
        ("code", json!("assert-failed")),
        ("severity", json!("error")),
        ("message", json!(message)),
        ("file", json!("a.slab")),
        ("line", json!(11)),
        ("column", json!(8)),
    ] {
        assert_eq!(document["diagnostics"][0][key], value);
    }
    assert!(document.get("floors").is_none());
}

#[test]
fn check_of_a_sound_file_prints_one_line() {
    assert_eq!(
        slab(&["check", "-"], floor("assert true\nassert true")).out,
        "1 file: all checks pass, 2 asserts hold\n"
    );
}

#[test]
fn warnings_fail_only_when_denied() {
    let text = floor("slab { cover: 15 mm }");
    assert_eq!(
        [&["check", "-"][..], &["check", "-", "--deny-warnings"]].map(|arguments| slab(arguments, &text).status),
        [0, 1]
    );
}

#[test]
fn json_gives_quantities_with_units_and_omits_what_is_absent() {
    let results = results(&floor(""));
    let panel = &results["panels"]["B2"];
    assert_eq!(panel["wu"], json!({ "value": 8.96, "unit": "kPa" }));
    assert_eq!(
        (&panel["case"], &panel["kind"], &panel["west"]["continuous"]),
        (&json!(2), &json!("two-way"), &json!(true))
    );
    assert_eq!(panel["west"]["moment"]["unit"], "kN*m/m");
    assert!(panel.get("corner").is_none());
    assert!(
        results["beams"]["B2:C2"]["mid"]["moment"]["value"].is_number()
            && results["columns"]["B2"]["position"] == "interior"
    );
}

#[test]
fn csv_has_a_row_for_each_value_and_no_formulas() {
    let run = slab(&["design", "-", "--format", "csv"], floor("floor \"=1+1\" { }"));
    assert_eq!(run.lines()[0], "floor,element,result,value,unit");
    assert!(run.lines().contains(&"'=1+1,B2,wu,8.96,kPa") && run.lines().contains(&"'=1+1,B2,west.continuous,true,"));
}

#[test]
fn the_sheet_groups_mirror_images_and_has_no_color_in_a_pipe() {
    let sheet = slab(&["design", "-"], floor("project \"\u{1b}[2Jx\"")).out;
    assert_eq!(sheet.matches("two-way by Method 3, case").count(), 4, "{sheet}");
    assert!(sheet.contains("and with west and east swapped: C1") && sheet.contains("gravity load only"), "{sheet}");
    assert!(!sheet.contains('\u{1b}'));
}

#[test]
fn floor_picks_one_of_several() {
    let text = floor("floor \"Level 1\" { }\nfloor \"Roof\" { load live 1 kPa }");
    assert_eq!(slab(&["eval", "-", "--floor", "roof", "B2.live"], &text).out, "1 kPa\n");
    assert_eq!(
        slab(&["design", "-", "--floor", "Roof", "--format", "json"], &text).json()["floors"].as_array().unwrap().len(),
        1
    );
    for (arguments, words) in
        [(&["eval", "-", "B2.live"][..], "`--floor`"), (&["design", "-", "--floor", "Level 2"], "\"Level 1\"")]
    {
        let run = slab(arguments, &text);
        assert!(run.status == 2 && run.err.contains(words), "{run:?}");
    }
}

#[test]
fn eval_prints_every_line_or_none() {
    let run = slab(&["eval", "-", "B2.case", "B2.cas"], floor(""));
    assert!(run.status == 2 && run.out.is_empty() && run.err.contains("did you mean `case`"), "{run:?}");
    // The clear spans are 4.7 m and 5.7 m.
    gives(&floor("assert false"), &[("B2.ratio", "0.824561")]);
    assert_eq!(slab(&["eval", "-", "B2", "B2.x"], floor("")).lines().len(), 2);
}

#[test]
fn eval_takes_an_expression_that_starts_with_a_minus() {
    for call in [
        &["eval", "-", "-B2.wu", "-2 m", "--floor", "-1"][..],
        &["eval", "--floor", "-1", "-", "-B2.wu", "-2 m"],
        &["eval", "-", "--floor", "-1", "--", "-B2.wu", "-2 m"],
    ] {
        assert_eq!(slab(call, floor("floor \"-1\" { }\nfloor \"1\" { }")).out, "-8.96 kPa\n-2 m\n", "{call:?}");
    }
    assert!(slab(&["eval", "-", "-h"], "").out.contains("Usage: slab eval"));
    assert!(slab(&["eval", "-", "1", "--flor"], "").err.contains("--floor"));
}

#[test]
fn eval_shows_the_working_on_request() {
    let working = slab(&["eval", "-", "--why", "B2.wu"], floor("")).out;
    assert!(
        working.contains("1.2 × 4.8 kPa + 1.6 × 2 kPa = 8.96 kPa") && working.contains("ACI 318-19 Table 5.3.1"),
        "{working}"
    );
}

#[test]
fn explain_gives_a_code_in_full_or_the_nearest_name() {
    let run = slab(&["explain", "Punching"], "");
    assert!(run.status == 0 && run.out.starts_with("punching") && run.out.contains("shear_steel"), "{run:?}");
    let run = slab(&["explain", "punchng"], "");
    assert!(run.status == 2 && run.err.contains("`punching`"));
}

#[test]
fn new_writes_a_floor_that_passes_and_never_overwrites() {
    for units in ["si", "us"] {
        let folder = Folder::with(&[]);
        assert_eq!(folder.slab(&["new", "a.slab", "--units", units], "").status, 0);
        passes(&folder.read("a.slab"));
        assert_eq!(
            check(&folder.read("a.slab").replace("// opening", "opening").replace("// cantilever", "cantilever"))
                .status,
            0
        );
        assert_eq!(folder.slab(&["fmt", "--check", "a.slab"], "").status, 0);
        folder.write("a.slab", "mine");
        assert_eq!((folder.slab(&["new", "a.slab"], "").status, folder.read("a.slab").as_str()), (2, "mine"));
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let script = slab(&["completions", shell], "").out;
        assert!(script.contains("design") && script.contains("deny-warnings"), "{shell}");
    }
}

#[test]
fn a_wrong_call_exits_with_2() {
    for arguments in [
        &[][..],
        &["desing"],
        &["design"],
        &["design", "no-such.slab"],
        &["design", "."],
        &["check", "-", "--format", "xml"],
    ] {
        let run = slab(arguments, "");
        assert!(run.status == 2 && !run.err.is_empty(), "{arguments:?}");
    }
}

#[test]
fn the_library_gives_what_the_program_does() {
    let design = slab_lang::load_text("a.slab", floor("assert false")).design();
    assert!(!design.passes());
    assert_eq!(design.diagnostics()[0].to_string(), "a.slab:10:8: error[assert-failed]: the condition is false");
    let wu = design.floors()[0].query("B2.wu to Pa").unwrap();
    assert!((wu.number().unwrap() - 8960.0).abs() < 1e-6 && wu.unit().as_deref() == Some("Pa"));
    assert_eq!(design.floors()[0].query("B2.west.continuous").unwrap().as_bool(), Some(true));
    assert_eq!(design.floors()[0].query("B9").unwrap_err().code, "unknown-name");
    let missing = slab_lang::load("no-such.slab").design();
    assert!(missing.floors().is_empty() && missing.diagnostics()[0].code == "file");
}
