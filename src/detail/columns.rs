//! Bars at columns: those added to pass moment, and studs or stirrups against punching.

use super::run::{End, Run};
use super::{BarSet, Detailer, Layer, Role, Shape, ordered};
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
                    (*at, column, floor.plan.panel_at(floor.grid().bay_at(*at)?)?)
                }
                _ => return None,
            };
            Some(Site { element: actions.element, at, column, panel, punching: punching.as_ref()? })
        })
    }

    /// Extra top bars reach as far as the column strip's long bars.
    pub(super) fn transfer_bars(&mut self) {
        for site in self.sites() {
            for along in Axis::BOTH {
                let steel = &site.punching.transfer[along];
                let Some((count, bar)) = steel.extra else { continue };
                let bond = self.bond(site.panel, Layer::Top, bar, steel.width / f64::from(count));
                let (bearing, d) = (site.column.bearing()[along], steel.section.d);
                let reach = match site.element {
                    Element::Column(node) => {
                        let spans = along.sides().map(|side| self.setting.span_toward(node, side));
                        self.column_strip_reach(node, spans[0].max(spans[1]) - bearing, d)
                    }
                    _ => (0.3 * self.setting.panels[site.panel].clear[along])
                        .max(self.floor.code.least_column_strip_reach(d)),
                };
                let reach = bearing / 2.0 + reach.max(self.setting.materials.development_length(&bond));
                let ends = along.sides().map(|side| match self.slab_toward(site.at, side, reach) {
                    (at, false) => End::free(at),
                    (at, true) => {
                        let mut seat = self.edge_seat(site.panel, side, at + self.end_cover() * side.sign());
                        (seat.face, seat.kind) =
                            (site.at[along] - bearing * (side.sign() / 2.0), super::seat::Bearing::Solid);
                        self.anchored(&seat, Layer::Top, &bond, 1.0)
                    }
                });
                let toward = |side: Side, reach: Length| self.slab_toward(site.at, side, reach);
                let [low, high] = along.other().sides().map(|side| toward(side, steel.width / 2.0));
                let band = match (low.1, high.1) {
                    (true, false) => [low.0, low.0 + steel.width - self.end_cover()],
                    (false, true) => [high.0 - steel.width + self.end_cover(), high.0],
                    _ => [low.0, high.0],
                };
                self.runs.push(Run::counted(
                    site.element,
                    (Role::Transfer, Layer::Top),
                    along,
                    ends,
                    band,
                    (count, bond),
                ));
            }
        }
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
                _ => None,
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
                sets.push(BarSet {
                    mark: 0,
                    element: site.element,
                    role,
                    layer: Layer::Web,
                    shape,
                    count: in_a_line.max(1) * steel.lines,
                    spacing: Some(steel.spacing),
                    along,
                    run: ordered(at(steel.reach - steel.spacing * f64::from(steel.lines - 1)), at(steel.reach)),
                    band: [-0.5, 0.5].map(|share| site.at[across] + bearing[across] * share),
                    hooks: [None; 2],
                    cranks: [None; 2],
                    turn: None,
                    over: None,
                    remark: None,
                });
            }
        }
    }
}
