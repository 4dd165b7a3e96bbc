//! Which strip ends share top bars, and the moment that those bars are designed for.

use std::mem::replace;

use super::strip::{Joint, StripEnd, StripId, StripRole, Strips};
use super::{Analysis, BeamActions, FrameSpan, PanelActions, Scheme, Setting};
use crate::codes::{Code, Topic};
use crate::geometry::{End, Ends};
use crate::model::{Element, Method, PanelId, Side, Sides, SupportMoments};
use crate::units::{Measure, Moment};

/// Puts every end of a strip that has bars of its own in a joint, and sets its design moment.
pub fn connect(setting: &Setting, analysis: &mut Analysis) {
    connect_panels(setting, &analysis.panels, &mut analysis.strips);
    connect_frames(setting, &analysis.spans, &mut analysis.strips);
    connect_beams(setting, &analysis.beams, &mut analysis.strips);
}

/// The larger of the moments on the two sides of a support. It is a step of the working only if they differ.
fn larger(own: Moment, other: Moment, measure: Measure) -> Moment {
    if own.matches(other) { own } else { own.min(other).named("Md", measure, "The larger of the two sides' moments") }
}

fn alone(strip: StripId, end: End, is_always_reinforced: bool) -> Joint {
    Joint { ends: vec![StripEnd { strip, end }], is_always_reinforced }
}

/// The support between two spans of a frame or a beam.
fn between(before: StripId, after: StripId) -> Joint {
    let ends = vec![StripEnd { strip: before, end: End::End }, StripEnd { strip: after, end: End::Start }];
    Joint { ends, is_always_reinforced: true }
}

fn connect_frames(setting: &Setting, spans: &[FrameSpan], strips: &mut Strips) {
    for (index, span) in spans.iter().enumerate() {
        let owner = Element::Span(span.stretch);
        let next = spans.get(index + 1).filter(|_| span.continuous.end);
        // A beam may take all of the frame's moment, and the slab beside it still needs its minimum steel.
        let hogs = Ends::from_fn(|end| !span.moments[end].is_zero());
        setting.about(owner);
        for own in strips.of(owner) {
            if !span.continuous.start {
                strips.join(alone(own, End::Start, hogs.start));
            }
            let role = strips[own].role;
            let Some(next) = next.and_then(|next| strips.find(Element::Span(next.stretch), next.stretch.along, role))
            else {
                strips.join(alone(own, End::End, hogs.end));
                continue;
            };
            let moment =
                larger(strips[own].stations.end.hogging(), strips[next].stations.start.hogging(), Measure::Moment);
            strips[own].stations.end.design_moment = moment;
            strips[next].stations.start.design_moment = moment;
            strips.join(between(own, next));
        }
    }
}

fn connect_beams(setting: &Setting, beams: &[BeamActions], strips: &mut Strips) {
    for line in beams.chunk_by(BeamActions::goes_on_as) {
        let spans: Vec<StripId> = line.iter().flat_map(|beam| strips.of(Element::Beam(beam.stretch))).collect();
        strips.join(alone(spans[0], End::Start, true));
        for pair in spans.windows(2) {
            let joint = between(pair[0], pair[1]);
            for (own, other) in joint.ends.iter().zip(joint.ends.iter().rev()) {
                let moment = strips.station(*own).hogging();
                let beyond = strips.station(*other).hogging();
                // The side that has the larger moment keeps its own working.
                if beyond.abs().exceeds(moment.abs()) {
                    setting.about(strips[own.strip].owner);
                    strips[own.strip].stations[own.end].design_moment = larger(moment, beyond, Measure::Moment);
                }
            }
            strips.join(joint);
        }
        strips.join(alone(spans[spans.len() - 1], End::End, true));
    }
}

/// One side of a panel.
#[derive(Clone, Copy, PartialEq)]
struct PanelEdge {
    panel: PanelId,
    side: Side,
}

impl PanelEdge {
    /// The edges that its top bars run into.
    fn facing<'a>(self, setting: &'a Setting) -> impl Iterator<Item = Self> + Clone + 'a {
        let Self { panel, side } = self;
        let layout = &setting.floor.layout;
        let projection = layout[panel].projection;
        let is_root = projection.is_some_and(|projection| side == projection.side.opposite());
        let backs = layout.backs(panel).filter(move |back| is_root && !setting.hangs_on_beam(panel, *back));
        let joined =
            backs.chain(layout.cantilevers_of(panel, side).filter(move |other| !setting.hangs_on_beam(*other, panel)));
        let neighbors = layout.neighbors(panel, side).filter(move |_| projection.is_none());
        joined
            .chain(neighbors.filter(move |other| setting.shares_support(panel, side, *other)))
            .map(move |other| Self { panel: other, side: side.opposite() })
    }

    fn strip_end(self, strips: &Strips, role: StripRole) -> Option<StripEnd> {
        let strip = strips.find(Element::Panel(self.panel), self.side.axis(), role)?;
        Some(StripEnd { strip, end: self.side.strip_end() })
    }

    /// Where a panel has no column strips, its middle strip runs to its sides.
    fn hogging(self, strips: &Strips, role: StripRole) -> Moment {
        let middle = StripEnd { strip: strips.middle(self.panel, self.side.axis()), end: self.side.strip_end() };
        strips.station(self.strip_end(strips, role).unwrap_or(middle)).hogging()
    }
}

const ROLES: [StripRole; 2] = [StripRole::Middle, StripRole::Column];

/// The edges that one edge's top bars run into. Nearly always there is one, which is kept without a list.
enum Facing {
    One(PanelEdge),
    Other(Box<[PanelEdge]>),
}

