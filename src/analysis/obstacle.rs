//! What keeps a panel or a floor from being designed panel by panel.

use std::collections::HashSet;

use crate::diagnostic::Kind;
use crate::model::*;

#[derive(Clone, Copy, Debug)]
pub enum Obstacle {
    ShallowBeam(PanelId, Side),
    OpenEdge(PanelId, Side),
    InnerSupport(PanelId),
    NoRectangle(PanelId),
    /// Past a one-way panel's free edge, where no support runs out under it.
    Overhang(PanelId, Side),
    Beams(Trouble),
    /// A column off a plain grid, a hole or a placed load.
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
            Self::NoRectangle(id) => format!("{} is not a rectangle", panel(id)),
            Self::Overhang(id, side) => format!(
                "the slab overhangs the free {} edge of {} by more than a tenth of its span",
                side.name(),
                panel(id)
            ),
            Self::Beams(trouble) => describe_trouble(floor, trouble),
            Self::Placed(Blame::Hole(hole)) => format!("{} lies within a panel", floor.layout.holes[hole].describe()),
            Self::Placed(Blame::Element(column)) => format!("{} is off the grid", floor.describe(column)),
            Self::Placed(_) => "a load is placed by coordinates".to_owned(),
        }
    }

    pub fn element(self) -> Element {
        match self {
            Self::ShallowBeam(panel, _)
            | Self::OpenEdge(panel, _)
            | Self::Overhang(panel, _)
            | Self::NoRectangle(panel)
            | Self::InnerSupport(panel) => Element::Panel(panel),
            Self::Beams(trouble) => Element::Beam(trouble.stretch()),
            Self::Placed(_) => Element::Floor,
        }
    }
}

fn describe_trouble(floor: &Floor, trouble: Trouble) -> String {
    let beam = floor.describe(Element::Beam(trouble.stretch()));
    match trouble {
        Trouble::FreeEnd(_, end) => {
            format!("{beam} has no column, wall or continuing beam under its end at {}", floor.vertex_name(end))
        }
        Trouble::Crossing(_, vertex) => format!(
            "the beams that cross at {} have no column there, and neither is {} times as stiff as the other",
            floor.vertex_name(vertex),
            Framing::CLEARLY_CARRIED
        ),
        Trouble::Ring(_) => format!("{beam} is one of a ring of beams that rest on each other"),
    }
}

/// The first thing that only finite elements can take.
pub fn placed(floor: &Floor) -> Option<Obstacle> {
    let layout = &floor.layout;
    // On a plain grid, a named column has always called for finite elements, and its file keeps that meaning.
    let is_off_the_grid = |column: &PlacedColumn| column.is_placed && !layout.is_drawn;
    let column = layout.columns.iter().position(is_off_the_grid).map(|id| Element::Column(ColumnId(id as u32)));
    let hole = layout.holes.iter().position(|hole| !hole.is_sleeve());
    let load = (!floor.placed_loads.is_empty()).then_some(Blame::PlacedLoad(0));
    column.map(Blame::Element).or(hole.map(Blame::Hole)).or(load).map(Obstacle::Placed)
}

/// A finding for each network of beams that touches no column and no wall.
pub fn floating_beams(floor: &Floor) -> Vec<Finding> {
    let layout = &floor.layout;
    // The slab can carry such beams to columns that stand under none of them.
    if layout.columns.iter().any(|column| column.is_placed && column.vertices.is_empty()) {
        return Vec::new();
    }
    let mut seen = HashSet::new();
    let mut findings = Vec::new();
    for stretch in layout.framing.troubles.iter().map(|trouble| trouble.stretch()) {
        if !seen.insert(stretch.from) {
            continue;
        }
        let mut reached = vec![stretch.from];
        let mut is_grounded = false;
        while let Some(vertex) = reached.pop() {
            is_grounded |= layout.is_grounded(vertex);
            let beams = layout.edges_at(vertex).filter(|(_, edge)| layout.beam(*edge).is_some());
            let ends = beams.map(|(side, edge)| layout.stretch(edge).ends()[side.end()]);
            reached.extend(ends.filter(|next| seen.insert(*next)));
        }
        if !is_grounded {
            findings.push(floating(layout.member_part(stretch.first)));
        }
    }
    findings
}

fn floating(beam: Element) -> Finding {
    let words = move |floor: &Floor| {
        let size = floor.units.pick("400 x 400 mm", "16 x 16 in");
        let help = match floor.layout.is_drawn {
            true => "end it on a column, a wall or a beam that has them".to_owned(),
            false => format!("add columns, such as `column all {{ size: {size} }}`"),
        };
        Words::new(format!("nothing holds up {} and the beams joined to it", floor.describe(beam)))
            .label("no column or wall stands under them")
            .help(help)
    };
    Finding::error(Kind::NoSupport, beam, "floating beams", words).fatal()
}
