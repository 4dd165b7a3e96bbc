//! Where the moment at a cantilever's root goes.

use super::{BeamActions, Setting};
use crate::diagnostic::Kind;
use crate::model::{BeamRun, EdgeId, Element, Finding, Floor, PanelId, Side, Support, Words};
use crate::units::Length;

/// What takes the moment at a cantilever's root, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RootPath {
    /// The slab behind it, through top bars that run straight, are cranked or are lapped.
    Slab,
    /// The beam under its root, in torsion.
    Beam,
    /// Nothing: it is stepped clear of the slab behind, and has no beam.
    None,
}

impl Setting<'_> {
    pub fn root_path(&self, cantilever: PanelId) -> RootPath {
        root_path(self.floor, &self.thickness, cantilever)
    }

    /// Whether a beam between a cantilever and a panel behind it takes the root's moment, so that the panel does not.
    pub fn hangs_on_beam(&self, cantilever: PanelId, back: PanelId) -> bool {
        hangs_on_beam(self.floor, &self.thickness, cantilever, back)
    }
}

/// The worst path along a cantilever's root. `thickness` has a row for each panel.
pub fn root_path(floor: &Floor, thickness: &[Length], cantilever: PanelId) -> RootPath {
    let paths = root_edges(floor, cantilever).map(|(edge, back)| path_across(floor, thickness, cantilever, edge, back));
    paths.max().unwrap_or(RootPath::Slab)
}

fn hangs_on_beam(floor: &Floor, thickness: &[Length], cantilever: PanelId, back: PanelId) -> bool {
    let mut shared = root_edges(floor, cantilever).filter(|(_, behind)| *behind == back);
    root_path(floor, thickness, cantilever) == RootPath::Beam
        && shared.all(|(edge, _)| floor.layout.beam(edge).is_some())
}

/// The cantilever that twists the beam on an edge, and the side of the edge that it lies on.
pub fn hung_cantilever(floor: &Floor, thickness: &[Length], edge: EdgeId) -> Option<(PanelId, Side)> {
    let layout = &floor.layout;
    layout[edge].along.other().sides().into_iter().find_map(|side| {
        let cantilever = layout.beside(edge)[side.end()].or(layout[edge].cantilever)?;
        let back = layout.beside(edge)[side.opposite().end()]?;
        let is_root = layout[cantilever].is_cantilever() && !layout[back].is_cantilever();
        (is_root && hangs_on_beam(floor, thickness, cantilever, back)).then_some((cantilever, side))
    })
}

/// The edges where a cantilever meets the slab behind it, each with the panel there. Other panels have none.
fn root_edges(floor: &Floor, cantilever: PanelId) -> impl Iterator<Item = (EdgeId, PanelId)> {
    let layout = &floor.layout;
    let is_root = move |side: &Side| match layout[cantilever].projection {
        Some(projection) => *side == projection.side.opposite(),
        None => layout[cantilever].is_cantilever(),
    };
    Side::ALL.into_iter().filter(is_root).flat_map(move |side| {
        let is_whole_side = layout[cantilever].sides[side].count == 1;
        let edges = layout.beyond(cantilever, side).filter(move |(edge, _)| is_whole_side || !layout.is_jog(*edge));
        edges.filter_map(|(edge, back)| Some((edge, back.filter(|back| !layout[*back].is_cantilever())?)))
    })
}

/// The depth over which two panels lie side by side. It is negative if one is clear of the other.
fn shared_depth(floor: &Floor, thickness: &[Length], first: PanelId, second: PanelId) -> Length {
    let tops = [first, second].map(|panel| floor.slabs[panel].step);
    let soffits = [(first, second), (second, first)]
        .map(|(panel, other)| floor.slabs[panel].step + solid_depth(floor, thickness, panel, other));
    soffits[0].or_lesser(soffits[1]) - tops[0].or_greater(tops[1])
}

/// The depth of a panel that another's top bars can run into. If they come from below its top, ribs offer only their topping.
fn solid_depth(floor: &Floor, thickness: &[Length], panel: PanelId, other: PanelId) -> Length {
    let ribs = floor.slabs[panel].ribs.filter(|_| floor.slabs[other].step.exceeds(floor.slabs[panel].step));
    ribs.map_or(thickness[panel], |ribs| ribs.topping)
}

