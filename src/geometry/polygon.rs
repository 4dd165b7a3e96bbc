//! A closed ring of straight sides.

use super::{Axis, Point, ROUNDING_GAP, Rect};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polygon {
    pub corners: Vec<Point>,
}

/// Twice the area of the triangle, positive if the three turn anticlockwise.
fn turn(first: Point, second: Point, third: Point) -> f64 {
    (second.x - first.x) * (third.y - first.y) - (second.y - first.y) * (third.x - first.x)
}

impl Polygon {
    pub fn new(corners: Vec<Point>) -> Self {
        Self { corners }
    }

    pub fn of_rect(rect: Rect) -> Self {
        Self::new(rect.corners().to_vec())
    }

    pub fn sides(&self) -> impl Iterator<Item = [Point; 2]> + Clone {
        let next = self.corners.iter().cycle().skip(1);
        self.corners.iter().zip(next).map(|(from, to)| [*from, *to])
    }

    /// Positive if it runs anticlockwise.
    pub fn signed_area(&self) -> f64 {
        let Some(origin) = self.corners.first() else { return 0.0 };
        self.sides().map(|[from, to]| turn(*origin, from, to)).sum::<f64>() / 2.0
    }

    pub fn anticlockwise(mut self) -> Self {
        if self.signed_area() < 0.0 {
            self.corners.reverse();
        }
        self
    }

    pub fn bounds(&self) -> Rect {
        self.corners.iter().copied().map(Rect::at).reduce(Rect::union).unwrap_or_default()
    }

    /// Whether a line from the point toward the east crosses an odd number of sides.
    pub fn contains(&self, point: Point) -> bool {
        let straddling = self.sides().filter(|[from, to]| (from.y > point.y) != (to.y > point.y));
        straddling.filter(|[from, to]| (turn(*from, *to, point) > 0.0) == (to.y > from.y)).count() % 2 == 1
    }

    /// The same shape without repeated corners, or corners on a straight side.
    pub fn simplified(mut self) -> Self {
        loop {
            let count = self.corners.len();
            let is_needless = |place: &usize| {
                let before = self.corners[(place + count - 1) % count];
                let after = self.corners[(place + 1) % count];
                turn(before, self.corners[*place], after).abs() < ROUNDING_GAP
            };
            match (0..count).find(is_needless) {
                Some(place) => drop(self.corners.remove(place)),
                None => return self,
            }
        }
    }

    /// The same with each side that runs within `tolerance` of due east or north made to do so exactly.
    pub fn squared(mut self, tolerance: f64) -> Self {
        let count = self.corners.len();
        for axis in Axis::BOTH {
            let written: Vec<f64> = self.corners.iter().map(|corner| corner[axis]).collect();
            let is_level = |place: usize| (written[place % count] - written[(place + 1) % count]).abs() <= tolerance;
            let start = (0..count).find(|place| !is_level(*place)).map_or(0, |place| place + 1);
            let order: Vec<usize> = (start..start + count).map(|place| place % count).collect();
            for side in order.chunk_by(|first, _| is_level(*first)) {
                let least = side.iter().map(|place| written[*place]).fold(f64::INFINITY, f64::min);
                side.iter().for_each(|place| self.corners[*place][axis] = least);
            }
        }
        self.corners.dedup();
        self
    }

    /// A corner that touches a side which it is no end of, or that comes twice. The sides must be upright.
    pub fn corner_on_a_side(&self) -> Option<Point> {
        let touches = |corner: &Point| {
            self.sides().filter(|[from, to]| from != to && Rect::between(*from, *to).contains(*corner)).count() > 2
        };
        self.corners.iter().copied().find(touches)
    }

    /// A point where two sides cross, or where one runs back over another.
    pub fn crossing(&self) -> Option<Point> {
        let sides: Vec<[Point; 2]> = self.sides().filter(|[from, to]| from != to).collect();
        for (place, first) in sides.iter().enumerate() {
            if let Some(point) = sides[..place].iter().find_map(|second| meeting(*first, *second)) {
                return Some(point);
            }
        }
        None
    }
}

/// Where two sides cross or overlap. Sides that only touch at an end do neither.
fn meeting([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Option<Point> {
    let turns = [turn(a, b, c), turn(a, b, d), turn(c, d, a), turn(c, d, b)];
    if turns.iter().all(|turn| turn.abs() < ROUNDING_GAP) {
        let length = a.distance_to(b);
        let shares = [c, d].map(|end| ((end.x - a.x) * (b.x - a.x) + (end.y - a.y) * (b.y - a.y)) / (length * length));
        let shared = super::overlap(super::ordered(shares), [0.0, 1.0])?;
        return Some(a.toward(b, shared[0].midpoint(shared[1])));
    }
    let is_straddled = turns[0] * turns[1] < -ROUNDING_GAP && turns[2] * turns[3] < -ROUNDING_GAP;
    is_straddled.then(|| c.toward(d, turns[0] / (turns[0] - turns[1])))
}

/// The least convex outline around some points, anticlockwise, by Andrew's monotone chain.
pub fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|first, second| first.x.total_cmp(&second.x).then(first.y.total_cmp(&second.y)));
    points.dedup();
    let turns_left = |a: Point, b: Point, c: Point| (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
    let mut hull: Vec<Point> = Vec::new();
    for _ in ["lower half", "upper half"] {
        let start = hull.len();
        for point in &points {
            while hull.len() >= start + 2 && !turns_left(hull[hull.len() - 2], hull[hull.len() - 1], *point) {
                hull.pop();
            }
            hull.push(*point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polygon(corners: &[(f64, f64)]) -> Polygon {
        Polygon::new(corners.iter().map(|(x, y)| Point::new(*x, *y)).collect())
    }

    #[test]
    fn a_bow_tie_crosses_itself_in_its_middle() {
        assert_eq!(polygon(&[(0.0, 0.0), (4.0, 2.0), (4.0, 0.0), (0.0, 2.0)]).crossing(), Some(Point::new(2.0, 1.0)));
        assert_eq!(polygon(&[(0.0, 0.0), (4.0, 0.0), (4.0, 2.0), (0.0, 2.0)]).crossing(), None);
    }

    #[test]
    fn a_triangle_holds_only_what_is_inside() {
        let triangle = polygon(&[(0.0, 0.0), (0.0, 3.0), (4.0, 0.0)]);
        assert_eq!(triangle.signed_area(), -6.0);
        assert!(triangle.contains(Point::new(1.0, 1.0)) && !triangle.contains(Point::new(3.0, 2.0)));
    }
}
