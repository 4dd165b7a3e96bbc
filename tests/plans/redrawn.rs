//! A random floor on a grid, written once with its grid and once by coordinates alone.

use proptest::prelude::*;

use super::support::{BASIS, Point, point};

const BEAMS: [&str; 3] = ["300 x 600 mm", "250 x 700 mm", "350 x 650 mm"];
const COLUMNS: [&str; 3] = ["400 x 400 mm", "350 x 500 mm", "600 x 400 mm"];

/// The numbers of two grid lines, from 0.
type Node = [usize; 2];

#[derive(Clone, Debug)]
pub struct GridFloor {
    /// The bays' widths along x and along y, in millimetres.
    widths: [Vec<i32>; 2],
    /// The sizes that the members take in turn.
    sizes: Vec<usize>,
    /// For each axis, the line across it that has a wall and no beam. It may be past the last line.
    walls: [usize; 2],
    removed: Vec<Node>,
    /// For the west and south sides of bay A1, the length of a cantilever in millimetres.
    cantilevers: [Option<i32>; 2],
}

pub fn grid_floors(most_bays: usize) -> impl Strategy<Value = GridFloor> {
    let widths = || prop::collection::vec((35..62).prop_map(|tenths| 100 * tenths), 2..=most_bays);
    let cantilever = || prop::option::of((8..15).prop_map(|tenths| 100 * tenths));
    let removed = prop::collection::vec([0..most_bays, 0..most_bays], 0..3);
    let sizes = prop::collection::vec(0..3usize, 1..6);
    ([widths(), widths()], sizes, [0..7usize, 0..7usize], removed, [cantilever(), cantilever()]).prop_map(
        |(widths, sizes, walls, mut removed, cantilevers)| {
            removed.retain(|bay| *bay != [0, 0] && bay[0] < widths[0].len() && bay[1] < widths[1].len());
            GridFloor { widths, sizes, walls, removed, cantilevers }
        },
    )
}

fn label([x, y]: Node) -> String {
    format!("{}{}", char::from(b'A' + x as u8), y + 1)
}

fn next(mut node: Node, axis: usize) -> Node {
    node[axis] += 1;
    node
}

impl GridFloor {
    pub fn on_its_grid(&self) -> String {
        let mut text = BASIS.to_owned();
        for (axis, widths) in ["x", "y"].into_iter().zip(&self.widths) {
            let widths: Vec<String> = widths.iter().map(|width| format!("{width} mm")).collect();
            text += &format!("grid {axis}: {}\n", widths.join(", "));
        }
        for bay in &self.removed {
            text += &format!("opening {}\n", label(*bay));
        }
        text += &self.columns(label);
        text += &self.members(|from, to| format!("{}:{}", label(from), label(to)));
        text + &self.cantilevers("A1")
    }

    pub fn by_coordinates(&self) -> String {
        let line = |from: Node, to: Node| format!("from {} to {}", point(self.at(from)), point(self.at(to)));
        let mut text = BASIS.to_owned();
        for bay in self.bays() {
            text += &format!("outline {}\n", line(bay, [bay[0] + 1, bay[1] + 1]));
        }
        text += &self.columns(|node| format!("at {}", point(self.at(node))));
        text += &self.members(line);
        text + &self.cantilevers("panel(1 m, 1 m)")
    }

    fn at(&self, node: Node) -> Point {
        [0, 1].map(|axis| self.widths[axis][..node[axis]].iter().sum())
    }

    fn nodes(&self) -> Vec<Node> {
        (0..=self.widths[0].len()).flat_map(|x| (0..=self.widths[1].len()).map(move |y| [x, y])).collect()
    }

    /// Those with slab, each by its south-west corner.
    fn bays(&self) -> Vec<Node> {
        let is_bay = |node: &Node| node[0] < self.widths[0].len() && node[1] < self.widths[1].len();
        self.nodes().into_iter().filter(|node| is_bay(node) && !self.removed.contains(node)).collect()
    }

    /// Whether one bay with slab has all these nodes as corners.
    fn has_slab_at(&self, nodes: &[Node]) -> bool {
        let is_corner = |bay: Node, node: Node| (0..2).all(|axis| (bay[axis]..=bay[axis] + 1).contains(&node[axis]));
        self.bays().into_iter().any(|bay| nodes.iter().all(|node| is_corner(bay, *node)))
    }

    fn columns(&self, place: impl Fn(Node) -> String) -> String {
        let is_on_wall = |node: &Node| node[0] == self.walls[0] || node[1] == self.walls[1];
        let nodes = self.nodes().into_iter().filter(|node| self.has_slab_at(&[*node]) && !is_on_wall(node));
        let columns = nodes.zip(self.sizes.iter().cycle());
        columns.map(|(node, size)| format!("column {} {{ size: {} }}\n", place(node), COLUMNS[*size])).collect()
    }

    fn members(&self, place: impl Fn(Node, Node) -> String) -> String {
        let segments = self.nodes().into_iter().flat_map(|from| [(from, 0), (from, 1)]);
        let segments = segments.filter(|(from, along)| self.has_slab_at(&[*from, next(*from, *along)]));
        let mut text = String::new();
        for ((from, along), size) in segments.zip(self.sizes.iter().cycle()) {
            let place = place(from, next(from, along));
            let across = 1 - along;
            text += &match from[across] == self.walls[across] {
                true => format!("wall {place} {{ thickness: 250 mm }}\n"),
                false => format!("beam {place} {{ size: {} }}\n", BEAMS[*size]),
            };
        }
        text
    }

    fn cantilevers(&self, panel: &str) -> String {
        let sides = ["west", "south"].into_iter().zip(self.cantilevers);
        let cantilevers = sides.filter_map(|(side, length)| {
            Some(format!("cantilever {side}_deck = {panel}.{side} {{ length: {} mm }}\n", length?))
        });
        cantilevers.collect()
    }
}