impl Facing {
    fn of(setting: &Setting, edge: PanelEdge) -> Self {
        let mut edges = edge.facing(setting).peekable();
        match edges.next() {
            Some(only) if edges.peek().is_none() => Self::One(only),
            first => Self::Other(first.into_iter().chain(edges).collect()),
        }
    }

    fn edges(&self) -> &[PanelEdge] {
        match self {
            Self::One(edge) => std::slice::from_ref(edge),
            Self::Other(edges) => edges,
        }
    }
}

/// A long edge may face several panels, and each of those others again. One set of bars serves them all.
fn connect_panels(setting: &Setting, panels: &[PanelActions], strips: &mut Strips) {
    let ids = setting.floor.layout.ids();
    let facing =
        setting.spread(ids.len(), |panel| Sides::from_fn(|side| Facing::of(setting, PanelEdge { panel, side })));
    let facing = |edge: PanelEdge| facing[edge.panel][edge.side].edges();
    let moments = setting.spread(ids.len(), |panel| {
        ROLES.map(|role| {
            Sides::from_fn(|side| {
                let edge = PanelEdge { panel, side };
                let has_strip = strips.has_own_bars(panel) && edge.strip_end(strips, role).is_some();
                has_strip.then(|| reconciled(setting, panels, strips, edge, role, facing))
            })
        })
    });

    let mut is_done: Vec<Sides<bool>> = moments.iter().map(|moments| Sides([moments[0].0[0].is_none(); 4])).collect();
    let mut edges: Vec<PanelEdge> = Vec::new();
    for first in ids.flat_map(|panel| Side::ALL.map(|side| PanelEdge { panel, side })) {
        if replace(&mut is_done[first.panel][first.side], true) {
            continue;
        }
        edges.clear();
        edges.push(first);
        let mut searched = 0;
        while let Some(&edge) = edges.get(searched) {
            edges.extend(facing(edge).iter().filter(|other| !replace(&mut is_done[other.panel][other.side], true)));
            searched += 1;
        }
        for (index, role) in ROLES.into_iter().enumerate() {
            let mut ends = Vec::with_capacity(edges.len());
            for edge in &edges {
                let Some((at, moment)) = edge.strip_end(strips, role).zip(moments[edge.panel][index][edge.side]) else {
                    continue;
                };
                strips[at.strip].stations[at.end].design_moment = moment;
                ends.push(at);
            }
            if !ends.is_empty() {
                strips.join(Joint { ends, is_always_reinforced: false });
            }
        }
    }
}

/// The moment that one edge is designed for, given those of the edges that it faces.
fn reconciled<'a>(
    setting: &Setting,
    panels: &[PanelActions],
    strips: &Strips,
    edge: PanelEdge,
    role: StripRole,
    facing: impl Fn(PanelEdge) -> &'a [PanelEdge],
) -> Moment {
    setting.about(Element::Panel(edge.panel));
    let own = edge.hogging(strips, role);
    let Some((&first, rest)) = facing(edge).split_first() else { return own };
    let other = first.hogging(strips, role);
    let slabs = &setting.floor.slabs;
    let rule = slabs[edge.panel].support_moments.min(slabs[first.panel].support_moments);
    // The tables take each edge as fixed, so only between two of their panels is there a difference to share out.
    let may_be_shared = matches!(rule, SupportMoments::Average | SupportMoments::Distribute)
        && rest.iter().all(|other| *other == first)
        && facing(first).iter().all(|other| *other == edge)
        && [edge, first].iter().all(|edge| {
            matches!(panels[edge.panel].scheme, Scheme::Table(_))
                && setting.panels[edge.panel].edges[edge.side].continuous
        });
    if !may_be_shared {
        let largest = rest.iter().map(|other| other.hogging(strips, role)).fold(other, Moment::or_lesser);
        return larger(own, largest, Measure::MomentPerWidth);
    }
    if rule == SupportMoments::Average {
        return ((own + other) / 2.0).named("Md", Measure::MomentPerWidth, "Mean of the two sides' moments");
    }
    if own < other {
        distributed(setting, panels, [edge, first], own, other)
    } else {
        distributed(setting, panels, [first, edge], other, own)
    }
}

/// The 80 percent rule. The edge with the larger moment comes first.
fn distributed(
    setting: &Setting,
    panels: &[PanelActions],
    edges: [PanelEdge; 2],
    larger: Moment,
    smaller: Moment,
) -> Moment {
    let is_method_2 = edges.iter().any(|edge| panels[edge.panel].scheme == Scheme::Table(Method::Two));
    let clause = setting.code().clause(if is_method_2 { Topic::Method2 } else { Topic::Method3SideRules });
    if !(Code::BALANCED_SHARE * larger.plain()).abs().exceeds(smaller.plain().abs()) {
        let title = "The larger of the two sides' moments, since the smaller is at least 80% of it";
        return larger.min(smaller).named("Md", Measure::MomentPerWidth, title).cite(clause);
    }
    let [stiffness, other_stiffness] = edges.map(|edge| {
        let panel = &setting.panels[edge.panel];
        panel.stiff_depth.cubed() / panel.span[edge.side.axis()]
    });
    let share = (stiffness / (stiffness + other_stiffness)).named(
        "k",
        Measure::Number,
        "Share of the stiffness on the side with the larger moment",
    );
    let difference = if is_method_2 { 2.0 * (larger - smaller) / 3.0 } else { larger - smaller };
    (larger - share * difference)
        .named("Md", Measure::MomentPerWidth, "The larger moment after the difference is distributed")
        .cite(clause)
}
