//! Beams, walls and columns, as stiffness along the sides of cells and at points.

use std::collections::BTreeMap;

use super::element::{Cubics, Interval, Matrix, Vector, cubics, place, product};
use super::mesh::{JOINT, Mesh, Spot};
use super::section::{tee_inertia, torsional_stiffness};
use super::shape::Shape;
use crate::analysis::root::hung_cantilever;
use crate::codes::Materials;
use crate::geometry::{End, Ends};
use crate::model::{Axis, Beam, EdgeId, Floor, PanelId, PlacedColumn, Side, Stretch, Support, Xy};
use crate::units::Length;

/// The stiffness of a line that does not give, per metre: it lets a loaded `support` line sink by about 10⁻¹² m.
pub const RIGID_LINE: f64 = 1e17;
/// The same for a point. It is less because it may act between nodes, where its rounding falls on the slab's stiffness.
pub const RIGID_POINT: f64 = 1e15;

/// What lies along an edge.
#[derive(Clone, Debug, Default)]
pub struct Line {
    /// A beam's EI, without and with the part that the plate supplies.
    pub bending: f64,
    pub whole_bending: f64,
    /// GJ.
    pub torsion: f64,
    /// Against deflection, per metre.
    pub bearing: f64,
    /// Against rotation about the line, per metre.
    pub restraint: f64,
    /// The weight per metre of a beam's stem.
    pub weight: f64,
    /// Whether a cantilever hangs on its beam alone. The beam then turns with the cantilever, and the slab behind is hinged to both.
    pub is_hinge: bool,
    /// The cell sides that it runs along, from its start.
    pub pieces: Vec<(Spot, Side)>,
    /// The ends of a beam that turn freely, whatever the slab does there.
    pinned: Ends<bool>,
}

/// A column's hold on the slab at its center.
#[derive(Clone, Debug)]
pub struct Spring {
    pub spot: Spot,
    /// What gives the deflection there, and the slope each way.
    pub deflection: Vector,
    pub slopes: Xy<Vector>,
    /// The moment for a unit slope.
    pub stiffness: Xy<f64>,
}

#[derive(Debug)]
pub struct Members {
    pub lines: BTreeMap<EdgeId, Line>,
    /// One for each of the shape's columns; None if nothing touches it.
    pub springs: Vec<Option<Spring>>,
}

/// Whether the slab is hinged between a panel and another on its `side`. For a cantilever's root, see [`Line::is_hinge`].
pub fn is_hinged(floor: &Floor, thickness: &[Length], panel: PanelId, side: Side, other: PanelId) -> bool {
    let layout = &floor.layout;
    let backs = |first: PanelId, second: PanelId| {
        layout.backs(first).any(|back| back == second)
            || layout[first].wraps.is_some() && !layout[second].is_cantilever()
    };
    if panel == other || backs(panel, other) || backs(other, panel) {
        return false;
    }
    let stated = floor.edges.get(&(panel, side)).or(floor.edges.get(&(other, side.opposite())));
    !stated.copied().unwrap_or_else(|| floor.is_level(thickness, panel, other))
}

impl Members {
    pub fn new(floor: &Floor, shape: &Shape, mesh: &Mesh, thickness: &[Length], materials: &Materials) -> Self {
        let storey = floor.layout.storey_height().get();
        let line = |edge| {
            let mut line = Line::new(floor, thickness, materials, edge, storey)?;
            let hung = floor.layout.beam(edge).and_then(|_| hung_cantilever(floor, thickness, edge));
            line.is_hinge = hung.is_some();
            line.pieces = pieces(floor, mesh, edge, hung.map(|(_, side)| side));
            line.pinned = Ends::from_fn(|end| is_pinned(floor, edge, end));
            Some((edge, line))
        };
        Self {
            lines: floor.layout.edge_ids().filter_map(line).collect(),
            springs: shape.columns.iter().map(|(_, placed)| Spring::new(floor, mesh, materials, placed)).collect(),
        }
    }

    /// With these spans of beam left a share of their stiffness in torsion.
    pub fn softened(mut self, spans: &[(Stretch, f64)]) -> Self {
        for (span, share) in spans {
            self.lines.range_mut(span.first..=span.last()).for_each(|(_, line)| line.torsion *= share);
        }
        self
    }
}

