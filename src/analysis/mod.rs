//! From a floor to its moments and shears. There is one module for each method, and all give the same kind of answer.

mod answer;
mod beams;
mod frames;
mod hand;
mod heads;
mod joints;
mod line;
mod obstacle;
mod one_way;
pub mod plate;
mod rows;
mod scheme;
mod setting;
mod stiffness;
mod strip;
mod strip_adapter;
mod tables;
mod tributary;
mod warnings;

pub use answer::*;
pub use heads::Head;
pub use scheme::{Choice, Scheme, has_inner_support};
pub use setting::{Hold, PanelSetting, Setting, by_kind, named_by_kind};
pub use stiffness::Wing;
pub use strip::*;
pub use strip_adapter::strips;

use std::sync::Arc;

use crate::model::{Finding, Method};

/// The actions on everything that a floor holds.
#[derive(Clone, Debug, Default)]
pub struct Analysis {
    /// One for each panel.
    pub panels: Vec<PanelActions>,
    /// Beams that follow one another on a line are next to each other, in order.
    pub beams: Vec<BeamActions>,
    /// The spans of one frame are next to each other, in order.
    pub spans: Vec<FrameSpan>,
    pub walls: Vec<WallLoad>,
    pub columns: Vec<ColumnActions>,
    /// The solution of a floor analyzed by finite elements.
    pub plate: Option<Arc<plate::Plate>>,
}

/// None if a fatal finding was added.
pub fn analyze(setting: &Setting, choice: &Choice, findings: &mut Vec<Finding>) -> Option<Analysis> {
    warnings::add(setting, &choice.schemes, findings);
    match choice.whole {
        None => Some(beams::analyze(setting, hand::panels(setting, &choice.schemes, Vec::new()))),
        Some((Method::Fem, _)) => {
            plate::analyze(setting, findings).map(|plate| hand::over_plate(setting, choice, plate))
        }
        Some((method, _)) => Some(frames::analyze(setting, method)),
    }
}
