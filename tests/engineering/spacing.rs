//! The least steel, and how near and how far apart bars may lie.

use crate::support::library::Floor;
use crate::support::library::Units::{self, Si, Us};

/// A short simple span whose bars are so large that only the limits on spacing place them.
fn span(units: Units, more: &str) -> Floor {
    let (bar, step) = units.pick(("16 mm", "1 mm"), ("#5", "0.125 in"));
    units.floor(&format!(
        "grid x: ~1500\ngrid y: ~2000\nsupport A, B\nslab {{ thickness: ~200, bar: {bar}, spacing_step: {step} }}\nload live 2 kPa\n{more}"
    ))
}

// ACI 318-14 7.7.2.3, 8.7.2.2 and 24.4.3.3: 3h, 2h, 5h and 450 mm. ACI 318-63 allows 3h both ways, and has no crack control.
#[test]
fn the_greatest_spacing_of_slab_bars() {
    for units in Units::BOTH {
        let thin = span(units, "slab { thickness: ~75 }");
        thin.has("A1.x.spacing", units.size(225.0));
        let thin = span(units, &format!("slab {{ thickness: ~75, bar: {} }}", units.pick("10 mm", "#3")));
        thin.has("A1.y.spacing", units.size(375.0));
        span(units, "").has("A1.y.spacing", units.size(450.0));
        span(units, "support 1, 2\nslab { thickness: ~125 }").has("A1.x.spacing", units.size(250.0));
    }
    span(Us, "code ACI 318-63\nsupport 1, 2\nslab { thickness: 5 in }").has("A1.x.spacing", 15.0);
    span(Us, "code ACI 318-63").has("A1.x.spacing", 18.0);
}

// ACI 318-14 Table 24.3.2, with fs two thirds of fy.
#[test]
fn crack_control() {
    span(Si, "").has("A1.x.spacing", 300.0);
    span(Si, "steel { fy: 525 MPa }\nslab { cover: 40 mm }").has("A1.x.spacing", 380.0 * 0.8 - 100.0);
    span(Us, "").has("A1.x.spacing", 12.0);
    span(Us, "steel { fy: 75 ksi }\nslab { cover: 2 in }").has("A1.x.spacing", 15.0 * 0.8 - 5.0);
}

// ACI 318-14 25.2.1: a gap of 25 mm or one bar. NSCP 2015 425.2.1: 50 mm.
#[test]
fn the_least_gap_between_bars() {
    let rows = [
        (Si, "ACI 318-14", "12 mm", 37.0),
        (Si, "ACI 318-14", "32 mm", 64.0),
        (Us, "ACI 318-14", "#4", 1.5),
        (Si, "NSCP 2015", "12 mm", 62.0),
        (Us, "NSCP 2015", "#4", 2.5),
    ];
    for (units, code, bar, least) in rows {
        let fails = |spacing: f64| {
            span(units, &format!("code {code}\nslab {{ thickness: ~900 }}\nbars A1.x: {bar} @ {spacing} LENGTH"))
                .fails("spacing")
        };
        assert!(!fails(least) && fails(0.98 * least), "{code} {bar}");
    }
}

// The minimum of 0.0018 puts #3 at 0.11 / (0.0018 h): 3.06 in under 20 in of slab, and 2.98 in under 20.5 in.
#[test]
fn bars_are_chosen_no_closer_than_3_inches() {
    assert_eq!(span(Us, "slab { thickness: 20 in, bar: #3 }").text("A1.x.bar"), "#3");
    assert_eq!(span(Us, "slab { thickness: 20.5 in, bar: #3 }").text("A1.x.bar"), "#4");
}

// ACI 318-14 Table 24.4.3.2.
#[test]
fn minimum_slab_steel_in_inch_pound_units() {
    span(Us, "steel { fy: 75 ksi }").has("A1.x.as_min", 0.0018 * 60.0 / 75.0 * 96.0);
}

// The bars lie 200 − 20 − 8 = 172 mm deep.
#[test]
fn a_stated_depth_warns_where_the_bars_cannot_reach_it() {
    assert_eq!(span(Si, "slab { d: 172 mm }").warnings(), [""; 0]);
    assert_eq!(span(Si, "slab { d: 172.5 mm }").warnings().len(), 1);
    span(Si, "slab { d: average }").has("A1.x.d", 164.0);
}

/// A lightly loaded beam 300 mm by 600 mm.
fn beam(units: Units, more: &str) -> Floor {
    units.floor(&format!(
        "grid x: ~4000\ngrid y: 2 @ ~1500\nsupport A, B, 1, 3\nbeam 2 {{ size: ~300 x ~600 }}\nslab {{ thickness: ~100 }}\nload live 2 kPa\n{more}"
    ))
}

