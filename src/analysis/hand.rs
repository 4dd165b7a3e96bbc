//! The panels that are analyzed one by one: by the tables, as one-way strips or as cantilevers.

use super::{AnalyzedPanel, Scheme, Setting, one_way, tables};
use crate::model::PanelId;

/// A large floor is analyzed so many panels at a time, so that they are never all held twice.
const BATCH: usize = 512;

/// For each panel that the tables do not take, its actions.
pub type OtherPanels = [Option<Box<AnalyzedPanel>>];

/// The actions of every panel, in order. One that no hand method takes has those of its row in `from_plate`.
pub fn panels(
    setting: &Setting,
    schemes: &[Scheme],
    from_plate: Vec<AnalyzedPanel>,
) -> impl Iterator<Item = AnalyzedPanel> {
    let layout = &setting.floor.layout;
    let is_by_hand = move |panel: PanelId| match schemes[panel] {
        Scheme::Whole(_) => false,
        Scheme::Cantilever(_) => layout.backs(panel).all(|back| !matches!(schemes[back], Scheme::Whole(_))),
        Scheme::Table(_) | Scheme::OneWay(_) => true,
    };
    let mut others = vec![None; schemes.len()];
    for (panel, scheme) in schemes.iter().enumerate() {
        if let Scheme::Cantilever(tip) = *scheme
            && is_by_hand(panel)
        {
            others[panel] = Some(Box::new(one_way::cantilever(setting, panel, tip)));
        }
    }
    one_way::analyze(setting, schemes, &mut others);
    for (panel, actions) in from_plate.into_iter().enumerate().filter(|(panel, _)| !is_by_hand(*panel)) {
        others[panel] = Some(Box::new(actions));
    }

    let analyze = move |panel: PanelId| {
        let mut actions = match schemes[panel] {
            Scheme::Table(method) => tables::analyze(setting, panel, method),
            _ => others[panel].as_deref().cloned().expect("every other scheme has been analyzed"),
        };
        if panel < layout.bay_count && is_by_hand(panel) {
            one_way::add_projections(setting, panel, &mut actions, &others);
        }
        actions
    };
    let batches = layout.ids().step_by(BATCH);
    batches.flat_map(move |first| setting.spread(BATCH.min(schemes.len() - first), |index| analyze(first + index)))
}
