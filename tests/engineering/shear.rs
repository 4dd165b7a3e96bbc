//! One-way shear in slabs and beams, and stirrups, in each edition and both systems of units.

use crate::support::library::Floor;
use crate::support::library::Units::{self, Si, Us};

// ACI 318-19 and -25 Table 22.5.5.1, 22.5.3.1 and 19.2.4; BNBC 2020 Appendix J. Each row has φVc over b·d.
#[test]
fn the_strength_of_a_slab() {
    let (si, us) = (28f64.sqrt(), 4000f64.sqrt());
    let rows = [
        (Si, 150.0, "code ACI 318-19\nbars A1.x: 16 mm @ 100 mm", 0.75 * 0.66 * (2.0106f64 / 150.0).cbrt() * si),
        (Si, 150.0, "code ACI 318-25\nbars A1.x: 16 mm @ 100 mm", 0.75 * 0.66 * (2.0106f64 / 150.0).cbrt() * si),
        (Us, 500.0, "code ACI 318-19\nbars A1.x: #4 @ 10 in", 0.75 * 8.0 * (2.0f64 / 3.0).sqrt() * 0.1 * us),
        (Us, 500.0, "code ACI 318-25\nbars A1.x: #4 @ 10 in", 0.75 * us),
        (Us, 150.0, "concrete { fc: 12000 psi }", 0.75 * 2.0 * 100.0),
        (Us, 150.0, "concrete { aggregate: all-lightweight, weight: 100 pcf }", 0.75 * 2.0 * 0.75 * us),
        (Si, 150.0, "code BNBC 2020\ndesign working-stress", 0.091 * si),
    ];
    for (units, d, more, stress) in rows {
        let thickness = d + 40.0;
        let text = format!(
            "grid x: ~3000\ngrid y: ~9000\nsupport A, B\nslab {{ thickness: ~{thickness}, d: ~{d} }}\nload live 2 kPa\n{more}"
        );
        units.floor(&text).has(&units.write("A1.west.shear_capacity to FORCE/LENGTH"), stress * units.size(d));
    }
}

// φVc = 0.75 × 0.17 × √28 × 170 = 114.7 kN/m, and Vu = wu × (0.7 − 0.17), so wu = 216.4 kPa with 131.6 of live load.
#[test]
fn a_slab_fails_just_past_its_strength() {
    for (live, fails) in [(130.0, false), (133.0, true)] {
        let floor = Si.floor(&format!(
            "grid x: 1.4 m\ngrid y: 9 m\nsupport A, B\nslab {{ thickness: 200 mm, d: 170 mm }}\nload live {live} kPa"
        ));
        assert_eq!(floor.fails("shear"), fails);
        floor.has("A1.utilization", (5.76 + 1.6 * live) * 0.53 / 114.69);
    }
}

// On supports that let it rotate ρw counts the bottom bars, and at a continuous edge the top bars.
#[test]
fn the_bars_in_tension_give_the_steel_ratio() {
    let floor = Si.floor(
        "code ACI 318-19\ngrid x: 2 @ 4 m\ngrid y: 5 m\nsupport all\nslab { thickness: 200 mm, d: 170 mm }\nload live 2 kPa\n\
         bars A1.x: 12 mm @ 100 mm\nbars A1.west: 12 mm @ 300 mm\nbars A1.east: 12 mm @ 200 mm",
    );
    for (edge, steel) in [("west", 1.131f64), ("east", 0.5655)] {
        floor.has(&format!("A1.{edge}.shear_capacity"), 0.75 * 0.66 * (steel / 170.0).cbrt() * 28f64.sqrt() * 170.0);
    }
}

/// A simple beam under 1.9 m of slab, with two Ø25 or #8 bars. Its sizes are in millimetres.
///
/// It spans 4 m, or 6.5 m where that would make it a deep beam.
#[derive(Clone, Copy)]
struct Beam {
    units: Units,
    code: &'static str,
    width: f64,
    depth: f64,
    slab: f64,
    /// The stirrups' diameter, in the floor's own units.
    stirrup: f64,
}

const END: &str = "beam(A2:B2).start";
const ALLOWABLE: &str = "ACI 318-63\ndesign working-stress";

impl Beam {
    fn new(units: Units, code: &'static str, width: f64, depth: f64) -> Self {
        Self { units, code, width, depth, slab: 100.0, stirrup: units.pick(10.0, 0.375) }
    }

    fn d(self) -> f64 {
        self.units.size(self.depth - 40.0 - 12.5) - self.stirrup
    }

    /// √f'c·bw·d.
    fn roots(self) -> f64 {
        self.units.fc().sqrt() * self.units.size(self.width) * self.d()
    }

