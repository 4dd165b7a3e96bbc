//! A panel's midspan bars and its corner steel.

use super::{Corner, Face, Layers, Sections};
use crate::analysis::{PanelActions, Scheme};
use crate::codes::Topic;
use crate::design::bars::Chooser;
use crate::design::section::Section;
use crate::model::*;
use crate::units::{Bar, Measure, Moment, Scale};

/// Designs the midspan sections, and leaves the edges bare.
pub fn design(chooser: &mut Chooser, id: PanelId, actions: &PanelActions) -> Sections {
    let (setting, outer) = (chooser.setting, actions.outer);
    setting.about(Element::Panel(id));
    let (layers, least) = (Layers::new(setting, id, actions), setting.floor.slabs[id].bar);
    let bare =
        |axis: Axis| Section::bare(Scale::PerWidth, layers.depth(axis, (axis != outer).then_some(least)).to(least));
    let edges = Sides::from_fn(|side| bare(side.axis()));
    if actions.is_framed {
        return Sections { mid: Xy::from_fn(bare), edges, side_strips: None, corner: None };
    }
    let mut layer = |axis: Axis, outside: Option<Bar>| {
        let mut design =
            |place, moment: Moment| chooser.one(&layers.demand(place, axis, Face::Bottom, [moment; 2], outside));
        let is_hogging = matches!(actions.scheme, Scheme::Cantilever(_)) && axis == outer;
        if is_hogging {
            return (bare(axis), actions.side_strips.map(|_| bare(axis)));
        }
        let mid = design(PanelPlace::Mid(axis), actions.strips[axis].mid);
        (mid, actions.side_strips.map(|strips| design(PanelPlace::ColumnStrip(axis), strips[axis].mid)))
    };
    let first = layer(outer, None);
    let second = layer(outer.other(), Some(largest_bar([Some(first.0), first.1].iter().flatten()).unwrap_or(least)));
    let side_strips =
        first.1.zip(second.1).map(|(first, second)| Box::new((Xy::oriented(outer, first, second), edges)));
    Sections { mid: Xy::oriented(outer, first.0, second.0), edges, side_strips, corner: None }
}

pub fn largest_bar<'a>(sections: impl Iterator<Item = &'a Section>) -> Option<Bar> {
    sections.filter_map(|section| Some(section.bars?.bar)).reduce(Bar::or_larger)
}

/// Corner steel, where two discontinuous edges meet on walls or beams and one of them keeps the corner from lifting.
pub fn corner(chooser: &mut Chooser, id: PanelId, actions: &PanelActions, sections: &Sections) -> Option<Box<Corner>> {
    let (setting, panel) = (chooser.setting, &chooser.setting.panels[id]);
    let needs_steel = |corner: &Xy<Side>| {
        let sides = [corner.x, corner.y];
        sides.iter().all(|side| !panel.edges[*side].continuous && panel.is_held(*side))
            && sides.iter().any(|side| setting.edge_alpha(id, *side).exceeds(setting.code().corner_stiffness()))
    };
    let is_two_way =
        matches!(actions.scheme, Scheme::Table(_) | Scheme::Whole(_)) && setting.floor.slabs[id].ribs.is_none();
    let corners: Vec<Xy<Side>> =
        Block::corners().into_iter().filter(|corner| is_two_way && needs_steel(corner)).collect();
    if corners.is_empty() {
        return None;
    }
    let clause = setting.code().clause(Topic::CornerSteel);
    let midspans = sections.all().filter(|(place, _)| matches!(place, PanelPlace::Mid(_) | PanelPlace::ColumnStrip(_)));
    let moment = midspans.map(|(_, section)| section.moment).fold(Moment::ZERO, Moment::or_greater);
    let moment = moment
        .named("Mc", Measure::MomentPerWidth, "Moment for corner steel: the panel's largest positive moment")
        .cite(clause);
    let length =
        (panel.span.x.max(panel.span.y) / 5.0).named("ℓc", Measure::Span, "Reach of the corner steel").cite(clause);
    // The mats run both ways, so the inner layer governs. Its bars are as large as those outside it.
    let layers = Layers::new(setting, id, actions);
    let demand =
        |outside: Bar| layers.demand(PanelPlace::Corner, actions.outer, Face::Bottom, [moment; 2], Some(outside));
    let given = setting.floor.bars.get(&Place::Panel(id, PanelPlace::Corner)).map(|given| given.bar());
    let mut outside = given.unwrap_or(setting.floor.slabs[id].bar);
    loop {
        let known = chooser.findings.len();
        let section = chooser.one(&demand(outside));
        match section.bars.filter(|bars| bars.bar.diameter() > outside.diameter()) {
            None => return Some(Box::new(Corner { length, section, corners })),
            Some(bars) => outside = bars.bar,
        }
        chooser.findings.truncate(known);
    }
}
