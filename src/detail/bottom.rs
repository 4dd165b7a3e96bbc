//! The bottom bars of the strips of panels and frames.

use super::anchorage::{anchored, embedded, lap_with, lapped, nominal};
use super::band::{BarBand, lay_side_by_side};
use super::crank::Crank;
use super::cutoff::BottomRule;
use super::interval::Interval;
use super::piece::{ColumnCore, Piece, PieceKind};
use super::run::{BarEnd, Label, Run};
use super::{Detailer, Layer, Role};
use crate::analysis::Scheme;
use crate::codes::{Bond, Code};
use crate::design::Face;
use crate::design::anchorage::{Bearing, BearingKind, Duty};
use crate::geometry::{End, Ends};
use crate::model::Position;

/// `pieces` are those of one span, in order across it.
pub fn lay(detailer: &Detailer, pieces: &[Piece], runs: &mut Vec<Run>) {
    lay_side_by_side(detailer, pieces.iter().filter_map(|piece| bars(detailer, piece)), runs);
    runs.extend(pieces.iter().filter_map(|piece| continuous_bar(detailer, piece)));
}

/// The one bar of a one-way slab that BNBC asks to have lapped over the inner supports, and hooked in the outer ones.
fn continuous_bar(detailer: &Detailer, piece: &Piece) -> Option<Run> {
    let is_one_way = detailer.members.analysis.panels[piece.panel].scheme == Scheme::OneWay(piece.along());
    let is_asked_for = is_one_way && detailer.floor.code.has_one_continuous_bar();
    let bars = piece.strip.sections.mid.bars.filter(|bars| is_asked_for && !bars.in_ribs)?;
    let bond = detailer.bond(piece.panel, Layer::Bottom, bars.bar, bars.spacing);
    let ends = Ends::from_fn(|end| match piece.next[end] {
        Some(next) => bar_end(detailer, piece, end, BottomRule::WholeLap(&next.strip.sections.mid), &bond),
        None => anchored(detailer.materials, &piece.bearings[end], Face::Bottom, None, &bond),
    });
    let band = Interval::around(piece.band.middle(), bars.spacing / 2.0).within(piece.band)?;
    Some(Run::counted(piece.label(Role::Continuous, Layer::Bottom), ends, band, 1, bond).in_panel(piece.panel))
}

fn bars(detailer: &Detailer, piece: &Piece) -> Option<BarBand> {
    let designed = piece.strip.sections.mid.bars?;
    let bars = piece.bars(detailer, Position::Mid, label(detailer, piece))?;
    // In ribs, what counts for bond is how close the bars of one rib are.
    let spacing = if designed.in_ribs { designed.spacing } else { bars.spacing };
    let bond = detailer.bond(piece.panel, Layer::Bottom, bars.bar, spacing);
    let rules = Ends::from_fn(|end| BottomRule::of(detailer, piece, end));
    let mut bars = bars.ending(Ends::from_fn(|end| bar_end(detailer, piece, end, rules[end], &bond)));
    for end in End::BOTH {
        if matches!(rules[end], BottomRule::Staggered) {
            let shortfall = detailer.floor.code.middle_strip_shortfall(piece.clear_span);
            bars.alternate_ends[end] = BarEnd::free(piece.bearings[end].past_line(-shortfall));
        }
    }
    if let Some(crank) = Crank::of(detailer, piece) {
        crank.bend_up(detailer, piece, &mut bars);
    }
    Some(bars)
}

fn label(detailer: &Detailer, piece: &Piece) -> Label {
    if piece.kind != PieceKind::Shrinkage {
        return piece.label(piece.role, Layer::Bottom);
    }
    let in_ribs = piece.strip.sections.mid.bars.is_some_and(|bars| bars.in_ribs);
    if in_ribs {
        piece.label(Role::Rib, Layer::Bottom)
    } else if detailer.floor.slabs[piece.panel].ribs.is_some() {
        // Across joists there is only the topping to lie in.
        piece.label(Role::Topping, Layer::Top)
    } else if detailer.projection(piece.panel).is_some() {
        // Across a cantilever they lie under its top bars, and hold them up.
        piece.label(Role::Shrinkage, Layer::Top)
    } else {
        piece.label(Role::Shrinkage, Layer::Bottom)
    }
}

fn bar_end(detailer: &Detailer, piece: &Piece, end: End, rule: BottomRule, bond: &Bond) -> BarEnd {
    let materials = detailer.materials;
    let bearing = &piece.bearings[end];
    match rule {
        BottomRule::HalfLap(other) => lapped(bearing, lap_with(materials, bond, other)),
        BottomRule::WholeLap(other) => {
            BarEnd::free(bearing.past_line(lap_with(materials, bond, other) + detailer.end_cover()))
        }
        BottomRule::LapFromRoot(other) => {
            BarEnd::free(bearing.outward(lap_with(materials, bond, other) + detailer.end_cover()))
        }
        BottomRule::Developed => anchored(materials, bearing, Face::Bottom, Some(Duty::Integrity), bond),
        BottomRule::Embedded | BottomRule::Staggered => embedded(materials, bearing, bond),
        BottomRule::Nominal => nominal(materials.code, bearing),
    }
}

/// The integrity bars of a frame's span. They are taken from its column strip's bars, which are among `laid`.
pub fn through_columns(detailer: &Detailer, core: &ColumnCore, laid: &mut [Run]) -> Option<Run> {
    let ColumnCore { piece, line, half_width } = *core;
    let bars = piece.strip.sections.mid.bars?;
    let bond = detailer.bond(piece.panel, Layer::Bottom, bars.bar, 2.0 * half_width);
    let ends = Ends::from_fn(|end| {
        let rule = match piece.next[end] {
            Some(next) if !is_at_step(&piece.bearings[end]) => BottomRule::lap(detailer, &piece, end, next),
            _ => BottomRule::Developed,
        };
        bar_end(detailer, &piece, end, rule, &bond)
    });
    // Ribs keep all their bars, so there these are extra.
    if !bars.in_ribs {
        let near = laid.iter_mut().filter(|run| run.band.low - half_width < line && line < run.band.high + half_width);
        if let Some(run) = near.filter(|run| run.count > Code::INTEGRITY_BARS).max_by_key(|run| run.count) {
            run.count -= Code::INTEGRITY_BARS;
        }
    }
    Some(
        Run::counted(piece.label(Role::Integrity, Layer::Bottom), ends, piece.band, Code::INTEGRITY_BARS, bond)
            .in_panel(piece.panel),
    )
}

fn is_at_step(bearing: &Bearing) -> bool {
    matches!(bearing.kind, BearingKind::Fold | BearingKind::Step)
}
