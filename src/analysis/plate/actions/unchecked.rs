//! Warnings of what could govern a floor analyzed as a plate, and is not checked.

use super::WallEnd;
use super::reader::Reader;
use super::wall_ends::{is_wall_end, walls_at};
use crate::analysis::ColumnActions;

use crate::diagnostic::Kind;
use crate::model::{ColumnId, Element, Finding, Floor, VertexId, Words};

/// `message` is given the element as a sentence names it.
fn unchecked(element: Element, cause: &'static str, message: fn(&str) -> String, help: &'static str) -> Finding {
    let words = move |floor: &Floor| Words::new(message(&floor.describe(element))).help(help);
    Finding::warning(Kind::Unchecked, element, cause, words)
}

fn through_ribs(element: Element) -> Finding {
    let message = |support: &str| format!("punching at {support} is checked as if the ribbed slab were solid there");
    unchecked(
        element,
        "ribs",
        message,
        "make it solid around the support and check the ribs that leave that part, or add a beam",
    )
}

impl Reader<'_> {
    pub fn unchecked(&self, columns: &[ColumnActions], wall_ends: &[WallEnd]) -> Vec<Finding> {
        let floor = self.setting.floor;

        let punched = columns.iter().filter(|column| !column.transfers.is_empty());
        let ends = floor.layout.vertices_by_rows().into_iter().filter(|vertex| is_wall_end(self.setting, *vertex));
        punched
            .filter_map(|column| self.under_joists(column.id))
            .chain(
                ends.filter_map(|vertex| self.at_wall_end(vertex, wall_ends.iter().find(|end| end.vertex == vertex))),
            )
            .collect()
    }

    /// A waffle has a solid head at each column, but joists have none.
    fn under_joists(&self, id: ColumnId) -> Option<Finding> {
        let floor = self.setting.floor;
        let mut panels = self.solution.mesh.cells_at(floor.layout[id].center).filter_map(|(_, cell)| cell.panel);
        let is_bare = !floor.layout.edges_from(id).any(|(_, edge)| floor.layout.beam(edge).is_some());
        (is_bare && panels.any(|panel| floor.slabs[panel].ribs.is_some_and(|ribs| !ribs.both_ways)))
            .then(|| through_ribs(Element::Column(id)))
    }

    fn at_wall_end(&self, vertex: VertexId, end: Option<&WallEnd>) -> Option<Finding> {
        let (setting, floor) = (self.setting, self.setting.floor);
        let element = Element::Wall(walls_at(setting, vertex).first()?.1);
        let (panel, at) = (setting.thinnest(floor.layout.around(vertex))?, floor.layout[vertex].at);
        let Some(end) = end else {
            let message =
                |_: &str| "punching is not checked at the end of a `support` line, which has no width".to_owned();
            return Some(unchecked(
                element,
                "no width",
                message,
                "use a `wall` with its thickness, or put a column there",
            ));
        };
        if floor.slabs[panel].ribs.is_some() {
            return Some(through_ribs(element));
        }
        let reach = setting.materials.opening_reach(setting.panels[panel].thickness.plain()).0 + end.length.plain();
        let message = |wall: &str| format!("the check of punching at the end of {wall} leaves out an opening near it");
        let is_pierced = floor.layout.holes.iter().any(|hole| hole.rect.distance(at) < reach.get());
        is_pierced.then(|| unchecked(element, "opening", message, "move the opening away, or put a column there"))
    }
}
