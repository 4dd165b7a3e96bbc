//! Where the bars of a span stop: one rule for each kind of strip, and what holds for them all.

use super::piece::{NextSpan, Piece, PieceKind};
use super::plan::HeldUp;
use super::{Detailer, Role};
use crate::analysis::plate::TOP_REACH;
use crate::analysis::{Scheme, Stations};
use crate::codes::Bond;
use crate::design::Section;
use crate::design::anchorage::{Bearing, BearingKind};
use crate::geometry::End;
use crate::model::PanelId;
use crate::units::Length;

/// What decides how far the top bars over a support reach into one of its spans.
pub struct TopCutOff<'a> {
    pub rule: TopRule,
    pub end: End,
    /// Those whose moments say where the span stops hogging.
    pub sections: &'a Stations<Section>,
    /// How far from the face a beam's envelope needs these bars. A slab has no envelope, and this is zero.
    pub hogging_reach: Length,
    pub clear_span: Length,
    /// The longer of the clear spans that meet at the support.
    pub longer_span: Length,
    pub d: Length,
    pub bond: Bond,
    /// The cantilever beyond the support, which these bars hold up.
    pub cantilever: Option<HeldUp>,
    pub through: Option<Through>,
}

#[derive(Clone, Copy)]
pub enum TopRule {
    /// A beam, or a slab on beams or walls.
    Continuous,
    /// At the short edge of a one-way slab that spans this far.
    ShortEdge {
        span: Length,
    },
    ColumnStrip {
        has_head: bool,
    },
    MiddleStrip,
    /// To the tip.
    Cantilever,
}

/// How top bars run through their span.
#[derive(Clone, Copy)]
pub enum Through {
    /// They meet those of the other support at midspan, with a lap this long.
    Lapped(Length),
    ToFarSupport,
}

/// From the face of the support. Long and short bars alternate.
#[derive(Clone, Copy)]
pub struct Reach {
    pub long: Length,
    pub short: Length,
}

impl TopRule {
    pub fn of(detailer: &Detailer, piece: &Piece, end: End) -> Self {
        match piece.kind {
            PieceKind::Panel if detailer.wraps(piece.panel) => Self::Cantilever,
            PieceKind::Panel | PieceKind::Frame { has_beam: true, .. } => Self::Continuous,
            PieceKind::Shrinkage => Self::ShortEdge { span: detailer.clear_span(piece.panel, piece.along().other()) },
            PieceKind::Cantilever => Self::Cantilever,
            PieceKind::Frame { has_head, .. } if piece.role == Role::ColumnStrip => {
                Self::ColumnStrip { has_head: has_head[end] }
            }
            PieceKind::Frame { .. } => Self::MiddleStrip,
        }
    }
}

impl TopCutOff<'_> {
    pub fn reach(&self, detailer: &Detailer) -> Reach {
        let code = detailer.floor.code;
        let Self { clear_span, longer_span, d, bond, .. } = *self;
        // The design moments include some that are in no envelope, such as that from unplanned restraint.
        let inflection = inflection(self.sections, clear_span, self.end).max(self.hogging_reach);
        let extension = code.extension_past_inflection(d, bond.bar, clear_span);
        // The code's figure for flat slabs replaces that extension, but the bars must still pass the inflection.
        let just_past_inflection = inflection + code.least_extension(bond.bar);
        let by_rule = match self.rule {
            TopRule::Continuous => code.customary_top_reach(longer_span).max(inflection + extension),
            // There the slab bends as a two-way panel twice as long as it is wide would.
            TopRule::ShortEdge { span } => code.customary_top_reach(clear_span.min(2.0 * span)),
            TopRule::ColumnStrip { has_head } => {
                code.column_strip_long_reach(longer_span, d, has_head).max(just_past_inflection)
            }
            TopRule::MiddleStrip => code.middle_strip_reach(longer_span).max(just_past_inflection),
            TopRule::Cantilever => return Reach { long: clear_span, short: clear_span },
        };

        let developed = detailer.materials.development_length(&bond);
        let mut long = by_rule.max(developed);
        if detailer.has_local_peaks() {
            // The bars were designed for any peak this near the support, and so must be developed beyond it.
            long = long.max(TOP_REACH * clear_span + developed);
        }
        if let Some(cantilever) = self.cantilever {
            long = long.max(behind_cantilever(detailer, cantilever, clear_span, extension));
        }
        match self.through {
            Some(Through::Lapped(lap)) => long = long.max((clear_span + lap) / 2.0),
            Some(Through::ToFarSupport) => long = long.max(clear_span),
            None => {}
        }

        let is_staggered =
            matches!(self.rule, TopRule::ColumnStrip { .. }) && self.through.is_none() && !detailer.has_local_peaks();
        if !is_staggered {
            return Reach { long, short: long };
        }
        // Where the long bars outrun the figure, the short ones keep their proportion to them.
        Reach { long, short: code.column_strip_short_reach(longer_span).max(0.6 * long).max(developed) }
    }
}

