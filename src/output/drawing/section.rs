//! A typical section: one panel with its supports, and the real bars that the cut meets.

use super::bars::{BOTTOM, TOP, WEB};
use super::cage;
use super::marks::{apart, ink, mark, remarks, ribs_of};
use super::outline::outline;
use super::structure::{columns, hole_rects, setting_out_lines, slab_rects, support_rect};
use super::{Fill, Layer, Point, Rect, Shape, Text, View, metres};
use crate::codes::Hook;
use crate::design::Members;
use crate::detail::{self, BarSet, Remark, Schedule};
use crate::model::{Axis, Element, Floor, PanelId, Ribs, Support};
use crate::units::Length;

/// How much of a wall or column is shown beyond the slab, in metres.
const STUB: f64 = 0.45;

/// A vertical cut. In the view, x runs along it and y is the height above the floor's level.
struct Cut<'a> {
    floor: &'a Floor,
    members: &'a Members,
    panel: PanelId,
    along: Axis,
    /// Where it lies, across its direction.
    at: f64,
    window: [f64; 2],
    /// The pieces of slab that it meets.
    slabs: Vec<(PanelId, [f64; 2])>,
}

/// Through a cantilever if there is one, and on a floor without beams through the columns.
pub fn section(floor: &Floor, members: &Members, schedule: &Schedule) -> View {
    let cut = Cut::typical(floor, members);
    let scales = floor.units.pick([20.0, 25.0], [16.0, 24.0]);
    let title = format!(
        "Section through {}, {}",
        floor.layout.panel_name(cut.panel),
        cut.along.pick("looking north", "looking west")
    );
    let mut view = View::new(title, scales[usize::from(cut.window[1] - cut.window[0] > 7.0)]);
    cut.concrete(&mut view, schedule);
    let (concrete, mut tags) = (view.bounds(), Vec::new());
    view.reserve(Rect::between(Point::new(concrete.x[0], cut.depth()), Point::new(concrete.x[1], 0.0)));
    cut.beams(&mut view, schedule);
    for set in &schedule.sets {
        let tag = match (set.element, set.layer) {
            (Element::Beam(_), _) => None,
            (_, detail::Layer::Web) => cut.shear_steel(&mut view, set),
            _ if set.along == cut.along => cut.long_bar(&mut view, set),
            _ => cut.cross_bars(&mut view, set),
        };
        tags.extend(tag.map(|at| (set, at)));
    }
    // From the right, so that no leader crosses a label.
    tags.sort_by(|first, second| second.1.x.total_cmp(&first.1.x));
    tags.iter().for_each(|(set, at)| cut.tag(&mut view, set, *at));
    let mut lines = setting_out_lines(floor, cut.along);
    lines.retain(|(at, _)| cut.shows(*at));
    let (top, unit) = (view.bounds().y[1], view.paper(1.0));
    view.dimensions(Axis::X, &lines.iter().map(|line| line.0).collect::<Vec<_>>(), top + 3.0 * unit, floor.units);
    for (at, label) in lines.into_iter().filter_map(|(at, label)| Some((at, label?))) {
        let (text, center) = (Text::new(label).size(3.6).bold(), Point::new(at, top + 12.0 * unit));
        let radius = (text.width() / 2.0 + 1.0).max(3.6) * unit;
        view.line(Layer::GRID, [Point::new(at, concrete.y[0] - 2.0 * unit), center.moved(0.0, -radius)]);
        view.add(Layer::BUBBLES, Shape::Circle(center, radius, Fill::Paper));
        view.text(Layer::BUBBLES, center, text);
    }
    let [thickness, cover] =
        [members.settings[cut.panel].thickness, floor.slabs[cut.panel].cover].map(|size| floor.units.size(size));
    let outer = members.analysis.panels[cut.panel].outer.pick("west to east", "south to north");
    let mut notes =
        vec![format!("Slab {thickness} thick, with {cover} of cover. The bars from {outer} lie outermost here.")];
    let at_steps =
        tags.iter().map(|tag| tag.0).filter(|set| matches!(set.remark, Some(Remark::PastStep(_) | Remark::Fold(_))));
    notes.extend(remarks(floor, at_steps));
    view.notes(&notes);
    view
}

