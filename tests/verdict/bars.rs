//! The scheduled bars of a floor that passes lie in its concrete, are developed, and carry its moments.
//!
//! The lengths of development are written here again from the codes, in mm and MPa. Lengths may be 3% short, since the
//! inch-pound constants differ that much from these.

use serde_json::Value;

use super::built::{Bars, Built, node, number};
use super::floors::{Draft, Framing, seeds};
use crate::support::program::slab;

const ROUNDING: f64 = 0.97;

#[test]
fn the_bars_of_a_floor_that_passes_can_be_built_and_carry_it() {
    let mut faults = Vec::new();
    let mut checked = 0;
    for seed in seeds(6) {
        let Some(built) = Built::of(&with_thickness(Draft::mixed(seed))) else { continue };
        let found = [remarks(&built), outside(&built), panels(&built), frames(&built), beams(&built)].concat();
        faults.extend(
            found.first().map(|first| format!("mixed floor {seed}, of {}: {first}\n{}", found.len(), built.text)),
        );
        checked += 1;
    }
    assert!(checked > 0 && faults.is_empty(), "of {checked} floors:\n{}", faults.join("\n"));
}

#[test]
fn no_ordinary_floor_fails_in_anchorage() {
    let failure = |seed: u64| {
        let output = slab(&["check", "-"], Draft::ordinary(seed).text);
        let said = output.out + &output.err;
        said.contains("[anchorage]").then(|| format!("ordinary floor {seed}: {said}"))
    };
    let failures: Vec<String> = seeds(4).filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// A generous thickness spares the search for the least, which is most of the time that a floor takes.
fn with_thickness(draft: Draft) -> String {
    let longest = draft.bays.iter().flatten().copied().fold(0.0, f64::max);
    let thickness = match draft.framing {
        _ if draft.text.contains("rib:") => 400.0,
        Framing::Flat => longest / 21.0,
        _ => (longest / 30.0).max(170.0),
    };
    format!("{}slab {{ thickness: {} mm }}\n", draft.text, 10.0 * (thickness / 10.0).ceil())
}

fn remarks(built: &Built) -> Vec<String> {
    built.bars.iter().filter(|bars| bars.remark.starts_with("CHECK")).map(|bars| format!("{bars:?}")).collect()
}

/// The sets with a bar that lacks its cover somewhere.
fn outside(built: &Built) -> Vec<String> {
    let concrete = built.concrete();
    let hole = built.hole();
    let cover = built.cover() - 1.0;
    let within = |range: [f64; 2], at: f64| range[0] - 0.01 <= at && at <= range[1] + 0.01;
    let is_covered = |bars: &Bars, levels: Option<[f64; 2]>, at: f64, across: f64| {
        let [x, y] = if bars.along == 0 { [at, across] } else { [across, at] };
        let depths = levels.map(|[top, soffit]| {
            let thick = 2.0 * cover + bars.diameter;
            if bars.is_on_top(at) { [top, top + thick] } else { [soffit - thick, soffit] }
        });
        let holds = |block: &[[f64; 2]; 3]| {
            within(block[0], x)
                && within(block[1], y)
                && depths.into_iter().flatten().all(|depth| within(block[2], depth))
        };
        // A fold brings its own concrete.
        let is_in_fold = bars.remark.starts_with("laps");
        (is_in_fold || concrete.iter().any(holds)) && !hole.is_some_and(|hole| within(hole[0], x) && within(hole[1], y))
    };
    let fault = |bars: &Bars| {
        let levels = bars.panel.as_ref().map(|panel| built.levels(panel));
        let places = if bars.is_in_beam() { 1.0 } else { bars.count };
        let mut points = (0..places as u32).flat_map(|bar| {
            let center = bars.band[0] + (bars.band[1] - bars.band[0]) * (f64::from(bar) + 0.5) / places;
            let length = bars.run[1] - bars.run[0] + 2.0 * cover;
            let along = (0..=30).map(move |step| bars.run[0] - cover + length * f64::from(step) / 30.0);
            along.flat_map(move |at| [(at, center - cover), (at, center + cover)])
        });
        points
            .find(|(at, across)| !is_covered(bars, levels, *at, *across))
            .map(|point| format!("no cover at {point:?}: {bars:?}"))
    };
    // A beam beside an opening stands clear of the slab.
    let has_bare_beams = built.text.lines().any(|line| line.starts_with("opening") && !line.contains("hole"));
    built
        .bars
        .iter()
        .filter(|bars| bars.layer != "web" && !(bars.is_in_beam() && has_bare_beams))
        .filter_map(fault)
        .collect()
}

/// The share of fy that bars develop at a place, toward one of their ends.
fn developed(built: &Built, bars: &Bars, at: f64, end: usize) -> f64 {
    let code = built.results["code"].as_str().unwrap();
    let length = (bars.run[end] - at).abs() / ROUNDING;
    let diameter = bars.diameter;
    let bond = 420.0 / 28_f64.sqrt();

    // ACI 318-19 Table 25.4.2.3, with 1.3 for top bars over 300 mm of concrete.
    let depth = bars.panel.as_ref().map_or(450.0, |panel| built.levels(panel)[1] - built.levels(panel)[0]);
    let position = if bars.is_on_top(at) && depth > 360.0 { 1.3 } else { 1.0 };
    let is_small = diameter < if code.starts_with("NSCP") { 20.1 } else { 19.1 };
    let straight = (length / (position * bond * diameter / if is_small { 2.1 } else { 1.7 })).min(1.0);
    if !bars.is_hooked[end] {
        return straight;
    }

    // Every hook here has its side cover, but for a beam's at a corner of beams, which these floors do not have.
    let is_tie = |ties: &&Bars| ties.role == "tie at hooks" && ties.place == bars.place;
    let is_tied = built.bars.iter().filter(is_tie).any(|ties| (ties.run[end] - bars.run[end]).abs() < 4.0 * diameter);
    let of_2011 = 0.24 * 0.7 * if is_tied { 0.8 } else { 1.0 } * bond * diameter;
    let is_close = bars.spacing.is_some_and(|spacing| spacing < 5.99 * diameter) && !is_tied;
    let of_2019 = if is_close { 1.6 } else { 1.0 } * (28.0 / 105.0 + 0.6) * bond * diameter.powf(1.5) / 23.0;
    let hook = match code {
        "ACI 318-19" => of_2019,
        "ACI 318-25" => of_2019.max(of_2011),
        _ => of_2011,
    };
    let credits_spare_steel = ["ACI 318-11", "BNBC 2020"].contains(&code);
    match () {
        _ if length < 150_f64.max(8.0 * diameter) => straight,
        _ if length >= hook => 1.0,
        _ if credits_spare_steel => length / hook,
        _ => straight,
    }
}

/// One span of a strip or a beam.
struct Strip<'a> {
    name: &'a str,
    along: usize,
    faces: [f64; 2],
    band: [f64; 2],
    is_beam: bool,
    /// At the start, at midspan and at the end: the sizes of the moments, and the steel that each needs.
    moments: [f64; 3],
    steel: [f64; 3],
}

