//! The field at the points of a grid, for drawing.

use super::field::{Field, PointValues};
use super::solution::Solution;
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
                fields.push(
                    self.values_at(Xy::new(*x, *y), factored, service).map(PointValues::field).unwrap_or_default(),
                );
                is_slab.push(
                    self.mesh.cell(Xy::new(column / parts, row / parts)).is_some_and(|cell| cell.panel.is_some()),
                );
            }
        }
        Survey { lines, fields, is_slab }
    }
}
