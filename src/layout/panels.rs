//! Decides what fills each enclosed area: a panel, a cantilever or nothing.

use super::boundary::Slab;
use super::cantilevers::{self, Wrap};
use super::faces::{Areas, Groups};
use super::{Sketch, holes};
use crate::geometry::{Axis, MEET, Point, Rect, RectIndex, Side, Sides, Xy, rects_between};
use crate::model::{Block, Face, JOG, Layout, Panel, Stretch};
use crate::units::Length;

/// What made a panel, beyond its bay or the outline.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Found,
    /// A place among the sketch's panels.
    Area(usize),
    /// A cantilever with this name.
    Wrap(String),
}

/// An area that has slab.
struct Filled {
    area: usize,
    panel: Panel,
    origin: Origin,
}

/// Gives the layout its panels, its openings and the faces of its edges. Returns each panel's origin.
pub fn fill(sketch: &Sketch, slab: &Slab, wraps: &[Wrap], areas: Areas, layout: &mut Layout) -> Vec<Origin> {
    let cuts = holes::Cuts::new(sketch, layout);
    let given = RectIndex::new(slab.areas.iter().map(|area| area.1.bounds().unwrap_or_default()));
    let mut filled: Vec<Filled> = Vec::with_capacity(areas.runs.len());
    let mut voids: Vec<(usize, Vec<Rect>)> = Vec::new();
    for (area, runs) in areas.runs.iter().enumerate().skip(1).filter(|(_, runs)| runs.len() >= 4) {
        let mut panel = shape(layout, runs);
        if layout.is_drawn && is_joint(layout, panel.bounds) {
            continue;
        }
        let parts = || parts(layout, runs);
        let inside = if panel.is_rectangle() { panel.bounds.center() } else { largest(parts()).center() };
        let wrap = wraps.iter().find(|wrap| wrap.region.contains(inside));
        panel.block = block_of(sketch, layout, runs, inside);
        let has_slab = slab.outline.as_ref().map_or(panel.block.is_some(), |outline| outline.contains(inside));
        if wrap.is_none() && (!has_slab || cuts.empties(layout, panel.bounds, parts)) {
            voids.push((area, parts()));
            continue;
        }
        let containing = given.touching(Rect::at(inside)).into_iter().rfind(|it| slab.areas[*it].1.contains(inside));
        let origin = match wrap {
            Some(wrap) => Origin::Wrap(wrap.name.clone()),
            None => containing.map_or(Origin::Found, |given| Origin::Area(slab.areas[given].0)),
        };
        panel.wraps = wrap.map(|wrap| wrap.length);
        filled.push(Filled { area, panel, origin });
    }
    filled.sort_unstable_by(|first, second| {
        order(&first.panel).partial_cmp(&order(&second.panel)).unwrap_or(std::cmp::Ordering::Equal)
    });
    set_faces(&filled, &voids, &areas, layout);

    if slab.outline.is_none() {
        return filled.into_iter().map(|filled| filled.origin).collect();
    }

    // Slab that only projects is a cantilever. A straight one leaves the list of panels, and joins it again at the end.
    let projections: Vec<Option<Length>> = layout.ids().map(|panel| cantilevers::projection(layout, panel)).collect();
    let mut panels = Vec::new();
    let mut straight = Vec::new();
    for (id, mut filled) in filled.into_iter().enumerate() {
        filled.panel.wraps = filled.panel.wraps.or(projections[id]);
        match cantilevers::straight(layout, id, &projections).filter(|_| !matches!(filled.origin, Origin::Wrap(_))) {
            Some(cantilever) => straight.push((cantilever, filled.origin)),
            None => panels.push(filled),
        }
    }
    set_faces(&panels, &voids, &areas, layout);
    let mut origins: Vec<Origin> = panels.into_iter().map(|filled| filled.origin).collect();
    for (cantilever, origin) in straight {
        cantilevers::add(layout, cantilever);
        origins.push(origin);
    }
    origins
}

/// Row by row from the south, with the pieces of a bay together, and cantilevers last.
fn order(panel: &Panel) -> impl PartialOrd + use<> {
    let bay = panel.block.map(|block| (block.from.y, block.from.x));
    (panel.wraps.is_some(), bay, panel.bounds.y[0], panel.bounds.x[0])
}

