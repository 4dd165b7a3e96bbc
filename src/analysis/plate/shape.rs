//! What the mesh must follow in plan: the slab, and what thickens or pierces it.

use crate::geometry::Rect;
use crate::model::{ColumnId, Floor, PanelId, PlacedColumn, SlabShape};

#[derive(Debug)]
pub struct Shape {
    /// Where two pieces overlap, the earlier has the place.
    pub slab: Vec<(PanelId, Rect)>,
    pub holes: Vec<Rect>,
    /// Each beam's plan, which stays where a hole or an opening takes the slab away.
    pub beams: Vec<Rect>,
    pub columns: Vec<(ColumnId, PlacedColumn)>,
}

impl Shape {
    pub fn new(floor: &Floor) -> Self {
        let layout = &floor.layout;
        let beams = layout.edge_ids().filter(|edge| layout.beam(*edge).is_some());
        Self {
            slab: SlabShape::of(floor).pieces,
            holes: layout.large_holes().map(|hole| hole.rect).collect(),
            beams: beams.map(|edge| layout.support_plan(edge)).collect(),
            columns: layout.column_ids().into_iter().map(|id| (id, layout[id].clone())).collect(),
        }
    }
}
