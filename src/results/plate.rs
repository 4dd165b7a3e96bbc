//! The results that only finite elements give: the solution at a point, and punching at the end of a wall.

use super::tree::{Group, Value};
use crate::analysis::plate::Plate;
use crate::design::{EndPunching, Members};
use crate::model::{Element, Floor, Xy};
use crate::units::{Length, Measure, MomentPerWidth};
use crate::working::greatest;

pub fn point(floor: &Floor, plate: &Plate, at: Xy<Length>) -> Result<Value, String> {
    let nowhere = || format!("there is no slab at x = {}, y = {}", floor.units.span(at.x), floor.units.span(at.y));
    let field = plate.values_at(Xy::from_fn(|axis| at[axis].get())).ok_or_else(nowhere)?;
    let moment = |group: Group, name, meaning, value: MomentPerWidth| {
        group.quantity(name, meaning, value, Measure::MomentPerWidth)
    };
    let group = moment(
        Group::default(),
        "mx",
        "The moment that bars along x resist, from the mesh's curvatures with `wu` on every panel.",
        field.bending.x,
    );
    let group = moment(group, "my", "The moment that bars along y resist, with `wu` on every panel.", field.bending.y);
    let group = moment(group, "mxy", "The twisting moment, with `wu` on every panel.", field.twisting);
    let meaning = "The uncracked deflection under dead plus live load, positive down.";
    Ok(group.quantity("deflection", meaning, field.deflection, Measure::Size).done())
}

pub fn worst_end(members: &Members, wall: Element) -> Option<&EndPunching> {
    greatest(members.wall_ends.iter().filter(|end| end.is_on(wall)), |end| end.utilization.get())
}

/// A wall's results, with those of its more heavily loaded end.
pub fn with_wall_end(wall: Value, members: &Members, element: Element) -> Value {
    let punching = worst_end(members, element).map_or(
        Value::Absent("it is checked only by finite elements, where the slab spans to the end of a wall"),
        |end| {
            Group::default()
                .quantity("perimeter", "The length of the critical section.", end.perimeter, Measure::Size)
                .quantity("shear", "The reaction on the end of the wall.", end.shear, Measure::Force)
                .quantity("stress", "The shear stress on the critical section.", end.stress, Measure::Stress)
                .quantity("capacity", "The stress that the slab can carry, with φ.", end.capacity, Measure::Stress)
                .quantity("utilization", "The stress over the capacity.", end.utilization, Measure::Number)
                .done()
        },
    );
    let added = Group::default().add("punching", "Two-way shear around the wall's end or corner.", punching).done();
    Value::Group([wall.entries(), added.entries()].concat())
}
