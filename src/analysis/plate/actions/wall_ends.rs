//! The ends and corners of walls under a slab that goes on past them, which gather load as columns do.

use super::beams::brought;
use super::reader::Reader;
use crate::analysis::Setting;
use crate::analysis::plate::layout::metres;
use crate::analysis::plate::solution::add_scaled;
use crate::codes::Code;
use crate::model::{Block, Element, Node, PanelId, Segment, Side};
use crate::units::{Force, Length, Measure};

/// The length of wall that counts as its end, in slab thicknesses.
const END: f64 = 2.5;

#[derive(Clone, Debug)]
pub struct WallEnd {
    pub node: Node,
    /// One wall, or the two that make a corner.
    pub walls: Vec<Segment>,
    /// The thinnest panel there.
    pub panel: PanelId,
    pub thickness: Length,
    /// The length of each wall that takes `force`.
    pub length: Length,
    pub force: Force,
    /// For each quarter around the node that has slab, the number of walls beside it.
    pub quarters: Vec<usize>,
}

pub fn walls_at(setting: &Setting, node: Node) -> Vec<Side> {
    Side::ALL.into_iter().filter(|side| setting.floor.is_wall(node.segment(*side))).collect()
}

/// Whether a wall stops or turns at a node with no column, and the slab spans to that point.
pub fn is_wall_end(setting: &Setting, node: Node) -> bool {
    setting.floor.column(node).is_none() && !walls_at(setting, node).is_empty() && !setting.is_shielded(node)
}

impl Reader<'_> {
    pub fn wall_ends(&self) -> Vec<WallEnd> {
        let nodes = self.setting.floor.grid().nodes().filter(|node| is_wall_end(self.setting, *node));
        nodes.filter_map(|node| self.wall_end(node)).collect()
    }

    /// None at a `support` line, which has no width to punch through the slab.
    fn wall_end(&self, node: Node) -> Option<WallEnd> {
        let (setting, floor, sides) = (self.setting, self.setting.floor, walls_at(self.setting, node));
        let walls: Vec<Segment> = sides.iter().map(|side| node.segment(*side)).collect();
        let thickness = walls
            .iter()
            .filter_map(|wall| Some(floor.support(*wall)?.width()))
            .reduce(Length::or_lesser)
            .filter(|width| !width.is_zero())?;
        let (panel, at) = (setting.thinnest_at(node)?, metres(floor.grid().point(node)));
        let (mut reaction, mut length) = (self.solution.zero(), f64::INFINITY);
        for (side, wall) in sides.iter().zip(&walls) {
            let axis = side.axis();
            let mut places = self.solution.mesh.lines[axis]
                .iter()
                .map(|line| (line - at[axis]) * side.sign())
                .filter(|reach| *reach > 1e-9)
                .collect::<Vec<_>>();
            let wanted = (END * setting.panels[panel].thickness.get()).max(thickness.get());
            places.sort_by(|first, second| (first - wanted).abs().total_cmp(&(second - wanted).abs()));
            let reach = places.first()?.min(floor.grid().length(wall.stretch()).get());
            add_scaled(
                &mut reaction,
                &self.solution.wall_reaction(floor, *wall, [at[axis] - reach, at[axis] + reach]),
                1.0,
            );
            length = length.min(reach);
        }
        for (force, _) in Side::ALL.into_iter().filter_map(|side| brought(self, node, side)) {
            add_scaled(&mut reaction, &force, -1.0);
        }
        setting.about(Element::Wall(walls[0]));
        let (force, arrangement) = self.patterns(Some(Code::PATTERN_SHARE)).worst(&reaction, 1.0)?;
        let length = Length::new(length).named("a", Measure::Size, "Length of wall that counts as its end");
        let force = Force::new(force.max(0.0))
            .named("Vu", Measure::Force, "Reaction on that length through the slab, by finite elements")
            .using(length);
        let quarters =
            node.bays().into_iter().zip(Block::corners()).filter(|(bay, _)| floor.plan.panel_at(*bay).is_some());
        let quarters = quarters
            .map(|(_, corner)| [corner.x, corner.y].iter().filter(|side| sides.contains(side)).count())
            .collect();
        let thickness = thickness.named("t", Measure::Size, "Thickness of the wall");
        Some(WallEnd { node, walls, panel, thickness, length, force: self.under(force, arrangement), quarters })
    }
}
