//! The rows of panels that a continuous one-way strip runs through.

use std::collections::HashSet;

use super::{Scheme, Setting};
use crate::geometry::{Range, overlap};
use crate::model::{Axis, EdgeId, JOG, PanelId, Side};

/// A row so far, and the band across it in which all its panels follow each other.
struct Row {
    panels: Vec<PanelId>,
    band: Range,
}

/// Every different row along an axis, from the south or west. Each panel that spans that way is in one at least.
pub fn continuous(setting: &Setting, schemes: &[Scheme], axis: Axis) -> Vec<Vec<PanelId>> {
    let layout = &setting.floor.layout;
    let [start, end] = axis.sides();
    let band_of = |edge: EdgeId| layout.line(layout.stretch(edge))[axis.other()];
    // Panels that only overlap at a jog are not in a row.
    let is_wide = |band: &Range| !layout.is_drawn || band[1] - band[0] > JOG;

    let spanning = || layout.bay_ids().filter(|panel| spans_along(schemes[*panel], axis));
    let mut open: Vec<Row> = Vec::new();
    for panel in spanning() {
        let first_edges =
            layout.open_edges(panel, start).filter(|edge| joined(setting, schemes, panel, start, *edge).is_none());
        open.extend(first_edges.map(band_of).filter(is_wide).map(|band| Row { panels: vec![panel], band }));
    }
    let mut rows: Vec<Row> = Vec::new();
    while let Some(Row { mut panels, band }) = open.pop() {
        let last = panels[panels.len() - 1];
        let bands =
            layout.open_edges(last, end).filter_map(|edge| Some((edge, overlap(band, band_of(edge)).filter(is_wide)?)));
        let mut bands = bands.peekable();
        while let Some((edge, band)) = bands.next() {
            let mut panels = if bands.peek().is_some() { panels.clone() } else { std::mem::take(&mut panels) };
            let next = joined(setting, schemes, last, end, edge);
            panels.extend(next);
            if next.is_some() { open.push(Row { panels, band }) } else { rows.push(Row { panels, band }) }
        }
    }
    rows.sort_by(|first, second| {
        let along = |row: &Row| layout[row.panels[0]].bounds[axis][0];
        first.band[0].total_cmp(&second.band[0]).then(along(first).total_cmp(&along(second)))
    });

    let mut seen: HashSet<&[PanelId]> = HashSet::new();
    let mut different: Vec<Vec<PanelId>> =
        rows.iter().filter(|row| seen.insert(&row.panels)).map(|row| row.panels.clone()).collect();
    let covered: HashSet<PanelId> = different.iter().flatten().copied().collect();
    different.extend(spanning().filter(|panel| !covered.contains(panel)).map(|panel| vec![panel]));
    different
}

fn spans_along(scheme: Scheme, axis: Axis) -> bool {
    matches!(scheme, Scheme::Table(_)) || scheme == Scheme::OneWay(axis)
}

/// The panel beyond an edge, if one strip runs on into it.
fn joined(setting: &Setting, schemes: &[Scheme], panel: PanelId, side: Side, edge: EdgeId) -> Option<PanelId> {
    let other = setting.floor.layout.beside(edge)[side.end()]?;
    let is_continuous =
        setting.panels[panel].edges[side].continuous && setting.panels[other].edges[side.opposite()].continuous;
    (is_continuous && spans_along(schemes[other], side.axis()) && setting.shares_support(panel, side, other))
        .then_some(other)
}
