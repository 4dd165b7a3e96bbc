//! The loads on columns and walls under the hand and frame methods: tributary loads, and what continuity moves among them.

mod balance;
mod beams;
pub mod line;
mod slab;
mod uplift;

pub use balance::{TOLERANCE, unbalanced};
pub use beams::add_shifts as add_beam_shifts;
pub use slab::add_shifts as add_slab_shifts;

use super::{Analysis, ColumnActions, Setting, WallLoad, named_by_kind};
use crate::codes::{Code, LoadKind, Loads};
use crate::model::{ColumnId, EdgeId, Element, Finding, Floor, Stretch, VertexId};
use crate::units::{Force, Length, LineLoad, Measure, Quantity};
use line::Effect;

/// The length of wall, in metres, whose load helps to hold down a beam that rests on it.
pub const HOLDING_LENGTH: f64 = 2.0;

/// The loads by areas, with beams as simple spans.
pub struct Tributary {
    /// What has reached each vertex.
    at_vertices: Vec<Loads<Force>>,
    /// What lies on each edge's beam or wall.
    on_edges: Vec<Loads<Force>>,
}

/// What continuity does to one support.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shift {
    /// With every span loaded.
    pub added: Loads<Force>,
    /// The most that factored load which comes and goes can take off it, in newtons. It is never positive.
    pub lift: f64,
}

pub struct Shifts {
    pub at_vertices: Vec<Shift>,
    pub on_edges: Vec<Shift>,
}

/// What a floor's reactions give cause to say.
pub fn findings(setting: &Setting, analysis: &Analysis) -> impl Iterator<Item = Finding> {
    let of_hand = analysis.plate.is_none().then(|| balance::of_totals(setting, analysis));
    of_hand.flatten().into_iter().chain(uplift::findings(setting, analysis))
}

impl Tributary {
    pub fn new(floor: &Floor) -> Self {
        let layout = &floor.layout;
        Self {
            at_vertices: vec![Loads::default(); layout.vertices.len()],
            on_edges: vec![Loads::default(); layout.edges.len()],
        }
    }

    pub fn add(&mut self, vertex: VertexId, loads: Loads<Force>) {
        self.at_vertices[vertex.index()] += loads;
    }

    pub fn add_on_edge(&mut self, edge: EdgeId, loads: Loads<Force>) {
        self.on_edges[edge.index()] += loads;
    }

    pub fn at(&self, vertex: VertexId) -> Loads<Force> {
        self.at_vertices[vertex.index()]
    }

    fn on_edge(&self, edge: EdgeId) -> Loads<Force> {
        self.on_edges[edge.index()]
    }

    /// Each wall takes its own load, and an equal share of what reaches its ends where there is no column.
    pub fn walls(&self, setting: &Setting, shifts: &Shifts) -> Vec<WallLoad> {
        setting.floor.layout.framing.walls.iter().map(|wall| self.wall(setting, shifts, *wall)).collect()
    }

    fn wall(&self, setting: &Setting, shifts: &Shifts, wall: Stretch) -> WallLoad {
        let layout = &setting.floor.layout;
        setting.about(Element::Wall(wall));
        let mut tributary = Loads::default();
        let mut shift = Shift::default();
        for edge in wall.edges() {
            tributary += self.on_edge(edge);
            shift.join(shifts.on_edges[edge.index()]);
            for vertex in layout.stretch(edge).ends().into_iter().filter(|vertex| layout[*vertex].column.is_none()) {
                let walls = layout.edges_at(vertex).filter(|(_, edge)| layout.is_wall(*edge)).count() as f64;
                tributary += self.at(vertex).map(|load| if load.is_zero() { load } else { load / walls });
                shift.join(shifts.at_vertices[vertex.index()].times(1.0 / walls));
            }
        }
        let length = layout.length(wall).get();
        let on_edges = wall.edges().map(|edge| shifts.on_edges[edge.index()].least(self.on_edge(edge)));
        let holding = on_edges.sum::<f64>().max(0.0) * HOLDING_LENGTH.min(length) / length;
        let under_beams = layout.vertices_of(wall).filter(|vertex| layout.has_beam_on_a_wall(*vertex));
        let under_beams = under_beams
            .map(|vertex| (vertex, Force::new(shifts.at_vertices[vertex.index()].least(self.at(vertex)) + holding)));
        WallLoad {
            least_under_beams: under_beams.collect(),
            ..WallLoad::new(setting, wall, shift.whole(tributary), shift.least(tributary))
        }
    }

    pub fn columns(&self, setting: &Setting, shifts: &Shifts) -> Vec<ColumnActions> {
        let ids = setting.floor.layout.column_ids();
        setting.spread(ids.len(), |index| self.column(setting, shifts, ids[index]))
    }

