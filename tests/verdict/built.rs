//! A random floor as it would be built: its concrete from its text, and its bars from its schedule. Lengths are in mm.

use serde_json::Value;

use crate::support::program::slab;

pub struct Built {
    pub text: String,
    /// The floor's entry in `slab design --format json`.
    pub results: Value,
    pub bars: Vec<Bars>,
    /// The grid lines along x and along y.
    pub lines: [Vec<f64>; 2],
}

/// One set of the schedule. `along` is 0 for x and 1 for y.
#[derive(Debug)]
pub struct Bars {
    pub place: String,
    pub layer: String,
    pub role: String,
    pub along: usize,
    pub diameter: f64,
    pub area: f64,
    pub count: f64,
    pub spacing: Option<f64>,
    pub run: [f64; 2],
    pub band: [f64; 2],
    pub panel: Option<String>,
    pub is_hooked: [bool; 2],
    pub cranks: [Option<f64>; 2],
    pub remark: String,
}

/// A block of concrete: its ranges along x and y, and of depth below the floor's level.
pub type Block = [[f64; 2]; 3];

/// A result in millimetres and newtons, or in those for each millimetre of width.
pub fn number(result: &Value) -> f64 {
    let size = match result["unit"].as_str().unwrap_or_else(|| panic!("{result} has no unit")) {
        "mm" | "mm2" => 1.0,
        "m" => 1e3,
        "in" => 25.4,
        "ft" => 304.8,
        "in2" => 645.16,
        "mm2/m" => 1e-3,
        "in2/ft" => 645.16 / 304.8,
        "kN*m" => 1e6,
        "kip*ft" => 4448.222 * 304.8,
        "kN*m/m" => 1e3,
        "kip*ft/ft" => 4448.222,
        other => panic!("{other} is an unknown unit"),
    };
    result["value"].as_f64().unwrap() * size
}

/// The sizes in a piece of text, such as `300 mm x 24 in`.
fn sizes(text: &str) -> Vec<f64> {
    let words: Vec<&str> = text.split([' ', ',', '(', ')']).filter(|word| !word.is_empty()).collect();
    let size = |pair: &[&str]| {
        let unit = [("mm", 1.0), ("in", 25.4)].into_iter().find(|unit| unit.0 == pair[1])?;
        Some(pair[0].parse::<f64>().ok()? * unit.1)
    };
    words.windows(2).filter_map(size).collect()
}

/// The place in the grid of a label such as `B2`.
pub fn node(label: &str) -> Option<[usize; 2]> {
    let (letter, row) = label.split_at_checked(1)?;
    Some([usize::from(letter.as_bytes()[0].checked_sub(b'A')?), row.parse::<usize>().ok()? - 1])
}

impl Bars {
    fn read(set: &Value, unit: f64) -> Self {
        let text = |name: &str| set[name].as_str().unwrap_or_default().to_owned();
        let length = |value: &Value| value.as_f64().map(|number| number * unit);
        let pair = |name: &str| [0, 1].map(|end| length(&set[name][end]));
        let diameter = length(&set["diameter"]).unwrap();
        // ASTM A615 rounds the areas of #3 to #11.
        let listed = [0.11, 0.20, 0.31, 0.44, 0.60, 0.79, 1.00, 1.27, 1.56];
        let area = match text("size").strip_prefix('#') {
            Some(number) => listed[number.parse::<usize>().unwrap() - 3] * 645.16,
            None => std::f64::consts::FRAC_PI_4 * diameter * diameter,
        };
        Self {
            place: text("place"),
            layer: text("layer"),
            role: text("use"),
            along: usize::from(text("along") == "y"),
            diameter,
            area,
            count: set["count"].as_f64().unwrap(),
            spacing: length(&set["spacing"]),
            run: pair("run").map(Option::unwrap),
            band: pair("band").map(Option::unwrap),
            panel: set["panel"].as_str().map(str::to_owned),
            is_hooked: [0, 1].map(|end| !set["hooks"][end].is_null()),
            cranks: pair("cranks"),
            remark: text("remark"),
        }
    }

    pub fn is_in_beam(&self) -> bool {
        self.place.starts_with("beam(")
    }

    /// Whether they lie near the top at a place along them.
    pub fn is_on_top(&self, at: f64) -> bool {
        self.layer == "top"
            || self.cranks[0].is_some_and(|bend| at < bend)
            || self.cranks[1].is_some_and(|bend| at > bend)
    }
}

