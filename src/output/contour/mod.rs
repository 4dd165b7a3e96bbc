//! Contours of a finite element solution's moments and deflection, as polygons.

mod svg;

use std::collections::BTreeMap;

use crate::analysis::plate::{Field, Plate, Survey};
use crate::model::{Axis, Floor, Xy};
use crate::units::Measure;

/// About how many bands a map has.
const BANDS: f64 = 12.0;
/// The share of the slab's area at each end of the range that fall in its open last bands. The peaks at the corners of
/// columns and holes would otherwise take all the colors.
const TAIL: f64 = 0.01;
const HOGGING: [[f64; 3]; 3] = [[253.0, 234.0, 221.0], [234.0, 141.0, 104.0], [160.0, 22.0, 39.0]];
const SAGGING: [[f64; 3]; 3] = [[227.0, 238.0, 246.0], [116.0, 174.0, 212.0], [24.0, 86.0, 155.0]];

/// A closed outline, in metres from the first grid lines.
pub type Ring = Vec<Xy<f64>>;

/// One quantity over the whole floor.
#[derive(Debug)]
pub struct Map {
    /// Its name in `plate(x, y)`: `mx`, `my`, `mxy` or `deflection`.
    pub name: &'static str,
    /// What it shows and under which load, with its unit.
    pub title: String,
    /// From the lowest up. Each covers all the slab at or above its level, so they are painted in order, by the even-odd rule.
    pub bands: Vec<Band>,
}

#[derive(Debug)]
pub struct Band {
    /// In the title's unit. None for the lowest band, whose rings are the slab's outline.
    pub level: Option<f64>,
    /// `#rrggbb`.
    pub color: String,
    pub rings: Vec<Ring>,
}

/// The maps of `mx`, `my`, `mxy` and `deflection`.
pub fn maps(floor: &Floor, plate: &Plate) -> Vec<Map> {
    let (survey, combination) = plate.survey();
    let map = |name, what: &str, measure: Measure, load: &str, value: fn(&Field) -> f64| {
        let values: Vec<f64> = survey.fields.iter().map(|field| value(field) / measure.unit(floor.units).1).collect();
        Map {
            name,
            title: format!("{what} in {} under {load}", measure.label(floor.units)),
            bands: bands(&survey, &values),
        }
    };
    let (moment, factored) = (Measure::MomentPerWidth, combination.name());
    vec![
        map("mx", "Moment mx", moment, &factored, |field| field.bending.x),
        map("my", "Moment my", moment, &factored, |field| field.bending.y),
        map("mxy", "Twisting moment mxy", moment, &factored, |field| field.twisting),
        map("deflection", "Uncracked deflection", Measure::Size, "dead and live load", |field| field.deflection),
    ]
}

/// Round levels that span nearly all of the values, each of which comes with the area that it stands for.
fn levels(mut values: Vec<(f64, f64)>) -> (Vec<f64>, f64) {
    values.sort_by(|first, second| first.0.total_cmp(&second.0));
    let whole: f64 = values.iter().map(|(_, area)| area).sum();
    let past = |share: f64| {
        let mut sums = values.iter().scan(0.0, |sum, (value, area)| {
            *sum += area;
            Some((*value, *sum))
        });
        sums.find(|(_, sum)| *sum >= share * whole).map_or(0.0, |(value, _)| value)
    };
    let (low, high) = (past(TAIL), past(1.0 - TAIL));
    let rough = ((high - low) / BANDS).max(1e-6);
    let power = 10f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 2.5, 5.0].into_iter().find(|step| step * power >= rough).unwrap_or(10.0) * power;
    let steps = (low / step + 0.1).ceil() as i64..=(high / step - 0.1).floor() as i64;
    (steps.map(|count| count as f64 * step).collect(), step)
}

fn bands(survey: &Survey, values: &[f64]) -> Vec<Band> {
    let (width, lines) = (survey.lines.x.len(), &survey.lines);
    let area = |cell: usize| {
        (lines.x[cell % width + 1] - lines.x[cell % width]) * (lines.y[cell / width + 1] - lines.y[cell / width])
    };
    let on_slab = (0..values.len()).filter(|cell| survey.is_slab[*cell]).map(|cell| (values[cell], area(cell)));
    let (levels, step) = levels(on_slab.collect());
    let (lowest, highest) = (levels.first().map_or(0.0, |level| level - step), levels.last().copied().unwrap_or(0.0));
    let band = |level: Option<f64>| {
        let middle = level.unwrap_or(lowest) + step / 2.0;
        let color = match middle < 0.0 {
            true => shade(HOGGING, (-middle - step / 2.0) / (-lowest - step).max(3.0 * step)),
            false => shade(SAGGING, (middle - step / 2.0) / highest.max(3.0 * step)),
        };
        Band { level, color, rings: rings(survey, values, level.unwrap_or(f64::NEG_INFINITY)) }
    };
    [None].into_iter().chain(levels.iter().copied().map(Some)).map(band).collect()
}

