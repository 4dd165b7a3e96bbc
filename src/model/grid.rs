//! The grid lines, their labels, and tables of what stands on them.

use std::collections::HashMap;

use super::{Axis, Block, GridLine, Node, Segment, Xy};
use crate::geometry::{MEET, Point, Rect, metres};
use crate::units::Length;

/// The lines of a floor. Those "on x" are spaced along x, and run south to north.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    widths: Xy<Vec<Length>>,
    positions: Xy<Vec<Length>>,
    labels: Xy<Vec<String>>,
    numbers: Xy<HashMap<String, i32>>,
}

impl Grid {
    /// `labels`, where given, has one more entry than `widths`.
    pub fn new(widths: Xy<Vec<Length>>, mut labels: Xy<Option<Vec<String>>>) -> Self {
        let positions = Xy::from_fn(|axis| {
            let ends = widths[axis].iter().scan(Length::ZERO, |position, width| {
                *position += *width;
                Some(*position)
            });
            std::iter::once(Length::ZERO).chain(ends).collect()
        });
        let labels: Xy<Vec<String>> = Xy::from_fn(|axis| {
            let usual = || (0..=widths[axis].len()).map(|line| Self::usual_label(axis, line)).collect();
            labels[axis].take().unwrap_or_else(usual)
        });
        let numbers = Xy::from_fn(|axis| labels[axis].iter().cloned().zip(0..).collect());
        Self { widths, positions, labels, numbers }
    }

    /// `A` to `Z`, `AA` and so on along x; numbers from 1 along y.
    pub fn usual_label(axis: Axis, line: usize) -> String {
        if axis == Axis::Y {
            return (line + 1).to_string();
        }
        let letter = char::from(b'A' + (line % 26) as u8);
        if line < 26 { letter.to_string() } else { format!("{}{letter}", Self::usual_label(axis, line / 26 - 1)) }
    }

    pub fn bay_count(&self) -> Xy<i32> {
        Xy::from_fn(|axis| self.widths[axis].len() as i32)
    }

    pub fn rect(&self, block: Block) -> Rect {
        Rect::between(metres(self.point(block.from)), metres(self.point(block.to)))
    }

    /// A segment in plan, as a rectangle of no width.
    pub fn line(&self, segment: Segment) -> Rect {
        self.rect(Block { from: segment.from, to: segment.to() })
    }

    /// The intersection at a point.
    pub fn node_at(&self, point: Point) -> Option<Node> {
        let line = |axis: Axis| {
            let lines = &self.positions[axis];
            let first = lines.partition_point(|line| line.get() < point[axis] - MEET);
            (lines.get(first)?.get() <= point[axis] + MEET).then_some(first as i32)
        };
        Some(Node::new(line(Axis::X)?, line(Axis::Y)?))
    }

    pub fn whole(&self) -> Block {
        Block { from: Node::default(), to: self.bay_count() }
    }

    /// Every intersection, row by row from the south.
    pub fn nodes(&self) -> impl Iterator<Item = Node> + use<> {
        let count = self.bay_count();
        Block { from: Node::default(), to: Node::new(count.x + 1, count.y + 1) }.bays()
    }

    /// The whole lines that run in one direction.
    pub fn lines(&self, along: Axis) -> impl Iterator<Item = GridLine> + use<> {
        let count = self.bay_count();
        (0..=count[along.other()]).map(move |line| GridLine {
            from: Node::oriented(along, 0, line),
            along,
            bays: count[along],
        })
    }

    /// Every segment: those along x line by line, then those along y.
    pub fn segments(&self) -> impl Iterator<Item = Segment> + use<> {
        self.lines(Axis::X).chain(self.lines(Axis::Y)).flat_map(GridLine::segments)
    }

    /// A line's distance from the first.
    pub fn position(&self, axis: Axis, line: i32) -> Length {
        self.positions[axis][line as usize]
    }

    pub fn point(&self, node: Node) -> Xy<Length> {
        Xy::from_fn(|axis| self.position(axis, node[axis]))
    }

