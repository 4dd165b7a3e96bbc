//! Bars at steps, at changes of thickness and around openings. Places are in mm. Ø10 laps by 1.3 × 420 × 10/(2.1 √28) = 492.

use serde_json::Value;

use super::support::*;
use crate::support::in_repository;

fn range(set: &Value, name: &str) -> [f64; 2] {
    [0, 1].map(|end| set[name][end].as_f64().unwrap())
}

fn sets<'a>(all: &'a [Value], panel: &'a str, layer: &'a str, along: &'a str) -> impl Iterator<Item = &'a Value> {
    all.iter().filter(move |set| set["panel"] == panel && set["layer"] == layer && set["along"] == along)
}

fn case(name: &str) -> String {
    std::fs::read_to_string(in_repository(&format!("tests/verdict/cases/{name}.slab"))).unwrap()
}

// The wall's faces are at ±125.
#[test]
fn a_sunken_balcony_laps_with_the_slab_behind_it() {
    let all = placed(&case("sunken-balcony"));
    let own = sets(&all, "balcony", "top", "y").next().unwrap();
    assert!(range(own, "run")[1] >= 125.0 + 492.0, "{own}");
    let behind = sets(&all, "A1", "top", "y").find(|set| set["use"] == "main" && range(set, "run")[0] < 0.0).unwrap();
    assert_eq!((range(behind, "run")[0], &behind["hooks"][0]), (-75.0, &Value::from(90)));
}

// The beam's faces are at ±200.
#[test]
fn a_balcony_that_hangs_on_its_beam_is_anchored_there() {
    let text = case("torsion").split("\nlet ").next().unwrap().to_owned();
    let all = placed(&text);
    let own = sets(&all, "balcony", "top", "y").next().unwrap();
    assert!((range(own, "run")[1] - 150.0).abs() < 5.0 && own["hooks"][1] == 90, "{own}");
    let narrow = text.replace("400 x 600 mm", "160 x 600 mm");
    assert!(said(&narrow, "anchorage").iter().any(|said| said.contains("cantilever balcony")));
}

// A1 lies between x = 6 and 90 in, and y = 6 and 60 in.
#[test]
fn no_bar_of_the_slab_around_a_sunken_panel_runs_out_over_it() {
    for set in placed(&case("bars-over-a-sunken-panel")).iter().filter(|set| set["panel"].is_string()) {
        let [x, y] = if set["along"] == "x" { ["run", "band"] } else { ["band", "run"] }.map(|name| range(set, name));
        let is_over = x[0] < 90.0 - 0.01 && y[0] < 60.0 - 0.01;
        assert_eq!(is_over, set["panel"] == "A1", "{set}");
    }
}

const TWO_BAYS: &str =
    "grid x: 2 @ 4 m\ngrid y: 4 m\ncolumn all { size: 400 x 400 mm }\nbeam all { size: 300 x 500 mm }
slab { thickness: 150 mm, bar: 10 mm, method: fem, mesh: 1 m }\n";

// Beam B's far face is at 4150.
#[test]
fn the_bottom_bars_of_a_thicker_panel_stop_in_the_beam() {
    let all = placed(&format!("{BASIS}{TWO_BAYS}panel A1 {{ thickness: 220 mm }}"));
    assert!(sets(&all, "A1", "bottom", "x").all(|set| range(set, "run")[1] <= 4130.0));
    let thinner = sets(&all, "B1", "bottom", "x").filter(|set| set["use"] != "corner");
    assert!(thinner.map(|set| range(set, "run")[0]).fold(0.0, f64::max) <= 4000.0 - 492.0);
}

#[test]
fn a_step_with_no_beam_is_lapped_in_a_fold_or_fails() {
    let floor = |step: u32| format!("{BASIS}{TWO_BAYS}beam B none\npanel A1 {{ step: {step} mm }}");
    assert_eq!(said(&floor(50), "anchorage"), [""; 0]);
    assert!(schedule(&floor(50)).iter().any(|row| row.text("remark").contains("down to the lower soffit")));
    assert!(said(&floor(140), "anchorage")[0].contains("put a beam under the step"));
}

#[test]
fn an_l_shaped_opening_is_trimmed_as_one() {
    let opening = "opening well corners (1 m, 1 m), (3 m, 1 m), (3 m, 2 m), (2 m, 2 m), (2 m, 3 m), (1 m, 3 m)";
    let all = placed(&format!("{BASIS}{TWO_BAYS}{opening}"));
    let legs = [[[1000.0, 3000.0], [1000.0, 2000.0]], [[1000.0, 2000.0], [1000.0, 3000.0]]];
    for set in all.iter().filter(|set| set["panel"].is_string()) {
        let plan = if set["along"] == "x" { ["run", "band"] } else { ["band", "run"] }.map(|name| range(set, name));
        // A band reaches half a spacing past its last bar.
        let [low, high] = range(set, "band");
        let half = (high - low) / set["count"].as_f64().unwrap() / 2.0;
        let inset = if set["along"] == "x" { [0.0, half] } else { [half, 0.0] };
        let crosses = |leg: &[[f64; 2]; 2]| {
            (0..2).all(|axis| plan[axis][0] + inset[axis] < leg[axis][1] && leg[axis][0] < plan[axis][1] - inset[axis])
        };
        assert!(!legs.iter().any(crosses), "{set}");
    }
    // Along x, its outline has three sides.
    assert_eq!(sets(&all, "A1", "bottom", "x").filter(|set| set["use"] == "trimmer").count(), 3);
}
