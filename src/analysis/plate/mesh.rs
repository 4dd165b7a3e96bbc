//! A mesh of rectangles between two sets of lines, and what fills each.

use std::ops::Range;

use super::lines::{Spacing, nearest};
use super::section::{Section, thickening};
use super::shape::Shape;
use crate::codes::Materials;
use crate::diagnostic::Kind;
use crate::geometry::Rect;
use crate::limits::MESH_NODES;
use crate::model::{Axis, Blame, Element, Finding, Floor, PanelId, Side, Words, Xy};
use crate::units::{Length, significant};

/// How many times stiffer the slab and beams are within a column, which makes the joint all but rigid.
pub const JOINT: f64 = 100.0;

/// A crossing of two mesh lines, or the cell whose south-west corner is there.
pub type Spot = Xy<usize>;

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    /// None where there is only a beam.
    pub panel: Option<PanelId>,
    /// The place in [`Shape::columns`] of the column that it lies within.
    pub joint: Option<u32>,
    pub section: Section,
}

#[derive(Debug)]
pub struct Mesh {
    pub lines: Xy<Vec<f64>>,
    cells: Vec<Option<Cell>>,
}

impl Mesh {
    pub fn new(floor: &Floor, shape: &Shape, thickness: &[Length], materials: &Materials) -> Result<Self, Finding> {
        let thickenings: Vec<_> = shape.columns.iter().flat_map(|(id, _)| thickening(floor, *id)).collect();
        let plans: Vec<Rect> = thickenings.iter().map(|(rect, _)| *rect).collect();
        let spacing = Xy::from_fn(|axis| Spacing::new(floor, shape, &plans, axis));
        let nodes = spacing.x.count() * spacing.y.count();
        if nodes > MESH_NODES as f64 {
            return Err(too_fine(floor, nodes));
        }
        let lines = Xy::from_fn(|axis| spacing[axis].lines());
        let mut mesh = Self { cells: vec![None; (lines.x.len() - 1) * (lines.y.len() - 1)], lines };
        let solid = |thickness: f64| Section::solid(floor, materials, thickness);
        for (panel, rect) in &shape.slab {
            let section = Section::of_panel(floor, materials, *panel, thickness[*panel].get());
            mesh.paint(*rect, |cell| *cell = cell.or(Some(Cell { panel: Some(*panel), joint: None, section })));
        }
        let mut make_solid = |rect: Rect, projection: f64| {
            mesh.paint(rect, |cell| {
                if let Some(Cell { panel: Some(panel), section, .. }) = cell {
                    *section = solid(section.thickness.max(thickness[*panel].get() + projection));
                }
            });
        };
        shape.beams.iter().for_each(|rect| make_solid(*rect, 0.0));
        thickenings.iter().for_each(|(rect, projection)| make_solid(*rect, *projection));
        shape.holes.iter().for_each(|rect| mesh.paint(*rect, |cell| *cell = None));
        let thinnest = thickness.iter().map(|thickness| thickness.get()).fold(f64::INFINITY, f64::min);
        let bare = Cell { panel: None, joint: None, section: solid(thinnest) };
        shape.beams.iter().for_each(|rect| mesh.paint(*rect, |cell| *cell = cell.or(Some(bare))));
        // On a drawn plan a column may stand partly off the slab, and the joint is still all of it. Its own weight is left out.
        let weightless = Cell { section: Section { weight: 0.0, ..bare.section }, ..bare };
        for (joint, (_, column)) in shape.columns.iter().enumerate() {
            let is_off_center = floor.layout.is_drawn && mesh.cells_at(column.center).next().is_none();
            let is_filled = is_off_center && mesh.cells_in(column.footprint().grown(-1e-3)).next().is_some();
            mesh.paint(column.footprint(), |cell| {
                *cell = cell.or(is_filled.then_some(weightless));
                if let Some(cell) = cell.as_mut().filter(|cell| cell.joint.is_none()) {
                    cell.section.rigidity = solid(cell.section.thickness).rigidity.times(JOINT);
                    cell.joint = Some(joint as u32);
                }
            });
        }
        Ok(mesh)
    }

    fn paint(&mut self, rect: Rect, mut change: impl FnMut(&mut Option<Cell>)) {
        let (columns, width) = (self.snapped(Axis::X, rect.x), self.count().x);
        for row in self.snapped(Axis::Y, rect.y) {
            self.cells[row * width..][columns.clone()].iter_mut().for_each(&mut change);
        }
    }

