//! A framed panel's actions for each unit of width, from the frames along its edges.

use std::collections::HashMap;

use crate::analysis::one_way::cantilever;
use crate::analysis::*;
use crate::model::*;
use crate::units::{Length, Measure, Moment};

/// The actions of every panel, cantilevers too, on a floor with these frame spans.
pub fn framed_panels(setting: &Setting, method: Method, spans: &[FrameSpan]) -> Vec<PanelActions> {
    let layout = &setting.floor.layout;
    let by_edge: HashMap<EdgeId, &FrameSpan> =
        spans.iter().flat_map(|span| span.stretch.edges().map(move |edge| (edge, span))).collect();
    let mut panels: Vec<PanelActions> =
        layout.bay_ids().map(|panel| framed(setting, method, panel, &by_edge)).collect();
    for (id, projection) in layout.panels.iter().enumerate().filter_map(|(id, panel)| Some((id, panel.projection?))) {
        let mut actions = cantilever(setting, id, projection.side);
        if layout.backs(id).any(|back| !setting.panels[back].is_held(projection.side)) {
            // With no beam to spread it, the cantilever's moment gathers toward the columns.
            let (axis, root) = (projection.side.axis(), projection.side.opposite().end());
            let beside =
                layout.backs(id).flat_map(|back| axis.other().sides().map(|side| layout.side(back, side).first));
            let frames = beside.filter_map(|edge| by_edge.get(&edge));
            let gathered =
                frames.map(|span| per_width(span.stations[2 * projection.side.end()].least[0], span.widths[0]));
            let mut strips = Xy::<SideStrips>::default();
            strips[axis].ends[root] = gathered.fold(actions.strips[axis].ends[root].moment, Moment::or_lesser);
            actions.side_strips = Some(strips);
        }
        panels.push(actions);
    }
    panels
}

fn per_width(moment: Moment, width: Length) -> Moment {
    (moment / width).named("m", Measure::MomentPerWidth, "Strip's moment over its width").on_unit_strip()
}

fn framed(setting: &Setting, method: Method, id: PanelId, spans: &HashMap<EdgeId, &FrameSpan>) -> PanelActions {
    let layout = &setting.floor.layout;
    let panel = &setting.panels[id];
    setting.about(Element::Panel(id));
    let is_on_beams = Side::ALL.into_iter().all(|side| panel.is_held(side));
    let outer = if is_on_beams { panel.short() } else { panel.short().other() };
    let mut actions = PanelActions::plain(panel, Scheme::Whole(method), outer, (method.word(), ""));
    let short = if panel.span.x.exceeds(panel.span.y) { Axis::Y } else { Axis::X };
    actions.ratio = (panel.span[short] / panel.span[short.other()]).named("m", Measure::Number, "Short span over long");
    (actions.is_framed, actions.length) = (true, panel.clear[short]);
    let mut side_strips = Xy::<SideStrips>::default();
    for axis in Axis::BOTH {
        let frames = || {
            axis.other()
                .sides()
                .into_iter()
                .flat_map(|side| layout.side(id, side).edges())
                .filter_map(|edge| spans.get(&edge))
        };
        let worst = |station: usize, strip: usize| {
            let moments = frames().map(|span| per_width(span.stations[station].strips[strip], span.widths[strip]));
            moments.fold(Moment::ZERO, if station == 1 { Moment::or_greater } else { Moment::or_lesser })
        };
        side_strips[axis] = SideStrips { mid: worst(1, 0), ends: [worst(0, 0), worst(2, 0)] };
        let ends = axis.sides().map(|side| {
            // The slab must bring to a beam or wall what the 45° areas give it.
            let shear = panel.wu * panel.clear[panel.short()] / 2.0;
            let shear = Shear::new(
                shear.named("V", Measure::LineLoad, "Shear at the face of the beam or wall").on_unit_strip(),
                panel.wu.on_unit_strip(),
            );
            EndActions {
                moment: worst(2 * side.end(), 1),
                least: Moment::ZERO,
                shear: if panel.is_held(side) { shear } else { Shear::default() },
            }
        });
        actions.strips[axis] = SpanActions {
            ends,
            mid: worst(1, 1),
            sag: Sag::default(),
            hogs_throughout: frames().any(|span| span.hogs_throughout),
        };
    }
    actions.side_strips = Some(side_strips);
    actions
}
