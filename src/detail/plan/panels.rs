//! Where the strips of a panel lie, and which of them meet over each part of its edges.

use crate::analysis::Scheme;
use crate::design::anchorage::Bearing;
use crate::design::anchorage::sides;
use crate::detail::interval::{Interval, coincide};
use crate::detail::piece::{Crossing, NextSpan, Piece, PieceEnd, PieceKind};
use crate::detail::{Detailer, Role};
use crate::geometry::{End, Ends, Rect, SAME_PLACE, outside};
use crate::model::{Axis, EdgeId, PanelId, Side, Stretch};
use crate::units::Length;

/// More than any rim of slab is wide.
const RIM: Length = Length::new(0.6);

/// A length of a panel's side with one neighbor, or with none.
struct EdgePart {
    /// The first of its edges.
    edge: EdgeId,
    within: Interval,
    bearing: Bearing,
    neighbor: Option<PanelId>,
    cantilever: Option<PanelId>,
    /// The part of what lies beyond that meets this length, and no other panel.
    beyond: Interval,
}

/// A rectangle that crosses a panel from one of its edges to another. A rectangular panel is one each way.
#[derive(Clone, Copy)]
pub struct Part {
    pub panel: PanelId,
    pub along: Axis,
    pub bearings: Ends<Bearing>,
    /// The width that its bars are spread over: from face to face, or to a free edge.
    pub band: Interval,
}

impl<'a> Detailer<'a> {
    /// In order across the panel.
    pub fn parts(&self, panel: PanelId, along: Axis) -> Vec<Part> {
        if self.is_rectangle(panel) {
            return vec![Part { panel, along, bearings: self.bearings(panel, along), band: self.band(panel, along) }];
        }
        let rects = self.floor.layout.parts(panel, along).into_iter();
        rects.map(|rect| self.part(panel, along, rect)).filter(|part| part.band.has_width()).collect()
    }

    fn part(&self, panel: PanelId, along: Axis, rect: Rect) -> Part {
        let layout = &self.floor.layout;
        let bearing = |side: Side| {
            let edges = layout.edges_of_part(panel, rect, side);
            let open = edges.clone().filter(|edge| !layout.is_in_column(*edge));
            let on_edge = |edge| self.on_edge(panel, side, edge);
            sides::least(open.map(on_edge)).or_else(|| sides::least(edges.map(on_edge)))
        };
        let bound = |side: Side| {
            // Where the panel goes on past a part of this side, the next part's bars take over at the line.
            let edges = layout.edges_of_part(panel, rect, side).map(|edge| layout.line(layout.stretch(edge))[along]);
            let is_whole = outside(rect[along], &edges.collect::<Vec<_>>()).is_empty();
            bearing(side).filter(|_| is_whole).map_or(Length::new(rect.side(side)), |bearing| bearing.face)
        };
        Part {
            panel,
            along,
            bearings: Ends::from(along.sides()).map(|side| bearing(side).unwrap_or(self.bearing(panel, side))),
            band: Ends::from(along.other().sides()).map(bound).into(),
        }
    }

    /// In order across the part. There are none where its bars are those of frames.
    pub fn pieces_of(&self, part: Part) -> Vec<Piece<'a>> {
        let Part { panel, along, bearings, band } = part;
        if !self.strips.actions.has_own_bars(panel) {
            return Vec::new();
        }
        let next = bearings.map(|bearing| {
            let other = bearing.beyond?;
            Some(NextSpan { strip: self.strips.middle(other, along), clear_span: self.clear_span(other, along) })
        });
        let whole = Piece {
            strip: self.strips.middle(panel, along),
            kind: self.piece_kind(panel, along),
            role: Role::Main,
            panel,
            band,
            clear_span: (bearings.end.face - bearings.start.face).abs(),
            bearings,
            next,
        };
        let Some(column) = self.strips.column(panel, along) else { return vec![whole] };

