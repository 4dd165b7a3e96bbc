//! The tables of columns and walls.

use maud::{Markup, html};

use super::member::Member;
use super::table::{Row, table};
use super::text::names;
use crate::codes::LoadKind;
use crate::output::entry::Entry;
use crate::results::SupportDetails;
use crate::units::{Scale, System};

type Entries = Vec<(&'static str, Entry)>;

/// Each table has one row for the members that are alike.
pub fn supports(noun: &str, members: &[Member]) -> Markup {
    // Most floors have no roof or snow load, and so need no column for it.
    let has_roof = has_load(members, LoadKind::Roof);
    let has_snow = has_load(members, LoadKind::Snow);
    let loads = rows(members, |support, _| {
        Some(vec![
            (" Position", Entry::optional(support.position, Entry::words)),
            (" Dead", Entry::load(support, LoadKind::Dead)),
            (" Live", Entry::load(support, LoadKind::Live)),
            (" Roof", if has_roof { Entry::load(support, LoadKind::Roof) } else { Entry::Blank }),
            (" Snow", if has_snow { Entry::load(support, LoadKind::Snow) } else { Entry::Blank }),
            (" Factored", Entry::Figure(support.factored)),
        ])
    });
    let tables = [
        ("Loads", loads),
        ("Punching shear", rows(members, punching)),
        ("Moment passed to the columns by flexure", rows(members, transfer)),
    ];
    html! {
        @for (title, rows) in tables.iter().filter(|(_, rows)| !rows.is_empty()) {
            h5 { (title) } (table(noun, rows, members[0].units))
        }
    }
}

fn has_load(members: &[Member], kind: LoadKind) -> bool {
    members.iter().filter_map(|member| member.summary.support()).any(|support| support.loads[kind].value != 0.0)
}

fn rows(members: &[Member], entries: impl Fn(&SupportDetails, System) -> Option<Entries>) -> Vec<Row> {
    let rows = members.iter().filter_map(|member| {
        let entries = entries(member.summary.support()?, member.units)?;
        let head = html! { (names(&member.all_names(), 200)) @if member.fails { " " strong.flag { "FAILS" } } };
        Some(Row { head, entries })
    });
    rows.collect()
}

fn punching(support: &SupportDetails, units: System) -> Option<Entries> {
    let worst = support.punching?;
    Some(vec![
        (" Around", Entry::optional(worst.around, |around| Entry::words(around.name()))),
        ("d", Entry::optional(worst.d, Entry::size)),
        ("bo", Entry::size(worst.perimeter)),
        (" Shear", Entry::force(worst.shear, Scale::Total)),
        ("Mx", Entry::optional(worst.moments, |moments| Entry::moment(moments.x, Scale::Total))),
        ("My", Entry::optional(worst.moments, |moments| Entry::moment(moments.y, Scale::Total))),
        (" Stress", Entry::stress(worst.stress)),
        (" Capacity", Entry::stress(worst.capacity)),
        ("U", Entry::utilization(worst.utilization)),
        (" Shear steel", Entry::shear_steel(support, units)),
    ])
}

fn transfer(support: &SupportDetails, _: System) -> Option<Entries> {
    let transfer = support.transfer?;
    let entries = [(" Moment, x", &transfer.x), (" Moment, y", &transfer.y)].into_iter().flat_map(|(title, steel)| {
        [
            (title, Entry::moment(steel.section.moment, Scale::Total)),
            (" Extra top bars", Entry::extra_bars(steel)),
            ("U", Entry::utilization(steel.section.utilization)),
        ]
    });
    Some(entries.collect())
}
