//! The outline of a union of rectangles.

use crate::geometry::{Point, Rect, Region};

/// The straight runs of the boundary of `solid` without `cut`: the level ones from the south, then the upright ones.
pub fn outline(solid: &[Rect], cut: &[Rect]) -> Vec<[Point; 2]> {
    let region = Region::of_rects(solid.iter().copied()).without(&Region::of_rects(cut.iter().copied()));
    let mut runs: Vec<Rect> = region.sides().map(|[from, to]| Rect::between(from, to)).collect();
    let place =
        |run: &Rect| if run.size().x > run.size().y { (0, run.y[0], run.x[0]) } else { (1, run.x[0], run.y[0]) };
    runs.sort_by(|first, second| place(first).partial_cmp(&place(second)).unwrap_or(std::cmp::Ordering::Equal));
    runs.into_iter().map(|run| [run.low(), run.high()]).collect()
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
