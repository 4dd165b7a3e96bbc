//! Torsion, compression steel, side bars, deep beams, hanger stirrups and given legs.

use crate::support::library::Units::{self, Si, Us};
use crate::support::library::{Floor, attempt, floor};
use crate::support::program::slab;

const START: &str = "beam(A1:B1).start";
const MID: &str = "beam(C1:D1).mid";

/// The balcony is stepped clear of the slab behind, and so hangs on the beam. Its loads are 160 mm of slab and no more.
const HUNG: &str = "grid x: ~6000\ngrid y: ~4000\ncolumn all { size: ~400 x ~400 }
beam all { size: ~400 x ~600, cover: ~40 }\nslab { thickness: ~160 }\npanel A1 { step: ~300 }
cantilever balcony = A1.south { length: ~1500 }\nload live 0 kPa\n";

/// A beam of 7.5 m on two `support` lines, with no slab beside it.
fn bare_beam(size: &str, more: &str) -> String {
    format!(
        "grid x: ~3000, ~3000, ~7500\ngrid y: ~3000\nopening B1, C1\nsupport A1:A2, B1:B2, C1:C2, D1:D2
beam C1:D1 {{ size: {size}, cover: ~40 }}\nslab {{ thickness: ~150 }}\nload live 2 kPa\n{more}\n"
    )
}

impl Units {
    /// In N and mm, or in lb and in.
    fn read(self, floor: &Floor, expression: &str, unit: &str) -> f64 {
        floor.number(&self.write(&format!("{expression} to {unit}")))
    }

    fn stirrup(self) -> f64 {
        self.pick(10.0, 0.375)
    }
}

#[track_caller]
fn is_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs(), "{found} is not {expected}");
}

/// The lines of a floor's bar schedule that hold all these words.
fn scheduled(text: &str, words: &[&str]) -> Vec<String> {
    let file = format!("code ACI 318-19\nconcrete {{ fc: 28 MPa }}\nsteel {{ fy: 420 MPa }}\n{}", Si.write(text));
    let schedule = slab(&["schedule", "-"], &file).out;
    schedule.lines().filter(|line| words.iter().all(|word| line.contains(word))).map(str::to_owned).collect()
}

// By statics the torque is w·a·(a + b)/2 along the beam, over half its clear span less d.
// ACI 318-19 22.7.6.1: At/s = Tu/(2φ·0.85Aoh·fyt) and Aℓ = (At/s)·ph. Working stress has fs in place of φ·fyt.
#[test]
fn a_hung_balcony_twists_its_beam_in_every_edition() {
    let rows = [
        (Si, "ACI 318-19", 1.4, 0.75 * 420.0),
        (Si, "ACI 318-11\nsteel { fy: 520 MPa }", 1.4, 0.75 * 420.0),
        (Si, "BNBC 2020", 1.4, 0.75 * 420.0),
        (Si, "NSCP 2015\ndesign working-stress\nsteel { allowable: 165 MPa }", 1.0, 165.0),
        (Us, "ACI 318-25", 1.4, 0.75 * 60e3),
        (Us, "ACI 318-63", 1.5, 0.85 * 60e3),
        (Us, "ACI 318-63\ndesign working-stress\nsteel { allowable: 24 ksi }", 1.0, 24e3),
    ];
    for (units, code, factor, stress) in rows {
        let floor = units.floor(&format!("code {code}\n{HUNG}"));
        let size = |millimetres: f64| units.size(millimetres);
        let along = factor * units.weight() * size(160.0) * size(1500.0) * size(950.0);
        let torque = along * (size(2800.0) - units.read(&floor, &format!("{START}.d"), "LENGTH"));
        is_near(units.read(&floor, &format!("{START}.torque"), "FORCE*LENGTH"), torque, 0.005);
        let [width, height] = [320.0, 520.0].map(|outside| size(outside) - units.stirrup());
        let one_leg = torque / (2.0 * 0.85 * width * height * stress);
        is_near(units.read(&floor, &format!("{START}.torsion_stirrups"), "LENGTH"), one_leg, 0.005);
        is_near(floor.number(&format!("{START}.torsion_steel")), one_leg * 2.0 * (width + height), 0.005);
        assert!(units.read(&floor, &format!("{START}.stirrups.spacing"), "LENGTH") <= (width + height) / 4.0);
        assert!(!floor.fails("torsion"), "{code}");
    }
}