/// The least shared depth through which a cantilever's moment passes to the slab behind it at an edge.
fn least_shared_depth(floor: &Floor, thickness: &[Length], cantilever: PanelId, edge: EdgeId, back: PanelId) -> Length {
    let slab = &floor.slabs[cantilever];
    let thinner = thickness[cantilever].or_lesser(thickness[back]);
    let one_bar = 2.0 * slab.cover + slab.bar.diameter();
    // A beam is solid across the step. Without one, the slabs themselves must make the joint.
    let least = if floor.layout.beam(edge).is_some() { one_bar } else { one_bar.or_greater(thinner / 2.0) };
    least.or_lesser(thinner)
}

fn path_across(floor: &Floor, thickness: &[Length], cantilever: PanelId, edge: EdgeId, back: PanelId) -> RootPath {
    let least = least_shared_depth(floor, thickness, cantilever, edge, back);
    let shared = shared_depth(floor, thickness, cantilever, back);
    if floor.is_level(thickness, cantilever, back) && !least.exceeds(shared) {
        RootPath::Slab
    } else if floor.layout.beam(edge).is_some() {
        RootPath::Beam
    } else {
        RootPath::None
    }
}

/// The error for a cantilever whose moment nothing takes.
pub fn without_a_path(setting: &Setting, cantilever: PanelId) -> Option<Finding> {
    let floor = setting.floor;
    let thickness = &setting.thickness;
    let (edge, back) = root_edges(floor, cantilever)
        .find(|(edge, back)| path_across(floor, thickness, cantilever, *edge, *back) == RootPath::None)?;
    let shared = shared_depth(floor, thickness, cantilever, back).or_greater(Length::ZERO);
    let least = least_shared_depth(floor, thickness, cantilever, edge, back);
    let is_sunk = floor.slabs[cantilever].step > floor.slabs[back].step;
    let [upper, lower] = if is_sunk { [back, cantilever] } else { [cantilever, back] };
    let thinner = thickness[cantilever].or_lesser(thickness[back]);
    let greatest_step =
        (solid_depth(floor, thickness, upper, lower) - least).or_lesser(thinner).or_greater(Length::ZERO);
    let element = Element::Panel(cantilever);
    let words = move |floor: &Floor| {
        let units = floor.units;
        let [name, behind] = [cantilever, back].map(|panel| floor.describe(Element::Panel(panel)));
        let step = units.size(greatest_step.round_down(units.length(5.0, 0.25)));
        Words::new(format!("nothing holds {name} up: it is stepped off {behind}, and has no beam at its root"))
            .label(format!("the slabs share {} of depth, and need {}", units.size(shared), units.size(least)))
            .help(format!("keep the step between them to {step}, or put a beam under the root"))
    };
    Some(Finding::error(Kind::Flexure, element, "stepped cantilever", words).property("step"))
}

/// The error for a cantilever beam that stops at its root, where nothing but the slab could take its moment.
pub fn without_a_back_span(floor: &Floor, run: &BeamRun, beams: &[BeamActions]) -> Option<Finding> {
    let layout = &floor.layout;
    let [root] = run.supports[..] else { return None };
    let is_integral = |edge: EdgeId| matches!(layout.support(edge), Some(Support::Wall { integral: true, .. }));
    let is_held = layout[root].column.is_some() || layout.edges_at(root).any(|(_, edge)| is_integral(edge));
    if is_held || !run.stretch.ends().contains(&root) {
        return None;
    }
    let is_cantilever = |beam: &&BeamActions| beam.root.is_some() && run.stretch.contains(beam.stretch.first);
    let element = Element::Beam(beams.iter().find(is_cantilever)?.stretch);
    let words = move |floor: &Floor| {
        Words::new(format!(
            "{} is a cantilever with no back span, so nothing anchors its top bars",
            floor.describe(element)
        ))
        .label(format!("it ends at {}, with no column there", floor.vertex_name(root)))
        .help("continue the beam into the floor as far as the next support, or stand it on a column")
    };
    Some(Finding::error(Kind::Anchorage, element, "no back span", words))
}
