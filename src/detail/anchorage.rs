//! How a bar ends: straight, hooked or lapped, and whether there is room for that.

use super::Remark;
use super::run::BarEnd;
use crate::codes::{Bond, Code, Hook, Materials, Topic};
use crate::design::anchorage::{Anchor, Bearing, BearingKind, Duty, Fit, hook_within};
use crate::design::{Face, Section};
use crate::units::{Bar, Length, ratio};

/// The lap between these bars and those of another section: that of the larger.
pub fn lap_with(materials: &Materials, bond: &Bond, other: &Section) -> Length {
    let own = materials.lap_length(bond);
    let Some(bars) = other.bars else { return own };
    // Both lie under the same cover, so a larger top bar has less concrete below it.
    let below = bond.below + bond.bar.diameter() - bars.bar.diameter();
    materials.lap_length(&Bond { bar: bars.bar, spacing: bars.spacing, below, ..*bond }).max(own)
}

/// The end of a bar that runs past the support's center line by half a lap.
pub fn lapped(bearing: &Bearing, lap: Length) -> BarEnd {
    BarEnd::free(bearing.past_line(lap / 2.0))
}

/// A hooked end: 90° where the depth allows, and otherwise 180°.
pub fn hooked(code: Code, at: Length, bar: Bar, depth: Length) -> BarEnd {
    let hook = hook_within(code, bar, depth);
    let is_tilted = code.hook_depth(bar, Hook::Round).exceeds(depth);
    BarEnd { hook: Some(hook), remark: is_tilted.then_some(Remark::TiltedHook), ..BarEnd::fixed(at) }
}

/// The end of a slab's bar that stops at a bearing. With no duty it is only hooked there.
pub fn anchored(materials: &Materials, bearing: &Bearing, face: Face, duty: Option<Duty>, bond: &Bond) -> BarEnd {
    let crosses_step = bearing.kind == BearingKind::Fold || (bearing.is_stepped && face == Face::Top);
    if crosses_step && !bearing.further[face].is_zero() {
        return past_step(materials, bearing, face, bond);
    }
    let anchor = duty.map(|duty| Anchor { bearing: *bearing, face, duty, bond: *bond, cage: None });
    ending(materials, bearing, face, bond, anchor.map(|anchor| anchor.fit(materials)))
}

/// The end of a bar at a bearing, as `fit` says that it must be. With none, it is hooked at the far face.
pub fn ending(materials: &Materials, bearing: &Bearing, face: Face, bond: &Bond, fit: Option<Fit>) -> BarEnd {
    let code = materials.code;
    let is_embedded = fit.is_some_and(|fit| matches!(fit.topic, Topic::Embedment | Topic::SlabEmbedment));
    let at_far_face =
        hooked(code, bearing.outward(bearing.width() - code.end_cover()), bond.bar, bearing.hook_room[face]);
    match (bearing.kind, fit) {
        (BearingKind::Step, _) => at_far_face.with(Remark::Step),
        (BearingKind::Line, _) => {
            let needed =
                fit.filter(|fit| fit.topic == Topic::Hook).map_or(materials.hook_length(bond), |fit| fit.needed);
            BarEnd { at: bearing.outward(needed), ..at_far_face }.with(Remark::AssumedSupport(needed))
        }
        (BearingKind::Solid, Some(fit @ Fit { needed, room, .. })) => {
            let remark = match fit.fails() {
                true if is_embedded => Some(Remark::ShortEmbedment { needed, room }),
                true => Some(Remark::ShortAnchorage { needed, room }),
                false => fit.hook.and(at_far_face.remark),
            };
            BarEnd { hook: fit.hook, remark, ..BarEnd::fixed(bearing.outward(fit.reach)) }
        }
        _ => at_far_face,
    }
}

/// The end of a bar that runs on at its own level into the slab beyond a step, and laps with that slab's bars.
fn past_step(materials: &Materials, bearing: &Bearing, face: Face, bond: &Bond) -> BarEnd {
    let code = materials.code;
    let lap = materials.lap_length(bond);
    let room = bearing.further[face] - code.end_cover();
    let reach = lap.min(room);
    let at = bearing.outward(bearing.width() + reach);
    let end = if lap.exceeds(room) { hooked(code, at, bond.bar, bearing.hook_room.bottom) } else { BarEnd::free(at) };
    let is_over_support = bearing.kind == BearingKind::Solid && bearing.support.is_some();
    let is_lower = !bearing.further.top.is_zero();
    end.with(if is_lower && !is_over_support { Remark::Fold(reach) } else { Remark::PastStep(reach) })
}

/// The end of a bottom bar that need only run into its support.
pub fn embedded(materials: &Materials, bearing: &Bearing, bond: &Bond) -> BarEnd {
    let is_held = bearing.kind == BearingKind::Solid && bearing.support.is_some() && bearing.beyond.is_none();
    if is_held || matches!(bearing.kind, BearingKind::Fold | BearingKind::Step) {
        return anchored(materials, bearing, Face::Bottom, Some(Duty::Embedment), bond);
    }
    let end = nominal(materials.code, bearing);
    let is_on_line = bearing.kind == BearingKind::Line && bearing.beyond.is_none();
    if is_on_line { end.with(Remark::AssumedSupport(materials.code.embedment())) } else { end }
}

/// The end of a bar that carries no moment. It runs into its support, and no shortfall there matters.
pub fn nominal(code: Code, bearing: &Bearing) -> BarEnd {
    let usual = code.embedment();
    match (bearing.beyond, bearing.kind) {
        (Some(_), _) => BarEnd::free(bearing.outward(usual.max(bearing.past(bearing.line)))),
        (None, BearingKind::Line) => BarEnd::free(bearing.outward(usual)),
        (None, _) => BarEnd::fixed(bearing.outward(bearing.width() - code.end_cover())),
    }
}

/// The end of top bars that reach this far into their span from `near`, or as far as the other support lets them.
pub fn in_span(materials: &Materials, near: &Bearing, far: &Bearing, reach: Length, bond: &Bond) -> BarEnd {
    let end_cover = materials.code.end_cover();
    let room = far.width() - if far.beyond.is_some() { Length::ZERO } else { end_cover };
    if far.past(near.inward(reach)) + end_cover <= room {
        return BarEnd::free(near.inward(reach));
    }
    // The bars are stressed most at the near face, so the whole span serves to anchor them.
    let whole_span = Bearing { face: near.face, kind: BearingKind::Solid, is_stepped: false, ..*far };
    let needed = materials.development_length(bond);
    let last = far.outward(room);
    if !needed.exceeds(whole_span.past(last)) {
        BarEnd::fixed(last)
    } else if far.beyond.is_some() {
        BarEnd::free(near.inward(needed))
    } else {
        anchored(materials, &whole_span, Face::Top, Some(Duty::Moment(ratio(1.0))), bond)
    }
}
