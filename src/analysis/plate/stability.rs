//! Finds any part of the slab that could move as a rigid body, before the equations are solved.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::element::place;
use super::members::Members;
use super::mesh::{Mesh, Spot, next_to};
use super::shape::Shape;
use super::unknowns::Unknowns;
use crate::diagnostic::Kind;
use crate::model::{Axis, Element, Finding, Floor, PanelId, Side, Words, Xy};

/// What holds a body: an orthonormal basis of the rigid motions, w = a + b·x + c·y, that it cannot make.
#[derive(Clone, Default)]
struct Holds(Vec<[f64; 3]>);

impl Holds {
    fn add(&mut self, mut row: [f64; 3]) {
        if self.is_firm() {
            return;
        }
        let dot = |first: &[f64; 3], second: &[f64; 3]| (0..3).map(|i| first[i] * second[i]).sum::<f64>();
        let size = dot(&row, &row).sqrt();
        // Twice, since once leaves too much rounding where the rows are nearly parallel.
        for basis in self.0.iter().chain(&self.0) {
            let along = dot(&row, basis);
            row = std::array::from_fn(|i| row[i] - along * basis[i]);
        }
        let left = dot(&row, &row).sqrt();
        if left > 1e-8 * size {
            self.0.push(row.map(|entry| entry / left));
        }
    }

    /// Holds the deflection at both ends of a cell's side.
    fn add_side(&mut self, mesh: &Mesh, spot: Spot, side: Side) {
        let (across, along) = (side.axis(), side.axis().other());
        for position in mesh.range(along, spot[along]) {
            let point = Xy::oriented(along, position, mesh.range(across, spot[across])[side.end()]);
            self.add([1.0, point.x, point.y]);
        }
    }

    fn add_slope(&mut self, axis: Axis) {
        self.add(axis.pick([0.0, 1.0, 0.0], [0.0, 0.0, 1.0]));
    }

    fn is_firm(&self) -> bool {
        self.0.len() == 3
    }
}

/// Where one panel really passes load to another. Two that meet at a point touch in the mesh only through their rims.
struct Joins {
    panels: HashSet<[PanelId; 2]>,
    /// The cells on both sides of every beam.
    on_beams: HashSet<Spot>,
}

impl Joins {
    fn new(floor: &Floor, members: &Members) -> Self {
        let layout = &floor.layout;
        let beside = layout.edge_ids().filter_map(|edge| {
            let [first, second] = layout.beside(edge).map(|panel| panel.or(layout[edge].cantilever));
            Some([first?, second?])
        });
        let beams = members.lines.iter().filter(|(edge, _)| layout.beam(**edge).is_some());
        let pieces = beams.flat_map(|(_, line)| &line.pieces);
        Self {
            panels: beside.flat_map(|[first, second]| [[first, second], [second, first]]).collect(),
            on_beams: pieces.flat_map(|(spot, side)| [*spot, next_to(*spot, *side)]).collect(),
        }
    }

    fn holds(&self, mesh: &Mesh, spots: [Spot; 2]) -> bool {
        let [Some(first), Some(second)] = spots.map(|spot| mesh.cell(spot)) else { return false };
        let Some((own, other)) = first.panel.zip(second.panel).filter(|(own, other)| own != other) else { return true };
        self.panels.contains(&[own, other])
            || first.joint.or(second.joint).is_some()
            || spots.iter().any(|spot| self.on_beams.contains(spot))
    }
}

/// Each cell's body, named by one of its cells, and the cell sides at which bodies are hinged together.
fn bodies(floor: &Floor, mesh: &Mesh, members: &Members, unknowns: &Unknowns) -> (Vec<usize>, Vec<(Spot, Side)>) {
    fn root(parents: &mut [usize], mut cell: usize) -> usize {
        while parents[cell] != cell {
            parents[cell] = parents[parents[cell]];
            cell = parents[cell];
        }
        cell
    }
    let joins = Joins::new(floor, members);
    let (mut parents, mut hinges): (Vec<usize>, _) = ((0..unknowns.of_cells.len()).collect(), Vec::new());
    for (spot, _) in mesh.cells() {
        for side in [Side::East, Side::North].into_iter().filter(|side| joins.holds(mesh, [spot, next_to(spot, *side)]))
        {
            let cells = [spot, next_to(spot, side)].map(|spot| mesh.index(spot));
            let slope = |cell: usize, along, end| unknowns.of_cells[cells[cell]][place(side.axis(), along, end)];
            if [0, 2].into_iter().any(|end| slope(0, 3, end) == slope(1, 1, end)) {
                let [first, second] = cells.map(|cell| root(&mut parents, cell));
                parents[first.max(second)] = first.min(second);
            } else {
                hinges.extend([(spot, side), (next_to(spot, side), side.opposite())]);
            }
        }
    }
    ((0..parents.len()).map(|cell| root(&mut parents, cell)).collect(), hinges)
}

