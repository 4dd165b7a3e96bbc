//! Steel against shear: the stirrups of beams, and the studs or stirrups around columns.

use super::beams::BeamSpan;
use super::interval::{Interval, count_over};
use super::plan::ColumnSite;
use super::run::Label;
use super::{BarSet, Detailer, Layer, Role, Shape, between_covers};
use crate::codes::{ShearSteel, Web};
use crate::design::{Reinforcement, Stirrups};
use crate::geometry::{End, Ends};
use crate::model::Side;
use crate::units::{Length, Scale};

/// A length of beam with one spacing of stirrups.
struct Zone {
    run: Interval,
    stirrups: Stirrups,
}

/// The outside width of each of so many equal hoops that overlap to give evenly spaced legs.
fn hoop_width(whole: Length, hoops: u32) -> Length {
    whole * (f64::from(hoops) / f64::from(2 * hoops - 1))
}

pub fn in_beam(detailer: &Detailer, span: &BeamSpan, sets: &mut Vec<BarSet>) {
    for (index, Zone { run, stirrups }) in zones(detailer, span).into_iter().enumerate() {
        // Each zone has a stirrup at its end, and the first has one at its start too.
        let places = count_over(run.width(), stirrups.spacing) + u32::from(index == 0);
        let label = span.label(Role::Stirrup, Layer::Web);
        for (shape, count) in pieces(detailer, span, &stirrups) {
            sets.push(BarSet::new(label, shape, count * places, Some(stirrups.spacing), run, span.site.band));
        }
    }
}

/// The bars that make one stirrup, each with its number. In torsion the outermost goes round the whole section.
fn pieces(detailer: &Detailer, span: &BeamSpan, stirrups: &Stirrups) -> impl Iterator<Item = (Shape, u32)> {
    let floor = detailer.floor;
    let beam = &span.design.beam;
    let width = beam.width - 2.0 * beam.cover;
    let height = beam.depth - 2.0 * beam.cover;
    let hoop = |width: Length| Shape::stirrup(floor.code, floor.units, stirrups.bar, width, height);
    let hoops = stirrups.legs / 2;
    let crossties = stirrups.legs % 2;
    let pieces = if stirrups.legs > 2 && (span.design.torsion().is_some() || crossties > 0) {
        let inner = (width - stirrups.bar.diameter()) / f64::from(stirrups.legs - 1) + stirrups.bar.diameter();
        let crosstie = Shape::crosstie(floor.code, floor.units, stirrups.bar, height);
        [Some((hoop(width), 1)), Some((hoop(inner), hoops - 1)), Some((crosstie, crossties))]
    } else {
        [Some((hoop(hoop_width(width, hoops)), hoops)), None, None]
    };
    pieces.into_iter().flatten().filter(|(_, count)| *count > 0)
}

/// Closer stirrups at each end, as far as the shear needs them, and wider ones between.
fn zones(detailer: &Detailer, span: &BeamSpan) -> Vec<Zone> {
    let floor = detailer.floor;
    let half_span = span.clear_span() / 2.0;
    let mut at_ends = span.design.placed_stirrups();
    let mut reaches = Ends::from_fn(|end| close_reach(detailer, span, end, &at_ends[end]));
    // Shear that is still high at midspan goes on into the other half, however little the other end has.
    if reaches.iter().any(|reach| reach.exceeds(half_span)) {
        let stronger = if steel(&at_ends.end).exceeds(steel(&at_ends.start)) { at_ends.end } else { at_ends.start };
        at_ends = Ends::new(stronger, stronger);
        reaches = Ends::from_fn(|_| span.clear_span());
    }

    let first = floor.code.length(50.0, 2.0);
    let mut zones: Vec<Zone> = Vec::with_capacity(4);
    for end in End::BOTH {
        let stirrups = at_ends[end];
        let bearing = span.bearing(end);
        let reach = reaches[end].round_up(stirrups.spacing) + first;
        // A wide zone too short for one stirrup is not worth having.
        let reach = if reach + stirrups.widest > half_span { half_span } else { reach };
        let close = Zone { run: Interval::between(bearing.inward(first), bearing.inward(reach)), stirrups };
        let wide = Zone {
            run: Interval::between(bearing.inward(reach), bearing.inward(half_span)),
            stirrups: Stirrups { spacing: stirrups.widest.max(stirrups.spacing), ..stirrups },
        };
        let in_order = if end == End::Start { [close, wide] } else { [wide, close] };
        for zone in in_order.into_iter().filter(|zone| zone.run.has_width()) {
            match zones.last_mut() {
                Some(last) if are_same(&zone.stirrups, &last.stirrups) => last.run.high = zone.run.high,
                _ => zones.push(zone),
            }
        }
    }
    zones
}

