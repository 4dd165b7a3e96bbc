//! The rows of panels that a continuous one-way strip runs through.

use std::collections::HashSet;

use super::{Scheme, Setting};
use crate::geometry::{Range, overlap};
use crate::model::{Axis, EdgeId, JOG, PanelId, Side};

/// Panels that follow each other, with the band across them in which they all do.
#[derive(Clone, Default)]
pub struct Row {
    pub panels: Vec<PanelId>,
    /// The edge before each panel, and the one after the last.
    pub edges: Vec<EdgeId>,
    pub band: Range,
}

/// The rows along an axis, from the south or west. Side by side they cover the panels that span that way.
pub fn all(setting: &Setting, schemes: &[Scheme], axis: Axis) -> Vec<Row> {
    let layout = &setting.floor.layout;
    let [start, end] = axis.sides();
    let band_of = |edge: EdgeId| layout.line(layout.stretch(edge))[axis.other()];
    // Panels that only overlap at a jog are not in a row.
    let is_wide = |band: &Range| !layout.is_drawn || band[1] - band[0] > JOG;

    let mut open: Vec<Row> = Vec::new();
    for panel in layout.bay_ids().filter(|panel| spans_along(schemes[*panel], axis)) {
        let first_edges =
            layout.open_edges(panel, start).filter(|edge| joined(setting, schemes, panel, start, *edge).is_none());
        let rows = first_edges.map(|edge| Row { panels: vec![panel], edges: vec![edge], band: band_of(edge) });
        open.extend(rows.filter(|row| is_wide(&row.band)));
    }
    let mut rows: Vec<Row> = Vec::new();
    while let Some(mut row) = open.pop() {
        let last = row.panels[row.panels.len() - 1];
        let band = row.band;
        let bands =
            layout.open_edges(last, end).filter_map(|edge| Some((edge, overlap(band, band_of(edge)).filter(is_wide)?)));
        let mut bands = bands.peekable();
        while let Some((edge, band)) = bands.next() {
            let mut longer = if bands.peek().is_some() { row.clone() } else { std::mem::take(&mut row) };
            let next = joined(setting, schemes, last, end, edge);
            longer.panels.extend(next);
            longer.edges.push(edge);
            longer.band = band;
            if next.is_some() { open.push(longer) } else { rows.push(longer) }
        }
    }
    rows.sort_by(|first, second| {
        let along = |row: &Row| layout[row.panels[0]].bounds[axis][0];
        first.band[0].total_cmp(&second.band[0]).then(along(first).total_cmp(&along(second)))
    });

    rows
}

/// The panels of every different row. Each panel that spans that way is in one at least.
pub fn continuous(setting: &Setting, schemes: &[Scheme], axis: Axis) -> Vec<Vec<PanelId>> {
    let rows = all(setting, schemes, axis);
    let spanning = setting.floor.layout.bay_ids().filter(|panel| spans_along(schemes[*panel], axis));
    let mut seen: HashSet<&[PanelId]> = HashSet::new();
    let mut different: Vec<Vec<PanelId>> =
        rows.iter().filter(|row| seen.insert(&row.panels)).map(|row| row.panels.clone()).collect();
    let covered: HashSet<PanelId> = different.iter().flatten().copied().collect();
    different.extend(spanning.filter(|panel| !covered.contains(panel)).map(|panel| vec![panel]));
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
