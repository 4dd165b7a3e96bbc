//! How a bar ends: straight, hooked or lapped, and whether there is room for that.

use super::bearing::{Bearing, BearingKind};
use super::run::BarEnd;
use super::{Layer, Remark};
use crate::codes::{Bond, Code, Hook, Materials};
use crate::design::Section;
use crate::units::{Bar, Length};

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
    let hook = if code.hook_depth(bar, Hook::Square).exceeds(depth) { Hook::Round } else { Hook::Square };
    let is_tilted = code.hook_depth(bar, Hook::Round).exceeds(depth);
    BarEnd { hook: Some(hook), remark: is_tilted.then_some(Remark::TiltedHook), ..BarEnd::fixed(at) }
}

/// The end of a bar that must be developed at the face, and cannot run on beyond the support.
///
/// Top bars are hooked even where they could be developed straight, as is the custom at an edge. Bottom bars are
/// developed only for integrity, and so for the stress that integrity asks.
pub fn anchored(materials: &Materials, bearing: &Bearing, layer: Layer, bond: &Bond) -> BarEnd {
    let code = materials.code;
    let is_top = layer == Layer::Top;
    let stress = if is_top { 1.0 } else { code.integrity_stress() };
    let room = bearing.width() - code.end_cover();
    let needed = materials.hook_length(bond) * stress;
    let depth = if is_top { bearing.hook_room.top } else { bearing.hook_room.bottom };
    let end = hooked(code, bearing.outward(room), bond.bar, depth);
    match bearing.kind {
        BearingKind::Free => end,
        BearingKind::Step => end.with(Remark::Step),
        BearingKind::Line => BarEnd { at: bearing.outward(needed), ..end }.with(Remark::AssumedSupport(needed)),
        BearingKind::Solid if !is_top && !(materials.development_length(bond) * stress).exceeds(room) => {
            BarEnd::fixed(end.at)
        }
        BearingKind::Solid if needed.exceeds(room) => {
            end.with(Remark::ShortAnchorage { needed, room: room.max(Length::ZERO) })
        }
        BearingKind::Solid => end,
    }
}

/// The end of a bottom bar that need only run into its support.
pub fn embedded(code: Code, bearing: &Bearing) -> BarEnd {
    let needed = code.embedment();
    if bearing.beyond.is_some() {
        return BarEnd::free(bearing.outward(needed.max(bearing.past(bearing.line))));
    }
    let room = bearing.width() - code.end_cover();
    let end = BarEnd::fixed(bearing.outward(room));
    match bearing.kind {
        BearingKind::Line => BarEnd::free(bearing.outward(needed)).with(Remark::AssumedSupport(needed)),
        BearingKind::Step => end.with(Remark::Step),
        BearingKind::Solid if needed.exceeds(room) => {
            end.with(Remark::ShortEmbedment { needed, room: room.max(Length::ZERO) })
        }
        BearingKind::Solid | BearingKind::Free => end,
    }
}

/// The end of a bar that carries no moment. It runs into its support, and no shortfall there matters.
pub fn nominal(code: Code, bearing: &Bearing) -> BarEnd {
    BarEnd { remark: None, ..embedded(code, bearing) }
}

/// The end of top bars that reach this far into their span from `near`, or as far as the other support lets them.
pub fn in_span(materials: &Materials, near: &Bearing, far: &Bearing, reach: Length, bond: &Bond) -> BarEnd {
    let end_cover = materials.code.end_cover();
    let room = far.width() - if far.beyond.is_some() { Length::ZERO } else { end_cover };
    if far.past(near.inward(reach)) + end_cover <= room {
        return BarEnd::free(near.inward(reach));
    }
    // The bars are stressed most at the near face, so the whole span serves to anchor them.
    let whole_span = Bearing { face: near.face, kind: BearingKind::Solid, ..*far };
    let needed = materials.development_length(bond);
    let last = far.outward(room);
    if !needed.exceeds(whole_span.past(last)) {
        BarEnd::fixed(last)
    } else if far.beyond.is_some() {
        BarEnd::free(near.inward(needed))
    } else {
        anchored(materials, &whole_span, Layer::Top, bond)
    }
}
