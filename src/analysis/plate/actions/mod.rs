//! From the solution to the same actions that the hand methods give.

mod beams;
mod frames;
mod panels;
mod reader;
mod sags;
mod supports;
mod torsion;
mod wall_ends;

use std::sync::Arc;

pub use sags::{PanelSag, Service};
pub use wall_ends::WallEnd;

use super::pattern::Arrangement;
use super::solution::{Field, Solution};
use super::survey::Survey;
use crate::analysis::{Analysis, Setting};
use crate::codes::{Combination, LoadKind, Loads};
use crate::model::{Finding, Xy};
use crate::working::unrecorded;
use reader::Reader;

const METHOD: &str = "fem";
const WHY: &str = "the whole floor is analyzed by finite elements";

/// A floor's solution, kept for questions about the field.
#[derive(Debug)]
pub struct Plate {
    solution: Solution,
    /// For each panel, the combination that gives its `wu`.
    heaviest: Vec<Combination>,
    /// The one that gives the greatest load on all the panels together.
    overall: Combination,
    service: Combination,
    /// One for each panel.
    pub sags: Vec<PanelSag>,
    pub wall_ends: Vec<WallEnd>,
}

/// None if a fatal finding was added.
pub fn analyze(setting: &Setting, findings: &mut Vec<Finding>) -> Option<Analysis> {
    let thickness: Vec<_> = setting.panels.iter().map(|panel| panel.thickness.plain()).collect();
    let solved = unrecorded(|| Solution::new(setting.floor, &thickness, &setting.materials));
    let solution = solved.map_err(|finding| findings.push(finding)).ok()?;
    findings.extend(solution.warnings.iter().cloned());
    let loads = solution.loads;
    // Roof and snow loads never act together.
    let snow = if loads[LoadKind::Snow] > loads[LoadKind::Roof] { 1.0 } else { 0.0 };
    let service = Combination(Loads([1.0, 1.0, if loads[LoadKind::Roof] > 0.0 { 1.0 - snow } else { 0.0 }, snow]));
    let reader = Reader::new(setting, &solution, service);
    let (spans, panels) = match reader.has_frames() {
        true => reader.frames(),
        false => (Vec::new(), setting.for_each_panel(true, |panel| reader.panel(panel))),
    };
    let sags = setting.for_each_panel(true, |panel| reader.panel_sag(panel, panels[panel].outer));
    let (beams, walls, columns) = (beams::beams(&reader), reader.walls(), reader.columns());
    let wall_ends = reader.wall_ends();
    findings.extend(reader.torsion_findings());
    let heaviest = setting.panels.iter().map(|panel| setting.heaviest(&panel.loads)).collect();
    let overall = setting.heaviest(&loads.map(crate::units::Force::new));
    let plate = Some(Arc::new(Plate { solution, heaviest, overall, service, sags, wall_ends }));
    Some(Analysis { panels, beams, spans, walls, columns, plate })
}

impl Plate {
    fn everywhere(&self, combination: Combination) -> Vec<f64> {
        Arrangement::everywhere(combination).factors(&self.solution)
    }

    pub fn nodes(&self) -> usize {
        self.solution.nodes()
    }

    /// The moments at a point under the combination that governs its panel, and the deflection under dead plus live load.
    /// None where there is no slab.
    pub fn field(&self, point: Xy<f64>) -> Option<Field> {
        let combination = self.heaviest[self.solution.mesh.cells_at(point).find_map(|(_, cell)| cell.panel)?];
        self.solution.field_under(point, &self.everywhere(combination), &self.everywhere(self.service))
    }

    /// The same all over the floor, under the combination that loads it most.
    pub fn survey(&self) -> (Survey, Combination) {
        (self.solution.survey(&self.everywhere(self.overall), &self.everywhere(self.service)), self.overall)
    }
}
