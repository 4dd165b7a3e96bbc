//! Holes: the bars that they cut, and the trimmers that replace them.

use super::anchorage::hooked;
use super::interval::Interval;
use super::run::{BarEnd, Label, Run};
use super::{Detailer, Layer, Remark, Role, between_covers};
use crate::codes::Bond;
use crate::geometry::{End, Ends, Rect};
use crate::model::{Axis, Element, PanelId, Side, Xy};
use crate::units::{Area, Bar, Length};

/// A hole, and the panel that it is in.
struct HoleSite<'a> {
    detailer: &'a Detailer<'a>,
    hole: &'a Hole,
    panel: PanelId,
    all: &'a [Hole],
}

struct Hole {
    at: Xy<Length>,
    size: Xy<Length>,
}

impl Hole {
    fn of(rect: Rect) -> Self {
        Self { at: rect.center().lengths(), size: rect.size().lengths() }
    }
}

/// The bars that a hole cuts in one run.
struct Loss {
    along: Axis,
    layer: Layer,
    bar: Bar,
    steel: Area,
}

pub fn cut(detailer: &Detailer, runs: &mut Vec<Run>) {
    let holes: Vec<Hole> = detailer.floor.layout.holes.iter().map(|hole| Hole::of(hole.rect)).collect();
    // Trimmers are laid last, since a later hole must not cut them in two.
    let mut trimmers = Vec::new();
    for (index, hole) in holes.iter().enumerate() {
        let Some(panel) = detailer.panel_under(hole.at) else { continue };
        let site = HoleSite { detailer, hole, panel, all: &holes };
        let losses = site.cut(runs);
        let first = trimmers.len();
        for along in Axis::BOTH {
            site.trim(along, Layer::Bottom, &losses, &mut trimmers);
            site.trim(along, Layer::Top, &losses, &mut trimmers);
        }
        for trimmer in &mut trimmers[first..] {
            for other in holes[..index].iter().chain(&holes[index + 1..]) {
                site.stop_at(other, trimmer);
            }
        }
    }
    runs.append(&mut trimmers);
}

/// A hole's extent, with the cover around it.
fn clearance(detailer: &Detailer, hole: &Hole, axis: Axis) -> Interval {
    Interval::around(hole.at[axis], hole.size[axis] / 2.0 + detailer.end_cover())
}

fn meets(detailer: &Detailer, run: &Run, hole: &Hole) -> bool {
    let along = run.label.along;
    run.extent().overlaps(clearance(detailer, hole, along))
        && run.band.overlaps(clearance(detailer, hole, along.other()))
}

/// The bars of a run lie in the middles of equal parts of its band.
fn pitch(run: &Run) -> Length {
    run.band.width() / f64::from(run.count)
}

fn bars_before(run: &Run, at: Length) -> u32 {
    (((at - run.band.low) / pitch(run)).get() + 0.5).clamp(0.0, f64::from(run.count)) as u32
}

/// The bars of a run from the one numbered `from` up to the one before `to`.
fn some_bars(run: &Run, from: u32, to: u32) -> Run {
    let [low, high] = [from, to].map(|bar| run.band.low + pitch(run) * f64::from(bar));
    Run { band: Interval::new(low, high), count: to - from, ..*run }
}

