//! The deflection of continuous and two-way slabs that crack, and the limits on it.

use super::theory::{Tee, branson};
use crate::support::library::Units::{self, Si, Us};
use crate::support::library::{Floor, floor};

const EC: f64 = 24_870.06;

/// Ie of a metre of 200 mm slab with d = 170 mm and Ø12 at `spacing`, under a moment in kN·m.
fn effective(moment: f64, spacing: f64) -> f64 {
    let strip = Tee::rectangle(1000.0, 200.0);
    let cracked = strip.cracked(200e3 / EC * 113_097.0 / spacing, 170.0).1;
    branson(moment * 1e6, 0.62 * 28f64.sqrt() * strip.inertia() / 100.0, strip.inertia(), cracked)
}

/// ACI 318-14 24.2.3.6 and 24.2.3.7: the lesser of the midspan value and its mean with the supports'.
fn along_span(mid: f64, support: f64) -> f64 {
    mid.min((mid + support) / 2.0)
}

fn slab(text: &str) -> Floor {
    floor(&format!("slab {{ thickness: 200 mm, d: 170 mm }}\n{text}"))
}

// Each row has the load, and the divisors of the moments at midspan and at the supports and of the deflection at midspan.
#[test]
fn fixed_propped_and_continuous_spans() {
    let rows = [
        ("grid x: 5 m\nsupport A, B\nedge A1.west, A1.east: continuous", "A1", 14.0, [24.0, 12.0, 384.0]),
        ("grid x: 5 m\nsupport A, B\nedge A1.west: continuous", "A1", 12.0, [16.0, 8.0, 192.0]),
        ("grid x: 5 m\nsupport A, B\nedge A1.west: continuous", "A1", 40.0, [16.0, 8.0, 192.0]),
        ("grid x: 3 @ 5 m\nsupport A, B, C, D", "B1", 15.0, [16.0, 11.0, 192.0]),
    ];
    for (plan, panel, load, [mid, support, sag]) in rows {
        let floor = slab(&format!(
            "{plan}\ngrid y: 20 m\nbars {panel}.x: 12 mm @ 250 mm\nbars {panel}.west: 12 mm @ 80 mm\n\
             bars {panel}.east: 12 mm @ 80 mm\nload live {} kPa",
            load - 4.8
        ));
        let inertia = along_span(effective(load * 25.0 / mid, 250.0), effective(load * 25.0 / support, 80.0));
        floor.has(
            &format!("{panel}.deflection.dead + {panel}.deflection.live"),
            load * 5000f64.powi(4) / (sag * EC * inertia),
        );
    }
}

// 9.8 kPa on 2 m, and 5 kN/m at the tip. The root turns by Mℓ/3EI − gℓ³/24EI, with the same cracked EI.
#[test]
fn a_cantilever() {
    let floor = slab(
        "grid x: 5 m\ngrid y: 9 m\nsupport A, B\ncantilever ledge = A1.east { length: 2 m }\nbars ledge.west: 12 mm @ 125 mm\n\
         load live 5 kPa\nload live \"rail\" 5 kN/m on ledge.east",
    );
    let turning = 29.6e6 * 5000.0 / 3.0 - 4.8 * 5000f64.powi(3) / 24.0;
    let bending = 9.8 * 2000f64.powi(4) / 8.0 + 5000.0 * 2000f64.powi(3) / 3.0 + turning * 2000.0;
    floor.has("ledge.deflection.dead + ledge.deflection.live", bending / (EC * effective(29.6, 125.0)));
}

// Method 3's case 2 at m = 0.8. With a midspan moment M and end moments Me, a strip deflects (5M − Me)ℓ²/48EI. Fixed ends hold
// twice M under dead load, and half of it under live load on alternate panels.
#[test]
fn a_two_way_panel_with_fixed_edges() {
    let bars = ["x", "y", "west", "east", "south", "north"].map(|place| format!("bars A1.{place}: 12 mm @ 125 mm"));
    let floor = slab(&format!(
        "grid x: 6 m\ngrid y: 7.5 m\nsupport all\nedge A1.west, A1.east, A1.south, A1.north: continuous\nload dead 7.2 kPa\nload live 12 kPa\n{}",
        bars.join("\n")
    ));
    let sag = |live: f64| {
        let strips =
            [(36.0, 0.065, 0.026, 0.041), (56.25, 0.027, 0.011, 0.017)].map(|(square, edge, of_dead, of_live)| {
                let (from_dead, from_live) = (of_dead * 12.0 * square, of_live * live * square);
                let inertia = along_span(
                    effective(from_dead + from_live, 125.0),
                    effective(edge * (12.0 + live) * square, 125.0),
                );
                (3.0 * from_dead + 4.5 * from_live) * square * 1e12 / (48.0 * EC * inertia)
            });
        (strips[0] + strips[1]) / 2.0
    };
    floor.has("A1.deflection.dead", sag(0.0));
    floor.has("A1.deflection.live", sag(12.0) - sag(0.0));
}

