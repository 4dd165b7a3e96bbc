//! The limits of the two frame methods, and the choice among them and finite elements.

use super::Frame;
use crate::analysis::Setting;
use crate::analysis::obstacle::{Obstacle, placed};
use crate::codes::Topic;
use crate::diagnostic::Kind;
use crate::model::*;
use crate::units::{Length, Measure, significant};
use crate::working::unrecorded;

/// A limit that a panel breaks. The method can still compute.
#[derive(Clone, Copy, Debug)]
struct Breach {
    panel: PanelId,
    limit: Limit,
}

#[derive(Clone, Copy, Debug)]
enum Limit {
    /// A frame, with its number of spans.
    ThreeSpans(Stretch),
    /// The long span and the short.
    Aspect([Length; 2]),
    /// The longer of two successive spans and the shorter.
    Successive([Length; 2]),
    /// Live load and dead load.
    LiveLoad([crate::units::AreaLoad; 2]),
    /// αf1·ℓ2² over αf2·ℓ1².
    BeamStiffness(f64),
    SomeBeams,
}

impl Limit {
    /// The Equivalent Frame Method borrows its strips from the Direct Design Method, and with them these limits.
    fn binds_both(self) -> bool {
        matches!(self, Self::Aspect(_) | Self::BeamStiffness(_) | Self::SomeBeams)
    }

    /// A name for the cause, and how far past the limit it is.
    fn cause(self) -> (&'static str, f64) {
        match self {
            Self::ThreeSpans(frame) => ("three spans", 3.0 / f64::from(frame.count)),
            Self::Aspect([long, short]) => ("aspect", (long / short).get() / 2.0),
            Self::Successive([long, short]) => ("successive spans", 3.0 * (1.0 - (short / long).get())),
            Self::LiveLoad([live, dead]) => ("live load", (live / dead).get() / 2.0),
            Self::BeamStiffness(contrast) => ("beam stiffness", contrast.max(1.0 / contrast) / 5.0),
            Self::SomeBeams => ("some beams", 1.0),
        }
    }
}

impl Breach {
    fn describe(self, floor: &Floor) -> String {
        let (units, panel) = (floor.units, floor.describe(Element::Panel(self.panel)));
        match self.limit {
            Limit::ThreeSpans(frame) => format!(
                "it needs 3 continuous spans each way, and frame {} has {}",
                floor.stretch_words(frame),
                frame.count
            ),
            Limit::Aspect([long, short]) => {
                let aspect = significant((long / short).get(), 3);
                format!(
                    "it needs spans within 2 to 1, and {panel} is {} by {}, or {aspect} to 1",
                    units.span(long),
                    units.span(short)
                )
            }
            Limit::Successive([long, short]) => {
                let [most, long, short] = [long / 3.0, long, short].map(|span| units.span(span));
                format!(
                    "successive spans may differ by a third of the longer, {most}, and at {panel} they are {long} and {short}"
                )
            }
            Limit::LiveLoad(loads) => {
                let [live, dead] = loads.map(|load| units.show(load, Measure::AreaLoad));
                format!("live load may be twice the dead load, and {panel} has {live} live to {dead} dead")
            }
            Limit::BeamStiffness(contrast) => {
                format!(
                    "the beams' relative stiffness in the two directions must lie from 0.2 to 5, and around {panel} it is {}",
                    significant(contrast, 3)
                )
            }
            Limit::SomeBeams => {
                format!("it needs beams between all interior supports or none, and {panel} has them on only some sides")
            }
        }
    }

    fn finding(self, method: Method) -> Finding {
        let words = move |floor: &Floor| {
            Words::new(format!("this floor is outside {}: {}", method.title(), self.describe(floor)))
                .label(format!("a limit of {}", floor.code.clause(Topic::DdmLimits)))
                .help("use `method: auto`, which moves on to a method whose limits hold")
                .replacement("auto".to_owned())
        };
        let (cause, ratio) = self.limit.cause();
        Finding::error(Kind::MethodLimit, Element::Panel(self.panel), cause, words).property("method").ratio(ratio)
    }
}

