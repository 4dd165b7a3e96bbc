//! Lays a floor out: from what the file draws to the one graph that every later stage reads.
//!
//! Beams, walls and the slab's boundaries become strokes. Strokes that nearly meet are made to meet. They are cut
//! where they cross, and the areas that they enclose become panels.

mod boundary;
mod cantilevers;
mod columns;
mod coverage;
mod faces;
mod fault;
mod graph;
mod holes;
mod meeting;
mod members;
mod naming;
mod panels;
mod sketch;
mod stroke;

pub use cantilevers::Cantilever;
pub use coverage::Coverage;
pub use fault::{Fault, Source};
pub use sketch::{Course, Cut, Sketch, SketchColumn, SketchMember, SketchOpening, SketchPanel};

use crate::model::{Framing, Layout};

/// All but the cantilevers that statements add, and the holes. Both are measured from the panels, and so come later.
pub fn lay_out(sketch: &Sketch, faults: &mut Vec<Fault>) -> Layout {
    lay_out_with(sketch, &[], faults)
}

/// Completes a layout that [`lay_out`] made from the same sketch.
pub fn complete(sketch: &Sketch, layout: Layout, cantilevers: &[Cantilever], faults: &mut Vec<Fault>) -> Layout {
    let (straight, wraps) = cantilevers::shapes(&layout, cantilevers, faults);
    // A cantilever around a corner has edges of its own, so the plan is laid out again with it.
    let mut layout = if wraps.is_empty() { layout } else { lay_out_with(sketch, &wraps, &mut Vec::new()) };
    for cantilever in straight {
        cantilevers::add(&mut layout, cantilever);
    }
    layout.search = Default::default();
    layout.holes = holes::cut(sketch, &layout, faults);
    layout
}

fn lay_out_with(sketch: &Sketch, wraps: &[cantilevers::Wrap], faults: &mut Vec<Fault>) -> Layout {
    let is_drawn = sketch.is_drawn() || !wraps.is_empty();
    let mut strokes = members::strokes(sketch, faults);
    let slab = boundary::add(sketch, wraps, &mut strokes);
    if is_drawn {
        meeting::bring_together(sketch, &mut strokes, faults);
    }
    let (mut layout, divides) = graph::build(sketch, strokes);
    layout.is_drawn = is_drawn;
    layout.has_outline = slab.outline.is_some();
    columns::place(sketch, &mut layout);
    let areas = faces::find(&layout, &divides);
    let origins = panels::fill(sketch, &slab, wraps, areas, &mut layout);
    naming::name_panels(sketch, &origins, &mut layout, faults);
    layout.framing = Framing::of(&layout);
    if is_drawn {
        fault::find_near_misses(sketch, &layout, faults);
    }
    layout
}
