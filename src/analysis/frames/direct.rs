//! The Direct Design Method.

use super::{Frame, Joint, Span, Totals};
use crate::analysis::envelope::MomentCurve;
use crate::analysis::{Bent, Sag, Setting};
use crate::codes::{Code, EndCondition, Topic};
use crate::geometry::{End, Ends};
use crate::units::{Force, LineLoad, Measure, Moment, ratio};

/// The share of Mo that passes between the slab and an edge column.
const EDGE_TRANSFER: f64 = 0.3;

pub fn analyze(setting: &Setting, frame: &Frame) -> (Vec<Totals>, Vec<Vec<Joint>>) {
    let totals: Vec<Totals> = frame.spans.iter().map(|span| totals(setting, span)).collect();
    let joints = (0..=frame.spans.len()).map(|support| joint(setting, frame, &totals, support)).collect();
    (totals, joints)
}

fn end_condition(setting: &Setting, span: &Span, end: usize) -> EndCondition {
    let floor = setting.floor;
    let has_crossing_beam = |end: usize| span.crossing(floor, end).any(|(edge, _)| floor.layout.beam(edge).is_some());
    match span.wall_restraint(setting, end) {
        Some(true) => EndCondition::FullyRestrained,
        Some(false) => EndCondition::Unrestrained,
        None if floor.layout.beam(span.edge).is_some() && has_crossing_beam(1 - end) => EndCondition::BeamsOnAllLines,
        None if has_crossing_beam(end) => EndCondition::EdgeBeamOnly,
        None => EndCondition::NoBeams,
    }
}

