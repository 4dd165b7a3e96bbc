//! Beams that `perimeter` or `interior` leaves out, though a reader would expect the load on them.

use super::{Site, StatedLoad, Target, beam_selector};
use crate::diagnostic::{Diagnostic, Kind};
use crate::eval::build::Builder;
use crate::model::{EdgeId, Face, Layout, Stretch};
use crate::syntax::{LoadPlace, Selector};

/// The most beams that a message names.
const NAMED: usize = 4;

impl Builder<'_> {
    /// `group` is the loads of one kind and name, and `targets` what each stands on. Any of them may cover a beam.
    pub(super) fn warn_of_missed_beams(
        &mut self,
        site: Site,
        loads: &[StatedLoad],
        group: &[usize],
        targets: &[Vec<Target>],
    ) {
        let layout = site.layout;
        let is_loaded = |edge: EdgeId| targets.iter().any(|targets| targets.binary_search(&Target::Edge(edge)).is_ok());
        for (load, own) in group.iter().map(|load| &loads[*load]).zip(targets) {
            let LoadPlace::On(selectors) = &load.written.place else { continue };
            if !own.iter().any(|target| matches!(target, Target::Edge(edge) if layout.beam(*edge).is_some())) {
                continue;
            }
            for selector in
                selectors.iter().filter(|it| ["perimeter", "interior"].iter().any(|word| it.range.from.is(word)))
            {
                let is_outer = selector.range.from.is("perimeter");
                let missed = layout.edge_ids().filter(|edge| is_expected(layout, *edge, is_outer) && !is_loaded(*edge));
                let mut missed: Vec<Stretch> = missed.filter_map(|edge| layout.framing.whole(edge)).collect();
                missed.dedup();
                if !missed.is_empty() {
                    self.order = load.stated.order;
                    self.warn(warning(site, selector, &missed));
                }
            }
        }
    }
}

/// Whether a beam has no slab beside it, and stands on the outside of the building or within it.
fn is_expected(layout: &Layout, edge: EdgeId, is_outer: bool) -> bool {
    let is_bare = layout.beam(edge).is_some() && layout.beside(edge) == [None; 2] && !layout.is_in_column(edge);
    is_bare && layout[edge].faces.contains(&Face::Outside) == is_outer
}

fn warning(site: Site, selector: &Selector, missed: &[Stretch]) -> Diagnostic {
    let names: Vec<String> = missed.iter().take(NAMED).map(|beam| beam_selector(site, *beam)).collect();
    let more = if missed.len() > NAMED { format!(" and {} more", missed.len() - NAMED) } else { String::new() };
    let word = &selector.range.from.text;
    Diagnostic::warning(Kind::LoadMissed, selector.span, format!("this load leaves out {}{more}", names.join(", ")))
        .label(format!(
            "`{word}` follows the slab, and no slab lies beside {}",
            if missed.len() > 1 { "them" } else { "it" }
        ))
        .help(format!("to load {}, add `, {}`", if missed.len() > 1 { "them" } else { "it" }, names.join(", ")))
}
