//! Sorts the loads into cases, and turns each into forces at the nodes.
//!
//! Each kind of live load is split among the groups. Dead load is one case, and a second on cantilevers, which it overturns.

use super::element::{GAUSS_4, Vector, integrals, on_side, product};
use super::groups::Groups;
use super::members::{Members, shape_at};
use super::mesh::{Mesh, Spot};
use super::solution::dot;
use super::unknowns::Unknowns;
use crate::codes::{LoadKind, Loads};
use crate::diagnostic::Kind;
use crate::geometry::{Rect, metres, overlap};
use crate::model::{Axis, Blame, Element, Finding, Floor, PanelId, Side, Spread, Words, Xy};

/// The places of an element's four deflections, whose forces add up to its load.
const CORNERS: [usize; 4] = [0, 2, 8, 10];
/// The group of the dead load on cantilevers.
pub const OVERTURNING: u8 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Case {
    pub kind: LoadKind,
    pub group: u8,
}

/// The forces at the nodes, one column for each case.
pub struct Loading<'a> {
    mesh: &'a Mesh,
    unknowns: &'a Unknowns,
    groups: &'a Groups,
    pub cases: Vec<Case>,
    pub forces: Vec<f64>,
    /// The whole of each kind.
    pub totals: Loads<f64>,
    /// Its first moments about the origin.
    pub moments: Xy<Loads<f64>>,
    /// The part of it in each cell.
    pub in_cells: Vec<Loads<f64>>,
    pub findings: Vec<Finding>,
}

impl<'a> Loading<'a> {
    /// Loads that stand on walls go straight down them, and are left out.
    pub fn new(floor: &Floor, mesh: &'a Mesh, members: &Members, unknowns: &'a Unknowns, groups: &'a Groups) -> Self {
        let mut loading = Self {
            mesh,
            unknowns,
            groups,
            cases: Vec::new(),
            forces: Vec::new(),
            totals: Loads::default(),
            moments: Xy::default(),
            in_cells: vec![Loads::default(); mesh.count().x * mesh.count().y],
            findings: Vec::new(),
        };
        for (spot, cell) in mesh.cells() {
            let shape = product(Xy::from_fn(|axis| integrals([0.0, 1.0], mesh.size(axis, spot[axis]))));
            loading.add(spot, LoadKind::Dead, cell.panel, cell.section.weight, &shape);
            for load in cell.panel.iter().flat_map(|panel| floor.area_loads[*panel].iter()) {
                loading.add(spot, load.kind, cell.panel, load.value.get(), &shape);
            }
        }
        for (edge, line) in members.lines.iter().filter(|(edge, _)| floor.layout.beam(**edge).is_some()) {
            let panel = floor.layout.beside(*edge).into_iter().flatten().last();
            let given = floor.loads_on(*edge).iter().map(|load| (load.kind, load.value.get()));
            for (kind, value) in given.chain([(LoadKind::Dead, line.weight)]) {
                line.pieces.iter().for_each(|piece| loading.add_on_side(*piece, kind, panel, value));
            }
        }
        floor.layout.ids().for_each(|panel| loading.add_tip_loads(floor, panel));
        loading.add_free_edge_loads(floor);
        for (index, load) in floor.placed_loads.iter().enumerate() {
            let carried = match &load.value {
                Spread::Point(force, at) => loading.add_point(load.kind, force.get(), metres(*at)),
                Spread::Line(value, ends) => loading.add_line(load.kind, value.get(), ends.map(metres)),
                Spread::Patch(value, parts) => {
                    let carried =
                        parts.iter().map(|part| part.area() * loading.add_patch(load.kind, value.get(), *part));
                    carried.sum::<f64>() / parts.iter().map(|part| part.area()).sum::<f64>()
                }
            };
            if carried < 0.999 {
                loading.findings.push(off_the_slab(
                    Blame::PlacedLoad(index),
                    carried,
                    matches!(load.value, Spread::Patch(..)),
                ));
            }
        }
        loading
    }

    fn add(&mut self, spot: Spot, kind: LoadKind, panel: Option<PanelId>, value: f64, shape: &Vector) {
        if value == 0.0 {
            return;
        }
        let group = match kind {
            LoadKind::Dead if panel.is_some_and(|panel| self.groups.is_cantilever(panel)) => OVERTURNING,
            LoadKind::Dead => 0,
            _ => self.groups.at(panel, self.mesh.center(spot)),
        };
        let case = Case { kind, group };
        let count = self.unknowns.count();
        let column = self.cases.iter().position(|known| *known == case).unwrap_or_else(|| {
            self.cases.push(case);
            self.forces.resize(self.cases.len() * count, 0.0);
            self.cases.len() - 1
        });
        let force = value * CORNERS.map(|corner| shape[corner]).iter().sum::<f64>();
        self.totals[kind] += force;
        self.in_cells[self.mesh.index(spot)][kind] += force;
        for axis in Axis::BOTH {
            // The work of the load in a tilt of one radian.
            let [from, to] = self.mesh.range(axis, spot[axis]);
            let tilt = product(Xy::oriented(axis, [from, 1.0, to, 1.0], [1.0, 0.0, 1.0, 0.0]));
            self.moments[axis][kind] += value * dot(shape, &tilt);
        }
        let forces = &mut self.forces[column * count..];
        for (number, share) in self.unknowns.of_cells[self.mesh.index(spot)].iter().zip(shape) {
            forces[*number as usize] += value * share;
        }
    }

