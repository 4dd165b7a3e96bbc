//! Beams: what their own elements carry, with the slab over their webs.

use super::reader::{Band, Reader, is_near};
use super::resting::FreeSpan;
use super::sags::restraining;
use super::shear::{Fit, Reading, half};

use crate::analysis::plate::cut::Position;
use crate::analysis::plate::element::on_side;
use crate::analysis::plate::pattern::Arrangement;
use crate::analysis::plate::solution::{ByCase, dot};
use crate::analysis::{BeamActions, Bent, Envelope, EnvelopePoint, Hold, Sag, Shear, Stations, Strip, StripRole};
use crate::codes::{LoadKind, Loads, Topic};
use crate::geometry::{Ends, metres};
use crate::model::{Axis, EdgeId, Element, Side, Stretch, Xy};
use crate::units::{Bending, Force, Length, LineLoad, Measure, Moment, Scale};
use crate::working::greatest;

/// One element of a beam.
pub struct Piece {
    pub range: [f64; 2],
    /// At its start and its end.
    pub moments: [ByCase; 2],
    /// At its middle.
    pub shear: ByCase,
}

/// A beam between the faces of its supports.
pub struct Span<'a> {
    reader: &'a Reader<'a>,
    stretch: Stretch,
    faces: [f64; 2],
    /// Those outside columns, in order.
    pub pieces: Vec<Piece>,
}

/// A moment, where it is and under what load.
type Found = (f64, f64, Arrangement);

impl<'a> Span<'a> {
    pub fn new(reader: &'a Reader<'a>, stretch: Stretch) -> Self {
        let (floor, solution, along) = (reader.setting.floor, reader.solution, stretch.along);
        let insets = floor.layout.faces_of(stretch);
        let at =
            |end: usize| floor.layout[stretch.ends()[end]].at[along] - along.sides()[end].sign() * insets[end].get();
        let faces = [0, 1].map(|end| solution.on_line(along, at(end)));
        let (intervals, mut pieces) = (solution.mesh.snapped(along, faces), Vec::new());
        for (edge, line) in stretch.edges().filter_map(|edge| Some((edge, solution.members.lines.get(&edge)?))) {
            let web = floor.layout.support_plan(edge)[along.other()];
            for (spot, side) in line.pieces.iter().copied() {
                let (interval, size) = (spot[along], solution.mesh.size(along, spot[along]));
                if !intervals.contains(&interval) || solution.joint(spot).is_some() {
                    continue;
                }
                let with_own = |mut effect: ByCase, order: usize, t: f64| {
                    solution.gather(
                        &mut effect,
                        spot,
                        &on_side(side, 0, line.cubics((spot, side), order, t, size)),
                        -line.bending,
                    );
                    effect
                };
                pieces.push(Piece {
                    range: solution.mesh.range(along, interval),
                    moments: [0.0, 1.0]
                        .map(|t| with_own(solution.bending_cut(along, Position { interval, t }, web).total(), 2, t)),
                    shear: with_own(solution.shear_cut(along, interval, web).total(), 3, 0.5),
                });
            }
        }
        Self { reader, stretch, faces, pieces }
    }

    /// The first edge that does more than reach into a column.
    fn first_edge(&self) -> EdgeId {
        self.reader.setting.floor.layout.beams_of(self.stretch).next().map_or(self.stretch.first, |(edge, _)| edge)
    }

    fn moments(&self) -> impl Iterator<Item = (f64, &ByCase)> {
        self.pieces.iter().flat_map(|piece| piece.range.into_iter().zip(&piece.moments))
    }

    /// The worst of one sign at each place that has a moment of that sign.
    fn worst_moments(&self, sign: f64) -> Vec<Found> {
        let patterns = self.reader.patterns(Some(1.0));
        let worst = |(at, effect): (f64, &ByCase)| {
            patterns.worst(effect, sign).map(|(value, arrangement)| (value, at, arrangement))
        };
        self.moments().filter_map(worst).filter(|found| sign * found.0 > 1e-3).collect()
    }

