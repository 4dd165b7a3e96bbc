//! Hovers and inlay hints. The figures are those worked out beside `FLOOR`.

use super::FLOOR;
use super::client::{Editor, MAIN};
use crate::support::assert_has;

#[test]
fn a_panel_shows_its_case_edges_moments_and_bars() {
    let mut editor = Editor::on(&format!("{FLOOR}panel A1 {{ cover: 20 mm }}\n"));
    assert_has(&editor.hover("‸B2.south"), &["Panel B2", "case 2", "╔═", "═╝", "-12.88", "Ø10 @", "9.32 kPa"]);
    // The corner panel goes on to the north and east only.
    assert_has(&editor.hover("panel A‸1"), &["Panel A1", "case 4", "╒═", "═╗", "└─", "─╜"]);
}

#[test]
fn a_panel_that_fails_says_so() {
    let mut editor = Editor::on(&FLOOR.replace("150 mm", "120 mm"));
    assert_has(&editor.hover("‸B2.south"), &["⚠ Panel B2 is thinner"]);
    assert_has(&editor.hover("‸grid"), &["⚠ min-thickness"]);
    assert_has(&editor.hover("‸slab"), &["The floor fails"]);
}

#[test]
fn a_floor_on_columns_shows_strips_and_punching() {
    let plate = FLOOR.replace("beam all { size: 300 x 600 mm }\n", "").replace("150 mm", "200 mm");
    let mut editor = Editor::on(&format!("{plate}assert span(B2:C2).mo > column(B2).load * 1 mm\n"));
    assert_has(&editor.hover("‸B2.south"), &["method ddm", "west, column strip"]);
    // (1.2 × (0.2 × 24 + 1.5) + 1.6 × 2) × 5 × 5.6² / 8 = 210.9 kN·m.
    assert_has(&editor.hover("‸span("), &["total static moment Mo 210.9 kN·m", "mid, middle strip"]);
    assert_has(&editor.hover("‸column(B2"), &["punching", "perimeter"]);
}

#[test]
fn an_edge_says_why_it_is_continuous() {
    let mut editor = Editor::on(&format!("{FLOOR}edge A1.west: discontinuous\n"));
    assert_has(&editor.hover("B2.‸south"), &["B2.south", "slab lies beyond it", "-12.88 kN·m/m", "utilization"]);
    assert_has(&editor.hover("edge A1.‸west"), &["A1.west", "statement says so"]);
}

#[test]
fn beams_columns_and_selections_show_their_design() {
    let mut editor =
        Editor::on(&format!("{FLOOR}beam B2:C2 {{ size: 300 x 600 mm }}\nassert column(B2).load > 0 kN\n"));
    // The stem weighs 1.2 × 0.3 × 0.45 × 24 = 3.888 kN/m.
    assert_has(&editor.hover("beam ‸B2:C2"), &["Beam B2:C2", "3.888 kN/m", "start", "mid", "Ø"]);
    assert_has(&editor.hover("column(‸B2)"), &["Column B2", "interior", "kN"]);
    assert_has(&editor.hover("beam ‸all"), &["24 beams"]);
    assert_has(&editor.hover("column ‸all"), &["16 columns"]);
}

#[test]
fn a_grid_and_a_grid_line_list_their_panels() {
    let mut editor =
        Editor::on(&format!("{}beam D {{ size: 300 x 600 mm }}", FLOOR.replace("3 @ 5 m", "5 m, 2 @ 5 m")));
    let (row, line) = (editor.hover("grid y: ‸5 m"), editor.hover("beam ‸D"));
    assert_has(&row, &["3 panels", "A1", "B1", "C1"]);
    assert_has(&line, &["3 beams", "3 panels", "C1", "C2", "C3"]);
    assert!(!row.contains("A2") && !line.contains("B1"));
    assert_has(&editor.hover("‸grid x"), &["9 panels"]);
}

#[test]
fn a_result_shows_its_value_and_working() {
    let hover = Editor::on(FLOOR).hover("south.‸moment");
    assert_has(&hover, &["B2.south.moment", "-12.88 kN·m/m", "9.32 kPa × (4.7 m)²", "Ca,neg = ", "0.06254"]);
}

