//! What a page needs to turn a place on the plan into a point of the language.

use serde::{Deserialize, Serialize};

use crate::geometry::{Axis, Point};
use crate::model::Floor;
use crate::output::drawing::{self, View};
use crate::units::Measure;

/// All lengths are in `unit`. Each pair is x, then y.
#[derive(Deserialize, Serialize)]
pub struct Ruler {
    unit: String,
    /// The point at the picture's top left corner.
    corner: [f64; 2],
    /// The length of one unit of the picture.
    scale: f64,
    /// What a free coordinate may be rounded to, from the finest.
    steps: [f64; 5],
    /// The coordinates of grid lines, members and edges, which a coordinate that is near one takes.
    lines: [Vec<f64>; 2],
    /// The grid's intersections, by name.
    nodes: Vec<(String, [f64; 2])>,
}

impl Ruler {
    pub fn new(floor: &Floor, plan: &View) -> Self {
        let layout = &floor.layout;
        let (unit, size) = Measure::Span.unit(floor.units);
        let in_unit = |metres: f64| (metres / size * 1e4).round() / 1e4;
        let pair = |point: Point| [in_unit(point.x), in_unit(point.y)];
        let grid = layout.grid().into_iter();
        let nodes = grid.flat_map(|grid| {
            grid.nodes()
                .map(move |node| (grid.node_name(node), Point::from_fn(|axis| grid.position(axis, node[axis]).get())))
        });
        let nodes: Vec<(String, Point)> = nodes.collect();
        let lines = Axis::BOTH.map(|axis| {
            let columns = layout.columns.iter().map(|column| column.center[axis]);
            let all = layout.lines(axis).into_iter().chain(columns).chain(nodes.iter().map(|(_, at)| at[axis]));
            let mut lines: Vec<f64> = all.map(in_unit).collect();
            lines.sort_by(f64::total_cmp);
            lines.dedup();
            lines
        });
        let frame = drawing::inline_frame(plan);
        Self {
            unit: unit.to_owned(),
            corner: pair(Point::new(frame.x[0], frame.y[1])),
            scale: plan.paper(1.0) / size,
            steps: floor.units.pick([0.05, 0.1, 0.25, 0.5, 1.0], [0.25, 0.5, 1.0, 2.0, 5.0]),
            lines,
            nodes: nodes.into_iter().map(|(name, at)| (name, pair(at))).collect(),
        }
    }
}
