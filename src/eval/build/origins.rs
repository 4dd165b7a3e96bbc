//! Which text made each part of the model.

use std::collections::HashMap;

use super::given::{SetId, Sets};
use crate::diagnostic::Span;
use crate::model::{Blame, Element, Layout, PanelId, Place, Side, Stretch};

#[derive(Clone, Debug, Default)]
pub struct Origins {
    pub(super) sets: Sets,
    /// The `grid x` statement, or else the first `outline`.
    pub(super) grid: Span,
    /// The concrete's and the steel's.
    pub(super) materials: [SetId; 2],
    pub(super) detailing: SetId,
    pub(super) slab: SetId,
    /// Each panel's slab and ribs.
    pub(super) panels: Vec<(SetId, SetId)>,
    /// For each column, with the span of its point if it is placed.
    pub columns: Vec<(SetId, Option<Span>)>,
    /// For each of the layout's members, with the span of its statement if it is placed.
    pub(super) members: Vec<(SetId, Option<Span>)>,
    /// For each opening and sleeve that is placed.
    pub(super) openings: Vec<Span>,
    pub(super) placed_loads: Vec<Span>,
    pub(super) edges: HashMap<(PanelId, Side), Span>,
    pub(super) bars: HashMap<Place, Span>,
}

impl Origins {
    /// The text that the user would change, and whether it is the very value that is blamed.
    pub fn span(&self, layout: &Layout, blame: Blame) -> (Span, bool) {
        let (exact, element) = match blame {
            Blame::Element(element) => (None, element),
            Blame::Property(element, name) => (self.property(layout, element, name), element),
            Blame::Bars(place) => (self.bars.get(&place).copied(), place.element()),
            Blame::Edge(panel, side) => {
                return (
                    self.edges.get(&(panel, side)).copied().unwrap_or(self.made(layout, Element::Panel(panel))),
                    false,
                );
            }
            Blame::Hole(hole) => return (self.openings[layout.holes[hole].source], false),
            Blame::PlacedLoad(load) => return (self.placed_loads.get(load).copied().unwrap_or(self.grid), false),
        };
        exact.map_or_else(|| (self.made(layout, element), false), |span| (span, true))
    }

    /// The sets that an element's properties come from, its own first. A span has the slab's.
    fn sets_of(&self, layout: &Layout, element: Element) -> [Option<SetId>; 2] {
        let own = match element {
            Element::Floor | Element::Span(_) => Some(self.slab),
            Element::Panel(panel) => {
                return self.panels.get(panel).map_or([None; 2], |(slab, ribs)| [Some(*slab), Some(*ribs)]);
            }
            Element::Beam(stretch) | Element::Wall(stretch) => {
                main_member(layout, stretch).map(|it| self.members[it].0)
            }
            Element::Column(column) => Some(self.columns[column.index()].0),
        };
        [own, None]
    }

    fn property(&self, layout: &Layout, element: Element, name: &str) -> Option<Span> {
        let mut sets =
            self.sets_of(layout, element).into_iter().flatten().chain(self.materials).chain([self.detailing]);
        sets.find_map(|set| self.sets[set].setting(name)).map(|setting| setting.span)
    }

    fn made(&self, layout: &Layout, element: Element) -> Span {
        match element {
            Element::Beam(stretch) | Element::Wall(stretch) => {
                main_member(layout, stretch).map_or(self.grid, |it| self.member(it))
            }
            _ => self.sets_of(layout, element)[0].and_then(|set| self.sets[set].origin).unwrap_or(self.grid),
        }
    }

    /// The statement that places a member, or the last that is about one of the grid.
    pub(super) fn member(&self, member: usize) -> Span {
        let (set, placed) = self.members[member];
        placed.or(self.sets[set].origin).unwrap_or(self.grid)
    }
}

/// The first member of a stretch that does more than cross a column.
fn main_member(layout: &Layout, stretch: Stretch) -> Option<usize> {
    let edge = stretch.edges().find(|edge| !layout.is_in_column(*edge)).unwrap_or(stretch.first);
    layout[edge].member.map(|member| member as usize)
}
