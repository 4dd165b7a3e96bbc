//! A column and the slab around it.

use super::perimeter::Surroundings;
use crate::analysis::{Head, Setting};
use crate::geometry::{MEET, Point, Rect, Region, metres, ordered};
use crate::model::*;
use crate::units::Length;

pub struct Site<'a> {
    pub id: ColumnId,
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
/// No critical section lies farther than this many thicknesses from a column or its head.
const NEAR: f64 = 12.0;

impl<'a> Site<'a> {
    pub fn new(setting: &Setting<'a>, id: ColumnId) -> Option<Self> {
        let placed = &setting.floor.layout[id];
        let panel = setting.thinnest_at(id)?;
        let head = setting.head(id).filter(|head| head.depth.is_zero() || setting.counted_drop(id).is_some());
        let bearing = placed.column.bearing();
        let edges = Sides::from_fn(|side| setting.edge_distance(id, side).map(Length::get));
        let voids = match placed.vertex().filter(|_| setting.is_on_a_corner(id)) {
            Some(vertex) => missing_quarters(setting.floor, vertex, edges),
            None => {
                let size = metres(head.map_or(bearing, |head| head.whole));
                let window = Rect::around(placed.center, size).grown(NEAR * setting.thickness[panel].get());
                missing_within(setting, window, placed.center, edges)
            }
        };
        let around = Surroundings { edges, voids, openings: openings(setting, placed.center, bearing, panel) };
        let is_corner = Axis::BOTH.into_iter().all(|axis| axis.sides().into_iter().any(|side| edges[side].is_some()));
        Some(Self { id, element: Element::Column(id), column: &placed.column, panel, bearing, head, around, is_corner })
    }

    /// Whether the slab ends on both sides within the critical section around something of this size.
    pub fn is_narrow(&self, size: Xy<Length>, d: Length) -> bool {
        let cuts =
            |side: Side| self.around.edges[side].is_some_and(|edge| edge < (size[side.axis()] + d).get() / 2.0 - 1e-9);
        Axis::BOTH.into_iter().any(|axis| axis.sides().into_iter().all(cuts))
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
    let layout = &setting.floor.layout;
    let center = metres(at);
    let free_edge = |side: Side| {
        let axis = side.axis();
        let most = size[axis].get() / 2.0 + NEAR * setting.thickness[panel].get();
        let distance = setting.slab().edge_toward(center, side, most)?;
        let way = Rect::between(center, center.shifted(axis, distance * side.sign()));
        let holds = |edge: EdgeId| {
            layout[edge].member.is_some() && layout[edge].cantilever.is_none() && layout.bare_side(edge) == Some(side)
        };
        (!layout.edges_touching(way).any(holds)).then_some(distance)
    };
    Surroundings {
        edges: Sides::from_fn(free_edge),
        openings: openings(setting, center, size, panel),
        voids: Vec::new(),
    }
}

/// The quarters without slab around a column that stands at a re-entrant corner, outside the rims.
fn missing_quarters(floor: &Floor, vertex: VertexId, edges: Sides<Option<f64>>) -> Vec<Rect> {
    let is_missing = |corner: &Xy<Side>| {
        floor.layout.quadrant(vertex, *corner).is_none() && edges[corner.x].is_none() && edges[corner.y].is_none()
    };
    let quarter = |corner: Xy<Side>| {
        Rect::from_fn(|axis| {
            let rim = floor.rim_toward(vertex, corner[axis.other()]).get();
            ordered([rim, FAR].map(|bound| bound * corner[axis].sign()))
        })
    };
    Side::corners().into_iter().filter(is_missing).map(quarter).collect()
}

/// The parts of a window that have no slab, though they lie inside the free edges.
fn missing_within(setting: &Setting, mut window: Rect, center: Point, edges: Sides<Option<f64>>) -> Vec<Rect> {
    for side in Side::ALL {
        if let Some(edge) = edges[side] {
            window = window.with_side(side, center[side.axis()] + edge * side.sign());
        }
    }
    let slab = Region::of_rects(setting.slab().touching(window).map(|piece| piece.1));
    let missing = Region::of_rects([window]).without(&slab).rects(Axis::X).into_iter();
    missing.filter(|rect| rect.size().x.min(rect.size().y) > MEET).map(|rect| rect.seen_from(center)).collect()
}

/// The holes and the enclosed openings that the code counts as near a column.
fn openings(setting: &Setting, center: Point, bearing: Xy<Length>, panel: PanelId) -> Vec<Rect> {
    let layout = &setting.floor.layout;
    let span = metres(setting.panels[panel].span);
    let (reach, counts_in_strips) = setting.materials.opening_reach(setting.thickness[panel].plain());
    let gaps = |opening: &Rect| Xy::from_fn(|axis| opening[axis][0].max(-opening[axis][1]).max(0.0));
    let is_near = |opening: &Rect| {
        let gap = Xy::from_fn(|axis| (gaps(opening)[axis] - bearing[axis].get() / 2.0).max(0.0));
        gap.x.hypot(gap.y) < reach.get()
    };
    let strip = span.x.min(span.y) / 4.0;
    let is_in_strip = |opening: &Rect| {
        let gap = gaps(opening);
        Axis::BOTH.into_iter().any(|axis| gap[axis] < strip && gap[axis.other()] < span[axis.other()] / 2.0)
    };

    let holes = layout.holes.iter().map(|hole| hole.rect.seen_from(center));
    let holes = holes.filter(|hole| is_near(hole) || (counts_in_strips && is_in_strip(hole)));
    let searched = Rect::around(center, metres(bearing)).grown(reach.get());
    let enclosed =
        layout.openings_touching(searched).map(|opening| setting.floor.inside_rims(opening).seen_from(center));
    holes.chain(enclosed.filter(is_near)).collect()
}
