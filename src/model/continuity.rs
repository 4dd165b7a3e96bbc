//! Whether a panel's edge is continuous, and why.

use super::{EdgeId, Face, Floor, PanelId, Side};
use crate::units::Length;

/// The share of an edge along which slab must go on.
const SHARED: f64 = 2.0 / 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Continuity {
    pub continuous: bool,
    pub reason: Reason,
    /// The share of the edge with slab beyond it at about the same level.
    pub shared: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Slab,
    PartlyShared,
    Step,
    Opening,
    Perimeter,
    Cantilever,
    Stated,
}

impl Continuity {
    /// `thickness` has a row for each panel.
    pub fn of(floor: &Floor, thickness: &[Length], panel: PanelId, side: Side) -> Self {
        let layout = &floor.layout;
        let mut whole = 0.0;
        let mut shared = 0.0;
        let mut is_stepped = false;
        let mut is_outside = false;
        let mut has_cantilever = false;
        for edge in layout.open_edges(panel, side) {
            let length = layout[edge].length.get();
            whole += length;
            has_cantilever |= layout[edge].cantilever.is_some();
            match layout[edge].faces[side.end()].panel() {
                Some(other) if layout[other].is_cantilever() && !layout[panel].is_cantilever() => has_cantilever = true,
                Some(other) if floor.is_level(thickness, panel, other) => shared += length,
                Some(_) => is_stepped = true,
                None => is_outside |= layout[edge].faces[side.end()] == Face::Outside,
            }
        }
        let shared = shared / whole;
        let stated = if floor.edges.is_empty() { None } else { floor.edges.get(&(panel, side)).copied() };
        let reason = match () {
            _ if stated.is_some() => Reason::Stated,
            _ if shared > 1.0 - 1e-9 => Reason::Slab,
            _ if shared > 0.0 => Reason::PartlyShared,
            _ if is_stepped => Reason::Step,
            _ if has_cantilever => Reason::Cantilever,
            _ if is_outside => Reason::Perimeter,
            _ => Reason::Opening,
        };
        Self { continuous: stated.unwrap_or(shared > SHARED - 1e-9), reason, shared }
    }

    /// Whether the edge is held against rotation with no slab beyond it.
    pub fn is_fixed(self) -> bool {
        self.continuous && self.shared == 0.0
    }

    pub fn why(self) -> String {
        match self.reason {
            Reason::Slab => "slab lies beyond it".to_owned(),
            Reason::PartlyShared => {
                format!("slab lies beyond {:.0}% of its length, and continuity takes two thirds", 100.0 * self.shared)
            }
            Reason::Step => "the step in level is more than the thinner slab's thickness".to_owned(),
            Reason::Opening => "an opening lies beyond it".to_owned(),
            Reason::Perimeter => "it is on the slab's outline".to_owned(),
            Reason::Cantilever => "a cantilever does not restrain it".to_owned(),
            Reason::Stated => "an `edge` statement says so".to_owned(),
        }
    }
}

impl Floor {
    /// How far the top of the beam on an edge lies under the floor's level. A line of beams is level with the highest slab beside it.
    pub fn beam_top(&self, edge: EdgeId) -> Length {
        let layout = &self.layout;
        let onward = |side: Side| {
            let next = move |edge: &EdgeId| {
                let beyond = layout.toward(layout.stretch(*edge).ends()[side.end()], side);
                beyond.filter(|edge| layout.beam(*edge).is_some())
            };
            std::iter::successors(Some(edge), next)
        };
        let line = layout[edge].along.sides().into_iter().flat_map(onward);
        let panels = line.flat_map(|edge| layout.beside(edge).into_iter().chain([layout[edge].cantilever])).flatten();
        panels.map(|panel| self.slabs[panel].step).reduce(Length::or_lesser).unwrap_or_default()
    }

    /// Whether the step between two panels is no more than the thinner one's thickness. `thickness` has a row for each panel.
    pub fn is_level(&self, thickness: &[Length], first: PanelId, second: PanelId) -> bool {
        let step = (self.slabs[first].step - self.slabs[second].step).abs();
        !step.exceeds(thickness[first].or_lesser(thickness[second]))
    }
}
