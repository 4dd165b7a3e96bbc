//! Where the strips of a design frame lie, and which of them meet over each support.
//!
//! A wing is the slab on one side of the frame's line. The one at the start is to the west or south.

use crate::analysis::FrameSpan;
use crate::design::anchorage::Bearing;
use crate::design::anchorage::sides;
use crate::design::{DesignedStrip, SpanStrips};
use crate::detail::interval::Interval;
use crate::detail::piece::{ColumnCore, Crossing, NextSpan, Piece, PieceKind};
use crate::detail::{Detailer, Role, between_covers};
use crate::geometry::{End, Ends};
use crate::model::{EdgeId, PanelId, StripKind};
use crate::units::Length;

/// Slab that runs less far than this past an edge beam or a column strip has no room for bars of its own.
const NARROWEST_RIM: Length = Length::new(0.1);

/// The part of a strip in one wing.
#[derive(Clone, Copy)]
struct HalfStrip {
    kind: StripKind,
    wing: End,
    band: Interval,
    /// The width that the whole strip's bars are spread over.
    spread: Length,
}

impl<'a> Detailer<'a> {
    /// In order across the frame.
    pub fn frame_pieces(&self, span: &FrameSpan) -> Vec<Piece<'a>> {
        self.pieces_beside(span, None)
    }

    /// The crossings at a span's ends. One that two spans share goes with the first.
    pub fn frame_crossings(&self, span: &FrameSpan) -> Vec<Crossing<'a>> {
        let mut crossings = Vec::with_capacity(2);
        for end in End::BOTH {
            let next = self.next_frame_span(span, end);
            if end == End::Start && next.is_some() {
                continue;
            }
            let mut crossing = self.frame_ends(span, end, next);
            if let Some(next) = next {
                crossing.extend(self.frame_ends(next, end.opposite(), Some(span)));
                crossing.extend(self.cantilever_roots(next, end.opposite()));
            }
            crossing.extend(self.cantilever_roots(span, end));
            crossings.push(crossing);
        }
        crossings
    }

    /// None where a beam ties the columns together, or where there are no columns.
    pub fn column_core(&self, span: &FrameSpan) -> Option<ColumnCore<'a>> {
        if self.floor.layout.beam(span.stretch.first).is_some() {
            return None;
        }
        let across = span.stretch.along.other();
        let columns = span.stretch.ends().into_iter().filter_map(|vertex| self.floor.layout.column(vertex));
        let half_width = columns.map(|column| column.size()[across] / 2.0 - self.end_cover()).reduce(Length::min)?;
        let line = self.frame_line(span);
        let band = Interval::around(line, half_width);
        let wing = if self.wings(span.stretch.first).start.is_some() { End::Start } else { End::End };
        let piece = self.frame_piece(span, HalfStrip { kind: StripKind::Column, wing, band, spread: band.width() })?;
        Some(ColumnCore { piece, line, half_width })
    }

    pub(super) fn has_frame(&self, edge: EdgeId) -> bool {
        self.surveyed.frames.contains(&edge)
    }

    fn frame_line(&self, span: &FrameSpan) -> Length {
        self.floor.layout.point(span.stretch.from)[span.stretch.along.other()]
    }

    /// The panel in each wing.
    fn wings(&self, edge: EdgeId) -> Ends<Option<PanelId>> {
        self.floor.layout.beside(edge).into()
    }

    fn span_of(&self, strip: DesignedStrip) -> Option<&'a FrameSpan> {
        Some(&self.members.analysis.spans[self.members.place(strip.actions.owner)?])
    }

    fn next_frame_span(&self, span: &FrameSpan, end: End) -> Option<&'a FrameSpan> {
        let strip = SpanStrips::new(self.strips, span.stretch).column;
        self.span_of(self.strips.next(strip.id, end)?)
    }

    fn pieces_beside(&self, span: &FrameSpan, next: Option<&FrameSpan>) -> Vec<Piece<'a>> {
        let halves = self.half_strips(span, next).into_iter().filter(|half| half.band.has_width());
        halves.filter_map(|half| self.frame_piece(span, half)).collect()
    }

    fn frame_ends(&self, span: &FrameSpan, end: End, next: Option<&FrameSpan>) -> Crossing<'a> {
        self.pieces_beside(span, next).into_iter().map(|piece| piece.end(end, Interval::ALL)).collect()
    }

    /// The cantilevers beyond one end of a span, as far as they lie within its width.
    fn cantilever_roots(&self, span: &FrameSpan, end: End) -> Crossing<'a> {
        let side = span.stretch.along.side_at(end);
        let panels = self.wings(span.stretch.first);
        let mut roots = Crossing::new();
        for wing in End::BOTH {
            let Some(cantilever) = panels[wing].and_then(|panel| self.cantilever_of(panel, side)) else { continue };
            let [first, .., last] = self.half_strips(span, None);
            let within = Interval::between(self.frame_line(span), wing.pick(first, last).band[wing]);
            roots.extend(self.piece_ends(cantilever, side.opposite(), within));
        }
        roots
    }

    /// In order across the frame. Over the support that it shares with `next`, the column strip is the narrower of theirs.
    fn half_strips(&self, span: &FrameSpan, next: Option<&FrameSpan>) -> [HalfStrip; 4] {
        let across = span.stretch.along.other();
        let line = self.frame_line(span);
        let panels = self.wings(span.stretch.first);

        // These three are measured from the line.
        let to_edge = span.wings;
        let to_middle_strip = Ends::from_fn(|wing| {
            let own = span.column_reach[wing];
            let next = next.filter(|next| panels[wing].is_some() && self.wings(next.stretch.first)[wing].is_some());
            let reach = next.map_or(own, |next| next.column_reach[wing].min(own));
            let leaves_a_sliver = panels[wing].is_none() && to_edge[wing] - reach < NARROWEST_RIM;
            if leaves_a_sliver { to_edge[wing].max(reach) } else { reach }
        });
        // Even the widest beam leaves a quarter of the column strip to the slab's bars.
        let half_web = self.floor.layout.half_width(span.stretch);
        let to_web = Ends::from_fn(|wing| {
            let reach = to_middle_strip[wing];
            let is_bare_rim = panels[wing].is_none() && !half_web.is_zero() && reach - half_web < NARROWEST_RIM;
            if is_bare_rim { reach } else { half_web.min(0.75 * reach) }
        });

        let column = Ends::from_fn(|wing| HalfStrip {
            kind: StripKind::Column,
            wing,
            band: Interval::between(line + to_web[wing] * wing.sign(), line + to_middle_strip[wing] * wing.sign()),
            spread: to_middle_strip.start + to_middle_strip.end - to_web.start - to_web.end,
        });
        let middle = Ends::from_fn(|wing| {
            let side = across.side_at(wing);
            let bound = match panels[wing] {
                // A parallel wall has no frame, so the middle strip's bars go on to its face.
                Some(panel) if !self.floor.layout.side(panel, side).edges().any(|far| self.has_frame(far)) => {
                    self.bearing(panel, side).face
                }
                _ => line + to_edge[wing] * wing.sign(),
            };
            HalfStrip {
                kind: StripKind::Middle,
                wing,
                band: Interval::between(line + to_middle_strip[wing] * wing.sign(), bound),
                spread: to_edge.start + to_edge.end - to_middle_strip.start - to_middle_strip.end,
            }
        });
        [middle.start, column.start, column.end, middle.end]
    }

    fn frame_piece(&self, span: &FrameSpan, half: HalfStrip) -> Option<Piece<'a>> {
        let edge = span.stretch.first;
        let panels = self.wings(edge);
        // The rim outside an edge frame's line goes with the panel across the line.
        let panel = panels[half.wing].or(panels[half.wing.opposite()])?;
        let strip = SpanStrips::new(self.strips, span.stretch).of(half.kind);
        let next = Ends::from_fn(|end| {
            let strip = self.strips.next(strip.id, end)?;
            Some(NextSpan { strip, clear_span: self.span_of(strip)?.clear_span })
        });
        let kind = PieceKind::Frame {
            spread: half.spread,
            has_beam: self.floor.layout.beam(edge).is_some(),
            has_head: Ends::from(span.stretch.ends())
                .map(|end| self.floor.layout[end].column.and_then(|column| self.setting.head(column)).is_some()),
        };
        Some(Piece {
            strip,
            kind,
            role: if half.kind == StripKind::Column { Role::ColumnStrip } else { Role::MiddleStrip },
            panel,
            band: half.band,
            clear_span: span.clear_span,
            bearings: Ends::from_fn(|end| self.frame_bearing(span, half, panel, end)),
            next,
        })
    }

    fn frame_bearing(&self, span: &FrameSpan, half: HalfStrip, panel: PanelId, end: End) -> Bearing {
        let floor = self.floor;
        let edge = span.stretch.first;
        let along = span.stretch.along;
        let side = along.side_at(end);
        let vertex = Ends::from(span.stretch.ends())[end];
        let is_outside_line = self.wings(edge)[half.wing].is_none();
        let panel_wing = if is_outside_line { half.wing.opposite() } else { half.wing };
        let crossed = floor
            .layout
            .toward(vertex, along.other().side_at(panel_wing))
            .unwrap_or(floor.layout.side(panel, side).first);
        let bearing = self.on_edge(panel, side, crossed);

        // Bars that lie in a cantilever end with it, at the grid line, unless slab goes on beside the next span.
        let is_in_cantilever = is_outside_line && floor.layout[edge].cantilever.is_some();
        let following = floor.layout.toward(vertex, side);
        let goes_on =
            following.is_some_and(|edge| self.wings(edge)[half.wing].or(floor.layout[edge].cantilever).is_some());
        if is_in_cantilever && !(goes_on && bearing.beyond.is_some()) {
            return Bearing::free_edge(side, bearing.line, between_covers(self.setting, panel));
        }
        match half.kind {
            StripKind::Column => sides::of_column_strip(floor, bearing, span.stretch, vertex),
            StripKind::Middle => bearing,
        }
    }
}
