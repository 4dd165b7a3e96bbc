//! Grids, selectors, and where elements come into being.

use crate::support::program::*;

/// The panels whose thickness a selector changes.
fn thickened(more: &str, selector: &str) -> String {
    let results = results(&floor(&format!("{more}\npanel {selector} {{ thickness: 220 mm }}")));
    let panels = results["panels"].as_object().unwrap().iter().filter(|(_, panel)| panel["thickness"]["value"] == 220);
    panels.map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(" ")
}

/// The columns that a selector makes, on a floor that walls hold up.
fn columns(more: &str) -> String {
    names(&format!("{GRID}support all\nload live 2 kPa\n{}", more.replace("{}", "{ size: 400 x 400 mm }")), "columns")
        .join(" ")
}

#[test]
fn selectors_pick_panels() {
    let balcony = "cantilever balcony = B1.south { length: 1 m }";
    assert_eq!(thickened("", "B2"), "B2");
    assert_eq!(thickened("", "A1:B2"), "A1 B1 A2 B2");
    assert_eq!(thickened("", "B2:A1, C3"), "A1 B1 A2 B2 C3");
    assert_eq!(thickened("", "interior"), "B2");
    assert_eq!(thickened(balcony, "perimeter"), "A1 B1 C1 A2 C2 A3 B3 C3");
    assert_eq!(thickened(balcony, "all"), "A1 B1 C1 A2 B2 C2 A3 B3 C3 balcony");
    assert_eq!(thickened(balcony, "balcony"), "balcony");
    assert_eq!(thickened("opening C3", "B2:C3"), "B2 C2 B3");
}

#[test]
fn selectors_pick_columns() {
    assert_eq!(columns("column B2 {}"), "B2");
    assert_eq!(columns("column A1:B2 {}"), "A1 A2 B1 B2");
    assert_eq!(columns("column B, 4 {}"), "A4 B1 B2 B3 B4 C4 D4");
    assert_eq!(columns("column interior {}"), "B2 B3 C2 C3");
}

#[test]
fn the_perimeter_follows_openings_that_reach_the_outside() {
    assert_eq!(columns("opening C3\ncolumn interior {}"), "B2 B3 C2");
    assert_eq!(columns("opening B2\ncolumn interior {}"), "B2 B3 C2 C3");
    assert_eq!(thickened("opening C2", "perimeter"), "A1 B1 C1 A2 B2 A3 B3 C3");
}

#[test]
fn broad_selectors_make_nothing_inside_a_merged_panel_or_off_the_slab() {
    let text = floor("opening C3\npanel hall = A1:A2 { thickness: 250 mm }");
    let beams = names(&text, "beams");
    assert!(["A2:B2", "C4:D4", "D3:D4"].iter().all(|beam| !beams.contains(&beam.to_string())), "{beams:?}");
    assert!(!names(&text, "columns").contains(&"D4".to_owned()));
    assert_eq!(columns("panel hall = A1:B2\ncolumn B {}"), "B1 B3 B4");
}

#[test]
fn an_element_named_singly_stands_off_the_slab_with_the_properties_of_all() {
    gives(&floor("opening C3\ncolumn D4\nbeam C4:D4"), &[("beam(C4:D4).size", "300 x 750 mm")]);
}

#[test]
fn what_is_removed_returns_only_when_named_singly() {
    assert_eq!(columns("column B {}\ncolumn B2 none\ncolumn A1:B2 {}"), "A1 A2 B1 B3 B4");
    assert_eq!(columns("column B2 none\ncolumn B {}"), "B1 B3 B4");
    assert_eq!(columns("column B {}\ncolumn B2 none\ncolumn B2"), "B1 B2 B3 B4");
    let has_beam = |more: &str| {
        names(&floor(&format!("opening C3\nbeam C3:D3 none\nwall C3:D3 {{ thickness: 200 mm }}\n{more}")), "beams")
            .contains(&"C3:D3".to_owned())
    };
    assert!(!has_beam("beam all { alpha: 3 }\nbeam 3 { alpha: 4 }\nbeam A3:D3 { alpha: 5 }"));
    assert!(has_beam("wall C3:D3 none\nbeam C3:D3"));
}