    /// Both ends of every element. `at_faces` is the shear that the ends are designed for.
    fn envelope(&self, at_faces: Ends<Shear>) -> Envelope {
        let patterns = self.reader.patterns(Some(1.0));
        let worst = |effect: &ByCase, sign: f64| patterns.worst(effect, sign).map_or(0.0, |(value, _)| value);
        let origin = self.reader.setting.floor.layout[self.stretch.from].at[self.stretch.along];

        // Shear is known only at the middle of each element, so a node takes the greater of those on its two sides.
        let mut shears = vec![at_faces.start.at_face.get()];
        shears.extend(self.pieces.iter().map(|piece| worst(&piece.shear, 1.0).max(-worst(&piece.shear, -1.0))));
        shears.push(at_faces.end.at_face.get());
        let at_nodes: Vec<f64> = shears.windows(2).map(|pair| pair[0].max(pair[1])).collect();

        let mut points = Vec::with_capacity(2 * self.pieces.len());
        for (piece, shears) in self.pieces.iter().zip(at_nodes.windows(2)) {
            for ((at, moment), shear) in piece.range.iter().zip(&piece.moments).zip(shears) {
                points.push(EnvelopePoint {
                    at: Length::new(at - origin),
                    sagging: Moment::new(worst(moment, 1.0)),
                    hogging: Moment::new(worst(moment, -1.0)),
                    shear: Force::new(*shear),
                });
            }
        }
        Envelope::Points(points)
    }

    fn place(&self, at: f64) -> impl FnOnce(crate::units::System) -> String + use<> {
        let axis = self.stretch.along;
        move |units| {
            format!("at {} = {}, in the beam and the slab over its web", axis.name(), Measure::Span.show(at, units))
        }
    }

    fn moment(&self, found: Option<Found>) -> Moment {
        let Some((value, at, arrangement)) = found else { return Moment::ZERO };
        let (symbol, title) = match value > 0.0 {
            true => ("M+", "Greatest sagging moment, by finite elements"),
            false => ("M−", "Greatest hogging moment, by finite elements"),
        };
        let moment = Moment::new(value).named(symbol, Measure::Moment, title).note(self.place(at));
        self.reader.under(moment, arrangement).cite(self.reader.setting.code().clause(Topic::Patterns))
    }

    fn effective_depth(&self) -> f64 {
        let beams = self.reader.setting.floor.layout.beams_of(self.stretch).map(|(_, beam)| beam);
        beams
            .map(|beam| (beam.depth - beam.cover - beam.stirrup.diameter() - beam.bar.diameter() / 2.0).get())
            .fold(f64::INFINITY, f64::min)
            .max(0.0)
    }

    /// The shear at d from a face, or at a quarter of a short span. At the face itself it would depend on the mesh,
    /// since the slab's shear is singular at the corners of a column.
    fn shear_near(&self, end: usize) -> Option<ByCase> {
        let reach = self.effective_depth().min((self.faces[1] - self.faces[0]) / 4.0);
        let at = self.faces[end] + [reach, -reach][end];
        let middle = |piece: &Piece| (piece.range[0] + piece.range[1]) / 2.0;
        let beyond = self.pieces.partition_point(|piece| middle(piece) < at);
        let before = self.pieces.get(beyond.saturating_sub(1))?;
        let Some(after) = self.pieces.get(beyond).filter(|_| beyond > 0) else { return Some(before.shear.clone()) };
        let share = (at - middle(before)) / (middle(after) - middle(before));
        Some(before.shear.iter().zip(&after.shear).map(|(first, second)| first + share * (second - first)).collect())
    }

    fn shear(&self, end: usize) -> Shear {
        let (reader, floor) = (self.reader, self.reader.setting.floor);
        let read = |piece: &Piece| {
            let at = (piece.range[0] + piece.range[1]) / 2.0;
            let worst = [1.0, -1.0].map(|sign| reader.patterns(Some(1.0)).worst(&piece.shear, sign));
            let (value, arrangement) = greatest(worst.into_iter().flatten(), |worst| worst.0.abs())?;
            Some(Reading { distance: (at - self.faces[end]).abs(), size: value.abs(), source: (at, arrangement) })
        };
        let readings: Vec<_> = half(self.pieces.iter().collect(), end).into_iter().filter_map(read).collect();
        let d = self.effective_depth();
        let Some(fit) = Fit::of(&readings, d) else { return Shear::default() };
        let (axis, web) =
            (self.stretch.along, floor.layout.support_plan(self.first_edge())[self.stretch.along.other()]);
        let band = Band { axis, along: self.faces, across: [web[0] - d, web[1] + d], share: None, panel: 0 };
        // The section lies at d only where the reaction presses on the beam from below.
        let is_hung = !floor.layout.is_grounded(self.stretch.ends()[end]);
        let fit = if is_hung || reader.is_loaded_near(band, end, d) { fit.level() } else { fit };
        reader.shear(Scale::Total, &fit, fit.source.1, self.place(fit.source.0))
    }

    /// The greatest sagging moment under some factors, and the hogging moment at each face, by their size.
    fn sizes(&self, factors: &[f64]) -> (f64, [f64; 2]) {
        let values: Vec<f64> = self.moments().map(|(_, effect)| dot(factors, effect)).collect();
        (
            values.iter().copied().fold(0.0, f64::max),
            [values.first(), values.last()].map(|value| -value.copied().unwrap_or(0.0)),
        )
    }

