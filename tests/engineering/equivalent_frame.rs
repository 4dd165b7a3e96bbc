//! The Equivalent Frame Method, against a frame built here from ACI 318-14 8.11 and solved by the stiffness method. In kN and m.

use super::theory::{Beam, Solved, Tee, branson, greatest, torsion};
use crate::support::library::{Floor, floor};

const EC: f64 = 24_870_062.0;
/// The frame's width, and the slab's thickness.
const L2: f64 = 5.0;
const H: f64 = 0.2;
/// The columns are this size both ways, and the slab ends flush with them.
const COLUMN: f64 = 0.4;
/// Drops are 2.4 m square and 80 mm deep; beams are 400 by 500 mm.
const DROP: f64 = 2.4;

/// The frame on line 2 of a floor with 6 kPa of dead load.
#[derive(Clone, Copy, Default)]
struct Frame {
    spans: [f64; 3],
    live: f64,
    /// Its diameter.
    capital: f64,
    /// Its length at the west end, with 2 kN/m at its tip.
    cantilever: f64,
    has_drops: bool,
    has_beams: bool,
    /// A roof, on columns of 49 MPa.
    is_top: bool,
}

fn plate() -> Frame {
    Frame { spans: [5.0, 6.0, 4.0], live: 3.0, ..Frame::default() }
}

impl Frame {
    fn floor(self) -> Floor {
        self.floor_with("")
    }

    fn floor_with(self, more: &str) -> Floor {
        let Self { spans: [a, b, c], live, capital, cantilever, .. } = self;
        let ledge = |row: u8| {
            format!(
                "cantilever c{row} = A{row}.west {{ length: {cantilever} m }}\nload dead \"rail\" 2 kN/m on c{row}.west\n"
            )
        };
        let options = [
            (capital > 0.0, format!("column all {{ capital: {capital} m }}")),
            (cantilever > 0.0, ledge(1) + &ledge(2)),
            (self.has_drops, "column all { drop: 2.4 x 2.4 m, drop_depth: 80 mm }".to_owned()),
            (self.has_beams, "beam all { size: 400 x 500 mm }".to_owned()),
            (self.is_top, "column all { above: none, fc: 49 MPa }".to_owned()),
        ];
        let options: Vec<String> = options.into_iter().filter(|option| option.0).map(|option| option.1).collect();
        floor(&format!(
            "grid x: {a} m, {b} m, {c} m\ngrid y: 3 @ 5 m\ncolumn all {{ size: 400 x 400 mm, height: 3 m }}\n\
             slab {{ method: efm, thickness: 200 mm, d: 168 mm }}\nload dead 1.2 kPa\nload live {live} kPa\n{}\n{more}",
            options.join("\n")
        ))
    }

    fn columns(self) -> [f64; 4] {
        [0, 1, 2, 3].map(|count| self.spans[..count].iter().sum())
    }

    /// The side of the column, or of the square with the capital's area.
    fn support(self) -> f64 {
        COLUMN.max(self.capital * std::f64::consts::PI.sqrt() / 2.0)
    }

    fn plain_inertia(self) -> f64 {
        Tee { width: L2, flange: H, web: 0.4, height: if self.has_beams { 0.5 } else { H } }.inertia()
    }

    /// Kec. A capital flares at 45° and is rigid over its upper half.
    fn spring(self, column: usize) -> f64 {
        let (is_outer, depth) = (column.is_multiple_of(3), if self.has_drops { H + 0.08 } else { H });
        let joint = if self.has_beams { 0.5 } else { depth + (self.capital - COLUMN).max(0.0) / 4.0 };
        let (clear, modulus) = (3.0 - joint, if self.is_top { 4700e3 * 7.0 } else { EC });
        let stiffness = |rigid: f64| {
            modulus * COLUMN.powi(4) / 3.0 * (clear * clear + 3.0 * rigid * clear + 3.0 * rigid * rigid) / clear.powi(3)
        };
        let columns = stiffness(joint - H / 2.0) + if self.is_top { 0.0 } else { stiffness(H / 2.0) };
        let strip = if is_outer { (self.support() + COLUMN) / 2.0 } else { self.support() };
        let flanges = if is_outer { 1.0 } else { 2.0 };
        let of_beam =
            (torsion(0.4, 0.5) + flanges * torsion(0.3, H)).max(torsion(0.4 + 0.3 * flanges, H) + torsion(0.4, 0.3));
        let constant = if self.has_beams { of_beam } else { torsion(strip, depth) };
        let twisting = 18.0 * EC * constant / (L2 * (1.0 - self.support() / L2).powi(3));
        1.0 / (1.0 / columns + Tee::rectangle(L2, H).inertia() / (self.plain_inertia() * twisting))
    }

