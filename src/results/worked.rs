//! A design run again, so that its values have their working on a tape.

use std::sync::{Arc, OnceLock};

use super::{Design, Placement, Shared, once};
use crate::analysis::{Aids, Focus};
use crate::design::FloorDesign;
use crate::model::{Element, Floor};
use crate::working::{self, Tape};

/// On a floor with more panels than this, one question records only the part around what it asks about.
const PANELS_RECORDED_WHOLE: usize = 400;

/// The marks in the design's results lead into the tape.
#[derive(Debug)]
pub struct Worked {
    pub design: Design,
    pub tape: Tape,
}

impl Design {
    /// The working of the whole floor. It is found once, when first asked for.
    pub fn worked(&self, floor: &Floor) -> &Arc<Worked> {
        once(&self.0.worked, || Arc::new(self.record(floor, None, true)))
    }

    /// The working of some elements, and of what they lean on.
    pub fn worked_near(&self, floor: &Floor, elements: &[Element]) -> Arc<Worked> {
        if floor.layout.panels.len() <= PANELS_RECORDED_WHOLE || self.0.worked.get().is_some() {
            return self.worked(floor).clone();
        }
        let has_floor = elements.contains(&Element::Floor);
        let mut members = elements.to_vec();
        if has_floor {
            // The floor's own results lead to its thickest panel, and to the member that governs.
            let thickest = working::greatest(floor.layout.ids(), |panel| self.thickness[*panel].get());
            members.extend(thickest.map(Element::Panel));
            members.extend(self.members.as_ref().map(|members| members.governs.element));
        }
        members.retain(|element| *element != Element::Floor);
        Arc::new(self.record(floor, Some(Focus::around(floor, &members)), has_floor))
    }

    fn record(&self, floor: &Floor, focus: Option<Focus>, with_quantities: bool) -> Worked {
        let solved = self.members.as_ref().and_then(|members| members.analysis.plate.clone());
        let aids = Aids { solved, focus: focus.clone(), ..Aids::default() };
        let (design, tape) = working::record(floor.units, || {
            let mut shared = Shared::of(FloorDesign::at(floor, &self.thickness, aids));
            shared.tally = OnceLock::clone(&self.0.tally);
            let is_recorded = |element: &Element| match (element, &focus) {
                (Element::Floor, _) => with_quantities,
                (_, focus) => focus.as_ref().is_none_or(|focus| focus.holds(floor, *element)),
            };
            let elements = self.elements(floor).into_iter().filter(is_recorded);
            shared.placements = elements.map(|element| (element, Placement::of(floor, element))).collect();
            let design = Design(Arc::new(shared));
            if with_quantities {
                design.quantities(floor);
            }
            design
        });
        Worked { design, tape }
    }
}
