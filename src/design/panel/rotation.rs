//! What the rotation of a cantilever's root adds to its deflection, under the hand and frame methods.

use crate::analysis::plate::torsional_stiffness;
use crate::analysis::{Bent, RootPath, Setting, Strips};
use crate::model::{EdgeId, PanelId, Projection, Support};
use crate::units::{Force, Length, Measure, Ratio, ratio};

/// How far the tip drops under dead load, and under dead plus live load. `fixed` is its deflections on a fixed root.
pub fn drops_of_tip(setting: &Setting, id: PanelId, strips: &Strips, fixed: [Length; 2]) -> [Length; 2] {
    let layout = &setting.floor.layout;
    let Some(projection) = layout[id].projection else { return Default::default() };
    let sag = &strips[strips.middle(id, projection.side.axis())].sag;
    let root = layout.side(id, projection.side).first;
    [0, 1].map(|case| {
        let rotation = match setting.root_path(id) {
            RootPath::Beam if layout.beam(root).is_some() => {
                sag.cases[case].mid / of_support(setting, root).on_unit_strip()
            }
            _ => by_bending(setting, projection, root, sag.cases[case], fixed[case]),
        };
        let rotation = rotation.or_greater(Ratio::ZERO).named("θ", Measure::Number, "Rotation of the root, in radians");
        (rotation * projection.length).named("δθ", Measure::Size, "Drop of the tip as the root rotates")
    })
}

/// The stiffness of what the root stands on, for each unit of its length. A beam's is that at its middle.
fn of_support(setting: &Setting, root: EdgeId) -> Force {
    let layout = &setting.floor.layout;
    if let Some(Support::Wall { thickness, integral: true }) = layout.support(root) {
        return 4.0 * setting.materials.ec * thickness.cubed() / 12.0 / layout.storey_height();
    }
    let Some((beam, span)) = layout.beam(root).zip(layout.framing.whole(root)) else { return Force::ZERO };
    let span = layout.length(span).named("ℓ", Measure::Span, "Span of the beam at the root");
    8.0 * torsional_stiffness(setting.floor, &setting.materials, beam) / span.squared()
}

/// The panel behind carries its dead load alone, and is cracked no less than the cantilever.
fn by_bending(setting: &Setting, projection: Projection, root: EdgeId, bent: Bent, fixed: Length) -> Ratio {
    let axis = projection.side.axis();
    let back = &setting.panels[projection.back];
    let along = back.span[axis];
    let across = back.span[axis.other()];
    // Between held sides the edge moment dies away within the panel's width, and some of the load spans the other way.
    let (span, share) = match axis.other().sides().into_iter().all(|side| back.is_held(side)) {
        true => (along.or_lesser(across), across.fourth() / (along.fourth() + across.fourth())),
        false => (along, ratio(1.0)),
    };
    let (stiffness, divisor) = if back.edges[projection.side.opposite()].continuous { (4.0, 12.0) } else { (3.0, 8.0) };
    let balanced = (share * back.loads.dead() * span.squared() / divisor).named(
        "Mb",
        Measure::MomentPerWidth,
        "Moment that the dead load on the back span balances",
    );
    let uncracked = (setting.materials.ec * back.stiff_depth.cubed() / 12.0).on_unit_strip();
    let rigidity = if fixed.is_zero() { uncracked } else { uncracked.or_lesser(bent.bending / fixed) };

    let spring = (stiffness * rigidity / span + of_support(setting, root).on_unit_strip()).named(
        "K",
        Measure::MomentPerWidth,
        "Stiffness of the back span and the support, for each radian",
    );
    (bent.mid - balanced.on_unit_strip()) / spring
}
