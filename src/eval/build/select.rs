//! What a selector picks.

use super::Builder;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::model::{Axis, Block, Element, Grid, Node, PanelId, Plan, Segment, Side, Stretch};
use crate::syntax::{Selector, Word};

const WORDS: [(&str, Scope); 3] = [("all", Scope::All), ("perimeter", Scope::Perimeter), ("interior", Scope::Interior)];

/// A selector's place, before it is known what kind of element is meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    All,
    Perimeter,
    Interior,
    Node(Node),
    Range(Node, Node),
    /// The line with this number on this axis.
    Line(Axis, i32),
    /// A merged panel, a cantilever, or a placed column or opening.
    Name,
}

pub fn is_word(word: &Word) -> bool {
    WORDS.iter().any(|(known, _)| word.is(known))
}

/// `the grid has lines A to D and 1 to 4`.
pub fn extent(grid: &Grid) -> String {
    let ends = |axis: Axis| format!("{} to {}", grid.label(axis, 0), grid.label(axis, grid.bay_count()[axis]));
    format!("the grid has lines {} and {}", ends(Axis::X), ends(Axis::Y))
}

pub fn node(grid: &Grid, word: &Word) -> Checked<Node> {
    grid.node_named(&word.text).ok_or_else(|| {
        let error =
            Diagnostic::error(Kind::Selector, word.span, format!("`{}` is not an intersection of the grid", word.text));
        in_upper_case(grid, word, error.help(extent(grid))).into()
    })
}

fn in_upper_case(grid: &Grid, word: &Word, error: Diagnostic) -> Diagnostic {
    let upper = word.text.to_uppercase();
    let is_label = upper != word.text && (grid.node_named(&upper).is_some() || grid.line_named(&upper).is_some());
    if is_label { error.help(format!("labels are upper case: write `{upper}`")).fix(word.span, upper) } else { error }
}

/// The panel that an expression means by a name or a label; None if the word is neither.
pub fn panel_called(plan: &Plan, name: &Word) -> Option<Checked<PanelId>> {
    if let Some(panel) = plan.panel_named(&name.text) {
        return Some(Ok(panel));
    }
    let bay = plan.grid.node_named(&name.text)?;
    Some(match plan.panel_at(bay) {
        Some(panel) if plan[panel].block.from == bay => Ok(panel),
        Some(panel) => Err(part_of(plan, panel, name.span)),
        None => Err(no_panel(plan, bay, name.span)),
    })
}

fn part_of(plan: &Plan, panel: PanelId, span: Span) -> Box<Diagnostic> {
    let name = plan.name(panel);
    let error = Diagnostic::error(Kind::Selector, span, format!("this takes in only part of the merged panel {name}"));
    error.help(format!("name it as `{name}`, or leave it out")).into()
}

fn no_panel(plan: &Plan, bay: Node, span: Span) -> Box<Diagnostic> {
    match on_grid(&plan.grid, bay, span) {
        Ok(()) => Diagnostic::error(
            Kind::Selector,
            span,
            format!("{} is an opening, so there is no panel", plan.grid.node_name(bay)),
        )
        .into(),
        Err(error) => error,
    }
}

/// Checks that a bay has its south-west corner at a node.
fn on_grid(grid: &Grid, bay: Node, span: Span) -> Checked<()> {
    let count = grid.bay_count();
    if bay.x < count.x && bay.y < count.y {
        return Ok(());
    }
    let last = grid.node_name(Node::new(count.x - 1, count.y - 1));
    let error =
        Diagnostic::error(Kind::Selector, span, format!("no bay has its south-west corner at {}", grid.node_name(bay)));
    Err(error.help(format!("a panel is named by that corner, so the north-east one is {last}")).into())
}

/// The rectangle of nodes from one to another, as the bays whose south-west corners they are.
fn rectangle(first: Node, second: Node) -> Block {
    Block {
        from: Node::from_fn(|axis| first[axis].min(second[axis])),
        to: Node::from_fn(|axis| first[axis].max(second[axis]) + 1),
    }
}

