//! Beams: bottom bars lapped over the supports, top bars over them, and hangers lapped at midspan.

use super::anchorage::{ending, in_span, lap_with, lapped};
use super::cutoff::{Through, TopCutOff, TopRule};
use super::envelope::BeamEnvelope;
use super::interval::Interval;
use super::run::{BarEnd, Label, Run};
use super::{BarSet, Detailer, Layer, Role, Shape, special, stirrups};
use crate::codes::Bond;
use crate::design::anchorage::{BeamEnd, Bearing, Duty, bond_in_beam, fits_within};
use crate::design::{Bars, BeamDesign, DesignedStrip, Face, Section};
use crate::geometry::{End, Ends};
use crate::model::Element;
use crate::units::{Length, Moment, ratio};

/// The bars in the corners of a stirrup, on one face.
const CORNER_BARS: u32 = 2;

/// Any end of a bar in a support develops this share of its strength.
const SLIGHT_STRESS: f64 = 0.125;

/// One span of a beam between its supports.
pub struct BeamSpan<'a> {
    pub design: &'a BeamDesign,
    pub strip: DesignedStrip<'a>,
    pub site: BeamSite,
    pub envelope: BeamEnvelope,
}

/// Where a beam lies, and what holds its ends.
pub struct BeamSite {
    pub band: Interval,
    pub supports: Ends<BeamEnd>,
}

