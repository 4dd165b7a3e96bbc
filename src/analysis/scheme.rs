//! Which method each panel takes, and why.

use std::collections::HashSet;

use super::obstacle::{Obstacle, floating_beams, placed};
use super::yielding::Yielding;
use super::{Hold, Setting};
use crate::codes::{Code, Topic};
use crate::diagnostic::Kind;
use crate::geometry::{MEET, SAME_PLACE};
use crate::model::*;

/// In metres.
const NARROW_BAY: f64 = 2.0;

/// How a panel is analyzed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// With the side of its tip.
    Cantilever(Side),
    OneWay(Axis),
    /// Method 2 or 3.
    Table(Method),
    /// With the whole floor, by frames or by finite elements.
    Whole(Method),
}

#[derive(Clone, Debug, Default)]
pub struct Choice {
    /// One for each panel.
    pub schemes: Vec<Scheme>,

    /// The method of a floor analyzed as a whole, and the reason for it.
    pub whole: Option<(Method, String)>,
}

impl Choice {
    /// The choice, unless one of the findings that come with it is fatal.
    pub fn of(setting: &Setting) -> (Option<Self>, Vec<Finding>) {
        let mut findings = Vec::new();
        (Self::make(setting, &mut findings), findings)
    }

    fn make(setting: &Setting, findings: &mut Vec<Finding>) -> Option<Self> {
        let floor = setting.floor;

        findings.extend(floor.layout.bay_ids().filter_map(|panel| unheld(setting, panel)));
        findings.extend(floating_beams(floor));
        findings.extend(mixed_methods(floor));
        if findings.iter().any(|finding| finding.is_fatal) {
            return None;
        }
        let named = floor.layout.bay_ids().find_map(|panel| Some((panel, floor.slabs[panel].method?)));
        if let Some((_, method @ (Method::Ddm | Method::Efm | Method::Fem))) = named {
            return Self::whole(setting, Ok(method), findings);
        }
        let own: Vec<(Option<Scheme>, Option<Obstacle>)> =
            setting.spread(setting.panels.len(), |panel| own_scheme(setting, panel));
        let of_floor =
            placed(floor).into_iter().chain(floor.layout.framing.troubles.iter().copied().map(Obstacle::Beams));
        let obstacles: Vec<Obstacle> = own.iter().filter_map(|own| own.1).chain(of_floor).collect();
        let is_by_hand = floor.layout.ids().any(|panel| floor.slabs[panel].method == Some(Method::Hand));
        let Some((naming, _)) = named.filter(|_| !is_by_hand) else {
            return match obstacles.first() {
                Some(obstacle) => Some(Self::whole(setting, Err(*obstacle), findings)?.with_hand_panels(setting, &own)),
                None => Some(Self::by_hand(setting, own.into_iter().filter_map(|own| own.0).collect(), findings)),
            };
        };
        findings.extend(obstacles.into_iter().map(|obstacle| outside_limits(setting, obstacle, naming)));
        let schemes = own.into_iter().map(|own| own.0).collect::<Option<_>>()?;
        (!findings.iter().any(|finding| finding.is_fatal)).then(|| Self::by_hand(setting, schemes, findings))
    }

    /// Every panel has a hand method. The supports have one too, unless they yield.
    fn by_hand(setting: &Setting, schemes: Vec<Scheme>, findings: &mut Vec<Finding>) -> Self {
        let Some(yielding) = Yielding::of(setting) else { return Self { schemes, whole: None } };
        if let Some(warning) = yielding.if_too_large(setting.floor) {
            findings.push(warning);
            return Self { schemes, whole: None };
        }
        let why = format!(
            "the beams, walls and columns need the plate's solution, since {}",
            yielding.describe(setting.floor)
        );
        Self { schemes, whole: Some((Method::Fem, why)) }
    }

    /// Where finite elements are needed, the panels that ask for a hand method still get it if one suits them.
    fn with_hand_panels(mut self, setting: &Setting, own: &[(Option<Scheme>, Option<Obstacle>)]) -> Self {
        let floor = setting.floor;
        let layout = &floor.layout;
        if !matches!(self.whole, Some((Method::Fem, _)))
            || layout.ids().all(|panel| floor.slabs[panel].method.is_none())
        {
            return self;
        }
        let holes = layout.large_holes().map(|hole| hole.rect);
        let disturbed: HashSet<PanelId> = holes
            .chain(
                floor
                    .placed_loads
                    .iter()
                    .filter(|load| !stands_on_a_support(layout, load))
                    .map(|load| load.value.bounds()),
            )
            .flat_map(|rect| {
                layout.panels_touching(rect.grown(if rect.area() > 0.0 { -SAME_PLACE } else { SAME_PLACE }))
            })
            .collect();
        for panel in layout.ids().filter(|panel| floor.slabs[*panel].method.is_some()) {
            self.schemes[panel] = match own[panel] {
                (Some(scheme), None) if !disturbed.contains(&panel) && has_firm_supports(setting, panel) => scheme,
                _ if layout[panel].projection.is_some() => {
                    // A cantilever is analyzed as the panels behind it are.
                    layout.backs(panel).for_each(|back| self.schemes[back] = Scheme::Whole(Method::Fem));
                    self.schemes[panel]
                }
                _ => self.schemes[panel],
            };
        }
        self
    }

