//! The faults that show only once the bars are laid. No bar breaks the code on a floor that has no error.

use std::collections::HashSet;

use super::plan::Irregular;
use super::{BarSet, Detailer, Remark, Role, Scope, sets};
use crate::analysis::{Aids, Setting};
use crate::cancel::Cancel;
use crate::codes::Topic;
use crate::design::FloorDesign;
use crate::diagnostic::Kind;
use crate::model::{BarStyle, Element, Finding, Floor, Words};
use crate::units::Length;
use crate::working::unrecorded;

/// Only the irregular parts of a floor are laid, so a plain one costs next to nothing.
pub fn findings(floor: &Floor, design: &FloorDesign, cancel: &Cancel) -> Vec<Finding> {
    let Some(members) = design.members.as_deref() else { return Vec::new() };
    let irregular = unrecorded(|| Irregular::of(floor, members));
    if !irregular.is_anywhere() {
        return Vec::new();
    }
    let laid = unrecorded(|| {
        let setting = Setting::aided(floor, &design.thickness, Aids { cancel: cancel.clone(), ..Aids::default() });
        sets(&Detailer::new(&setting, members, irregular, Scope::Irregular))
    });
    let Some(laid) = laid else { return Vec::new() };

    let unanchored = design.findings.iter().filter(|finding| finding.kind == Kind::Anchorage);
    let unanchored: HashSet<Element> = unanchored.map(|finding| finding.element).collect();
    let is_known = |set: &BarSet| {
        let is_short = matches!(set.remark, Some(Remark::ShortAnchorage { .. } | Remark::ShortEmbedment { .. }));
        is_short && unanchored.contains(&set.element)
    };
    let mut findings: Vec<Finding> = laid.iter().filter(|set| !is_known(set)).filter_map(of_set).collect();
    if floor.detailing.style == BarStyle::Cranked && laid.iter().all(|set| set.cranks == [None; 2]) {
        findings.push(nothing_cranked(members.whole.is_some()));
    }
    findings
}

fn of_set(set: &BarSet) -> Option<Finding> {
    let BarSet { element, role, .. } = *set;
    let bar = set.shape.bar;
    let layer = set.layer.name();
    let bars = move |floor: &Floor| format!("the {bar} {layer} bars of {}", floor.describe(element));
    let error = |cause, words: Box<dyn Fn(&Floor) -> Words + Send + Sync>| {
        Finding::error(Kind::Anchorage, element, cause, words)
    };
    Some(match set.remark? {
        Remark::Lapped(_) | Remark::TiltedHook | Remark::AssumedSupport(_) | Remark::PastStep(_) | Remark::Fold(_) => {
            return None;
        }
        Remark::Step => {
            let words = move |floor: &Floor| {
                Words::new(format!("{} end at a step that has no beam or wall under it", bars(floor)))
                    .label("the two slabs share too little depth to lap their bars")
                    .help("put a beam under the step, or keep it to half of the slab's thickness")
            };
            error("step", Box::new(words)).property("step")
        }
        Remark::OverStock { lap, needed } => {
            let words = move |floor: &Floor| {
                let units = floor.units;
                let enough = units.span(needed.round_up(units.length(500.0, 12.0)));
                Words::new(format!("{} are longer than the stock, and too much of each would go in laps", bars(floor)))
                    .label(format!("a lap is {}", units.size(lap)))
                    .help(format!("use `stock_length: {enough}`, or smaller bars"))
            };
            error("stock", Box::new(words)).property("stock_length").ratio(needed.get())
        }
        Remark::Crowded { needed, room } => {
            let words = move |floor: &Floor| {
                let [needed, room] = [needed, room].map(|width| floor.units.size(width));
                Words::new(format!("{} that trim an opening do not fit beside it", bars(floor)))
                    .label(format!("they need a width of {needed}, and there is room for {room}"))
                    .help("make the opening smaller, or frame it with beams")
            };
            Finding::error(Kind::Spacing, element, "trimmers", words)
                .ratio((needed / room.or_greater(Length::new(1e-3))).get())
        }
        Remark::TooLargeToLap => {
            let words = move |floor: &Floor| {
                Words::new(format!("{} are too large to lap by {}", bars(floor), floor.code.clause(Topic::Laps))).help(
                    format!(
                        "use bars of {} or less, or join them with couplers and record that with `allow anchorage`",
                        floor.units.pick("Ø36", "#11")
                    ),
                )
            };
            error("lap", Box::new(words)).property("bar")
        }
        Remark::ShortEmbedment { needed, room } | Remark::ShortAnchorage { needed, room } => {
            let words = move |floor: &Floor| {
                let units = floor.units;
                let step = units.length(1.0, 0.125);
                let more = units.size((needed - room).round_up(units.length(25.0, 1.0)));
                let (message, help) = match role {
                    Role::Trimmer => (
                        format!("{} that trim an opening cannot be anchored before the next one", bars(floor)),
                        format!("move the openings {more} farther apart, or make them one"),
                    ),
                    _ => (
                        format!("{} cannot be anchored where the concrete ends", bars(floor)),
                        format!("give them {more} more concrete to run into, or use smaller bars"),
                    ),
                };
                let [needed, room] = [needed.round_up(step), room.round_down(step)].map(|length| units.size(length));
                Words::new(message).label(format!("they need {needed}, and there is room for {room}")).help(help)
            };
            error("end", Box::new(words)).ratio((needed / room.or_greater(Length::new(1e-3))).get())
        }
    })
}

fn nothing_cranked(is_analyzed_whole: bool) -> Finding {
    let words = move |_: &Floor| {
        let why = match is_analyzed_whole {
            true => "bars stay straight on a floor that is analyzed by frames or finite elements",
            false => "its panels are ribbed, too thin to bend bars in, or have their bars too far apart to spare half",
        };
        Words::new("`style: cranked` cranks no bar on this floor".to_owned())
            .label(why)
            .help("use `style: straight`")
            .replacement("straight".to_owned())
    };
    Finding::warning(Kind::Detailing, Element::Floor, "not cranked", words).property("style")
}