    fn column(&self, setting: &Setting, shifts: &Shifts, id: ColumnId) -> ColumnActions {
        setting.about(Element::Column(id));
        let mut tributary = Loads::default();
        let mut shift = Shift::default();
        for vertex in &setting.floor.layout[id].vertices {
            tributary += self.at(*vertex);
            shift.join(shifts.at_vertices[vertex.index()]);
        }
        if let Some(head) = setting.head(id) {
            let volume = head.volume.named("Vd", Measure::Volume, "Concrete added by the drop or solid head");
            tributary += Loads::of(LoadKind::Dead, setting.materials.weight * volume);
        }
        let tributary = tributary.map(|load| named_unless_zero(load, "Rt", "Load by tributary areas"));
        ColumnActions {
            tributary: Some(setting.factored(&tributary, "Pt", Measure::Force, "Factored load by tributary areas")),
            ..ColumnActions::new(setting, id, shift.whole(tributary), shift.least(tributary))
        }
    }
}

fn named_unless_zero(load: Force, symbol: &'static str, title: &'static str) -> Force {
    if load.is_zero() { Force::ZERO } else { load.named(symbol, Measure::Force, title) }
}

impl Shifts {
    pub fn new(floor: &Floor) -> Self {
        let layout = &floor.layout;
        Self {
            at_vertices: vec![Shift::default(); layout.vertices.len()],
            on_edges: vec![Shift::default(); layout.edges.len()],
        }
    }
}

impl Shift {
    pub fn add(&mut self, loads: Loads<Force>) {
        for kind in LoadKind::ALL.into_iter().filter(|kind| !loads[*kind].is_zero()) {
            self.added[kind] += loads[kind];
        }
    }

    pub fn take(&mut self, loads: Loads<Force>) {
        for kind in LoadKind::ALL.into_iter().filter(|kind| !loads[*kind].is_zero()) {
            self.added[kind] = self.added[kind] - loads[kind];
        }
    }

    pub fn join(&mut self, other: Self) {
        self.add(other.added);
        self.lift += other.lift;
    }

    pub fn times(self, share: f64) -> Self {
        Self { added: self.added.map(|load| if load.is_zero() { load } else { load * share }), lift: self.lift * share }
    }

    /// The whole reaction of a support with this tributary load.
    fn whole(self, tributary: Loads<Force>) -> Loads<Force> {
        // Shifts that cancel leave only rounding.
        let counts = |kind: LoadKind| self.added[kind].get().abs() > 1e-9 * tributary[kind].get().abs() + 1e-6;
        Loads(LoadKind::ALL.map(|kind| match counts(kind) {
            true => {
                tributary[kind] + self.added[kind].named("ΔR", Measure::Force, "What continuity and cantilevers add")
            }
            false => tributary[kind],
        }))
    }

    /// The least reaction of the same, in newtons.
    fn least(self, tributary: Loads<Force>) -> f64 {
        Code::RESISTING_DEAD * (tributary.dead().get() + self.added.dead().get()) + self.lift
    }
}

impl Setting<'_> {
    /// Loads as plain numbers. The live ones may be absent.
    pub fn effect<L, F>(&self, loads: &Loads<Quantity<L, F>>) -> Effect {
        let service = loads.map(Quantity::get);
        let movable = self.combinations.iter().map(|combination| combination.apply(&service).live).fold(0.0, f64::max);
        Effect { service, movable }
    }

    /// The same for loads on a cantilever. Their dead load overturns, and so takes its whole factor.
    pub fn overturning<L, F>(&self, loads: &Loads<Quantity<L, F>>) -> Effect {
        let effect = self.effect(loads);
        let excess = self.combinations[0].0.dead() - Code::RESISTING_DEAD;
        Effect { movable: effect.movable + excess * effect.service.dead(), ..effect }
    }
}

impl WallLoad {
    /// `total` is all the service load on the wall, and `least` its least factored load in newtons.
    pub fn new(setting: &Setting, stretch: Stretch, total: Loads<Force>, least: f64) -> Self {
        setting.about(Element::Wall(stretch));
        let length: Length = setting.floor.layout.length(stretch).named("ℓ", Measure::Span, "Length of the wall");
        let loads = named_by_kind(total.map(|load| load / length), Measure::LineLoad);
        Self {
            stretch,
            loads,
            load: setting.factored(&loads, "wu", Measure::LineLoad, "Load from this floor"),
            least: LineLoad::new(least / length.get()),
            least_under_beams: Vec::new(),
        }
    }
}

impl ColumnActions {
    /// `least` is its least factored load, in newtons.
    pub fn new(setting: &Setting, id: ColumnId, loads: Loads<Force>, least: f64) -> Self {
        setting.about(Element::Column(id));
        let loads = named_by_kind(loads, Measure::Force);
        Self {
            id,
            loads,
            load: setting.factored(&loads, "Pu", Measure::Force, "Load from this floor"),
            tributary: None,
            least: Force::new(least),
            moments: None,
            transfers: Vec::new(),
        }
    }
}
