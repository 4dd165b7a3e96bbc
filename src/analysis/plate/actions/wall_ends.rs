//! The ends and corners of walls under a slab that goes on past them, which gather load as columns do.

use super::beams::brought;
use super::reader::Reader;
use crate::analysis::Setting;

use crate::analysis::plate::solution::add_scaled;
use crate::codes::Code;
use crate::model::{Element, JOG, PanelId, Side, Stretch, VertexId};
use crate::units::{Force, Length, Measure};

/// The length of wall that counts as its end, in slab thicknesses.
pub const END: f64 = 2.5;

#[derive(Clone, Debug)]
pub struct WallEnd {
    pub vertex: VertexId,
    /// One wall, or the two that make a corner.
    pub walls: Vec<Stretch>,
    /// The thinnest panel there.
    pub panel: PanelId,
    pub thickness: Length,
    /// The length of each wall that takes `force`.
    pub length: Length,
    pub force: Force,
    /// For each quarter around the vertex that has slab, the number of walls beside it.
    pub quarters: Vec<usize>,
}

/// The walls that leave a vertex, each with the side that it leaves toward.
pub fn walls_at(setting: &Setting, vertex: VertexId) -> Vec<(Side, Stretch)> {
    let layout = &setting.floor.layout;
    let walls = layout.edges_at(vertex).filter(|(_, edge)| layout.is_wall(*edge));
    walls.filter_map(|(side, edge)| Some((side, layout.framing.whole(edge)?))).collect()
}

/// Whether a wall stops or turns at a vertex with no column, and the slab spans to that point.
pub fn is_wall_end(setting: &Setting, vertex: VertexId) -> bool {
    let layout = &setting.floor.layout;
    let walls = walls_at(setting, vertex);
    let is_jog = layout.is_drawn && walls.iter().any(|(_, wall)| layout.length(*wall).get() <= JOG);
    layout[vertex].column.is_none() && !walls.is_empty() && !is_jog && !setting.is_shielded(vertex)
}

impl Reader<'_> {
    pub fn wall_ends(&self) -> Vec<WallEnd> {
        let vertices = self
            .setting
            .floor
            .layout
            .vertices_by_rows()
            .into_iter()
            .filter(|vertex| is_wall_end(self.setting, *vertex));
        vertices.filter_map(|vertex| self.wall_end(vertex)).collect()
    }

    /// None at a `support` line, which has no width to punch through the slab.
    fn wall_end(&self, vertex: VertexId) -> Option<WallEnd> {
        let setting = self.setting;
        let floor = setting.floor;
        let (sides, walls): (Vec<Side>, Vec<Stretch>) = walls_at(setting, vertex).into_iter().unzip();
        let thickness = walls
            .iter()
            .filter_map(|wall| Some(floor.layout.support(wall.first)?.width()))
            .reduce(Length::or_lesser)
            .filter(|width| !width.is_zero())?;
        let (panel, at) = (setting.thinnest(floor.layout.around(vertex))?, floor.layout[vertex].at);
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
            let reach = places.first()?.min(floor.layout.length(*wall).get());
            add_scaled(
                &mut reaction,
                &self.solution.wall_reaction(floor, *wall, [at[axis] - reach, at[axis] + reach]),
                1.0,
            );
            length = length.min(reach);
        }
        for (force, _) in floor.layout.edges_at(vertex).filter_map(|(side, edge)| brought(self, edge, side, at)) {
            add_scaled(&mut reaction, &force, -1.0);
        }
        setting.about(Element::Wall(walls[0]));
        let (force, arrangement) = self.patterns(Some(Code::PATTERN_SHARE)).worst(&reaction, 1.0)?;
        let length = Length::new(length).named("a", Measure::Size, "Length of wall that counts as its end");
        let force = Force::new(force.max(0.0))
            .named("Vu", Measure::Force, "Reaction on that length through the slab, by finite elements")
            .using(length);
        let quarters = Side::corners().into_iter().filter(|corner| floor.layout.quadrant(vertex, *corner).is_some());
        let quarters =
            quarters.map(|corner| [corner.x, corner.y].iter().filter(|side| sides.contains(side)).count()).collect();
        let thickness = thickness.named("t", Measure::Size, "Thickness of the wall");
        Some(WallEnd { vertex, walls, panel, thickness, length, force: self.under(force, arrangement), quarters })
    }
}
