//! A small plan in characters: each panel's case, and which edges are continuous.

use super::reading::{COLUMNS, Reading};
use crate::model::{Axis, Continuity, Element, Floor, Node, Segment, Side};
use crate::output::style::{ACCENT, FAINT, paint, width, wrap};
use crate::results::Design;

/// The characters across a bay, between its lines.
const CELL: usize = 9;
/// The most bays that are drawn, along x and along y.
const MOST: Node = Node::new(12, 24);

struct Sketch<'a> {
    floor: &'a Floor,
    design: &'a Design,
    /// The width of the labels at the left.
    margin: usize,
}

pub fn plan(floor: &Floor, design: &Design) -> String {
    let (grid, count) = (floor.grid(), floor.grid().bay_count());
    if count.x > MOST.x || count.y > MOST.y {
        return format!("  {} by {} bays, too many to sketch here; `slab draw` draws the plan\n", count.x, count.y);
    }
    let sketch =
        Sketch { floor, design, margin: grid.labels(Axis::Y).iter().map(|label| width(label)).max().unwrap_or(0) };
    let mut lines = Vec::new();
    for y in (0..=count.y).rev() {
        lines.push(sketch.line(y));
        lines.extend((y > 0).then(|| sketch.bays(y - 1)).into_iter().flatten());
    }
    let indent = " ".repeat(sketch.margin + 1);
    lines.push(
        indent.clone() + &grid.labels(Axis::X).iter().map(|label| fit(label, CELL + 1, false)).collect::<String>(),
    );
    let widths = (0..count.x).map(|x| fit(&floor.units.span(grid.width(Axis::X, x)), CELL + 1, true));
    lines.push(indent + &paint(FAINT, widths.collect::<String>().trim_end()));
    lines.iter().map(|line| format!("  {}\n", line.trim_end())).collect::<String>() + &sketch.key()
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
    /// The character for a segment, and for its middle.
    fn marks(&self, segment: Segment) -> [char; 2] {
        let (floor, along) = (self.floor, segment.along);
        if !floor.plan.is_edge(segment) {
            return [if floor.support(segment).is_some() { along.pick('┄', '┆') } else { ' ' }; 2];
        }
        let sides = floor.plan.beside(segment).into_iter().zip(along.other().sides().into_iter().rev());
        let states: Vec<bool> = sides
            .filter_map(|(panel, side)| Some(Continuity::of(floor, &self.design.thickness, panel?, side).continuous))
            .collect();
        let mark = match (states.contains(&true), states.contains(&false)) {
            (true, true) => along.pick('╍', '╏'),
            (true, false) => along.pick('═', '║'),
            _ => along.pick('─', '│'),
        };
        let tip = floor.plan.cantilever_at(segment).and_then(|panel| floor.plan[panel].projection);
        [mark, tip.map_or(mark, |tip| ['◁', '▷', '▽', '△'][tip.side as usize])]
    }

    fn node(&self, node: Node) -> char {
        let is_drawn = Side::ALL.into_iter().any(|side| self.marks_at(node.segment(side)) != ' ');
        if self.floor.column(node).is_some() {
            '■'
        } else if is_drawn {
            '+'
        } else {
            ' '
        }
    }

    fn marks_at(&self, segment: Segment) -> char {
        self.marks(segment)[0]
    }

    /// The grid line with this number on y.
    fn line(&self, y: i32) -> String {
        let grid = self.floor.grid();
        let mut line = fit(grid.label(Axis::Y, y), self.margin + 1, false);
        for x in 0..grid.bay_count().x {
            let [mark, middle] = self.marks(Segment { from: Node::new(x, y), along: Axis::X });
            line.push(self.node(Node::new(x, y)));
            line.extend((0..CELL).map(|place| if place == CELL / 2 { middle } else { mark }));
        }
        line.push(self.node(Node::new(grid.bay_count().x, y)));
        line
    }

    /// The two lines of text in a row of bays.
    fn bays(&self, y: i32) -> [String; 2] {
        let grid = self.floor.grid();
        let mut lines = [0; 2].map(|_| " ".repeat(self.margin + 1));
        for x in 0..=grid.bay_count().x {
            let [mark, middle] = self.marks(Segment { from: Node::new(x, y), along: Axis::Y });
            let [name, case] = if x < grid.bay_count().x { self.words(Node::new(x, y)) } else { Default::default() };
            lines[0].push(middle);
            lines[1].push(mark);
            if x < grid.bay_count().x {
                lines[0] += &paint(ACCENT.bold(), fit(&name, CELL, true));
                lines[1] += &fit(&case, CELL, true);
            }
        }
        lines[0] += &paint(FAINT, format_args!(" {}", self.floor.units.span(grid.width(Axis::Y, y))));
        lines
    }

    fn words(&self, bay: Node) -> [String; 2] {
        let plan = &self.floor.plan;
        let Some(panel) = plan.panel_at(bay) else {
            return [String::new(), if plan.is_outside(bay) { "" } else { "opening" }.to_owned()];
        };
        let results = (plan[panel].block.from == bay)
            .then(|| self.design.results(self.floor, Element::Panel(panel)).ok())
            .flatten();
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
        [plan.name(panel), case]
    }

    fn key(&self) -> String {
        let (floor, plan) = (self.floor, &self.floor.plan);
        let has = |marks: [char; 2]| floor.grid().segments().any(|segment| marks.contains(&self.marks_at(segment)));
        let key = [
            (has(['═', '║']), "═ continuous"),
            (has(['─', '│']), "─ discontinuous"),
            (has(['╍', '╏']), "╍ continuous for one of the two panels"),
            (has(['┄', '┆']), "┄ support off the panels' edges"),
            (floor.grid().nodes().any(|node| floor.column(node).is_some()), "■ column"),
        ];
        let point = |at: crate::model::Xy<crate::units::Length>| {
            format!("({}, {})", floor.units.span(at.x), floor.units.span(at.y))
        };
        let cantilevers = plan.panels.iter().filter_map(|panel| {
            let (name, tip) = (panel.name.as_ref()?, panel.projection?);
            Some(format!(
                "cantilever {name} {} from {}.{}",
                floor.units.span(tip.length),
                plan.name(tip.back),
                tip.side.name()
            ))
        });
        let posts = floor.posts.iter().map(|post| format!("column {} at {}", post.name, point(post.at)));
        let holes = floor.holes.iter().map(|hole| format!("opening {} at {}", hole.name, point(hole.at)));
        let others: Vec<String> = cantilevers.chain(posts).chain(holes).collect();
        let key =
            key.into_iter().filter(|(is_used, _)| *is_used).map(|(_, words)| words).collect::<Vec<_>>().join("   ");
        format!(
            "  {}\n{}",
            paint(FAINT, key),
            if others.is_empty() { String::new() } else { wrap("  ", others, ", ", COLUMNS) }
        )
    }
}
