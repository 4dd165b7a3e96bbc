//! Beams, columns and walls: one row for those that are alike.

use std::collections::HashMap;

use super::cells::{Cell, tabulate};
use crate::codes::LoadKind;
use crate::design::Section;
use crate::geometry::End;
use crate::model::{Element, Floor, Position};
use crate::output::entry::Entry;
use crate::output::label;
use crate::output::style::{ACCENT, paint};
use crate::results::{BeamDetails, Details, Location, Summary, SupportDetails};
use crate::units::{Measure, Scale, System};

/// A member's entries, each under its title.
type Row = Vec<(&'static str, Entry)>;

pub fn beams<'a>(floor: &Floor, beams: impl Iterator<Item = Summary<'a>>) -> String {
    let mut special = Vec::new();
    let rows = beams.filter_map(|summary| {
        let Details::Beam(beam) = &summary.details else { return None };
        special.extend(beam.is_special().then(|| (summary.element, special_row(beam, floor.units))));
        Some((summary.element, beam_row(&summary, beam, floor.units)?))
    });
    let tables = [table(floor, rows), table(floor, special.into_iter())];
    tables.into_iter().filter(|table| !table.is_empty()).collect::<Vec<_>>().join("\n")
}

/// A beam's torque, and its steel besides tension bars and stirrups.
fn special_row(beam: &BeamDetails, units: System) -> Row {
    let torque = |end: End| Entry::optional(beam.torques, |torques| Entry::moment(torques[end], Scale::Total));
    let compression =
        |position: Position| Entry::optional(beam.compression[position], |bars| Entry::Bars(bars.text(units)));
    let hangers = |end: End| Entry::optional(beam.hangers[end], |hangers| Entry::Bars(hangers.text()));
    vec![
        ("", Entry::optional(beam.is_deep.then_some("deep"), Entry::words)),
        ("T start", torque(End::Start)),
        ("T end", torque(End::End)),
        ("side bars", Entry::optional(beam.side_bars, |bars| Entry::Bars(bars.text()))),
        ("compression start", compression(Position::Start)),
        ("compression mid", compression(Position::Mid)),
        ("compression end", compression(Position::End)),
        ("hanger stirrups start", hangers(End::Start)),
        ("hanger stirrups end", hangers(End::End)),
    ]
}

fn beam_row(summary: &Summary, beam: &BeamDetails, units: System) -> Option<Row> {
    let start = summary.section(Location::Along(Position::Start))?.section;
    let mid = summary.section(Location::Along(Position::Mid))?.section;
    let end = summary.section(Location::Along(Position::End))?.section;
    Some(vec![
        ("size", Entry::Words(units.section(beam.width, beam.depth))),
        ("span", Entry::figure(beam.span, Measure::Span)),
        ("wu", Entry::figure(beam.load, Measure::LineLoad)),
        ("M start", design_moment(start)),
        ("mid", design_moment(mid)),
        ("end", design_moment(end)),
        ("top start", Entry::bars(start, units)),
        ("bottom", Entry::bars(mid, units)),
        ("top end", Entry::bars(end, units)),
        ("stirrups", Entry::stirrups(beam.stirrups.start, units)),
        ("at end", Entry::stirrups(beam.stirrups.end, units)),
        ("util", Entry::utilization(summary.governs?.utilization)),
    ])
}

fn design_moment(section: &Section) -> Entry {
    Entry::moment(section.design_moment, section.scale)
}

/// The tables of the columns, or of the walls.
pub fn supports<'a>(floor: &Floor, supports: impl Iterator<Item = Summary<'a>>) -> String {
    let supports: Vec<Summary> = supports.collect();
    let tables = [loads_row, punching_row, added_bars_row].map(|row| {
        let rows = supports.iter().filter_map(|summary| Some((summary.element, row(summary.support()?, floor.units)?)));
        table(floor, rows)
    });
    tables.into_iter().filter(|table| !table.is_empty()).collect::<Vec<_>>().join("\n")
}

fn loads_row(support: &SupportDetails, _: System) -> Option<Row> {
    let mut row: Row = support.position.map(|position| ("", Entry::words(position))).into_iter().collect();
    for kind in LoadKind::ALL {
        // Most floors have no roof or snow load, and so need no column for it.
        let is_void = matches!(kind, LoadKind::Roof | LoadKind::Snow) && support.loads[kind].value == 0.0;
        row.push((kind.word(), if is_void { Entry::Blank } else { Entry::load(support, kind) }));
    }
    row.push(("factored", Entry::Figure(support.factored)));
    Some(row)
}

fn punching_row(support: &SupportDetails, _: System) -> Option<Row> {
    let worst = support.punching?;
    Some(vec![
        ("around", Entry::optional(worst.around, |around| Entry::words(around.name()))),
        ("d", Entry::optional(worst.d, Entry::size)),
        ("bo", Entry::size(worst.perimeter)),
        ("Vu", Entry::force(worst.shear, Scale::Total)),
        ("Mx", Entry::optional(worst.moments, |moments| Entry::moment(moments.x, Scale::Total))),
        ("My", Entry::optional(worst.moments, |moments| Entry::moment(moments.y, Scale::Total))),
        ("stress", Entry::stress(worst.stress)),
        ("capacity", Entry::stress(worst.capacity)),
        ("punching", Entry::utilization(worst.utilization)),
    ])
}

fn added_bars_row(support: &SupportDetails, units: System) -> Option<Row> {
    let transfer = support.transfer?;
    let has_bars = transfer.x.extra.is_some() || transfer.y.extra.is_some() || support.shear_steel.is_some();
    has_bars.then(|| {
        vec![
            ("added top bars along x", Entry::extra_bars(&transfer.x)),
            ("along y", Entry::extra_bars(&transfer.y)),
            ("shear steel", Entry::shear_steel(support, units)),
        ]
    })
}

/// All the rows have the same titles.
fn table(floor: &Floor, members: impl Iterator<Item = (Element, Row)>) -> String {
    let mut titles = vec![""];
    let mut groups: Vec<(Vec<Cell>, Vec<String>)> = Vec::new();
    let mut known: HashMap<Vec<Cell>, usize> = HashMap::new();
    for (element, row) in members {
        if groups.is_empty() {
            titles.extend(row.iter().map(|(title, _)| *title));
        }
        let cells = row.into_iter().map(|(_, entry)| Cell::new(entry, floor.units)).collect();
        let group = *known.entry(cells).or_insert_with_key(|cells| {
            groups.push((cells.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[group].1.push(label(floor, element));
    }

    // A wide table has room for one name on a line.
    let names_on_a_line = if titles.len() > 11 { 1 } else { 4 };
    let mut lines: Vec<Vec<Cell>> = Vec::new();
    for (mut cells, names) in groups {
        for names in names.chunks(names_on_a_line) {
            let names = Cell::plain(paint(ACCENT.bold(), names.join(", ")));
            lines.push(std::iter::once(names).chain(cells.drain(..)).collect());
        }
    }
    if lines.is_empty() { String::new() } else { tabulate(&titles, &lines, "  ") }
}
