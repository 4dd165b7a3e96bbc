//! Numbers the unknowns by nested dissection, which keeps the factor of a grid sparse.

use std::collections::HashSet;
use std::ops::Range;

use super::element::place;
use super::frontal::Front;
use super::members::{Members, is_hinged};
use super::mesh::{Mesh, Spot, next_to};
use crate::model::{Axis, Floor, Side, Xy};
use crate::units::Length;

/// A block of no more nodes than this is numbered row by row.
const LEAF: usize = 9;

#[derive(Debug)]
pub struct Unknowns {
    /// Each cell's sixteen.
    pub of_cells: Vec<[u32; 16]>,
    /// The nodes that have any, in order, each with its run of numbers.
    pub nodes: Vec<(Spot, Range<u32>)>,
    /// The line that parts the whole mesh, with the halves that it leaves.
    pub root: Front,
}

struct Numbering<'a> {
    floor: &'a Floor,
    thickness: &'a [Length],
    mesh: &'a Mesh,
    /// Where a beam runs on through a vertex, so that no hinge in the slab may cut it.
    through: HashSet<(Spot, Axis)>,
    /// The east and north sides of cells along a beam that a cantilever hangs on.
    roots: HashSet<(Spot, Side)>,
    unknowns: Unknowns,
}

impl Unknowns {
    pub fn new(floor: &Floor, thickness: &[Length], mesh: &Mesh, members: &Members) -> Self {
        let goes_on = members.lines.keys().filter_map(|id| {
            let edge = &floor.layout[*id];
            floor.layout.beam(*id).and(floor.layout.beam_toward(edge.to, edge.along.sides()[1]))?;
            Some((Spot::from_fn(|axis| mesh.nearest(axis, floor.layout[edge.to].at[axis])), edge.along))
        });
        let hinges = || members.lines.iter().filter(|(_, line)| line.is_hinge);
        // What is cast across such a beam at its ends takes its torque.
        let crossing = hinges()
            .flat_map(|(id, _)| floor.layout.stretch(*id).ends().map(|end| (end, floor.layout[*id].along.other())));
        let crossing = crossing.filter_map(|(vertex, axis)| {
            let mut supports = axis.sides().into_iter().filter_map(|side| floor.layout.support_toward(vertex, side));
            let node = Spot::from_fn(|axis| mesh.nearest(axis, floor.layout[vertex].at[axis]));
            supports.any(|support| support.is_integral()).then_some((node, axis))
        });
        let roots = hinges().flat_map(|(_, line)| &line.pieces).map(|&(spot, side)| match side {
            Side::East | Side::North => (spot, side),
            Side::West | Side::South => (next_to(spot, side), side.opposite()),
        });
        let count = mesh.count();
        let unknowns = Self { of_cells: vec![[0; 16]; count.x * count.y], nodes: Vec::new(), root: Front::default() };
        let mut numbering = Numbering {
            floor,
            thickness,
            mesh,
            through: goes_on.chain(crossing).collect(),
            roots: roots.collect(),
            unknowns,
        };
        numbering.unknowns.root = numbering.dissect(Xy::from_fn(|axis| 0..count[axis] + 1));
        numbering.unknowns
    }

    pub fn count(&self) -> usize {
        self.nodes.last().map_or(0, |(_, numbers)| numbers.end as usize)
    }
}

/// The four cells that meet at a node: south-west, south-east, north-west, north-east.
pub fn cells_around(node: Spot) -> [Spot; 4] {
    [(1, 1), (0, 1), (1, 0), (0, 0)].map(|(x, y)| Spot::new(node.x.wrapping_sub(x), node.y.wrapping_sub(y)))
}

impl Numbering<'_> {
    /// Numbers a block's two halves, and then the line between them.
    fn dissect(&mut self, block: Xy<Range<usize>>) -> Front {
        if block.x.len() * block.y.len() <= LEAF {
            return Front { own: self.number_all(block), halves: None };
        }
        let axis = if block.x.len() >= block.y.len() { Axis::X } else { Axis::Y };
        let Range { start, end } = block[axis];
        let middle = (start + end) / 2;
        let part = |range| Xy::oriented(axis, range, block[axis.other()].clone());
        let halves = [self.dissect(part(start..middle)), self.dissect(part(middle + 1..end))];
        Front { own: self.number_all(part(middle..middle + 1)), halves: Some(Box::new(halves)) }
    }

    fn number_all(&mut self, block: Xy<Range<usize>>) -> Range<usize> {
        let first = self.unknowns.count();
        for y in block.y {
            block.x.clone().for_each(|x| self.number(Spot::new(x, y)));
        }
        first..self.unknowns.count()
    }

    /// Cells that share a side share the node's unknowns, but for the slope across a hinge and its rate along it.
    fn number(&mut self, node: Spot) {
        const SIDES: [(usize, usize, Side); 4] =
            [(0, 1, Side::East), (2, 3, Side::East), (0, 2, Side::North), (1, 3, Side::North)];
        let spots = cells_around(node);
        let joins = SIDES.map(|(first, _, side)| self.is_hinged(spots[first], side));
        let start = self.unknowns.count() as u32;
        let mut next = start;
        for slopes in [Xy::new(0, 0), Xy::new(1, 0), Xy::new(0, 1), Xy::new(1, 1)] {
            let mut groups = [0, 1, 2, 3];
            for ((first, second, side), join) in SIDES.into_iter().zip(joins) {
                let axis = side.axis();
                let holds = || slopes[axis] == 0 || slopes[axis.other()] == 0 && self.through.contains(&(node, axis));
                if join.is_some_and(|is_hinged| !is_hinged || holds()) {
                    let (kept, merged) = (groups[first], groups[second]);
                    groups = groups.map(|group| if group == merged { kept } else { group });
                }
            }
            let mut numbers = [None; 4];
            for quadrant in (0..4).filter(|quadrant| self.mesh.cell(spots[*quadrant]).is_some()) {
                let number = *numbers[groups[quadrant]].get_or_insert(next);
                next = next.max(number + 1);
                let at = place(Axis::X, 2 * (1 - quadrant % 2) + slopes.x, 2 * (1 - quadrant / 2) + slopes.y);
                self.unknowns.of_cells[self.mesh.index(spots[quadrant])][at] = number;
            }
        }
        if next > start {
            self.unknowns.nodes.push((node, start..next));
        }
    }

    /// None if there is no cell on both sides.
    fn is_hinged(&self, spot: Spot, side: Side) -> Option<bool> {
        let (first, second) = (self.mesh.cell(spot)?, self.mesh.cell(next_to(spot, side))?);
        let panels = first.panel.zip(second.panel).filter(|_| first.joint.or(second.joint).is_none());
        let is_root = !self.roots.is_empty() && self.roots.contains(&(spot, side));
        Some(panels.is_some_and(|(panel, other)| is_root || is_hinged(self.floor, self.thickness, panel, side, other)))
    }
}
