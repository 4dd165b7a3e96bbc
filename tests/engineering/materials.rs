//! What the codes derive from concrete and steel, seen through the results that depend on it.

use super::theory::{Tee, branson};
use crate::support::library::Units::{self, Si, Us};
use crate::support::library::{Floor, attempt};

/// A simple span of 3 m or 10 ft, 200 mm or 8 in thick.
fn span(units: Units, more: &str) -> Floor {
    units.floor(&format!(
        "grid x: ~3000\ngrid y: ~9000\nsupport A, B\nslab {{ thickness: ~200, d: ~170 }}\nload live 0 kPa\n{more}"
    ))
}

// ACI 318-14 19.2.2.1 and BNBC 2020 5.13.2.2, read back from δ = 5wℓ⁴/384EI. Brick in psi is a conversion, to 0.5%.
#[test]
fn the_modulus_of_concrete() {
    let rows = [
        (Us, "", 57_000.0, 0.001),
        (Si, "concrete { aggregate: sand-lightweight, weight: 1800 kg/m3 }", 0.043 * 1800f64.powf(1.5), 0.001),
        (Us, "concrete { aggregate: sand-lightweight, weight: 110 pcf }", 33.0 * 110f64.powf(1.5), 0.001),
        (Si, "code BNBC 2020\nconcrete { aggregate: brick }", 3750.0, 0.001),
        (Us, "code BNBC 2020\nconcrete { aggregate: brick }", 3750.0 * 145.04f64.sqrt(), 0.005),
    ];
    for (units, concrete, roots, tolerance) in rows {
        let modulus = units.write("5 * A1.dead * (~3000)^4 / (32 * (~200)^3 * A1.deflection.dead) to STRESS");
        span(units, concrete).has_within(&modulus, roots * units.fc().sqrt(), tolerance);
    }
}

// fr = 7.5λ√f'c in psi, with #4 at 6 in and d = 6.8 in under 100 + 500 psf. Ec is given, so that only fr moves with λ.
#[test]
fn the_modulus_of_rupture() {
    for (aggregate, lambda) in [("normal", 1.0), ("all-lightweight", 0.75)] {
        let more =
            format!("concrete {{ aggregate: {aggregate}, ec: 3625 ksi }}\nbars A1.x: #4 @ 6 in\nload dead 500 psf");
        let (strip, load) = (Tee::rectangle(12.0, 8.0), 50.0);
        let inertia = branson(load * 1800.0, 7.5 * lambda * 4000f64.sqrt() * 128.0, 512.0, strip.cracked(3.2, 6.8).1);
        span(Us, &more).has("A1.deflection.dead", 5.0 * load * 120f64.powi(4) / (384.0 * 3_625_000.0 * inertia));
    }
}

/// A span whose moment no steel can carry, so that its capacity is the most that the code allows.
fn overloaded(units: Units, code: &str, fc: f64, fy: f64) -> Floor {
    span(units, &format!("code {code}\nconcrete {{ fc: {fc} STRESS }}\nsteel {{ fy: {fy} STRESS }}\nload dead 400 kPa"))
}

// ACI 318 Tables 21.2.2 and 22.2.2.4.3. Each row has β1, and the strain and φ of the strongest section allowed.
// Up to 2014 that is at 0.004 for Grade 420, and at 0.005 for Grade 550. In 1963 it is at three quarters of the balanced depth.
#[test]
fn the_stress_block_and_the_strongest_section() {
    let transition = (0.004, 0.65 + 0.25 * 2.0 / 3.0);
    let rows = [
        (Si, "ACI 318-19", 21.0, 420.0, 0.85, (0.005, 0.9)),
        (Si, "ACI 318-19", 30.0, 420.0, 0.85 - 0.1 / 7.0, (0.005, 0.9)),
        (Si, "ACI 318-25", 49.0, 550.0, 0.70, (0.00575, 0.9)),
        (Si, "ACI 318-19", 55.0, 450.0, 0.65, (0.00525, 0.9)),
        (Us, "ACI 318-19", 4300.0, 60e3, 0.835, (0.005, 0.9)),
        (Us, "ACI 318-19", 7000.0, 80e3, 0.70, (0.003 + 80.0 / 29e3, 0.9)),
        (Si, "ACI 318-14", 28.0, 420.0, 0.85, transition),
        (Si, "ACI 318-14", 28.0, 550.0, 0.85, (0.005, 0.9)),
        (Si, "BNBC 2020", 55.0, 420.0, 0.85 - 1.35 / 7.0, transition),
        (Si, "ACI 318-11", 70.0, 420.0, 0.65, transition),
        (Us, "ACI 318-63", 5000.0, 40e3, 0.80, (0.003 / (0.75 * 87.0 / 127.0) - 0.003, 0.9)),
    ];
    for (units, code, fc, fy, beta1, (strain, phi)) in rows {
        let d = units.size(170.0);
        let block = beta1 * d * 0.003 / (0.003 + strain);
        overloaded(units, code, fc, fy)
            .has(&units.write("A1.x.capacity to FORCE"), phi * 0.85 * fc * block * (d - block / 2.0));
    }
}

