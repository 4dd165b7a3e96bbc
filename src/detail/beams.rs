//! Beams: bottom bars lapped over the supports, top bars over them, and hangers lapped at midspan.

use super::anchorage::{anchored, in_span, lap_with, lapped};
use super::bearing::Bearing;
use super::cutoff::{Through, TopCutOff, TopRule};
use super::envelope::BeamEnvelope;
use super::interval::coincide;
use super::plan::BeamSite;
use super::run::{BarEnd, Label, Run};
use super::{BarSet, Detailer, Layer, Role, stirrups};
use crate::codes::Bond;
use crate::design::{Bars, BeamDesign, DesignedStrip, Section};
use crate::geometry::{End, Ends};
use crate::model::Element;
use crate::units::{Length, Moment};

/// The bars in the corners of a stirrup, on one face.
const CORNER_BARS: u32 = 2;

/// One span of a beam between its supports.
pub struct BeamSpan<'a> {
    pub design: &'a BeamDesign,
    pub strip: DesignedStrip<'a>,
    pub site: BeamSite,
    pub envelope: BeamEnvelope,
}

impl<'a> BeamSpan<'a> {
    fn new(detailer: &Detailer<'a>, design: &'a BeamDesign, strip: DesignedStrip<'a>) -> Self {
        let site = detailer.beam_site(design);
        let envelope = BeamEnvelope::new(strip.actions, Ends::from_fn(|end| &site.supports[end].bearing));
        Self { design, strip, site, envelope }
    }

    /// How far from a face the top bars of that support are needed.
    fn hogging_reach(&self, end: End) -> Length {
        // Where they lap with those of the far support, those take over as soon as they can carry the moment.
        let far = self.strip.sections[end.opposite()].design_moment;
        let taken_over = if self.strip.actions.hogs_throughout { far } else { Moment::ZERO };
        self.envelope.hogging_reach(end, taken_over)
    }

    pub fn bearing(&self, end: End) -> &Bearing {
        &self.site.supports[end].bearing
    }

    pub fn clear_span(&self) -> Length {
        self.bearing(End::End).face - self.bearing(End::Start).face
    }

    pub fn label(&self, role: Role, layer: Layer) -> Label {
        Label { element: self.strip.actions.owner, role, layer, along: self.strip.actions.along }
    }

    /// To the main bars, which lie inside the stirrups.
    fn cover(&self) -> Length {
        self.design.beam.cover + self.design.beam.stirrup.diameter()
    }

    fn between_corner_bars(&self) -> Length {
        self.design.beam.width - 2.0 * self.cover() - self.design.beam.bar.diameter()
    }

    /// A section's bars, or where it needs none, the two that the cage does.
    fn bars(&self, section: &Section) -> Bars {
        section.bars.unwrap_or(Bars {
            bar: self.design.beam.bar,
            spacing: self.between_corner_bars(),
            count: Some(CORNER_BARS),
            layers: 1,
            in_ribs: false,
        })
    }

    fn bond(&self, layer: Layer, bars: Bars) -> Bond {
        let Bars { bar, spacing, .. } = bars;
        let cover = self.cover();
        let below = if layer == Layer::Top { self.design.beam.depth - cover - bar.diameter() } else { Length::ZERO };
        Bond { bar, spacing, cover, below, in_stirrups: true, side_cover: None, in_column: false }
    }

    /// The end of its bars in a support. Concrete lies beside their hooks only in a column or a crossing support.
    fn anchored(&self, detailer: &Detailer, end: End, layer: Layer, bond: Bond) -> BarEnd {
        let support = &self.site.supports[end];
        let width = self.design.beam.width;
        let column = support.column_width.filter(|size| !width.exceeds(*size));
        let beside_beam = column.map_or(Length::ZERO, |size| (size - width) / 2.0);
        let side_cover = (!support.is_crossed).then(|| bond.cover + beside_beam);
        anchored(detailer.materials, &support.bearing, layer, &Bond { side_cover, in_column: column.is_some(), ..bond })
    }
}

