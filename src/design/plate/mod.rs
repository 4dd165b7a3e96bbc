//! What design adds for a floor analyzed by finite elements.

mod deflection;
mod load;
mod top;
mod wall_end;

pub use deflection::deflections;
pub use load::check_loads;
pub use top::over;
pub use wall_end::EndPunching;

use super::bars::Chooser;
use super::panel::{Face, Layers, PanelDesign, Sections};
use super::section::Depth;
use crate::analysis::{PanelActions, Scheme, Setting};
use crate::model::{DepthRule, Element, PanelId, PanelPlace};
use crate::units::{Bar, Length};

/// The mean depth of a panel's two layers, with its largest bar.
fn mean_depth(setting: &Setting, id: PanelId, design: &PanelDesign) -> Length {
    let (slab, height) = (&setting.floor.slabs[id], setting.panels[id].thickness);
    let bar = design.sections.all().filter_map(|(_, section)| Some(section.bars?.bar)).fold(slab.bar, Bar::or_larger);
    let rule = if slab.d == DepthRule::Layered { DepthRule::Average } else { slab.d };
    Depth { height, cover: slab.cover, rule, outside: None }.to(bar).or_greater(height / 10.0)
}

/// Gives a cantilever bottom bars along it where it sags, as it does on a post.
pub fn add_propped_bars(chooser: &mut Chooser, id: PanelId, actions: &PanelActions, sections: &mut Sections) {
    let (axis, moment) = (actions.outer, actions.strips[actions.outer].mid);
    if matches!(actions.scheme, Scheme::Cantilever(_)) && !moment.is_zero() {
        chooser.setting.about(Element::Panel(id));
        let demand = Layers::new(chooser.setting, id, actions).demand(
            PanelPlace::Mid(axis),
            axis,
            Face::Bottom,
            [moment; 2],
            None,
        );
        sections.mid[axis] = chooser.one(&demand);
        if let Some(strips) = &mut sections.side_strips {
            strips.0[axis] = sections.mid[axis];
        }
    }
}
