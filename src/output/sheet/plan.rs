//! A small plan in characters: each panel's case, and which edges are continuous.
//!
//! It is not to scale. It has a cell between each two of the plan's lines, which on a plain grid is a bay.

use std::collections::HashSet;

use super::reading::{COLUMNS, Reading};
use crate::geometry::{Point, Rect};
use crate::model::{Axis, Continuity, EdgeId, Element, Floor, Node, PanelId, Segment, Side, Xy, coordinates};
use crate::output::style::{ACCENT, FAINT, paint, width, wrap};
use crate::results::Design;
use crate::units::Length;

/// The characters across a cell, between its lines.
const CELL: usize = 9;

/// The most cells that are drawn, along x and along y.
const MOST: Node = Node::new(12, 24);

/// Lines of a drawn plan that are nearer than this, in metres, are drawn as one.
const SAME_LINE: f64 = 0.35;

struct Sketch<'a> {
    floor: &'a Floor,
    design: &'a Design,
    /// Each with its label.
    lines: Xy<Vec<(f64, String)>>,
    /// The width of the labels at the left.
    margin: usize,
    /// The cells that show their panel's name.
    named: HashSet<Node>,
}

pub fn plan(floor: &Floor, design: &Design) -> String {
    let lines = Xy::from_fn(|axis| lines(floor, axis));
    let count = Node::from_fn(|axis| lines[axis].len() as i32 - 1);
    if count.x > MOST.x || count.y > MOST.y || count.x.min(count.y) < 1 {
        let size = match floor.layout.is_drawn {
            true => crate::diagnostic::counted(floor.layout.panels.len(), "panel"),
            false => format!("{} by {} bays", count.x, count.y),
        };
        return format!("  {size}, too many to sketch here; `slab draw` draws the plan\n");
    }
    let margin = lines.y.iter().map(|line| width(&line.1)).max().unwrap_or(0);
    let mut sketch = Sketch { floor, design, lines, margin, named: HashSet::new() };
    let mut seen = HashSet::new();
    let cells = (0..count.y).flat_map(|y| (0..count.x).map(move |x| Node::new(x, y)));
    sketch.named = cells.filter(|cell| sketch.panel(*cell).is_some_and(|panel| seen.insert(panel))).collect();

    let mut rows = Vec::new();
    for y in (0..=count.y).rev() {
        rows.push(sketch.line(y));
        rows.extend((y > 0).then(|| sketch.cells(y - 1)).into_iter().flatten());
    }
    let indent = " ".repeat(sketch.margin + 1);
    rows.push(indent.clone() + &sketch.lines.x.iter().map(|line| fit(&line.1, CELL + 1, false)).collect::<String>());
    let widths = (0..count.x).map(|x| fit(&sketch.width(Axis::X, x), CELL + 1, true));
    rows.push(indent + &paint(FAINT, widths.collect::<String>().trim_end()));
    rows.iter().map(|row| format!("  {}\n", row.trim_end())).collect::<String>() + &sketch.key()
}

/// A line has the grid's label, or with no grid its coordinate.
fn lines(floor: &Floor, axis: Axis) -> Vec<(f64, String)> {
    let layout = &floor.layout;
    let mut lines = layout.lines(axis);
    lines.dedup_by(|next, before| layout.is_drawn && *next - *before < SAME_LINE);
    let label = |at: f64| {
        let Some(grid) = layout.grid() else { return crate::units::Measure::Span.number(at, floor.units) };
        let away = |line: &i32| (grid.position(axis, *line).get() - at).abs();
        let nearest = (0..=grid.bay_count()[axis]).min_by(|first, second| away(first).total_cmp(&away(second)));
        nearest.filter(|line| away(line) < SAME_LINE).map(|line| grid.label(axis, line).to_owned()).unwrap_or_default()
    };
    // Labels are not worth finding for a plan that is too large to sketch.
    let is_small = lines.len() <= MOST[axis] as usize + 1;
    lines.into_iter().map(|at| (at, if is_small { label(at) } else { String::new() })).collect()
}

