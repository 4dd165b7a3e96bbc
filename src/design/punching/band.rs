//! Columns under beams so wide that the column can punch through the beam itself.

use std::collections::HashMap;

use crate::analysis::{BeamActions, ColumnActions, Setting, Strips, Transfer};
use crate::design::section::Depth;
use crate::geometry::{End, Ends};
use crate::model::*;
use crate::units::{AreaLoad, Length};

/// A column's whole reaction, which crosses a critical section that lies within its beam.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub edge: EdgeId,
    pub d: Length,
    pub transfer: Transfer,
}

/// The deepest beam at a column that is wider than it by more than its own depth.
fn wide_beam(layout: &Layout, column: ColumnId) -> Option<(EdgeId, Beam)> {
    let bearing = layout[column].column.bearing();
    let beams = layout.edges_from(column).filter_map(|(_, edge)| Some((edge, *layout.beam(edge)?)));
    let wide = beams.filter(|(edge, beam)| beam.width.exceeds(bearing[layout[*edge].along.other()] + beam.depth));
    let is_on_wall = layout.edges_from(column).any(|(_, edge)| layout.is_wall(edge));
    wide.reduce(|deepest, next| if next.1.depth > deepest.1.depth { next } else { deepest }).filter(|_| !is_on_wall)
}

/// The bands of a floor. Each takes the difference of its beams' end moments, one direction at a time.
pub fn bands(
    setting: &Setting,
    columns: &[ColumnActions],
    beams: &[BeamActions],
    strips: &Strips,
) -> HashMap<ColumnId, Band> {
    let layout = &setting.floor.layout;
    let band = |column: &ColumnActions| {
        let (edge, beam) = wide_beam(layout, column.id)?;
        setting.about(column.element());
        let d = Depth { height: beam.depth, cover: beam.cover, rule: DepthRule::Layered, outside: Some(beam.stirrup) }
            .to(beam.bar);
        let transfer = Transfer {
            shear: column.load,
            relief: AreaLoad::ZERO,
            moments: Xy::default(),
            is_about_center: false,
            acts_together: false,
        };
        Some((column.id, Band { edge, d: d.or_greater(beam.depth / 10.0), transfer }))
    };
    let mut bands: HashMap<ColumnId, Band> = columns.iter().filter_map(band).collect();
    if bands.is_empty() {
        return bands;
    }
    for (beam, end) in beams.iter().flat_map(|beam| End::BOTH.map(|end| (beam, end))) {
        let column = layout[Ends::from(beam.stretch.ends())[end]].column;
        if let Some(band) = column.and_then(|column| bands.get_mut(&column)) {
            let hogging = strips[strips.of(Element::Beam(beam.stretch)).start].stations[end].hogging();
            band.transfer.moments[beam.stretch.along] += if end == End::Start { -hogging } else { hogging };
        }
    }
    bands
}
