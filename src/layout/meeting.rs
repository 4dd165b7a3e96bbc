//! Makes strokes meet where a draughtsman meant them to: within a tolerance, within a girder, and within a column.

use super::faces::Groups;
use super::members::member_of;
use super::stroke::{Role, Stroke, Strokes, nearest};
use super::{Fault, Sketch, SketchColumn};
use crate::geometry::{Axis, MEET, Range, Rect, RectIndex, overlap};
use crate::model::JOG;

/// A wall that stops within this of the slab's edge, in metres, divides the slab as if it went on.
const SHORT_OF_EDGE: f64 = 0.3;

pub fn bring_together(sketch: &Sketch, strokes: &mut Vec<Stroke>, faults: &mut Vec<Fault>) {
    let columns = RectIndex::new(sketch.columns.iter().map(SketchColumn::shaft));
    align_lines(strokes);
    end_on_girders(strokes);
    find_overlaps(sketch, &columns, strokes, faults);

    let all = Strokes::new(strokes.iter().copied().filter(|stroke| !matches!(stroke.role, Role::Ledge(_))));
    let mut links = Vec::new();
    for stroke in strokes.iter().filter(|stroke| stroke.member.is_some()) {
        for end in 0..2 {
            match column_at_end(sketch, &columns, stroke, end) {
                Some(column) => link_in_column(stroke, end, column, &all, &mut links),
                None => link_outside_column(sketch, stroke, end, &all, &mut links),
            }
        }
    }
    strokes.extend(links.into_iter().map(|link| Stroke { role: Role::Link, segment: None, ..link }));
    align_lines(strokes);
    align_ends(strokes);
    strokes.retain(|stroke| stroke.length() > MEET / 2.0);
}

/// Puts strokes that run on from each other, or along each other, on one line: that of the most important.
fn align_lines(strokes: &mut [Stroke]) {
    let index = RectIndex::new(strokes.iter().map(Stroke::line));
    let mut groups = Groups::new(strokes.len());
    for (place, stroke) in strokes.iter().enumerate() {
        for other in index.touching(stroke.line().grown(MEET)) {
            if strokes[other].along == stroke.along {
                groups.join(place, other);
            }
        }
    }
    let rank = |stroke: &Stroke| {
        let is_drawn = stroke.role != Role::Link;
        (is_drawn, stroke.member.is_some(), stroke.segment.is_some(), stroke.length(), -stroke.position)
    };
    let mut leaders: Vec<Stroke> = strokes.to_vec();
    for (place, stroke) in strokes.iter().enumerate() {
        let leader = &mut leaders[groups.root(place)];
        if rank(stroke) > rank(leader) {
            *leader = *stroke;
        }
    }
    for (place, stroke) in strokes.iter_mut().enumerate() {
        stroke.position = leaders[groups.root(place)].position;
    }
}

/// Moves each end onto a line that crosses near it, or else to the least of the ends near it on its own line.
fn align_ends(strokes: &mut [Stroke]) {
    let before = strokes.to_vec();
    let index = RectIndex::new(before.iter().map(Stroke::line));
    for stroke in strokes {
        stroke.range = stroke.range.map(|at| {
            let near = index.touching(Rect::at(stroke.point(at)).grown(MEET)).into_iter().map(|other| &before[other]);
            let crossing = near.clone().filter(|other| other.along != stroke.along).map(|other| other.position);
            let ends = near.filter(|other| other.along == stroke.along).flat_map(|other| other.range);
            nearest(crossing, at).unwrap_or_else(|| ends.filter(|end| (end - at).abs() <= MEET).fold(at, f64::min))
        });
    }
}

/// Moves the end of a member that lies within a girder or a wall to its center line.
fn end_on_girders(strokes: &mut [Stroke]) {
    let members = Strokes::members(strokes);
    for stroke in strokes.iter_mut().filter(|stroke| stroke.member.is_some()) {
        let range = stroke.range.map(|at| {
            // The girder may itself stop at this member's face.
            let across = [stroke.position.min(stroke.home), stroke.position.max(stroke.home)];
            let across = [across[0] - stroke.half_width, across[1] + stroke.half_width];
            let near = members.touching(Rect::oriented(stroke.along, [at; 2], across).grown(MEET));
            // The grid's own members have met each other already.
            let girders =
                near.filter(|other| other.along != stroke.along && other.segment.and(stroke.segment).is_none());
            let is_shared = stroke.segment.is_some() && is_continued(stroke, at, &members);
            nearest(girders.map(|girder| girder.position), at).filter(|_| !is_shared).unwrap_or(at)
        });
        if range[1] - range[0] > MEET {
            stroke.range = range;
        }
    }
}

/// Whether another of the grid's members meets one at its end.
fn is_continued(stroke: &Stroke, at: f64, members: &Strokes) -> bool {
    let mut near = members.touching(Rect::at(stroke.point(at)).grown(MEET));
    near.any(|other| other.segment.is_some() && other.member != stroke.member)
}

