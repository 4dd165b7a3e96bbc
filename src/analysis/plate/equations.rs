//! The stiffness of each cell of the mesh, with the beams, walls and columns that act on it.

use std::collections::HashMap;

use super::element::{Interval, Matrix};
use super::frontal::Elements;
use super::members::Members;
use super::mesh::{Cell, Mesh, Spot};
use super::solution::add_scaled;
use super::unknowns::Unknowns;
use crate::model::Xy;

pub struct Stiffnesses<'a> {
    mesh: &'a Mesh,
    unknowns: &'a Unknowns,
    cells: Vec<(Spot, &'a Cell)>,
    intervals: Xy<Vec<Interval>>,
    /// What the members add, by the cell's place in the mesh.
    of_members: HashMap<usize, Box<Matrix>>,
}

impl<'a> Stiffnesses<'a> {
    pub fn new(mesh: &'a Mesh, members: &Members, unknowns: &'a Unknowns) -> Self {
        let intervals: Xy<Vec<Interval>> = Xy::from_fn(|axis| {
            (0..mesh.count()[axis]).map(|interval| Interval::new(mesh.size(axis, interval))).collect()
        });
        let mut of_members: HashMap<usize, Box<Matrix>> = HashMap::new();
        for line in members.lines.values() {
            for &(spot, side) in &line.pieces {
                let along = side.axis().other();
                let matrix = line.stiffness(mesh, (spot, side), &intervals[along][spot[along]]);
                add(of_members.entry(mesh.index(spot)).or_default(), &matrix);
            }
        }
        for spring in members.springs.iter().flatten() {
            add(of_members.entry(mesh.index(spring.spot)).or_default(), &spring.matrix());
        }
        Self { mesh, unknowns, cells: mesh.cells().collect(), intervals, of_members }
    }
}

fn add(total: &mut Matrix, matrix: &Matrix) {
    add_scaled(total.as_flattened_mut(), matrix.as_flattened(), 1.0);
}

impl Elements<16> for Stiffnesses<'_> {
    fn count(&self) -> usize {
        self.cells.len()
    }

    fn unknowns(&self, element: usize) -> &[u32; 16] {
        &self.unknowns.of_cells[self.mesh.index(self.cells[element].0)]
    }

    fn stiffness(&self, element: usize) -> Matrix {
        let (spot, cell) = self.cells[element];
        let mut matrix = cell.section.rigidity.stiffness(&self.intervals.x[spot.x], &self.intervals.y[spot.y]);
        if let Some(members) = self.of_members.get(&self.mesh.index(spot)) {
            add(&mut matrix, members);
        }
        matrix
    }
}
