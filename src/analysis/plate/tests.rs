use std::f64::consts::PI;
use std::sync::Arc;

use super::field::Field;
use super::solution::Solution;
use crate::codes::{Aggregate, Basis, Code, Concrete, Edition, LoadKind, Loads, Materials, Steel};
use crate::model::*;
use crate::units::{Bar, Force, Length, LineLoad, Stress, System, UnitWeight, millimetres, ratio};

const MODULUS: f64 = 25e9;
const POISSON: f64 = 0.3;
const THICKNESS: f64 = 0.15;
const RIGIDITY: f64 = MODULUS * THICKNESS * THICKNESS * THICKNESS / (12.0 * (1.0 - POISSON * POISSON));
const LIVE: f64 = 2e3;

fn at(x: f64, y: f64) -> Xy<Length> {
    Xy::new(Length::new(x), Length::new(y))
}

/// A slab with 2 kPa of live load, and nothing under it.
fn floor(x: &[f64], y: &[f64], mesh: Option<f64>) -> Floor {
    let grid =
        Grid::new(Xy::from_fn(|axis| axis.pick(x, y).iter().map(|bay| Length::new(*bay)).collect()), Xy::default());
    let slab = Slab {
        method: Some(Method::Fem),
        thickness: Some(Length::new(THICKNESS)),
        cover: millimetres(20.0),
        bar: Bar::millimetres(10),
        d: DepthRule::Layered,
        spacing_step: millimetres(10.0),
        support_moments: SupportMoments::Larger,
        overhang: Length::ZERO,
        mesh: mesh.map(Length::new),
        step: Length::ZERO,
        partitions: false,
        thickness_rule: ThicknessRule::Minimum,
        sustained: ratio(0.0),
        ribs: None,
    };
    let live: Arc<[_]> = Arc::new([Load { kind: LoadKind::Live, name: None, value: Stress::new(LIVE) }]);
    Floor {
        code: Code::new(Edition::Aci19, System::Si, Basis::Strength),
        units: System::Si,
        concrete: Concrete {
            fc: Stress::new(28e6),
            weight: UnitWeight::new(24e3),
            aggregate: Aggregate::Normal,
            ec: Some(Stress::new(MODULUS)),
            poisson: ratio(POISSON),
            allowable: None,
            n: None,
        },
        steel: Steel { fy: Stress::new(420e6), allowable: None },
        slabs: (0..x.len() * y.len()).map(|_| Arc::new(slab)).collect(),
        area_loads: vec![live; x.len() * y.len()],
        columns: NodeMap::new(&grid),
        supports: SegmentMap::new(&grid),
        line_loads: SegmentMap::new(&grid),
        plan: Plan::new(grid.clone(), &NodeMap::new(&grid), Vec::new()),
        tip_loads: Default::default(),
        edges: Default::default(),
        bars: Default::default(),
        posts: Vec::new(),
        holes: Vec::new(),
        placed_loads: Vec::new(),
        prices: None,
        detailing: Detailing { style: BarStyle::Straight, stock_length: Length::new(12.0) },
    }
}

fn supported(mut floor: Floor, support: Support, is_chosen: impl Fn(Segment) -> bool) -> Floor {
    for segment in floor.grid().segments().filter(|segment| is_chosen(*segment)) {
        floor.supports.set(segment, Some(Arc::new(support)));
    }
    floor
}

fn column() -> Column {
    let shape = ColumnShape::Rectangular(at(0.4, 0.4));
    Column { shape, height: Length::new(3.0), fc: None, drop: None, capital: None, above: true, shear_steel: None }
}

fn on_columns(mut floor: Floor) -> Floor {
    floor.grid().nodes().for_each(|node| floor.columns.set(node, Some(Arc::new(column()))));
    floor
}

fn solve(floor: &Floor) -> Result<Solution, Finding> {
    let materials = Materials::new(floor.code, &floor.concrete, &floor.steel);
    Solution::new(floor, &vec![Length::new(THICKNESS); floor.slabs.len()], &materials)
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
    let solution = solve(&supported(floor(&[4.0], &[6.0], None), Support::Line, |_| true)).unwrap();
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
    let mut floor = supported(floor(&[4.0], &[6.0], None), Support::Line, |_| true);
    let place = |kind, value| Load { kind, name: None, value };
    floor.placed_loads = vec![
        place(LoadKind::Roof, Spread::Point(Force::new(1.0), at(1.3, 2.1))),
        place(LoadKind::Snow, Spread::Patch(Stress::new(1.0), [at(0.7, 1.0), at(2.9, 3.7)])),
    ];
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
        let mut floor = supported(floor(&[6.0], &[6.0], Some(mesh)), Support::Line, |_| true);
        floor.edges = Side::ALL.into_iter().map(|side| ((0, side), true)).collect();
        let solution = solve(&floor).unwrap();
        let edge = field(&solution, LoadKind::Live, 0.0, 3.0).bending.x / (LIVE * 36.0);
        let sag = field(&solution, LoadKind::Live, 3.0, 3.0).deflection * RIGIDITY / (LIVE * 1296.0);
        ((edge / -0.051_334 - 1.0).abs(), (sag / 0.001_265_32 - 1.0).abs())
    });
    assert!(errors.windows(2).all(|pair| pair[1].0 < pair[0].0 / 1.5), "{errors:?}");
    assert!(errors[3].0 < 0.005 && errors[3].1 < 1e-4, "{errors:?}");
}

