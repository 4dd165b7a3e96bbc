//! How far a bar can run before the slab ends.

use super::Detailer;
use crate::model::*;
use crate::units::Length;

impl Detailer<'_> {
    /// Whether there is slab at a point: in a bay, in the rim around one, or in a cantilever.
    fn is_slab(&self, at: Xy<Length>) -> bool {
        let (floor, grid) = (self.floor, self.floor.grid());
        let last = grid.point(grid.bay_count());
        let Some(bay) = grid.bay_at(Xy::from_fn(|axis| at[axis].max(Length::ZERO).min(last[axis]))) else {
            return false;
        };
        let holds = |[low, high]: [Xy<Length>; 2]| {
            Axis::BOTH.into_iter().all(|axis| low[axis] <= at[axis] && at[axis] <= high[axis])
        };
        let near = Block { from: Node::new(bay.x - 1, bay.y - 1), to: Node::new(bay.x + 2, bay.y + 2) };
        std::iter::once(bay).chain(near.bays()).any(|bay| {
            let Some(panel) = floor.plan.panel_at(bay) else { return false };
            let bound = |side: Side| {
                let block = Block::bay(bay);
                grid.position(side.axis(), block.line(side)) + floor.rim(block.edge(side).first()) * side.sign()
            };
            let mut cantilevers = Side::ALL.into_iter().filter_map(|side| floor.plan.cantilever_of(panel, side));
            holds([0, 1].map(|end| Xy::from_fn(|axis| bound(axis.sides()[end]))))
                || cantilevers.any(|panel| holds(floor.extent(panel)))
        })
    }

    /// How far a bar can run from a point, up to `reach`. The second value says whether the slab's edge stopped it.
    pub(super) fn slab_toward(&self, from: Xy<Length>, side: Side, reach: Length) -> (Length, bool) {
        let (axis, whole) = (side.axis(), reach + 2.0 * self.end_cover());
        let place = |distance: Length| from[axis] + distance * side.sign();
        let is_slab = |distance: Length| self.is_slab(Xy::oriented(axis, place(distance), from[axis.other()]));
        let steps = (whole.get() / 0.5).ceil().max(1.0);
        let mut stops = (1..=steps as u32).map(|step| whole * (f64::from(step) / steps));
        let Some(mut outside) = stops.find(|distance| !is_slab(*distance)) else { return (place(reach), false) };
        let mut inside = outside - whole / steps;
        for _ in 0..20 {
            let middle = (inside + outside) / 2.0;
            *(if is_slab(middle) { &mut inside } else { &mut outside }) = middle;
        }
        (place(outside - self.end_cover()), true)
    }
}
