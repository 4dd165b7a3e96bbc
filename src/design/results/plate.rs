//! The finite element solution at a point.

use super::tree::{Group, Value};
use crate::analysis::plate::Plate;
use crate::model::{Floor, Xy};
use crate::units::{Length, Measure, MomentPerWidth};

pub fn point(floor: &Floor, plate: &Plate, at: Xy<Length>) -> Result<Value, String> {
    let nowhere = || format!("there is no slab at x = {}, y = {}", floor.units.span(at.x), floor.units.span(at.y));
    let field = plate.field(Xy::from_fn(|axis| at[axis].get())).ok_or_else(nowhere)?;
    let moment = |group: Group, name, meaning, value: f64| {
        group.quantity(name, meaning, MomentPerWidth::new(value), Measure::MomentPerWidth)
    };
    let group = moment(
        Group::default(),
        "mx",
        "The moment that bars along x resist, with `wu` on every panel.",
        field.bending.x,
    );
    let group = moment(group, "my", "The moment that bars along y resist, with `wu` on every panel.", field.bending.y);
    let group = moment(group, "mxy", "The twisting moment, with `wu` on every panel.", field.twisting);
    let meaning = "The uncracked deflection under dead plus live load, positive down.";
    Ok(group.quantity("deflection", meaning, Length::new(field.deflection), Measure::Size).done())
}
