//! Punching under a concentrated load.

use crate::analysis::Setting;
use crate::analysis::plate::{Concentrated, Plate};
use crate::design::check::Check;
use crate::design::panel::{PanelDesign, PanelSections, blame};
use crate::design::punching::{SectionCheck, under_load};
use crate::design::strips::DesignedStrips;
use crate::diagnostic::Kind;
use crate::model::{Blame, Element, Finding, Floor, Words, Xy};
use crate::units::{Length, Measure};

/// Checks each load, as one of the checks of the panel that it stands on.
pub fn check_loads(
    setting: &Setting,
    findings: &mut Vec<Finding>,
    plate: &Plate,
    strips: DesignedStrips,
    panels: &mut [PanelDesign],
) {
    for load in &plate.concentrated {
        let element = Element::Panel(load.panel);
        let design = &mut panels[load.panel];
        let Some(section) = section(setting, load, design.sections(strips, load.panel)) else {
            findings.push(no_section(load));
            continue;
        };
        let check = section.check(element);
        design.under_loads.push(section);
        design.governs = design.governs.worse(check);
        findings.extend(finding(setting, load, check));
    }
}

/// The load may stand between ribs, so there only the topping counts.
fn section(setting: &Setting, load: &Concentrated, sections: PanelSections) -> Option<SectionCheck> {
    setting.about(Element::Panel(load.panel));
    let d = match setting.floor.slabs[load.panel].ribs {
        Some(ribs) => (ribs.topping / 2.0).named("d", Measure::Size, "Depth to the middle of the topping"),
        None => super::mean_depth(setting, load.panel, sections),
    };
    let inside =
        ((load.size.x + d) * (load.size.y + d)).named("Ai", Measure::PlanArea, "Area inside the critical section");
    let placed =
        load.loads.map(|force| if force.is_zero() { force } else { force.named("P", Measure::Force, "Placed load") });
    let loads = placed + setting.panels[load.panel].loads * inside;
    let shear = setting.factored(&loads, "Pu", Measure::Force, "Factored load within the critical section");
    let shear = shear.note(|units| format!("around x = {}, y = {}", units.span(load.at.x), units.span(load.at.y)));
    under_load(setting, load, shear, d)
}

fn describe(floor: &Floor, at: Xy<Length>) -> String {
    format!("the load at ({}, {})", floor.units.span(at.x), floor.units.span(at.y))
}

fn no_section(load: &Concentrated) -> Finding {
    let at = load.at;
    let words = move |floor: &Floor| {
        Words::new(format!("openings leave no slab around {}", describe(floor, at))).help("move it away from them")
    };
    Finding::error(Kind::Punching, Element::Panel(load.panel), "load", words).blame(Blame::PlacedLoad(load.place))
}

fn finding(setting: &Setting, load: &Concentrated, check: Check) -> Option<Finding> {
    let at = load.at;
    let is_ribbed = setting.floor.slabs[load.panel].ribs.is_some();
    let part = if is_ribbed { "topping" } else { "slab" };
    let finding = check.finding("load", move |check, floor| {
        Words::new(format!(
            "{} punches through the {part} of {}: {} against a capacity of {}",
            describe(floor, at),
            floor.describe(check.element),
            check.demand.show(floor),
            check.capacity.show(floor)
        ))
        .help(format!(
            "thicken the {part}, or give the load the area that it bears on, as a pressure `from (x, y) to (x, y)`"
        ))
    });
    // Deeper ribs do nothing for their topping.
    Some(finding?.blame(if is_ribbed { Blame::PlacedLoad(load.place) } else { blame(load.panel) }))
}
