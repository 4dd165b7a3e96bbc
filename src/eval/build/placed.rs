//! Columns, beams and walls that are placed by coordinates, and which of them a selector picks.

use std::collections::HashMap;

use super::Builder;
use super::declared::Declared;
use super::given::SetId;
use super::picks::Pick;
use super::select::{NEAR, Scope};
use super::slots::{Action, Slot};
use crate::geometry::{Point, Rect, metres};
use crate::layout::Coverage;
use crate::limits;
use crate::model::Grid;
use crate::syntax::{Keyword, Selector};

/// The placed things of one kind. A column has one point, and a beam or a wall two or more.
pub struct Placed<'a> {
    things: Vec<Declared<'a, Vec<Point>>>,
    slots: Vec<Slot>,
    by_order: HashMap<usize, usize>,
    by_name: HashMap<&'a str, usize>,
}

impl<'a> Placed<'a> {
    /// The thing that a statement places.
    pub fn stated_at(&self, order: usize) -> Option<usize> {
        self.by_order.get(&order).copied()
    }

    pub fn apply(&mut self, builder: &mut Builder, action: &mut Action, thing: usize, makes: bool) {
        action.apply(builder, &mut self.slots[thing], makes, Pick::Placed(self.things[thing].orders[0]));
    }

    /// Where there is a grid, `perimeter` and `interior` mean its own members only.
    pub fn selected(&self, coverage: &Coverage, scope: Scope, selector: &Selector) -> Vec<usize> {
        let all = 0..self.things.len();
        match scope {
            Scope::All => all.collect(),
            Scope::Name => self.by_name.get(selector.range.from.text.as_str()).copied().into_iter().collect(),
            Scope::At(point) => {
                let away = |thing: &usize| distance(&self.things[*thing].place, point);
                all.filter(|thing| away(thing) <= NEAR).min_by(|a, b| away(a).total_cmp(&away(b))).into_iter().collect()
            }
            Scope::Perimeter | Scope::Interior if coverage.grid().is_none() => all
                .filter(|thing| is_outer(coverage, &self.things[*thing].place) == (scope == Scope::Perimeter))
                .collect(),
            _ => Vec::new(),
        }
    }

    /// Those that no statement has removed, each with its properties.
    pub fn standing(self) -> impl Iterator<Item = (Declared<'a, Vec<Point>>, SetId)> {
        self.things.into_iter().zip(self.slots).filter_map(|(thing, slot)| Some((thing, slot.standing()?)))
    }
}

fn distance(points: &[Point], from: Point) -> f64 {
    let legs = points.windows(2).map(|leg| Rect::between(leg[0], leg[1]).distance(from));
    legs.fold(points[0].distance_to(from), f64::min)
}

fn is_outer(coverage: &Coverage, points: &[Point]) -> bool {
    match points {
        [column] => coverage.is_near_edge(*column),
        _ => points.windows(2).all(|leg| coverage.bare_side_of([leg[0], leg[1]]).is_some()),
    }
}

impl<'a> Builder<'a> {
    pub(super) fn placed(&mut self, keyword: Keyword, grid: Option<&Grid>) -> Placed<'a> {
        let mut things = self.declared(keyword, |builder, form| {
            let written = form.points();
            let points: Vec<Point> = builder.points(written, grid)?.into_iter().map(metres).collect();
            Some((points, written.first()?.span.to(written.last()?.span)))
        });
        let count = things.iter().map(|thing| (thing.place.len() - 1).max(1)).sum();
        // Within an outline every column may be placed. On a plain grid each one calls for finite elements.
        let is_few = keyword == Keyword::Column && self.each(&[Keyword::Outline]).is_empty();
        let limit = if is_few { limits::PLACED } else { limits::PLACED_MEMBERS };
        if !self.within_limit(count, limit, things.last().map(|thing| thing.span)) {
            things.clear();
        }
        let numbered = || things.iter().enumerate();
        Placed {
            slots: vec![Slot::default(); things.len()],
            by_order: numbered().flat_map(|(place, it)| it.orders.iter().map(move |order| (*order, place))).collect(),
            by_name: numbered().filter_map(|(place, thing)| Some((thing.name?.text.as_str(), place))).collect(),
            things,
        }
    }
}
