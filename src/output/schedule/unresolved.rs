//! The bars that do not meet the code as they are scheduled, for the terminal.

use std::collections::BTreeMap;

use super::Scheduled;
use crate::detail::BarSet;
use crate::output::style::tame;

/// The most remarks that are spelled out for one floor.
const LISTED: usize = 5;

/// A line for each remark that begins with CHECK; empty if there is none.
pub fn unresolved(own: &Scheduled) -> String {
    let mut remarks: BTreeMap<String, Vec<&BarSet>> = BTreeMap::new();
    for set in own.schedule.sets.iter().filter(|set| set.is_unresolved()) {
        remarks.entry(own.remark(set).unwrap_or_default()).or_default().push(set);
    }
    let floor = own.outcome.name().map_or(String::new(), |name| format!(" of floor \"{}\"", tame(name)));
    let mut text = match remarks.values().flatten().map(|set| u64::from(set.count)).sum() {
        0 => return String::new(),
        1 => format!("1 bar{floor} needs an engineer's decision:\n"),
        count => format!("{count} bars{floor} need an engineer's decision:\n"),
    };
    for (remark, sets) in remarks.iter().take(LISTED) {
        let (first, place) = (sets[0], own.floor.name(sets[0].element));
        let others = if sets.len() > 1 { " and others" } else { "" };
        text +=
            &format!("  mark {} in {}{others}: {}\n", first.mark, tame(&place), remark.trim_start_matches("CHECK: "));
    }
    if remarks.len() > LISTED {
        text += "  the schedule has more remarks that begin with CHECK\n";
    }
    text
}
