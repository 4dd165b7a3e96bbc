//! A beam's design for its torque.
//!
//! Its long bars run the whole span, and suit the worse end. They are shared around the stirrup by length: the side bars
//! take their part, and the top and the bottom add the rest to their steel for bending.

use super::BeamSpan;
use super::stirrups::ShearDesign;
use crate::analysis::{Stations, Twist};
use crate::codes::{Hoop, Topic};
use crate::design::check::{Amount, Check, CheckKind};
use crate::design::notes::Notes;
use crate::design::section::Section;
use crate::geometry::{End, Ends};
use crate::model::{Blame, Place, Position, Words};
use crate::units::{Area, Bar, Length, Measure, Moment, Stress, millimetres};

/// No. 10, or #3.
const THINNEST_BAR: Length = millimetres(9.5);

#[derive(Clone, Debug)]
pub struct Torsion {
    pub(super) hoop: Hoop,
    /// At/s, for one leg. Zero at an end whose own torque may be neglected.
    pub stirrups: Ends<Length>,
    /// Aℓ, for strength.
    pub long_steel: Ends<Area>,
    /// The Aℓ that is provided for: that of the worse end, or the minimum.
    pub around: Area,
    /// The part of it that lies in the top face, and again in the bottom.
    pub in_a_face: Area,
    pub(super) least_bar: Bar,
    /// From shear and torsion together, and the most that it may be.
    pub stress: Ends<Stress>,
    pub greatest_stress: Ends<Stress>,
}

/// The torque that each end is designed for, and the steel for them unless both may be neglected.
pub fn plan(span: &BeamSpan, twist: &Twist, sections: Ends<Length>, hoop: Hoop) -> (Ends<Moment>, Option<Torsion>) {
    let materials = &span.setting.materials;
    let code = materials.code;
    let Some(outline) = span.setting.torsion_outline(span.actions.stretch) else { return Default::default() };
    let negligible = materials.negligible_torque(&outline);
    let torques = Ends::from_fn(|end| {
        let at_section = |torque: Moment, symbol, title| {
            torque.named(symbol, Measure::Moment, title).cite(code.clause(Topic::TorsionSection))
        };
        let needed = twist.equilibrium[end].at(sections[end]);
        let incidental = twist.compatibility[end].at(sections[end]);
        let cracking = materials.cracking_torque(&outline);
        let torque = match needed >= incidental.or_lesser(cracking) {
            true => at_section(needed, "Te", "Torque that equilibrium needs"),
            false => at_section(incidental, "Tc", "Torque from compatibility").min(cracking),
        };
        torque
            .named("Tu", Measure::Moment, "Torque to design for")
            .using(negligible)
            .cite(code.clause(Topic::DesignTorque))
    });
    if !torques.iter().any(|torque| torque.exceeds(negligible)) {
        return (torques, None);
    }

    let stirrups =
        torques.map(
            |torque| if torque.exceeds(negligible) { materials.torsion_stirrups(torque, &hoop) } else { Length::ZERO },
        );
    let long_steel = stirrups.map(|stirrups| materials.torsion_steel(stirrups, &hoop));
    let around =
        long_steel.start.or_greater(long_steel.end).max(materials.least_torsion_steel(&outline, &hoop, span.width));
    let torsion = Torsion {
        hoop,
        stirrups,
        long_steel,
        around: around.named("Aℓ,d", Measure::SteelArea, "Long bars to provide for torsion"),
        in_a_face: Area::ZERO,
        least_bar: span.beam.bar.and_larger().find(|bar| bar.diameter() >= THINNEST_BAR).unwrap_or(span.beam.bar),
        stress: Ends::default(),
        greatest_stress: Ends::default(),
    };
    (torques, Some(torsion))
}

impl Torsion {
    /// Gives the top and the bottom what is left by side bars that are this far apart.
    pub(super) fn share(&mut self, side_spacing: Length) {
        let steel = self.around * (self.hoop.width + side_spacing) / self.hoop.perimeter;
        self.in_a_face = steel.named("Aℓ,f", Measure::SteelArea, "Part of those in the top face, and in the bottom");
    }

    /// The limit on the section's size, at one end.
    pub(super) fn check_size(
        &mut self,
        notes: &mut Notes,
        span: &BeamSpan,
        end: End,
        torque: Moment,
        shear: &ShearDesign,
    ) -> Check {
        let materials = &span.setting.materials;
        self.stress[end] = materials.torsion_stress(&shear.web, &self.hoop, shear.check.design_shear, torque);
        self.greatest_stress[end] = materials.greatest_torsion_stress(&shear.web);
        let stress = Amount::new(self.stress[end], Measure::Stress);
        let place = span.strip.place(end.into());
        let check =
            Check::limit(CheckKind::Torsion, place, stress, self.greatest_stress[end].get(), Topic::TorsionLimit);
        let torque = Amount::new(torque, Measure::Moment);
        let finding = check.finding("too small", move |check, floor| {
            let name = check.place_name(floor);
            Words::new(format!(
                "the section at {name} is too small for its torque of {} with its shear",
                torque.show(floor)
            ))
            .label(format!(
                "they stress it to {}, and {} allows {}",
                check.demand.show(floor),
                check.clause(floor.code),
                check.capacity.show(floor)
            ))
        });
        notes.findings.extend(finding.map(|finding| finding.blame(span.blame())));
        check
    }

    /// The top and bottom bars. Too little steel is reported where they are judged.
    pub(super) fn check_bars(
        &self,
        notes: &mut Notes,
        span: &BeamSpan,
        sections: &Stations<Section>,
        checks: &mut Vec<Check>,
    ) {
        for position in Position::ALL {
            let section = &sections[position];
            let Some((bars, required)) = section.bars.zip(section.as_required) else { continue };
            let place: Place = span.strip.place(position);
            let needed = Amount::new(required + self.in_a_face, Measure::SteelArea);
            checks.push(Check::limit(
                CheckKind::TorsionSteel,
                place,
                needed,
                section.as_provided.get(),
                Topic::AddedTorsionSteel,
            ));

            let thinnest = Amount::new(THINNEST_BAR, Measure::Size);
            let size = Check::limit(CheckKind::BarSize, place, thinnest, bars.bar.diameter().get(), Topic::TorsionBars);
            let finding = size.finding("thin bars", move |size, floor| {
                let clause = size.clause(floor.code);
                Words::new(format!(
                    "{} bars at {} are thinner than {clause} allows in torsion",
                    bars.bar,
                    size.place_name(floor)
                ))
                .help(format!("use bars of {} or more", floor.units.pick("10 mm", "#3")))
            });
            notes.findings.extend(finding.map(|finding| finding.blame(Blame::Bars(place))));
            checks.extend(size.fails().then_some(size));
        }
    }
}
