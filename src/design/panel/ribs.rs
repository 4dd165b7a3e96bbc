//! The code's limits on the ribs of waffle slabs and joists.

use crate::analysis::Setting;
use crate::codes::Topic;
use crate::diagnostic::Kind;
use crate::model::{Element, Finding, Floor, PanelId, Words};
use crate::units::Length;

/// The first limit that a panel's ribs break. Such ribs are small beams, and get none of the allowances for joists.
pub fn finding(setting: &Setting, id: PanelId) -> Option<Finding> {
    let (ribs, code, element) = (setting.floor.slabs[id].ribs?, setting.code(), Element::Panel(id));
    let (clear, depth) = (ribs.spacing - ribs.width, setting.panels[id].thickness.plain() - ribs.topping);
    let (spaced, spacing) =
        if code.limits_rib_centers() { ("rib spacing", ribs.spacing) } else { ("clear spacing of the ribs", clear) };
    // What is measured, its value, its limit, whether that is a maximum, and the property to change.
    let limits: [(&str, Length, Length, bool, &str); 4] = [
        ("rib width", ribs.width, code.length(100.0, 4.0), false, "rib"),
        ("depth of the ribs below the topping", depth, 3.5 * ribs.width, true, "rib"),
        (spaced, spacing, code.length(750.0, 30.0), true, "spacing"),
        ("topping", ribs.topping, code.length(50.0, 2.0).or_greater(clear / 12.0), false, "topping"),
    ];
    let is_broken = |(_, value, limit, is_most, _): &(&str, Length, Length, bool, &str)| {
        if *is_most { value.exceeds(*limit) } else { limit.exceeds(*value) }
    };
    let (what, value, limit, is_most, property) = limits.into_iter().find(is_broken)?;
    let words = move |floor: &Floor| {
        let (units, bound) = (floor.units, if is_most { "at most" } else { "at least" });
        let clause = floor.code.clause(Topic::Ribs);
        Words::new(format!(
            "the {what} in {} is {}, and {clause} asks for {bound} {}",
            floor.describe(element),
            units.size(value),
            units.size(limit)
        ))
        .help("change the ribs, or put them on grid lines as beams under a thin slab")
    };
    Some(Finding::error(Kind::MethodLimit, element, what, words).property(property))
}
