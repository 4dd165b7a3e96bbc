//! Corner steel.

use super::{Face, Layers, PanelSections};
use crate::analysis::{PanelActions, Scheme, Setting, Station};
use crate::codes::Topic;
use crate::design::bars::design_section;
use crate::design::notes::Notes;
use crate::design::section::Section;
use crate::model::*;
use crate::units::{Length, Measure, Moment};

/// Top and bottom mats that hold down a panel's exterior corners.
#[derive(Clone, Debug)]
pub struct Corner {
    /// Each way from the corner.
    pub length: Length,
    pub section: Section,
    pub corners: Vec<Xy<Side>>,
}

/// Corner steel, where two discontinuous edges meet on walls or beams and one of them keeps the corner from lifting.
pub fn design(
    setting: &Setting,
    notes: &mut Notes,
    id: PanelId,
    actions: &PanelActions,
    sections: PanelSections,
) -> Option<Box<Corner>> {
    let panel = &setting.panels[id];
    let needs_steel = |corner: &Xy<Side>| {
        let sides = [corner.x, corner.y];
        sides.iter().all(|side| !panel.edges[*side].continuous && panel.is_held(*side))
            && sides.iter().any(|side| setting.edge_alpha(id, *side).exceeds(setting.code().corner_stiffness()))
    };
    let is_two_way =
        matches!(actions.scheme, Scheme::Table(_) | Scheme::Whole(_)) && setting.floor.slabs[id].ribs.is_none();
    let corners: Vec<Xy<Side>> = Side::corners()
        .into_iter()
        .filter(|corner| is_two_way && needs_steel(corner) && setting.floor.layout.fills_corner(id, *corner))
        .collect();
    if corners.is_empty() {
        return None;
    }
    let clause = setting.code().clause(Topic::CornerSteel);
    let midspans = sections.all().filter(|(place, _)| matches!(place, PanelPlace::Mid(_) | PanelPlace::ColumnStrip(_)));
    let moment = midspans.map(|(_, section)| section.moment).fold(Moment::ZERO, Moment::or_greater);
    let moment = moment
        .named("Mc", Measure::MomentPerWidth, "Moment for corner steel: the panel's largest positive moment")
        .cite(clause);
    let length = setting.code().corner_steel_reach(panel.span.x.max(panel.span.y));
    // The mats run both ways, so the inner layer governs. Its bars are as large as those outside it.
    let layers = Layers::new(setting, id, actions);
    let place = Place::Panel(id, PanelPlace::Corner);
    let station = Station::at_midspan(moment);
    let given = setting.floor.bars.get(&place).map(|given| given.bar());
    let mut outside = given.unwrap_or(setting.floor.slabs[id].bar);
    loop {
        let known = notes.findings.len();
        let section =
            design_section(setting, notes, &layers.demand(place, actions.outer, Face::Bottom, &station, Some(outside)));
        match section.bars.filter(|bars| bars.bar.diameter() > outside.diameter()) {
            None => return Some(Box::new(Corner { length, section, corners })),
            Some(bars) => outside = bars.bar,
        }
        notes.findings.truncate(known);
    }
}
