//! What a selector picks.

use super::Builder;
use crate::diagnostic::{Diagnostic, Kind, Span, listed};
use crate::eval::Checked;
use crate::geometry::{Point, metres};
use crate::layout::Coverage;
use crate::model::{
    Axis, Block, ColumnId, EdgeId, Element, Face, Grid, GridLine, Layout, Node, PanelId, Segment, Side, Stretch,
};
use crate::syntax::{Selector, Word};

const WORDS: [(&str, Scope); 3] = [("all", Scope::All), ("perimeter", Scope::Perimeter), ("interior", Scope::Interior)];

/// A point picks a column or a member whose center is this near, in metres, before its size is known.
pub const NEAR: f64 = 0.15;

/// A panel's edge that is this near a grid line, in metres, counts as on it.
const OFF_LINE: f64 = 0.6;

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
    /// Whatever has been given a name, or a panel that has found one.
    Name,
    At(Point),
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

pub fn no_grid(word: &Word) -> Diagnostic {
    let message = format!("nothing is named `{}`, and the floor has no grid", word.text);
    Diagnostic::error(Kind::Selector, word.span, message).help("use a name, or a point like `panel(3 m, 4 m)`")
}

fn in_upper_case(grid: &Grid, word: &Word, error: Diagnostic) -> Diagnostic {
    let upper = word.text.to_uppercase();
    let is_label = upper != word.text && (grid.node_named(&upper).is_some() || grid.line_named(&upper).is_some());
    if is_label { error.help(format!("labels are upper case: write `{upper}`")).fix(word.span, upper) } else { error }
}

/// The panel that an expression means by a name or a label; None if the word is neither.
pub fn panel_called(layout: &Layout, name: &Word) -> Option<Checked<PanelId>> {
    if let Some(panel) = layout.panels_named(&name.text).first() {
        return Some(Ok(*panel));
    }
    let grid = layout.grid()?;
    let bay = grid.node_named(&name.text)?;
    Some(match layout.panels_in(bay) {
        [] => Err(no_panel(grid, bay, name.span)),
        [panel] if layout[*panel].block.is_some_and(|block| block.from == bay) => Ok(*panel),
        [panel] => Err(part_of(layout, *panel, name.span)),
        pieces => {
            let names = listed(pieces.iter().map(|piece| layout.panel_name(*piece)), "and");
            let error = Diagnostic::error(Kind::Selector, name.span, format!("{} is cut into {names}", name.text));
            Err(error.help("name one of them, or give a point in it, like `panel(3 m, 4 m)`").into())
        }
    })
}

fn part_of(layout: &Layout, panel: PanelId, span: Span) -> Box<Diagnostic> {
    let name = layout.panel_name(panel);
    let what = if layout.has_outline { "panel" } else { "the merged panel" };
    let error = Diagnostic::error(Kind::Selector, span, format!("this takes in only part of {what} {name}"));
    error.help(format!("name it as `{name}`, or leave it out")).into()
}

