//! What each statement does.

use serde_json::json;

use crate::support::program::*;

#[test]
fn every_edition_is_read_in_any_spelling() {
    for (written, edition) in [
        ("aci 318-63", "ACI 318-63"),
        ("ACI 318-11", "ACI 318-11"),
        ("ACI 318M-14", "ACI 318-14"),
        ("ACI318-19", "ACI 318-19"),
        ("ACI 318-25", "ACI 318-25"),
        ("nscp 2015", "NSCP 2015"),
        ("BNBC 2020", "BNBC 2020"),
        ("BNBC 2013", "BNBC 2020"),
    ] {
        assert_eq!(results(&floor(&format!("code {written}")))["code"], edition);
    }
}

#[test]
fn the_draft_of_bnbc_gets_a_note_that_fails_nothing() {
    let run = slab(&["check", "-", "--deny-warnings", "--format", "json"], floor("code BNBC 2013"));
    assert_eq!((run.status, &run.json()["diagnostics"][0]["severity"]), (0, &json!("note")));
}

#[test]
fn units_follow_the_grids_unless_stated() {
    let us = "grid x: 3 @ 20 ft\ngrid y: 3 @ 16'-6\"";
    assert_eq!(results(&floor(""))["units"], "si");
    assert_eq!(results(&floor(us))["units"], "us");
    gives(&floor("units us"), &[("B2.thickness", "7.87402 in")]);
    gives(&floor("let bay = 20 ft\ngrid x: 3 @ bay\ngrid y: 3 @ bay * 0.8"), &[("B2.y.span", "16 ft")]);
    finds(&floor("grid x: 3 @ 20 ft"), 2, "missing", "`units si` or `units us`");
    finds(&floor(&format!("{us}\ncode ACI 318M-14")), 2, "missing", "the edition is metric");
    passes(&floor("grid x: 3 @ 20 ft\nunits si"));
}

#[test]
fn bars_from_number_ten_up_are_refused_in_si() {
    passes(&floor("slab { bar: #4 }"));
    passes(&floor("units us\nbeam all { bar: #10 }\ncolumn all { size: 30 x 30 in }"));
    refuses(&[
        ("beam all { bar: #10 }", "unit", "diameter"),
        ("let b = #13\nslab { bar: b }", "unit", "diameter"),
        ("slab { bar: #2 }", "invalid-value", "no #2"),
    ]);
}

// 1.2 × 4.8 + 1.6 × 2, and 4.8 + 2.
#[test]
fn design_chooses_strength_or_working_stress() {
    gives(&floor("design strength"), &[("B2.wu", "8.96 kPa")]);
    gives(&floor("code NSCP 2015\ndesign working-stress"), &[("B2.wu", "6.8 kPa")]);
}

#[test]
fn editions_refuse_what_they_do_not_define() {
    refuses(&[
        ("design working-stress", "edition", "no working stress"),
        ("code NSCP 2015\nload snow 1 kPa", "edition", "snow"),
        ("concrete { aggregate: brick }", "edition", "BNBC 2020"),
        ("concrete { fc: 15 MPa }", "edition", "at least 17 MPa"),
        ("code ACI 318-14\nsteel { fy: 600 MPa }", "edition", "at most 550 MPa"),
    ]);
    passes(&floor("code BNBC 2020\nconcrete { aggregate: brick }"));
}

#[test]
fn light_concrete_must_state_its_aggregate() {
    refuses(&[("concrete { weight: 18 kN/m3 }", "missing", "`aggregate`")]);
    gives(&floor("concrete { weight: 18 kN/m3, aggregate: sand-lightweight }"), &[("B2.dead", "3.6 kPa")]);
}

#[test]
fn a_later_statement_overrides_property_by_property() {
    // The outer layer: 180 − 30 − 12/2.
    gives(
        &floor("slab { thickness: 180 mm }\nslab { cover: 30 mm }"),
        &[("B2.thickness", "180 mm"), ("B2.y.d", "144 mm")],
    );
    gives(
        &floor("beam 2 { size: 400 x 750 mm }\nbeam 2 { alpha: 3 }"),
        &[("beam(A2:B2).size", "400 x 750 mm"), ("beam(A2:B2).alpha", "3")],
    );
}

#[test]
fn panel_overrides_slab_whatever_the_order() {
    gives(
        &floor("panel B2 { thickness: 220 mm }\nslab { thickness: 180 mm }"),
        &[("B2.thickness", "220 mm"), ("A1.thickness", "180 mm")],
    );
}

#[test]
fn the_order_of_statements_does_not_matter() {
    let text = floor("opening C3\npanel hall = A1:A2\nload dead 1 kPa\ncantilever balcony = B1.south { length: 1 m }");
    assert_eq!(results(&text), results(&text.lines().rev().collect::<Vec<_>>().join("\n")));
}

#[test]
fn the_effective_depth_is_layered_averaged_or_stated() {
    gives(&floor(""), &[("B2.y.d", "174 mm"), ("B2.x.d", "162 mm")]);
    gives(&floor("slab { d: average }"), &[("B2.y.d", "168 mm"), ("B2.x.d", "168 mm")]);
    gives(&floor("slab { d: 160 mm }"), &[("B2.x.d", "160 mm")]);
    finds(&floor("slab { d: 190 mm }"), 0, "effective-depth", "");
    refuses(&[
        ("slab { d: 160 mm, thickness: auto }", "conflict", "`thickness: auto`"),
        ("slab { d: 200 mm }", "invalid-value", "200 mm thick"),
    ]);
}