        // The column strips are the outer quarters of the width between the lines of its edges.
        let [low, high] = self.floor.extent(panel)[along.other()].map(Length::new);
        let [first, last] = [0.25, 0.75].map(|share| whole.band.nearest(low + (high - low) * share));
        vec![
            Piece { strip: column, role: Role::ColumnStrip, band: Interval::new(whole.band.low, first), ..whole },
            Piece { role: Role::MiddleStrip, band: Interval::new(first, last), ..whole },
            Piece { strip: column, role: Role::ColumnStrip, band: Interval::new(last, whole.band.high), ..whole },
        ]
    }

    fn piece_kind(&self, panel: PanelId, along: Axis) -> PieceKind {
        let actions = &self.members.analysis.panels[panel];
        if matches!(actions.scheme, Scheme::OneWay(_) | Scheme::Cantilever(_)) && along != actions.outer {
            PieceKind::Shrinkage
        } else if self.projection(panel).is_some() {
            PieceKind::Cantilever
        } else {
            PieceKind::Panel
        }
    }

    /// The ends of a panel's pieces at one side, over a part of its length.
    pub(super) fn piece_ends(&self, panel: PanelId, side: Side, within: Interval) -> Crossing<'a> {
        let pieces = self.parts(panel, side.axis()).into_iter().flat_map(|part| self.pieces_of(part));
        pieces.map(|piece| piece.end(side.strip_end(), within)).collect()
    }

    /// Those of a straight cantilever at one edge of its root.
    pub(super) fn root_ends(&self, cantilever: PanelId, back: PanelId, edge: EdgeId, within: Interval) -> Crossing<'a> {
        let Some(side) = self.projection(cantilever).map(|projection| projection.side.opposite()) else {
            return Crossing::new();
        };
        let mut ends = self.piece_ends(cantilever, side, within);
        if let Some(bearing) = self.at_root(cantilever, back, side, edge) {
            ends.iter_mut().for_each(|end| end.bearing = bearing);
        }
        ends
    }

    /// Those of a panel that end on one line.
    fn piece_ends_on(&self, panel: PanelId, side: Side, within: Interval, line: Length) -> Crossing<'a> {
        let mut ends = self.piece_ends(panel, side, within);
        ends.retain(|end| {
            self.is_rectangle(panel) || coincide(end.bearing.line, line) && end.piece.band.within(within).is_some()
        });
        ends
    }

    /// The crossings at a panel's sides. One that two panels share goes with the first, or with a cantilever's back span.
    pub fn panel_crossings(&self, panel: PanelId) -> Vec<Crossing<'a>> {
        let mut crossings = Vec::new();
        if self.projection(panel).is_some() {
            return crossings;
        }
        for side in Side::ALL {
            if !self.strips.middle(panel, side.axis()).actions.frames().is_empty() {
                continue;
            }
            let runs = self.floor.layout[panel].runs(side);
            for EdgePart { edge, within, mut bearing, neighbor, cantilever, beyond } in
                runs.flat_map(|run| self.edge_parts(panel, side, run))
            {
                let sharing = neighbor.filter(|other| self.setting.shares_support(panel, side, *other));
                let joined = cantilever.or(sharing).filter(|other| self.is_flush(panel, *other));
                let mut crossing = match joined {
                    Some(_) if cantilever.is_none() && side.strip_end() == End::Start => continue,
                    Some(other) => self.piece_ends_on(other, side.opposite(), beyond, bearing.line),
                    None => {
                        // Each side is anchored in the support by itself. A neighbor lays its own bars in its turn.
                        crossings.extend(cantilever.map(|other| self.root_ends(other, panel, edge, beyond)));
                        bearing.beyond = None;
                        Crossing::new()
                    }
                };
                crossing.extend(
                    self.piece_ends_on(panel, side, within, bearing.line)
                        .into_iter()
                        .map(|own| PieceEnd { bearing, ..own }),
                );
                crossings.push(crossing);
            }
        }
        crossings
    }

    /// The first and the last part run on past the ends of the run, so that they take in the slab's rim.
    fn edge_parts(&self, panel: PanelId, side: Side, run: Stretch) -> Vec<EdgePart> {
        let layout = &self.floor.layout;
        let along = run.along;
        let [first, last] = run.ends().map(|end| layout.point(end)[along]);
        let is_hidden = run.edges().all(|edge| layout.is_in_column(edge));
        let whole = if self.is_rectangle(panel) { Interval::ALL } else { Interval::new(first - RIM, last + RIM) };
        let mut parts: Vec<EdgePart> = Vec::with_capacity(1);
        for edge in run.edges().filter(|edge| is_hidden || !layout.is_in_column(*edge)) {
            let neighbor = layout.beside(edge)[side.end()];
            let cantilever = layout[edge].cantilever;
            let mut within = whole;
            if let Some(before) = parts.last_mut() {
                if before.neighbor == neighbor && before.cantilever == cantilever {
                    // One set of bars crosses both, so it must suit the one with less room.
                    let both = [before.bearing, self.on_edge(panel, side, edge)];
                    before.bearing = sides::least(both.into_iter()).unwrap_or(before.bearing);
                    continue;
                }
                within.low = layout.point(layout[edge].from)[along];
                before.within.high = within.low;
            }
            let bearing = self.on_edge(panel, side, edge);
            parts.push(EdgePart { edge, within, bearing, neighbor, cantilever, beyond: within });
        }
        // What lies beyond may be wider than this panel, and then the rest of it meets another.
        for part in &mut parts {
            let Some(other) = part.neighbor.or(part.cantilever) else { continue };
            let mut facing = layout[other].runs(side.opposite()).map(|facing| layout.line(facing));
            let facing = facing.find(|line| {
                line.grown(SAME_PLACE).contains(layout[run.from].at)
                    || line.grown(SAME_PLACE).contains(layout[run.to].at)
            });
            let [from, to] = facing.map_or([first, last], |line| line[along].map(Length::new));
            part.beyond = part.within;
            if from < first {
                part.beyond.low = part.within.low.max(first);
            }
            if to > last {
                part.beyond.high = part.within.high.min(last);
            }
        }
        parts
    }
}
