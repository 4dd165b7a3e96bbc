//! The outline of a union of rectangles.

use super::{Point, Rect};
use crate::model::{Axis, Xy};

/// Edges nearer than this, in metres, are one.
const NEAR: f64 = 1e-6;

/// The straight runs of the boundary of `solid` without `cut`.
pub fn outline(solid: &[Rect], cut: &[Rect]) -> Vec<[Point; 2]> {
    let lines = Xy::from_fn(|axis| {
        let mut lines: Vec<f64> = solid.iter().chain(cut).flat_map(|rect| [rect.min[axis], rect.max[axis]]).collect();
        lines.sort_by(f64::total_cmp);
        lines.dedup_by(|later, first| *later - *first < NEAR);
        lines
    });
    // The cell before the first line is empty, so cell n lies between lines n − 1 and n.
    let mut filled = vec![vec![false; lines.x.len() + 1]; lines.y.len() + 1];
    for (rects, is_solid) in [(solid, true), (cut, false)] {
        for rect in rects {
            let after = |axis: Axis, at: f64| lines[axis].partition_point(|line| *line <= at);
            let cells = |axis: Axis| after(axis, rect.min[axis])..after(axis, rect.max[axis]);
            filled[cells(Axis::Y)].iter_mut().for_each(|row| row[cells(Axis::X)].fill(is_solid));
        }
    }
    let mut runs = Vec::new();
    for along in Axis::BOTH {
        let is_filled = |cell: usize, row: usize| filled[along.pick(row, cell)][along.pick(cell, row)];
        for (row, across) in lines[along.other()].iter().enumerate() {
            let mut start = None;
            for (line, at) in lines[along].iter().enumerate() {
                let here = Point::oriented(along, *at, *across);
                if is_filled(line + 1, row) != is_filled(line + 1, row + 1) {
                    start.get_or_insert(here);
                } else {
                    runs.extend(start.take().map(|start| [start, here]));
                }
            }
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_l_with_a_hole_has_ten_sides() {
        let rect = |x, y, width, height| Rect::between(Point::new(x, y), Point::new(x + width, y + height));
        let runs = outline(&[rect(0.0, 0.0, 4.0, 2.0), rect(0.0, 1.0, 2.0, 3.0)], &[rect(0.5, 0.5, 1.0, 1.0)]);
        let length: f64 = runs.iter().map(|[from, to]| (to.x - from.x) + (to.y - from.y)).sum();
        assert_eq!((runs.len(), length), (10, 16.0 + 4.0));
    }
}
