//! The torque in beams. Sizes are factored, and have no sign.
//!
//! `statics` finds the torque that holds a slab up, under every method. `spandrel` finds what a slab gives a beam only
//! by turning it, under the hand and frame methods; finite elements read that from their solution.

mod spandrel;
mod statics;

pub use statics::holds_slab_up;

use super::{Analysis, Setting};
use crate::codes::Outline;
use crate::diagnostic::Kind;
use crate::geometry::{End, Ends};
use crate::model::{Beam, EdgeId, Element, Finding, Floor, Layout, Side, Stretch, Support, VertexId, Words};
use crate::units::{Length, Measure, Moment, MomentPerWidth, ratio};
use crate::working::{greatest, unrecorded};

/// A torque at a support's face, and how fast it falls away from there.
#[derive(Clone, Copy, Debug, Default)]
pub struct Torque {
    pub at_face: Moment,
    pub relief: MomentPerWidth,
}

/// What twists one span of beam.
#[derive(Clone, Copy, Debug, Default)]
pub struct Twist {
    /// What the floor needs the beam to carry, however much it cracks.
    pub equilibrium: Ends<Torque>,
    /// What the beam takes only because it turns with the slab, and sheds as it cracks.
    pub compatibility: Ends<Torque>,
}

impl Torque {
    pub fn level(at_face: Moment) -> Self {
        Self { at_face, relief: MomentPerWidth::ZERO }
    }

    /// At a distance from the face.
    pub fn at(self, distance: Length) -> Moment {
        (self.at_face - self.relief * distance).or_greater(Moment::ZERO)
    }

    /// Whichever is greater at a distance from the face.
    pub fn greater_at(self, other: Self, distance: Length) -> Self {
        if unrecorded(|| other.at(distance) > self.at(distance)) { other } else { self }
    }
}

/// A torque that acts on a span, spread over some of its length or at one place.
#[derive(Clone, Copy)]
struct Applied {
    /// From the first face.
    range: [f64; 2],
    total: Moment,
    /// Zero for one at a single place.
    per_length: MomentPerWidth,
}

/// A span between the faces of its supports, as torsion sees it.
pub struct Shaft {
    stretch: Stretch,
    /// The place of the first face, along the beam.
    origin: f64,
    length: Length,
    /// Whether each end is held against twisting.
    held: Ends<bool>,
    /// How far from a face its torque is taken, before its bars are known.
    pub section: Length,
    beam: Beam,
}

impl Shaft {
    pub fn new(layout: &Layout, stretch: Stretch) -> Option<Self> {
        let beams = layout.beams_of(stretch).map(|(_, beam)| *beam);
        let beam = beams.reduce(|least, next| if next.depth < least.depth { next } else { least })?;
        let [start, end] = layout.faces_of(stretch);
        let span = layout.length(stretch);
        let length = (span - start - end).or_greater(span / 100.0);
        let d = beam.depth - beam.cover - beam.stirrup.diameter() - beam.bar.diameter() / 2.0;
        Some(Self {
            stretch,
            origin: layout[stretch.from].at[stretch.along] + start.get(),
            length,
            held: Ends::from(stretch.ends())
                .map(|vertex| is_fixed(layout, vertex) || layout.rests_on_beam(stretch, vertex)),
            section: d.or_lesser(length / 4.0).or_greater(Length::ZERO),
            beam,
        })
    }

    /// A torque spread between two places along the beam. What lies past a face goes straight into the support.
    fn spread(&self, per_length: MomentPerWidth, [from, to]: [f64; 2]) -> Option<Applied> {
        let range = [from, to].map(|at| (at - self.origin).clamp(0.0, self.length.get()));
        let length = range[1] - range[0];
        (length > 1e-6 && per_length.get() > 0.0).then(|| Applied {
            range,
            total: per_length * Length::new(length),
            per_length,
        })
    }

    fn at_one_place(&self, total: Moment, at: f64) -> Applied {
        let at = (at - self.origin).clamp(0.0, self.length.get());
        Applied { range: [at; 2], total, per_length: MomentPerWidth::ZERO }
    }

    /// The torque in each half of the span, under loads that all turn the same way.
    fn torques(&self, loads: &[Applied]) -> Ends<Torque> {
        Ends::from_fn(|end| if loads.is_empty() { Torque::default() } else { self.torque(loads, end) })
    }

    fn torque(&self, loads: &[Applied], end: End) -> Torque {
        let length = self.length.get();
        // Distances are from this end's face.
        let from_face = |load: &Applied| end.pick(load.range, [length - load.range[1], length - load.range[0]]);
        let share = |load: &Applied| match (self.held[end], self.held[end.opposite()]) {
            (true, false) => 1.0,
            (false, true) => 0.0,
            _ => 1.0 - from_face(load).iter().sum::<f64>() / (2.0 * length),
        };
        let at_face: Moment = loads.iter().map(|load| load.total * ratio(share(load))).sum();
        let covers_section = |load: &&Applied| from_face(load)[0] < 1e-6 && from_face(load)[1] > self.section.get();
        let falling = Torque {
            at_face: at_face.named("T", Measure::Moment, "Torque at the face of the support"),
            relief: loads.iter().filter(covers_section).map(|load| load.per_length).sum(),
        };

        // Where the other end takes more, the torque changes sign and may be greatest at midspan.
        let before_midspan = |load: &Applied| {
            let [near, far] = from_face(load);
            let part = ((length / 2.0 - near) / (far - near).max(1e-6)).clamp(0.0, 1.0);
            load.total * ratio(part)
        };
        let at_midspan = (loads.iter().map(before_midspan).sum::<Moment>() - at_face).or_greater(Moment::ZERO);
        let level = Torque::level(at_midspan.named("T", Measure::Moment, "Torque at midspan"));
        falling.greater_at(level, self.section)
    }