// The same statics under finite elements, where 1.4 × 3.84 kPa gives 7.661 kN·m/m. The slab behind is hinged to the beam.
#[test]
fn the_slab_behind_a_hung_balcony_takes_none_of_its_moment() {
    let hung = Si.floor(HUNG);
    let alone = Si.floor(&HUNG.replace("cantilever balcony", "// "));
    hung.has("A1.south.design_moment", alone.number("A1.south.design_moment"));
    hung.has("A1.south.design_shear", alone.number("A1.south.design_shear"));
    let plate = Si.floor(&format!("{HUNG}slab {{ method: fem, mesh: 500 mm }}"));
    plate.has_within(&format!("{START}.torque"), 7.661 * (2.8 - 0.542), 0.01);
    assert!(plate.number("A1.south.moment") > -0.3 * 1.4 * 3.84 * 1.5 * 1.5 / 2.0);
}

// With flanges of 440 by 160 on both sides, Acp = 380,800 mm² and pcp = 3760 mm.
// Aℓ,min = 0.42√28 × Acp/420 − (0.175 × 400/420) × 1640 = 1742 mm², which is more than strength asks.
#[test]
fn long_bars_for_torsion_lie_all_round_and_are_scheduled() {
    let floor = Si.floor(HUNG);
    let rows = 510.0 / floor.number("beam(A1:B1).side_spacing") - 1.0;
    let spare = floor.number("beam(A1:B1).mid.as_provided") - floor.number("beam(A1:B1).mid.as_required");
    assert!(rows > 0.99 && spare >= 1742.0 * (310.0 + 510.0 / (rows + 1.0)) / 1640.0);
    assert_eq!(floor.number("beam(A1:B1).side_steel"), 0.0);
    assert_eq!(scheduled(HUNG, &["beam(A1:B1),side"]).len(), 1);
    assert!(Si.floor(&format!("{HUNG}bars beam(A1:B1).mid: 3 Ø16")).fails("torsion"));
    assert!(Si.floor(&format!("{HUNG}bars {START}.stirrups: 10 mm @ 220 mm")).fails("spacing"));
}

// ACI 318-19 22.7.7.1: the limit is φ(0.17 + 0.66)√f'c, or φ(2 + 8)√f'c in psi.
#[test]
fn a_section_too_small_for_its_torque_is_told_to_be_wider() {
    for units in Units::BOTH {
        let floor = units.floor(&format!("{HUNG}beam all {{ size: ~250 x ~600 }}\nload live 8 kPa on balcony"));
        let read = |field: &str, unit: &str| units.read(&floor, &format!("{START}.{field}"), unit);
        is_near(read("torsion_limit", "STRESS"), 0.75 * units.pick(0.83, 10.0) * units.fc().sqrt(), 0.001);
        let [width, height] = [170.0, 520.0].map(|outside| units.size(outside) - units.stirrup());
        let of_torque = read("torque", "FORCE*LENGTH") * 2.0 * (width + height) / (1.7 * (width * height).powi(2));
        let of_shear = read("design_shear", "FORCE") / (units.size(250.0) * read("d", "LENGTH"));
        is_near(read("torsion_stress", "STRESS"), of_torque.hypot(of_shear), 0.001);
        assert!(floor.says("torsion").contains(units.pick("x 600 mm", "x 24 in")), "{}", floor.says("torsion"));
    }
}

// The edge moment and the shear at 150 mm twist the beam over the middle half, and two thirds of the moment over the rest.
#[test]
fn a_fixed_edge_twists_its_beam() {
    let floor = floor(
        "grid x: 6 m\ngrid y: 4 m\ncolumn all { size: 400 x 400 mm }\nbeam all { size: 300 x 600 mm }
slab { thickness: 150 mm }\nload live 2 kPa\nedge A1.south: continuous",
    );
    let moment = -floor.number("A1.south.moment");
    let of_shear = 0.15 * floor.number("A1.south.shear");
    let outer = 1.3 - floor.number(&format!("{START}.d to m"));
    floor.has(&format!("{START}.torque"), 1.5 * (moment + of_shear) + outer * (2.0 * moment / 3.0 + of_shear));
    assert!(floor.warnings().is_empty());
}

#[test]
fn a_torque_that_no_column_takes_is_an_error_by_hand() {
    let text = HUNG.replace("column all { size: ~400 x ~400 }", "").replace("beam all", "support A, B\nbeam 1, 2");
    assert!(Si.floor(&text).says("method-limit").contains("no column takes that"));
}

