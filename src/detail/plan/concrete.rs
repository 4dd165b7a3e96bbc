//! Where there is concrete at the level of a bar.

use crate::design::Face;
use crate::design::anchorage::sides::soffit;
use crate::detail::Detailer;
use crate::geometry::{Range, Rect, SAME_PLACE, outside};
use crate::model::{Axis, EdgeId, PanelId, Support};
use crate::units::{Bar, Length};

/// The concrete near some bars, at their level, in plan.
pub struct Solid {
    pieces: Vec<Rect>,
    holes: Vec<Rect>,
}

impl Solid {
    /// The parts of a line along an axis that have concrete for `margin` on both sides.
    pub fn along(&self, axis: Axis, within: Range, at: f64, margin: f64) -> Vec<Range> {
        let across = axis.other();
        let mut gaps: Vec<Range> = Vec::new();
        for beside in [at - margin, at + margin] {
            let crossed = self.pieces.iter().filter(|piece| (piece[across][0]..=piece[across][1]).contains(&beside));
            gaps.extend(outside(within, &crossed.map(|piece| piece[axis]).collect::<Vec<_>>()));
        }
        gaps.retain(|gap| gap[1] - gap[0] > SAME_PLACE);
        let holes = self.holes.iter().filter(|hole| hole[across][0] < at + margin && at - margin < hole[across][1]);
        gaps.extend(holes.map(|hole| hole[axis]));
        outside(within, &gaps)
    }
}

impl Detailer<'_> {
    /// The concrete that covers a panel's bars, in any of these faces, within a rectangle.
    pub fn solid(&self, within: Rect, panel: PanelId, faces: &[Face], bar: Bar) -> Solid {
        let layout = &self.floor.layout;
        let slab = &self.floor.slabs[panel];
        let covered = (2.0 * slab.cover + bar.diameter()).or_lesser(self.thickness(panel));
        let holds = |[top, bottom]: [Length; 2]| {
            faces.iter().any(|face| {
                let from = if *face == Face::Top { slab.step } else { soffit(self.setting, panel) - covered };
                top.get() < from.get() + SAME_PLACE && (from + covered).get() < bottom.get() + SAME_PLACE
            })
        };
        let slabs = self.setting.slab().touching(within).filter(|(other, _)| holds(self.levels(*other)));
        let supports = layout.edges_touching(within).filter(|edge| self.support_levels(*edge).is_some_and(holds));
        let columns = layout.columns_touching(within).map(|column| layout[column].shaft());
        let pieces = slabs.map(|(_, piece)| piece).chain(supports.map(|edge| layout.joined_plan(edge))).chain(columns);
        let holes = layout.holes.iter().map(|hole| hole.rect).filter(|hole| hole.overlaps(within));
        Solid { pieces: pieces.collect(), holes: holes.collect() }
    }

    /// How far below the floor's level a panel's top and its soffit lie.
    fn levels(&self, panel: PanelId) -> [Length; 2] {
        [self.floor.slabs[panel].step, soffit(self.setting, panel)]
    }

    /// Over a beam or a wall, the concrete runs from the top of the higher slab to the lowest soffit.
    fn support_levels(&self, edge: EdgeId) -> Option<[Length; 2]> {
        let layout = &self.floor.layout;
        let depth = match layout.support(edge)? {
            Support::Beam(beam) => beam.depth,
            _ => Length::ZERO,
        };
        let panels = layout.beside(edge).into_iter().chain([layout[edge].cantilever]).flatten();
        let [top, bottom] = panels
            .map(|panel| self.levels(panel))
            .reduce(|both, next| [both[0].or_lesser(next[0]), both[1].or_greater(next[1])])?;
        Some([top, bottom.or_greater(top + depth)])
    }
}
