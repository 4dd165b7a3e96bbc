//! Floors to draw on, and comparisons of whole trees of results.

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// The slab weighs 0.15 × 24 = 3.6 kPa, so wu = 1.2 × (3.6 + 1.5) + 1.6 × 2 = 9.32 kPa.
pub const BASIS: &str = "\
code ACI 318-19
units si
concrete { fc: 28 MPa, weight: 24 kN/m3 }
steel { fy: 420 MPa }
slab { thickness: 150 mm, cover: 20 mm, bar: 10 mm }
load dead \"finishes\" 1.5 kPa
load live 2 kPa
";

/// A slab of 8 by 5 m with a beam all round, a column at each corner, and no grid. It is lines 8 to 15 of a file.
const ROOM: &str = "\
outline from (0 m, 0 m) to (8 m, 5 m)
column all { size: 400 x 400 mm }
column at (0 m, 0 m)
column at (8 m, 0 m)
column at (8 m, 5 m)
column at (0 m, 5 m)
beam all { size: 300 x 700 mm }
beam ring from (0 m, 0 m) to (8 m, 0 m) to (8 m, 5 m) to (0 m, 5 m) to (0 m, 0 m)
";

/// Cuts the room into panels of 3.5 by 5 m and 4.5 by 5 m.
pub const RIB: &str = "beam rib from (3.5 m, 0 m) to (3.5 m, 5 m) { size: 300 x 500 mm, mark: \"S1\" }";

/// The room, and then `more` from line 16.
pub fn room(more: &str) -> String {
    format!("{BASIS}{ROOM}{more}\n")
}

/// East and north, in millimetres.
pub type Point = [i32; 2];

pub fn point([x, y]: Point) -> String {
    format!("({x} mm, {y} mm)")
}

/// The same cases at every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(318),
        failure_persistence: None,
        max_shrink_iters: 40,
        ..Config::default()
    }
}

/// The number in a result, with or without a unit.
#[track_caller]
pub fn number(result: &Value) -> f64 {
    result.get("value").unwrap_or(result).as_f64().unwrap_or_else(|| panic!("{result} is no number"))
}

pub fn center(element: &Value) -> Point {
    ["x", "y"].map(|axis| (1e3 * number(&element["center"][axis])).round() as i32)
}

/// The elements of one family, such as `beams`, in the order of their centers.
pub fn by_center<'a>(floor: &'a Value, family: &str) -> Vec<&'a Value> {
    let mut elements: Vec<&Value> = floor[family].as_object().unwrap().values().collect();
    elements.sort_by_key(|element| center(element));
    elements
}

/// Where two trees of results differ by more than a share of their values.
pub fn differences(path: &str, first: &Value, second: &Value, tolerance: f64) -> Vec<String> {
    match (first, second) {
        (Value::Object(first), Value::Object(second)) if first.len() == second.len() => {
            // What governs is told by name, and its utilization stands beside it.
            let fields = first.iter().filter(|(name, _)| *name != "governs");
            let of_field = |(name, value): (&String, &Value)| {
                differences(&format!("{path}.{name}"), value, second.get(name).unwrap_or(&Value::Null), tolerance)
            };
            fields.flat_map(of_field).collect()
        }
        (Value::Number(_), Value::Number(_))
            if (number(first) - number(second)).abs() <= tolerance * number(first).abs() + 1e-6 =>
        {
            Vec::new()
        }
        _ if first == second => Vec::new(),
        _ => vec![format!("{path}: {first} and {second}")],
    }
}