    /// The greater at each end.
    fn greater(&self, first: Ends<Torque>, second: Ends<Torque>) -> Ends<Torque> {
        Ends::from_fn(|end| first[end].greater_at(second[end], self.section))
    }
}

impl Layout {
    /// Whether a span rests on another beam at one of its ends.
    pub fn rests_on_beam(&self, span: Stretch, end: VertexId) -> bool {
        !self.is_grounded(end) && self.framing.carriers.get(&end) == Some(&span.along.other())
    }

    /// Whether nothing holds up one end of a span.
    pub fn is_free_end(&self, span: Stretch, end: VertexId) -> bool {
        !self.is_grounded(end) && !self.rests_on_beam(span, end)
    }
}

/// Whether a column or an integral wall stands at a vertex.
fn is_fixed(layout: &Layout, vertex: VertexId) -> bool {
    let is_integral =
        |side: Side| matches!(layout.support_toward(vertex, side), Some(Support::Wall { integral: true, .. }));
    layout[vertex].column.is_some() || Side::ALL.into_iter().any(is_integral)
}

/// Whether an edge has a beam whose torque all goes into columns or integral walls.
pub fn is_held_by_columns(layout: &Layout, edge: EdgeId) -> bool {
    let Some(span) = layout.beam(edge).and(layout.framing.whole(edge)) else { return false };
    let ends = span.ends();
    ends.iter().any(|end| is_fixed(layout, *end)) && !ends.iter().any(|end| layout.rests_on_beam(span, *end))
}

impl Setting<'_> {
    /// The section of a span that cracks first in torsion.
    pub fn torsion_outline(&self, span: Stretch) -> Option<Outline> {
        let outline = |(edge, beam): &(EdgeId, &Beam)| {
            Outline::new(self.code(), &self.stiff_profile(*edge, beam), beam.named_depth())
        };
        let weakest = greatest(self.floor.layout.beams_of(span), |section| -outline(section).modulus().get())?;
        Some(outline(&weakest))
    }
}

/// Gives each twisted beam its torque, and the slab the moment that the beam cannot take.
pub fn add(setting: &Setting, analysis: &mut Analysis, findings: &mut Vec<Finding>) {
    let layout = &setting.floor.layout;
    let by_hand = analysis.plate.is_none();
    let mut shed = spandrel::Shed::default();
    for place in 0..analysis.beams.len() {
        let stretch = analysis.beams[place].stretch;
        let is_among_bays = |edge: EdgeId| {
            let is_plain = |panel: &Option<usize>| panel.is_some_and(|panel| !layout[panel].is_cantilever());
            layout.beside(edge).iter().all(is_plain)
        };
        if by_hand && stretch.count == 1 && is_among_bays(stretch.first) {
            continue;
        }
        let Some(shaft) = Shaft::new(layout, stretch) else { continue };
        setting.about(Element::Beam(stretch));
        let id = analysis.strips.of(Element::Beam(stretch)).start;
        let mut twist = analysis.strips[id].twist.as_deref().copied().unwrap_or_default();
        twist.equilibrium = shaft.greater(twist.equilibrium, statics::torques(setting, analysis, &shaft));
        if by_hand {
            findings.extend(unrecorded(|| without_a_path(setting, &shaft, twist.equilibrium)));
            if setting.code().has_compatibility_torsion() {
                twist.compatibility = spandrel::torques(setting, analysis, &shaft, &mut shed);
            }
        }
        let is_twisted = twist.equilibrium.iter().chain(twist.compatibility.iter()).any(|end| !end.at_face.is_zero());
        analysis.strips[id].twist = is_twisted.then(|| Box::new(twist));
    }
    shed.give_to_spans(setting, &mut analysis.strips);
}

/// The error for a cantilever's torque that ends on a beam or a loose wall, where no hand method follows it.
fn without_a_path(setting: &Setting, shaft: &Shaft, torques: Ends<Torque>) -> Option<Finding> {
    let stretch = shaft.stretch;
    if !holds_slab_up(setting, stretch) || is_held_by_columns(&setting.floor.layout, stretch.first) {
        return None;
    }
    let torque = torques.start.at_face.or_greater(torques.end.at_face);
    if !torque.exceeds(setting.materials.negligible_torque(&setting.torsion_outline(stretch)?)) {
        return None;
    }
    let element = Element::Beam(stretch);
    let words = move |floor: &Floor| {
        let torque = floor.units.show(torque, Measure::Moment);
        Words::new(format!(
            "a cantilever twists {} by {torque}, and no column takes that at its end",
            floor.describe(element)
        ))
        .label("the hand methods do not follow a torque into another beam or a wall")
        .help("put columns under its ends, keep the cantilever level with the slab behind it, or use `method: fem`")
    };
    Some(Finding::error(Kind::MethodLimit, element, "torque", words))
}
