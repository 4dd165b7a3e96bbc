//! Top bars. One set crosses each shared support, for the reconciled moment of its two sides.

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

/// The groups of edges that share their bars, one after another, and where each ends.
fn groups(setting: &Setting, actions: &[PanelActions]) -> (Vec<Edge>, Vec<usize>) {
    let mut seen = vec![Sides([false; 4]); actions.len()];
    let (mut edges, mut ends) = (Vec::new(), Vec::new());
    for first in setting.floor.plan.ids().flat_map(|panel| Side::ALL.map(|side| (panel, side))) {
        if std::mem::replace(&mut seen[first.0][first.1], true) || actions[first.0].is_framed {
            continue;
        }
        let mut next = edges.len();
        edges.push(first);
        while let Some(edge) = edges.get(next).copied() {
            let others = across(setting, edge).filter(|other| !actions[other.0].is_framed);
            edges.extend(others.filter(|other| !std::mem::replace(&mut seen[other.0][other.1], true)));
            next += 1;
        }
        ends.push(edges.len());
    }
    (edges, ends)
}

struct Supports<'a> {
    setting: &'a Setting<'a>,
    actions: &'a [PanelActions],
}

impl Supports<'_> {
    /// An edge's own moment, and that with what its method leaves out, in the middle strip or in the column strips.
    fn moments(&self, (id, side): Edge, in_side_strip: bool) -> [Moment; 2] {
        let end = self.actions[id].edges()[side];
        let own = self.actions[id]
            .side_strips
            .filter(|_| in_side_strip)
            .map_or(end.moment, |strips| strips[side.axis()].ends[side.end()]);
        [own, own.or_lesser(end.least)]
    }

    fn design_moment(&self, edge: Edge, in_side_strip: bool) -> Moment {
        let (setting, own) = (self.setting, self.moments(edge, in_side_strip)[1]);
        let mut others = across(setting, edge);
        let Some(first) = others.next() else { return own };
        let theirs = |other: Edge| self.moments(other, in_side_strip)[1];
        let is_pair = others.clone().all(|other| other == first) && across(setting, first).all(|other| other == edge);
        let by_table = |(id, side): Edge| {
            matches!(self.actions[id].scheme, Scheme::Table(_)) && setting.panels[id].edges[side].continuous
        };
        let rule = setting.floor.slabs[edge.0].support_moments.min(setting.floor.slabs[first.0].support_moments);
        let named = |moment: Moment, title| moment.named("Md", Measure::MomentPerWidth, title);
        let other = theirs(first);
        match rule {
            SupportMoments::Average if is_pair && by_table(edge) && by_table(first) => {
                named((own + other) / 2.0, "Mean of the two sides' moments")
            }
            SupportMoments::Distribute if is_pair && by_table(edge) && by_table(first) => {
                if own < other {
                    self.distributed([edge, first], [own, other])
                } else {
                    self.distributed([first, edge], [other, own])
                }
            }
            _ => {
                let largest = others.map(theirs).fold(other, Moment::or_lesser);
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
        group: &[Edge],
        in_side_strip: bool,
        outer_bars: &[Bar],
        sections: &mut [Sections],
        demands: &mut Vec<Demand>,
    ) {
        let edges =
            || group.iter().copied().filter(|edge| !in_side_strip || self.actions[edge.0].side_strips.is_some());
        demands.clear();
        for (id, side) in edges() {
            self.setting.about(Element::Panel(id));
            let place = if in_side_strip { PanelPlace::EdgeStrip(side) } else { PanelPlace::Edge(side) };
            let moments = [self.moments((id, side), in_side_strip)[0], self.design_moment((id, side), in_side_strip)];
            let outside = (!self.is_outer((id, side))).then_some(outer_bars[id]);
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
        for ((id, side), section) in edges().zip(chooser.group(demands)) {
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
    let (supports, (edges, ends)) = (Supports { setting, actions }, groups(setting, actions));
    let mut outer_bars: Vec<Bar> = setting.floor.slabs.iter().map(|slab| slab.bar).collect();
    let (known, mut demands) = (chooser.findings.len(), Vec::new());
    loop {
        for (index, end) in ends.iter().enumerate() {
            let group = &edges[if index == 0 { 0 } else { ends[index - 1] }..*end];
            for in_side_strip in [false, true] {
                supports.design(chooser, group, in_side_strip, &outer_bars, sections, &mut demands);
            }
        }
        let mut is_settled = true;
        for (id, assumed) in
            outer_bars.iter_mut().enumerate().filter(|(id, _)| setting.floor.slabs[*id].d == DepthRule::Layered)
        {
            let outer = Side::ALL
                .into_iter()
                .filter(|side| supports.is_outer((id, *side)))
                .map(|side| &sections[id].edges[side]);
            if let Some(larger) = largest_bar(outer).filter(|bar| bar.diameter() > assumed.diameter()) {
                (*assumed, is_settled) = (larger, false);
            }
        }
        if is_settled {
            return;
        }
        chooser.findings.truncate(known);
    }
}
