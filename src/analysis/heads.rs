//! The thickened slab at a column: its drop, or a waffle's solid head.

use super::Setting;
use crate::model::{Axis, Block, Drop, Node, PanelId, Side, Sides, Xy};
use crate::units::{Length, Volume};

/// A drop or a solid head, cut at the slab's edge.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    /// From the column's center to each side.
    pub reach: Sides<Length>,
    /// Before it is cut.
    pub whole: Xy<Length>,
    /// Its projection below the slab; zero for a solid head.
    pub depth: Length,
    /// The concrete that it adds to the slab's.
    pub volume: Volume,
}

impl Head {
    pub fn size(&self) -> Xy<Length> {
        Xy::from_fn(|axis| axis.sides().into_iter().map(|side| self.reach[side]).sum())
    }
}

impl Setting<'_> {
    /// The panels that meet at a node.
    pub fn around(&self, node: Node) -> impl Iterator<Item = PanelId> + Clone {
        node.bays().into_iter().filter_map(|bay| self.floor.plan.panel_at(bay))
    }

    /// The thinnest panel at a node.
    pub fn thinnest_at(&self, node: Node) -> Option<PanelId> {
        self.thinnest(self.around(node))
    }

    /// The thinnest of some panels; the first of equals.
    pub fn thinnest(&self, panels: impl Iterator<Item = PanelId>) -> Option<PanelId> {
        panels.reduce(
            |least, next| {
                if self.panels[least].thickness.exceeds(self.panels[next].thickness) { next } else { least }
            },
        )
    }

    /// The center-to-center span that leaves a node toward `side`; zero where no slab does.
    pub fn span_toward(&self, node: Node, side: Side) -> Length {
        let (floor, segment) = (self.floor, node.segment(side));
        if floor.plan.beside(segment) == [None; 2] { Length::ZERO } else { floor.grid().length(segment.stretch()) }
    }

    /// How far the slab runs from a node toward a side where no span does: to its edge, or to the tip of a cantilever.
    pub fn edge_distance(&self, node: Node, side: Side) -> Length {
        let floor = self.floor;
        let edges = side.axis().other().sides().map(|along| node.segment(along));
        let reach = |segment| {
            floor.rim(segment)
                + floor
                    .plan
                    .cantilever_at(segment)
                    .map_or(Length::ZERO, |panel| self.panels[panel].span[side.axis()].plain())
        };
        let reaches = edges.into_iter().filter(|segment| floor.plan.is_edge(*segment)).map(reach);
        reaches.reduce(Length::or_lesser).unwrap_or_default()
    }

    /// A sixth of the longer span on each side of a column: the least size that counts as a drop.
    pub fn least_drop(&self, node: Node) -> Xy<Length> {
        Xy::from_fn(|axis| {
            axis.sides().into_iter().map(|side| self.span_toward(node, side)).fold(Length::ZERO, Length::or_greater)
                / 3.0
        })
    }

    /// A column's drop, if it is large enough for the code to count it.
    pub fn counted_drop(&self, node: Node) -> Option<Drop> {
        let drop = self.floor.column(node)?.drop?;
        let slab = self.around(node).map(|panel| self.panels[panel].thickness.plain()).reduce(Length::or_greater)?;
        let least = self.least_drop(node);
        (!(slab / 4.0).exceeds(drop.depth) && Axis::BOTH.into_iter().all(|axis| !least[axis].exceeds(drop.size[axis])))
            .then_some(drop)
    }

    pub fn head(&self, node: Node) -> Option<Head> {
        let (floor, column) = (self.floor, self.floor.column(node)?);
        let waffle =
            self.around(node).find_map(|panel| Some((panel, floor.slabs[panel].ribs.filter(|ribs| ribs.both_ways)?)));
        let waffle =
            waffle.filter(|(panel, _)| self.panels[*panel].hold.0.iter().any(|hold| *hold != super::Hold::Stiff));
        let filled = waffle
            .map_or(Length::ZERO, |(panel, _)| (self.panels[panel].thickness - self.panels[panel].solid_depth).plain());
        let (whole, depth) = match column.drop {
            Some(drop) => (drop.size, drop.depth),
            None => (waffle?.1.head.unwrap_or_else(|| self.least_drop(node)), Length::ZERO),
        };
        let reach = Sides::from_fn(|side| match whole[side.axis()] / 2.0 {
            half if self.span_toward(node, side).is_zero() => half.or_lesser(self.edge_distance(node, side)),
            half => half,
        });
        // At a re-entrant corner one quarter holds only the rims.
        let quarter = |corner: Xy<Side>| {
            let bay = node.bays()[corner.x.end() + 2 * corner.y.end()];
            let is_missing = floor.plan.panel_at(bay).is_none() && self.around(node).count() == 3;
            let rim = |side: Side| floor.rim(node.segment(corner[side.axis().other()])).or_lesser(reach[side]);
            let void = if is_missing {
                (reach[corner.x] - rim(corner.x)) * (reach[corner.y] - rim(corner.y))
            } else {
                Default::default()
            };
            reach[corner.x] * reach[corner.y] - void
        };
        let area: crate::units::Area = Block::corners().into_iter().map(quarter).sum();
        Some(Head { reach, whole, depth, volume: area * (depth + filled) })
    }

    pub fn head_of_post(&self, post: usize) -> Option<Head> {
        let Drop { size, depth } = super::plate::head_of_post(self.floor, post)?;
        let panel = &self.panels[self.floor.panel_under(self.floor.posts[post].at)?];
        let volume = size.x * size.y * (depth + (panel.thickness - panel.solid_depth).plain());
        Some(Head { reach: Sides::from_fn(|side| size[side.axis()] / 2.0), whole: size, depth, volume })
    }
}
