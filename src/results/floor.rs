//! The results of the floor as a whole, and of the walls and columns under it.

use typenum::Integer;

use super::Design;
use super::tree::{Group, Value};
use crate::codes::{LoadKind, Loads};
use crate::design::Members;
use crate::geometry::{MEET, Point};
use crate::model::{ColumnId, Floor, Side};
use crate::units::{Length, Measure, Quantity};

impl Group {
    fn by_kind<L: Integer, F: Integer>(self, loads: &Loads<Quantity<L, F>>, measure: Measure) -> Self {
        let meanings = [
            "The service dead load.",
            "The service live load.",
            "The service roof live load.",
            "The service snow load.",
        ];
        LoadKind::ALL
            .into_iter()
            .fold(self, |group, kind| group.quantity(kind.word(), meanings[kind as usize], loads[kind], measure))
    }
}

pub fn greatest_thickness(members: &Members) -> Length {
    members.settings.iter().map(|panel| panel.thickness).fold(Length::ZERO, Length::or_greater)
}

pub fn floor(floor: &Floor, design: &Design, members: &Members) -> Value {
    let Some(quantities) = design.quantities(floor) else { return Value::Absent(super::NO_RESULTS) };
    let thickness = greatest_thickness(members);
    let (steel, cost) = (quantities.steel.ok_or("a section fails, so the floor has no bar schedule"), quantities.cost);
    let cost = cost.ok_or(if floor.prices.is_none() {
        "the file states no `prices`"
    } else {
        "a section fails, so the steel is not known"
    });
    let currency = floor
        .prices
        .as_ref()
        .map(|prices| Value::Text { text: prices.currency.clone(), why: "the file's `prices` name it".to_owned() });
    let per_area = quantities.per_area;
    Group::default()
        .quantity("thickness", "The greatest thickness of any panel.", thickness, Measure::Size)
        .quantity("area", "The area of slab, to its edges and without openings.", quantities.area, Measure::PlanArea)
        .quantity("concrete", "The concrete in the slab, beam stems and drops.", quantities.concrete, Measure::Volume)
        .optional("steel", "The mass of the bar schedule.", steel, Measure::Mass)
        .quantity("formwork", "The area of soffits, beam sides and slab edges.", quantities.formwork, Measure::PlanArea)
        .optional("cost", "The cost at the file's prices, in its currency.", cost, Measure::Number)
        .add("currency", "The currency of the cost.", currency.unwrap_or(Value::Absent("the file states no `prices`")))
        .quantity(
            "concrete_per_area",
            "The concrete over the area: a mean thickness.",
            per_area.concrete,
            Measure::Size,
        )
        .optional("steel_per_area", "The steel over the area.", steel.map(|_| per_area.steel), Measure::MassPerArea)
        .quantity("formwork_per_area", "The formwork over the area.", per_area.formwork, Measure::Number)
        .optional(
            "cost_per_area",
            "The cost of a square meter, or in US units of a square foot.",
            cost.map(|_| per_area.cost),
            Measure::Number,
        )
        .by_kind(&quantities.loads, Measure::Force)
        .governing(floor, &members.governs)
        .done()
}

pub fn wall(_: &Floor, members: &Members, place: usize) -> Value {
    let wall = &members.analysis.walls[place];
    Group::default()
        .quantity(
            "load",
            "The greatest factored load, as a mean along the wall, with the beams that rest on it.",
            wall.load,
            Measure::LineLoad,
        )
        .by_kind(&wall.loads, Measure::LineLoad)
        .done()
}

pub fn column(floor: &Floor, members: &Members, place: usize) -> Value {
    let column = &members.analysis.columns[place];
    let moments = column.moments.ok_or("only the Direct Design and Equivalent Frame Methods give it");
    let (position, why) = position(floor, column.id);
    let tributary =
        column.tributary.or_else(|| Some(members.analysis.plate.as_ref()?.tributary(&floor.layout, column.id)));
    Group::default()
        .text("position", "`interior`, `edge` or `corner`.", position, why)
        .quantity(
            "load",
            "The greatest factored reaction from this floor, with continuity and cantilevers, and without the column's own weight.",
            column.load,
            Measure::Force,
        )
        .by_kind(&column.loads, Measure::Force)
.optional("tributary", "The factored load by areas, without continuity or a cantilever's leverage.", tributary.ok_or("the floor has no results"), Measure::Force)
        .optional(
            "moment_x",
            "The greatest moment from the frame along x, to the columns below and above together.",
            moments.map(|moments| moments.x),
            Measure::Moment,
        )
        .optional(
            "moment_y",
            "The greatest moment from the frame along y, to the columns below and above together.",
            moments.map(|moments| moments.y),
            Measure::Moment,
        )
        .punching(floor, members.punching[place].as_deref())
        .anchorage(floor, members, members.analysis.columns[place].element())
        .done()
}

/// Where a column stands, by which of the four quarters around it have slab, and why.
pub fn position(floor: &Floor, column: ColumnId) -> (&'static str, &'static str) {
    let layout = &floor.layout;
    let bays = match layout[column].vertex() {
        _ if layout[column].is_placed && !layout.is_drawn => return ("interior", "it stands within the slab"),
        Some(vertex) => layout.hub(vertex).panels.map(|panel| panel.is_some()),
        None => Side::corners().map(|corner| {
            let around = layout[column].footprint().grown(MEET);
            layout.panel_at(Point::new(around.side(corner.x), around.side(corner.y))).is_some()
        }),
    };
    match bays.into_iter().filter(|has_slab| *has_slab).count() {
        4 => ("interior", "slab lies on all four sides"),
        3 => ("edge", "it stands at a re-entrant corner"),
        2 if bays[0] != bays[3] => ("edge", "slab lies on one side of a line through it"),
        _ => ("corner", "panels meet it only at their corners"),
    }
}
