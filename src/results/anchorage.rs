//! How a member's bars end in their supports.

use super::tree::{Group, Value};
use crate::design::anchorage::HookTies;
use crate::design::{Face, Members};
use crate::model::{Element, Floor, Side};
use crate::units::{Measure, System};

impl Group {
    pub fn anchorage(self, floor: &Floor, members: &Members, element: Element) -> Self {
        let worst = members.anchorages.worst(element).map(|anchorage| {
            let face = if anchorage.face == Face::Top { "top" } else { "bottom" };

            let end_bars = anchorage.fit.end_bars.map_or("none".to_owned(), |(count, bar)| format!("{count} {bar}"));
            Group::default()
                .text("face", "`top` or `bottom`: which bars they are.", face, "no others have less room to spare")
                .quantity("length", "What they need past the face of the support.", anchorage.fit.needed, Measure::Size)
                .quantity("room", "What they have.", anchorage.fit.room, Measure::Size)
                .quantity("utilization", "The length over the room.", anchorage.utilization, Measure::Number)
                .text("ties", "The ties around their hooks.", ties_text(anchorage.fit.ties, floor.units), WHY_TIES)
                .text(
                    "end_bars",
                    "Smaller bars that are anchored in their place, and lap with them.",
                    end_bars,
                    WHY_END_BARS,
                )
                .done()
        });
        let none = Value::Absent("none of its bars must be anchored in a support");
        self.add("anchorage", "The bars that have the least room to spare in a support.", worst.unwrap_or(none))
    }

    pub fn hook_ties(self, floor: &Floor, members: &Members, beam: Element, side: Side) -> Self {
        let ties = ties_text(members.anchorages.ties(beam, side), floor.units);
        self.text("hook_ties", "The ties around the hooks, within the support.", ties, WHY_TIES)
    }
}

const WHY_END_BARS: &str = "a beam gets them where integrity asks for hooks, and its own bars' would not fit";
const WHY_TIES: &str = "a beam's hooks get them where they would not fit without, or have thin cover";

fn ties_text(ties: Option<HookTies>, units: System) -> String {
    ties.map_or("none".to_owned(), |ties| format!("{} {} @ {}", ties.count, ties.bar, units.spacing(ties.spacing)))
}