    /// `live` gives the factor on each stretch, counting from the slab west of the first column.
    fn solve(self, dead: f64, live: &dyn Fn(usize) -> f64) -> Solved {
        let (columns, tip) = (self.columns(), -COLUMN / 2.0 - self.cantilever);
        let from_column = |at: f64| columns.iter().map(|column| (at - column).abs()).fold(f64::MAX, f64::min);
        let is_inside = |at: f64| at > 0.0 && at < columns[3];
        let is_dropped = |at: f64| self.has_drops && is_inside(at) && from_column(at) < DROP / 2.0;
        let rigidity = |at: f64| {
            let drop = Tee { width: L2, flange: H, web: DROP, height: H + 0.08 };
            let inertia = if is_dropped(at) { drop.inertia() } else { self.plain_inertia() };
            EC * inertia
                / if from_column(at) < self.support() / 2.0 { (1.0 - self.support() / L2).powi(2) } else { 1.0 }
        };
        let load = |at: f64| {
            let below = if is_dropped(at) { DROP * 0.08 } else { 0.0 }
                + if self.has_beams && is_inside(at) { 0.12 } else { 0.0 };
            dead * (6.0 * L2 + 24.0 * below) + live(columns.partition_point(|column| *column < at)) * self.live * L2
        };
        let changes = [-DROP, -self.support(), self.support(), DROP];
        let mut cuts: Vec<f64> = columns.iter().flat_map(|column| changes.map(|size| column + size / 2.0)).collect();
        cuts.retain(|at| is_inside(*at));
        cuts.extend([tip, columns[3] + COLUMN / 2.0, (columns[1] + columns[2]) / 2.0]);
        let supports = (0..4).map(|column| (columns[column], self.spring(column))).collect();
        let rail = if self.cantilever > 0.0 { dead * 2.0 * L2 } else { 0.0 };
        Beam { cuts, supports, rigidity: &rigidity }.solve(&load, &[(tip, rail)])
    }

    /// 6.4.3: the whole load, and with live load over three quarters of dead load, that share of it in patterns.
    fn states(self) -> Vec<Solved> {
        let mut states = vec![self.solve(1.2, &|_| 1.6), self.solve(1.4, &|_| 0.0)];
        if self.live > 4.5 {
            let patterns = [0b10101, 0b01010, 0b00011, 0b00110, 0b01100, 0b11000];
            states
                .extend(patterns.map(|loaded: u8| self.solve(1.2, &|stretch| 1.2 * f64::from(loaded >> stretch & 1))));
        }
        states
    }

    /// Compares every moment, and the shears that no beam shares.
    fn check(self) -> Floor {
        let (floor, states, columns) = (self.floor(), self.states(), self.columns());
        for (span, name) in ["span(A2:B2)", "span(B2:C2)", "span(C2:D2)"].into_iter().enumerate() {
            floor.has(
                &format!("{name}.mid.moment"),
                greatest(&states, |state| state.peak(columns[span], columns[span + 1])).max(0.0),
            );
            for (end, column, inward) in [("start", span, 1.0), ("end", span + 1, -1.0)] {
                let face =
                    if column.is_multiple_of(3) { (self.support() + COLUMN) / 4.0 } else { self.support() / 2.0 };
                let critical = columns[column] + inward * face.min(0.175 * self.spans[span]);
                floor.has(
                    &format!("{name}.{end}.moment"),
                    -greatest(&states, |state| -state.at(critical, 0.0).1).max(0.0),
                );
                if !self.has_beams {
                    let face = columns[column] + inward * self.support() / 2.0;
                    floor
                        .has(&format!("{name}.{end}.shear"), greatest(&states, |state| inward * state.at(face, 0.0).0));
                }
            }
        }
        for (name, at) in ["A2", "B2", "C2", "D2"].into_iter().zip(columns) {
            floor.has(&format!("column({name}).moment_x"), greatest(&states, |state| state.reaction(at).1.abs()));
        }
        floor
    }
}

// At the edge column the section is 484 by 568 mm, and its centroid lies 484² / 1536 mm from its inner face.
#[test]
fn a_flat_plate_and_its_edge_column() {
    let (floor, whole) = (plate().check(), plate().solve(1.2, &|_| 1.6));
    floor.has("span(B2:C2).start.center_moment", whole.at(5.0, 1.0).1);
    let (reaction, moment) = whole.reaction(0.0);
    // A2 is a first inner support of the frame along y. On knife edges that would add 10%, and between fixed ends nothing.
    let shear = floor.number("column(A2).punching.shear");
    let increase = (shear + 12.0 * 0.484 * 0.568) / reaction;
    assert!((1.01..1.05).contains(&increase), "{increase}");
    // The frame along y takes load off A1, which does not count.
    let corner = floor.number("column(A1).punching.shear") + 12.0 * 0.484 * 0.484;
    assert!(corner > floor.number("column(A1).load"));
    floor.has("column(A2).punching.moment_x", moment - shear * (0.284 - 0.484 * 0.484 / 1.536));
}