fn shade(stops: [[f64; 3]; 3], depth: f64) -> String {
    let along = 2.0 * depth.clamp(0.0, 1.0);
    let (first, t) = if along > 1.0 { (1, along - 1.0) } else { (0, along) };
    let [red, green, blue] = [0, 1, 2].map(|part| (stops[first][part] * (1.0 - t) + stops[first + 1][part] * t) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// A corner of a ring: on the line between two of the survey's points, or at one if they are the same.
type Corner = (usize, usize);

/// The outlines of the slab where the values reach a level, by marching squares.
fn rings(survey: &Survey, values: &[f64], level: f64) -> Vec<Ring> {
    let width = survey.lines.x.len();
    let mut next: BTreeMap<Corner, Vec<Corner>> = BTreeMap::new();
    for cell in (0..values.len()).filter(|cell| survey.is_slab[*cell]) {
        let points = [cell, cell + 1, cell + width + 1, cell + width];
        let beyond = [cell.wrapping_sub(width), cell + 1, cell + width, cell.wrapping_sub(1)];
        // Going round the cell, each corner of the part that reaches the level, and whether an outline leaves from it.
        let mut corners: Vec<(Corner, bool)> = Vec::new();
        for side in 0..4 {
            let (from, to) = (points[side], points[(side + 1) % 4]);
            let is_edge = survey.is_slab.get(beyond[side]) != Some(&true);
            let (starts_in, ends_in) = (values[from] >= level, values[to] >= level);
            corners.extend(starts_in.then_some(((from, from), is_edge)));
            corners.extend((starts_in != ends_in).then_some(((from.min(to), from.max(to)), starts_in || is_edge)));
        }
        for (index, (corner, _)) in corners.iter().enumerate().filter(|(_, (_, is_outline))| *is_outline) {
            next.entry(*corner).or_default().push(corners[(index + 1) % corners.len()].0);
        }
    }
    let point = |(from, to): Corner| {
        let t = if from == to { 0.0 } else { (level - values[from]) / (values[to] - values[from]) };
        let place = |point: usize, axis: Axis| survey.lines[axis][axis.pick(point % width, point / width)];
        Xy::from_fn(|axis| place(from, axis) + t * (place(to, axis) - place(from, axis)))
    };
    let mut rings = Vec::new();
    for start in next.keys().copied().collect::<Vec<_>>() {
        let ring = std::iter::successors(Some(start), |corner| next.get_mut(corner)?.pop());
        rings.push(straightened(ring.skip(1).map(point).collect()));
    }
    rings.retain(|ring: &Ring| ring.len() > 2);
    rings
}

/// A ring without the corners that lie along a straight edge of the slab.
fn straightened(ring: Ring) -> Ring {
    let turns = |index: &usize| {
        let near = [ring.len() - 1, 0, 1].map(|step| ring[(index + step) % ring.len()]);
        !Axis::BOTH.into_iter().any(|axis| near.iter().all(|point| point[axis] == near[0][axis]))
    };
    (0..ring.len()).filter(turns).map(|index| ring[index]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn area(rings: &[Ring]) -> f64 {
        let twice = |ring: &Ring| -> f64 {
            ring.iter().zip(ring.iter().cycle().skip(1)).map(|(from, to)| from.x * to.y - to.x * from.y).sum()
        };
        rings.iter().map(twice).sum::<f64>() / 2.0
    }

    // The field x on a 3 by 3 square with its middle square cut out; the areas are by geometry.
    #[test]
    fn rings_enclose_the_slab_that_reaches_a_level() {
        let lines = vec![0.0, 1.0, 2.0, 3.0];
        let is_slab = (0..16).map(|point| point % 4 < 3 && point < 12 && point != 5).collect();
        let survey = Survey { lines: Xy::new(lines.clone(), lines), fields: Vec::new(), is_slab };
        let values: Vec<f64> = (0..16).map(|point| f64::from(point % 4)).collect();
        assert_eq!(area(&rings(&survey, &values, f64::NEG_INFINITY)), 8.0);
        assert_eq!(area(&rings(&survey, &values, 1.5)), 4.0);
        assert_eq!(rings(&survey, &values, 0.5).iter().map(Vec::len).collect::<Vec<_>>(), [4, 4]);
    }
}
