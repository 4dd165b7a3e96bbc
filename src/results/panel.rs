//! A panel's results.

use super::PanelKind;
use super::tree::{Group, Value};
use crate::analysis::Scheme;
use crate::design::Members;
use crate::design::Section;
use crate::model::{Axis, Element, Floor, PanelId, Side};
use crate::units::Measure;

/// How a panel spans, and why.
pub fn kind(floor: &Floor, members: &Members, id: PanelId) -> (PanelKind, &'static str) {
    let setting = &members.settings[id];
    match members.analysis.panels[id].scheme {
        Scheme::Cantilever(_) => (PanelKind::Cantilever, "it projects from one support"),
        _ if floor.layout[id].is_cantilever() => (PanelKind::Cantilever, "no part of it spans between two supports"),
        Scheme::OneWay(_) if floor.slabs[id].ribs.is_some_and(|ribs| !ribs.both_ways) => {
            (PanelKind::OneWay, "its joists run one way")
        }
        Scheme::OneWay(axis) if axis.other().sides().into_iter().all(|side| !setting.is_held(side)) => {
            (PanelKind::OneWay, "only two opposite edges are held")
        }
        Scheme::OneWay(_) => (PanelKind::OneWay, "its clear spans are in a ratio over 2, and both long edges are held"),
        Scheme::Table(_) => (PanelKind::TwoWay, "all four edges are held, and its clear spans are within 2 to 1"),
        Scheme::Whole(_) => (PanelKind::TwoWay, "it is analyzed in both directions with the rest of the floor"),
    }
}

pub fn why_method(members: &Members, id: PanelId) -> &str {
    let actions = &members.analysis.panels[id];
    match (&members.whole, actions.scheme) {
        (Some((_, why)), Scheme::Whole(_)) => why,
        _ => actions.why,
    }
}

pub fn panel(floor: &Floor, members: &Members, id: PanelId) -> Value {
    let (setting, actions, design) = (&members.settings[id], &members.analysis.panels[id], &members.panels[id]);
    let (kind, why_kind) = kind(floor, members, id);
    let depths = design.depths.ok_or("it serves only working stress design");
    let above_table = match design.least.required.alpha_fm {
        Some(_) => "the code's table does not reach this fy, so computed deflections decide",
        None => "the code's table is for rectangles with no support inside, so computed deflections decide",
    };
    let mut group = Group::default()
        .text("kind", "`two-way`, `one-way` or `cantilever`.", kind.word(), why_kind)
        .text(
            "method",
            "`2`, `3`, `ddm`, `efm`, `fem`, `coefficients`, `elastic` or `statics`.",
            actions.method,
            why_method(members, id),
        )
        .optional(
            "case",
            "The case of Method 2 or 3, from the continuous edges.",
            actions.case.ok_or("only Methods 2 and 3 have cases"),
            Measure::Number,
        )
        .quantity("ratio", "The short span over the long, as the method measures them.", actions.ratio, Measure::Number)
        .quantity("thickness", "The overall thickness.", setting.thickness, Measure::Size)
        .optional(
            "min_thickness",
            "The code's minimum thickness, unrounded.",
            design.least.required.thickness.ok_or(above_table),
            Measure::Size,
        )
        .optional(
            "alpha_fm",
            "The mean αf of the four edges.",
            design.least.required.alpha_fm.ok_or("only two-way panels use it"),
            Measure::Number,
        )
        .quantity("dead", "The dead load, with self weight.", setting.loads.dead(), Measure::AreaLoad)
        .quantity("live", "The live load, with the greater of roof and snow load.", setting.live, Measure::AreaLoad)
        .quantity("wu", "The greatest factored load; unfactored under working stress.", setting.wu, Measure::AreaLoad);
    let sections = members.panel_sections(id);
    let column_strip = |section: Option<&Section>| {
        section.map_or(Value::Absent("only two-way panels have column strips"), |section| {
            Group::default().section(floor, section).done()
        })
    };
    for axis in Axis::BOTH {
        let mid = Group::default()
            .quantity(
                "span",
                "The span, center to center; a cantilever's projection.",
                setting.span[axis],
                Measure::Span,
            )
            .quantity("clear_span", "The span between the faces of the supports.", setting.clear[axis], Measure::Span)
            .section(floor, &sections.middle[axis].mid)
            .hogging(members.strips().middle(id, axis).actions.hogs_throughout)
            .add(
                "column_strip",
                "The same section in the column strips.",
                column_strip(sections.column.map(|strips| &strips[axis].mid)),
            );
        group = group.add(
            axis.name(),
            "The midspan section that spans this way; across a one-way span, the shrinkage steel.",
            mid.done(),
        );
    }
    for side in Side::ALL {
        let continuity = setting.edges[side];
        let edge = Group::default()
            .add(
                "continuous",
                "Whether slab beyond the edge restrains it.",
                Value::Bool { value: continuity.continuous, why: continuity.why() },
            )
            .section(floor, sections.edge(side))
            .shear(design.shear[side].as_ref())
            .add(
                "column_strip",
                "The same section in the column strips.",
                column_strip(sections.column.map(|strips| &strips[side.axis()][side.strip_end()])),
            );
        group = group.add(side.name(), "The support section at this edge.", edge.done());
    }
    let corner = sections.corner.map_or(Value::Absent("it has no exterior corner on walls or stiff beams"), |corner| {
        Group::default()
            .quantity("length", "How far the steel runs each way from the corner.", corner.length, Measure::Span)
            .section(floor, &corner.section)
            .done()
    });
    group
        .add("corner", "The steel at exterior corners, top and bottom, each way.", corner)
        .deflection(&design.deflection)
        .anchorage(floor, members, Element::Panel(id))
        .optional(
            "required_depth",
            "The effective depth of a balanced design at the largest moment.",
            depths.map(|depths| depths[0]),
            Measure::Size,
        )
        .optional(
            "estimated_depth",
            "The effective depth by Al-Khafaji's equation.",
            depths.map(|depths| depths[1]),
            Measure::Size,
        )
        .governing(floor, &design.governs)
        .done()
}
