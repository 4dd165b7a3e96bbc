//! The stiffness and weight of the slab, solid or ribbed.

use typenum::{P1, P2};

use super::element::Rigidity;
use crate::codes::{Flange, Materials, Profile};
use crate::geometry::{Rect, metres};
use crate::model::{Axis, Beam, ColumnId, Floor, PanelId, Ribs, Xy};
use crate::units::{Inertia, Length, Measure, Quantity, Scale};

/// The share of a rib's or a beam's torsional stiffness that is left once it has cracked.
///
/// A slab that relied on the uncracked value would be too weak in its span once they did.
pub const CRACKED_TORSION: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Section {
    pub rigidity: Rigidity,
    /// Overall.
    pub thickness: f64,
    /// Per unit area.
    pub weight: f64,
}

/// Saint-Venant's torsion constant of a rectangle, as ACI 318 approximates it.
pub fn torsion_constant(first: f64, second: f64) -> f64 {
    let (x, y) = (first.min(second), first.max(second));
    if x > 0.0 { (1.0 - 0.63 * x / y) * x.powi(3) * y / 3.0 } else { 0.0 }
}

/// GJ of a beam that has cracked.
pub fn torsional_stiffness(floor: &Floor, materials: &Materials, beam: &Beam) -> Quantity<P2, P1> {
    let modulus = materials.ec / (2.0 * (1.0 + floor.concrete.poisson));
    let modulus = modulus.named("G", Measure::Stress, "Shear modulus of the concrete");
    let constant = Inertia::new(torsion_constant(beam.width.get(), beam.depth.get()));
    let constant = constant.named("C", Measure::Inertia, "Torsion constant of the web");
    CRACKED_TORSION * modulus * constant.note(|_| "a fifth of it is left once the beam has cracked")
}

/// The inertia of a tee about its centroid; each part is a width and a depth, and the web's includes the flange's.
pub fn tee_inertia(web: [f64; 2], flange: [f64; 2]) -> f64 {
    let ([web, depth], [width, thickness]) = (web.map(Length::new), flange.map(Length::new));
    Profile { scale: Scale::Total, width, flange: Some(Flange { thickness, web }) }.gross(depth).0.get()
}

impl Section {
    pub fn solid(floor: &Floor, materials: &Materials, thickness: f64) -> Self {
        let rigidity = Rigidity::solid(materials.ec.get(), floor.concrete.poisson.get(), thickness);
        Self { rigidity, thickness, weight: materials.weight.get() * thickness }
    }

    pub fn of_panel(floor: &Floor, materials: &Materials, panel: PanelId, thickness: f64) -> Self {
        match floor.slabs[panel].ribs {
            Some(ribs) if ribs.topping.get() < thickness => Self::ribbed(floor, materials, panel, ribs, thickness),
            _ => Self::solid(floor, materials, thickness),
        }
    }

    /// The topping as a plate, with each rib's tee and torsion spread over the ribs' spacing.
    fn ribbed(floor: &Floor, materials: &Materials, panel: PanelId, ribs: Ribs, thickness: f64) -> Self {
        let (width, spacing, topping) = (ribs.width.get(), ribs.spacing.get(), ribs.topping.get());
        let Self { mut rigidity, weight, .. } = Self::solid(floor, materials, topping);
        let (modulus, stem) = (materials.ec.get(), thickness - topping);
        let shear_modulus = modulus / (2.0 * (1.0 + floor.concrete.poisson.get()));
        let mut void = 1.0;
        for axis in Axis::BOTH.into_iter().filter(|axis| ribs.both_ways || *axis == joist_axis(floor, panel)) {
            let tee = modulus * tee_inertia([width, thickness], [spacing, topping]) / spacing;
            rigidity.bending[axis] = rigidity.bending[axis].max(tee);
            rigidity.twisting += CRACKED_TORSION * shear_modulus * torsion_constant(width, stem) / spacing / 4.0;
            void *= 1.0 - width / spacing;
        }
        Self { rigidity, thickness, weight: weight + materials.weight.get() * stem * (1.0 - void) }
    }
}

/// The way that one-way joists run: out along a cantilever, between a panel's two held edges, or else the short way.
pub fn joist_axis(floor: &Floor, panel: PanelId) -> Axis {
    if let Some(projection) = floor.layout[panel].projection {
        return projection.side.axis();
    }
    let is_held = |side| floor.layout.open_edges(panel, side).all(|edge| floor.layout.support(edge).is_some());
    let size = floor.layout[panel].size;
    match Axis::BOTH.map(|axis| axis.sides().into_iter().all(is_held)) {
        [true, false] => Axis::X,
        [false, true] => Axis::Y,
        _ if size.x.exceeds(size.y) => Axis::Y,
        _ => Axis::X,
    }
}

/// The plan of the solid slab over a column, and how far it projects: a drop, or a waffle's head.
pub fn thickening(floor: &Floor, id: ColumnId) -> Vec<(Rect, f64)> {
    let layout = &floor.layout;
    let around = |size: Xy<Length>| Rect::around(layout[id].center, metres(size));
    let drop = layout[id].column.drop.map(|drop| (around(drop.size), drop.depth.get()));
    let waffle =
        layout.panels_around(id).into_iter().find_map(|panel| floor.slabs[panel].ribs.filter(|ribs| ribs.both_ways));
    let head = waffle.map(|ribs| (around(ribs.head.unwrap_or_else(|| layout.usual_head(id))), 0.0));
    head.into_iter().chain(drop).collect()
}
