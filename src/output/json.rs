//! Diagnostics and results as JSON. The results are written as they are read, an element at a time.

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use super::Located;
use crate::codes::Basis;
use crate::eval::Outcome;
use crate::model::{Element, Floor};
use crate::results::{Design, Value};
use crate::units::{Measure, System};

/// What `check` and `design` print.
#[derive(Serialize)]
pub struct Document<'a> {
    format: u32,
    diagnostics: Vec<Finding<'a>>,
    asserts: Asserts,
    #[serde(skip_serializing_if = "Option::is_none")]
    floors: Option<Vec<FloorResults<'a>>>,
}

#[derive(Serialize)]
struct Asserts {
    passed: usize,
    failed: usize,
}

#[derive(Serialize)]
struct Finding<'a> {
    code: &'static str,
    severity: &'static str,
    message: &'a str,
    file: String,
    line: usize,
    column: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
}

impl<'a> Document<'a> {
    pub fn new(diagnostics: &[Located<'a>], (passed, failed): (usize, usize)) -> Self {
        let finding = |&(sources, diagnostic): &Located<'a>| {
            let source = &sources[diagnostic.span.file];
            let (line, column) = source.position(diagnostic.span.start);
            let (code, severity) = (diagnostic.kind.code(), diagnostic.severity.name());
            let (label, help) = (diagnostic.label.as_deref(), diagnostic.help.as_deref());
            Finding { code, severity, message: &diagnostic.message, file: source.name(), line, column, label, help }
        };
        Self {
            format: 1,
            diagnostics: diagnostics.iter().map(finding).collect(),
            asserts: Asserts { passed, failed },
            floors: None,
        }
    }

    /// Adds the results of those floors that have any.
    pub fn with_floors(self, floors: &'a [Outcome]) -> Self {
        let results =
            |outcome: &'a Outcome| outcome.designed().map(|(floor, design)| FloorResults { outcome, floor, design });
        Self { floors: Some(floors.iter().filter_map(results).collect()), ..self }
    }
}

struct FloorResults<'a> {
    outcome: &'a Outcome,
    floor: &'a Floor,
    design: &'a Design,
}

/// The key of the object that holds an element.
fn family(element: Element) -> &'static str {
    match element {
        Element::Floor => "floor",
        Element::Panel(_) => "panels",
        Element::Beam(_) => "beams",
        Element::Wall(_) => "walls",
        Element::Span(_) => "spans",
        Element::Column(_) => "columns",
    }
}

impl Serialize for FloorResults<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (input, floor) = (&self.outcome.input, self.floor);
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &input.name)?;
        map.serialize_entry("project", &input.project.name)?;
        map.serialize_entry("code", floor.code.edition.name())?;
        map.serialize_entry("units", floor.units.pick("si", "us"))?;
        map.serialize_entry("design", if floor.code.basis == Basis::Strength { "strength" } else { "working-stress" })?;
        if let Ok(results) = self.design.results(floor, Element::Floor) {
            map.serialize_entry("floor", &Tree(&results, floor.units))?;
        }
        let elements = self.design.elements(floor);
        for key in ["panels", "beams", "walls", "spans", "columns"] {
            map.serialize_entry(
                key,
                &Family(self, elements.iter().copied().filter(|element| family(*element) == key).collect()),
            )?;
        }
        let default = |used: &crate::eval::DefaultUsed| serde_json::json!({ "statement": used.statement.word(), "property": used.property, "value": used.value });
        map.serialize_entry("defaults", &input.defaults.iter().map(default).collect::<Vec<_>>())?;
        let allow = |(allow, accepted): (&crate::eval::Allow, &usize)| serde_json::json!({ "code": allow.kind.code(), "on": allow.on, "reason": allow.reason, "accepted": accepted });
        map.serialize_entry("allows", &input.allows.iter().zip(&self.outcome.accepted).map(allow).collect::<Vec<_>>())?;
        map.end()
    }
}

/// Elements of one kind, by their labels: `B2`, `B2:C2`.
struct Family<'a>(&'a FloorResults<'a>, Vec<Element>);

impl Serialize for Family<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let FloorResults { floor, design, .. } = self.0;
        let mut map = serializer.serialize_map(None)?;
        for element in &self.1 {
            if let Ok(results) = design.results(floor, *element) {
                map.serialize_entry(&super::label(floor, *element), &Tree(&results, floor.units))?;
            }
        }
        map.end()
    }
}

struct Tree<'a>(&'a Value, System);

impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Quantity { value, measure: Measure::Number, .. } => Figure(*value).serialize(serializer),
            Value::Quantity { value, measure, .. } => Quantity::new(*value, *measure, self.1).serialize(serializer),
            Value::Text { text, .. } => serializer.serialize_str(text),
            Value::Bool { value, .. } => serializer.serialize_bool(*value),
            Value::Bar { bar, .. } => serializer.collect_str(bar),
            Value::Group(entries) => {
                let present = entries.iter().filter(|entry| !matches!(entry.value, Value::Absent(_)));
                serializer.collect_map(present.map(|entry| (entry.name, Tree(&entry.value, self.1))))
            }
            Value::Absent(_) => serializer.serialize_none(),
        }
    }
}

/// A number with its unit, as every command writes one.
#[derive(Serialize)]
pub struct Quantity {
    value: Figure,
    unit: &'static str,
}

impl Quantity {
    /// `value` is in metres and newtons.
    pub fn new(value: f64, measure: Measure, units: System) -> Self {
        let (unit, size) = measure.unit(units);
        Self { value: Figure(value / size), unit }
    }
}

/// A number without the noise that a change of unit leaves in its last digits, and whole if it is whole.
struct Figure(f64);

impl Serialize for Figure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let number = super::without_noise(self.0);
        if number.fract() == 0.0 && number.abs() < 1e15 {
            serializer.serialize_i64(number as i64)
        } else {
            serializer.serialize_f64(number)
        }
    }
}