#[test]
fn walls_and_supports_take_the_place_of_beams() {
    let text = floor("beam A, D none\nwall A { thickness: 250 mm }\nsupport D");
    assert_eq!(names(&text, "walls"), ["A1:A2", "A2:A3", "A3:A4", "D1:D2", "D2:D3", "D3:D4"]);
    // 6 m less half of each support.
    gives(&text, &[("A1.x.clear_span", "5.725 m"), ("C1.x.clear_span", "5.85 m")]);
    refuses(&[("wall perimeter { thickness: 250 mm }", "conflict", "`beam perimeter none`")]);
}

#[test]
fn a_merged_panel_is_one_panel() {
    let text = floor("panel hall = A1:A2 { thickness: 250 mm }");
    gives(
        &text,
        &[
            ("hall.y.span", "10 m"),
            ("hall.thickness", "250 mm"),
            ("A1.thickness", "250 mm"),
            ("B1.thickness", "200 mm"),
        ],
    );
    refuses(&[
        ("panel hall = A1:A2\npanel A1 { cover: 25 mm }", "selector", "only part of the merged panel hall"),
        ("panel hall = A1:A2\nopening A2", "conflict", "an opening"),
        ("panel hall = A1:A2\npanel lobby = A2:B2", "conflict", "another merged panel"),
        ("panel hall = A1:A2\npanel hall = C1:C2", "conflict", "defined twice"),
        ("panel all = A1:A2", "conflict", "already has a meaning"),
    ]);
}

#[test]
fn openings_steps_and_edge_statements_settle_continuity() {
    gives(&floor("opening C2"), &[("B2.east.continuous", "false"), ("B2.west.continuous", "true")]);
    gives(&floor("opening C2\nfloor \"1\" { opening C2 none }"), &[("B2.east.continuous", "true")]);
    gives(
        &floor("panel B2 { step: 200 mm }\npanel C3 { step: 210 mm }"),
        &[("A2.east.continuous", "true"), ("B3.east.continuous", "false")],
    );
    gives(
        &floor("edge A1.east, A1.north: discontinuous"),
        &[("B1.west.continuous", "false"), ("A2.south.continuous", "false")],
    );
    gives(&floor("edge A1.west: continuous"), &[("A1.west.continuous", "true")]);
    finds(&floor("beam A none\nwall A { thickness: 200 mm }\nedge A1.west: continuous"), 0, "continuity", "");
}

#[test]
fn a_cantilever_projects_from_a_free_edge() {
    let balcony = "cantilever balcony = B1.south { length: 1.2 m }";
    // 8.96 kPa × 1.2² / 2.
    gives(&floor(balcony), &[("balcony.kind", "cantilever"), ("balcony.north.moment", "-6.4512 kN*m/m")]);
    gives(
        &floor(&format!("{balcony}\nfloor \"1\" {{ cantilever balcony = B1.south {{ length: 1 m }} }}")),
        &[("balcony.y.span", "1 m")],
    );
    gives(&floor("cantilever long = A1:B1.south { length: 1 m }"), &[("long.x.span", "12 m")]);
    refuses(&[
        ("cantilever c = B2.south { length: 1 m }", "conflict", "B1 already lies beyond"),
        (
            "cantilever c = B1.south { length: 1 m }\ncantilever d = B1.south { length: 1 m }",
            "conflict",
            "c already lies beyond",
        ),
        ("cantilever c = B1.south\nload live 3 kPa on c", "missing", "`length`"),
        ("cantilever c = B1 { length: 1 m }", "selector", "name an edge"),
        ("cantilever c = B1.soth { length: 1 m }", "unknown-name", "`south`"),
        ("opening B2\ncantilever c = B1.north { length: 5.5 m }", "invalid-value", "runs into panel B3"),
        (
            "opening B2\ncantilever c = B1.north { length: 1 m }\ncantilever d = A2.east { length: 1 m }",
            "invalid-value",
            "runs into cantilever c",
        ),
    ]);
}

