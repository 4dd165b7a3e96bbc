//! The load that continuity and cantilevers move from one edge of a panel to another.

use super::Shifts;
use super::line::{Effect, Line, Overhang, Solved, Span};
use crate::analysis::one_way::tip_load;
use crate::analysis::rows::{self, Row};
use crate::analysis::tributary::spanning_share;
use crate::analysis::{PanelActions, RootPath, Scheme, Setting};
use crate::codes::Loads;
use crate::geometry::{End, Ends};
use crate::model::{Axis, EdgeId, Element, Method, PanelId, Side, Support};
use crate::units::{Force, Measure, Moment, ratio};
use crate::working::unrecorded;

/// So many times a slab's EI/ℓ is as good as fixed.
const FIXED: f64 = 1e9;

/// A row of panels as one continuous strip on its beams and walls.
struct RowStrip<'a> {
    setting: &'a Setting<'a>,
    panels: &'a [PanelActions],
    axis: Axis,
    row: &'a Row,
    storey: f64,
}

/// Each row carries the share of its panels' load that spans its way.
pub fn add_shifts(setting: &Setting, panels: &[PanelActions], shifts: &mut Shifts) {
    let schemes: Vec<Scheme> = panels.iter().map(|panel| panel.scheme).collect();
    for panel in setting.floor.layout.bay_ids() {
        share_out_again(setting, panel, &panels[panel], shifts);
    }
    let storey = setting.floor.layout.storey_height().get();
    for axis in Axis::BOTH {
        let rows = rows::all(setting, &schemes, axis);
        let strip = |row: usize| RowStrip { setting, panels, axis, row: &rows[row], storey };
        let solved = setting.spread(rows.len(), |row| unrecorded(|| strip(row).line().solve()));
        for (row, solved) in solved.iter().enumerate() {
            strip(row).add_to(shifts, solved);
        }
    }
}

/// The share of a panel's load that spans along an axis, by its yield lines. None unless it is held all round, and on a wall.
///
/// The tables' shares serve the slab's own shear, and give its short edges a third too little. A beam is designed for more
/// than that share, but a wall has only its reaction.
fn share_on_walls(setting: &Setting, id: PanelId, axis: Axis) -> Option<f64> {
    let layout = &setting.floor.layout;
    let panel = &setting.panels[id];
    let has_wall = |side: Side| layout.open_edges(id, side).any(|edge| layout.is_wall(edge));
    let is_solid = setting.floor.slabs[id].ribs.is_none_or(|ribs| ribs.both_ways);
    if layout.framing.walls.is_empty()
        || !is_solid
        || !Side::ALL.into_iter().any(has_wall)
        || !Side::ALL.into_iter().all(|side| panel.is_held(side))
    {
        return None;
    }
    // Lines leave a corner at 45°, or at 60° to a continuous edge where the other is not.
    let reduced = |axis: Axis| {
        let weights = axis.sides().map(|side| if panel.edges[side].continuous { 3.0_f64.sqrt() } else { 1.0 });
        panel.span[axis].get() / (weights[0] + weights[1])
    };
    let ratio = reduced(axis) / reduced(axis.other());
    Some(if ratio < 1.0 { 1.0 - ratio / 2.0 } else { 0.5 / ratio })
}

/// Moves the difference between that share and the method's own from one pair of edges to the other.
fn share_out_again(setting: &Setting, id: PanelId, actions: &PanelActions, shifts: &mut Shifts) {
    let Some(share) = share_on_walls(setting, id, Axis::X) else { return };
    let difference = share - unrecorded(|| spanning_share(setting, id, actions, Axis::X));
    if difference.abs() < 1e-9 {
        return;
    }
    setting.about(Element::Panel(id));
    let panel = &setting.panels[id];
    let size = if actions.scheme == Scheme::Table(Method::Three) { panel.clear } else { panel.span };
    let difference = ratio(difference).named(
        "Δk",
        Measure::Number,
        "Share that spans along x by the yield lines, less the method's",
    );
    let area =
        (difference * size.x * size.y / 2.0).named("ΔA", Measure::PlanArea, "Area that each edge gains or loses");
    let moved = panel.loads.map(|load| if load.is_zero() { Force::ZERO } else { load * area });
    for side in Side::ALL {
        add_along(setting, shifts, id, side, moved.map(|load| side.axis().pick(load, -load)));
    }
}

/// Spreads a load evenly along one side of a panel.
fn add_along(setting: &Setting, shifts: &mut Shifts, panel: PanelId, side: Side, loads: Loads<Force>) {
    let layout = &setting.floor.layout;
    let whole: f64 = layout.open_edges(panel, side).map(|edge| layout[edge].length.get()).sum();
    for edge in layout.open_edges(panel, side) {
        let share = layout[edge].length.get() / whole;
        shifts.on_edges[edge.index()].add(if share < 1.0 { loads * share } else { loads });
    }
}

