//! A column and the slab around it.

use super::perimeter::{Rectangle, Surroundings};
use crate::analysis::{Head, Setting};
use crate::model::*;
use crate::units::Length;

pub struct Site<'a> {
    pub element: Element,
    pub column: &'a Column,
    /// The thinnest panel around it.
    pub panel: PanelId,
    /// The size of the column or capital.
    pub bearing: Xy<Length>,
    /// A drop that counts, or a waffle's solid head.
    pub head: Option<Head>,
    pub around: Surroundings,
    pub is_corner: bool,
}

/// A distance that stands for "without end".
const FAR: f64 = 1e3;

impl<'a> Site<'a> {
    pub fn new(setting: &Setting<'a>, element: Element) -> Option<Self> {
        let (floor, grid) = (setting.floor, setting.floor.grid());
        let (column, at, panel, head, mut around) = match element {
            Element::Column(node) => {
                let head =
                    setting.head(node).filter(|head| head.depth.is_zero() || setting.counted_drop(node).is_some());
                (floor.column(node)?, grid.point(node), setting.thinnest_at(node)?, head, at_node(setting, node))
            }
            Element::Post(post) => {
                let Post { at, column, .. } = &floor.posts[post];
                let panel = floor.panel_under(*at)?;
                (column, *at, panel, setting.head_of_post(post), within_panel(setting, panel, *at))
            }
            _ => return None,
        };
        let bearing = column.bearing();
        around.openings = openings(setting, at, bearing, panel);
        let is_corner =
            Axis::BOTH.into_iter().all(|axis| axis.sides().into_iter().any(|side| around.edges[side].is_some()));
        Some(Self { element, column, panel, bearing, head, around, is_corner })
    }

    /// The same without the edges that a section around something of this size can clear; None if there are none.
    pub fn closed(&self, size: Xy<Length>, d: Length) -> Option<Self> {
        let cuts = |side: Side, edge: f64| edge < (size[side.axis()].get() + d.get()) / 2.0;
        let edges = Sides::from_fn(|side| self.around.edges[side].filter(|edge| cuts(side, *edge)));
        (edges != self.around.edges).then(|| Self { around: Surroundings { edges, ..self.around.clone() }, ..*self })
    }
}

/// The free edges and the openings near a load. An edge on a beam or a wall is not free.
pub fn around_load(setting: &Setting, panel: PanelId, at: Xy<Length>, size: Xy<Length>) -> Surroundings {
    let edges = within_panel(setting, panel, at).edges;
    Surroundings {
        edges: Sides::from_fn(|side| edges[side].filter(|_| !setting.panels[panel].is_held(side))),
        openings: openings(setting, at, size, panel),
        voids: Vec::new(),
    }
}

fn at_node(setting: &Setting, node: Node) -> Surroundings {
    let floor = setting.floor;
    let edges = Sides::from_fn(|side| {
        setting.span_toward(node, side).is_zero().then(|| setting.edge_distance(node, side).get())
    });
    let void = |(bay, corner): (Node, Xy<Side>)| {
        let is_reentrant = floor.plan.panel_at(bay).is_none() && edges[corner.x].is_none() && edges[corner.y].is_none();
        let bounds = Xy::from_fn(|axis| {
            [floor.rim(node.segment(corner[axis.other()])).get(), FAR].map(|bound| bound * corner[axis].sign())
        });
        is_reentrant.then(|| [0, 1].map(|end| Xy::from_fn(|axis| bounds[axis][end ^ (1 - corner[axis].end())])))
    };
    Surroundings {
        edges,
        voids: node.bays().into_iter().zip(Block::corners()).filter_map(void).collect(),
        openings: Vec::new(),
    }
}

/// The free edges of the panel that a post stands in.
fn within_panel(setting: &Setting, panel: PanelId, at: Xy<Length>) -> Surroundings {
    let (floor, corners) = (setting.floor, setting.floor.extent(panel));
    let edge = |side: Side| {
        let distance = (corners[side.end()][side.axis()] - at[side.axis()]).abs();
        if let Some(projection) = floor.plan[panel].projection {
            return (side != projection.side.opposite()).then_some(distance.get());
        }
        let is_free = |segment: &Segment| {
            floor.plan.beside(*segment).contains(&None) && floor.plan.cantilever_at(*segment).is_none()
        };
        let free = floor.plan.edge(panel, side).segments().filter(is_free);
        free.map(|segment| (distance + floor.rim(segment)).get()).reduce(f64::min)
    };
    Surroundings { edges: Sides::from_fn(edge), ..Surroundings::default() }
}

/// The holes and the enclosed bay openings that the code counts as near a column.
fn openings(setting: &Setting, at: Xy<Length>, bearing: Xy<Length>, panel: PanelId) -> Vec<Rectangle> {
    let (floor, grid, state) = (setting.floor, setting.floor.grid(), &setting.panels[panel]);
    let (reach, counts_in_strips) = setting.materials.opening_reach(state.thickness.plain());
    let gaps = |opening: &Rectangle| Xy::from_fn(|axis| opening[0][axis].max(-opening[1][axis]).max(0.0));
    let is_near = |opening: &Rectangle| {
        let gap = Xy::from_fn(|axis| (gaps(opening)[axis] - bearing[axis].get() / 2.0).max(0.0));
        gap.x.hypot(gap.y) < reach.get()
    };
    let strip = state.span.x.or_lesser(state.span.y).get() / 4.0;
    let is_in_strip = |opening: &Rectangle| {
        Axis::BOTH.into_iter().any(|axis| {
            gaps(opening)[axis] < strip && gaps(opening)[axis.other()] < state.span[axis.other()].get() / 2.0
        })
    };
    let holes = floor.holes.iter().map(|hole| {
        [-0.5, 0.5].map(|sign| Xy::from_fn(|axis| (hole.at[axis] + hole.size[axis] * sign - at[axis]).get()))
    });
    let holes = holes.filter(|hole| is_near(hole) || (counts_in_strips && is_in_strip(hole)));
    let center = grid.bay_at(at).unwrap_or_default();
    let nearby =
        Block { from: Node::new(center.x - 2, center.y - 2), to: Node::new(center.x + 3, center.y + 3) }.bays();
    let bays = nearby.filter(|bay| floor.plan.panel_at(*bay).is_none() && !floor.plan.is_outside(*bay)).map(|bay| {
        let bound = |side: Side| {
            grid.position(side.axis(), Block::bay(bay).line(side))
                - floor.rim(Block::bay(bay).edge(side).first()) * side.sign()
                - at[side.axis()]
        };
        [0, 1].map(|end| Xy::from_fn(|axis| bound(axis.sides()[end]).get()))
    });
    holes.chain(bays.filter(is_near)).collect()
}
