//! Finds the supports in which the bars of a section end. Most sections have none, and that is found quickly.

use super::beam_end::{BeamEnd, beam_beyond, fits_within};
use super::bearing::{Bearing, BearingKind};
use super::fit::{Anchor, Duty};
use super::sides::{self, BarsOf, between_covers, is_flush};
use crate::analysis::Setting;
use crate::codes::{Bond, SlabSteel};
use crate::design::panel::Face;
use crate::design::section::{Arrangement, Demand, Minimum, Section};
use crate::geometry::{End, Ends};
use crate::model::*;
use crate::units::{Bar, Length};

/// No hook is this long, in metres, so slab that goes on so far past a column anchors any bar.
const AMPLE: f64 = 2.0;

/// A support in which the bars of one face of a section end.
#[derive(Clone, Copy, Debug)]
pub enum Site {
    /// `duty` is that of bottom bars. Top bars have theirs from the section's moment.
    Slab {
        panel: PanelId,
        bearing: Bearing,
        duty: Option<Duty>,
    },
    Beam {
        end: BeamEnd,
        face: Face,
    },
}

/// What surrounds bars in one face of a panel.
pub fn bond_in_slab(setting: &Setting, panel: PanelId, face: Face, bar: Bar, spacing: Length) -> Bond {
    let cover = setting.floor.slabs[panel].cover;
    let below = if face == Face::Top { setting.thickness[panel] - cover - bar.diameter() } else { Length::ZERO };
    Bond { bar, spacing, cover, below, in_stirrups: false, side_cover: None, in_column: false }
}

impl Site {
    pub fn anchors(&self, setting: &Setting, section: &Section) -> Vec<Anchor> {
        match *self {
            Self::Beam { end, face } => end.anchors(&setting.materials, face, section),
            Self::Slab { panel, bearing, duty } => {
                let face = if duty.is_some() { Face::Bottom } else { Face::Top };
                let duty = duty.or_else(|| Duty::of_top_bars(&bearing, section));
                let anchor = duty.zip(section.bars).map(|(duty, bars)| {
                    let bond = bond_in_slab(setting, panel, face, bars.bar, bars.spacing);
                    Anchor { bearing, face, duty, bond, cage: None }
                });
                anchor.into_iter().collect()
            }
        }
    }
}

pub fn of(setting: &Setting, demand: &Demand) -> Vec<Site> {
    let mut sites = Vec::new();
    let in_ribs = matches!(demand.arrangement, Arrangement::Ribs { .. });
    match demand.place {
        Place::Panel(panel, PanelPlace::Edge(side) | PanelPlace::EdgeStrip(side)) => {
            at_side(setting, panel, side, None, &mut sites);
        }
        Place::Panel(panel, PanelPlace::Mid(along) | PanelPlace::ColumnStrip(along)) => {
            let duty = match demand.minimum {
                _ if in_ribs => Duty::Integrity,
                Minimum::Slab(_, SlabSteel::Shrinkage) => return sites,
                Minimum::Slab(_, SlabSteel::OneWay) if needs_one_way_integrity(setting, panel) => Duty::Integrity,
                _ => Duty::Embedment,
            };
            along.sides().into_iter().for_each(|side| at_side(setting, panel, side, Some(duty), &mut sites));
        }
        Place::Panel(panel, PanelPlace::Corner) => {
            for side in Side::ALL.into_iter().filter(|side| !setting.panels[panel].edges[*side].continuous) {
                at_side(setting, panel, side, None, &mut sites);
                at_side(setting, panel, side, Some(Duty::Embedment), &mut sites);
            }
        }
        Place::Strip(span, position, kind) => {
            ends(position).for_each(|end| in_frame(setting, span, end, (position, kind), in_ribs, &mut sites));
        }
        Place::Beam(span, position) => {
            sites.extend(ends(position).filter_map(|end| in_beam(setting, demand, span, end)))
        }
        Place::Transfer(Element::Column(column), along) => {
            sites.extend(along.sides().into_iter().filter_map(|side| over_column(setting, column, side)));
        }
        Place::Transfer(..) | Place::Stirrups(..) | Place::Compression(..) | Place::Frame(..) => {}
    }
    sites
}

fn needs_one_way_integrity(setting: &Setting, panel: PanelId) -> bool {
    setting.code().has_one_way_integrity() && !setting.floor.layout[panel].is_cantilever()
}

/// The ends at which the bars of a section may stop: its own, or both for the bottom bars.
fn ends(position: Position) -> impl Iterator<Item = End> {
    End::BOTH.into_iter().filter(move |end| position.end().is_none_or(|own| own == *end))
}

