//! The top bars over a column on a floor whose panels have strips of their own.

use crate::analysis::{Setting, StripRole};
use crate::design::section::Section;
use crate::design::strips::DesignedStrips;
use crate::geometry::{End, Point, Rect};
use crate::model::{Axis, ColumnId, Element, Floor, PanelId};
use crate::units::{Length, Measure};

/// Of the strips along an axis that pass over a column, the least steel and depth and the largest bar, on a width of
/// half the shorter span. None if any has no top bars there.
pub fn over(setting: &Setting, strips: DesignedStrips, column: ColumnId, axis: Axis) -> Option<(Section, Length)> {
    let floor = setting.floor;
    let at = floor.layout[column].center;
    let around = floor.layout.panels_around(column);
    let of_panel = |id: &PanelId| {
        let share = |axis: Axis| {
            let crossed = part_at(floor, *id, axis, at)[axis];
            (at[axis] - crossed[0]) / (crossed[1] - crossed[0])
        };
        let is_near_side = (share(axis.other()) - 0.5).abs() > 0.25;
        let column_strip = strips.find(Element::Panel(*id), axis, StripRole::Column).filter(|_| is_near_side);
        let strip = column_strip.unwrap_or_else(|| strips.middle(*id, axis));
        let end = if share(axis) > 0.5 { End::End } else { End::Start };
        let is_reached = (share(axis) - 0.5).abs() > 0.25 || strip.actions.hogs_throughout;
        Some(strip.sections[end]).filter(|section| is_reached && section.bars.is_some())
    };
    let sections: Vec<Section> = around.iter().map(of_panel).collect::<Option<_>>()?;
    let section = sections.into_iter().reduce(|least, next| Section {
        d: least.d.or_lesser(next.d),
        as_provided: least.as_provided.or_lesser(next.as_provided),
        bars: [least.bars, next.bars]
            .into_iter()
            .flatten()
            .max_by(|first, second| first.bar.diameter().get().total_cmp(&second.bar.diameter().get())),
        ..least
    })?;
    let width = around
        .iter()
        .flat_map(|id| Axis::BOTH.map(|axis| setting.panels[*id].span[axis] / 2.0))
        .reduce(Length::or_lesser)?;
    let on_width = |steel: crate::units::Area| {
        (steel.per_unit_width() * width).named("As", Measure::SteelArea, "Top steel in the column strip")
    };
    Some((Section { as_provided: on_width(section.as_provided), as_min: on_width(section.as_min), ..section }, width))
}

/// The part of a panel nearest to a point, of those that cross it along an axis.
fn part_at(floor: &Floor, panel: PanelId, axis: Axis, at: Point) -> Rect {
    let parts = floor.layout.parts(panel, axis).into_iter().filter(|_| !floor.layout[panel].is_rectangle());
    parts
        .min_by(|first, second| first.distance(at).total_cmp(&second.distance(at)))
        .unwrap_or_else(|| floor.extent(panel))
}
