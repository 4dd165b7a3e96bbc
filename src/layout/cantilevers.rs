//! Cantilevers: those that statements add to the edges of panels, and those that an outline draws.

use super::{Fault, Source};
use crate::geometry::{Axis, MEET, Rect, Region, SAME_PLACE, Side, Sides, Xy, ordered, overlap};
use crate::model::{EdgeId, Layout, Panel, PanelId, Projection, Stretch};
use crate::units::Length;

/// A `cantilever` statement.
#[derive(Clone, Debug)]
pub struct Cantilever {
    pub name: String,
    /// From the outer face of the support.
    pub length: Length,
    /// The edges that it leaves, each with the side that it projects toward.
    pub roots: Vec<(Side, Stretch)>,
}

/// A rectangle that projects from one line.
pub struct Straight {
    name: Option<String>,
    side: Side,
    /// The line, and not its edges, since those are numbered anew when a plan is laid out again.
    root: Rect,
    length: Length,
}

/// A cantilever of any other shape.
pub struct Wrap {
    pub name: String,
    pub region: Region,
    pub length: Length,
}

pub fn shapes(layout: &Layout, cantilevers: &[Cantilever], faults: &mut Vec<Fault>) -> (Vec<Straight>, Vec<Wrap>) {
    let mut straight = Vec::new();
    let mut wraps: Vec<Wrap> = Vec::new();
    for (place, cantilever) in cantilevers.iter().enumerate() {
        let name = cantilever.name.clone();
        let roots = joined(layout, &cantilever.roots);
        if let [(side, root)] = roots[..] {
            straight.push(Straight { name: Some(name), side, root: layout.line(root), length: cantilever.length });
            continue;
        }
        let rects = around_corners(layout, &roots, cantilever.length);
        let region = Region::of_rects(rects.iter().copied());
        let panel = rects.iter().find_map(|rect| layout.panels_touching(rect.grown(-MEET)).first().copied());
        let other = wraps.iter().find(|other| other.region.intersection(&region).area() > MEET * MEET);
        match panel.map(|panel| layout.panel_name(panel)).or(other.map(|other| other.name.clone())) {
            Some(obstacle) => faults.push(Fault::runs_into(Source::Cantilever(place), &name, &obstacle)),
            None => wraps.push(Wrap { name, region, length: cantilever.length }),
        }
    }
    (straight, wraps)
}

/// The same roots, with those that follow each other as one.
fn joined(layout: &Layout, roots: &[(Side, Stretch)]) -> Vec<(Side, Stretch)> {
    let mut roots = roots.to_vec();
    roots.sort_by_key(|(side, root)| (*side, root.first));
    roots.dedup();
    let mut joined: Vec<(Side, Stretch)> = Vec::new();
    for (side, root) in roots {
        match joined.last_mut() {
            Some((last_side, last)) if *last_side == side && last.to == root.from => {
                *last = layout.joining(last.first, root.last());
            }
            _ => joined.push((side, root)),
        }
    }
    joined
}

/// A band along each root, and the square between two bands that meet at an outer corner.
fn around_corners(layout: &Layout, roots: &[(Side, Stretch)], length: Length) -> Vec<Rect> {
    let band = |(side, root): &(Side, Stretch)| {
        let line = layout.position(*root);
        let mut band = layout.line(*root);
        band[side.axis()] = ordered([line, line + (layout.outer_face(*root) + length).get() * side.sign()]);
        band
    };
    let mut rects: Vec<Rect> = roots.iter().map(band).collect();
    for upright in roots.iter().filter(|root| root.0.axis() == Axis::X) {
        for level in roots.iter().filter(|root| root.0.axis() == Axis::Y) {
            if upright.1.ends()[level.0.end()] == level.1.ends()[upright.0.end()] {
                rects.push(Rect::new(band(upright).x, band(level).y));
            }
        }
    }
    rects
}