    /// With the line load that gives this shear at d from the support.
    fn under(self, shear: f64, more: &str) -> Floor {
        let Self { units, code, width, depth, slab, .. } = self;
        let (dead, live) = match code {
            _ if code.contains("working") => (1.0, 1.0),
            "ACI 318-63" => (1.5, 1.8),
            _ => (1.2, 1.6),
        };
        let own = units.weight() * units.size(units.size(1900.0 * slab + width * (depth - slab)));
        let span = if depth < 1000.0 { 4000.0 } else { 6500.0 };
        let line = (shear / (units.size(span / 2.0) - self.d()) - dead * own) / live;
        let bar = units.pick("Ø25", "#8");
        let floor = units.floor(&format!(
            "code {code}\ngrid x: ~{span}\ngrid y: 2 @ ~1900\nsupport A, B, 1, 3\nbeam 2 {{ size: ~{width} x ~{depth}, cover: ~40 }}\n\
             slab {{ method: 3, thickness: ~{slab} }}\nbars beam(A2:B2).mid: 2 {bar}\nload live {line} FORCE/LENGTH on beam 2\n{more}"
        ));
        floor.has(&units.write(&format!("{END}.design_shear to FORCE")), shear);
        floor
    }

    #[track_caller]
    fn needs_stirrups_above(self, threshold: f64) {
        let needs = |shear: f64| self.under(shear, "").text(&format!("{END}.stirrups.required")) == "true";
        assert!(!needs(0.99 * threshold) && needs(1.01 * threshold), "{} x {}", self.width, self.depth);
    }

    /// Given stirrups of `bar` pass at just under this spacing, and fail with `code` at just over it.
    #[track_caller]
    fn allows(self, shear: f64, more: &str, bar: &str, spacing: f64, code: &str) {
        let faults = |spacing: f64| {
            self.under(shear, &format!("{more}\nbars {END}.stirrups: {bar} @ {spacing} LENGTH")).about("start.stirrups")
        };
        assert_eq!([faults(0.99 * spacing), faults(1.01 * spacing)], [vec![], vec![code]], "{spacing} {more}");
    }
}

// ACI 318-14 9.6.3.1: half of φVc, but all of it up to a depth of 250 mm, or of 2.5 slabs or half the width within 600 mm.
#[test]
fn where_stirrups_begin_up_to_2014() {
    let rows = [
        (300.0, 250.0, 80.0, 1.0),
        (300.0, 260.0, 80.0, 0.5),
        (500.0, 375.0, 150.0, 1.0),
        (500.0, 385.0, 150.0, 0.5),
        (800.0, 400.0, 100.0, 1.0),
        (800.0, 410.0, 100.0, 0.5),
        (1400.0, 600.0, 100.0, 1.0),
        (1400.0, 610.0, 100.0, 0.5),
    ];
    for units in Units::BOTH {
        for (width, depth, slab, share) in rows {
            let beam = Beam { slab, ..Beam::new(units, "ACI 318-14", width, depth) };
            beam.needs_stirrups_above(share * 0.75 * units.pick(0.17, 2.0) * beam.roots());
        }
    }
}

// ACI 318-19 9.6.3.1: φ·0.083√f'c·bw·d, unless the concrete alone, with its size effect and little steel, carries less.
#[test]
fn where_stirrups_begin_from_2019() {
    for units in Units::BOTH {
        let beam = Beam::new(units, "ACI 318-19", 250.0, 400.0);
        beam.needs_stirrups_above(0.75 * units.pick(0.083, 1.0) * beam.roots());
    }
    let deep = Beam::new(Si, "ACI 318-19", 250.0, 1000.0);
    let concrete = 0.66 * (2.0 / (1.0 + 0.004 * deep.d())).sqrt() * (981.75 / (250.0 * deep.d())).cbrt();
    deep.needs_stirrups_above(0.75 * concrete * deep.roots());
}

// φ(Vc + Av·fyt·d/s), with fyt at most 420 MPa. Under working stress, vc = 1.1√f'c and the stirrups work at fs.
#[test]
fn the_strength_of_stirrups() {
    let rows = [
        (Si, "ACI 318-19", 550.0, 0.75, 0.17, 420.0),
        (Si, "ACI 318-14", 280.0, 0.75, 0.17, 280.0),
        (Us, "ACI 318-14", 75e3, 0.75, 2.0, 60e3),
        (Us, "ACI 318-63", 40e3, 0.85, 2.0, 40e3),
        (Us, ALLOWABLE, 40e3, 1.0, 1.1, 20e3),
    ];
    for (units, code, fy, phi, concrete, fyt) in rows {
        let (beam, steel) = (Beam::new(units, code, 300.0, 700.0), format!("steel {{ fy: {fy} STRESS }}"));
        let (bar, area) = units.pick(("Ø10", 157.08), ("#3", 0.22));
        let capacity = |spacing: f64| phi * (concrete * beam.roots() + area * fyt * beam.d() / units.size(spacing));
        let chosen = beam.under(capacity(155.0), &steel);
        chosen.has(&format!("{END}.stirrups.spacing"), units.size(150.0));
        chosen.has(&units.write(&format!("{END}.shear_capacity to FORCE")), capacity(150.0));
        beam.allows(capacity(155.0), &steel, bar, units.size(155.0), "shear");
    }
}

