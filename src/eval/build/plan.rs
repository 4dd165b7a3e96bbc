//! Where there is slab: openings, merged panels and cantilevers.

use std::collections::HashMap;

use super::given::SetId;
use super::select::{self, Scope};
use super::{Builder, Stated};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::model::{Block, Element, Grid, Node, NodeMap, PanelId, Plan, Projection, Side};
use crate::syntax::{Form, Keyword, Selector, Word};

/// A named thing, with the place that its statements agree on and the properties that they give.
pub struct Declared<'a, T> {
    pub name: &'a Word,
    pub place: T,
    pub span: Span,
    pub set: SetId,
}

impl<'a> Builder<'a> {
    pub(super) fn plan(&mut self, grid: Grid) -> Option<Plan> {
        let openings = self.openings(&grid);
        let merged = self.merged_panels(&grid, &openings);
        let is_open = NodeMap::new(&grid);
        let is_open = grid.whole().bays().fold(is_open, |mut is_open, bay| {
            is_open.set(bay, openings.get(bay).is_some_and(Option::is_some));
            is_open
        });
        let mut plan = Plan::new(grid, &is_open, merged);
        if plan.panels.is_empty() {
            let span = openings.get(Node::default()).copied().flatten().unwrap_or(self.home);
            return self.report(Err(Diagnostic::error(Kind::Value, span, "the openings leave no slab").into()));
        }
        self.check_names(&plan);
        self.cantilevers(&mut plan);
        if self.options.index {
            for (name, element) in &mut self.index.names {
                *element = plan.panel_named(&name.text).map(Element::Panel);
            }
        }
        Some(plan)
    }

    /// For each bay, the selector that opens it.
    fn openings(&mut self, grid: &Grid) -> NodeMap<Option<Span>> {
        let mut openings = NodeMap::new(grid);
        for stated in self.each(&[Keyword::Opening]) {
            let Form::Elements { selectors, removes, .. } = &stated.statement.form else { continue };
            if let Some(setting) = self.blocks[stated.order].iter().find(|setting| setting.property.name == "size") {
                let error = Diagnostic::error(Kind::Value, setting.span, "an opening of whole bays takes no size");
                self.error(
                    error
                        .help("place a smaller one by its center: `opening duct at (3 m, 4 m) { size: 600 x 900 mm }`"),
                );
            }
            for selector in selectors {
                for bay in self.bays(grid, selector).unwrap_or_default() {
                    openings.set(bay, (!removes).then_some(selector.span));
                }
            }
        }
        openings
    }

    fn bays(&mut self, grid: &Grid, selector: &Selector) -> Option<Vec<Node>> {
        self.without_fields(selector)?;
        let (scope, count) = (self.scope(grid, selector)?, grid.bay_count());
        let is_on_rim = |bay: &Node| bay.x == 0 || bay.y == 0 || bay.x == count.x - 1 || bay.y == count.y - 1;
        let bays: Vec<Node> = match scope {
            Scope::All => grid.whole().bays().collect(),
            Scope::Perimeter | Scope::Interior => {
                grid.whole().bays().filter(|bay| is_on_rim(bay) == (scope == Scope::Perimeter)).collect()
            }
            _ => self.report(select::block(grid, scope, selector))?.bays().collect(),
        };
        self.spend(bays.len(), selector.span)?;
        self.report(if bays.is_empty() { Err(select::nothing(selector, "bay").into()) } else { Ok(bays) })
    }

