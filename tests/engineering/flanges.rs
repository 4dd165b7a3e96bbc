//! T and L sections: the width of the flange, and strength and stiffness where the web is in compression too.

use super::theory::{Tee, branson};
use crate::support::library::{Floor, floor};

/// A beam 300 mm wide on line 2, and an edge beam on line 1, between supports of no width.
fn beams(span: f64, bay: f64, slab: f64, more: &str) -> Floor {
    floor(&format!(
        "grid x: {span} mm\ngrid y: 2 @ {bay} mm\nsupport A, B, 3\nbeam 1, 2 {{ size: 300 x 700 mm }}\n\
         slab {{ thickness: {slab} mm }}\nload live 2 kPa\n{more}"
    ))
}

// ACI 318-14 Table 6.3.2.1 and ACI 318-11 8.12. Each row has the overhang of the T and that of the L.
#[test]
fn the_width_of_a_flange() {
    let rows = [
        ("ACI 318-14", 9000.0, 3000.0, 100.0, 800.0, 600.0),
        ("ACI 318-14", 9000.0, 1300.0, 100.0, 500.0, 500.0),
        ("ACI 318-14", 6000.0, 2500.0, 150.0, 750.0, 500.0),
        ("BNBC 2020", 6000.0, 2500.0, 150.0, 600.0, 500.0),
    ];
    for (code, span, bay, slab, of_tee, of_ell) in rows {
        let floor = beams(span, bay, slab, &format!("code {code}"));
        floor.has("beam(A2:B2).flange_width", 300.0 + 2.0 * of_tee);
        floor.has("beam(A1:B1).flange_width", 300.0 + of_ell);
    }
    beams(9000.0, 3000.0, 100.0, "panel A2 { step: 200 mm }").has("beam(A2:B2).flange_width", 300.0 + 600.0);
}

/// The overhangs are 8 × 60 mm, and six Ø32 lie at 800 − 40 − 10 − 16 mm.
const TEE: Tee = Tee { width: 1460.0, flange: 60.0, web: 500.0, height: 800.0 };
const STEEL: f64 = 4825.49;
const D: f64 = 734.0;

/// Over 6 m, the slab and the stem weigh 2.88 + 8.88 kN/m.
fn thin_flange(more: &str) -> Floor {
    floor(&format!(
        "concrete {{ fc: 20 MPa }}\ngrid x: 6 m\ngrid y: 2 @ 2 m\nsupport A, B, 1, 3\nbeam 2 {{ size: 500 x 800 mm }}\n\
         slab {{ thickness: 60 mm }}\nbars beam(A2:B2).mid: 6 Ø32\n{more}"
    ))
}

// The section's own φMn, as a moment, must ask for its own steel.
#[test]
fn a_stress_block_that_reaches_the_web() {
    let (block, nominal) = TEE.nominal(20.0, STEEL * 420.0, D);
    assert!(block > 2.0 * TEE.flange - 10.0);
    let live = (0.9 * nominal / 4.5e6 - 1.2 * 11.76) / 1.6;
    let floor = thin_flange(&format!("load live {live} kN/m on beam 2"));
    floor.has("beam(A2:B2).mid.capacity", 0.9 * nominal / 1e6);
    floor.has("beam(A2:B2).mid.as_required", STEEL);
}

// Under ACI 318-19 the neutral axis is at most 3d/8 deep, and so the block is 0.85 of that.
#[test]
fn the_strongest_tee() {
    let floor = floor(
        "code ACI 318-19\nconcrete { fc: 20 MPa }\ngrid x: 6 m\ngrid y: 2 @ 2 m\nsupport A, B, 1, 3\nbeam 2 { size: 500 x 800 mm, bar: 32 mm }\n\
         slab { thickness: 60 mm }\nload live 400 kN/m on beam 2",
    );
    let force = 0.85 * 20.0 * (960.0 * 60.0 + 500.0 * 0.85 * 0.375 * D);
    floor.has("beam(A2:B2).mid.capacity", 0.9 * TEE.nominal(20.0, force, D).1 / 1e6);
}

#[test]
fn a_cracked_tee() {
    let (modulus, load) = (4700.0 * 20f64.sqrt(), 11.76 + 60.0);
    let cracking = 0.62 * 20f64.sqrt() * TEE.inertia() / TEE.centroid();
    let inertia = branson(load * 4.5e6, cracking, TEE.inertia(), TEE.cracked(200_000.0 / modulus * STEEL, D).1);
    thin_flange("load dead 60 kN/m on beam 2")
        .has("beam(A2:B2).deflection.dead", 5.0 * load * 6000f64.powi(4) / (384.0 * modulus * inertia));
}

// With n = 10: the steel reaches 170 MPa first, unless the concrete may take only 5 MPa.
#[test]
fn a_tee_by_working_stress() {
    let (axis, inertia) = TEE.cracked(10.0 * STEEL, D);
    let with = |more: &str| {
        thin_flange(&format!(
            "code BNBC 2020\ndesign working-stress\nconcrete {{ n: 10 }}\nsteel {{ allowable: 170 MPa }}\n{more}"
        ))
    };
    with("").has("beam(A2:B2).mid.capacity", 170.0 * inertia / (10.0 * (D - axis)) / 1e6);
    with("concrete { allowable: 5 MPa }").has("beam(A2:B2).mid.capacity", 5.0 * inertia / axis / 1e6);
}

// ACI 318-14 8.4.1.8: the flange of a deep beam stops at four thicknesses. Beside a cantilever the slab runs to its tip.
#[test]
fn the_stiffness_of_a_deep_edge_beam() {
    let floor = beams(6000.0, 2500.0, 100.0, "cantilever ledge = A1.south { length: 1 m }");
    let tee = Tee { width: 1100.0, flange: 100.0, web: 300.0, height: 700.0 };
    floor.has("beam(A1:B1).alpha", tee.inertia() / Tee::rectangle(1250.0 + 150.0 + 1000.0, 100.0).inertia());
}
