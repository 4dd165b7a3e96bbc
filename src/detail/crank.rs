//! The cranked style, in which every second bottom bar is bent up to serve over the supports.

use super::anchorage::anchored;
use super::band::BarBand;
use super::cutoff::inflection;
use super::piece::{Piece, PieceKind};
use super::run::BarEnd;
use super::shape::precision;
use super::top::steel_needed;
use super::{Detailer, Layer, Remark, between_covers};
use crate::codes::SlabSteel;
use crate::design::anchorage::Duty;
use crate::design::{Bars, Face, Section};
use crate::geometry::{End, Ends};
use crate::model::BarStyle;
use crate::units::Length;

/// By custom, the lower bend lies the clear span over this from the face of a support.
const AT_CONTINUOUS_SUPPORT: f64 = 4.0;
const AT_DISCONTINUOUS_SUPPORT: f64 = 7.0;
/// The diameters of bar that the laps or hooks at both ends are taken to add to a span.
const END_ALLOWANCE: f64 = 120.0;

/// How the bars of one piece are bent up.
pub struct Crank {
    /// The lower bends.
    pub bends: Ends<Option<Length>>,
    rise: Length,
    /// What reaches the top, in a unit of width.
    pub steel: Length,
}

impl Crank {
    /// None where the bars stay straight: in that style, or where bending them up would not work.
    pub fn of(detailer: &Detailer, piece: &Piece) -> Option<Self> {
        let floor = detailer.floor;
        let panel = piece.panel;
        let along = piece.along();
        let sections = piece.strip.sections;
        let is_solid_panel = piece.kind == PieceKind::Panel && floor.slabs[panel].ribs.is_none();
        if floor.detailing.style != BarStyle::Cranked || !is_solid_panel || detailer.is_plate() {
            return None;
        }
        let bars = sections.mid.bars?;
        let diameter = bars.bar.diameter();
        let clear_span = detailer.clear_span(panel, along);

        // An inner layer stays inside the outer one in both faces.
        let diameters = if along == detailer.members.analysis.panels[panel].outer { 1.0 } else { 3.0 };
        let rise = (between_covers(detailer.setting, panel) - diameter * diameters).round_down(precision(floor.units));
        let has_no_room = rise < 2.0 * diameter || clear_span / AT_DISCONTINUOUS_SUPPORT < 2.0 * rise;
        // The customary places of the bends suit a span under even load that hogs only near its ends.
        let hogs_far = piece.strip.actions.hogs_throughout
            || End::BOTH.iter().any(|end| inflection(sections, clear_span, *end) > 0.3 * clear_span);
        let leaves_too_few =
            (2.0 * bars.spacing).exceeds(floor.code.greatest_straight_bar_spacing(detailer.thickness(panel)));
        let is_over_stock = detailer.span(panel, along) + END_ALLOWANCE * diameter > floor.detailing.stock_length;
        if has_no_room || hogs_far || leaves_too_few || is_over_stock {
            return None;
        }

        let bends = Ends::from_fn(|end| {
            let bearing = &piece.bearings[end];
            let is_continuous = detailer.is_continuous(panel, bearing.side);
            let divisor = if is_continuous { AT_CONTINUOUS_SUPPORT } else { AT_DISCONTINUOUS_SUPPORT };
            let is_bent = detailer.is_held(panel, bearing.side) && can_end(detailer, piece, end, bars);
            is_bent.then(|| bearing.inward(clear_span / divisor))
        });
        Some(Self { bends, rise, steel: bars.bar.area() / (2.0 * bars.spacing) })
    }

    /// A cranked bar is developed beyond the support's far face, or else hooked in it.
    pub fn bend_up(&self, detailer: &Detailer, piece: &Piece, bars: &mut BarBand) {
        let bond = detailer.bond(piece.panel, Layer::Top, bars.bar, 2.0 * bars.spacing);
        bars.rise = self.rise;
        for end in End::BOTH.into_iter().filter(|end| self.bends[*end].is_some()) {
            let bearing = &piece.bearings[end];
            let tip = match detailer.continues_into(piece.panel, bearing.side) {
                Some(other) => {
                    let reach = detailer.materials.lap_length(&bond).min(detailer.clear_span(other, piece.along()));
                    BarEnd::free(bearing.outward(bearing.width() + reach))
                }
                None => anchored(detailer.materials, bearing, Face::Top, duty(piece, end), &bond),
            };
            bars.alternate_ends[end] = BarEnd { crank: self.bends[end], ..tip };
        }
    }
}

/// That of the top bars at one end, which beside cranked bars have no more steel than the section needs.
fn duty(piece: &Piece, end: End) -> Option<Duty> {
    let section = &piece.strip.sections[end];
    let trimmed = Section { as_provided: steel_needed(section).on_unit_strip(), ..*section };
    Duty::of_top_bars(&piece.bearings[end], &trimmed)
}

/// Whether bent-up bars, and the top bars between them, can both be anchored at one end.
fn can_end(detailer: &Detailer, piece: &Piece, end: End, bottom: Bars) -> bool {
    let bearing = &piece.bearings[end];
    let Some(top) = piece.strip.sections[end].bars else { return false };
    if detailer.continues_into(piece.panel, bearing.side).is_some() {
        return true;
    }
    let fits = |bars: Bars| {
        let bond = detailer.bond(piece.panel, Layer::Top, bars.bar, top.spacing);
        let end = anchored(detailer.materials, bearing, Face::Top, duty(piece, end), &bond);
        !end.remark.is_some_and(Remark::breaks_code)
    };
    !bearing.is_stepped && fits(top) && fits(bottom)
}

/// The spacing of the top bars that make up what cranked bars leave of the steel needed. None if they leave nothing.
pub fn extra_spacing(detailer: &Detailer, bars: &BarBand, needed: Length, cranked: Length) -> Option<Length> {
    let slab = &detailer.floor.slabs[bars.panel];
    let thickness = detailer.thickness(bars.panel);
    let [two_way, one_way, shrinkage] = [SlabSteel::TwoWay, SlabSteel::OneWay, SlabSteel::Shrinkage]
        .map(|steel| detailer.materials.greatest_slab_spacing(steel, thickness, slab.cover));
    // Together, the cranked bars and the extra bars between them are at most as far apart as main bars may be.
    let least = bars.bar.area() / two_way.min(one_way).max(bars.spacing);
    let rest = needed.max(least) - cranked;
    (rest.get() > 1e-9).then(|| (bars.bar.area() / rest).min(shrinkage).round_down(slab.spacing_step).max(bars.spacing))
}
