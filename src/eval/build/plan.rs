//! From the statements that draw a plan to its layout.

use super::Builder;
use super::declared::Declared;
use super::picks::Placers;
use super::select::{self, Scope};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::geometry::{Point, Polygon, Region, metres};
use crate::layout::{self, Coverage, Cut, Fault, Sketch, SketchOpening, SketchPanel, Source};
use crate::limits;
use crate::model::{Block, Grid, Label, Layout, Node, NodeMap};
use crate::syntax::{Form, Keyword, Selector};

/// What a floor is measured from and bounded by. It has a grid, an outline or both.
pub struct Extent {
    grid: Option<Grid>,
    outline: Option<Region>,
}

#[derive(PartialEq)]
enum PanelPlace {
    Bays(Block),
    Area(Polygon),
    At(Point),
}

impl<'a> Builder<'a> {
    /// None if the grid or an outline has a mistake, since nothing else can then be placed.
    pub(super) fn extent(&mut self, grid: Option<Grid>) -> Option<Extent> {
        if grid.is_none() && (self.has_grid() || self.each(&[Keyword::Outline]).is_empty()) {
            return None;
        }
        let mut parts = Vec::new();
        for stated in self.each(&[Keyword::Outline]) {
            let Form::Area { area, .. } = &stated.statement.form else { continue };
            self.order = stated.order;
            if grid.is_none() && parts.is_empty() {
                self.origins.grid = stated.statement.keyword_span;
            }
            parts.push(self.area(area, grid.as_ref()));
        }
        let parts: Vec<Polygon> = parts.into_iter().collect::<Option<_>>()?;
        let corners = parts.iter().map(|part| part.corners.len()).sum();
        if self.broken.contains(&Keyword::Outline)
            || !self.within_limit(corners, limits::PLACED, Some(self.origins.grid))
        {
            return None;
        }
        Some(Extent { grid, outline: (!parts.is_empty()).then(|| Region::of(parts)) })
    }

    pub(super) fn plan(&mut self, extent: Extent) -> Option<(Layout, Coverage)> {
        let open_bays = self.open_bays(extent.grid.as_ref());
        let (panels, panel_spans): (Vec<SketchPanel>, Vec<Span>) =
            self.named_panels(extent.grid.as_ref(), &open_bays).into_iter().unzip();
        let coverage = coverage(extent, &open_bays, &panels);
        let no_slab = open_bays.get(Node::default()).copied().flatten();
        if coverage.outline().is_none() && !coverage.has_any_bay() {
            return self.refuse_no_slab(no_slab);
        }
        if let Some(grid) = coverage.grid() {
            self.check_names(grid);
        }

        let mut placers = Placers::default();
        let columns = self.columns(&coverage, &mut placers);
        let members = self.members(&coverage, &mut placers);
        let mut openings = self.placed_openings(Keyword::Opening, coverage.grid());
        openings.extend(self.placed_openings(Keyword::Sleeve, coverage.grid()));
        openings.extend(self.open_bays_as_areas(&coverage, &open_bays));
        let sketch = Sketch { units: self.units, coverage, members, columns, openings, panels };

        let mut faults = Vec::new();
        let panels_only = layout::lay_out(&sketch, &mut faults);
        if panels_only.bay_count == 0 {
            return self.refuse_no_slab(self.origins.openings.last().copied());
        }
        let (cantilevers, cantilever_spans): (Vec<_>, Vec<Span>) = self.cantilevers(&panels_only).into_iter().unzip();
        let layout = layout::complete(&sketch, panels_only, &cantilevers, &mut faults);
        for fault in faults {
            let (span, name) = match fault.source {
                Source::Member(member) => (self.origins.member(member), None),
                Source::Panel(panel) => (panel_spans[panel], Some(sketch.panels[panel].name())),
                Source::Cantilever(place) => (cantilever_spans[place], Some(cantilevers[place].name.as_str())),
                Source::Opening(opening) => (self.origins.openings[opening], None),
            };
            self.names.doubtful.extend(name.map(str::to_owned));
            self.report_fault(fault, span);
        }
        self.settle_picks(&layout, &placers);
        self.index_names(&layout);
        Some((layout, sketch.coverage))
    }

    fn refuse_no_slab<T>(&mut self, span: Option<Span>) -> Option<T> {
        self.report(Err(Diagnostic::error(Kind::Value, span.unwrap_or(self.home), "the openings leave no slab").into()))
    }