fn no_panel(grid: &Grid, bay: Node, span: Span) -> Box<Diagnostic> {
    match on_grid(grid, bay, span) {
        Ok(()) => Diagnostic::error(
            Kind::Selector,
            span,
            format!("{} is an opening, so there is no panel", grid.node_name(bay)),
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

pub fn panels(layout: &Layout, scope: Scope, selector: &Selector) -> Checked<Vec<PanelId>> {
    let help = "name panels like `B2`, `A1:B2`, `perimeter` or `all`";
    let panels: Vec<PanelId> = match (scope, layout.grid()) {
        _ if selector.owner.as_ref().is_some_and(|owner| !owner.is("panel")) => {
            return Err(misfit(selector, "panels", help));
        }
        (Scope::All, _) => layout.ids().collect(),
        (Scope::Perimeter | Scope::Interior, _) => {
            let spanning = layout.ids().filter(|panel| !layout[*panel].is_cantilever());
            spanning.filter(|panel| layout.is_perimeter_panel(*panel) == (scope == Scope::Perimeter)).collect()
        }
        (Scope::Name, _) => layout.panels_named(&selector.range.from.text).to_vec(),
        (Scope::At(point), _) => vec![layout.panel_at(point).ok_or_else(|| nothing_at(selector, "panel"))?],
        (Scope::Node(_) | Scope::Range(..), Some(grid)) => {
            in_block(layout, block(grid, scope, selector)?, selector.span)?
        }
        _ => return Err(misfit(selector, "panels", help)),
    };
    match (scope, layout.grid()) {
        _ if !panels.is_empty() => Ok(panels),
        (Scope::Node(bay), Some(grid)) => Err(no_panel(grid, bay, selector.span)),
        _ => Err(nothing(selector, "panel").into()),
    }
}

fn nothing_at(selector: &Selector, thing: &str) -> Box<Diagnostic> {
    let message = format!("there is no {thing} at {}", selector.range.from.text);
    let help = "points are measured east and north from the first grid lines, or from the origin";
    Diagnostic::error(Kind::Selector, selector.span, message).help(help).into()
}

fn in_block(layout: &Layout, block: Block, span: Span) -> Checked<Vec<PanelId>> {
    let mut panels = Vec::new();
    for bay in block.bays() {
        for panel in layout.panels_in(bay) {
            match layout[*panel].block.filter(|own| block.contains(*own) && !runs_out_of(layout, *panel, block)) {
                Some(own) => panels.extend((own.from == bay).then_some(*panel)),
                None => return Err(part_of(layout, *panel, span)),
            }
        }
    }
    Ok(panels)
}

/// Whether a panel that only shares a bay's label goes on well past a block of bays, as one within an outline can.
fn runs_out_of(layout: &Layout, panel: PanelId, block: Block) -> bool {
    let Some(grid) = layout.grid().filter(|_| layout.has_outline && layout[panel].name.is_some()) else { return false };
    let covered = layout[panel].bounds.intersection(grid.rect(grid.whole())).unwrap_or(layout[panel].bounds);
    let bays = grid.rect(block).grown(OFF_LINE);
    !bays.contains(covered.low()) || !bays.contains(covered.high())
}

/// The intersections, each with whether a column comes into being there.
pub fn nodes(coverage: &Coverage, scope: Scope, selector: &Selector) -> Checked<Vec<(Node, bool)>> {
    let misnamed = || misfit(selector, "columns", "name columns like `B2`, `A1:B2`, `B`, `perimeter` or `all`");
    let grid = coverage.grid().ok_or_else(misnamed)?;
    let touched = |node: Node| (node, coverage.is_edge_node(node));
    Ok(match scope {
        Scope::All => grid.nodes().map(touched).collect(),
        Scope::Perimeter | Scope::Interior => {
            let is_wanted = |(node, is_touched): &(Node, bool)| {
                *is_touched && coverage.is_perimeter_node(*node) == (scope == Scope::Perimeter)
            };
            grid.nodes().map(touched).filter(is_wanted).collect()
        }
        Scope::Line(axis, line) => {
            (0..=grid.bay_count()[axis.other()]).map(|along| touched(Node::oriented(axis, line, along))).collect()
        }
        Scope::Node(node) => vec![(node, true)],
        Scope::Range(first, second) => rectangle(first, second).bays().map(|node| (node, true)).collect(),
        Scope::At(point) => vec![(grid.node_at(point).ok_or_else(|| nothing_at(selector, "column"))?, false)],
        Scope::Name => return Err(misnamed()),
    })
}

/// The columns that stand where a selector says.
pub fn columns(layout: &Layout, coverage: &Coverage, scope: Scope, selector: &Selector) -> Checked<Vec<ColumnId>> {
    if let Some(column) = layout.column_named(&selector.range.from.text) {
        return Ok(vec![column]);
    }
    if let Scope::At(point) = scope {
        return Ok(vec![layout.column_at(point).ok_or_else(|| nothing_at(selector, "column"))?]);
    }
    let is_wanted = |id: &ColumnId| {
        let is_outer = || coverage.is_near_edge(layout[*id].center);
        layout.is_drawn && layout[*id].is_placed && takes_in(scope, is_outer)
    };
    let mut columns: Vec<ColumnId> = layout.column_ids().into_iter().filter(is_wanted).collect();
    if coverage.grid().is_some() {
        columns.extend(nodes(coverage, scope, selector)?.into_iter().filter_map(|(node, _)| layout.column_on(node)));
    }
    Ok(columns)
}

/// Whether `all`, `perimeter` or `interior` takes in something that is placed.
fn takes_in(scope: Scope, is_outer: impl FnOnce() -> bool) -> bool {
    match scope {
        Scope::All => true,
        Scope::Perimeter | Scope::Interior => is_outer() == (scope == Scope::Perimeter),
        _ => false,
    }
}

pub fn grid_line(scope: Scope, selector: &Selector) -> Checked<GridLine> {
    let line = if let Scope::Range(first, second) = scope { GridLine::between(first, second) } else { None };
    let help = "name two intersections on one line, such as `B1:B3`, or a whole line, such as `B` or `2`";
    line.ok_or_else(|| misfit(selector, "a stretch of grid line", help))
}

/// The segments, each with whether a support comes into being there.
pub fn segments(coverage: &Coverage, scope: Scope, selector: &Selector) -> Checked<Vec<(Segment, bool)>> {
    let Some(grid) = coverage.grid() else { return grid_line(scope, selector).map(|_| Vec::new()) };
    let touched = |segment: Segment| (segment, coverage.is_edge(segment));
    Ok(match scope {
        Scope::All => grid.segments().map(touched).collect(),
        Scope::Perimeter | Scope::Interior => {
            let is_wanted = |(segment, is_touched): &(Segment, bool)| {
                *is_touched && coverage.is_perimeter(*segment) == (scope == Scope::Perimeter)
            };
            grid.segments().map(touched).filter(is_wanted).collect()
        }
        Scope::Line(axis, line) => {
            let along = axis.other();
            GridLine { from: Node::oriented(axis, line, 0), along, bays: grid.bay_count()[along] }
                .segments()
                .map(touched)
                .collect()
        }
        Scope::At(point) => {
            let on_point = grid.segments().find(|segment| grid.line(*segment).distance(point) <= NEAR);
            vec![(on_point.ok_or_else(|| nothing_at(selector, "beam or wall"))?, false)]
        }
        _ => grid_line(scope, selector)?.segments().map(|segment| (segment, true)).collect(),
    })
}

/// The edges that a selector picks, of the grid's members and of placed ones, whatever stands on them.
pub fn edges(layout: &Layout, coverage: &Coverage, scope: Scope, selector: &Selector) -> Checked<Vec<EdgeId>> {
    let named = layout.edges_named(&selector.range.from.text);
    if scope == Scope::Name && !named.is_empty() {
        return Ok(named.to_vec());
    }
    if let Scope::At(point) = scope {
        return Ok(stretch_at(layout, point, selector)?.edges().collect());
    }
    let mut edges: Vec<EdgeId> = Vec::new();
    if coverage.grid().is_some() || scope == Scope::Name {
        edges
            .extend(segments(coverage, scope, selector)?.into_iter().flat_map(|(segment, _)| layout.edges_on(segment)));
    }
    if layout.is_drawn {
        let is_placed = |edge: &EdgeId| layout.member(*edge).is_some_and(|member| member.is_placed);
        if matches!(scope, Scope::Perimeter | Scope::Interior) {
            // The slab's edge need not follow the bays, so the layout says which of the grid's members are on it.
            let is_wanted = |edge: &EdgeId| {
                layout[*edge].faces != [Face::Outside; 2] && layout.is_perimeter(*edge) == (scope == Scope::Perimeter)
            };
            edges = layout
                .edge_ids()
                .filter(|edge| !is_placed(edge) && layout[*edge].member.is_some())
                .filter(is_wanted)
                .collect();
        }
        edges.extend(layout.edge_ids().filter(is_placed).filter(|edge| takes_in(scope, || layout.is_outer(*edge))));
        // A beam that is placed along a grid line answers to the line's labels too.
        if let Some(line) = GridLine::named_by(scope, coverage).filter(|_| layout.has_outline) {
            let line =
                coverage.grid().map(|grid| grid.rect(Block { from: line.from, to: line.to() })).unwrap_or_default();
            edges.extend(layout.edges_along(line).filter(is_placed));
        }
        edges.sort_unstable();
        edges.dedup();
    }
    Ok(edges)
}

impl GridLine {
    fn named_by(scope: Scope, coverage: &Coverage) -> Option<Self> {
        match scope {
            Scope::Range(first, second) => Self::between(first, second),
            Scope::Line(axis, line) => {
                let along = axis.other();
                Some(Self { from: Node::oriented(axis, line, 0), along, bays: coverage.grid()?.bay_count()[along] })
            }
            _ => None,
        }
    }
}

/// The span of beam, the length of wall or the span of frame at a point, as the selector's first word says.
fn stretch_at(layout: &Layout, point: Point, selector: &Selector) -> Checked<Stretch> {
    let owner = selector.owner.as_ref().map_or("beam".to_owned(), |owner| owner.text.to_lowercase());
    layout.stretch_at(point, &owner).ok_or_else(|| nothing_at(selector, &owner))
}

/// The spans that a selector names as one: a span itself, or those of a named beam. Never empty.
pub fn spans(layout: &Layout, scope: Scope, selector: &Selector) -> Checked<Vec<Stretch>> {
    let named = layout.wholes_named(&selector.range.from.text);
    match scope {
        Scope::At(point) => Ok(vec![stretch_at(layout, point, selector)?]),
        Scope::Name if !named.is_empty() => Ok(named),
        _ => {
            let stretch =
                layout.stretch_on(grid_line(scope, selector)?).ok_or_else(|| nothing(selector, "beam or span"))?;
            Ok(layout.between_placed_columns(stretch))
        }
    }
}

impl Builder<'_> {
    pub(super) fn scope(&mut self, grid: Option<&Grid>, selector: &Selector) -> Option<Scope> {
        self.spend(1, selector.span)?;
        let word = &selector.range.from;
        if let Some(at) = &selector.at {
            return Some(Scope::At(metres(self.point(at, grid)?)));
        }
        if let Some(to) = &selector.range.to {
            let grid = self.report(grid.ok_or_else(|| no_grid(word).into()))?;
            let ends = [word, to].map(|end| self.report(node(grid, end)));
            return Some(Scope::Range(ends[0]?, ends[1]?));
        }
        let known = WORDS.iter().find(|(known, _)| word.is(known)).map(|(_, scope)| *scope);
        let line = || grid?.line_named(&word.text).map(|(axis, line)| Scope::Line(axis, line));
        if let Some(scope) = known.or_else(|| grid?.node_named(&word.text).map(Scope::Node)).or_else(line) {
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

    /// The same, where the names that panels have found for themselves count too.
    pub(super) fn scope_in(&mut self, layout: &Layout, selector: &Selector) -> Option<Scope> {
        let name = &selector.range.from.text;
        let is_found = selector.range.to.is_none()
            && !self.names.elements.contains_key(name)
            && !layout.panels_named(name).is_empty();
        if is_found { Some(Scope::Name) } else { self.scope(layout.grid(), selector) }
    }

    fn unknown_place(&self, grid: Option<&Grid>, word: &Word) -> Diagnostic {
        if !word.text.contains(char::is_lowercase) {
            let Some(grid) = grid else { return no_grid(word) };
            return Diagnostic::error(Kind::Selector, word.span, format!("`{}` is off the grid", word.text))
                .help(extent(grid));
        }
        let error = Diagnostic::error(Kind::UnknownName, word.span, format!("no place is named `{}`", word.text));
        let error = grid.into_iter().fold(error, |error, grid| in_upper_case(grid, word, error));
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
    pub(super) fn panels(&mut self, layout: &Layout, selector: &Selector) -> Option<Vec<PanelId>> {
        let scope = self.scope_in(layout, selector)?;
        let panels = self.report(panels(layout, scope, selector))?;
        self.spend(panels.len(), selector.span)?;
        let side = selector.fields.first().and_then(|field| Side::ALL.into_iter().find(|side| field.is(side.name())));
        self.selected(selector.span, side, panels.iter().copied().map(Element::Panel));
        Some(panels)
    }
}
