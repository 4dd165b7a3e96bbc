//! `slab optimize`, against searches that design every candidate through the library.

use serde_json::Value;

use super::{PRICES, STRIP};
use crate::support::program::*;

const ON_BEAMS: &str = "\
code ACI 318-19
concrete { fc: 28 MPa }
steel { fy: 420 MPa }
grid x: 2 @ 5 m
grid y: 4 m
column all { size: 400 x 400 mm }
beam all { size: 300 x 500 mm }
load live 5 kPa
";

fn optimize(arguments: &[&str], text: &str) -> Value {
    let run = slab(&[&["optimize", "-", "--format", "json"], arguments].concat(), text);
    assert_eq!(run.status, 0, "{run:?}");
    run.json()["searches"][0].clone()
}

/// The cost of a floor that passes.
fn cost(text: &str) -> Option<f64> {
    let design = slab_lang::load_text("a.slab", text).design();
    design.passes().then(|| design.floors()[0].query("floor.cost").unwrap().to_string().parse().unwrap())
}

fn added(design: &Value) -> String {
    design["add"].as_array().unwrap().iter().map(|line| format!("\n{}\n", line.as_str().unwrap())).collect()
}

/// Checks the listed costs against the least of all the candidates', and that each design's lines give its cost.
#[track_caller]
fn equals_exhaustive_search(search: &Value, text: &str, candidates: impl Iterator<Item = String>) {
    let mut costs: Vec<f64> = candidates.filter_map(|lines| cost(&format!("{text}\n{lines}\n"))).collect();
    costs.sort_by(f64::total_cmp);
    costs.dedup();
    let designs = search["designs"].as_array().unwrap();
    assert_eq!(designs.len(), 5);
    for (design, least) in designs.iter().zip(costs) {
        assert!((design["cost"].as_f64().unwrap() / least - 1.0).abs() < 1e-5, "{design} against {least}");
        assert_eq!(cost(&format!("{text}{}", added(design))), Some(least));
    }
}

fn slabs(thicknesses: impl Iterator<Item = u32>) -> impl Iterator<Item = String> {
    thicknesses.flat_map(|h| [10, 12, 16, 20].map(|bar| format!("slab {{ thickness: {h} mm, bar: {bar} mm }}")))
}

#[test]
fn it_equals_exhaustive_search_though_it_designs_fewer() {
    for thickness in ["auto", "250 mm", "60 mm"] {
        let text = format!("{STRIP}{PRICES}\nslab {{ thickness: {thickness} }}");
        let search = optimize(&[], &text);
        assert!(search["designed"].as_u64() < search["candidates"].as_u64());
        equals_exhaustive_search(&search, &text, slabs((50..=600).step_by(10)));
    }
}

#[test]
fn dear_steel_makes_a_thicker_slab_the_cheapest() {
    let text =
        format!("{ON_BEAMS}load dead 12 kPa\nprices {{ concrete: 20 per m3, steel: 4 per kg, formwork: 0 per m2 }}");
    let search = optimize(&["--thickness", "100 to 240 mm step 10 mm"], &text);
    assert!(search["designs"][0]["thinner"].is_null(), "{search}");
    equals_exhaustive_search(&search, &text, slabs((100..=240).step_by(10)));
}

#[test]
fn beams_keep_their_widths_and_none_comes_back() {
    let text =
        format!("{ON_BEAMS}{PRICES}\nbeam 1 {{ size: 250 x 500 mm }}\nbeam A none\nwall A {{ thickness: 200 mm }}");
    let search =
        optimize(&["--thickness", "100 to 130 mm step 10 mm", "--beam-depth", "400 mm, 450 mm, 600 mm"], &text);
    let with_beams = |slab: String| {
        [400, 450, 600]
            .map(|h| format!("{slab}\nbeam 2, B, C {{ size: 300 x {h} mm }}\nbeam 1 {{ size: 250 x {h} mm }}"))
    };
    equals_exhaustive_search(&search, &text, slabs((100..=130).step_by(10)).flat_map(with_beams));
}

/// L/20 is 150 mm (ACI 318-19 Table 7.3.1.1), and the load is light.
#[test]
fn it_says_what_governs_and_what_to_add() {
    let run = slab(&["optimize", "-"], format!("{STRIP}{PRICES}"));
    assert!(run.out.contains("fails min-thickness") && run.out.contains("flexure at A1.x"), "{run:?}");
    assert!(run.lines().last().unwrap().starts_with("  slab { thickness: 150 mm, bar: "), "{run:?}");
}

