//! Shares a frame's moments and shears among its column strip, its middle strip and its beam.

use super::members::beam_torsion;
use super::{Frame, Span, Totals};
use crate::analysis::envelope::{Curves, ShearCurve};
use crate::analysis::tributary::at_45_degrees;
use crate::analysis::*;
use crate::codes::{Code, FrameMoment, LoadKind, Loads, Topic};
use crate::geometry::Ends;
use crate::model::{Element, Method, StripKind};
use crate::units::{Force, Length, LineLoad, Measure, Moment, Ratio, ratio};
use crate::working::unrecorded;

/// A support this share of the frame's width takes negative moment evenly across it.
const WALL_LIKE: f64 = 0.75;

/// βt: the edge beam's stiffness in torsion over the slab's in bending. Zero without an edge beam.
fn edge_twist(setting: &Setting, span: &Span, end: usize) -> Ratio {
    let floor = setting.floor;
    let constants = span
        .crossing(floor, end)
        .map(|(edge, _)| floor.layout.beam(edge).map(|beam| beam_torsion(setting, edge, beam)).unwrap_or_default());
    let constant = constants.reduce(crate::units::Inertia::or_lesser).unwrap_or_default();
    if constant.is_zero() {
        return Ratio::ZERO;
    }
    let depth = span.wings[0].stiff_depth.or_greater(span.wings[1].stiff_depth);
    let slab = (span.transverse * depth.cubed() / 12.0).named(
        "Is",
        Measure::Inertia,
        "Inertia of a slab as wide as the edge beam is long",
    );
    (constant / (2.0 * slab)).named(
        "βt",
        Measure::Number,
        "Torsional stiffness of the edge beam over the slab's stiffness",
    )
}

/// The column strip's share of each of the frame's moments.
fn column_shares(setting: &Setting, frame: &Frame, index: usize) -> Stations<Ratio> {
    let (code, floor, span) = (setting.code(), setting.floor, &frame.spans[index]);
    let at_end = |end: usize| {
        let column =
            floor.layout.column(span.support(end)).map_or(Length::ZERO, |column| column.bearing()[frame.along.other()]);
        if span.wall_restraint(setting, end).is_some() || !(WALL_LIKE * span.transverse).exceeds(column) {
            let [first, second] = span.column_reach();
            let share = ((first + second) / span.width).named(
                "kcs",
                Measure::Number,
                "Column strip's share, by width, at a support as long as a wall",
            );
            return share.cite(code.clause(Topic::StripShares));
        }
        let moment = if frame.is_outer(index, end) {
            FrameMoment::ExteriorNegative(edge_twist(setting, span, end))
        } else {
            FrameMoment::InteriorNegative
        };
        code.column_strip_share(moment, span.aspect, span.stiffness)
    };
    Stations {
        start: at_end(0),
        mid: code.column_strip_share(FrameMoment::Positive, span.aspect, span.stiffness),
        end: at_end(1),
    }
}

/// A span's sag in a part of its width that takes these shares of its moments.
fn part_of(sag: Sag, shares: Stations<Ratio>) -> Sag {
    let mean = ((shares.start + shares.end) / 4.0 + shares.mid / 2.0).named(
        "k",
        Measure::Number,
        "Strip's mean share of the frame's moments",
    );
    let part = |bent: Bent| {
        let service = |moment: Moment| moment.named("Ma", Measure::Moment, "Service moment in the strip");
        Bent {
            bending: mean * bent.bending,
            mid: service(shares.mid * bent.mid),
            ends: [service(shares.start * bent.ends[0]), service(shares.end * bent.ends[1])],
        }
    };
    Sag { cases: sag.cases.map(part), ..sag }
}

