//! Openings and sleeves: which panels they take away whole, and what they cut out of the others.

use super::{Cut, Fault, Sketch};
use crate::geometry::{Axis, MEET, Polygon, Rect, RectIndex, Region, outside, overlap};
use crate::model::{Hole, HoleKind, Layout, coordinates};

/// In metres, with room for 18 in.
const LARGEST_SLEEVE: f64 = 0.46;
/// Sleeves are crowded if they take this share of the slab within [`SPREAD`] metres of one of them.
const CROWDED: f64 = 0.25;
const SPREAD: f64 = 1.5;

/// The openings that stop at the faces of supports.
pub struct Cuts {
    areas: Vec<Polygon>,
    index: RectIndex,
}

/// An opening's area, if it stops at the faces of supports. On a plain grid, one placed by its center does not.
fn area_of(cut: &Cut, layout: &Layout) -> Option<Polygon> {
    match cut {
        Cut::Area(area) => Some(area.clone()),
        Cut::Centered(rect) if layout.is_drawn => Some(Polygon::of_rect(*rect)),
        _ => None,
    }
}

/// The beams and walls that touch a rectangle.
fn supports(layout: &Layout, rect: Rect) -> impl Iterator<Item = Rect> {
    layout.edges_touching(rect).map(|edge| layout.joined_plan(edge)).filter(|plan| plan.area() > 0.0)
}

/// Whether a rectangle is too narrow to have been meant.
fn is_sliver(rect: &Rect) -> bool {
    rect.size().x.min(rect.size().y) <= MEET
}

impl Cuts {
    pub fn new(sketch: &Sketch, layout: &Layout) -> Self {
        let areas: Vec<Polygon> = sketch.openings.iter().filter_map(|opening| area_of(&opening.cut, layout)).collect();
        Self { index: RectIndex::new(areas.iter().map(Polygon::bounds)), areas }
    }

    /// Whether the openings leave no slab between the supports of an area.
    pub fn empties(&self, layout: &Layout, bounds: Rect, parts: impl FnOnce() -> Vec<Rect>) -> bool {
        let near = if self.areas.is_empty() { Vec::new() } else { self.index.touching(bounds.grown(-MEET)) };
        if near.is_empty() {
            return false;
        }
        let columns = layout.columns_touching(bounds).map(|column| layout[column].shaft());
        let solid = supports(layout, bounds).chain(columns).map(Polygon::of_rect);
        let taken = Region::of(near.into_iter().map(|area| self.areas[area].clone()).chain(solid));
        Region::of_rects(parts()).without(&taken).rects(Axis::X).iter().all(is_sliver)
    }
}

pub fn cut(sketch: &Sketch, layout: &Layout, faults: &mut Vec<Fault>) -> Vec<Hole> {
    let mut holes = Vec::new();
    for (source, opening) in sketch.openings.iter().enumerate() {
        let (rects, kind) = match (&opening.cut, area_of(&opening.cut, layout)) {
            (_, Some(area)) => {
                let bounds = area.bounds();
                let rects = within_panels(layout, area);
                // One that takes whole panels away leaves no holes either.
                if rects.is_empty() && !sketch.coverage.has_slab_in(bounds) {
                    faults.push(Fault::off_the_slab(source, bounds, sketch.units));
                }
                (rects, HoleKind::Opening)
            }
            (Cut::Sleeve { rect, is_round }, _) => (vec![*rect], HoleKind::Sleeve { is_round: *is_round }),
            (Cut::Centered(rect), _) => (vec![*rect], HoleKind::Opening),
            (Cut::Area(_), None) => continue,
        };
        for rect in rects {
            let place = || format!("at ({})", coordinates(rect.center(), sketch.units));
            let name = opening.label.name.as_deref().map_or_else(place, str::to_owned);
            holes.push(Hole {
                name,
                is_named: opening.label.name.is_some(),
                mark: opening.label.mark.clone(),
                rect,
                kind,
                source,
            });
        }
    }
    open_crowded_sleeves(layout, &mut holes);
    holes
}

/// Sleeves that together cut much of one line across a panel weaken it as an opening does, and so are analyzed as such.
fn open_crowded_sleeves(layout: &Layout, holes: &mut [Hole]) {
    let sleeves: Vec<usize> = (0..holes.len()).filter(|place| holes[*place].is_sleeve()).collect();
    let rects: Vec<Rect> = sleeves.iter().map(|place| holes[*place].rect).collect();
    let index = RectIndex::new(rects.iter().copied());
    for (place, rect) in sleeves.into_iter().zip(&rects) {
        let Some(panel) = layout.panel_under(rect.center()) else { continue };
        let is_crowded = |axis: Axis| {
            let mut line = rect.grown(rect.size()[axis.other()] / 2.0);
            line[axis] = overlap(layout[panel].bounds[axis], rect.grown(SPREAD)[axis]).unwrap_or(rect[axis]);
            let widths = index.touching(line).into_iter().map(|other| rects[other][axis]);
            let left: f64 = outside(line[axis], &widths.collect::<Vec<_>>()).iter().map(|[from, to]| to - from).sum();
            let length = line.size()[axis];
            length - left > LARGEST_SLEEVE.max(CROWDED * length)
        };
        if Axis::BOTH.into_iter().any(is_crowded) {
            holes[place].kind = HoleKind::Opening;
        }
    }
}

/// What an area cuts out of the panels, clear of their beams and walls.
fn within_panels(layout: &Layout, area: Polygon) -> Vec<Rect> {
    let bounds = area.bounds();
    let panels = layout.panels_touching(bounds);
    let mut slab: Vec<Rect> = panels.iter().flat_map(|panel| layout.parts(*panel, Axis::X)).collect();
    // A notch in a free edge goes through the rim too.
    for edge in layout.edges_touching(bounds).filter(|edge| layout[*edge].member.is_none()) {
        if let Some(side) = layout.bare_side(edge) {
            let line = layout.line(layout.stretch(edge));
            slab.push(line.with_side(side, line.side(side) + bounds.size()[side.axis()] * side.sign()));
        }
    }
    let clear = Region::of_rects(slab).without(&Region::of_rects(supports(layout, bounds)));
    let mut rects = Region::of([area]).intersection(&clear).rects(Axis::X);
    rects.retain(|rect| !is_sliver(rect));
    rects
}