// ACI 318-14 9.6.1.2, with fy at most 550 MPa from 2019; ACI 318-63 911. The cover is 40 mm or 1.5 in, to Ø10 or #3 stirrups.
#[test]
fn minimum_beam_steel() {
    let rows = [
        (Si, "ACI 318-14", 49.0, 420.0, 0.25 * 7.0 / 420.0),
        (Si, "ACI 318-19", 28.0, 690.0, 1.4 / 550.0),
        (Us, "ACI 318-14", 4000.0, 60e3, 200.0 / 60e3),
        (Us, "ACI 318-14", 6400.0, 60e3, 3.0 * 80.0 / 60e3),
        (Us, "ACI 318-19", 4000.0, 100e3, 200.0 / 80e3),
        (Us, "ACI 318-63", 6400.0, 40e3, 200.0 / 40e3),
    ];
    for (units, code, fc, fy, ratio) in rows {
        let floor = beam(units, &format!("code {code}\nconcrete {{ fc: {fc} STRESS }}\nsteel {{ fy: {fy} STRESS }}"));
        let d = units.pick(600.0 - 40.0 - 10.0 - 8.0, 24.0 - 1.5 - 0.375 - 0.3125);
        floor.has("beam(A2:B2).mid.d", d);
        floor.has("beam(A2:B2).mid.as_min", ratio * units.size(300.0) * d);
    }
}

// ACI 318-14 9.6.1.3. Two Ø16 are 402.1 mm², under the minimum of 542. Three quarters of that carry 61.5 kN·m, from wu = 30.75 kN/m.
// The slab and the stem give 1.2 × 7.2 + 1.6 × 3 = 13.44 of it, which leaves 10.8 kN/m of live load.
#[test]
fn a_third_more_than_is_required_waives_the_minimum() {
    for (live, fails) in [(10.5, false), (11.1, true)] {
        let floor = beam(Si, &format!("bars beam(A2:B2).mid: 2 Ø16\nload live \"line\" {live} kN/m on beam 2"));
        assert_eq!(floor.fails("min-steel"), fails, "{live}");
    }
}

// Inside the stirrups are 900 mm. Crack control allows 380 − 2.5 × 50 = 255 mm, so Ø25 need four gaps where strength needs four bars.
// A layer holds (200 + 25) / 45 = 5 Ø20 in a beam 300 mm wide.
#[test]
fn bars_across_a_beam() {
    let wide = beam(Si, "beam 2 { size: 1000 x 600 mm, bar: 25 mm }");
    wide.has("beam(A2:B2).mid.count", 5.0);
    wide.has("beam(A2:B2).mid.spacing", 875.0 / 4.0);
    beam(Si, "beam 2 { size: 880 x 600 mm, bar: 25 mm }").has("beam(A2:B2).mid.count", 4.0);
    beam(Si, "bars beam(A2:B2).mid: 5 Ø20").has("beam(A2:B2).mid.d", 540.0);
    beam(Si, "bars beam(A2:B2).mid: 6 Ø20").has("beam(A2:B2).mid.d", 540.0 - 22.5);
    beam(Us, "bars beam(A2:B2).mid: 6 #6").has("beam(A2:B2).mid.d", 21.75 - 0.875);
}

// ACI 318-14 24.3.3: a lone bar may serve a face as wide as the greatest spacing, here 255 mm.
#[test]
fn a_lone_bar_in_a_beam() {
    for (width, fails) in [(255, false), (260, true)] {
        let floor = beam(Si, &format!("beam 2 {{ size: {width} x 600 mm }}\nbars beam(A2:B2).mid: 1 Ø32"));
        assert_eq!(floor.fails("spacing"), fails, "{width}");
    }
}

// ACI 318-14 Table 20.6.1.3.1: 40 mm or 1 1/2 in.
#[test]
fn the_least_cover_of_a_beam() {
    for (units, enough, thin) in [(Si, 40.0, 37.0), (Us, 1.5, 1.4)] {
        let warns =
            |cover: f64| beam(units, &format!("beam 2 {{ cover: {cover} LENGTH }}")).warnings().contains(&"cover");
        assert!(!warns(enough) && warns(thin), "{units:?}");
    }
}

// Ø16 stirrups leave d = 600 − 40 − 16 − 8. Ø10 need 25 mm between them.
#[test]
fn given_stirrups_take_room() {
    let with = |stirrups: &str| beam(Si, &format!("bars beam(A2:B2).start.stirrups: {stirrups}"));
    with("16 mm @ 200 mm").has("beam(A2:B2).mid.d", 536.0);
    assert!(!with("10 mm @ 35 mm").fails("spacing") && with("10 mm @ 34 mm").fails("spacing"));
}
