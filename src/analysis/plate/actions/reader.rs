//! Reads the greatest moments of a strip of slab from the solution, each with its working.

use super::wall_ends::is_wall_end;
use crate::analysis::Setting;
use crate::analysis::plate::cut::{Mean, Position};
use crate::analysis::plate::pattern::{Arrangement, Patterns};
use crate::analysis::plate::solution::Solution;
use crate::codes::{Code, Combination, Topic};
use crate::geometry::{MEET, Rect, overlap};
use crate::model::{Axis, ColumnId, EdgeId, PanelId, VertexId, Xy};
use crate::units::{Measure, MomentPerWidth, Quantity, System};
use crate::working::greatest;

/// A local peak is averaged over this many slab thicknesses, and no more.
const WINDOW: f64 = 6.0;
/// The share of the cracking moment under which a moment calls for no bars where there would be none otherwise.
/// It is well within what ACI 318 allows of plain concrete, which is about 0.4.
const SLIGHT: f64 = 0.25;
/// The share of a clear span that top bars reach from each end, unless they run through.
pub const TOP_REACH: f64 = 0.3;

pub struct Reader<'a> {
    pub setting: &'a Setting<'a>,
    pub solution: &'a Solution,
    /// Dead plus live load.
    pub service: Combination,
    /// The share of the live load that is patterned on a slab on columns.
    pub share_on_columns: Option<f64>,
    /// Where moments and shears peak within a strip: holes, placed loads, and beams and walls within a panel.
    pub peaks: Vec<Rect>,
    /// The columns that no strip is laid out for. Moments peak there too, but shear is a matter of punching.
    pub props: Vec<Rect>,
    /// The placed loads, and the beams and walls within a panel. Shear jumps or turns at their sides.
    pub jumps: Vec<Rect>,
    /// The ends of walls, where moments peak and shear is a matter of punching.
    pub wall_ends: Vec<Rect>,
    /// The re-entrant corners of panels, where moments peak too.
    corners: Vec<Rect>,
}

/// A strip of slab that spans along an axis.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub axis: Axis,
    pub along: [f64; 2],
    pub across: [f64; 2],
    /// The share of the live load that is patterned.
    pub share: Option<f64>,
    /// A panel that it lies in.
    pub panel: PanelId,
}

/// A mean across a band, and where along it that is.
#[derive(Clone, Copy, Debug)]
pub struct Peak {
    pub axis: Axis,
    pub at: f64,
    pub mean: Mean,
}

/// The greatest Wood–Armer moments of a band.
#[derive(Clone, Copy, Debug, Default)]
pub struct Envelope {
    pub sagging: Option<Peak>,
    /// What the top bars from each end must carry, wherever they reach.
    pub hogging: [Option<Peak>; 2],
    pub hogs_throughout: bool,
}

impl Envelope {
    pub fn worse(self, other: Self) -> Self {
        let larger = |peaks: [Option<Peak>; 2]| greatest(peaks.into_iter().flatten(), |peak| peak.mean.value.abs());
        Self {
            sagging: larger([self.sagging, other.sagging]),
            hogging: [0, 1].map(|end| larger([self.hogging[end], other.hogging[end]])),
            hogs_throughout: self.hogs_throughout || other.hogs_throughout,
        }
    }
}

impl<'a> Reader<'a> {
    pub fn new(setting: &'a Setting<'a>, solution: &'a Solution, service: Combination) -> Self {
        let floor = setting.floor;
        let is_light = !floor.layout.ids().any(|panel| setting.needs_patterns(panel));
        let is_plain = floor.placed_loads.is_empty() && !floor.layout.panels.iter().any(|panel| panel.is_cantilever());
        let loads = floor.placed_loads.iter().map(|load| load.value.bounds());
        let lines = floor.layout.edge_ids().filter(|edge| floor.layout.support(*edge).is_some());
        let lines = lines.filter(|edge| setting.panel_around(*edge).is_some() && !floor.layout.is_in_column(*edge));
        let jumps: Vec<Rect> = loads.chain(lines.map(|edge| floor.layout.support_plan(edge))).collect();
        let props = solution.shape.columns.iter().filter(|(id, _)| !is_at_a_corner(setting, *id));
        let wall_ends = floor.layout.vertex_ids().filter(|vertex| is_wall_end(setting, *vertex));
        let corners = floor.layout.vertex_ids().filter(|vertex| floor.layout.is_reentrant(*vertex));
        let place = |vertex: VertexId| Rect::at(floor.layout[vertex].at);
        Self {
            setting,
            solution,
            service,
            share_on_columns: (!is_light || !is_plain).then_some(Code::PATTERN_SHARE),
            peaks: solution.shape.holes.iter().chain(&jumps).copied().collect(),
            jumps,
            props: props.map(|(_, column)| column.footprint()).collect(),
            wall_ends: wall_ends.map(place).collect(),
            corners: corners.map(place).collect(),
        }
    }

