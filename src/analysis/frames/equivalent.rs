//! The Equivalent Frame Method.

use super::frame::Overhang;

use super::members::{Members, SlabBeam, Spring};
use super::{Frame, Joint, Span, Totals};
use crate::analysis::envelope::MomentCurve;
use crate::analysis::line::Rotations;
use crate::analysis::{Bent, Sag, Setting};
use crate::codes::{Code, Combination, Factored, LoadKind, Loads, Topic};
use crate::geometry::Ends;
use crate::units::{Bending, Force, Length, LineLoad, Measure, Moment};
use crate::working::{greatest, unrecorded};

/// The negative moment is taken no farther than this share of the span from a column's center.
const FARTHEST_FACE: f64 = 0.175;

/// One state of load, as a span feels it.
#[derive(Clone, Copy)]
struct State {
    combination: Combination,
    pattern: &'static str,
    /// The share of the factored live load that stands on the span.
    live: f64,
    /// The sizes of the hogging moments over the supports' centers.
    moments: [f64; 2],
}

/// One state of load at a support: that of the span before it and of the span after it, with the share of live load on an overhang.
type AtSupport = ([Option<State>; 2], f64);

struct Model<'a> {
    setting: &'a Setting<'a>,
    frame: &'a Frame,
    beams: &'a [SlabBeam],
    springs: &'a [Spring],
    joints: Rotations,
    overhangs: [Overhang; 2],
}

pub fn analyze(setting: &Setting, frame: &Frame, members: &Members) -> (Vec<Totals>, Vec<Vec<Joint>>) {
    let Members { beams, springs } = members;
    let joints = Rotations::new(
        beams.iter().map(SlabBeam::end_stiffness).collect(),
        springs.iter().map(|spring| spring.equivalent.get()).collect(),
    );
    let model =
        Model { setting, frame, beams, springs, joints, overhangs: [0, 1].map(|end| frame.overhang(setting, end)) };
    let (mut on_spans, mut at_supports) = (vec![Vec::new(); beams.len()], vec![Vec::new(); springs.len()]);
    for combination in &setting.combinations {
        model.add_states(*combination, &mut on_spans, &mut at_supports);
    }
    let service =
        [[1.0, 0.0, 0.0, 0.0], [1.0; 4]].map(|factors| model.states(Combination(Loads(factors)), "", 1.0, |_| true));
    let totals = on_spans
        .iter()
        .enumerate()
        .map(|(span, states)| model.totals(span, states, [service[0][span], service[1][span]]))
        .collect();
    let joints = at_supports
        .iter()
        .enumerate()
        .map(|(support, states)| states.iter().map(|state| model.joint(support, state)).collect())
        .collect();
    (totals, joints)
}

