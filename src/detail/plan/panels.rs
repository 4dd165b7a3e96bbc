//! Where the strips of a panel lie, and which of them meet over each part of its edges.

use super::sides;
use crate::analysis::Scheme;
use crate::detail::bearing::Bearing;
use crate::detail::interval::Interval;
use crate::detail::piece::{Crossing, NextSpan, Piece, PieceEnd, PieceKind};
use crate::detail::{Detailer, Role};
use crate::geometry::End;
use crate::model::{Axis, PanelId, Side};

/// A length of a panel's side with one neighbor, or with none.
struct EdgePart {
    within: Interval,
    bearing: Bearing,
    neighbor: Option<PanelId>,
}

impl<'a> Detailer<'a> {
    /// In order across the panel. There are none where its bars are those of frames.
    pub fn panel_pieces(&self, panel: PanelId, along: Axis) -> Vec<Piece<'a>> {
        if !self.strips.actions.has_own_bars(panel) {
            return Vec::new();
        }
        let bearings = self.bearings(panel, along);
        let next = bearings.map(|bearing| {
            let other = bearing.beyond?;
            Some(NextSpan { strip: self.strips.middle(other, along), clear_span: self.clear_span(other, along) })
        });
        let whole = Piece {
            strip: self.strips.middle(panel, along),
            kind: self.piece_kind(panel, along),
            role: Role::Main,
            panel,
            band: self.band(panel, along),
            clear_span: (bearings.end.face - bearings.start.face).abs(),
            bearings,
            next,
        };
        let Some(column) = self.strips.column(panel, along) else { return vec![whole] };

        // The column strips are the outer quarters of the width between the grid lines.
        let [low, high] = self.floor.extent(panel).map(|corner| corner[along.other()]);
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
        self.panel_pieces(panel, side.axis()).into_iter().map(|piece| piece.end(side.strip_end(), within)).collect()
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
            let cantilever = self.cantilever_of(panel, side);
            for EdgePart { within, mut bearing, neighbor } in self.edge_parts(panel, side) {
                let sharing = neighbor.filter(|other| self.setting.shares_support(panel, side, *other));
                let joined = cantilever.or(sharing).filter(|other| self.is_flush(panel, *other));
                let mut crossing = match joined {
                    Some(_) if cantilever.is_none() && side.strip_end() == End::Start => continue,
                    Some(other) => self.piece_ends(other, side.opposite(), within),
                    None => {
                        // Each side is anchored in the support by itself. A neighbor lays its own bars in its turn.
                        crossings.extend(cantilever.map(|other| self.piece_ends(other, side.opposite(), within)));
                        bearing.beyond = None;
                        Crossing::new()
                    }
                };
                crossing
                    .extend(self.piece_ends(panel, side, within).into_iter().map(|own| PieceEnd { bearing, ..own }));
                crossings.push(crossing);
            }
        }
        crossings
    }

    /// The first and the last part are open-ended, so that they take in the slab past the grid lines.
    fn edge_parts(&self, panel: PanelId, side: Side) -> Vec<EdgePart> {
        let mut parts: Vec<EdgePart> = Vec::with_capacity(1);
        for (segment, neighbor) in self.floor.plan.beyond(panel, side) {
            let mut within = Interval::ALL;
            if let Some(last) = parts.last_mut() {
                if last.neighbor == neighbor {
                    continue;
                }
                let boundary = self.floor.grid().point(segment.from)[segment.along];
                last.within.high = boundary;
                within.low = boundary;
            }
            let bearing = sides::on_segment(self.setting, self.members, panel, side, segment);
            parts.push(EdgePart { within, bearing, neighbor });
        }
        parts
    }
}
