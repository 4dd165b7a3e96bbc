//! Where an element is in plan, and how large.

use super::tree::{Group, Value};
use crate::geometry::{Point, Xy};
use crate::model::{Element, Floor};
use crate::units::{Area, Length, Measure};
use crate::working;

/// Whether a member's result only says where it is or how large, and so is no part of its calculation.
pub fn is_placement(path: &str) -> bool {
    matches!(path, "area" | "length" | "center" | "center.x" | "center.y")
}

#[derive(Clone, Copy, Debug)]
pub struct Placement {
    center: Xy<Length>,
    /// Of a panel.
    area: Option<Area>,
    /// Of a wall.
    length: Option<Length>,
}

impl Placement {
    pub fn of(floor: &Floor, element: Element) -> Self {
        working::about(|| floor.name(element));
        let mut placement = Self { center: named(floor.center(element)), area: None, length: None };
        match element {
            Element::Panel(panel) => {
                let area = floor.layout.area(panel).named("A", Measure::PlanArea, "Area of the panel");
                placement.area = Some(area.note(|_| "to the center lines of its supports, or to its free edges"));
            }
            Element::Wall(wall) => {
                placement.length = Some(floor.layout.length(wall).named("ℓ", Measure::Span, "Length of the wall"));
            }
            _ => {}
        }
        placement
    }

    /// An element's other results, followed by these.
    pub fn added_to(self, results: Value) -> Value {
        let mut group = Group::continuing(results);
        if let Some(area) = self.area {
            group = group.quantity(
                "area",
                "The area between its edges' center lines, with any openings.",
                area,
                Measure::PlanArea,
            );
        }
        if let Some(length) = self.length {
            group = group.quantity("length", "The length along its center line.", length, Measure::Span);
        }
        let center = Group::default()
            .quantity("x", "How far east of the first grid line, or of the origin.", self.center.x, Measure::Span)
            .quantity("y", "How far north of the first grid line, or of the origin.", self.center.y, Measure::Span);
        group.add("center", "Its middle in plan.", center.done()).done()
    }
}

fn named(center: Point) -> Xy<Length> {
    let center = center.lengths();
    Xy::new(
        center.x.named("x", Measure::Span, "Distance of its middle to the east"),
        center.y.named("y", Measure::Span, "Distance of its middle to the north"),
    )
}
