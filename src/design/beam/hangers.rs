//! The stirrups that hang a beam on the girder that carries it, besides those for shear.

use super::BeamSpan;
use crate::codes::{Topic, Web};
use crate::design::check::{Amount, Check, CheckKind};
use crate::design::notes::Notes;
use crate::geometry::{End, Ends};
use crate::model::{Beam, Stretch, Words};
use crate::units::{Area, Bar, Length, Measure};

/// Closed stirrups of two legs, in and beside the joint.
#[derive(Clone, Copy, Debug)]
pub struct Hangers {
    /// The area of legs that is required.
    pub steel: Area,
    pub bar: Bar,
    pub count: u32,
    pub spacing: Length,
    /// The span whose bars they go round, with its section. That is the girder, unless its stirrups could not reach the beam's bottom bars.
    pub host: Stretch,
    pub cage: Beam,
    /// From the joint's center to the middle of their row, along the host.
    pub offset: Length,
}

impl Hangers {
    /// `4 Ø10`.
    pub fn text(&self) -> String {
        format!("{} {}", self.count, self.bar)
    }
}

/// None at an end that rests on no beam, or needs none.
pub fn design(notes: &mut Notes, span: &BeamSpan, end: End, web: &Web, checks: &mut Vec<Check>) -> Option<Hangers> {
    let floor = span.setting.floor;
    let layout = &floor.layout;
    let stretch = span.actions.stretch;
    let joint = Ends::from(stretch.ends())[end];
    if layout.framing.carriers.is_empty() || !layout.rests_on_beam(stretch, joint) {
        return None;
    }
    let arms = stretch
        .along
        .other()
        .sides()
        .map(|side| layout.toward(joint, side).filter(|edge| layout.beam(*edge).is_some()));
    let sections = arms.into_iter().flatten().filter_map(|edge| Some((edge, *layout.beam(edge)?)));
    let (edge, girder) = sections.reduce(|least, next| if next.1.depth < least.1.depth { next } else { least })?;
    let girder_depth = girder.depth.named("h1", Measure::Size, "Depth of the girder");
    let rise = girder_depth - span.depth + (floor.beam_top(edge) - floor.beam_top(stretch.first));
    let rise = rise.named("hr", Measure::Size, "Height of the beam's soffit over the girder's");

    let materials = &span.setting.materials;
    let reaction = span.strip.shear[end].at_face;
    let share = materials.hung_share(web, reaction, rise, girder_depth);
    if share.is_zero() || reaction.get() <= 0.0 {
        return None;
    }
    let steel = materials.hanger_steel(share * reaction);

    // They stand within the joint, and half of the shallower member's depth to each side of it.
    let beside = span.beam.depth.or_lesser(girder.depth) / 2.0;
    let closest = floor.code.length(50.0, 2.0);
    let is_underslung = rise.get() < -1e-6;
    let goes_on = span.actions.continuous[end];
    // The row is shared with the next span's, if the beam goes on past the girder.
    let spacing = if goes_on && !is_underslung { 2.0 * closest } else { closest };
    let sides = arms.iter().flatten().count() as f64;
    let (host, cage, room) = match is_underslung {
        true => (stretch, span.beam, girder.width / 2.0 + beside),
        false => (layout.framing.whole(edge)?, girder, span.beam.width + sides * beside),
    };
    let count_of = |bar: Bar| ((steel.get() / (2.0 * bar.area().get()) - 1e-9).ceil().clamp(2.0, 1e4)) as u32;
    let row_of = |bar: Bar| f64::from(count_of(bar) - 1) * spacing;
    let largest = floor.code.length(16.0, 0.63).or_greater(cage.stirrup.diameter());
    let sizes = || cage.stirrup.and_larger().take_while(|bar| !bar.diameter().exceeds(largest));
    let bar = sizes().find(|bar| !row_of(*bar).exceeds(room)).or(sizes().last())?;

    let row = Amount::new(row_of(bar), Measure::Size);
    let check = Check::limit(CheckKind::Hangers, span.strip.place(end.into()), row, room.get(), Topic::Hangers);
    let finding = check.finding("hangers", |check, floor| {
        Words::new(format!("the stirrups that hang {} on its girder do not fit at the joint", check.place_name(floor)))
            .label(format!("they need {} of length, and have {}", check.demand.show(floor), check.capacity.show(floor)))
    });
    notes.findings.extend(finding.map(|finding| finding.blame(span.blame())));
    checks.push(check);

    let offset = match arms {
        _ if is_underslung => -end.sign() * (row_of(bar) + closest) / 2.0,
        [Some(_), Some(_)] if goes_on => end.sign() * closest / 2.0,
        [Some(_), Some(_)] => Length::ZERO,
        // The girder ends at the joint, so the row starts at the cover from its end.
        [before, _] => {
            let inward = if before.is_some() { -1.0 } else { 1.0 };
            let between = if goes_on { end.pick(Length::ZERO, closest) } else { Length::ZERO };
            inward * ((row_of(bar) - span.beam.width) / 2.0 + closest + between)
        }
    };
    Some(Hangers { steel, bar, count: count_of(bar), spacing, host, cage, offset })
}