/// Whether a beam ends in line with a wall that it only rests on. The wall could clamp it only by pulling.
fn is_pinned(floor: &Floor, edge: EdgeId, end: End) -> bool {
    let layout = &floor.layout;
    let vertex = Ends::from(layout.stretch(edge).ends())[end];
    let beyond = layout.support_toward(vertex, layout[edge].along.side_at(end));
    layout.beam(edge).is_some() && layout[vertex].column.is_none() && beyond.is_some_and(|wall| !wall.is_integral())
}

/// Where there are cells on both sides, those that lie `toward` one side are taken.
fn pieces(floor: &Floor, mesh: &Mesh, edge: EdgeId, toward: Option<Side>) -> Vec<(Spot, Side)> {
    let along = floor.layout[edge].along;
    let across = along.other();
    let line = mesh.nearest(across, floor.layout.position(floor.layout.stretch(edge)));
    let piece = |interval: usize| {
        let beside = |side: Side| (Spot::oriented(along, interval, line.wrapping_sub(side.end())), side);
        let sides = toward.map_or(across.sides(), |toward| [toward.opposite(), toward]);
        sides.map(beside).into_iter().find(|(spot, _)| mesh.cell(*spot).is_some())
    };
    mesh.snapped(along, floor.layout.support_plan(edge)[along]).filter_map(piece).collect()
}

impl Line {
    fn new(floor: &Floor, thickness: &[Length], materials: &Materials, edge: EdgeId, storey: f64) -> Option<Self> {
        let sides = floor.layout[edge].along.other().sides();
        let (is_fixed, is_released) = match floor.layout.beside(edge) {
            [Some(first), Some(second)] => (false, is_hinged(floor, thickness, first, sides[1], second)),
            _ if floor.layout[edge].cantilever.is_some() => (false, false),
            beside => {
                let stated = (0..2).find_map(|end| floor.edges.get(&(beside[end]?, sides[1 - end])));
                (stated == Some(&true), stated == Some(&false))
            }
        };
        let mut line = match floor.layout.support(edge) {
            Some(Support::Beam(beam)) => Self::beam(floor, thickness, materials, edge, beam),
            Some(Support::Wall { thickness, integral }) => {
                let bearing = materials.ec.get() * thickness.get() / storey;
                let restraint = if *integral { 4.0 * bearing * thickness.get().powi(2) / 12.0 } else { 0.0 };
                Self { bearing, restraint, ..Self::default() }
            }
            Some(_) => Self { bearing: RIGID_LINE, ..Self::default() },
            None if is_fixed => Self::default(),
            None => return None,
        };
        if is_fixed {
            line.restraint = RIGID_LINE;
        } else if is_released {
            (line.torsion, line.restraint) = (0.0, 0.0);
        }
        Some(line)
    }

    /// A beam with the flange of ACI 318-19 8.4.1.8, less the bending of that flange, which the plate has already.
    fn beam(floor: &Floor, thickness: &[Length], materials: &Materials, edge: EdgeId, beam: &Beam) -> Self {
        let (width, depth, across) = (beam.width.get(), beam.depth.get(), floor.layout[edge].along.other());
        let panels = || floor.layout.beside(edge).into_iter().flatten();
        let count = panels().count() as f64;
        let bare = thickness.iter().map(|thickness| thickness.get()).fold(f64::INFINITY, f64::min);
        let slab = if count == 0.0 { bare } else { panels().map(|panel| thickness[panel].get()).sum::<f64>() / count };
        let topping = panels().filter_map(|panel| floor.slabs[panel].ribs).map(|ribs| ribs.topping.get());
        let (flange, stem) = (topping.fold(slab, f64::min), (depth - slab).max(0.0));
        let overhangs = count * (depth - flange).clamp(0.0, 4.0 * flange);
        let frame: f64 = panels().map(|panel| floor.layout[panel].size[across].get() / 2.0).sum();
        let in_plate = (width * slab.powi(3) + overhangs * flange.powi(3)) / 12.0;
        let inertia = match beam.alpha {
            Some(alpha) if count > 0.0 => alpha.get() * (frame + floor.rim(edge).get()) * slab.powi(3) / 12.0,
            _ => (tee_inertia([width, depth], [width + overhangs, flange]) - in_plate).max(0.0),
        };
        let modulus = materials.ec.get();
        Self {
            bending: modulus * inertia,
            whole_bending: modulus * (inertia + in_plate),
            torsion: torsional_stiffness(floor, materials, beam).get(),
            weight: materials.weight.get() * width * stem,
            ..Self::default()
        }
    }

