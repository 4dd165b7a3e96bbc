//! A guess at the thickness that a finite element floor needs, from designs on a rough mesh.
//!
//! It only says where the search starts. The answer, and the failure one step under it, are designs on the floor's own mesh.

use std::sync::Arc;

use super::{Search, step};
use crate::analysis::plate::ROUGH;
use crate::design::{CheckKind, FloorDesign};
use crate::diagnostic::Kind;
use crate::model::{Element, PanelId};
use crate::units::Length;

/// The most rough designs for one guess.
const PROBES: usize = 6;
/// A check's utilization falls about as these powers of the thickness. A thicker slab also cracks less.
const POWER_IN_STRENGTH: f64 = 1.6;
const POWER_IN_DEFLECTION: f64 = 4.0;
/// One probe is at most this many times as thick as the last, since a check may jump at a limit of the code.
const GREATEST_GROWTH: f64 = 1.3;

impl Search<'_> {
    /// The round thickness of the free bays that is nearest to the least that passes, and no less than they have.
    pub(super) fn guess(&self, start: &[Length]) -> Option<Length> {
        let bays: Vec<PanelId> = self.bays().collect();
        let least = start[*bays.first()?];
        let step = step(self.floor);
        let mut floor = self.floor.clone();
        floor.slabs.iter_mut().for_each(|slab| Arc::make_mut(slab).mesh = Some(ROUGH));
        let rough = Search { floor: &floor, free: self.free.clone(), cancel: self.cancel };

        let mut thickness = start.to_vec();
        let mut probe = least;
        let mut failed: Option<Length> = None;
        let mut passed: Option<Length> = None;
        for _ in 0..PROBES {
            bays.iter().for_each(|bay| thickness[*bay] = probe);
            let growth = rough.growth(&rough.design(&thickness))?;
            if growth > 1.0 {
                failed = Some(probe);
            } else {
                passed = Some(probe);
            }
            let needed = probe * growth.min(GREATEST_GROWTH);
            let next = match failed.zip(passed) {
                Some((failed, passed)) if !needed.exceeds(failed) || needed.exceeds(passed) => (failed + passed) / 2.0,
                _ => needed.or_greater(least),
            };
            let is_near = !(next - probe).abs().exceeds(step);
            probe = (next + step / 2.0).round_down(step).or_greater(least);
            if is_near {
                return Some(probe);
            }
        }
        // If no probe passes, thickness may be no cure, and the search must see the thinner floors.
        passed.map(|_| probe)
    }

    /// The factor on the bays' thickness that the worst check asks for. Bars are chosen to suit, so bending counts only once it fails.
    fn growth(&self, design: &FloorDesign) -> Option<f64> {
        let members = design.members.as_ref()?;
        let is_bay = |panel: PanelId| !self.floor.layout[panel].is_cantilever();
        let failures = self.failing(design).into_iter().filter(|(panel, _)| is_bay(*panel));
        let failed = failures.map(|(_, finding)| growth(finding.kind, finding.ratio.max(1.001))).reduce(f64::max);

        let elements = self.bays().map(Element::Panel).chain(members.others().map(|(element, _)| element));
        let checks = elements.flat_map(|element| members.checks_of(element)).filter(|check| {
            let is_of_slab = match check.kind {
                CheckKind::Deflection(_) => matches!(check.element, Element::Panel(_)),
                CheckKind::OneWayShear | CheckKind::Punching(_) => true,
                CheckKind::PunchingAtWallEnd | CheckKind::PunchingUnderLoad => true,
                _ => false,
            };
            is_of_slab && check.is_binding && !check.is_covered
        });
        let growths = checks.map(|check| growth(check.kind.diagnostic(), check.utilization.get().min(1.0)));
        failed.or_else(|| Some(growths.fold(0.0, f64::max)))
    }
}

fn growth(kind: Kind, utilization: f64) -> f64 {
    utilization.powf(1.0 / if kind == Kind::Deflection { POWER_IN_DEFLECTION } else { POWER_IN_STRENGTH })
}