    /// `named` is the method that the file names, or else what rules out design panel by panel.
    fn whole(setting: &Setting, named: Result<Method, Obstacle>, findings: &mut Vec<Finding>) -> Option<Self> {
        let (method, why) = super::frames::choose(setting, named, findings)?;
        let scheme = |panel: &Panel| {
            panel.projection.map_or(Scheme::Whole(method), |projection| Scheme::Cantilever(projection.side))
        };
        Some(Self { schemes: setting.floor.layout.panels.iter().map(scheme).collect(), whole: Some((method, why)) })
    }
}

/// The scheme that a panel can take on its own, if any, and what stands against it.
fn own_scheme(setting: &Setting, id: PanelId) -> (Option<Scheme>, Option<Obstacle>) {
    let (floor, panel) = (setting.floor, &setting.panels[id]);
    let layout = &floor.layout;
    if let Some(Projection { side, .. }) = layout[id].projection {
        let open = layout
            .backs(id)
            .find(|back| !setting.panels[*back].is_held(side))
            .map(|back| Obstacle::OpenEdge(back, side));
        return (Some(Scheme::Cantilever(side)), open.or(is_propped(floor, id).then_some(Obstacle::InnerSupport(id))));
    }
    if !layout[id].is_rectangle() {
        return (None, Some(Obstacle::NoRectangle(id)));
    }
    if has_inner_support(setting, id) {
        return (None, Some(Obstacle::InnerSupport(id)));
    }
    let short = panel.short();
    let is_held = |axis: Axis| axis.sides().into_iter().all(|side| panel.is_held(side));
    let is_free = |axis: Axis| axis.sides().into_iter().all(|side| panel.hold[side] == Hold::Free);
    let shallow = |axis: Axis| {
        axis.sides()
            .into_iter()
            .find(|side| panel.hold[*side] == Hold::Shallow)
            .map(|side| Obstacle::ShallowBeam(id, side))
    };
    let has_joists = floor.slabs[id].ribs.is_some_and(|ribs| !ribs.both_ways);
    if let Some(axis) =
        [short, short.other()].into_iter().find(|axis| is_held(*axis) && (has_joists || is_free(axis.other())))
    {
        return (Some(Scheme::OneWay(axis)), free_overhang(setting, id, axis).or(loaded_free_edge(setting, id, axis)));
    }
    if is_held(short) && panel.clear[short.other()].exceeds(2.0 * panel.clear[short].plain()) {
        return (
            Some(Scheme::OneWay(short)),
            shallow(short).or(free_overhang(setting, id, short)).or(loaded_free_edge(setting, id, short)),
        );
    }
    match Side::ALL.into_iter().find(|side| !panel.is_held(*side)) {
        Some(side) => (None, Some(Obstacle::OpenEdge(id, side))),
        None => (
            Some(Scheme::Table(
                floor.slabs[id].method.filter(|method| *method == Method::Two).unwrap_or(Method::Three),
            )),
            shallow(short).or(shallow(short.other())),
        ),
    }
}

/// A one-way slab has no top bars at its free edges, so only a trifling overhang can stand there.
fn free_overhang(setting: &Setting, id: PanelId, span: Axis) -> Option<Obstacle> {
    let (floor, panel) = (setting.floor, &setting.panels[id]);
    let is_long = floor.slabs[id].overhang.exceeds(panel.span[span].plain() / 10.0);
    let side =
        span.other().sides().into_iter().find(|side| is_long && !panel.is_held(*side) && floor.overhangs(id, *side))?;
    Some(Obstacle::Overhang(id, side))
}

/// On a drawn plan, slab that goes on past a free edge of a one-way panel may lean on it.
fn loaded_free_edge(setting: &Setting, id: PanelId, span: Axis) -> Option<Obstacle> {
    let layout = &setting.floor.layout;
    let is_leaned_on = |side: &Side| {
        let is_unlike =
            |other: PanelId| layout[other].bounds[span] != layout[id].bounds[span] || !layout[other].is_rectangle();
        !setting.panels[id].is_held(*side) && layout.neighbors(id, *side).any(is_unlike)
    };
    let side = span.other().sides().into_iter().filter(|_| layout.is_drawn).find(is_leaned_on)?;
    Some(Obstacle::OpenEdge(id, side))
}

