//! The schedule as JSON, with the place of every set of bars.

use serde_json::{Value, json};

use super::Scheduled;
use crate::codes::Hook;
use crate::detail::BarSet;
use crate::output::without_noise;
use crate::units::{Length, Measure};

pub fn json(floors: &[Scheduled]) -> Result<Vec<u8>, String> {
    let floors: Vec<Value> = floors.iter().map(floor).collect();
    let mut bytes = serde_json::to_vec(&json!({ "format": 1, "floors": floors })).map_err(|error| error.to_string())?;
    bytes.push(b'\n');
    Ok(bytes)
}

fn floor(own: &Scheduled) -> Value {
    json!({
        "name": own.outcome.name(),
        "unit": Measure::Size.unit(own.floor.units).0,
        "remark": own.failure(),
        "bars": own.schedule.sets.iter().map(|set| bars(own, set)).collect::<Vec<_>>(),
    })
}

fn bars(own: &Scheduled, set: &BarSet) -> Value {
    let floor = own.floor;
    let size = |length: Length| without_noise(length.get() / Measure::Size.unit(floor.units).1);
    json!({
        "mark": set.mark,
        "place": floor.name(set.element),
        "layer": set.layer.name(),
        "along": set.along.name(),
        "use": set.role.name(),
        "size": set.shape.bar.to_string(),
        "diameter": size(set.shape.bar.diameter()),
        "count": set.count,
        "spacing": set.spacing.map(size),
        "legs": set.shape.legs().map(size).collect::<Vec<_>>(),
        "cut_length": size(set.shape.cut_length()),
        "run": set.run.map(size),
        "band": set.band.map(size),
        "panel": set.panel.map(|panel| floor.layout.panel_name(panel)),
        "hooks": set.hooks.map(|hook| hook.map(|hook| if hook == Hook::Square { 90 } else { 180 })),
        "cranks": set.cranks.map(|bend| bend.map(size)),
        "remark": own.remark(set),
    })
}
