//! What a floor is made of, and what it costs. Columns and walls are not counted.

use std::collections::BTreeMap;

use super::{Design, once};
use crate::analysis::{Setting, named_by_kind};
use crate::codes::Loads;
use crate::design::Members;
use crate::geometry::{Axis, Rect, Region};
use crate::model::{Element, Floor, PanelId, Side};
use crate::units::{Area, AreaLoad, Bar, Force, Length, LineLoad, Measure, Ratio, Volume, ratio};
use crate::working::unrecorded;

/// The weight of the bars of each size in the schedule, and how many bars fall short of the code.
pub type Tally = (BTreeMap<Bar, Force>, usize);

#[derive(Clone, Copy, Debug)]
pub struct Quantities {
    /// To the slab's edges, without openings.
    pub area: Area,
    pub concrete: Volume,
    pub formwork: Area,
    /// The weight of the bar schedule.
    pub steel: Option<Force>,
    /// How many bars of the schedule fall short of the code as they are detailed.
    pub unresolved: usize,
    pub cost: Option<Ratio>,
    pub per_area: PerArea,
    /// The sum of the service reactions.
    pub loads: Loads<Force>,
}

#[derive(Clone, Copy, Debug)]
pub struct PerArea {
    pub concrete: Length,
    pub steel: AreaLoad,
    pub formwork: Ratio,
    /// For a square meter or a square foot.
    pub cost: Ratio,
}

impl Design {
    /// Found when first asked for, since a check does not need the bar schedule.
    pub fn quantities(&self, floor: &Floor) -> Option<&Quantities> {
        let members = self.members.as_deref()?;
        Some(once(&self.0.quantities, || measure(floor, self, members)))
    }
}

#[derive(Default)]
struct Takeoff {
    area: Area,
    slab: Volume,
    /// Beam stems and drops.
    below: Volume,
    /// The edges of the slab, and the sides of stems and drops.
    sides: Area,
}

fn take_off(setting: &Setting) -> Takeoff {
    let layout = &setting.floor.layout;
    let mut sum = Takeoff::default();
    layout.ids().for_each(|panel| sum.add_panel(setting, panel));
    sum.cut(setting, &Region::of_rects(layout.large_holes().map(|hole| hole.rect)));
    for (edge, beam) in layout.edge_ids().filter_map(|edge| Some((edge, layout.beam(edge)?))) {
        let stem = setting.stem_weight(edge) / setting.materials.weight * layout[edge].length;
        sum.below += stem;
        sum.sides += 2.0 * stem / beam.width;
    }
    for head in layout.column_ids().into_iter().filter_map(|column| setting.head(column)) {
        sum.below += head.volume;
        sum.sides += 2.0 * (head.size().x + head.size().y) * head.depth;
    }
    sum
}

impl Takeoff {
    fn add_panel(&mut self, setting: &Setting, id: PanelId) {
        let layout = &setting.floor.layout;
        let panel = &setting.panels[id];
        let mut area = layout.area(id);
        if let Some(projection) = layout[id].projection {
            self.sides += 2.0 * projection.length * panel.thickness;
        } else {
            let edges = Side::ALL.into_iter().flat_map(|side| layout.side_edges(id, side));
            for edge in edges.filter(|edge| layout.bare_side(*edge).is_some()) {
                area += setting.floor.rim_area(edge);
                self.sides += layout[edge].length * panel.thickness;
            }
        }
        self.area += area;
        self.slab += area * panel.solid_depth;
    }

    /// Takes away the slab of the holes, and adds the forms around them.
    fn cut(&mut self, setting: &Setting, holes: &Region) {
        for hole in holes.rects(Axis::X) {
            for (id, piece) in setting.slab().touching(hole) {
                let area = Area::new(piece.intersection(hole).map_or(0.0, Rect::area));
                self.area += -area;
                self.slab += -(area * setting.panels[id].solid_depth);
            }
        }
        for [from, to] in holes.sides() {
            let panel = setting.floor.layout.panel_under(from.toward(to, 0.5));
            self.sides +=
                Length::new(from.distance_to(to)) * panel.map_or(Length::ZERO, |id| setting.panels[id].thickness);
        }
    }
}

