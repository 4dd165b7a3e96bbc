//! The loads on a framed floor's columns and walls, and what punching must be checked for.

use super::continuity::{self, SolvedFrame};
use super::{Joint, Span};
use crate::analysis::reactions::Tributary;
use crate::analysis::tributary::at_45_degrees;
use crate::analysis::{ColumnActions, Setting, Transfer, WallLoad};
use crate::codes::{LoadKind, Loads, Topic};
use crate::model::*;
use crate::units::{AreaLoad, Force, Measure, Moment, Ratio, ratio};
use crate::working::unrecorded;

pub fn of(
    setting: &Setting,
    method: Method,
    joints: &[Xy<Vec<Joint>>],
    frames: &[SolvedFrame],
) -> (Vec<WallLoad>, Vec<ColumnActions>) {
    let layout = &setting.floor.layout;
    let mut reactions = Tributary::new(setting.floor);

    for vertex in layout.vertices_by_rows() {
        setting.about_support(vertex);
        for quadrant in Side::corners() {
            let Some(loads) = quarter_load(setting, vertex, quadrant) else { continue };
            let beside = [quadrant.y, quadrant.x].into_iter().filter_map(|side| layout.toward(vertex, side));
            let walls = beside.filter(|edge| layout.is_wall(*edge));
            match walls.clone().count() {
                0 => reactions.add(vertex, loads),
                count => walls.for_each(|wall| reactions.add_on_edge(wall, loads.map(|load| load / count as f64))),
            }
        }
    }
    for edge in layout.edge_ids() {
        setting.about_support(layout.stretch(edge).from);
        let loads = setting.line_loads(edge)
            + setting.cantilever_load(edge)
            + Loads::of(LoadKind::Dead, setting.stem_weight(edge));
        let length = layout[edge].length;
        match layout.is_wall(edge) {
            true => reactions.add_on_edge(edge, loads * length),
            false => layout.stretch(edge).ends().into_iter().for_each(|end| reactions.add(end, loads * (length / 2.0))),
        }
    }
    let gains = continuity::gains(setting, frames, &reactions);
    let shifts = continuity::shifts(setting, frames, &gains);
    let walls = reactions.walls(setting, &shifts);
    let mut columns = reactions.columns(setting, &shifts);
    for column in &mut columns {
        let none = Xy::default();
        let vertex = layout[column.id].vertex();
        let joints = vertex.map_or(&none, |vertex| &joints[vertex.index()]);
        let greatest =
            |states: &[Joint]| states.iter().map(|joint| joint.moment.abs()).fold(Moment::ZERO, Moment::or_greater);
        column.moments = Some(Xy::from_fn(|axis| greatest(&joints[axis])));
        column.transfers = vertex
            .map(|vertex| transfers(setting, method, column, vertex, joints, gains[vertex.index()]))
            .unwrap_or_default();
    }
    (walls, columns)
}

/// The load on a quarter of the panel in one corner around a vertex, with the rims beside it.
fn quarter_load(setting: &Setting, vertex: VertexId, quadrant: Xy<Side>) -> Option<Loads<Force>> {
    let floor = setting.floor;
    let panel = floor.layout.quadrant(vertex, quadrant)?;
    let span = setting.panels[panel].span;
    let rims = floor.rim_toward(vertex, quadrant.y) * span.y / 2.0
        + floor.rim_toward(vertex, quadrant.x) * span.x / 2.0
        + floor.corner_area(vertex, Xy::from_fn(|axis| quadrant[axis].opposite()));
    let area = (span.x * span.y / 4.0 + rims).named("At", Measure::PlanArea, "Tributary area");
    Some(setting.panels[panel].loads * area.note(|_| format!("of panel {}", floor.layout.panel_name(panel))))
}

/// The share of a column's shear that does not come through its beams, and of the moment from each direction.
fn slab_shares(setting: &Setting, vertex: VertexId) -> (Ratio, Xy<Ratio>) {
    let floor = setting.floor;
    let (mut whole, mut by_beams, mut moments) = (0.0, 0.0, Xy::new(0.0_f64, 0.0));
    for edge in floor.layout.edges_at(vertex).map(|(_, edge)| edge).filter(|edge| floor.layout.is_boundary(*edge)) {
        let stretch = floor.layout.stretch(edge);
        let sides = floor.layout.beside(edge).into_iter().zip(stretch.along.other().sides().into_iter().rev());
        let width: f64 =
            sides.filter_map(|(panel, side)| Some(at_45_degrees(setting, panel?, side, stretch)[0].get())).sum();
        let area = (width + floor.rim(edge).get()) * floor.layout.length(stretch).get();
        let stiffness = floor.layout.beam(edge).map_or(0.0, |_| Span::new(setting, edge).stiffness.get());
        (whole, by_beams) = (whole + area, by_beams + stiffness * area);
        moments[stretch.along] = moments[stretch.along].max(1.0 - stiffness);
    }
    (ratio(1.0 - by_beams / whole), Xy::from_fn(|axis| ratio(moments[axis])))
}

