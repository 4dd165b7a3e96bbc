//! Which text made each part of the model.

use std::collections::HashMap;

use super::given::{SetId, Sets};
use crate::diagnostic::Span;
use crate::model::{Blame, Element, NodeMap, PanelId, Place, SegmentMap, Side};

#[derive(Clone, Debug, Default)]
pub struct Origins {
    pub(super) sets: Sets,
    /// The `grid x` statement.
    pub(super) grid: Span,
    /// The concrete's and the steel's.
    pub(super) materials: [SetId; 2],
    pub(super) slab: SetId,
    /// Each panel's slab and ribs.
    pub(super) panels: Vec<(SetId, SetId)>,
    pub(super) columns: NodeMap<SetId>,
    pub(super) supports: SegmentMap<SetId>,
    /// With the span of its point.
    pub posts: Vec<(SetId, Span)>,
    pub(super) holes: Vec<Span>,
    pub(super) placed_loads: Vec<Span>,
    pub(super) edges: HashMap<(PanelId, Side), Span>,
    pub(super) bars: HashMap<Place, Span>,
}

impl Origins {
    /// The text that the user would change, and whether it is the very value that is blamed.
    pub fn span(&self, blame: Blame) -> (Span, bool) {
        let (exact, element) = match blame {
            Blame::Element(element) => (None, element),
            Blame::Property(element, name) => (self.property(element, name), element),
            Blame::Bars(place) => (self.bars.get(&place).copied(), place.element()),
            Blame::Edge(panel, side) => {
                return (self.edges.get(&(panel, side)).copied().unwrap_or(self.made(Element::Panel(panel))), false);
            }
            Blame::Hole(hole) => return (self.holes.get(hole).copied().unwrap_or(self.grid), false),
            Blame::PlacedLoad(load) => return (self.placed_loads.get(load).copied().unwrap_or(self.grid), false),
        };
        exact.map_or_else(|| (self.made(element), false), |span| (span, true))
    }

    /// The sets that an element's properties come from, its own first. A span has the slab's.
    fn sets_of(&self, element: Element) -> [Option<SetId>; 2] {
        let own = match element {
            Element::Floor | Element::Span(_) => Some(self.slab),
            Element::Panel(panel) => {
                return self.panels.get(panel).map_or([None; 2], |(slab, ribs)| [Some(*slab), Some(*ribs)]);
            }
            Element::Beam(stretch) => self.supports.get(stretch.first()).copied(),
            Element::Wall(segment) => self.supports.get(segment).copied(),
            Element::Column(node) => self.columns.get(node).copied(),
            Element::Post(post) => self.posts.get(post).map(|(set, _)| *set),
        };
        [own, None]
    }

    fn property(&self, element: Element, name: &str) -> Option<Span> {
        let mut sets = self.sets_of(element).into_iter().flatten().chain(self.materials);
        sets.find_map(|set| self.sets[set].setting(name)).map(|setting| setting.span)
    }

    fn made(&self, element: Element) -> Span {
        self.sets_of(element)[0].and_then(|set| self.sets[set].origin).unwrap_or(self.grid)
    }
}
