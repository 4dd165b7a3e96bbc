//! Which method each panel takes, and why.

use super::framing::{Framing, Trouble, floating_beams};
use super::{Hold, Setting};
use crate::codes::{Code, Topic};
use crate::diagnostic::Kind;
use crate::model::*;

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
    pub framing: Framing,
    /// The method of a floor analyzed as a whole, and the reason for it.
    pub whole: Option<(Method, String)>,
}

/// What keeps a panel or a floor from being designed panel by panel.
#[derive(Clone, Copy, Debug)]
pub enum Obstacle {
    ShallowBeam(PanelId, Side),
    OpenEdge(PanelId, Side),
    InnerSupport(PanelId),
    /// Past a one-way panel's free edge, where no support runs out under it.
    Overhang(PanelId, Side),
    Beams(Trouble),
    /// A post, a hole or a placed load.
    Placed(Blame),
}

impl Obstacle {
    pub fn describe(self, floor: &Floor) -> String {
        let panel = |panel: PanelId| floor.describe(Element::Panel(panel));
        match self {
            Self::ShallowBeam(id, side) => format!(
                "the beam under the {} edge of {} is less than three slab thicknesses deep",
                side.name(),
                panel(id)
            ),
            Self::OpenEdge(id, side) => {
                format!("no beam or wall runs the length of the {} edge of {}", side.name(), panel(id))
            }
            Self::InnerSupport(id) => format!("a support stands within {}, or on its free edge", panel(id)),
            Self::Overhang(id, side) => format!(
                "the slab overhangs the free {} edge of {} by more than a tenth of its span",
                side.name(),
                panel(id)
            ),
            Self::Beams(trouble) => trouble.describe(floor),
            Self::Placed(Blame::Hole(hole)) => format!("opening {} lies within a panel", floor.holes[hole].name),
            Self::Placed(Blame::Element(post)) => format!("{} is off the grid", floor.describe(post)),
            Self::Placed(_) => "a load is placed by coordinates".to_owned(),
        }
    }

    pub fn element(self) -> Element {
        match self {
            Self::ShallowBeam(panel, _)
            | Self::OpenEdge(panel, _)
            | Self::Overhang(panel, _)
            | Self::InnerSupport(panel) => Element::Panel(panel),
            Self::Beams(trouble) => Element::Beam(trouble.stretch()),
            Self::Placed(_) => Element::Floor,
        }
    }
}

/// The first thing that only finite elements can take.
pub fn placed(floor: &Floor) -> Option<Obstacle> {
    let first = [
        (!floor.posts.is_empty()).then_some(Blame::Element(Element::Post(0))),
        (!floor.holes.is_empty()).then_some(Blame::Hole(0)),
        (!floor.placed_loads.is_empty()).then_some(Blame::PlacedLoad(0)),
    ];
    first.into_iter().flatten().next().map(Obstacle::Placed)
}

impl Choice {
    /// The choice, unless one of the findings that come with it is fatal.
    pub fn of(setting: &Setting) -> (Option<Self>, Vec<Finding>) {
        let mut findings = Vec::new();
        (Self::make(setting, &mut findings), findings)
    }

    fn make(setting: &Setting, findings: &mut Vec<Finding>) -> Option<Self> {
        let floor = setting.floor;
        let (framing, troubles) = Framing::of(floor);
        findings.extend(floor.plan.bay_ids().filter_map(|panel| unheld(setting, panel)));
        findings.extend(floating_beams(floor, &troubles));
        findings.extend(mixed_methods(floor));
        if findings.iter().any(|finding| finding.is_fatal) {
            return None;
        }
        let named = floor.plan.bay_ids().find_map(|panel| Some((panel, floor.slabs[panel].method?)));
        if let Some((_, method @ (Method::Ddm | Method::Efm | Method::Fem))) = named {
            return Self::whole(setting, Ok(method), findings);
        }
        let own: Vec<(Option<Scheme>, Option<Obstacle>)> =
            setting.spread(setting.panels.len(), |panel| own_scheme(setting, panel));
        let of_floor = placed(floor).into_iter().chain(troubles.into_iter().map(Obstacle::Beams));
        let obstacles: Vec<Obstacle> = own.iter().filter_map(|own| own.1).chain(of_floor).collect();
        let Some((naming, _)) = named else {
            return match obstacles.first() {
                Some(obstacle) => Self::whole(setting, Err(*obstacle), findings),
                None => Some(Self { schemes: own.into_iter().filter_map(|own| own.0).collect(), framing, whole: None }),
            };
        };
        findings.extend(obstacles.into_iter().map(|obstacle| outside_limits(setting, obstacle, naming)));
        let schemes = own.into_iter().map(|own| own.0).collect::<Option<_>>()?;
        (!findings.iter().any(|finding| finding.is_fatal)).then_some(Self { schemes, framing, whole: None })
    }

