//! The geometry of a critical section, in metres from the center of its column.

use crate::geometry::{Axis, Point, Rect, Side, Sides, Xy};

/// Where the slab around a column ends.
#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    /// The distance to a free edge on each side.
    pub edges: Sides<Option<f64>>,
    /// What is missing between those edges, as at a re-entrant corner.
    pub voids: Vec<Rect>,
    /// Openings near enough to cast a shadow on the section.
    pub openings: Vec<Rect>,
}

/// The effective parts of a critical section.
#[derive(Clone, Debug)]
pub struct Perimeter {
    pub lines: Vec<[Point; 2]>,
    /// The sides on which it is closed.
    pub sides: Sides<bool>,
    /// The size of the rectangle around it.
    pub size: Xy<f64>,
    /// The area of slab inside it.
    pub area: f64,
    /// Whether an opening or a re-entrant corner took a part of it.
    pub is_cut: bool,
}

/// The properties of a section of unit depth about its centroid.
pub struct Properties {
    pub centroid: Point,
    /// ∫x² and ∫y² along the perimeter.
    pub second: Xy<f64>,
    pub product: f64,
    /// The length of the faces that run along each axis.
    pub along: Xy<f64>,
}

impl Surroundings {
    pub fn without_edges(&self) -> Self {
        Self { edges: Sides::default(), ..self.clone() }
    }
}

fn length(line: &[Point; 2]) -> f64 {
    (line[1].x - line[0].x).hypot(line[1].y - line[0].y)
}

impl Perimeter {
    /// The shortest section that lies `reach` from the center, or runs out to the slab's edges.
    ///
    /// None where the slab is too narrow for any, so that one-way shear decides.
    ///
    /// With `core`, its faces are only that wide each way, and its corners are cut off, as outside rails of shear reinforcement.
    pub fn least(reach: Xy<f64>, core: Option<Xy<f64>>, around: &Surroundings) -> Option<Self> {
        let can_be = |side: Side, is_closed: bool| match around.edges[side] {
            None => is_closed,
            Some(edge) => !is_closed || edge >= reach[side.axis()] - 1e-9,
        };
        let options = (0..16).map(|bits| Sides::from_fn(|side| bits >> side as usize & 1 == 0));
        let options = options.filter(|sides| Side::ALL.into_iter().all(|side| can_be(side, sides[side])));
        // A section that crosses the whole slab is one of one-way shear.
        let crosses =
            |sides: &Sides<bool>| Axis::BOTH.into_iter().any(|axis| axis.sides().into_iter().all(|side| !sides[side]));
        let sections =
            options.filter(|sides| !crosses(sides)).map(|sides| Self::new(sides, reach, core.unwrap_or(reach), around));

        let shortest = sections
            .filter(|section| !section.lines.is_empty())
            .reduce(|least, next| if next.length() < least.length() - 1e-9 { next } else { least });
        let mut section = shortest?;
        let whole = section.length();
        for void in &around.voids {
            section.remove(&[0, 1].map(|end| Axis::BOTH.map(|axis| within(axis, end, void[axis][end]))).concat());
            section.area -= Axis::BOTH
                .map(|axis| (void[axis][1].min(reach[axis]) - void[axis][0].max(-reach[axis])).max(0.0))
                .iter()
                .product::<f64>();
        }
        around.openings.iter().filter_map(shadow).for_each(|shadow| section.remove(&shadow));
        section.is_cut = section.length() < whole - 1e-9;
        Some(section)
    }

    fn new(sides: Sides<bool>, reach: Xy<f64>, core: Xy<f64>, around: &Surroundings) -> Self {
        let bound =
            |side: Side| side.sign() * around.edges[side].filter(|_| !sides[side]).unwrap_or(reach[side.axis()]);
        let face_end = |side: Side, toward: Side| {
            Xy::oriented(
                side.axis(),
                bound(side),
                if sides[toward] { toward.sign() * core[toward.axis()] } else { bound(toward) },
            )
        };
        let faces = Side::ALL
            .into_iter()
            .filter(|side| sides[*side])
            .map(|side| side.axis().other().sides().map(|toward| face_end(side, toward)));
        let closed = Side::corners().into_iter().filter(|corner| sides[corner.x] && sides[corner.y]);
        let chamfers = closed.clone().map(|corner| [face_end(corner.x, corner.y), face_end(corner.y, corner.x)]);
        let size = Xy::from_fn(|axis| bound(axis.sides()[1]) - bound(axis.sides()[0]));
        let area = size.x * size.y - closed.count() as f64 * (reach.x - core.x) * (reach.y - core.y) / 2.0;
        Self {
            lines: faces.chain(chamfers).filter(|line| length(line) > 1e-9).collect(),
            sides,
            size,
            area,
            is_cut: false,
        }
    }

    /// Takes out what lies inside every one of these half planes.
    fn remove(&mut self, region: &[HalfPlane]) {
        let mut kept = Vec::new();
        for line in &self.lines {
            let (mut from, mut to) = (0.0_f64, 1.0_f64);
            for plane in region {
                let [start, end] = line.map(|point| plane.normal.x * point.x + plane.normal.y * point.y - plane.offset);
                match (start > 0.0, end > 0.0) {
                    (false, false) => to = -1.0,
                    (true, false) => to = to.min(start / (start - end)),
                    (false, true) => from = from.max(start / (start - end)),
                    (true, true) => {}
                }
            }
            let at = |share: f64| Xy::from_fn(|axis| line[0][axis] + share * (line[1][axis] - line[0][axis]));
            if from < to { kept.extend([[line[0], at(from)], [at(to), line[1]]]) } else { kept.push(*line) }
        }
        self.lines = kept.into_iter().filter(|line| length(line) > 1e-9).collect();
    }