#[test]
fn a_method_is_a_word_that_may_be_a_number() {
    gives(
        &floor("slab { method: 2 }"),
        &[("B2.method", "2"), ("B2.method == 2", "true"), ("B2.method == \"2\"", "true"), ("B2.case", "1")],
    );
    gives(&floor("let m = 3\nslab { method: m }"), &[("B2.case", "2")]);
}

#[test]
fn given_bars_are_checked_and_cross_a_shared_support() {
    gives(
        &floor(
            "bars A1.x: 12 mm @ 200 mm\nbars A1.east: Ø16 @ 150 mm\nbars beam(B2:C2).mid: 4 Ø20\nbars beam(B2:C2).start.stirrups: 10 mm @ 150 mm",
        ),
        &[
            ("A1.x.bars", "Ø12 @ 200"),
            ("B1.west.bars", "Ø16 @ 150"),
            ("beam(B2:C2).mid.bars", "4 Ø20"),
            ("beam(B2:C2).start.stirrups.spacing", "150 mm"),
        ],
    );
    refuses(&[
        ("bars A1.top: 12 mm @ 200 mm", "unknown-name", "`x`, `y`"),
        ("bars A1.x: 4 Ø12", "invalid-value", "by their spacing"),
        ("bars beam(B2:C2).mid: 20 mm @ 100 mm", "invalid-value", "by their number"),
        ("bars A1.x: 200 mm @ 12 mm", "implausible", "no bar is 200 mm across"),
        ("bars B2.corner: 12 mm @ 200 mm", "selector", "no section B2.corner"),
        ("bars beam(A2:C2).mid: 4 Ø20", "selector", "one support to the next"),
    ]);
}

#[test]
fn floors_start_from_the_shared_statements_wherever_those_stand() {
    let text = format!(
        "floor \"Roof\" {{\n  slab {{ thickness: 180 mm }}\n}}\n{}floor \"Level 1\" {{ }}\nassert B2.live == 2 kPa",
        floor("")
    );
    let run = slab(&["design", "-", "--format", "json"], &text).json();
    let floors: Vec<_> = run["floors"]
        .as_array()
        .unwrap()
        .iter()
        .map(|floor| json!([floor["name"], floor["floor"]["thickness"]["value"]]))
        .collect();
    assert_eq!(floors, [json!(["Roof", 180]), json!(["Level 1", 200])]);
    assert_eq!(run["asserts"], json!({ "passed": 2, "failed": 0 }));
    refuses(&[("floor \"1\" { }\nfloor \"1\" { }", "conflict", "two floors")]);
}

#[test]
fn each_floor_has_its_own_lets() {
    passes(&floor(
        "floor \"1\" {\n let q = 3 kPa\n load live q\n assert B2.live == 3 kPa\n}\nfloor \"2\" {\n let q = 4 kPa\n load live q\n assert B2.live == 4 kPa\n}",
    ));
}

#[test]
fn every_default_used_is_listed() {
    let text = "code ACI 318-19\nconcrete { fc: 4 ksi }\nsteel { fy: 60 ksi }\ngrid x: 10 ft\ngrid y: 30 ft\nsupport A, B\nload live 40 psf\nslab { bar: #3 }";
    let defaults = results(text)["defaults"].as_array().unwrap().clone();
    let has = |statement: &str, property: &str| {
        defaults
            .iter()
            .find(|used| used["statement"] == statement && used["property"] == property)
            .map(|used| used["value"].clone())
    };
    assert_eq!(has("concrete", "weight"), Some(json!("150 pcf")));
    assert_eq!(has("slab", "cover"), Some(json!("0.75 in")));
    assert_eq!(has("slab", "thickness"), Some(json!("auto")));
    assert_eq!((has("slab", "bar"), has("beam", "cover")), (None, None));
    assert!(slab(&["design", "-"], text).out.contains("weight: 150 pcf"));
}

#[test]
fn prices_give_a_cost() {
    let prices = "prices { currency: \"USD\", concrete: 140 per m3, steel: 1.2 per kg, formwork: 25 per m2 }";
    let sum = "floor.concrete * 140 per m3 + floor.steel * 1.2 per kg + floor.formwork * 25 per m2";
    passes(&floor(&format!("{prices}\nassert floor.cost == {sum} within 0.001%")));
    gives(&floor(prices), &[("floor.currency", "USD"), ("2 yd3 * 100 per yd3 + 1 t * 1.2 per kg", "1400")]);
    refuses(&[
        ("prices { concrete: 140 per m3, steel: 1.2 per kg }", "missing", "`formwork`"),
        ("prices { concrete: 140, steel: 1.2 per kg, formwork: 25 per m2 }", "unit", "100 per m3"),
        ("assert floor.cost > 0", "unknown-name", "no `prices`"),
    ]);
}

#[test]
fn the_project_heads_the_sheet() {
    let sheet = slab(&["design", "-"], floor("project \"Riverside flats\" { job: \"24-117\", engineer: \"EOR\" }")).out;
    assert!(sheet.starts_with("Riverside flats\n") && sheet.contains("job 24-117, engineer EOR"), "{sheet}");
}
