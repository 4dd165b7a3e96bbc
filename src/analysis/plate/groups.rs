//! Shares the floor among groups, so that live load can stand on any span apart from all those near it.

use crate::geometry::{Point, Rect, SAME_PLACE};
use crate::model::{Axis, Floor, Layout, PanelId, Side, Xy};

/// Where each bay is a span, the groups repeat after so many bays each way.
const REPEAT: usize = 4;
/// The groups of any other floor. A span may have several bays, and they must repeat no sooner than the spans do.
const MANY: usize = 36;
/// Supports that are closer than this many metres make no span between them.
const SHORTEST_SPAN: f64 = 1.5;
/// A panel is cut into at most so many spans each way.
const MOST_SPANS: f64 = 40.0;

#[derive(Debug)]
pub struct Groups {
    panels: Vec<Zones>,
    /// Each zone's center and group.
    zones: Vec<(Point, u8)>,
}

/// A panel, cut into zones by lines through the supports within it.
#[derive(Debug)]
struct Zones {
    /// With the panel's own bounds.
    lines: Xy<Vec<f64>>,
    /// The place of its first zone. They go row by row.
    first: usize,
    is_cantilever: bool,
}

impl Groups {
    pub fn new(floor: &Floor) -> Self {
        let layout = &floor.layout;
        let mut panels = Vec::with_capacity(layout.panels.len());
        let mut centers: Vec<Point> = Vec::new();
        for id in layout.ids() {
            let lines = Xy::from_fn(|axis| lines_of_support(layout, id, axis));
            let first = centers.len();
            for row in lines.y.windows(2) {
                centers.extend(
                    lines.x.windows(2).map(|column| Point::new(column[0].midpoint(column[1]), row[0].midpoint(row[1]))),
                );
            }
            panels.push(Zones { lines, first, is_cantilever: layout[id].is_cantilever() });
        }
        let is_a_span = |id: PanelId| {
            layout[id].is_simple()
                && Side::corners().into_iter().all(|corner| layout.is_grounded(layout.corner(id, corner)))
        };
        let is_regular = !layout.is_drawn && centers.len() == panels.len() && layout.bay_ids().all(is_a_span);
        let groups = if is_regular && centers.len() > REPEAT * REPEAT { by_bays(layout) } else { far_apart(&centers) };
        Self { panels, zones: centers.into_iter().zip(groups).collect() }
    }

    /// The group of a point of a panel. Off the slab, as on a lone beam, it is that of the nearest zone.
    pub fn at(&self, panel: Option<PanelId>, point: Point) -> u8 {
        let Some(Zones { lines, first, .. }) = panel.map(|panel| &self.panels[panel]) else {
            let nearest = self.zones.iter().min_by(|a, b| a.0.distance_to(point).total_cmp(&b.0.distance_to(point)));
            return nearest.map_or(0, |zone| zone.1);
        };
        let place =
            Xy::from_fn(|axis| lines[axis][1..lines[axis].len() - 1].partition_point(|line| *line < point[axis]));
        self.zones[first + place.y * (lines.x.len() - 1) + place.x].1
    }

    /// The groups of a panel's zones.
    pub fn of(&self, panel: PanelId) -> impl Iterator<Item = u8> + Clone {
        let Zones { lines, first, .. } = &self.panels[panel];
        self.zones[*first..][..(lines.x.len() - 1) * (lines.y.len() - 1)].iter().map(|zone| zone.1)
    }

    pub fn is_cantilever(&self, panel: PanelId) -> bool {
        self.panels[panel].is_cantilever
    }
}

/// A panel's bounds on an axis, and between them the lines of its columns, walls and beams. Crowded lines become one.
fn lines_of_support(layout: &Layout, id: PanelId, axis: Axis) -> Vec<f64> {
    let bounds: Rect = layout[id].bounds;
    let [from, to] = bounds[axis];
    let gap = SHORTEST_SPAN.max((to - from) / MOST_SPANS);
    let columns = layout.columns_touching(bounds).filter(|column| layout.panels_around(*column).contains(&id));
    let recesses = layout[id].recesses.iter().flat_map(|(_, run)| run.edges());
    let members = layout[id].inner.iter().copied().chain(recesses).filter(|edge| layout[*edge].member.is_some());
    let crossing = members.filter(|edge| layout[*edge].along != axis).map(|edge| layout[layout[edge].from].at[axis]);
    // A column under an edge's beam makes no span in the slab.
    let bare = columns.filter(|column| !layout.edges_from(*column).any(|(_, edge)| layout[edge].member.is_some()));
    let mut inner: Vec<f64> = bare.map(|column| layout[column].center[axis]).chain(crossing).collect();
    inner.retain(|line| from + gap / 2.0 < *line && *line < to - gap / 2.0);
    inner.sort_by(f64::total_cmp);

    let mut lines = vec![from];
    let mut rest = inner.as_slice();
    while let Some(first) = rest.first() {
        let (crowd, later) = rest.split_at(rest.partition_point(|line| *line < first + gap));
        lines.push(first.midpoint(crowd[crowd.len() - 1]));
        rest = later;
    }
    lines.push(to);
    lines
}

/// Each panel's group by its place in the grid. A cantilever keeps clear of the group behind it.
fn by_bays(layout: &Layout) -> Vec<u8> {
    let lines = Xy::from_fn(|axis| layout.lines(axis));
    let mut groups: Vec<u8> = Vec::with_capacity(layout.panels.len());
    for id in layout.ids() {
        let low = layout[id].bounds.low();
        let bay = Xy::from_fn(|axis| lines[axis].partition_point(|line| *line < low[axis] + SAME_PLACE) + REPEAT - 1);
        let usual = bay.x % REPEAT + REPEAT * (bay.y % REPEAT);
        let is_free = |group: &u8| layout.backs(id).all(|back| groups[back] != *group);
        let mut in_turn = (0..REPEAT * REPEAT).map(|step| ((usual + step) % (REPEAT * REPEAT)) as u8);
        groups.push(in_turn.find(is_free).unwrap_or(usual as u8));
    }
    groups
}

/// Gives each zone in turn the group that is farthest from it. On a small floor each has a group of its own.
fn far_apart(centers: &[Point]) -> Vec<u8> {
    let mut groups: Vec<u8> = Vec::with_capacity(centers.len());
    for center in centers {
        let mut nearest = [f64::INFINITY; MANY];
        for (other, group) in centers.iter().zip(&groups) {
            let known = &mut nearest[usize::from(*group)];
            *known = known.min((other.x - center.x).powi(2) + (other.y - center.y).powi(2));
        }
        let farthest = (0..MANY).rev().max_by(|first, second| nearest[*first].total_cmp(&nearest[*second]));
        groups.push(farthest.unwrap_or(0) as u8);
    }
    groups
}