/// From the face at one end to where a parabola through the span's three design moments stops hogging.
pub fn inflection(sections: &Stations<Section>, clear_span: Length, end: End) -> Length {
    let near = sections[end].design_moment.get().abs();
    let mid = sections.mid.design_moment.get().abs();
    let far = sections[end.opposite()].design_moment.get().abs();
    if near == 0.0 {
        return Length::ZERO;
    }
    // The moment at ξ is 4·free·ξ(1 − ξ) − near·(1 − ξ) − far·ξ.
    let free = mid + (near + far) / 2.0;
    let slope = 4.0 * free + near - far;
    clear_span * ((slope - (slope * slope - 16.0 * free * near).max(0.0).sqrt()) / (8.0 * free))
}

/// How far a cantilever's bars run back: as far as it projects, and past where the back span's dead load alone balances it.
fn behind_cantilever(detailer: &Detailer, cantilever: HeldUp, back_span: Length, extension: Length) -> Length {
    let strip = detailer.strips.middle(cantilever.panel, cantilever.side.axis());
    let at_root = strip.actions.stations[cantilever.side.opposite().strip_end()].moment;
    let dead = detailer.setting.panels[cantilever.back].loads.dead().on_unit_strip();
    let balanced = 2.0 * at_root.abs() / (dead * back_span);
    (balanced + extension).max(cantilever.length)
}

/// How the bottom bars of a piece end at one support.
#[derive(Clone, Copy)]
pub enum BottomRule<'a> {
    /// They lap with those of this section in the next span, and each side gives half.
    HalfLap(&'a Section),
    /// The bars of this section stop at the support's center line, so these give all of the lap.
    WholeLap(&'a Section),
    /// A cantilever's bars, which lap with those of this section from its root on.
    LapFromRoot(&'a Section),
    /// For integrity, at the slab's edge.
    Developed,
    Embedded,
    /// Every second bar stops short of the support.
    Staggered,
    /// They carry no moment.
    Nominal,
}

impl<'a> BottomRule<'a> {
    pub fn of(detailer: &Detailer, piece: &Piece<'a>, end: End) -> Self {
        match piece.kind {
            PieceKind::Frame { has_beam, .. } => Self::in_frame(detailer, piece, end, has_beam),
            _ => Self::in_panel(detailer, piece, end),
        }
    }

    /// Half of a lap, or all of it where the next span is deeper, since its bars cannot run on into this one.
    pub fn lap(detailer: &Detailer, piece: &Piece<'a>, end: End, next: NextSpan<'a>) -> Self {
        let section = &next.strip.sections.mid;
        if is_deeper_beyond(detailer, piece, end) { Self::WholeLap(section) } else { Self::HalfLap(section) }
    }

    fn in_frame(detailer: &Detailer, piece: &Piece<'a>, end: End, has_beam: bool) -> Self {
        let in_ribs = piece.strip.sections.mid.bars.is_some_and(|bars| bars.in_ribs);
        let is_continuous = piece.role == Role::ColumnStrip || in_ribs || detailer.has_local_peaks();
        match (piece.bearings[end].beyond, piece.next[end]) {
            (Some(_), Some(next)) if is_continuous => Self::lap(detailer, piece, end, next),
            (Some(_), Some(_)) if !has_beam => Self::Staggered,
            (None, _) if in_ribs => Self::Developed,
            _ => Self::Embedded,
        }
    }

    fn in_panel(detailer: &Detailer, piece: &Piece<'a>, end: End) -> Self {
        let bearing = &piece.bearings[end];
        let other_laps = |other: PanelId| laps(detailer, other, &detailer.bearing(other, bearing.side.opposite()));
        let laps_for_other = |other: PanelId| is_deeper_beyond(detailer, piece, end) && other_laps(other);
        match bearing.beyond.zip(piece.next[end]) {
            Some((other, next)) if laps(detailer, piece.panel, bearing) || laps_for_other(other) => {
                let section = &next.strip.sections.mid;
                if detailer.projection(piece.panel).is_some() {
                    Self::LapFromRoot(section)
                } else if other_laps(other) {
                    Self::lap(detailer, piece, end, next)
                } else {
                    Self::WholeLap(section)
                }
            }
            None if needs_integrity(detailer, piece.panel, bearing) => Self::Developed,
            _ if piece.kind == PieceKind::Shrinkage => Self::Nominal,
            _ => Self::Embedded,
        }
    }
}

/// Whether a panel's bottom bars must run on past a bearing, or be developed in it.
fn needs_integrity(detailer: &Detailer, panel: PanelId, bearing: &Bearing) -> bool {
    let along = bearing.side.axis();
    let in_ribs = detailer.strips.middle(panel, along).sections.mid.bars.is_some_and(|bars| bars.in_ribs);
    let is_one_way = detailer.members.analysis.panels[panel].scheme == Scheme::OneWay(along);
    in_ribs || (is_one_way && detailer.floor.code.has_one_way_integrity())
}

/// Whether a panel's bottom bars lap with those beyond a bearing. In a plate the slab may sag over any beam.
fn laps(detailer: &Detailer, panel: PanelId, bearing: &Bearing) -> bool {
    let may_sag =
        bearing.kind == BearingKind::Free || (detailer.is_plate() && !detailer.is_on_wall(panel, bearing.side));
    bearing.beyond.is_some() && (may_sag || needs_integrity(detailer, panel, bearing))
}

fn is_deeper_beyond(detailer: &Detailer, piece: &Piece, end: End) -> bool {
    piece.bearings[end].beyond.is_some_and(|other| detailer.thickness(other).exceeds(detailer.thickness(piece.panel)))
}