    fn report_fault(&mut self, fault: Fault, span: Span) {
        let mut error = Diagnostic::error(fault.kind, span, fault.words.message);
        error.help = fault.words.help;
        let other = fault.other.map(|member| self.origins.member(member)).filter(|other| *other != span);
        self.error(other.into_iter().fold(error, |error, other| error.related(other, "the other one")));
    }

    /// Within an outline the grid bounds no panels, so an open bay is an area like any other.
    fn open_bays_as_areas(&mut self, coverage: &Coverage, open: &NodeMap<Option<Span>>) -> Vec<SketchOpening> {
        let Some(grid) = coverage.grid().filter(|_| coverage.outline().is_some()) else { return Vec::new() };
        let mut openings = Vec::new();
        for (bay, span) in grid.whole().bays().filter_map(|bay| Some((bay, (*open.get(bay)?)?))) {
            let label = Label { name: Some(grid.node_name(bay).into()), mark: None };
            openings.push(SketchOpening { label, cut: Cut::Area(Polygon::of_rect(grid.rect(Block::bay(bay)))) });
            self.origins.openings.push(span);
        }
        openings
    }

    /// Each with the span of its place.
    fn named_panels(&mut self, grid: Option<&Grid>, open: &NodeMap<Option<Span>>) -> Vec<(SketchPanel, Span)> {
        let things = self.declared(Keyword::Panel, |builder, form| match form {
            Form::Placed { at, .. } => Some((PanelPlace::At(metres(builder.point(at, grid)?)), at.span)),
            Form::Area { area, .. } => Some((PanelPlace::Area(builder.area(area, grid)?), area.span())),
            _ => {
                Some((PanelPlace::Bays(builder.merged_block(grid, form.selectors())?), form.selectors().first()?.span))
            }
        });
        let placed = things.iter().filter(|thing| !matches!(thing.place, PanelPlace::Bays(_))).count();
        if !self.within_limit(placed, limits::PLACED, things.last().map(|thing| thing.span)) {
            return Vec::new();
        }
        let mut taken: NodeMap<Option<Span>> = grid.map(NodeMap::new).unwrap_or_default();
        let mut panels = Vec::new();
        for thing in things {
            let name = thing.text();
            let panel = match thing.place {
                PanelPlace::Bays(block) if !self.can_merge(grid, &thing, block, open, &taken) => continue,
                PanelPlace::Bays(block) => {
                    block.bays().for_each(|bay| taken.set(bay, Some(thing.span)));
                    SketchPanel::Merged { name, block }
                }
                PanelPlace::Area(area) => SketchPanel::Area { name, area },
                PanelPlace::At(point) => SketchPanel::At { name, point },
            };
            panels.push((panel, thing.span));
        }
        panels
    }

    fn merged_block(&mut self, grid: Option<&Grid>, selectors: &[Selector]) -> Option<Block> {
        let selector = selectors.last()?;
        self.without_fields(selector)?;
        let scope = self.scope(grid, selector)?;
        let help = "merge one block of bays, such as `A1:B2`, or give the panel's corners";
        let grid =
            grid.filter(|_| selectors.len() == 1).ok_or_else(|| select::misfit(selector, "one block of bays", help));
        let grid = self.report(grid)?;
        if scope == Scope::All { Some(grid.whole()) } else { self.report(select::block(grid, scope, selector)) }
    }

    /// Reports a block that takes in an opening or a part of another merged panel.
    fn can_merge(
        &mut self,
        grid: Option<&Grid>,
        thing: &Declared<PanelPlace>,
        block: Block,
        open: &NodeMap<Option<Span>>,
        taken: &NodeMap<Option<Span>>,
    ) -> bool {
        let clash =
            |map: &NodeMap<Option<Span>>, what| block.bays().find_map(|bay| Some((bay, (*map.get(bay)?)?, what)));
        let clash = clash(open, "an opening").or_else(|| clash(taken, "part of another merged panel"));
        let Some((grid, (bay, other, what))) = grid.zip(clash) else { return true };
        let message = format!("{} takes in {}, which is {what}", thing.text(), grid.node_name(bay));
        let error = Diagnostic::error(Kind::Conflict, thing.span, message).related(other, "made so here");
        self.error(error.help("a merged panel is a whole rectangle of slab"));
        self.names.doubtful.insert(thing.text());
        false
    }
}

fn coverage(extent: Extent, open: &NodeMap<Option<Span>>, panels: &[SketchPanel]) -> Coverage {
    let merged: Vec<Block> = panels.iter().filter_map(SketchPanel::block).collect();
    Coverage::new(extent.grid, extent.outline, |bay| open.get(bay).is_some_and(Option::is_some), &merged)
}