const SPANDREL: &str = "grid x: 6 m\ngrid y: 5 m\ncolumn all { size: 300 x 300 mm }\nbeam all { size: 300 x 500 mm }\n";

// With a 350 by 150 flange, Acp = 202,500 mm² and pcp = 2300 mm, so φTth = 0.75 × 0.083 √28 × Acp²/pcp = 5.873 kN·m,
// and φTcr = 23.35. Working stress takes 0.55 for 0.75. In inch-pound units, 0.75 √4061 × 1088 in³ = 4.333 kip·ft.
#[test]
fn compatibility_torsion_lies_between_the_threshold_and_cracking() {
    let under = |basis: &str, live: f64| {
        floor(&format!(
            "{basis}\n{SPANDREL}slab {{ method: fem, thickness: 150 mm, mesh: 750 mm }}\nload live {live} kPa"
        ))
    };
    for (basis, threshold) in [("", 5.873), ("code NSCP 2015\ndesign working-stress", 4.307), ("units us", 4.333)] {
        for live in [2.0, 5.0, 12.0] {
            let floor = under(basis, live);
            let is_designed = floor.number(&format!("{START}.torsion_steel")) > 0.0;
            assert_eq!(is_designed, floor.number(&format!("{START}.torque")) > threshold, "{basis} {live}");
            assert!(!floor.warnings().contains(&"unchecked"));
        }
    }
    // A plate's moments grow with its load, unless its beams shed some of theirs.
    let [light, heavy] = [5.0, 45.0].map(|live| under("", live));
    heavy.has(&format!("{START}.torque"), 23.35);
    let per_load = |floor: &Floor| floor.number("A1.y.moment") / floor.number("A1.wu");
    assert!(per_load(&heavy) > 1.01 * per_load(&light));
}

// Method 3 gives the edge under 3 kN·m/m, which over 2.4 m is less than φTth = 5.873 kN·m.
#[test]
fn an_ordinary_spandrel_needs_no_steel_for_torsion() {
    let floor = floor(&format!("{SPANDREL}slab {{ thickness: 150 mm }}\nload live 1 kPa"));
    assert!(floor.number(&format!("{START}.torque")) > 0.0);
    assert_eq!(floor.number(&format!("{START}.torsion_steel")), 0.0);
}

// The frame's slab counts on the edge beam. A slender one sheds some of that moment, and the span takes it back.
#[test]
fn a_frames_span_takes_what_its_edge_beam_sheds() {
    let floor = floor(
        "grid x: 3 @ 6 m\ngrid y: 3 @ 6 m\ncolumn all { size: 500 x 500 mm }\nbeam perimeter { size: 250 x 500 mm }
slab { method: efm, thickness: 200 mm }\nload live 3 kPa",
    );
    let strip = |field: &str| floor.number(&format!("span(A2:B2).{field}"));
    let added = strip("mid.column_strip.design_moment") - strip("mid.column_strip.moment");
    assert!(added > 0.0 && added < -strip("start.column_strip.moment") / 2.0);
    assert!(!floor.fails("torsion"));
}

// ACI 318-19 22.2, at c = 0.375d under 318-14: A's = (Mu/φ − Mn1)/((f's − 0.85f'c)(d − d')).
#[test]
fn compression_steel_is_chosen_before_a_section_is_too_small() {
    for units in Units::BOTH {
        let floor = units.floor(&bare_beam("~400 x ~500", "load live 45 kN/m on beam C1:D1"));
        let read = |field: &str, unit: &str| units.read(&floor, &format!("{MID}.{field}"), unit);
        let d = read("d", "LENGTH");
        let depth = read("compression.d", "LENGTH");
        let outermost = units.size(460.0) - units.stirrup() - read("bar", "LENGTH") / 2.0;
        let c = 0.375 * outermost;
        let concrete = 0.85 * units.fc() * units.size(400.0) * 0.85 * c * (d - 0.85 * c / 2.0);
        let stress = (0.003 * units.pick(200e3, 29e6) * (c - depth) / c).min(units.fy()) - 0.85 * units.fc();
        let required = (read("design_moment", "FORCE*LENGTH") / 0.9 - concrete) / (stress * (d - depth));
        floor.has(&format!("{MID}.compression.as_required"), required);
        assert!(floor.number(&format!("{MID}.compression.as_provided")) >= required && !floor.fails("flexure"));
        let ties = units.read(&floor, "beam(C1:D1).start.stirrups.spacing", "LENGTH");
        assert!(ties <= 16.0 * read("compression.bar", "LENGTH"));
    }
    let text = bare_beam("~400 x ~500", "load live 45 kN/m on beam C1:D1");
    assert_eq!(scheduled(&text, &["beam(C1:D1),top,x,compression"]).len(), 1);
    assert_eq!(Si.floor(&bare_beam("~400 x ~500", "")).text(&format!("{MID}.compression.bars")), "none");
}

