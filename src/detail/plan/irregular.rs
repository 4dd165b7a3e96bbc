//! The parts of a floor where bars meet something other than a plain support.
//!
//! Elsewhere the usual rules keep bars within the concrete, and design has checked all that could go wrong with them.

use crate::codes::Bond;
use crate::design::Members;
use crate::model::{BarStyle, Floor, Panel, Side, VertexId};
use crate::units::{Bar, Length};

/// Laps and hooks may not fit a span shorter than this.
const SHORT_SPAN: Length = Length::new(2.0);

pub struct Irregular {
    /// One for each panel. The neighbors of an irregular panel count too, since their bars run into it.
    pub panels: Vec<bool>,
    pub has_beams: bool,
}

impl Irregular {
    pub fn of(floor: &Floor, members: &Members) -> Self {
        let layout = &floor.layout;
        let is_everywhere = layout.is_drawn
            || members.analysis.plate.is_some()
            || floor.detailing.style == BarStyle::Cranked
            || !laps_are_ordinary(floor, members);
        if is_everywhere {
            return Self { panels: vec![true; layout.panels.len()], has_beams: true };
        }

        let mut panels = vec![false; layout.panels.len()];
        let holed = layout.holes.iter().flat_map(|hole| layout.panels_touching(hole.rect));
        let at_vertices = layout.vertex_ids().filter(|vertex| is_irregular_at(floor, members, *vertex));
        let at_vertices = at_vertices.flat_map(|vertex| layout.around(vertex));
        for panel in layout.ids().filter(|panel| is_irregular(&layout[*panel])).chain(at_vertices).chain(holed) {
            panels[panel] = true;
            let vertices = Side::ALL.into_iter().flat_map(|side| layout.vertices_of(layout.side(panel, side)));
            vertices.flat_map(|vertex| layout.around(vertex)).for_each(|neighbor| panels[neighbor] = true);
        }
        Self { panels, has_beams: has_irregular_beams(members) || has_loose_side_bars(floor, members) }
    }

    pub fn is_anywhere(&self) -> bool {
        self.has_beams || self.panels.contains(&true)
    }
}

fn is_irregular(panel: &Panel) -> bool {
    !panel.is_simple() || panel.is_cantilever() || SHORT_SPAN.exceeds(panel.size.x.or_lesser(panel.size.y))
}

/// Whether the slab has an inner corner at a vertex, or changes its level or its thickness.
fn is_irregular_at(floor: &Floor, members: &Members, vertex: VertexId) -> bool {
    let mut around = floor.layout.around(vertex);
    let Some(first) = around.next() else { return false };
    let mut count = 1;
    for other in around {
        let is_as_thick = members.settings[other].thickness == members.settings[first].thickness;
        if !is_as_thick || floor.slabs[other].step != floor.slabs[first].step {
            return true;
        }
        count += 1;
    }
    // The bars of frames lie closer at the slab's edge than they were designed to.
    count == 3 || (count < 4 && !members.analysis.spans.is_empty())
}

fn has_irregular_beams(members: &Members) -> bool {
    let beams = members.analysis.beams.iter().zip(&members.beams);
    let changes = beams.clone().zip(members.beams.iter().skip(1)).any(|((actions, design), next)| {
        actions.continuous.end && (design.beam.width, design.beam.depth) != (next.beam.width, next.beam.depth)
    });
    changes || beams.into_iter().any(|(actions, _)| SHORT_SPAN.exceeds(actions.clear_span))
}

/// Whether any side bars for torsion have too little room in their supports.
fn has_loose_side_bars(floor: &Floor, members: &Members) -> bool {
    members.beams.iter().any(|design| {
        let bars = design.torsion().and(design.side_bars());
        bars.is_some_and(|bars| !bars.can_be_anchored(floor, &members.materials, design.stretch, &design.beam))
    })
}

/// Whether even the largest bar may be lapped, and leaves most of a stock length when it is.
fn laps_are_ordinary(floor: &Floor, members: &Members) -> bool {
    let sections = members.strips().sections.iter().flat_map(|sections| sections.iter());
    let Some(bar) = sections.filter_map(|section| Some(section.bars?.bar)).reduce(Bar::or_larger) else { return true };
    let worst = Bond {
        bar,
        spacing: bar.diameter(),
        cover: Length::ZERO,
        below: Length::new(1.0),
        in_stirrups: false,
        side_cover: None,
        in_column: false,
    };
    floor.code.allows_lap(bar) && floor.detailing.stock_length.exceeds(2.5 * members.materials.lap_length(&worst))
}
