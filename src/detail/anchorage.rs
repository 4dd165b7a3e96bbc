//! How a bar ends: straight, hooked or lapped, and whether there is room for that.

use super::run::End;
use super::seat::{Bearing, Seat};
use super::{Detailer, Layer, Remark};
use crate::codes::{Bond, Hook};
use crate::design::Section;
use crate::model::PanelId;
use crate::units::{Bar, Length};

impl Detailer<'_> {
    pub(super) fn bond(&self, panel: PanelId, layer: Layer, bar: Bar, spacing: Length) -> Bond {
        let (cover, thickness) = (self.floor.slabs[panel].cover, self.setting.panels[panel].thickness);
        let below = if layer == Layer::Top { thickness - cover - bar.diameter() } else { Length::ZERO };
        Bond { bar, spacing, cover, below, in_stirrups: false, side_cover: None, in_column: false }
    }

    /// The lap between these bars and those of another section: that of the larger.
    pub(super) fn lap_with(&self, bond: &Bond, other: &Section) -> Length {
        let lap = |bond: &Bond| self.setting.materials.lap_length(bond);
        other
            .bars
            .map_or(Length::ZERO, |bars| lap(&Bond { bar: bars.bar, spacing: bars.spacing, ..*bond }))
            .max(lap(bond))
    }

    pub(super) fn end_cover(&self) -> Length {
        self.floor.code.end_cover()
    }

    /// A hooked end: 90° where the depth allows, and otherwise 180°.
    pub(super) fn hooked(&self, at: Length, bar: Bar, depth: Length) -> End {
        let fits = |hook: Hook| !self.floor.code.hook_depth(bar, hook).exceeds(depth);
        let hook = Some(if fits(Hook::Square) { Hook::Square } else { Hook::Round });
        End { hook, remark: (!fits(Hook::Round)).then_some(Remark::TiltedHook), ..End::fixed(at) }
    }

    /// The end of a bar that must develop `stress` times fy at the face, and cannot run on beyond the support.
    ///
    /// Top bars are hooked even where they could be developed straight, as is the custom at an edge.
    pub(super) fn anchored(&self, seat: &Seat, layer: Layer, bond: &Bond, stress: f64) -> End {
        let (materials, room) = (&self.setting.materials, seat.past(seat.limit) - self.end_cover());
        let needed = materials.hook_length(bond) * stress;
        let end = self.hooked(seat.outward(room), bond.bar, seat.depths[usize::from(layer == Layer::Top)]);
        match seat.kind {
            Bearing::Free => end,
            Bearing::Step => End { remark: Some(Remark::Step), ..end },
            Bearing::Line => End { at: seat.outward(needed), remark: Some(Remark::AssumedSupport(needed)), ..end },
            Bearing::Solid
                if layer == Layer::Bottom && !(materials.development_length(bond) * stress).exceeds(room) =>
            {
                End::fixed(end.at)
            }
            Bearing::Solid if needed.exceeds(room) => {
                End { remark: Some(Remark::ShortAnchorage { needed, room: room.max(Length::ZERO) }), ..end }
            }
            Bearing::Solid => end,
        }
    }

    /// The end of a bottom bar that need only run into its support.
    pub(super) fn embedded(&self, seat: &Seat) -> End {
        let (needed, room) = (self.floor.code.embedment(), seat.past(seat.limit) - self.end_cover());
        let remark = match seat.kind {
            _ if seat.beyond.is_some() => return End::free(seat.outward(needed.max(seat.past(seat.line)))),
            Bearing::Line => {
                return End { remark: Some(Remark::AssumedSupport(needed)), ..End::free(seat.outward(needed)) };
            }
            Bearing::Free => None,
            Bearing::Step => Some(Remark::Step),
            Bearing::Solid => {
                needed.exceeds(room).then(|| Remark::ShortEmbedment { needed, room: room.max(Length::ZERO) })
            }
        };
        End { remark, ..End::fixed(seat.outward(room)) }
    }

    /// The end of top bars that reach this far into their span, or as far as the other support lets them.
    pub(super) fn tip(&self, seat: &Seat, far: &Seat, reach: Length, bond: &Bond) -> End {
        let last = far.past(far.limit) - if far.beyond.is_some() { Length::ZERO } else { self.end_cover() };
        if far.past(seat.inward(reach)) + self.end_cover() <= last {
            return End::free(seat.inward(reach));
        }
        let (root, needed) =
            (Seat { face: seat.face, kind: Bearing::Solid, ..*far }, self.setting.materials.development_length(bond));
        match far.beyond {
            _ if !needed.exceeds(root.past(far.outward(last))) => End::fixed(far.outward(last)),
            Some(_) => End::free(seat.inward(needed)),
            None => self.anchored(&root, Layer::Top, bond, 1.0),
        }
    }
}
