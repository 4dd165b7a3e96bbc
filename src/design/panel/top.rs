//! Top bars. One set crosses each shared support, for the reconciled moment of its two sides.

use std::mem::replace;
use std::ops::Range;

use super::bottom::largest_bar;
use super::{Face, Layers, Sections};
use crate::analysis::{PanelActions, Scheme, Setting};
use crate::codes::Topic;
use crate::design::bars::Chooser;
use crate::design::section::Demand;
use crate::model::*;
use crate::units::{Bar, Measure, Moment};

type Edge = (PanelId, Side);

/// The share of the larger moment below which the 80 percent rule distributes the difference.
const BALANCED: f64 = 0.8;

/// The edges that an edge's top bars run into.
fn across<'a>(setting: &'a Setting, (id, side): Edge) -> impl Iterator<Item = Edge> + Clone + 'a {
    let plan = &setting.floor.plan;
    let projection = plan[id].projection;
    let joined = match projection {
        Some(projection) => (side == projection.side.opposite()).then_some(projection.back),
        None => plan.cantilever_of(id, side),
    };
    let neighbors = plan.beyond(id, side).filter_map(move |(_, beyond)| beyond.filter(|_| projection.is_none()));
    joined
        .into_iter()
        .chain(neighbors.filter(move |other| setting.shares_support(id, side, *other)))
        .map(move |other| (other, side.opposite()))
}

/// The edges that share one set of bars.
#[derive(Default)]
struct Group {
    /// Each with the place in `beyond` of the edges that it runs into.
    edges: Vec<(Edge, Range<usize>)>,
    beyond: Vec<Edge>,
}

struct Supports<'a> {
    setting: &'a Setting<'a>,
    actions: &'a [PanelActions],
    /// For each panel, the size taken for its outer layer of top bars.
    outer_bars: Vec<Bar>,
}

