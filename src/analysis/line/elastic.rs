//! Elastic analysis of a continuous line on knife edges, with live load in the code's patterns.
//!
//! The three-moment equations are solved through their carry-over ratios, which gives the effect of any one span's load
//! directly. Every pattern therefore costs time in proportion to the number of spans.

use super::{Bearing, Fixity, Line, LineSpan};
use crate::analysis::envelope::{Curves, MomentCurve, PointLoad, ShearCurve};
use crate::analysis::{Sag, Setting, Shear, Station, Stations, Strip};
use crate::codes::{Combination, Factored, Loads, Topic};
use crate::geometry::{End, Ends};
use crate::units::{Force, Length, LineLoad, Measure, Moment};
use crate::working::{greatest, unrecorded};

/// Dead load and all live load, unfactored.
const SERVICE: Combination = Combination(Loads([1.0; 4]));

/// The line with its ends settled.
struct Beam<'a> {
    line: &'a Line,
    lengths: &'a [Length],
    /// For each span, the share of a moment at its other end that reaches its start, and its end.
    carry: Vec<[f64; 2]>,
}

/// One state of load, as one span feels it.
#[derive(Clone, Copy)]
struct State {
    combination: Combination,
    pattern: &'static str,
    /// Whether live load stands on this span.
    is_loaded: bool,
    moments: Ends<f64>,
}

impl<'a> Beam<'a> {
    fn new(line: &'a Line, lengths: &'a [Length], fixed: [bool; 2]) -> Self {
        let count = lengths.len();
        let flexibility = |span: usize| lengths[span].get() / line.spans[span].stiffness;
        let next = |span: usize, behind: usize, carried: f64| {
            flexibility(span) / (2.0 * flexibility(span) + flexibility(behind) * (2.0 - carried))
        };
        let mut carry = vec![fixed.map(|is_fixed| if is_fixed { 0.5 } else { 0.0 }); count];
        for span in 1..count {
            carry[span][0] = next(span, span - 1, carry[span - 1][0]);
            let mirrored = count - 1 - span;
            carry[mirrored][1] = next(mirrored, mirrored + 1, carry[mirrored + 1][1]);
        }
        Self { line, lengths, carry }
    }

    /// For each span, its end moments from one part of its own load alone.
    fn own_moments(&self, combination: Combination, part: fn(Factored<f64>) -> f64) -> Vec<[f64; 2]> {
        let of = |index: usize| {
            let (span, length, [a, b]) = (&self.line.spans[index], self.lengths[index].get(), self.carry[index]);
            let mut terms = [part(combination.apply(&span.bending.map(LineLoad::get))) * length * length / 4.0; 2];
            for (at, loads) in &span.points {
                let (force, near, far) = (part(combination.apply(&loads.map(Force::get))), at.get(), length - at.get());
                terms[0] += force * near * far * (length + far) / (length * length);
                terms[1] += force * near * far * (length + near) / (length * length);
            }
            [-a * (terms[0] - b * terms[1]), -b * (terms[1] - a * terms[0])].map(|moment| moment / (1.0 - a * b))
        };
        (0..self.lengths.len()).map(of).collect()
    }

    /// The moment at each support with the chosen spans loaded.
    fn support_moments(&self, own: &[[f64; 2]], is_loaded: impl Fn(usize) -> bool) -> Vec<f64> {
        let mut moments = vec![0.0; own.len() + 1];
        let (mut forward, mut backward) = (0.0, 0.0);
        for span in 0..own.len() {
            forward = -self.carry[span][1] * forward + if is_loaded(span) { own[span][1] } else { 0.0 };
            moments[span + 1] += forward;
            let mirrored = own.len() - 1 - span;
            backward = -self.carry[mirrored][0] * backward + if is_loaded(mirrored) { own[mirrored][0] } else { 0.0 };
            moments[mirrored] += backward;
        }
        moments
    }

