//! What is printed and drawn of a floor that has no grid.

use super::support::{RIB, room};
use crate::support::assert_has;
use crate::support::program::{Folder, slab};

/// The west panel is `hall`, and the east one is left to find its name.
fn furnished() -> String {
    room(&format!(
        "{RIB}\npanel hall at (1 m, 1 m)\ncolumn prop at (3.5 m, 5 m) {{ mark: \"C7\" }}\n\
         sleeve drain at (1 m, 2 m) {{ diameter: 150 mm }}\nsleeve at (6 m, 2 m) {{ size: 200 x 300 mm }}"
    ))
}

#[track_caller]
fn printed(arguments: &[&str]) -> String {
    let run = slab(arguments, furnished());
    assert_eq!(run.status, 0, "{}", run.err);
    run.out
}

// Each panel has one long edge continuous, which is Method 3's case 6.
#[test]
fn the_sheet_gives_each_panel_its_case() {
    let panels = ["hall", "case 6, 3.5 m x 5 m", "E5N2", "case 6, 4.5 m x 5 m", "wu 9.32 kPa"];
    assert_has(&printed(&["design", "-"]), &panels);
}

#[test]
fn the_drawing_has_names_marks_and_dimensions() {
    let svg = printed(&["draw", "-", "-o", "-"]);
    assert_has(&svg, &[">hall<", ">E5N2<", ">case 6<", ">S1, 300 x 500 mm", ">C7<", ">3500<", ">4500<", ">8000<"]);
    // A note may go on over several lines.
    let lines: Vec<&str> = svg.split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect();
    let notes = lines.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
    assert_has(&notes, &["Sleeve drain is 150 in diameter, centered at 1000 east and 2000 north", "is 200 x 300,"]);
}

#[test]
fn the_report_has_each_kind_of_member() {
    assert_has(&printed(&["report", "-", "-o", "-"]), &["Panel hall", "Panel E5N2", "Beam rib", ">prop<", ">C7<"]);
}

#[test]
fn the_schedule_has_bars_for_each_panel_and_trimmers_at_sleeves() {
    let places = ["hall,bottom,x,main", "E5N2,bottom,y,main", "beam(rib),web,y,stirrup", "hall,bottom,x,trimmer"];
    assert_has(&printed(&["schedule", "-"]), &places);
}

#[test]
fn a_diff_follows_the_panels_when_a_beam_moves() {
    let folder = Folder::with(&[("old.slab", &room(RIB)), ("new.slab", &room(&RIB.replace("3.5 m", "3.8 m")))]);
    let diff = folder.slab(&["diff", "old.slab", "new.slab"], "").out;
    assert_has(&diff, &["E1N2  x.span  3.5 m  →  3.8 m", "E5N2  x.span  4.5 m  →  4.2 m"]);
}

#[test]
fn the_formatter_tidies_the_statements_of_a_plan() {
    let typed = "OUTLINE Corners (0 m,0 m),(8 m,0 m),\n(8 m,5 m) ,(0 m,5 m)\n\
        Beam rib  FROM A1+(1 m,0 m) TO (1 m,5 m){Mark:\"S1\"}\nsleeve AT(1 m,2 m){diameter:150 mm}\n";
    let tidy = "outline corners (0 m, 0 m), (8 m, 0 m),\n  (8 m, 5 m), (0 m, 5 m)\n\
        beam rib from A1 + (1 m, 0 m) to (1 m, 5 m) { mark: \"S1\" }\nsleeve at (1 m, 2 m) { diameter: 150 mm }\n";
    assert_eq!(slab(&["fmt", "-"], typed).out, tidy);
    assert_eq!(slab(&["fmt", "-"], furnished()).out, furnished());
}
