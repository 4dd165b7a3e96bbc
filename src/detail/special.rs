//! The steel that few beams have: compression bars, side bars and hanger stirrups.

use super::anchorage::{ending, nominal};
use super::beams::BeamSpan;
use super::interval::Interval;
use super::run::{BarEnd, Label, Run};
use super::{BarSet, Detailer, Layer, Role, Shape};
use crate::design::anchorage::fits_within;

use crate::design::{Face, Hangers, SideBars};
use crate::geometry::{End, Ends};
use crate::model::{Element, Position};
use crate::units::{Bar, Length};

/// `next` has the spans before and after this one.
pub fn lay(
    detailer: &Detailer,
    span: &BeamSpan,
    next: Ends<Option<&BeamSpan>>,
    runs: &mut Vec<Run>,
    sets: &mut Vec<BarSet>,
) {
    let design = span.design;
    runs.extend(Position::ALL.into_iter().filter_map(|position| compression_bars(detailer, span, position, next)));
    runs.extend(design.side_bars().map(|bars| side_bars(detailer, span, bars, next)));
    sets.extend(End::BOTH.into_iter().filter_map(|end| Some(hangers(detailer, span, end, design.hangers(end)?))));
}

/// How many top bars must run through a span to give each leg of its stirrups one. Its compression bars serve too.
pub fn top_bars_for_legs(span: &BeamSpan) -> u32 {
    let legs = span.design.stirrups.into_iter().flatten().map(|stirrups| stirrups.legs).max().unwrap_or(0);
    legs.saturating_sub(span.design.compression(Position::Mid).map_or(0, |compression| compression.added))
}

/// How many top bars of this size must run through a span, to hold the top's part of the steel for torsion.
pub fn top_bars_for_torsion(detailer: &Detailer, span: &BeamSpan, bar: Bar) -> u32 {
    let Some(torsion) = span.design.torsion() else { return 0 };
    let beam = &span.design.beam;
    let between_corners = beam.width - 2.0 * (beam.cover + beam.stirrup.diameter()) - bar.diameter();
    let gaps = between_corners / detailer.floor.code.greatest_torsion_bar_spacing();
    ((torsion.in_a_face / bar.area()).get().max(gaps.get() + 1.0) - 1e-9).ceil() as u32
}

/// Those of a section that are not the span's bottom bars already.
fn compression_bars(
    detailer: &Detailer,
    span: &BeamSpan,
    position: Position,
    next: Ends<Option<&BeamSpan>>,
) -> Option<Run> {
    let code = detailer.floor.code;
    let compression = span.design.compression(position).filter(|compression| compression.added > 0)?;
    let layer = if position == Position::Mid { Layer::Top } else { Layer::Bottom };
    let bond = span.bond(layer, compression.bars);
    let length = detailer.materials.compression_development(bond.bar);
    let ends = Ends::from_fn(|end| {
        let bearing = span.bearing(end);
        match position.end() {
            // They run past where the span hogs, and are developed beyond that.
            Some(own) if own != end => {
                let reach = span.envelope.hogging_reach(own, Default::default()).max(length);
                BarEnd::free(span.bearing(own).inward(reach.min(span.clear_span())))
            }
            Some(_) if next[end].is_some_and(|next| next.design.beam.depth.matches(span.design.beam.depth)) => {
                BarEnd::free(bearing.outward(length))
            }
            // A hook does nothing in compression.
            _ => nominal(code, bearing),
        }
    });
    let run = Run::counted(span.label(Role::Compression, layer), ends, span.site.band, compression.added, bond);
    Some(Run { over: position.end(), ..run })
}

/// Bars for torsion are developed at both faces. Others need only run into the supports.
fn side_bars(detailer: &Detailer, span: &BeamSpan, side: &SideBars, next: Ends<Option<&BeamSpan>>) -> Run {
    let beam = &span.design.beam;
    let bond = side.bond(beam);
    let ends = Ends::from_fn(|end| {
        let bearing = span.bearing(end);
        let length = detailer.materials.development_length(&bond);
        let has_room = |next: &BeamSpan| fits_within(beam, &next.design.beam) && next.clear_span() > length;
        match next[end] {
            _ if span.design.torsion().is_none() => nominal(detailer.floor.code, bearing),
            Some(next) if has_room(next) => BarEnd::free(bearing.outward(length)),
            _ => {
                let fit = side.fit(detailer.materials, &span.site.supports[end], beam);
                ending(detailer.materials, bearing, Face::Bottom, &bond, Some(fit))
            }
        }
    });
    Run::counted(span.label(Role::Side, Layer::Side), ends, span.site.band, 2 * side.rows, bond)
}

/// They are filed under the beam whose bars they go round.
fn hangers(detailer: &Detailer, span: &BeamSpan, end: End, hangers: &Hangers) -> BarSet {
    let floor = detailer.floor;
    let Hangers { host, cage, bar, count, spacing, offset, .. } = *hangers;
    let joint = floor.layout.point(Ends::from(span.design.stretch.ends())[end]);
    let shape =
        Shape::stirrup(floor.code, floor.units, bar, cage.width - 2.0 * cage.cover, cage.depth - 2.0 * cage.cover);
    let label = Label { element: Element::Beam(host), role: Role::HangerStirrup, layer: Layer::Web, along: host.along };
    let row: Length = f64::from(count - 1) * spacing;
    let run = Interval::around(joint[host.along] + offset, row / 2.0);
    BarSet::new(label, shape, count, Some(spacing), run, Interval::around(joint[host.along.other()], cage.width / 2.0))
}
