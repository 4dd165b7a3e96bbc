//! What differs between editions, each worked from the edition's own formula.

use crate::support::library::{Floor, attempt, floor};

fn span(more: &str) -> Floor {
    floor(&format!("grid x: 3 m\ngrid y: 9 m\nsupport A, B\nslab {{ thickness: 200 mm }}\nload live 2 kPa\n{more}"))
}

#[test]
fn minimum_steel() {
    let rows = [
        ("ACI 318-11", "280 MPa", 0.0020),
        ("ACI 318-14", "414 MPa", 0.0018),
        ("ACI 318-14", "412 MPa", 0.0020),
        ("ACI 318-14", "500 MPa", 0.0018 * 420.0 / 500.0),
        ("NSCP 2015", "550 MPa", 0.0014),
        ("ACI 318-19", "280 MPa", 0.0018),
        ("ACI 318-25", "550 MPa", 0.0018),
        ("BNBC 2020", "350 MPa", 0.0020),
        ("ACI 318-63", "40 ksi", 0.0020),
        ("ACI 318-63", "75 ksi", 0.0018),
    ];
    for (code, fy, ratio) in rows {
        span(&format!("code {code}\nsteel {{ fy: {fy} }}")).has("A1.x.as_min", ratio * 200_000.0);
    }
    span("code BNBC 2020\nconcrete { aggregate: brick }").has("A1.x.as_min", 1.5 * 360.0);
}

// D = 4.8, L = 2, and 3 kPa of roof or snow load.
#[test]
fn load_combinations() {
    span("code ACI 318-19\nload snow 3 kPa").has("A1.wu", 5.76 + 2.0 + 4.8);
    span("code ACI 318-25\nload snow 3 kPa").has("A1.wu", 5.76 + 2.0 + 3.0);
    span("code ACI 318-19\nload roof 0.5 kPa").has("A1.wu", 5.76 + 3.2 + 0.25);
    span("code ACI 318-63").has("A1.wu", 7.2 + 3.6);
    span("code NSCP 2015\ndesign working-stress").has("A1.wu", 6.8);
}

// Ø12 @ 300 under 500 mm: d = 474, ρw = 0.000795, λs = √(2 / 2.896).
#[test]
fn one_way_shear() {
    let with = |code: &str| span(&format!("code {code}\nslab {{ thickness: 500 mm }}\nbars A1.x: 12 mm @ 300 mm"));
    let roots = 28f64.sqrt() * 474.0;
    with("ACI 318-14").has("A1.west.shear_capacity", 0.75 * 0.17 * roots);
    with("ACI 318-19")
        .has("A1.west.shear_capacity", 0.75 * 0.66 * (2.0f64 / 2.896).sqrt() * (377.0f64 / 474_000.0).cbrt() * roots);
    with("ACI 318-25").has("A1.west.shear_capacity", 0.75 * 0.083 * roots);
    with("ACI 318-14\nconcrete { fc: 80 MPa }").has("A1.west.shear_capacity", 0.75 * 0.17 * 8.3 * 474.0);
    with("ACI 318-14\nconcrete { aggregate: sand-lightweight, weight: 18 kN/m3 }")
        .has("A1.west.shear_capacity", 0.75 * 0.85 * 0.17 * roots);
}

// d = 7 in, and 2√f'c is not 0.17√f'c converted.
#[test]
fn inch_pound_constants() {
    let with = |code: &str| {
        floor(&format!(
            "code {code}\nconcrete {{ fc: 4000 psi }}\nsteel {{ fy: 40 ksi }}\ngrid x: 10 ft\ngrid y: 30 ft\nsupport A, B\nslab {{ thickness: 8 in }}\nload live 40 psf"
        ))
    };
    with("ACI 318-14").has("A1.west.shear_capacity", 0.75 * 2.0 * 4000f64.sqrt() * 0.084);
    with("ACI 318-14").has("A1.min_thickness", 6.0 * 0.8);
    with("ACI 318-63").has("A1.west.shear_capacity", 0.85 * 2.0 * 4000f64.sqrt() * 0.084);
    with("ACI 318-63").has("A1.min_thickness", 4.8);
}

// 1600 kg/m³: 1.65 − 0.0003 × 1600 = 1.17.
#[test]
fn lightweight_slabs_are_thicker() {
    span("concrete { aggregate: all-lightweight, weight: 1600 kg/m3 }").has("A1.min_thickness", 150.0 * 1.17);
}

