//! Beams: bottom bars lapped over the supports, top bars over them, hangers lapped at midspan, and stirrups.

use super::lane::Bending;
use super::run::{End, Run};
use super::seat::{Bearing, Seat};
use super::{BarSet, Detailer, Interval, Layer, Role, Shape, count_over, ordered, width};
use crate::analysis::BeamActions;
use crate::codes::{Bond, Web};
use crate::design::{Bars, BeamDesign, Section, Stirrups};
use crate::model::*;
use crate::units::{Force, Length, Scale};

/// One span of a beam between its seats.
#[derive(Clone, Copy)]
struct Span<'a> {
    actions: &'a BeamActions,
    design: &'a BeamDesign,
    sections: [Section; 3],
    seats: [Seat; 2],
    band: Interval,
}

/// Of the shear that spread load causes at the face, this share is taken to be left at midspan under any pattern.
const MIDSPAN_SHEAR: f64 = 0.25;

/// The outside width of each of so many equal hoops that overlap to give evenly spaced legs.
pub fn hoop_width(whole: Length, hoops: u32) -> Length {
    whole * (f64::from(hoops) / f64::from(2 * hoops - 1))
}

impl Span<'_> {
    fn clear(&self) -> Length {
        self.seats[1].face - self.seats[0].face
    }

    fn bond(&self, layer: Layer, bars: Bars) -> Bond {
        let beam = &self.design.beam;
        let cover = beam.cover + beam.stirrup.diameter();
        let below = if layer == Layer::Top { beam.depth - cover - bars.bar.diameter() } else { Length::ZERO };
        Bond {
            bar: bars.bar,
            spacing: bars.spacing,
            cover,
            below,
            in_stirrups: true,
            side_cover: None,
            in_column: false,
        }
    }

    /// A section's bars, or where it needs none, the two that the cage does.
    fn bars(&self, section: &Section) -> Bars {
        let beam = &self.design.beam;
        let spacing = beam.width - 2.0 * (beam.cover + beam.stirrup.diameter()) - beam.bar.diameter();
        section.bars.unwrap_or(Bars { bar: beam.bar, spacing, count: Some(2), layers: 1, in_ribs: false })
    }

    fn run(&self, role: Role, layer: Layer, bars: Bars, ends: [End; 2]) -> Run {
        let (element, along) = (Element::Beam(self.actions.stretch), self.actions.stretch.along);
        let (bond, count) = (self.bond(layer, bars), bars.count.unwrap_or(2));
        Run::counted(element, (role, layer), along, ends, self.band, (count, bond))
    }
}

