//! What design adds for a floor analyzed by finite elements.

mod deflection;
mod load;
mod top;
mod wall_end;

pub use deflection::deflections;
pub use load::check_loads;
pub use top::over;
pub use wall_end::EndPunching;

use super::bars::design_section;
use super::notes::Notes;
use super::panel::{PanelRules, PanelSections};
use super::section::{Depth, Section};
use super::strips::SlabRules;
use crate::analysis::{Setting, Stations, Strips};
use crate::model::{DepthRule, Element, PanelId, Position};
use crate::units::{Bar, Length};

/// The mean depth of a panel's two layers, with its largest bar.
fn mean_depth(setting: &Setting, id: PanelId, sections: PanelSections) -> Length {
    let slab = &setting.floor.slabs[id];
    let height = setting.panels[id].thickness;
    let bar = sections.all().filter_map(|(_, section)| Some(section.bars?.bar)).fold(slab.bar, Bar::or_larger);
    let rule = if slab.d == DepthRule::Layered { DepthRule::Average } else { slab.d };
    Depth { height, cover: slab.cover, rule, outside: None }.to(bar).or_greater(height / 10.0)
}

/// Gives each cantilever bottom bars along it where it sags, as it does on a column. They serve its whole width.
pub fn add_propped_bars(rules: &PanelRules, notes: &mut Notes, strips: &Strips, sections: &mut [Stations<Section>]) {
    for (panel, actions) in rules.panels.iter().enumerate() {
        let middle = &strips[strips.middle(panel, actions.outer)];
        if rules.has_bottom_bars(middle) || middle.stations.mid.moment.is_zero() {
            continue;
        }
        let section = design_section(rules.setting, notes, &rules.demand(middle, Position::Mid, None));
        for id in strips.of(Element::Panel(panel)).filter(|id| strips[*id].along == middle.along) {
            sections[id].mid = section;
        }
    }
}
