//! Bars at columns: those added to pass moment, those through the core, and studs or stirrups against punching.

use super::frames::{Frames, INTEGRITY_BARS};
use super::run::{End, Run};
use super::seat::{Bearing, Seat};
use super::{BarSet, Detailer, Interval, Layer, Role, Shape, ordered, width};
use crate::analysis::StripRole;
use crate::codes::Bond;
use crate::design::Punching;
use crate::model::*;
use crate::units::Length;

/// A column or a post, and its design.
struct Site<'a> {
    element: Element,
    at: Xy<Length>,
    column: &'a Column,
    /// The thinnest panel around it.
    panel: PanelId,
    punching: &'a Punching,
}

impl<'a> Detailer<'a> {
    fn sites(&self) -> impl Iterator<Item = Site<'a>> + use<'a> {
        let (floor, setting) = (self.floor, self.setting);
        self.members.analysis.columns.iter().zip(&self.members.punching).filter_map(move |(actions, punching)| {
            let (at, column, panel) = match actions.element {
                Element::Column(node) => (floor.grid().point(node), floor.column(node)?, setting.thinnest_at(node)?),
                Element::Post(post) => {
                    let Post { at, column, .. } = &floor.posts[post];
                    (*at, column, floor.panel_under(*at)?)
                }
                _ => return None,
            };
            Some(Site { element: actions.element, at, column, panel, punching: punching.as_ref()? })
        })
    }

    pub(super) fn column_bars(&mut self, frames: &Frames) {
        for site in self.sites() {
            for along in Axis::BOTH {
                self.transfer_bars(&site, along);
                let is_framed = |node: Node| {
                    along
                        .sides()
                        .into_iter()
                        .any(|side| frames.has(node.segment(side)) || self.floor.support(node.segment(side)).is_some())
                };
                if !matches!(site.element, Element::Column(node) if is_framed(node)) {
                    self.bars_through(&site, along);
                }
            }
        }
    }

    /// Extra top bars reach as far as the column strip's long bars.
    fn transfer_bars(&mut self, site: &Site, along: Axis) {
        let (steel, across) = (&site.punching.transfer[along], along.other());
        let Some((count, bar)) = steel.extra else { return };
        let (bond, d) = (self.bond(site.panel, Layer::Top, bar, steel.width / f64::from(count)), steel.section.d);
        let reach = match site.element {
            Element::Column(node) => {
                let spans = along.sides().map(|side| self.setting.span_toward(node, side));
                self.column_strip_reach(node, spans[0].max(spans[1]) - site.column.bearing()[along], d)
            }
            _ => (0.3 * self.setting.panels[site.panel].clear[along]).max(self.floor.code.least_column_strip_reach(d)),
        };
        let reach = reach.max(self.setting.materials.development_length(&bond));
        let band = match across.sides().map(|side| self.slab_toward(site.at, side, steel.width / 2.0)) {
            [(low, true), (_, false)] => [low, low + steel.width - self.end_cover()],
            [(_, false), (high, true)] => [high - steel.width + self.end_cover(), high],
            [(low, _), (high, _)] => [low, high],
        };
        self.across_column(site, (Role::Transfer, Layer::Top), along, band, reach, (count, bond));
    }

    /// Integrity bars where no frame or beam brings any. They run two development lengths into the bottom bars.
    fn bars_through(&mut self, site: &Site, along: Axis) {
        let (across, sections) = (along.other(), self.members.panel_sections(site.panel));
        let section = &sections.strip(along, StripRole::Column).mid;
        let bar = section.bars.map_or(self.floor.slabs[site.panel].bar, |bars| bars.bar);
        let core = (site.column.size()[across] / 2.0 - self.end_cover()).max(bar.diameter());
        let bond = self.bond(site.panel, Layer::Bottom, bar, 2.0 * core);
        let (band, reach) =
            ([site.at[across] - core, site.at[across] + core], 2.0 * self.setting.materials.development_length(&bond));
        self.across_column(site, (Role::Integrity, Layer::Bottom), along, band, reach, (INTEGRITY_BARS, bond));
    }

