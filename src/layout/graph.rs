//! Cuts strokes where they cross or end, into the layout's vertices and edges.

use std::collections::BTreeMap;

use super::Sketch;
use super::stroke::{Role, Stroke};
use crate::geometry::{Axis, MEET, Point, Range, RectIndex, SAME_PLACE, Sides};
use crate::model::{Edge, EdgeId, Face, Grid, GridMap, Layout, NodeMap, SegmentMap, Vertex, VertexId};
use crate::units::Length;

/// An unbroken line of strokes.
struct Track<'a> {
    along: Axis,
    position: f64,
    range: Range,
    /// In the order of their starts.
    strokes: &'a [Stroke],
    /// Where along it there are vertices.
    stops: Vec<f64>,
    /// The stops where something meets it.
    joints: Vec<f64>,
}

/// An edge that does not yet know its vertices.
struct Cut {
    ends: [Point; 2],
    edge: Edge,
    divides: bool,
}

/// A layout with only its vertices, edges and members; and for each edge, whether it parts two panels.
pub fn build(sketch: &Sketch, mut strokes: Vec<Stroke>) -> (Layout, Vec<bool>) {
    let mut tracks = tracks(&mut strokes);
    stop_at_crossings(&mut tracks);
    stop_at_columns(sketch, &mut tracks);
    let mut cuts: Vec<Cut> = Vec::with_capacity(tracks.iter().map(|track| track.stops.len()).sum());
    for track in &tracks {
        cut(sketch, track, &mut cuts);
    }
    drop(tracks);
    drop(strokes);

    let by_place = |first: &Point, second: &Point| first.x.total_cmp(&second.x).then(first.y.total_cmp(&second.y));
    let mut points: Vec<Point> = Vec::with_capacity(cuts.len() + cuts.len() / 8);
    for end in cuts.iter().flat_map(|cut| cut.ends) {
        if points.last() != Some(&end) {
            points.push(end);
        }
    }
    points.sort_unstable_by(by_place);
    points.dedup();
    let vertex =
        |at: &Point| Vertex { at: *at, edges: Sides::default(), faces: [Face::Outside; 4], column: None, node: None };
    let mut layout = Layout { vertices: points.iter().map(vertex).collect(), ..Layout::default() };
    layout.edges.reserve_exact(cuts.len());
    let divides = cuts.iter().map(|cut| cut.divides).collect();
    for Cut { ends, edge, .. } in cuts {
        let [from, to] = ends.map(|end| VertexId(points.partition_point(|point| by_place(point, &end).is_lt()) as u32));
        let id = EdgeId(layout.edges.len() as u32);
        let [backward, forward] = edge.along.sides();
        layout.vertices[from.index()].edges[forward] = Some(id);
        layout.vertices[to.index()].edges[backward] = Some(id);
        layout.edges.push(Edge { from, to, ..edge });
    }
    layout.members = sketch.members.iter().map(|member| member.member.clone()).collect();
    layout.grid = sketch.coverage.grid().map(|grid| map_grid(grid, &mut layout));
    (layout, divides)
}

/// Those along x from the south, and then those along y from the west.
fn tracks(strokes: &mut [Stroke]) -> Vec<Track<'_>> {
    // Adding zero takes the sign off a negative zero, which would sort apart from the other.
    let unsigned =
        |stroke: &Stroke| Stroke { position: stroke.position + 0.0, range: stroke.range.map(|at| at + 0.0), ..*stroke };
    strokes.iter_mut().for_each(|stroke| *stroke = unsigned(stroke));
    strokes.sort_by(|first, second| {
        let by_line = first.along.cmp(&second.along).then(first.position.total_cmp(&second.position));
        by_line.then(first.range[0].total_cmp(&second.range[0])).then(first.range[1].total_cmp(&second.range[1]))
    });
    let mut tracks: Vec<Track> = Vec::new();
    let mut first = 0;
    for (place, stroke) in strokes.iter().enumerate() {
        match tracks.last_mut() {
            Some(track)
                if track.along == stroke.along
                    && track.position == stroke.position
                    && stroke.range[0] <= track.range[1] =>
            {
                track.range[1] = track.range[1].max(stroke.range[1]);
                track.stops.extend(stroke.range);
                track.strokes = &strokes[first..=place];
            }
            _ => {
                first = place;
                tracks.push(Track {
                    along: stroke.along,
                    position: stroke.position,
                    range: stroke.range,
                    strokes: &strokes[place..=place],
                    stops: stroke.range.to_vec(),
                    joints: Vec::new(),
                });
            }
        }
    }
    tracks
}

/// Sweeps from west to east, keeping the tracks along x that the sweep is on.
fn stop_at_crossings(tracks: &mut [Track]) {
    let count = tracks.partition_point(|track| track.along == Axis::X);
    let (level, upright) = tracks.split_at_mut(count);
    let mut waiting: Vec<usize> = (0..count).collect();
    waiting.sort_by(|first, second| level[*second].range[0].total_cmp(&level[*first].range[0]));
    // Their places follow their positions, so a range of places is a range of positions.
    let mut current: BTreeMap<usize, f64> = BTreeMap::new();
    for track in upright {
        while let Some(next) = waiting.pop_if(|next| level[*next].range[0] <= track.position) {
            current.insert(next, level[next].range[1]);
        }
        let first = level.partition_point(|other| other.position < track.range[0]);
        let last = level.partition_point(|other| other.position <= track.range[1]);
        let mut passed = Vec::new();
        for (place, end) in current.range(first..last) {
            if *end < track.position {
                passed.push(*place);
            } else {
                level[*place].joints.push(track.position);
                track.joints.push(level[*place].position);
            }
        }
        for place in passed {
            current.remove(&place);
        }
    }
    for track in tracks {
        track.stops.extend(&track.joints);
        track.stops.sort_by(f64::total_cmp);
        track.stops.dedup();
    }
}

