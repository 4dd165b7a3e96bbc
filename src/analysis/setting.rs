//! A floor at settled thicknesses: each panel's spans, edges and loads.

use std::sync::{Arc, OnceLock};

use super::{Aids, stiffness};
use crate::codes::{Code, Combination, Factored, LoadKind, Loads, Materials, Topic};
use crate::model::*;
use crate::units::{AreaLoad, Length, Measure, Quantity, Ratio, Scale};
use crate::working;

/// What every method starts from.
pub struct Setting<'a> {
    pub floor: &'a Floor,
    pub aids: Aids,
    pub materials: Materials,
    pub combinations: Vec<Combination>,
    /// One for each panel.
    pub thickness: Vec<Length>,
    pub panels: Arc<Vec<PanelSetting>>,
    /// One for each edge.
    supports: Vec<stiffness::OfSupport>,
    pub(super) has_waffles: bool,
    /// Whether the panels lie at more than one level.
    pub has_steps: bool,
    slab: OnceLock<SlabShape>,
}

#[derive(Clone, Debug)]
pub struct PanelSetting {
    pub thickness: Length,
    /// The thickness of a solid slab of the same weight.
    pub solid_depth: Length,
    /// The thickness of a solid slab of the same stiffness.
    pub stiff_depth: Length,
    /// Center to center; a cantilever's projection.
    pub span: Xy<Length>,
    pub clear: Xy<Length>,
    /// From each edge's line to the face of the support.
    pub inset: Sides<Length>,
    pub edges: Sides<Continuity>,
    pub hold: Sides<Hold>,
    /// With self weight.
    pub loads: Loads<AreaLoad>,
    /// The service live load, with the greater of roof and snow load.
    pub live: AreaLoad,
    pub wu: AreaLoad,
}

/// What lies under a panel's edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hold {
    Free,
    /// A support along a part of it.
    Partial,
    /// A beam under three slab thicknesses deep.
    Shallow,
    Stiff,
}

impl PanelSetting {
    /// The direction of the shorter clear span; x in a square panel.
    pub fn short(&self) -> Axis {
        if self.clear.x.exceeds(self.clear.y) { Axis::Y } else { Axis::X }
    }

    pub fn is_held(&self, side: Side) -> bool {
        self.hold[side] >= Hold::Shallow
    }

    pub fn continuous_ends(&self, axis: Axis) -> usize {
        axis.sides().into_iter().filter(|side| self.edges[*side].continuous).count()
    }
}

impl<'a> Setting<'a> {
    /// `thickness` has a row for each panel.
    pub fn new(floor: &'a Floor, thickness: &[Length]) -> Self {
        Self::aided(floor, thickness, Aids::default())
    }

    pub fn aided(floor: &'a Floor, thickness: &[Length], aids: Aids) -> Self {
        let mut materials = Materials::new(floor.code, &floor.concrete, &floor.steel);
        if is_flat_slab(&floor.layout) {
            materials = materials.for_flat_slab();
        }
        let combinations = floor.code.combinations(kinds_present(floor));
        let thickness = thickness.to_vec();
        let mut setting = Self {
            floor,
            aids,
            materials,
            combinations,
            thickness,
            panels: Arc::default(),
            supports: Vec::new(),
            has_waffles: floor.slabs.iter().any(|slab| slab.ribs.is_some_and(|ribs| ribs.both_ways)),
            has_steps: floor.slabs.iter().any(|slab| slab.step != floor.slabs[0].step),
            slab: OnceLock::new(),
        };
        setting.panels = Arc::new(setting.spread(floor.layout.panels.len(), |panel| setting.panel(panel)));
        setting.supports =
            setting.spread(floor.layout.edges.len(), |edge| stiffness::OfSupport::new(&setting, EdgeId(edge as u32)));
        setting
    }

    /// Where the slab's concrete is. It is found when first asked for, which a plain grid never does.
    pub fn slab(&self) -> &SlabShape {
        self.slab.get_or_init(|| SlabShape::of(self.floor))
    }

    /// What some edges of a panel give it to stand on.
    pub fn hold(&self, panel: PanelId, edges: impl Iterator<Item = EdgeId> + Clone) -> Hold {
        hold(&self.floor.layout, edges, self.thickness[panel].plain())
    }