impl Strip<'_> {
    /// The developed steel in one face at a place.
    fn steel_at(&self, built: &Built, at: f64, is_top: bool) -> f64 {
        let crossing = built.bars.iter().filter(|bars| {
            let is_there = bars.along == self.along && bars.run[0] < at && at < bars.run[1];
            is_there && bars.layer != "web" && bars.is_in_beam() == self.is_beam && bars.is_on_top(at) == is_top
        });
        let steel = |bars: &Bars| {
            let shared = (bars.band[1].min(self.band[1]) - bars.band[0].max(self.band[0])).max(0.0);
            let share = developed(built, bars, at, 0).min(developed(built, bars, at, 1));
            bars.count * bars.area * share * shared / (bars.band[1] - bars.band[0])
        };
        crossing.map(steel).sum()
    }

    /// The places that have too little steel for the parabola through the three moments.
    fn faults(&self, built: &Built) -> Vec<String> {
        let [start, mid, end] = self.moments;
        let mut faults = Vec::new();
        for share in (0..=10).map(|tenth| f64::from(tenth) / 10.0) {
            let at = self.faces[0] + share * (self.faces[1] - self.faces[0]);
            let moment =
                4.0 * (mid + (start + end) / 2.0) * share * (1.0 - share) - start * (1.0 - share) - end * share;
            let station = if moment > 0.0 { 1 } else { 2 * usize::from(share > 0.5) };
            // Across a one-way span there is no parabola, and the moments act only at the faces.
            let is_across_span = mid == 0.0 && share > 0.0 && share < 1.0;
            if self.moments[station] == 0.0 || is_across_span {
                continue;
            }
            let needed = self.steel[station] * (moment.abs() / self.moments[station]).min(1.0);
            let found = self.steel_at(built, at, moment < 0.0);
            if found < 0.99 * needed {
                faults.push(format!("{} along {} has {found:.0} of {needed:.0} mm² at {share}", self.name, self.along));
            }
        }
        faults
    }
}

fn required(section: &Value) -> f64 {
    number(&section["as_required"])
}

const SIDES: [[&str; 2]; 2] = [["west", "east"], ["south", "north"]];

