//! Reinforcement plans. Each set is one bar, a line across the width that it covers, and a label.

use std::collections::HashMap;

use super::marks::{ink, label, mark, plan_label, remarks};

use super::structure::{setting_out_lines, slab_outline, support_rect};
use super::{Fill, Ink, Layer, Point, Rect, Shape, Text, View};
use crate::codes::Hook;
use crate::detail::{self, BarSet, Role, Schedule};
use crate::model::{Axis, Element, Floor};
use crate::units::System;

pub(super) const BOTTOM: Layer = Layer::new("S-RBAR-BOTM", Ink::Blue, 0.35);
pub(super) const TOP: Layer = Layer::new("S-RBAR-TOPS", Ink::Green, 0.35);
pub(super) const WEB: Layer = Layer::new("S-RBAR-SHER", Ink::Black, 0.25);
pub(super) const MARKS: Layer = Layer::new("S-RBAR-IDEN", Ink::Black, 0.18);
const SECONDARY: Layer = Layer::new("S-RBAR-DIST", Ink::Green, 0.18);
const EXTENTS: Layer = Layer::new("S-RBAR-EXTN", Ink::Gray, 0.13);

/// The size of a label, in millimetres on paper.
const LABEL: f64 = 2.4;
/// From one bar to the next beside it, with a label between.
const PITCH: f64 = 4.4;

const KEY_WITHOUT_GRID: &str = "14 Ø12 @ 250 [7] is 14 bars of mark 7, spread over the thin line that is dotted on the bar. \
    Two sets on one such line alternate. Bars run from the slab's edge, or are centered on their support or panel, unless \
    the label ends with where they start: x is east of the origin, and y north of it.";

/// The plan of one face. Where that would be too crowded to read, there is one for each direction, or a larger one.
pub fn plans(floor: &Floor, schedule: &Schedule, face: detail::Layer, scale: f64) -> Vec<View> {
    let is_shown = |set: &&BarSet| {
        (!matches!(set.element, Element::Beam(_)) || set.role == Role::HookTie)
            && (set.layer == detail::Layer::Bottom) == (face == detail::Layer::Bottom)
    };
    let sets: Vec<&BarSet> = schedule.sets.iter().filter(is_shown).collect();
    let title = if face == detail::Layer::Top { "Top reinforcement" } else { "Bottom reinforcement" };
    let both = |scale: f64| Some(vec![Plan::of(title, floor, sets.clone(), scale, true)?]);
    let apart = |scale: f64, must_fit: bool| {
        let along = |axis: Axis| {
            let own = sets.iter().copied().filter(|set| set.along == axis).collect();
            Plan::of(&format!("{title}, {}", axis.pick("west to east", "south to north")), floor, own, scale, must_fit)
        };
        Some(vec![along(Axis::X)?, along(Axis::Y)?])
    };
    let larger = if scale > 50.0 { scale / 2.0 } else { scale };
    let roomier = || if larger < scale { apart(scale, true).or_else(|| both(larger)) } else { None };
    both(scale).or_else(roomier).or_else(|| apart(larger, false)).unwrap_or_default()
}

/// A plan being drawn.
struct Plan {
    view: View,
    /// The room of the labels alone, which bars must not cross.
    labels: View,
    /// The room of the bars along x, and of those along y.
    bars: [View; 2],
    /// The places of the lines that are drawn across each band.
    extents: HashMap<(Axis, [i64; 2]), Vec<f64>>,
}

/// Places from `best` outward in steps, within `[from, to]`.
fn outward([from, to]: [f64; 2], best: f64, step: f64) -> impl Iterator<Item = f64> + Clone {
    let (best, steps) = (best.min(to).max(from).min(from.max(to)), ((to - from) / step).clamp(0.0, 40.0) as i32);
    let places = (1..=steps).flat_map(move |count| [1.0, -1.0].map(|way| best + way * f64::from(count) * step));
    std::iter::once(best).chain(places.filter(move |place| (from..=to).contains(place)))
}

