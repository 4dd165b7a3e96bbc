//! Holds the solution to statics, and finds a floor that would tip off the walls that it rests on.

use super::solution::Solution;
use crate::analysis::Setting;
use crate::analysis::reactions::{TOLERANCE, unbalanced};
use crate::codes::{Code, LoadKind, Loads};
use crate::diagnostic::Kind;
use crate::geometry::{Point, convex_hull};
use crate::model::{Axis, Element, Finding, Floor, Support, Words, coordinates};
use crate::units::{LineLoad, Measure, Moment};

/// An error unless the reactions equal each kind of load, and so do their moments about both axes.
pub fn of_solution(solution: &Solution) -> Option<Finding> {
    let reaction = solution.whole_reaction();
    let forces = solution.by_kind(&reaction.force);
    let missed = |kind: LoadKind| {
        let force = forces[kind] - solution.loads[kind];
        let of_moment = |axis: Axis| {
            let lines = &solution.mesh.lines[axis];
            let about_origin = solution.by_kind(&reaction.moments[axis])[kind] - solution.load_moments[axis][kind];
            (about_origin - force * lines[0]).abs() / (lines[lines.len() - 1] - lines[0])
        };
        force.abs().max(of_moment(Axis::X)).max(of_moment(Axis::Y)) / solution.loads[kind]
    };
    let kind = LoadKind::ALL.into_iter().find(|kind| solution.loads[*kind] > 0.0 && missed(*kind) > TOLERANCE)?;
    Some(unbalanced(kind, missed(kind)))
}

/// An error if nothing holds the floor down, and the load outside its walls would tip it about their outermost line.
///
/// The mean along a wall cannot show this where one end of it pulls and the other pushes.
pub fn overturning(setting: &Setting, solution: &Solution) -> Option<Finding> {
    let layout = &setting.floor.layout;
    let walls = || layout.edge_ids().filter(|edge| layout.is_wall(*edge));
    if !layout.columns.is_empty() || walls().any(|edge| layout.support(edge).is_some_and(Support::is_integral)) {
        return None;
    }
    let hull = convex_hull(walls().flat_map(|edge| layout.support_plan(edge).corners()).collect());
    let on_walls = walls().map(|edge| {
        let loads = setting.line_loads(edge).map(LineLoad::get) * layout[edge].length.get();
        (layout.line(layout.stretch(edge)).center(), loads)
    });
    let mesh = &solution.mesh;
    let in_cells = mesh.cells().map(|(spot, _)| (mesh.center(spot), solution.cell_loads[mesh.index(spot)]));
    let loads: Vec<(Point, Loads<f64>)> = in_cells.chain(on_walls).collect();

    let sides = hull.iter().zip(hull.iter().cycle().skip(1)).map(|(from, to)| [*from, *to]);
    let (line, [tipping, holding]) = sides
        .map(|line| (line, moments_about(setting, line, &loads)))
        .max_by(|first, second| (first.1[0] - first.1[1]).total_cmp(&(second.1[0] - second.1[1])))?;
    let words = move |floor: &Floor| {
        let [from, to] = line.map(|point| coordinates(point, floor.units));
        let [tipping, holding] =
            [tipping, holding].map(|moment| floor.units.show(Moment::new(moment), Measure::Moment));
        Words::new(format!("the floor would tip off its walls, about the line from ({from}) to ({to})"))
            .label(format!("the factored load past that line turns it with {tipping}, and 0.9 of the dead load holds it with {holding}"))
            .help("put a support under the slab past that line, or cast the walls with the slab (`integral: true`)")
    };
    let element = Element::Wall(*layout.framing.walls.first()?);
    (tipping > holding)
        .then(|| Finding::error(Kind::Uplift, element, "overturning", words).ratio(tipping / holding.max(1.0)))
}

/// The factored moment of the loads outside one side of an anticlockwise outline, and the least of those inside.
fn moments_about(setting: &Setting, [from, to]: [Point; 2], loads: &[(Point, Loads<f64>)]) -> [f64; 2] {
    let mut outside = Loads::<f64>::default();
    let mut holding = 0.0;
    for (at, loads) in loads {
        let arm = ((to.y - from.y) * (at.x - from.x) - (to.x - from.x) * (at.y - from.y)) / from.distance_to(to);
        if arm > 0.0 {
            outside += *loads * arm;
        } else {
            holding -= Code::RESISTING_DEAD * loads.dead() * arm;
        }
    }
    let factored = setting.combinations.iter().map(|combination| combination.apply(&outside).total());
    [factored.fold(0.0, f64::max), holding]
}
