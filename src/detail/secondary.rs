//! A panel's lesser bars: corner, distribution, shrinkage and topping steel, and the bars across a cantilever.

use super::anchorage::{anchored, embedded, in_span, lapped, nominal};
use super::band::BarBand;
use super::interval::Interval;
use super::run::{BarEnd, Label, Run};
use super::top::{TopBand, TopTips};
use super::{Detailer, Layer, Role};
use crate::analysis::BarSource;
use crate::codes::SlabSteel;
use crate::design::anchorage::{Bearing, Duty};
use crate::design::{Bars, Face, Section};
use crate::geometry::{End, Ends};
use crate::model::{Axis, Element, PanelId, Side, Sides, Xy};
use crate::units::{Bar, Length, Scale};
use crate::working::greatest;

/// Lays the bars that no section of a strip gives. `tips` are where the panel's top bars stop.
pub fn lay(detailer: &Detailer, panel: PanelId, tips: &TopTips, runs: &mut Vec<Run>) {
    let slab = &detailer.floor.slabs[panel];
    let outer = detailer.members.analysis.panels[panel].outer;
    for along in Axis::BOTH {
        let source = &detailer.strips.middle(panel, along).actions.bars;
        // Across one-way joists, the topping's bars are those of the strip.
        if let Some(ribs) = slab.ribs.filter(|ribs| ribs.both_ways || along == outer) {
            shrinkage_steel(detailer, panel, along, Layer::Top, ribs.topping, runs);
        } else if matches!(source, BarSource::Frames(frames) if frames.is_empty()) {
            shrinkage_steel(detailer, panel, along, Layer::Bottom, detailer.thickness(panel), runs);
        }
    }
    if slab.ribs.is_none() && detailer.projection(panel).is_none() && !detailer.wraps(panel) {
        for side in Side::ALL.into_iter().filter(|_| detailer.is_rectangle(panel)) {
            distribution_bars(detailer, panel, side, tips.of(panel), runs);
        }
        for top in tips.bands(panel) {
            hold_up(detailer, panel, top, runs);
        }
    }
    corner_steel(detailer, panel, runs);
}

fn label(panel: PanelId, role: Role, layer: Layer, along: Axis) -> Label {
    Label { element: Element::Panel(panel), role, layer, along }
}

/// Bars at a round spacing no wider than `greatest`.
fn spaced(detailer: &Detailer, panel: PanelId, bar: Bar, greatest: Length) -> Bars {
    let step = detailer.floor.slabs[panel].spacing_step;
    Bars { bar, spacing: greatest.round_down(step).max(step), count: None, layers: 1, in_ribs: false }
}

/// Where bars that lie along a side begin: at the face of its beam or wall, or else at the slab's edge.
fn edge_of_slab(detailer: &Detailer, panel: PanelId, side: Side) -> Length {
    let bearing = detailer.bearing(panel, side);
    if detailer.is_held(panel, side) { bearing.face } else { bearing.limit }
}

fn shrinkage_steel(
    detailer: &Detailer,
    panel: PanelId,
    along: Axis,
    layer: Layer,
    thickness: Length,
    runs: &mut Vec<Run>,
) {
    let materials = detailer.materials;
    let slab = &detailer.floor.slabs[panel];
    let is_topping = layer == Layer::Top;
    // A topping is too thin for the bars of the ribs.
    let small = detailer.floor.units.pick(Bar::millimetres(10), Bar::Numbered(3));
    let bar = if is_topping && slab.bar.diameter() > small.diameter() { small } else { slab.bar };
    let unit = Length::new(1.0);
    let least = materials.least_slab_steel(SlabSteel::Shrinkage, Scale::PerWidth, unit, thickness);
    let spacing =
        materials.greatest_slab_spacing(SlabSteel::Shrinkage, thickness, slab.cover).min(bar.area() * unit / least);
    let lap = materials.lap_length(&detailer.bond(panel, Layer::Bottom, bar, spacing));
    let label = label(panel, if is_topping { Role::Topping } else { Role::Shrinkage }, layer, along);
    for part in detailer.parts(panel, along) {
        let ends = part.bearings.map(|bearing| match bearing.beyond {
            Some(_) => lapped(&bearing, lap),
            None => nominal(materials.code, &bearing),
        });
        let to_edges = Ends::from(along.other().sides()).map(|side| edge_of_slab(detailer, panel, side));
        let band = if detailer.is_rectangle(panel) { to_edges.into() } else { part.band };
        BarBand::new(detailer, label, panel, band, spaced(detailer, panel, bar, spacing))
            .ending(ends)
            .lay(detailer, runs);
    }
}

