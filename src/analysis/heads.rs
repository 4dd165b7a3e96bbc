//! The thickened slab at a column: its drop, or a waffle's solid head.

use super::Setting;
use crate::geometry::{End, Ends, MEET};
use crate::model::{Axis, ColumnId, Drop, Hub, PanelId, Side, Sides, Stretch, Xy};
use crate::units::{Area, Force, Length, Measure, Moment, Volume};

/// A free edge that is farther than this many thicknesses from a column or its head has no effect on either.
const FAR_EDGE: f64 = 12.0;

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

/// The dead load of the drops or solid heads that lie between the faces of a span.
pub struct HeadsWithin {
    /// What they add to its static moment.
    pub moment: Moment,
    /// The weight of each.
    pub shears: Ends<Force>,
}

impl Head {
    pub fn size(&self) -> Xy<Length> {
        Xy::from_fn(|axis| axis.sides().into_iter().map(|side| self.reach[side]).sum())
    }
}

impl Setting<'_> {
    /// The thinnest panel at a column.
    pub fn thinnest_at(&self, column: ColumnId) -> Option<PanelId> {
        self.thinnest(self.floor.layout.panels_around(column).into_iter())
    }

    /// The thinnest of some panels; the first of equals.
    pub fn thinnest(&self, panels: impl Iterator<Item = PanelId>) -> Option<PanelId> {
        panels.reduce(
            |least, next| {
                if self.panels[least].thickness.exceeds(self.panels[next].thickness) { next } else { least }
            },
        )
    }

    /// Whether a column stands centered at a corner of plain panels, where the edges tell all about the slab around it.
    pub fn is_on_a_corner(&self, id: ColumnId) -> bool {
        let layout = &self.floor.layout;
        let has_corner_here = |panel: PanelId| {
            let is_corner = layout[panel].bounds.corners().iter().any(|it| it.distance_to(layout[id].center) < MEET);
            layout[panel].is_rectangle() && layout[panel].wraps.is_none() && is_corner
        };
        let is_on_the_grid = !layout.is_drawn && !layout[id].is_placed;
        is_on_the_grid || layout.is_centered(id) && layout.panels_around(id).into_iter().all(has_corner_here)
    }

    /// From a column's center to the slab's edge, or to the tip of a cantilever; None where the slab spans on that way.
    pub fn edge_distance(&self, id: ColumnId, side: Side) -> Option<Length> {
        let layout = &self.floor.layout;
        if !self.is_on_a_corner(id) {
            let column = &layout[id].column;
            let size = column.drop.map_or(column.bearing(), |drop| drop.size)[side.axis()];
            let thickness = self.thinnest_at(id).map_or(0.0, |panel| self.thickness[panel].get());
            let most = size.or_greater(layout.least_drop(id)[side.axis()]).get() / 2.0 + FAR_EDGE * thickness;
            return self.slab().edge_from(layout[id].footprint(), side, most).map(Length::new);
        }
        if !layout.span_toward(id, side).is_zero() {
            return None;
        }
        let edges =
            side.axis().other().sides().into_iter().filter_map(|along| layout.toward(layout[id].vertex()?, along));
        let reaches = edges.filter(|edge| layout.is_boundary(*edge)).map(|edge| {
            let projection = layout[edge].cantilever.map(|panel| self.panels[panel].span[side.axis()].plain());
            self.floor.rim(edge) + projection.unwrap_or_default()
        });
        Some(reaches.reduce(Length::or_lesser).unwrap_or_default())
    }

    /// A column's drop, if it is large enough for the code to count it.
    pub fn counted_drop(&self, id: ColumnId) -> Option<Drop> {
        let layout = &self.floor.layout;
        let drop = layout[id].column.drop?;
        let least = layout.least_drop(id);
        let is_wide = Axis::BOTH.into_iter().all(|axis| !least[axis].exceeds(drop.size[axis]));
        (is_wide && !(self.thickest_at(id)? / 4.0).exceeds(drop.depth)).then_some(drop)
    }

    /// The thickness of the thickest panel at a column.
    pub fn thickest_at(&self, id: ColumnId) -> Option<Length> {
        let around = self.floor.layout.panels_around(id).into_iter();
        around.map(|panel| self.panels[panel].thickness.plain()).reduce(Length::or_greater)
    }

    pub fn head(&self, id: ColumnId) -> Option<Head> {
        let floor = self.floor;
        let layout = &floor.layout;
        if layout[id].column.drop.is_none() && !self.has_waffles {
            return None;
        }
        let waffle_of = |panel: PanelId| Some((panel, floor.slabs[panel].ribs.filter(|ribs| ribs.both_ways)?));
        let waffle = layout.panels_around(id).into_iter().find_map(waffle_of).filter(|(panel, _)| {
            layout[id].vertices.is_empty() || self.panels[*panel].hold.0.iter().any(|hold| *hold != super::Hold::Stiff)
        });
        let filled = waffle
            .map_or(Length::ZERO, |(panel, _)| (self.panels[panel].thickness - self.panels[panel].solid_depth).plain());
        let (whole, depth) = match layout[id].column.drop {
            Some(drop) => (drop.size, drop.depth),
            None => (waffle?.1.head.unwrap_or_else(|| layout.usual_head(id)), Length::ZERO),
        };
        let reach = Sides::from_fn(|side| {
            let half = whole[side.axis()] / 2.0;
            self.edge_distance(id, side).map_or(half, |edge| half.or_lesser(edge))
        });
        let hub = layout[id].vertex().map(|vertex| layout.hub(vertex));
        let quarter = |corner: Xy<Side>| reach[corner.x] * reach[corner.y] - self.missing_quarter(hub, corner, reach);
        let area: Area = Side::corners().into_iter().map(quarter).sum();
        Some(Head { reach, whole, depth, volume: area * (depth + filled) })
    }

    /// None if neither end of the span has a drop or a head.
    pub fn heads_within(&self, span: Stretch) -> Option<HeadsWithin> {
        let layout = &self.floor.layout;
        let heads = Ends::from(span.ends()).map(|vertex| self.head(layout[vertex].column?));
        heads.start.or(heads.end)?;
        let faces = Ends::from(layout.faces_of(span));
        let mut within = HeadsWithin { moment: Moment::ZERO, shears: Ends::default() };
        for end in End::BOTH {
            let Some(head) = heads[end] else { continue };
            let reach = head.reach[span.along.side_at(end.opposite())].or_lesser(layout.length(span) / 2.0);
            let reach = (reach - faces[end]).or_greater(Length::ZERO).named(
                "a",
                Measure::Span,
                "Reach of the drop or head past the face",
            );
            let weight = (self.materials.weight * head.volume / head.size()[span.along]).named(
                "gh",
                Measure::LineLoad,
                "Its added weight for each unit of length",
            );
            within.moment += weight * reach.squared() / 4.0;
            within.shears[end] = weight * reach;
        }
        Some(within)
    }

    /// At a re-entrant corner, one quarter of a head holds only the rims.
    fn missing_quarter(&self, hub: Option<Hub>, corner: Xy<Side>, reach: Sides<Length>) -> Area {
        let Some(hub) = hub.filter(|hub| hub.panel(corner).is_none() && hub.panels.iter().flatten().count() == 3)
        else {
            return Area::ZERO;
        };
        let past_rim = |side: Side| {
            let rim = hub.edges[corner[side.axis().other()]].map_or(Length::ZERO, |edge| self.floor.rim(edge));
            reach[side] - rim.or_lesser(reach[side])
        };
        past_rim(corner.x) * past_rim(corner.y)
    }
}