impl Model<'_> {
    fn load(&self, combination: Combination, span: usize) -> Factored<f64> {
        let span = &self.frame.spans[span];
        combination.apply(&(span.loads.map(LineLoad::get) + span.direct.map(LineLoad::get)))
    }

    fn overhang_moment(&self, combination: Combination, end: usize) -> Factored<f64> {
        combination.apply(&self.overhangs[end].moments[0].map(Moment::get))
    }

    /// The whole frame with `share` of the live load where `is_loaded`, which counts the first overhang as 0 and the first span as 1.
    fn states(
        &self,
        combination: Combination,
        pattern: &'static str,
        share: f64,
        is_loaded: impl Fn(usize) -> bool,
    ) -> Vec<State> {
        let count = self.beams.len();
        let live = |place: usize| if is_loaded(place) { share } else { 0.0 };
        let acting = |parts: Factored<f64>, place: usize| parts.dead + live(place) * parts.live;
        let fixed = |span: usize| {
            self.beams[span]
                .fixed_moments(acting(self.load(combination, span), span + 1), combination.0[LoadKind::Dead])
        };
        let overhangs = [0, 1].map(|end| acting(self.overhang_moment(combination, end), end * (count + 1)));
        let moments = self.joints.end_moments(0..count, fixed, overhangs).into_iter().enumerate();
        moments.map(|(span, moments)| State { combination, pattern, live: live(span + 1), moments }).collect()
    }

    fn add_states(&self, combination: Combination, on_spans: &mut [Vec<State>], at_supports: &mut [Vec<AtSupport>]) {
        let (count, share) = (self.beams.len(), Code::PATTERN_SHARE);
        let mut add = |states: Vec<State>, on_overhangs: [f64; 2]| {
            on_spans.iter_mut().zip(&states).for_each(|(list, state)| list.push(*state));
            for (support, list) in at_supports.iter_mut().enumerate() {
                let beside = [support.checked_sub(1), Some(support)].map(|span| states.get(span?).copied());
                list.push((beside, on_overhangs[usize::from(support > 0)]));
            }
        };
        add(self.states(combination, "live load on all spans", 1.0, |_| true), [1.0; 2]);
        let is_heavy = |span: &Span| span.loads.live().exceeds(share * span.loads.dead().plain());
        let is_projecting =
            |overhang: &Overhang| overhang.moments[1].live().exceeds(share * overhang.moments[1].dead().plain());
        if !self.frame.spans.iter().any(is_heavy) && !self.overhangs.iter().any(is_projecting) {
            return;
        }
        for parity in 0..2 {
            let states =
                self.states(combination, "three quarters of the live load on alternate spans", share, |place| {
                    place % 2 == parity
                });
            add(states, [0, count + 1].map(|place| if place % 2 == parity { share } else { 0.0 }));
        }
        let (dead, pattern) = (
            self.states(combination, "", 0.0, |_| false),
            "three quarters of the live load on both sides of a support",
        );
        for (support, list) in at_supports.iter_mut().enumerate() {
            let spans = support.saturating_sub(1)..(support + 1).min(count);
            let fixed = |span: usize| self.beams[span].fixed_moments(share * self.load(combination, span).live, 0.0);
            let overhangs = [0, 1].map(|end| {
                if support == end * count { share * self.overhang_moment(combination, end).live } else { 0.0 }
            });
            let mut beside = [None; 2];
            for (span, live) in spans.clone().zip(self.joints.end_moments(spans, fixed, overhangs)) {
                let state = State {
                    combination,
                    pattern,
                    live: share,
                    moments: [0, 1].map(|end| dead[span].moments[end] + live[end]),
                };
                on_spans[span].push(state);
                beside[usize::from(span == support)] = Some(state);
            }
            list.push((beside, share));
        }
    }

    /// A span's statics in one state.
    fn loaded(&self, index: usize, state: State) -> Loaded<'_> {
        let (span, beam) = (&self.frame.spans[index], &self.beams[index]);
        let parts = state.combination.apply(&(span.loads + span.direct));
        let load = (parts.dead + state.live * parts.live)
            .named("w", Measure::LineLoad, "Load on the span")
            .note(|_| state.combination.name());
        let moments = [0, 1].map(|end| {
            let moment = Moment::new(-state.moments[end]).named(
                ["M1", "M2"][end],
                Measure::Moment,
                "Moment over the center of the support",
            );
            let moment = moment
                .using(beam.stiffness[end])
                .using(self.springs[index + end].equivalent)
                .cite(self.setting.code().clause(Topic::TwoWayPatterns));
            moment.note(|_| format!("by slope-deflection of the whole frame, with {}", state.pattern))
        });
        Loaded { span, beam, load, moments, dead_factor: state.combination.0[LoadKind::Dead] }
    }

    /// From a support's center to where its negative moment is taken.
    fn critical_section(&self, index: usize, end: usize) -> Length {
        let span = &self.frame.spans[index];
        let mut distance = span.faces[end];
        if let Some(column) =
            self.setting.floor.layout.column(span.support(end)).filter(|_| self.frame.is_outer(index, end))
        {
            // At an exterior capital, only half its projection counts.
            distance = (distance + column.size()[self.frame.along] / 2.0) / 2.0;
        }
        distance.min(FARTHEST_FACE * span.length).named(
            "xf",
            Measure::Size,
            "From the support's center to the critical section",
        )
    }

    fn totals(&self, index: usize, states: &[State], service: [State; 2]) -> Totals {
        let (span, setting) = (&self.frame.spans[index], self.setting);
        setting.about(span.element());
        let trials: Vec<Loaded> = unrecorded(|| states.iter().map(|state| self.loaded(index, *state)).collect());
        let worst = |effect: &dyn Fn(&Loaded) -> f64| {
            self.loaded(index, states[greatest(0..trials.len(), |trial| effect(&trials[*trial])).unwrap_or(0)])
        };
        let clause = setting.code().clause(Topic::Efm);
        let hogging = [0, 1].map(|end| {
            let distance = self.critical_section(index, end);
            let loaded = worst(&|trial| -trial.moment_at(end, distance).get());
            let moment = loaded.moment_at(end, distance).or_lesser(Moment::ZERO);
            (
                moment.named("M−", Measure::Moment, "Frame's moment at the face of the support").cite(clause),
                loaded.moments[end],
            )
        });
        let mid = worst(&|trial| trial.sagging().get()).sagging().or_greater(Moment::ZERO).named(
            "M+",
            Measure::Moment,
            "Frame's greatest positive moment",
        );
        let load = span.static_moment(setting).0;
        let on_beam = setting.heaviest(&span.loads).apply(&span.direct).total();
        let added_shear = [0, 1].map(|end| {
            let shear = worst(&|trial| trial.shear_at(end, span.faces[end]).get()).shear_at(end, span.faces[end]);
            (shear - (load + on_beam) * span.clear / 2.0).named(
                "ΔV",
                Measure::Force,
                "Frame's shear at the face, less a simple span's",
            )
        });
        let curves =
            if span.has_beam(setting) { unrecorded(|| trials.iter().map(Loaded::curve).collect()) } else { Vec::new() };
        Totals {
            curves,
            moments: [hogging[0].0, mid, hogging[1].0].into(),
            center_moments: Some(hogging.map(|end| end.1).into()),
            direct: Default::default(),
            direct_share: on_beam.get() / (load + on_beam).get(),
            added_shear: added_shear.into(),
            heads_shear: Ends::default(),
            load,
            sag: Sag { length: span.length, cases: service.map(|state| self.loaded(index, state).bent()) },
            hogs_throughout: unrecorded(|| {
                trials.iter().any(|trial| trial.moment_at(0, span.length / 2.0).get() < 0.0)
            }),
        }
    }

    /// Beams that twist draw more moment to a column, and carry that much themselves. The slab has what it would without them.
    fn share_in_slab(&self, support: usize) -> f64 {
        let before = support.checked_sub(1).map_or(0.0, |span| self.beams[span].stiffness[1].get());
        let spans = before + self.beams.get(support).map_or(0.0, |beam| beam.stiffness[0].get());
        let Spring { equivalent, without_beams, .. } = self.springs[support];
        let drawn = |spring: f64| spring / (spring + spans);
        if equivalent.get() > without_beams * (1.0 + 1e-9) {
            drawn(without_beams) / drawn(equivalent.get())
        } else {
            1.0
        }
    }

    fn joint(&self, support: usize, (beside, on_overhang): &AtSupport) -> Joint {
        let [before, after] = self.frame.beside(support);
        let vertex = before.map(|span| span.stretch.to).or(after.map(|span| span.stretch.from));
        vertex.into_iter().for_each(|vertex| self.setting.about_support(vertex));
        let Some(any) = beside[0].or(beside[1]) else { return Joint::default() };
        // Each side's shear, and the size of its hogging moment.
        let [before, after] = [0, 1].map(|side| match beside[side] {
            Some(state) => {
                let loaded = self.loaded(support + side - 1, state);
                (loaded.shear_at(1 - side, Length::ZERO), -loaded.moments[1 - side])
            }
            None => {
                let (force, moment) = (
                    any.combination.apply(&self.overhangs[side].force),
                    any.combination.apply(&self.overhangs[side].moments[0]),
                );
                let force = (force.dead + *on_overhang * force.live).named(
                    "Vo",
                    Measure::Force,
                    "Load on the slab past the last support",
                );
                (
                    force,
                    (moment.dead + *on_overhang * moment.live).named(
                        "Mo,h",
                        Measure::Moment,
                        "Its moment about the support's center",
                    ),
                )
            }
        });
        let loads = self.frame.spans[support.min(self.beams.len() - 1)].loads.map(LineLoad::plain);
        let (parts, least_live) =
            (any.combination.apply(&loads), beside.iter().flatten().map(|state| state.live).fold(1.0, f64::min));
        Joint {
            shear: (before.0 + after.0).named("Ru", Measure::Force, "Frame's reaction"),
            moment: (after.1 - before.1).named("Mc", Measure::Moment, "Moment passed to the column, about its center"),
            in_slab: self.share_in_slab(support),
            relief: ((parts.dead + least_live * parts.live) / self.setting.heaviest(&loads).apply(&loads).total())
                .get(),
        }
    }
}