fn span(along: Axis, [from, to]: [f64; 2], across: f64) -> Rect {
    Rect::between(Point::oriented(along, from, across), Point::oriented(along, to, across))
}

impl Plan {
    /// None if it `must_fit`, and some label finds no room beside its bar.
    fn of(title: &str, floor: &Floor, mut sets: Vec<&BarSet>, scale: f64, must_fit: bool) -> Option<View> {
        let (blank, mut view) = (|| View::new("", scale), View::plan(title, floor, scale));
        floor.layout.edge_ids().filter_map(|edge| support_rect(floor, edge)).for_each(|rect| view.reserve(rect));
        slab_outline(floor, &[]).into_iter().for_each(|[from, to]| view.reserve(Rect::between(from, to)));
        let notes = remarks(floor, sets.iter().copied());
        let mut plan = Self { view, labels: blank(), bars: [blank(), blank()], extents: HashMap::new() };
        // Those with the least choice of place come first.
        let room = |set: &BarSet| ((set.band[1] - set.band[0]).get() * (set.run[1] - set.run[0]).get() * 10.0) as i64;
        sets.sort_by_key(|set| (set.layer != detail::Layer::Web, room(set)));
        let (mut drawn, mut crowded) = (Vec::new(), Vec::new());
        for set in sets {
            match plan.place(floor, set) {
                Some(across) => drawn.push((set, across)),
                None if must_fit => return None,
                None => crowded.push(set),
            }
        }
        drawn.extend(crowded.into_iter().map(|set| (set, plan.squeeze(floor, set))));
        drawn.into_iter().for_each(|(set, across)| plan.extent(set, across));
        let key = "14 Ø12 @ 250 [7] is 14 bars of mark 7, spread over the thin line that is dotted on the bar. \
            Two sets on one such line alternate. Slanted strokes show where a bar is cranked. \
            Bars run from the slab's edge, or are centered on their grid line or bay, unless the label ends with where \
            they start: a grid line, and a distance east or north of it (+), or west or south (−).";
        let key = if floor.layout.grid().is_some() { key } else { KEY_WITHOUT_GRID };
        let key = if floor.units == System::Us { key.replace("Ø12 @ 250", "#4 @ 10\"") } else { key.to_owned() };
        plan.view.notes(&[key].into_iter().chain(notes).collect::<Vec<_>>());
        Some(plan.view)
    }

    /// The places across a set's band at which its bar crosses no label and lies on no other bar.
    fn lanes(&self, set: &BarSet) -> impl Iterator<Item = f64> {
        let (unit, run, [low, high]) = (self.view.paper(1.0), set.run.map(|at| at.get()), set.band.map(|at| at.get()));
        // A narrow band has little room to spare.
        let (margin, gap) = if high - low < 10.0 * unit { (0.0, 0.5 * unit) } else { (1.5 * unit, 1.4 * unit) };
        let along = set.along;
        let is_free = move |across: &f64| {
            let line = span(along, run, *across);
            self.labels.is_free(line) && self.bars[along as usize].is_free(line.grown(gap))
        };
        outward([low + margin, high - margin], low.midpoint(high), PITCH / 4.0 * unit).filter(is_free)
    }

