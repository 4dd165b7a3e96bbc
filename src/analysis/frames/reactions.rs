//! The tributary loads of a framed floor's columns and walls, and what punching must be checked for.

use super::{Joint, Span};
use crate::analysis::beams::Reactions;
use crate::analysis::tributary::at_45_degrees;
use crate::analysis::{ColumnActions, Setting, Transfer, WallLoad};
use crate::codes::{LoadKind, Loads, Topic};
use crate::model::*;
use crate::units::{AreaLoad, Force, Measure, Moment, Ratio, ratio};
use crate::working::unrecorded;

pub fn of(setting: &Setting, method: Method, joints: &[Xy<Vec<Joint>>]) -> (Vec<WallLoad>, Vec<ColumnActions>) {
    let layout = &setting.floor.layout;
    let mut reactions = Reactions::new(setting.floor);
    let mut on_walls = vec![Loads::<Force>::default(); layout.edges.len()];
    for vertex in layout.vertices_by_rows() {
        setting.about_support(vertex);
        for quadrant in Side::corners() {
            let Some(loads) = quarter_load(setting, vertex, quadrant) else { continue };
            let beside = [quadrant.y, quadrant.x].into_iter().filter_map(|side| layout.toward(vertex, side));
            let walls = beside.filter(|edge| layout.is_wall(*edge));
            match walls.clone().count() {
                0 => reactions.add(vertex, loads),
                count => walls.for_each(|wall| on_walls[wall.index()] += loads.map(|load| load / count as f64)),
            }
        }
        if let Some(head) = layout[vertex].column.and_then(|column| setting.head(column)) {
            let volume = head.volume.named("Vd", Measure::Volume, "Concrete added by the drop or solid head");
            reactions.add(vertex, Loads::of(LoadKind::Dead, setting.materials.weight * volume));
        }
    }
    for edge in layout.edge_ids() {
        let loads = setting.line_loads(edge)
            + setting.cantilever_load(edge)
            + Loads::of(LoadKind::Dead, setting.stem_weight(edge));
        let length = layout[edge].length;
        match layout.is_wall(edge) {
            true => on_walls[edge.index()] += loads * length,
            false => layout.stretch(edge).ends().into_iter().for_each(|end| reactions.add(end, loads * (length / 2.0))),
        }
    }
    let walls = reactions.walls(setting, |edge| on_walls[edge.index()]);
    let mut columns = reactions.columns(setting);
    for column in &mut columns {
        let none = Xy::default();
        let vertex = layout[column.id].vertex();
        let joints = vertex.map_or(&none, |vertex| &joints[vertex.index()]);
        let greatest =
            |states: &[Joint]| states.iter().map(|joint| joint.moment.abs()).fold(Moment::ZERO, Moment::or_greater);
        column.moments = Some(Xy::from_fn(|axis| greatest(&joints[axis])));
        column.transfers = vertex.map(|vertex| transfers(setting, method, column, vertex, joints)).unwrap_or_default();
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
) -> Vec<Transfer> {
    let floor = setting.floor;
    if joints.x.is_empty()
        || joints.y.is_empty()
        || Side::ALL.into_iter().any(|side| floor.layout.has_wall_toward(vertex, side))
    {
        return Vec::new();
    }
    setting.about(column.element());
    let (share, of_moments) = unrecorded(|| slab_shares(setting, vertex));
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
        Xy::from_fn(|axis| named(of_moments[axis], "Share of the moment that the beam leaves to the slab"));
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
        return pairs.map(|(x, y, moments)| transfer(column.load + x.shear + y.shear, 1.0, moments)).collect();
    }
    if Axis::BOTH
        .into_iter()
        .all(|axis| axis.sides().into_iter().any(|side| floor.layout.span_toward(column.id, side).is_zero()))
    {
        return pairs.flat_map(|(x, y, moments)| [x, y].map(|own| transfer(own.shear, own.relief, moments))).collect();
    }
    let alone =
        |axis: Axis| joints[axis].iter().map(move |joint| (joint, Xy::oriented(axis, joint.moment, Moment::ZERO)));
    alone(Axis::X).chain(alone(Axis::Y)).map(|(joint, moments)| transfer(joint.shear, joint.relief, moments)).collect()
}