impl HoleSite<'_> {
    /// Replaces each run that meets the hole by the bars on its two sides, and the stubs of those between.
    fn cut(&self, runs: &mut Vec<Run>) -> Vec<Loss> {
        let mut losses = Vec::new();
        for index in 0..runs.len() {
            let run = runs[index];
            if run.count == 0 || !meets(self.detailer, &run, self.hole) {
                continue;
            }
            let Label { role, layer, along, .. } = run.label;
            let across = clearance(self.detailer, self.hole, along.other());
            let first = bars_before(&run, across.low);
            let last = bars_before(&run, across.high);
            if first == last {
                continue;
            }
            runs[index] = some_bars(&run, 0, first);
            runs.push(some_bars(&run, last, run.count));
            runs.extend(End::BOTH.into_iter().filter_map(|kept| self.stub(some_bars(&run, first, last), kept)));
            if role != Role::Distribution {
                let bar = run.bond.bar;
                losses.push(Loss { along, layer, bar, steel: f64::from(last - first) * bar.area() });
            }
        }
        losses
    }

    /// What is left of cut bars between their `kept` end and the hole, unless it is too short to place.
    fn stub(&self, mut bars: Run, kept: End) -> Option<Run> {
        let code = self.detailer.floor.code;
        let at = clearance(self.detailer, self.hole, bars.label.along)[kept];
        let toward_hole = -kept.sign();
        bars.ends[kept.opposite()] = match bars.label.role {
            Role::Distribution | Role::Shrinkage | Role::Topping => BarEnd::fixed(at),
            _ => self.hooked(at, bars.bond.bar),
        };
        bars.ends[kept].crank = bars.ends[kept].crank.filter(|bend| (at - *bend) * toward_hole > Length::ZERO);
        ((at - bars.ends[kept].at) * toward_hole > code.length(300.0, 12.0)).then_some(bars)
    }

    /// Half of what was cut goes on each side, and runs a lap past the corners. There is always one bar.
    fn trim(&self, along: Axis, layer: Layer, losses: &[Loss], trimmers: &mut Vec<Run>) {
        let Self { detailer, hole, panel, .. } = *self;
        let across = along.other();
        let losses = losses.iter().filter(|loss| loss.along == along && loss.layer == layer);
        let steel = losses.clone().fold(Area::ZERO, |sum, loss| sum + loss.steel);
        let bar = losses.map(|loss| loss.bar).fold(detailer.floor.slabs[panel].bar, Bar::or_larger);

        let spacing = detailer.floor.code.length(75.0, 3.0);
        let to_first_bar = hole.size[across] / 2.0 + detailer.end_cover() + spacing;
        let sides: Vec<Side> =
            across.sides().into_iter().filter(|side| self.has_slab_beside(*side, to_first_bar)).collect();
        let on_each_side = (steel / bar.area()).get() / sides.len().max(1) as f64;
        let count = ((on_each_side - 1e-6).ceil() as u32).max(1);
        let bond = detailer.bond(panel, layer, bar, spacing);
        // Force passes from a cut bar to its trimmer at about 45°, so the lap starts that much farther out.
        let reach = hole.size[along] / 2.0 + detailer.materials.lap_length(&bond) + hole.size[across] / 2.0;
        let label = Label { element: Element::Panel(panel), role: Role::Trimmer, layer, along };
        for side in sides {
            let edge = clearance(detailer, hole, across)[side.strip_end()];
            let from = Xy::oriented(along, hole.at[along], edge);
            let ends = Ends::from(along.sides()).map(|toward| {
                let room = detailer.room(from, toward, reach);
                if room.meets_edge { self.trimmer_hook(toward, room.to, &bond) } else { BarEnd::free(room.to) }
            });
            let band = Interval::between(edge, detailer.room(from, side, spacing * f64::from(count)).to);
            trimmers.push(Run::counted(label, ends, band, count, bond));
        }
    }

    /// Whether there is slab for a trimmer this far from the center, and not the slab's edge, a beam or more of the opening.
    fn has_slab_beside(&self, side: Side, distance: Length) -> bool {
        let mut point = self.hole.at;
        point[side.axis()] += distance * side.sign();
        let holds_point = |other: &Hole| {
            Axis::BOTH.into_iter().all(|axis| clearance(self.detailer, other, axis).contains(point[axis]))
        };
        let is_open = self.detailer.floor.layout.is_drawn && self.all.iter().any(holds_point);
        !self.detailer.room(self.hole.at, side, distance).meets_edge && !self.detailer.is_in_support(point) && !is_open
    }

    /// Hooks one of this hole's trimmers at another hole that lies in its way.
    fn stop_at(&self, other: &Hole, trimmer: &mut Run) {
        if !meets(self.detailer, trimmer, other) {
            return;
        }
        let along = trimmer.label.along;
        let end = if other.at[along] > self.hole.at[along] { End::End } else { End::Start };
        let at = clearance(self.detailer, other, along)[end.opposite()];
        trimmer.ends[end] = self.trimmer_hook(along.side_at(end), at, &trimmer.bond);
    }

    /// The end of a trimmer that has no room to run straight past the hole's corner.
    fn trimmer_hook(&self, side: Side, at: Length, bond: &Bond) -> BarEnd {
        let along = side.axis();
        let room = ((at - self.hole.at[along]) * side.sign() - self.hole.size[along] / 2.0).max(Length::ZERO);
        let needed = self.detailer.materials.hook_length(bond);
        let end = self.hooked(at, bond.bar);
        if needed.exceeds(room) { end.with(Remark::ShortAnchorage { needed, room }) } else { end }
    }

    fn hooked(&self, at: Length, bar: Bar) -> BarEnd {
        hooked(self.detailer.floor.code, at, bar, between_covers(self.detailer.setting, self.panel))
    }
}