/// The method for a floor that is analyzed as a whole, and the reason. None if a fatal finding was added.
pub fn choose(
    setting: &Setting,
    named: Result<Method, Obstacle>,
    findings: &mut Vec<Finding>,
) -> Option<(Method, String)> {
    let floor = setting.floor;
    let method = match named {
        Ok(method) => method,
        Err(obstacle) => return Some(automatic(setting, obstacle)),
    };
    if method != Method::Fem {
        if let Some(refusal) = refusal(setting, method) {
            findings.push(refusal);
            return None;
        }
        let breaches =
            breaches(setting).into_iter().filter(|breach| method == Method::Ddm || breach.limit.binds_both());
        findings.extend(breaches.map(|breach| breach.finding(method)));
    }
    let is_named_by_all = floor.layout.bay_ids().all(|panel| floor.slabs[panel].method.is_some());
    Some((
        method,
        if is_named_by_all { "the file names it" } else { "a panel names it, and it takes the whole floor" }.to_owned(),
    ))
}

fn automatic(setting: &Setting, obstacle: Obstacle) -> (Method, String) {
    let floor = setting.floor;
    let first = format!("one-way design and Method 3 do not apply, since {}", obstacle.describe(floor));
    if !floor.code.edition.has_frames() {
        return (Method::Fem, format!("{first}; {} does not have the frame methods", floor.code.edition.name()));
    }
    if let Some(irregularity) = irregularity(setting) {
        return (Method::Fem, format!("{first}; nor do frames, since {irregularity}"));
    }
    let breaches = breaches(setting);
    match (breaches.first(), breaches.iter().find(|breach| breach.limit.binds_both())) {
        (None, _) => (Method::Ddm, format!("{first}; the limits of the Direct Design Method hold")),
        (Some(breach), None) => {
            (Method::Efm, format!("{first}; nor does the Direct Design Method: {}", breach.describe(floor)))
        }
        (_, Some(breach)) => {
            (Method::Fem, format!("{first}; nor does either frame method: {}", breach.describe(floor)))
        }
    }
}

/// Why a named frame method cannot even compute.
fn refusal(setting: &Setting, method: Method) -> Option<Finding> {
    let floor = setting.floor;
    let (kind, message) = match floor.code.edition.has_frames() {
        true => (Kind::MethodLimit, format!("{} cannot take this floor: {}", method.title(), irregularity(setting)?)),
        false => (Kind::Edition, format!("{} does not define {}", floor.code.edition.name(), method.title())),
    };
    let words = move |_: &Floor| {
        Words::new(message.clone())
            .help("use `method: auto`, which moves on to finite elements")
            .replacement("auto".to_owned())
    };
    let naming = floor.layout.bay_ids().find(|panel| floor.slabs[*panel].method.is_some()).unwrap_or(0);
    Some(Finding::error(kind, Element::Panel(naming), "no frames", words).property("method").fatal())
}

/// The first thing that keeps a floor from being cut into frames.
fn irregularity(setting: &Setting) -> Option<String> {
    let floor = setting.floor;
    let layout = &floor.layout;
    let of_panel = |id: PanelId| {
        let (panel, name) = (&setting.panels[id], || floor.describe(Element::Panel(id)));
        let is_wall = |side: Side| floor.layout.is_wall(layout.side(id, side).first);
        let has_neighbor = |side: Side| layout.beyond(id, side).any(|(_, beyond)| beyond.is_some());
        let odd_edge =
            Side::ALL.into_iter().find(|side| panel.edges[*side].continuous != has_neighbor(*side) && !is_wall(*side));
        Some(match odd_edge {
            _ if !layout[id].is_simple() && !layout.is_drawn => format!("{} spans several bays", name()),
            _ if !layout[id].is_simple() || layout[id].is_cantilever() || layout.lone_columns(id).next().is_some() => {
                format!("{} is not a plain bay with a support at each corner", name())
            }
            _ if floor.slabs[id].ribs.is_some_and(|ribs| !ribs.both_ways) => format!("{} has one-way joists", name()),
            _ if Axis::BOTH.into_iter().any(|axis| axis.sides().into_iter().all(is_wall)) => {
                format!("{} lies between two walls", name())
            }
            Some(side) if has_neighbor(side) => {
                format!("the slab is not continuous at the {} edge of {}", side.name(), name())
            }
            Some(side) => format!("the {} edge of {} is fixed with no wall under it", side.name(), name()),
            None => return None,
        })
    };
    let of_segment = |edge: EdgeId| match (floor.layout.support(edge)?.beam(), layout.beside(edge)) {
        (None, [Some(_), Some(_)]) => {
            Some(format!("{} stands under the slab's interior", floor.describe(layout.element_on(edge))))
        }
        (Some(_), [None, None]) => Some(format!("{} has no slab beside it", floor.describe(layout.member_part(edge)))),
        _ => None,
    };
    let of_node = |vertex: VertexId| {
        let edges = |axis: Axis| {
            axis.sides()
                .into_iter()
                .filter_map(move |side| layout.toward(vertex, side))
                .filter(|edge| layout.is_boundary(*edge))
        };
        let is_mixed = |axis: Axis| {
            edges(axis).any(|edge| floor.layout.is_wall(edge)) && !edges(axis).all(|edge| floor.layout.is_wall(edge))
        };
        let is_on_wall = Axis::BOTH.into_iter().any(|axis| edges(axis).any(|edge| floor.layout.is_wall(edge)));
        match () {
            _ if Axis::BOTH.into_iter().any(is_mixed) => {
                Some(format!("a wall ends at {} while the slab goes on", floor.vertex_name(vertex)))
            }
            _ if layout[vertex].column.is_some_and(|column| !layout.is_centered(column)) => {
                Some(format!("the column at {} is off the lines of its spans", floor.vertex_name(vertex)))
            }
            _ if !is_on_wall && floor.layout.column(vertex).is_none() => {
                Some(format!("there is no column at {}", floor.vertex_name(vertex)))
            }
            _ => None,
        }
    };
    let placed = placed(floor).map(|obstacle| obstacle.describe(floor));
    placed.or_else(|| layout.bay_ids().find_map(of_panel)).or_else(|| layout.edge_ids().find_map(of_segment)).or_else(
        || layout.vertices_by_rows().into_iter().filter(|vertex| layout.touches_a_boundary(*vertex)).find_map(of_node),
    )
}