impl<'a> Cut<'a> {
    fn typical(floor: &'a Floor, members: &'a Members) -> Self {
        let projection = floor.layout.panels.iter().find_map(|panel| panel.projection);
        let panel = projection.map_or(0, |projection| projection.back);
        let along = projection.map_or(members.analysis.panels[panel].outer, |projection| projection.side.axis());
        let (rect, across) = (floor.layout.largest_part(panel), along.other());
        let edge = floor.layout.side(panel, across.sides()[1]).first;
        let is_flat = !members.strips().actions.has_own_bars(panel) && floor.layout.support(edge).is_none();
        // A little to one side, so as to lie within one panel and one strip.
        let at = if is_flat { rect[across][1] } else { rect.center()[across] } - 0.01;
        let met = slab_rects(floor).into_iter().filter(|(_, rect)| (rect[across][0]..rect[across][1]).contains(&at));
        let slabs: Vec<(PanelId, [f64; 2])> =
            met.map(|(panel, rect)| (panel, [rect[along][0], rect[along][1]])).collect();
        let window = along.sides().map(|side| {
            let line = rect.side(side);
            let beyond = floor.layout.beyond(panel, side).find_map(|(_, beyond)| beyond);
            let tip = floor.layout.cantilever_of(panel, side).map(|panel| floor.extent(panel).side(side));
            let past = beyond.map_or(0.0, |other| 0.45 * members.settings[other].span[along].get());
            let rim = floor.rim(floor.layout.side(panel, side).first).get();
            tip.unwrap_or(line + side.sign() * past.max(rim)) + side.sign() * 0.3
        });
        Self { floor, members, panel, along, at, window, slabs }
    }

    fn shows(&self, place: f64) -> bool {
        (self.window[0]..=self.window[1]).contains(&place)
    }

    fn meets(&self, [from, to]: [Length; 2]) -> bool {
        (from.get()..to.get()).contains(&self.at)
    }

    /// The top and the soffit of a panel.
    fn levels(&self, panel: PanelId) -> [f64; 2] {
        let top = -self.floor.slabs[panel].step.get();
        [top, top - self.members.settings[panel].thickness.get()]
    }

    fn depth(&self) -> f64 {
        self.slabs
            .iter()
            .filter(|slab| slab.1[0] < self.window[1] && slab.1[1] > self.window[0])
            .map(|slab| self.levels(slab.0)[1])
            .fold(0.0, f64::min)
    }

    fn panel_at(&self, place: f64) -> PanelId {
        self.slabs.iter().find(|(_, [from, to])| (*from..=*to).contains(&place)).map_or(self.panel, |slab| slab.0)
    }

    /// The top of the higher slab beside a support.
    fn top_over(&self, [from, to]: [f64; 2]) -> f64 {
        [from - 0.01, to + 0.01].map(|place| self.levels(self.panel_at(place))[0]).into_iter().fold(f64::MIN, f64::max)
    }

    /// The part of a rectangle in plan that the cut meets, between two levels.
    fn piece(&self, plan: Rect, [top, bottom]: [f64; 2]) -> Option<Rect> {
        let (along, across) = (self.along, self.along.other());
        let (from, to) = (plan[along][0].max(self.window[0]), plan[along][1].min(self.window[1]));
        let is_met = (plan[across][0]..plan[across][1]).contains(&self.at) && from < to;
        is_met.then(|| Rect::between(Point::new(from, bottom), Point::new(to, top)))
    }