/// Adds the long bars to `runs`, and the stirrups to `sets`.
pub fn lay(detailer: &Detailer, runs: &mut Vec<Run>, sets: &mut Vec<BarSet>) {
    let strips = detailer.strips;
    let beams = detailer.members.beams.iter().map(|design| (design, strips.beam(Element::Beam(design.stretch))));
    let beams: Vec<(&BeamDesign, DesignedStrip)> = beams.collect();
    let lines = beams
        .chunk_by(|(_, strip), (_, after)| strips.next(strip.id, End::End).is_some_and(|next| next.id == after.id));
    for line in lines {
        // The points of the envelopes are kept for only one line at a time.
        let line: Vec<BeamSpan> = line.iter().map(|(design, strip)| BeamSpan::new(detailer, design, *strip)).collect();
        for (index, span) in line.iter().enumerate() {
            let before = line[..index].last();
            let after = line.get(index + 1);
            runs.extend(top_bars(detailer, span, End::Start, before));
            runs.push(bottom_bars(detailer, span, Ends::new(before, after)));
            stirrups::in_beam(detailer, span, sets);
            if after.is_none() {
                runs.extend(top_bars(detailer, span, End::End, None));
            }
        }
    }
}

fn bottom_bars(detailer: &Detailer, span: &BeamSpan, next: Ends<Option<&BeamSpan>>) -> Run {
    let bars = span.bars(&span.strip.sections.mid);
    let count = bars.count.unwrap_or(CORNER_BARS);
    let bond = span.bond(Layer::Bottom, bars);
    // Only some of the bars need be developed at an end, and those are farther apart.
    let continuous = detailer.floor.code.continuous_bottom_bars(count);
    let developed = Bond { spacing: span.between_corner_bars() / f64::from(continuous - 1), ..bond };
    let carried = span.strip.sections.mid.design_moment * (f64::from(continuous) / f64::from(count));
    let ends = Ends::from_fn(|end| match next[end] {
        Some(next) if coincide(next.design.beam.depth, span.design.beam.depth) => {
            lapped(span.bearing(end), lap_with(detailer.materials, &bond, &next.strip.sections.mid))
        }
        // The beam sags at the face by more than those few can carry.
        _ if span.envelope.sagging_at_face(end).exceeds(carried) => span.anchored(detailer, end, Layer::Bottom, bond),
        _ => span.anchored(detailer, end, Layer::Bottom, developed),
    });
    Run::counted(span.label(Role::Main, Layer::Bottom), ends, span.site.band, count, bond)
}

/// The hangers and the other top bars over the support at one end of a span. `next` is the span beyond it.
fn top_bars(detailer: &Detailer, span: &BeamSpan, end: End, next: Option<&BeamSpan>) -> [Run; 2] {
    let section = &span.strip.sections[end];
    let bars = span.bars(section);
    let bond = span.bond(Layer::Top, bars);
    let longer_span = next.map_or(span.clear_span(), |next| next.clear_span().max(span.clear_span()));
    // The span that the bars start in, and the one that they end in.
    let spans = end.pick(Ends::new(next, Some(span)), Ends::new(Some(span), next));
    let mut in_support = span.anchored(detailer, end, Layer::Top, bond);
    if section.bars.is_none() {
        in_support.remark = None;
    }

    let bar_ends = |role: Role| {
        Ends::from_fn(|far| {
            let Some(span) = spans[far] else { return in_support };
            let near = far.opposite();
            let sections = span.strip.sections;
            let runs_through = role == Role::Hanger || span.strip.actions.hogs_throughout;
            let cut_off = TopCutOff {
                rule: TopRule::Continuous,
                end: near,
                sections,
                hogging_reach: span.hogging_reach(near),
                clear_span: span.clear_span(),
                longer_span,
                d: section.d,
                bond,
                cantilever: None,
                // The far support always has hangers to lap with.
                through: runs_through.then(|| Through::Lapped(lap_with(detailer.materials, &bond, &sections[far]))),
            };
            in_span(detailer.materials, span.bearing(near), span.bearing(far), cut_off.reach(detailer).long, &bond)
        })
    };

    // There is a hanger for each leg of the stirrups, and no fewer than integrity asks.
    let all = bars.count.unwrap_or(CORNER_BARS);
    let stirrups = spans.into_iter().flatten().flat_map(|span| span.design.stirrups).flatten();
    let hangers = stirrups.map(|stirrups| stirrups.legs).fold(detailer.floor.code.continuous_top_bars(all), u32::max);
    [(Role::Hanger, hangers), (Role::Main, all.saturating_sub(hangers))].map(|(role, count)| Run {
        over: Some(end),
        ..Run::counted(span.label(role, Layer::Top), bar_ends(role), span.site.band, count, bond)
    })
}
