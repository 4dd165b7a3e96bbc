//! What holds the end of a beam, and what its bars must do there.

use super::bearing::{Bearing, BearingKind, ByFace};
use super::fit::{Anchor, Cage, Duty};
use crate::codes::{Bond, Materials};
use crate::design::panel::Face;
use crate::design::section::{Bars, Demand, Section};
use crate::geometry::{End, Ends, Rect, metres};
use crate::model::{Beam, EdgeId, Element, Floor, Layout, Side, Stretch, Support};
use crate::units::{Bar, Length, ratio};
use crate::working::unrecorded;

#[derive(Clone, Copy, Debug)]
pub struct BeamEnd {
    pub bearing: Bearing,
    beam: Beam,
    /// The size of the column there, across the beam.
    column_width: Option<Length>,
    /// Whether a beam or a wall leaves it on both sides.
    is_crossed: bool,
    /// Whether a column goes on over the beam, and whether a column or a wall stands under it.
    has_column_above: bool,
    is_grounded: bool,
    /// Whether the beam is at the tip of a cantilever, where nothing holds it.
    is_tip: bool,
    /// Whether the beam is on the outside of the floor, or another goes on from this end.
    needs_integrity: bool,
}

/// The beam that goes on past one end of a span, with its edge.
pub fn beam_beyond(layout: &Layout, span: Stretch, end: End) -> Option<(EdgeId, &Beam)> {
    let vertex = Ends::from(span.ends())[end];
    let side = span.along.side_at(end);
    let edge = if layout.is_drawn { layout.hub(vertex).edges[side] } else { layout.toward(vertex, side) }?;
    Some((edge, layout.beam(edge)?))
}

/// Whether the bottom bars of a beam lie within the next one, if they run on.
pub fn fits_within(beam: &Beam, next: &Beam) -> bool {
    !beam.depth.exceeds(next.depth) && !beam.width.exceeds(next.width)
}

/// What surrounds a beam's bars along its span.
pub fn bond_in_beam(beam: &Beam, face: Face, bars: Bars) -> Bond {
    let Bars { bar, spacing, .. } = bars;
    let cover = beam.cover + beam.stirrup.diameter();
    let below = if face == Face::Top { beam.depth - cover - bar.diameter() } else { Length::ZERO };
    Bond { bar, spacing, cover, below, in_stirrups: true, side_cover: None, in_column: false }
}

impl BeamEnd {
    pub fn new(floor: &Floor, span: Stretch, beam: &Beam, end: End) -> Self {
        let layout = &floor.layout;
        let along = span.along;
        let side = along.side_at(end);
        let vertex = Ends::from(span.ends())[end];
        let hub = layout.hub(vertex);
        let line = layout.point(vertex)[along];

        // The faces of the widest of the column and the members that cross there.
        let column = layout[vertex].column;
        let shaft = column.map(|id| Rect::around(layout[id].center, metres(layout[id].column.size())));
        let crossing = along.other().sides().map(|side| hub.edges[side].filter(|edge| layout[*edge].member.is_some()));
        let crossing_edges = crossing.into_iter().flatten();
        let plan = crossing_edges.clone().map(|edge| layout.support_plan(edge)).chain(shaft).reduce(Rect::union);
        let kind = match plan {
            Some(plan) if plan.size()[along] > 0.0 => BearingKind::Solid,
            None if !layout.has_wall_toward(vertex, side) => BearingKind::Free,
            _ => BearingKind::Line,
        };
        let face = |side: Side| plan.map_or(line, |plan| Length::new(plan.side(side)));

        let next = beam_beyond(layout, span, end);
        let further = next.map_or_else(ByFace::default, |(edge, next)| {
            let length = layout.length(layout.framing.whole(edge).unwrap_or(layout.stretch(edge)));
            let length = (length - (face(side) - line).abs()).or_greater(Length::ZERO);
            ByFace { top: length, bottom: if fits_within(beam, next) { length } else { Length::ZERO } }
        });
        let is_integral = crossing_edges.clone().any(|edge| layout.support(edge).is_some_and(Support::is_integral));
        // In a column the hooks lie inside its ties.
        let spare_cover = if column.is_some() { Length::ZERO } else { floor.code.end_cover() - beam.cover };
        let bearing = Bearing {
            kind,
            face: face(side.opposite()),
            limit: face(side),
            further,
            spare_cover: spare_cover.or_greater(Length::ZERO),
            is_restraining: column.is_some() || is_integral,
            support: column.map(Element::Column).or(crossing_edges.clone().next().map(|edge| layout.member_part(edge))),
            ..Bearing::free_edge(side, line, beam.depth - 2.0 * beam.cover)
        };

        // A column gives its hooks only as much side cover as its nearer face does.
        let beam_line = layout.position(span);
        let column_width = shaft.map(|plan| {
            let [low, high] = plan[along.other()];
            Length::new(2.0 * (beam_line - low).min(high - beam_line))
        });
        let is_grounded = layout.is_grounded(vertex);
        Self {
            bearing,
            beam: *beam,
            column_width,
            is_crossed: crossing.iter().all(Option::is_some),
            has_column_above: column.is_some_and(|id| layout[id].column.above),
            is_grounded,
            is_tip: !is_grounded && layout.framing.carriers.get(&vertex) == Some(&along),
            needs_integrity: next.is_some() || layout.beams_of(span).any(|(edge, _)| layout.is_outer(edge)),
        }
    }