    fn concrete(&self, view: &mut View, schedule: &Schedule) {
        let floor = self.floor;
        let (mut solid, mut others) = (Vec::new(), Vec::new());
        for (panel, rect) in slab_rects(floor) {
            let [top, soffit] = self.levels(panel);
            let topping = floor.slabs[panel].ribs.map_or(soffit, |ribs| top - ribs.topping.get());
            solid.extend(self.piece(rect, [top, topping]));
            // The ribs along the cut are seen beyond it.
            others.extend(self.piece(rect, [topping, soffit]).filter(|_| topping > soffit));
        }
        for edge in floor.layout.edge_ids().filter(|edge| floor.layout[*edge].along != self.along) {
            let (Some(rect), Some(support)) = (support_rect(floor, edge), floor.layout.support(edge)) else { continue };
            let ends = [rect[self.along][0], rect[self.along][1]];
            let (top, soffit) = (
                self.top_over(ends),
                [ends[0] - 0.01, ends[1] + 0.01].map(|place| self.levels(self.panel_at(place))[1]),
            );
            match support {
                Support::Beam(beam) => {
                    let top = -floor.beam_top(edge).get();
                    solid.extend(self.piece(rect, [top, top - beam.depth.get()]));
                }
                _ => {
                    let soffit = soffit[0].min(soffit[1]);
                    solid.extend(self.piece(rect, [top, soffit]));
                    others.extend(self.piece(rect.grown(view.paper(0.2)), [soffit, soffit - STUB]));
                }
            }
        }
        // Where the slab steps with nothing under it, the lower slab's depth goes on for as far as its bars do.
        for set in schedule.sets.iter().filter(|set| matches!(set.remark, Some(Remark::Fold(_)))) {
            let plan = Rect::oriented(set.along, set.run.map(Length::get), set.band.map(Length::get));
            solid.extend(set.panel.and_then(|panel| self.piece(plan, self.levels(panel))));
        }
        for (_, at, column) in columns(floor) {
            let [top, soffit] = self.levels(self.panel_at(at[self.along]));
            let soffit = soffit - column.drop.map_or(0.0, |drop| drop.depth.get());
            let head =
                [if column.above { top + STUB / 2.0 } else { top }, soffit - STUB - column.capital_depth().get()];
            solid.extend(self.piece(Rect::around(at, metres(column.overall())), head));
            let drop = column.drop.and_then(|drop| self.piece(Rect::around(at, metres(drop.size)), [top, soffit]));
            solid.extend(drop.into_iter().flat_map(|drop| self.within_slab(drop)));
        }
        let holes: Vec<Rect> = hole_rects(floor).into_iter().filter_map(|hole| self.piece(hole, [1.0, -2.0])).collect();
        solid.iter().for_each(|rect| view.add(Layer::SLAB, Shape::Tint(rect.corners().to_vec(), Fill::Concrete)));
        for hole in &holes {
            let cut = Rect::between(Point::new(hole.x[0], 0.0), Point::new(hole.x[1], self.depth()));
            view.add(Layer::OPENINGS, Shape::rect(cut, Fill::Paper));
        }
        others.iter().for_each(|rect| view.add(Layer::BELOW, Shape::rect(*rect, Fill::None)));
        for [from, to] in outline(&solid, &holes) {
            let is_break = from.x == to.x && self.window.iter().any(|end| (end - from.x).abs() < 1e-3);
            view.line(if is_break { Layer::GRID } else { Layer::BEAMS }, [from, to]);
        }
        solid.into_iter().chain(others).for_each(|rect| view.reserve(rect));
    }

    fn within_slab(&self, rect: Rect) -> impl Iterator<Item = Rect> {
        let ends = self.slabs.iter().map(move |(_, [from, to])| [from.max(rect.x[0]), to.min(rect.x[1])]);
        ends.filter(|[from, to]| from < to)
            .map(move |[from, to]| Rect::between(Point::new(from, rect.y[0]), Point::new(to, rect.y[1])))
    }

    /// The height of the center of a slab bar near one face.
    fn height(&self, set: &BarSet, panel: PanelId, is_top: bool) -> f64 {
        let (size, [top, soffit]) = (set.shape.bar.diameter().get(), self.levels(panel));
        let is_outer = self.members.analysis.panels[panel].outer == set.along;
        let inset = self.floor.slabs[panel].cover.get() + size * if is_outer { 0.5 } else { 1.5 };
        if is_top { top - inset } else { soffit + inset }
    }

