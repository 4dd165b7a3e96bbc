//! The code's approximate moments and shears for continuous beams and one-way slabs.

use super::{Bearing, Line, LineSpan};
use crate::analysis::envelope::{Curves, MomentCurve, ShearCurve};
use crate::analysis::{Sag, Setting, Shear, Stations, Strip};
use crate::codes::Topic;
use crate::geometry::{End, Ends};
use crate::units::{Measure, Moment};

/// The code does not say how uniform the load must be. The coefficients allow for patterns of live load, but not of dead load.
const UNEVEN: f64 = 1.5;

/// Why the coefficients do not apply, if they do not.
pub fn broken_limit(line: &Line) -> Option<&'static str> {
    let spans = &line.spans;
    let any_pair = |test: fn(&LineSpan, &LineSpan) -> bool| {
        spans.windows(2).any(|pair| test(&pair[0], &pair[1]) || test(&pair[1], &pair[0]))
    };
    Some(match () {
        _ if !line.is_pinned() => "the approximate coefficients do not cover a fixed or partly restrained end",
        _ if spans.iter().any(|span| !span.points.is_empty()) => {
            "the approximate coefficients do not cover the point load of another beam"
        }
        _ if any_pair(|first, second| first.depth.exceeds(second.depth)) => {
            "the approximate coefficients need one depth throughout"
        }
        _ if any_pair(|first, second| first.clear.plain().exceeds(1.2 * second.clear.plain())) => {
            "adjacent spans differ by more than the 20% that the approximate coefficients allow"
        }
        _ if spans.iter().any(|span| span.bending.live().exceeds(3.0 * span.bending.dead())) => {
            "live load is more than the three times dead load that the approximate coefficients allow"
        }
        _ if any_pair(|first, second| first.bending.dead().exceeds(UNEVEN * second.bending.dead().plain())) => {
            "the approximate coefficients need uniform load, and the dead loads of adjacent spans differ by more than half"
        }
        _ => return None,
    })
}

pub fn analyze(setting: &Setting, line: &Line) -> Vec<Strip> {
    (0..line.spans.len()).map(|index| strip(setting, line, index)).collect()
}

fn strip(setting: &Setting, line: &Line, index: usize) -> Strip {
    let (span, clause) = (&line.spans[index], setting.code().clause(Topic::Coefficients));
    setting.about(span.element);
    let neighbors = Ends::from_fn(|end| line.beyond(index, end));
    let (divisor, place) = match End::BOTH.into_iter().find(|end| neighbors[*end].is_none()) {
        Some(outer) if span.bearings[outer] == Bearing::Loose => (11.0, "an end span whose outer end is unrestrained"),
        Some(_) => (14.0, "an end span cast with its outer support"),
        None => (16.0, "an interior span"),
    };
    let mid =
        line.moment(span.wu * span.clear.squared() / divisor, "M+", "Moment at midspan").note(|_| place).cite(clause);
    let (load, relief) = match &span.shear {
        None => (span.wu, span.wu),
        Some([load, near_ends]) => {
            let relief = setting.heaviest(load).apply(near_ends).total().named(
                "we",
                Measure::LineLoad,
                "Load next to the support",
            );
            (setting.factored(load, "wv", Measure::LineLoad, "Load for shear, from the tributary area"), relief)
        }
    };
    let is_first_interior = Ends::from_fn(|end| neighbors[end].is_some() && neighbors[end.opposite()].is_none());
    let shear = Ends::from_fn(|end| {
        let shear = if is_first_interior[end] { 1.15 } else { 1.0 } * load * span.clear / 2.0;
        let shear = shear.named("V", line.scale.of(Measure::Force), "Shear at the face of the support").cite(clause);
        Shear::new(shear, relief)
    });
    let hogging = Ends::from_fn(|end| hogging(setting, line, span, end, neighbors[end], is_first_interior[end]));
    let cases = line.service_loads(span).map(|load| {
        let restraint = load * span.clear.squared() * (1.0 / 8.0 - 1.0 / divisor);
        let restraint = line.moment(restraint, "Me", "Mean end moment that goes with the midspan coefficient");
        let service =
            |end: End| line.moment(hogging[end].abs() * load / span.wu, "Ma", "Service moment at the support");
        line.bent(
            span.clear,
            load,
            &[],
            restraint,
            Ends::from_fn(|end| neighbors[end].map_or(Moment::ZERO, |_| service(end))),
        )
    });
    let envelope = span.envelope(|| {
        let for_shear = span.shear.as_ref().map_or(&span.bending, |[load, _]| load);
        let live = setting.heaviest(for_shear).apply(for_shear).live;
        Curves {
            face: span.faces.start.get(),
            clear_span: span.clear.get(),
            moments: MomentCurve::bounding(Stations::new(hogging, mid), span.wu, span.clear),
            shares: Curves::WHOLE,
            shears: ShearCurve::bounding(shear, load, span.movable(load, live), span.clear),
        }
    });
    Strip {
        shear,
        envelope,
        sag: Sag { length: span.length, cases },
        ..line.strip(span, Stations::of_moments(hogging, mid))
    }
}

fn hogging(
    setting: &Setting,
    line: &Line,
    span: &LineSpan,
    end: End,
    neighbor: Option<&LineSpan>,
    is_first_interior: bool,
) -> Moment {
    let (divisor, place) = match neighbor {
        None if !line.is_clamped || span.bearings[end] == Bearing::Loose => {
            return line.outer_moment(setting, span, end);
        }
        _ if line.is_clamped => (12.0, "any support of short slab spans, or of beams on very stiff columns"),
        _ if is_first_interior && line.spans.len() == 2 => (9.0, "the interior support of two spans"),
        _ if is_first_interior => (10.0, "the outer face of the first interior support"),
        _ => (11.0, "another face of an interior support"),
    };
    let clear = match neighbor.filter(|other| !other.clear.matches(span.clear)) {
        Some(other) => {
            ((span.clear + other.clear) / 2.0).named("ℓn", Measure::Span, "Mean of the adjacent clear spans")
        }
        None => span.clear,
    };
    let moment = line.moment(-(span.wu * clear.squared() / divisor), "M−", "Moment at the face of the support");
    moment.note(|_| place).cite(setting.code().clause(Topic::Coefficients))
}
