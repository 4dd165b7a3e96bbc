//! Top bars. One set crosses each support, and is as dense as the denser side asks.

use super::frames::Frames;
use super::lane::{Bending, Lane};
use super::run::End;
use super::seat::Seat;
use super::{Detailer, Interval, Layer, Remark, Role, coincide, width};
use crate::analysis::plate::TOP_REACH;
use crate::codes::{Bond, SlabSteel};
use crate::design::Section;
use crate::model::*;
use crate::units::Length;
use crate::working::greatest;

/// The top bars that one side of a support asks for over a part of its width.
#[derive(Clone, Copy, Debug)]
pub struct Arm {
    pub lane: Lane,
    pub seat: Seat,
    /// Where the long bars and the short bars stop in the span.
    pub tips: [End; 2],
    /// The steel needed in a unit of width, and how much of it cranked bars bring.
    pub needed: Length,
    pub cranked: Length,
}

/// A band this narrow with bars on one side only goes with its neighbor.
const SLIVER: Length = Length::new(0.3);

impl Detailer<'_> {
    /// The top bars of panels that have strips of their own.
    pub(super) fn panel_tops(&mut self, frames: &Frames) {
        let plan = &self.floor.plan;
        for (panel, side) in plan.bay_ids().flat_map(|panel| Side::ALL.map(|side| (panel, side))) {
            let cantilever = plan.cantilever_of(panel, side);
            if self.members.analysis.panels[panel].is_framed && frames.cross(plan, panel, side.axis()) {
                continue;
            }
            let (own, mut segments) = (self.arms(panel, side), plan.beyond(panel, side).peekable());
            while let Some((first, beyond)) = segments.next() {
                let mut last = first;
                while let Some((next, _)) = segments.next_if(|next| next.1 == beyond) {
                    last = next;
                }
                let (seat, block) = (self.seat_on(panel, side, first), plan[panel].block);
                let bound = |node: Node, end: usize| match node[first.along] == [block.from, block.to][end][first.along]
                {
                    true => Length::new([f64::MIN, f64::MAX][end]),
                    false => self.floor.grid().point(node)[first.along],
                };
                let part = [bound(first.from, 0), bound(last.to(), 1)];
                let mut near = within(own.iter().map(|arm| Arm { seat, ..*arm }), part);
                let other = cantilever.or(beyond.filter(|other| self.setting.shares_support(panel, side, *other)));
                let mut far = other.map_or(Vec::new(), |other| within(self.arms(other, side.opposite()), part));
                let is_joined = other.is_some_and(|other| self.is_flush(panel, other));
                if !is_joined {
                    // Each side is anchored in the support by itself. A neighbor lays its own bars in its turn.
                    let apart = std::mem::take(&mut far);
                    self.cross_support(side, Vec::new(), if cantilever.is_some() { apart } else { Vec::new() });
                    near.iter_mut().for_each(|arm| arm.seat.beyond = None);
                }
                if !is_joined || cantilever.is_some() || side.end() == 1 {
                    self.cross_support(side, near, far);
                }
            }
        }
    }

    /// What a panel with its own strips asks for at one side.
    pub(super) fn arms(&mut self, panel: PanelId, side: Side) -> Vec<Arm> {
        if self.members.analysis.panels[panel].is_framed {
            return Vec::new();
        }
        let (seat, is_cantilever) = (self.seat(panel, side), self.floor.plan[panel].projection.is_some());
        let arms: Vec<Arm> = self
            .strips(panel, side.axis())
            .filter_map(|strip| {
                let (section, role) =
                    (strip.ends[side.end()], if is_cantilever { Role::Cantilever } else { strip.role });
                let lane = self.lane(Element::Panel(panel), panel, role, strip.band, section.bars?);
                let cranked = self.crank(panel, &strip).filter(|crank| crank.bends[side.end()].is_some());
                Some(Arm {
                    lane,
                    seat,
                    tips: [self.top_tip(panel, &seat, section); 2],
                    needed: steel_needed(section),
                    cranked: cranked.map_or(Length::ZERO, |crank| crank.steel),
                })
            })
            .collect();
        arms.iter().for_each(|arm| self.note_tip(panel, side, arm.tips[0].at));
        arms
    }

    /// Remembers the shortest top bars of a side, for the distribution bars.
    pub(super) fn note_tip(&mut self, panel: PanelId, side: Side, at: Length) {
        let known = &mut self.top_tips[panel][side];
        *known = Some(known.filter(|known| (*known - at) * side.sign() > Length::ZERO).unwrap_or(at));
    }

    fn top_tip(&self, panel: PanelId, seat: &Seat, section: &Section) -> End {
        let (plan, side, axis) = (&self.floor.plan, seat.side, seat.side.axis());
        let (far, sections) = (self.seat(panel, side.opposite()), self.members.panel_sections(panel));
        let Some(bars) = section.bars else { return End::free(seat.face) };
        let (bond, materials) = (self.bond(panel, Layer::Top, bars.bar, bars.spacing), &self.setting.materials);
        if plan[panel].projection.is_some() {
            return self.tip(seat, &far, far.past(seat.face).abs(), &bond);
        }
        let moments = Position::ALL.map(|position| &sections.middle[axis][position]);
        let bending =
            Bending { clear: far.past(seat.face).abs(), moments: moments.map(|section| section.design_moment) };
        let beyond = seat.beyond.map_or(Length::ZERO, |other| self.setting.panels[other].clear[axis]);
        let mut reach =
            bending.top_reach(side.end(), beyond, section.d, bars.bar).max(materials.development_length(&bond));
        if self.is_shrinkage(panel, axis) {
            // Beside its short edge, a one-way slab bends as a two-way panel twice as long as it is wide would.
            let clear = bending.clear.min(2.0 * self.setting.panels[panel].clear[axis.other()]);
            reach = (0.3 * clear).max(materials.development_length(&bond));
        }
        reach = reach.max(self.peak_reach(bending.clear, &bond));
        if let Some(cantilever) = plan.cantilever_of(panel, side) {
            reach = reach.max(self.back_reach(cantilever, bending.clear, section));
        }
        let opposite = sections.edge(far.side).bars;
        let lap = opposite.map(|bars| materials.lap_length(&self.bond(panel, Layer::Top, bars.bar, bars.spacing)));
        if self.members.analysis.panels[panel].strips[axis].hogs_throughout {
            let through = lap.map_or(bending.clear, |lap| (bending.clear + lap.max(materials.lap_length(&bond))) / 2.0);
            reach = reach.max(through);
        }
        self.tip(seat, &far, reach, &bond)
    }

    /// How far top bars reach so as to be developed at any local peak that they were designed for.
    pub(super) fn peak_reach(&self, clear: Length, bond: &Bond) -> Length {
        match self.has_local_peaks {
            true => TOP_REACH * clear + self.setting.materials.development_length(bond),
            false => Length::ZERO,
        }
    }

    /// How far a cantilever's bars run back: as far as it projects, and past where the back span's dead load alone balances it.
    pub(super) fn back_reach(&self, cantilever: PanelId, clear: Length, section: &Section) -> Length {
        let Some(projection) = self.floor.plan[cantilever].projection else { return Length::ZERO };
        let root = self.members.analysis.panels[cantilever].edges()[projection.side.opposite()].moment;
        let dead = self.setting.panels[projection.back].loads.dead().on_unit_strip();
        let extension = section.d.max(section.bars.map_or(Length::ZERO, |bars| 12.0 * bars.bar.diameter()));
        (2.0 * root.abs() / (dead * clear) + extension.max(clear / 16.0)).max(projection.length)
    }

    /// Lays the bars over a support. `near` are the arms of the span that has the support at its `side`.
    pub(super) fn cross_support(&mut self, side: Side, near: Vec<Arm>, far: Vec<Arm>) {
        let sides = if side.end() == 1 { [near, far] } else { [far, near] };
        let mut bounds: Vec<Length> = sides.iter().flatten().flat_map(|arm| arm.lane.band).collect();
        bounds.sort_by(|first, second| first.get().total_cmp(&second.get()));
        bounds.dedup_by(|next, before| coincide(*next, *before));
        let mut parts: Vec<(Interval, [Option<&Arm>; 2])> = Vec::new();
        for band in bounds.windows(2).map(|pair| [pair[0], pair[1]]) {
            let middle = (band[0] + band[1]) / 2.0;
            let holds = |arm: &&Arm| arm.lane.band[0] < middle && middle < arm.lane.band[1];
            let arms = [0, 1].map(|end| sides[end].iter().find(holds));
            let is_sliver =
                |band: Interval, arms: &[Option<&Arm>; 2]| width(band) < SLIVER && arms.iter().any(Option::is_none);
            match parts.last_mut().filter(|last| coincide(last.0[1], band[0])) {
                _ if arms.iter().all(Option::is_none) => {}
                Some(last) if is_sliver(band, &arms) => last.0[1] = band[1],
                Some(last) if is_sliver(last.0, &last.1) => *last = ([last.0[0], band[1]], arms),
                _ => parts.push((band, arms)),
            }
        }
        let lanes = parts.into_iter().filter_map(|(band, arms)| self.joined(band, arms)).collect();
        self.lay(Layer::Top, side.axis(), lanes);
    }

    /// The bars of one band. None if cranked bars are enough.
    fn joined(&self, band: Interval, arms: [Option<&Arm>; 2]) -> Option<Lane> {
        let present = || arms.into_iter().flatten();
        let denser = greatest(present(), |half| half.lane.steel().get())?;
        let mut lane = Lane { band, ..denser.lane };
        if let Some(arm) = present().find(|arm| arm.lane.role == Role::Cantilever) {
            (lane.role, lane.element) = (Role::Cantilever, arm.lane.element);
        }
        let cranked = present().map(|arm| arm.cranked).reduce(Length::min)?;
        if !cranked.is_zero() {
            lane.spacing = self.extra_spacing(&lane, present().map(|arm| arm.needed).reduce(Length::max)?, cranked)?;
            lane.role = Role::Extra;
        }
        let bond = self.bond(lane.panel, Layer::Top, lane.bar, lane.spacing);
        let outer = |arm: &Arm, kind: usize| match arm.seat.beyond {
            Some(_) => End::free(2.0 * arm.seat.line - arm.tips[kind].at),
            None => self.anchored(&arm.seat, Layer::Top, &bond, 1.0),
        };
        lane.ends = [0, 1].map(|kind| arms.map(|arm| arm.map_or_else(|| outer(denser, kind), |arm| arm.tips[kind])));
        if arms[0].zip(arms[1]).is_some_and(|(first, second)| !self.is_flush(first.lane.panel, second.lane.panel)) {
            lane.ends.iter_mut().for_each(|ends| ends[0].remark = Some(Remark::Step));
        }
        Some(lane)
    }

    /// The spacing of the extra bars that make up what cranked bars leave of the steel needed.
    fn extra_spacing(&self, lane: &Lane, needed: Length, cranked: Length) -> Option<Length> {
        let (slab, thickness) = (&self.floor.slabs[lane.panel], self.setting.panels[lane.panel].thickness);
        let greatest = |role| self.setting.materials.greatest_slab_spacing(role, thickness, slab.cover);
        let critical = greatest(SlabSteel::TwoWay).min(greatest(SlabSteel::OneWay)).max(lane.spacing);
        // The cranked bars are at most as far apart as main bars may be, and the extra bars lie between them.
        let rest = (needed - cranked).max(lane.bar.area() / critical - cranked);
        (rest.get() > 1e-9).then(|| {
            let spacing = (lane.bar.area() / rest).min(greatest(SlabSteel::Shrinkage));
            spacing.round_down(slab.spacing_step).max(lane.spacing)
        })
    }
}

/// In a unit of width. Given bars are kept in full.
fn steel_needed(section: &Section) -> Length {
    let needed = section.as_required.filter(|_| !section.is_given).map(|steel| steel.max(section.as_min));
    needed.unwrap_or(section.as_provided).per_unit_width()
}

/// The parts of some arms that lie within a band.
pub fn within(arms: impl IntoIterator<Item = Arm>, [from, to]: Interval) -> Vec<Arm> {
    let clip = |mut arm: Arm| {
        arm.lane.band = [arm.lane.band[0].max(from), arm.lane.band[1].min(to)];
        (width(arm.lane.band).get() > 1e-3).then_some(arm)
    };
    arms.into_iter().filter_map(clip).collect()
}
