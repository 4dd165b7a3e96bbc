//! The tributary loads of a framed floor's columns and walls, and what punching must be checked for.

use super::{Joint, Span};
use crate::analysis::beams::Reactions;
use crate::analysis::tributary::at_45_degrees;
use crate::analysis::{ColumnActions, Setting, Transfer, WallLoad};
use crate::codes::{LoadKind, Loads, Topic};
use crate::model::*;
use crate::units::{AreaLoad, Force, Measure, Moment, Ratio, ratio};
use crate::working::unrecorded;

pub fn of(setting: &Setting, method: Method, joints: &NodeMap<Xy<Vec<Joint>>>) -> (Vec<WallLoad>, Vec<ColumnActions>) {
    let (floor, grid) = (setting.floor, setting.floor.grid());
    let (mut reactions, mut on_walls) = (Reactions::new(floor), SegmentMap::<Loads<Force>>::new(grid));
    let mut to_wall =
        |segment: Segment, loads: Loads<Force>| on_walls.get_mut(segment).into_iter().for_each(|sum| *sum += loads);
    for node in grid.nodes() {
        setting.about(Element::Column(node));
        for (bay, corner) in node.bays().into_iter().zip(Block::corners().into_iter().rev()) {
            let Some(panel) = floor.plan.panel_at(bay) else { continue };
            let (span, edges) =
                (setting.panels[panel].span, Xy::from_fn(|axis| Block::bay(bay).edge(corner[axis]).first()));
            let rims = floor.rim(edges.x) * span.y / 2.0
                + floor.rim(edges.y) * span.x / 2.0
                + setting.corner_area(bay, corner);
            let area = (span.x * span.y / 4.0 + rims)
                .named("At", Measure::PlanArea, "Tributary area")
                .note(|_| format!("of panel {}", floor.plan.name(panel)));
            let (loads, walls) = (
                setting.panels[panel].loads * area,
                [edges.x, edges.y].into_iter().filter(|edge| floor.is_wall(*edge)),
            );
            match walls.clone().count() {
                0 => reactions.add(node, loads),
                count => walls.for_each(|wall| to_wall(wall, loads.map(|load| load / count as f64))),
            }
        }
        if let Some(head) = setting.head(node) {
            let weight = setting.materials.weight
                * head.volume.named("Vd", Measure::Volume, "Concrete added by the drop or solid head");
            reactions.add(node, Loads::of(LoadKind::Dead, weight));
        }
    }
    for segment in grid.segments() {
        let loads = setting.line_loads(segment)
            + setting.cantilever_load(segment)
            + Loads::of(LoadKind::Dead, setting.stem_weight(segment));
        let length = grid.length(segment.stretch());
        match floor.is_wall(segment) {
            true => to_wall(segment, loads * length),
            false => {
                [segment.from, segment.to()].into_iter().for_each(|node| reactions.add(node, loads * (length / 2.0)))
            }
        }
    }
    let walls = reactions.walls(setting, |segment| on_walls.get(segment).copied().unwrap_or_default());
    let mut columns = reactions.columns(setting);
    for column in &mut columns {
        if let Element::Column(node) = column.element {
            let greatest =
                |states: &[Joint]| states.iter().map(|joint| joint.moment.abs()).fold(Moment::ZERO, Moment::or_greater);
            column.moments = joints.get(node).map(|joints| Xy::from_fn(|axis| greatest(&joints[axis])));
            column.transfers = joints
                .get(node)
                .map(|joints| transfers(setting, method, node, column.load, joints))
                .unwrap_or_default();
        }
    }
    (walls, columns)
}

/// The share of a column's shear that does not come through its beams, and of the moment from each direction.
fn slab_shares(setting: &Setting, node: Node) -> (Ratio, Xy<Ratio>) {
    let floor = setting.floor;
    let (mut whole, mut by_beams, mut moments) = (0.0, 0.0, Xy::new(0.0_f64, 0.0));
    for segment in Side::ALL.map(|side| node.segment(side)).into_iter().filter(|segment| floor.plan.is_edge(*segment)) {
        let sides = floor.plan.beside(segment).into_iter().zip(segment.along.other().sides().into_iter().rev());
        let width: f64 = sides
            .filter_map(|(panel, side)| Some(at_45_degrees(setting, panel?, side, segment.stretch())[0].get()))
            .sum();
        let area = (width + floor.rim(segment).get()) * floor.grid().length(segment.stretch()).get();
        let stiffness = floor.beam(segment).map_or(0.0, |_| Span::new(setting, segment).stiffness.get());
        (whole, by_beams) = (whole + area, by_beams + stiffness * area);
        moments[segment.along] = moments[segment.along].max(1.0 - stiffness);
    }
    (ratio(1.0 - by_beams / whole), Xy::from_fn(|axis| ratio(moments[axis])))
}

fn transfers(setting: &Setting, method: Method, node: Node, load: Force, joints: &Xy<Vec<Joint>>) -> Vec<Transfer> {
    let floor = setting.floor;
    if joints.x.is_empty() || joints.y.is_empty() || Side::ALL.into_iter().any(|side| floor.is_wall(node.segment(side)))
    {
        return Vec::new();
    }
    setting.about(Element::Column(node));
    let (share, of_moments) = unrecorded(|| slab_shares(setting, node));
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
    let wu = setting.around(node).map(|panel| setting.panels[panel].wu).reduce(AreaLoad::or_lesser).unwrap_or_default();
    let transfer = |shear: Force, relief: f64, moments: Xy<Moment>| Transfer {
        shear: share * shear,
        relief: share * wu * relief,
        moments: Xy::from_fn(|axis| of_moments[axis] * moments[axis]),
        is_about_center: method == Method::Efm,
        acts_together: false,
    };
    let pairs = joints.x.iter().flat_map(|x| joints.y.iter().map(move |y| (x, y, Xy::new(x.moment, y.moment))));
    if method == Method::Ddm {
        return pairs.map(|(x, y, moments)| transfer(load + x.shear + y.shear, 1.0, moments)).collect();
    }
    if Axis::BOTH.into_iter().all(|axis| axis.sides().into_iter().any(|side| setting.span_toward(node, side).is_zero()))
    {
        return pairs.flat_map(|(x, y, moments)| [x, y].map(|own| transfer(own.shear, own.relief, moments))).collect();
    }
    let alone =
        |axis: Axis| joints[axis].iter().map(move |joint| (joint, Xy::oriented(axis, joint.moment, Moment::ZERO)));
    alone(Axis::X).chain(alone(Axis::Y)).map(|(joint, moments)| transfer(joint.shear, joint.relief, moments)).collect()
}