/// Adds the site unless the bars can run on past it, or have nothing to be anchored in.
fn add(panel: PanelId, bearing: Bearing, duty: Option<Duty>, sites: &mut Vec<Site>) {
    let face = if duty.is_some() { Face::Bottom } else { Face::Top };
    let runs_on = bearing.beyond.is_some() || !bearing.further[face].is_zero();
    let is_held = bearing.support.is_some() || duty == Some(Duty::Integrity);
    if bearing.kind == BearingKind::Solid && is_held && !runs_on {
        sites.push(Site::Slab { panel, bearing, duty });
    }
}

fn at_side(setting: &Setting, panel: PanelId, side: Side, duty: Option<Duty>, sites: &mut Vec<Site>) {
    let floor = setting.floor;
    let layout = &floor.layout;
    let projection = layout[panel].projection;
    if projection.is_some_and(|projection| side != projection.side.opposite()) {
        return;
    }
    for edge in layout.open_edges(panel, side) {
        if layout.beside(edge)[side.end()].is_some_and(|other| is_flush(floor, panel, other)) {
            continue;
        }
        let bearing = match projection {
            Some(_) => sides::at_root(setting, BarsOf::Panel, panel, side, edge),
            None => Some(sides::on_edge(setting, BarsOf::Panel, panel, side, edge)),
        };
        bearing.into_iter().for_each(|bearing| add(panel, bearing, duty, sites));
    }
}

fn in_frame(
    setting: &Setting,
    span: Stretch,
    end: End,
    (position, kind): (Position, StripKind),
    in_ribs: bool,
    sites: &mut Vec<Site>,
) {
    let floor = setting.floor;
    let layout = &floor.layout;
    let side = span.along.side_at(end);
    let vertex = Ends::from(span.ends())[end];
    let ties_columns =
        kind == StripKind::Column && layout.beam(span.first).is_none() && layout[vertex].column.is_some();
    let duty =
        (position == Position::Mid).then_some(if in_ribs || ties_columns { Duty::Integrity } else { Duty::Embedment });
    for (wing, panel) in span.along.other().sides().into_iter().zip(layout.beside(span.first)) {
        let Some(panel) = panel else { continue };
        let crossed = layout.toward(vertex, wing).unwrap_or(layout.side(panel, side).first);
        if layout.beside(crossed)[side.end()].is_some_and(|other| is_flush(floor, panel, other)) {
            continue;
        }
        let bearing = sides::on_edge(setting, BarsOf::Frames, panel, side, crossed);
        let bearing =
            if kind == StripKind::Column { sides::of_column_strip(floor, bearing, span, vertex) } else { bearing };
        add(panel, bearing, duty, sites);
    }
}

fn in_beam(setting: &Setting, demand: &Demand, span: Stretch, end: End) -> Option<Site> {
    let layout = &setting.floor.layout;
    let face = if demand.place == Place::Beam(span, Position::Mid) { Face::Bottom } else { Face::Top };
    let next = beam_beyond(layout, span, end).map(|(_, next)| next);
    if next.is_some() && face == Face::Top {
        return None;
    }
    let mut beams = layout.beams_of(span).map(|(_, beam)| beam);
    let first = beams.next()?;
    // The smallest section along the span stands for all of it, and the bars lie inside the largest stirrups.
    let beam = Beam {
        width: beams.map(|beam| beam.width).fold(first.width, Length::or_lesser),
        depth: demand.depth.height.plain(),
        stirrup: demand.depth.outside.unwrap_or(first.stirrup),
        ..*first
    };
    if next.is_some_and(|next| fits_within(&beam, next)) {
        return None;
    }
    let end = BeamEnd::new(setting.floor, span, &beam, end);
    (end.bearing.kind == BearingKind::Solid).then_some(Site::Beam { end, face })
}

/// The top bars that pass moment to a column end just beyond it, if the slab does.
fn over_column(setting: &Setting, column: ColumnId, side: Side) -> Option<Site> {
    let layout = &setting.floor.layout;
    let placed = &layout[column];
    if placed.vertex().is_some_and(|vertex| layout.around(vertex).count() == 4) {
        return None;
    }
    let panel = setting.thinnest_at(column)?;
    let footprint = placed.footprint();
    let [ahead, behind] = [side, side.opposite()].map(|side| setting.slab().edge_from(footprint, side, AMPLE));
    // The moment comes from the side on which the slab goes on.
    let ahead = ahead.filter(|ahead| behind.is_none_or(|behind| behind > *ahead))?;
    let center = Length::new(placed.center[side.axis()]);
    let half_column = placed.column.bearing()[side.axis()] / 2.0;
    let to_limit = Length::new(ahead).or_greater(placed.column.size()[side.axis()] / 2.0);
    let bearing = Bearing {
        kind: BearingKind::Solid,
        face: center - half_column * side.sign(),
        is_restraining: true,
        support: Some(Element::Column(column)),
        ..Bearing::free_edge(side, center + to_limit * side.sign(), between_covers(setting, panel))
    };
    Some(Site::Slab { panel, bearing, duty: None })
}