#[test]
fn a_roof_on_stronger_columns() {
    Frame { is_top: true, ..plate() }.check();
}

#[test]
fn drops() {
    Frame { has_drops: true, ..plate() }.check();
}

// The capital's face lies 532 mm from the center, and 0.175 of the short span is 525 mm.
#[test]
fn capitals() {
    Frame { capital: 1.2, spans: [5.0, 6.0, 3.0], ..plate() }.check();
}

// αf·ℓ2/ℓ1 is over 1, so the beam takes 85% of the column strip's 80%, and all that its stem of 3.456 kN/m gives.
#[test]
fn beams() {
    let floor = Frame { has_beams: true, ..plate() }.check();
    let moment = floor.number("span(B2:C2).mid.moment") / 63.456;
    floor.has("span(B2:C2).mid.beam.moment", moment * (0.68 * 60.0 + 3.456));
    floor.has("span(B2:C2).mid.middle_strip.moment", moment * 0.2 * 60.0);
}

#[test]
fn patterns_begin_past_three_quarters_of_the_dead_load() {
    Frame { live: 4.5, ..plate() }.check();
    Frame { live: 4.6, ..plate() }.check();
}

#[test]
fn a_cantilever_under_pattern_load() {
    Frame { live: 12.0, cantilever: 1.5, ..plate() }.check();
}

// In a square panel the column strip is half the frame, so its deflection and the middle strip's add up to twice the frame's.
#[test]
fn the_deflection_of_an_uncracked_panel() {
    let frame = Frame { spans: [5.0; 3], live: 1.0, ..plate() };
    frame.floor().has("B2.deflection.dead to m", 2.0 * frame.solve(1.0, &|_| 0.0).deflection(7.5));
    frame.floor().has("B2.deflection.live to m", 2.0 * frame.solve(0.0, &|_| 1.0).deflection(7.5));
}

#[test]
fn top_bars_run_through_a_span_that_hogs_at_its_middle() {
    for middle in [2.5, 3.0, 3.5, 4.0] {
        let frame = Frame { spans: [6.0, middle, 6.0], ..plate() };
        let hogs = frame.states().iter().any(|state| state.at(6.0 + middle / 2.0, 0.0).1 < 0.0);
        assert_eq!(frame.floor().text("span(B2:C2).top_runs_through"), hogs.to_string(), "{middle}");
    }
}

// A stated αf adds that many slabs to the slab-beam, so the one that makes up the T section must give the T section's frame.
#[test]
fn a_stated_stiffness_ratio() {
    let frame = Frame { has_beams: true, ..plate() };
    let alpha = frame.plain_inertia() / Tee::rectangle(L2, H).inertia() - 1.0;
    let (floor, stated) = (frame.floor(), frame.floor_with(&format!("beam 2 {{ alpha: {alpha} }}")));
    for result in ["span(A2:B2).start.moment", "span(A2:B2).mid.moment", "span(B2:C2).end.moment"] {
        stated.has(result, floor.number(result));
    }
}

// Each strip bends by its mean share of the frame's moments, on the lesser of its Ie at midspan and its mean with the supports'.
#[test]
fn the_deflection_of_a_cracked_panel() {
    for live in [4.5, 18.0] {
        let frame = Frame { spans: [5.0; 3], live, ..plate() };
        let (floor, state, strip) = (frame.floor(), frame.solve(1.0, &|_| 1.0), Tee::rectangle(2.5, H));
        let sag = |(name, mid, end): (&str, f64, f64)| {
            let inertia = |station: &str, moment: f64| {
                let steel = floor.number(&format!("span(B2:C2).{station}.{name}.as_provided to m2"));
                let cracking = 620.0 * 28f64.sqrt() * strip.inertia() / 0.1;
                branson(moment, cracking, strip.inertia(), strip.cracked(200e6 / EC * steel, 0.168).1)
            };
            let at_mid = inertia("mid", mid * state.peak(5.0, 10.0));
            let effective = at_mid.min((at_mid + inertia("end", -end * state.at(9.8, -1.0).1)) / 2.0);
            (mid + end) / 2.0 * state.deflection(7.5) * 2.0 * strip.inertia() / effective
        };
        let whole = sag(("column_strip", 0.6, 0.75)) + sag(("middle_strip", 0.4, 0.25));
        floor.has("(B2.deflection.dead + B2.deflection.live) to m", whole);
    }
}
