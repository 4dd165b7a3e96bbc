//! The displacements of a floor under each load case, and the reactions that follow from them.

use super::element::{GAUSS_4, Rigidity, Vector, cubics, on_side};
use super::equations::Stiffnesses;
use super::frontal::{self, Failure};
use super::groups::Groups;
use super::loads::{Case, Loading};
use super::members::{Line, Members, RIGID_POINT};
use super::mesh::{Mesh, Spot};
use super::shape::Shape;
use super::stability;
use super::unknowns::Unknowns;
use crate::cancel::Cancel;
use crate::codes::{LoadKind, Loads, Materials};
use crate::diagnostic::Kind;
use crate::model::{Axis, Element, Finding, Floor, Side, Stretch, Words, Xy};
use crate::units::Length;

/// One effect's value under each load case, in metres and newtons.
pub type ByCase = Vec<f64>;

/// What a column gives the slab: a force, and its first moment about the column's center, positive to the east or north.
#[derive(Clone, Debug)]
pub struct Reaction {
    pub force: ByCase,
    pub moments: Xy<ByCase>,
}

#[derive(Debug)]
pub struct Solution {
    pub shape: Shape,
    pub mesh: Mesh,
    pub members: Members,
    pub cases: Vec<Case>,
    pub groups: Groups,
    /// The whole load of each kind, but for what stands on walls.
    pub loads: Loads<f64>,
    /// Its first moments about the origin.
    pub load_moments: Xy<Loads<f64>>,
    /// The part of it in each cell.
    pub cell_loads: Vec<Loads<f64>>,
    pub warnings: Vec<Finding>,
    unknowns: Unknowns,
    /// For each unknown, a value for each case.
    displacements: Vec<f64>,
}

impl Solution {
    /// `thickness` has a row for each panel. The error is fatal.
    ///
    /// `cracked` has the beams that have lost some of their stiffness in torsion, each with the share that is left.
    pub fn new(
        floor: &Floor,
        thickness: &[Length],
        materials: &Materials,
        cracked: &[(Stretch, f64)],
        cancel: &Cancel,
    ) -> Result<Self, Finding> {
        let shape = Shape::new(floor);
        let mesh = Mesh::new(floor, &shape, thickness, materials)?;
        let members = Members::new(floor, &shape, &mesh, thickness, materials).softened(cracked);
        let unknowns = Unknowns::new(floor, thickness, &mesh, &members);
        cancel.leave_if_set();
        stability::check(floor, &shape, &mesh, &members, &unknowns)?;
        cancel.leave_if_set();
        let groups = Groups::new(floor);
        let Loading { cases, forces, totals, moments, in_cells, findings, .. } =
            Loading::new(floor, &mesh, &members, &unknowns, &groups);
        if let Some(fatal) = findings.iter().find(|finding| finding.is_fatal) {
            return Err(fatal.clone());
        }
        if cases.is_empty() {
            return Err(unsolved(Kind::NoSupport, "the holes leave no slab to analyze"));
        }
        let stiffnesses = Stiffnesses::new(&mesh, &members, &unknowns);
        let displacements =
            frontal::solve(&unknowns.root, &stiffnesses, &forces, cancel).map_err(|failure| match failure {
                Failure::Singular => {
                    unsolved(Kind::NoSupport, "the floor is so nearly a mechanism that it cannot be solved")
                }
                Failure::OutOfMemory => unsolved(Kind::Limit, "there is not enough memory for a mesh this fine"),
            })?;
        Ok(Self {
            shape,
            mesh,
            members,
            cases,
            groups,
            loads: totals,
            load_moments: moments,
            cell_loads: in_cells,
            warnings: findings,
            unknowns,
            displacements,
        })
    }

    pub fn nodes(&self) -> usize {
        self.unknowns.nodes.len()
    }

    pub fn zero(&self) -> ByCase {
        vec![0.0; self.cases.len()]
    }

    /// One of a cell's unknowns under each case.
    pub fn unknown(&self, spot: Spot, place: usize) -> &[f64] {
        let number = self.unknowns.of_cells[self.mesh.index(spot)][place] as usize;
        &self.displacements[number * self.cases.len()..][..self.cases.len()]
    }

    /// Nothing where there is no cell.
    pub fn rigidity(&self, spot: Spot) -> Rigidity {
        self.mesh.cell(spot).map(|cell| cell.section.rigidity).unwrap_or_default()
    }

    /// Adds `factor` times what `shape` gives in a cell.
    pub fn gather(&self, total: &mut [f64], spot: Spot, shape: &Vector, factor: f64) {
        for (place, share) in shape.iter().enumerate().filter(|(_, share)| **share != 0.0) {
            add_scaled(total, self.unknown(spot, place), factor * share);
        }
    }

    /// A factor for each case that puts each kind of load on every panel.
    pub fn everywhere(&self, factors: Loads<f64>) -> ByCase {
        self.cases.iter().map(|case| factors[case.kind]).collect()
    }

    pub fn by_kind(&self, effect: &[f64]) -> Loads<f64> {
        Loads(LoadKind::ALL.map(|kind| dot(&self.everywhere(Loads::of(kind, 1.0)), effect)))
    }