#[test]
fn the_top_row_of_the_flat_plate_table() {
    let with = |code: &str, fy: u32| {
        floor(&format!(
            "code {code}\nsteel {{ fy: {fy} MPa }}\ngrid x: 3 @ 6 m\ngrid y: 3 @ 6 m\ncolumn all {{ size: 600 x 600 mm }}\nslab {{ thickness: 250 mm }}\nload live 2 kPa"
        ))
    };
    with("ACI 318-14", 520).has("A1.min_thickness", 5400.0 / 28.0);
    with("ACI 318-19", 550).has("B2.min_thickness", 5400.0 / 30.0);
    let above = with("ACI 318-19", 600);
    assert!(above.value("A1.min_thickness").is_none());
    assert_eq!(above.text("A1.deflection.binding"), "true");
}

#[test]
fn what_an_edition_does_not_define_is_refused() {
    let plan = "grid x: 3 @ 5 m\ngrid y: 3 @ 5 m\ncolumn all { size: 400 x 400 mm }\nload live 2 kPa\n";
    for text in [
        "code ACI 318-63\nslab { method: ddm }",
        "code ACI 318-19\ndesign working-stress",
        "code NSCP 2015\nload snow 1 kPa",
    ] {
        assert_eq!(attempt(&format!("{plan}{text}")).errors(), ["edition"], "{text}");
    }
}

#[test]
fn aci_318_63_computes_deflection_above_40_ksi() {
    for (fy, expected) in [(40, "false"), (60, "true")] {
        assert_eq!(span(&format!("code ACI 318-63\nsteel {{ fy: {fy} ksi }}")).text("A1.deflection.binding"), expected);
    }
}

// BNBC 2020 Appendix J gives 138 MPa below fy = 420 MPa, and 165 from there. M = 6.8 × 9 / 8, n = 8, fc = 12.6 MPa and d = 174 mm.
#[test]
fn allowable_steel_stress_goes_by_the_stated_grade() {
    for (fy, fs) in [(415, 138.0), (420, 165.0)] {
        let j = 1.0 - 100.8 / (100.8 + fs) / 3.0;
        span(&format!("code BNBC 2020\ndesign working-stress\nsteel {{ fy: {fy} MPa }}"))
            .has("A1.x.as_required", 7.65e6 / (fs * j * 174.0));
    }
}

// Only ACI 318-19 lowers fr to 0.41√f'c, so with the same bars its slab cracks sooner than ACI 318-25's.
#[test]
fn high_strength_steel_cracks_a_flat_plate_sooner() {
    let sag = |code: &str, fy: u32| {
        let plan = "grid x: 3 @ 6 m\ngrid y: 3 @ 6 m\ncolumn all { size: 800 x 800 mm }\nslab { thickness: 220 mm }\nload live 3 kPa";
        floor(&format!("code {code}\nsteel {{ fy: {fy} MPa }}\n{plan}")).number("A1.deflection.after_attachment")
    };
    assert_eq!(sag("ACI 318-19", 550), sag("ACI 318-25", 550));
    assert!(sag("ACI 318-19", 690) > 1.2 * sag("ACI 318-25", 690));
}

// An inner beam of 200 x 450 mm under 150 mm of slab has I = 2.70e9 mm⁴ with its flanges, so that αf1·ℓ2/ℓ1 is
// I / (ℓ1·h³/12): 1.2 over 8 m, and 0.96 over 10 m. The edge beams are far stiffer.
#[test]
fn bnbc_asks_for_stiff_beams_under_method_3() {
    let warns = |code: &str, span: u32| {
        let floor = crate::support::library::attempt(&format!(
            "code {code}\ngrid x: 2 @ 6 m\ngrid y: {span} m\ncolumn all {{ size: 400 x 400 mm }}\n\
             beam all {{ size: 400 x 900 mm }}\nbeam B {{ size: 200 x 450 mm }}\nslab {{ thickness: 150 mm }}\nload live 2 kPa"
        ));
        floor.warnings().contains(&"method-limit")
    };
    assert!(warns("BNBC 2020", 10));
    assert!(!warns("BNBC 2020", 8));
    assert!(!warns("ACI 318-14", 10));
}
