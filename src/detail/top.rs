//! The top bars of the strips of panels and frames. One set crosses each support, as dense as the denser side asks.

use std::collections::HashMap;

use super::anchorage::{anchored, in_span, lap_with};
use super::band::{BarBand, lay_side_by_side};
use super::crank::{Crank, extra_spacing};
use super::cutoff::{Through, TopCutOff, TopRule};
use super::interval::{Interval, coincide};
use super::piece::{Piece, PieceEnd, PieceKind};
use super::run::{BarEnd, Run};
use super::{Detailer, Layer, Role};
use crate::codes::Bond;
use crate::design::anchorage::{Bearing, BearingKind, Duty};
use crate::design::{Face, Section};
use crate::geometry::{End, Ends};
use crate::model::{PanelId, Side, Sides};
use crate::units::Length;
use crate::working::greatest;

/// A band this narrow with bars on one side only goes with its neighbor.
const NARROWEST_BAND: Length = Length::new(0.3);

/// The top bars that one side of a support asks for, over a part of its width.
struct Request {
    bars: BarBand,
    bearing: Bearing,
    /// What the bars must do if they end in the support.
    duty: Option<Duty>,
    /// Where the long bars stop in the span.
    long: BarEnd,
    short: BarEnd,
    cranked: Option<CrankedSteel>,
}

/// In a unit of width.
#[derive(Clone, Copy)]
struct CrankedSteel {
    /// What the bent-up bars bring to the top.
    brought: Length,
    needed: Length,
}

/// A band over a support, in which neither side changes what it asks for.
#[derive(Clone, Copy)]
struct Part<'a> {
    band: Interval,
    /// From the span that the bars start in, and from the one that they end in.
    requests: Ends<Option<&'a Request>>,
}

/// Where each panel's shortest top bars from each side stop, if it has any.
pub struct TopTips {
    sides: Vec<Sides<Option<Length>>>,
    /// In panels that are no rectangles, each band of top bars.
    bands: HashMap<PanelId, Vec<TopBand>>,
}

/// The top bars at one end of a part of a panel.
#[derive(Clone, Copy)]
pub struct TopBand {
    pub bearing: Bearing,
    pub band: Interval,
    pub tip: Length,
}

impl TopTips {
    pub fn new(panels: usize) -> Self {
        Self { sides: vec![Sides::default(); panels], bands: HashMap::new() }
    }

    pub fn of(&self, panel: PanelId) -> &Sides<Option<Length>> {
        &self.sides[panel]
    }

    pub fn bands(&self, panel: PanelId) -> &[TopBand] {
        self.bands.get(&panel).map_or(&[], Vec::as_slice)
    }

    fn note(&mut self, panel: PanelId, side: Side, at: Length) {
        let known = &mut self.sides[panel][side];
        if known.is_none_or(|known| (at - known) * side.sign() >= Length::ZERO) {
            *known = Some(at);
        }
    }
}

pub fn lay(detailer: &Detailer, crossing: &[PieceEnd], tips: &mut TopTips, runs: &mut Vec<Run>) {
    let mut requests: Ends<Vec<Request>> = Ends::default();
    for at in crossing {
        let Some(mut request) = request(detailer, at) else { continue };
        // A frame's column strips cross one another, and so need no bars to hold them up.
        let is_crossed = matches!(at.piece.kind, PieceKind::Frame { .. }) && at.piece.role == Role::ColumnStrip;
        if !is_crossed {
            tips.note(at.piece.panel, at.bearing.side, request.long.at);
        }
        if let Some(band) = request.bars.band.within(at.within) {
            request.bars.band = band;
            if !detailer.is_rectangle(at.piece.panel) {
                tips.bands.entry(at.piece.panel).or_default().push(TopBand {
                    bearing: at.bearing,
                    band,
                    tip: request.long.at,
                });
            }
            // The bars start in the span that ends here.
            requests[at.end.opposite()].push(request);
        }
    }
    let is_flush =
        |before: &Request| requests.end.iter().all(|after| detailer.is_flush(before.bars.panel, after.bars.panel));
    if requests.start.iter().all(is_flush) {
        return lay_requests(detailer, &requests, runs);
    }
    // No bar crosses a step, so each side has a set of its own.
    for end in End::BOTH {
        let mut own: Ends<Vec<Request>> = Ends::default();
        own[end] = std::mem::take(&mut requests[end]);
        lay_requests(detailer, &own, runs);
    }
}

fn lay_requests(detailer: &Detailer, requests: &Ends<Vec<Request>>, runs: &mut Vec<Run>) {
    lay_side_by_side(detailer, parts(requests).into_iter().filter_map(|part| part.bars(detailer)), runs);
}

fn request(detailer: &Detailer, at: &PieceEnd) -> Option<Request> {
    let PieceEnd { piece, end, bearing, .. } = at;
    let wraps = detailer.wraps(piece.panel);
    if wraps && *end != root_end(piece) {
        return None;
    }
    let role = if piece.kind == PieceKind::Cantilever || wraps { Role::Cantilever } else { piece.role };
    let bars = piece.bars(detailer, (*end).into(), piece.label(role, Layer::Top))?;
    let bond = bars.bond(detailer);
    let reach = cut_off(detailer, piece, *end, bond).reach(detailer);
    let near = &piece.bearings[*end];
    let far = &piece.bearings[end.opposite()];
    let crank = Crank::of(detailer, piece).filter(|crank| crank.bends[*end].is_some());
    Some(Request {
        bars,
        bearing: *bearing,
        duty: Duty::of_top_bars(bearing, &piece.strip.sections[*end]),
        long: in_span(detailer.materials, near, far, reach.long, &bond),
        short: in_span(detailer.materials, near, far, reach.short, &bond),
        cranked: crank
            .map(|crank| CrankedSteel { brought: crank.steel, needed: steel_needed(&piece.strip.sections[*end]) }),
    })
}