    /// The columns that stand in a panel away from its corners.
    pub fn columns_in(&self, panel: PanelId) -> impl Iterator<Item = ColumnId> {
        let layout = &self.setting.floor.layout;
        let parts = if self.props.is_empty() { Vec::new() } else { layout.parts(panel, Axis::X) };
        let columns = if self.props.is_empty() { &[] } else { &self.solution.shape.columns[..] };
        let within = columns
            .iter()
            .filter(move |(_, column)| parts.iter().any(|part| part.intersection(column.footprint()).is_some()));
        within.map(|(id, _)| *id).filter(|id| !is_at_a_corner(self.setting, *id))
    }

    pub fn patterns(&self, share: Option<f64>) -> Patterns<'_> {
        Patterns { solution: self.solution, combinations: &self.setting.combinations, share }
    }

    pub fn service_patterns(&self) -> Patterns<'_> {
        Patterns { solution: self.solution, combinations: std::slice::from_ref(&self.service), share: Some(1.0) }
    }

    pub fn window(&self, panel: PanelId) -> f64 {
        let solid = WINDOW * self.setting.panels[panel].thickness.get();
        self.setting.floor.slabs[panel].ribs.map_or(solid, |ribs| solid.min(ribs.spacing.get()))
    }

    /// The moment per unit width that is too slight to need bars of its own.
    pub fn slight(&self, panel: PanelId) -> f64 {
        let topping = self.setting.floor.slabs[panel].ribs.map(|ribs| ribs.topping);
        SLIGHT * self.setting.materials.fr.get() * topping.unwrap_or(self.setting.panels[panel].thickness).get().powi(2)
            / 6.0
    }

    /// The surroundings of the peaks in or near a band.
    pub fn zones(&self, band: Band) -> Vec<Rect> {
        self.zones_around(&self.peaks, band)
    }

    pub fn zones_around(&self, peaks: &[Rect], band: Band) -> Vec<Rect> {
        let (reach, rect) = (self.window(band.panel) / 2.0, Xy::oriented(band.axis, band.along, band.across));
        let zones = peaks.iter().map(|peak| Xy::from_fn(|axis| [peak[axis][0] - reach, peak[axis][1] + reach]));
        zones.filter(|zone| Axis::BOTH.into_iter().all(|axis| overlap(zone[axis], rect[axis]).is_some())).collect()
    }

    /// Both sides of every mesh line along a range.
    pub fn positions(&self, axis: Axis, along: [f64; 2]) -> impl Iterator<Item = Position> + use<> {
        self.solution.mesh.snapped(axis, along).flat_map(|interval| [0.0, 1.0].map(|t| Position { interval, t }))
    }

    pub fn envelope(&self, band: Band) -> Envelope {
        let (axis, patterns, window) = (band.axis, self.patterns(band.share), self.window(band.panel));
        let zones = [&self.peaks, &self.props, &self.wall_ends, &self.corners]
            .map(|peaks| self.zones_around(peaks, band))
            .concat();
        let (mut sagging, mut hogging) = (Vec::new(), Vec::new());
        for position in self.positions(axis, band.along) {
            let (cut, at) =
                (self.solution.moment_cut(axis, position, band.across), self.solution.coordinate(axis, position));
            // Beside a column that hides most of the band only a sliver is left. The cuts at the column's faces serve there.
            if cut.hidden > cut.width() && cut.width() < window / 2.0 {
                continue;
            }
            let crossed = crossed(&zones, axis, at);
            let peak = |sign: f64| cut.mean(patterns, sign, window, &crossed).map(|mean| Peak { axis, at, mean });
            sagging.extend(peak(1.0));
            hogging.extend(peak(-1.0));
        }
        let slight = self.slight(band.panel);
        let worst = |peaks: &mut dyn Iterator<Item = &Peak>| {
            greatest(peaks.copied(), |peak| peak.mean.value.abs()).filter(|peak| peak.mean.value.abs() > 1e-4 * slight)
        };
        let is_inner = |peak: &Peak| !is_near(band.along, 0, peak.at) && !is_near(band.along, 1, peak.at);
        let hogs_throughout = hogging.iter().any(|peak| is_inner(peak) && peak.mean.plain < -slight);
        let reached = |end: usize, peak: &Peak| is_near(band.along, end, peak.at) || hogs_throughout && is_inner(peak);
        Envelope {
            sagging: worst(&mut sagging.iter()),
            hogging: [0, 1].map(|end| worst(&mut hogging.iter().filter(|peak| reached(end, peak)))),
            hogs_throughout,
        }
    }

    /// Says under which arrangement of load a named value was found.
    pub fn under<L, F>(&self, value: Quantity<L, F>, arrangement: Arrangement) -> Quantity<L, F> {
        value.note(|_| format!("under {}", arrangement.words(self.setting.floor, self.solution)))
    }

    /// A peak as a step of the working; zero if there is none.
    pub fn moment(&self, peak: Option<Peak>) -> MomentPerWidth {
        let Some(peak) = peak else { return MomentPerWidth::ZERO };
        let (axis, mean, measure) = (peak.axis, peak.mean, Measure::MomentPerWidth);
        let title = axis.pick("Mean of mx across the strip", "Mean of my across the strip");
        let plain = MomentPerWidth::new(mean.plain)
            .named(axis.pick("mx", "my"), measure, title)
            .note(|units| peak.words(units));
        let twist = MomentPerWidth::new((mean.value - mean.plain).abs()).named(
            "Δm",
            measure,
            "What twisting adds, by Wood and Armer",
        );
        let twist = twist.note(|_| "at each point of the same cut, |mxy|, or mxy² over the other moment where that needs no bars on this face");
        let (plain, clause) = (self.under(plain, mean.arrangement), self.setting.code().clause(Topic::TwoWayPatterns));
        match mean.value > 0.0 {
            true => (plain + twist).named("M+", measure, "Greatest sagging moment, by finite elements").cite(clause),
            false => (plain - twist).named("M−", measure, "Greatest hogging moment, by finite elements").cite(clause),
        }
    }
}

