//! No load may vanish unnoticed.

use crate::support::program::*;

#[test]
fn loads_of_different_kinds_or_names_add() {
    let text = floor(
        "load dead \"finishes\" 1.5 kPa\nload dead \"ceiling\" 0.5 kPa on B2\nload dead 1 kPa\nload live \"partitions\" 1 kPa",
    );
    gives(&text, &[("A1.dead", "7.3 kPa"), ("B2.dead", "7.8 kPa"), ("B2.live", "3 kPa")]);
}

#[test]
fn a_strictly_narrower_later_load_replaces() {
    gives(
        &floor("load live 4.8 kPa on A2:C2\nload live 6 kPa on B2"),
        &[("A1.live", "2 kPa"), ("A2.live", "4.8 kPa"), ("B2.live", "6 kPa")],
    );
    gives(
        &floor("load dead \"Finishes\" 1 kPa\nload dead \"finishes\" 2 kPa on B2"),
        &[("A1.dead", "5.8 kPa"), ("B2.dead", "6.8 kPa")],
    );
}

#[test]
fn a_load_in_a_floor_replaces_one_outside() {
    gives(
        &floor("load live 5 kPa on B2\nfloor \"1\" { load live 3 kPa }"),
        &[("A1.live", "3 kPa"), ("B2.live", "3 kPa")],
    );
}

#[test]
fn other_meetings_are_errors() {
    refuses(&[
        ("load live 3 kPa", "load-conflict", "two live loads meet on A1"),
        ("load live 3 kPa on all", "load-conflict", "two live loads"),
        ("load live 3 kPa on A1:B1\nload live 4 kPa on B1:C1", "load-conflict", "meet on B1"),
        ("load roof 1 kPa on B2\nload roof 2 kPa", "load-conflict", "put the wider first"),
        ("floor \"1\" {\n load live 3 kPa\n load live 4 kPa\n}", "load-conflict", "two live loads"),
        (
            "load dead \"wall\" 5 kN/m on beam A\nload dead \"wall\" 6 kN/m on beam perimeter",
            "load-conflict",
            "beam A1:A2",
        ),
    ]);
}

#[test]
fn two_unnamed_dead_loads_ask_for_names() {
    refuses(&[
        ("load dead 1 kPa\nload dead 2 kPa on B2", "load-conflict", "name them"),
        ("load dead 1 kPa\nfloor \"1\" { load dead 2 kPa }", "load-conflict", "name them"),
    ]);
    passes(&floor("load dead 1 kPa on A1\nload dead 2 kPa on B2"));
}

#[test]
fn a_load_without_on_takes_in_cantilevers() {
    gives(&floor("cantilever balcony = B1.south { length: 1 m }"), &[("balcony.live", "2 kPa")]);
}

#[test]
fn line_loads_stand_on_beams_walls_and_tips() {
    let dead = |more: &str| results(&floor(more))["floor"]["dead"]["value"].as_f64().unwrap();
    // 2 × (18 + 15) m of perimeter, then two lines of 15 m, then one bay of 6 m.
    for (on, length) in [("beam perimeter", 66.0), ("beam A, D", 30.0), ("beam(B2:C2)", 6.0)] {
        assert!((dead(&format!("load dead \"wall\" 9 kN/m on {on}")) - dead("") - 9.0 * length).abs() < 1e-6, "{on}");
    }
    let wall = "beam A none\nwall A { thickness: 250 mm }";
    assert!((dead(&format!("{wall}\nload dead 9 kN/m on wall A")) - dead(wall) - 9.0 * 15.0).abs() < 1e-6);
    // 8.96 kPa × 1² / 2 + 1.2 × 3 kN/m × 1 m.
    let balcony = "cantilever balcony = B1.south { length: 1 m }\nload dead \"parapet\" 3 kN/m on balcony.south";
    gives(&floor(balcony), &[("balcony.north.moment", "-8.08 kN*m/m")]);
}

#[test]
fn a_load_must_suit_its_place() {
    refuses(&[
        ("load dead 9 kN/m", "unit", "needs a line"),
        ("load dead 9 kN/m on A1:B1", "unit", "needs a line"),
        ("load dead 9 kN", "unit", "needs a point"),
        ("load dead 2 kPa on beam A", "unit", "a load per length"),
        ("load dead 2", "unit", "`2 kPa`"),
        ("load dead -2 kPa", "invalid-value", "cannot be negative"),
        ("load lve 2 kPa on B2", "unknown-name", "`live`"),
        ("load dead 9 kN/m on wall A", "selector", "selects no wall"),
        ("beam A1:A2 none\nsupport A1:A2\nload dead 9 kN/m on beam A1:A4", "selector", "no beam on A1:A2"),
        ("load dead 3 kN/m on B1.south", "selector", "`on beam B1:C1`"),
        ("cantilever c = B1.south { length: 1 m }\nload dead 3 kN/m on c.north", "selector", "`c.south`"),
    ]);
}

#[test]
fn a_panel_with_no_live_load_warns() {
    finds(&format!("{GRID}{FRAME}load live 2 kPa on A1:C2"), 0, "no-live-load", "panel A3");
    passes(&format!("{GRID}{FRAME}load roof 1 kPa on A1:C2\nload snow 1 kPa on A3:B3\nload live 0 kPa on C3"));
}
