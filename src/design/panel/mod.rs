//! Panels: bars, shear, thickness and deflection.

mod bottom;
mod estimate;
mod layers;
mod ribs;
mod rotation;
mod thickness;
mod top;

pub use layers::{Face, Layers, blame};
pub use thickness::{Least, least_thickness, projecting};

use super::bars::Chooser;
use super::check::{Check, ShearCheck};
use super::deflection::{Deflection, Member, Service};
use super::section::Section;
use crate::analysis::{PanelActions, Scheme, Setting};
use crate::codes::{LoadKind, Topic, Web};
use crate::model::*;
use crate::units::{Length, Measure, Ratio, Scale};

#[derive(Clone, Debug)]
pub struct PanelDesign {
    pub least: Least,
    pub sections: Sections,
    /// None at an edge that carries no shear.
    pub shear: Sides<Option<ShearCheck>>,
    pub deflection: Deflection,
    /// Under working stress: the balanced depth, and Al-Khafaji's estimate of it.
    pub depths: Option<[Length; 2]>,
    pub governs: Check,
}

/// A panel's sections, each per unit width.
#[derive(Clone, Debug)]
pub struct Sections {
    pub mid: Xy<Section>,
    pub edges: Sides<Section>,
    /// The column strips, where the method has them.
    pub side_strips: Option<Box<(Xy<Section>, Sides<Section>)>>,
    pub corner: Option<Box<Corner>>,
}

/// Top and bottom mats that hold down a panel's exterior corners.
#[derive(Clone, Debug)]
pub struct Corner {
    /// Each way from the corner.
    pub length: Length,
    pub section: Section,
    pub corners: Vec<Xy<Side>>,
}

impl Sections {
    pub fn all(&self) -> impl Iterator<Item = (PanelPlace, &Section)> {
        let mid = Axis::BOTH.map(|axis| (PanelPlace::Mid(axis), &self.mid[axis]));
        let edges = Side::ALL.map(|side| (PanelPlace::Edge(side), &self.edges[side]));
        let strips = self.side_strips.iter().flat_map(|strips| {
            let edges = Side::ALL.map(|side| (PanelPlace::EdgeStrip(side), &strips.1[side]));
            Axis::BOTH.map(|axis| (PanelPlace::ColumnStrip(axis), &strips.0[axis])).into_iter().chain(edges)
        });
        mid.into_iter()
            .chain(edges)
            .chain(strips)
            .chain(self.corner.iter().map(|corner| (PanelPlace::Corner, &corner.section)))
    }
}

/// Designs the bars of every panel that has actions of its own. A panel that is part of a frame has none.
pub fn sections(chooser: &mut Chooser, actions: &[PanelActions]) -> Vec<Sections> {
    let mut sections = chooser.each(actions, bottom::design);
    top::design(chooser, actions, &mut sections);
    sections
}

