//! Makes strips of the actions that the methods give for panels, frames and beams.

use std::collections::HashMap;

use super::strip::{BarSource, Station, Stations, Strip, StripRole, Strips};
use super::{Analysis, BeamActions, FrameSpan, PanelActions, Setting, SpanActions, joints};
use crate::geometry::Ends;
use crate::model::{Axis, EdgeId, Element, PanelId, StripKind};

/// Every strip of a floor, with the joints between them.
pub fn strips(setting: &Setting, analysis: &Analysis) -> Strips {
    let mut strips = Strips::default();
    let mut frames: HashMap<EdgeId, Element> = HashMap::new();
    // A panel's strips name those of the frames, so the frames come first.
    for span in &analysis.spans {
        let owner = Element::Span(span.stretch);
        strips.add(owner, StripKind::BOTH.map(|kind| of_frame(span, kind)));
        frames.extend(span.stretch.edges().map(|edge| (edge, owner)));
    }
    for (panel, actions) in analysis.panels.iter().enumerate() {
        let owner = Element::Panel(panel);
        strips.add(owner, Axis::BOTH.into_iter().flat_map(|along| of_panel(panel, actions, along)));
        if !actions.is_framed {
            continue;
        }
        for id in strips.of(owner) {
            let Strip { along, role, .. } = strips[id];
            let edges = along.other().sides().map(|side| setting.floor.layout.side(panel, side));
            let beside = edges.into_iter().flat_map(|edge| edge.edges()).filter_map(|edge| frames.get(&edge));
            strips[id].bars = BarSource::Frames(beside.filter_map(|span| strips.find(*span, along, role)).collect());
        }
    }
    for beam in &analysis.beams {
        strips.add(Element::Beam(beam.stretch), [of_beam(beam)]);
    }
    joints::connect(setting, analysis, &mut strips);
    strips
}

fn of_actions(owner: Element, role: StripRole, along: Axis, actions: &SpanActions) -> Strip {
    let ends = Ends::from(actions.ends);
    let stations = Stations {
        start: Station::at_support(ends.start.moment, ends.start.least),
        mid: Station::at_midspan(actions.mid),
        end: Station::at_support(ends.end.moment, ends.end.least),
    };
    Strip {
        shear: ends.map(|end| end.shear),
        sag: actions.sag,
        hogs_throughout: actions.hogs_throughout,
        ..Strip::new(owner, role, along, stations)
    }
}

/// The middle strip, then the column strip if there is one.
fn of_panel(panel: PanelId, actions: &PanelActions, along: Axis) -> impl Iterator<Item = Strip> {
    let middle = of_actions(Element::Panel(panel), StripRole::Middle, along, &actions.strips[along]);
    let column = actions.side_strips.map(|moments| {
        let ends = Ends::from(moments[along].ends);
        let stations = Stations {
            start: Station::at_support(ends.start, middle.stations.start.least),
            mid: Station::at_midspan(moments[along].mid),
            end: Station::at_support(ends.end, middle.stations.end.least),
        };
        Strip {
            hogs_throughout: middle.hogs_throughout,
            ..Strip::new(middle.owner, StripRole::Column, along, stations)
        }
    });
    std::iter::once(middle).chain(column)
}

fn of_frame(span: &FrameSpan, kind: StripKind) -> Strip {
    let index = kind as usize;
    let [start, mid, end] = &span.stations;
    let stations = Stations {
        start: Station::at_support(start.strips[index], start.least[index]),
        mid: Station::at_midspan(mid.strips[index]),
        end: Station::at_support(end.strips[index], end.least[index]),
    };
    Strip {
        width: Some(span.widths[index]),
        sag: span.sags[index],
        hogs_throughout: span.hogs_throughout,
        ..Strip::new(Element::Span(span.stretch), kind.into(), span.stretch.along, stations)
    }
}

fn of_beam(beam: &BeamActions) -> Strip {
    of_actions(Element::Beam(beam.stretch), StripRole::Beam, beam.stretch.along, &beam.actions)
}