/// Whether a support stands inside a panel, or a column along an edge of it that has no beam.
pub fn has_inner_support(setting: &Setting, id: PanelId) -> bool {
    let layout = &setting.floor.layout;
    let has_inner_member = layout[id].inner.iter().any(|edge| layout[*edge].member.is_some());
    let mut lone_columns = layout.lone_columns(id).filter(|column| layout.is_drawn || !layout[*column].is_placed);
    let is_propped = |side: Side| {
        let run = layout.side(id, side);
        let at_ends = run.ends().map(|end| layout[end].column);
        let mut between = run.edges().skip(1).map(|edge| layout[edge].from);
        between.any(|vertex| {
            layout.is_grounded(vertex) && layout[vertex].column.is_none_or(|it| !at_ends.contains(&Some(it)))
        })
    };
    has_inner_member
        || lone_columns.next().is_some()
        || Side::ALL.into_iter().any(|side| !setting.panels[id].is_held(side) && is_propped(side))
}

/// Whether a column, a beam or a wall of a drawn plan stands under a cantilever, away from its root.
fn is_propped(floor: &Floor, id: PanelId) -> bool {
    let layout = &floor.layout;
    let Some(projection) = layout[id].projection.filter(|_| layout.is_drawn) else { return false };
    let root = layout.line(layout.side(id, projection.side)).grown(MEET);
    let extent = floor.extent(id).grown(MEET);
    let under = extent.with_side(
        projection.side.opposite(),
        extent.side(projection.side.opposite()) + (MEET + JOG) * projection.side.sign(),
    );
    let has_member =
        |edge: EdgeId| layout[edge].member.is_some() && !layout.is_in_column(edge) && layout.beside(edge) == [None; 2];
    layout.edges_touching(under).any(has_member)
        || layout.columns_touching(under).any(|it| !root.overlaps(layout[it].shaft()))
}

/// Whether a placed load bears wholly on one beam or wall, and so leaves the panels beside it alone.
fn stands_on_a_support(layout: &Layout, load: &PlacedLoad) -> bool {
    let bounds = load.value.bounds();
    let under = layout.edges_touching(bounds).filter(|edge| layout[*edge].member.is_some());
    Axis::BOTH.into_iter().any(|along| {
        let plans = under
            .clone()
            .filter(|edge| layout[*edge].along == along)
            .map(|edge| layout.support_plan(edge).grown(SAME_PLACE));
        let holding = plans.filter(|plan| {
            plan[along.other()][0] <= bounds[along.other()][0] && bounds[along.other()][1] <= plan[along.other()][1]
        });
        let ranges: Vec<_> = holding.map(|plan| plan[along]).collect();
        !ranges.is_empty() && crate::geometry::outside(bounds[along], &ranges).is_empty()
    })
}

/// Whether every beam under a panel's edges has a support at each end. One that hangs from the slab holds nothing up.
fn has_firm_supports(setting: &Setting, id: PanelId) -> bool {
    let layout = &setting.floor.layout;
    let is_loose = |trouble: &Trouble| {
        let Trouble::FreeEnd(run, end) = *trouble else { return false };
        let span = layout.framing.whole(if end == run.from { run.first } else { run.last() });
        span.is_some_and(|span| {
            Side::ALL.into_iter().any(|side| layout.side_edges(id, side).any(|edge| span.contains(edge)))
        })
    };
    !layout.framing.troubles.iter().any(is_loose)
}

