//! From the solution to the same actions that the hand methods give.

mod beams;
mod concentrated;
mod crossing;
mod frames;
mod panels;
mod reader;
mod resting;
mod sags;
mod shear;
mod supports;
mod torque;
mod unchecked;
mod wall_ends;

use std::sync::{Arc, OnceLock};

pub use concentrated::Concentrated;
pub use reader::TOP_REACH;
pub use sags::{PanelSag, Service};
pub use wall_ends::WallEnd;

use super::field::PointValues;
use super::pattern::Arrangement;
use super::solution::Solution;
use super::survey::Survey;
use super::{balance, tributary};
use crate::analysis::{Analysis, Scheme, Setting, hand};
use crate::codes::{Combination, LoadKind, Loads};
use crate::model::{ColumnId, Finding, Layout, Xy};
use crate::units::{Force, Measure};
use crate::working::{greatest, unrecorded};
use reader::Reader;

const METHOD: &str = "fem";
const WHY: &str = "the whole floor is analyzed by finite elements";

/// A floor's solution, kept for questions about the field.
#[derive(Debug)]
pub struct Plate {
    solution: Arc<Solution>,
    cracks: Arc<[torque::Crack]>,
    /// For each panel, the combination that gives its `wu`.
    heaviest: Vec<Combination>,
    /// Those to try at each point as well, on a floor whose `wu` leaves out placed or tip loads.
    rivals: Vec<Combination>,
    /// The one that gives the greatest load on all the panels together.
    overall: Combination,
    service: Combination,
    combinations: Vec<Combination>,
    /// For each column, found when first asked for.
    tributary: OnceLock<Vec<Loads<f64>>>,
    /// One for each panel.
    pub sags: Vec<PanelSag>,
    pub wall_ends: Vec<WallEnd>,
    pub concentrated: Vec<Concentrated>,
    /// Whether a hole, a placed load or a support stands within a panel.
    pub has_local_peaks: bool,
}

/// None if a fatal finding was added.
pub fn analyze(setting: &Setting, schemes: &[Scheme], findings: &mut Vec<Finding>) -> Option<Analysis> {
    let (solution, cracks) = match &setting.aids.solved {
        Some(plate) => (plate.solution.clone(), plate.cracks.clone()),
        None => {
            let solved = unrecorded(|| torque::solve(setting));
            let (solution, cracks) = solved.map_err(|finding| findings.push(finding)).ok()?;
            (Arc::new(solution), cracks.into())
        }
    };
    findings.extend(solution.warnings.iter().cloned());
    findings.extend(balance::of_solution(&solution));
    findings.extend(unrecorded(|| balance::overturning(setting, &solution)));
    let loads = solution.loads;
    let service = service(setting, &loads);
    let reader = Reader::new(setting, &solution, service);
    let mut analysis = Analysis::default();
    let panels = match reader.has_frames() {
        true => reader.frames(&mut analysis),
        false => setting.for_each_panel(true, |panel| reader.panel(panel)),
    };
    let sags = setting.for_each_panel(true, |panel| reader.panel_sag(panel, panels[panel].actions.outer));
    let (beams, walls, columns) =
        (torque::with_twists(&reader, &cracks, beams::beams(&reader)), reader.walls(), reader.columns());
    let (wall_ends, concentrated) = (reader.wall_ends(), reader.concentrated());
    findings.extend(reader.unchecked(&columns, &wall_ends));
    let heaviest = setting.panels.iter().map(|panel| setting.heaviest(&panel.loads)).collect();
    let has_others = !setting.floor.placed_loads.is_empty() || !setting.floor.tip_loads.is_empty();
    let rivals = if has_others { setting.combinations.to_vec() } else { Vec::new() };
    let overall = setting.heaviest(&loads.map(Force::new));
    let has_odd_shape = setting.floor.layout.panels.iter().any(|panel| !panel.is_rectangle() && !panel.is_cantilever());
    let has_local_peaks = has_odd_shape || !reader.peaks.is_empty() || !reader.props.is_empty();
    let plate = Some(Arc::new(Plate {
        solution,
        cracks,
        heaviest,
        rivals,
        overall,
        service,
        combinations: setting.combinations.clone(),
        tributary: OnceLock::new(),
        sags,
        wall_ends,
        concentrated,
        has_local_peaks,
    }));
    analysis.add_panels(hand::panels(setting, schemes, panels));
    analysis.add_beams(beams);
    Some(Analysis { walls, columns, plate, ..analysis })
}

/// Dead plus live load. Where a panel has both roof and snow load, only the kind that is greater in all acts.
fn service(setting: &Setting, totals: &Loads<f64>) -> Combination {
    let [roof, snow] = [LoadKind::Roof, LoadKind::Snow];
    let mut factors = Loads([1.0, 1.0, 0.0, 0.0]);
    [roof, snow].into_iter().filter(|kind| totals[*kind] > 0.0).for_each(|kind| factors[kind] = 1.0);
    if setting.panels.iter().any(|panel| !panel.loads[roof].is_zero() && !panel.loads[snow].is_zero()) {
        factors[if totals[snow] > totals[roof] { roof } else { snow }] = 0.0;
    }
    Combination(factors)
}

impl Plate {
    fn everywhere(&self, combination: Combination) -> Vec<f64> {
        Arrangement::everywhere(combination).factors(&self.solution)
    }

    /// A column's factored load by areas.
    pub fn tributary(&self, layout: &Layout, column: ColumnId) -> Force {
        let loads = self.tributary.get_or_init(|| tributary::of_columns(layout, &self.solution))[column.index()];
        let factored = self.combinations.iter().map(|combination| combination.apply(&loads).total());
        let title = "Factored load that lies nearer to this column than to any other column or wall";
        Force::new(factored.fold(0.0, f64::max)).named("Pt", Measure::Force, title)
    }

    pub fn nodes(&self) -> usize {
        self.solution.nodes()
    }

    /// The moments at a point under the combination that governs it, and the deflection under dead plus live load.
    /// None where there is no slab.
    pub fn values_at(&self, point: Xy<f64>) -> Option<PointValues> {
        let own = self.heaviest[self.solution.mesh.cells_at(point).find_map(|(_, cell)| cell.panel)?];
        let size = |combination: &Combination| {
            let factors = self.everywhere(*combination);
            let values = unrecorded(|| self.solution.values_at(point, &factors, &factors));
            values.map_or(0.0, |values| values.bending.x.get().hypot(values.bending.y.get()))
        };
        let combination = greatest([own].into_iter().chain(self.rivals.iter().copied()), size)?;
        let values = self.solution.values_at(point, &self.everywhere(combination), &self.everywhere(self.service))?;
        let under = |combination: Combination| {
            move |_| format!("under {} on every panel, in a mesh of {} nodes", combination.name(), self.nodes())
        };
        Some(PointValues {
            bending: Xy::from_fn(|axis| values.bending[axis].note(under(combination))),
            twisting: values.twisting.note(under(combination)),
            deflection: values.deflection.note(under(self.service)),
        })
    }

    /// The same all over the floor, under the combination that loads it most.
    pub fn survey(&self) -> (Survey, Combination) {
        (self.solution.survey(&self.everywhere(self.overall), &self.everywhere(self.service)), self.overall)
    }
}
