//! A warning where the slab leans on a beam's torsion, for which no beam is designed.

use super::reader::Reader;
use crate::analysis::plate::element::{cubics, on_side};
use crate::analysis::plate::members::RIGID_LINE;
use crate::diagnostic::Kind;
use crate::model::{Beam, Element, Finding, Floor, Segment, Words};
use crate::units::Measure;

/// The stress at which a beam cracks in torsion, over the modulus of rupture: 4√f'c over 7.5√f'c, in psi.
const CRACKING: f64 = 4.0 / 7.5;

impl Reader<'_> {
    pub fn torsion_findings(&self) -> Vec<Finding> {
        let beams = self
            .solution
            .members
            .lines
            .keys()
            .filter_map(|segment| Some((*segment, self.setting.floor.beam(*segment)?)));
        beams.filter_map(|(segment, beam)| self.twisted(segment, beam)).collect()
    }

    fn twisted(&self, segment: Segment, beam: &Beam) -> Option<Finding> {
        let (solution, element) = (self.solution, Element::Beam(segment.stretch()));
        let line = solution.members.lines.get(&segment)?;
        if line.restraint == RIGID_LINE {
            let words = move |floor: &Floor| {
                Words::new(format!(
                    "the slab is taken as fixed to {}, which is not designed for that moment",
                    floor.describe(element)
                ))
                .help("design the beam for the slab's edge moment in torsion, or leave out the `edge` statement")
            };
            return Some(Finding::warning(Kind::Continuity, element, "fixed", words));
        }
        let torques =
            line.pieces.iter().filter(|(spot, _)| solution.joint(*spot).is_none()).flat_map(|(spot, side)| {
                let (mut torque, size) = (solution.zero(), solution.mesh.size(segment.along, spot[segment.along]));
                solution.gather(&mut torque, *spot, &on_side(*side, 1, cubics(1, 0.5, size)), line.torsion);
                [1.0, -1.0].map(|sign| self.patterns(Some(1.0)).worst(&torque, sign).map_or(0.0, |worst| worst.0.abs()))
            });
        let (torque, [width, depth]) = (torques.fold(0.0, f64::max), [beam.width.get(), beam.depth.get()]);
        let cracking = CRACKING * self.setting.materials.fr.get() * (width * depth).powi(2) / (2.0 * (width + depth));
        let words = move |floor: &Floor| {
            let [torque, cracking] = [torque, cracking].map(|moment| Measure::Moment.show(moment, floor.units));
            Words::new(format!(
                "the slab twists {} by {torque}, and it is not designed for torsion",
                floor.describe(element)
            ))
            .label(format!("it cracks at about {cracking}"))
            .help("design it for that torque, or release the slab's edge with `edge …: discontinuous`")
        };
        (torque > cracking)
            .then(|| Finding::warning(Kind::Continuity, element, "torsion", words).ratio(torque / cracking))
    }
}
