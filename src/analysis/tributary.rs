//! The load that reaches each segment of beam or wall.

use super::one_way::tip_load;
use super::tables::Lookup;
use super::{PanelActions, Scheme, Setting, by_kind};
use crate::codes::{LoadKind, Loads, Topic};
use crate::model::*;
use crate::units::{Area, Force, Length, LineLoad, Measure};

/// The service loads on a segment.
#[derive(Clone, Copy, Debug, Default)]
pub struct SegmentLoad {
    /// The true load, in all. These add up to the floor's load.
    pub total: Loads<Force>,
    /// The equivalent uniform load from the panels, for bending.
    pub slab: Loads<LineLoad>,
    /// The uniform load from the panels that gives the end shears.
    pub slab_shear: Loads<LineLoad>,
    /// The part of the panels' load that does not taper away toward the supports.
    pub slab_near_ends: Loads<LineLoad>,
    /// The slab over and outside the support where the method leaves it out, and line loads.
    pub direct: Loads<LineLoad>,
    /// A beam's weight below the slab.
    pub stem: LineLoad,
}

/// The widths of one panel that load a segment.
#[derive(Clone, Copy, Default)]
struct Widths {
    /// The mean over the segment's length.
    tributary: Length,
    bending: Length,
    shear: Length,
    near_ends: Length,
    /// The strip over the support that `bending` leaves out.
    strip: Length,
}

/// The mean and the greatest width of a panel's 45° area over a part of its edge.
pub fn at_45_degrees(setting: &Setting, panel: PanelId, side: Side, part: Stretch) -> [Length; 2] {
    let (grid, edge, span) = (setting.floor.grid(), setting.floor.plan.edge(panel, side), setting.panels[panel].span);
    let length = span[edge.along];
    let peak = span[side.axis()].or_lesser(length) / 2.0;
    if part == edge {
        return [peak * (1.0 - peak / length), peak];
    }
    let (length, peak) = (length.get(), peak.get());
    let [from, to] = part.ends().map(|node| (grid.point(node)[edge.along] - grid.point(edge.from)[edge.along]).get());
    let from_end = |at: f64| if at < peak { at * at / 2.0 } else { peak * (at - peak / 2.0) };
    let area = |at: f64| if at < length / 2.0 { from_end(at) } else { peak * (length - peak) - from_end(length - at) };
    [(area(to) - area(from)) / (to - from), peak.min(to).min(length - from)].map(Length::new)
}

/// `beam` is the span of beam that the segment lies in, and `spread` its length over its clear span.
fn widths(
    setting: &Setting,
    id: PanelId,
    actions: &PanelActions,
    side: Side,
    segment: Segment,
    (beam, spread): (Stretch, f64),
) -> Widths {
    let (panel, axis, edge) = (&setting.panels[id], side.axis(), setting.floor.plan.edge(id, side));
    let [mean, peak] = at_45_degrees(setting, id, side, segment.stretch());
    // An equivalent uniform load stands for the whole triangle or trapezoid, and would understate a beam under only its middle.
    let is_whole_edge = edge.segments().all(|part| beam.contains(part));
    let of_edge = if edge.bays == 1 { mean } else { at_45_degrees(setting, id, side, edge)[0] };
    let shear = if is_whole_edge { (of_edge * spread).or_lesser(2.0 * peak) } else { peak };
    let tapered = |bending: Length| if is_whole_edge { bending } else { bending.or_greater(peak) };
    match actions.scheme {
        Scheme::OneWay(span) if span == axis => {
            let half = panel.span[axis] / 2.0;
            Widths { tributary: half, bending: half, shear: half, near_ends: half, strip: Length::ZERO }
        }
        Scheme::OneWay(span) => {
            Widths { bending: tapered(panel.span[span].or_lesser(panel.span[axis]) / 3.0), shear, ..Widths::default() }
        }
        Scheme::Table(Method::Two) => {
            let (short, m) = (actions.length, actions.ratio);
            let bending = if axis == actions.outer { short / 3.0 * (3.0 - m.squared()) / 2.0 } else { short / 3.0 };
            let strip = ((panel.span[actions.outer] - short) / 2.0).or_greater(Length::ZERO);
            let strip = if strip.get() > 1e-9 { strip } else { Length::ZERO };
            Widths { tributary: mean, bending: tapered(bending), shear: shear - strip, near_ends: Length::ZERO, strip }
        }
        _ => {
            let share = Lookup::of(setting, id, actions).share(axis) * panel.clear[axis] / 2.0;
            let bending = if axis == actions.outer { share } else { share.max(actions.length / 3.0) };
            // The strips over two supports meet in a rectangle, which they share.
            let (strip, along) = (panel.inset[side], panel.clear[segment.along] / panel.span[segment.along]);
            let tributary = share * along + strip * (1.0 + along) / 2.0;
            Widths {
                tributary,
                bending: tapered(bending),
                shear: share.or_greater(shear - strip),
                near_ends: Length::ZERO,
                strip,
            }
        }
    }
}

