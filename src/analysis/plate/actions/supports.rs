//! What reaches the columns and the walls.

use super::beams::brought;
use super::reader::Reader;
use super::wall_ends::walls_at;
use crate::analysis::plate::loads::Case;
use crate::analysis::plate::pattern::Arrangement;
use crate::analysis::plate::solution::{ByCase, Reaction, add_scaled, dot};
use crate::analysis::reactions::HOLDING_LENGTH;
use crate::analysis::{ColumnActions, Hold, Setting, Transfer, WallLoad};
use crate::codes::{Code, LoadKind};
use crate::geometry::{Rect, SAME_PLACE};
use crate::model::{Axis, ColumnId, EdgeId, Element, PlacedColumn, Side, Stretch, VertexId, Xy};
use crate::units::{AreaLoad, Force, Length, Measure, Moment};
use crate::working::greatest;

/// About γv·A·c/J times a critical section's side: what a unit of moment is worth in shear. It only guides the choice
/// of the patterns to check.
const LEVERAGE: f64 = 1.2;

impl Setting<'_> {
    /// Whether walls or stiff beams take the shear of every panel at a vertex before it can reach the column.
    pub(super) fn is_shielded(&self, vertex: VertexId) -> bool {
        let layout = &self.floor.layout;
        let hub = layout.hub(vertex);
        let in_wall =
            |axis: Axis| axis.sides().into_iter().all(|side| hub.edges[side].is_some_and(|edge| layout.is_wall(edge)));
        let is_shielded = |corner: Xy<Side>| {
            let Some(panel) = hub.panel(corner) else { return true };
            let holds = self.panels[panel].hold;
            let is_stiff = |axis: Axis| {
                hub.edges[corner[axis]].is_some_and(|edge| match layout.is_drawn {
                    true => self.hold(panel, std::iter::once(edge)) == Hold::Stiff,
                    false => layout[edge].member.is_some() && holds[corner[axis.other()].opposite()] == Hold::Stiff,
                })
            };
            let spans_to = |axis: Axis| is_stiff(axis) && holds[corner[axis.other()]] == Hold::Stiff;
            Axis::BOTH.into_iter().all(is_stiff) || Axis::BOTH.into_iter().any(spans_to)
        };
        Axis::BOTH.into_iter().any(in_wall) || Side::corners().into_iter().all(is_shielded)
    }
}