/// The shares of Mo at the start, at midspan and at the end, each with the case that gives it.
///
/// Beside an opening one half of a frame can be an end span while the other goes on. Each share is then the greater of the two.
fn shares(setting: &Setting, span: &Span) -> [(f64, &'static str); 3] {
    let [negative, positive] = Code::INTERIOR_SPAN;
    let of_half = |panel: usize| {
        let goes_on = span.stretch.along.sides().map(|side| setting.panels[panel].edges[side].shared > 0.0);
        let condition = |end: usize| end_condition(setting, span, end);
        let (shares, case) = match goes_on {
            [true, true] => ([negative, positive, negative], "an interior span"),
            [true, false] => (condition(1).shares(), condition(1).describe()),
            [false, true] => ([2, 1, 0].map(|index| condition(0).shares()[index]), condition(0).describe()),
            [false, false] => {
                let [start, end] = [0, 1].map(|end| condition(end).shares()[2]);
                ([start, 1.0 - (start + end) / 2.0, end], "a single span, whose positive moment makes up Mo")
            }
        };
        shares.map(|share| (share, case))
    };
    let halves = setting.floor.layout.beside(span.edge).into_iter().flatten().map(of_half);
    halves.fold([(-1.0, ""); 3], |most, half| {
        [0, 1, 2].map(|station| if half[station].0 > most[station].0 { half[station] } else { most[station] })
    })
}

fn totals(setting: &Setting, span: &Span) -> Totals {
    setting.about(span.element());
    let ((load, mo), shares) = (span.static_moment(setting), shares(setting, span));
    let clause = setting.code().clause(Topic::DdmShares);
    let of = |mo: Moment, station: usize| if station == 1 { shares[station].0 * mo } else { -(shares[station].0 * mo) };
    let moments = [0, 1, 2].map(|station| {
        let (symbol, title) = if station == 1 {
            ("M+", "Frame's moment at midspan")
        } else {
            ("M−", "Frame's moment at the face of the support")
        };
        of(mo, station).named(symbol, Measure::Moment, title).note(|_| shares[station].1).cite(clause)
    });
    // The moment gradient adds shear at the end with the greater moment, and is not taken off the other.
    let added_shear = [(0, 2), (2, 0)].map(|(near, far)| match shares[near].0 > shares[far].0 {
        true => ((moments[far] - moments[near]) / span.clear).named(
            "ΔV",
            Measure::Force,
            "Shear from the difference of the end moments",
        ),
        false => Force::ZERO,
    });
    let of_heads = span.heads.as_ref().map_or(Moment::ZERO, |heads| heads.moment);
    let bent = |load: LineLoad| {
        let free =
            (load * span.clear.squared() / 8.0 + of_heads).named("Mo,s", Measure::Moment, "Static moment in service");
        let restraint = ((1.0 - shares[1].0) * free).named(
            "Me",
            Measure::Moment,
            "Mean end moment that goes with the midspan moment",
        );
        let bending = (5.0 * free / 48.0 - restraint / 8.0) * span.clear.squared();
        Bent { bending, mid: shares[1].0 * free, ends: [shares[0].0 * free, shares[2].0 * free] }
    };
    let whole = span.loads + span.direct;
    let sag = Sag { length: span.length, cases: [bent(whole.dead()), bent(whole.dead() + whole.live())] };
    let direct = [0, 1, 2].map(|station| [-1.0, 1.0, -1.0][station] * shares[station].0 * span.clear.squared() / 8.0);
    let curves = if span.has_beam(setting) {
        MomentCurve::bounding(moments.into(), 8.0 * mo.plain() / span.clear.plain().squared(), span.clear)
    } else {
        Vec::new()
    };
    Totals {
        moments: moments.into(),
        center_moments: None,
        direct: direct.into(),
        direct_share: 0.0,
        added_shear: added_shear.into(),
        heads_shear: span
            .heads
            .as_ref()
            .map_or(Ends::default(), |heads| heads.shears.map(|weight| span.dead_factor(setting) * weight)),
        load,
        sag,
        hogs_throughout: false,
        curves,
    }
}

fn joint(setting: &Setting, frame: &Frame, totals: &[Totals], support: usize) -> Vec<Joint> {
    let (code, beside) = (setting.code(), frame.beside(support));
    let Some(span) = beside[0].or(beside[1]) else { return Vec::new() };
    setting.about_support(span.support(usize::from(beside[0].is_some())));
    let ends = [support.checked_sub(1).map(|before| (before, End::End)), beside[1].map(|_| (support, End::Start))];
    let shear: Force = ends.into_iter().flatten().map(|(span, end)| totals[span].added_shear[end]).sum();
    let named = |moment: Moment, topic| {
        moment.named("Msc", Measure::Moment, "Moment passed to the column").cite(code.clause(topic))
    };
    let moments = match beside {
        [Some(before), Some(after)] => {
            let unbalanced = |loaded: &Span, other: &Span| {
                let combination = setting.heaviest(&loaded.loads);
                let (parts, opposed) = (combination.apply(&loaded.loads), combination.apply(&other.loads).dead);
                let moment =
                    0.07 * ((parts.dead + 0.5 * parts.live) * loaded.clear.squared() - opposed * other.clear.squared());
                named(moment.or_greater(Moment::ZERO), Topic::InteriorTransfer)
            };
            vec![unbalanced(after, before), -unbalanced(before, after)]
        }
        _ => {
            let (end, mo) = (usize::from(beside[0].is_some()), span.static_moment(setting).1);
            let inward = |moment: Moment| if end == 0 { moment } else { -moment };
            let projecting = frame.overhang(setting, end).moments[0];
            let combination = setting.heaviest(&projecting);
            let held =
                ratio(shares(setting, span)[2 * end].0) * combination.apply(&span.loads).dead * span.clear.squared()
                    / 8.0;
            let tipping = (combination.apply(&projecting).total() - held).or_greater(Moment::ZERO);
            let tipping =
                tipping.named("Msc", Measure::Moment, "Cantilever's moment, less what the span's dead load balances");
            vec![inward(named(EDGE_TRANSFER * mo, Topic::EdgeTransfer)), inward(-tipping)]
        }
    };
    let acting = moments.iter().enumerate().filter(|(index, moment)| *index == 0 || !moment.is_zero());
    acting.map(|(_, moment)| Joint { shear, moment: *moment, relief: 1.0, in_slab: 1.0 }).collect()
}