impl Setting<'_> {
    /// The slab outside the grid lines at one corner of a bay: what two rims leave open, less half of what they both cover.
    pub fn corner_area(&self, bay: Node, corner: Xy<Side>) -> Area {
        let floor = self.floor;
        let toward = |bay: Node, axis: Axis| bay.step(axis, corner[axis].sign() as i32);
        let has_slab = |bay: Node| floor.plan.panel_at(bay).is_some();
        let rim = |bay: Node, axis: Axis| floor.rim(Block::bay(bay).edge(corner[axis]).first());
        let diagonal = toward(toward(bay, Axis::X), Axis::Y);
        match Axis::BOTH.map(|axis| has_slab(toward(bay, axis))) {
            [false, false] if !has_slab(diagonal) => rim(bay, Axis::X) * rim(bay, Axis::Y),
            [true, false] if has_slab(diagonal) => {
                -(rim(bay, Axis::Y) * floor.rim(Block::bay(diagonal).edge(corner.x.opposite()).first()) / 2.0)
            }
            [false, true] if has_slab(diagonal) => {
                -(rim(bay, Axis::X) * floor.rim(Block::bay(diagonal).edge(corner.y.opposite()).first()) / 2.0)
            }
            _ => Area::ZERO,
        }
    }

    /// A bay's slab outside the grid line on one side, with half of each corner.
    pub fn rim_area(&self, bay: Node, side: Side) -> Area {
        let segment = Block::bay(bay).edge(side).first();
        if self.floor.plan.panel_at(segment.bays()[side.end()]).is_some() {
            return Area::ZERO;
        }
        let corners = segment.along.sides().map(|end| {
            let shares_corner = self.floor.plan.panel_at(bay.step(end.axis(), end.sign() as i32)).is_none();
            self.corner_area(bay, Xy::oriented(side.axis(), side, end)) / if shares_corner { 2.0 } else { 1.0 }
        });
        self.floor.rim(segment) * self.floor.grid().length(segment.stretch()) + corners[0] + corners[1]
    }

    /// The weight of a beam below the slab, for each unit of its length.
    pub fn stem_weight(&self, segment: Segment) -> LineLoad {
        let Some(beam) = self.floor.beam(segment) else { return LineLoad::ZERO };
        let mut slabs =
            self.floor.plan.beside(segment).into_iter().flatten().map(|panel| self.panels[panel].solid_depth);
        let slab = match (slabs.next(), slabs.next()) {
            (Some(first), Some(second)) if !first.matches(second) => (first + second) / 2.0,
            (first, _) => first.unwrap_or_default(),
        };
        let (width, depth) = (beam.named_width(), beam.named_depth());
        (self.materials.weight * width * (depth - slab).or_greater(Length::ZERO)).named(
            "gb",
            Measure::LineLoad,
            "Weight of the stem",
        )
    }

    /// The line loads that stand on a segment's beam or wall.
    pub fn line_loads(&self, segment: Segment) -> Loads<LineLoad> {
        let named =
            |load: LineLoad| if load.is_zero() { load } else { load.named("p", Measure::LineLoad, "Line load") };
        by_kind(self.floor.loads_on(segment)).map(named)
    }

    /// The load of the cantilever that leaves a segment, for each unit of its length.
    pub fn cantilever_load(&self, segment: Segment) -> Loads<LineLoad> {
        let of = |panel: PanelId| {
            self.panels[panel].loads * self.panels[panel].span[segment.along.other()] + tip_load(self, panel)
        };
        self.floor.plan.cantilever_at(segment).map(of).unwrap_or_default()
    }
}