    pub fn length(&self) -> f64 {
        self.lines.iter().map(length).sum()
    }

    pub fn properties(&self) -> Properties {
        let total = self.length();
        let centroid = Xy::from_fn(|axis| {
            self.lines.iter().map(|line| length(line) * (line[0][axis] + line[1][axis]) / 2.0).sum::<f64>() / total
        });
        let centroid = Xy::from_fn(|axis| if centroid[axis].abs() < 1e-12 { 0.0 } else { centroid[axis] });
        let moment = |first: Axis, second: Axis| -> f64 {
            let of = |line: &[Point; 2]| {
                let [a, b] = [first, second].map(|axis| line.map(|point| point[axis] - centroid[axis]));
                length(line) * (2.0 * (a[0] * b[0] + a[1] * b[1]) + a[0] * b[1] + a[1] * b[0]) / 6.0
            };
            self.lines.iter().map(of).sum()
        };
        let second = Xy::from_fn(|axis| moment(axis, axis));
        let product = moment(Axis::X, Axis::Y);
        Properties {
            centroid,
            second,
            product: if product.abs() < 1e-9 * (second.x + second.y) { 0.0 } else { product },
            along: Xy::from_fn(|axis| {
                self.lines.iter().map(|line| (line[1][axis] - line[0][axis]).powi(2) / length(line)).sum()
            }),
        }
    }
}

/// The points whose product with `normal` is more than `offset`.
#[derive(Clone, Copy)]
struct HalfPlane {
    normal: Point,
    offset: f64,
}

/// Past `bound` along an axis, or for `end` 1, short of it.
fn within(axis: Axis, end: usize, bound: f64) -> HalfPlane {
    let sign = [1.0, -1.0][end];
    HalfPlane { normal: Xy::oriented(axis, sign, 0.0), offset: sign * bound }
}

/// The wedge between the tangents from the column's center to an opening.
fn shadow(opening: &Rect) -> Option<[HalfPlane; 2]> {
    let corners = opening.corners();
    let is_outermost =
        |from: &&Point, turn: f64| corners.iter().all(|to| turn * (from.x * to.y - from.y * to.x) >= -1e-12);
    let tangent = |turn: f64| {
        corners
            .iter()
            .find(|from| is_outermost(from, turn))
            .map(|from| HalfPlane { normal: Xy::new(-turn * from.y, turn * from.x), offset: 0.0 })
    };
    Some([tangent(1.0)?, tangent(-1.0)?])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_edges(west: Option<f64>, south: Option<f64>) -> Surroundings {
        Surroundings { edges: Sides([west, None, south, None]), ..Surroundings::default() }
    }

    // A 20 in column with d = 8 in: 2(24) + 28, 2(36) + 28, and 4(28).
    #[test]
    fn the_least_perimeter_closes_once_the_overhang_is_long_enough() {
        for (overhang, expected) in [(0.0, 76.0), (12.0, 100.0), (18.0, 112.0), (40.0, 112.0)] {
            assert_eq!(
                Perimeter::least(Xy::new(14.0, 14.0), None, &with_edges(Some(10.0 + overhang), None)).unwrap().length(),
                expected
            );
        }
    }

    #[test]
    fn properties_agree_with_numerical_integration() {
        let opening = Rect::new([20.0, 30.0], [-5.0, 12.0]);
        let cases = [
            with_edges(None, None),
            with_edges(Some(10.0), None),
            with_edges(Some(10.0), Some(6.0)),
            Surroundings { openings: vec![opening], ..Surroundings::default() },
        ];
        for (around, core) in cases.iter().flat_map(|around| [(around, None), (around, Some(Xy::new(5.0, 4.0)))]) {
            let section = Perimeter::least(Xy::new(14.0, 10.0), core, around).unwrap();
            let samples = section.lines.iter().flat_map(|line| {
                (0..2000)
                    .map(|step| (f64::from(step) + 0.5) / 2000.0)
                    .map(|t| (Xy::from_fn(|axis| line[0][axis] * (1.0 - t) + line[1][axis] * t), length(line) / 2000.0))
            });
            let integral =
                |f: &dyn Fn(Point) -> f64| samples.clone().map(|(point, weight)| f(point) * weight).sum::<f64>();
            let (x, y) = (integral(&|p| p.x) / section.length(), integral(&|p| p.y) / section.length());
            let found = section.properties();
            let expected = [
                x,
                y,
                integral(&|p| (p.x - x).powi(2)),
                integral(&|p| (p.y - y).powi(2)),
                integral(&|p| (p.x - x) * (p.y - y)),
            ];
            for (found, expected) in [found.centroid.x, found.centroid.y, found.second.x, found.second.y, found.product]
                .into_iter()
                .zip(expected)
            {
                assert!((found - expected).abs() < 1e-5 * expected.abs().max(1.0), "{found} against {expected}");
            }
        }
    }

    // Tangents through (20, ±5) meet the face at x = 14 at y = ±3.5.
    #[test]
    fn an_opening_takes_the_part_between_its_tangents() {
        let around = Surroundings { openings: vec![Rect::new([20.0, 30.0], [-5.0, 5.0])], ..Surroundings::default() };
        assert!((Perimeter::least(Xy::new(14.0, 14.0), None, &around).unwrap().length() - 105.0).abs() < 1e-9);
    }
}