fn panels(built: &Built) -> Vec<String> {
    let mut faults = Vec::new();
    let is_loose = built.text.contains("integral: false");
    for (name, panel) in built.elements("panels") {
        let is_framed = built.elements("spans").next().is_some();
        for along in [0, 1] {
            let sections = [SIDES[along][0], ["x", "y"][along], SIDES[along][1]].map(|field| &panel[field]);
            let band = built.range(panel, 1 - along);
            let width = band[1] - band[0];
            let clear = number(&panel[["y", "x"][along]]["clear_span"]);
            // The middle strip is half of the width, and the column strips have the rest.
            let steel = sections.map(|section| match section.get("column_strip") {
                Some(column) => required(section) * width / 2.0 + required(column) * (clear - width / 2.0),
                None => required(section) * clear,
            });
            let mut moments = sections.map(|section| number(&section["design_moment"]).abs());
            let mut strip =
                Strip { name, along, faces: built.range(panel, along), band, is_beam: false, moments, steel };
            let Some(bay) = node(name) else {
                // A cantilever of these floors has its root at its east or north end.
                let found = strip.steel_at(built, strip.faces[1], true);
                let is_root = built.text.contains(&format!("A1.{} ", SIDES[along][0]));
                faults.extend(
                    (is_root && found < 0.99 * steel[2]).then(|| format!("{name} has {found:.0} mm² at its root")),
                );
                continue;
            };
            for end in [0, 1] {
                let half = built.half_support(along, bay[along] + end, built.is_outer(bay, along, end));
                strip.faces[end] += [1.0, -1.0][end] * half.unwrap_or(built.half_column());
                // A wall that only holds the slab up gives its top bars no moment to carry.
                let has_balcony = name == "A1" && built.text.contains(&format!("A1.{} ", SIDES[along][end]));
                if is_loose && sections[2 * end]["continuous"] == false && !has_balcony {
                    moments[2 * end] = 0.0;
                }
            }
            if !is_framed {
                faults.extend(Strip { moments, ..strip }.faults(built));
            }
        }
    }
    faults
}

/// The direction of a span such as `A1:B1`, its two nodes, and the faces of the columns or beams there.
fn span_of(built: &Built, name: &str) -> (usize, [[usize; 2]; 2], [f64; 2]) {
    let (from, to) = name.split_once(':').unwrap();
    let nodes = [from, to].map(|label| node(label).unwrap());
    let along = usize::from(nodes[0][0] == nodes[1][0]);
    let faces = [0, 1].map(|end| {
        let on_beam = built.is_secondary(0, nodes[end][0]).then(|| built.half_support(along, nodes[end][along], false));
        built.lines[along][nodes[end][along]] + [1.0, -1.0][end] * on_beam.flatten().unwrap_or(built.half_column())
    });
    (along, nodes, faces)
}

fn frames(built: &Built) -> Vec<String> {
    let mut faults = Vec::new();
    for (name, span) in built.elements("spans") {
        let (along, nodes, faces) = span_of(built, name);
        let lines = &built.lines[1 - along];
        let line = nodes[0][1 - along];
        let halfway = |other: Option<&f64>, beyond: f64| other.map_or(beyond, |other| (other + lines[line]) / 2.0);
        let band = [halfway(lines.get(line.wrapping_sub(1)), -1e4), halfway(lines.get(line + 1), 1e6)];
        let stations = ["start", "mid", "end"].map(|station| &span[station]);
        let sum = |field: &str| {
            stations.map(|at| {
                ["column_strip", "middle_strip"].map(|strip| number(&at[strip][field]).abs()).iter().sum::<f64>()
            })
        };
        let strip = Strip {
            name,
            along,
            faces,
            band,
            is_beam: false,
            moments: sum("design_moment"),
            steel: sum("as_required"),
        };
        faults.extend(strip.faults(built));

        let of_beam = stations.map(|at| at.get("beam").map_or(0.0, |beam| number(&beam["capacity"]).abs()));
        let [start, mid, end] = [0, 1, 2].map(|station| sum("capacity")[station] + of_beam[station]);
        if mid + (start + end) / 2.0 < 0.99 * number(&span["mo"]) {
            faults.push(format!("span {name} cannot carry its static moment"));
        }
    }
    faults
}

fn beams(built: &Built) -> Vec<String> {
    let mut faults = Vec::new();
    for (name, beam) in built.elements("beams") {
        let (along, nodes, faces) = span_of(built, name);
        let band = [-500.0, 500.0].map(|half| built.lines[1 - along][nodes[0][1 - along]] + half);
        let sections = ["start", "mid", "end"].map(|station| &beam[station]);
        let moments = sections.map(|section| number(&section["design_moment"]).abs());
        let strip = Strip { name, along, faces, band, is_beam: true, moments, steel: sections.map(required) };
        faults.extend(strip.faults(built));

        // The stirrups at each face are those of the results, or closer.
        for (end, section) in [sections[0], sections[2]].into_iter().enumerate() {
            let is_there = |set: &&Bars| {
                set.place == format!("beam({name})")
                    && set.role == "stirrup"
                    && (set.run[end] - faces[end]).abs() < 110.0
            };
            let scheduled = built.bars.iter().find(is_there).and_then(|set| set.spacing);
            if scheduled.is_none_or(|spacing| spacing > number(&section["stirrups"]["spacing"]) + 0.01) {
                faults.push(format!("beam {name} has stirrups at {scheduled:?}, and {}", section["stirrups"]["bars"]));
            }
        }
    }
    faults
}