// An interior panel by the Direct Design Method, with Bischoff's inertia and the bars that were chosen. Each strip bends by its
// mean share of the moments. Above 550 MPa, ACI 318-19 8.3.1.1 takes fr as 5√f'c in psi.
#[test]
fn a_flat_plate() {
    for (units, fy, rupture) in [(Si, 550.0, 0.62), (Si, 560.0, 0.41), (Us, 80e3, 7.5), (Us, 82e3, 5.0)] {
        let floor = units.floor(&format!(
            "code ACI 318-19\nsteel {{ fy: {fy} STRESS }}\ngrid x: 5 @ ~6000\ngrid y: 5 @ ~5000\ncolumn all {{ size: ~600 x ~600 }}\n\
             slab {{ thickness: ~200, d: ~170 }}\nload live 5 kPa"
        ));
        let load = units.weight() * units.size(200.0) + units.pick(0.005, 0.725_19);
        let strips = [("C3:D3", 5400.0, 5000.0), ("C3:C4", 4400.0, 6000.0)].map(|(span, clear, width)| {
            let mo = load * units.size(width) * units.size(clear).powi(2) / 8.0;
            [("column_strip", 2500.0, 0.6, 0.75), ("middle_strip", width - 2500.0, 0.4, 0.25)].map(
                |(strip, width, mid, end)| {
                    let inertia = |station: &str, moment: f64| {
                        let steel = floor.number(&format!("span({span}).{station}.{strip}.as_provided"));
                        bischoff(units, rupture, width, steel, moment)
                    };
                    let inertia = along_span(inertia("mid", 0.35 * mid * mo), inertia("end", 0.65 * end * mo));
                    (mid + end) / 2.0 * (5.0 * 0.35 - 0.65) * mo * units.size(clear).powi(2)
                        / (48.0 * modulus(units) * inertia)
                },
            )
        });
        floor.has("C3.deflection.dead + C3.deflection.live", strips.as_flattened().iter().sum::<f64>() / 2.0);
        floor.has("C3.deflection.limit", units.size(6000.0) / 240.0);
    }
}

fn modulus(units: Units) -> f64 {
    units.pick(4700.0, 57_000.0) * units.fc().sqrt()
}

/// ACI 318-19 Table 24.2.3.5, as a mean of the two flexibilities.
fn bischoff(units: Units, rupture: f64, width: f64, steel: f64, moment: f64) -> f64 {
    let strip = Tee::rectangle(units.size(width), units.size(200.0));
    let cracked = strip.cracked(units.pick(200e3, 29e6) / modulus(units) * steel, units.size(170.0)).1;
    let cracking = rupture * units.fc().sqrt() * strip.inertia() / strip.centroid();
    let uncracked = (cracking / (1.5 * moment)).powi(2).min(1.0);
    1.0 / (uncracked / strip.inertia() + (1.0 - uncracked) / cracked)
}

const SIMPLE: &str = "grid x: 4 m\ngrid y: 9 m\nsupport A, B\n";

// ACI 318-14 Table 24.2.2 and BNBC 2020 2.7.5, which sustains at least half of the live load.
#[test]
fn roofs_and_sustained_load() {
    let roof =
        slab("grid x: 6 m\ngrid y: 2 @ 2.5 m\nsupport A, B, 1, 3\nbeam 2 { size: 300 x 600 mm }\nload roof 1 kPa");
    roof.has("A1.deflection.live_limit", 2500.0 / 180.0);
    roof.has("beam(A2:B2).deflection.live_limit", 6000.0 / 180.0);
    let for_a_kilopascal = 5.0 * 4000f64.powi(4) / (384.0 * EC * Tee::rectangle(1000.0, 200.0).inertia());
    for (stated, share) in [(20, 0.5), (80, 0.8)] {
        let floor = slab(&format!("code BNBC 2020\n{SIMPLE}slab {{ sustained: {stated}% }}\nload live 2 kPa"));
        let after = (2.0 * (4.8 + share * 2.0) + 2.0) * for_a_kilopascal;
        floor.has("A1.deflection.after_attachment", after);
        floor.has("A1.deflection.utilization", after / (4000.0 / 240.0));
    }
    slab(&format!("{SIMPLE}load live 25 kPa")).has("A1.deflection.utilization * 4 m / 360 / A1.deflection.live", 1.0);
}

