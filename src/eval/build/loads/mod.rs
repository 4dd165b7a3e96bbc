//! Loads: what each statement says, and which elements it stands on.

mod meeting;
mod missed;

use std::sync::Arc;

pub use meeting::Replaced;

use super::basis::editions_with;

use super::select::{self, Scope};
use super::{Builder, Stated};
use crate::codes::{Code, Edition, LoadKind};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::property::{AREA_LOAD, Bounds, LINE_LOAD, POINT_LOAD};
use crate::eval::{Number, expression::not_a};
use crate::geometry::{Rect, Region, metres};
use crate::layout::Coverage;
use crate::limits;
use crate::model::{Axis, EdgeId, Element, Grid, Layout, Load, PanelId, PlacedLoad, Side, Spread};
use crate::syntax::{self, Form, Keyword, LoadPlace, Selector, Word};
use crate::units::{Dimension, Quantity, System};

/// The floor that loads are put on.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub layout: &'a Layout,
    pub coverage: &'a Coverage,
    pub units: System,
}

/// One `load` statement, with its value checked.
pub(super) struct StatedLoad<'a> {
    stated: Stated<'a>,
    written: &'a syntax::Load,
    kind: LoadKind,
    name: Option<Arc<str>>,
    value: Number,
}

/// What a load that is not placed by coordinates can stand on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Target {
    Panel(PanelId),
    Tip(PanelId),
    Edge(EdgeId),
}

impl StatedLoad<'_> {
    fn of<T>(&self, value: T) -> Load<T> {
        Load { kind: self.kind, name: self.name.clone(), value }
    }

    fn is_line(&self) -> bool {
        self.value.dimension == Dimension::LINE_LOAD
    }
}