    /// Bars that run `reach` past each face, or are anchored at the slab's edge, which may differ on the column's two sides.
    fn across_column(
        &mut self,
        site: &Site,
        kind: (Role, Layer),
        along: Axis,
        band: Interval,
        reach: Length,
        (count, bond): (u32, Bond),
    ) {
        let (half, center) = (site.column.bearing()[along] / 2.0, site.at[along.other()].max(band[0]).min(band[1]));
        let stress = if kind.0 == Role::Integrity { self.floor.code.integrity_stress() } else { 1.0 };
        let ends = |across: Length| {
            along.sides().map(|side| {
                match self.slab_toward(Xy::oriented(along, site.at[along], across), side, half + reach) {
                    (at, false) => End::free(at),
                    (at, true) => {
                        let edge = self.edge_seat(site.panel, side, at + self.end_cover() * side.sign());
                        let seat = Seat { face: site.at[along] - half * side.sign(), kind: Bearing::Solid, ..edge };
                        self.anchored(&seat, kind.1, &bond, stress)
                    }
                }
            })
        };
        let [low, high] = band.map(ends);
        let run = |ends, band, count| Run::counted(site.element, kind, along, ends, band, (count, bond));
        if (0..2).all(|end| low[end].is_like(&high[end])) {
            return self.runs.push(run(low, band, count));
        }
        let first = (f64::from(count) * ((center - band[0]) / width(band)).get()).round() as u32;
        self.runs.extend([run(low, [band[0], center], first), run(high, [center, band[1]], count - first)]);
    }

    /// One set for each face of a column that has slab beyond it.
    pub(super) fn column_shear_steel(&self, sets: &mut Vec<BarSet>) {
        let (code, units) = (self.floor.code, self.floor.units);
        for site in self.sites() {
            let Some(steel) = site.punching.reinforcement else { continue };
            let bearing = site.column.bearing();
            let is_open = |side: &Side| !self.slab_toward(site.at, *side, bearing[side.axis()] / 2.0 + steel.reach).1;
            let mut faces: Vec<Side> = Side::ALL.into_iter().filter(is_open).collect();
            // The wider faces come first, and so take the odd rails.
            faces.sort_by(|first, second| bearing[first.axis()].get().total_cmp(&bearing[second.axis()].get()));
            let drop = match site.element {
                Element::Column(node) => self.setting.counted_drop(node),
                _ => site.column.drop,
            };
            let height = self.between_covers(site.panel) + drop.map_or(Length::ZERO, |drop| drop.depth);
            let (mut legs, mut rest) =
                (steel.legs, faces.iter().map(|side| bearing[side.axis().other()]).sum::<Length>());
            for side in faces {
                let (along, across) = (side.axis(), side.axis().other());
                let own = ((f64::from(legs) * (bearing[across] / rest).get() - 1e-6).ceil() as u32).min(legs);
                (legs, rest) = (legs - own, rest - bearing[across]);
                let (role, shape, in_a_line) = match steel.kind {
                    ShearSteel::Studs => (Role::Stud, Shape::stud(units, steel.bar, height), own),
                    _ => {
                        let hoops = own.div_ceil(2).max(1);
                        let size = [super::beams::hoop_width(bearing[across], hoops), height];
                        (Role::Stirrup, Shape::stirrup(code, units, steel.bar, size), hoops)
                    }
                };
                let at = |distance: Length| site.at[along] + (bearing[along] / 2.0 + distance) * side.sign();
                sets.push(BarSet::row(
                    site.element,
                    role,
                    shape,
                    (in_a_line.max(1) * steel.lines, steel.spacing),
                    along,
                    [
                        ordered(at(steel.reach - steel.spacing * f64::from(steel.lines - 1)), at(steel.reach)),
                        [-0.5, 0.5].map(|share| site.at[across] + bearing[across] * share),
                    ],
                ));
            }
        }
    }
}
