//! What a design may be given besides its floor. None of it changes a result.

use std::sync::Arc;

use super::plate::Plate;
use crate::cancel::Cancel;
use crate::geometry::Rect;
use crate::model::{Element, Floor};

#[derive(Clone, Debug, Default)]
pub struct Aids {
    pub cancel: Cancel,
    /// The plate of this very floor at these very thicknesses, which then need not be solved again.
    pub solved: Option<Arc<Plate>>,
    /// Where the working is recorded, if not everywhere.
    pub focus: Option<Focus>,
}

/// The parts of a plan around some elements.
#[derive(Clone, Debug)]
pub struct Focus(Vec<Rect>);

impl Focus {
    /// A result leans on the spans next to it, and their loads on the panels beyond.
    const RINGS: usize = 3;

    pub fn around(floor: &Floor, elements: &[Element]) -> Self {
        let widened = |element: &Element| {
            let mut window = floor.bounds(*element);
            for _ in 0..Self::RINGS {
                let panels = floor.layout.panels_touching(window.grown(1e-3));
                window = panels.into_iter().fold(window, |window, panel| window.union(floor.layout[panel].bounds));
            }
            window
        };
        Self(elements.iter().map(widened).collect())
    }

    pub fn holds(&self, floor: &Floor, element: Element) -> bool {
        let bounds = floor.bounds(element).grown(1e-3);
        self.0.iter().any(|window| window.overlaps(bounds))
    }
}