#[test]
fn what_the_file_would_let_pass_is_no_way_to_a_thinner_slab() {
    for more in
        ["allow min-thickness \"x\"\nallow deflection \"x\"", "slab { d: 170 mm }", "panel all { thickness: 300 mm }"]
    {
        let text = format!("{STRIP}{PRICES}\n{more}");
        let best = &optimize(&[], &text)["designs"][0];
        assert_eq!(best["thickness"]["value"], 150.0, "{more}");
        gives(&format!("{text}{}", added(best)), &[("A1.thickness", "150 mm"), ("A1.x.d < 130 mm", "true")]);
    }
}

#[test]
fn a_varied_let_keeps_its_hold_on_the_thickness() {
    let text = format!("{STRIP}{PRICES}\nlet h = 200 mm\nlet depth = h + 5 mm\nslab {{ thickness: depth }}");
    let best = &optimize(&["--vary", "h = 130 to 170 mm step 20 mm"], &text)["designs"][0];
    assert_eq!((&best["thickness"]["value"], &best["replace"][0]["line"]), (&155.into(), &12.into()));
    assert_eq!(best["replace"][0]["text"], "let h = 150 mm");
    assert!(!added(best).contains("thickness"));
}

#[test]
fn each_floor_has_its_own_answer_wherever_it_is_written() {
    let main = format!(
        "import \"./base.slab\"\nimport \"sub/../base.slab\"\nimport \"sub/roof.slab\"\nfloor \"1\" {{ {PRICES} }}"
    );
    let roof = format!("floor \"roof\" {{\n{PRICES}\nassert A1.thickness >= 180 mm // }}\n}} // }}");
    let folder = Folder::with(&[("a.slab", &main), ("base.slab", STRIP), ("sub/roof.slab", &roof)]);
    let searches = folder.slab(&["optimize", "a.slab", "--format", "json"], "").json()["searches"].clone();
    let thickness = |floor: usize| searches[floor]["designs"][0]["thickness"]["value"].as_f64();
    assert_eq!((thickness(0), thickness(1)), (Some(180.0), Some(150.0)), "{searches}");
}

#[test]
fn a_shared_let_must_suit_the_other_floors() {
    let text = format!("{STRIP}{PRICES}\nfloor \"1\" {{}}\nfloor \"2\" {{ assert span >= 3 m }}");
    let search = optimize(&["--floor", "1", "--vary", "span = 2 m, 3 m"], &text);
    assert_eq!(search["designs"][0]["lets"]["span"], serde_json::json!({ "value": 3.0, "unit": "m" }));
}

#[test]
fn it_says_why_there_is_no_answer() {
    let priced = format!("{STRIP}{PRICES}");
    let cases: [(&[&str], &str, i32, &str); 5] = [
        (&[], STRIP, 2, "prices { currency"),
        (&["--thickness", "120 mm, 140 mm"], &priced, 1, "min-thickness"),
        (&["--thickness", "150"], &priced, 2, "`150 mm`"),
        (&["--beam-depth", "500 mm"], &priced, 2, "no beams"),
        (&["--vary", "span = 1..9 m step 1 mm"], &priced, 2, "error[limit]"),
    ];
    for (arguments, text, status, words) in cases {
        let run = slab(&[&["optimize", "-"], arguments].concat(), text);
        assert!(run.status == status && format!("{}{}", run.out, run.err).contains(words), "{run:?}");
    }
}

#[test]
fn the_prices_that_it_suggests_can_be_pasted() {
    for text in [STRIP.to_owned(), format!("{STRIP}units us\n")] {
        let advice = slab(&["optimize", "-"], &text).err;
        let line = advice.split('`').find(|part| part.starts_with("prices {")).unwrap();
        assert!(
            cost(&format!("{text}{line}{}", added(&optimize(&[], &format!("{text}{line}"))["designs"][0]))).is_some()
        );
    }
}

#[test]
fn on_a_large_plate_it_finds_the_cheapest_in_few_designs() {
    let plate = ON_BEAMS.replace("beam all { size: 300 x 500 mm }", "slab { method: fem, mesh: 100 mm }");
    let text = format!("{}{PRICES}", plate.replace("5 kPa", "2 kPa"));
    let search = optimize(&["--bar", "12 mm", "--top", "2"], &text);
    assert!(search["designed"].as_u64().unwrap() < 8, "{search}");
    let every = optimize(&["--bar", "12 mm", "--top", "2", "--thickness", "140 mm to 260 mm step 10 mm"], &text);
    assert_eq!(search["designs"], every["designs"]);
}