    /// Says in the working that the next steps belong to the support at a vertex.
    pub fn about_support(&self, vertex: VertexId) {
        match self.floor.layout[vertex].column {
            Some(column) => self.about(Element::Column(column)),
            None if self.aids.focus.is_some()
                && !self.floor.layout.around(vertex).any(|panel| self.is_in_focus(Element::Panel(panel))) =>
            {
                working::pass_over()
            }
            None => working::about(|| format!("column({})", self.floor.vertex_name(vertex))),
        }
    }

    pub fn code(&self) -> Code {
        self.floor.code
    }

    pub fn alpha(&self, edge: EdgeId) -> Ratio {
        self.supports[edge.index()].alpha
    }

    /// The inertia of the beam on an edge with its flanges, in m⁴.
    pub fn inertia_on(&self, edge: EdgeId) -> f64 {
        self.supports[edge.index()].inertia
    }

    /// The least αf along a panel's edge.
    pub fn edge_alpha(&self, panel: PanelId, side: Side) -> Ratio {
        self.floor
            .layout
            .open_edges(panel, side)
            .map(|edge| self.alpha(edge))
            .reduce(Ratio::or_lesser)
            .unwrap_or_default()
    }

    /// Whether a panel's edge is free to rotate on its support.
    pub fn is_unrestrained(&self, panel: PanelId, side: Side) -> bool {
        let floor = self.floor;
        let is_loose = |edge: EdgeId| floor.layout.support(edge).is_some_and(|support| !support.is_integral());
        !self.panels[panel].edges[side].continuous && floor.layout.open_edges(panel, side).all(is_loose)
    }

    /// Whether a panel is over twice as long as it is wide, with stiff supports under its long edges.
    pub fn is_long_and_stiff(&self, panel: PanelId) -> bool {
        let (panel, short) = (&self.panels[panel], self.panels[panel].short());
        panel.clear[short.other()].exceeds(2.0 * panel.clear[short].plain())
            && short.sides().into_iter().all(|side| panel.hold[side] == Hold::Stiff)
    }

    /// Whether one set of top bars runs from a panel across its edge into `neighbor`.
    pub fn shares_support(&self, panel: PanelId, side: Side, neighbor: PanelId) -> bool {
        let edges = [&self.panels[panel].edges[side], &self.panels[neighbor].edges[side.opposite()]];
        // A cantilever hangs from the slab behind it, whatever else is said of the edge, unless it hangs on the beam.
        if self.floor.layout[panel].is_cantilever() != self.floor.layout[neighbor].is_cantilever() {
            return !self.hangs_on_beam(panel, neighbor) && !self.hangs_on_beam(neighbor, panel);
        }
        let stated = edges.iter().filter(|edge| edge.reason == Reason::Stated).map(|edge| edge.continuous).min();
        stated.unwrap_or_else(|| {
            edges.iter().any(|edge| edge.continuous) && self.floor.is_level(&self.thickness, panel, neighbor)
        })
    }

    /// A result for each panel, found on several threads if `is_slow`.
    pub fn for_each_panel<T: Send>(&self, is_slow: bool, find: impl Fn(PanelId) -> T + Send + Sync) -> Vec<T> {
        self.spread_if(is_slow, self.panels.len(), find)
    }

    /// `find` for each number under `count`, on several threads if the floor is large.
    pub fn spread<T: Send>(&self, count: usize, find: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
        self.spread_if(self.is_worth_sharing(), count, find)
    }

    fn spread_if<T: Send>(&self, is_slow: bool, count: usize, find: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
        working::spread(count, is_slow, |index| {
            self.aids.cancel.leave_if_set();
            find(index)
        })
    }

    /// Whether the floor is large enough to repay a second thread, and is not being recorded.
    pub fn is_worth_sharing(&self) -> bool {
        self.thickness.len() >= 100 && !working::has_tape()
    }

    /// Says that the next steps belong to `element`. A design that has been cancelled goes no further.
    ///
    /// Arithmetic that no call of this leads is left out of a large floor's working.
    pub fn about(&self, element: Element) {
        self.aids.cancel.leave_if_set();
        if working::has_tape() {
            if self.is_in_focus(element) { working::about(|| self.floor.name(element)) } else { working::pass_over() }
        }
    }

