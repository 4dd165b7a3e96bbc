//! Beams, and the way down for their loads.

use crate::support::library::{Floor, floor};

/// One 6 m beam on walls between two one-way slabs of 2.5 m, whose wu is 10 kPa. Its stem is 300 x 450 mm: 3.888 kN/m factored.
fn simple(more: &str) -> Floor {
    floor(&format!(
        "grid x: 6 m\ngrid y: 2 @ 2.5 m\nsupport A, B, 1, 3\nbeam 2 {{ size: 300 x 600 mm }}\nslab {{ thickness: 150 mm }}\nload dead 1.4 kPa\nload live 2.5 kPa\n{more}"
    ))
}

// wu = 25 + 3.888, Mu = 130.0 kN·m. The flange is 300 + 2 × 6000 / 8 = 1800 mm, d = 542, Rn = 0.2732 MPa and As = 638.2 mm².
#[test]
fn a_tee_beam() {
    let floor = simple("");
    floor.has("beam(A2:B2).slab_load", 25.0);
    floor.has("beam(A2:B2).self_weight", 3.888);
    floor.has("beam(A2:B2).mid.moment", 129.996);
    floor.has("beam(A2:B2).flange_width", 1800.0);
    floor.has("beam(A2:B2).mid.as_required", 638.2);
    floor.has("beam(A2:B2).mid.as_min", 1.4 * 300.0 * 542.0 / 420.0);
    floor.has("beam(A2:B2).min_depth", 6000.0 / 16.0);
    assert_eq!(floor.text("beam(A2:B2).mid.bars"), "4 Ø16");
    simple("code ACI 318-11").has("beam(A2:B2).flange_width", 1500.0);
}

// With 60 kN/m more, wu = 1.4 × 75.74 = 106.04 and Mu = 477 kN·m, for about 2500 mm². Five Ø25 need 225 mm of the 200 inside the stirrups.
// Vu = 106.04 × (3 − d), Vc = 0.17√28 × 300 × d, and s = 157.1 × 420 × d / (Vu / 0.75 − Vc).
#[test]
fn heavy_line_loads_take_two_layers_and_close_stirrups() {
    let floor = simple("load dead \"wall\" 60 kN/m on beam 2");
    assert_eq!(floor.text("beam(A2:B2).mid.bars"), "8 Ø20 in 2 layers");
    let d = 600.0 - 50.0 - 10.0 - 22.5;
    floor.has("beam(A2:B2).mid.d", d);
    let shear = 106.036 * (3000.0 - d);
    floor.has("beam(A2:B2).start.design_shear", shear / 1000.0);
    let spacing = 157.08 * 420.0 * d / (shear / 0.75 - 0.17 * 28f64.sqrt() * 300.0 * d);
    floor.has("beam(A2:B2).start.stirrups.spacing", (spacing / 10.0).floor() * 10.0);
}

// Vu = 28.89 × 2.458 = 71 kN, against φVc / 2 = 54.9 kN. In a 600 mm web that threshold is 110 kN.
#[test]
fn stirrups_only_where_the_edition_asks() {
    let is_required = |more: &str| simple(more).text("beam(A2:B2).start.stirrups.required");
    assert_eq!(simple("").text("beam(A2:B2).start.stirrups.bars"), "Ø10 @ 270");
    assert_eq!(is_required(""), "true");
    assert_eq!(is_required("beam 2 { size: 600 x 600 mm }"), "false");
    assert_eq!(is_required("code ACI 318-63"), "false");
}

// 3 Ø20: a = 942.5 × 420 / (0.85 × 28 × 1800) = 9.24 mm.
#[test]
fn given_bars_and_stirrups() {
    simple("bars beam(A2:B2).mid: 3 Ø20").has("beam(A2:B2).mid.capacity", 0.9 * 942.5 * 420.0 * (540.0 - 4.62) / 1e6);
    assert_eq!(simple("bars beam(A2:B2).mid: 2 Ø16").errors(), ["flexure"]);
    assert_eq!(simple("bars beam(A2:B2).start.stirrups: 10 mm @ 300 mm").errors(), ["spacing"]);
}