impl Reader<'_> {
    pub fn walls(&self) -> Vec<WallLoad> {
        let setting = self.setting;
        let layout = &setting.floor.layout;
        let load = |wall: &Stretch| {
            setting.about(Element::Wall(*wall));
            let reaction = self.solution.wall_reaction(setting.floor, *wall, layout.line(*wall)[wall.along]);
            let named =
                |force: f64| Force::new(force).named("R", Measure::Force, "Reaction on the wall, by finite elements");
            let on_slab =
                self.solution.by_kind(&reaction).map(|force| if force == 0.0 { Force::ZERO } else { named(force) });
            let total = wall.edges().fold(on_slab, |sum, edge| sum + setting.line_loads(edge) * layout[edge].length);
            let standing: f64 =
                wall.edges().map(|edge| (setting.line_loads(edge).dead() * layout[edge].length).get()).sum();
            let least = self.patterns(Some(1.0)).least_reaction(&reaction);
            let by_statics = (least < 0.0).then(|| self.least_by_statics(*wall)).flatten();
            let least = by_statics.map_or(least, |other| least.max(other)) + Code::RESISTING_DEAD * standing;
            let under_beams = layout.vertices_of(*wall).filter(|vertex| layout.has_beam_on_a_wall(*vertex));
            let standing = Code::RESISTING_DEAD * standing * (HOLDING_LENGTH / layout.length(*wall).get()).min(1.0);
            let under_beams = under_beams.map(|vertex| (vertex, Force::new(self.least_under_beams(vertex) + standing)));
            WallLoad { least_under_beams: under_beams.collect(), ..WallLoad::new(setting, *wall, total, least) }
        };
        layout.framing.walls.iter().map(load).collect()
    }

    /// The least load on a wall if the panels beside it had no other support than their far edges. None unless they are plain.
    ///
    /// Corners that curl make a wall pull in the plate, but they may lift with no harm. Only the moment at a far edge tips a panel.
    fn least_by_statics(&self, wall: Stretch) -> Option<f64> {
        let setting = self.setting;
        let layout = &setting.floor.layout;
        let axis = wall.along.other();
        let mut least = 0.0;
        for edge in wall.edges() {
            for (panel, far) in layout.beside(edge).into_iter().zip(axis.sides()) {
                let Some(id) = panel else { continue };
                let is_plain =
                    layout[id].is_rectangle() && self.solution.groups.of(id).count() == 1 && layout.is_boundary(edge);
                if !is_plain || !setting.panels[id].is_held(far) {
                    return None;
                }
                let band = self.strips(id, axis, setting.floor.extent(id)).whole;
                let mut positions = self.positions(axis, band.along);
                let at_far_edge = if far.end() == 0 { positions.next() } else { positions.last() }?;
                let cut = self.solution.bending_cut(axis, at_far_edge, band.across);
                let span = setting.panels[id].span[axis].get();
                // The panel's own live load holds it down by more than it adds to that moment.
                let is_own = |case: &Case| {
                    case.kind != LoadKind::Dead && self.solution.groups.of(id).any(|own| own == case.group)
                };
                let pull = |(case, moment): (&Case, f64)| {
                    if is_own(case) { 0.0 } else { moment / cut.width().max(SAME_PLACE) / span }
                };
                let pulls: ByCase = self.solution.cases.iter().zip(cut.total()).map(pull).collect();
                let weight = Code::RESISTING_DEAD * setting.panels[id].loads.dead().get() * span / 2.0;
                least += (weight + self.patterns(Some(1.0)).least_reaction(&pulls)) * layout[edge].length.get();
            }
        }
        Some(least)
    }

    /// The least that the beams at a vertex bring to its walls, or that the walls take around there if that is more.
    fn least_under_beams(&self, vertex: VertexId) -> f64 {
        let floor = self.setting.floor;
        let at = floor.layout[vertex].at;
        let mut of_beams = self.solution.zero();
        for (force, _) in floor.layout.edges_at(vertex).filter_map(|(side, edge)| brought(self, edge, side, at)) {
            add_scaled(&mut of_beams, &force, 1.0);
        }
        let mut walls: Vec<Stretch> = walls_at(self.setting, vertex).into_iter().map(|(_, wall)| wall).collect();
        walls.dedup();
        let mut of_walls = self.solution.zero();
        for wall in walls {
            let around = Rect::at(at).grown(HOLDING_LENGTH / 2.0)[wall.along];
            add_scaled(&mut of_walls, &self.solution.wall_reaction(floor, wall, around), 1.0);
        }
        let patterns = self.patterns(Some(1.0));
        patterns.least_reaction(&of_beams).max(patterns.least_reaction(&of_walls))
    }

    pub fn columns(&self) -> Vec<ColumnActions> {
        let column = |(index, &(id, ref column)): (usize, &(ColumnId, PlacedColumn))| {
            let reaction = self.solution.column_reaction(self.setting.floor, index);
            self.setting.about(Element::Column(id));
            let named =
                |force: f64| Force::new(force).named("R", Measure::Force, "Reaction on the column, by finite elements");
            let loads = self
                .solution
                .by_kind(&reaction.force)
                .map(|force| if force == 0.0 { Force::ZERO } else { named(force) });
            let actions =
                ColumnActions::new(self.setting, id, loads, self.patterns(Some(1.0)).least_reaction(&reaction.force));
            let transfers = self.through_slab(id, reaction).map(|reaction| self.transfers(column, &reaction));
            ColumnActions { transfers: transfers.unwrap_or_default(), ..actions }
        };
        self.solution.shape.columns.iter().enumerate().map(column).collect()
    }

    /// Whether a column stands under a wall or a stiff beam, which brings it the load.
    pub fn is_under_a_line(&self, id: ColumnId) -> bool {
        let (setting, floor) = (self.setting, self.setting.floor);
        let thickest =
            setting.panels.iter().map(|panel| panel.thickness.plain()).fold(Length::ZERO, Length::or_greater);
        let is_stiff = |edge: &EdgeId| {
            floor
                .layout
                .beam(*edge)
                .map_or(floor.layout.is_wall(*edge), |beam| !(Code::STIFF_BEAM * thickest).exceeds(beam.depth))
        };
        let center = floor.layout[id].center;
        let mut lines =
            floor.layout.edges_touching(Rect::at(center).grown(1e-9)).chain(floor.layout.edges_from(id).map(|it| it.1));
        lines.any(|edge| is_stiff(&edge))
    }

    /// The part of a column's reaction that comes through the slab; None if there is nothing to check.
    fn through_slab(&self, id: ColumnId, mut reaction: Reaction) -> Option<Reaction> {
        let layout = &self.setting.floor.layout;
        if self.setting.wide_beam(id).is_some() {
            return Some(reaction);
        }
        let Some(vertex) = layout[id].vertex() else { return (!self.is_under_a_line(id)).then_some(reaction) };
        if self.setting.is_shielded(vertex) {
            return None;
        }
        for (side, edge) in layout.edges_from(id) {
            if let Some((force, moments)) = brought(self, edge, side, layout[id].center) {
                add_scaled(&mut reaction.force, &force, -1.0);
                Axis::BOTH.into_iter().for_each(|axis| add_scaled(&mut reaction.moments[axis], &moments[axis], -1.0));
            }
        }
        // A wall that ends at the column resists the moment along it.
        for (side, _) in layout.edges_from(id).filter(|(_, edge)| layout.is_wall(*edge)) {
            reaction.moments[side.axis()].fill(0.0);
        }
        Some(reaction)
    }

    /// The states that give the greatest shear, the greatest stress at each corner, and the greatest moment each way.
    fn transfers(&self, placed: &PlacedColumn, reaction: &Reaction) -> Vec<Transfer> {
        // A column may stand with its center off the slab.
        let under = if self.setting.floor.layout.is_drawn { placed.footprint() } else { Rect::at(placed.center) };
        let panels = self.solution.mesh.cells_in(under).filter_map(|(_, cell)| cell.panel);
        let Some(panel) = panels
            .map(|panel| &self.setting.panels[panel])
            .min_by(|first, second| first.wu.get().total_cmp(&second.wu.get()))
        else {
            return Vec::new();
        };
        let lever = Xy::from_fn(|axis| LEVERAGE / (placed.column.bearing()[axis] + panel.thickness.plain()).get());
        let corners = Side::corners().map(|corner| (1.0, corner.x.sign(), corner.y.sign()));
        let turning = Side::ALL.map(|side| side.axis().pick((0.0, side.sign(), 0.0), (0.0, 0.0, side.sign())));
        let mut arrangements: Vec<Arrangement> = Vec::new();
        for (shear, x, y) in [(1.0, 0.0, 0.0)].into_iter().chain(corners).chain(turning) {
            let mut effect: ByCase = reaction.force.iter().map(|force| shear * force).collect();
            add_scaled(&mut effect, &reaction.moments.x, x * lever.x);
            add_scaled(&mut effect, &reaction.moments.y, y * lever.y);
            let patterns = self.patterns(Some(Code::PATTERN_SHARE));
            let worst = greatest(patterns.candidates(&effect, 1.0), |arrangement| {
                dot(&arrangement.factors(self.solution), &effect)
            });
            arrangements.extend(worst.filter(|worst| !arrangements.contains(worst)));
        }
        let transfer = |arrangement: Arrangement| {
            let factors = arrangement.factors(self.solution);
            let shear = Force::new(dot(&factors, &reaction.force)).named(
                "Ru",
                Measure::Force,
                "Reaction through the slab, by finite elements",
            );
            let moment = |axis: Axis| {
                let title = axis.pick("Moment passed to the column along x", "Moment passed to the column along y");
                Moment::new(dot(&factors, &reaction.moments[axis]))
                    .named(axis.pick("Mx", "My"), Measure::Moment, title)
                    .note(|_| "under the same load")
            };
            let relief: AreaLoad = arrangement.combination.apply(&panel.loads).dead;
            Transfer {
                shear: self.under(shear, arrangement),
                relief: relief.named("wuD", Measure::AreaLoad, "Factored dead load around the column"),
                moments: Xy::from_fn(moment),
                is_about_center: true,
                acts_together: true,
            }
        };
        arrangements.into_iter().map(transfer).collect()
    }
}
