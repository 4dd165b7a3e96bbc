//! Areas of any shape, with holes: their unions, differences and boundaries.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use super::{Axis, Point, Polygon, Rect, SAME_PLACE, Xy};

type Contours = Vec<Vec<[f64; 2]>>;

/// Each outer ring runs anticlockwise and each hole clockwise, so that the area lies to the left of every side.
#[derive(Clone, Debug, Default)]
pub struct Region {
    rings: Vec<Polygon>,
}

impl Region {
    /// The union of some polygons, given either way round.
    pub fn of(polygons: impl IntoIterator<Item = Polygon>) -> Self {
        Self::of_rings(polygons.into_iter().map(Polygon::anticlockwise).collect())
    }

    pub fn of_rects(rects: impl IntoIterator<Item = Rect>) -> Self {
        Self::of(rects.into_iter().map(Polygon::of_rect))
    }

    /// The area to the left of these rings, which may touch and overlap.
    pub fn of_rings(rings: Vec<Polygon>) -> Self {
        let given = Self { rings };
        Self::restored(given.contours().simplify_shape(FillRule::Positive), &[&given])
    }

    pub fn without(&self, other: &Self) -> Self {
        self.combined(other, OverlayRule::Difference)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combined(other, OverlayRule::Intersect)
    }

    fn combined(&self, other: &Self, rule: OverlayRule) -> Self {
        Self::restored(self.contours().overlay(&other.contours(), rule, FillRule::Positive), &[self, other])
    }

    fn contours(&self) -> Contours {
        self.rings.iter().map(|ring| ring.corners.iter().map(|corner| [corner.x, corner.y]).collect()).collect()
    }

    /// The library works on a grid of integers. A coordinate that came from the input gets its exact value back.
    fn restored(shapes: Vec<Contours>, inputs: &[&Self]) -> Self {
        let known: Xy<Vec<f64>> = Xy::from_fn(|axis| {
            let rings = inputs.iter().flat_map(|input| &input.rings);
            let mut known: Vec<f64> = rings.flat_map(|ring| &ring.corners).map(|corner| corner[axis]).collect();
            known.sort_by(f64::total_cmp);
            known.dedup_by(|next, before| *next - *before < SAME_PLACE);
            known
        });
        let rings = shapes.into_iter().flatten().map(|contour| {
            let corners = contour.into_iter().map(|[x, y]| Point::new(exact(&known.x, x), exact(&known.y, y)));
            Polygon::new(corners.collect()).simplified()
        });
        Self { rings: rings.filter(|ring| ring.corners.len() > 2).collect() }
    }

    pub fn rings(&self) -> &[Polygon] {
        &self.rings
    }

    /// Every straight run of the boundary.
    pub fn sides(&self) -> impl Iterator<Item = [Point; 2]> {
        self.rings.iter().flat_map(Polygon::sides)
    }

    pub fn area(&self) -> f64 {
        self.rings.iter().map(Polygon::signed_area).sum()
    }

    pub fn bounds(&self) -> Option<Rect> {
        self.rings.iter().map(Polygon::bounds).reduce(Rect::union)
    }

    /// A point on the boundary may count as either.
    pub fn contains(&self, point: Point) -> bool {
        self.rings.iter().filter(|ring| ring.contains(point)).count() % 2 == 1
    }

    /// A region whose sides are all upright, as rectangles that each cross it from side to side along `axis`.
    pub fn rects(&self, axis: Axis) -> Vec<Rect> {
        let crossed = self.sides().map(|[from, to]| Rect::between(from, to));
        rects_between(crossed.filter(|side| side.size()[axis] < SAME_PLACE).collect(), axis)
    }
}

fn exact(known: &[f64], coordinate: f64) -> f64 {
    let after = known.partition_point(|value| *value < coordinate);
    let neighbors = &known[after.saturating_sub(1)..(after + 1).min(known.len())];
    let nearest = neighbors.iter().copied().min_by(|a, b| (a - coordinate).abs().total_cmp(&(b - coordinate).abs()));
    nearest.filter(|value| (value - coordinate).abs() < 100.0 * SAME_PLACE).unwrap_or(coordinate)
}

/// The rectangles that lie between the sides of a shape, given the sides that a line along `axis` would cross.
///
/// They come in order across the shape, and each is as wide as its two sides allow.
pub fn rects_between(mut sides: Vec<Rect>, axis: Axis) -> Vec<Rect> {
    let across = axis.other();
    sides.sort_by(|first, second| first[axis][0].total_cmp(&second[axis][0]));
    let mut breaks: Vec<f64> = sides.iter().flat_map(|side| side[across]).collect();
    breaks.sort_by(f64::total_cmp);
    breaks.dedup();

    let mut rects: Vec<Rect> = Vec::new();
    // The places in `rects` of those that reach the band before this one.
    let mut open: Vec<usize> = Vec::new();
    for band in breaks.windows(2) {
        let crossed = sides.iter().filter(|side| side[across][0] <= band[0] && band[1] <= side[across][1]);
        let positions: Vec<f64> = crossed.map(|side| side[axis][0]).collect();
        let mut reached = Vec::new();
        for pair in positions.chunks_exact(2) {
            let range = [pair[0], pair[1]];
            match open.iter().find(|place| rects[**place][axis] == range) {
                Some(&place) => {
                    rects[place][across][1] = band[1];
                    reached.push(place);
                }
                None => {
                    reached.push(rects.len());
                    rects.push(Rect::oriented(axis, range, [band[0], band[1]]));
                }
            }
        }
        open = reached;
    }
    rects
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rect(x: f64, y: f64, width: f64, height: f64) -> Rect {
        Rect::new([x, x + width], [y, y + height])
    }

    // A 4 x 2 and a 2 x 3 rectangle that share 2 x 1, less a unit square.
    #[test]
    fn an_l_with_a_hole_has_ten_sides() {
        let solid = Region::of_rects([rect(0.0, 0.0, 4.0, 2.0), rect(0.0, 1.0, 2.0, 3.0)]);
        let region = solid.without(&Region::of_rects([rect(0.5, 0.5, 1.0, 1.0)]));
        let length: f64 = region.sides().map(|[from, to]| from.distance_to(to)).sum();
        assert_eq!((region.sides().count(), length, region.area()), (10, 16.0 + 4.0, 11.0));
        assert!(region.contains(Point::new(3.0, 1.0)) && !region.contains(Point::new(1.0, 1.0)));
        for axis in Axis::BOTH {
            assert_eq!(region.rects(axis).iter().map(|rect| rect.area()).sum::<f64>(), 11.0);
        }
    }

    #[test]
    fn coordinates_come_back_exactly() {
        let region = Region::of_rects([rect(0.1, 0.2, 9.837, 3.3), rect(0.1, 0.2, 1.1, 19.05)]);
        assert_eq!(region.bounds(), Some(rect(0.1, 0.2, 9.837, 19.05)));
    }
}
