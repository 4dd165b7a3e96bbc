//! Words for sections that fail.

use super::section::{Bars, Demand, Fault, Section};
use crate::codes::Topic;
use crate::diagnostic::Kind;
use crate::model::{Blame, Finding, Floor, GivenBars, Place, Words};
use crate::units::{Measure, significant};

/// The cause of the finding for bars that do not fit side by side.
pub const CROWDED: &str = "crowded";

fn classify(section: &Section, fault: Fault) -> (Kind, &'static str, f64) {
    let spacing = section.bars.map_or(1.0, |bars| bars.spacing.get().max(1e-3));
    match fault {
        Fault::TooSmall => (Kind::Flexure, "too small", section.utilization.get()),
        Fault::Weak => (Kind::Flexure, "weak", section.utilization.get()),
        Fault::Brittle(ratio) => (Kind::Flexure, "too small", ratio),
        Fault::Sparse => (Kind::MinSteel, "sparse", section.as_min.get() / section.as_provided.get()),
        Fault::Twisted(needed) => (Kind::Torsion, "long bars", needed.get() / section.as_provided.get()),
        Fault::Wide(most, _) => (Kind::Spacing, "wide", spacing / most.get().max(1e-3)),
        Fault::Crowded(least) => (Kind::Spacing, CROWDED, (least.get() / spacing).max(1.0)),
    }
}

fn describe(floor: &Floor, demand: &Demand, section: &Section, fault: Fault) -> Words {
    let (units, code, name) = (floor.units, floor.code, floor.place_name(demand.place));
    let moment = |moment: crate::units::Moment| units.show(moment.plain().abs(), section.scale.of(Measure::Moment));
    let steel = |steel: crate::units::Area| units.show(steel, section.scale.of(Measure::SteelArea));
    let bars = section.bars.map_or("its bars".to_owned(), |bars| bars.text(units));
    let (needed, capacity) = (moment(section.design_moment), moment(section.capacity));
    let is_beam = matches!(demand.place, Place::Beam(..)) && demand.beam.compression.is_none();
    match fault {
        Fault::TooSmall if section.d.get() <= 0.0 => {
            Words::new(format!("the cover and bars leave {name} no effective depth"))
        }
        Fault::TooSmall if section.bars.is_some() => {
            Words::new(format!("the section at {name} is too small for its moment of {needed}"))
                .label(format!("it carries {capacity}"))
        }
        Fault::TooSmall => {
            let limit = code.clause(if code.is_working_stress() { Topic::Allowable } else { demand.strain_limit });
            let more = if is_beam { ", and has no room for the bars that would carry more in compression" } else { "" };
            Words::new(format!("the section at {name} is too small for its moment of {needed}"))
                .label(format!("it can carry {capacity} at most, by {limit}{more}"))
        }
        Fault::Weak => Words::new(format!("{bars} at {name} cannot carry its moment of {needed}"))
            .label(format!("these bars carry {capacity}")),
        Fault::Brittle(ratio) => Words::new(format!(
            "{bars} at {name} is more steel than {} allows in that section",
            code.clause(demand.strain_limit)
        ))
        .label(format!("the neutral axis is {} times as deep as a ductile section's", significant(ratio, 3))),
        Fault::Sparse => {
            let topic = demand.minimum.topic();
            Words::new(format!("{bars} at {name} is less than the minimum steel of {}", code.clause(topic)))
                .label(format!("{} provided, {} needed", steel(section.as_provided), steel(section.as_min)))
        }
        Fault::Twisted(needed) => {
            let clause = code.clause(Topic::AddedTorsionSteel);
            Words::new(format!("{bars} at {name} is too little for its moment and its torque together, by {clause}"))
                .label(format!("{} provided, {} needed", steel(section.as_provided), steel(needed)))
        }
        Fault::Wide(most, topic) if section.bars.is_some_and(|bars| bars.count == Some(1)) => {
            Words::new(format!("{bars} at {name} lies alone in a wider face than {} allows", code.clause(topic)))
                .label(format!("one bar serves at most {}", units.size(most)))
        }
        Fault::Wide(most, topic) => {
            Words::new(format!("{bars} at {name} are farther apart than {} allows", code.clause(topic)))
                .label(format!("at most {} apart", units.size(most)))
        }
        Fault::Crowded(_) if section.bars.is_none() => {
            let needed =
                steel((section.as_required.unwrap_or_default() + demand.beam.for_torsion).or_greater(section.as_min));
            let words = Words::new(format!(
                "no bars give the {needed} that {name} needs and keep within the limits on spacing"
            ));
            if matches!(demand.place, Place::Beam(..)) {
                words.label("the beam is too narrow for its bars")
            } else {
                words
            }
        }
        Fault::Crowded(least) => {
            Words::new(format!("{bars} at {name} are closer than {} allows", code.clause(Topic::ClearSpacing)))
                .label(format!("at least {} apart", units.size(least)))
        }
    }
}

