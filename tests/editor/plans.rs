//! Hovers, completion and renaming on a floor that has no grid.

use super::client::{Editor, MAIN};
use crate::plans::support::{RIB, room};
use crate::support::assert_has;

fn furnished(more: &str) -> String {
    room(&format!("{RIB}\npanel hall at (1 m, 1 m)\ncolumn prop at (3.5 m, 5 m)\n{more}"))
}

// Each panel has one long edge continuous, which is Method 3's case 6.
#[test]
fn a_hover_shows_what_a_name_or_a_point_stands_for() {
    let asserts = "assert panel(6 m, 1 m).x.span > 0\nload live 3 kPa on hall\nbeam rib { cover: 40 mm }";
    let mut editor = Editor::on(&furnished(asserts));
    assert_has(&editor.hover("panel ‸hall"), &["hall", "case 6"]);
    assert_has(&editor.hover("on ‸hall"), &["hall", "case 6"]);
    assert_has(&editor.hover("beam ‸rib from"), &["rib", "300 x 500 mm"]);
    assert_has(&editor.hover("beam ‸rib {"), &["rib", "300 x 500 mm"]);
    assert_has(&editor.hover("column ‸prop"), &["prop", "kN"]);
    assert_has(&editor.hover("assert ‸panel("), &["E5N2", "case 6"]);
    assert_has(&editor.hover(".x.‸span"), &["4.5 m"]);
}

#[test]
fn completion_offers_the_names_that_are_given_and_found() {
    let mut editor = Editor::on(&furnished(""));
    for (typed, wanted, unwanted) in [
        ("load live 3 kPa on ", &["hall", "E5N2"][..], "A1"),
        ("beam ", &["rib", "ring", "from"], "hall"),
        ("column ", &["prop", "at"], "rib"),
        ("assert ", &["hall", "E5N2"], "A1"),
        ("assert hall.", &["area", "center", "case"], "length"),
        ("assert panel(6 m, 1 m).", &["area", "case"], "length"),
        ("assert beam(", &["rib"], "hall"),
        ("assert beam(rib).", &["span", "center"], "case"),
        ("beam rib { ", &["offset", "flush", "mark"], "diameter"),
        ("sleeve at (1 m, 2 m) { ", &["size", "diameter"], "thickness"),
        ("slab { method: ", &["hand"], "outside"),
    ] {
        editor.edit(MAIN, &furnished(&format!("\n{typed}")));
        let offered = editor.ask("completion", &format!("\n\n{typed}‸"));
        let items = offered["items"].as_array().unwrap();
        let labels: Vec<&str> = items.iter().map(|item| item["label"].as_str().unwrap()).collect();
        let is_right = wanted.iter().all(|label| labels.contains(label)) && !labels.contains(&unwanted);
        assert!(is_right, "after `{typed}`: {labels:?}");
    }
}

#[test]
fn a_placed_name_is_renamed_wherever_it_selects() {
    let text = furnished(
        "load dead \"wall\" 5 kN/m on beam rib\nbeam rib { cover: 40 mm }\nbars beam(rib).mid: 4 Ø20\n\
         assert beam(rib).span == 5 m\nedge hall.east: continuous\nassert hall.case == 6\n\
         column prop { height: 3 m }\nassert column(prop).live > 0",
    );
    let mut editor = Editor::on(&text);
    for (name, place) in [("rib", "on beam ‸rib"), ("hall", "panel ‸hall"), ("prop", "column(‸prop")] {
        let mut params = editor.at(MAIN, place);
        params["newName"] = "other".into();
        let edit = editor.call("textDocument/rename", params)["result"].clone();
        assert_eq!(editor.after(MAIN, &edit), text.replace(name, "other"));
    }
}