// As = 2945 and A's = 628.3 mm², at d = 537.5 and d' = 60 mm, in a width of 400.
// By strength, with f's = 600(c − 60)/c: 8092c² − 874,980c − 22,619,000 = 0, so c = 129.7, f's = 322.4 and Mn = 595.9 kN·m.
// By working stress, with n = 8: 200kd² + 15 × 628.3(kd − 60) = 8 × 2945(537.5 − kd), so kd = 187.6 and Icr = 3.918e9 mm⁴.
// The steel governs, at 165 × Icr/(8 × 349.9) = 231.0 kN·m.
#[test]
fn given_compression_steel_adds_strength_and_lessens_creep() {
    let bars = format!("bars {MID}: 6 Ø25\nbars {MID}.compression: 2 Ø20");
    let floor = Si.floor(&bare_beam("~400 x ~600", &bars));
    floor.has_within(&format!("{MID}.capacity"), 0.9 * 595.9, 0.002);
    let multiplier = 2.0 / (1.0 + 50.0 * 628.3 / (400.0 * 537.5));
    floor.has("beam(C1:D1).deflection.long_term", multiplier * floor.number("beam(C1:D1).deflection.dead"));
    assert_eq!(floor.text("beam(C1:D1).start.stirrups.required"), "true");

    let basis = "code BNBC 2020\ndesign working-stress\nconcrete { n: 8 }\nsteel { allowable: 165 MPa }";
    Si.floor(&bare_beam("~400 x ~600", &format!("{bars}\n{basis}"))).has_within(
        &format!("{MID}.capacity"),
        231.0,
        0.002,
    );
    let chosen = Si.floor(&bare_beam("~400 x ~600", &format!("{basis}\nload live 38 kN/m on beam C1:D1")));
    assert!(chosen.number(&format!("{MID}.compression.as_required")) > 0.0 && !chosen.fails("flexure"));
}

// Over the support the span's bottom bars are in compression, and no more need be scheduled.
#[test]
fn bottom_bars_serve_in_compression_over_a_support() {
    let text = "grid x: 2 @ 7 m\ngrid y: 2 @ 3 m\ncolumn all { size: 500 x 500 mm }\nbeam all { size: 350 x 500 mm }
slab { thickness: 140 mm }\nload live 2 kPa\nload dead 45 kN/m on beam 2";
    let floor = floor(&format!("code ACI 318-19\n{text}"));
    assert_eq!(floor.text("beam(A2:B2).end.compression.bar"), floor.text("beam(A2:B2).mid.bar"));
    assert!(!floor.fails("flexure") && scheduled(text, &[",compression,"]).is_empty());
}

// ACI 318-19 9.7.2.3: over 900 mm or 36 in, at 380 − 2.5 × 50 = 255 mm, or 15 − 2.5 × 1.975 = 10.06 in.
#[test]
fn skin_steel_begins_past_the_codes_depth() {
    for units in Units::BOTH {
        let of = |depth: u32| units.floor(&bare_beam(&format!("~400 x ~{depth}"), ""));
        assert_eq!(of(900).number("beam(C1:D1).side_steel"), 0.0);
        assert!(units.read(&of(910), "beam(C1:D1).side_spacing", "LENGTH") <= units.pick(255.0, 10.06));
    }
    assert_eq!(Us.floor(&bare_beam("~400 x ~1200", "code ACI 318-63")).number("beam(C1:D1).side_steel"), 0.0);
}

