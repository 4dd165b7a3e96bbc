//! Supports that must pull.

use crate::analysis::{Analysis, ColumnActions, Setting, WallLoad};
use crate::diagnostic::{Kind, Severity};
use crate::model::{EdgeId, Element, Finding, Floor, PanelId, Side, Stretch, Support, VertexId, Words};
use crate::units::{Force, Measure};

/// A pull of fewer newtons than this, at a point or on each metre of wall, is within the accuracy of the analysis.
const SLIGHT: f64 = 250.0;
/// A panel this many times as long as it is wide needs only its long sides.
const LONG: f64 = 1.5;
/// A piece of wall shorter than this many metres is judged with the walls that it joins.
const STUB: f64 = 1.5;

const WHEN: &str = "under the worst pattern of live load, with 0.9 of the dead load";

pub fn findings(setting: &Setting, analysis: &Analysis) -> Vec<Finding> {
    let columns = analysis.columns.iter().filter_map(of_column);
    let walls = analysis.walls.iter().filter_map(|wall| of_wall(setting, &analysis.walls, wall));
    let beams = analysis.walls.iter().flat_map(|wall| {
        wall.least_under_beams.iter().filter_map(|(vertex, least)| under_beam(setting, wall.stretch, *vertex, *least))
    });
    columns.chain(walls).chain(beams).collect()
}

fn of_column(column: &ColumnActions) -> Option<Finding> {
    let pull = Some(-column.least).filter(|pull| pull.get() > SLIGHT)?;
    let element = column.element();
    let words = move |floor: &Floor| {
        let pull = floor.units.show(pull, Measure::Force);
        Words::new(format!("{} must hold the floor down with {pull}", floor.describe(element)))
            .label(WHEN)
            .help("design the column and its footing for that pull, less the load from the floors above")
    };
    Some(Finding::warning(Kind::Uplift, element, "column", words).ratio(pull.get() / SLIGHT))
}

fn of_wall(setting: &Setting, walls: &[WallLoad], wall: &WallLoad) -> Option<Finding> {
    let layout = &setting.floor.layout;
    let pull = Some(-wall.least).filter(|pull| pull.get() > SLIGHT)?;
    if !wall.stretch.edges().any(|edge| is_levered(setting, edge)) {
        return None;
    }
    if layout.length(wall.stretch).get() < STUB {
        let joins = |other: &&WallLoad| layout.vertices_of(other.stretch).any(|it| wall.stretch.ends().contains(&it));
        let held = |other: &WallLoad| other.least.get() * layout.length(other.stretch).get().min(STUB);
        if walls.iter().filter(joins).map(held).sum::<f64>() > 0.0 {
            return None;
        }
    }
    let pulls = move |floor: &Floor| format!("the slab down with {}", floor.units.show(pull, Measure::LineLoad));
    Some(on_wall(setting, wall.stretch, "wall", pulls).ratio(pull.get() / SLIGHT))
}

fn under_beam(setting: &Setting, wall: Stretch, vertex: VertexId, least: Force) -> Option<Finding> {
    let pull = Some(-least).filter(|pull| pull.get() > SLIGHT)?;
    let pulls = move |floor: &Floor| {
        format!("the beam at {} down with {}", floor.vertex_name(vertex), floor.units.show(pull, Measure::Force))
    };
    Some(on_wall(setting, wall, "beam on a wall", pulls).ratio(pull.get() / SLIGHT))
}

/// An error where the floor only rests on the wall. `pulls` says what the wall must hold down, and how hard.
fn on_wall(
    setting: &Setting,
    wall: Stretch,
    cause: &'static str,
    pulls: impl Fn(&Floor) -> String + Send + Sync + 'static,
) -> Finding {
    let element = Element::Wall(wall);
    let is_integral = setting.floor.layout.support(wall.first).is_some_and(Support::is_integral);
    let words = move |floor: &Floor| {
        let message = format!("{} must hold {}", floor.describe(element), pulls(floor));
        match is_integral {
            true => Words::new(message).label(WHEN).help("design the wall and its footing for that pull"),
            false => Words::new(format!("{message}, but the floor only rests on it")).label(WHEN).help(
                "shorten the span or the cantilever that lifts it, give the weight of any wall that stands there as a dead load, or cast the wall with the slab (`integral: true`)",
            ),
        }
    };
    Finding::error(Kind::Uplift, element, cause, words).severity(if is_integral {
        Severity::Warning
    } else {
        Severity::Error
    })
}

/// Whether slab that leans on another support could lever a panel off this edge. Any other pull comes from corners that curl.
fn is_levered(setting: &Setting, edge: EdgeId) -> bool {
    let layout = &setting.floor.layout;
    let [before, after] = layout[edge].along.other().sides();
    let beside = layout.beside(edge).into_iter().zip([before, after]);
    !layout.is_boundary(edge)
        || beside.into_iter().any(|(panel, far)| panel.is_some_and(|panel| has_lever(setting, panel, far)))
}

/// Whether slab goes on past the far side of a panel, or past a support within it.
fn has_lever(setting: &Setting, id: PanelId, far: Side) -> bool {
    let floor = setting.floor;
    let layout = &floor.layout;
    let panel = &setting.panels[id];
    if !layout[id].is_rectangle() || !layout[id].inner.is_empty() || layout.lone_columns(id).next().is_some() {
        return true;
    }
    let across = far.axis().other();
    let is_long = panel.span[far.axis()].get() > LONG * panel.span[across].get();
    if is_long && across.sides().into_iter().all(|side| panel.is_held(side)) {
        return false;
    }
    layout.neighbors(id, far).next().is_some() || layout.cantilever_of(id, far).is_some() || floor.overhangs(id, far)
}
