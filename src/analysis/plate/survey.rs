//! The field at the points of a grid, for drawing.

use super::solution::{Field, Solution};
use crate::model::{Axis, Xy};

/// A mesh of fewer nodes than this is sampled between its lines too, so that contours come out smooth.
const COARSE: usize = 6_000;

#[derive(Debug)]
pub struct Survey {
    /// In metres from the first grid lines.
    pub lines: Xy<Vec<f64>>,
    /// At each crossing, row by row from the south.
    pub fields: Vec<Field>,
    /// For each crossing, whether there is slab in the rectangle to its north-east.
    pub is_slab: Vec<bool>,
}

impl Solution {
    /// The moments under one set of factors, and the deflection under another.
    pub fn survey(&self, factored: &[f64], service: &[f64]) -> Survey {
        let parts = if self.nodes() < COARSE { 2 } else { 1 };
        let divided = |axis: Axis| {
            let lines = &self.mesh.lines[axis];
            let line = |step: usize| (lines[step / parts] + lines[step.div_ceil(parts)]) / 2.0;
            (0..=(lines.len() - 1) * parts).map(line).collect::<Vec<f64>>()
        };
        let lines = Xy::from_fn(divided);
        let (mut fields, mut is_slab) = (Vec::new(), Vec::new());
        for (row, y) in lines.y.iter().enumerate() {
            for (column, x) in lines.x.iter().enumerate() {
                fields.push(self.field_under(Xy::new(*x, *y), factored, service).unwrap_or_default());
                is_slab.push(
                    self.mesh.cell(Xy::new(column / parts, row / parts)).is_some_and(|cell| cell.panel.is_some()),
                );
            }
        }
        Survey { lines, fields, is_slab }
    }

    /// The same at one point; None where there is no slab.
    pub fn field_under(&self, point: Xy<f64>, factored: &[f64], service: &[f64]) -> Option<Field> {
        let (spot, _) = self.mesh.cells_at(point).next()?;
        let deflection = self.field_in(spot, point, service).deflection;
        // What is left at a support is the give of its stand-in for rigidity.
        let deflection = if deflection.abs() < 1e-8 { 0.0 } else { deflection };
        Some(Field { deflection, ..self.field(point, factored)? })
    }
}
