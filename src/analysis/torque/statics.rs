//! Equilibrium torsion: from a slab that hangs on one beam, and from a slab's edge that is stated fixed to a beam.

use super::{Applied, Shaft, Torque};
use crate::analysis::one_way::tip_load;
use crate::analysis::root::hung_cantilever;
use crate::analysis::{Analysis, Hold, Setting, Strip, StripRole, has_inner_support};
use crate::geometry::Ends;
use crate::model::{EdgeId, Element, PanelId, Side, Stretch};
use crate::units::{Length, Measure, MomentPerWidth};

/// Whether a span alone keeps some slab from turning down.
pub fn holds_slab_up(setting: &Setting, span: Stretch) -> bool {
    let sides = span.along.other().sides();
    let mut edges = setting.floor.layout.beams_of(span).map(|(edge, _)| edge);
    edges.any(|edge| sides.into_iter().any(|side| hanging(setting, edge, side).is_some()))
}

/// Slabs on the two sides turn it opposite ways. Neither is counted on to relieve the other.
pub fn torques(setting: &Setting, analysis: &Analysis, shaft: &Shaft) -> Ends<Torque> {
    let layout = &setting.floor.layout;
    let [first, second] = shaft.stretch.along.other().sides().map(|side| {
        let mut loads: Vec<Applied> = Vec::new();
        for (edge, beam) in layout.beams_of(shaft.stretch) {
            let range = layout.line(layout.stretch(edge))[shaft.stretch.along];
            if let Some((panel, length)) = hanging(setting, edge, side) {
                loads.extend(shaft.spread(of_hanging_slab(setting, panel, length, beam.named_width()), range));
            } else if let Some(panel) = fixed(setting, edge, side) {
                let shear =
                    analysis.strips[analysis.strips.middle(panel, side.axis())].shear[side.opposite().strip_end()];
                let of_strip = |strip: &Strip| {
                    let moment = strip.stations[side.opposite().strip_end()].moment.abs();
                    let torque = (moment + shear.at_face * beam.named_width() / 2.0).per_unit_width();
                    torque.named("tu", Measure::MomentPerWidth, "Torque from the fixed edge, along the beam")
                };
                loads.extend(by_strips(setting, analysis, shaft, panel, range, of_strip));
            }
        }
        shaft.torques(&loads)
    });
    shaft.greater(first, second)
}

/// The slab on one side of an edge that hangs on its beam alone, and how far it projects from the beam's face.
fn hanging(setting: &Setting, edge: EdgeId, side: Side) -> Option<(PanelId, Length)> {
    let floor = setting.floor;
    let layout = &floor.layout;
    if let Some((panel, _)) = hung_cantilever(floor, &setting.thickness, edge).filter(|found| found.1 == side) {
        return Some((panel, layout[panel].wraps.unwrap_or(setting.panels[panel].span[side.axis()])));
    }
    // A bay may be a cantilever too, though the file does not call it one.
    let panel = layout.beside(edge)[side.end()].filter(|panel| projects(setting, *panel, side))?;
    let is_alone = layout.beside(edge)[side.opposite().end()].is_none() && layout[edge].cantilever.is_none();
    let mut neighbors = side.axis().other().sides().into_iter().flat_map(|beside| layout.neighbors(panel, beside));
    let length = setting.panels[panel].clear[side.axis()] + floor.rim(layout.side(panel, side).first);
    (is_alone && neighbors.all(|other| projects(setting, other, side))).then_some((panel, length))
}

/// Whether a bay has nothing under it or beyond it, but along the side that faces away from its `tip`.
fn projects(setting: &Setting, panel: PanelId, tip: Side) -> bool {
    let layout = &setting.floor.layout;
    let mut free_sides = Side::ALL.into_iter().filter(|side| *side != tip.opposite());
    free_sides.all(|side| setting.panels[panel].hold[side] == Hold::Free)
        && layout[panel].is_rectangle()
        && !layout[panel].is_cantilever()
        && layout.neighbors(panel, tip).next().is_none()
        && !layout.vertices_of(layout.side(panel, tip)).any(|vertex| layout.is_grounded(vertex))
        && !has_inner_support(setting, panel)
}

/// The moment of a slab's loads about the center of a beam this wide.
fn of_hanging_slab(setting: &Setting, panel: PanelId, length: Length, width: Length) -> MomentPerWidth {
    let of_area = setting.panels[panel].loads * (length * (length + width) / 2.0);
    let of_tip = tip_load(setting, panel) * (length + width / 2.0);
    setting.factored(&(of_area + of_tip), "tu", Measure::MomentPerWidth, "Torque from the cantilever, along the beam")
}

/// The panel on one side of an edge that is stated fixed there, with no slab beyond.
fn fixed(setting: &Setting, edge: EdgeId, side: Side) -> Option<PanelId> {
    let layout = &setting.floor.layout;
    let panel = layout.beside(edge)[side.end()].filter(|_| layout.bare_side(edge).is_some())?;
    let is_stated = setting.floor.edges.get(&(panel, side.opposite())) == Some(&true);
    // The plate takes no edge as fixed that has a cantilever beyond it, and that cantilever balances it in any case.
    (is_stated && setting.panels[panel].edges[side.opposite()].is_fixed() && layout[edge].cantilever.is_none())
        .then_some(panel)
}

/// What a panel's strips give a span within `range`, where `of_strip` is the torque that one gives to each unit of length.
pub(super) fn by_strips(
    setting: &Setting,
    analysis: &Analysis,
    shaft: &Shaft,
    panel: PanelId,
    range: [f64; 2],
    of_strip: impl Fn(&Strip) -> MomentPerWidth,
) -> Vec<Applied> {
    let along = shaft.stretch.along;
    let strips = &analysis.strips;
    let middle = of_strip(&strips[strips.middle(panel, along.other())]);
    let Some(column) = strips.find(Element::Panel(panel), along.other(), StripRole::Column) else {
        return shaft.spread(middle, range).into_iter().collect();
    };
    let column = of_strip(&strips[column]);
    let own = &setting.floor.layout[panel];
    // A frame's column strip is a quarter of the shorter span wide on each side of its line.
    let span = if strips.has_own_bars(panel) { own.size[along] } else { own.size.x.or_lesser(own.size.y) };
    let quarter = span.get() / 4.0;
    let [from, to] = own.bounds[along];
    let bands = [(column, from, from + quarter), (middle, from + quarter, to - quarter), (column, to - quarter, to)];
    let within =
        |(torque, from, to): (MomentPerWidth, f64, f64)| shaft.spread(torque, [from.max(range[0]), to.min(range[1])]);
    bands.into_iter().filter_map(within).collect()
}
