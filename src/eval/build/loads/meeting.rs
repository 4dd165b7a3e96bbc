//! Settles what happens where loads meet: those of different kinds or names add, and of the rest one must replace the other.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Site, StatedLoad, Target, beam_selector};
use crate::codes::LoadKind;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::build::Builder;

use crate::eval::index::SpreadLoad;
use crate::model::{Element, Layout, Load, PanelId};
use crate::syntax::LoadPlace;
use crate::units::{AreaLoad, LineLoad, Quantity};

/// The loads on each panel, beam, wall and cantilever's tip.
pub struct Spread {
    pub area: Vec<Arc<[Load<AreaLoad>]>>,
    pub line: Vec<Option<Arc<[Load<LineLoad>]>>>,
    pub tips: HashMap<PanelId, Vec<Load<LineLoad>>>,
}

/// A load that a statement typed in the REPL replaces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replaced {
    pub statement: Span,
    /// The end of its value, where its `on` starts.
    pub value_end: u32,
    /// A selector for each element that is left to it.
    pub left: Vec<String>,
}

/// A value for each target.
struct Table<T> {
    panels: Vec<[T; 2]>,
    edges: Vec<T>,
}

impl<T: Copy + Default> Table<T> {
    fn new(layout: &Layout, has_edges: bool) -> Self {
        let edges = vec![T::default(); if has_edges { layout.edges.len() } else { 0 }];
        Self { panels: vec![[T::default(); 2]; layout.panels.len()], edges }
    }

    fn at(&mut self, target: Target) -> Option<&mut T> {
        match target {
            Target::Panel(panel) => Some(&mut self.panels[panel][0]),
            Target::Tip(panel) => Some(&mut self.panels[panel][1]),
            Target::Edge(edge) => self.edges.get_mut(edge.index()),
        }
    }
}

/// Lists of loads that share their beginnings. A list is its place here plus one, and zero is the empty list.
#[derive(Default)]
struct Lists(Vec<(usize, usize)>);

impl Lists {
    fn loads<L, F>(&self, list: usize, loads: &[StatedLoad]) -> Vec<Load<Quantity<L, F>>> {
        let links = std::iter::successors(list.checked_sub(1), |link| self.0[*link].0.checked_sub(1));
        let mut found: Vec<_> =
            links.map(|link| &loads[self.0[link].1]).map(|load| load.of(Quantity::new(load.value.value))).collect();
        found.reverse();
        found
    }
}

impl Builder<'_> {
    pub(in crate::eval::build) fn spread_loads(&mut self, site: Site, loads: &[StatedLoad]) -> Spread {
        let has_edges = loads.iter().any(StatedLoad::is_line);
        let (mut lists, mut list_of, mut holder) =
            (Lists::default(), Table::<usize>::new(site.layout, has_edges), Table::new(site.layout, has_edges));
        for group in groups(loads) {
            let targets = self.meet(site, loads, &group, &mut holder);
            self.warn_of_missed_beams(site, loads, &group, &targets);
            for (load, targets) in group.into_iter().zip(targets) {
                let held = targets.into_iter().filter(|target| {
                    holder.at(*target).and_then(|holder| holder.take_if(|holder| *holder == load)).is_some()
                });
                let held: Vec<Target> = held.collect();
                let mut longer: (Option<(usize, usize)>, HashMap<usize, usize>) = Default::default();
                for target in &held {
                    let Some(list) = list_of.at(*target) else { continue };
                    let old = *list;
                    *list = longer.0.filter(|(last, _)| *last == old).map(|(_, new)| new).unwrap_or_else(|| {
                        *longer.1.entry(old).or_insert_with(|| {
                            lists.0.push((old, load));
                            lists.0.len()
                        })
                    });
                    longer.0 = Some((old, *list));
                }
                self.index_load(site.layout, &loads[load], &held);
            }
        }
        gather(site.layout, loads, &lists, &list_of)
    }

    /// Leaves in `holder` the load of the group that each target keeps, and returns what each load selects.
    fn meet(
        &mut self,
        site: Site,
        loads: &[StatedLoad],
        group: &[usize],
        holder: &mut Table<Option<usize>>,
    ) -> Vec<Vec<Target>> {
        let mut selected: Vec<Vec<Target>> = Vec::new();
        for &later in group {
            let LoadPlace::On(selectors) = &loads[later].written.place else { continue };
            let targets = self.targets(site, &loads[later], selectors);
            let mut met: Vec<(usize, Target)> = Vec::new();
            for target in &targets {
                let earlier = holder.at(*target).and_then(|holder| holder.replace(later));
                met.extend(
                    earlier
                        .filter(|earlier| met.last().is_none_or(|(last, _)| last != earlier))
                        .map(|earlier| (earlier, *target)),
                );
            }
            met.sort_unstable();
            met.dedup_by_key(|(earlier, _)| *earlier);
            for (earlier, target) in met {
                let wider = &selected[group.partition_point(|load| *load < earlier)];
                if !self.settle(site, [(&loads[earlier], wider), (&loads[later], &targets)], target) {
                    break;
                }
            }
            selected.push(targets);
        }
        selected
    }

    /// Says whether the later of two loads may replace the earlier, and reports it if not.
    fn settle(
        &mut self,
        site: Site,
        [(earlier, wider), (later, narrower)]: [(&StatedLoad, &[Target]); 2],
        at: Target,
    ) -> bool {
        let is_unnamed_dead = later.kind == LoadKind::Dead && later.name.is_none();
        let is_narrower =
            || narrower.len() < wider.len() && narrower.iter().all(|target| wider.binary_search(target).is_ok());
        let (first, span) = (earlier.stated.statement.span, later.stated.statement.span);
        if !is_unnamed_dead
            && ((earlier.stated.order < self.shared && later.stated.order >= self.shared) || is_narrower())
        {
            return true;
        }
        if !is_unnamed_dead && self.options.typed.contains(&span) {
            let left = wider.iter().filter(|target| narrower.binary_search(target).is_err());
            let left = left.map(|target| selector(site, *target)).collect();
            self.replaced.push(Replaced { statement: first, value_end: earlier.written.value.span.end, left });
            return true;
        }
        let (kind, place) = (later.kind.word(), selector(site, at));
        let (message, help) = match &later.name {
            _ if is_unnamed_dead => (
                format!("two dead loads without names meet on {place}"),
                "name them, like `load dead \"finishes\" 1.5 kPa`: loads with different names add",
            ),
            name => (
                format!(
                    "two {kind} loads {}meet on {place}",
                    name.as_ref().map(|name| format!("named \"{name}\" ")).unwrap_or_default()
                ),
                "to add them, give them different names; to replace one, put the wider first and the narrower wholly inside it",
            ),
        };
        self.error(Diagnostic::error(Kind::LoadConflict, span, message).related(first, "the earlier load").help(help));
        false
    }

    fn index_load(&mut self, layout: &Layout, load: &StatedLoad, held: &[Target]) {
        if self.options.index {
            let elements = held.iter().map(|target| element(layout, *target)).collect();
            let (statement, kind, value) = (load.stated.statement.span, load.kind, load.value.clone());
            self.index.loads.push(SpreadLoad { statement, kind, value, elements });
        }
    }
}