/// Adds one span with its strips of slab, and gives its beam if it has one.
pub fn share(
    setting: &Setting,
    frame: &Frame,
    index: usize,
    totals: &Totals,
    method: Method,
    analysis: &mut Analysis,
) -> Option<(BeamActions, Strip)> {
    let span = &frame.spans[index];
    setting.about(span.element());
    let column = column_shares(setting, frame, index);
    let [column_width, middle_width] = span.strip_widths(setting);
    let in_beam = Code::BEAM_SHARE * span.stiffness;
    let projecting = Ends::from([0, 1].map(|end| projecting_moment(setting, frame, index, end)));
    let slab = SlabMoments {
        from_slab: totals.moments.map(|moment| moment * (1.0 - totals.direct_share)),
        projecting: Ends::from_fn(|end| {
            if is_hung_on_beams(setting, span, end.pick(0, 1)) { Moment::ZERO } else { projecting[end] }
        }),
    };
    let strips = [
        slab.strip(setting, span, totals, StripKind::Column, column_width, column.map(|share| share * (1.0 - in_beam))),
        slab.strip(setting, span, totals, StripKind::Middle, middle_width, column.map(|share| 1.0 - share)),
    ];
    let (beam_loads, beam_share) = beam_shear_load(setting, span);
    // Ribs are checked where they leave the head, and so carry none of its weight.
    let is_ribbed = setting
        .floor
        .layout
        .beside(span.edge)
        .into_iter()
        .flatten()
        .all(|panel| setting.floor.slabs[panel].ribs.is_some());
    let heads_shear = if is_ribbed { Ends::default() } else { totals.heads_shear };
    let shear = Ends::from_fn(|end| {
        let shear = (1.0 - beam_share) * (totals.load * span.clear / 2.0 + totals.added_shear[end] + heads_shear[end]);
        Shear::new(
            shear.or_greater(Force::ZERO).named("V", Measure::Force, "Shear in the slab at the face of the support"),
            (1.0 - beam_share) * totals.load,
        )
    });
    let continuous = frame.continuous(index);
    let whole = FrameSpan {
        stretch: span.stretch,
        method: method.word(),
        span: span.length,
        clear_span: span.clear,
        wings: Ends::from(span.wings).map(|wing| wing.width),
        column_reach: span.column_reach().into(),
        mo: span.static_moment(setting).1,
        moments: totals.moments,
        center_moments: totals.center_moments,
        shear,
        continuous,
    };
    analysis.add_span(whole, strips);

    if !span.has_beam(setting) {
        return None;
    }
    let shares = column.map(|share| share * in_beam);
    let moments = Stations::from_fn(|position| {
        let combination = setting.heaviest(&(span.loads * shares[position] + span.direct));
        let on_beam = combination.apply(&span.direct).total().named(
            "wu,b",
            Measure::LineLoad,
            "Factored load that stands on the beam",
        );
        shares[position] * slab.from_slab[position]
            + totals.moments[position] * totals.direct_share
            + on_beam * totals.direct[position]
    });
    let least = Ends::from_fn(|end| shares[end] * projecting[end]);
    Some(beam(setting, span, totals, BeamPart { shares, moments, least, loads: beam_loads, continuous, method }))
}

/// The moment of the slab past one of a frame's two outer supports.
fn projecting_moment(setting: &Setting, frame: &Frame, index: usize, end: usize) -> Moment {
    match frame.is_outer(index, end).then(|| frame.overhang(setting, end).moments[1]) {
        Some(moments) if moments.dead().get() > 1e-6 => {
            -setting.factored(&moments, "Mc", Measure::Moment, "Moment of the slab past the support")
        }
        _ => Moment::ZERO,
    }
}

/// Whether the beams across one end of a span take all of a cantilever's moment to the column, past the slab.
fn is_hung_on_beams(setting: &Setting, span: &Span, end: usize) -> bool {
    let floor = setting.floor;
    let mut edges = span.crossing(floor, end).map(|(edge, _)| edge).peekable();
    edges.peek().is_some() && edges.all(|edge| root::hung_cantilever(floor, &setting.thickness, edge).is_some())
}

/// The moments that a span's strips share.
struct SlabMoments {
    /// The frame's, without those of the loads that stand on its beam.
    from_slab: Stations<Moment>,
    /// Of the slab past each support.
    projecting: Ends<Moment>,
}

impl SlabMoments {
    fn strip(
        &self,
        setting: &Setting,
        span: &Span,
        totals: &Totals,
        kind: StripKind,
        width: Length,
        shares: Stations<Ratio>,
    ) -> Strip {
        let moments = Stations::from_fn(|position| {
            let moment = shares[position] * self.from_slab[position];
            match kind {
                StripKind::Column => moment.named("Mcs", Measure::Moment, "Moment in the column strip's slab"),
                StripKind::Middle => moment
                    .named("Mms", Measure::Moment, "Moment in the middle strip")
                    .cite(setting.code().clause(Topic::MiddleStrip)),
            }
        });
        let ends = Ends::from_fn(|end| {
            if self.projecting[end].is_zero() {
                return Station::at_support(moments[end], Moment::ZERO);
            }
            // The column strip takes its usual share, and the middle strip no less than the cantilever's moment on its own width.
            Station::at_support(moments[end], self.projecting[end] * shares[end].max(width / span.width))
        });
        let stations = Stations::new(ends, Station::at_midspan(moments.mid));
        Strip {
            width: Some(width),
            sag: part_of(totals.sag, shares),
            hogs_throughout: totals.hogs_throughout,
            ..Strip::new(span.element(), kind.into(), span.stretch.along, stations)
        }
    }
}

