//! `cantilever` statements, and the edges that they leave.

use std::collections::HashMap;

use super::{Builder, select};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::layout::Cantilever;
use crate::model::{EdgeId, Layout, PanelId, Side, Stretch};
use crate::syntax::{Keyword, Selector};

impl Builder<'_> {
    /// Each with the span of its edges.
    pub(super) fn cantilevers(&mut self, layout: &Layout) -> Vec<(Cantilever, Span)> {
        let things = self.declared(Keyword::Cantilever, |builder, form| {
            let selectors = form.selectors();
            let edges: Vec<_> = selectors.iter().map(|selector| builder.root_edges(layout, selector)).collect();
            let edges: Vec<(PanelId, Side)> = edges.into_iter().collect::<Option<Vec<_>>>()?.concat();
            Some((edges, selectors.first()?.span.to(selectors.last()?.span)))
        });
        let mut taken: HashMap<EdgeId, String> = HashMap::new();
        let mut cantilevers = Vec::new();
        for thing in things {
            let name = thing.text();
            let length = self.reader(Keyword::Cantilever, thing.set).quantity("length");
            let roots: Checked<Vec<_>> =
                thing.place.iter().map(|(back, side)| free_runs(layout, &taken, *back, *side, thing.span)).collect();
            let Some((roots, length)) = self.report(roots).zip(length) else {
                self.names.doubtful.insert(name);
                continue;
            };
            let roots = roots.concat();
            taken.extend(roots.iter().flat_map(|root| root.1.edges()).map(|edge| (edge, name.clone())));
            cantilevers.push((Cantilever { name, length, roots }, thing.span));
        }
        cantilevers
    }

    fn root_edges(&mut self, layout: &Layout, selector: &Selector) -> Option<Vec<(PanelId, Side)>> {
        let mut panels = self.panels(layout, selector)?;
        let side = self.report(select::side(selector))?;
        // The edge of a bay that beams have cut is that of the pieces which reach it.
        let outermost = |panel: &PanelId| layout[*panel].bounds.side(side) * side.sign();
        let farthest = panels.iter().map(outermost).fold(f64::NEG_INFINITY, f64::max);
        let is_one_bay =
            selector.range.to.is_none() && panels.iter().all(|it| layout[*it].block == layout[panels[0]].block);
        panels.retain(|panel| !is_one_bay || outermost(panel) == farthest);

        let is_in_line = panels.iter().all(|panel| (outermost(panel) - farthest).abs() <= crate::model::JOG);
        if !is_in_line || panels.iter().any(|panel| layout[*panel].is_cantilever()) {
            let help = "name the edges that it leaves, such as `cantilever left = A1.south { length: 1.2 m }`";
            return self.report(Err(select::misfit(selector, "the edge of a panel, or of a row of panels", help)));
        }
        Some(panels.into_iter().map(|panel| (panel, side)).collect())
    }
}

/// The runs of one side of a panel that have nothing beyond them. There must be one at least.
fn free_runs(
    layout: &Layout,
    taken: &HashMap<EdgeId, String>,
    back: PanelId,
    side: Side,
    span: Span,
) -> Checked<Vec<(Side, Stretch)>> {
    let beyond = |edge: EdgeId| {
        let panel = layout.beside(edge)[side.end()].or(layout[edge].cantilever);
        panel.map(|panel| layout.panel_name(panel)).or_else(|| taken.get(&edge).cloned())
    };
    let free: Vec<_> = layout[back].runs(side).filter(|run| run.edges().all(|edge| beyond(edge).is_none())).collect();
    let Some(beyond) = layout.side_edges(back, side).find_map(beyond).filter(|_| free.is_empty()) else {
        return Ok(free.into_iter().map(|run| (side, run)).collect());
    };
    let message = format!("{beyond} already lies beyond the {} edge of {}", side.name(), layout.panel_name(back));
    let help = "a cantilever leaves an edge at the outside or at an opening";
    Err(Diagnostic::error(Kind::Conflict, span, message).help(help).into())
}
