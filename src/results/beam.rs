//! A beam's results.

use super::tree::{Group, Value};
use crate::design::{BeamDesign, Members, Stirrups};
use crate::model::{Element, Floor, Position};
use crate::units::{Measure, ratio};

pub fn beam(floor: &Floor, members: &Members, place: usize) -> Value {
    let (actions, design) = (&members.analysis.beams[place], &members.beams[place]);
    let by_slab = "the two-way slab's minimum thickness covers it";
    let group = Group::default()
        .text("method", "`coefficients`, `elastic`, `statics`, `ddm`, `efm` or `fem`.", actions.method, actions.why)
        .text(
            "size",
            "The width by the overall depth.",
            floor.units.section(design.beam.width, design.beam.depth),
            "the smallest along the span",
        )
        .quantity("span", "The span, center to center.", actions.span, Measure::Span)
        .quantity("clear_span", "The span between the faces of the supports.", actions.clear_span, Measure::Span)
        .quantity("alpha", "αf: its stiffness over that of the slab beside it.", design.alpha, Measure::Number)
        .quantity("flange_width", "The effective width of the flange at midspan.", design.profile.width, Measure::Size)
        .optional("min_depth", "The code's minimum overall depth.", design.min_depth.ok_or(by_slab), Measure::Size)
        .quantity(
            "slab_load",
            "The factored load from the panels, as the uniform load that gives its moments.",
            actions.slab_load,
            Measure::LineLoad,
        )
        .quantity("self_weight", "The factored weight of the stem.", actions.self_weight, Measure::LineLoad)
        .quantity("load", "All its factored uniform load.", actions.load, Measure::LineLoad);
    let add = |group: Group, station: Position| {
        group.add(station.name(), meaning(station), section(floor, members, design, station))
    };
    Position::ALL
        .into_iter()
        .fold(group, add)
        .hogging(members.strips().beam(Element::Beam(actions.stretch)).actions.hogs_throughout)
        .deflection(&design.deflection)
        .anchorage(floor, members, Element::Beam(actions.stretch))
        .governing(floor, &design.governs)
        .done()
}

pub fn meaning(station: Position) -> &'static str {
    [
        "The section at the west or south support's face.",
        "The section of greatest positive moment.",
        "The section at the east or north support's face.",
    ][station as usize]
}

pub fn section(floor: &Floor, members: &Members, design: &BeamDesign, station: Position) -> Value {
    let strip = members.strips().beam(Element::Beam(design.stretch));
    let group = Group::default().section(floor, &strip.sections[station]);
    let Some(end) = station.end() else { return group.done() };
    group
        .shear(Some(&design.shear[end]))
        .add(
            "stirrups",
            "The stirrups next to this support.",
            stirrups(floor, design.placed_stirrups()[end], design.stirrups[end].is_some()),
        )
        .hook_ties(floor, members, Element::Beam(design.stretch), design.stretch.along.side_at(end))
        .done()
}

fn stirrups(floor: &Floor, stirrups: Stirrups, is_required: bool) -> Value {
    let why = match is_required {
        true => "the shear is above the code's threshold, or the file gives them",
        false => "the shear is too low to need any, so they stand as far apart as may be",
    };
    let why_bar = "the beam's `stirrup`, or the given bars".to_owned();
    Group::default()
        .add(
            "required",
            "Whether this end has stirrups for shear.",
            Value::Bool { value: is_required, why: why.to_owned() },
        )
        .add("bar", "The size of the stirrups.", Value::Bar { bar: stirrups.bar, why: why_bar })
        .quantity("legs", "The number of legs.", ratio(stirrups.legs.into()), Measure::Number)
        .quantity("spacing", "The spacing along the beam.", stirrups.spacing, Measure::Size)
        .text("bars", "The stirrups as an engineer writes them.", stirrups.text(floor.units), why)
        .done()
}
