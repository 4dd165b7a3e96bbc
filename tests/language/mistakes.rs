//! Zero, negative, missing and absurd values: each gets one clear message and the right exit status.

use crate::support::program::*;

#[test]
fn zero_and_negative_values_are_refused() {
    refuses(&[
        ("slab { thickness: 0 mm }", "invalid-value", "more than zero"),
        ("slab { cover: -20 mm }", "invalid-value", "more than zero"),
        ("slab { spacing_step: 0 mm }", "invalid-value", "more than zero"),
        ("slab { overhang: -1 mm }", "invalid-value", "cannot be negative"),
        ("concrete { fc: -28 MPa }", "invalid-value", "more than zero"),
        ("grid x: 6 m, 0 m", "invalid-value", "more than zero"),
        ("grid x: 0 @ 6 m", "invalid-value", "whole number"),
        ("grid x: 2.5 @ 6 m", "invalid-value", "whole number"),
        ("beam all { size: 0 x 600 mm }", "invalid-value", "more than zero"),
        ("column all { size: -400 x 400 mm }", "invalid-value", "more than zero"),
        ("bars A1.x: 12 mm @ 0 mm", "invalid-value", "more than zero"),
    ]);
}

#[test]
fn each_missing_statement_is_named() {
    for (line, words) in
        [(0, "no code"), (1, "no `concrete`"), (2, "no `steel`"), (3, "no `grid x`"), (4, "no `grid y`")]
    {
        let text = floor("");
        let rest: Vec<&str> =
            text.lines().enumerate().filter(|(number, _)| *number != line).map(|(_, line)| line).collect();
        finds(&rest.join("\n"), 2, "missing", words);
    }
}

#[test]
fn each_missing_property_is_named() {
    finds(&format!("{GRID}beam all"), 2, "missing", "`size`");
    finds(&format!("{GRID}wall all {{ integral: true }}"), 2, "missing", "`thickness`");
    finds(&format!("{GRID}column all {{ height: 3 m }}"), 2, "missing", "`size`");
    refuses(&[
        ("column B2 { drop: 2 x 2 m }", "missing", "`drop_depth`"),
        ("waffle all { rib: 150 mm, spacing: 900 mm }", "missing", "`topping`"),
    ]);
}

#[test]
fn an_empty_file_says_how_to_start() {
    finds("", 2, "missing", "`slab new FILE`");
    finds("\n// nothing yet\n", 2, "missing", "`slab new FILE`");
}

#[test]
fn a_number_without_its_unit_is_never_guessed() {
    refuses(&[
        ("slab { thickness: 150 }", "unit", "`150 mm`"),
        ("concrete { fc: 4000 }", "unit", "`4000 psi`"),
        ("grid x: 3 @ 6", "unit", "`6 m`"),
        ("beam all { size: 300 x 600 }", "unit", "`300 x 600 mm`"),
        ("slab { bar: 10 }", "unit", "`12 mm`"),
        ("steel { fy: 420 mm }", "unit", "is a stress, but this is a length"),
    ]);
}

#[test]
fn absurd_values_are_caught() {
    refuses(&[
        ("concrete { fc: 28 kPa }", "implausible", "`28 MPa`"),
        ("steel { fy: 60 psi }", "implausible", "`60 ksi`"),
        ("grid x: 3 @ 6 mm", "implausible", "`6 m`"),
        ("slab { thickness: 200 m }", "implausible", "`200 mm`"),
        ("concrete { weight: 2400 kN/m3 }", "implausible", "`2400 kg/m3`"),
        ("concrete { poisson: 0.5 }", "implausible", "impossibly large"),
        ("slab { sustained: 25 }", "implausible", "25%"),
    ]);
    let run = check(&floor("load live 200 kPa on B2"));
    assert_eq!(run.status, 1);
    assert!(
        run.codes().contains(&"implausible".to_owned()) && run.codes().contains(&"flexure".to_owned()),
        "{}",
        run.out
    );
}

#[test]
fn a_section_too_small_for_its_moment_fails_and_still_prints() {
    let text = floor("slab { thickness: 80 mm }\nload live 30 kPa on A1:C2");
    assert!(check(&text).codes().contains(&"flexure".to_owned()));
    let sheet = slab(&["design", "-"], &text);
    assert!(sheet.status == 1 && sheet.out.contains("FAILS"), "{sheet:?}");
    gives(&text, &[("B2.thickness", "80 mm")]);
}

