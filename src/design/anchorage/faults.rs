//! Words for bars that cannot be anchored.

use super::Anchorage;
use super::fit::Anchor;
use crate::design::panel::Face;
use crate::design::section::Bars;
use crate::diagnostic::Kind;
use crate::model::{Blame, Element, Finding, Floor, Place, Words};
use crate::units::{Bar, Length};

/// What would let the bars fit. A wider support always would.
#[derive(Clone, Copy)]
pub enum Remedy {
    Support,
    /// These bars, in place of those given at a place.
    Bars(Place, Bars),
    /// A smaller `bar`.
    LeastBar(Bar),
    /// A thicker slab, whose bars could be smaller or farther apart.
    Thickness(Blame),
}

pub fn unanchored(anchorage: Anchorage, anchor: &Anchor, remedy: Remedy) -> Finding {
    let element = anchorage.place.element();
    let Anchor { bearing, bond, .. } = *anchor;
    let blame = match (remedy, bearing.support) {
        (Remedy::Bars(place, _), _) => Blame::Bars(place),
        (Remedy::LeastBar(_), _) => Blame::Property(element, "bar"),
        (Remedy::Thickness(blame), _) => blame,
        (Remedy::Support, Some(wall @ Element::Wall(_))) => Blame::Property(wall, "thickness"),
        (Remedy::Support, Some(support)) => Blame::Property(support, "size"),
        (Remedy::Support, None) => Blame::Property(element, "overhang"),
    };
    let words = move |floor: &Floor| {
        let units = floor.units;
        let fit = anchorage.fit;
        let face = if anchorage.face == Face::Top { "top" } else { "bottom" };
        let support = bearing.support.map_or("the slab's edge".to_owned(), |support| floor.describe(support));
        let step = units.length(1.0, 0.125);
        let words = Words::new(format!(
            "the {} {face} bars of {} cannot be anchored in {support}",
            bond.bar,
            floor.describe(element)
        ))
        .label(format!(
            "{} {} past the face by {}, and there is room for {}",
            if fit.hook.is_some() { "hooked, they need" } else { "they need" },
            units.size(fit.needed.round_up(step)),
            floor.code.clause(fit.topic),
            units.size(fit.room.round_down(step))
        ));
        let wider = wider(floor, anchorage, bearing.support, bearing.width());
        match remedy {
            Remedy::Support => words.help(wider),
            Remedy::Bars(_, bars) => {
                words.help(format!("use {}, or {wider}", bars.source(units))).replacement(bars.source(units))
            }
            Remedy::LeastBar(bar) => words.help(format!("use `bar: {bar}`, or {wider}")).replacement(bar.to_string()),
            Remedy::Thickness(_) => words.help(format!("{wider}, or thicken the slab so that it needs less steel")),
        }
    };
    Finding::error(Kind::Anchorage, element, "hook", words).blame(blame).ratio(anchorage.utilization.get())
}

fn wider(floor: &Floor, anchorage: Anchorage, support: Option<Element>, width: Length) -> String {
    let units = floor.units;
    let step = units.length(25.0, 1.0);
    let shortfall = anchorage.fit.needed - anchorage.fit.room;
    let enough = units.size((width + shortfall).round_up(step));
    match support {
        Some(Element::Column(_)) => format!("make the column {enough} along {}", anchorage.side.axis().name()),
        Some(Element::Wall(_)) => format!("make the wall {enough} thick"),
        Some(_) => format!("make the supporting beam {enough} wide"),
        None => format!("give the slab {} more `overhang`", units.size(shortfall.round_up(step))),
    }
}