    /// Gathers the named things of one kind. Statements with the same name and place are about one thing.
    pub(super) fn declared<T: PartialEq>(
        &mut self,
        keyword: Keyword,
        mut place: impl FnMut(&mut Self, &'a Form) -> Option<(T, Span)>,
    ) -> Vec<Declared<'a, T>> {
        let (mut things, mut known): (Vec<Declared<T>>, HashMap<&str, usize>) = Default::default();
        for stated @ Stated { statement, order } in self.each(&[keyword]) {
            let Some(name) = statement.form.element_name() else { continue };
            self.order = order;
            let Some((place, span)) = self.fit_name(name).and_then(|()| place(self, &statement.form)) else {
                self.names.doubtful.insert(name.text.clone());
                continue;
            };
            let first = self.names.elements.get(&name.text).copied().unwrap_or(name.span);
            match known.get(name.text.as_str()).map(|known| &mut things[*known]) {
                Some(thing) if thing.place == place => {
                    thing.set = self.overridden(thing.set, stated);
                    self.index.uses.extend(self.options.index.then_some((name.span, first)));
                }
                None if first == name.span => {
                    known.insert(&name.text, things.len());
                    things.push(Declared { name, place, span, set: self.overridden(SetId::default(), stated) });
                    self.index.names.extend(self.options.index.then(|| (name.clone(), None)));
                }
                _ if self.names.doubtful.contains(&name.text) => {}
                _ => {
                    let error =
                        Diagnostic::error(Kind::Conflict, name.span, format!("`{}` is defined twice", name.text));
                    self.error(error.related(first, "first defined here").help("give this one another name"));
                }
            }
        }
        things
    }

    fn fit_name(&mut self, name: &Word) -> Option<()> {
        if !select::is_word(name) && !["floor", "true", "false"].iter().any(|word| name.is(word)) {
            return Some(());
        }
        let error = Diagnostic::error(Kind::Conflict, name.span, format!("`{}` already has a meaning", name.text));
        self.report(Err(error.help("choose another name").into()))
    }

    fn merged_panels(&mut self, grid: &Grid, openings: &NodeMap<Option<Span>>) -> Vec<(String, Block)> {
        let blocks = self.declared(Keyword::Panel, |builder, form| {
            let [selector] = form.selectors() else { return None };
            builder.without_fields(selector)?;
            let block = match builder.scope(grid, selector)? {
                Scope::All => grid.whole(),
                scope => builder.report(select::block(grid, scope, selector))?,
            };
            Some((block, selector.span))
        });
        let mut taken: NodeMap<Option<Span>> = NodeMap::new(grid);
        let mut merged = Vec::new();
        for Declared { name, place: block, span, .. } in blocks {
            let clash =
                |map: &NodeMap<Option<Span>>, what| block.bays().find_map(|bay| Some((bay, (*map.get(bay)?)?, what)));
            if let Some((bay, other, what)) =
                clash(openings, "an opening").or_else(|| clash(&taken, "part of another merged panel"))
            {
                let message = format!("{} takes in {}, which is {what}", name.text, grid.node_name(bay));
                self.error(
                    Diagnostic::error(Kind::Conflict, span, message)
                        .related(other, "made so here")
                        .help("a merged panel is a whole rectangle of slab"),
                );
                self.names.doubtful.insert(name.text.clone());
                continue;
            }
            block.bays().for_each(|bay| taken.set(bay, Some(span)));
            merged.push((name.text.clone(), block));
        }
        merged
    }

    fn cantilevers(&mut self, plan: &mut Plan) {
        let bays = &*plan;
        let cantilevers = self.declared(Keyword::Cantilever, |builder, form| {
            let [selector] = form.selectors() else { return None };
            let (panels, side) = (builder.panels(bays, selector)?, builder.report(select::side(selector))?);
            let help = "give each panel its own cantilever, such as `cantilever left = A1.south { length: 1.2 m }`";
            let [back] = panels[..] else {
                return builder.report(Err(select::misfit(selector, "one panel's edge", help)));
            };
            Some(((back, side), selector.span))
        });
        for Declared { name, place: (back, side), span, set } in cantilevers {
            let length = self.reader(Keyword::Cantilever, set).quantity("length");
            match self.report(is_free(plan, back, side, span)).and(length) {
                Some(length) => drop(plan.add_cantilever(name.text.clone(), Projection { back, side, length })),
                None => drop(self.names.doubtful.insert(name.text.clone())),
            }
        }
    }
}

/// Checks that nothing lies beyond an edge.
fn is_free(plan: &Plan, back: PanelId, side: Side, span: Span) -> Checked<()> {
    let beyond = plan.beyond(back, side).find_map(|(_, panel)| panel).or(plan.cantilever_of(back, side));
    let Some(beyond) = beyond else { return Ok(()) };
    let message = format!("{} already lies beyond the {} edge of {}", plan.name(beyond), side.name(), plan.name(back));
    Err(Diagnostic::error(Kind::Conflict, span, message)
        .help("a cantilever leaves an edge at the outside or at an opening")
        .into())
}
