//! What must hold for any floor, tried on seeded random ones.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::library::{Floor, attempt};

#[derive(Clone, Copy, Debug, PartialEq)]
enum System {
    Beams(&'static str),
    Walls,
    Columns(&'static str),
}

/// Bay widths are in millimetres, and differ between the axes so that no panel is square.
#[derive(Clone, Debug)]
struct Plan {
    code: &'static str,
    system: System,
    x: Vec<u32>,
    y: Vec<u32>,
    /// The corner bay that is an opening, and the bay that has more live load.
    opening: Option<(usize, usize)>,
    loaded: (usize, usize),
    live: f64,
}

fn name((x, y): (usize, usize)) -> String {
    format!("{}{}", char::from(b'A' + x as u8), y + 1)
}

impl Plan {
    /// `length` writes so many millimetres.
    fn text(&self, thickness: &str, length: fn(f64) -> String) -> String {
        let bays = |widths: &[u32]| widths.iter().map(|width| length(f64::from(*width))).collect::<Vec<_>>().join(", ");
        let columns = format!("column all {{ size: {0} x {0} }}\n", length(500.0));
        let (supports, method) = match self.system {
            System::Beams(method) => {
                (format!("{columns}beam all {{ size: {} x {} }}", length(350.0), length(900.0)), method)
            }
            System::Walls => (format!("wall all {{ thickness: {} }}", length(250.0)), "auto"),
            System::Columns(method) => (columns, method),
        };
        let opening = self.opening.map(|bay| format!("opening {}\n", name(bay))).unwrap_or_default();
        format!(
            "code {}\nunits si\ngrid x: {}\ngrid y: {}\n{supports}\n{opening}slab {{ method: {method}, thickness: {thickness} }}\n\
             load dead 1.5 kPa\nload live {} kPa\nload live \"store\" 2 kPa on {}\n",
            self.code,
            bays(&self.x),
            bays(&self.y),
            self.live,
            name(self.loaded)
        )
    }

    fn design(&self, thickness: &str) -> Floor {
        attempt(&self.text(thickness, |millimetres| format!("{millimetres} mm")))
    }

    fn bays(&self) -> Vec<(usize, usize)> {
        (0..self.x.len())
            .flat_map(|x| (0..self.y.len()).map(move |y| (x, y)))
            .filter(|bay| Some(*bay) != self.opening)
            .collect()
    }

    fn nodes(&self) -> Vec<(usize, usize)> {
        (0..=self.x.len()).flat_map(|x| (0..=self.y.len()).map(move |y| (x, y))).collect()
    }
}

fn plans() -> impl Strategy<Value = Plan> {
    let codes =
        prop::sample::select(vec!["ACI 318-11", "ACI 318-14", "ACI 318-19", "ACI 318-25", "NSCP 2015", "BNBC 2020"]);
    let systems =
        vec![System::Beams("2"), System::Beams("3"), System::Walls, System::Columns("ddm"), System::Columns("efm")];
    (codes, prop::sample::select(systems)).prop_flat_map(|(code, system)| {
        let least = if matches!(system, System::Columns(_)) { 36u32 } else { 20 };
        let bays = move |odd: u32| prop::collection::vec((least..68).prop_map(move |width| 100 * width + odd), 1..=3);
        (bays(0), bays(50), any::<bool>(), 1.0..6.0).prop_map(move |(x, y, has_opening, live)| {
            let opening = (has_opening && x.len() > 1 && y.len() > 1).then(|| (x.len() - 1, y.len() - 1));
            Plan { code, system, loaded: (0, y.len() / 2), opening, x, y, live }
        })
    })
}

const SIDES: [&str; 6] = ["x", "y", "west", "east", "south", "north"];
const FIELDS: [&str; 8] = [
    "moment",
    "design_moment",
    "d",
    "as_required",
    "spacing",
    "column_strip.spacing",
    "design_shear",
    "shear_capacity",
];

fn same(first: &Floor, one: &str, second: &Floor, other: &str) -> Result<(), TestCaseError> {
    let [a, b] =
        [(first, one), (second, other)].map(|(floor, name)| floor.value(name).and_then(|value| value.number()));
    prop_assert!(
        a.is_some() == b.is_some()
            && (a.unwrap_or(0.0) - b.unwrap_or(0.0)).abs() <= 1e-6 * a.unwrap_or(0.0).abs() + 1e-9,
        "{one} is {a:?} but {other} is {b:?}"
    );
    Ok(())
}

/// The same for a result that both floors must have.
fn both(first: &Floor, one: &str, second: &Floor, other: &str) -> Result<(), TestCaseError> {
    prop_assert!(first.value(one).and_then(|value| value.number()).is_some(), "there is no {one}");
    same(first, one, second, other)
}

/// Compares two floors whose bays, nodes and sides correspond as given.
fn correspond(
    plan: &Plan,
    floors: [&Floor; 2],
    bay: impl Fn((usize, usize)) -> (usize, usize),
    node: impl Fn((usize, usize)) -> (usize, usize),
    sides: [&str; 6],
) -> Result<(), TestCaseError> {
    let [first, second] = floors;
    prop_assert!(first.value("floor.area").is_some());
    prop_assert_eq!(first.errors(), second.errors());
    for own in plan.bays() {
        let (one, other) = (name(own), name(bay(own)));
        for field in ["min_thickness", "utilization", "deflection.live"] {
            both(first, &format!("{one}.{field}"), second, &format!("{other}.{field}"))?;
        }
        for (field, side) in FIELDS.into_iter().flat_map(|field| (0..6).map(move |side| (field, side))) {
            let compare = if ["moment", "as_required"].contains(&field) { both } else { same };
            compare(
                first,
                &format!("{one}.{}.{field}", SIDES[side]),
                second,
                &format!("{other}.{}.{field}", sides[side]),
            )?;
        }
    }
    for own in plan.nodes() {
        for field in ["load", "punching.stress", "punching.capacity"] {
            same(
                first,
                &format!("column({}).{field}", name(own)),
                second,
                &format!("column({}).{field}", name(node(own))),
            )?;
        }
        for next in [(own.0 + 1, own.1), (own.0, own.1 + 1)].into_iter().filter(|next| plan.nodes().contains(next)) {
            let [one, other] = [[own, next], [node(own), node(next)]].map(|mut ends| {
                ends.sort();
                format!("({}:{})", name(ends[0]), name(ends[1]))
            });
            for (kind, field) in [
                ("beam", "mid.moment"),
                ("beam", "utilization"),
                ("span", "mid.moment"),
                ("span", "utilization"),
                ("wall", "load"),
            ] {
                same(first, &format!("{kind}{one}.{field}"), second, &format!("{kind}{other}.{field}"))?;
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(318), failure_persistence: None, max_shrink_iters: 60, ..Config::default() })]

    #[test]
    fn mirroring_a_floor_mirrors_its_results(plan in plans()) {
        let last = plan.x.len() - 1;
        let flip = |(x, y): (usize, usize)| (last - x, y);
        let mirrored = Plan { x: plan.x.iter().rev().copied().collect(), opening: plan.opening.map(flip), loaded: flip(plan.loaded), ..plan.clone() };
        let floors = [&plan.design("260 mm"), &mirrored.design("260 mm")];
        correspond(&plan, floors, flip, |(x, y)| (last + 1 - x, y), ["x", "y", "east", "west", "south", "north"])?;
    }

    #[test]
    fn turning_a_floor_turns_its_results(plan in plans()) {
        let last = plan.y.len() - 1;
        let turn = |(x, y): (usize, usize)| (last - y, x);
        let (x, y) = (plan.y.iter().rev().copied().collect(), plan.x.clone());
        let turned = Plan { x, y, opening: plan.opening.map(turn), loaded: turn(plan.loaded), ..plan.clone() };
        let floors = [&plan.design("260 mm"), &turned.design("260 mm")];
        correspond(&plan, floors, turn, |(x, y)| (last + 1 - y, x), ["y", "x", "south", "north", "east", "west"])?;
    }

    #[test]
    fn other_input_units_give_the_same_results(plan in plans()) {
        let in_feet = attempt(&plan.text("auto", |millimetres| format!("{} ft", millimetres / 304.8)));
        correspond(&plan, [&plan.design("auto"), &in_feet], |bay| bay, |node| node, SIDES)?;
    }

    // The slab ends flush with its supports, so its area is that of the grid grown by half their width, less the opening.
    #[test]
    fn reactions_equal_the_load(plan in plans()) {
        let floor = plan.design("260 mm");
        let metres = |widths: &[u32]| widths.iter().sum::<u32>() as f64 / 1000.0;
        let (x, y, gap) = (metres(&plan.x), metres(&plan.y), plan.opening.map_or([0.0; 2], |(x, y)| [metres(&plan.x[x..]), metres(&plan.y[y..])]));
        let (rims, stem) = match plan.system { System::Beams(_) => (0.35, 0.35 * 0.64 * 24.0), System::Walls => (0.25, 0.0), System::Columns(_) => (0.5, 0.0) };
        let area = (x + rims) * (y + rims) - gap[0] * gap[1];
        let lines = x * (plan.y.len() + 1) as f64 + y * (plan.x.len() + 1) as f64 - gap[0] - gap[1];
        let mut reactions = 0.0;
        for (x, y) in plan.nodes() {
            let of = |name: String| floor.value(&name).and_then(|value| value.number()).unwrap_or(0.0);
            reactions += of(format!("column({}).dead", name((x, y))));
            for (next, length) in [((x + 1, y), plan.x.get(x)), ((x, y + 1), plan.y.get(y))] {
                reactions += length.map_or(0.0, |length| f64::from(*length) / 1000.0 * of(format!("wall({}:{}).dead", name((x, y)), name(next))));
            }
        }
        let load = area * (24.0 * 0.26 + 1.5) + stem * lines;
        prop_assert!((reactions / load - 1.0).abs() < 1e-9, "{reactions} against {load}");
        floor.has("floor.area", area);
    }

    #[test]
    fn what_the_program_chooses_passes_its_own_checker(plan in plans()) {
        let is_about_the_slab = |code: &&str| *code != "method-limit";
        let auto = plan.design("auto");
        prop_assert_eq!(auto.errors().into_iter().filter(is_about_the_slab).count(), 0, "{:?}", auto.errors());
        let thickness = auto.number("floor.thickness");
        let mut given = plan.text(&format!("{thickness} mm"), |millimetres| format!("{millimetres} mm"));
        let mut sections: Vec<String> = plan.bays().into_iter().flat_map(|bay| SIDES.map(|side| format!("{}.{side}", name(bay)))).collect();
        if matches!(plan.system, System::Columns(_)) {
            let strips = ["start.column_strip", "mid.column_strip", "mid.middle_strip"];
            sections = plan.bays().into_iter().flat_map(|(x, y)| strips.map(|strip| format!("span({}:{}).{strip}", name((x, y)), name((x + 1, y))))).collect();
        }
        for section in sections.iter().filter(|section| auto.value(&format!("{section}.bar")).is_some()) {
            let bars = auto.text(&format!("{section}.bars"));
            given += &format!("bars {section}: {bars}{}\n", if bars.contains('@') { " mm" } else { "" });
        }
        let checked = attempt(&given);
        prop_assert_eq!(checked.errors(), auto.errors());
        both(&auto, "floor.utilization", &checked, "floor.utilization")?;
        let thinner = plan.design(&format!("{} mm", thickness - 10.0));
        prop_assert!(thinner.errors().iter().any(is_about_the_slab));
    }

    // The depth is fixed. The load is live, since more dead load on long spans truly lowers the moment in a short one between them.
    #[test]
    fn more_load_never_lowers_the_required_steel(plan in plans(), more in 0.01..3.0) {
        let text = plan.text("260 mm", |millimetres| format!("{millimetres} mm")) + "slab { d: 220 mm }\n";
        let [light, heavy] = [attempt(&text), attempt(&format!("{text}load live \"more\" {more} kPa"))];
        for section in plan.bays().into_iter().flat_map(|bay| SIDES.map(|side| format!("{}.{side}.as_required", name(bay)))) {
            prop_assert!(heavy.number(&section) >= light.number(&section) * (1.0 - 1e-9), "{section}");
        }
    }
}