    /// The bay that holds a point, if the grid does. A point on a line belongs to the bay east or north of it.
    pub fn bay_at(&self, point: Xy<Length>) -> Option<Node> {
        let bay = |axis: Axis| {
            let lines = &self.positions[axis];
            let within = !lines.first()?.exceeds(point[axis]) && !point[axis].exceeds(*lines.last()?);
            within.then(|| (lines.partition_point(|line| !line.exceeds(point[axis])).min(lines.len() - 1) - 1) as i32)
        };
        Some(Node::new(bay(Axis::X)?, bay(Axis::Y)?))
    }

    /// The width of a bay; zero off the grid.
    pub fn width(&self, axis: Axis, bay: i32) -> Length {
        self.widths[axis].get(bay as usize).copied().unwrap_or_default()
    }

    pub fn labels(&self, axis: Axis) -> &[String] {
        &self.labels[axis]
    }

    pub fn label(&self, axis: Axis, line: i32) -> &str {
        &self.labels[axis][line as usize]
    }

    /// The axis on which a label lies, and its number there.
    pub fn line_named(&self, label: &str) -> Option<(Axis, i32)> {
        Axis::BOTH.into_iter().find_map(|axis| Some((axis, *self.numbers[axis].get(label)?)))
    }

    /// The axis whose label comes first in a name: x, unless a drawing numbers x and letters y.
    fn first_axis(&self) -> Axis {
        let is_numbered =
            |axis: Axis| self.labels[axis].first().is_some_and(|label| label.starts_with(char::is_numeric));
        if is_numbered(Axis::X) && !is_numbered(Axis::Y) { Axis::Y } else { Axis::X }
    }

    /// `B2`.
    pub fn node_name(&self, node: Node) -> String {
        let first = self.first_axis();
        format!("{}{}", self.label(first, node[first]), self.label(first.other(), node[first.other()]))
    }

    pub fn node_named(&self, name: &str) -> Option<Node> {
        let first = self.first_axis();
        name.char_indices().skip(1).find_map(|(at, _)| {
            let (head, tail) = name.split_at(at);
            Some(Node::oriented(first, *self.numbers[first].get(head)?, *self.numbers[first.other()].get(tail)?))
        })
    }

    /// `B2:C2`.
    pub fn line_name(&self, line: GridLine) -> String {
        format!("{}:{}", self.node_name(line.from), self.node_name(line.to()))
    }
}

/// A value at each intersection, or in each bay.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NodeMap<T> {
    count: Xy<i32>,
    values: Vec<T>,
}

impl<T: Clone + Default> NodeMap<T> {
    pub fn new(grid: &Grid) -> Self {
        let count = Xy::from_fn(|axis| grid.bay_count()[axis] + 1);
        Self { count, values: vec![T::default(); count.x as usize * count.y as usize] }
    }
}

impl<T> NodeMap<T> {
    fn place(&self, node: Node) -> Option<usize> {
        ((0..self.count.x).contains(&node.x) && (0..self.count.y).contains(&node.y))
            .then(|| (node.y * self.count.x + node.x) as usize)
    }

    /// None off the grid.
    pub fn get(&self, node: Node) -> Option<&T> {
        self.values.get(self.place(node)?)
    }

    pub fn get_mut(&mut self, node: Node) -> Option<&mut T> {
        let place = self.place(node)?;
        self.values.get_mut(place)
    }

    /// Does nothing off the grid.
    pub fn set(&mut self, node: Node, value: T) {
        if let Some(slot) = self.get_mut(node) {
            *slot = value;
        }
    }
}

/// A value on each segment.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SegmentMap<T>(Xy<NodeMap<T>>);

impl<T: Clone + Default> SegmentMap<T> {
    pub fn new(grid: &Grid) -> Self {
        Self(Xy::from_fn(|_| NodeMap::new(grid)))
    }
}

impl<T> SegmentMap<T> {
    pub fn get(&self, segment: Segment) -> Option<&T> {
        self.0[segment.along].get(segment.from)
    }

    pub fn get_mut(&mut self, segment: Segment) -> Option<&mut T> {
        self.0[segment.along].get_mut(segment.from)
    }

    pub fn set(&mut self, segment: Segment, value: T) {
        self.0[segment.along].set(segment.from, value);
    }
}
