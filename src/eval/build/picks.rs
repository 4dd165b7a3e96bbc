//! The members and columns that selectors pick, which become elements once the floor is laid out.

use std::collections::HashMap;

use super::Builder;
use crate::diagnostic::Span;
use crate::model::{ColumnId, EdgeId, Element, Layout, Node, Segment};

#[derive(Clone, Copy)]
pub enum Pick {
    Node(Node),
    Segment(Segment),
    /// Whatever the statement with this place among the floor's has placed.
    Placed(usize),
}

pub struct Picked {
    order: usize,
    span: Span,
    picks: Vec<Pick>,
}

/// For each of a sketch's members and columns, the place of the statement that placed it.
#[derive(Default)]
pub struct Placers {
    pub members: Vec<Option<usize>>,
    pub columns: Vec<Option<usize>>,
}

impl Builder<'_> {
    /// Notes what a selector of the current statement picks, if anything will ask.
    pub(super) fn picked(&mut self, span: Span, picks: impl Iterator<Item = Pick>) {
        if self.options.index || self.warned.contains_key(&self.order) {
            self.picks.push(Picked { order: self.order, span, picks: picks.collect() });
        }
    }

    pub(super) fn settle_picks(&mut self, layout: &Layout, placers: &Placers) {
        if self.picks.is_empty() {
            return;
        }
        let mut placed: HashMap<usize, Vec<Element>> = HashMap::new();
        for edge in layout.edge_ids() {
            if let Some(order) = layout[edge].member.and_then(|member| placers.members[member as usize]) {
                placed.entry(order).or_default().push(layout.part_on(edge));
            }
        }
        for (column, order) in placers.columns.iter().enumerate() {
            order
                .iter()
                .for_each(|order| placed.entry(*order).or_default().push(Element::Column(ColumnId(column as u32))));
        }
        for Picked { order, span, picks } in std::mem::take(&mut self.picks) {
            let mut elements: Vec<Element> = Vec::new();
            for pick in picks {
                match pick {
                    Pick::Node(node) => elements.extend(layout.column_on(node).map(Element::Column)),
                    Pick::Segment(segment) => {
                        let held = layout.edges_on(segment).filter(|edge: &EdgeId| layout[*edge].member.is_some());
                        elements.extend(held.map(|edge| layout.part_on(edge)));
                    }
                    Pick::Placed(order) => elements.extend(placed.get(&order).into_iter().flatten()),
                }
            }
            elements.dedup();
            self.order = order;
            self.selected(span, None, elements.into_iter());
        }
    }
}
