//! A continuous line of spans, which is a strip of one-way slab or a beam.

mod coefficients;
mod elastic;
mod rotations;

pub use rotations::{Rotations, Stiffness};

use super::envelope::Curves;
use super::{Bent, Envelope, Setting, Station, Stations, Strip, StripRole};
use crate::codes::{Loads, Topic};
use crate::geometry::{End, Ends};
use crate::model::{Axis, Element};
use crate::units::{Bending, Force, Length, LineLoad, Measure, Moment, Scale};
use crate::working::unrecorded;

#[derive(Clone, Debug)]
pub struct LineSpan {
    pub element: Element,
    /// Center to center.
    pub length: Length,
    pub clear: Length,
    /// From each support's center to its face.
    pub faces: Ends<Length>,
    pub depth: Length,
    /// The inertia, in any unit common to the line.
    pub stiffness: f64,
    /// The uniform load that gives its moments.
    pub bending: Loads<LineLoad>,
    /// The greatest factored sum of `bending`.
    pub wu: LineLoad,
    /// The uniform load that gives its shears, and the part of it that acts next to the supports. None if both are `bending`.
    pub shear: Option<[Loads<LineLoad>; 2]>,
    /// Whether the load may change along it, so that the heaviest stands for the whole.
    pub is_uneven: bool,
    /// Each with its distance from the start.
    pub points: Vec<(Length, Loads<Force>)>,
    /// What each end is cast with.
    pub bearings: Ends<Bearing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bearing {
    /// It rests there, free to rotate.
    Loose,
    /// A beam, which twists.
    Spandrel,
    /// A column or an integral wall.
    Column,
}

/// How the line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Pinned,
    Fixed,
    /// Slab goes on but does not span with the line, so the end is taken both pinned and fixed.
    Uncertain,
}

pub struct Line {
    pub scale: Scale,
    pub along: Axis,
    pub spans: Vec<LineSpan>,
    pub ends: Ends<Fixity>,
    /// Whether the supports hold it so firmly that every negative moment takes 1/12.
    pub is_clamped: bool,
}

pub struct Solution {
    pub method: &'static str,
    pub why: &'static str,
    /// One for each span.
    pub strips: Vec<Strip>,
}

impl LineSpan {
    fn is_beam(&self) -> bool {
        matches!(self.element, Element::Beam(_))
    }

    /// The part of a factored load that may be missing from some of the span.
    fn movable(&self, load: LineLoad, live: LineLoad) -> LineLoad {
        if self.is_uneven { load } else { live }
    }

    /// Finds the curves of a beam. A slab's bars stop by rule, and it needs none.
    fn envelope(&self, curves: impl FnOnce() -> Curves) -> Option<Box<Envelope>> {
        self.is_beam().then(|| Box::new(Envelope::Curves(unrecorded(curves))))
    }
}

impl Line {
    /// By the code's coefficients where their limits hold, and otherwise by elastic analysis.
    pub fn analyze(&self, setting: &Setting) -> Solution {
        if self.spans.len() == 1 && self.is_pinned() {
            return Solution { method: "statics", why: "it is a simple span", strips: elastic::analyze(setting, self) };
        }
        match coefficients::broken_limit(self) {
            None => {
                let why = "the limits of the code's approximate coefficients hold";
                Solution { method: "coefficients", why, strips: coefficients::analyze(setting, self) }
            }
            Some(why) => Solution { method: "elastic", why, strips: elastic::analyze(setting, self) },
        }
    }

    /// At each support, its elastic reaction under the whole load over that of simple spans, and at least 1.
    pub fn continuity_factors(&self) -> Vec<f64> {
        elastic::continuity_factors(self)
    }

    fn is_pinned(&self) -> bool {
        self.ends.iter().all(|end| *end == Fixity::Pinned)
    }

    /// The span that lies past one end of another.
    fn beyond(&self, index: usize, end: End) -> Option<&LineSpan> {
        self.spans.get(end.pick(index.checked_sub(1), Some(index + 1))?)
    }

    fn strip(&self, span: &LineSpan, stations: Stations<Station>) -> Strip {
        let role = if span.is_beam() { StripRole::Beam } else { StripRole::Middle };
        Strip::new(span.element, role, self.along, stations)
    }

    fn moment(&self, moment: Moment, symbol: &'static str, title: &'static str) -> Moment {
        moment.named(symbol, self.scale.of(Measure::Moment), title)
    }

    /// The moment that an outer support cast with the span takes by the code's coefficients.
    fn outer_moment(&self, setting: &Setting, span: &LineSpan, end: End) -> Moment {
        let (divisor, support) = match span.bearings[end] {
            Bearing::Loose => return self.moment(Moment::ZERO, "M−", "Moment at a support that lets it rotate"),
            Bearing::Spandrel => (24.0, "an outer support that is a beam"),
            Bearing::Column => (16.0, "an outer support that is a column or an integral wall"),
        };
        // A point load adds the same share of its simple-span moment as the uniform load does.
        let of_point = |(at, loads): &(Length, Loads<Force>)| {
            8.0 * setting.factored(loads, "Pu", Measure::Force, "Reaction of a beam that rests on this one")
                * *at
                * (span.length - *at)
                / span.length
        };
        let free = span.wu * span.clear.squared() + span.points.iter().map(of_point).sum();
        let moment = self.moment(-(free / divisor), "M−", "Moment at the face of the support");
        moment.note(|_| support).cite(setting.code().clause(Topic::Coefficients))
    }

    /// How a span bends under `load` and `points` when its two end moments average `restraint`.
    fn bent(
        &self,
        length: Length,
        load: LineLoad,
        points: &[(Length, Force)],
        restraint: Moment,
        ends: Ends<Moment>,
    ) -> Bent {
        let near = |at: Length| at.or_lesser(length - at);
        let of_points: Bending = points
            .iter()
            .map(|(at, force)| *force * near(*at) * (3.0 * length.squared() - 4.0 * near(*at).squared()) / 48.0)
            .sum();
        let free = load * length.squared() / 8.0 + points.iter().map(|(at, force)| *force * near(*at) / 2.0).sum();
        Bent {
            bending: 5.0 * load * length.fourth() / 384.0 + of_points - restraint * length.squared() / 8.0,
            mid: self.moment((free - restraint).or_greater(Moment::ZERO), "Ma", "Service moment at midspan"),
            ends: [ends.start, ends.end],
        }
    }

    /// The span's dead load, and its dead plus live load.
    fn service_loads(&self, span: &LineSpan) -> [LineLoad; 2] {
        let both = span.bending.dead() + span.bending.live();
        [span.bending.dead(), both.named("w", self.scale.of(Measure::LineLoad), "Dead plus live load")]
    }
}
