//! `thickness: auto`, and the least thickness of slabs that the code's tables do not fit.

use super::floors::{Draft, seeds};
use crate::support::library::floor;

/// Whether any error points at the last line, which gives the thickness.
fn is_too_thin(text: &str, thickness: &str) -> bool {
    let text = format!("{text}slab {{ thickness: {thickness} }}");
    let design = slab_lang::load_text("floor.slab", text.clone()).design();
    let mut errors = design.diagnostics().iter().filter(|found| found.severity == slab_lang::Severity::Error);
    errors.any(|found| found.line == text.lines().count() || found.message.contains("no depth for ribs"))
}

#[test]
fn auto_is_what_trying_every_step_would_give() {
    // A cantilever has a thickness of its own, which one statement cannot give.
    for draft in seeds(5).map(Draft::mixed).filter(|draft| !draft.text.contains("cantilever")) {
        let (step, unit) = if draft.is_us { (0.5, "in") } else { (10.0, "mm") };
        let chosen = floor(&draft.text).number("A1.thickness");
        let thinnest_first =
            (6..).map(|steps| f64::from(steps) * step).take_while(|thickness| *thickness < 2.0 * chosen);
        // Every thinner slab has a search for its cure, so the quick run tries only the last few.
        let is_tried =
            |thickness: &f64| std::env::var_os("SLAB_EVERY_STEP").is_some() || *thickness > chosen - 2.5 * step;
        let least =
            thinnest_first.filter(is_tried).find(|thickness| !is_too_thin(&draft.text, &format!("{thickness} {unit}")));
        assert!(
            least.is_none_or(|least| (least - chosen).abs() < 1e-6),
            "{least:?} passes, not {chosen}, in\n{}",
            draft.text
        );
    }
}

#[test]
fn auto_on_a_plate_passes_and_a_step_less_does_not() {
    let plate = "code ACI 318-19\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\ngrid x: 2 @ 6 m\ngrid y: 2 @ 6 m\n\
                 column all { size: 400 x 400 mm }\nslab { method: fem, mesh: 1 m }\n";
    for more in [
        "load live 3 kPa",
        "load live 10 kPa",
        "load live 2 kPa\nslab { thickness_rule: deflection }\ncolumn all { size: 700 x 700 mm }",
        "load live 5 kPa\ncantilever ledge = A1.south { length: 1 m, thickness: 150 mm }",
    ] {
        let text = format!("{plate}{more}\n");
        let chosen = floor(&text).number("A1.thickness");
        let [own, thinner] = [chosen, chosen - 10.0].map(|thickness| is_too_thin(&text, &format!("{thickness} mm")));
        assert!(!own && thinner, "{chosen} mm with {more}");
    }
}

#[test]
fn a_long_cantilever_does_not_thicken_the_bays_behind_it() {
    let text = "code ACI 318-19\nconcrete { fc: 25 MPa }\nsteel { fy: 420 MPa }\ngrid x: 4.2 m, 8.4 m\ngrid y: 8 m\n\
                wall all { thickness: 200 mm }\ncantilever ledge = A1.south { length: 2.5 m }\nload live 2 kPa\n\
                slab { method: fem, mesh: 1.5 m, thickness_rule: deflection, partitions: true }\n";
    let chosen = floor(text);
    assert!(!chosen.fails("deflection"));
    let thinner = format!("{text}panel A1, B1 {{ thickness: {} mm }}", chosen.number("A1.thickness") - 10.0);
    assert!(floor(&thinner).fails("deflection"));
}

const FLAT: &str = "grid x: 4 @ 6 m\ngrid y: 2 @ 5 m\ncolumn all { size: 600 x 600 mm }\nslab { thickness: 300 mm, mesh: 1.25 m }\nload live 2 kPa\n";

// Table 8.3.1.1 asks for ℓn/30 of an exterior panel with no edge beam.
#[test]
fn the_least_thickness_is_measured_between_the_columns_that_exist() {
    floor(&format!("{FLAT}column C2 none")).has("B1.min_thickness", 9400.0 / 30.0);
    let at_an_edge = floor(&format!("{FLAT}column C1 none"));
    at_an_edge.has("B1.min_thickness", 11_400.0 / 30.0);
    at_an_edge.has("A1.min_thickness", 5400.0 / 30.0);
}

#[test]
fn deflections_decide_where_a_corner_has_no_column() {
    let floor = floor(&format!("{FLAT}column A1 none\nslab {{ thickness: 200 mm }}"));
    assert!(floor.fails("deflection") && floor.says("deflection").contains("panel A1"));
}