/// Gives each member a vertex at the center of every column that its line passes through.
fn stop_at_columns(sketch: &Sketch, tracks: &mut [Track]) {
    let is_plain = !sketch.is_drawn();
    let mut columns = sketch.columns.iter().filter(|column| !(is_plain && column.node.is_some())).peekable();
    if columns.peek().is_none() {
        return;
    }
    let lines =
        tracks.iter().map(|track| crate::geometry::Rect::oriented(track.along, track.range, [track.position; 2]));
    let index = RectIndex::new(lines);
    for column in columns {
        for place in index.touching(column.shaft().grown(SAME_PLACE)) {
            let track = &mut tracks[place];
            let at = column.center[track.along] + 0.0;
            let started = track.strokes.partition_point(|stroke| stroke.range[0] < at);
            let has_member =
                track.strokes[..started].iter().rev().any(|stroke| stroke.member.is_some() && at < stroke.range[1]);
            let after = track.stops.partition_point(|stop| *stop < at - MEET);
            if has_member && track.stops.get(after).is_some_and(|stop| *stop > at + MEET) {
                track.stops.insert(after, at);
            }
            track.joints.extend(track.stops.get(after).filter(|stop| **stop <= at + MEET));
        }
    }
}

fn cut(sketch: &Sketch, track: &Track, cuts: &mut Vec<Cut>) {
    let grid = sketch.coverage.grid();
    let mut waiting = track.strokes.iter().peekable();
    let mut covering: Vec<&Stroke> = Vec::new();
    for range in track.stops.windows(2).map(|pair| [pair[0], pair[1]]) {
        covering.extend(std::iter::from_fn(|| waiting.next_if(|stroke| stroke.range[0] <= range[0])));
        covering.retain(|stroke| stroke.range[1] >= range[1]);
        let drawn = covering.iter().filter(|stroke| !matches!(stroke.role, Role::Ledge(_)));
        if drawn.clone().next().is_none() {
            continue;
        }
        let member =
            drawn.clone().filter(|stroke| stroke.member.is_some()).min_by_key(|stroke| stroke.role == Role::Link);
        let segment = drawn.clone().find_map(|stroke| stroke.segment);
        let ledge = covering.iter().map(|stroke| if let Role::Ledge(ledge) = stroke.role { ledge } else { 0.0 });

        // A whole bay keeps its width as the file gives it, without the rounding of two positions.
        let whole_bay = grid.zip(segment).filter(|(grid, segment)| grid.line(*segment)[track.along] == range);
        let width = whole_bay.map(|(grid, segment)| grid.width(track.along, segment.from[track.along]));
        let edge = Edge {
            from: VertexId(0),
            to: VertexId(0),
            along: track.along,
            length: width.unwrap_or(Length::new(range[1] - range[0])),
            faces: [Face::Outside; 2],
            cantilever: None,
            member: member.and_then(|stroke| stroke.member),
            segment,
            ledge: Length::new(ledge.fold(0.0, f64::max)),
        };
        let is_inner = drawn.clone().any(|stroke| stroke.role == Role::Inner);
        let divides = !is_inner || drawn.clone().any(|stroke| stroke.role == Role::Divider);
        let next = Cut { ends: range.map(|at| Point::oriented(track.along, at, track.position)), edge, divides };
        match cuts.last_mut() {
            Some(last) if last.is_one_beam_with(&next, sketch) && !track.joints.contains(&range[0]) => {
                last.ends[1] = next.ends[1];
                last.edge.length = Length::new(last.ends[0].distance_to(last.ends[1]));
            }
            _ => cuts.push(next),
        }
    }
}

impl Cut {
    /// Whether the next is only another piece of the same placed beam, as it was typed.
    fn is_one_beam_with(&self, next: &Self, sketch: &Sketch) -> bool {
        let placed_beam = |cut: &Self| {
            let member = &sketch.members[cut.edge.member? as usize].member;
            (member.is_placed && member.support.beam().is_some()).then_some(member)
        };
        let is_in_line = self.ends[1] == next.ends[0] && self.edge.along == next.edge.along;
        let is_alike = self.edge.segment == next.edge.segment && self.edge.ledge == next.edge.ledge;
        is_in_line && is_alike && placed_beam(self).is_some_and(|beam| placed_beam(next) == Some(beam))
    }
}

/// Finds the grid's segments and intersections among the edges and vertices.
fn map_grid(grid: &Grid, layout: &mut Layout) -> GridMap {
    let mut map = GridMap {
        grid: grid.clone(),
        vertices: NodeMap::new(grid),
        columns: NodeMap::new(grid),
        segments: SegmentMap::new(grid),
        panels: NodeMap::new(grid),
    };
    for edge in layout.edge_ids() {
        if let Some(known) = layout[edge].segment.and_then(|segment| map.segments.get_mut(segment)) {
            *known = Some(layout.joining(known.map_or(edge, |stretch| stretch.first), edge));
        }
    }
    for vertex in layout.vertex_ids() {
        let node = grid.node_at(layout[vertex].at);
        layout.vertices[vertex.index()].node = node;
        node.into_iter().for_each(|node| map.vertices.set(node, Some(vertex)));
    }
    // The ends of a member that has been moved still stand for its intersections.
    for segment in grid.segments() {
        let Some(stretch) = map.segments.get(segment).copied().flatten() else { continue };
        for (vertex, node) in stretch.ends().into_iter().zip([segment.from, segment.to()]) {
            layout.vertices[vertex.index()].node = Some(node);
            map.vertices.get_mut(node).into_iter().for_each(|known| *known = known.or(Some(vertex)));
        }
    }
    map
}