    /// Draws a bar that lies in the cut, and gives the place for its leader.
    fn long_bar(&self, view: &mut View, set: &BarSet) -> Option<Point> {
        let run = set.run.map(|at| at.get());
        let [from, to] = [run[0].max(self.window[0]), run[1].min(self.window[1])];
        if !self.meets(set.band) || to - from < 0.4 {
            return None;
        }
        let panel = set.panel.unwrap_or(self.panel);
        let is_top = set.layer == detail::Layer::Top;
        let (level, high) = (self.height(set, panel, is_top), self.height(set, panel, true));
        let end = |end: usize| {
            let (way, mut points) = ([-1.0, 1.0][end], Vec::new());
            if let Some(bend) = set.cranks[end].map(|bend| bend.get()).filter(|bend| self.shows(*bend)) {
                points.extend([Point::new(bend, level), Point::new(bend + way * (high - level), high)]);
            }
            let tip = Point::new([from, to][end], points.last().map_or(level, |last| last.y));
            let inward = if tip.y == high { -1.0 } else { 1.0 };
            let depth = |hook: Hook| {
                inward * (self.floor.code.hook_depth(set.shape.bar, hook) - set.shape.bar.diameter()).get()
            };
            points.push(tip);
            match set.hooks[end] {
                _ if !self.shows(run[end]) => {}
                // A short stroke shows where a straight bar stops beside another.
                None => points.push(tip.moved(-way * view.paper(0.8), inward * view.paper(0.8))),
                Some(Hook::Square) => points.push(tip.moved(0.0, depth(Hook::Square))),
                Some(Hook::Round) => points.extend([0.0, -way * 0.1].map(|back| tip.moved(back, depth(Hook::Round)))),
            }
            points
        };
        let points: Vec<Point> = end(0).into_iter().rev().chain(end(1)).collect();
        view.line(if is_top { TOP } else { BOTTOM }, points);
        let slope =
            set.cranks.into_iter().zip([-0.5, 0.5]).find_map(|(bend, way)| Some(bend?.get() + way * (high - level)));
        let slope = slope.filter(|place| self.shows(*place)).map(|place| Point::new(place, level.midpoint(high)));
        // Top bars are told apart by their tips, and bottom bars only need leaders of their own.
        let share = if is_top { 0.04 } else { 0.3 + 0.1 * (set.mark % 4) as f64 }
            + 0.02 * f64::from(u8::from(set.spacing.is_none()));
        let share = if self.shows(run[1]) && set.hooks[1].is_none() { 1.0 - share } else { share };
        Some(slope.unwrap_or(Point::new(from + share * (to - from), level)))
    }

    /// Dots for the bars that cross the cut.
    fn cross_bars(&self, view: &mut View, set: &BarSet) -> Option<Point> {
        // Where bottom bars lap, those of the typical panel stand for both.
        if set.layer == detail::Layer::Bottom
            && set.run[0].get().midpoint(set.run[1].get()) > self.floor.extent(self.panel)[set.along][1]
        {
            return None;
        }
        let [low, high] = set.band.map(|at| at.get());
        if let Some((ribs, count)) = ribs_of(self.floor, set) {
            return self.cross_ribs(view, set, ribs, count);
        }
        let is_bent_up = set.cranks[0].is_some_and(|bend| self.at < bend.get())
            || set.cranks[1].is_some_and(|bend| self.at > bend.get());
        // Of two sets that alternate, the second lies between the bars of the first.
        let offset = set.turn.map_or(0.5, |turn| if turn == detail::Turn::First { 0.25 } else { 0.75 });
        let pitch = set.turn.and(set.spacing).map_or((high - low) / f64::from(set.count), |spacing| spacing.get());
        let places = (0..set.count).map(|bar| (low + pitch * (f64::from(bar) + offset)).min(high));
        let is_top = is_bent_up || set.layer == detail::Layer::Top;
        let dot = |place: f64| Point::new(place, self.height(set, set.panel.unwrap_or(self.panel), is_top));
        let dots: Vec<Point> = places.filter(|place| self.meets(set.run) && self.shows(*place)).map(dot).collect();
        dots.iter().for_each(|at| self.dot(view, set, *at));
        dots.get(dots.len() / 2).copied()
    }

