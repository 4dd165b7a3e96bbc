//! The strips of design frames, cut off by the code's figure of minimum extensions.

use std::collections::HashMap;

use super::lane::{Bending, Lane};
use super::run::{End, Run};
use super::seat::{Bearing, Seat};
use super::supports::{Arm, within};
use super::{Detailer, Interval, Layer, Role, count_over, ordered, width};
use crate::analysis::FrameSpan;
use crate::design::{Members, Section, SpanStrips};
use crate::model::*;
use crate::units::Length;

type Span<'a> = (&'a FrameSpan, SpanStrips<'a>);

/// The span along each segment that has one.
pub struct Frames<'a>(HashMap<Segment, Span<'a>>);

/// The part of a strip on one side of its frame's line.
#[derive(Clone, Copy)]
struct Half {
    strip: StripKind,
    /// 0 to the west or south.
    wing: usize,
    band: Interval,
    /// The width that the whole strip's bars are spread over.
    spread: Length,
}

/// So many bottom bars of a column strip pass through the column.
pub const INTEGRITY_BARS: u32 = 2;

impl<'a> Frames<'a> {
    pub fn new(members: &'a Members) -> Self {
        let spans = members.analysis.spans.iter().map(|span| (span, SpanStrips::new(members.strips(), span.stretch)));
        Self(spans.flat_map(|span| span.0.stretch.segments().map(move |segment| (segment, span))).collect())
    }

    pub fn has(&self, segment: Segment) -> bool {
        self.0.contains_key(&segment)
    }

    /// Whether a frame runs along `axis` beside a panel.
    pub fn cross(&self, plan: &Plan, panel: PanelId, axis: Axis) -> bool {
        let mut edges = axis.other().sides().into_iter().flat_map(|side| plan.edge(panel, side).segments());
        edges.any(|segment| self.has(segment))
    }

    /// The span that follows one at its start or end.
    fn next(&self, span: &FrameSpan, end: usize) -> Option<Span<'a>> {
        let segment = span.stretch.ends()[end].segment(span.stretch.along.sides()[end]);
        self.0.get(&segment).copied().filter(|_| span.continuous[end])
    }
}

/// The segment of a span at its start or end.
fn end_segment(span: &FrameSpan, end: usize) -> Segment {
    span.stretch.ends()[end].segment(span.stretch.along.sides()[1 - end])
}