/// For a section where no choice of bars passes.
pub fn of_chosen(demand: &Demand, section: &Section, fault: Fault) -> Finding {
    let ((kind, cause, ratio), demand, section) = (classify(section, fault), *demand, *section);
    Finding::error(kind, demand.place.element(), cause, move |floor| describe(floor, &demand, &section, fault))
        .blame(demand.blame)
        .ratio(ratio)
}

/// For the bars given at `place`. `remedy` is bars that would pass; with none, the section itself must grow.
pub fn of_given(demand: &Demand, section: &Section, fault: Fault, place: Place, remedy: Option<Bars>) -> Finding {
    let Some(remedy) = remedy else { return of_chosen(demand, section, fault) };
    let ((kind, cause, ratio), demand, section) = (classify(section, fault), *demand, *section);
    let words = move |floor: &Floor| {
        let bars = remedy.source(floor.units);
        describe(floor, &demand, &section, fault).help(format!("use {bars}")).replacement(bars)
    };
    Finding::error(kind, demand.place.element(), cause, words).blame(Blame::Bars(place)).ratio(ratio)
}

pub fn two_sets(first: Place, second: Place) -> Finding {
    let words = move |floor: &Floor| {
        Words::new(format!("{} and {} are given different bars", floor.place_name(first), floor.place_name(second)))
            .label("one set of top bars crosses a shared support")
            .help("give the bars once, for either side")
    };
    Finding::error(Kind::Conflict, second.element(), "two sets", words).blame(Blame::Bars(second)).fatal()
}

/// For a number of bars in a solid slab, or a spacing that puts no whole number in each rib.
pub fn wrong_form(place: Place, given: GivenBars) -> Finding {
    let (message, help) = match given {
        GivenBars::Counted { .. } => ("these bars are given by their spacing", "write them like `12 mm @ 200 mm`"),
        GivenBars::Spaced { .. } => {
            ("these bars lie in ribs, and this spacing does not suit them", "give the number in each rib, like `2 Ø16`")
        }
    };
    let words = move |_: &Floor| Words::new(message.to_owned()).help(help);
    Finding::error(Kind::Value, place.element(), "form", words).blame(Blame::Bars(place)).fatal()
}

/// For bars given where the design has no section that could take them.
pub fn unused(place: Place) -> Finding {
    let words = move |floor: &Floor| {
        let help = match place {
            Place::Panel(..) => {
                "on a floor analyzed by frames, give bars to a strip, as in `bars span(A2:B2).mid.column_strip`"
            }
            Place::Beam(..) | Place::Stirrups(..) | Place::Compression(..) => {
                "name a beam from one support to the next"
            }
            _ => "only a floor on columns has design frames; name one span, from one column to the next",
        };
        Words::new(format!("this floor has no section {} to put bars in", floor.place_name(place))).help(help)
    };
    Finding::error(Kind::Selector, place.element(), "no such section", words).blame(Blame::Bars(place)).fatal()
}
