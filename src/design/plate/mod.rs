//! What design adds for a floor analyzed by finite elements.

mod compare;
mod deflection;
mod top;
mod wall_end;

pub use compare::{Comparison, Row, WELL_UNDER};
pub use deflection::deflections;
pub use top::over;
pub use wall_end::EndPunching;

use super::bars::Chooser;
use super::panel::{Face, Layers, Sections};
use crate::analysis::{PanelActions, Scheme};
use crate::model::{Element, PanelId, PanelPlace};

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