// ACI 318-63 1003 and 1102, BNBC 2020 Appendix J and NSCP 2015 429. Each row has fs and n, and fc is 0.45f'c.
// The strongest section is the balanced one, with M = fc·k·j·d²/2.
#[test]
fn allowable_stresses_and_the_modular_ratio() {
    let rows = [
        (Us, "ACI 318-63", 2500.0, 33e3, 18_000.0, 10.0),
        (Us, "ACI 318-63", 3000.0, 40e3, 20_000.0, 9.0),
        (Us, "ACI 318-63", 4000.0, 59e3, 20_000.0, 8.0),
        (Us, "ACI 318-63", 5000.0, 60e3, 24_000.0, 7.0),
        (Si, "BNBC 2020", 21.0, 275.0, 125.0, 9.0),
        (Si, "BNBC 2020", 21.0, 280.0, 138.0, 9.0),
        (Si, "NSCP 2015", 28.0, 275.0, 140.0, 8.0),
        (Si, "NSCP 2015", 70.0, 420.0, 170.0, 6.0),
        (Us, "BNBC 2020", 3000.0, 36e3, 18_000.0, 9.0),
        (Us, "BNBC 2020", 3000.0, 40e3, 20_000.0, 9.0),
        (Us, "BNBC 2020", 3000.0, 60e3, 24_000.0, 9.0),
    ];
    for (units, code, strength, fy, fs, n) in rows {
        let fc = 0.45 * strength;
        let k = 1.0 / (1.0 + fs / (n * fc));
        overloaded(units, &format!("{code}\ndesign working-stress"), strength, fy)
            .has(&units.write("A1.x.capacity to FORCE"), fc * k * (1.0 - k / 3.0) * units.size(170.0).powi(2) / 2.0);
    }
}

// ACI 318 19.2.1.1 and Table 20.2.2.4(a); ACI 318-63 1505.
#[test]
fn the_weakest_concrete_and_the_strongest_steel() {
    let rows = [
        (Si, "ACI 318-14", "concrete { fc", 17.0, 16.9),
        (Us, "ACI 318-19", "concrete { fc", 2500.0, 2490.0),
        (Us, "ACI 318-63", "concrete { fc", 2000.0, 1990.0),
        (Us, "ACI 318-63", "steel { fy", 75e3, 76e3),
        (Si, "BNBC 2020", "steel { fy", 550.0, 560.0),
        (Us, "ACI 318-14", "steel { fy", 80e3, 81e3),
        (Si, "ACI 318-25", "steel { fy", 690.0, 700.0),
        (Us, "ACI 318-19", "steel { fy", 100e3, 101e3),
    ];
    for (units, code, property, allowed, refused) in rows {
        let fails = |value: f64| span(units, &format!("code {code}\n{property}: {value} STRESS }}")).fails("edition");
        assert!(!fails(allowed) && fails(refused), "{code} {property}");
    }
}

// D = 4.8, L = 2 and 3 kPa on the roof, where the companion factors govern or there is only one combination.
#[test]
fn roof_and_snow_load_beside_live_load() {
    let rows = [
        ("ACI 318-19\nload live 6 kPa\nload snow 3 kPa", 5.76 + 9.6 + 1.5),
        ("ACI 318-25\nload live 6 kPa\nload snow 3 kPa", 5.76 + 9.6 + 0.9),
        ("ACI 318-19\nload live 2 kPa\nload roof 3 kPa", 5.76 + 2.0 + 4.8),
        ("ACI 318-63\nload live 2 kPa\nload roof 3 kPa\nload snow 1 kPa", 7.2 + 9.0),
        ("ACI 318-63\nload live 2 kPa\nload roof 1 kPa\nload snow 3 kPa", 7.2 + 9.0),
        ("ACI 318-63\ndesign working-stress\nload live 2 kPa\nload roof 3 kPa\nload snow 1 kPa", 9.8),
        ("ACI 318-63\ndesign working-stress\nload live 2 kPa\nload roof 1 kPa\nload snow 3 kPa", 9.8),
    ];
    for (loads, wu) in rows {
        let floor =
            attempt(&format!("grid x: 3 m\ngrid y: 9 m\nsupport A, B\nslab {{ thickness: 200 mm }}\ncode {loads}"));
        floor.has("A1.wu", wu);
        floor.has("A1.live", if loads.contains("6 kPa") { 9.0 } else { 5.0 });
    }
}