fn breaches(setting: &Setting) -> Vec<Breach> {
    let (floor, mut breaches) = (setting.floor, Vec::new());
    for frame in unrecorded(|| Frame::all(setting)) {
        let mut add = |span: &super::Span, limit| {
            breaches.extend(floor.layout.beside(span.edge).into_iter().flatten().map(|panel| Breach { panel, limit }))
        };
        let whole = floor.layout.joining(frame.spans[0].edge, frame.spans[frame.spans.len() - 1].edge);
        frame.spans.iter().filter(|_| whole.count < 3).for_each(|span| add(span, Limit::ThreeSpans(whole)));
        for pair in frame.spans.windows(2) {
            let (long, short) = (pair[0].length.or_greater(pair[1].length), pair[0].length.or_lesser(pair[1].length));
            pair.iter()
                .filter(|_| (long - short).exceeds(long / 3.0))
                .for_each(|span| add(span, Limit::Successive([long, short])));
        }
    }
    breaches.extend(floor.layout.bay_ids().flat_map(|panel| {
        unrecorded(|| of_panel(setting, panel)).into_iter().flatten().map(move |limit| Breach { panel, limit })
    }));
    breaches
}

fn of_panel(setting: &Setting, id: PanelId) -> [Option<Limit>; 3] {
    let (floor, panel) = (setting.floor, &setting.panels[id]);
    let (long, short) = (panel.span.x.or_greater(panel.span.y), panel.span.x.or_lesser(panel.span.y));
    let (live, dead) = (panel.loads.live(), panel.loads.dead());
    let has_beam = |side: &Side| floor.layout.beam(floor.layout.side(id, *side).first).is_some();
    let beams = if Side::ALL.iter().all(|side| panel.is_held(*side)) {
        // The beams along x lie at the sides where y spans end.
        let stiffness = |along: Axis| {
            let sides = along.other().sides().into_iter().filter(has_beam);
            let sum: f64 = sides.clone().map(|side| setting.edge_alpha(id, side).get()).sum();
            sum / sides.count() as f64 * panel.span[along.other()].squared().get()
        };
        let contrast = stiffness(Axis::X) / stiffness(Axis::Y);
        (contrast.is_finite() && !(0.2 - 1e-9..=5.0 + 1e-9).contains(&contrast))
            .then_some(Limit::BeamStiffness(contrast))
    } else {
        Side::ALL.iter().any(|side| has_beam(side) && panel.edges[*side].continuous).then_some(Limit::SomeBeams)
    };
    [
        long.exceeds(2.0 * short).then_some(Limit::Aspect([long, short])),
        live.exceeds(2.0 * dead).then_some(Limit::LiveLoad([live, dead])),
        beams,
    ]
}
