//! Asserts, allows, and how findings become messages.

use serde_json::json;

use crate::support::program::*;

const THIN: &str = "panel B2 { thickness: 100 mm }";

#[test]
fn a_tolerance_is_a_percentage_of_the_second_value_or_a_quantity() {
    passes(&floor(
        "assert B2.thickness == 202 mm within 1%\nassert B2.thickness == 8 in within 4 mm\nassert B2.case == 2.4 within 0.5\nassert 99 == 100 within 1%",
    ));
    finds(&floor("assert 100 == 99 within 1%"), 1, "assert-failed", "off by 1.01%");
    finds(&floor("assert B2.thickness == 210 mm within 5 mm"), 1, "assert-failed", "off by 10 mm");
    refuses(&[
        ("assert B2.thickness == 200 mm within 1", "unit", "percentage"),
        ("assert B2.thickness <= 200 mm within 1%", "invalid-value", "only with one `==`"),
        ("assert B2.thickness == 200 mm within -1%", "invalid-value", "negative"),
    ]);
}

#[test]
fn a_failed_assert_gives_the_actual_values() {
    finds(
        &floor("assert B2.thickness <= 7 in"),
        1,
        "assert-failed",
        "B2.thickness is 7.874 in, and should be at most 7 in",
    );
    finds(
        &floor("assert 180 mm >= B2.thickness"),
        1,
        "assert-failed",
        "B2.thickness is 200 mm, and should be at most 180 mm",
    );
    finds(
        &floor("assert A1.west.continuous or A1.case == 1"),
        1,
        "assert-failed",
        "A1.west.continuous is false and A1.case is 4",
    );
    assert_eq!(
        check(&floor("assert true\nassert false\nassert B2.x.moment > 0")).json()["asserts"],
        json!({ "passed": 2, "failed": 1 })
    );
}

#[test]
fn a_shared_assert_names_the_floors_on_which_it_fails() {
    let floors = "floor \"1\" { }\nfloor \"2\" { load live 3 kPa }\nfloor \"3\" { load live 3 kPa }";
    finds(&floor(&format!("{floors}\nassert B2.live < 2.5 kPa")), 1, "assert-failed", "(on floors \"2\" and \"3\")");
}

#[test]
fn a_result_that_does_not_apply_says_why() {
    refuses(&[(
        "grid y: 3 @ 13 m\nbeam all { size: 400 x 1200 mm }\nslab { thickness: 260 mm }\nassert B2.case == 1",
        "unknown-name",
        "only Methods 2 and 3",
    )]);
}

#[test]
fn one_cause_is_one_message_at_the_text_to_change() {
    let run = check(&floor("slab { thickness: 110 mm }"));
    let all = run.json()["diagnostics"].as_array().unwrap().clone();
    let thin: Vec<_> = all.iter().filter(|found| found["code"] == "min-thickness").collect();
    assert_eq!((run.status, thin.len()), (1, 1), "{}", run.out);
    assert_eq!((&thin[0]["line"], &thin[0]["column"]), (&json!(10), &json!(19)));
    assert!(thin[0]["help"].as_str().unwrap().contains("and 7 more"), "{}", run.out);
}

#[test]
fn allow_accepts_one_kind_of_finding_on_its_elements() {
    let has_thin =
        |allow: &str| check(&floor(&format!("{THIN}\n{allow}"))).codes().contains(&"min-thickness".to_owned());
    assert!(has_thin(""));
    assert!(has_thin("allow min-thickness on A1 \"tested\""));
    assert!(has_thin("allow method-limit on B2 \"tested\""));
    assert!(!has_thin("allow min-thickness on B2 \"tested\""));
    assert!(!has_thin("allow min-thickness \"tested\""));
    let sheet = slab(&["design", "-"], floor(&format!("{THIN}\nallow min-thickness on B2 \"load tested in 1987\"")));
    assert_eq!(sheet.status, 0, "{}", sheet.err);
    assert!(sheet.out.contains("min-thickness on B2 (1 finding): load tested in 1987"), "{}", sheet.out);
}

#[test]
fn warnings_can_be_allowed() {
    passes(&floor("slab { cover: 15 mm }\nallow cover \"precast, under plant control\""));
    passes(&floor("load dead 0.001 kPa on B2\nallow implausible on B2 \"paint\""));
}

#[test]
fn allow_never_changes_what_auto_chooses() {
    let thickness =
        |allow: &str| results(&floor(&format!("slab {{ thickness: auto }}\n{allow}")))["floor"]["thickness"].clone();
    assert_eq!(thickness("allow min-thickness \"tested\""), thickness(""));
}

#[test]
fn an_allow_warns_if_no_floor_uses_it() {
    finds(&floor("allow deflection on B2 \"cambered\""), 0, "unused-allow", "remove it");
    passes(&floor("allow cover \"precast\"\nfloor \"1\" { }\nfloor \"2\" { slab { cover: 15 mm } }"));
}

#[test]
fn strength_and_input_errors_cannot_be_allowed() {
    refuses(&[
        ("allow flexure \"it has stood so far\"", "invalid-value", "cannot be allowed"),
        ("allow no-support \"x\"", "invalid-value", "cannot be allowed"),
        ("allow method-limit \" \"", "missing", "reason"),
        ("allow method-limit on B2", "syntax", ""),
        ("allow min-thicknes \"x\"", "unknown-name", "`min-thickness`"),
        ("concrete { fc: 28 kPa }\nallow implausible \"x\"", "implausible", "28 MPa"),
    ]);
}

#[test]
fn a_broken_assert_leaves_the_floor_and_its_findings_as_they_are() {
    let text = floor(
        "cantilever c = B1.south { length: 1 m }\nload live 3 kPa on c\nassert c.live ==\nassert c.live == 3 kPa",
    );
    let run = check(&text);
    assert_eq!((run.status, run.codes(), &run.json()["asserts"]["passed"]), (2, vec!["syntax".to_owned()], &json!(1)));
}