// ACI 318-14 Table 9.6.3.3 and ACI 318-63 1206. Each row has the least Av/(bw·s), in a beam 600 mm wide.
#[test]
fn the_least_stirrups() {
    let rows = [
        (Si, "ACI 318-14", 28.0, 550.0, 0.35 / 420.0),
        (Si, "ACI 318-14", 36.0, 280.0, 0.062 * 6.0 / 280.0),
        (Us, "ACI 318-14", 4000.0, 75e3, 50.0 / 60e3),
        (Us, "ACI 318-14", 4900.0, 40e3, 0.75 * 70.0 / 40e3),
        (Us, "ACI 318-63", 4000.0, 60e3, 0.0015),
    ];
    for (units, code, fc, fy, ratio) in rows {
        let beam = Beam::new(units, code, 600.0, 900.0);
        let (bar, area, step) = units.pick(("Ø10", 157.08, 10.0), ("#3", 0.22, 0.5));
        let (shear, spacing) = (units.pick(0.15, 1.8) * beam.roots(), area / (ratio * units.size(600.0)));
        let materials = format!("concrete {{ fc: {fc} STRESS }}\nsteel {{ fy: {fy} STRESS }}");
        beam.allows(shear, &materials, bar, spacing, "min-steel");
        beam.under(shear, &materials).has(&format!("{END}.stirrups.spacing"), (spacing / step).floor() * step);
    }
}

// ACI 318-14 Table 9.7.6.2.2: d/2 and 600 mm, halved where Vs passes 0.33√f'c·bw·d.
#[test]
fn the_greatest_spacing_of_stirrups() {
    for units in Units::BOTH {
        let (bar, concrete, heavy) = units.pick(("Ø25", 0.17, 0.33), ("#8", 2.0, 4.0));
        let sized = |depth: f64| Beam { stirrup: units.size(25.0), ..Beam::new(units, "ACI 318-14", 250.0, depth) };
        let [beam, deep] = [700.0, 1500.0].map(sized);
        for (share, parts) in [(0.98, 2.0), (1.02, 4.0)] {
            let shear = |beam: Beam| 0.75 * (concrete + share * heavy) * beam.roots();
            beam.allows(shear(beam), "", bar, beam.d() / parts, "spacing");
            deep.allows(shear(deep), "", bar, units.size(1200.0) / parts, "spacing");
        }
    }
}

// ACI 318-14 22.5.1.2: Vs is at most 0.66√f'c·bw·d. Working stress allows 5√f'c in all, or 0.415 in SI.
#[test]
fn the_most_that_a_web_can_carry() {
    let rows = [
        (Si, "ACI 318-14", 0.75 * 0.83),
        (Us, "ACI 318-19", 0.75 * 10.0),
        (Us, ALLOWABLE, 5.0),
        (Si, "NSCP 2015\ndesign working-stress", 0.415),
    ];
    for (units, code, most) in rows {
        let beam = Beam::new(units, code, 400.0, 700.0);
        assert!(!beam.under(0.99 * most * beam.roots(), "").fails("shear"), "{code}");
        let over = beam.under(1.01 * most * beam.roots(), "");
        assert!(over.fails("shear"), "{code}");
        over.has(&units.write(&format!("{END}.shear_capacity to FORCE")), most * beam.roots());
    }
}

// ACI 318-19 Table 9.7.6.2.2: legs at most d and 600 mm apart. The outer ones lie 90 mm closer than the width.
#[test]
fn legs_across_a_wide_beam() {
    let rows = [
        ("ACI 318-19", 525.0, 500.0, 2.0),
        ("ACI 318-19", 530.0, 500.0, 4.0),
        ("ACI 318-19", 688.0, 900.0, 2.0),
        ("ACI 318-19", 692.0, 900.0, 4.0),
        ("ACI 318-14", 1000.0, 500.0, 2.0),
    ];
    for (code, width, depth, legs) in rows {
        let beam = Beam::new(Si, code, width, depth);
        beam.under(0.15 * beam.roots(), "").has(&format!("{END}.stirrups.legs"), legs);
        let given = beam.under(0.15 * beam.roots(), &format!("bars {END}.stirrups: Ø10 @ 100 mm"));
        assert_eq!(given.about("two legs").is_empty(), legs == 2.0, "{width}");
    }
}

// Two legs at 78 mm will do; at 73 mm four are taken, if there is room to put them 50 mm apart.
#[test]
fn close_stirrups_get_more_legs() {
    for units in Units::BOTH {
        for (width, spacing, legs) in [(400.0, 78.0, 2.0), (400.0, 73.0, 4.0), (245.0, 73.0, 4.0), (235.0, 73.0, 2.0)] {
            let beam = Beam::new(units, "ACI 318-14", width, 700.0);
            let steel = units.pick(157.08, 0.22) * units.fy() * beam.d() / units.size(spacing);
            beam.under(0.75 * (units.pick(0.17, 2.0) * beam.roots() + steel), "")
                .has(&format!("{END}.stirrups.legs"), legs);
        }
    }
}