#[test]
fn a_shallow_beam_is_told_the_size_that_passes() {
    let with = |size: &str| simple(&format!("slab {{ method: 3, thickness: 110 mm }}\nbeam 2 {{ size: {size} }}"));
    assert!(with("300 x 350 mm").says("min-thickness").contains("use 300 x 400 mm"));
    assert_eq!(with("300 x 400 mm").errors(), [""; 0]);
}

// The secondary beam on B carries 25 + 3.888 kN/m over 7 m, and the girder takes half of that at its middle.
#[test]
fn a_beam_passes_its_reaction_to_a_girder() {
    let floor = floor(
        "grid x: 2 @ 2.5 m\ngrid y: 7 m\nsupport A, C\nbeam B, 1, 2 { size: 300 x 600 mm }\nslab { thickness: 150 mm }\nload dead 1.4 kPa\nload live 2.5 kPa",
    );
    let (reaction, uniform) = (28.888 * 3.5, floor.number("beam(A1:C1).load"));
    // The 45° triangles as wS/3, the slab over the girder's outer half, and the stem.
    floor.has("beam(A1:C1).load", 10.0 * (2.5 / 3.0 + 0.15) + 3.888);
    floor.has("beam(A1:C1).mid.moment", uniform * 25.0 / 8.0 + reaction * 5.0 / 4.0);
    assert!(floor.value("beam(A1:B1).load").is_none());
}

// On columns, half of the simple-span moment, as wℓ²/16 is of wℓ²/8. The secondary beam spans 7 m between the girders' centers.
#[test]
fn a_girder_s_outer_support_takes_a_share_of_its_point_load() {
    let floor = floor(
        "grid x: 2 @ 2.5 m\ngrid y: 7 m\ncolumn A, C { size: 400 x 400 mm }\nbeam all { size: 300 x 600 mm }\nslab { thickness: 150 mm }\nload dead 1.4 kPa\nload live 2.5 kPa",
    );
    let uniform = floor.number("beam(A1:C1).load") * 4.6 * 4.6 / 16.0;
    floor.has("beam(A1:C1).start.design_moment", -(uniform + 28.888 * 3.5 * 5.0 / 8.0));
}

// An interior column of a regular floor takes one bay and one length of each beam.
#[test]
fn column_loads_by_kind() {
    for method in [2, 3] {
        let floor = floor(&format!(
            "grid x: 5 @ 6 m\ngrid y: 5 @ 5 m\ncolumn all {{ size: 400 x 400 mm }}\nbeam all {{ size: 300 x 600 mm }}\n\
             slab {{ method: {method}, thickness: 150 mm }}\nload live 2 kPa\nload roof 1 kPa"
        ));
        floor.has("column(C3).tributary", 1.2 * (3.6 * 30.0 + 3.24 * 11.0) + 1.6 * 60.0 + 0.5 * 30.0);
        floor.has("column(C3).live / column(C3).roof", 2.0);
        let [dead, live, roof] = ["dead", "live", "roof"].map(|kind| floor.number(&format!("column(C3).{kind}")));
        floor.has("column(C3).load", 1.2 * dead + 1.6 * live + 0.5 * roof);
    }
}

// 6.3 x 5.3 m of slab, 22 m of stems 300 x 450 mm, and their sides and the slab's edge.
#[test]
fn quantities() {
    let floor = floor(
        "grid x: 6 m\ngrid y: 5 m\ncolumn all { size: 300 x 300 mm }\nbeam all { size: 300 x 600 mm }\nslab { thickness: 150 mm }\nload live 2 kPa",
    );
    floor.has("floor.area", 33.39);
    floor.has("floor.concrete", 33.39 * 0.15 + 22.0 * 0.135);
    floor.has("floor.formwork", 33.39 + 22.0 * (0.9 + 0.15));
    assert!(floor.value("floor.cost").is_none());
}
