//! Holes: the bars that they cut, and the trimmers that replace them.

use super::run::{End, Run};
use super::{Detailer, Interval, Layer, Remark, Role, ordered, width};
use crate::codes::Bond;
use crate::model::*;
use crate::units::{Area, Bar, Length};

/// The steel that a hole cuts in one layer and direction, and its largest bar.
type Loss = (Area, Bar);

impl Detailer<'_> {
    pub(super) fn cut_holes(&mut self) {
        let (floor, mut trimmers) = (self.floor, Vec::new());
        for (index, hole) in floor.holes.iter().enumerate() {
            let Some(panel) = floor.panel_under(hole.at) else { continue };
            let mut losses = Xy::from_fn(|_| [(Area::ZERO, floor.slabs[panel].bar); 2]);
            self.cut_hole(hole, panel, &mut losses);
            for (along, layer) in Axis::BOTH.into_iter().flat_map(|axis| [(axis, Layer::Bottom), (axis, Layer::Top)]) {
                let loss = losses[along][layer as usize];
                trimmers.extend(self.trimmers(hole, panel, along, layer, loss).map(|run| (index, run)));
            }
        }
        // A trimmer that meets another hole is hooked there.
        for (index, run) in trimmers {
            let others = floor.holes.iter().enumerate().filter(|other| other.0 != index).map(|other| other.1);
            let run = others.fold(run, |run, other| self.stopped(run, &floor.holes[index], other));
            self.runs.push(run);
        }
    }

    /// A hole's extent, with the cover around it.
    fn clearance(&self, hole: &Hole, axis: Axis) -> Interval {
        [-1.0, 1.0].map(|sign| hole.at[axis] + (hole.size[axis] / 2.0 + self.end_cover()) * sign)
    }

    fn meets(&self, run: &Run, hole: &Hole) -> bool {
        let ([from, to], [low, high]) = (self.clearance(hole, run.along), self.clearance(hole, run.along.other()));
        run.ends[0].at < to && run.ends[1].at > from && run.band[0] < high && run.band[1] > low
    }

    fn cut_hole(&mut self, hole: &Hole, panel: PanelId, losses: &mut Xy<[Loss; 2]>) {
        for index in 0..self.runs.len() {
            let run = self.runs[index];
            if run.count == 0 || !self.meets(&run, hole) {
                continue;
            }
            // The bars lie in the middles of equal parts of their band.
            let pitch = width(run.band) / f64::from(run.count);
            let before =
                |at: Length| (((at - run.band[0]) / pitch).get() + 0.5).clamp(0.0, f64::from(run.count)) as u32;
            let [first, last] = self.clearance(hole, run.along.other()).map(before);
            if first == last {
                continue;
            }
            let part = |from: u32, to: u32| Run {
                band: [from, to].map(|bar| run.band[0] + pitch * f64::from(bar)),
                count: to - from,
                ..run
            };
            self.runs[index] = part(0, first);
            self.runs.push(part(last, run.count));
            for (kept, at) in self.clearance(hole, run.along).into_iter().enumerate() {
                let (mut stub, sign) = (part(first, last), [1.0, -1.0][kept]);
                stub.ends[1 - kept] = match run.role {
                    Role::Distribution | Role::Shrinkage | Role::Topping => End::fixed(at),
                    _ => self.hooked(at, run.bond.bar, self.between_covers(panel)),
                };
                stub.ends[kept].crank = run.ends[kept].crank.filter(|bend| (at - *bend) * sign > Length::ZERO);
                if (at - run.ends[kept].at) * sign > self.floor.code.length(300.0, 12.0) {
                    self.runs.push(stub);
                }
            }
            if run.role != Role::Distribution {
                let (steel, bar) = &mut losses[run.along][run.layer as usize];
                *steel += f64::from(last - first) * run.bond.bar.area();
                *bar = bar.or_larger(run.bond.bar);
            }
        }
    }

    /// Half of what was cut goes on each side, and runs a lap past the corners. There is always one bar.
    fn trimmers(
        &self,
        hole: &Hole,
        panel: PanelId,
        along: Axis,
        layer: Layer,
        (steel, bar): Loss,
    ) -> impl Iterator<Item = Run> {
        let (across, pitch) = (along.other(), self.floor.code.length(75.0, 3.0));
        let is_open =
            move |side: Side| !self.slab_toward(hole.at, side, hole.size[across] / 2.0 + self.end_cover() + pitch).1;
        let sides = across.sides().into_iter().filter(move |side| is_open(*side));
        let share = (steel / bar.area()).get() / sides.clone().count().max(1) as f64;
        let (count, bond) = (((share - 1e-6).ceil() as u32).max(1), self.bond(panel, layer, bar, pitch));
        // Force passes from a cut bar to its trimmer at about 45°, so the lap starts that much farther out.
        let reach = hole.size[along] / 2.0 + self.setting.materials.lap_length(&bond) + hole.size[across] / 2.0;
        sides.map(move |side| {
            let edge = self.clearance(hole, across)[side.end()];
            let ends = along.sides().map(|side| {
                match self.slab_toward(Xy::oriented(along, hole.at[along], edge), side, reach) {
                    (at, false) => End::free(at),
                    (at, true) => self.trimmer_hook(hole, side, at, panel, &bond),
                }
            });
            let from = Xy::oriented(along, hole.at[along], edge);
            let band = ordered(edge, self.slab_toward(from, side, pitch * f64::from(count)).0);
            Run::counted(Element::Panel(panel), (Role::Trimmer, layer), along, ends, band, (count, bond))
        })
    }

    /// The end of a trimmer that has no room to run straight past its hole's corner.
    fn trimmer_hook(&self, hole: &Hole, side: Side, at: Length, panel: PanelId, bond: &Bond) -> End {
        let room = ((at - hole.at[side.axis()]) * side.sign() - hole.size[side.axis()] / 2.0).max(Length::ZERO);
        let (needed, end) =
            (self.setting.materials.hook_length(bond), self.hooked(at, bond.bar, self.between_covers(panel)));
        End { remark: needed.exceeds(room).then_some(Remark::ShortAnchorage { needed, room }).or(end.remark), ..end }
    }

    /// A trimmer of one hole, stopped short of another that lies in its way.
    fn stopped(&self, mut run: Run, own: &Hole, other: &Hole) -> Run {
        if let (true, Element::Panel(panel)) = (self.meets(&run, other), run.element) {
            let end = usize::from(other.at[run.along] > own.at[run.along]);
            let at = self.clearance(other, run.along)[1 - end];
            run.ends[end] = self.trimmer_hook(own, run.along.sides()[end], at, panel, &run.bond);
        }
        run
    }
}
