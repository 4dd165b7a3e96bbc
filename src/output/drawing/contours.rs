//! Plans of a finite element floor's moments and deflection.

use super::structure::plan_rect;
use super::{Fill, Ink, Layer, Point, Rect, Shape, Text, View};
use crate::model::Floor;
use crate::output::contour::Map;
use crate::units::significant;

const CONTOURS: Layer = Layer::new("S-ANLS-CONT", Ink::Black, 0.13);
/// The smallest ring that has its level written on it, in millimetres on paper.
const LEAST_LABELED: f64 = 15.0;

/// Tinted bands, their contour lines with as many levels written on them as have room, and a key.
pub fn contours(floor: &Floor, map: &Map, scale: f64) -> View {
    let mut view = View::new(format!("Contours of {}", map.name), scale);
    for band in &map.bands {
        view.add(CONTOURS, Shape::Region(band.rings.clone(), band.color.clone()));
    }
    view.grid(floor, plan_rect(floor));
    view.background(floor);
    let levels = || map.bands.iter().filter_map(|band| Some((band.level?, band)));
    for (level, band) in levels() {
        for ring in &band.rings {
            view.add(CONTOURS, Shape::Polygon(ring.clone(), Fill::None));
            let across = Shape::Line(ring.clone()).bounds(0.0).unwrap_or_default().size();
            if across.x.max(across.y) < view.paper(LEAST_LABELED) {
                continue;
            }
            // A ring runs along the slab's edge where its band reaches it, and only there is a step exactly level or upright.
            let steps = ring.windows(2).filter(|step| step[0].x != step[1].x && step[0].y != step[1].y);
            let places: Vec<Point> = steps.map(|step| step[0].toward(step[1], 0.5)).collect();
            let (first, second) = places.split_at(places.len() / 2);
            view.label(CONTOURS, &[Text::new(significant(level, 4)).size(2.2)], second.iter().chain(first).copied());
        }
    }
    let (start, size) = (view.below(6.0), Point::new(view.paper(10.0), view.paper(3.5)));
    for (place, band) in map.bands.iter().enumerate() {
        let corner = start.moved(size.x * place as f64, 0.0);
        let swatch = Rect::between(corner, corner.moved(size.x, size.y));
        view.add(Layer::KEY, Shape::Region(vec![swatch.corners().to_vec()], band.color.clone()));
        if let Some(level) = band.level {
            view.text(Layer::KEY, corner.moved(0.0, -view.paper(2.2)), Text::new(significant(level, 4)).size(2.4));
        }
    }
    view.notes(&[format!("{}. Sagging, and deflection downward, are positive.", map.title)]);
    view
}