    /// Adds to each span's list the states of one combination: all spans, its own and the other alternate spans, and adjacent pairs.
    fn add_states(&self, combination: Combination, states: &mut [Vec<State>]) {
        let dead = self.support_moments(&self.own_moments(combination, |parts| parts.dead), |_| true);
        let live = self.own_moments(combination, |parts| parts.live);
        let alternate = [0, 1].map(|parity| self.support_moments(&live, |span| span % 2 == parity));
        for (span, states) in states.iter_mut().enumerate() {
            let mut add = |pattern, is_loaded, moments: [f64; 2]| {
                states.push(State {
                    combination,
                    pattern,
                    is_loaded,
                    moments: Ends::new(dead[span] + moments[0], dead[span + 1] + moments[1]),
                });
            };
            let [with, without] = [span, span + 1].map(|parity| [0, 1].map(|end| alternate[parity % 2][span + end]));
            add("live load on all spans", true, [with[0] + without[0], with[1] + without[1]]);
            add("live load on this and alternate spans", true, with);
            add("live load on the other alternate spans", false, without);
            if let Some(before) = span.checked_sub(1) {
                let felt = live[before][1];
                add(
                    "live load on this span and the one before",
                    true,
                    [live[span][0] + felt, live[span][1] - self.carry[span][1] * felt],
                );
            }
            if let Some([felt, _]) = live.get(span + 1) {
                add(
                    "live load on this span and the next",
                    true,
                    [live[span][0] - self.carry[span][0] * felt, live[span][1] + felt],
                );
            }
        }
    }
}

/// One span in one state, by statics.
struct Loaded<'a> {
    line: &'a Line,
    span: &'a LineSpan,
    length: Length,
    state: State,
    load: LineLoad,
    points: Vec<(Length, Force)>,
    moments: Ends<Moment>,
}

impl<'a> Loaded<'a> {
    fn new(setting: &Setting, line: &'a Line, span: &'a LineSpan, length: Length, state: State) -> Self {
        let acting = |loads: &Loads<Force>| {
            state.acting(loads).named("P", Measure::Force, "Reaction of a beam that rests on this one")
        };
        let points = span
            .points
            .iter()
            .map(|(at, loads)| (at.named("a", Measure::Span, "Its distance from the start"), acting(loads)))
            .collect();
        let moments = Ends::from_fn(|end| match Moment::new(state.moments[end]) {
            moment if moment.is_zero() => moment,
            moment => line
                .moment(
                    moment,
                    end.pick("M1", "M2"),
                    end.pick("Moment over the first support", "Moment over the second support"),
                )
                .note(|_| format!("by the three-moment equation, with {}", state.words()))
                .cite(setting.code().clause(Topic::Patterns)),
        });
        let load = state
            .acting(&span.bending)
            .named("w", line.scale.of(Measure::LineLoad), "Load on the span")
            .note(|_| state.combination.name());
        Self { line, span, length, state, load, points, moments }
    }

    /// The reaction at one end, with this uniform load.
    fn reaction(&self, end: End, load: LineLoad) -> Force {
        let lever = |at: Length| if end == End::Start { self.length - at } else { at };
        let of_points: Force = self.points.iter().map(|(at, force)| *force * lever(*at) / self.length).sum();
        let tilt = if self.moments.start.matches(self.moments.end) {
            Force::ZERO
        } else {
            (self.moments[end.opposite()] - self.moments[end]) / self.length
        };
        load * self.length / 2.0 + of_points + tilt
    }

    /// The moment at a distance from one end.
    fn moment_at(&self, end: End, distance: Length) -> Moment {
        let reaction = self.reaction(end, self.load).named(
            "R",
            self.line.scale.of(Measure::Force),
            "Shear at the support's center",
        );
        let from_end = |at: Length| if end == End::Start { at } else { self.length - at };
        let passed = self.points.iter().filter(|(at, _)| from_end(*at) < distance);
        let of_points: Moment = passed.map(|(at, force)| *force * (distance - from_end(*at))).sum();
        self.moments[end] + reaction * distance - self.load * distance.squared() / 2.0 - of_points
    }

    fn sagging(&self) -> Moment {
        if self.points.is_empty() && self.moments.start.matches(self.moments.end) {
            return self.load * self.length.squared() / 8.0 + self.moments.start;
        }
        let (mut shear, mut at) = (self.reaction(End::Start, self.load).get(), 0.0);
        for (next, force) in
            self.points.iter().map(|(at, force)| (at.get(), force.get())).chain([(self.length.get(), 0.0)])
        {
            let run = (shear / self.load.get()).clamp(0.0, next - at);
            (shear, at) = (shear - self.load.get() * run - force, at + run);
            if at < next - 1e-12 || shear <= 0.0 {
                break;
            }
        }
        self.moment_at(End::Start, Length::new(at).named("x", Measure::Span, "Distance to where the shear is zero"))
    }

