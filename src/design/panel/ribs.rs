//! The code's limits on the ribs of waffle slabs and joists.

use crate::analysis::Setting;
use crate::codes::Topic;
use crate::diagnostic::Kind;
use crate::model::{Element, Finding, Floor, PanelId, Words};
use crate::units::Length;

/// One of the limits, as it applies to a panel.
#[derive(Clone, Copy)]
struct Limit {
    what: &'static str,
    value: Length,
    bound: Bound,
    /// The property to change.
    property: &'static str,
}

#[derive(Clone, Copy)]
enum Bound {
    AtLeast(Length),
    AtMost(Length),
}

impl Limit {
    fn is_broken(&self) -> bool {
        match self.bound {
            Bound::AtLeast(least) => least.exceeds(self.value),
            Bound::AtMost(most) => self.value.exceeds(most),
        }
    }
}

/// The first limit that a panel's ribs break. Such ribs are small beams, and get none of the allowances for joists.
pub fn finding(setting: &Setting, id: PanelId) -> Option<Finding> {
    let ribs = setting.floor.slabs[id].ribs?;
    let code = setting.code();
    let element = Element::Panel(id);
    let clear = ribs.spacing - ribs.width;
    let (spaced, spacing) =
        if code.limits_rib_centers() { ("rib spacing", ribs.spacing) } else { ("clear spacing of the ribs", clear) };
    let limits = [
        Limit { what: "rib width", value: ribs.width, bound: Bound::AtLeast(code.least_rib_width()), property: "rib" },
        Limit {
            what: "depth of the ribs below the topping",
            value: setting.panels[id].thickness.plain() - ribs.topping,
            bound: Bound::AtMost(code.greatest_rib_depth(ribs.width)),
            property: "rib",
        },
        Limit { what: spaced, value: spacing, bound: Bound::AtMost(code.greatest_rib_spacing()), property: "spacing" },
        Limit {
            what: "topping",
            value: ribs.topping,
            bound: Bound::AtLeast(code.least_topping(clear)),
            property: "topping",
        },
    ];
    let Limit { what, value, bound, property } = limits.into_iter().find(Limit::is_broken)?;
    let words = move |floor: &Floor| {
        let bound = match bound {
            Bound::AtLeast(least) => format!("at least {}", floor.units.size(least)),
            Bound::AtMost(most) => format!("at most {}", floor.units.size(most)),
        };
        Words::new(format!(
            "the {what} in {} is {}, and {} asks for {bound}",
            floor.describe(element),
            floor.units.size(value),
            floor.code.clause(Topic::Ribs)
        ))
        .help("change the ribs, or put them on grid lines as beams under a thin slab")
    };
    Some(Finding::error(Kind::MethodLimit, element, what, words).property(property))
}