impl Supports<'_> {
    /// Designs every group once.
    fn design_all(&self, chooser: &mut Chooser, sections: &mut [Sections]) {
        let mut seen: Vec<Sides<bool>> = self.actions.iter().map(|panel| Sides([panel.is_framed; 4])).collect();
        let (mut group, mut demands) = (Group::default(), Vec::new());
        for id in self.setting.floor.plan.ids() {
            for side in Side::ALL {
                if !replace(&mut seen[id][side], true) {
                    self.gather((id, side), &mut seen, &mut group);
                    self.design(chooser, &group, false, sections, &mut demands);
                    self.design(chooser, &group, true, sections, &mut demands);
                }
            }
        }
    }

    /// Makes `group` that of `first`.
    fn gather(&self, first: Edge, seen: &mut [Sides<bool>], group: &mut Group) {
        group.edges.clear();
        group.beyond.clear();
        group.edges.push((first, 0..0));
        let mut next = 0;
        while let Some((edge, _)) = group.edges.get(next) {
            let start = group.beyond.len();
            across(self.setting, *edge).for_each(|other| group.beyond.push(other));
            group.edges[next].1 = start..group.beyond.len();
            for (id, side) in &group.beyond[start..] {
                if !replace(&mut seen[*id][*side], true) {
                    group.edges.push(((*id, *side), 0..0));
                }
            }
            next += 1;
        }
    }

    /// An edge's own moment, and that with what its method leaves out, in the middle strip or in the column strips.
    fn moments(&self, (id, side): Edge, in_side_strip: bool) -> [Moment; 2] {
        let end = &self.actions[id].strips[side.axis()].ends[side.end()];
        let own = self.actions[id]
            .side_strips
            .as_ref()
            .filter(|_| in_side_strip)
            .map_or(end.moment, |strips| strips[side.axis()].ends[side.end()]);
        [own, own.or_lesser(end.least)]
    }

    /// `own` is the edge's moment, and `beyond` the edges that it runs into.
    fn design_moment(&self, edge: Edge, own: Moment, beyond: &[Edge], in_side_strip: bool) -> Moment {
        let setting = self.setting;
        let Some((&first, others)) = beyond.split_first() else { return own };
        let theirs = |other: Edge| self.moments(other, in_side_strip)[1];
        let is_pair =
            || others.iter().all(|other| *other == first) && across(setting, first).all(|other| other == edge);
        let by_table = |(id, side): Edge| {
            matches!(self.actions[id].scheme, Scheme::Table(_)) && setting.panels[id].edges[side].continuous
        };
        let rule = setting.floor.slabs[edge.0].support_moments.min(setting.floor.slabs[first.0].support_moments);
        let named = |moment: Moment, title| moment.named("Md", Measure::MomentPerWidth, title);
        let other = theirs(first);
        match rule {
            SupportMoments::Average if is_pair() && by_table(edge) && by_table(first) => {
                named((own + other) / 2.0, "Mean of the two sides' moments")
            }
            SupportMoments::Distribute if is_pair() && by_table(edge) && by_table(first) => {
                if own < other {
                    self.distributed([edge, first], [own, other])
                } else {
                    self.distributed([first, edge], [other, own])
                }
            }
            _ => {
                let largest = others.iter().copied().map(theirs).fold(other, Moment::or_lesser);
                if own.matches(largest) { own } else { named(own.min(largest), "The larger of the two sides' moments") }
            }
        }
    }

    /// The 80 percent rule. The side with the larger moment comes first.
    fn distributed(&self, edges: [Edge; 2], [larger, smaller]: [Moment; 2]) -> Moment {
        let setting = self.setting;
        let is_method_2 = edges.iter().any(|edge| self.actions[edge.0].scheme == Scheme::Table(Method::Two));
        let clause = setting.code().clause(if is_method_2 { Topic::Method2 } else { Topic::Method3SideRules });
        if !(BALANCED * larger.plain()).abs().exceeds(smaller.plain().abs()) {
            let title = "The larger of the two sides' moments, since the smaller is at least 80% of it";
            return larger.min(smaller).named("Md", Measure::MomentPerWidth, title).cite(clause);
        }
        let [first, second] =
            edges.map(|(id, side)| setting.panels[id].stiff_depth.cubed() / setting.panels[id].span[side.axis()]);
        let share = (first / (first + second)).named(
            "k",
            Measure::Number,
            "Share of the stiffness on the side with the larger moment",
        );
        let difference = if is_method_2 { 2.0 * (larger - smaller) / 3.0 } else { larger - smaller };
        (larger - share * difference)
            .named("Md", Measure::MomentPerWidth, "The larger moment after the difference is distributed")
            .cite(clause)
    }

    fn is_outer(&self, (id, side): Edge) -> bool {
        side.axis() == self.actions[id].outer || self.setting.floor.plan.cantilever_of(id, side).is_some()
    }

    /// Designs one group's middle strips, or the column strips of those of its panels that have them.
    fn design(
        &self,
        chooser: &mut Chooser,
        group: &Group,
        in_side_strip: bool,
        sections: &mut [Sections],
        demands: &mut Vec<Demand>,
    ) {
        let edges = || {
            group.edges.iter().filter(|(edge, _)| !in_side_strip || self.actions[edge.0].side_strips.is_some()).cloned()
        };
        demands.clear();
        for ((id, side), beyond) in edges() {
            self.setting.about(Element::Panel(id));
            let place = if in_side_strip { PanelPlace::EdgeStrip(side) } else { PanelPlace::Edge(side) };
            let [own, hogging] = self.moments((id, side), in_side_strip);
            let moments = [own, self.design_moment((id, side), hogging, &group.beyond[beyond], in_side_strip)];
            let outside = (!self.is_outer((id, side))).then_some(self.outer_bars[id]);
            demands.push(Layers::new(self.setting, id, &self.actions[id]).demand(
                place,
                side.axis(),
                Face::Top,
                moments,
                outside,
            ));
        }
        let is_needed =
            |demand: &Demand| !demand.design_moment.is_zero() || self.setting.floor.bars.contains_key(&demand.place);
        if !demands.iter().any(is_needed) {
            return;
        }
        for (((id, side), _), section) in edges().zip(chooser.group(demands)) {
            match &mut sections[id].side_strips {
                Some(strips) if in_side_strip => strips.1[side] = section,
                _ => sections[id].edges[side] = section,
            }
        }
    }
}

/// An inner layer lies under the outer one, whose bars may turn out larger than was assumed. Then the design is repeated.
pub fn design(chooser: &mut Chooser, actions: &[PanelActions], sections: &mut [Sections]) {
    let setting = chooser.setting;
    let outer_bars = setting.floor.slabs.iter().map(|slab| slab.bar).collect();
    let (mut supports, known) = (Supports { setting, actions, outer_bars }, chooser.findings.len());
    loop {
        supports.design_all(chooser, sections);
        let mut is_settled = true;
        for id in setting.floor.plan.ids().filter(|id| setting.floor.slabs[*id].d == DepthRule::Layered) {
            let outer = Side::ALL
                .into_iter()
                .filter(|side| supports.is_outer((id, *side)))
                .map(|side| &sections[id].edges[side]);
            if let Some(larger) = largest_bar(outer).filter(|bar| bar.diameter() > supports.outer_bars[id].diameter()) {
                (supports.outer_bars[id], is_settled) = (larger, false);
            }
        }
        if is_settled {
            return;
        }
        chooser.findings.truncate(known);
    }
}
