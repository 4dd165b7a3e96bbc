//! The boundaries of bays, of the outline and of panels given by area, as strokes.
//!
//! A boundary that runs along a beam or wall is moved onto its center line, so that no sliver of a panel lies between.

use super::cantilevers::Wrap;
use super::stroke::{Role, Stroke, Strokes};
use super::{Sketch, SketchPanel};
use crate::geometry::{Axis, MEET, Point, Polygon, Range, Region, SAME_PLACE, overlap};
use crate::model::{Grid, JOG, Node, Segment, SegmentMap};

/// Slab that runs no farther than this past a support's face, in metres, is its rim and not a cantilever.
const LEDGE: f64 = 0.3 + SAME_PLACE;

/// A boundary that runs on for no more than this past the end of a support stays in line with it.
const CORNER: f64 = 0.9;

/// The areas that the boundaries enclose, after they were moved.
pub struct Slab {
    pub outline: Option<Region>,
    /// Each with its place among the sketch's panels.
    pub areas: Vec<(usize, Region)>,
}

pub fn add(sketch: &Sketch, wraps: &[Wrap], strokes: &mut Vec<Stroke>) -> Slab {
    if let Some(grid) = sketch.coverage.grid() {
        add_bays(sketch, grid, strokes);
    }
    let mut slab = Slab { outline: None, areas: Vec::new() };
    let areas: Vec<(usize, Region)> =
        sketch.panels.iter().enumerate().filter_map(|(place, panel)| Some((place, area_of(sketch, panel)?))).collect();
    if sketch.coverage.outline().is_some() || !areas.is_empty() {
        let members = Strokes::members(strokes);
        slab.outline = sketch.coverage.outline().map(|outline| onto_supports(outline, &members, strokes));
        for (place, area) in areas {
            slab.areas.push((place, onto_supports(&area, &members, &mut Vec::new())));
        }
    }
    let regions = slab.outline.iter().chain(slab.areas.iter().map(|area| &area.1));
    let regions = regions.chain(wraps.iter().map(|wrap| &wrap.region));
    strokes.extend(regions.flat_map(Region::sides).map(Stroke::between));
    slab
}

/// The area of a panel that needs boundaries of its own. Merged bays do only where the grid bounds no panels.
fn area_of(sketch: &Sketch, panel: &SketchPanel) -> Option<Region> {
    match panel {
        SketchPanel::Area { area, .. } => Some(Region::of([area.clone()])),
        SketchPanel::Merged { block, .. } => {
            sketch.coverage.outline()?;
            Some(Region::of_rects([sketch.coverage.grid()?.rect(*block)]))
        }
        SketchPanel::At { .. } => None,
    }
}

/// Adds the edges of bays that have no member, and makes the grid's strokes meet at their intersections.
fn add_bays(sketch: &Sketch, grid: &Grid, strokes: &mut Vec<Stroke>) {
    let mut places: SegmentMap<Option<usize>> = SegmentMap::new(grid);
    for (place, stroke) in strokes.iter().enumerate() {
        stroke.segment.into_iter().for_each(|segment| places.set(segment, Some(place)));
    }
    if sketch.coverage.outline().is_none() {
        let placed = Strokes::new(strokes.iter().copied().filter(|stroke| stroke.segment.is_none()));
        for segment in grid.segments().filter(|segment| sketch.coverage.is_edge(*segment)) {
            if places.get(segment) == Some(&None) {
                places.set(segment, Some(strokes.len()));
                strokes.push(bay_edge(grid, segment, &placed));
            }
        }
    }
    if strokes.iter().any(|stroke| stroke.position != stroke.home) {
        grid.nodes().for_each(|node| meet_at(node, &places, strokes));
    }
}

fn bay_edge(grid: &Grid, segment: Segment, placed: &Strokes) -> Stroke {
    let line = grid.line(segment);
    let mut stroke = Stroke::bare(segment.along, line[segment.along.other()][0], line[segment.along]);
    let shared = |member: &Stroke| overlap(member.range, stroke.range).map_or(0.0, |[from, to]| to - from);
    let is_along = |member: &&Stroke| {
        let gap = (member.position - stroke.position).abs().min((member.home - stroke.position).abs());
        member.along == stroke.along
            && gap <= member.half_width + JOG
            && shared(member) > CORNER.min(stroke.length() / 2.0)
    };
    let along = placed.touching(line.grown(JOG)).filter(is_along);
    let longest = along.max_by(|first, second| {
        shared(first).total_cmp(&shared(second)).then(first.position.total_cmp(&second.position))
    });
    stroke.position = longest.map_or(stroke.position, |member| member.position);
    Stroke { segment: Some(segment), ..stroke }
}