/// Beams on two lines, a wall, a drop, a post, a hole and each kind of placed load.
fn irregular() -> Floor {
    let (cover, bar) = (millimetres(40.0), Bar::millimetres(16));
    let beam = Beam { width: Length::new(0.4), depth: Length::new(0.55), alpha: None, cover, bar, stirrup: bar };
    let floor = on_columns(floor(&[5.0, 4.0], &[4.5, 3.5], Some(0.8)));
    let floor = supported(floor, Support::Beam(beam), |segment| segment.along == Axis::X && segment.from.y == 0);
    let wall = Support::Wall { thickness: Length::new(0.4), integral: true };
    let mut floor = supported(floor, wall, |segment| segment.along == Axis::Y && segment.from.x == 2);
    let drop = Some(Drop { size: at(2.0, 2.0), depth: Length::new(0.1) });
    floor.columns.set(Node::new(1, 1), Some(Arc::new(Column { drop, ..column() })));
    floor.posts.push(Post { name: "P1".to_owned(), at: at(2.2, 6.1), column: column() });
    floor.holes.push(Hole { name: "duct".to_owned(), at: at(7.0, 2.0), size: at(1.0, 1.5) });
    let place = |value| Load { kind: LoadKind::Live, name: None, value };
    floor.placed_loads = vec![
        place(Spread::Point(Force::new(30e3), at(2.0, 2.0))),
        place(Spread::Line(LineLoad::new(5e3), [at(0.5, 0.5), at(3.5, 4.5)])),
        place(Spread::Patch(Stress::new(4e3), [at(5.5, 5.0), at(7.0, 7.0)])),
    ];
    floor
}

// By statics: the slab runs 0.2 m past every outer line.
#[test]
fn reactions_equal_the_load() {
    let floor = irregular();
    let solution = solve(&floor).unwrap();
    let columns = (0..solution.layout.columns.len()).map(|column| solution.column_reaction(&floor, column).force);
    let walls = floor.grid().segments().map(|segment| solution.wall_reaction(&floor, segment, [0.0, 10.0]));
    let total = columns.chain(walls).fold(Loads::default(), |total, force| total + solution.by_kind(&force));
    let area = 9.4 * 8.4 - 1.5;
    assert_near(total.dead(), 24e3 * (area * THICKNESS + 4.0 * 0.1 + 9.0 * 0.4 * 0.4), 1e-7);
    assert_near(total[LoadKind::Live], LIVE * area + 30e3 + 5e3 * 5.0 + 4e3 * 3.0, 1e-7);
}

#[test]
fn column_reactions_balance_the_moment_of_the_load() {
    let floor = on_columns(floor(&[5.0, 3.0], &[4.0], None));
    let solution = solve(&floor).unwrap();
    let moment = |column: usize| {
        let reaction = solution.column_reaction(&floor, column);
        solution.by_kind(&reaction.force).dead() * solution.layout.columns[column].center.x
            + solution.by_kind(&reaction.moments.x).dead()
    };
    assert_near((0..6).map(moment).sum(), 24e3 * THICKNESS * 8.4 * 4.4 * 4.0, 1e-7);
}

#[test]
fn a_mirrored_or_turned_floor_gives_the_same_field() {
    let solved = |x: &[f64], y: &[f64]| solve(&on_columns(floor(x, y, Some(0.7)))).unwrap();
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
    let mut floor = supported(floor(&[6.0, 6.0], &[6.0], None), Support::Line, |_| true);
    floor.edges = [((0, Side::East), false), ((1, Side::West), false)].into();
    assert_near(field(&solve(&floor).unwrap(), LoadKind::Live, 3.0, 3.0).bending.x, 0.0479 * LIVE * 36.0, 0.01);
}

#[test]
fn a_floor_that_cannot_stand_is_named() {
    let message = |floor: &Floor| solve(floor).unwrap_err().words(floor).message;
    let seesaw = supported(floor(&[3.0, 3.0], &[4.0], None), Support::Line, |segment| {
        segment.along == Axis::Y && segment.from.x == 1
    });
    assert_eq!(
        message(&seesaw),
        "panel A1, with the panel joined to it, is a mechanism: it can turn about its supports"
    );
    let mut cut = supported(floor(&[4.0, 4.0], &[4.0], None), Support::Line, |segment| segment.from.x == 0);
    cut.holes.push(Hole { name: "slot".to_owned(), at: at(6.0, 2.0), size: at(0.5, 4.0) });
    assert_eq!(message(&cut), "part of panel B1 is an island of slab that nothing holds up");
}

#[test]
fn a_mesh_past_the_limit_is_refused() {
    let floor = on_columns(floor(&[6.0], &[6.0], Some(1e-6)));
    assert_eq!(solve(&floor).unwrap_err().kind.code(), "limit");
}
