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
    pub segment: Segment,
    pub d: Length,
    pub transfer: Transfer,
}

/// The deepest beam at a node that is wider than the column by more than its own depth.
fn wide_beam(floor: &Floor, node: Node) -> Option<(Segment, Beam)> {
    let bearing = floor.column(node)?.bearing();
    let beams = Side::ALL.into_iter().filter_map(|side| Some((node.segment(side), *floor.beam(node.segment(side))?)));
    let wide = beams.filter(|(segment, beam)| beam.width.exceeds(bearing[segment.along.other()] + beam.depth));
    let is_on_wall = Side::ALL.into_iter().any(|side| floor.is_wall(node.segment(side)));
    wide.reduce(|deepest, next| if next.1.depth > deepest.1.depth { next } else { deepest }).filter(|_| !is_on_wall)
}

/// The bands of a floor. Each takes the difference of its beams' end moments, one direction at a time.
pub fn bands(
    setting: &Setting,
    columns: &[ColumnActions],
    beams: &[BeamActions],
    strips: &Strips,
) -> HashMap<Element, Band> {
    let band = |column: &ColumnActions| {
        let Element::Column(node) = column.element else { return None };
        let (segment, beam) = wide_beam(setting.floor, node)?;
        setting.about(column.element);
        let d = Depth { height: beam.depth, cover: beam.cover, rule: DepthRule::Layered, outside: Some(beam.stirrup) }
            .to(beam.bar);
        let transfer = Transfer {
            shear: column.load,
            relief: AreaLoad::ZERO,
            moments: Xy::default(),
            is_about_center: false,
            acts_together: false,
        };
        Some((column.element, Band { segment, d: d.or_greater(beam.depth / 10.0), transfer }))
    };
    let mut bands: HashMap<Element, Band> = columns.iter().filter_map(band).collect();
    for (beam, end) in beams.iter().flat_map(|beam| End::BOTH.map(|end| (beam, end))) {
        if let Some(band) = bands.get_mut(&Element::Column(Ends::from(beam.stretch.ends())[end])) {
            let hogging = strips[strips.of(Element::Beam(beam.stretch)).start].stations[end].hogging();
            band.transfer.moments[beam.stretch.along] += if end == End::Start { -hogging } else { hogging };
        }
    }
    bands
}