/// In a unit of length.
fn steel(stirrups: &Stirrups) -> Length {
    f64::from(stirrups.legs) * stirrups.bar.area() / stirrups.spacing
}

fn are_same(first: &Stirrups, second: &Stirrups) -> bool {
    first.bar == second.bar && first.legs == second.legs && first.spacing.matches(second.spacing)
}

/// How far from the face the shear is too much for the widest stirrups.
fn close_reach(detailer: &Detailer, span: &BeamSpan, end: End, stirrups: &Stirrups) -> Length {
    let materials = detailer.materials;
    let sections = span.strip.sections;
    let d = sections.mid.d.min(sections[end].d);
    let web =
        Web { scale: Scale::Total, width: span.design.beam.width, d, steel: sections.mid.as_min, is_joist: false };
    let by_steel = f64::from(stirrups.legs) * stirrups.bar.area() * materials.stirrup_stress() * d / stirrups.widest;
    let for_torque = span.design.torsion().map_or(Length::ZERO, |torsion| 2.0 * torsion.stirrups[end]);
    let by_steel = by_steel - for_torque * materials.stirrup_stress() * d;
    // Above half the greatest shear in the stirrups, their spacing must be halved.
    let by_steel = by_steel.min(materials.greatest_stirrup_shear(&web) / 2.0);
    let capacity = materials.shear_phi() * (materials.concrete_shear(&web, true) + by_steel);

    let least = (2.0 * d).max(span.design.close_length()).min(span.clear_span() / 2.0);
    span.envelope.shear_reach(end, capacity).max(least)
}

/// One set for each face of a column that has slab beyond it. The faces share the legs by their widths.
pub fn at_column(detailer: &Detailer, site: &ColumnSite, sets: &mut Vec<BarSet>) {
    let Some(steel) = &site.punching.reinforcement else { return };
    let size = site.column.bearing();
    let mut faces: Vec<Side> = Side::ALL
        .into_iter()
        .filter(|side| !detailer.room(site.at, *side, size[side.axis()] / 2.0 + steel.reach).meets_edge)
        .collect();
    // The wider faces come first, and so take the odd rails.
    faces.sort_by(|first, second| size[first.axis()].get().total_cmp(&size[second.axis()].get()));
    let mut legs_left = steel.legs;
    let mut width_left: Length = faces.iter().map(|side| size[side.axis().other()]).sum();
    for side in faces {
        let width = size[side.axis().other()];
        let legs = ((f64::from(legs_left) * (width / width_left).get() - 1e-6).ceil() as u32).min(legs_left);
        legs_left -= legs;
        width_left = width_left - width;
        sets.push(at_face(detailer, site, steel, side, legs));
    }
}

fn at_face(detailer: &Detailer, site: &ColumnSite, steel: &Reinforcement, side: Side, legs: u32) -> BarSet {
    let floor = detailer.floor;
    let along = side.axis();
    let across = along.other();
    let size = site.column.bearing();
    let height = between_covers(detailer.setting, site.panel) + site.drop_depth;
    let (role, shape, in_a_line) = match steel.kind {
        ShearSteel::Studs => (Role::Stud, Shape::stud(floor.units, steel.bar, height), legs.max(1)),
        ShearSteel::Stirrups => {
            let hoops = legs.div_ceil(2).max(1);
            let shape = Shape::stirrup(floor.code, floor.units, steel.bar, hoop_width(size[across], hoops), height);
            (Role::Stirrup, shape, hoops)
        }
    };
    let to_first_line = steel.reach - steel.spacing * f64::from(steel.lines - 1);
    let [first, last] =
        [to_first_line, steel.reach].map(|distance| site.at[along] + (size[along] / 2.0 + distance) * side.sign());
    let label = Label { element: site.element, role, layer: Layer::Web, along };
    let band = Interval::around(site.at[across], size[across] / 2.0);
    BarSet::new(label, shape, in_a_line * steel.lines, Some(steel.spacing), Interval::between(first, last), band)
}
