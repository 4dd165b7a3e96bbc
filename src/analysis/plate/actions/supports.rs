//! What reaches the columns and the walls.

use super::beams::brought;
use super::reader::Reader;
use crate::analysis::plate::layout::{Standing, distance, support_plan};
use crate::analysis::plate::pattern::Arrangement;
use crate::analysis::plate::solution::{ByCase, Reaction, add_scaled, dot};
use crate::analysis::{ColumnActions, Hold, Setting, Transfer, WallLoad};
use crate::codes::Code;
use crate::model::{Axis, Block, Element, Node, Segment, Side, Xy};
use crate::units::{AreaLoad, Force, Length, Measure, Moment};
use crate::working::greatest;

/// About γv·A·c/J times a critical section's side: what a unit of moment is worth in shear. It only guides the choice
/// of the patterns to check.
const LEVERAGE: f64 = 1.2;

impl Setting<'_> {
    /// Whether walls or stiff beams take the shear of every panel at a node before it can reach the column.
    pub(super) fn is_shielded(&self, node: Node) -> bool {
        let floor = self.floor;
        let in_wall = |axis: Axis| axis.sides().into_iter().all(|side| floor.is_wall(node.segment(side)));
        let is_shielded = |corner: Xy<Side>| {
            let Some(panel) = floor.plan.panel_at(node.bays()[corner.x.end() + 2 * corner.y.end()]) else {
                return true;
            };
            let is_stiff = |axis: Axis| {
                floor.support(node.segment(corner[axis])).is_some()
                    && self.panels[panel].hold[corner[axis.other()].opposite()] == Hold::Stiff
            };
            let spans_to = |axis: Axis| is_stiff(axis) && self.panels[panel].hold[corner[axis.other()]] == Hold::Stiff;
            Axis::BOTH.into_iter().all(is_stiff) || Axis::BOTH.into_iter().any(spans_to)
        };
        Axis::BOTH.into_iter().any(in_wall) || Block::corners().into_iter().all(is_shielded)
    }
}

impl Reader<'_> {
    pub fn walls(&self) -> Vec<WallLoad> {
        let (setting, floor) = (self.setting, self.setting.floor);
        let wall = |segment| {
            setting.about(Element::Wall(segment));
            let forces = self.solution.by_kind(&self.solution.wall_reaction(
                floor,
                segment,
                support_plan(floor, segment)[segment.along],
            ));
            let named =
                |force: f64| Force::new(force).named("R", Measure::Force, "Reaction on the wall, by finite elements");
            let length = floor.grid().length(segment.stretch());
            let on_slab = forces.map(|force| if force == 0.0 { Force::ZERO } else { named(force) });
            WallLoad::new(setting, segment, on_slab + setting.line_loads(segment) * length)
        };
        floor.grid().segments().filter(|segment| floor.is_wall(*segment)).map(wall).collect()
    }

    pub fn columns(&self) -> Vec<ColumnActions> {
        let column = |(index, standing): (usize, &Standing)| {
            let reaction = self.solution.column_reaction(self.setting.floor, index);
            self.setting.about(standing.element);
            let named =
                |force: f64| Force::new(force).named("R", Measure::Force, "Reaction on the column, by finite elements");
            let loads = self
                .solution
                .by_kind(&reaction.force)
                .map(|force| if force == 0.0 { Force::ZERO } else { named(force) });
            let actions = ColumnActions::new(self.setting, standing.element, loads);
            let transfers = self.through_slab(standing, reaction).map(|reaction| self.transfers(standing, &reaction));
            ColumnActions { transfers: transfers.unwrap_or_default(), ..actions }
        };
        self.solution.layout.columns.iter().enumerate().map(column).collect()
    }

    /// Whether a post stands under a wall or a stiff beam, which brings it the load.
    pub fn is_under_a_line(&self, standing: &Standing) -> bool {
        let (setting, floor) = (self.setting, self.setting.floor);
        let thickest =
            setting.panels.iter().map(|panel| panel.thickness.plain()).fold(Length::ZERO, Length::or_greater);
        let is_stiff = |segment: &Segment| {
            floor
                .beam(*segment)
                .map_or(floor.is_wall(*segment), |beam| !(Code::STIFF_BEAM * thickest).exceeds(beam.depth))
        };
        let mut lines = self.solution.members.lines.keys().copied().filter(is_stiff);
        lines.any(|segment| distance(support_plan(floor, segment), standing.center) < 1e-9)
    }

    /// The part of a column's reaction that comes through the slab; None if there is nothing to check.
    fn through_slab(&self, standing: &Standing, mut reaction: Reaction) -> Option<Reaction> {
        let Element::Column(node) = standing.element else {
            return (!self.is_under_a_line(standing)).then_some(reaction);
        };
        if self.setting.is_shielded(node) {
            return None;
        }
        for side in Side::ALL {
            if let Some((force, moment)) = brought(self, node, side) {
                add_scaled(&mut reaction.force, &force, -1.0);
                add_scaled(&mut reaction.moments[side.axis()], &moment, -1.0);
            }
        }
        // A wall that ends at the column resists the moment along it.
        for side in Side::ALL.into_iter().filter(|side| self.setting.floor.is_wall(node.segment(*side))) {
            reaction.moments[side.axis()].fill(0.0);
        }
        Some(reaction)
    }

    /// The states that give the greatest shear, the greatest stress at each corner, and the greatest moment each way.
    fn transfers(&self, standing: &Standing, reaction: &Reaction) -> Vec<Transfer> {
        let panels = self.solution.mesh.cells_at(standing.center).filter_map(|(_, cell)| cell.panel);
        let Some(panel) = panels
            .map(|panel| &self.setting.panels[panel])
            .min_by(|first, second| first.wu.get().total_cmp(&second.wu.get()))
        else {
            return Vec::new();
        };
        let lever = Xy::from_fn(|axis| LEVERAGE / (standing.column.bearing()[axis] + panel.thickness.plain()).get());
        let corners = Block::corners().map(|corner| (1.0, corner.x.sign(), corner.y.sign()));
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