/// The end from which a cantilever's top bars run across a piece of it: the one with a support or slab beyond it.
fn root_end(piece: &Piece) -> End {
    let is_root = |bearing: &Bearing| bearing.kind != BearingKind::Free || bearing.beyond.is_some();
    if is_root(&piece.bearings.end) && !is_root(&piece.bearings.start) { End::End } else { End::Start }
}

fn cut_off<'a>(detailer: &Detailer<'a>, piece: &Piece<'a>, end: End, bond: Bond) -> TopCutOff<'a> {
    // All the strips of a panel take their point of inflection from the middle one, so that their bars stop together.
    let sections = match piece.kind {
        PieceKind::Frame { .. } => piece.strip.sections,
        _ => detailer.strips.middle(piece.panel, piece.along()).sections,
    };
    let far = &piece.strip.sections[end.opposite()];
    let through = piece.strip.actions.hogs_throughout.then(|| match far.bars {
        Some(_) => Through::Lapped(lap_with(detailer.materials, &bond, far)),
        None => Through::ToFarSupport,
    });
    TopCutOff {
        rule: TopRule::of(detailer, piece, end),
        end,
        sections,
        hogging_reach: Length::ZERO,
        clear_span: piece.clear_span,
        longer_span: piece.next[end].map_or(piece.clear_span, |next| next.clear_span.max(piece.clear_span)),
        d: piece.strip.sections[end].d,
        bond,
        cantilever: detailer.held_up(piece.panel, piece.bearings[end].side),
        through,
    }
}

/// In a unit of width. Given bars are kept in full.
pub fn steel_needed(section: &Section) -> Length {
    let needed = section.as_required.filter(|_| !section.is_given).map(|steel| steel.max(section.as_min));
    needed.unwrap_or(section.as_provided).per_unit_width()
}

/// Divides a support's length wherever a band of either side begins or ends.
fn parts(requests: &Ends<Vec<Request>>) -> Vec<Part<'_>> {
    let bands = requests.iter().flatten().map(|request| request.bars.band);
    let mut bounds: Vec<Length> = bands.flat_map(|band| [band.low, band.high]).collect();
    bounds.sort_by(|first, second| first.get().total_cmp(&second.get()));
    bounds.dedup_by(|next, before| coincide(*next, *before));

    let mut parts: Vec<Part> = Vec::new();
    for band in bounds.windows(2).map(|pair| Interval::new(pair[0], pair[1])) {
        let requests =
            Ends::from_fn(|end| requests[end].iter().find(|request| request.bars.band.contains(band.middle())));
        if requests.iter().all(Option::is_none) {
            continue;
        }
        let part = Part { band, requests };
        match parts.last_mut().filter(|last| coincide(last.band.high, band.low)) {
            Some(last) if part.is_too_narrow() => last.band.high = band.high,
            Some(last) if last.is_too_narrow() => {
                *last = Part { band: Interval::new(last.band.low, band.high), requests }
            }
            _ => parts.push(part),
        }
    }
    parts
}

impl<'a> Part<'a> {
    fn is_too_narrow(&self) -> bool {
        self.band.width() < NARROWEST_BAND && self.requests.iter().any(Option::is_none)
    }

    fn sides(&self) -> impl Iterator<Item = &'a Request> {
        self.requests.into_iter().flatten()
    }

    /// Only the lesser of the two sides' cranked bars is counted, so both must have some.
    fn cranked(&self) -> Option<CrankedSteel> {
        let sides = self.sides().map(|side| side.cranked);
        let both = sides.reduce(|first, second| {
            let (first, second) = first.zip(second)?;
            Some(CrankedSteel { brought: first.brought.min(second.brought), needed: first.needed.max(second.needed) })
        });
        both.flatten()
    }

    /// None if cranked bars are enough.
    fn bars(&self, detailer: &Detailer) -> Option<BarBand> {
        let denser = greatest(self.sides(), |side| side.bars.steel().get())?;
        let mut bars = BarBand { band: self.band, ..denser.bars };
        if let Some(cantilever) = self.sides().find(|side| side.bars.label.role == Role::Cantilever) {
            bars.label = cantilever.bars.label;
        }
        if let Some(CrankedSteel { brought, needed }) = self.cranked() {
            bars.spacing = extra_spacing(detailer, &bars, needed, brought)?;
            bars.label.role = Role::Extra;
        }

        let bond = bars.bond(detailer);
        for end in End::BOTH {
            let request = self.requests[end];
            bars.ends[end] = request.map_or_else(|| denser.past_support(detailer, denser.long, &bond), |own| own.long);
            bars.alternate_ends[end] =
                request.map_or_else(|| denser.past_support(detailer, denser.short, &bond), |own| own.short);
        }

        Some(bars)
    }
}

impl Request {
    /// The other end of bars that only this side asks for. Where there is slab beyond, it mirrors `tip`.
    fn past_support(&self, detailer: &Detailer, tip: BarEnd, bond: &Bond) -> BarEnd {
        match self.bearing.beyond {
            Some(_) => BarEnd::free(2.0 * self.bearing.line - tip.at),
            None => anchored(detailer.materials, &self.bearing, Face::Top, self.duty, bond),
        }
    }
}
