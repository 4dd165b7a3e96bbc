//! Whether bars can be anchored in their support, and how. Design and detailing both ask here.

use super::bearing::Bearing;
use crate::codes::{Bond, Code, Hook, HookTerms, Materials, Topic};
use crate::design::panel::Face;
use crate::design::section::Section;
use crate::units::{Bar, Length, Measure, Ratio, Stress, ratio};

/// What bars must do at the face of their support.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Duty {
    /// They carry a moment there, which needs this share of them.
    Moment(Ratio),
    /// Some must hold the member up if all else fails.
    Integrity,
    /// They need only run into the support.
    Embedment,
}

/// Bars that end in a support.
#[derive(Clone, Copy, Debug)]
pub struct Anchor {
    pub bearing: Bearing,
    pub face: Face,
    pub duty: Duty,
    pub bond: Bond,
    /// None in a slab.
    pub cage: Option<Cage>,
}

/// What a beam's bars have, and a slab's do not.
#[derive(Clone, Copy, Debug)]
pub struct Cage {
    /// How many bars must be developed.
    pub count: u32,
    /// Whether they are added at the end, and lapped with bars that are too large to be anchored.
    pub is_added: bool,
    /// The room that inner layers lose, since their hooks lie inside those of the outer one.
    pub nesting: Length,
    /// The bar that ties around the hooks are made of.
    pub tie: Bar,
    /// Whether the hooks have thin cover both beside them and over or under them.
    pub is_thinly_covered: bool,
}

/// Closed ties around the hooks of a beam, within its support.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HookTies {
    pub bar: Bar,
    pub count: u32,
    pub spacing: Length,
    /// From the face of the support to the farthest one.
    pub reach: Length,
}

/// The way that bars end in a support: the simplest that works, or else the one that comes nearest.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub needed: Length,
    pub room: Length,
    /// How far past the face the bars end.
    pub reach: Length,
    pub hook: Option<Hook>,
    pub ties: Option<HookTies>,
    /// Whether the ties are there only to make the hook fit.
    pub relies_on_ties: bool,
    /// The bars that are anchored in place of the section's own, and lap with them.
    pub end_bars: Option<(u32, Bar)>,
    pub topic: Topic,
}

impl Duty {
    /// That of the top bars of a section. None where they only control cracks.
    pub fn of_top_bars(bearing: &Bearing, section: &Section) -> Option<Self> {
        Self::of_moment(section).filter(|_| bearing.is_restraining)
    }

    /// None for a section that has no moment.
    pub fn of_moment(section: &Section) -> Option<Self> {
        let share = match section.as_required {
            Some(required) if !section.as_provided.is_zero() && !section.is_twisted() => required / section.as_provided,
            _ => ratio(1.0),
        };
        (!section.design_moment.is_zero()).then_some(Self::Moment(share))
    }
}

impl Fit {
    pub fn fails(&self) -> bool {
        self.needed.exceeds(self.room)
    }

    /// The length needed over the room for it. A support with no room at all counts as having a millimetre.
    pub fn utilization(&self) -> Ratio {
        let room = self.room.or_greater(Length::new(1e-3));
        (self.needed / room).named("U", Measure::Number, "Utilization in anchorage")
    }
}

/// The hook for a bar that has this depth to turn in: 90° where it can be, and otherwise 180°.
pub fn hook_within(code: Code, bar: Bar, depth: Length) -> Hook {
    if code.hook_depth(bar, Hook::Square).exceeds(depth) { Hook::Round } else { Hook::Square }
}

impl Anchor {
    pub fn fit(&self, materials: &Materials) -> Fit {
        match self.duty {
            Duty::Moment(share) => self.developed(materials, materials.stress_to_develop(share)),
            Duty::Integrity => self.developed(materials, materials.integrity_stress()),
            Duty::Embedment => self.embedded(materials),
        }
    }

    /// From the face to the end of a bar that has this cover beyond it.
    fn room(&self, cover: Length) -> Length {
        let width = self.bearing.width().named("ℓs", Measure::Size, "Width of the support, along the bars");
        let room = width - cover.named("ce", Measure::Size, "Cover beyond the bars' ends");
        let room = match self.cage.filter(|cage| !cage.nesting.is_zero()) {
            Some(cage) => room - cage.nesting.named("Δℓ", Measure::Size, "Room that the outer layer's hooks take"),
            None => room,
        };
        room.or_greater(Length::ZERO).named("ℓa", Measure::Size, "Room past the face of the support")
    }

    fn usual_room(&self, code: Code) -> Length {
        self.room(code.end_cover())
    }

    fn greatest_room(&self, code: Code) -> Length {
        self.room(code.end_cover() - self.bearing.spare_cover)
    }

    fn usual_hook(&self, code: Code) -> Hook {
        hook_within(code, self.bond.bar, self.bearing.hook_room[self.face])
    }

    fn straight(&self, needed: Length, room: Length, topic: Topic) -> Fit {
        Fit {
            needed,
            room,
            reach: room,
            hook: None,
            ties: None,
            relies_on_ties: false,
            end_bars: self.end_bars(),
            topic,
        }
    }

