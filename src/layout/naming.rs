//! Names each panel by where it is, so that its name does not change with a distant part of the plan.
//!
//! A bay keeps its label, and its pieces add a letter: `B2a`, `B2b`. Off the grid a panel takes a map reference:
//! `E8N17` has its middle 8 to 9 m east and 17 to 18 m north.

use std::collections::HashMap;

use super::panels::Origin;
use super::{Fault, Sketch, SketchPanel};
use crate::geometry::{Axis, Point};
use crate::model::{Block, Grid, Layout, Node, PanelId};
use crate::units::{FOOT, System};

/// How far inside a panel's south-west corner to look for its bay, in metres.
const INSIDE: f64 = 0.6;

pub fn name_panels(sketch: &Sketch, origins: &[Origin], layout: &mut Layout, faults: &mut Vec<Fault>) {
    layout.search = Default::default();
    map_bays(layout);
    if layout.is_drawn {
        name_by_place(layout, sketch.units);
    }
    let mut made: HashMap<usize, Vec<PanelId>> = HashMap::new();
    let mut wraps: HashMap<&str, Vec<PanelId>> = HashMap::new();
    for (panel, origin) in origins.iter().enumerate() {
        match origin {
            Origin::Area(place) => made.entry(*place).or_default().push(panel),
            Origin::Wrap(name) => wraps.entry(name).or_default().push(panel),
            Origin::Found => {}
        }
    }
    wraps.into_iter().for_each(|(name, panels)| give_name(layout, name, panels));
    let mut pointed_at: HashMap<PanelId, usize> = HashMap::new();
    for (place, panel) in sketch.panels.iter().enumerate() {
        let (name, panels) = match panel {
            SketchPanel::Merged { name, block } if !layout.has_outline => (name, layout.panels_in(block.from).to_vec()),
            SketchPanel::Merged { name, .. } | SketchPanel::Area { name, .. } => {
                (name, made.remove(&place).unwrap_or_default())
            }
            SketchPanel::At { name, point } => (name, layout.panel_at(*point).into_iter().collect()),
        };
        if matches!(panel, SketchPanel::At { .. })
            && let Some(first) = panels.first().and_then(|found| pointed_at.insert(*found, place))
        {
            faults.push(Fault::two_names(sketch, place, first));
            continue;
        }
        match panels.is_empty() {
            true => faults.push(Fault::no_panel(sketch, place)),
            false => give_name(layout, name, panels),
        }
    }
}

/// The name selects all the panels, and the largest shows it.
fn give_name(layout: &mut Layout, name: &str, mut panels: Vec<PanelId>) {
    panels.sort_by(|first, second| layout.area(*second).get().total_cmp(&layout.area(*first).get()));
    layout.panels[panels[0]].name = Some(name.to_owned());
    layout.names.insert(name.to_owned(), panels);
}

/// Lists the panels of each bay. With an outline, a panel belongs to the bay at its south-west corner.
fn map_bays(layout: &mut Layout) {
    let Some(mut map) = layout.grid.take() else { return };
    for panel in layout.bay_ids() {
        if layout[panel].wraps.is_some() {
            layout.panels[panel].block = None;
        } else if layout.has_outline {
            layout.panels[panel].block = home_bay(layout, &map.grid, panel).map(Block::bay);
        }
        for bay in layout[panel].block.into_iter().flat_map(Block::bays) {
            map.panels.get_mut(bay).into_iter().for_each(|panels| panels.push(panel));
        }
    }
    if layout.has_outline {
        for bay in map.grid.whole().bays() {
            let middle = map.grid.rect(Block::bay(bay)).center();
            if let Some(panels) = map.panels.get_mut(bay).filter(|panels| panels.is_empty()) {
                panels.extend(layout.panel_at(middle).filter(|panel| !layout[*panel].is_cantilever()));
            }
        }
    }
    layout.grid = Some(map);
}

fn home_bay(layout: &Layout, grid: &Grid, panel: PanelId) -> Option<Node> {
    let first = layout.parts(panel, Axis::X).into_iter().find(|part| part.size().y > INSIDE);
    let part = first.unwrap_or(layout[panel].bounds);
    grid.bay_at(Point::from_fn(|axis| part[axis][0] + INSIDE.min(part.size()[axis] / 2.0)).lengths())
}

fn name_by_place(layout: &mut Layout, units: System) {
    let mut alike: HashMap<String, Vec<PanelId>> = HashMap::new();
    for panel in layout.ids() {
        let own = &layout[panel];
        let bay = layout.grid().zip(own.block).filter(|_| !own.is_cantilever());
        let name = match bay {
            Some((grid, block)) => grid.node_name(block.from),
            None => map_reference(layout.largest_part(panel).center(), units),
        };
        alike.entry(name).or_default().push(panel);
    }
    for (stem, panels) in alike {
        let is_label = layout.grid().is_some_and(|grid| grid.node_named(&stem).is_some());
        if is_label && panels.len() == 1 {
            continue;
        }
        for (place, panel) in panels.iter().enumerate() {
            let letter =
                if panels.len() > 1 { Grid::usual_label(Axis::X, place).to_lowercase() } else { String::new() };
            layout.panels[*panel].name = Some(format!("{stem}{letter}"));
            layout.names.insert(format!("{stem}{letter}"), vec![*panel]);
        }
    }
}

fn map_reference(point: Point, units: System) -> String {
    let part = |axis: Axis| {
        // The millimetre keeps a middle that lies on a whole metre from being rounded down.
        let count = (point[axis].abs() + 1e-3) / units.pick(1.0, FOOT);
        let letters = axis.pick(['E', 'W'], ['N', 'S']);
        format!("{}{}", letters[usize::from(point[axis] < -1e-3)], count as u64)
    };
    format!("{}{}", part(Axis::X), part(Axis::Y))
}