impl Detailer<'_> {
    pub(super) fn frames(&mut self, frames: &Frames) {
        for span in &self.members.analysis.spans {
            let span = (span, SpanStrips::new(self.members.strips(), span.stretch));
            self.frame_bottom(frames, span);
            for end in (0..2).filter(|end| *end == 1 || frames.next(span.0, 0).is_none()) {
                let next = frames.next(span.0, end);
                let mut sides = [self.frame_arms(frames, span, end), Vec::new()];
                sides[1] = next.map_or(Vec::new(), |next| self.frame_arms(frames, next, 1 - end));
                sides[1].extend(self.cantilever_arms(frames, span.0, end));
                sides[0].extend(next.map_or(Vec::new(), |next| self.cantilever_arms(frames, next.0, 1 - end)));
                let [near, far] = sides;
                self.cross_support(span.0.stretch.along.sides()[end], near, far);
            }
        }
    }

    /// The four half strips in order across the frame. Over a support the column strip is the narrower of the two spans'.
    fn halves(&self, frames: &Frames, span: &FrameSpan, next: Option<&FrameSpan>) -> [Half; 4] {
        let (floor, segment, across) = (self.floor, span.stretch.first(), span.stretch.along.other());
        let (line, beside) = (floor.grid().point(segment.from)[across], floor.plan.beside(segment));
        let reach = [0, 1].map(|wing| {
            let shares = |next: &&FrameSpan| beside[wing].and(floor.plan.beside(next.stretch.first())[wing]).is_some();
            next.filter(shares)
                .map_or(span.column_reach[wing], |next| next.column_reach[wing].min(span.column_reach[wing]))
        });
        let web = reach.map(|reach| floor.half_width(span.stretch).min(0.75 * reach));
        let column = reach[0] + reach[1] - web[0] - web[1];
        let middle = span.wings[0] + span.wings[1] - reach[0] - reach[1];
        [(0, StripKind::Middle), (0, StripKind::Column), (1, StripKind::Column), (1, StripKind::Middle)].map(
            |(wing, strip)| {
                let side = across.sides()[wing];
                let at = |distance: Length| line + distance * side.sign();
                if strip == StripKind::Column {
                    return Half { strip, wing, band: ordered(at(web[wing]), at(reach[wing])), spread: column };
                }
                // A parallel wall has no frame, so the middle strip's bars go on to its face.
                let has_frame = |panel: &PanelId| floor.plan.edge(*panel, side).segments().any(|far| frames.has(far));
                let wall = beside[wing].filter(|panel| !has_frame(panel)).map(|panel| self.seat(panel, side).face);
                Half {
                    strip,
                    wing,
                    band: ordered(at(reach[wing]), wall.unwrap_or(at(span.wings[wing]))),
                    spread: middle,
                }
            },
        )
    }

    /// A half strip's panel, and its seat at one end. A rim goes with the panel across the line.
    fn half_seat(&self, span: &FrameSpan, half: &Half, end: usize) -> Option<(PanelId, Seat)> {
        let (floor, along, segment) = (self.floor, span.stretch.along, end_segment(span, end));
        let (beside, side, node) = (floor.plan.beside(segment), along.sides()[end], span.stretch.ends()[end]);
        let wing = if beside[half.wing].is_some() { half.wing } else { 1 - half.wing };
        let panel = beside[wing]?;
        let mut seat = self.seat_on(panel, side, node.segment(along.other().sides()[wing]));
        let is_open =
            |segment: Segment| floor.plan.beside(segment)[half.wing].or(floor.plan.cantilever_at(segment)).is_none();
        if wing != half.wing && !is_open(segment) && (seat.beyond.is_none() || is_open(node.segment(side))) {
            // These bars lie in a cantilever, which ends at the grid line.
            seat = self.edge_seat(panel, side, seat.line);
        } else if let Some(column) = floor.column(node).filter(|_| half.strip == StripKind::Column) {
            let face = seat.line - column.bearing()[along] * (side.sign() / 2.0);
            if seat.kind == Bearing::Solid && seat.past(face) < Length::ZERO && floor.beam(segment).is_none() {
                seat.face = face;
            }
        }
        Some((panel, seat))
    }

    fn half_lane(&self, span: &FrameSpan, half: &Half, panel: PanelId, section: &Section) -> Option<Lane> {
        let (role, bars) = ([Role::ColumnStrip, Role::MiddleStrip][half.strip as usize], section.bars?);
        let mut lane = self.lane(Element::Span(span.stretch), panel, role, half.band, bars);
        if !bars.in_ribs {
            let count = bars
                .count
                .unwrap_or_else(|| count_over([Length::ZERO, span.widths[half.strip as usize]], bars.spacing));
            let spread = half.spread / f64::from(count);
            lane.spacing = if bars.count.is_some() { spread } else { spread.min(bars.spacing) };
        }
        (width(half.band).get() > 1e-3 && lane.spacing.get() > 1e-3).then_some(lane)
    }

    fn frame_bottom(&mut self, frames: &Frames, (span, design): Span) {
        let (along, has_beam) = (span.stretch.along, self.floor.beam(span.stretch.first()).is_some());
        let lane = |half: Half| {
            let [Some((panel, start)), Some((_, end))] = [0, 1].map(|end| self.half_seat(span, &half, end)) else {
                return None;
            };
            let mut lane = self.half_lane(span, &half, panel, &design.of(half.strip).sections.mid)?;
            let bond = self.bond(panel, Layer::Bottom, lane.bar, lane.spacing);
            let is_tied = half.strip == StripKind::Column || lane.in_each_rib.is_some() || self.has_local_peaks;
            let ends = |is_short: bool| {
                [start, end].map(|seat| match (seat.beyond, frames.next(span, seat.side.end())) {
                    (Some(_), Some(next)) if is_tied => {
                        seat.lapped(self.lap_with(&bond, &next.1.of(half.strip).sections.mid))
                    }
                    (Some(_), Some(_)) if is_short && !has_beam => {
                        End::free(seat.line - span.clear_span * (0.15 * seat.side.sign()))
                    }
                    (None, _) if lane.in_each_rib.is_some() => {
                        self.anchored(&seat, Layer::Bottom, &bond, self.floor.code.integrity_stress())
                    }
                    _ => self.embedded(&seat),
                })
            };
            lane.ends = [ends(false), ends(true)];
            Some(lane)
        };
        let (halves, known) = (self.halves(frames, span, None), self.runs.len());
        let lanes = halves.into_iter().filter_map(lane).collect();
        self.lay(Layer::Bottom, along, lanes);
        if !has_beam {
            self.integrity_bars(frames, (span, design), &halves[1], known);
        }
    }

    /// Takes two of the column strip's bars, which are among the runs from `first` on, through the columns.
    fn integrity_bars(&mut self, frames: &Frames, (span, design): Span, half: &Half, first: usize) {
        let (floor, across) = (self.floor, span.stretch.along.other());
        let columns = span.stretch.ends().into_iter().filter_map(|node| floor.column(node));
        let Some(core) = columns.map(|column| column.size()[across] / 2.0 - self.end_cover()).reduce(Length::min)
        else {
            return;
        };
        let line = floor.grid().point(span.stretch.from)[across];
        let is_near = |run: &Run| run.band[0] - core < line && line < run.band[1] + core && run.count > INTEGRITY_BARS;
        let host =
            (first..self.runs.len()).filter(|run| is_near(&self.runs[*run])).max_by_key(|run| self.runs[*run].count);
        let wing = usize::from(floor.plan.beside(span.stretch.first())[0].is_none());
        let seats = [0, 1].map(|end| self.half_seat(span, &Half { wing, ..*half }, end));
        let (Some(bars), [Some((panel, start)), Some((_, end))]) = (design.column.sections.mid.bars, seats) else {
            return;
        };
        let bond = self.bond(panel, Layer::Bottom, bars.bar, 2.0 * core);
        let ends = [start, end].map(|seat| match frames.next(span, seat.side.end()) {
            Some(next) => seat.lapped(self.lap_with(&bond, &next.1.column.sections.mid)),
            None => self.anchored(&seat, Layer::Bottom, &bond, floor.code.integrity_stress()),
        });
        if let Some(host) = host.filter(|_| !bars.in_ribs) {
            self.runs[host].count -= INTEGRITY_BARS;
        }
        let (element, kind) = (Element::Span(span.stretch), (Role::Integrity, Layer::Bottom));
        self.runs.push(Run::counted(
            element,
            kind,
            span.stretch.along,
            ends,
            [line - core, line + core],
            (INTEGRITY_BARS, bond),
        ));
    }

    fn frame_arms(&mut self, frames: &Frames, (span, design): Span, end: usize) -> Vec<Arm> {
        let next = frames.next(span, end).map(|next| next.0);
        let mut arms = Vec::with_capacity(4);
        for half in self.halves(frames, span, next) {
            let [Some((panel, seat)), Some((_, far))] = [end, 1 - end].map(|end| self.half_seat(span, &half, end))
            else {
                continue;
            };
            let Some(lane) = self.half_lane(span, &half, panel, &design.of(half.strip).sections[Position::ENDS[end]])
            else {
                continue;
            };
            let bond = self.bond(panel, Layer::Top, lane.bar, lane.spacing);
            let reaches = self.reaches((span, design), next, half.strip, &lane, end);
            let tips = reaches.map(|reach| self.tip(&seat, &far, reach, &bond));
            if half.strip == StripKind::Middle {
                self.note_tip(panel, seat.side, tips[0].at);
            }
            arms.push(Arm { lane, seat, tips, needed: lane.steel(), cranked: Length::ZERO });
        }
        arms
    }

    /// How far the long and the short top bars reach from the face.
    fn reaches(
        &self,
        (span, design): Span,
        next: Option<&FrameSpan>,
        strip: StripKind,
        lane: &Lane,
        end: usize,
    ) -> [Length; 2] {
        let (floor, materials, sections) =
            (self.floor, &self.setting.materials, Position::ALL.map(|position| design.of(strip).sections[position]));
        let (section, node) = (&sections[2 * end], span.stretch.ends()[end]);
        let bending = Bending { clear: span.clear_span, moments: sections.map(|section| section.design_moment) };
        let longer = next.map_or(span.clear_span, |next| next.clear_span.max(span.clear_span));
        let bond = self.bond(lane.panel, Layer::Top, lane.bar, lane.spacing);
        let developed = materials.development_length(&bond);
        let mut long = match strip {
            _ if floor.beam(span.stretch.first()).is_some() => bending.top_reach(end, longer, section.d, lane.bar),
            StripKind::Column => self.column_strip_reach(node, longer, section.d),
            StripKind::Middle => 0.22 * longer,
        };
        long = long.max(bending.inflection(end) + 12.0 * lane.bar.diameter()).max(developed);
        long = long.max(self.peak_reach(span.clear_span, &bond));
        if let Some(cantilever) = floor.plan.cantilever_of(lane.panel, span.stretch.along.sides()[end]) {
            long = long.max(self.back_reach(cantilever, span.clear_span, section));
        }
        if span.hogs_throughout {
            let far = &sections[2 - 2 * end];
            let through = far.bars.map_or(span.clear_span, |_| (span.clear_span + self.lap_with(&bond, far)) / 2.0);
            return [through.max(long); 2];
        }
        // Where the long bars outrun the figure, the short ones keep their proportion to them.
        let is_staggered =
            strip == StripKind::Column && floor.beam(span.stretch.first()).is_none() && !self.has_local_peaks;
        [long, if is_staggered { (0.2 * longer).max(0.6 * long).max(developed) } else { long }]
    }

    /// The long top bars' reach from the face of a column, beside a clear span this long.
    pub(super) fn column_strip_reach(&self, node: Node, clear: Length, d: Length) -> Length {
        let share = if self.setting.head(node).is_some() { 0.33 } else { 0.3 };
        (share * clear).max(self.floor.code.least_column_strip_reach(d))
    }

    /// What the cantilevers beyond one end of a span ask for within its width.
    fn cantilever_arms(&mut self, frames: &Frames, span: &FrameSpan, end: usize) -> Vec<Arm> {
        let (plan, side, halves) = (&self.floor.plan, span.stretch.along.sides()[end], self.halves(frames, span, None));
        let mut arms = Vec::new();
        for (wing, panel) in plan.beside(end_segment(span, end)).into_iter().enumerate() {
            let Some(cantilever) = panel.and_then(|panel| plan.cantilever_of(panel, side)) else { continue };
            let line = self.floor.grid().point(span.stretch.from)[side.axis().other()];
            arms.extend(within(self.arms(cantilever, side.opposite()), ordered(line, halves[3 * wing].band[wing])));
        }
        arms
    }
}