fn measure(floor: &Floor, design: &Design, members: &Members) -> Quantities {
    let setting = unrecorded(|| Setting::new(floor, &design.thickness));
    let sum = unrecorded(|| take_off(&setting));
    crate::working::about(|| floor.name(Element::Floor));
    let (masses, unresolved) =
        once(&design.0.tally, || unrecorded(|| crate::detail::tally(&setting, members))).clone().unzip();
    let steel = masses.map(|masses| {
        let size = |(bar, mass): (Bar, Force)| {
            mass.named("m", Measure::Mass, "Bars of one size in the schedule").note(|_| format!("{bar}, at 7850 kg/m³"))
        };
        masses.into_iter().map(size).sum::<Force>().named("ms", Measure::Mass, "Steel")
    });
    let area = sum
        .area
        .named("A", Measure::PlanArea, "Area of the slab")
        .note(|_| "to its edges, with cantilevers and without openings");
    let slab = sum.slab.named("Vs", Measure::Volume, "Concrete in the slab");
    let concrete = (slab + sum.below.named("Vb", Measure::Volume, "Concrete in beam stems and drops")).named(
        "V",
        Measure::Volume,
        "Concrete",
    );
    let sides = sum.sides.named("Ae", Measure::PlanArea, "Edges of the slab, and sides of stems and drops");
    let formwork = (area + sides).named("Af", Measure::PlanArea, "Formwork");
    let cost = floor.prices.as_ref().zip(steel).map(|(prices, steel)| {
        let part = |amount: f64, price: f64, measure: Measure, symbol, title| {
            let note = |units| {
                format!(
                    "{} at {} {}",
                    measure.show(amount, units),
                    crate::units::significant(price * measure.unit(units).1, 6),
                    prices.currency
                )
            };
            ratio(amount * price).named(symbol, Measure::Number, title).note(note)
        };
        let parts = part(concrete.get(), prices.concrete, Measure::Volume, "Cc", "Cost of the concrete")
            .using(concrete)
            + part(steel.get(), prices.steel, Measure::Mass, "Cs", "Cost of the steel").using(steel)
            + part(formwork.get(), prices.formwork, Measure::PlanArea, "Cf", "Cost of the formwork").using(formwork);
        parts.named("C", Measure::Number, "Cost")
    });
    let unit_area = Area::new(Measure::PlanArea.unit(floor.units).1);
    let per_area = PerArea {
        concrete: (concrete / area).named("V/A", Measure::Size, "Concrete over the area"),
        steel: (steel.unwrap_or_default() / area).named("m/A", Measure::MassPerArea, "Steel over the area"),
        formwork: (formwork / area).named("Af/A", Measure::Number, "Formwork over the area"),
        cost: (cost.unwrap_or_default() * unit_area / area).named("C/A", Measure::Number, "Cost of a unit of area"),
    };
    Quantities {
        area,
        concrete,
        formwork,
        steel,
        unresolved: unresolved.unwrap_or(0),
        cost,
        per_area,
        loads: reactions(floor, members),
    }
}

fn reactions(floor: &Floor, members: &Members) -> Loads<Force> {
    let walls =
        members.analysis.walls.iter().map(|wall| wall.loads.map(LineLoad::plain) * floor.layout.length(wall.stretch));
    let columns = members.analysis.columns.iter().map(|column| column.loads.map(Force::plain));
    let sum = named_by_kind(walls.chain(columns).fold(Loads::default(), |sum, loads| sum + loads), Measure::Force);
    sum.map(|load| load.note(|_| "the sum of the loads on all columns and walls"))
}
