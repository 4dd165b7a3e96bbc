//! Holes: the bars that they cut, and the trimmers that replace them.

use std::collections::HashSet;

use super::anchorage::hooked;
use super::interval::Interval;
use super::run::{BarEnd, Label, Run};
use super::{Detailer, Layer, Remark, Role, between_covers};

use crate::geometry::{End, Ends, Rect, Region, SAME_PLACE};
use crate::model::{Axis, Element, PanelId, Side, Xy};
use crate::units::{Area, Bar, Length};

/// Holes closer than this have no room between them for a trimmer's hook, and are trimmed as one.
const NEAR: f64 = 0.3;

/// Holes that are trimmed as one, and the panel that they are in.
struct HoleSite<'a> {
    detailer: &'a Detailer<'a>,
    /// The least rectangle around them.
    hole: Hole,
    parts: &'a [Rect],
    panel: PanelId,
    /// The floor's other holes.
    others: Vec<Hole>,
}

#[derive(Clone, Copy)]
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
    let groups = groups(detailer);
    // Trimmers are laid last, since a later hole must not cut them in two.
    let mut trimmers = Vec::new();
    for (index, (panel, parts)) in groups.iter().enumerate() {
        let Some(bounds) = parts.iter().copied().reduce(Rect::union) else { continue };
        let others = groups[..index].iter().chain(&groups[index + 1..]).flat_map(|(_, parts)| parts);
        let others = others.map(|rect| Hole::of(*rect)).collect();
        let site = HoleSite { detailer, hole: Hole::of(bounds), parts, panel: *panel, others };
        let losses = site.cut(runs);
        for layer in [Layer::Bottom, Layer::Top] {
            Axis::BOTH.into_iter().for_each(|along| site.trim(along, layer, &losses, &mut trimmers));
            site.trim_recesses(layer, &mut trimmers);
        }
    }
    runs.append(&mut trimmers);
}

