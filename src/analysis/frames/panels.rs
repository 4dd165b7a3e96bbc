//! A framed panel's actions for each unit of width, from the frames along its edges.

use std::collections::HashMap;

use crate::analysis::one_way::cantilever;
use crate::analysis::*;
use crate::geometry::Ends;
use crate::model::*;
use crate::units::{Measure, Moment};

/// The strips of a floor's frames, found by the edges that they lie along.
struct Frames<'a> {
    strips: &'a Strips,
    by_edge: HashMap<EdgeId, Stretch>,
}

impl Frames<'_> {
    fn strip(&self, edge: EdgeId, role: StripRole) -> Option<StripId> {
        let span = *self.by_edge.get(&edge)?;
        self.strips.find(Element::Span(span), span.along, role)
    }

    /// A panel's strip, which has the worst moments of the frames on its two sides, and their bars.
    fn panel_strip(&self, layout: &Layout, panel: PanelId, along: Axis, role: StripRole) -> Strip {
        let edges = along.other().sides().into_iter().flat_map(|side| layout.side(panel, side).edges());
        let ids: Vec<StripId> = edges.filter_map(|edge| self.strip(edge, role)).collect();
        let beside = || ids.iter().map(|id| &self.strips[*id]);
        let moments = |position: Position| beside().map(move |strip| per_width(strip.stations[position].moment, strip));
        let sagging = moments(Position::Mid).fold(Moment::ZERO, Moment::or_greater);
        let hogging = Ends::from_fn(|end| moments(end.into()).fold(Moment::ZERO, Moment::or_lesser));
        Strip {
            hogs_throughout: beside().any(|strip| strip.hogs_throughout),
            bars: BarSource::Frames(ids),
            ..Strip::new(Element::Panel(panel), role, along, Stations::of_moments(hogging, sagging))
        }
    }
}

/// Every panel, cantilevers too, of a floor whose frames are already in `analysis`.
pub fn framed_panels(setting: &Setting, method: Method, analysis: &Analysis) -> Vec<AnalyzedPanel> {
    let layout = &setting.floor.layout;
    let by_edge = analysis.spans.iter().flat_map(|span| span.stretch.edges().map(|edge| (edge, span.stretch)));
    let frames = Frames { strips: &analysis.strips, by_edge: by_edge.collect() };
    let mut panels: Vec<AnalyzedPanel> =
        layout.bay_ids().map(|panel| framed(setting, method, panel, &frames)).collect();
    for (id, projection) in layout.panels.iter().enumerate().filter_map(|(id, panel)| Some((id, panel.projection?))) {
        let mut panel = cantilever(setting, id, projection.side);
        if layout.backs(id).any(|back| !setting.panels[back].is_held(projection.side)) {
            // With no beam to spread it, the cantilever's moment gathers toward the columns.
            let axis = projection.side.axis();
            let tip = projection.side.strip_end();
            let root = tip.opposite();
            let beside =
                layout.backs(id).flat_map(|back| axis.other().sides().map(|side| layout.side(back, side).first));
            let behind = beside.filter_map(|edge| frames.strip(edge, StripRole::Column)).map(|id| &frames.strips[id]);
            let gathered = behind.map(|strip| per_width(strip.stations[tip].least, strip));
            let moment = gathered.fold(panel.middle[axis].stations[root].moment, Moment::or_lesser);
            let mut column = Xy::from_fn(|along| panel.middle[along].column_strip(Stations::default()));
            column[axis].stations[root] = Station::at_support(moment, Moment::ZERO);
            panel.column = Some(column);
        }
        panels.push(panel);
    }
    panels
}

/// One of the moments of a frame's strip.
fn per_width(moment: Moment, strip: &Strip) -> Moment {
    let width = strip.width.unwrap_or_default();
    (moment / width).named("m", Measure::MomentPerWidth, "Strip's moment over its width").on_unit_strip()
}

fn framed(setting: &Setting, method: Method, id: PanelId, frames: &Frames) -> AnalyzedPanel {
    let layout = &setting.floor.layout;
    let panel = &setting.panels[id];
    setting.about(Element::Panel(id));
    let is_on_beams = Side::ALL.into_iter().all(|side| panel.is_held(side));
    let outer = if is_on_beams { panel.short() } else { panel.short().other() };
    let mut actions = PanelActions::plain(panel, Scheme::Whole(method), outer, (method.word(), ""));
    let short = if panel.span.x.exceeds(panel.span.y) { Axis::Y } else { Axis::X };
    actions.ratio = (panel.span[short] / panel.span[short.other()]).named("m", Measure::Number, "Short span over long");
    actions.length = panel.clear[short];
    let column = Xy::from_fn(|axis| frames.panel_strip(layout, id, axis, StripRole::Column));
    let mut middle = Xy::from_fn(|axis| frames.panel_strip(layout, id, axis, StripRole::Middle));
    for side in Side::ALL.into_iter().filter(|side| panel.is_held(*side)) {
        // The slab must bring to a beam or wall what the 45° areas give it.
        let shear = panel.wu * panel.clear[panel.short()] / 2.0;
        middle[side.axis()].shear[side.strip_end()] = Shear::new(
            shear.named("V", Measure::LineLoad, "Shear at the face of the beam or wall").on_unit_strip(),
            panel.wu.on_unit_strip(),
        );
    }
    AnalyzedPanel { actions, middle, column: Some(column) }
}
