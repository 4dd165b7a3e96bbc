//! The results of a frame's span, and of punching at a column.

use super::beam;
use super::tree::{Group, Value};
use crate::design::{Members, SpanStrips};
use crate::design::{Punching, Reinforcement, SectionCheck, TransferSteel};
use crate::model::{Axis, Element, Floor, Position, StripKind};
use crate::units::{Measure, ratio};

pub fn span(floor: &Floor, members: &Members, place: usize) -> Value {
    let (actions, design) = (&members.analysis.spans[place], &members.spans[place]);
    let strips = SpanStrips::new(members.strips(), actions.stretch);
    let on_line = members.place(Element::Beam(actions.stretch)).map(|place| &members.beams[place]);
    let mut group = Group::default()
        .text("method", "`ddm`, `efm` or `fem`.", actions.method, members.whole.as_ref().map_or("", |whole| &whole.1))
        .quantity("span", "The span, center to center.", actions.span, Measure::Span)
        .quantity("clear_span", "The span between the faces of the supports.", actions.clear_span, Measure::Span)
        .quantity("mo", "The total static moment, without loads that stand on the beam.", actions.mo, Measure::Moment);
    for station in Position::ALL {
        let center_moment = station.end().and_then(|end| Some(actions.center_moments?[end]));
        let mut section = Group::default()
            .quantity(
                "moment",
                "The whole frame's moment; at an end, at the support's face.",
                actions.moments[station],
                Measure::Moment,
            )
            .optional(
                "center_moment",
                "The moment over the support's center.",
                center_moment.ok_or("only the ends of an equivalent frame have one"),
                Measure::Moment,
            );
        for (kind, strip, meaning) in [
            (StripKind::Column, strips.column, "The slab of the column strip."),
            (StripKind::Middle, strips.middle, "The two half middle strips together."),
        ] {
            let results = Group::default().quantity("width", "The strip's width.", strip.width(), Measure::Span);
            section = section.add(kind.name(), meaning, results.section(floor, &strip.sections[station]).done());
        }
        section = section.add(
            "beam",
            "The beam on the frame's line.",
            on_line
                .map_or(Value::Absent("the span has no beam"), |design| beam::section(floor, members, design, station)),
        );
        if let Some(end) = station.end() {
            section = section.shear(Some(&design.shear[end]));
        }
        group = group.add(station.name(), beam::meaning(station), section.done());
    }
    group
        .hogging(strips.middle.actions.hogs_throughout)
        .anchorage(floor, members, Element::Span(actions.stretch))
        .governing(floor, &design.governs)
        .done()
}

fn critical(check: &SectionCheck) -> Group {
    Group::default()
        .text(
            "around",
            "What the section surrounds: `column`, `drop`, `head` or `reinforcement`.",
            check.around.name(),
            "it lies half an effective depth outside it",
        )
        .quantity("d", "The mean effective depth.", check.d, Measure::Size)
        .quantity("perimeter", "The length of the critical section.", check.perimeter, Measure::Size)
        .quantity("shear", "The shear across it, where the stress is greatest.", check.shear, Measure::Force)
        .quantity(
            "moment_x",
            "The greatest moment from the spans along x, about its centroid.",
            check.moments.x,
            Measure::Moment,
        )
        .quantity(
            "moment_y",
            "The greatest moment from the spans along y, about its centroid.",
            check.moments.y,
            Measure::Moment,
        )
        .quantity("stress", "The greatest shear stress, with moment transfer.", check.stress, Measure::Stress)
        .quantity("capacity", "The stress that it can carry, with φ.", check.capacity, Measure::Stress)
        .quantity("utilization", "The stress over the capacity.", check.utilization, Measure::Number)
}

fn reinforcement(floor: &Floor, steel: &Reinforcement) -> Value {
    let why = "the least that carries the stress, in as many lines as bring the outer section within its capacity";
    Group::default()
        .text("bars", "The reinforcement as an engineer writes it.", steel.text(floor.units), why)
        .add("bar", "The size of the stirrups or studs.", Value::Bar { bar: steel.bar, why: why.to_owned() })
        .quantity("legs", "The legs or studs on one line around the column.", ratio(steel.legs.into()), Measure::Number)
        .quantity("lines", "The number of lines.", ratio(steel.lines.into()), Measure::Number)
        .quantity("spacing", "The spacing of the lines.", steel.spacing, Measure::Size)
        .quantity("reach", "From the column's face to the last line.", steel.reach, Measure::Size)
        .add("outer", "The critical section past the last line.", critical(&steel.outer).done())
        .done()
}

fn transfer(floor: &Floor, steel: &TransferSteel) -> Value {
    let (section, too_small) = (&steel.section, "the section is too small for its moment, whatever its steel");
    Group::default()
        .quantity(
            "width",
            "The column or capital, and one and a half thicknesses each side.",
            steel.width,
            Measure::Size,
        )
        .quantity("moment", "The part of the column's moment that passes by flexure.", section.moment, Measure::Moment)
        .optional(
            "as_required",
            "The steel that it needs within the width.",
            section.as_required.ok_or(too_small),
            Measure::SteelArea,
        )
        .quantity(
            "as_min",
            "The minimum steel within the width, with that of ACI 318-19 over columns.",
            section.as_min,
            Measure::SteelArea,
        )
        .quantity(
            "as_provided",
            "The column strip's steel within the width, with the extra bars.",
            section.as_provided,
            Measure::SteelArea,
        )
        .text(
            "extra_bars",
            "Top bars to add over the column.",
            steel.extra_text(),
            "what the column strip's bars within the width leave short",
        )
        .quantity("utilization", "The moment over the capacity.", section.utilization, Measure::Number)
        .text(
            "integrity_bars",
            "Bottom bars of the column strip that must pass through the column.",
            "2",
            floor.code.clause(crate::codes::Topic::Integrity).to_string(),
        )
        .done()
}

impl Group {
    pub fn punching(self, floor: &Floor, punching: Option<&Punching>) -> Self {
        let none = || Value::Absent("beams or walls carry the slab's shear there");
        let sections = punching.map(|punching| {
            let head = punching
                .head
                .as_ref()
                .map_or(Value::Absent("the column has no drop that counts"), |head| critical(head).done());
            let steel = punching
                .reinforcement
                .as_ref()
                .map_or(Value::Absent("none is asked for, or none is needed"), |steel| reinforcement(floor, steel));
            let inner = punching.head.map_or(Value::Absent("the section around the column is the only one"), |_| {
                critical(&punching.column).done()
            });
            critical(punching.worst())
                .add("column", "Where there is a drop, the section around the column or capital.", inner)
                .add("drop", "The section around the drop, or around a waffle's solid head.", head)
                .add("reinforcement", "The stirrups or studs.", steel)
                .done()
        });
        let by_flexure = punching.map(|punching| {
            let add = |group: Group, axis: Axis| {
                group.add(axis.name(), "For the spans along this axis.", transfer(floor, &punching.transfer[axis]))
            };
            Axis::BOTH.into_iter().fold(Group::default(), add).done()
        });
        let group = self
            .add("punching", "Two-way shear, at the section where it is worst.", sections.unwrap_or_else(none))
            .add("transfer", "The top steel that passes moment to the column.", by_flexure.unwrap_or_else(none));
        match punching {
            Some(punching) => group.governing(floor, &punching.governs),
            None => group,
        }
    }
}