/// `beam` is as for [`widths`]; for a wall it is the whole line.
pub fn segment_load(setting: &Setting, panels: &[PanelActions], segment: Segment, beam: (Stretch, f64)) -> SegmentLoad {
    let floor = setting.floor;
    let (length, stem) = (floor.grid().length(segment.stretch()), setting.stem_weight(segment));
    let (line, projecting) = (setting.line_loads(segment), setting.cantilever_load(segment));
    let total = (line + projecting + Loads::of(LoadKind::Dead, stem)) * length;
    let mut load =
        SegmentLoad { total, slab: projecting, slab_shear: projecting, slab_near_ends: projecting, direct: line, stem };
    for (end, panel) in floor.plan.beside(segment).into_iter().enumerate() {
        let Some(id) = panel else { continue };
        let (side, bay, loads) =
            (segment.along.other().sides()[1 - end], segment.bays()[end], setting.panels[id].loads);
        let widths = widths(setting, id, &panels[id], side, segment, beam);
        let topic = if panels[id].scheme == Scheme::Table(Method::Two) { Topic::Method2 } else { Topic::Method3 };
        let bending = widths.bending.named("be", Measure::Span, "Width of slab that gives the equivalent uniform load");
        let bending = bending.note(|_| format!("from panel {}", floor.plan.name(id)));
        let is_main = panels[id].scheme == Scheme::OneWay(side.axis());
        load.slab += loads * if is_main { bending } else { bending.cite(setting.code().clause(topic)) };
        load.slab_shear += loads * widths.shear.named("bv", Measure::Span, "Width of slab that gives the end shear");
        if !widths.near_ends.is_zero() {
            load.slab_near_ends += loads * widths.near_ends;
        }
        let strip = widths.strip + floor.rim(segment);
        if !strip.is_zero() {
            load.direct += loads * strip.named("bs", Measure::Span, "Width of slab over and outside the support");
        }
        let area = widths.tributary * length + setting.rim_area(bay, side) + free_rims(setting, id, side, segment);
        load.total += loads
            * area
                .named("At", Measure::PlanArea, "Tributary area")
                .note(|_| format!("of panel {}", floor.plan.name(id)));
        if let Some(extra) = prying(setting, id, side) {
            load.direct += extra;
        }
    }
    load
}

/// Half the slab outside a one-way panel's free edges, which goes to the nearest segment of each support.
fn free_rims(setting: &Setting, id: PanelId, side: Side, segment: Segment) -> Area {
    let (block, panel) = (setting.floor.plan[id].block, &setting.panels[id]);
    let reaches = |free: &Side| {
        !panel.is_held(*free) && [segment.from, segment.to()][free.end()][free.axis()] == block.line(*free)
    };
    let of = |free: Side| -> Area {
        let bare = block.edge(free).segments().filter(|part| setting.floor.support(*part).is_none());
        bare.map(|part| setting.rim_area(part.bays()[1 - free.end()], free) / 2.0).sum()
    };
    if panel.is_held(side) { segment.along.sides().into_iter().filter(reaches).map(of).sum() } else { Area::ZERO }
}

/// The extra reaction that balances a cantilever's moment. It loads the beam, and like all effects of continuity is no tributary load.
fn prying(setting: &Setting, id: PanelId, side: Side) -> Option<Loads<LineLoad>> {
    let (floor, back) = (setting.floor, setting.panels[id].span[side.axis()]);
    let Some(cantilever) = floor.plan.cantilever_of(id, side) else {
        let overhang = floor.slabs[id].overhang;
        return floor.overhangs(id, side).then(|| setting.panels[id].loads * (overhang.squared() / (2.0 * back)));
    };
    let length = setting.panels[cantilever].span[side.axis()];
    Some((setting.panels[cantilever].loads * (length / 2.0) + tip_load(setting, cantilever)) * (length / back))
}