    /// The ribs that cross the cut, each with its bars.
    fn cross_ribs(&self, view: &mut View, set: &BarSet, ribs: Ribs, count: u32) -> Option<Point> {
        let ([low, high], each, half) =
            (set.band.map(|at| at.get()), set.count.div_ceil(count), ribs.width.get() / 2.0);
        let centers = (0..count).map(|rib| low + (high - low) * (f64::from(rib) + 0.5) / f64::from(count));
        let mut last = None;
        for center in centers.filter(|center| self.meets(set.run) && self.shows(*center)) {
            let panel = self.panel_at(center);
            let ([top, soffit], level) = (self.levels(panel), self.height(set, panel, false));
            let rib =
                Rect::between(Point::new(center - half, top - ribs.topping.get()), Point::new(center + half, soffit));
            view.add(Layer::BEAMS, Shape::rect(rib, Fill::None));
            let bars = (0..each).map(|bar| center + half * (2.0 * f64::from(bar + 1) / f64::from(each + 1) - 1.0));
            bars.for_each(|place| self.dot(view, set, Point::new(place, level)));
            last = Some(Point::new(center, level));
        }
        last
    }

    fn dot(&self, view: &mut View, set: &BarSet, at: Point) {
        let layer = if set.layer == detail::Layer::Top { TOP } else { BOTTOM };
        view.add(layer, Shape::Circle(at, set.shape.bar.diameter().get() / 2.0, Fill::Ink));
    }

    /// The stirrups and the bars of the beams that cross the cut. Their marks are in the beams' table.
    fn beams(&self, view: &mut View, schedule: &Schedule) {
        let is_met = |set: &&BarSet| {
            matches!(set.element, Element::Beam(_))
                && set.along != self.along
                && self.meets(set.run)
                && self.shows(set.band[0].get())
        };
        let met: Vec<&BarSet> = schedule.sets.iter().filter(is_met).collect();
        for design in self.members.beams.iter().filter(|design| design.stretch.along != self.along) {
            let line = self.floor.layout.line(design.stretch);
            let [from, to] = line[self.along.other()];
            let center = line[self.along][0];
            let sets: Vec<&BarSet> =
                met.iter().copied().filter(|set| (set.band[0].get()..set.band[1].get()).contains(&center)).collect();
            if (from..to).contains(&self.at) && !sets.is_empty() {
                let half_width = design.beam.width.get() / 2.0;
                let top = self.top_over([center - half_width, center + half_width]);
                cage::draw(view, self.members, design, &sets, Point::new(center, top));
            }
        }
    }

    /// The studs or stirrups of a column, where their row lies in the cut.
    fn shear_steel(&self, view: &mut View, set: &BarSet) -> Option<Point> {
        let step = set.spacing.filter(|_| set.along == self.along && self.meets(set.band))?.get();
        let [from, to] = set.run.map(|at| at.get());
        let height = set.shape.legs().nth(usize::from(set.shape.form == detail::Form::Stirrup))?.get();
        let panel = self.panel_at(from);
        let top = self.levels(panel)[0] - self.floor.slabs[panel].cover.get();
        let lines = (0..=((to - from) / step).round() as u32).map(|line| from + step * f64::from(line));
        let shown: Vec<f64> = lines.filter(|place| self.shows(*place)).collect();
        shown.iter().for_each(|place| view.line(WEB, [top, top - height].map(|level| Point::new(*place, level))));
        shown.last().map(|place| Point::new(*place, top - height / 2.0))
    }

    /// A label over or under the slab, on a leader that crosses no other label.
    fn tag(&self, view: &mut View, set: &BarSet, at: Point) {
        let (units, unit) = (self.floor.units, view.paper(1.0));
        let count = if set.spacing.is_none() { format!("{} ", set.count) } else { String::new() };
        let apart = apart(set, units);
        let lines = [Text::new(format!("{count}{}{apart} {}", set.shape.bar, mark(set))).size(2.4)];
        let (face, way) = if set.layer == detail::Layer::Bottom { (self.depth(), -1.0) } else { (0.0, 1.0) };
        let half = (lines[0].width() / 2.0 + 1.2) * unit;
        let places = (1..30).map(|tier| Point::new(at.x + half, face + way * (1.0 + 4.0 * f64::from(tier)) * unit));
        if let Some(place) = view.label(ink(set), &lines, places) {
            let elbow = Point::new(at.x, place.y);
            view.line(Layer::DIMENSIONS, [at, elbow, elbow.toward(place, 0.8 * unit / half)]);
            view.reserve(Rect::between(at, elbow));
        }
    }
}
