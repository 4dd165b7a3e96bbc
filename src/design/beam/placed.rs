//! The stirrups that a beam is built with, whether or not its shear asks for any.

use super::{BeamDesign, BeamSpan, Stirrups};
use crate::analysis::Stations;
use crate::codes::Topic;
use crate::design::notes::Notes;
use crate::design::section::Section;
use crate::diagnostic::Kind;
use crate::geometry::{End, Ends};
use crate::model::{Blame, Finding, Floor, Place, Words};
use crate::units::{Length, Measure};

#[derive(Clone, Copy, Debug)]
pub struct Placed {
    stirrups: Ends<Stirrups>,
    /// How far from each face integrity keeps them close.
    close_length: Length,
}

impl BeamDesign {
    pub fn placed_stirrups(&self) -> Ends<Stirrups> {
        self.placed.stirrups
    }

    /// How far from each face the stirrups must keep their spacing, whatever the shear.
    pub fn close_length(&self) -> Length {
        self.placed.close_length
    }
}

impl Placed {
    /// `designed` are those that shear or torsion ask for, or that the file gives.
    pub(super) fn new(
        notes: &mut Notes,
        span: &BeamSpan,
        sections: &Stations<Section>,
        designed: Ends<Option<Stirrups>>,
    ) -> Self {
        let floor = span.setting.floor;
        let stirrups = designed.map(|stirrups| stirrups.unwrap_or_else(|| nominal(span, sections.mid.d)));
        let close_length = floor.code.integrity_stirrup_length(span.beam.depth);
        match close_length.filter(|_| span.edges().any(|edge| floor.layout.is_outer(edge))) {
            None => Self { stirrups, close_length: Length::ZERO },
            Some(close_length) => Self {
                stirrups: Ends::from_fn(|end| for_integrity(notes, span, sections, end, stirrups[end])),
                close_length,
            },
        }
    }
}

fn rounded(floor: &Floor, spacing: Length) -> Length {
    let step = floor.units.length(10.0, 0.5);
    spacing.round_down(step).or_greater(step)
}

/// Where the code asks for none, closed stirrups still hold the cage and serve integrity, as far apart as may be.
fn nominal(span: &BeamSpan, d: Length) -> Stirrups {
    let floor = span.setting.floor;
    let widest = rounded(floor, floor.code.widest_stirrup_spacing(d));
    let spacing = widest.named("s", Measure::Size, "Spacing of the stirrups, where none are needed");
    Stirrups { bar: span.beam.stirrup, legs: 2, spacing, widest: widest.plain() }
}

/// Closes up the stirrups at one end of a perimeter beam. Given ones stay as they are, and fail if they are too far apart.
fn for_integrity(
    notes: &mut Notes,
    span: &BeamSpan,
    sections: &Stations<Section>,
    end: End,
    stirrups: Stirrups,
) -> Stirrups {
    let floor = span.setting.floor;
    let diameters = sections.iter().filter_map(|section| Some(section.bars?.bar.diameter()));
    let thinnest = diameters.reduce(Length::or_lesser).unwrap_or(span.beam.bar.diameter());
    let d = sections[end].d.or_lesser(sections.mid.d);
    let greatest = floor.code.integrity_stirrup_spacing(d, thinnest, stirrups.bar);
    if !stirrups.spacing.exceeds(greatest) {
        return stirrups;
    }
    let spacing = rounded(floor, greatest).named("s", Measure::Size, "Spacing of the stirrups, for integrity");
    let place = Place::Stirrups(span.actions.stretch, end.into());
    if !floor.bars.contains_key(&place) {
        return Stirrups { spacing, ..stirrups };
    }
    let words = move |floor: &Floor| {
        let units = floor.units;
        let clause = floor.code.clause(Topic::BeamIntegrity);
        let given = stirrups.text(units);
        Words::new(format!("{given} at {} are farther apart than {clause} allows", floor.place_name(place)))
            .label("this is a perimeter beam")
            .help(format!("use {}", Stirrups { spacing, ..stirrups }.text(units)))
    };
    let finding = Finding::error(Kind::Spacing, span.element, "integrity", words).blame(Blame::Bars(place));
    notes.findings.push(finding.ratio((stirrups.spacing / greatest).get()));
    stirrups
}