struct Loaded<'a> {
    span: &'a Span,
    beam: &'a SlabBeam,
    load: LineLoad,
    moments: [Moment; 2],
    dead_factor: f64,
}

impl Loaded<'_> {
    fn shear_at(&self, end: usize, distance: Length) -> Force {
        let length = self.span.length;
        let [(near, near_weight), (far, far_weight)] = [self.beam.heads[end], self.beam.heads[1 - end]];
        let of_heads = near_weight * (near - distance.plain()).or_greater(Length::ZERO)
            + (far_weight * far.squared() - near_weight * near.squared()) / (2.0 * length.plain());
        let shear = self.load * (length / 2.0 - distance)
            + (self.moments[1 - end] - self.moments[end]) / length
            + self.dead_factor * of_heads;
        shear.named("V", Measure::Force, "Shear in the frame")
    }

    fn moment_at(&self, end: usize, distance: Length) -> Moment {
        let length = self.span.length;
        let from_start = if end == 0 { distance.get() } else { length.get() - distance.get() };
        let of_heads = Moment::new(self.beam.free_moment(0.0, self.dead_factor, from_start));
        self.moments[end]
            + (self.moments[1 - end] - self.moments[end]) * distance / length
            + self.load * distance * (length - distance) / 2.0
            + of_heads
    }

    /// The weight of the drops between the faces is left out, which makes it hog a little farther.
    fn curve(&self) -> MomentCurve {
        let from = self.span.clear_from();
        let at_faces = Ends::new(self.moment_at(0, from.start).get(), self.moment_at(1, from.end).get());
        MomentCurve { at_faces, load: self.load.get(), points: Vec::new() }
    }

    fn sagging(&self) -> Moment {
        let middle = self.span.length / 2.0;
        let at = (middle + self.shear_at(0, middle) / self.load).or_greater(Length::ZERO).or_lesser(self.span.length);
        self.moment_at(0, at.named("x", Measure::Span, "Distance to where the shear is zero"))
    }

    /// By virtual work, with a unit load at midspan.
    fn bent(&self) -> Bent {
        let length = self.span.length.get();
        let moment = |at: f64| unrecorded(|| self.moment_at(0, Length::new(at)).get());
        let deflection = self.beam.integral(|at| moment(at) * at.min(length - at) / 2.0);
        let bending =
            Bending::new(deflection * self.beam.rigidity) / (self.load.plain() * self.span.length.plain().fourth());
        let coefficient = bending
            .named("kδ", Measure::Number, "Coefficient of the frame's deflection, by virtual work")
            .using(self.moments[0])
            .using(self.moments[1]);
        let at_face = |end: usize| {
            (-self.moment_at(end, self.span.faces[end])).or_greater(Moment::ZERO).named(
                "Ma",
                Measure::Moment,
                "Service moment at the face",
            )
        };
        Bent {
            bending: coefficient * self.load * self.span.length.fourth(),
            mid: self.sagging().or_greater(Moment::ZERO).named("Ma", Measure::Moment, "Service moment in the span"),
            ends: [at_face(0), at_face(1)],
        }
    }
}
