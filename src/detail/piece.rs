//! The strips of panels and frames as they lie on the plan.

use super::band::BarBand;
use super::interval::{Interval, count_over};
use super::run::Label;
use super::{Detailer, Layer, Role};
use crate::design::DesignedStrip;
use crate::design::anchorage::Bearing;
use crate::geometry::{End, Ends};
use crate::model::{Axis, PanelId, Position};
use crate::units::Length;

/// A band of one strip, between two supports.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub strip: DesignedStrip<'a>,
    pub kind: PieceKind,
    pub role: Role,
    /// The panel whose cover and thickness the bars have.
    pub panel: PanelId,
    pub band: Interval,
    pub clear_span: Length,
    pub bearings: Ends<Bearing>,
    /// The span that follows at each end.
    pub next: Ends<Option<NextSpan<'a>>>,
}

/// What a piece belongs to, which decides where its bars are cut off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PieceKind {
    /// A panel, in a direction that it spans.
    Panel,
    /// A one-way panel or a cantilever, across its span.
    Shrinkage,
    /// A cantilever, from its root to its tip.
    Cantilever,
    /// The part of a frame's strip on one side of its line.
    Frame {
        /// The width that the whole strip's bars are spread over.
        spread: Length,
        has_beam: bool,
        /// A drop, or a waffle's solid head.
        has_head: Ends<bool>,
    },
}

#[derive(Clone, Copy)]
pub struct NextSpan<'a> {
    pub strip: DesignedStrip<'a>,
    pub clear_span: Length,
}

/// The pieces that meet over a length of one support, from one side or from both. They share their top bars.
pub type Crossing<'a> = Vec<PieceEnd<'a>>;

/// One end of a piece, over a part of its width.
#[derive(Clone, Copy)]
pub struct PieceEnd<'a> {
    pub piece: Piece<'a>,
    pub end: End,
    pub within: Interval,
    /// What lies under this part. The piece's own bearing stands for its whole side.
    pub bearing: Bearing,
}

/// The band of a frame's span that passes between the bars of its columns.
pub struct ColumnCore<'a> {
    pub piece: Piece<'a>,
    /// The frame's line.
    pub line: Length,
    pub half_width: Length,
}

impl<'a> Piece<'a> {
    pub fn along(&self) -> Axis {
        self.strip.actions.along
    }

    pub fn label(&self, role: Role, layer: Layer) -> Label {
        Label { element: self.strip.actions.owner, role, layer, along: self.along() }
    }

    pub fn end(self, end: End, within: Interval) -> PieceEnd<'a> {
        PieceEnd { piece: self, end, within, bearing: self.bearings[end] }
    }

    /// The bars of one of its sections, whose ends are yet to be given. None if it has none.
    pub fn bars(&self, detailer: &Detailer, position: Position, label: Label) -> Option<BarBand> {
        let bars = self.strip.sections[position].bars?;
        let band = BarBand::new(detailer, label, self.panel, self.band, bars);
        let PieceKind::Frame { spread, .. } = self.kind else { return Some(band) };
        if bars.in_ribs {
            return Some(band);
        }
        // A frame's strip was designed for a number of bars, and keeps it where it lies in less than its design width.
        let spacing = match bars.count {
            Some(count) => spread / f64::from(count),
            None => (spread / f64::from(count_over(self.strip.width(), bars.spacing))).min(bars.spacing),
        };
        (spacing.get() > 1e-3).then_some(BarBand { spacing, ..band })
    }
}