pub fn add(layout: &mut Layout, cantilever: Straight) {
    let Straight { name, side, root, length } = cantilever;
    let along = side.axis().other();
    let is_on_root = |edge: &EdgeId| {
        let line = layout.line(layout.stretch(*edge));
        line[side.axis()] == root[side.axis()] && overlap(line[along], root[along]).is_some()
    };
    let edges: Vec<EdgeId> = layout.edges_touching(root.grown(SAME_PLACE)).filter(is_on_root).collect();
    let behind = edges.iter().filter_map(|edge| Some((layout[*edge].length, layout.beside(*edge)[1 - side.end()]?)));
    let longest = behind.reduce(|longest, next| if next.0.exceeds(longest.0) { next } else { longest });
    let Some((_, back)) = longest else { return };

    let root = layout.joining(edges[0], edges[edges.len() - 1]);
    let face = layout.position(root) + layout.outer_face(root).get() * side.sign();
    let id = layout.panels.len();
    layout.panels.push(Panel {
        name: name.clone(),
        block: layout[back].block,
        bounds: layout.line(root).with_side(side.opposite(), face).with_side(side, face + length.get() * side.sign()),
        size: Xy::oriented(along, layout.length(root), length),
        sides: Sides::from_fn(|_| root),
        recesses: Vec::new(),
        inner: Vec::new(),
        projection: Some(Projection { back, side, length }),
        wraps: None,
    });
    root.edges().for_each(|edge| layout.edges[edge.index()].cantilever = Some(id));
    layout.names.extend(name.map(|name| (name, vec![id])));
}

/// Whether a beam or wall lies on an edge, outside any column.
fn is_supported(layout: &Layout, edge: EdgeId) -> bool {
    layout[edge].member.is_some() && !layout.is_in_column(edge)
}

/// How far a panel projects from its supports, if no part of it spans between two and nothing else holds it up.
pub fn projection(layout: &Layout, id: PanelId) -> Option<Length> {
    let panel = &layout[id];
    let edges = || Side::ALL.into_iter().flat_map(|side| layout.open_edges(id, side).map(move |edge| (side, edge)));
    let is_free =
        |(side, edge): (Side, EdgeId)| layout[edge].member.is_none() && layout.beside(edge)[side.end()].is_none();
    if !edges().any(is_free)
        || edges().any(|it| layout[it.1].member.is_none() && !is_free(it))
        || !panel.inner.is_empty()
    {
        return None;
    }
    let is_prop = |column: &crate::model::ColumnId| {
        let stands_under = layout.panels_around(*column).contains(&id);
        stands_under && !layout.edges_from(*column).any(|(_, edge)| is_supported(layout, edge))
    };
    if layout.columns_touching(panel.bounds).any(|column| is_prop(&column)) {
        return None;
    }
    let mut reaches: Vec<Length> = Vec::new();
    for axis in Axis::BOTH {
        for part in layout.parts(id, axis) {
            let held =
                axis.sides().map(|side| layout.edges_of_part(id, part, side).find(|it| is_supported(layout, *it)));
            match held {
                [Some(_), Some(_)] => return None,
                [Some(edge), None] | [None, Some(edge)] => {
                    reaches.push(Length::new(part.size()[axis]) - layout.outer_face(layout.stretch(edge)));
                }
                [None, None] => {}
            }
        }
    }
    // A rectangle that is held on two sides hangs from the nearer.
    reaches.into_iter().reduce(if panel.is_rectangle() { Length::or_lesser } else { Length::or_greater })
}

/// A projecting panel as a straight cantilever, if it is a plain rectangle with spanning slab behind all its root.
pub fn straight(layout: &Layout, id: PanelId, projections: &[Option<Length>]) -> Option<Straight> {
    let length = projections[id].filter(|length| layout[id].is_rectangle() && length.get() > MEET)?;
    let mut held = Side::ALL.into_iter().filter(|side| layout.side_edges(id, *side).any(|it| is_supported(layout, it)));
    let root = held.next().filter(|_| held.next().is_none())?;
    let is_backed = |(_, behind): (EdgeId, Option<PanelId>)| behind.is_some_and(|behind| projections[behind].is_none());
    let has_ledge = |side: Side| side != root && layout.side_edges(id, side).any(|edge| !layout[edge].ledge.is_zero());
    (layout.beyond(id, root).all(is_backed) && !Side::ALL.into_iter().any(has_ledge)).then(|| Straight {
        name: None,
        side: root.opposite(),
        root: layout.line(layout.side(id, root)),
        length,
    })
}