    /// Draws a bar with its label along it, and says where across its band.
    fn place(&mut self, floor: &Floor, set: &BarSet) -> Option<f64> {
        if set.layer == detail::Layer::Web {
            return Some(self.shear_steel(set, floor.units));
        }
        let (unit, [from, to], along) = (self.view.paper(1.0), set.run.map(|at| at.get()), set.along);
        let lines = [Text::new(plan_label(floor, set)).size(LABEL).along(along)];
        let (half, middle) = (lines[0].width() * unit / 2.0, from.midpoint(to));
        // The labels of a corner's mat stand toward the middle of the panel, so that its bars can cross.
        let (best, least) = match (set.role, set.element) {
            (Role::Corner, Element::Panel(panel)) => (floor.extent(panel).center()[along], 1.6),
            _ => (middle, 0.0),
        };
        // `overhang` is how many of its halves a label may stand past the end of its bar.
        let slides = |overhang: f64| {
            let play = ((to - from) / 2.0 - half * (1.0 - overhang.max(least))).max(0.0);
            outward([middle - play, middle + play], best, 2.0 * unit)
        };
        let labelled = setting_out_lines(floor, along.other()).into_iter().filter(|line| line.1.is_some());
        let grid_lines: Vec<f64> = labelled.map(|line| line.0).collect();
        let is_off_grid = |at: f64| grid_lines.iter().all(|line| (line - at).abs() > LABEL / 2.0 * unit);
        let rise = along.pick(1.0, -1.0) * (LABEL / 2.0 + 0.6) * unit;
        let ways = [0.0, 0.8, 1.6].into_iter().flat_map(|overhang| [(overhang, rise), (overhang, -rise)]);
        let found = ways.into_iter().find_map(|(overhang, rise)| {
            let at = |across: f64, slide: f64| Point::oriented(along, slide, across + rise);
            // No other bar may lie so near that the label could be taken for its own.
            let beyond = |at: Point| self.view.room(&lines, at.shifted(along.other(), rise / 2.0));
            let lanes = self.lanes(set).filter(|across| is_off_grid(across + rise));
            let places = lanes.flat_map(|across| slides(overhang).map(move |slide| (across, slide)));
            let is_off_bends =
                |slide: f64| set.cranks.iter().flatten().all(|bend| (bend.get() - slide).abs() > half + unit);
            let mut places =
                places.filter(|place| is_off_bends(place.1)).map(|(across, slide)| (across, at(across, slide)));
            let is_free = |at: Point| {
                self.view.is_free(self.view.room(&lines, at)) && self.bars[along as usize].is_free(beyond(at))
            };
            places.find(|(_, at)| is_free(*at)).map(|(across, at)| (across, at, beyond(at)))
        });
        let (across, at, beyond) = found?;
        self.view.label(ink(set), &lines, [at]);
        self.labels.reserve(self.view.room(&lines, at));
        self.bars[along as usize].reserve(beyond);
        self.bar(set, across);
        Some(across)
    }

    /// Draws a bar whose label must stand apart from it.
    fn squeeze(&mut self, floor: &Floor, set: &BarSet) -> f64 {
        let ([low, high], run) = (set.band.map(|at| at.get()), set.run.map(|at| at.get()));
        let places = outward([low, high], low.midpoint(high), self.view.paper(0.5));
        let mut off_labels = places.filter(|across| self.labels.is_free(span(set.along, run, *across)));
        let across = self.lanes(set).next().or_else(|| off_labels.next()).unwrap_or(low.midpoint(high));
        self.bar(set, across);
        let middle = Point::oriented(set.along, set.run[0].get().midpoint(set.run[1].get()), across);
        self.call_out(set, plan_label(floor, set), middle);
        across
    }

    fn call_out(&mut self, set: &BarSet, words: String, at: Point) {
        for words in [words, mark(set)] {
            let lines = [Text::new(words).size(LABEL).along(set.along)];
            if let Some(at) = self.view.callout(ink(set), &lines, Rect::between(at, at)) {
                return self.labels.reserve(self.view.room(&lines, at));
            }
        }
    }

    /// Each line of studs or stirrups beside a column.
    fn shear_steel(&mut self, set: &BarSet, units: System) -> f64 {
        let ([from, to], band) = (set.run.map(|at| at.get()), set.band.map(|at| at.get()));
        let step = set.spacing.map_or(to - from, |spacing| spacing.get()).max(1e-3);
        for line in 0..=((to - from) / step).round() as u32 {
            let ends = span(set.along.other(), band, from + step * f64::from(line));
            self.view.line(WEB, [ends.low(), ends.high()]);
        }
        let rect = span(set.along, [from, to], band[0]).union(span(set.along, [from, to], band[1]));
        self.view.reserve(rect);
        let name = if set.role == Role::HookTie { "tie" } else { set.role.name() };
        let lines = [Text::new(format!("{name}s: {}", label(set, units))).size(LABEL).along(set.along)];
        if let Some(at) = self.view.callout(MARKS, &lines, rect) {
            self.labels.reserve(self.view.room(&lines, at));
        }
        band[0]
    }

