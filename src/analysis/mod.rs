//! From a floor to its moments and shears. There is one module for each method, and all give the same kind of answer.

mod aids;
mod answer;
mod beams;
mod envelope;
mod frames;
mod hand;
mod heads;
mod joints;
mod line;
mod obstacle;
mod one_way;
pub mod plate;
pub mod reactions;
mod root;
mod rows;
mod scheme;
mod setting;
mod stiffness;
mod strip;
mod tables;
mod torque;
mod tributary;
mod warnings;
mod wide_beam;
mod yielding;

pub use aids::{Aids, Focus};
pub use answer::*;
pub use envelope::{Envelope, EnvelopePoint};
pub use heads::Head;
pub use root::RootPath;
pub use scheme::{Choice, Scheme, has_inner_support};
pub use setting::{Hold, PanelSetting, Setting, by_kind, named_by_kind};
pub use stiffness::Wing;
pub use strip::*;
pub use torque::{Torque, Twist};

use std::sync::Arc;

use crate::model::{Element, Finding, Method, Xy};

/// The actions on everything that a floor holds.
#[derive(Clone, Debug, Default)]
pub struct Analysis {
    /// Those of the panels, the frames and the beams.
    pub strips: Strips,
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
    findings.extend(setting.floor.layout.ids().filter_map(|panel| root::without_a_path(setting, panel)));
    let mut analysis = match choice.whole {
        None => beams::analyze(setting, hand::panels(setting, &choice.schemes, Vec::new())),
        Some((Method::Fem, _)) => plate::analyze(setting, &choice.schemes, findings)?,
        Some((method, _)) => frames::analyze(setting, method),
    };
    let runs = setting.floor.layout.framing.runs.iter();
    findings.extend(runs.filter_map(|run| root::without_a_back_span(setting.floor, run, &analysis.beams)));
    torque::add(setting, &mut analysis, findings);
    findings.extend(reactions::findings(setting, &analysis));
    joints::connect(setting, &mut analysis);
    Some(analysis)
}

impl Analysis {
    /// All of a floor's panels, in order.
    fn add_panels(&mut self, panels: impl IntoIterator<Item = AnalyzedPanel>) {
        for (id, AnalyzedPanel { actions, middle, column }) in panels.into_iter().enumerate() {
            self.panels.push(actions);
            match column {
                Some(Xy { x, y }) => self.strips.add(Element::Panel(id), [middle.x, x, middle.y, y]),
                None => self.strips.add(Element::Panel(id), [middle.x, middle.y]),
            }
        }
    }

    /// A span of a frame, with its column strip and then its middle strip.
    fn add_span(&mut self, span: FrameSpan, strips: [Strip; 2]) {
        self.strips.add(Element::Span(span.stretch), strips);
        self.spans.push(span);
    }

    /// Beams come after all other strips, and those of one line follow each other.
    fn add_beams(&mut self, beams: Vec<(BeamActions, Strip)>) {
        for (beam, strip) in beams {
            self.strips.add(Element::Beam(beam.stretch), [strip]);
            self.beams.push(beam);
        }
    }
}