fn transfers(
    setting: &Setting,
    method: Method,
    column: &ColumnActions,
    vertex: VertexId,
    joints: &Xy<Vec<Joint>>,
    gains: Xy<f64>,
) -> Vec<Transfer> {
    let floor = setting.floor;
    if joints.x.is_empty()
        || joints.y.is_empty()
        || Side::ALL.into_iter().any(|side| floor.layout.has_wall_toward(vertex, side))
    {
        return Vec::new();
    }
    setting.about(column.element());
    // A section within wide beams takes the whole reaction.
    let whole = (ratio(1.0), Xy::new(ratio(1.0), ratio(1.0)));
    let (share, of_moments) = match setting.wide_beam(column.id) {
        Some(_) => whole,
        None => {
            let (share, of_moments) = unrecorded(|| slab_shares(setting, vertex));
            (share, Xy::from_fn(|axis| of_moments[axis] * joints[axis][0].in_slab))
        }
    };
    if share.get() < 1e-9 {
        return Vec::new();
    }
    let named = |share: Ratio, title| {
        if share.get() < 1.0 {
            share.named("ks", Measure::Number, title).cite(setting.code().clause(Topic::BeamShear))
        } else {
            share
        }
    };
    let share = named(share, "Share of the shear that the beams leave to the slab");
    let of_moments =
        Xy::from_fn(|axis| named(of_moments[axis], "Share of the moment that the beams leave to the slab"));
    let wu = floor
        .layout
        .around(vertex)
        .map(|panel| setting.panels[panel].wu)
        .reduce(AreaLoad::or_lesser)
        .unwrap_or_default();
    let transfer = |shear: Force, relief: f64, moments: Xy<Moment>| Transfer {
        shear: share * shear,
        relief: share * wu * relief,
        moments: Xy::from_fn(|axis| of_moments[axis] * moments[axis]),
        is_about_center: method == Method::Efm,
        acts_together: false,
    };
    let pairs = joints.x.iter().flat_map(|x| joints.y.iter().map(move |y| (x, y, Xy::new(x.moment, y.moment))));
    if method == Method::Ddm {
        let tributary = column.tributary.unwrap_or(column.load);
        // The coefficients know nothing of a cantilever's leverage.
        let shear = |x: &Joint, y: &Joint| {
            (tributary + x.shear + y.shear).or_greater(if is_levered(floor, vertex) {
                column.load
            } else {
                Force::ZERO
            })
        };
        return pairs.map(|(x, y, moments)| transfer(shear(x, y), 1.0, moments)).collect();
    }
    let reaction = |joint: &Joint, axis: Axis| match gains[axis.other()] {
        gain if gain > 1e-9 => {
            joint.shear
                * ratio(1.0 + gain).named(
                    "kc",
                    Measure::Number,
                    "Increase from the continuity of the frame across this one",
                )
        }
        _ => joint.shear,
    };
    if Axis::BOTH
        .into_iter()
        .all(|axis| axis.sides().into_iter().any(|side| floor.layout.span_toward(column.id, side).is_zero()))
    {
        return pairs
            .flat_map(|(x, y, moments)| {
                [(x, Axis::X), (y, Axis::Y)].map(|(own, axis)| transfer(reaction(own, axis), own.relief, moments))
            })
            .collect();
    }
    let alone = |axis: Axis| {
        joints[axis].iter().map(move |joint| {
            transfer(reaction(joint, axis), joint.relief, Xy::oriented(axis, joint.moment, Moment::ZERO))
        })
    };
    alone(Axis::X).chain(alone(Axis::Y)).collect()
}

/// Whether a cantilever or an overhang leaves the slab at a vertex.
fn is_levered(floor: &Floor, vertex: VertexId) -> bool {
    let layout = &floor.layout;
    let overhangs = layout.around(vertex).any(|panel| !floor.slabs[panel].overhang.is_zero());
    layout.edges_at(vertex).any(|(_, edge)| layout[edge].cantilever.is_some() || overhangs && layout.is_perimeter(edge))
}