pub fn check(floor: &Floor, shape: &Shape, mesh: &Mesh, members: &Members, unknowns: &Unknowns) -> Result<(), Finding> {
    let (bodies, hinges) = bodies(floor, mesh, members, unknowns);
    let body = |spot: Spot| bodies[mesh.index(spot)];
    let mut holds: BTreeMap<usize, Holds> = BTreeMap::new();
    for (spot, _) in mesh.cells().filter(|(spot, _)| body(*spot) == mesh.index(*spot)) {
        holds.insert(body(spot), Holds::default());
    }
    for (spring, (_, column)) in members.springs.iter().zip(&shape.columns) {
        let Some(spring) = spring else { continue };
        let held = holds.entry(body(spring.spot)).or_default();
        held.add([1.0, column.center.x, column.center.y]);
        Axis::BOTH.into_iter().for_each(|axis| held.add_slope(axis));
    }
    for (line, (spot, side)) in
        members.lines.values().flat_map(|line| line.pieces.iter().map(move |piece| (line, *piece)))
    {
        let beyond = Some(next_to(spot, side)).filter(|spot| mesh.cell(*spot).is_some());
        for body in beyond.into_iter().chain([spot]).map(body).filter(|_| line.bearing > 0.0) {
            holds.entry(body).or_default().add_side(mesh, spot, side);
        }
        if line.restraint > 0.0 {
            holds.entry(body(spot)).or_default().add_slope(side.axis());
        }
    }
    // A body that stands holds up whatever is hinged to it.
    let mut waiting = hinges;
    loop {
        let (ready, rest): (Vec<_>, Vec<_>) =
            waiting.into_iter().partition(|(spot, side)| holds[&body(next_to(*spot, *side))].is_firm());
        if ready.is_empty() {
            break;
        }
        ready.into_iter().for_each(|(spot, side)| holds.entry(body(spot)).or_default().add_side(mesh, spot, side));
        waiting = rest;
    }
    let Some((loose, held)) = holds.iter().find(|(_, held)| !held.is_firm()) else { return Ok(()) };
    let cells: Vec<_> = mesh.cells().filter(|(spot, _)| body(*spot) == *loose).collect();
    let panels: BTreeSet<PanelId> = cells.iter().filter_map(|(_, cell)| cell.panel).collect();
    let is_part = mesh
        .cells()
        .any(|(spot, cell)| body(spot) != *loose && cell.panel.is_some_and(|panel| panels.contains(&panel)));
    let element = panels
        .first()
        .map_or_else(|| beam_in(floor, members, |spot| body(spot) == *loose), |panel| Element::Panel(*panel));
    Err(cannot_stand(element, panels.len(), is_part, held.0.is_empty()))
}

fn beam_in(floor: &Floor, members: &Members, is_loose: impl Fn(Spot) -> bool) -> Element {
    let mut beams = members.lines.iter().filter(|(edge, _)| floor.layout.beam(**edge).is_some());
    let found = beams.find(|(_, line)| line.pieces.iter().any(|(spot, _)| is_loose(*spot)));
    found.map_or(Element::Floor, |(edge, _)| floor.layout.member_part(*edge))
}

fn cannot_stand(element: Element, panels: usize, is_part: bool, is_island: bool) -> Finding {
    let words = move |floor: &Floor| {
        let mut part = format!("{}{}", if is_part { "part of " } else { "" }, floor.describe(element));
        if panels > 1 {
            part += &format!(
                ", with the {} joined to it,",
                if panels == 2 { "panel".to_owned() } else { format!("{} panels", panels - 1) }
            );
        }
        if is_island {
            Words::new(format!("{part} is an island of slab that nothing holds up"))
                .help("give it columns or walls, join it to the rest of the floor, or make it an opening")
        } else {
            Words::new(format!("{part} is a mechanism: it can turn about its supports"))
                .help("add a support off their line, or make its edge continuous")
        }
    };
    Finding::error(Kind::NoSupport, element, if is_island { "island" } else { "mechanism" }, words).fatal()
}