#[test]
fn a_drawing_keeps_its_own_labels() {
    let text = floor("grid x: 3 @ 6 m labels A, B, D, E\ngrid y: 2 @ 5 m labels 10, 11, 11A\nopening D11");
    assert_eq!(names(&text, "panels"), ["A10", "A11", "B10", "B11", "D10"]);
    assert_eq!(names(&floor("grid x: 2 @ 6 m labels 1, 2, 3\ngrid y: 5 m labels A, B"), "panels"), ["A1", "A2"]);
    refuses(&[
        ("grid x: 3 @ 6 m labels A, B, C", "invalid-value", "need 4 labels"),
        ("grid x: 3 @ 6 m labels A, B, B, C", "conflict", "two lines"),
        ("grid x: 3 @ 6 m labels A, b, C, D", "invalid-value", "upper case"),
        ("grid x: 3 @ 6 m labels 1, 2, 3, 4", "conflict", "two places"),
    ]);
}

#[test]
fn lines_past_z_take_two_letters() {
    gives(&floor("grid x: 28 @ 6 m"), &[("AB2.east.continuous", "false"), ("AA2.east.continuous", "true")]);
}

#[test]
fn a_selector_that_is_off_the_grid_or_selects_nothing_is_an_error() {
    refuses(&[
        ("opening E1", "selector", "lines A to D and 1 to 4"),
        ("opening D1", "selector", "north-east one is C3"),
        ("column A1:B9 none", "selector", "`B9`"),
        ("beam A1:B2 none", "selector", "on one line"),
        ("beam B2 none", "selector", "stretch"),
        ("panel B { cover: 25 mm }", "selector", "does not select panels"),
        ("panel b2 { cover: 25 mm }", "unknown-name", "upper case"),
        ("panel perimiter { cover: 25 mm }", "unknown-name", "`perimeter`"),
        ("opening C3\npanel C3 { cover: 25 mm }", "selector", "an opening"),
        ("opening A1:C1\nbeam 1 { alpha: 2 }", "selector", "selects no beam"),
        ("grid x: 6 m\npanel interior { cover: 25 mm }", "selector", "selects no panel"),
        ("panel B2 none", "selector", "`opening B2`"),
        ("opening all", "invalid-value", "no slab"),
        ("assert D4.case == 1", "selector", "no bay"),
    ]);
}

#[test]
fn what_is_placed_by_coordinates_lies_on_the_slab() {
    refuses(&[
        (
            "opening duct at (3 m, 3 m) { size: 1 x 1 m }\ncolumn duct { height: 4 m }",
            "selector",
            "does not select columns",
        ),
        ("column post at (19 m, 3 m)", "invalid-value", "not under the slab"),
        ("column post at (6.1 m, 5.1 m)", "invalid-value", "overlaps column B2"),
        ("opening duct at (17.9 m, 3 m) { size: 1 x 1 m }", "invalid-value", "within the slab"),
        ("opening duct at (6.3 m, 5.3 m) { size: 1 x 1 m }", "invalid-value", "cuts into column B2"),
        ("opening duct at (3 m, 3 m)", "missing", "`size`"),
        ("opening B2\nload live 10 kN at (9 m, 7 m)", "invalid-value", "wholly on the slab"),
        ("opening B2\nload dead 5 kN/m from (1 m, 7 m) to (17 m, 7 m)", "invalid-value", "wholly on the slab"),
        ("opening B2\nload live 5 kPa from (1 m, 1 m) to (17 m, 14 m)", "invalid-value", "wholly on the slab"),
        (
            "opening duct at (3 m, 3 m) { size: 1 x 1 m }\nload live 10 kN at (3 m, 3 m)",
            "invalid-value",
            "over opening duct",
        ),
        ("load live 5 kPa from (1 m, 1 m) to (1 m, 4 m)", "invalid-value", "no area"),
        ("load live 10 kN at (3, 4 m)", "unit", "needs a unit"),
    ]);
}

#[test]
fn a_placed_column_takes_the_properties_of_all_and_can_be_removed() {
    let text = floor("grid x: 6 m\ngrid y: 5 m\nslab { mesh: 1 m }\ncolumn post at (3 m, 2.5 m)");
    gives(&text, &[("A1.method", "fem"), ("column(post).load > 0 kN", "true")]);
    assert!(slab(&["design", "-"], &text).out.contains("run through the span\n  A1 along x, A1 along y"));
    gives(&format!("{text}column post none"), &[("A1.method", "3")]);
}