    /// At the face of a support cast with the span, and over the center of any other.
    fn hogging(&self, end: End) -> Moment {
        let is_at_center =
            self.span.bearings[end] == Bearing::Loose || self.span.faces[end].is_zero() || self.moments[end].is_zero();
        if is_at_center {
            self.moments[end]
        } else {
            self.moment_at(
                end,
                self.span.faces[end].named("xf", Measure::Size, "From the support's center to its face"),
            )
        }
    }

    /// The uniform load that gives the shears, and the part of it that acts next to the supports.
    fn shear_loads(&self) -> [LineLoad; 2] {
        let measure = self.line.scale.of(Measure::LineLoad);
        self.span.shear.as_ref().map_or([self.load; 2], |[load, near_ends]| {
            let load = self.state.acting(load).named("wv", measure, "Load for shear, from the tributary area");
            [load, self.state.acting(near_ends).named("we", measure, "Load next to the support")]
        })
    }

    fn shear(&self, end: End) -> Shear {
        let [load, relief] = self.shear_loads();
        let shear = (self.reaction(end, load) - load * self.face(end)).abs();
        Shear::new(shear.named("V", self.line.scale.of(Measure::Force), "Shear at the face of the support"), relief)
    }

    fn moment_curve(&self) -> MomentCurve {
        let at_faces = Ends::from_fn(|end| self.moment_at(end, self.face(end)).get());
        MomentCurve { at_faces, load: self.load.get(), points: self.points_from_face() }
    }

    fn shear_curve(&self) -> ShearCurve {
        let [load, near_ends] = self.shear_loads();
        let loads = self.span.shear.as_ref().map_or(&self.span.bending, |[load, _]| load);
        let live = load - self.state.combination.apply(loads).dead;
        ShearCurve {
            at_first_face: (self.reaction(End::Start, load) - load * self.face(End::Start)).get(),
            load: load.get(),
            near_ends: near_ends.get(),
            movable: self.span.movable(load, live).get(),
            points: self.points_from_face(),
        }
    }

    /// A load that stands over a support is put at its face.
    fn points_from_face(&self) -> Vec<PointLoad> {
        let from_face = |at: Length| (at - self.face(End::Start)).get().clamp(0.0, self.span.clear.get());
        self.points.iter().map(|(at, force)| PointLoad { at: from_face(*at), force: force.get() }).collect()
    }

    /// From an end to the face of its support. A simple span may be shorter than the distance between the supports' centers.
    fn face(&self, end: End) -> Length {
        self.span.faces[end].or_lesser((self.length - self.span.clear).plain() * self.face_share(end))
    }

    fn face_share(&self, end: End) -> f64 {
        let both = (self.span.faces.start + self.span.faces.end).get();
        if both > 0.0 { self.span.faces[end].get() / both } else { 0.0 }
    }
}

impl State {
    fn words(&self) -> &'static str {
        if self.combination.0.live() == 0.0 { "dead load alone" } else { self.pattern }
    }

    fn acting<T: Copy + Default + PartialEq + std::ops::Add<Output = T>>(&self, loads: &Loads<T>) -> T
    where
        f64: std::ops::Mul<T, Output = T>,
    {
        let parts = self.combination.apply(loads);
        if self.is_loaded { parts.total() } else { parts.dead }
    }
}

fn lengths(line: &Line) -> Vec<Length> {
    match line.spans.as_slice() {
        [span] if line.is_pinned() && span.points.is_empty() => {
            vec![span.length.min(span.clear + span.depth).named("ℓ", Measure::Span, "Simple span")]
        }
        spans => spans.iter().map(|span| span.length).collect(),
    }
}

