//! Punching under a concentrated load.

use crate::analysis::Setting;
use crate::analysis::plate::{Concentrated, Plate};
use crate::design::bars::Chooser;
use crate::design::check::Check;
use crate::design::panel::{PanelDesign, blame};
use crate::design::punching::{SectionCheck, under_load};
use crate::diagnostic::Kind;
use crate::model::{Blame, Element, Finding, Floor, Words};
use crate::units::{Measure, ratio};

/// Checks each load, as one of the checks of the panel that it stands on.
pub fn check_loads(chooser: &mut Chooser, plate: &Plate, panels: &mut [PanelDesign]) {
    for load in &plate.concentrated {
        let (setting, design) = (chooser.setting, &mut panels[load.panel]);
        let check = section(setting, load, design);
        if let Some(check) = check {
            design.governs = design.governs.worse(Check::of(Element::Panel(load.panel), "punching", check.utilization));
        }
        chooser.findings.extend(finding(setting, load, check));
    }
}

/// The load may stand between ribs, so there only the topping counts.
fn section(setting: &Setting, load: &Concentrated, design: &PanelDesign) -> Option<SectionCheck> {
    setting.about(Element::Panel(load.panel));
    let d = match setting.floor.slabs[load.panel].ribs {
        Some(ribs) => (ribs.topping / 2.0).named("d", Measure::Size, "Depth to the middle of the topping"),
        None => super::mean_depth(setting, load.panel, design),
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

fn finding(setting: &Setting, load: &Concentrated, check: Option<SectionCheck>) -> Option<Finding> {
    let (element, at, is_ribbed) =
        (Element::Panel(load.panel), load.at, setting.floor.slabs[load.panel].ribs.is_some());
    let words = move |floor: &Floor| {
        let (units, part) = (floor.units, if is_ribbed { "topping" } else { "slab" });
        let load = format!("the load at ({}, {})", units.span(at.x), units.span(at.y));
        let Some(check) = check else {
            return Words::new(format!("openings leave no slab around {load}")).help("move it away from them");
        };
        let [stress, capacity] = [check.stress, check.capacity].map(|stress| units.stress(stress));
        Words::new(format!(
            "{load} punches through the {part} of {}: {stress} against a capacity of {capacity}",
            floor.describe(element)
        ))
        .help(format!(
            "thicken the {part}, or give the load the area that it bears on, as a pressure `from (x, y) to (x, y)`"
        ))
    };
    let to_change = if is_ribbed || check.is_none() { Blame::PlacedLoad(load.place) } else { blame(load.panel) };
    let finding = Finding::error(Kind::Punching, element, "load", words).blame(to_change);
    let Some(check) = check else { return Some(finding) };
    check.utilization.exceeds(ratio(1.0)).then(|| finding.ratio(check.utilization.get()))
}