/// The holes of each panel, with those that touch or nearly touch together.
fn groups(detailer: &Detailer) -> Vec<(PanelId, Vec<Rect>)> {
    let mut groups: Vec<(PanelId, Vec<Rect>)> = Vec::new();
    for rect in detailer.floor.layout.holes.iter().map(|hole| hole.rect) {
        let Some(panel) = detailer.panel_under(rect.center().lengths()) else { continue };
        let is_near = |(other, parts): &mut (PanelId, Vec<Rect>)| {
            *other == panel && parts.iter().any(|part| part.grown(NEAR).overlaps(rect))
        };
        let mut parts: Vec<Rect> = groups.extract_if(.., is_near).flat_map(|(_, parts)| parts).collect();
        parts.push(rect);
        groups.push((panel, parts));
    }
    groups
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

fn bars_before(run: &Run, at: Length) -> u32 {
    (((at - run.band.low) / run.pitch()).get() + 0.5).clamp(0.0, f64::from(run.count)) as u32
}

impl HoleSite<'_> {
    /// Replaces each run that meets a hole by the bars on its two sides, and the stubs of those between.
    fn cut(&self, runs: &mut Vec<Run>) -> Vec<Loss> {
        let mut losses = Vec::new();
        // A bar that crosses two of the holes is lost only once.
        let mut stubs: HashSet<usize> = HashSet::new();
        for hole in self.parts.iter().map(|part| Hole::of(*part)) {
            for index in 0..runs.len() {
                let run = runs[index];
                if run.count == 0 || !meets(self.detailer, &run, &hole) {
                    continue;
                }
                let Label { role, layer, along, .. } = run.label;
                let across = clearance(self.detailer, &hole, along.other());
                let first = bars_before(&run, across.low);
                let last = bars_before(&run, across.high);
                if first == last {
                    continue;
                }
                let is_stub = stubs.contains(&index);
                runs[index] = run.some_bars(0, first);
                stubs.extend(is_stub.then_some(runs.len()));
                runs.push(run.some_bars(last, run.count));
                for stub in End::BOTH.into_iter().filter_map(|kept| self.stub(&hole, run.some_bars(first, last), kept))
                {
                    stubs.insert(runs.len());
                    runs.push(stub);
                }
                if role != Role::Distribution && !is_stub {
                    let bar = run.bond.bar;
                    losses.push(Loss { along, layer, bar, steel: f64::from(last - first) * bar.area() });
                }
            }
        }
        losses
    }

    /// What is left of cut bars between their `kept` end and the hole, unless it is too short to place.
    fn stub(&self, hole: &Hole, mut bars: Run, kept: End) -> Option<Run> {
        let code = self.detailer.floor.code;
        let at = clearance(self.detailer, hole, bars.label.along)[kept];
        let toward_hole = -kept.sign();
        bars.ends[kept.opposite()] =
            if bars.label.role.is_nominal() { BarEnd::fixed(at) } else { self.hooked(at, bars.bond.bar) };
        bars.ends[kept].crank = bars.ends[kept].crank.filter(|bend| (at - *bend) * toward_hole > Length::ZERO);
        ((at - bars.ends[kept].at) * toward_hole > code.length(300.0, 12.0)).then_some(bars)
    }

    /// Half of what was cut goes on each side, and runs a lap past the corners. There is always one bar.
    fn trim(&self, along: Axis, layer: Layer, losses: &[Loss], trimmers: &mut Vec<Run>) {
        let Self { detailer, ref hole, panel, .. } = *self;
        let across = along.other();
        let losses = losses.iter().filter(|loss| loss.along == along && loss.layer == layer);
        let steel = losses.clone().fold(Area::ZERO, |sum, loss| sum + loss.steel);
        let bar = losses.map(|loss| loss.bar).fold(detailer.floor.slabs[panel].bar, Bar::or_larger);

        // Hooks that are six diameters apart are the shortest.
        let spacing = detailer.floor.code.length(75.0, 3.0).max(6.0 * bar.diameter());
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
                if room.meets_edge { self.hooked(room.to, bar) } else { BarEnd::free(room.to) }
            });
            let band = Interval::between(edge, detailer.room(from, side, spacing * f64::from(count)).to);
            let mut trimmer = Run::counted(label, ends, band, count, bond).in_panel(panel);
            let needed = (bar.diameter() + detailer.materials.least_gap(bar)) * f64::from(count);
            let room = band.high - band.low;
            if count > 1 && needed.exceeds(room) {
                trimmer.ends.start = trimmer.ends.start.with(Remark::Crowded { needed, room });
            }
            self.others.iter().for_each(|other| self.stop_at(other, &mut trimmer, !steel.is_zero()));
            trimmers.push(trimmer);
        }
    }

    /// One bar along each side of an opening that is set back from the rectangle around it, as in an L.
    fn trim_recesses(&self, layer: Layer, trimmers: &mut Vec<Run>) {
        let Self { detailer, panel, .. } = *self;
        let bar = detailer.floor.slabs[panel].bar;
        let spacing = detailer.floor.code.length(75.0, 3.0);
        let bond = detailer.bond(panel, layer, bar, spacing);
        let lap = detailer.materials.lap_length(&bond);
        let touches_another =
            |part: &&Rect| self.parts.iter().filter(|other| other.grown(SAME_PLACE).overlaps(**part)).count() > 1;
        let opening = Region::of_rects(self.parts.iter().filter(touches_another).copied());
        let Some(bounds) = opening.bounds() else { return };
        for line in opening.sides().map(|[from, to]| Rect::between(from, to)) {
            let along = if line.size().x > line.size().y { Axis::X } else { Axis::Y };
            let has_slab =
                |side: &Side| !opening.contains(line.center().shifted(side.axis(), SAME_PLACE * side.sign()));
            let is_set_back = |side: &Side| (line.side(*side) - bounds.side(*side)).abs() > spacing.get();
            let Some(side) = along.other().sides().into_iter().find(has_slab).filter(is_set_back) else { continue };
            let edge = Length::new(line.side(side)) + detailer.end_cover() * side.sign();
            let ends =
                Ends::from(along.sides()).map(|end| BarEnd::free(Length::new(line.side(end)) + lap * end.sign()));
            let label = Label { element: Element::Panel(panel), role: Role::Trimmer, layer, along };
            let band = Interval::between(edge, edge + spacing * side.sign());
            trimmers.push(Run::counted(label, ends, band, 1, bond).in_panel(panel));
        }
    }

    /// Whether there is slab for a trimmer this far from the center, and not the slab's edge, a beam or more of the opening.
    fn has_slab_beside(&self, side: Side, distance: Length) -> bool {
        let mut point = self.hole.at;
        point[side.axis()] += distance * side.sign();
        let holds_point = |other: &Hole| {
            Axis::BOTH.into_iter().all(|axis| clearance(self.detailer, other, axis).contains(point[axis]))
        };
        let is_open = self.detailer.floor.layout.is_drawn && self.others.iter().any(holds_point);
        !self.detailer.room(self.hole.at, side, distance).meets_edge && !self.detailer.is_in_support(point) && !is_open
    }

    /// Hooks a trimmer at another hole that lies in its way. One that replaces cut bars must be developed there.
    fn stop_at(&self, other: &Hole, trimmer: &mut Run, replaces_bars: bool) {
        if !meets(self.detailer, trimmer, other) {
            return;
        }
        let along = trimmer.label.along;
        let end = if other.at[along] > self.hole.at[along] { End::End } else { End::Start };
        let at = clearance(self.detailer, other, along)[end.opposite()];
        let room = ((at - self.hole.at[along]) * end.sign() - self.hole.size[along] / 2.0).max(Length::ZERO);
        let needed = self.detailer.materials.hook_length(&trimmer.bond);
        let hooked = self.hooked(at, trimmer.bond.bar);
        let is_short = replaces_bars && needed.exceeds(room);
        trimmer.ends[end] = if is_short { hooked.with(Remark::ShortAnchorage { needed, room }) } else { hooked };
    }

    fn hooked(&self, at: Length, bar: Bar) -> BarEnd {
        hooked(self.detailer.floor.code, at, bar, between_covers(self.detailer.setting, self.panel))
    }
}