/// Moves the ends of the strokes at an intersection to the lines of those that cross them there.
fn meet_at(node: Node, places: &SegmentMap<Option<usize>>, strokes: &mut Vec<Stroke>) {
    let on_axis = |axis: Axis| axis.sides().map(|side| places.get(node.segment(side)).copied().flatten());
    for along in Axis::BOTH {
        let own = on_axis(along);
        let crossing: Vec<f64> = on_axis(along.other()).into_iter().flatten().map(|it| strokes[it].position).collect();
        let pair = own[0].zip(own[1]).map(|(before, after)| [strokes[before], strokes[after]]);
        let jog = pair.filter(|[before, after]| (before.position - after.position).abs() > MEET);
        let Some(least) = crossing.iter().copied().reduce(f64::min) else {
            let link = jog
                .map(|[before, after]| Stroke::bare(along.other(), before.range[1], [before.position, after.position]));
            strokes.extend(link.map(|link| Stroke { role: Role::Link, ..link }));
            continue;
        };
        // Two in one line meet each other. Any other must reach both of those that cross it.
        let is_straight = pair.is_some() && jog.is_none();
        let greatest = if is_straight { least } else { crossing.iter().copied().fold(least, f64::max) };
        if let Some(before) = own[0] {
            strokes[before].range[1] = greatest;
        }
        if let Some(after) = own[1] {
            strokes[after].range[0] = least;
        }
    }
}

/// A length of one side of an area, and the line that it moves to.
#[derive(Clone, Copy)]
struct Piece {
    range: Range,
    position: Option<f64>,
}

/// The same area with its sides on the center lines of the supports along them. Adds the ledges that this leaves out.
fn onto_supports(area: &Region, members: &Strokes, ledges: &mut Vec<Stroke>) -> Region {
    let mut rings = Vec::new();
    for ring in area.rings() {
        let mut moved: Vec<Vec<Stroke>> = ring.sides().map(|side| moved_side(side, members)).collect();
        let count = moved.len();
        let mut corners: Vec<Point> = Vec::new();
        for place in 0..count {
            // A side now ends on the moved lines of the sides before and after it.
            let start = moved[(place + count - 1) % count].last().map(|piece| piece.position);
            let end = moved[(place + 1) % count].first().map(|piece| piece.position);
            let last = moved[place].len() - 1;
            moved[place][0].range[0] = start.unwrap_or_default();
            moved[place][last].range[1] = end.unwrap_or_default();
            corners.extend(moved[place].iter().flat_map(|piece| piece.range.map(|at| piece.point(at))));
        }
        let with_ledges = moved.iter().flatten().filter(|piece| matches!(piece.role, Role::Ledge(_)));
        ledges.extend(with_ledges.map(|piece| Stroke { range: crate::geometry::ordered(piece.range), ..*piece }));
        rings.push(Polygon::new(corners));
    }
    Region::of_rings(rings)
}

/// The pieces of one side, in its own direction, which their ranges follow too.
fn moved_side([from, to]: [Point; 2], members: &Strokes) -> Vec<Stroke> {
    let side = Stroke::between([from, to]);
    let is_forward = to[side.along] > from[side.along];
    // The area lies to the left of each side.
    let outward = if is_forward == (side.along == Axis::Y) { 1.0 } else { -1.0 };
    let mut strokes = Vec::new();
    for piece in pieces(&side, outward, members) {
        let position = piece.position.unwrap_or(side.position);
        let ledge = (side.position - position) * outward;
        let role = if ledge > MEET { Role::Ledge(ledge) } else { Role::Divider };
        let mut stroke = Stroke { role, ..Stroke::bare(side.along, position, piece.range) };
        if !is_forward {
            stroke.range.reverse();
        }
        strokes.push(stroke);
    }
    if !is_forward {
        strokes.reverse();
    }
    strokes
}

fn pieces(side: &Stroke, outward: f64, members: &Strokes) -> Vec<Piece> {
    let is_along = |member: &&Stroke| {
        let is_near = |line: f64| {
            let past = (side.position - line) * outward;
            (-member.half_width - MEET..=member.half_width + LEDGE).contains(&past)
        };
        let shared = overlap(member.range, side.range).map_or(0.0, |[from, to]| to - from);
        member.along == side.along && shared > MEET && (is_near(member.position) || is_near(member.home))
    };
    let along: Vec<&Stroke> = members.touching(side.line().grown(LEDGE)).filter(is_along).collect();
    let mut breaks: Vec<f64> = along.iter().flat_map(|member| member.range).collect();
    breaks.retain(|at| side.range[0] + MEET < *at && *at < side.range[1] - MEET);
    breaks.sort_by(f64::total_cmp);
    breaks.dedup_by(|next, before| *next - *before < MEET);
    breaks.insert(0, side.range[0]);
    breaks.push(side.range[1]);

    let mut pieces: Vec<Piece> = Vec::new();
    for range in breaks.windows(2).map(|pair| [pair[0], pair[1]]) {
        let middle = range[0].midpoint(range[1]);
        let covering = along.iter().filter(|member| (member.range[0]..=member.range[1]).contains(&middle));
        let position = super::stroke::nearest(covering.map(|member| member.position), side.position);
        pieces.push(Piece { range, position });
    }
    // A free length stays in line with the support beside it, unless that would add much slab that was not drawn.
    let supported = pieces.clone();
    for (place, piece) in pieces.iter_mut().enumerate().filter(|(_, piece)| piece.position.is_none()) {
        let beside = supported[place.saturating_sub(1)..].iter().take(2 + place.min(1)).filter_map(|it| it.position);
        let is_short = piece.range[1] - piece.range[0] <= CORNER;
        let usable = beside.filter(|line| is_short || (side.position - line) * outward > -MEET);
        piece.position = super::stroke::nearest(usable, side.position);
    }
    pieces
}
