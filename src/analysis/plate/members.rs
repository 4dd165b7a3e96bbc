//! Beams, walls and columns, as stiffness along the sides of cells and at points.

use std::collections::BTreeMap;

use super::element::{Interval, Matrix, Vector, cubics, place, product};
use super::mesh::{JOINT, Mesh, Spot};
use super::section::{tee_inertia, torsional_stiffness};
use super::shape::Shape;
use crate::analysis::root::hung_cantilever;
use crate::codes::Materials;
use crate::model::{Axis, Beam, EdgeId, Floor, PanelId, PlacedColumn, Side, Stretch, Support, Xy};
use crate::units::Length;

/// The stiffness of a line that does not give, per metre: it lets a loaded wall sink by about 10⁻¹² m.
pub const RIGID_LINE: f64 = 1e17;
/// The same for a point. It is less because it may act between nodes, where its rounding falls on the slab's stiffness.
pub const RIGID_POINT: f64 = 1e15;
/// The height in metres of an integral wall on a floor with no column to take it from.
const STOREY: f64 = 3.0;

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
        let storey = shape.columns.iter().map(|(_, placed)| placed.column.height.get()).reduce(f64::max);
        let line = |edge| {
            let mut line = Line::new(floor, thickness, materials, edge, storey.unwrap_or(STOREY))?;
            let hung = floor.layout.beam(edge).and_then(|_| hung_cantilever(floor, thickness, edge));
            line.is_hinge = hung.is_some();
            line.pieces = pieces(floor, mesh, edge, hung.map(|(_, side)| side));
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
            Some(Support::Wall { thickness, integral: true }) => {
                let restraint = 4.0 * materials.ec.get() * thickness.get().powi(3) / 12.0 / storey;
                Self { bearing: RIGID_LINE, restraint, ..Self::default() }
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

    /// What one piece adds to its cell's stiffness.
    pub fn stiffness(&self, mesh: &Mesh, (spot, side): (Spot, Side), interval: &Interval) -> Matrix {
        let along = side.axis().other();
        let joint = if mesh.cell(spot).is_some_and(|cell| cell.joint.is_some()) { JOINT } else { 1.0 };
        let (deflection, rotation) = (2 * side.end(), 2 * side.end() + 1);
        let mut matrix = [[0.0; 16]; 16];
        for (i, j) in (0..16).map(|entry| (entry / 4, entry % 4)) {
            matrix[place(along, i, deflection)][place(along, j, deflection)] =
                joint * self.bending * interval.curvatures[i][j] + self.bearing * interval.values[i][j];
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