fn shape(layout: &Layout, runs: &[(Side, Stretch)]) -> Panel {
    let bounds = runs.iter().map(|run| layout.line(run.1)).reduce(Rect::union).unwrap_or_default();
    let sides = Sides::from_fn(|side| {
        let facing = runs.iter().filter(|run| run.0 == side).map(|run| run.1);
        let longer = |longest: Stretch, next: Stretch| {
            if layout.length(next).exceeds(layout.length(longest)) { next } else { longest }
        };
        facing.reduce(longer).unwrap_or(runs[0].1)
    });
    let recesses: Vec<(Side, Stretch)> = runs.iter().copied().filter(|(side, run)| sides[*side] != *run).collect();
    let size = Xy::from_fn(|axis| match recesses.is_empty() {
        true => layout.length(sides[axis.other().sides()[0]]),
        false => Length::new(bounds.size()[axis]),
    });
    Panel { name: None, block: None, bounds, size, sides, recesses, inner: Vec::new(), projection: None, wraps: None }
}

fn parts(layout: &Layout, runs: &[(Side, Stretch)]) -> Vec<Rect> {
    let crossed = runs.iter().filter(|run| run.0.axis() == Axis::X);
    rects_between(crossed.map(|run| layout.line(run.1)).collect(), Axis::X)
}

fn largest(parts: Vec<Rect>) -> Rect {
    parts.into_iter().max_by(|first, second| first.area().total_cmp(&second.area())).unwrap_or_default()
}

/// Whether an area is only what the center lines of some members leave between them where they meet.
fn is_joint(layout: &Layout, bounds: Rect) -> bool {
    let holds_it = |column| {
        let shaft: Rect = crate::model::PlacedColumn::shaft(&layout[column]).grown(MEET);
        shaft.contains(bounds.low()) && shaft.contains(bounds.high())
    };
    bounds.size().x.max(bounds.size().y) <= JOG || layout.columns_touching(Rect::at(bounds.center())).any(holds_it)
}

/// The bays with slab that an area is, or is a part of. None where the grid bounds no panels.
fn block_of(sketch: &Sketch, layout: &Layout, runs: &[(Side, Stretch)], inside: Point) -> Option<Block> {
    let coverage = &sketch.coverage;
    let grid = coverage.grid().filter(|_| coverage.outline().is_none())?;
    // An offset can move a piece of a bay over its grid line, so an edge of the bay says best which it is.
    let edges = runs.iter().flat_map(|(side, run)| run.edges().map(|edge| (*side, &layout[edge])));
    let on_grid = edges.filter_map(|(side, edge)| Some((edge.length.get(), edge.segment?.bays()[1 - side.end()])));
    let longest = on_grid.max_by(|first, second| first.0.total_cmp(&second.0)).filter(|edge| edge.0 > JOG);
    coverage.block(longest.map(|edge| edge.1).or_else(|| grid.bay_at(inside.lengths()))?)
}

fn set_faces(filled: &[Filled], voids: &[(usize, Vec<Rect>)], areas: &Areas, layout: &mut Layout) {
    let mut faces = vec![Face::Opening; areas.runs.len()];
    for (panel, filled) in filled.iter().enumerate() {
        faces[filled.area] = Face::Panel(panel as u32);
    }
    // Beams may cross an opening, and it still reaches the outside.
    let is_slab = |face: Face| face.panel().is_some_and(|panel| filled[panel].panel.wraps.is_none());
    let mut open = Groups::new(faces.len());
    for edge in layout.edge_ids() {
        let [first, second] = areas.beside(layout, edge);
        if !is_slab(faces[first]) && !is_slab(faces[second]) {
            open.join(first, second);
        }
    }
    for (area, face) in faces.iter_mut().enumerate() {
        if *face == Face::Opening && open.root(area) == 0 {
            *face = Face::Outside;
        }
    }
    let enclosed = voids.iter().filter(|(area, _)| faces[*area] == Face::Opening);
    layout.openings = enclosed.flat_map(|(_, parts)| parts.iter().copied()).collect();
    layout.panels = filled.iter().map(|filled| filled.panel.clone()).collect();
    layout.bay_count = filled.len();
    layout.search = Default::default();
    for vertex in layout.vertex_ids() {
        layout.vertices[vertex.index()].faces = areas.around(vertex).map(|area| faces[area]);
    }
    for edge in layout.edge_ids() {
        let beside = areas.beside(layout, edge).map(|area| faces[area]);
        layout.edges[edge.index()].faces = beside;
        if let Some(panel) = beside[0].panel().filter(|_| beside[0] == beside[1] && !layout.is_in_column(edge)) {
            layout.panels[panel].inner.push(edge);
        }
    }
}