/// Text cut or padded to a width.
fn fit(text: &str, columns: usize, is_centered: bool) -> String {
    let mut text = text.to_owned();
    while width(&text) > columns {
        text.pop();
    }
    let spare = columns - width(&text);
    let before = if is_centered { spare.div_ceil(2) } else { 0 };
    format!("{}{text}{}", " ".repeat(before), " ".repeat(spare - before))
}

impl Sketch<'_> {
    fn count(&self, axis: Axis) -> i32 {
        self.lines[axis].len() as i32 - 1
    }

    /// None off the sketch.
    fn point(&self, node: Node) -> Option<Point> {
        Some(Point::new(self.lines.x.get(node.x as usize)?.0, self.lines.y.get(node.y as usize)?.0))
    }

    fn middle(&self, cell: Node) -> Option<Point> {
        Some(self.point(cell)?.toward(self.point(Node::new(cell.x + 1, cell.y + 1))?, 0.5))
    }

    fn width(&self, axis: Axis, cell: i32) -> String {
        let lines = &self.lines[axis][cell as usize..];
        self.floor.units.span(Length::new(lines[1].0 - lines[0].0))
    }

    fn panel(&self, cell: Node) -> Option<PanelId> {
        let layout = &self.floor.layout;
        layout.panel_at(self.middle(cell)?).filter(|panel| layout.is_drawn || layout[*panel].projection.is_none())
    }

    /// The edge that one side of a cell stands for.
    fn edge(&self, segment: Segment) -> Option<EdgeId> {
        let layout = &self.floor.layout;
        let middle = self.point(segment.from)?.toward(self.point(segment.to())?, 0.5);
        let reach = if layout.is_drawn { SAME_LINE } else { 1e-6 };
        let across = Rect::between(middle, middle.shifted(segment.along.other(), reach)).grown(1e-6);
        let is_there =
            |edge: &EdgeId| layout[*edge].along == segment.along && across.overlaps(layout.line(layout.stretch(*edge)));
        layout.edges_touching(across).find(is_there)
    }

    /// The character for a cell's side, and for its middle.
    fn marks(&self, segment: Segment) -> [char; 2] {
        let layout = &self.floor.layout;
        let along = segment.along;
        let Some(edge) = self.edge(segment) else { return [' '; 2] };
        if !layout.is_boundary(edge) {
            return [if layout[edge].member.is_some() { along.pick('┄', '┆') } else { ' ' }; 2];
        }
        let sides = layout.beside(edge).into_iter().zip(along.other().sides().into_iter().rev());
        let states: Vec<bool> = sides
            .filter_map(|(panel, side)| {
                Some(Continuity::of(self.floor, &self.design.thickness, panel?, side).continuous)
            })
            .collect();
        let mark = match (states.contains(&true), states.contains(&false)) {
            (true, true) => along.pick('╍', '╏'),
            (true, false) => along.pick('═', '║'),
            _ => along.pick('─', '│'),
        };
        let tip = layout[edge].cantilever.and_then(|panel| layout[panel].projection);
        [mark, tip.map_or(mark, |tip| ['◁', '▷', '▽', '△'][tip.side as usize])]
    }

    fn has_column(&self, node: Node) -> bool {
        let layout = &self.floor.layout;
        match layout.is_drawn {
            true => {
                self.point(node).is_some_and(|at| layout.columns_touching(Rect::at(at).grown(0.1)).next().is_some())
            }
            false => layout.column_on(node).is_some(),
        }
    }

    fn node(&self, node: Node) -> char {
        if self.has_column(node) {
            return '■';
        }
        let drawn = Side::ALL.map(|side| self.marks(node.segment(side))[0]);
        match drawn {
            [' ', ' ', ' ', ' '] => ' ',
            // On a drawn plan a line often only passes another that lies far away.
            [west, east, ' ', ' '] if self.floor.layout.is_drawn && west == east => west,
            [' ', ' ', south, north] if self.floor.layout.is_drawn && south == north => south,
            _ => '+',
        }
    }

    /// The line with this number on y.
    fn line(&self, y: i32) -> String {
        let mut line = fit(&self.lines.y[y as usize].1, self.margin + 1, false);
        for x in 0..self.count(Axis::X) {
            let [mark, middle] = self.marks(Segment { from: Node::new(x, y), along: Axis::X });
            line.push(self.node(Node::new(x, y)));
            line.extend((0..CELL).map(|place| if place == CELL / 2 { middle } else { mark }));
        }
        line.push(self.node(Node::new(self.count(Axis::X), y)));
        line
    }

    /// The two lines of text in a row of cells.
    fn cells(&self, y: i32) -> [String; 2] {
        let mut lines = [0; 2].map(|_| " ".repeat(self.margin + 1));
        for x in 0..=self.count(Axis::X) {
            let [mark, middle] = self.marks(Segment { from: Node::new(x, y), along: Axis::Y });
            lines[0].push(middle);
            lines[1].push(mark);
            if x < self.count(Axis::X) {
                let [name, case] = self.words(Node::new(x, y));
                lines[0] += &paint(ACCENT.bold(), fit(&name, CELL, true));
                lines[1] += &fit(&case, CELL, true);
            }
        }
        lines[0] += &paint(FAINT, format_args!(" {}", self.width(Axis::Y, y)));
        lines
    }

    fn words(&self, cell: Node) -> [String; 2] {
        let layout = &self.floor.layout;
        let Some(panel) = self.panel(cell) else {
            let is_open = self.middle(cell).is_some_and(|at| layout.openings_touching(Rect::at(at)).next().is_some());
            return [String::new(), if is_open { "opening" } else { "" }.to_owned()];
        };
        let results =
            self.named.contains(&cell).then(|| self.design.results(self.floor, Element::Panel(panel)).ok()).flatten();
        let Some(results) = results.map(|results| Reading::new(results, self.floor.units)) else {
            return Default::default();
        };
        let case = match (results.text("case"), results.text("kind").as_deref()) {
            (Some(case), _) => format!("case {case}"),
            (None, Some("one-way")) => format!(
                "one-way {}",
                if results.figure("x.moment").is_some_and(|moment| moment != 0.0) { '↔' } else { '↕' }
            ),
            _ => results.text("method").unwrap_or_default(),
        };
        [layout.panel_name(panel), case]
    }

    fn key(&self) -> String {
        let floor = self.floor;
        let layout = &floor.layout;
        let nodes = || (0..=self.count(Axis::Y)).flat_map(|y| (0..=self.count(Axis::X)).map(move |x| Node::new(x, y)));
        let segments = nodes().flat_map(|from| Axis::BOTH.map(|along| Segment { from, along }));
        let used: HashSet<char> = segments.map(|segment| self.marks(segment)[0]).collect();
        let has = |marks: [char; 2]| marks.iter().any(|mark| used.contains(mark));
        let key = [
            (has(['═', '║']), "═ continuous"),
            (has(['─', '│']), "─ discontinuous"),
            (has(['╍', '╏']), "╍ continuous for one of the two panels"),
            (has(['┄', '┆']), "┄ support off the panels' edges"),
            (nodes().any(|node| self.has_column(node)), "■ column"),
        ];
        let cantilevers = layout.panels.iter().filter_map(|panel| {
            let tip = panel.projection?;
            let from = format!("{}.{}", layout.panel_name(tip.back), tip.side.name());
            Some(format!("cantilever {} {} from {from}", panel.name.as_ref()?, floor.units.span(tip.length)))
        });
        let columns = layout.columns.iter().filter_map(|column| {
            Some(format!("column {} at ({})", column.label.name.as_ref()?, coordinates(column.center, floor.units)))
        });
        let holes = layout.holes.iter().map(|hole| match hole.is_named {
            true => format!("{} at ({})", hole.describe(), coordinates(hole.rect.center(), floor.units)),
            false => hole.describe(),
        });
        let others: Vec<String> = cantilevers.chain(columns).chain(holes).collect();
        let key =
            key.into_iter().filter(|(is_used, _)| *is_used).map(|(_, words)| words).collect::<Vec<_>>().join("   ");
        let others = if others.is_empty() { String::new() } else { wrap("  ", others, ", ", COLUMNS) };
        format!("  {}\n{others}", paint(FAINT, key))
    }
}
