//! Floors off the textbook's grid, each with its right answer in its asserts and in a line `// expect: …`.

use std::path::Path;

use slab_lang::Severity;

/// `expect` is `passes`, `fails`, `error CODE`, `warning CODE`, or `no CODE` where no error may have that code.
fn holds(name: &str) {
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/verdict/cases/{}.slab", name.replace('_', "-")));
    let text = std::fs::read_to_string(&path).unwrap();
    let design = slab_lang::load(&path).design();
    let found = design.diagnostics();
    let has = |severity: Severity, code: &str| found.iter().any(|it| it.severity == severity && it.code == code);
    assert!(found.iter().all(|it| !["assert-failed", "unknown-name", "syntax"].contains(&it.code)), "{found:#?}");
    if text.contains("\nassert ") {
        assert!(!design.floors().is_empty(), "{found:#?}");
    }
    for expectation in text.lines().filter_map(|line| line.strip_prefix("// expect: ")) {
        let is_met = match expectation.split_once(' ') {
            None if expectation == "passes" => design.passes(),
            None if expectation == "fails" => !design.passes(),
            Some(("error", code)) => has(Severity::Error, code),
            Some(("warning", code)) => has(Severity::Warning, code),
            Some(("no", code)) => !design.floors().is_empty() && !has(Severity::Error, code),
            _ => panic!("`{expectation}` is no expectation"),
        };
        assert!(is_met, "expected {expectation}: {found:#?}");
    }
}

macro_rules! cases {
    ($($name:ident)*) => {
        $(
            #[test]
            fn $name() {
                holds(stringify!($name));
            }
        )*
    };
}

// Load paths, the reading of the plate, punching and thickness.
cases! {
    auto_with_a_step
    balcony_rotation
    beam_in_line_with_wall
    cantilever_beam
    corner_column
    corner_touch
    girder_patterns
    missing_column
    outer_wall
    shear_beside_a_column
    short_end_span
    sleeves
    tip_beam
    tipping
    two_bays_each_way
    veranda_corner
    waffle_heads
    walkway
    wall_loads
    warehouse
    wide_beam_moment
    wide_beam_punching
}

// Bars.
cases! {
    balcony_off_its_slab
    bars_over_a_sunken_panel
    hooks
    sunken_balcony
}

// Beams.
cases! {
compression_chosen
compression_given
deep
hangers
torsion}