impl Detailer<'_> {
    /// Adds the long bars to the runs, and the stirrups to `sets`.
    pub(super) fn beams(&mut self, sets: &mut Vec<BarSet>) {
        let span = |(actions, design): (_, _)| self.beam_span(actions, design);
        let spans: Vec<Span> = self.members.analysis.beams.iter().zip(&self.members.beams).map(span).collect();
        let follows = |first: &Span, second: &Span| {
            let [before, after] = [first, second].map(|span| span.actions.stretch);
            first.actions.continuous[1] && before.to() == after.from && before.along == after.along
        };
        for line in spans.chunk_by(follows) {
            for support in 0..=line.len() {
                let (before, span) = (support.checked_sub(1).map(|before| &line[before]), line.get(support));
                self.beam_top([before, span]);
                if let Some(span) = span {
                    self.beam_bottom(span, [before, line.get(support + 1)]);
                    self.stirrups(span, sets);
                }
            }
        }
    }

    fn beam_span<'s>(&self, actions: &'s BeamActions, design: &'s BeamDesign) -> Span<'s> {
        let (floor, along) = (self.floor, actions.stretch.along);
        let seats = [0, 1].map(|end| {
            let (node, side) = (actions.stretch.ends()[end], along.sides()[end]);
            let crossing = along.other().sides().into_iter().filter_map(|side| floor.support(node.segment(side)));
            let widths = crossing.map(Support::width).chain(floor.column(node).map(|column| column.size()[along]));
            let (line, half) = (floor.grid().point(node)[along], widths.reduce(Length::max).map(|width| width / 2.0));
            let kind = match half {
                Some(half) if !half.is_zero() => Bearing::Solid,
                None if !floor.is_wall(node.segment(side)) => Bearing::Free,
                _ => Bearing::Line,
            };
            let (half, depth) = (half.unwrap_or_default() * side.sign(), design.beam.depth - 2.0 * design.beam.cover);
            Seat { side, line, face: line - half, limit: line + half, kind, beyond: None, depths: [depth; 2] }
        });
        let line = floor.grid().point(actions.stretch.from)[along.other()];
        let strip = self.members.strips().beam(Element::Beam(actions.stretch));
        let sections = Position::ALL.map(|position| strip.sections[position]);
        Span { actions, design, sections, seats, band: [-0.5, 0.5].map(|share| line + design.beam.width * share) }
    }

    /// The end of a beam's bars in its support. Concrete lies beside their hooks only in a column or a crossing support.
    fn anchored_in_support(&self, span: &Span, end: usize, layer: Layer, bond: Bond, stress: f64) -> End {
        let (floor, stretch, beam) = (self.floor, span.actions.stretch, &span.design.beam);
        let (node, across) = (stretch.ends()[end], stretch.along.other());
        let column = floor.column(node).map(|column| column.size()[across]).filter(|size| !beam.width.exceeds(*size));
        let is_open = across.sides().into_iter().any(|side| floor.support(node.segment(side)).is_none());
        let side_cover = is_open.then(|| bond.cover + column.map_or(Length::ZERO, |size| (size - beam.width) / 2.0));
        self.anchored(&span.seats[end], layer, &Bond { side_cover, in_column: column.is_some(), ..bond }, stress)
    }

    fn beam_bottom(&mut self, span: &Span, beside: [Option<&Span>; 2]) {
        let (bars, code) = (span.bars(&span.sections[1]), self.floor.code);
        let bond = span.bond(Layer::Bottom, bars);
        // Only a quarter of the bars, and at least those in the corners, need be developed at an end, for integrity.
        let gaps = bars.count.unwrap_or(2).div_ceil(4).max(2) - 1;
        let between_corners = span.bars(&Section { bars: None, ..span.sections[1] }).spacing;
        let developed = Bond { spacing: between_corners / f64::from(gaps), ..bond };
        let ends = [0, 1].map(|end| match beside[end] {
            Some(next) if super::coincide(next.design.beam.depth, span.design.beam.depth) => {
                span.seats[end].lapped(self.lap_with(&bond, &next.sections[1]))
            }
            _ => self.anchored_in_support(span, end, Layer::Bottom, developed, code.integrity_stress()),
        });
        self.runs.push(span.run(Role::Main, Layer::Bottom, bars, ends));
    }

    /// The top bars over one support, which has a span before it, after it, or both.
    fn beam_top(&mut self, beside: [Option<&Span>; 2]) {
        let Some((span, end)) = beside[1].map(|span| (span, 0)).or(beside[0].map(|span| (span, 1))) else { return };
        let (section, materials) = (&span.sections[2 * end], &self.setting.materials);
        let (bars, longer) =
            (span.bars(section), beside.iter().flatten().map(|span| span.clear()).fold(Length::ZERO, Length::max));
        let bond = span.bond(Layer::Top, bars);
        let mut outer = self.anchored_in_support(span, end, Layer::Top, bond, 1.0);
        outer.remark = outer.remark.filter(|_| section.bars.is_some());
        let tips = |is_hanger: bool| {
            [0, 1].map(|place| {
                let Some(span) = beside[place] else { return outer };
                let (end, sections) = (1 - place, &span.sections);
                let bending = Bending { clear: span.clear(), moments: sections.map(|section| section.design_moment) };
                let mut reach =
                    bending.top_reach(end, longer, section.d, bars.bar).max(materials.development_length(&bond));
                reach = reach.max(self.peak_reach(span.clear(), &bond));
                if is_hanger || span.actions.actions.hogs_throughout {
                    reach = reach.max((span.clear() + self.lap_with(&bond, &sections[2 * place])) / 2.0);
                }
                self.tip(&span.seats[end], &span.seats[place], reach, &bond)
            })
        };
        // A bar for each leg of the stirrups, and a sixth of the steel for integrity.
        let legs =
            beside.iter().flatten().flat_map(|span| span.design.stirrups).flatten().map(|stirrups| stirrups.legs);
        let all = Run { over: Some(end), ..span.run(Role::Main, Layer::Top, bars, tips(false)) };
        let hangers = Run {
            role: Role::Hanger,
            ends: tips(true),
            count: legs.fold(2, u32::max).max(all.count.div_ceil(6)),
            ..all
        };
        self.runs.extend([hangers, Run { count: all.count.saturating_sub(hangers.count), ..all }]);
    }

    /// Closer stirrups at each end, as far as the shear needs them, and wider ones between.
    fn stirrups(&self, span: &Span, sets: &mut Vec<BarSet>) {
        let (floor, beam, clear) = (self.floor, &span.design.beam, span.clear());
        let (d, step) = (span.sections[1].d, floor.units.length(10.0, 0.5));
        let widest = (d / 2.0).min(floor.code.length(600.0, 24.0)).round_down(step).max(step);
        let nominal = Stirrups { bar: beam.stirrup, legs: 2, spacing: widest, widest };
        let mut ends =
            crate::geometry::End::BOTH.map(|end| span.design.stirrups[end]).map(|stirrups| stirrups.unwrap_or(nominal));
        let mut reaches = [0, 1].map(|end| self.close_zone(span, end, &ends[end]));
        // Shear that is still high at midspan goes on into the other half, however little the other end has.
        let strength = |stirrups: &Stirrups| f64::from(stirrups.legs) * stirrups.bar.area() / stirrups.spacing;
        let stronger = usize::from(strength(&ends[1]).exceeds(strength(&ends[0])));
        if reaches.iter().any(|reach| reach.exceeds(clear / 2.0)) {
            (ends, reaches) = ([ends[stronger]; 2], [clear; 2]);
        }
        let first = floor.code.length(50.0, 2.0);
        let mut zones: Vec<(Interval, Stirrups)> = Vec::with_capacity(4);
        for (end, stirrups) in ends.into_iter().enumerate() {
            let close = reaches[end].round_up(stirrups.spacing) + first;
            let close = if close + stirrups.widest > clear / 2.0 { clear / 2.0 } else { close };
            let at = |from: Length, to: Length| ordered(span.seats[end].inward(from), span.seats[end].inward(to));
            let wide = Stirrups { spacing: stirrups.widest.max(stirrups.spacing), ..stirrups };
            let mut own = [(at(first, close), stirrups), (at(close, clear / 2.0), wide)];
            own.rotate_left(end);
            zones.extend(own.into_iter().filter(|zone| width(zone.0).get() > 1e-3));
        }
        zones.dedup_by(|next, before| {
            let is_same =
                (next.1.bar, next.1.legs) == (before.1.bar, before.1.legs) && next.1.spacing.matches(before.1.spacing);
            before.0[1] = if is_same { next.0[1] } else { before.0[1] };
            is_same
        });
        for (index, (run, stirrups)) in zones.into_iter().enumerate() {
            let hoops = stirrups.legs.div_ceil(2);
            let size = [hoop_width(beam.width - 2.0 * beam.cover, hoops), beam.depth - 2.0 * beam.cover];
            sets.push(BarSet::row(
                Element::Beam(span.actions.stretch),
                Role::Stirrup,
                Shape::stirrup(floor.code, floor.units, stirrups.bar, size),
                (hoops * (count_over(run, stirrups.spacing) + u32::from(index == 0)), stirrups.spacing),
                span.actions.stretch.along,
                [run, span.band],
            ));
        }
    }

    /// How far from the face the shear is too much for the widest stirrups.
    ///
    /// It is taken to fall as a parabola, which covers even and triangular load. Under a point load it may not fall at all.
    /// The part from unequal end moments never does.
    fn close_zone(&self, span: &Span, end: usize, stirrups: &Stirrups) -> Length {
        let (floor, materials, stretch) = (self.floor, &self.setting.materials, span.actions.stretch);
        let carries = stretch.bays > 1 || !floor.placed_loads.is_empty() || !floor.posts.is_empty();
        if carries || span.seats.iter().any(|seat| seat.kind == Bearing::Free) {
            return span.clear();
        }
        let (mid, top) = (&span.sections[1], &span.sections[2 * end]);
        let (width, d) = (span.design.beam.width, mid.d.min(top.d));
        let web = Web { scale: Scale::Total, width, d, steel: mid.as_min, is_joist: false };
        let steel = f64::from(stirrups.legs) * stirrups.bar.area() * materials.stirrup_stress() * d / stirrups.widest;
        // Above half the greatest shear in the stirrups, their spacing must be halved.
        let steel = steel.min(materials.greatest_stirrup_shear(&web) / 2.0);
        let capacity = materials.shear_phi() * (materials.concrete_shear(&web, true) + steel);
        let shear = span.actions.actions.ends[end].shear.at_face.max(capacity);
        let [start, finish] = span.actions.actions.ends.map(|end| end.hogging().abs());
        let constant = ((start - finish) * [1.0, -1.0][end] / span.clear()).max(Force::ZERO).min(shear);
        let at_midspan = constant + MIDSPAN_SHEAR * (shear - constant);
        if at_midspan.exceeds(capacity) {
            return span.clear();
        }
        let share =
            if shear.exceeds(capacity) { ((shear - capacity) / (shear - at_midspan)).sqrt().get() } else { 0.0 };
        (span.clear() * (share / 2.0)).max(2.0 * d).min(span.clear() / 2.0)
    }
}