/// The bays that `B2` or `A1:B2` names.
pub fn block(grid: &Grid, scope: Scope, selector: &Selector) -> Checked<Block> {
    let (first, second) = match scope {
        Scope::Node(node) => (node, node),
        Scope::Range(first, second) => (first, second),
        _ => return Err(misfit(selector, "bays", "name a bay such as `B2`, or a block such as `A1:B2`")),
    };
    on_grid(grid, first, selector.range.from.span)?;
    on_grid(grid, second, selector.range.to.as_ref().map_or(selector.span, |to| to.span))?;
    Ok(rectangle(first, second))
}

pub fn misfit(selector: &Selector, things: &str, help: &str) -> Box<Diagnostic> {
    Diagnostic::error(Kind::Selector, selector.span, format!("this does not select {things}")).help(help).into()
}

pub fn nothing(selector: &Selector, thing: &str) -> Diagnostic {
    Diagnostic::error(Kind::Selector, selector.span, format!("this selects no {thing}"))
}

/// The edge that a selector's one field names.
pub fn side(selector: &Selector) -> Checked<Side> {
    let help = "name an edge, such as `B1.south`; the edges are `west`, `east`, `south` and `north`";
    let [field] = selector.fields.as_slice() else { return Err(misfit(selector, "an edge", help)) };
    Side::ALL.into_iter().find(|side| field.is(side.name())).ok_or_else(|| {
        let error = Diagnostic::error(Kind::UnknownName, field.span, format!("`{}` is not an edge", field.text));
        error.suggest(&field.text, Side::ALL.map(Side::name), help).into()
    })
}

pub fn panels(plan: &Plan, scope: Scope, selector: &Selector) -> Checked<Vec<PanelId>> {
    let help = "name panels like `B2`, `A1:B2`, `perimeter` or `all`";
    let panels: Vec<PanelId> = match scope {
        _ if selector.owner.is_some() => return Err(misfit(selector, "panels", help)),
        Scope::Line(..) => return Err(misfit(selector, "panels", help)),
        Scope::All => plan.ids().collect(),
        Scope::Perimeter | Scope::Interior => {
            plan.bay_ids().filter(|panel| plan.is_perimeter_panel(*panel) == (scope == Scope::Perimeter)).collect()
        }
        Scope::Name => plan.panel_named(&selector.range.from.text).into_iter().collect(),
        Scope::Node(_) | Scope::Range(..) => in_block(plan, block(&plan.grid, scope, selector)?, selector.span)?,
    };
    match scope {
        _ if !panels.is_empty() => Ok(panels),
        Scope::Node(bay) => Err(no_panel(plan, bay, selector.span)),
        _ => Err(nothing(selector, "panel").into()),
    }
}

fn in_block(plan: &Plan, block: Block, span: Span) -> Checked<Vec<PanelId>> {
    let mut panels = Vec::new();
    for (bay, panel) in block.bays().filter_map(|bay| Some((bay, plan.panel_at(bay)?))) {
        let own = plan[panel].block;
        if Axis::BOTH.into_iter().any(|axis| own.from[axis] < block.from[axis] || own.to[axis] > block.to[axis]) {
            return Err(part_of(plan, panel, span));
        }
        panels.extend((own.from == bay).then_some(panel));
    }
    Ok(panels)
}

/// The intersections, each with whether a column comes into being there.
pub fn nodes(plan: &Plan, scope: Scope, selector: &Selector) -> Checked<Vec<(Node, bool)>> {
    let touched = |node: Node| (node, plan.is_edge_node(node));
    Ok(match scope {
        Scope::All => plan.grid.nodes().map(touched).collect(),
        Scope::Perimeter | Scope::Interior => {
            let is_wanted = |(node, is_touched): &(Node, bool)| {
                *is_touched && plan.is_perimeter_node(*node) == (scope == Scope::Perimeter)
            };
            plan.grid.nodes().map(touched).filter(is_wanted).collect()
        }
        Scope::Line(axis, line) => {
            (0..=plan.grid.bay_count()[axis.other()]).map(|along| touched(Node::oriented(axis, line, along))).collect()
        }
        Scope::Node(node) => vec![(node, true)],
        Scope::Range(first, second) => rectangle(first, second).bays().map(|node| (node, true)).collect(),
        Scope::Name => {
            return Err(misfit(selector, "columns", "name columns like `B2`, `A1:B2`, `B`, `perimeter` or `all`"));
        }
    })
}

