use std::f64::consts::PI;
use std::path::Path;

use super::field::Field;
use super::solution::Solution;
use crate::codes::{LoadKind, Loads, Materials};
use crate::disk::Disk;
use crate::eval::{Options, Program};
use crate::model::*;
use crate::units::Length;

const MODULUS: f64 = 25e9;
const POISSON: f64 = 0.3;
const THICKNESS: f64 = 0.15;
const RIGIDITY: f64 = MODULUS * THICKNESS * THICKNESS * THICKNESS / (12.0 * (1.0 - POISSON * POISSON));
const LIVE: f64 = 2e3;

const ON_LINES: &str = "support all";
const ON_COLUMNS: &str = "column all { size: 400 x 400 mm }";

/// A slab with 2 kPa of live load on these bays, and whatever `more` puts under it.
fn floor(x: &[f64], y: &[f64], more: &str) -> Floor {
    let [x, y] = [x, y].map(|bays| bays.iter().map(|bay| format!("{bay} m")).collect::<Vec<_>>().join(", "));
    let text = format!(
        "code ACI 318-19
         concrete {{ fc: 28 MPa, ec: 25000 MPa, poisson: {POISSON} }}
         steel {{ fy: 420 MPa }}
         grid x: {x}
         grid y: {y}
         slab {{ method: fem, thickness: {THICKNESS} m }}
         load live 2 kPa
         {more}"
    );
    let mut evaluation = Program::load(Path::new("test.slab"), text, &Disk).evaluate(&Options::default());
    evaluation.floors.remove(0).model.unwrap()
}

fn solve(floor: &Floor) -> Result<Solution, Finding> {
    let materials = Materials::new(floor.code, &floor.concrete, &floor.steel);
    Solution::new(floor, &vec![Length::new(THICKNESS); floor.slabs.len()], &materials, &[], &Default::default())
}

/// The field under one kind of load.
fn field(solution: &Solution, kind: LoadKind, x: f64, y: f64) -> Field {
    let factors = solution.everywhere(Loads::of(kind, 1.0));
    solution.values_at(Xy::new(x, y), &factors, &factors).unwrap().field()
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual / expected - 1.0).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}

/// Navier's double series for a simply supported rectangle, given each term of its load's series.
fn navier([a, b]: [f64; 2], [x, y]: [f64; 2], load: impl Fn(f64, f64) -> f64) -> Field {
    let mut sum = Field::default();
    for (m, n) in (1..300).flat_map(|m| (1..300).map(move |n| (f64::from(m), f64::from(n)))) {
        let (p, q) = (m * PI / a, n * PI / b);
        let amplitude = load(p, q) / (p * p + q * q).powi(2);
        let shape = amplitude * (p * x).sin() * (q * y).sin();
        sum.deflection += shape / RIGIDITY;
        sum.bending.x += shape * (p * p + POISSON * q * q);
        sum.bending.y += shape * (q * q + POISSON * p * p);
        sum.twisting -= (1.0 - POISSON) * amplitude * p * q * (p * x).cos() * (q * y).cos();
    }
    sum
}

/// The series of a unit pressure between two corners.
fn patch([a, b]: [f64; 2], x: [f64; 2], y: [f64; 2]) -> impl Fn(f64, f64) -> f64 {
    move |p, q| 4.0 / (a * b * p * q) * ((p * x[0]).cos() - (p * x[1]).cos()) * ((q * y[0]).cos() - (q * y[1]).cos())
}

#[test]
fn a_rectangle_follows_naviers_series() {
    let solution = solve(&floor(&[4.0], &[6.0], ON_LINES)).unwrap();
    for [x, y] in [[2.0, 3.0], [1.1, 1.7], [3.0, 5.0]] {
        let exact = navier([4.0, 6.0], [x, y], patch([4.0, 6.0], [0.0, 4.0], [0.0, 6.0]));
        let found = field(&solution, LoadKind::Live, x, y);
        assert_near(found.deflection, LIVE * exact.deflection, 1e-3);
        assert_near(found.bending.x, LIVE * exact.bending.x, 0.01);
        assert_near(found.bending.y, LIVE * exact.bending.y, 0.01);
        assert!((found.twisting - LIVE * exact.twisting).abs() < 0.002 * LIVE);
    }
}

#[test]
fn placed_loads_follow_naviers_series() {
    let size = [4.0, 6.0];
    let loads = "load roof 1 N at (1.3 m, 2.1 m)\nload snow 1 Pa from (0.7 m, 1 m) to (2.9 m, 3.7 m)";
    let floor = floor(&[4.0], &[6.0], &format!("{ON_LINES}\n{loads}"));
    let solution = solve(&floor).unwrap();
    let point = navier(size, [2.5, 3.0], |p, q| 4.0 / 24.0 * (p * 1.3).sin() * (q * 2.1).sin());
    assert_near(field(&solution, LoadKind::Roof, 2.5, 3.0).deflection, point.deflection, 1e-3);
    assert_near(field(&solution, LoadKind::Roof, 2.5, 3.0).bending.x, point.bending.x, 0.02);
    let spread = navier(size, [2.0, 2.5], patch(size, [0.7, 2.9], [1.0, 3.7]));
    assert_near(field(&solution, LoadKind::Snow, 2.0, 2.5).bending.x, spread.bending.x, 0.01);
}

// Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, the clamped square, to the figures of later solutions.
#[test]
fn the_error_falls_as_the_mesh_is_halved() {
    let errors = [1.5, 0.75, 0.375, 0.1875].map(|mesh| {
        let mut floor = floor(&[6.0], &[6.0], &format!("{ON_LINES}\nslab {{ mesh: {mesh} m }}"));
        floor.edges = Side::ALL.into_iter().map(|side| ((0, side), true)).collect();
        let solution = solve(&floor).unwrap();
        let edge = field(&solution, LoadKind::Live, 0.0, 3.0).bending.x / (LIVE * 36.0);
        let sag = field(&solution, LoadKind::Live, 3.0, 3.0).deflection * RIGIDITY / (LIVE * 1296.0);
        ((edge / -0.051_334 - 1.0).abs(), (sag / 0.001_265_32 - 1.0).abs())
    });
    assert!(errors.windows(2).all(|pair| pair[1].0 < pair[0].0 / 1.5), "{errors:?}");
    assert!(errors[3].0 < 0.005 && errors[3].1 < 1e-4, "{errors:?}");
}

/// Beams on one line, a wall, a drop, a placed column, an opening and each kind of placed load.
fn irregular() -> Floor {
    let more = "slab { mesh: 0.8 m }
        column all { size: 400 x 400 mm }
        beam 1 { size: 400 x 550 mm }
        wall C { thickness: 400 mm, integral: true }
        column B2 { drop: 2 x 2 m, drop_depth: 100 mm }
        column P1 at (2.2 m, 6.1 m) { size: 400 x 400 mm }
        opening duct at (7 m, 2 m) { size: 1 x 1.5 m }
        load live 30 kN at (2 m, 2 m)
        load live 5 kN/m from (0.5 m, 0.5 m) to (3.5 m, 4.5 m)
        load live 4 kPa from (5.5 m, 5 m) to (7 m, 7 m)";
    floor(&[5.0, 4.0], &[4.5, 3.5], more)
}

// By statics: the slab runs 0.2 m past every outer line.
#[test]
fn reactions_equal_the_load() {
    let floor = irregular();
    let solution = solve(&floor).unwrap();
    let columns = (0..solution.shape.columns.len()).map(|column| solution.column_reaction(&floor, column).force);
    let walls = floor.layout.framing.walls.iter().map(|wall| solution.wall_reaction(&floor, *wall, [0.0, 10.0]));
    let total = columns.chain(walls).fold(Loads::default(), |total, force| total + solution.by_kind(&force));
    let area = 9.4 * 8.4 - 1.5;
    assert_near(total.dead(), 24e3 * (area * THICKNESS + 4.0 * 0.1 + 9.0 * 0.4 * 0.4), 1e-7);
    assert_near(total[LoadKind::Live], LIVE * area + 30e3 + 5e3 * 5.0 + 4e3 * 3.0, 1e-7);
}

#[test]
fn column_reactions_balance_the_moment_of_the_load() {
    let floor = floor(&[5.0, 3.0], &[4.0], ON_COLUMNS);
    let solution = solve(&floor).unwrap();
    let moment = |column: usize| {
        let reaction = solution.column_reaction(&floor, column);
        solution.by_kind(&reaction.force).dead() * solution.shape.columns[column].1.center.x
            + solution.by_kind(&reaction.moments.x).dead()
    };
    assert_near((0..6).map(moment).sum(), 24e3 * THICKNESS * 8.4 * 4.4 * 4.0, 1e-7);
}

#[test]
fn a_mirrored_or_turned_floor_gives_the_same_field() {
    let solved = |x: &[f64], y: &[f64]| solve(&floor(x, y, &format!("{ON_COLUMNS}\nslab {{ mesh: 0.7 m }}"))).unwrap();
    let first = field(&solved(&[5.0, 3.5], &[4.0]), LoadKind::Live, 1.9, 1.3);
    let mirrored = field(&solved(&[3.5, 5.0], &[4.0]), LoadKind::Live, 6.6, 1.3);
    let turned = field(&solved(&[4.0], &[5.0, 3.5]), LoadKind::Live, 1.3, 1.9);
    assert_near(mirrored.bending.x, first.bending.x, 1e-6);
    assert_near(mirrored.twisting, -first.twisting, 1e-6);
    assert_near(turned.bending.y, first.bending.x, 1e-6);
    assert_near(turned.deflection, first.deflection, 1e-6);
}

// Two simply supported squares: Timoshenko's 0.0479.
#[test]
fn a_discontinuous_edge_is_a_hinge() {
    let mut floor = floor(&[6.0, 6.0], &[6.0], ON_LINES);
    floor.edges = [((0, Side::East), false), ((1, Side::West), false)].into();
    assert_near(field(&solve(&floor).unwrap(), LoadKind::Live, 3.0, 3.0).bending.x, 0.0479 * LIVE * 36.0, 0.01);
}

#[test]
fn a_floor_that_cannot_stand_is_named() {
    let message = |floor: &Floor| solve(floor).unwrap_err().words(floor).message;
    let seesaw = floor(&[3.0, 3.0], &[4.0], "support B");
    assert_eq!(
        message(&seesaw),
        "panel A1, with the panel joined to it, is a mechanism: it can turn about its supports"
    );
    let cut = floor(&[4.0, 4.0], &[4.0], "support A, A1:B1, A2:B2\nopening slot at (6 m, 2 m) { size: 0.5 x 4 m }");
    assert_eq!(message(&cut), "part of panel B1 is an island of slab that nothing holds up");
}

#[test]
fn a_mesh_past_the_limit_is_refused() {
    let mut floor = floor(&[6.0], &[6.0], ON_COLUMNS);
    std::sync::Arc::make_mut(&mut floor.slabs[0]).mesh = Some(Length::new(1e-6));
    assert_eq!(solve(&floor).unwrap_err().kind.code(), "limit");
}
