//! Beams and walls as strokes, moved by their offsets.

use super::stroke::{Role, Stroke};
use super::{Course, Fault, Sketch, SketchColumn, SketchMember, Source};
use crate::geometry::{MEET, RectIndex, Side};

pub fn strokes(sketch: &Sketch, faults: &mut Vec<Fault>) -> Vec<Stroke> {
    let mut strokes = Vec::with_capacity(sketch.members.len());
    for (place, member) in sketch.members.iter().enumerate() {
        match on_its_line(sketch, place, member) {
            Ok(stroke) => strokes.push(stroke),
            Err(fault) => faults.push(*fault),
        }
    }
    make_flush(sketch, &mut strokes);
    for stroke in &mut strokes {
        stroke.position += member_of(sketch, stroke).map_or(0.0, |member| member.offset);
    }
    strokes
}

pub fn member_of<'a>(sketch: &'a Sketch, stroke: &Stroke) -> Option<&'a SketchMember> {
    stroke.member.map(|member| &sketch.members[member as usize])
}

fn on_its_line(sketch: &Sketch, place: usize, member: &SketchMember) -> Result<Stroke, Box<Fault>> {
    let coverage = &sketch.coverage;
    let stroke = match member.course {
        Course::Grid(segment) => {
            let is_inner =
                coverage.outline().is_none() && !coverage.is_edge(segment) && coverage.block(segment.from).is_some();
            let from = coverage.point(segment.from);
            let to = coverage.point(segment.to());
            let stroke =
                Stroke::bare(segment.along, from[segment.along.other()], [from[segment.along], to[segment.along]]);
            Stroke { segment: Some(segment), role: if is_inner { Role::Inner } else { Role::Divider }, ..stroke }
        }
        Course::Between([from, to]) => {
            let stroke = Stroke::between([from, to]);
            let across = stroke.along.other();
            if stroke.length() <= 2.0 * MEET {
                return Err(Fault::no_length(sketch, place, from).into());
            }
            if (to[across] - from[across]).abs() > MEET {
                return Err(Fault::slanted(Source::Member(place), [from, to], sketch.units).into());
            }
            stroke
        }
    };
    Ok(Stroke { member: Some(place as u32), half_width: member.member.support.width().get() / 2.0, ..stroke })
}

/// Moves each flush member out to its columns' faces. Members that follow each other line up on the face that projects
/// least, so that the beam stays straight and on all its columns.
fn make_flush(sketch: &Sketch, strokes: &mut [Stroke]) {
    let mut flush: Vec<(usize, Side)> =
        strokes.iter().enumerate().filter_map(|(place, stroke)| Some((place, outward(sketch, stroke)?))).collect();
    if flush.is_empty() {
        return;
    }
    flush.sort_by(|(first, first_side), (second, second_side)| {
        let by_line = strokes[*first].position.total_cmp(&strokes[*second].position);
        first_side.cmp(second_side).then(by_line).then(strokes[*first].range[0].total_cmp(&strokes[*second].range[0]))
    });
    let columns = RectIndex::new(sketch.columns.iter().map(SketchColumn::shaft));
    let unmoved = strokes.to_vec();
    let follows = |first: &(usize, Side), second: &(usize, Side)| {
        first.1 == second.1 && unmoved[first.0].line().grown(MEET).overlaps(unmoved[second.0].line())
    };
    for run in flush.chunk_by(follows) {
        let side = run[0].1;
        let on_run = run.iter().flat_map(|(stroke, _)| columns.touching(unmoved[*stroke].line().grown(MEET)));
        let faces = on_run.map(|column| sketch.columns[column].shaft().side(side) * side.sign());
        let Some(face) = faces.reduce(f64::min) else { continue };
        for (stroke, _) in run {
            strokes[*stroke].position = (face - strokes[*stroke].half_width) * side.sign();
        }
    }
}

/// The way that a flush member moves; None if it is not flush, or has slab on both sides.
fn outward(sketch: &Sketch, stroke: &Stroke) -> Option<Side> {
    match member_of(sketch, stroke).filter(|member| member.is_flush)?.course {
        Course::Grid(segment) => sketch.coverage.bare_side(segment),
        Course::Between(ends) => sketch.coverage.bare_side_of(ends),
    }
}