    fn add_on_side(&mut self, (spot, side): (Spot, Side), kind: LoadKind, panel: Option<PanelId>, value: f64) {
        let along = side.axis().other();
        let shape = on_side(side, 0, integrals([0.0, 1.0], self.mesh.size(along, spot[along])));
        self.add(spot, kind, panel, value, &shape);
    }

    fn add_tip_loads(&mut self, floor: &Floor, panel: PanelId) {
        let (Some(projection), Some(loads)) = (floor.layout[panel].projection, floor.tip_loads.get(&panel)) else {
            return;
        };
        let (rect, axis) = (floor.extent(panel), projection.side.axis());
        let tip = self.mesh.lines[axis][self.mesh.nearest(axis, rect[axis][projection.side.end()])];
        let ends = rect[axis.other()].map(|across| Xy::oriented(axis, tip, across));
        for load in loads {
            let carried = self.add_line(load.kind, load.value.get(), ends);
            if carried < 0.999 {
                self.findings.push(off_the_slab(Blame::Element(Element::Panel(panel)), carried, false));
            }
        }
    }

    /// The line loads on the free edges of a cantilever that is not straight.
    fn add_free_edge_loads(&mut self, floor: &Floor) {
        let layout = &floor.layout;
        for edge in layout.edge_ids().filter(|edge| layout[*edge].member.is_none()) {
            let lines = &self.mesh.lines;
            let on_mesh = |end| Xy::from_fn(|axis| lines[axis][self.mesh.nearest(axis, layout.point(end)[axis].get())]);
            let ends =
                if floor.loads_on(edge).is_empty() { continue } else { layout.stretch(edge).ends().map(on_mesh) };
            for load in floor.loads_on(edge) {
                let carried = self.add_line(load.kind, load.value.get(), ends);
                if let Some(panel) = layout.beside(edge).into_iter().flatten().next().filter(|_| carried < 0.999) {
                    self.findings.push(off_the_slab(Blame::Element(Element::Panel(panel)), carried, false));
                }
            }
        }
    }

    /// Each of these three returns the share of the load that found something to stand on.
    fn add_point(&mut self, kind: LoadKind, force: f64, at: Xy<f64>) -> f64 {
        let mesh = self.mesh;
        let holders = mesh.cells_at(at).count() as f64;
        for (spot, cell) in mesh.cells_at(at) {
            self.add(spot, kind, cell.panel, force / holders, &shape_at(mesh, spot, at, Xy::new(0, 0)));
        }
        holders.min(1.0)
    }

    fn add_line(&mut self, kind: LoadKind, value: f64, [from, to]: [Xy<f64>; 2]) -> f64 {
        let mut breaks = vec![0.0, 1.0];
        for axis in Axis::BOTH.into_iter().filter(|axis| from[*axis] != to[*axis]) {
            let shares = self.mesh.lines[axis].iter().map(|line| (line - from[axis]) / (to[axis] - from[axis]));
            breaks.extend(shares.filter(|share| (0.0..1.0).contains(share)));
        }
        breaks.sort_by(f64::total_cmp);
        let (length, mut carried) = ((to.x - from.x).hypot(to.y - from.y), 0.0);
        for (piece, (t, weight)) in breaks.windows(2).flat_map(|piece| GAUSS_4.map(|point| (piece, point))) {
            let (along, share) = (piece[0] + t * (piece[1] - piece[0]), weight * (piece[1] - piece[0]));
            let at = Xy::from_fn(|axis| from[axis] + along * (to[axis] - from[axis]));
            carried += share * self.add_point(kind, value * length * share, at);
        }
        carried
    }

    fn add_patch(&mut self, kind: LoadKind, value: f64, rect: Rect) -> f64 {
        let (mesh, mut area) = (self.mesh, 0.0);
        for (spot, cell) in mesh.cells_in(rect) {
            let shared = Axis::BOTH.map(|axis| overlap(rect[axis], mesh.range(axis, spot[axis])));
            let [Some(x), Some(y)] = shared else { continue };
            let part = Xy::from_fn(|axis| {
                integrals(axis.pick(x, y).map(|end| mesh.share(axis, spot[axis], end)), mesh.size(axis, spot[axis]))
            });
            self.add(spot, kind, cell.panel, value, &product(part));
            area += (x[1] - x[0]) * (y[1] - y[0]);
        }
        area / ((rect.x[1] - rect.x[0]) * (rect.y[1] - rect.y[0]))
    }
}

/// A patch may well be drawn over a hole, but a point or a line has nothing to stand on there.
fn off_the_slab(blame: Blame, carried: f64, is_patch: bool) -> Finding {
    let lost = if carried > 0.0 {
        format!("{:.0}% of this load", (100.0 - 100.0 * carried).max(1.0))
    } else {
        "this load".to_owned()
    };
    let finding = if is_patch && carried > 0.0 {
        let message = format!("{lost} lies where there is no slab, and is not carried");
        Finding::warning(Kind::Implausible, Element::Floor, "off the slab", move |_| Words::new(message.clone()))
    } else {
        let words = Words::new(format!("{lost} lies where there is no slab"))
            .help("move it onto the slab; its place is measured from the first grid lines");
        Finding::error(Kind::NoSupport, Element::Floor, "off the slab", move |_| words.clone()).fatal()
    };
    finding.blame(blame)
}