// ACI 318-19 9.9: 0.0025 each way, at d/5 and 300 mm; BNBC 2020 6.4.6.5 asks for 0.0015 along the sides.
#[test]
fn a_deep_beam_has_web_steel_and_a_limit_on_its_shear() {
    for (units, code, along) in [(Si, "ACI 318-19", 0.0025), (Us, "ACI 318-14", 0.0025), (Si, "BNBC 2020", 0.0015)] {
        let floor = units.floor(&bare_beam("~400 x ~1900", &format!("code {code}")));
        let read = |field: &str| units.read(&floor, &format!("beam(C1:D1).{field}"), "LENGTH");
        assert!(read("side_steel") >= along * units.size(400.0) && read("side_spacing") <= units.size(300.0));
        assert!(units.pick(157.08, 0.22) / read("start.stirrups.spacing") >= 0.0025 * units.size(400.0));
    }
    assert_eq!(Si.floor(&bare_beam("~400 x ~1850", "")).text("beam(C1:D1).deep"), "false");
    // The limit is 0.75 × 0.83√28 × 400 × d, about 2380 kN. The shear at the face is 3.75 × 1.6 times the load, and 82 kN.
    let loaded = |load: u32| Si.floor(&bare_beam("~400 x ~1900", &format!("load live {load} kN/m on beam C1:D1")));
    assert!(loaded(150).warnings().is_empty() && loaded(250).says("unchecked").contains("struts"));
    assert!(loaded(400).fails("shear") && !loaded(350).fails("shear"));
}

// φ·Ah·fyt = (1 − hb/h1)Vu, and all of Vu where the beam hangs deeper. It is waived under 0.25√f'c·bw·d, about 180 kN here.
#[test]
fn hanger_stirrups_follow_the_depths_and_the_shear() {
    let text = |depth: u32, load: u32| {
        format!(
            "grid x: 2 @ ~2500\ngrid y: ~5000\ncolumn all {{ size: ~500 x ~500 }}\ncolumn B none\nbeam all {{ size: ~400 x ~800 }}
beam B {{ size: ~300 x ~{depth} }}\nslab {{ thickness: ~120 }}\nload live 2 kPa\nload dead {load} kN/m on beam B"
        )
    };
    for units in Units::BOTH {
        for (depth, load, share) in [(500, 70, 500.0 / 800.0), (500, 5, 0.0), (400, 70, 0.0), (850, 5, 1.0)] {
            let floor = units.floor(&text(depth, load));
            let shear = units.read(&floor, "beam(B1:B2).start.design_shear", "FORCE");
            floor.has("beam(B1:B2).start.hanger_steel", share * shear / (0.75 * units.fy()));
        }
    }
    assert_eq!(scheduled(&text(500, 70), &["beam(A1:C1)", "hanger stirrup"]).len(), 1);
    assert_eq!(scheduled(&text(850, 5), &["beam(B1:B2)", "hanger stirrup"]).len(), 1);
}

// φ(0.17√28 × 700 × d + legs × 113.1 × 420 × d/200).
#[test]
fn given_stirrups_have_their_legs() {
    let text = |legs: &str| bare_beam("~700 x ~600", &format!("bars beam(C1:D1).start.stirrups: 12 mm @ 200 mm{legs}"));
    for (written, legs) in [("", 2.0), (", 3 legs", 3.0), (", 4 LEGS", 4.0)] {
        let floor = Si.floor(&text(written));
        let d = floor.number(&format!("{MID}.d"));
        floor.has("beam(C1:D1).start.shear_capacity to N", 0.75 * d * (0.17 * 28f64.sqrt() * 700.0 + legs * 237.5));
    }
    assert!(!scheduled(&text(", 3 legs"), &["crosstie"]).is_empty());
    assert!(Si.floor(&text(", 1 legs")).says("invalid-value").contains("at least two"));
    assert!(Si.floor(&text(", 40 legs")).fails("spacing"));
    assert!(
        Si.floor(&(text("") + "bars A1.x: 12 mm @ 200 mm, 4 legs")).says("invalid-value").contains("only stirrups")
    );
    assert!(attempt(&Si.write(&text(", 4"))).says("syntax").contains("`legs`"));
    let formatted = slab(&["fmt", "-"], "bars beam(A1:B1).end.stirrups:#4@6in ,4  Legs\n").out;
    assert_eq!(formatted, "bars beam(A1:B1).end.stirrups: #4 @ 6 in, 4 legs\n");
}

#[test]
fn a_beam_too_narrow_for_its_bars_is_told_to_be_wider() {
    for (size, load) in [("~130 x ~600", 5), ("~160 x ~700", 25)] {
        let floor = Si.floor(&bare_beam(size, &format!("load live {load} kN/m on beam C1:D1")));
        let advice = floor.says("spacing");
        assert!(advice.contains(&format!("x {} mm", &size[8..])) && !floor.fails("flexure"), "{advice}");
    }
}