impl RowStrip<'_> {
    fn width(&self) -> f64 {
        self.row.band[1] - self.row.band[0]
    }

    fn share(&self, panel: PanelId) -> f64 {
        share_on_walls(self.setting, panel, self.axis)
            .unwrap_or_else(|| spanning_share(self.setting, panel, &self.panels[panel], self.axis))
    }

    /// The panel at one end of the row, and the edge that it ends on.
    fn outermost(&self, end: End) -> (PanelId, EdgeId) {
        let Row { panels, edges, .. } = self.row;
        end.pick((panels[0], edges[0]), (panels[panels.len() - 1], edges[panels.len()]))
    }

    fn line(&self) -> Line {
        let spans: Vec<Span> = self.row.panels.iter().map(|panel| self.span(*panel)).collect();
        let mut springs: Vec<f64> = self.row.edges.iter().map(|edge| self.spring(*edge)).collect();
        for end in End::BOTH {
            if self.setting.panels[self.outermost(end).0].edges[self.axis.side_at(end)].is_fixed() {
                springs[end.pick(0, spans.len())] = FIXED * spans[0].stiffness.carry;
            }
        }
        let overhangs = Ends::from_fn(|end| {
            let Overhang { moment, movable_force } = self.overhang(end);
            let along = 1.0 - self.share_of_side_walls(end);
            Overhang { moment: moment.times(along), movable_force }
        });
        Line { spans, springs, overhangs }
    }

    fn span(&self, id: PanelId) -> Span {
        let panel = &self.setting.panels[id];
        let length = panel.span[self.axis].get();
        let rigidity = (self.setting.materials.ec * panel.stiff_depth.cubed()).get() * self.width() / 12.0;
        let mut span = Span::prismatic(rigidity, length);
        let area = self.share(id) * self.width() * length;
        span.add_spread(self.setting.effect(&panel.loads).times(area), [0.0, length]);
        span
    }

    /// Only a wall that is cast with the slab holds it against rotation.
    fn spring(&self, edge: EdgeId) -> f64 {
        match self.setting.floor.layout.support(edge) {
            Some(Support::Wall { thickness, integral: true }) => {
                4.0 * (self.setting.materials.ec * thickness.cubed()).get() * self.width() / 12.0 / self.storey
            }
            _ => 0.0,
        }
    }

    /// The overhang or the cantilever past one end, if the slab behind takes its moment.
    fn overhang(&self, end: End) -> Overhang {
        let setting = self.setting;
        let floor = setting.floor;
        let (panel, edge) = self.outermost(end);
        let rim = floor.rim(edge).get();
        let mut overhang = Overhang::default();
        let mut add = |force: Effect, arm: f64| {
            overhang.moment = overhang.moment.plus(force.times(self.width() * arm));
            overhang.movable_force += force.movable * self.width();
        };
        match floor.layout[edge].cantilever {
            Some(cantilever) if setting.root_path(cantilever) != RootPath::Beam => {
                let length = setting.panels[cantilever].span[self.axis].get();
                add(setting.overturning(&setting.panels[cantilever].loads).times(length), rim + length / 2.0);
                add(setting.overturning(&tip_load(setting, cantilever)), rim + length);
            }
            None if floor.overhangs(panel, self.axis.side_at(end)) => {
                add(setting.overturning(&setting.panels[panel].loads).times(rim), rim / 2.0);
            }
            _ => {}
        }
        overhang
    }

    /// Between two walls, the part of an overhang's moment that they resist is the part of the load that they carry.
    fn share_of_side_walls(&self, end: End) -> f64 {
        let layout = &self.setting.floor.layout;
        let panel = self.outermost(end).0;
        let is_wall = |side: Side| layout.open_edges(panel, side).all(|edge| layout.is_wall(edge));
        if self.axis.other().sides().into_iter().all(is_wall) { 1.0 - self.share(panel) } else { 0.0 }
    }

    fn add_to(&self, shifts: &mut Shifts, solved: &Solved) {
        let floor = self.setting.floor;
        for (index, panel) in self.row.panels.iter().enumerate() {
            self.setting.about(Element::Panel(*panel));
            let member =
                || format!("the strip along {} through {}", self.axis.name(), floor.describe(Element::Panel(*panel)));
            let shift = solved.shift(index, member);
            shifts.on_edges[self.row.edges[index].index()].add(shift);
            shifts.on_edges[self.row.edges[index + 1].index()].take(shift);
        }
        for (edge, lift) in self.row.edges.iter().zip(&solved.lifts) {
            shifts.on_edges[edge.index()].lift += lift;
        }
        End::BOTH.into_iter().for_each(|end| self.add_pull_of_side_walls(shifts, end));
    }

    /// The walls beside a back span pull at its middle, and the root's support takes as much more.
    fn add_pull_of_side_walls(&self, shifts: &mut Shifts, end: End) {
        let (panel, root) = self.outermost(end);
        let (moment, share) = unrecorded(|| (self.overhang(end).moment.service, self.share_of_side_walls(end)));
        if share == 0.0 || moment.dead() == 0.0 {
            return;
        }
        self.setting.about(Element::Panel(panel));
        let span = self.setting.panels[panel].span[self.axis];
        let pull: Loads<Force> = moment.map(|moment| {
            if moment == 0.0 {
                return Force::ZERO;
            }
            let moment = Moment::new(share * moment).named(
                "Mw",
                Measure::Moment,
                "Part of the projection's moment that the side walls resist",
            );
            (2.0 * moment / span).named("ΔV", Measure::Force, "Load that it moves from them to the root")
        });
        shifts.on_edges[root.index()].add(pull);
        for side in self.axis.other().sides() {
            add_along(self.setting, shifts, panel, side, pull.map(|load| -load / 2.0));
        }
    }
}
