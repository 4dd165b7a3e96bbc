//! What a panel takes from the frames that cross it: its sections, its shear and its deflection, for each unit of width.

use std::collections::HashMap;

use super::beam::BeamDesign;
use super::deflection::Deflection;
use super::frames::{SpanDesign, SpanStrips};
use super::panel::{PanelRules, mean_of_crossing};
use super::section::{Bars, Section};
use super::shear::ShearCheck;
use super::strips::{DesignedStrips, SlabRules};
use crate::analysis::{BeamActions, Setting, Stations, Strip};
use crate::model::*;
use crate::units::{Length, Measure, Moment, ROUNDING, Scale};

/// The sections of a panel's strip: of the frames that share it, those of the more heavily loaded.
pub fn sections(rules: &PanelRules, strips: DesignedStrips, strip: &Strip) -> Stations<Section> {
    rules.setting.about(strip.owner);
    Stations::from_fn(|position| {
        let frames = strip.frames().iter().map(|id| strips.get(*id));
        let sections = frames.map(|frame| per_width(&frame.sections[position], frame.width()));
        sections.reduce(heavier_of).unwrap_or_else(|| rules.bare(strip, position, None))
    })
}

/// A floor's finished frames.
pub struct Frames<'a> {
    setting: &'a Setting<'a>,
    strips: DesignedStrips<'a>,
    spans: HashMap<EdgeId, &'a SpanDesign>,
    /// The deflections of the beams, which stand for their column strips'.
    beams: HashMap<EdgeId, Deflection>,
}

impl<'a> Frames<'a> {
    pub fn new<'b>(
        setting: &'a Setting<'a>,
        strips: DesignedStrips<'a>,
        spans: &'a [SpanDesign],
        beams: impl Iterator<Item = (&'b BeamActions, &'b BeamDesign)>,
    ) -> Self {
        let spans = spans.iter().flat_map(|span| span.stretch.edges().map(move |edge| (edge, span))).collect();
        let beams = beams.filter(|(actions, _)| actions.acts_with_slab);
        let beams = beams.map(|(actions, beam)| (actions.stretch.first, beam.deflection));
        Self { setting, strips, spans, beams: beams.collect() }
    }

    /// The spans that run along `axis` on a panel's two sides.
    fn beside(&self, panel: PanelId, axis: Axis) -> impl Iterator<Item = &'a SpanDesign> + Clone {
        let frames = self.strips.middle(panel, axis).actions.frames();
        frames.iter().filter_map(|id| match self.strips.actions[*id].owner {
            Element::Span(stretch) => self.spans.get(&stretch.first).copied(),
            _ => None,
        })
    }

    /// The shear across the more heavily used frame at one of a panel's edges.
    pub fn shear(&self, panel: PanelId, side: Side) -> Option<ShearCheck> {
        self.setting.about(Element::Panel(panel));
        let checks = self.beside(panel, side.axis()).map(|span| {
            let check = span.shear[side.strip_end()];
            let width = SpanStrips::new(self.strips, span.stretch).width();
            let [shear, design_shear, capacity] = [check.shear, check.design_shear, check.capacity].map(|force| {
                (force / width)
                    .named("v", Measure::LineLoad, "Frame's shear or capacity over its width")
                    .on_unit_strip()
            });
            ShearCheck { scale: Scale::PerWidth, shear, design_shear, capacity, ..check }
        });
        checks.reduce(|most, next| if next.utilization.exceeds(most.utilization) { next } else { most })
    }

    /// At a panel's center, as the mean of the two ways to reach it; and the longer span.
    pub fn deflections(&self, panel: PanelId) -> ([Length; 2], Length) {
        self.setting.about(Element::Panel(panel));
        let [x, y] = Axis::BOTH.map(|axis| [0, 1].map(|case| self.crossing_deflection(panel, axis, case)));
        let span = self.setting.panels[panel].span;
        (mean_of_crossing(x, y), span.x.or_greater(span.y))
    }

    /// That of the column strips along `axis`, plus that of the middle strip which spans between them.
    fn crossing_deflection(&self, panel: PanelId, axis: Axis, case: usize) -> Length {
        let columns = self.beside(panel, axis).map(|span| match self.beams.get(&span.stretch.first) {
            Some(beam) => [beam.dead, beam.dead + beam.live][case],
            None => span.column_deflections[case],
        });
        // A wall has no frame along it and does not deflect, but is still one of the two supports.
        let supports =
            (columns.sum::<Length>() / 2.0).named("δc", Measure::Size, "Mean deflection of the column strips");
        let middles = self.beside(panel, axis.other()).map(|span| span.middle_deflections[case]);
        let middle = middles.clone().sum::<Length>() / middles.count().max(1) as f64;
        supports + middle.named("δm", Measure::Size, "Deflection of the middle strip across them")
    }

    /// The top section of the wider column strip over a vertex, and the strip's width.
    pub fn over(&self, vertex: VertexId, axis: Axis) -> Option<(Section, Length)> {
        let strips = axis.sides().into_iter().filter_map(|side| {
            let span = self.spans.get(&self.setting.floor.layout.toward(vertex, side)?)?;
            let strip = SpanStrips::new(self.strips, span.stretch).column;
            Some((strip.sections[side.opposite().strip_end()], strip.width()))
        });
        strips.reduce(|widest, next| if next.1.exceeds(widest.1) { next } else { widest })
    }
}

/// The section with the greater moment; between equals, that with less depth, and then that with more steel.
fn heavier_of(first: Section, second: Section) -> Section {
    let keys = |section: &Section| [section.design_moment.get().abs(), -section.d.get(), section.as_provided.get()];
    let differing = keys(&first).into_iter().zip(keys(&second)).find(|(a, b)| (a - b).abs() > ROUNDING * a.abs());
    if differing.is_some_and(|(first, second)| second > first) { second } else { first }
}

fn per_width(section: &Section, width: Length) -> Section {
    let moment = |moment: Moment| {
        (moment / width).named("m", Measure::MomentPerWidth, "Strip's moment over its width").on_unit_strip()
    };
    let steel = |steel: crate::units::Area| {
        (steel / width).named("as", Measure::SteelPerWidth, "Strip's steel over its width").on_unit_strip()
    };
    Section {
        scale: Scale::PerWidth,
        moment: moment(section.moment),
        design_moment: moment(section.design_moment),
        as_required: section.as_required.map(steel),
        as_min: steel(section.as_min),
        bars: section.bars.map(|bars| if bars.in_ribs { bars } else { Bars { count: None, ..bars } }),
        as_provided: steel(section.as_provided),
        capacity: moment(section.capacity),
        ..*section
    }
}
