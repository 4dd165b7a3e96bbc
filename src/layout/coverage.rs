//! Where there is slab, as far as selectors need to know before the floor is laid out.

use crate::geometry::{Axis, Point, Rect, RectIndex, Region, Side, metres};
use crate::model::{Block, Grid, Node, NodeMap, Segment};

/// How far to each side of a placed member to look for slab, in metres. It is past the edge of a slab that is flush
/// with the columns.
const LOOK: f64 = 0.6;

#[derive(Clone, Debug, Default)]
pub struct Coverage {
    grid: Option<Grid>,
    outline: Option<Region>,
    /// For each bay with slab, the block of bays that it is a part of.
    blocks: NodeMap<Option<Block>>,
    /// The bays without slab that do not reach the outside.
    enclosed: NodeMap<bool>,
}

impl Coverage {
    /// Without an outline every bay has slab, and with one those that it half covers. Open bays have none.
    pub fn new(grid: Option<Grid>, outline: Option<Region>, is_open: impl Fn(Node) -> bool, merged: &[Block]) -> Self {
        let Some(grid) = grid else { return Self { outline, ..Self::default() } };
        let rects = outline.as_ref().map(|outline| outline.rects(Axis::X));
        let index = RectIndex::new(rects.iter().flatten().copied());
        let is_covered = |bay: Rect| {
            let Some(rects) = &rects else { return true };
            let shared = index.touching(bay).into_iter().filter_map(|rect| rects[rect].intersection(bay));
            shared.map(Rect::area).sum::<f64>() > 0.499 * bay.area()
        };
        let mut blocks = NodeMap::new(&grid);
        let mut enclosed = NodeMap::new(&grid);
        for bay in grid.whole().bays() {
            let has_slab = !is_open(bay) && is_covered(grid.rect(Block::bay(bay)));
            blocks.set(bay, has_slab.then_some(Block::bay(bay)));
            enclosed.set(bay, !has_slab);
        }
        for block in merged {
            block.bays().for_each(|bay| blocks.set(bay, Some(*block)));
        }
        flood_from_outside(&grid, &mut enclosed);
        Self { grid: Some(grid), outline, blocks, enclosed }
    }

    pub fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref()
    }

    pub fn outline(&self) -> Option<&Region> {
        self.outline.as_ref()
    }

    /// The bay, or the merged bays, that a bay with slab is a part of.
    pub fn block(&self, bay: Node) -> Option<Block> {
        self.blocks.get(bay).copied().flatten()
    }

    pub fn has_any_bay(&self) -> bool {
        self.grid.iter().flat_map(|grid| grid.whole().bays()).any(|bay| self.block(bay).is_some())
    }

    /// Whether slab touches a segment that is not inside a merged panel.
    pub fn is_edge(&self, segment: Segment) -> bool {
        let [first, second] = segment.bays();
        self.block(first) != self.block(second)
    }

    pub fn is_perimeter(&self, segment: Segment) -> bool {
        let is_outside = |bay: Node| self.block(bay).is_none() && self.enclosed.get(bay) != Some(&true);
        self.is_edge(segment) && segment.bays().into_iter().any(is_outside)
    }

    pub fn is_edge_node(&self, node: Node) -> bool {
        Side::ALL.into_iter().any(|side| self.is_edge(node.segment(side)))
    }

    pub fn is_perimeter_node(&self, node: Node) -> bool {
        Side::ALL.into_iter().any(|side| self.is_perimeter(node.segment(side)))
    }

    pub fn has_slab_at(&self, point: Point) -> bool {
        match (&self.outline, &self.grid) {
            (Some(outline), _) => outline.contains(point),
            (None, grid) => grid.as_ref().and_then(|grid| self.block(grid.bay_at(point.lengths())?)).is_some(),
        }
    }

    /// Whether there is slab somewhere in a rectangle, as the outline or the bays have it.
    pub fn has_slab_in(&self, rect: Rect) -> bool {
        match (&self.outline, &self.grid) {
            (Some(outline), _) => outline.intersection(&Region::of_rects([rect])).area() > 0.0,
            (None, grid) => grid.as_ref().is_some_and(|grid| grid.rect(grid.whole()).intersection(rect).is_some()),
        }
    }

    /// The side of a segment that has no slab, if just one has none.
    pub fn bare_side(&self, segment: Segment) -> Option<Side> {
        only_bare(segment.along.other(), segment.bays().map(|bay| self.block(bay).is_some()))
    }

    /// The same for a line between two points.
    pub fn bare_side_of(&self, [from, to]: [Point; 2]) -> Option<Side> {
        let across = if (to.x - from.x).abs() < (to.y - from.y).abs() { Axis::X } else { Axis::Y };
        let middle = from.toward(to, 0.5);
        only_bare(across, across.sides().map(|side| self.has_slab_at(middle.shifted(across, LOOK * side.sign()))))
    }

    /// Whether the slab ends near a point.
    pub fn is_near_edge(&self, point: Point) -> bool {
        let around = Rect::at(point).grown(LOOK).corners();
        around.into_iter().any(|corner| !self.has_slab_at(corner))
    }

    /// The place of an intersection.
    pub fn point(&self, node: Node) -> Point {
        self.grid.as_ref().map(|grid| metres(grid.point(node))).unwrap_or_default()
    }
}

fn only_bare(across: Axis, has_slab: [bool; 2]) -> Option<Side> {
    let bare = has_slab.iter().position(|has_slab| !has_slab)?;
    has_slab[1 - bare].then(|| across.sides()[bare])
}

fn flood_from_outside(grid: &Grid, enclosed: &mut NodeMap<bool>) {
    let count = grid.bay_count();
    let is_on_rim = |bay: &Node| bay.x == 0 || bay.y == 0 || bay.x == count.x - 1 || bay.y == count.y - 1;
    let mut reached: Vec<Node> = grid.whole().bays().filter(is_on_rim).collect();
    while let Some(bay) = reached.pop() {
        if enclosed.get(bay) == Some(&true) {
            enclosed.set(bay, false);
            reached.extend(Side::ALL.map(|side| bay.step(side.axis(), side.sign() as i32)));
        }
    }
}