    /// The cells each way, filled or not.
    pub fn count(&self) -> Xy<usize> {
        Xy::from_fn(|axis| self.lines[axis].len() - 1)
    }

    /// A cell's place in any table with a row for each cell.
    pub fn index(&self, spot: Spot) -> usize {
        spot.y * (self.lines.x.len() - 1) + spot.x
    }

    /// None off the mesh, as a step back from the first line is.
    pub fn cell(&self, spot: Spot) -> Option<&Cell> {
        let is_inside = spot.x < self.lines.x.len() - 1 && spot.y < self.lines.y.len() - 1;
        if is_inside { self.cells[self.index(spot)].as_ref() } else { None }
    }

    /// The filled cells, row by row from the south.
    pub fn cells(&self) -> impl Iterator<Item = (Spot, &Cell)> {
        let width = self.count().x;
        let spot = move |index: usize| Spot::new(index % width, index / width);
        self.cells.iter().enumerate().filter_map(move |(index, cell)| Some((spot(index), cell.as_ref()?)))
    }

    pub fn range(&self, axis: Axis, interval: usize) -> [f64; 2] {
        [self.lines[axis][interval], self.lines[axis][interval + 1]]
    }

    pub fn size(&self, axis: Axis, interval: usize) -> f64 {
        self.lines[axis][interval + 1] - self.lines[axis][interval]
    }

    pub fn center(&self, spot: Spot) -> Xy<f64> {
        Xy::from_fn(|axis| self.lines[axis][spot[axis]] + self.size(axis, spot[axis]) / 2.0)
    }

    /// How far along an interval a position lies, from 0 to 1.
    pub fn share(&self, axis: Axis, interval: usize, position: f64) -> f64 {
        (position - self.lines[axis][interval]) / self.size(axis, interval)
    }

    pub fn nearest(&self, axis: Axis, position: f64) -> usize {
        nearest(&self.lines[axis], position)
    }

    /// The intervals between the lines nearest to a range's ends.
    pub fn snapped(&self, axis: Axis, [from, to]: [f64; 2]) -> Range<usize> {
        self.nearest(axis, from)..self.nearest(axis, to)
    }

    /// The intervals that a range overlaps or touches.
    pub fn touching(&self, axis: Axis, [from, to]: [f64; 2]) -> Range<usize> {
        let lines = &self.lines[axis];
        let first = lines.partition_point(|line| *line < from - 1e-7).saturating_sub(1);
        first..lines.partition_point(|line| *line <= to + 1e-7).min(lines.len() - 1)
    }

    /// The filled cells that a rectangle overlaps or touches.
    pub fn cells_in(&self, rect: Rect) -> impl Iterator<Item = (Spot, &Cell)> {
        let columns = self.touching(Axis::X, rect.x);
        let spots = self.touching(Axis::Y, rect.y).flat_map(move |y| columns.clone().map(move |x| Spot::new(x, y)));
        spots.filter_map(|spot| Some((spot, self.cell(spot)?)))
    }

    /// The filled cells that hold a point: up to four, where it lies on lines.
    pub fn cells_at(&self, point: Xy<f64>) -> impl Iterator<Item = (Spot, &Cell)> {
        self.cells_in(Xy::from_fn(|axis| [point[axis]; 2]))
    }
}

/// The cell next to one, which may be off the mesh.
pub fn next_to(mut spot: Spot, side: Side) -> Spot {
    spot[side.axis()] = spot[side.axis()].wrapping_add_signed(side.sign() as isize);
    spot
}

fn too_fine(floor: &Floor, nodes: f64) -> Finding {
    let sized = floor.layout.ids().filter_map(|panel| Some((panel, floor.slabs[panel].mesh?)));
    let finest = sized.min_by(|first, second| first.1.get().total_cmp(&second.1.get()));
    let blame =
        finest.map_or(Blame::Element(Element::Floor), |(panel, _)| Blame::Property(Element::Panel(panel), "mesh"));
    let words = move |_: &Floor| {
        let message = format!("the mesh would have {} nodes, and the limit is {MESH_NODES}", significant(nodes, 3));
        Words::new(message).help("set a larger element size with `slab { mesh: … }`, or design the floor in parts")
    };
    Finding::error(Kind::Limit, Element::Floor, "mesh", words).blame(blame).fatal()
}