// Uncracked, 8 m by 400 mm deflects 96,000 / Ec mm, and twice that in time. The limit is 8000 / 240, or half that with partitions.
#[test]
fn a_limit_binds_at_once_and_otherwise_warns_at_one_and_a_half() {
    let with = |utilization: f64, partitions: bool| {
        let modulus = if partitions { 11_520.0 } else { 5760.0 } / utilization;
        floor(&format!(
            "concrete {{ ec: {modulus} MPa }}\ngrid x: 8 m\ngrid y: 20 m\nsupport A, B\nslab {{ thickness: 400 mm, partitions: {partitions} }}\nload live 0 kPa"
        ))
    };
    assert!(!with(0.99, true).fails("deflection") && with(1.01, true).fails("deflection"));
    assert!(
        !with(1.49, false).warnings().contains(&"deflection") && with(1.51, false).warnings().contains(&"deflection")
    );
}

// ACI 318-63 1507: above 40,000 psi, or above ρ = 0.18f'c/fy, which is 0.018 here: #6 at 4.89 in.
#[test]
fn aci_318_63_computes_deflection_for_strong_or_much_steel() {
    for (fy, spacing, binding) in [(40, 5.0, "false"), (40, 4.8, "true"), (41, 12.0, "true")] {
        let floor = Us.floor(&format!(
            "code ACI 318-63\nsteel {{ fy: {fy} ksi }}\ngrid x: 10 ft\ngrid y: 30 ft\nsupport A, B\nslab {{ thickness: 7 in, d: 5 in }}\n\
             bars A1.x: #6 @ {spacing} in\nload live 40 psf"
        ));
        assert_eq!(floor.text("A1.deflection.binding"), binding);
    }
}

// On a fixed root the tip drops wℓ⁴/8EI = 0.7 mm. Behind it, 2.4 m of 100 mm slab turns by Mℓ/3EI − wℓ³/24EI = 0.005, which adds
// 10 mm before creep. A slab as thick as the cantilever adds 0.8 mm.
#[test]
fn a_cantilever_fails_where_its_root_rotates_it_past_its_limit() {
    let errors = |behind: u32| {
        let floor = floor(&format!(
            "grid x: 2.4 m\ngrid y: 9 m\nsupport A, B\nslab {{ thickness: {behind} mm, partitions: true }}\n\
             cantilever ledge = A1.east {{ length: 2 m, thickness: 220 mm }}\nload live 2 kPa"
        ));
        floor.about("cantilever ledge deflects")
    };
    assert_eq!(errors(100), ["deflection"]);
    assert_eq!(errors(220), [""; 0]);
}

#[test]
fn more_load_never_takes_a_cantilever_s_warning_away() {
    for tip in 2..=9 {
        let floor = floor(&format!(
            "code ACI 318-19\ngrid x: 5 m\ngrid y: 6 m\nwall A, B {{ thickness: 200 mm }}\nslab {{ thickness: 250 mm }}\n\
             cantilever ledge = A1.east {{ length: 2.4 m }}\nload live 3 kPa\nload dead {tip} kN/m on ledge.east"
        ));
        assert!(floor.warnings().contains(&"deflection"), "{tip} kN/m");
    }
}

// Uncracked, the tip drops wℓ⁴/8EI + ℓ(Ma/3 − g·a³/24)/EI. Between held sides, a is the shorter span, and the
// dead load g is the share that Rankine and Grashof give.
#[test]
fn the_rotation_of_a_cantilever_s_root() {
    let rigidity = EC * 0.2f64.powi(3) / 12.0;
    for (x, y, supports, share) in [(3, 9, "A, B", 1.0), (4, 3, "all", 81.0 / 337.0), (3, 4, "all", 256.0 / 337.0)] {
        let floor = slab(&format!(
            "grid x: {x} m\ngrid y: {y} m\nsupport {supports}\ncantilever ledge = A1.east {{ length: 2 m }}\nload live 1 kPa"
        ));
        floor.has("ledge.deflection.dead", (6.0 * 4.8 - 2.0 * share * 4.8 * 27.0 / 24.0) / rigidity);
        floor.has("ledge.deflection.live", 6.0 / rigidity);
    }
}