fn find_overlaps(sketch: &Sketch, columns: &RectIndex, strokes: &[Stroke], faults: &mut Vec<Fault>) {
    let members = Strokes::members(strokes);
    for stroke in strokes.iter().filter(|stroke| stroke.member.is_some()) {
        let clash = members.touching(stroke.plan().grown(MEET)).find_map(|other| {
            let gap = (stroke.position - other.position).abs();
            let is_over = gap <= MEET || gap < stroke.half_width + other.half_width - MEET;
            let is_later = other.along == stroke.along && other.member < stroke.member;
            let shared = overlap(stroke.range, other.range).filter(|_| is_later && is_over)?;
            // Two members that are not in line may pass each other within a joint.
            let allowed = if gap <= MEET { MEET } else { JOG };
            let ends = shared.map(|at| stroke.point(at));
            let holds_both =
                |column: usize| ends.iter().all(|end| sketch.columns[column].shaft().grown(MEET).contains(*end));
            let is_in_column = columns.touching(Rect::at(ends[0]).grown(MEET)).into_iter().any(holds_both);
            (shared[1] - shared[0] > allowed && !is_in_column).then_some((other.member?, ends))
        });
        if let Some((member, (other, ends))) = stroke.member.zip(clash) {
            faults.push(Fault::overlap(sketch, member as usize, other as usize, ends));
        }
    }
}

/// The column that holds one end of a member. The grid's member reaches its own column, if that has moved along it.
fn column_at_end(sketch: &Sketch, columns: &RectIndex, stroke: &Stroke, end: usize) -> Option<Rect> {
    let point = stroke.point(stroke.range[end]);
    let node = stroke.segment.map(|segment| [segment.from, segment.to()][end]);
    let reach = if node.is_some() { stroke.length() / 2.0 } else { 0.0 };
    let line = Rect::between(point.shifted(stroke.along, -reach), point.shifted(stroke.along, reach));
    let near = columns.touching(line.grown(MEET)).into_iter().map(|column| &sketch.columns[column]);
    let holding =
        near.filter(|column| column.shaft().grown(MEET).contains(point) || node.is_some() && column.node == node);
    holding.map(SketchColumn::shaft).min_by(|first, second| first.distance(point).total_cmp(&second.distance(point)))
}

/// The same stroke from its end on to the farthest of some places, if any lies past that end.
fn extension(stroke: &Stroke, end: usize, places: impl Iterator<Item = f64>) -> Option<Stroke> {
    let at = stroke.range[end];
    let range: Range = if end == 0 { [places.fold(at, f64::min), at] } else { [at, places.fold(at, f64::max)] };
    (range[1] - range[0] > MEET).then_some(Stroke { range, ..*stroke })
}

fn without_member(stroke: Stroke) -> Stroke {
    Stroke { member: None, half_width: 0.0, ..stroke }
}

/// Carries a member on to its column's center and to the members that cross it there, and closes the panels beside it.
fn link_in_column(stroke: &Stroke, end: usize, column: Rect, all: &Strokes, links: &mut Vec<Stroke>) {
    let along: Axis = stroke.along;
    let inside = column.grown(MEET);
    let within = all.touching(inside).filter(|other| inside.overlaps(other.line()));
    let crossing = within.clone().filter(|other| other.along != along);
    let members = crossing.clone().filter(|other| other.member.is_some()).map(|other| other.position);
    let center = column.center()[along];
    links.extend(extension(stroke, end, members.clone().chain([center])));

    // A beam that goes on past the column needs no link to the slab's edge.
    let is_continued = |other: &Stroke| other.along == along && other.member.is_some() && other.member != stroke.member;
    let beside = within.filter(|other| is_continued(other)).map(|other| other.position);
    if beside.clone().next().is_none() {
        links.extend(extension(stroke, end, crossing.map(|other| other.position)).map(without_member));
    }
    if members.clone().next().is_none() {
        let jogs = beside.filter(|position| (position - stroke.position).abs() > MEET);
        links.extend(jogs.map(|position| Stroke::bare(along.other(), center, [position, stroke.position])));
    }
}

/// Joins a member to one that runs on from it a little to one side, and a wall to the slab's edge just past its end.
fn link_outside_column(sketch: &Sketch, stroke: &Stroke, end: usize, all: &Strokes, links: &mut Vec<Stroke>) {
    let at = stroke.range[end];
    let tip = Rect::oriented(stroke.along, [at; 2], stroke.plan()[stroke.along.other()]);
    let is_wall = |stroke: &Stroke| member_of(sketch, stroke).is_some_and(|it| it.member.support.beam().is_none());
    let mut meets_any = false;
    for other in all.touching(tip.grown(MEET)).filter(|other| other.member != stroke.member) {
        meets_any |= other.member.is_some() || other.line().grown(MEET).contains(stroke.point(at));
        let runs_on = other.along == stroke.along && end == 1 && (other.range[0] - at).abs() <= JOG;
        if runs_on && other.member.is_some() && (other.position - stroke.position).abs() > MEET {
            // The wall, or else the wider beam, takes the step.
            let takes =
                if (is_wall(other), other.half_width) > (is_wall(stroke), stroke.half_width) { other } else { stroke };
            let step = Stroke::bare(stroke.along.other(), at.max(other.range[0]), [stroke.position, other.position]);
            links.push(Stroke { member: takes.member, ..step });
            links.extend(extension(stroke, end, std::iter::once(other.range[0])));
        }
    }
    if !meets_any && is_wall(stroke) {
        let near = all.touching(Rect::at(stroke.point(at)).grown(SHORT_OF_EDGE + MEET));
        let edges = near.filter(|other| other.along != stroke.along && other.member.is_none());
        links.extend(extension(stroke, end, edges.map(|edge| edge.position)).map(without_member));
    }
}
