//! Holds every analysis to statics: the reactions must equal the load.

use crate::analysis::{Analysis, Setting, by_kind};
use crate::codes::{LoadKind, Loads};
use crate::diagnostic::Kind;
use crate::model::{Element, Finding, Floor, Words};
use crate::units::{Quantity, significant};
use crate::working::unrecorded;

/// The share of the load by which the reactions may miss it. The tables' shares are rounded to a hundredth.
pub const TOLERANCE: f64 = 0.01;

/// An error if the columns and walls do not take the whole of each kind of load.
pub fn of_totals(setting: &Setting, analysis: &Analysis) -> Option<Finding> {
    let layout = &setting.floor.layout;
    let loads = unrecorded(|| whole_load(setting));
    let walls = analysis.walls.iter().map(|wall| wall.loads.map(Quantity::get) * layout.length(wall.stretch).get());
    let columns = analysis.columns.iter().map(|column| column.loads.map(Quantity::get));
    let reactions = walls.chain(columns).fold(Loads::default(), |sum, loads| sum + loads);
    let missed = |kind: LoadKind| (reactions[kind] - loads[kind]).abs() / loads[kind];
    let kind = LoadKind::ALL.into_iter().find(|kind| loads[*kind] > 0.0 && missed(*kind) > TOLERANCE)?;
    Some(unbalanced(kind, missed(kind)))
}

/// `missed` is the share of the load, or of its moment, that the reactions miss.
pub fn unbalanced(kind: LoadKind, missed: f64) -> Finding {
    let words = move |_: &Floor| {
        Words::new(format!("the reactions miss the {} load by {}%", kind.word(), significant(100.0 * missed, 2)))
            .label("the results cannot be trusted")
            .help("look for a support or a strip of slab that is far smaller than the rest, or try another `method`")
    };
    Finding::error(Kind::NoSupport, Element::Floor, "unbalanced", words)
}

/// In newtons, by the areas of the panels and not by the paths that the load takes.
fn whole_load(setting: &Setting) -> Loads<f64> {
    let floor = setting.floor;
    let layout = &floor.layout;
    let mut whole = Loads::default();
    for (id, panel) in setting.panels.iter().enumerate() {
        whole += panel.loads.map(Quantity::get) * (panel.span.x * panel.span.y).get();
        if let Some((loads, projection)) = floor.tip_loads.get(&id).zip(layout[id].projection) {
            whole += by_kind(loads).map(Quantity::get) * panel.span[projection.side.axis().other()].get();
        }
    }
    for edge in layout.edge_ids() {
        let on_line = setting.line_loads(edge) + Loads::of(LoadKind::Dead, setting.stem_weight(edge));
        whole += on_line.map(Quantity::get) * layout[edge].length.get();
        if let [Some(panel), None] | [None, Some(panel)] = layout.beside(edge) {
            whole += setting.panels[panel].loads.map(Quantity::get) * floor.rim_area(edge).get();
        }
    }
    let heads = layout.column_ids().into_iter().filter_map(|column| setting.head(column));
    whole + Loads::of(LoadKind::Dead, heads.map(|head| (setting.materials.weight * head.volume).get()).sum())
}