    /// The mesh line that stands for an edge.
    pub fn on_line(&self, axis: Axis, position: f64) -> f64 {
        self.mesh.lines[axis][self.mesh.nearest(axis, position)]
    }

    /// The point at a share `t` of a cell's side.
    fn along_side(&self, (spot, side): (Spot, Side), t: f64) -> Xy<f64> {
        let (across, along) = (side.axis(), side.axis().other());
        let position = self.mesh.lines[along][spot[along]] + t * self.mesh.size(along, spot[along]);
        Xy::oriented(along, position, self.mesh.range(across, spot[across])[side.end()])
    }

    /// Adds what a wall or a fixed edge gives along one cell's side, with moments about `center`.
    fn add_held(&self, reaction: &mut Reaction, line: &Line, (spot, side): (Spot, Side), center: Xy<f64>) {
        let (across, along) = (side.axis(), side.axis().other());
        for (t, weight) in GAUSS_4 {
            let (point, length) = (self.along_side((spot, side), t), weight * self.mesh.size(along, spot[along]));
            let shares = cubics(0, t, self.mesh.size(along, spot[along]));
            let shape = |slope| on_side(side, slope, shares);
            self.gather(&mut reaction.force, spot, &shape(0), line.bearing * length);
            self.gather(&mut reaction.moments[across], spot, &shape(1), line.restraint * length);
            for axis in Axis::BOTH {
                let arm = point[axis] - center[axis];
                self.gather(&mut reaction.moments[axis], spot, &shape(0), line.bearing * length * arm);
            }
        }
    }

    fn no_reaction(&self) -> Reaction {
        Reaction { force: self.zero(), moments: Xy::from_fn(|_| self.zero()) }
    }

    /// The reaction of one of the shape's columns, with that of any wall within it.
    pub fn column_reaction(&self, floor: &Floor, column: usize) -> Reaction {
        let (mut reaction, center) = (self.no_reaction(), self.shape.columns[column].1.center);
        if let Some(spring) = &self.members.springs[column] {
            self.gather(&mut reaction.force, spring.spot, &spring.deflection, RIGID_POINT);
            for axis in Axis::BOTH {
                self.gather(&mut reaction.moments[axis], spring.spot, &spring.slopes[axis], spring.stiffness[axis]);
            }
        }
        let near = floor.layout.edges_touching(self.shape.columns[column].1.footprint());
        for line in near.filter_map(|edge| self.members.lines.get(&edge)) {
            let within = line.pieces.iter().filter(|(spot, _)| self.joint(*spot) == Some(column));
            for piece in within.filter(|_| line.bearing + line.restraint > 0.0) {
                self.add_held(&mut reaction, line, *piece, center);
            }
        }
        reaction
    }

    /// What all the supports give together, with moments about the origin.
    pub fn whole_reaction(&self) -> Reaction {
        let mut reaction = self.no_reaction();
        for (spring, (_, column)) in self.members.springs.iter().zip(&self.shape.columns) {
            let Some(spring) = spring else { continue };
            self.gather(&mut reaction.force, spring.spot, &spring.deflection, RIGID_POINT);
            for axis in Axis::BOTH {
                self.gather(
                    &mut reaction.moments[axis],
                    spring.spot,
                    &spring.deflection,
                    RIGID_POINT * column.center[axis],
                );
                self.gather(&mut reaction.moments[axis], spring.spot, &spring.slopes[axis], spring.stiffness[axis]);
            }
        }
        for line in self.members.lines.values().filter(|line| line.bearing + line.restraint > 0.0) {
            line.pieces.iter().for_each(|piece| self.add_held(&mut reaction, line, *piece, Xy::default()));
        }
        reaction
    }

    /// The place in the shape of the column that a cell lies within.
    pub fn joint(&self, spot: Spot) -> Option<usize> {
        Some(self.mesh.cell(spot)?.joint? as usize)
    }

    /// The force that the slab puts on a wall between two places along it, outside any column.
    pub fn wall_reaction(&self, floor: &Floor, wall: Stretch, along: [f64; 2]) -> ByCase {
        let intervals = self.mesh.snapped(wall.along, along);
        let mut reaction = self.no_reaction();
        for line in wall.edges().filter_map(|edge| self.members.lines.get(&edge)) {
            let within = line.pieces.iter().filter(|(spot, _)| intervals.contains(&spot[wall.along]));
            for piece in within.filter(|(spot, _)| self.joint(*spot).is_none()) {
                self.add_held(&mut reaction, line, *piece, floor.layout[wall.from].at);
            }
        }
        reaction.force
    }
}

pub fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(first, second)| first * second).sum()
}

pub fn add_scaled(total: &mut [f64], values: &[f64], factor: f64) {
    total.iter_mut().zip(values).for_each(|(total, value)| *total += factor * value);
}

fn unsolved(kind: Kind, message: &'static str) -> Finding {
    Finding::error(kind, Element::Floor, "unsolved", move |_| Words::new(message.to_owned())).fatal()
}