impl Built {
    /// None if the floor does not pass.
    pub fn of(text: &str) -> Option<Self> {
        let designed = slab(&["design", "-", "--format", "json"], text);
        if designed.status != 0 {
            return None;
        }
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("bars.json");
        assert_eq!(slab(&["schedule", "-", "-o", path.to_str().unwrap()], text).status, 0, "{text}");
        let schedule: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
        let schedule = &schedule["floors"][0];
        let unit = if schedule["unit"] == "in" { 25.4 } else { 1.0 };
        let mut built = Self {
            text: text.to_owned(),
            results: serde_json::from_str::<Value>(&designed.out).unwrap()["floors"][0].take(),
            bars: schedule["bars"].as_array().unwrap().iter().map(|set| Bars::read(set, unit)).collect(),
            lines: [vec![0.0], vec![0.0]],
        };
        for (axis, start) in ["grid x", "grid y"].into_iter().enumerate() {
            for bay in built.sizes_in(start) {
                built.lines[axis].push(built.lines[axis].last().unwrap() + bay);
            }
        }
        Some(built)
    }

    /// The sizes in the first statement that starts so.
    pub fn sizes_in(&self, start: &str) -> Vec<f64> {
        self.text.lines().find(|line| line.starts_with(start)).map(sizes).unwrap_or_default()
    }

    pub fn elements(&self, kind: &str) -> impl Iterator<Item = (&String, &Value)> {
        self.results[kind].as_object().unwrap().iter()
    }

    pub fn cover(&self) -> f64 {
        if self.results["units"] == "us" { 19.05 } else { 20.0 }
    }

    pub fn half_column(&self) -> f64 {
        self.sizes_in("column all").first().map_or(0.0, |size| size / 2.0)
    }

    /// Whether a grid line has secondary beams, and no columns.
    pub fn is_secondary(&self, axis: usize, line: usize) -> bool {
        axis == 0 && line % 2 == 1 && self.text.contains(" none")
    }

    /// Half the width of the beam or wall on a grid line, beside a panel. `is_outer` if no slab lies beyond.
    pub fn half_support(&self, axis: usize, line: usize, is_outer: bool) -> Option<f64> {
        let starts = match self.is_secondary(axis, line) {
            true => vec!["beam B"],
            false if is_outer => vec!["wall all", "beam all", "beam perimeter"],
            false => vec!["wall all", "beam all"],
        };
        starts.into_iter().find_map(|start| self.sizes_in(start).first().map(|width| width / 2.0))
    }

    /// Whether no panel lies beyond one side of a bay.
    pub fn is_outer(&self, bay: [usize; 2], axis: usize, end: usize) -> bool {
        let mut beyond = bay;
        beyond[axis] = (bay[axis] + 2 * end).wrapping_sub(1);
        !self.elements("panels").any(|(name, _)| node(name) == Some(beyond))
    }

    /// The depths of a panel's top and soffit.
    pub fn levels(&self, panel: &str) -> [f64; 2] {
        let statement = if panel == "balcony" { "cantilever".to_owned() } else { format!("panel {panel} ") };
        let statement = self.text.lines().find(|line| line.starts_with(&statement));
        let step = statement.and_then(|line| line.split_once("step:")).map_or(0.0, |(_, step)| sizes(step)[0]);
        [step, step + number(&self.results["panels"][panel]["thickness"])]
    }

    /// A panel's range along an axis: between its grid lines, or a cantilever's from its root to its tip.
    pub fn range(&self, panel: &Value, axis: usize) -> [f64; 2] {
        let name = ["x", "y"][axis];
        [-0.5, 0.5].map(|half| number(&panel["center"][name]) + half * number(&panel[name]["span"]))
    }

    /// Each panel, to the far faces of its supports, and each column.
    pub fn concrete(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        for (name, panel) in self.elements("panels") {
            let [x, y] = [0, 1].map(|axis| {
                let range = self.range(panel, axis);
                let Some(bay) = node(name) else { return range };
                [0, 1].map(|end| {
                    let is_outer = self.is_outer(bay, axis, end);
                    let bare = if is_outer { self.half_column() } else { 0.0 };
                    range[end] + [-1.0, 1.0][end] * self.half_support(axis, bay[axis] + end, is_outer).unwrap_or(bare)
                })
            });
            let levels = self.levels(name);
            blocks.push([x, y, levels]);
            // The beam or wall under the balcony's root goes down past both slabs.
            if name == "A1" && (self.text.contains("\nbeam ") || self.text.contains("integral: true")) {
                let faces = [0, 1].map(|axis| self.half_support(axis, 0, true).unwrap_or_default());
                let depths = [0.0, levels[0] + 550.0];
                blocks.extend([[[x[0], faces[0]], y, depths], [x, [y[0], faces[1]], depths]]);
            }
        }
        for (_, column) in self.elements("columns") {
            let [x, y] = ["x", "y"]
                .map(|axis| [-1.0, 1.0].map(|way| number(&column["center"][axis]) + way * self.half_column()));
            blocks.push([x, y, [f64::MIN, f64::MAX]]);
        }
        blocks
    }

    pub fn hole(&self) -> Option<[[f64; 2]; 2]> {
        let sizes = [self.sizes_in("opening hole"), self.sizes_in("sleeve hole")].concat();
        (!sizes.is_empty()).then(|| [0, 1].map(|axis| [-0.5, 0.5].map(|half| sizes[axis] + half * sizes[2 + axis])))
    }
}
