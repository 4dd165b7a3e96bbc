//! What holds each beam up: a column, a wall or another beam.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Kind;
use crate::model::*;

/// How many times as flexible as the beam it crosses a beam must be to count as resting on it.
const CLEARLY_CARRIED: f64 = 2.0;

/// An unbroken length of beam on one line.
#[derive(Clone, Debug)]
pub struct Run {
    pub stretch: Stretch,
    /// In order, from one end to the other.
    pub supports: Vec<Node>,
}

#[derive(Clone, Debug, Default)]
pub struct Framing {
    /// Each comes before those that it rests on.
    pub runs: Vec<Run>,
    /// Where one beam rests on another, the direction of the one beneath.
    pub carriers: HashMap<Node, Axis>,
}

/// Why statics alone cannot find the beams' reactions.
#[derive(Clone, Copy, Debug)]
pub enum Trouble {
    /// A beam ends with nothing under it.
    FreeEnd(Stretch, Node),
    /// Two beams cross with no column, and neither clearly carries the other. The stiffer was taken to.
    Crossing(Stretch, Node),
    /// Beams rest on one another in a ring.
    Ring(Stretch),
}

impl Trouble {
    pub fn stretch(self) -> Stretch {
        let (Self::FreeEnd(stretch, _) | Self::Crossing(stretch, _) | Self::Ring(stretch)) = self;
        stretch
    }

    pub fn describe(self, floor: &Floor) -> String {
        let beam = floor.describe(Element::Beam(self.stretch()));
        match self {
            Self::FreeEnd(_, node) => format!(
                "{beam} has no column, wall or continuing beam under its end at {}",
                floor.grid().node_name(node)
            ),
            Self::Crossing(_, node) => format!(
                "the beams that cross at {} have no column there, and neither is {CLEARLY_CARRIED} times as stiff as the other",
                floor.grid().node_name(node)
            ),
            Self::Ring(_) => format!("{beam} is one of a ring of beams that rest on each other"),
        }
    }
}

fn passes(floor: &Floor, node: Node, along: Axis) -> bool {
    along.sides().into_iter().all(|side| floor.beam(node.segment(side)).is_some())
}

/// The span between a beam's nearest grounded nodes or ends, cubed, over the inertia of its web.
fn flexibility(floor: &Floor, node: Node, along: Axis) -> f64 {
    let mut parts = Vec::new();
    for side in along.sides() {
        let mut at = node;
        while let Some(beam) = floor.beam(at.segment(side)).filter(|_| !floor.is_grounded(at)) {
            parts
                .push((floor.grid().length(at.segment(side).stretch()).get(), (beam.width * beam.depth.cubed()).get()));
            at = at.step(along, side.sign() as i32);
        }
    }
    let span: f64 = parts.iter().map(|part| part.0).sum();
    span * span * parts.iter().map(|(length, inertia)| length / inertia).sum::<f64>()
}

impl Framing {
    pub fn of(floor: &Floor) -> (Self, Vec<Trouble>) {
        let (mut framing, mut troubles) = (Self::default(), Vec::new());
        for stretch in runs(floor) {
            let along = stretch.along;
            let mut supports = Vec::new();
            for node in (0..=stretch.bays).map(|bay| stretch.from.step(along, bay)) {
                if floor.is_grounded(node) {
                    supports.push(node);
                    continue;
                }
                let is_end = !passes(floor, node, along);
                let is_carried = passes(floor, node, along.other())
                    && (is_end || framing.crossing(floor, stretch, node, &mut troubles) != along);
                if is_carried {
                    framing.carriers.insert(node, along.other());
                    supports.push(node);
                } else if is_end {
                    troubles.push(Trouble::FreeEnd(stretch, node));
                }
            }
            framing.runs.push(Run { stretch, supports });
        }
        troubles.extend(framing.put_in_order());
        (framing, troubles)
    }

    /// The direction of the beam that carries the other.
    fn crossing(&self, floor: &Floor, stretch: Stretch, node: Node, troubles: &mut Vec<Trouble>) -> Axis {
        if let Some(known) = self.carriers.get(&node) {
            return *known;
        }
        let contrast = flexibility(floor, node, Axis::X) / flexibility(floor, node, Axis::Y);
        if stretch.along == Axis::X && contrast.max(1.0 / contrast) < CLEARLY_CARRIED {
            troubles.push(Trouble::Crossing(stretch, node));
        }
        if contrast > 1.0 + 1e-9 { Axis::Y } else { Axis::X }
    }

    fn put_in_order(&mut self) -> Option<Trouble> {
        if self.carriers.is_empty() {
            return None;
        }
        let mut waiting: HashSet<Node> = self.carriers.keys().copied().collect();
        let mut pending = std::mem::take(&mut self.runs);
        while !pending.is_empty() {
            let carries_waiting = |run: &Run, waiting: &HashSet<Node>| {
                run.stretch
                    .segments()
                    .any(|segment| waiting.contains(&segment.to()) && self.carriers[&segment.to()] == segment.along)
            };
            let (ready, blocked): (Vec<Run>, Vec<Run>) =
                pending.into_iter().partition(|run| !carries_waiting(run, &waiting));
            if ready.is_empty() {
                return Some(Trouble::Ring(blocked[0].stretch));
            }
            for node in ready.iter().flat_map(|run| &run.supports) {
                waiting.remove(node);
            }
            self.runs.extend(ready);
            pending = blocked;
        }
        None
    }
}

fn runs(floor: &Floor) -> Vec<Stretch> {
    let mut runs: Vec<Stretch> = Vec::new();
    for segment in floor.grid().segments().filter(|segment| floor.beam(*segment).is_some()) {
        match runs.last_mut() {
            Some(run) if run.along == segment.along && run.to() == segment.from => run.bays += 1,
            _ => runs.push(segment.stretch()),
        }
    }
    runs
}

/// A finding for each network of beams that touches no column and no wall.
pub fn floating_beams(floor: &Floor, troubles: &[Trouble]) -> Vec<Finding> {
    let (mut seen, mut findings) = (HashSet::new(), Vec::new());
    for stretch in troubles.iter().map(|trouble| trouble.stretch()).filter(|_| floor.posts.is_empty()) {
        if !seen.insert(stretch.from) {
            continue;
        }
        let (mut reached, mut is_grounded) = (vec![stretch.from], false);
        while let Some(node) = reached.pop() {
            is_grounded |= floor.is_grounded(node);
            let beams = Side::ALL.into_iter().filter(|side| floor.beam(node.segment(*side)).is_some());
            reached
                .extend(beams.map(|side| node.step(side.axis(), side.sign() as i32)).filter(|next| seen.insert(*next)));
        }
        if !is_grounded {
            let element = Element::Beam(stretch.first().stretch());
            let words = move |floor: &Floor| {
                Words::new(format!("nothing holds up {} and the beams joined to it", floor.describe(element)))
                    .label("no column or wall stands under them")
                    .help(format!(
                        "add columns, such as `column all {{ size: {} }}`",
                        floor.units.pick("400 x 400 mm", "16 x 16 in")
                    ))
            };
            findings.push(Finding::error(Kind::NoSupport, element, "floating beams", words).fatal());
        }
    }
    findings
}