/// The loads that are spread over elements, those of one kind and name together, in order.
fn groups(loads: &[StatedLoad]) -> Vec<Vec<usize>> {
    let (mut groups, mut places): (Vec<Vec<usize>>, HashMap<_, usize>) = Default::default();
    for (number, load) in loads.iter().enumerate().filter(|(_, load)| matches!(load.written.place, LoadPlace::On(_))) {
        let place = *places.entry((load.kind, load.name.as_deref().map(str::to_lowercase))).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(number);
    }
    groups
}

fn gather(layout: &Layout, loads: &[StatedLoad], lists: &Lists, list_of: &Table<usize>) -> Spread {
    let (mut area, mut line) = (vec![None; lists.0.len() + 1], vec![None; lists.0.len() + 1]);
    let mut spread = Spread { area: Vec::new(), line: vec![None; layout.edges.len()], tips: HashMap::new() };
    for (panel, [on_panel, on_tip]) in list_of.panels.iter().enumerate() {
        spread.area.push(Arc::clone(area[*on_panel].get_or_insert_with(|| lists.loads(*on_panel, loads).into())));
        spread.tips.extend((*on_tip > 0).then(|| (panel, lists.loads(*on_tip, loads))));
    }
    for (edge, list) in list_of.edges.iter().copied().enumerate().filter(|(_, list)| *list > 0) {
        spread.line[edge] = Some(Arc::clone(line[list].get_or_insert_with(|| lists.loads(list, loads).into())));
    }
    spread
}

fn element(layout: &Layout, target: Target) -> Element {
    match target {
        Target::Panel(panel) | Target::Tip(panel) => Element::Panel(panel),
        Target::Edge(edge) if layout[edge].member.is_some() => layout.part_on(edge),
        Target::Edge(edge) => layout.beside(edge).into_iter().flatten().next().map_or(Element::Floor, Element::Panel),
    }
}

/// A target as a selector names it.
fn selector(site: Site, target: Target) -> String {
    let layout = site.layout;
    match (target, element(layout, target)) {
        (Target::Panel(panel), _) => layout.panel_name(panel),
        (Target::Tip(panel), _) => {
            format!("{}.{}", layout.panel_name(panel), layout[panel].projection.map_or("", |tip| tip.side.name()))
        }
        (Target::Edge(edge), Element::Panel(panel)) => {
            format!("{}.{}", layout.panel_name(panel), layout.bare_side(edge).map_or("", |side| side.name()))
        }
        (Target::Edge(edge), _) => {
            let on_grid =
                layout.grid.as_ref().zip(layout[edge].segment).and_then(|(map, segment)| *map.segments.get(segment)?);
            beam_selector(site, on_grid.unwrap_or(layout.stretch(edge)))
        }
    }
}
