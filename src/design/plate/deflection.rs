//! The cracked deflection of a panel, from its uncracked deflection in the plate.

use crate::analysis::plate::{PanelSag, Service};
use crate::analysis::{PanelActions, Scheme, Setting, StripRole};
use crate::design::deflection::Member;
use crate::design::panel::{Layers, PanelSections, projecting};
use crate::geometry::Ends;
use crate::model::{Axis, Element, PanelId};
use crate::units::{Length, Measure, Ratio, ratio};

/// A strip with less than this share of the panel's strain energy is left out, since it may have no bars to speak of.
const NEGLIGIBLE: f64 = 0.01;

/// Under dead load and under dead plus live load, with the span that the limits are measured by.
///
/// By virtual work, each strip adds to the deflection in proportion to its strain energy, and so does its cracking.
pub fn deflections(
    setting: &Setting,
    id: PanelId,
    actions: &PanelActions,
    sections: PanelSections,
    sag: &PanelSag,
) -> ([Length; 2], Length) {
    setting.about(Element::Panel(id));
    let layers = Layers::new(setting, id, actions);
    let softening = |axis: Axis, strip: usize, service: &Service| {
        let role = if strip == 0 { StripRole::Middle } else { StripRole::Column };
        let sections = sections.strip(axis, role);
        let mut member = Member::new(layers.profile(axis), layers.depth(axis, None).height, sections);
        let mut moment = service.mid.on_unit_strip();
        let mut ends = Ends::from(service.ends).map(|end| end.on_unit_strip());
        if let Scheme::Cantilever(tip) = actions.scheme
            && tip.axis() == axis
        {
            let root = tip.opposite().strip_end();
            member = member.projecting_from(&sections[root]);
            moment = ends[root];
            ends = Ends::default();
        }
        let (effective, gross) = member.inertia(&setting.materials, moment, ends);
        let title =
            [["Middle strip along x", "Column strips along x"], ["Middle strip along y", "Column strips along y"]];
        (gross / effective).named("Ig/Ie", Measure::Number, title[axis as usize][strip])
    };
    let deflection = |case: usize| {
        let strips =
            Axis::BOTH.into_iter().flat_map(|axis| [0, 1].map(|strip| (axis, strip, &sag.strips[axis][strip][case])));
        let whole: f64 = strips.clone().map(|strip| strip.2.energy).sum();
        let strips = strips.filter(|strip| strip.2.energy > NEGLIGIBLE * whole);
        let counted: f64 = strips.clone().map(|strip| strip.2.energy).sum();
        let share = |energy: f64| {
            ratio(energy / counted).named("u", Measure::Number, "The strip's share of the panel's strain energy")
        };
        let factor: Ratio =
            strips.map(|(axis, strip, service)| share(service.energy) * softening(axis, strip, service)).sum();
        let factor = factor.or_greater(ratio(1.0)).named("kcr", Measure::Number, "Factor for cracking");
        (factor * sag.uncracked[case]).named(
            ["δD", "δD+L"][case],
            Measure::Size,
            ["Deflection under dead load", "Deflection under dead plus live load"][case],
        )
    };
    let projection = projecting(setting, id).map(|axis| setting.panels[id].clear[axis]);
    ([0, 1].map(deflection), projection.map_or(sag.span, |projection| projection.or_lesser(sag.span)))
}