    /// A bar, with its hooks and cranks laid flat.
    fn bar(&mut self, set: &BarSet, across: f64) {
        let (unit, run, along) = (self.view.paper(1.0), set.run.map(|at| at.get()), set.along);
        let at = |place: f64, aside: f64| Point::oriented(along, place, across - along.pick(1.0, -1.0) * aside * unit);
        let layer = match (set.role, set.layer) {
            (Role::Distribution, _) => SECONDARY,
            (_, detail::Layer::Top) => TOP,
            _ => BOTTOM,
        };
        let end = |end: usize| {
            let back = run[end] + [1.2, -1.2][end] * unit;
            match set.hooks[end] {
                None => vec![at(run[end], 0.0), at(run[end] + [0.5, -0.5][end] * unit, -0.5)],
                Some(Hook::Square) => vec![at(run[end], 0.0), at(run[end], 1.6)],
                Some(Hook::Round) => vec![at(run[end], 0.0), at(run[end], 0.9), at(back, 0.9)],
            }
        };
        self.view.line(layer, end(0).into_iter().rev().chain(end(1)));
        for (bend, way) in set.cranks.into_iter().zip([1.0, -1.0]).filter_map(|(bend, way)| Some((bend?.get(), way))) {
            let ends = [at(bend + 0.9 * way * unit, 0.9), at(bend - 0.9 * way * unit, -0.9)];
            self.view.line(layer, ends);
            self.view.reserve(Rect::between(ends[0], ends[1]));
        }
        self.view.reserve(span(along, run, across));
        self.bars[along as usize].reserve(span(along, run, across));
    }

    /// The line across a set's band, where it crosses the least, with a dot on the bar.
    fn extent(&mut self, set: &BarSet, across: f64) {
        let (unit, along, band) = (self.view.paper(1.0), set.along, set.band.map(|at| at.get()));
        if set.layer == detail::Layer::Web || set.count == 1 {
            return;
        }
        let [from, to] = [set.run[0].get() + unit, set.run[1].get() - unit];
        let known = self.extents.entry((along, band.map(|at| (at * 1e3).round() as i64))).or_default();
        let shared = known
            .iter()
            .position(|place| set.turn.is_some() && (from..=to).contains(place))
            .map(|place| known.remove(place));
        let place = shared.unwrap_or_else(|| {
            let line = |place: f64| span(along.other(), band, place);
            let places = outward([from, to], from + 0.4 * (to - from), 1.1 * unit)
                .filter(|place| self.labels.is_free(line(*place)));
            let mut clear = places
                .clone()
                .filter(|place| self.bars[along.other() as usize].is_free(line(*place).grown(0.8 * unit)));
            clear.next().or(places.clone().next()).unwrap_or(from)
        });
        if shared.is_none() {
            known.extend(set.turn.map(|_| place));
            let ends = span(along.other(), band, place);
            self.view.line(EXTENTS, [ends.low(), ends.high()]);
            for (end, way) in [(ends.low(), unit), (ends.high(), -unit)] {
                let barb = |aside: f64| end.shifted(along.other(), 1.2 * way).shifted(along, aside * unit);
                self.view.line(EXTENTS, [barb(-0.45), end, barb(0.45)]);
            }
            self.bars[along.other() as usize]
                .reserve(Rect::between(ends.low().toward(ends.high(), 0.1), ends.high().toward(ends.low(), 0.1)));
        }
        self.view.add(MARKS, Shape::Circle(Point::oriented(along, place, across), 0.35 * unit, Fill::Ink));
    }
}
