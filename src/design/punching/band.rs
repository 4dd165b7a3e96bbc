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
    /// For a method that gives no moments to columns: the difference of the beams' end moments, one direction at a time.
    pub transfer: Transfer,
}

/// The bands of a floor.
pub fn bands(
    setting: &Setting,
    columns: &[ColumnActions],
    beams: &[BeamActions],
    strips: &Strips,
) -> HashMap<ColumnId, Band> {
    let layout = &setting.floor.layout;
    let band = |column: &ColumnActions| {
        let (edge, beam) = setting.wide_beam(column.id)?;
        setting.about(column.element());
        let d = Depth { height: beam.depth, cover: beam.cover, rule: DepthRule::Layered, outside: Some(beam.stirrup) }
            .to(beam.bar);
        let transfer = Transfer {
            shear: column.load.or_greater(column.tributary.unwrap_or_default()),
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