    /// A derivative of the beam's deflection at a share `t` of a piece. At a pin its slope is the one that leaves no moment.
    pub fn cubics(&self, piece: (Spot, Side), order: usize, t: f64, size: f64) -> Cubics {
        let own = cubics(order, t, size);
        let Some(slope) = self.pinned_slope(piece) else { return own };
        let at_pin = cubics(2, if slope == 1 { 0.0 } else { 1.0 }, size);
        std::array::from_fn(|cubic| own[cubic] - own[slope] * at_pin[cubic] / at_pin[slope])
    }

    /// The place among a piece's cubics of the slope that a pin sets free.
    fn pinned_slope(&self, piece: (Spot, Side)) -> Option<usize> {
        let at_start = self.pinned.start && self.pieces.first() == Some(&piece);
        let at_end = self.pinned.end && self.pieces.last() == Some(&piece);
        at_start.then_some(1).or(at_end.then_some(3))
    }

    /// What one piece adds to its cell's stiffness.
    pub fn stiffness(&self, mesh: &Mesh, (spot, side): (Spot, Side), interval: &Interval) -> Matrix {
        let along = side.axis().other();
        let joint = if mesh.cell(spot).is_some_and(|cell| cell.joint.is_some()) { JOINT } else { 1.0 };
        let (deflection, rotation) = (2 * side.end(), 2 * side.end() + 1);
        let whole = &interval.curvatures;
        let curvature = |i: usize, j: usize| match self.pinned_slope((spot, side)) {
            Some(slope) => whole[i][j] - whole[i][slope] * whole[slope][j] / whole[slope][slope],
            None => whole[i][j],
        };
        let mut matrix = [[0.0; 16]; 16];
        for (i, j) in (0..16).map(|entry| (entry / 4, entry % 4)) {
            matrix[place(along, i, deflection)][place(along, j, deflection)] =
                joint * self.bending * curvature(i, j) + self.bearing * interval.values[i][j];
            matrix[place(along, i, rotation)][place(along, j, rotation)] =
                joint * self.torsion * interval.slopes[i][j] + self.restraint * interval.values[i][j];
        }
        matrix
    }
}

/// What gives a derivative of the deflection at a point of a cell, by its order in x and in y.
pub fn shape_at(mesh: &Mesh, spot: Spot, point: Xy<f64>, orders: Xy<usize>) -> Vector {
    product(Xy::from_fn(|axis| {
        cubics(orders[axis], mesh.share(axis, spot[axis], point[axis]), mesh.size(axis, spot[axis]))
    }))
}

impl Spring {
    /// The columns below and above have their far ends fixed, and do not shorten.
    fn new(floor: &Floor, mesh: &Mesh, materials: &Materials, placed: &PlacedColumn) -> Option<Self> {
        let (spot, _) = mesh.cells_at(placed.center).next()?;
        let column = &placed.column;
        let modulus = column.fc.map_or(materials.ec, |fc| floor.code.modulus(&floor.concrete, fc)).get();
        let storeys = if column.above { 2.0 } else { 1.0 };
        let shape = |orders| shape_at(mesh, spot, placed.center, orders);
        Some(Self {
            spot,
            deflection: shape(Xy::new(0, 0)),
            slopes: Xy::from_fn(|axis| shape(Xy::oriented(axis, 1, 0))),
            stiffness: Xy::from_fn(|axis| storeys * 4.0 * modulus * column.inertia(axis).get() / column.height.get()),
        })
    }

    pub fn matrix(&self) -> Matrix {
        std::array::from_fn(|i| {
            std::array::from_fn(|j| {
                let turning = |axis: Axis| self.stiffness[axis] * self.slopes[axis][i] * self.slopes[axis][j];
                RIGID_POINT * self.deflection[i] * self.deflection[j] + turning(Axis::X) + turning(Axis::Y)
            })
        })
    }
}
