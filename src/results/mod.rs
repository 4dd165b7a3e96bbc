//! The one tree of results, and each member's summary. A field added to the tree is at once in asserts, the REPL, hovers and JSON.

mod anchorage;
mod beam;
mod cache;
mod compare;
mod figure;
mod floor;
mod frames;
mod panel;
mod placement;
mod plate;
mod quantities;
mod section;
mod summary;
mod tree;
mod worked;

pub use cache::Cache;
pub use compare::{Comparison, Row, WELL_UNDER};
pub use figure::Figure;
pub use placement::is_placement;
pub use summary::{
    BeamDetails, Details, Layer, Location, MethodUsed, PanelDetails, PanelKind, SectionAt, ShearAt, SpanDetails,
    Summary, SupportDetails,
};
pub use tree::{Entry, Value};
pub use worked::Worked;

use std::collections::HashMap;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use crate::cancel::{Cancel, Cancelled};
use crate::design::{self, Cures, FloorDesign, Members};
use crate::model::{Element, Finding, Floor, Stretch, Xy};
use crate::units::Length;
use placement::Placement;
use quantities::{Quantities, Tally};

const NO_RESULTS: &str = "the floor could not be designed, so it has no results";

/// A floor's design, with the results that follow from it. Its clones share all that has been found for it.
#[derive(Clone, Debug)]
pub struct Design(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    design: FloorDesign,
    /// The faults that show only once the bars are laid.
    laid: Vec<Finding>,
    cures: Cures,
    tally: OnceLock<Option<Tally>>,
    quantities: OnceLock<Quantities>,
    /// Kept only by a design that was recorded, so that they have their working.
    placements: HashMap<Element, Placement>,
    worked: OnceLock<Arc<Worked>>,
}

impl Shared {
    fn of(design: FloorDesign) -> Self {
        Self {
            design,
            laid: Vec::new(),
            cures: Cures::default(),
            tally: OnceLock::new(),
            quantities: OnceLock::new(),
            placements: HashMap::new(),
            worked: OnceLock::new(),
        }
    }
}

/// Like `get_or_init`, but no thread waits for another. One that did might be a thread that `find` needs.
fn once<T>(cell: &OnceLock<T>, find: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let found = find();
        cell.get_or_init(|| found)
    })
}

impl Deref for Design {
    type Target = FloorDesign;

    fn deref(&self) -> &FloorDesign {
        &self.0.design
    }
}

impl Design {
    pub fn new(floor: &Floor, cancel: &Cancel) -> Result<Self, Cancelled> {
        let design = design::design(floor, cancel)?;
        let laid = cancel.catch(|| crate::detail::findings(floor, &design, cancel))?;
        Ok(Self(Arc::new(Shared { laid, ..Shared::of(design) })))
    }

    /// Whether the two are one design, and not merely alike.
    #[cfg(test)]
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The faults that show only once the bars are laid.
    pub fn laid_findings(&self) -> &[Finding] {
        &self.0.laid
    }

    pub fn cures(&self) -> &Cures {
        &self.0.cures
    }

    /// Every element that has results.
    pub fn elements(&self, floor: &Floor) -> Vec<Element> {
        let Some(members) = &self.members else { return Vec::new() };
        let others = members.others().map(|(element, _)| element);
        std::iter::once(Element::Floor).chain(floor.layout.ids().map(Element::Panel)).chain(others).collect()
    }

    /// An element's results, or why it has none.
    pub fn results(&self, floor: &Floor, element: Element) -> Result<Value, String> {
        let members = self.members.as_deref().ok_or(NO_RESULTS)?;
        let place = || members.place(element).ok_or_else(|| why_none(floor, members, element));
        let own = match element {
            Element::Floor => floor::floor(floor, self, members),
            Element::Panel(panel) => panel::panel(floor, members, panel),
            Element::Beam(_) => beam::beam(floor, members, place()?),
            Element::Wall(_) => plate::with_wall_end(floor::wall(floor, members, place()?), members, element),
            Element::Span(_) => frames::span(floor, members, place()?),
            Element::Column(_) => floor::column(floor, members, place()?),
        };
        let placement = self.0.placements.get(&element).copied().unwrap_or_else(|| Placement::of(floor, element));
        Ok(placement.added_to(own))
    }

    /// What an element comes to. None if it has no results.
    pub fn summary(&self, floor: &Floor, element: Element) -> Option<Summary<'_>> {
        Summary::new(floor, self.members.as_deref()?, element)
    }

    /// The finite element solution at a point.
    pub fn plate_results(&self, floor: &Floor, at: Xy<Length>) -> Result<Value, String> {
        self.members.as_deref().ok_or(NO_RESULTS)?;
        let by_hand = "only a floor analyzed by finite elements has `plate` results; use `slab { method: fem }`";
        plate::point(floor, self.plate().ok_or(by_hand)?, at)
    }
}

fn why_none(floor: &Floor, members: &Members, element: Element) -> String {
    let named = floor.describe(element);
    let overlapping = |asked: Stretch, kind: fn(Stretch) -> Element| {
        members.others().map(|other| other.0).find(|other| match other {
            Element::Beam(stretch) | Element::Span(stretch) => {
                *other == kind(*stretch) && asked.edges().any(|part| stretch.contains(part))
            }
            _ => false,
        })
    };
    let nearby = match element {
        Element::Beam(stretch) => overlapping(stretch, Element::Beam),
        Element::Span(_) if members.whole.is_none() => {
            return format!("there is no {named}: only a floor on columns has design frames");
        }
        Element::Span(_) if members.spans.is_empty() => {
            return format!(
                "there is no {named}: walls, stiff beams or irregular supports hold this floor, so each panel has its own strips"
            );
        }
        Element::Span(stretch) => overlapping(stretch, Element::Span),
        _ => None,
    };
    match nearby {
        Some(other) => format!("{named} does not run from one support to the next; `{}` does", floor.name(other)),
        None => format!("there is no {named}"),
    }
}