    /// All that the bars of a section must do here.
    ///
    /// Closed stirrups run along every beam, so only those on the perimeter need bars for integrity (9.7.7.2).
    pub fn anchors(&self, materials: &Materials, face: Face, section: &Section) -> Vec<Anchor> {
        let Some(bars) = section.bars else { return Vec::new() };
        let anchor = |duty: Duty| self.anchor(materials, face, duty, bars);
        let mut anchors = Vec::new();
        if self.needs_integrity && !self.is_tip {
            let own = anchor(Duty::Integrity);
            let is_too_large = unrecorded(|| own.fit(materials).fails());
            anchors.push(is_too_large.then(|| self.end_bars(materials, face, bars)).flatten().unwrap_or(own));
        }
        let are_developed = anchors.iter().any(|anchor| anchor.bond.bar == bars.bar);
        let duty = match face {
            Face::Top => Duty::of_top_bars(&self.bearing, section),
            Face::Bottom if section.is_tie() && self.is_grounded && self.bearing.is_restraining => {
                Duty::of_moment(section)
            }
            // On a simple support a deep beam's tie must develop its yield strength (9.9.4.5).
            Face::Bottom if section.is_tie() && self.is_grounded => Some(Duty::Moment(ratio(1.0))),
            Face::Bottom if section.is_twisted() && !self.is_tip && !self.needs_integrity => Some(Duty::Integrity),
            Face::Bottom => (!self.is_tip && !are_developed).then_some(Duty::Embedment),
        };
        anchors.extend(duty.map(anchor));
        anchors
    }

    /// One layer of the largest smaller bars that can be anchored for integrity, in place of these.
    fn end_bars(&self, materials: &Materials, face: Face, bars: Bars) -> Option<Anchor> {
        let beam = &self.beam;
        let steel = materials.code.continuous_share(face == Face::Top) * f64::from(bars.count?) * bars.bar.area();
        let inside = beam.width - 2.0 * (beam.cover + beam.stirrup.diameter());
        let of_size = |bar: Bar| {
            let count = (((steel / bar.area()).get() - 1e-9).ceil() as u32).max(2);
            let spacing = (inside - bar.diameter()) / f64::from(count - 1);
            let few = self.anchor(materials, face, Duty::Integrity, Bars { bar, ..bars });
            let cage = few.cage.map(|cage| Cage { count, is_added: true, ..cage });
            let anchor = Anchor { bond: Bond { spacing, ..few.bond }, cage, ..few };
            (count <= Demand::in_a_layer(materials, inside, bar)).then_some(anchor)
        };
        let sizes = std::iter::successors(bars.bar.previous(), |bar| bar.previous());
        let sizes = sizes.take_while(|bar| !beam.smallest_bar.diameter().exceeds(bar.diameter()));
        unrecorded(|| sizes.filter_map(of_size).find(|anchor| !anchor.fit(materials).fails()))
    }

    pub fn anchor(&self, materials: &Materials, face: Face, duty: Duty, bars: Bars) -> Anchor {
        let code = materials.code;
        let beam = &self.beam;
        let bond = bond_in_beam(beam, face, bars);
        let all = bars.count.unwrap_or(2);
        let few = if face == Face::Top { code.continuous_top_bars(all) } else { code.continuous_bottom_bars(all) };
        let layer_pitch = bars.bar.diameter() + materials.layer_gap();
        let (count, spacing, nesting) = match duty {
            // The few that are there for integrity lie in the outer layer, as far apart as they can.
            Duty::Integrity | Duty::Embedment => {
                let between_corners = beam.width - 2.0 * bond.cover - bars.bar.diameter();
                (few, between_corners / f64::from(few - 1), Length::ZERO)
            }
            Duty::Moment(_) if bars.layers > 1 => {
                (all, bars.spacing.or_lesser(layer_pitch), layer_pitch * f64::from(bars.layers - 1))
            }
            Duty::Moment(_) => (all, bars.spacing, Length::ZERO),
        };

        // Concrete lies beside the hooks only in a column or a crossing support.
        let column = self.column_width.filter(|size| !beam.width.exceeds(*size));
        let beside_beam = column.map_or(Length::ZERO, |size| (size - beam.width) / 2.0);
        let side_cover = (!self.is_crossed).then(|| bond.cover + beside_beam);
        let bond = Bond { spacing, side_cover, in_column: column.is_some(), ..bond };
        let is_face_covered = match face {
            Face::Top => self.has_column_above,
            Face::Bottom => self.is_grounded,
        };
        let is_thinly_covered =
            !bond.is_well_covered(code) && !is_face_covered && code.hook_cover().exceeds(bond.cover);
        let cage = Cage { count, is_added: false, nesting, tie: self.tie(), is_thinly_covered };
        Anchor { bearing: self.bearing, face, duty, bond, cage: Some(cage) }
    }

    /// Ties stand close together, so they are no larger than the usual stirrup.
    fn tie(&self) -> Bar {
        let usual = if matches!(self.beam.stirrup, Bar::Metric(_)) { Bar::millimetres(10) } else { Bar::Numbered(3) };
        if self.beam.stirrup.diameter() < usual.diameter() { self.beam.stirrup } else { usual }
    }
}