pub fn stretch(scope: Scope, selector: &Selector) -> Checked<Stretch> {
    let stretch = if let Scope::Range(first, second) = scope { Stretch::between(first, second) } else { None };
    let help = "name two intersections on one line, such as `B1:B3`, or a whole line, such as `B` or `2`";
    stretch.ok_or_else(|| misfit(selector, "a stretch of grid line", help))
}

/// The segments, each with whether a support comes into being there.
pub fn segments(plan: &Plan, scope: Scope, selector: &Selector) -> Checked<Vec<(Segment, bool)>> {
    let touched = |segment: Segment| (segment, plan.is_edge(segment));
    Ok(match scope {
        Scope::All => plan.grid.segments().map(touched).collect(),
        Scope::Perimeter | Scope::Interior => {
            let is_wanted = |(segment, is_touched): &(Segment, bool)| {
                *is_touched && plan.is_perimeter(*segment) == (scope == Scope::Perimeter)
            };
            plan.grid.segments().map(touched).filter(is_wanted).collect()
        }
        Scope::Line(axis, line) => {
            let along = axis.other();
            Stretch { from: Node::oriented(axis, line, 0), along, bays: plan.grid.bay_count()[along] }
                .segments()
                .map(touched)
                .collect()
        }
        _ => stretch(scope, selector)?.segments().map(|segment| (segment, true)).collect(),
    })
}

impl Builder<'_> {
    pub(super) fn scope(&mut self, grid: &Grid, selector: &Selector) -> Option<Scope> {
        self.spend(1, selector.span)?;
        let word = &selector.range.from;
        if let Some(to) = &selector.range.to {
            let ends = [word, to].map(|end| self.report(node(grid, end)));
            return Some(Scope::Range(ends[0]?, ends[1]?));
        }
        let known = WORDS.iter().find(|(known, _)| word.is(known)).map(|(_, scope)| *scope);
        let line = || grid.line_named(&word.text).map(|(axis, line)| Scope::Line(axis, line));
        if let Some(scope) = known.or_else(|| grid.node_named(&word.text).map(Scope::Node)).or_else(line) {
            return Some(scope);
        }
        let definition = self.names.elements.get(&word.text);
        if self.options.index {
            self.index.uses.extend(definition.map(|definition| (word.span, *definition)));
        }
        match definition {
            _ if self.names.doubtful.contains(&word.text) => None,
            Some(_) => Some(Scope::Name),
            None if self.names.has_gap => None,
            None => self.report(Err(self.unknown_place(grid, word).into())),
        }
    }

    fn unknown_place(&self, grid: &Grid, word: &Word) -> Diagnostic {
        if !word.text.contains(char::is_lowercase) {
            return Diagnostic::error(Kind::Selector, word.span, format!("`{}` is off the grid", word.text))
                .help(extent(grid));
        }
        let error = Diagnostic::error(Kind::UnknownName, word.span, format!("no place is named `{}`", word.text));
        let error = in_upper_case(grid, word, error);
        if error.help.is_some() {
            return error;
        }
        let mut names: Vec<&str> = Vec::new();
        if self.errors.len() < 50 {
            names.extend(self.names.elements.keys().map(String::as_str));
            names.sort_unstable();
        }
        let help = "a place is a label such as `B2`, a block, a named panel, `all`, `perimeter` or `interior`";
        error.suggest(&word.text, names.into_iter().chain(WORDS.map(|(known, _)| known)), help)
    }

    /// Reports a field on a selector that takes none.
    pub(super) fn without_fields(&mut self, selector: &Selector) -> Option<()> {
        let Some(field) = selector.fields.first() else { return Some(()) };
        let error =
            Diagnostic::error(Kind::Selector, field.span, "this statement is about whole elements, not their parts");
        self.report(Err(error.help(format!("leave out `.{}`", field.text)).into()))
    }

    /// The panels that a selector picks. The caller looks to its fields.
    pub(super) fn panels(&mut self, plan: &Plan, selector: &Selector) -> Option<Vec<PanelId>> {
        let scope = self.scope(&plan.grid, selector)?;
        let panels = self.report(panels(plan, scope, selector))?;
        self.spend(panels.len(), selector.span)?;
        let side = selector.fields.first().and_then(|field| Side::ALL.into_iter().find(|side| field.is(side.name())));
        self.selected(selector.span, side, panels.iter().copied().map(Element::Panel));
        Some(panels)
    }
}