/// The uniform load that stands for the beam's 45° areas times αf1·ℓ2/ℓ1, and its share of the frame's shear.
fn beam_shear_load(setting: &Setting, span: &Span) -> (Loads<LineLoad>, Ratio) {
    let (floor, edge) = (setting.floor, span.edge);
    if floor.layout.beam(edge).is_none() {
        return (Loads::default(), Ratio::ZERO);
    }
    let mut loads = setting.cantilever_load(edge);
    for (end, panel) in floor.layout.beside(edge).into_iter().enumerate() {
        let Some(panel) = panel else { continue };
        let mean = at_45_degrees(setting, panel, span.stretch.along.other().sides()[1 - end], span.stretch)[0];
        loads += setting.panels[panel].loads
            * (mean * span.length / span.clear + floor.rim(edge)).named(
                "bv",
                Measure::Span,
                "Width of slab that gives the end shear",
            );
    }
    (loads * span.stiffness, span.stiffness)
}

/// What a frame's beam takes.
struct BeamPart {
    shares: Stations<Ratio>,
    moments: Stations<Moment>,
    least: Ends<Moment>,
    /// From the slab, for shear.
    loads: Loads<LineLoad>,
    continuous: Ends<bool>,
    method: Method,
}

fn beam(setting: &Setting, span: &Span, totals: &Totals, part: BeamPart) -> (BeamActions, Strip) {
    let (code, floor, stretch) = (setting.code(), setting.floor, span.stretch);
    setting.about(Element::Beam(stretch));
    let moments = part.moments.map(|moment| {
        moment
            .named("Mb", Measure::Moment, "Moment in the beam, with the loads that stand on it")
            .cite(code.clause(Topic::BeamShare))
    });
    let combination = setting.heaviest(&(span.loads + span.direct));
    let direct = combination.apply(&span.direct).total();
    let for_shear = setting
        .factored(&(part.loads + span.direct), "wv", Measure::LineLoad, "Load for shear")
        .cite(code.clause(Topic::BeamShear));
    let shear = Ends::from_fn(|end| {
        let added = (for_shear / (totals.load + direct)).or_lesser(ratio(1.0)).or_greater(part.shares[end])
            * (totals.added_shear[end].or_greater(Force::ZERO) + totals.heads_shear[end]);
        let shear =
            (for_shear * span.clear / 2.0 + added).named("V", Measure::Force, "Shear at the face of the support");
        Shear::new(shear, direct)
    });
    let mean_share = (part.shares.start + part.shares.end) / 4.0 + part.shares.mid / 2.0;
    let slab_load = (mean_share * totals.load).named(
        "wu,s",
        Measure::LineLoad,
        "The frame's load times the beam's mean share of its moments",
    );
    let stem = Loads::of(LoadKind::Dead, setting.stem_weight(span.edge));
    let own_share = ratio((direct / (totals.load + direct)).get());
    let supports = Ends::from(stretch.ends());
    let has_beam_beyond =
        Ends::from_fn(|end| floor.layout.beam_toward(supports[end], stretch.along.side_at(end)).is_some());
    let actions = BeamActions {
        stretch,
        method: part.method.word(),
        why: "it takes a share of its frame's moments",
        span: span.length,
        clear_span: span.clear,
        slab_load,
        self_weight: combination.apply(&stem).total().named("wu,b", Measure::LineLoad, "Factored weight of the stem"),
        load: (slab_load + direct).named("wu", Measure::LineLoad, "Factored load on the beam"),
        continuous: Ends::from_fn(|end| part.continuous[end] && has_beam_beyond[end]),
        is_roof: (span.loads + span.direct)[LoadKind::Live].is_zero(),
        acts_with_slab: true,
        free_span: span.length,
        root: None,
    };
    let ends = Ends::from_fn(|end| Station::at_support(moments[end], part.least[end]));
    let stations = Stations::new(ends, Station::at_midspan(moments.mid));
    let curves = unrecorded(|| {
        let loads = part.loads + span.direct;
        let live = setting.heaviest(&loads).apply(&loads).live;
        // The beam hogs and sags where its frame does, by its own part of the moments.
        let shares = Stations::from_fn(|position| match totals.moments[position] {
            whole if whole.is_zero() => part.shares[position].get(),
            whole => (moments[position] / whole).get(),
        });
        Curves {
            face: span.clear_from().start.get(),
            clear_span: span.clear.get(),
            moments: totals.curves.clone(),
            shares,
            shears: ShearCurve::bounding(shear, for_shear, live, span.clear),
        }
    });
    let strip = Strip {
        shear,
        envelope: Some(Box::new(Envelope::Curves(curves))),
        sag: part_of(totals.sag, part.shares.map(|share| share * (1.0 - own_share) + own_share)),
        hogs_throughout: totals.hogs_throughout,
        ..Strip::new(Element::Beam(stretch), StripRole::Beam, stretch.along, stations)
    };
    (actions, strip)
}