/// Finishes a panel whose bars are settled. `sag` is its deflections and span, where they do not follow from its own strips.
pub fn finish(
    chooser: &mut Chooser,
    id: PanelId,
    actions: &PanelActions,
    mut sections: Sections,
    sag: Option<([Length; 2], Length)>,
) -> PanelDesign {
    let (setting, element) = (chooser.setting, Element::Panel(id));
    let (slab, panel) = (&*setting.floor.slabs[id], &setting.panels[id]);
    setting.about(element);
    sections.corner = bottom::corner(chooser, id, actions, &sections);
    let shear = Sides::from_fn(|side| shear(setting, id, actions, &sections, side));
    let least = least_thickness(setting, id, actions.scheme);
    let (deflections, span) = sag.unwrap_or_else(|| deflections(setting, id, actions, &sections));
    let is_cantilever = matches!(actions.scheme, Scheme::Cantilever(_));
    let bending = if is_cantilever { &sections.edges.0[..] } else { &[sections.mid.x, sections.mid.y] };
    let steel_ratio =
        bending.iter().map(|section| section.steel_ratio(Length::new(1.0))).fold(Ratio::ZERO, Ratio::or_greater);
    let is_roof = panel.loads[LoadKind::Live].is_zero();
    let service = Service { slab, span, is_cantilever, is_roof, is_thick: least.is_met(panel.thickness), steel_ratio };
    let deflection = Deflection::new(setting, deflections, service);
    let depths = setting
        .code()
        .is_working_stress()
        .then(|| estimate::depths(setting, id, actions, &sections, &mut chooser.findings));

    let findings = &mut chooser.findings;
    findings.extend(thickness::finding(setting, id, &least));
    findings.extend(layers::depth_finding(setting, id, &sections));
    findings.extend(ribs::finding(setting, id));
    let mut governs = sections.all().fold(Check::none(element), |worst, (place, section)| {
        worst.worse(Check::at(Place::Panel(id, place), "flexure", section.utilization))
    });
    for (side, check) in Side::ALL.into_iter().filter_map(|side| Some((side, shear[side]?))) {
        let place = Place::Panel(id, PanelPlace::Edge(side));
        findings.extend(check.finding(place, blame(id)));
        governs = governs.worse(Check::at(place, "shear", check.utilization));
    }
    // With a section that cannot be reinforced, deflection would only repeat the news.
    if sections.all().all(|(_, section)| section.as_required.is_some()) {
        findings.extend(deflection.finding(element, blame(id)));
        if is_cantilever && sag.is_none() {
            findings.extend(rotation::finding(setting, id, actions, deflections, service));
        }
        if deflection.is_binding {
            governs = governs.worse(Check::of(element, "deflection", deflection.utilization));
        }
    }
    PanelDesign { least, sections, shear, deflection, depths, governs }
}

fn shear(
    setting: &Setting,
    id: PanelId,
    actions: &PanelActions,
    sections: &Sections,
    side: Side,
) -> Option<ShearCheck> {
    let shear = actions.edges()[side].shear;
    if shear.at_face.is_zero() {
        return None;
    }
    let (top, plan) = (&sections.edges[side], &setting.floor.plan);
    let is_loose =
        setting.is_unrestrained(id, side) && plan.cantilever_of(id, side).is_none() && plan[id].projection.is_none();
    let section = if is_loose || top.design_moment.is_zero() { &sections.mid[side.axis()] } else { top };
    let steel = if section.bars.is_some() { section.as_provided } else { section.as_min };
    let layers = Layers::new(setting, id, actions);
    let is_two_way = matches!(actions.scheme, Scheme::Table(_) | Scheme::Whole(_));
    let topic = if is_two_way { Topic::TwoWayShearSection } else { Topic::ShearSection };
    let is_joist = layers.has_ribs(side.axis()) && ribs::finding(setting, id).is_none();
    Some(ShearCheck::of_slab(
        setting,
        shear,
        &Web { scale: Scale::PerWidth, width: layers.profile(side.axis()).web(), d: section.d, steel, is_joist },
        topic,
    ))
}

/// A panel's deflections relative to its supports, and the span that its limits are measured by.
fn deflections(setting: &Setting, id: PanelId, actions: &PanelActions, sections: &Sections) -> ([Length; 2], Length) {
    let layers = Layers::new(setting, id, actions);
    let along = |axis: Axis| {
        let mut member = Member {
            profile: layers.profile(axis),
            height: setting.panels[id].thickness,
            mid: &sections.mid[axis],
            ends: axis.sides().map(|side| Some(&sections.edges[side])),
            is_cantilever: false,
        };
        if let Scheme::Cantilever(tip) = actions.scheme {
            (member.mid, member.is_cantilever) = (&sections.edges[tip.opposite()], true);
        }
        member.deflections(&setting.materials, &actions.strips[axis].sag)
    };
    let (first, span) = (along(actions.outer), actions.strips[actions.outer].sag.length);
    if matches!(actions.scheme, Scheme::OneWay(_) | Scheme::Cantilever(_)) {
        return (first, span);
    }
    (mean_of_crossing(first, along(actions.outer.other())), span)
}

/// The two strips that cross at a panel's center should deflect alike, so their mean is taken.
pub fn mean_of_crossing(first: [Length; 2], second: [Length; 2]) -> [Length; 2] {
    [0, 1].map(|case| {
        ((first[case] + second[case]) / 2.0).named(
            ["δD", "δD+L"][case],
            Measure::Size,
            "Mean of the two crossing directions",
        )
    })
}
