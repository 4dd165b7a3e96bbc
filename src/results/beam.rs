//! A beam's results.

use super::tree::{Group, Value};
use crate::design::{BeamDesign, Compression, Members, Stirrups};
use crate::geometry::End;
use crate::model::{Element, Floor, Position};
use crate::units::{Area, Length, Measure, ratio};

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
    let group = sides(group, design);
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
    let group = match station.end() {
        Some(end) => {
            let group = group.shear(Some(&design.shear[end])).add(
                "stirrups",
                "The stirrups next to this support.",
                stirrups(floor, design.placed_stirrups()[end], design.stirrups[end].is_some()),
            );
            let group =
                group.hook_ties(floor, members, Element::Beam(design.stretch), design.stretch.along.side_at(end));
            hangers(torsion(group, design, end), design, end)
        }
        None => group,
    };
    let meaning = "The bars that count in compression. Their `d` is from the compression face; the moments are the whole section's.";
    group.add("compression", meaning, compression(floor, design.compression(station))).done()
}

fn sides(group: Group, design: &BeamDesign) -> Group {
    let bars = design.side_bars().ok_or("nothing asks for bars along its sides");
    let why_deep = match design.is_deep() {
        true => "it is short for its depth, or a point load stands on it near a support",
        false => "its span and its loads are those of an ordinary beam",
    };
    group
        .add(
            "deep",
            "Whether the code counts it as a deep beam.",
            Value::Bool { value: design.is_deep(), why: why_deep.to_owned() },
        )
        .quantity(
            "side_steel",
            "Its skin or web steel, on both sides together, for each unit of depth.",
            bars.map_or(Length::ZERO, |bars| bars.web_steel),
            Measure::SteelPerWidth,
        )
        .add(
            "side_bars",
            "The bars along its sides: skin steel, web steel and long bars for torsion.",
            bars.map_or_else(Value::Absent, |bars| Value::Text { text: bars.text(), why: bars.why.to_owned() }),
        )
        .optional("side_spacing", "Their spacing up the side.", bars.map(|bars| bars.spacing), Measure::Size)
}

fn torsion(group: Group, design: &BeamDesign, end: End) -> Group {
    let torsion = design.torsion().ok_or("its torque is low enough to be neglected");
    group
        .quantity("torque", "The torque to design for, at d from the face.", design.torque(end), Measure::Moment)
        .quantity(
            "torsion_stirrups",
            "At/s: one leg of the stirrups, for the torque alone and before minimums. Zero where the torque is neglected.",
            torsion.map_or(Length::ZERO, |torsion| torsion.stirrups[end]),
            Measure::SteelPerWidth,
        )
        .quantity(
            "torsion_steel",
            "Aℓ: the long bars for the torque, before minimums.",
            torsion.map_or(Area::ZERO, |torsion| torsion.long_steel[end]),
            Measure::SteelArea,
        )
        .optional("torsion_stress", "The stress from the torque and the shear together.", torsion.map(|torsion| torsion.stress[end]), Measure::Stress)
        .optional("torsion_limit", "The most that stress may be.", torsion.map(|torsion| torsion.greatest_stress[end]), Measure::Stress)
}

fn hangers(group: Group, design: &BeamDesign, end: End) -> Group {
    let hangers = design.hangers(end).ok_or("it rests on no girder there, or needs no hanging up");
    let why = "the fewest closed stirrups that give the area, besides those for shear";
    group
        .quantity(
            "hanger_steel",
            "The area of the stirrup legs that must hang this end on its girder.",
            hangers.map_or(Area::ZERO, |hangers| hangers.steel),
            Measure::SteelArea,
        )
        .add(
            "hanger_stirrups",
            "The closed stirrups that give that area.",
            hangers.map_or_else(Value::Absent, |hangers| Value::Text { text: hangers.text(), why: why.to_owned() }),
        )
}

fn compression(floor: &Floor, compression: Option<&Compression>) -> Value {
    let Some(compression) = compression else {
        return Group::default()
            .quantity("as_required", "The steel needed for strength alone.", Area::ZERO, Measure::SteelArea)
            .quantity("as_provided", "The steel of the chosen or given bars.", Area::ZERO, Measure::SteelArea)
            .text(
                "bars",
                "The bars as an engineer writes them.",
                "none",
                "none are given, and none are needed or would help",
            )
            .done();
    };
    Group::default().section(floor, &compression.section).done()
}

fn stirrups(floor: &Floor, stirrups: Stirrups, is_required: bool) -> Value {
    let why = match is_required {
        true => "the shear, a torque, a deep web or compression steel asks for them, or the file gives them",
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