/// Bars under one band of top bars in a panel that is no rectangle, unless top bars run through the other way.
fn hold_up(detailer: &Detailer, panel: PanelId, top: &TopBand, runs: &mut Vec<Run>) {
    let slab = &detailer.floor.slabs[panel];
    let along = top.bearing.side.axis().other();
    let spacing = detailer.materials.greatest_slab_spacing(SlabSteel::Shrinkage, detailer.thickness(panel), slab.cover);
    if detailer.strips.middle(panel, along).actions.hogs_throughout || top.band.width() < spacing {
        return;
    }
    let band = Interval::between(top.bearing.face, top.tip);
    let middle = Xy::oriented(along, top.band.middle(), band.middle());
    let ends =
        Ends::from(along.sides()).map(|side| BarEnd::fixed(detailer.room(middle, side, top.band.width() / 2.0).to));
    let label = label(panel, Role::Distribution, Layer::Top, along);
    BarBand::new(detailer, label, panel, band, spaced(detailer, panel, slab.bar, spacing))
        .ending(ends)
        .lay(detailer, runs);
}

/// Bars that hold up the top bars of one side, between the top bars that cross them.
fn distribution_bars(
    detailer: &Detailer,
    panel: PanelId,
    side: Side,
    tips: &Sides<Option<Length>>,
    runs: &mut Vec<Run>,
) {
    let Some(tip) = tips[side] else { return };
    let code = detailer.floor.code;
    let slab = &detailer.floor.slabs[panel];
    let along = side.axis().other();
    let bearing = detailer.bearing(panel, side);
    let at_ends = detailer.bearings(panel, along);
    let spacing = detailer.materials.greatest_slab_spacing(SlabSteel::Shrinkage, detailer.thickness(panel), slab.cover);
    let bars = spaced(detailer, panel, slab.bar, spacing);
    let label = label(panel, Role::Distribution, Layer::Top, along);

    let uncrossed = Interval::from(at_ends.map(|at_end| tips[at_end.side].unwrap_or(at_end.face)));
    if uncrossed.width() > spacing {
        let ends = Ends::from_fn(|end| overlapping(detailer, &at_ends[end], uncrossed[end]));
        // Where the top bars of opposite sides meet, each side takes its half.
        let middle = (bearing.face + detailer.bearing(panel, side.opposite()).face) / 2.0;
        let meets_opposite = bearing.past(tip) < bearing.past(middle) && tips[side.opposite()].is_some();
        let band = Interval::between(edge_of_slab(detailer, panel, side), if meets_opposite { middle } else { tip });
        BarBand::new(detailer, label, panel, band, bars).ending(ends).lay(detailer, runs);
    }

    // The top bars go on into an overhang, and need holding up there too.
    let far_face = bearing.outward(2.0 * bearing.past(bearing.line));
    let overhang = bearing.width() - bearing.past(far_face);
    if detailer.is_held(panel, side) && overhang > 2.0 * detailer.end_cover() {
        let ends = at_ends.map(|at_end| nominal(code, &at_end));
        let band = Interval::between(far_face, bearing.limit);
        BarBand::new(detailer, label, panel, band, bars).ending(ends).lay(detailer, runs);
    }
}