    /// `named` is the method that the file names, or else what rules out design panel by panel.
    fn whole(setting: &Setting, named: Result<Method, Obstacle>, findings: &mut Vec<Finding>) -> Option<Self> {
        let (method, why) = super::frames::choose(setting, named, findings)?;
        let scheme = |panel: &Panel| {
            panel.projection.map_or(Scheme::Whole(method), |projection| Scheme::Cantilever(projection.side))
        };
        Some(Self {
            schemes: setting.floor.plan.panels.iter().map(scheme).collect(),
            framing: Framing::default(),
            whole: Some((method, why)),
        })
    }
}

/// The scheme that a panel can take on its own, if any, and what stands against it.
fn own_scheme(setting: &Setting, id: PanelId) -> (Option<Scheme>, Option<Obstacle>) {
    let (floor, panel) = (setting.floor, &setting.panels[id]);
    if let Some(Projection { back, side, .. }) = floor.plan[id].projection {
        return (
            Some(Scheme::Cantilever(side)),
            (!setting.panels[back].is_held(side)).then_some(Obstacle::OpenEdge(back, side)),
        );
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
        return (Some(Scheme::OneWay(axis)), free_overhang(setting, id, axis));
    }
    if is_held(short) && panel.clear[short.other()].exceeds(2.0 * panel.clear[short].plain()) {
        return (Some(Scheme::OneWay(short)), shallow(short).or(free_overhang(setting, id, short)));
    }
    match Side::ALL.into_iter().find(|side| !panel.is_held(*side)) {
        Some(side) => (None, Some(Obstacle::OpenEdge(id, side))),
        None => (
            Some(Scheme::Table(floor.slabs[id].method.unwrap_or(Method::Three))),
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

/// Whether a support stands inside a merged panel, or a column along an edge of one that has no beam.
fn has_inner_support(setting: &Setting, id: PanelId) -> bool {
    let (floor, block) = (setting.floor, setting.floor.plan[id].block);
    if block.is_one_bay() {
        return false;
    }
    let inside = block.bays().any(|bay| {
        let is_inner = |axis: Axis| bay[axis] > block.from[axis];
        let has_line = |along: Axis| is_inner(along.other()) && floor.support(Segment { from: bay, along }).is_some();
        Axis::BOTH.into_iter().any(has_line) || (is_inner(Axis::X) && is_inner(Axis::Y) && floor.column(bay).is_some())
    });
    let mut free_edges = Side::ALL.into_iter().filter(|side| !setting.panels[id].is_held(*side));
    inside || free_edges.any(|side| block.edge(side).segments().skip(1).any(|segment| floor.is_grounded(segment.from)))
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
    let block = floor.plan[id].block;
    let is_touched = panel.hold.0.iter().any(|hold| *hold != Hold::Free)
        || block
            .bays()
            .any(|bay| Block::corners().into_iter().any(|corner| floor.is_grounded(Block::bay(bay).corner(corner))))
        || has_inner_support(setting, id);
    // Finite elements can hang a panel on its neighbors, and find for themselves whether it stands.
    if is_touched || floor.slabs[id].method == Some(Method::Fem) || !floor.posts.is_empty() {
        return None;
    }
    let words = move |floor: &Floor| {
        Words::new(format!("nothing holds up {}", floor.describe(element)))
            .label("no beam, wall or column touches it")
            .help("give it beams on columns, walls or columns, or make the bay an `opening`")
    };
    Some(Finding::error(Kind::NoSupport, element, "untouched", words).fatal())
}

/// Frames and finite elements take the whole floor, so no panel may name another method beside them.
fn mixed_methods(floor: &Floor) -> Option<Finding> {
    let mut named = floor.plan.bay_ids().filter_map(|panel| Some((panel, floor.slabs[panel].method?)));
    let (first, method) = named.clone().find(|(_, method)| !matches!(method, Method::Two | Method::Three))?;
    let (second, other) = named.find(|(_, other)| *other != method)?;
    let words = move |floor: &Floor| {
        let [first, second] = [first, second].map(|panel| floor.plan.name(panel));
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
    let beams = floor.plan.edge(panel, side).segments().filter_map(|segment| Some((segment, *floor.beam(segment)?)));
    let shallowest = beams.reduce(|least, next| if next.1.depth < least.1.depth { next } else { least });
    let (element, width, depth) = shallowest.map_or((Element::Panel(panel), needed, needed), |(segment, beam)| {
        (Element::Beam(segment.stretch()), beam.width, beam.depth)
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