    fn is_in_focus(&self, element: Element) -> bool {
        self.aids.focus.as_ref().is_none_or(|focus| focus.holds(self.floor, element))
    }

    /// The combination that makes `effect` greatest.
    pub fn governing(&self, effect: impl Fn(Combination) -> f64) -> Combination {
        working::greatest(&self.combinations, |combination| effect(**combination))
            .copied()
            .unwrap_or(self.combinations[0])
    }

    /// The combination that makes the sum of `loads` greatest.
    pub fn heaviest<L, F>(&self, loads: &Loads<Quantity<L, F>>) -> Combination {
        self.governing(|combination| (0..4).map(|kind| combination.0.0[kind] * loads.0[kind].get()).sum())
    }

    /// The greatest factored sum of `loads`, as a step of the working.
    pub fn factored<L, F>(
        &self,
        loads: &Loads<Quantity<L, F>>,
        symbol: &'static str,
        measure: Measure,
        title: &'static str,
    ) -> Quantity<L, F>
    where
        L: typenum::Integer,
        F: typenum::Integer,
        f64: std::ops::Mul<Quantity<L, F>, Output = Quantity<L, F>>,
    {
        let combination = self.heaviest(loads);
        let total = combination.apply(loads).total().named(symbol, measure, title).note(|_| combination.name());
        if self.code().is_working_stress() { total } else { total.cite(self.code().clause(Topic::Combinations)) }
    }

    /// A combination's two parts of a panel's load, as steps of the working.
    pub fn parts(&self, combination: Combination, loads: &Loads<AreaLoad>) -> Factored<AreaLoad> {
        let parts = combination.apply(loads);
        let named =
            |load: AreaLoad, symbol, title| load.named(symbol, Measure::AreaLoad, title).note(|_| combination.name());
        Factored {
            dead: named(parts.dead, "wuD", "Factored dead load"),
            live: named(parts.live, "wuL", "Factored live load"),
        }
    }

    fn panel(&self, panel: PanelId) -> PanelSetting {
        let (floor, thicknesses) = (self.floor, &self.thickness);
        self.about(Element::Panel(panel));
        let thickness = thicknesses[panel].named("h", Measure::Size, "Thickness");
        let thickness = match floor.slabs[panel].thickness {
            None => thickness.note(|_| "`auto`: the least round value at which every check of the slab passes"),
            Some(_) => thickness,
        };
        let (solid_depth, stiff_depth) = stiffness::equivalent_depths(floor.slabs[panel].ribs, thickness);
        let loads = self.loads(panel, solid_depth);
        let title = if self.code().is_working_stress() { "Service load" } else { "Factored load" };
        let wu = self.factored(&loads, "wu", Measure::AreaLoad, title);
        let live = loads.live().named("L", Measure::AreaLoad, "Live load");
        let layout = &floor.layout;
        let mut size = layout[panel].size;
        let (inset, edges, hold) = if let Some(Projection { side: tip, length, .. }) = floor.layout[panel].projection {
            size[tip.axis()] = length;
            let continuity = |side: Side| match side == tip.opposite() {
                true => Continuity { continuous: true, reason: Reason::Slab, shared: 1.0 },
                false => Continuity { continuous: false, reason: Reason::Perimeter, shared: 0.0 },
            };
            let hold = |side: Side| if side == tip.opposite() { Hold::Stiff } else { Hold::Free };
            (Sides::default(), Sides::from_fn(continuity), Sides::from_fn(hold))
        } else {
            let hold = Sides::from_fn(|side| self.hold(panel, layout.open_edges(panel, side)));
            let inset = Sides::from_fn(|side| inset(layout, panel, side, hold[side]));
            (inset, Sides::from_fn(|side| Continuity::of(floor, thicknesses, panel, side)), hold)
        };
        let span = Xy::from_fn(|axis| {
            size[axis].named(axis.pick("ℓx", "ℓy"), Measure::Span, axis.pick("Span along x", "Span along y"))
        });
        let clear = Xy::from_fn(|axis| {
            let [start, end] = axis.sides().map(|side| inset[side]);
            (span[axis] - start - end).named(
                axis.pick("ℓnx", "ℓny"),
                Measure::Span,
                axis.pick("Clear span along x", "Clear span along y"),
            )
        });
        PanelSetting { thickness, solid_depth, stiff_depth, span, clear, inset, edges, hold, loads, live, wu }
    }