/// The end of a distribution bar that runs a little way under the top bars whose tips are at `tip`.
fn overlapping(detailer: &Detailer, bearing: &Bearing, tip: Length) -> BarEnd {
    let room = bearing.width() - detailer.end_cover();
    let wanted = bearing.past(tip) + detailer.floor.code.length(300.0, 12.0);
    if wanted < room - detailer.end_cover() {
        BarEnd::free(bearing.outward(wanted))
    } else {
        BarEnd::fixed(bearing.outward(room))
    }
}

/// Two-way mats, top and bottom, on top of the bars that are there already.
fn corner_steel(detailer: &Detailer, panel: PanelId, runs: &mut Vec<Run>) {
    let materials = detailer.materials;
    let Some(corner) = detailer.members.panels[panel].corner.as_deref() else { return };
    let Some(bars) = corner.section.bars else { return };
    for (sides, along) in corner.corners.iter().flat_map(|sides| Axis::BOTH.map(|along| (sides, along))) {
        // The edges at such a corner are discontinuous, whatever lies beyond them.
        let near = Bearing { beyond: None, is_stepped: false, ..detailer.bearing(panel, sides[along]) };
        let far = detailer.bearing(panel, near.side.opposite());
        let beside = detailer.bearing(panel, sides[along.other()]);
        let width = corner.length.min(detailer.band(panel, along).width());
        let band = Interval::between(beside.face, beside.inward(width));
        for layer in [Layer::Bottom, Layer::Top] {
            let bond = detailer.bond(panel, layer, bars.bar, bars.spacing);
            let reach = corner.length.max(materials.development_length(&bond));
            let ends = Ends::from(along.sides()).map(|side| match layer {
                _ if side != near.side => in_span(materials, &near, &far, reach, &bond),
                Layer::Top => anchored(materials, &near, Face::Top, Duty::of_top_bars(&near, &corner.section), &bond),
                _ => embedded(materials, &near, &bond),
            });
            let label = label(panel, Role::Corner, layer, along);
            BarBand::new(detailer, label, panel, band, bars).ending(ends).lay(detailer, runs);
        }
    }
}

/// Whether a panel is a cantilever that has a moment across it, as finite elements can find.
pub fn bends_across(detailer: &Detailer, panel: PanelId, along: Axis) -> bool {
    detailer.projection(panel).is_some_and(|projection| projection.side.axis() != along)
        && detailer.strips.middle(panel, along).sections.iter().any(|section| !section.design_moment.is_zero())
}

/// Bars in both faces across such a cantilever, lapped into any slab beside it.
pub fn lay_across_cantilever(detailer: &Detailer, panel: PanelId, along: Axis, runs: &mut Vec<Run>) {
    let sections = detailer.strips.middle(panel, along).sections;
    let band = detailer.band(panel, along);
    let bars_of = |section: &Section, role: Role, layer: Layer| {
        Some(BarBand::new(detailer, label(panel, role, layer, along), panel, band, section.bars?))
    };
    let bottom = bars_of(&sections.mid, Role::Main, Layer::Bottom);
    let hogging = End::BOTH.into_iter().filter_map(|end| bars_of(&sections[end], Role::Main, Layer::Top));
    // With no hogging across it, its top bars still need holding up.
    let holding = bars_of(&sections.mid, Role::Distribution, Layer::Top).filter(|bars| bars.label.role != Role::Rib);
    let top = greatest(hogging, |bars| bars.steel().get()).or(holding);
    for bars in bottom.into_iter().chain(top) {
        let lap = detailer.materials.lap_length(&bars.bond(detailer));
        let ends = detailer.bearings(panel, along).map(|edge| {
            let inside = Xy::oriented(along, edge.inward(detailer.end_cover()), band.middle());
            let room = detailer.room(inside, edge.side, lap + 2.0 * detailer.end_cover());
            if room.meets_edge { BarEnd::fixed(room.to) } else { BarEnd::free(room.to) }
        });
        bars.ending(ends).lay(detailer, runs);
    }
}