#[test]
fn lets_keywords_and_properties_explain_themselves() {
    let mut editor = Editor::on(FLOOR);
    assert_has(&editor.hover("let ‸bay"), &["bay = 6 m"]);
    assert_has(&editor.hover("@ ‸bay"), &["bay = 6 m"]);
    assert_has(&editor.hover("‸steel"), &["The reinforcing steel", "`fy`"]);
    assert_has(&editor.hover("‸cover"), &["Default", "20 mm", "ACI 318-19 Table 20.5.1.3.1"]);
    assert_has(&editor.hover("‸slab"), &["ACI 318-19", "9 panels", "150 mm", "utilization", "Defaults for all panels"]);
}

#[test]
fn hints_give_auto_asserts_and_shares_of_wu() {
    let mut editor = Editor::on(FLOOR);
    // 1.2 × 1.5 / 9.32 and 1.6 × 2 / 9.32.
    let expected = [
        "load dead \"finishes\" 1.5 kPa«19% of wu»",
        "load live 2 kPa«34% of wu»",
        "assert B2.south.moment == -12.88 kN*m/m within 0.1%«✓ -12.88 kN*m/m»",
    ];
    assert_eq!(editor.hinted(), expected);

    editor.edit(MAIN, &FLOOR.replace("thickness: 150 mm", "method: auto, thickness: auto"));
    assert_has(&editor.hinted().join("\n"), &["method: auto«= 3», thickness: auto«= 140 mm»", "«✗ -12.4"]);
    assert_has(&editor.hover("thickness: ‸auto"), &["140 mm", "133.6 mm"]);
    editor.wait(|message| message["method"] == "workspace/inlayHint/refresh");
}

#[test]
fn a_shared_statement_speaks_for_each_floor() {
    let floors = "floor \"<b>L1</b>\" {}\nfloor \"Roof\" {\n  grid x: 3 @ 5 m\n  assert B2.ratio == 1\n}\n";
    let mut editor = Editor::on(&(FLOOR.replace("150 mm", "auto") + floors));
    // Square clear spans of 4.7 m need 4700 × 1.1 / 45 = 114.9 mm.
    assert_has(&editor.hinted()[0], &["auto«= 140 mm, 120 mm»"]);
    assert_has(&editor.hover("‸B2.south"), &["\\<b\\>L1", "Roof"]);
    assert!(!editor.hover("‸B2.ratio").contains("L1"));
}

#[test]
fn a_broken_line_leaves_the_rest_its_hovers_and_hints() {
    let mut editor = Editor::on(FLOOR);
    let whole = editor.hinted();
    editor.edit(MAIN, &FLOOR.replace("load dead", "opening ,\nload dead"));
    let partial: Vec<String> = whole.iter().map(|line| line.replace("✓ ", "").replace('»', " (partial)»")).collect();
    assert_eq!(editor.hinted(), partial);
    assert_has(&editor.hover("‸B2.south"), &["case 2", "left out"]);
    editor.edit(MAIN, FLOOR);

    // Without its grid the floor cannot be designed, so the last design stands in, and says so.
    editor.edit(MAIN, &FLOOR.replace("3 @ 5 m", "// মেঝে\n3 @"));
    assert_eq!(editor.hinted().len(), whole.len());
    assert_has(&editor.hinted()[1], &["load live 2 kPa«34% of wu (earlier)»"]);
    assert_has(&editor.hover("‸B2.south"), &["case 2", "earlier text"]);
}

#[test]
fn a_hover_has_none_of_the_names_that_a_query_needs() {
    let mut editor = Editor::on(&format!("{FLOOR}assert beam(B2:C2).length > column(B2).load / 1000 kN * 1 m\n"));
    for place in ["‸B2.south", "‸beam(", "‸column(B2", "‸slab {"] {
        let hover = editor.hover(place);
        let is_jargon = ["alpha", "binding", "as_", "_fm", "true", "false"].iter().any(|word| hover.contains(word));
        assert!(!hover.is_empty() && !is_jargon, "{hover}");
    }
}