impl<'a> Builder<'a> {
    pub(super) fn read_loads(&mut self, code: Option<Code>) -> Vec<StatedLoad<'a>> {
        self.each(&[Keyword::Load]).into_iter().filter_map(|stated| self.read_load(stated, code)).collect()
    }

    fn read_load(&mut self, stated: Stated<'a>, code: Option<Code>) -> Option<StatedLoad<'a>> {
        let Form::Load(written) = &stated.statement.form else { return None };
        self.order = stated.order;
        let kind = self.load_kind(&written.kind, code);
        let value = self.value(&written.value)?;
        let value = self.report(value.number().ok_or_else(|| not_a("a load", &value, written.value.span)))?;
        let loads = [AREA_LOAD, LINE_LOAD, POINT_LOAD].map(|bounds| bounds.measure.dimension());
        let value = loads.into_iter().fold(value, |value, due| self.names.as_due(value, &written.value, due));
        let (subject, bounds) = bounds(&written.place, value.dimension);
        if let Some(error) = misplaced(written, value.dimension, bounds) {
            return self.report(Err(error.into()));
        }
        self.bounded(subject, bounds, &value, &written.value)?;
        let name = written.name.as_ref().map(|name| name.text.trim()).filter(|name| !name.is_empty()).map(Arc::from);
        Some(StatedLoad { stated, written, kind: kind?, name, value })
    }

    fn load_kind(&mut self, word: &Word, code: Option<Code>) -> Option<LoadKind> {
        let error = match (LoadKind::ALL.into_iter().find(|kind| word.is(kind.word())), code) {
            (Some(LoadKind::Snow), Some(code)) if !code.edition.has_snow() => Diagnostic::error(
                Kind::Edition,
                word.span,
                format!("{} has no load combination with snow", code.edition.name()),
            )
            .help(format!("use `roof` for a roof's live load, or design by {}", editions_with(Edition::has_snow))),
            (Some(kind), _) => return Some(kind),
            (None, _) => {
                Diagnostic::error(Kind::UnknownName, word.span, format!("`{}` is not a kind of load", word.text))
                    .suggest(
                        &word.text,
                        LoadKind::ALL.map(LoadKind::word),
                        "the kinds are `dead`, `live`, `roof` and `snow`; the program designs for gravity load only",
                    )
            }
        };
        self.report(Err(error.into()))
    }

    /// What a load stands on, in order and each once.
    fn targets(&mut self, site: Site, load: &StatedLoad, selectors: &[Selector]) -> Vec<Target> {
        let layout = site.layout;
        self.order = load.stated.order;
        let mut targets: Vec<Target> = Vec::new();
        if selectors.is_empty() && self.spend(layout.panels.len(), load.stated.statement.span).is_some() {
            targets.extend(layout.ids().map(Target::Panel));
            self.warned.entry(self.order).and_modify(|about| about.extend(layout.ids().map(Element::Panel)));
        }
        let mut owner = None;
        for selector in selectors {
            // In `on beam A, B` the one word serves both.
            owner = selector
                .owner
                .as_ref()
                .or(owner.filter(|_| selector.fields.is_empty()))
                .filter(|owner| !owner.is("panel"));
            let found = match owner {
                Some(owner) if load.is_line() => self.under_line_load(site, owner, selector),
                None if load.is_line() => self.tips(site, selector),
                _ => self
                    .without_fields(selector)
                    .and_then(|()| self.panels(layout, selector))
                    .map(|panels| panels.into_iter().map(Target::Panel).collect()),
            };
            targets.extend(found.into_iter().flatten());
        }
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    fn tips(&mut self, site: Site, selector: &Selector) -> Option<Vec<Target>> {
        let layout = site.layout;
        let panels = self.panels(layout, selector)?;
        let side = self.report(select::side(selector))?;
        let mut targets = Vec::new();
        for panel in panels {
            let found = tips_of(layout, panel, side);
            if found.is_empty() {
                let help = match layout[panel].projection {
                    Some(projection) => format!("its tip is `{}.{}`", layout.panel_name(panel), projection.side.name()),
                    None => {
                        format!("load the edge's support, as in `on {}`", beam_selector(site, layout.side(panel, side)))
                    }
                };
                return self.report(Err(select::misfit(selector, "a cantilever's tip", &help)));
            }
            targets.extend(found);
        }
        Some(targets)
    }

    fn under_line_load(&mut self, site: Site, owner: &Word, selector: &Selector) -> Option<Vec<Target>> {
        self.without_fields(selector)?;
        let is_beam = owner.is("beam");
        if !is_beam && !owner.is("wall") {
            return self.report(Err(select::misfit(
                selector,
                "beams or walls",
                "write it like `on beam B1:B3` or `on wall A`",
            )));
        }
        let layout = site.layout;
        let scope = self.scope(layout.grid(), selector)?;
        let mut edges = self.report(select::edges(layout, site.coverage, scope, selector))?;
        self.spend(edges.len(), selector.span)?;
        edges.retain(|edge| layout.support(*edge).is_some_and(|support| support.beam().is_some() == is_beam));

        let thing = if is_beam { "beam" } else { "wall" };
        let error = match unsupported(layout, scope, &edges) {
            Some(bare) => {
                let message = format!("there is no {thing} on {bare} to carry this load");
                Diagnostic::error(Kind::Selector, selector.span, message)
            }
            None if edges.is_empty() => select::nothing(selector, thing),
            None => {
                self.selected(selector.span, None, edges.iter().map(|edge| layout.part_on(*edge)));
                return Some(edges.into_iter().map(Target::Edge).collect());
            }
        };
        if ![Keyword::Beam, Keyword::Wall, Keyword::Support].into_iter().any(|keyword| self.is_excused(keyword)) {
            self.error(error.help("a line load on the slab itself is placed like `from (0 m, 3 m) to (6 m, 3 m)`"));
        }
        None
    }

    /// Loads placed by coordinates always add.
    pub(super) fn placed_loads(&mut self, grid: Option<&Grid>, loads: &[StatedLoad]) -> Vec<PlacedLoad> {
        let mut placed = Vec::new();
        for load in loads {
            self.order = load.stated.order;
            if let Some((spread, span)) = self.placement(grid, load) {
                placed.push(load.of(spread));
                self.origins.placed_loads.push(span);
            }
        }
        if self.within_limit(placed.len(), limits::PLACED, self.origins.placed_loads.last().copied()) {
            placed
        } else {
            Vec::new()
        }
    }

    fn placement(&mut self, grid: Option<&Grid>, load: &StatedLoad) -> Option<(Spread, Span)> {
        let points = match &load.written.place {
            LoadPlace::On(_) => return None,
            LoadPlace::Corners(corners) => {
                let parts = Region::of([self.polygon(corners, grid)?]).rects(Axis::X);
                let span = corners.first()?.span.to(corners.last()?.span);
                return Some((Spread::Patch(Quantity::new(load.value.value), parts), span));
            }
            LoadPlace::At(at) => {
                return Some((Spread::Point(Quantity::new(load.value.value), self.point(at, grid)?), at.span));
            }
            LoadPlace::Between(points) => points,
        };
        let span = points[0].span.to(points[1].span);
        let [from, to] = self.points(points.as_slice(), grid)?[..] else { return None };
        let (same_x, same_y) = (from.x.matches(to.x), from.y.matches(to.y));
        let message = match load.is_line() {
            true if same_x && same_y => "the line of this load has no length",
            true => return Some((Spread::Line(Quantity::new(load.value.value), [from, to]), span)),
            false if same_x || same_y => "the rectangle of this load has no area",
            false => {
                let rect = Rect::between(metres(from), metres(to));
                return Some((Spread::Patch(Quantity::new(load.value.value), vec![rect]), span));
            }
        };
        let help =
            "a load per length runs from one point to the other; a load per area covers the rectangle between them";
        self.report(Err(Diagnostic::error(Kind::Value, span, message).help(help).into()))
    }
}

/// A straight cantilever's tip, or the free edges on one side of any other.
fn tips_of(layout: &Layout, panel: PanelId, side: Side) -> Vec<Target> {
    match layout[panel].projection {
        Some(projection) => Vec::from_iter((projection.side == side).then_some(Target::Tip(panel))),
        None => {
            let free =
                layout.beyond(panel, side).filter(|(edge, beyond)| beyond.is_none() && layout[*edge].member.is_none());
            free.filter(|_| layout[panel].is_cantilever()).map(|(edge, _)| Target::Edge(edge)).collect()
        }
    }
}

/// `beam B1:B2`, or `beam(3 m, 4 m)`.
fn beam_selector(site: Site, stretch: crate::model::Stretch) -> String {
    let word = if site.layout.is_wall(stretch.first) { "wall" } else { "beam" };
    match site.layout.stretch_label(stretch) {
        Some(label) => format!("{word} {label}"),
        None => format!("{word}({})", site.layout.stretch_name(stretch, site.units)),
    }
}

/// The first bay's length of a named stretch that the edges do not reach along.
fn unsupported(layout: &Layout, scope: Scope, edges: &[EdgeId]) -> Option<String> {
    let grid = layout.grid()?;
    let Scope::Range(first, second) = scope else { return None };
    let bare = crate::model::GridLine::between(first, second)?.segments().find(|segment| {
        let line = grid.line(*segment);
        let mut own =
            layout.edges_on(*segment).chain(layout.is_drawn.then(|| layout.edges_along(line)).into_iter().flatten());
        !own.any(|edge| edges.binary_search(&edge).is_ok())
    })?;
    Some(grid.line_name(bare.line()))
}

/// What kind of load a place takes.
fn bounds(place: &LoadPlace, dimension: Dimension) -> (&'static str, &'static Bounds) {
    let is_linear = |selector: &Selector| {
        selector.owner.as_ref().is_some_and(|owner| !owner.is("panel")) || !selector.fields.is_empty()
    };
    match place {
        LoadPlace::At(_) => ("a load at a point", &POINT_LOAD),
        LoadPlace::On(selectors) if selectors.first().is_some_and(is_linear) => {
            ("a load on a beam, wall or edge", &LINE_LOAD)
        }
        LoadPlace::Between(_) if dimension == Dimension::LINE_LOAD => ("a load along a line", &LINE_LOAD),
        _ => ("a load on the slab", &AREA_LOAD),
    }
}

/// A line or point load that has not been given a line or a point.
fn misplaced(load: &syntax::Load, dimension: Dimension, wanted: &Bounds) -> Option<Diagnostic> {
    let (what, help) = match dimension {
        _ if dimension == wanted.measure.dimension() => return None,
        Dimension::LINE_LOAD => (
            "a load per length, so it needs a line to stand on",
            "write `on beam perimeter`, `on balcony.south` or `from (0 m, 3 m) to (6 m, 3 m)`; a load on panels is in `kPa` or `psf`",
        ),
        Dimension::FORCE => {
            ("a force, so it needs a point to stand on", "write `at (3 m, 4 m)`; a load on panels is in `kPa` or `psf`")
        }
        _ => return None,
    };
    Some(Diagnostic::error(Kind::Unit, load.value.span, format!("this is {what}")).help(help))
}
