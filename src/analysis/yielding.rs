//! Floors whose panels suit the hand methods, but whose supports do not: these give way, or share a moment among them.
//! The plate then finds what the beams, walls and columns take.

use super::Setting;
use super::root::RootPath;
use super::torque::is_held_by_columns;
use crate::diagnostic::Kind;
use crate::model::{Element, Finding, Floor, PanelId, Side, Support, Words};

/// A larger floor is too slow to solve as a plate unasked.
const PANELS: usize = 400;

#[derive(Clone, Copy, Debug)]
pub struct Yielding {
    element: Element,
    /// What follows the element's name in a sentence.
    reason: &'static str,
}

impl Yielding {
    pub fn of(setting: &Setting) -> Option<Self> {
        let layout = &setting.floor.layout;
        let on_girder = layout.framing.runs.iter().find_map(|run| layout.span_on_a_soft_girder(run));
        if let Some(span) = on_girder {
            let reason = "is continuous over a firm support and a girder that gives way";
            return Some(Self { element: Element::Beam(span), reason });
        }
        let reason = |panel: PanelId| {
            if setting.has_steps && hangs_between_columns(setting, panel) {
                return Some("hangs on a beam, which shares its moment among the beams and columns at its ends");
            }
            let is_lifted =
                !layout.framing.walls.is_empty() && Side::ALL.into_iter().any(|side| is_lifted(setting, panel, side));
            is_lifted.then_some("is far shorter than its neighbor, which lifts it off its outer wall")
        };
        layout.ids().find_map(|panel| Some(Self { element: Element::Panel(panel), reason: reason(panel)? }))
    }

    pub fn describe(self, floor: &Floor) -> String {
        format!("{} {}", floor.describe(self.element), self.reason)
    }

    /// The warning for a floor that keeps its hand analysis, because of its size.
    pub fn if_too_large(self, floor: &Floor) -> Option<Finding> {
        let words = move |floor: &Floor| {
            Words::new(format!("the loads on the supports are rough, since {}", self.describe(floor)))
                .help("use `method: fem`")
        };
        (floor.layout.panels.len() > PANELS).then(|| Finding::warning(Kind::Unchecked, self.element, "yielding", words))
    }
}

/// Whether a cantilever twists a beam whose ends can resist that.
fn hangs_between_columns(setting: &Setting, id: PanelId) -> bool {
    let layout = &setting.floor.layout;
    let Some(projection) = layout[id].projection else { return false };
    let mut root = layout.open_edges(id, projection.side.opposite());
    setting.root_path(id) == RootPath::Beam && root.all(|edge| is_held_by_columns(layout, edge))
}

/// Whether a panel that is held all round rests on an outer wall at one side, and has a span twice its own beyond the other.
fn is_lifted(setting: &Setting, id: PanelId, side: Side) -> bool {
    let layout = &setting.floor.layout;
    let panel = &setting.panels[id];
    let only_rests = |edge| matches!(layout.support(edge), Some(Support::Wall { integral: false, .. }));
    let is_long = |other: PanelId| setting.panels[other].span[side.axis()].get() >= 2.0 * panel.span[side.axis()].get();
    !layout[id].is_cantilever()
        && !panel.edges[side].continuous
        && panel.edges[side.opposite()].continuous
        && Side::ALL.into_iter().all(|side| panel.is_held(side))
        && layout.open_edges(id, side).all(only_rests)
        && layout.neighbors(id, side.opposite()).any(is_long)
}