pub fn analyze(setting: &Setting, line: &Line) -> Vec<Strip> {
    setting.about(line.spans[0].element);
    let lengths = lengths(line);
    let options = line.ends.map(|end| match end {
        Fixity::Pinned => &[false][..],
        Fixity::Fixed => &[true][..],
        Fixity::Uncertain => &[false, true][..],
    });
    let (mut factored, mut service) = (vec![Vec::new(); lengths.len()], vec![Vec::new(); lengths.len()]);
    for fixed in options.start.iter().flat_map(|start| options.end.iter().map(|end| [*start, *end])) {
        let beam = Beam::new(line, &lengths, fixed);
        setting.combinations.iter().for_each(|combination| beam.add_states(*combination, &mut factored));
    }
    // Deflection takes an uncertain end as pinned.
    let beam = Beam::new(line, &lengths, [options.start[0], options.end[0]]);
    beam.add_states(Combination(Loads([1.0, 0.0, 0.0, 0.0])), &mut service);
    beam.add_states(SERVICE, &mut service);
    (0..lengths.len())
        .map(|index| strip(setting, line, index, lengths[index], &factored[index], &service[index]))
        .collect()
}

fn strip(setting: &Setting, line: &Line, index: usize, length: Length, factored: &[State], service: &[State]) -> Strip {
    let span = &line.spans[index];
    setting.about(span.element);
    let loaded = |state: State| Loaded::new(setting, line, span, length, state);
    let trials: Vec<Loaded> = unrecorded(|| factored.iter().map(|state| loaded(*state)).collect());
    let worst = |effect: &dyn Fn(&Loaded) -> f64| {
        loaded(greatest(&trials, |trial| effect(trial)).map_or(factored[0], |trial| trial.state))
    };
    let mid = worst(&|trial| trial.sagging().get()).sagging().or_greater(Moment::ZERO);
    let ends = Ends::from_fn(|end| {
        let is_outer = line.beyond(index, end).is_none() && line.ends[end] == Fixity::Pinned;
        let moment = worst(&|trial| -trial.hogging(end).get()).hogging(end).or_lesser(Moment::ZERO);
        let moment = line.moment(moment, "M−", "Moment at the support");
        let least = if is_outer { line.outer_moment(setting, span, end) } else { Moment::ZERO };
        Station::at_support(moment, least)
    });
    let shear = Ends::from_fn(|end| worst(&|trial| trial.shear(end).at_face.get()).shear(end));
    let (under_dead, under_both) = service.split_at(service.len() / 2);
    let cases = [under_dead, under_both].map(|states| {
        let alternate = loaded(states[1]);
        let restraint = -(alternate.moments.start + alternate.moments.end) / 2.0;
        let hogging = |end: End| Moment::new(states.iter().map(|state| -state.moments[end]).fold(0.0, f64::max));
        let ends = Ends::from_fn(|end| line.moment(hogging(end), "Ma", "Greatest service moment over the support"));
        line.bent(length, alternate.load, &alternate.points, restraint, ends)
    });
    let mid = Station::at_midspan(line.moment(mid, "M+", "Greatest moment in the span"));
    let envelope = span.envelope(|| Curves {
        face: span.faces.start.get(),
        clear_span: span.clear.get(),
        moments: trials.iter().map(Loaded::moment_curve).collect(),
        shares: Curves::WHOLE,
        shears: trials.iter().map(Loaded::shear_curve).collect(),
    });
    Strip {
        shear,
        envelope,
        sag: Sag { length, cases },
        hogs_throughout: unrecorded(|| {
            trials.iter().any(|trial| trial.moment_at(End::Start, length / 2.0).get() < -1e-6)
        }),
        ..line.strip(span, Stations::new(ends, mid))
    }
}

pub fn continuity_factors(line: &Line) -> Vec<f64> {
    let lengths: Vec<Length> = line.spans.iter().map(|span| span.length).collect();
    let beam = Beam::new(line, &lengths, [false; 2]);
    let moments = beam.support_moments(&beam.own_moments(SERVICE, Factored::total), |_| true);
    let mut reactions = vec![[0.0; 2]; moments.len()];
    for (index, span) in line.spans.iter().enumerate() {
        let length = span.length.get();
        for end in 0..2 {
            let lever = |at: f64| if end == 0 { 1.0 - at / length } else { at / length };
            let of_points: f64 = span
                .points
                .iter()
                .map(|(at, loads)| SERVICE.apply(&loads.map(Force::get)).total() * lever(at.get()))
                .sum();
            reactions[index + end][0] +=
                SERVICE.apply(&span.bending.map(LineLoad::get)).total() * length / 2.0 + of_points;
            reactions[index + end][1] += (moments[index + 1 - end] - moments[index + end]) / length;
        }
    }
    reactions.into_iter().map(|[simple, added]| (1.0 + added / simple).max(1.0)).collect()
}