impl<'a> BeamSpan<'a> {
    fn new(detailer: &Detailer<'a>, design: &'a BeamDesign, strip: DesignedStrip<'a>) -> Self {
        let line = Length::new(detailer.floor.layout.position(design.stretch));
        let site = BeamSite {
            band: Interval::around(line, design.beam.width / 2.0),
            supports: Ends::from_fn(|end| BeamEnd::new(detailer.floor, design.stretch, &design.beam, end)),
        };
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

    pub fn bond(&self, layer: Layer, bars: Bars) -> Bond {
        bond_in_beam(&self.design.beam, layer.face(), bars)
    }

    /// The end of a section's bars in a support, which must suit all that they have to do there.
    fn anchored(&self, detailer: &Detailer, end: End, face: Face, section: &Section, also: Option<Duty>) -> BarEnd {
        let materials = detailer.materials;
        let support = &self.site.supports[end];
        let bars = self.bars(section);
        let mut anchors = support.anchors(materials, face, section);
        anchors.extend(also.map(|duty| support.anchor(materials, face, duty, bars)));
        let fits = anchors.iter().map(|anchor| anchor.fit(materials)).filter(|fit| fit.end_bars.is_none());
        let fit = fits.max_by_key(|fit| (fit.fails(), (fit.reach.get() * 1e4) as i64, fit.hook));
        ending(materials, &support.bearing, face, &bond_in_beam(&self.design.beam, face, bars), fit)
    }

    /// The smaller bars that are anchored at one end in place of the beam's own.
    fn end_bars(&self, detailer: &Detailer, end: End) -> impl Iterator<Item = Run> {
        let materials = detailer.materials;
        let bearing = self.bearing(end);
        let anchorages = detailer.members.anchorages.of(self.strip.actions.owner).iter();
        anchorages.filter(|anchorage| anchorage.side == bearing.side).filter_map(move |anchorage| {
            let (count, bar) = anchorage.fit.end_bars?;
            let is_top = anchorage.face == Face::Top;
            let layer = if is_top { Layer::Top } else { Layer::Bottom };
            let section = if is_top { &self.strip.sections[end] } else { &self.strip.sections.mid };
            let bond = self.bond(layer, Bars { bar, ..self.bars(section) });
            let in_span = BarEnd::free(bearing.inward(lap_with(materials, &bond, section).min(self.clear_span())));
            let in_support = ending(materials, bearing, anchorage.face, &bond, Some(anchorage.fit));
            let ends = end.pick(Ends::new(in_support, in_span), Ends::new(in_span, in_support));
            Some(Run {
                over: Some(end),
                ..Run::counted(self.label(Role::EndBar, layer), ends, self.site.band, count, bond)
            })
        })
    }

    /// The ties around the hooks in the support at one end.
    fn hook_ties(&self, detailer: &Detailer, end: End) -> Option<BarSet> {
        let floor = detailer.floor;
        let beam = &self.design.beam;
        let bearing = self.bearing(end);
        let ties = detailer.members.anchorages.ties(self.strip.actions.owner, bearing.side)?;
        let shape = Shape::stirrup(
            floor.code,
            floor.units,
            ties.bar,
            beam.width - 2.0 * beam.cover,
            beam.depth - 2.0 * beam.cover,
        );
        let nearest = ties.reach - ties.spacing * f64::from(ties.count - 1);
        let run = Interval::between(bearing.outward(nearest), bearing.outward(ties.reach));
        let set = BarSet::new(
            self.label(Role::HookTie, Layer::Web),
            shape,
            ties.count,
            Some(ties.spacing),
            run,
            self.site.band,
        );
        Some(BarSet { over: Some(end), ..set })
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
        let first_run = runs.len();
        for (index, span) in line.iter().enumerate() {
            let before = line[..index].last();
            let after = line.get(index + 1);
            runs.extend(top_bars(detailer, span, End::Start, before));
            runs.push(bottom_bars(detailer, span, Ends::new(before, after)));
            runs.extend(End::BOTH.into_iter().flat_map(|end| span.end_bars(detailer, end)));
            stirrups::in_beam(detailer, span, sets);
            special::lay(detailer, span, Ends::new(before, after), runs, sets);
            sets.extend(End::BOTH.into_iter().filter_map(|end| span.hook_ties(detailer, end)));
            if after.is_none() {
                runs.extend(top_bars(detailer, span, End::End, None));
            }
        }
        keep_within(detailer, &line, &mut runs[first_run..]);
    }
}

/// Hooks any lap that a short end span would let run out of its line of beams.
fn keep_within(detailer: &Detailer, line: &[BeamSpan], runs: &mut [Run]) {
    for (end, span) in End::BOTH.into_iter().zip([&line[0], &line[line.len() - 1]]) {
        let bearing = span.bearing(end);
        let last = bearing.width() - 2.0 * detailer.end_cover();
        for run in runs.iter_mut().filter(|run| run.ends[end].is_free && bearing.past(run.ends[end].at) > last) {
            run.ends[end] = ending(detailer.materials, bearing, run.label.layer.face(), &run.bond, None);
        }
    }
}

fn bottom_bars(detailer: &Detailer, span: &BeamSpan, next: Ends<Option<&BeamSpan>>) -> Run {
    let bars = span.bars(&span.strip.sections.mid);
    let count = bars.count.unwrap_or(CORNER_BARS);
    let bond = span.bond(Layer::Bottom, bars);
    let section = &span.strip.sections.mid;
    let continuous = detailer.floor.code.continuous_bottom_bars(count);
    let carried = section.design_moment * (f64::from(continuous) / f64::from(count));
    let carried = carried.or_greater(SLIGHT_STRESS * section.capacity);
    let ends = Ends::from_fn(|end| match next[end].filter(|next| fits_within(&span.design.beam, &next.design.beam)) {
        Some(next) => {
            let lap = lap_with(detailer.materials, &bond, &next.strip.sections.mid);
            // The bars of a larger beam stop in the support, so these give all of the lap.
            let is_shared = fits_within(&next.design.beam, &span.design.beam);
            lapped(span.bearing(end), if is_shared { lap } else { 2.0 * lap })
        }
        None => {
            // Where it sags at the face by more than a few of the bars can carry, all must be developed.
            let sagging = span.envelope.sagging_at_face(end);
            let share = (sagging / section.capacity).or_lesser(ratio(1.0));
            let duty = (section.bars.is_some() && sagging.exceeds(carried)).then_some(Duty::Moment(share));
            span.anchored(detailer, end, Face::Bottom, section, duty)
        }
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

    let bar_ends = |role: Role| {
        Ends::from_fn(|far| {
            let Some(span) = spans[far] else { return span.anchored(detailer, end, Face::Top, section, None) };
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
    let for_legs = spans.into_iter().flatten().map(special::top_bars_for_legs);
    let hangers = for_legs.fold(detailer.floor.code.continuous_top_bars(all), u32::max);
    let for_torsion = spans.into_iter().flatten().map(|span| special::top_bars_for_torsion(detailer, span, bars.bar));
    let hangers = for_torsion.fold(hangers, u32::max);
    [(Role::Hanger, hangers), (Role::Main, all.saturating_sub(hangers))].map(|(role, count)| Run {
        over: Some(end),
        ..Run::counted(span.label(role, Layer::Top), bar_ends(role), span.site.band, count, bond)
    })
}