    fn embedded(&self, materials: &Materials) -> Fit {
        let code = materials.code;
        let topic = if self.cage.is_some() { Topic::Embedment } else { Topic::SlabEmbedment };
        let needed = code.embedment().named("ℓe", Measure::Size, "Length that bottom bars run into a support");
        let needed = needed.cite(code.clause(topic));
        let usual = self.usual_room(code);
        let room = if needed.exceeds(usual) { self.greatest_room(code) + self.bearing.further.bottom } else { usual };
        let straight = Fit { reach: usual.or_greater(needed).or_lesser(room), ..self.straight(needed, room, topic) };
        let hook = Some(self.usual_hook(code));
        if self.cage.is_some() {
            // A hook past the support's center waives the limit on a beam's bar size at a simple support (9.7.3.8.3).
            let is_developed = !materials.development_length(&self.bond).exceeds(usual);
            return Fit { hook: hook.filter(|_| !is_developed), ..straight };
        }
        if !straight.fails() {
            return straight;
        }
        // A slab's bars may make up the length in a hook, so long as its bend lies within the support.
        let bend = code.outside_radius(self.bond.bar).named("rb", Measure::Size, "Outside radius of the hook's bend");
        Fit { needed: bend, hook, ..straight }
    }

    /// Top bars are hooked even where they could be developed straight, as is the custom at an edge.
    fn developed(&self, materials: &Materials, stress: Stress) -> Fit {
        let code = materials.code;
        let usual = self.usual_room(code);
        let straight = materials.development_length(&self.bond) * (stress / materials.fy).or_greater(ratio(1.0));
        let straight = straight.named("ℓd", Measure::Size, "Length that a straight bar needs");
        let straight = straight.cite(code.clause(Topic::Development));
        if self.face == Face::Bottom && !straight.exceeds(usual) {
            return self.straight(straight, usual, Topic::Development);
        }
        let plain = self.hooked(materials, stress, usual, false);
        if !plain.fails() {
            return plain;
        }

        // Where the concrete goes on past the support, so can the bars.
        let further = self.bearing.further[self.face];
        if !further.is_zero() {
            let room = usual + further;
            let hook = Some(hook_within(code, self.bond.bar, self.bearing.hook_room.bottom));
            return match straight.exceeds(room) {
                true => Fit { room, reach: plain.needed.or_lesser(room), hook, ..plain },
                false => Fit { reach: straight, ..self.straight(straight, room, Topic::Development) },
            };
        }

        let greatest = self.greatest_room(code);
        let mut fit = plain;
        for (room, adds_ties) in [(greatest, false), (usual, true), (greatest, true)] {
            let next = self.hooked(materials, stress, room, adds_ties);
            if fit.fails() && fit.utilization().exceeds(next.utilization()) {
                fit = next;
            }
        }
        fit
    }

    fn hooked(&self, materials: &Materials, stress: Stress, room: Length, adds_ties: bool) -> Fit {
        let code = materials.code;
        let is_thinly_covered = self.cage.is_some_and(|cage| cage.is_thinly_covered);
        let ties = self.cage.filter(|_| adds_ties || is_thinly_covered).map(|cage| self.ties(code, cage, room));
        let has_gaps =
            ties.is_some_and(|ties| !(ties.bar.diameter() + code.least_hook_tie_gap()).exceeds(ties.spacing));
        let is_tied = has_gaps && (!is_thinly_covered || code.credits_required_ties());
        // Only one of a rib's bars, or one in four of a slab's, is there for integrity.
        let is_lone = self.duty == Duty::Integrity && self.cage.is_none();
        let bond = if is_lone { Bond { spacing: Length::ZERO, ..self.bond } } else { self.bond };
        // A hook of 180° keeps its credit for cover, however near its end is to the face.
        let is_near_face = room.exceeds(self.usual_room(code));
        let must_be_round = is_near_face && code.credits_tail_cover() && bond.is_well_covered(code);
        Fit {
            needed: materials.hook_length_for(&bond, HookTerms { stress, is_tied }),
            room,
            reach: room + self.cage.map_or(Length::ZERO, |cage| cage.nesting),
            hook: Some(if must_be_round { Hook::Round } else { self.usual_hook(code) }),
            ties,
            relies_on_ties: adds_ties && !is_thinly_covered && ties.is_some(),
            end_bars: self.end_bars(),
            topic: Topic::Hook,
        }
    }

    fn end_bars(&self) -> Option<(u32, Bar)> {
        self.cage.filter(|cage| cage.is_added).map(|cage| (cage.count, self.bond.bar))
    }

    /// They stand from the hook's bend back to the face of the support.
    fn ties(&self, code: Code, cage: Cage, room: Length) -> HookTies {
        let bar = self.bond.bar;
        let step = code.length(5.0, 0.25);
        let reach = (room.plain() + cage.nesting - code.to_first_hook_tie(bar)).or_greater(step);
        let least = code.least_hook_ties(cage.count, bar, cage.tie);
        let spacing = code.hook_tie_spacing(bar, cage.is_thinly_covered).or_lesser(reach / f64::from(least));
        let spacing = spacing.round_down(step).or_greater(step);
        HookTies { bar: cage.tie, count: ((reach / spacing).get() - 1e-6).ceil() as u32, spacing, reach }
    }
}