    fn sag(&self, length: Length, overhangs: bool) -> Sag {
        let (reader, floor, axis) = (self.reader, self.reader.setting.floor, self.stretch.along);
        let ends = self.stretch.ends().map(|vertex| metres(floor.layout.point(vertex)));
        let points = reader
            .places(axis, ends.map(|end| end[axis]))
            .into_iter()
            .map(|at| Xy::oriented(axis, at, ends[0][axis.other()]));

        let deflection = |point| {
            if overhangs {
                reader.deflection_at(point)
            } else {
                reader.below_chord(point, axis, ends.map(|end| end[axis]))
            }
        };
        let Some(((), deflection, loaded)) = reader.deepest(points.filter_map(|point| Some(((), deflection(point)?))))
        else {
            return Sag { length, ..Sag::default() };
        };
        let lines =
            floor.layout.beams_of(self.stretch).filter_map(|(edge, _)| reader.solution.members.lines.get(&edge));
        let inertia =
            lines.map(|line| line.whole_bending).fold(f64::INFINITY, f64::min) / reader.setting.materials.ec.get();
        let inertia = crate::units::Inertia::new(inertia).named(
            "Ib",
            Measure::Inertia,
            "Inertia of the beam in the plate's model",
        );
        let bent = |arrangement: Arrangement| {
            let factors = arrangement.factors(reader.solution);
            let bending: Bending = reader.uncracked(&deflection, arrangement) * reader.setting.materials.ec * inertia;
            let (mid, ends) = self.sizes(&factors);
            let mid = if overhangs { mid.max(ends[0]).max(ends[1]) } else { mid };
            let ends = ends.map(|end| if overhangs { Moment::ZERO } else { restraining(end, mid, Measure::Moment) });
            Bent { bending, mid: Moment::new(mid).named("Ma", Measure::Moment, "Service moment in the span"), ends }
        };
        Sag { length, cases: [reader.dead(), loaded].map(bent) }
    }

    /// The uniform load with the same static moment, the part of it from the panels, and the stem's weight.
    fn loads(&self, clear: Length) -> [LineLoad; 3] {
        let (reader, setting) = (self.reader, self.reader.setting);
        let uniform = |arrangement: Arrangement| {
            let factors = arrangement.factors(reader.solution);
            let (_, [start, end]) = self.sizes(&factors);
            let lifted = |(at, effect): (f64, &ByCase)| {
                dot(&factors, effect) + start + (end - start) * (at - self.faces[0]) / clear.get()
            };
            (self.moments().map(lifted).fold(0.0, f64::max), arrangement)
        };
        let all = setting.combinations.iter().map(|combination| uniform(Arrangement::everywhere(*combination)));
        let Some((moment, arrangement)) = greatest(all, |found| found.0) else { return [LineLoad::ZERO; 3] };
        let moment =
            Moment::new(moment).named("Mo", Measure::Moment, "Static moment between the faces, by finite elements");
        let load = (8.0 * reader.under(moment, arrangement) / clear.squared()).named(
            "wu",
            Measure::LineLoad,
            "Uniform load with the same static moment",
        );
        let first = self.first_edge();
        let stem = LineLoad::new(reader.solution.members.lines.get(&first).map_or(0.0, |line| line.weight));
        let factored = |loads: Loads<LineLoad>, symbol, title| {
            arrangement.combination.apply(&loads).total().named(symbol, Measure::LineLoad, title)
        };
        let stem = factored(
            Loads::of(LoadKind::Dead, stem.named("g", Measure::LineLoad, "Weight of the stem")),
            "wu,b",
            "Factored weight of the stem",
        );
        let direct = factored(setting.line_loads(first), "wu,d", "Factored load that stands on the beam");
        [load, (load - stem - direct).named("wu,s", Measure::LineLoad, "Factored load from the panels"), stem]
    }

