//! The panels that are analyzed one by one: by the tables, as one-way strips or as cantilevers.

use super::{AnalyzedPanel, Scheme, Setting, one_way, tables};

/// The actions of every panel. One that no hand method takes has those of its row in `from_plate`.
pub fn panels(setting: &Setting, schemes: &[Scheme], from_plate: Vec<AnalyzedPanel>) -> Vec<AnalyzedPanel> {
    let layout = &setting.floor.layout;
    let is_by_hand = |panel: usize| match schemes[panel] {
        Scheme::Whole(_) => false,
        Scheme::Cantilever(_) => layout.backs(panel).all(|back| !matches!(schemes[back], Scheme::Whole(_))),
        Scheme::Table(_) | Scheme::OneWay(_) => true,
    };
    let mut own = setting.spread(setting.panels.len(), |panel| match schemes[panel] {
        Scheme::Table(method) => Some(tables::analyze(setting, panel, method)),
        Scheme::Cantilever(tip) if is_by_hand(panel) => Some(one_way::cantilever(setting, panel, tip)),
        _ => None,
    });
    one_way::analyze(setting, schemes, &mut own);

    let mut from_plate = from_plate.into_iter();
    let either = |own: Option<AnalyzedPanel>| {
        let plate = from_plate.next();
        own.or(plate)
    };
    let mut panels: Vec<AnalyzedPanel> = own.into_iter().map_while(either).collect();
    for panel in layout.bay_ids().filter(|panel| is_by_hand(*panel)) {
        one_way::add_projections(setting, panel, &mut panels);
    }
    panels
}

/// Puts the hand methods' actions in place of the plate's, in the panels that take them.
pub fn over_plate(setting: &Setting, schemes: &[Scheme], from_plate: Vec<AnalyzedPanel>) -> Vec<AnalyzedPanel> {
    if !schemes.iter().any(|scheme| matches!(scheme, Scheme::Table(_) | Scheme::OneWay(_))) {
        return from_plate;
    }
    panels(setting, schemes, from_plate)
}