    fn loads(&self, panel: PanelId, solid_depth: Length) -> Loads<AreaLoad> {
        let own = (self.materials.weight * solid_depth).named("g", Measure::AreaLoad, "Self weight");
        let mut loads = Loads::of(LoadKind::Dead, own);
        for load in self.floor.area_loads[panel].iter() {
            let value = load.value.named("q", Measure::AreaLoad, "Applied load");
            loads[load.kind] +=
                value.note(|_| format!("{} {}", load.kind.word(), load.name.as_deref().unwrap_or("load")));
        }
        named_by_kind(loads, Scale::PerWidth.of(Measure::LineLoad))
    }
}

/// Makes each kind of load that acts a step of the working.
pub fn named_by_kind<L, F>(loads: Loads<Quantity<L, F>>, measure: Measure) -> Loads<Quantity<L, F>> {
    let titles = ["Dead load", "Live load", "Roof live load", "Snow load"];
    Loads(LoadKind::ALL.map(|kind| match loads[kind] {
        load if load.is_zero() => Quantity::ZERO,
        load => load.named(kind.symbol(), measure, titles[kind as usize]),
    }))
}

/// The sum of each kind in a list of loads.
pub fn by_kind<L: typenum::Integer, F: typenum::Integer>(loads: &[Load<Quantity<L, F>>]) -> Loads<Quantity<L, F>> {
    loads.iter().fold(Loads::default(), |sum, load| sum + Loads::of(load.kind, load.value))
}

fn kinds_present(floor: &Floor) -> Loads<bool> {
    let on_panels = floor.area_loads.iter().flat_map(|loads| loads.iter().map(|load| load.kind));
    let on_lines =
        floor.layout.edge_ids().flat_map(|edge| floor.loads_on(edge)).chain(floor.tip_loads.values().flatten());
    let mut present = Loads::default();
    for kind in on_panels.chain(on_lines.map(|load| load.kind)).chain(floor.placed_loads.iter().map(|load| load.kind)) {
        present[kind] = true;
    }
    present
}

/// Whether the slab spans to a column somewhere, with no beam.
fn is_flat_slab(layout: &Layout) -> bool {
    let is_bare = |edge: &EdgeId| {
        layout[*edge].member.is_none() && !layout.beside(*edge).contains(&None) && !layout.is_in_column(*edge)
    };
    let has_column = |edge: EdgeId| layout.stretch(edge).ends().iter().any(|end| layout[*end].column.is_some());
    let is_alone = |column: &PlacedColumn| {
        column.vertices.is_empty() && (layout.is_drawn || !column.is_placed) && layout.panel_at(column.center).is_some()
    };
    layout.edge_ids().filter(is_bare).any(has_column) || layout.columns.iter().any(is_alone)
}

fn hold(layout: &Layout, edges: impl Iterator<Item = EdgeId> + Clone, thickness: Length) -> Hold {
    let holds = edges.map(|edge| match layout.support(edge) {
        None => Hold::Free,
        Some(Support::Beam(beam)) if (Code::STIFF_BEAM * thickness).exceeds(beam.depth) => Hold::Shallow,
        Some(_) => Hold::Stiff,
    });
    match holds.clone().min() {
        Some(Hold::Free) if holds.max() != Some(Hold::Free) => Hold::Partial,
        least => least.unwrap_or(Hold::Free),
    }
}

/// To the face of the beam or wall; with neither, to that of the smaller column or capital at the edge's ends.
fn inset(layout: &Layout, panel: PanelId, side: Side, hold: Hold) -> Length {
    let run = layout.side(panel, side);
    if hold >= Hold::Shallow {
        return layout.half_width(run);
    }
    let [first, second] = run.ends().map(|end| layout.column_face(end, side.opposite()).unwrap_or_default());
    first.or_lesser(second).or_greater(Length::ZERO)
}
