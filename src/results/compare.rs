//! A second opinion: a hand method's moments beside those of finite elements, on the same floor at the same thickness.

use std::sync::Arc;

use super::{Design, Value};
use crate::design::{FloorDesign, Members};
use crate::model::{Element, Floor, Method, Slab};
use crate::units::Measure;

/// A hand method is well under where its design moment is less than this share of the plate's.
pub const WELL_UNDER: f64 = 0.8;

#[derive(Debug)]
pub struct Comparison {
    /// The hand methods used, as results name them.
    pub methods: Vec<&'static str>,
    pub rows: Vec<Row>,
}

/// One section, in metres and newtons.
#[derive(Debug)]
pub struct Row {
    /// As an expression names it.
    pub section: String,
    pub measure: Measure,
    /// The moment that the hand method designs for.
    pub hand: f64,
    pub plate: f64,
    /// What the bars of the hand method's design can carry; None for a whole frame, which has no bars of its own.
    pub capacity: Option<f64>,
}

impl Row {
    /// None where the plate has no moment.
    pub fn ratio(&self) -> Option<f64> {
        (self.plate != 0.0).then(|| self.hand / self.plate + 0.0)
    }

    pub fn is_well_under(&self) -> bool {
        self.ratio().is_some_and(|ratio| ratio < WELL_UNDER)
    }

    pub fn lacks_capacity(&self) -> bool {
        self.capacity.is_some_and(|capacity| capacity.abs() < self.plate.abs() * (1.0 - 1e-9))
    }
}

impl Design {
    /// Designs the floor again by the other kind of method. The error says why it cannot be.
    pub fn second_opinion(&self, floor: &Floor) -> Result<Comparison, String> {
        let is_by_hand = |design: &Self| design.members.as_deref().is_some_and(|members| !methods(members).is_empty());
        let is_plate = self.plate().is_some() && !is_by_hand(self);
        // Where the floor needs the plate, its panels may still take a hand method.
        let other_method = if is_plate { floor.layout.is_drawn.then_some(Method::Hand) } else { Some(Method::Fem) };
        let mut again = floor.clone();
        for slab in &mut again.slabs {
            *slab = Arc::new(Slab { method: other_method, ..**slab });
        }
        let other = Self(Arc::new(super::Shared::of(FloorDesign::at(&again, &self.thickness, Default::default()))));
        if let Some(fatal) = other.findings.iter().find(|finding| finding.is_fatal) {
            let failed = if is_plate { "no hand method" } else { "finite elements cannot" };
            return Err(format!(
                "{failed}{} take this floor: {}",
                if is_plate { " can" } else { "" },
                fatal.words(&again).message
            ));
        }
        let (hand, plate) = if is_plate { (&other, self) } else { (self, &other) };
        let members = hand.members.as_deref().ok_or("the floor could not be designed")?;
        if let Some((Method::Fem, why)) = members.whole.as_ref().filter(|_| !is_by_hand(hand)) {
            return Err(format!("no hand method can take this floor: {why}"));
        }
        let mut rows = Vec::new();
        // Where both have frames, a framed panel would only repeat their strips.
        let has_frames = plate.members.as_ref().is_some_and(|members| !members.spans.is_empty());
        let is_repeated = |element: &Element| matches!(element, Element::Panel(id) if has_frames && !members.strips().actions.has_own_bars(*id));
        let has_hand_method = |element: &Element| match element {
            Element::Panel(id) => members.analysis.panels[*id].method != Method::Fem.word(),
            _ => hand.plate().is_none(),
        };
        for element in
            hand.elements(floor).into_iter().filter(|element| has_hand_method(element) && !is_repeated(element))
        {
            if let (Ok(by_hand), Ok(by_plate)) = (hand.results(floor, element), plate.results(floor, element)) {
                add_sections(&floor.name(element), &by_hand, &by_plate, &mut rows);
            }
        }
        Ok(Comparison { methods: methods(members), rows })
    }
}

fn methods(members: &Members) -> Vec<&'static str> {
    let analysis = &members.analysis;
    let mut methods: Vec<_> = analysis.panels.iter().map(|panel| panel.method).collect();
    methods.retain(|method| *method != Method::Fem.word());
    methods.sort_unstable();
    methods.dedup();
    methods
}

/// Adds each group that has a moment in both trees of results.
fn add_sections(name: &str, hand: &Value, plate: &Value, rows: &mut Vec<Row>) {
    let number = |group: &Value, field: &str| match group.at(field) {
        Some(Value::Quantity { value, measure, .. }) => Some((*value, *measure)),
        _ => None,
    };
    let moment = |group: &Value| number(group, "design_moment").or_else(|| number(group, "moment"));
    if let Some(((by_hand, measure), (by_plate, _))) =
        moment(hand).zip(moment(plate)).filter(|(hand, plate)| hand.0 != 0.0 || plate.0 != 0.0)
    {
        let capacity = number(hand, "capacity").map(|(capacity, _)| capacity);
        rows.push(Row { section: name.to_owned(), measure, hand: by_hand, plate: by_plate, capacity });
    }
    for entry in hand.entries().iter().filter(|entry| matches!(entry.value, Value::Group(_)) && entry.name != "corner")
    {
        if let Some(other) = plate.at(entry.name) {
            add_sections(&format!("{name}.{}", entry.name), &entry.value, other, rows);
        }
    }
}
