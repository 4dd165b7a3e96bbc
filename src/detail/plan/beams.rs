//! Where a beam lies, and what holds its ends.

use crate::design::BeamDesign;
use crate::detail::Detailer;
use crate::detail::bearing::{Bearing, BearingKind, HookRoom};
use crate::detail::interval::Interval;
use crate::geometry::{End, Ends, Rect, metres};
use crate::model::Side;
use crate::units::Length;

pub struct BeamSite {
    pub band: Interval,
    pub supports: Ends<BeamSupport>,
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
        let line = floor.layout.point(stretch.from)[stretch.along.other()];
        BeamSite {
            band: Interval::around(line, design.beam.width / 2.0),
            supports: Ends::from_fn(|end| self.beam_support(design, end)),
        }
    }

    fn beam_support(&self, design: &BeamDesign, end: End) -> BeamSupport {
        let layout = &self.floor.layout;
        let along = design.stretch.along;
        let side = along.side_at(end);
        let vertex = Ends::from(design.stretch.ends())[end];
        let hub = layout.hub(vertex);
        let line = layout.point(vertex)[along];

        // The faces of the widest of the column and the members that cross there.
        let column = layout[vertex].column.map(|id| Rect::around(layout[id].center, metres(layout[id].column.size())));
        let crossing = along.other().sides().map(|side| hub.edges[side].filter(|edge| layout[*edge].member.is_some()));
        let plan =
            crossing.into_iter().flatten().map(|edge| layout.support_plan(edge)).chain(column).reduce(Rect::union);
        let kind = match plan {
            Some(plan) if plan.size()[along] > 0.0 => BearingKind::Solid,
            None if !layout.has_wall_toward(vertex, side) => BearingKind::Free,
            _ => BearingKind::Line,
        };
        let face = |side: Side| plan.map_or(line, |plan| Length::new(plan.side(side)));
        let bearing = Bearing {
            side,
            kind,
            line,
            face: face(side.opposite()),
            limit: face(side),
            beyond: None,
            hook_room: HookRoom::all(design.beam.depth - 2.0 * design.beam.cover),
        };
        // A column gives its hooks only as much side cover as its nearer face does.
        let beam_line = layout.position(design.stretch);
        let column_width = column.map(|plan| {
            let [low, high] = plan[along.other()];
            Length::new(2.0 * (beam_line - low).min(high - beam_line))
        });
        BeamSupport { bearing, column_width, is_crossed: crossing.iter().all(Option::is_some) }
    }
}