/// A finding if no support touches a panel, or if its supports leave it no span.
fn unheld(setting: &Setting, id: PanelId) -> Option<Finding> {
    let (floor, element, panel) = (setting.floor, Element::Panel(id), &setting.panels[id]);
    if panel.clear.x.get() <= 0.0 || panel.clear.y.get() <= 0.0 {
        let words = move |floor: &Floor| {
            Words::new(format!("the supports of {} leave it no clear span", floor.describe(element)))
        };
        return Some(Finding::error(Kind::Value, element, "no clear span", words).fatal());
    }
    let layout = &floor.layout;
    let mut edges = Side::ALL.into_iter().flat_map(|side| layout.side_edges(id, side));
    let is_touched = panel.hold.0.iter().any(|hold| *hold != Hold::Free)
        || edges.any(|edge| layout.is_grounded(layout[edge].from) || layout.is_grounded(layout[edge].to))
        || has_inner_support(setting, id);
    // A narrow bay may be the outer part of an overhang. A wide one has more likely lost its supports by a slip.
    let is_narrow = panel.span[panel.short()].get() <= NARROW_BAY;
    let has_neighbor = || Side::ALL.into_iter().any(|side| layout.neighbors(id, side).next().is_some());
    let has_supports = !layout.columns.is_empty() || !layout.framing.walls.is_empty();
    let may_hang = layout.is_drawn
        || layout.columns.last().is_some_and(|column| column.is_placed)
        || (floor.slabs[id].method.is_none() && has_supports && is_narrow && has_neighbor());
    // Finite elements can hang a panel on its neighbors, and find for themselves whether it stands.
    if is_touched || floor.slabs[id].method == Some(Method::Fem) || may_hang {
        return None;
    }
    let words = move |floor: &Floor| {
        Words::new(format!("nothing holds up {}", floor.describe(element)))
            .label("no beam, wall or column touches it")
            .help("give it columns, walls or beams that have them, or make the bay an `opening`")
    };
    Some(Finding::error(Kind::NoSupport, element, "untouched", words).fatal())
}

/// Frames and finite elements take the whole floor, so no panel may name another method beside them.
fn mixed_methods(floor: &Floor) -> Option<Finding> {
    let mut named = floor.layout.bay_ids().filter_map(|panel| Some((panel, floor.slabs[panel].method?)));
    let (first, method) =
        named.clone().find(|(_, method)| !matches!(method, Method::Two | Method::Three | Method::Hand))?;
    let (second, other) = named.find(|(_, other)| *other != method)?;
    let words = move |floor: &Floor| {
        let [first, second] = [first, second].map(|panel| floor.layout.panel_name(panel));
        Words::new(format!(
            "panel {first} names {}, which takes the whole floor, but panel {second} names {}",
            method.title(),
            other.title()
        ))
        .help("name one method for the floor, or use `method: auto`")
    };
    Some(Finding::error(Kind::MethodLimit, Element::Panel(second), "mixed methods", words).property("method").fatal())
}

/// The finding for an obstacle on a floor where panel `naming` names Method 2 or 3.
fn outside_limits(setting: &Setting, obstacle: Obstacle, naming: PanelId) -> Finding {
    let floor = setting.floor;
    let naming = match obstacle.element() {
        Element::Panel(panel) if floor.slabs[panel].method.is_some() => panel,
        _ => naming,
    };
    let method = floor.slabs[naming].method.unwrap_or(Method::Three);
    if let Obstacle::ShallowBeam(panel, side) = obstacle {
        return shallow_beam(setting, panel, side, method);
    }
    let words = move |floor: &Floor| {
        Words::new(format!("{} cannot take this floor: {}", method.title(), obstacle.describe(floor)))
            .help("use `method: auto`, which moves on to a method that can")
            .replacement("auto".to_owned())
    };
    let finding = Finding::error(Kind::MethodLimit, obstacle.element(), "outside the method", words);
    let finding = finding.blame(Blame::Property(Element::Panel(naming), "method"));
    if matches!(obstacle, Obstacle::Beams(Trouble::Crossing(..))) { finding } else { finding.fatal() }
}

fn shallow_beam(setting: &Setting, panel: PanelId, side: Side, method: Method) -> Finding {
    let (floor, needed) = (setting.floor, Code::STIFF_BEAM * setting.panels[panel].thickness.plain());
    let beams = floor.layout.open_edges(panel, side).filter_map(|edge| Some((edge, *floor.layout.beam(edge)?)));
    let shallowest = beams.reduce(|least, next| if next.1.depth < least.1.depth { next } else { least });
    let (element, width, depth) = shallowest.map_or((Element::Panel(panel), needed, needed), |(edge, beam)| {
        (floor.layout.member_part(edge), beam.width, beam.depth)
    });
    let words = move |floor: &Floor| {
        let (units, topic) = (floor.units, if method == Method::Two { Topic::Method2 } else { Topic::Method3Scope });
        let size = units.section(width, needed.round_up(units.length(10.0, 0.5)));
        let (beam, panel) = (floor.describe(element), floor.describe(Element::Panel(panel)));
        Words::new(format!(
            "{} needs beams {} deep under {panel}, and {beam} is {}",
            method.title(),
            units.size(needed),
            units.size(depth)
        ))
        .label(format!("three slab thicknesses, by {}", floor.code.clause(topic)))
        .help(format!("use {size}, or `method: auto`"))
        .replacement(size)
    };
    let finding = Finding::error(Kind::MethodLimit, Element::Panel(panel), "shallow beam", words);
    finding.blame(Blame::Property(element, "size")).ratio((needed / depth).get())
}