    fn actions(&self, continuous: Ends<bool>, free: FreeSpan) -> (BeamActions, Strip) {
        let (setting, floor, stretch) = (self.reader.setting, self.reader.setting.floor, self.stretch);
        setting.about(Element::Beam(stretch));
        let span = floor.layout.length(stretch).named("ℓ", Measure::Span, "Span of the beam");
        let clear = Length::new(self.faces[1] - self.faces[0]).or_greater(span.plain() / 100.0).named(
            "ℓn",
            Measure::Span,
            "Clear span of the beam",
        );
        let (sagging, hogging) = (self.worst_moments(1.0), self.worst_moments(-1.0));
        let is_inner = |found: &Found| !is_near(self.faces, 0, found.1) && !is_near(self.faces, 1, found.1);
        let hogs_throughout = hogging.iter().any(is_inner);
        let at_end = |end: usize| {
            let reached = hogging.iter().copied().filter(|found| is_near(self.faces, end, found.1) || is_inner(found));
            self.moment(greatest(reached, |found| -found.0))
        };
        let mid = self.moment(greatest(sagging, |found| found.0));
        let stations = Stations::of_moments([0, 1].map(at_end).into(), mid);
        let shear = Ends::from([0, 1].map(|end| self.shear(end)));
        let longer = (free.stretch != stretch).then(|| Self::new(self.reader, free.stretch));
        let whole = longer.as_ref().unwrap_or(self);
        let free_clear = longer.as_ref().map_or(clear, |longer| {
            Length::new(longer.faces[1] - longer.faces[0]).named(
                "ℓn",
                Measure::Span,
                "Clear span between the supports that hold the beam up",
            )
        });
        let free_span = match free.root {
            Some(root) => {
                let face = Ends::from(floor.layout.faces_of(free.stretch))[root];
                (floor.layout.length(free.stretch) - face).named(
                    "ℓ",
                    Measure::Span,
                    "Projection of the beam from the face of its support",
                )
            }
            None if longer.is_some() => floor.layout.length(free.stretch).named(
                "ℓ",
                Measure::Span,
                "Span between the supports that hold the beam up",
            ),
            None => span,
        };
        let strip = Strip {
            shear,
            envelope: Some(Box::new(self.envelope(shear))),
            sag: whole.sag(free_clear, free.root.is_some()),
            hogs_throughout,
            ..Strip::new(Element::Beam(stretch), StripRole::Beam, stretch.along, stations)
        };
        let panels = || {
            stretch
                .edges()
                .flat_map(|edge| floor.layout.beside(edge).into_iter().zip([1, 0]))
                .filter_map(|(panel, end)| Some((panel?, end)))
        };
        let is_shallow = |(panel, end): (usize, usize)| {
            let whole_side = setting.panels[panel].hold[stretch.along.other().sides()[end]];
            let hold =
                if floor.layout[panel].is_rectangle() { whole_side } else { setting.hold(panel, stretch.edges()) };
            hold == Hold::Shallow
        };
        let [load, slab_load, self_weight] = self.loads(clear);
        let actions = BeamActions {
            stretch,
            method: super::METHOD,
            why: super::WHY,
            span,
            clear_span: clear,
            slab_load,
            self_weight,
            load,
            continuous,
            is_roof: panels().all(|(panel, _)| setting.panels[panel].loads[LoadKind::Live].is_zero()),
            acts_with_slab: panels().any(is_shallow),
            free_span,
            root: free.root,
        };
        (actions, strip)
    }
}

/// Every beam from one support to the next, or to its free end.
pub fn beams(reader: &Reader) -> Vec<(BeamActions, Strip)> {
    let layout = &reader.setting.floor.layout;
    let mut runs: Vec<_> = layout.framing.runs.iter().collect();
    runs.sort_by_key(|run| run.stretch.first);
    let mut beams = Vec::new();
    for run in runs {
        let spans = run.spans(layout);
        for (&stretch, free) in spans.iter().zip(reader.free_spans(run, &spans)) {
            let continuous = Ends::new(stretch.from != run.stretch.from, stretch.to != run.stretch.to);
            beams.push(Span::new(reader, stretch).actions(continuous, free));
        }
    }
    beams
}

/// What the beam that leaves a support toward `side` brings to it: a force, and its first moments about `center`.
pub fn brought(reader: &Reader, edge: EdgeId, side: Side, center: Xy<f64>) -> Option<(ByCase, Xy<ByCase>)> {
    let layout = &reader.setting.floor.layout;
    let axis: Axis = side.axis();
    let stretch = layout.beam(edge).and(layout.framing.whole(edge))?;
    let span = Span::new(reader, stretch);
    let end = 1 - side.end();
    let piece = if end == 0 { span.pieces.first() } else { span.pieces.last() }?;
    let arm = piece.range[end] - center[axis];
    let aside = layout.position(stretch) - center[axis.other()];
    let force: ByCase = span.shear_near(end)?.iter().map(|shear| side.sign() * shear).collect();
    let along =
        force.iter().zip(&piece.moments[end]).map(|(force, moment)| force * arm - side.sign() * moment).collect();
    let across = force.iter().map(|force| force * aside).collect();
    Some((force, Xy::oriented(axis, along, across)))
}