#[test]
fn a_panel_that_nothing_holds_up_is_named() {
    finds(&format!("{GRID}opening B1:B3\nsupport A, B\nload live 2 kPa"), 2, "no-support", "C1");
}

#[test]
fn parts_must_fit_together() {
    refuses(&[
        ("slab { thickness: 60 mm, cover: 40 mm }", "invalid-value", "cannot hold its cover"),
        ("beam 2 { size: 300 x 150 mm }", "invalid-value", "shallower than the 200 mm slab"),
        ("beam 2 { size: 130 x 600 mm, cover: 60 mm }", "invalid-value", "cannot hold its cover"),
        ("grid x: 6 m, 1 m, 6 m\nbeam B, C { size: 1000 x 750 mm }", "invalid-value", "no clear span"),
        ("column B2 { capital: 350 mm }", "invalid-value", "no wider than the column"),
        ("column B2 { drop: 350 x 350 mm, drop_depth: 50 mm }", "invalid-value", "no wider than the column"),
        ("column all { drop: 5.5 x 5.5 m, drop_depth: 50 mm }", "invalid-value", "the drops leave no span"),
        ("column B2 { size: 400 x 400 mm, diameter: 400 mm }", "conflict", "not both"),
        ("joists all { rib: 400 mm, spacing: 400 mm, topping: 75 mm }", "invalid-value", "as wide as their spacing"),
        ("joists all { rib: 150 mm, spacing: 750 mm, topping: 200 mm }", "invalid-value", "no depth for ribs"),
        ("concrete { allowable: 30 MPa }", "invalid-value", "under `fc`"),
        ("slab { cover: 20 mm, cover: 25 mm }", "conflict", "given twice"),
    ]);
}

#[test]
fn slips_of_spelling_get_suggestions() {
    refuses(&[
        ("opning C3", "syntax", "`opening`"),
        ("slab { thicknes: 200 mm }", "unknown-name", "`thickness`"),
        ("slab { thickness: atuo }", "invalid-value", "`auto`"),
        ("slab { support_moments: large }", "invalid-value", "`larger`"),
        ("concrete { aggregate: sand-lightwieght }", "invalid-value", "`sand-lightweight`"),
        ("slab { step: 50 mm }", "unknown-name", "a property of `panel`"),
        ("design working stres", "unknown-name", "`working-stress`"),
        ("code ACI 318-18", "unknown-name", "`ACI 318-19`"),
        ("edge A1.west: continous", "invalid-value", "`continuous`"),
        ("assert B2.x.momnet > 0", "unknown-name", "`moment`"),
    ]);
}

#[test]
fn every_mistake_is_reported_in_one_run() {
    let run = check(
        "code ACI 318-19\nconcrete { fc: 28 }\ngrid x 3 @ 6 m\ngrid y: 5 mtr\nbeam all { sise: 300 x 600 mm }\nload live -2 kPa\n",
    );
    assert_eq!(run.codes(), ["missing", "unit", "syntax", "unit", "unknown-name", "invalid-value"]);
}

#[test]
fn a_broken_statement_has_no_follow_on_errors() {
    finds(&floor("").replace("concrete {", "concret {"), 2, "syntax", "`concrete`");
    finds(&floor("load dead 5 kN/m on beam A").replace("beam all {", "beam {"), 2, "syntax", "");
    refuses(&[(
        "cantilever balcony B1.south { length: 1 m }\nload live 3 kPa on balcony\nassert balcony.live == 3 kPa",
        "syntax",
        "`=`",
    )]);
}

#[test]
fn wrong_input_gets_no_results() {
    let text = floor("load dead 1 kPa on Z9");
    for arguments in [&["design", "-"][..], &["design", "-", "--format", "csv"], &["eval", "-", "B2.case"]] {
        let run = slab(arguments, &text);
        assert_eq!((run.status, run.out.as_str()), (2, ""));
    }
    assert_eq!(slab(&["design", "-", "--format", "json"], &text).json()["floors"], serde_json::json!([]));
}