impl Peak {
    pub fn words(&self, units: System) -> String {
        let show = |position: f64| Measure::Span.show(position, units);
        let (along, across, [from, to]) = (self.axis.name(), self.axis.other().name(), self.mean.across);
        let why = if self.mean.is_local { ", a local peak that the whole strip is designed for" } else { "" };
        format!("at {along} = {}, averaged from {across} = {} to {}{why}", show(self.at), show(from), show(to))
    }
}

/// Whether a position is within the reach of the top bars from one end of a span.
pub fn is_near(along: [f64; 2], end: usize, at: f64) -> bool {
    (at - along[end]).abs() <= TOP_REACH * (along[1] - along[0]) + 1e-9
}

/// The ranges across a band of the zones that a cut passes through.
fn crossed(zones: &[Rect], axis: Axis, at: f64) -> Vec<[f64; 2]> {
    zones.iter().filter(|zone| (zone[axis][0]..=zone[axis][1]).contains(&at)).map(|zone| zone[axis.other()]).collect()
}

impl Setting<'_> {
    /// The panel that lies on both sides of an edge.
    pub(super) fn panel_around(&self, edge: EdgeId) -> Option<PanelId> {
        let [first, second] = self.floor.layout.beside(edge);
        first.filter(|_| first == second)
    }

    /// Whether a two-way panel's live load is too heavy for the code to let it stand everywhere at once.
    pub(super) fn needs_patterns(&self, panel: PanelId) -> bool {
        let loads = &self.panels[panel].loads;
        loads.live().plain().exceeds(Code::PATTERN_SHARE * loads.dead().plain())
    }
}

/// Whether a column stands at a corner of every panel that it touches, where column strips cross.
fn is_at_a_corner(setting: &Setting, id: ColumnId) -> bool {
    let layout = &setting.floor.layout;
    let shaft = layout[id].shaft().grown(MEET);
    let has_corner_there = |panel: PanelId| {
        layout[panel].is_rectangle() && layout[panel].bounds.corners().iter().any(|it| shaft.contains(*it))
    };
    (layout.is_drawn || !layout[id].is_placed) && layout.panels_around(id).into_iter().all(has_corner_there)
}
