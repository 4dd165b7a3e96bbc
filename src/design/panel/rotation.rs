//! Whether the rotation of a cantilever's support, which the hand methods leave out of its deflection, could matter.

use crate::analysis::{Sag, Setting, Strips};
use crate::design::deflection::{Deflection, Service};
use crate::diagnostic::Kind;
use crate::model::{Element, Finding, Floor, PanelId, Projection, Words};
use crate::units::{Length, ratio};
use crate::working::unrecorded;

/// A finding if a cantilever that earns no warning on a fixed root might be past its limits on its real one.
///
/// `fixed` is its deflections on a fixed root, under dead and under dead plus live load.
pub fn finding(
    setting: &Setting,
    id: PanelId,
    strips: &Strips,
    fixed: [Length; 2],
    service: Service,
) -> Option<Finding> {
    let projection = setting.floor.layout[id].projection?;
    let element = Element::Panel(id);
    let sag = &strips[strips.middle(id, projection.side.axis())].sag;
    let [own, whole] = unrecorded(|| {
        let turned = [0, 1].map(|case| fixed[case] + drop_of_tip(setting, projection, sag, case, fixed[case]));
        [fixed, turned].map(|deflections| Deflection::new(setting, deflections, service))
    });
    let words = move |floor: &Floor| {
        Words::new(format!("{} could pass its limit on deflection as its support rotates", floor.describe(element)))
            .label("its `deflection` takes the support as fixed")
            .help("`method: fem` includes the rotation; a thicker slab behind it lessens it")
    };
    let finding = Finding::warning(Kind::Deflection, element, "rotation", words).property("length");
    (!own.is_grave() && whole.utilization.exceeds(ratio(1.0))).then(|| finding.ratio(whole.utilization.get()))
}

/// The panel behind is taken as a simple span under its dead load alone, with no help from the torsion of its beams.
fn drop_of_tip(setting: &Setting, projection: Projection, sag: &Sag, case: usize, fixed: Length) -> Length {
    let axis = projection.side.axis();
    let back = &setting.panels[projection.back];
    let bent = sag.cases[case];
    let along = back.span[axis];
    let across = back.span[axis.other()];
    // Between held sides the edge moment dies away within the panel's width, and some of the load spans the other way.
    let (span, share) = match axis.other().sides().into_iter().all(|side| back.is_held(side)) {
        true => (along.or_lesser(across), across.fourth() / (along.fourth() + across.fourth())),
        false => (along, ratio(1.0)),
    };
    let turning = bent.mid * span / 3.0 - (share * back.loads.dead() * span.cubed() / 24.0).on_unit_strip();
    let uncracked = (setting.materials.ec * back.stiff_depth.cubed() / 12.0).on_unit_strip();
    turning.or_greater(Default::default()) * projection.length / uncracked.or_lesser(bent.bending / fixed)
}
