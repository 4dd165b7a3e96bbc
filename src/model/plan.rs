//! Where there is slab: panels, openings, cantilevers and the outline.

use std::collections::HashMap;
use std::ops::Index;

use super::{Block, Grid, Node, NodeMap, Segment, Side, Stretch};
use crate::units::Length;

/// A panel's place in [`Plan::panels`], and in every table that has a row for each panel.
pub type PanelId = usize;

/// A bay, a merged block of bays or a cantilever.
#[derive(Clone, Debug, PartialEq)]
pub struct Panel {
    /// The name given to a merged panel or a cantilever.
    pub name: Option<String>,
    /// A cantilever's block is that of the panel behind it.
    pub block: Block,
    pub projection: Option<Projection>,
}

impl Panel {
    /// The number of the bay beyond one side, along that side's axis.
    pub fn bay_beyond(&self, side: Side) -> i32 {
        self.block.line(side) + side.end() as i32 - 1
    }
}

/// How a cantilever leaves the panel behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    pub back: PanelId,
    /// The side of the back panel, which is also the side of the cantilever's tip.
    pub side: Side,
    /// From the outer face of the support.
    pub length: Length,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    pub grid: Grid,
    /// Row by row from the south, then the cantilevers.
    pub panels: Vec<Panel>,
    bays: NodeMap<Option<u32>>,
    /// Openings that do not reach the outside.
    enclosed: NodeMap<bool>,
    cantilevers: HashMap<(PanelId, Side), PanelId>,
    names: HashMap<String, PanelId>,
}

impl Plan {
    /// Makes a panel of each merged block, and of each other bay that is no opening. The blocks must not overlap.
    pub fn new(grid: Grid, openings: &NodeMap<bool>, merged: Vec<(String, Block)>) -> Self {
        let mut merged: HashMap<Node, (String, Block)> =
            merged.into_iter().map(|entry| (entry.1.from, entry)).collect();
        let mut plan = Self { bays: NodeMap::new(&grid), enclosed: openings.clone(), grid, ..Self::default() };
        for bay in plan.grid.whole().bays() {
            if plan.panel_at(bay).is_some() || openings.get(bay) == Some(&true) {
                continue;
            }
            let (name, block) =
                merged.remove(&bay).map_or((None, Block::bay(bay)), |(name, block)| (Some(name), block));
            let id = plan.push(Panel { name, block, projection: None });
            block.bays().for_each(|bay| plan.bays.set(bay, Some(id as u32)));
        }
        plan.flood_from_outside();
        plan
    }

    fn push(&mut self, panel: Panel) -> PanelId {
        self.names.extend(panel.name.clone().map(|name| (name, self.panels.len())));
        self.panels.push(panel);
        self.panels.len() - 1
    }

    fn flood_from_outside(&mut self) {
        let last = self.grid.bay_count();
        let on_rim = |bay: &Node| bay.x == 0 || bay.y == 0 || bay.x == last.x - 1 || bay.y == last.y - 1;
        let mut reached: Vec<Node> = self.grid.whole().bays().filter(on_rim).collect();
        while let Some(bay) = reached.pop() {
            if self.enclosed.get(bay) == Some(&true) {
                self.enclosed.set(bay, false);
                reached.extend(Side::ALL.map(|side| bay.step(side.axis(), side.sign() as i32)));
            }
        }
    }

    /// The caller has made sure that no slab and no other cantilever lies beyond that edge.
    pub fn add_cantilever(&mut self, name: String, projection: Projection) -> PanelId {
        let id =
            self.push(Panel { name: Some(name), block: self[projection.back].block, projection: Some(projection) });
        self.cantilevers.insert((projection.back, projection.side), id);
        id
    }

    pub fn ids(&self) -> std::ops::Range<PanelId> {
        0..self.panels.len()
    }

    /// The panels that are no cantilevers.
    pub fn bay_ids(&self) -> std::ops::Range<PanelId> {
        0..self.panels.len() - self.cantilevers.len()
    }

    pub fn panel_at(&self, bay: Node) -> Option<PanelId> {
        self.bays.get(bay).copied().flatten().map(|id| id as PanelId)
    }

    /// The merged panel or cantilever with this name.
    pub fn panel_named(&self, name: &str) -> Option<PanelId> {
        self.names.get(name).copied()
    }

    pub fn name(&self, panel: PanelId) -> String {
        self[panel].name.clone().unwrap_or_else(|| self.grid.node_name(self[panel].block.from))
    }

    pub fn cantilever_of(&self, panel: PanelId, side: Side) -> Option<PanelId> {
        if self.cantilevers.is_empty() { None } else { self.cantilevers.get(&(panel, side)).copied() }
    }

    /// The cantilever that leaves a segment.
    pub fn cantilever_at(&self, segment: Segment) -> Option<PanelId> {
        if self.cantilevers.is_empty() {
            return None;
        }
        let sides = segment.along.other().sides();
        (0..2).find_map(|end| self.cantilever_of(self.panel_at(segment.bays()[end])?, sides[1 - end]))
    }

    /// The panels on the west or south of a segment and on its east or north.
    pub fn beside(&self, segment: Segment) -> [Option<PanelId>; 2] {
        let [before, after] = segment.bays();
        [self.panel_at(before), self.panel_at(after)]
    }

    /// What lies beyond each segment of a panel's edge. A cantilever does not count.
    pub fn beyond(&self, panel: PanelId, side: Side) -> impl Iterator<Item = (Segment, Option<PanelId>)> + Clone {
        self[panel].block.edge(side).segments().map(move |segment| (segment, self.panel_at(segment.bays()[side.end()])))
    }

    /// The line that a panel's edge lies on; for a cantilever, its support.
    pub fn edge(&self, panel: PanelId, side: Side) -> Stretch {
        self[panel].block.edge(self[panel].projection.map_or(side, |projection| projection.side))
    }

    /// Whether a bay is off the grid, or in an opening that reaches the outside.
    pub fn is_outside(&self, bay: Node) -> bool {
        self.panel_at(bay).is_none() && self.enclosed.get(bay) != Some(&true)
    }

    /// Whether a segment is on some panel's edge: slab touches it, and it is not inside a merged panel.
    pub fn is_edge(&self, segment: Segment) -> bool {
        let [first, second] = self.beside(segment);
        first != second
    }

    /// Whether a segment is on the slab's outline.
    pub fn is_perimeter(&self, segment: Segment) -> bool {
        self.is_edge(segment) && segment.bays().into_iter().any(|bay| self.is_outside(bay))
    }

    /// Whether slab touches a node that is not inside a merged panel.
    pub fn is_edge_node(&self, node: Node) -> bool {
        Side::ALL.into_iter().any(|side| self.is_edge(node.segment(side)))
    }

    pub fn is_perimeter_node(&self, node: Node) -> bool {
        Side::ALL.into_iter().any(|side| self.is_perimeter(node.segment(side)))
    }

    /// Whether any of a panel's edges is on the slab's outline.
    pub fn is_perimeter_panel(&self, panel: PanelId) -> bool {
        Side::ALL.into_iter().any(|side| self.edge(panel, side).segments().any(|segment| self.is_perimeter(segment)))
    }
}

impl Index<PanelId> for Plan {
    type Output = Panel;
    fn index(&self, panel: PanelId) -> &Panel {
        &self.panels[panel]
    }
}
