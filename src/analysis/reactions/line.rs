//! What continuity adds to the reactions of a line of simple spans, and how far live load can lessen them.

use crate::analysis::line::{Rotations, Stiffness};
use crate::codes::{LoadKind, Loads};
use crate::geometry::{End, Ends};
use crate::units::{Force, Length, Measure, Moment};

/// Movable load stands on every fourth span at a time. The two spans on each side of a support are then loaded one by one.
const REPEAT: usize = 4;

/// One effect of the service load of each kind, and of the factored load that may be absent.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effect {
    pub service: Loads<f64>,
    pub movable: f64,
}

pub struct Span {
    pub length: f64,
    pub stiffness: Stiffness,
    /// The size of the hogging moment at each end when both are fixed.
    pub fixed_moments: Ends<Effect>,
    /// The reactions of the movable load on a simple span.
    pub movable_reactions: Ends<f64>,
}

/// What hangs past an end of the line.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overhang {
    /// The size of its moment about the support's center.
    pub moment: Effect,
    pub movable_force: f64,
}

pub struct Line {
    pub spans: Vec<Span>,
    /// The stiffness of each support, for each radian.
    pub springs: Vec<f64>,
    pub overhangs: Ends<Overhang>,
}

pub struct Solved {
    /// For each span, its length and the size of the hogging moments at its ends.
    moments: Vec<(f64, Loads<[f64; 2]>)>,
    /// For each support, the most that movable load can take off its reaction. It is never positive.
    pub lifts: Vec<f64>,
}

impl Effect {
    pub fn times(self, factor: f64) -> Self {
        Self { service: self.service * factor, movable: self.movable * factor }
    }

    pub fn plus(self, other: Self) -> Self {
        Self { service: self.service + other.service, movable: self.movable + other.movable }
    }
}

impl Span {
    /// A span with the same EI throughout, and no load as yet.
    pub fn prismatic(rigidity: f64, length: f64) -> Self {
        let stiffness = Stiffness::prismatic(rigidity, length);
        Self { length, stiffness, fixed_moments: Ends::default(), movable_reactions: Ends::default() }
    }

    /// Adds a force that stands this far from the start.
    pub fn add_point(&mut self, force: Effect, at: f64) {
        for end in End::BOTH {
            let share = end.pick(1.0 - at / self.length, at / self.length);
            let arm = self.length * share * share * (1.0 - share);
            self.fixed_moments[end] = self.fixed_moments[end].plus(force.times(arm));
            self.movable_reactions[end] += force.movable * share;
        }
    }

    /// Adds a force that is spread evenly over a range. Two Gauss points stand for it exactly.
    pub fn add_spread(&mut self, force: Effect, [from, to]: [f64; 2]) {
        let offset = (to - from) / 12.0_f64.sqrt();
        for at in [from.midpoint(to) - offset, from.midpoint(to) + offset] {
            self.add_point(force.times(0.5), at);
        }
    }
}

impl Line {
    pub fn solve(&self) -> Solved {
        let rotations = Rotations::new(self.spans.iter().map(|span| span.stiffness).collect(), self.springs.clone());
        let mut moments: Vec<_> = self.spans.iter().map(|span| (span.length, Loads::default())).collect();
        for kind in LoadKind::ALL {
            for (known, found) in moments.iter_mut().zip(self.moments(&rotations, |_, effect| effect.service[kind])) {
                known.1[kind] = found;
            }
        }
        let mut lifts = vec![0.0; self.springs.len()];
        for turn in 0..REPEAT {
            for (lift, reaction) in lifts.iter_mut().zip(self.movable_reactions(&rotations, turn)) {
                *lift += reaction.min(0.0);
            }
        }
        Solved { moments, lifts }
    }

    /// Each span's end moments; none if nothing acts. `part` is given a place: 0 for the first overhang, 1 for the first span.
    fn moments(&self, rotations: &Rotations, part: impl Fn(usize, &Effect) -> f64) -> Vec<[f64; 2]> {
        let count = self.spans.len();
        let fixed = |span: usize| End::BOTH.map(|end| part(span + 1, &self.spans[span].fixed_moments[end]));
        let overhangs = [part(0, &self.overhangs.start.moment), part(count + 1, &self.overhangs.end.moment)];
        if overhangs == [0.0; 2] && (0..count).all(|span| fixed(span) == [0.0; 2]) {
            return Vec::new();
        }
        rotations.end_moments(0..count, fixed, overhangs)
    }

    /// The reactions with movable load on one place in every four.
    fn movable_reactions(&self, rotations: &Rotations, turn: usize) -> Vec<f64> {
        let count = self.spans.len();
        let on = |place: usize, load: f64| if place % REPEAT == turn { load } else { 0.0 };
        let mut reactions = vec![0.0; count + 1];
        reactions[0] = on(0, self.overhangs.start.movable_force);
        reactions[count] = on(count + 1, self.overhangs.end.movable_force);
        for (index, [start, end]) in self.moments(rotations, |place, it| on(place, it.movable)).into_iter().enumerate()
        {
            let span = &self.spans[index];
            let shift = (start - end) / span.length;
            reactions[index] += on(index + 1, span.movable_reactions.start) + shift;
            reactions[index + 1] += on(index + 1, span.movable_reactions.end) - shift;
        }
        reactions
    }
}

impl Solved {
    /// The load that a span's end moments move from its end to its start. `member` says what the span is.
    pub fn shift(&self, span: usize, member: impl Fn() -> String) -> Loads<Force> {
        let (length, moments) = self.moments[span];
        let length = Length::new(length).named("ℓ", Measure::Span, "Span");
        moments.map(|[start, end]| {
            if (start - end).abs() <= 1e-9 * (start.abs() + end.abs()) + 1e-6 {
                return Force::ZERO;
            }
            let start = Moment::new(start).named("M1", Measure::Moment, "Hogging moment at the start of the span");
            let end = Moment::new(end).named("M2", Measure::Moment, "Hogging moment at its end");
            let shift = ((start - end) / length).named("ΔV", Measure::Force, "Load that continuity moves to its start");
            shift.note(|_| format!("by slope-deflection of {}, with every span loaded", member()))
        })
    }

    /// The same under one set of factors, with no working.
    pub fn total_shift(&self, span: usize, factors: Loads<f64>) -> f64 {
        let (length, moments) = self.moments[span];
        LoadKind::ALL.into_iter().map(|kind| factors[kind] * (moments[kind][0] - moments[kind][1]) / length).sum()
    }
}
