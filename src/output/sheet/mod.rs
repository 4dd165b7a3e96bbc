//! The calculation sheet that `slab design` prints.

use crate::eval::Outcome;

pub fn render(outcome: &Outcome) -> String {
    let Some((floor, design)) = outcome.designed() else { return String::new() };
    let element = |element| {
        Some(format!(
            "{}\n{}",
            floor.name(element),
            super::working::tree(&design.results(floor, element).ok()?, floor.units)
        ))
    };
    design.elements(floor).into_iter().filter_map(element).collect()
}
