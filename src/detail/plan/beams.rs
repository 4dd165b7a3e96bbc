//! Where a beam lies, and what holds its ends.

use crate::design::BeamDesign;
use crate::detail::Detailer;
use crate::detail::bearing::{Bearing, BearingKind, HookRoom};
use crate::detail::interval::Interval;
use crate::geometry::{End, Ends};
use crate::model::Support;
use crate::units::Length;

pub struct BeamSite {
    pub band: Interval,
    pub supports: Ends<BeamSupport>,
    /// Whether another beam, a column or a placed load might stand on it.
    pub may_carry_point_loads: bool,
}

#[derive(Clone, Copy)]
pub struct BeamSupport {
    pub bearing: Bearing,
    /// The size of the column there, across the beam.
    pub column_width: Option<Length>,
    /// Whether a beam or a wall leaves it on both sides.
    pub is_crossed: bool,
}

impl Detailer<'_> {
    pub fn beam_site(&self, design: &BeamDesign) -> BeamSite {
        let floor = self.floor;
        let stretch = design.stretch;
        let line = floor.grid().point(stretch.from)[stretch.along.other()];
        BeamSite {
            band: Interval::around(line, design.beam.width / 2.0),
            supports: Ends::from_fn(|end| self.beam_support(design, end)),
            may_carry_point_loads: stretch.bays > 1 || !floor.placed_loads.is_empty() || !floor.posts.is_empty(),
        }
    }

    fn beam_support(&self, design: &BeamDesign, end: End) -> BeamSupport {
        let floor = self.floor;
        let along = design.stretch.along;
        let side = along.side_at(end);
        let node = Ends::from(design.stretch.ends())[end];
        let column = floor.column(node).map(|column| column.size());
        let crossing = along.other().sides().map(|side| floor.support(node.segment(side)));
        let widths = crossing.into_iter().flatten().map(Support::width).chain(column.map(|size| size[along]));
        let width = widths.reduce(Length::max);
        let kind = match width {
            Some(width) if !width.is_zero() => BearingKind::Solid,
            None if !floor.is_wall(node.segment(side)) => BearingKind::Free,
            _ => BearingKind::Line,
        };
        let line = floor.grid().point(node)[along];
        let to_far_face = width.unwrap_or_default() / 2.0 * side.sign();
        let bearing = Bearing {
            side,
            kind,
            line,
            face: line - to_far_face,
            limit: line + to_far_face,
            beyond: None,
            hook_room: HookRoom::all(design.beam.depth - 2.0 * design.beam.cover),
        };
        BeamSupport {
            bearing,
            column_width: column.map(|size| size[along.other()]),
            is_crossed: crossing.iter().all(Option::is_some),
        }
    }
}
