//! What the drawing shows.

use super::support::{HOSTILE, Job, L_SHAPED, ON_BEAMS, PLACED, hostile, square, words};
use crate::support::assert_has;

#[test]
fn the_framing_plan_gives_sizes_cases_and_dimensions() {
    let svg = Job::new(ON_BEAMS).make("out.svg", &[]);
    // By Method 3's diagrams, B2 is continuous all round (case 2) and A1 on two adjacent edges (case 4).
    assert_has(&svg, &[">case 2<", ">case 4<", ">16500<", ">4500<", ">balcony<", ">400 x 600 mm<", "300 x 700 mm, U"]);
    assert_has(&words(&svg), &["Beams are 300 x 600 mm unless noted", "Hatched edges are continuous", "Scale 1:50"]);
    assert!(!svg.contains(">C3<") && !svg.contains("FAILS"));
}

#[test]
fn a_plan_in_us_units_is_in_feet_and_inches() {
    assert_has(
        &words(&Job::new(L_SHAPED).make("out.svg", &[])),
        &["18'-6\"", "66'-6\"", "1/4\" = 1'-0\"", "OPEN", "one-way"],
    );
}

#[test]
fn finite_elements_add_contours_posts_and_holes() {
    let text = words(&Job::new(PLACED).make("out.svg", &[]));
    assert_has(
        &text,
        &["CONTOURS OF MX", "CONTOURS OF DEFLECTION", "live 15 kN", "duct is 1000 x 800", "3000 east and 8000 north"],
    );
}

#[test]
fn only_a_failure_that_is_not_allowed_is_marked() {
    let text = square(3) + "panel A1, C3 { thickness: 125 mm }\nallow min-thickness on A1 \"a store\"\n";
    assert_eq!(Job::new(&text).make("out.svg", &[]).matches(" FAILS<").count(), 1);
}

#[test]
fn hostile_names_stay_text_in_svg() {
    let svg = Job::new(&hostile()).make("out.svg", &[]);
    assert!(words(&svg).contains(HOSTILE) && !svg.contains("<script"));
}
