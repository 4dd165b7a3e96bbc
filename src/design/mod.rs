//! From moments to bars, thickness, shear, punching and deflection.

mod advice;
pub mod anchorage;
mod bars;
mod beam;
mod check;
mod deflection;
mod faults;
mod framed;
mod frames;
mod notes;
mod panel;
mod plate;
mod punching;
mod search;
mod section;
mod shear;
mod strips;
mod threads;

pub use advice::Cures;
pub use beam::{BeamDesign, Compression, Hangers, SideBars, Stirrups};
pub use check::{Amount, Check, CheckKind, DeflectionStage};
pub use deflection::Deflection;
pub use frames::{SpanDesign, SpanStrips};
pub use panel::{Face, PanelDesign, PanelSections};
pub use plate::EndPunching;
pub use punching::{Around, Punching, Reinforcement, SectionCheck, TransferSteel};
pub use section::{Bars, Section};
pub use shear::ShearCheck;
pub use strips::{DesignedStrip, DesignedStrips};

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, OnceLock};

use crate::analysis::{self, Aids, Analysis, BarSource, Choice, ColumnActions, PanelSetting, Setting, Stations};
use crate::cancel::{Cancel, Cancelled};
use crate::codes::Materials;
use crate::model::{Element, Finding, Floor, Method, PanelId, PanelPlace, Place, Position, Xy};
use crate::units::Length;

use anchorage::{Anchorage, Anchorages};
use framed::Frames;
use notes::Notes;
use panel::PanelRules;

/// A floor's design, and what is wrong with it.
#[derive(Clone, Debug)]
pub struct FloorDesign {
    pub findings: Vec<Finding>,
    /// Each panel's, with `auto` settled.
    pub thickness: Vec<Length>,
    /// None if a fatal finding left the floor without results.
    pub members: Option<Box<Members>>,
}

/// The designed members. Each list of designs is in the order of the analysis's list of actions.
#[derive(Clone, Debug)]
pub struct Members {
    pub materials: Materials,
    pub settings: Arc<Vec<PanelSetting>>,
    /// The method of a floor analyzed as a whole, and the reason for it.
    pub whole: Option<(Method, String)>,
    pub analysis: Analysis,
    /// One for each strip.
    sections: Vec<Stations<Section>>,
    pub panels: Vec<PanelDesign>,
    pub beams: Vec<BeamDesign>,
    pub spans: Vec<SpanDesign>,
    /// One for each column.
    pub punching: Vec<Option<Box<Punching>>>,
    /// At the ends and corners of walls under a slab on columns.
    pub wall_ends: Vec<EndPunching>,
    pub anchorages: Anchorages,
    pub governs: Check,
    places: OnceLock<HashMap<Element, usize>>,
}

/// The floor's design, with `thickness: auto` settled.
pub fn design(floor: &Floor, cancel: &Cancel) -> Result<FloorDesign, Cancelled> {
    cancel.catch(|| search::least_thickness(floor, cancel))
}

impl FloorDesign {
    /// The design at these thicknesses, one for each panel.
    pub fn at(floor: &Floor, thickness: &[Length], aids: Aids) -> Self {
        let setting = Setting::aided(floor, thickness, aids);
        Self::of(&setting, Choice::of(&setting))
    }

    fn of(setting: &Setting, (choice, findings): (Option<Choice>, Vec<Finding>)) -> Self {
        let mut notes = Notes { findings, ..Notes::default() };
        let members = choice.and_then(|choice| members(setting, &mut notes, choice));
        let findings = notes.findings;
        let members = members.filter(|_| !findings.iter().any(|finding| finding.is_fatal)).map(Box::new);
        Self { findings, thickness: setting.thickness.clone(), members }
    }

    pub fn is_complete(&self) -> bool {
        self.members.is_some()
    }

    /// The solution, if the floor was analyzed by finite elements.
    pub fn plate(&self) -> Option<&analysis::plate::Plate> {
        self.members.as_ref()?.analysis.plate.as_deref()
    }
}

fn members(setting: &Setting, notes: &mut Notes, choice: Choice) -> Option<Members> {
    let analysis = analysis::analyze(setting, &choice, &mut notes.findings)?;
    let mut sections = setting.spread(analysis.strips.ids().len(), |_| strips::unreinforced());
    let (of_slabs, of_beams) = sections.split_at_mut(analysis.strips.ids().len() - analysis.beams.len());
    let mut design_beams =
        |notes: &mut Notes| beam::design(setting, notes, &analysis.beams, &analysis.strips, of_beams);
    // Only the frames' deflections wait for the beams.
    let (slabs, beams) = if analysis.spans.is_empty() {
        threads::both(setting, notes, |notes| slabs(setting, notes, &analysis, &[], of_slabs), design_beams)
    } else {
        let beams = design_beams(notes);
        (slabs(setting, notes, &analysis, &beams, of_slabs), beams)
    };
    let Slabs { panels, spans, punching, wall_ends } = slabs;

    let used: HashSet<_> = notes.used_bars.iter().collect();
    let unused: Vec<Finding> =
        setting.floor.bars.keys().filter(|place| !used.contains(place)).map(|place| faults::unused(*place)).collect();
    notes.findings.extend(unused);
    let checks = panels.iter().map(|panel| panel.governs).chain(beams.iter().map(|beam| beam.governs));
    let checks = checks
        .chain(spans.iter().map(|span| span.governs))
        .chain(punching.iter().flatten().map(|punching| punching.governs))
        .chain(wall_ends.iter().map(EndPunching::check));
    let governs = Check::governing(Element::Floor, checks);
    Some(Members {
        materials: setting.materials,
        settings: Arc::clone(&setting.panels),
        whole: choice.whole,
        analysis,
        sections,
        panels,
        beams,
        spans,
        punching,
        wall_ends,
        anchorages: Anchorages::new(std::mem::take(&mut notes.anchorages)),
        governs,
        places: Default::default(),
    })
}

impl Members {
    pub fn strips(&self) -> DesignedStrips<'_> {
        DesignedStrips { actions: &self.analysis.strips, sections: &self.sections }
    }

    pub fn panel_sections(&self, panel: PanelId) -> PanelSections<'_> {
        self.panels[panel].sections(self.strips(), panel)
    }

    /// Every check of one member. The floor itself has none.
    pub fn checks_of(&self, element: Element) -> Vec<Check> {
        let strips = self.strips();
        let mut checks = Vec::new();
        match (element, self.place(element)) {
            (Element::Panel(id), _) => {
                let panel = &self.panels[id];
                checks.extend(panel.checks(strips, id));
                if let Some(corner) = &panel.corner {
                    checks.extend(corner.section.rules_on_bars(Place::Panel(id, PanelPlace::Corner)));
                }
            }
            (Element::Beam(_), Some(place)) => {
                checks.extend(self.beams[place].checks(strips.beam(element).sections));
                checks.extend(self.beams[place].rules_on_stirrups());
            }
            (Element::Span(_), Some(place)) => checks.extend(self.spans[place].checks(strips)),
            (Element::Column(_), Some(place)) => {
                if let Some(punching) = &self.punching[place] {
                    checks.extend(punching.checks(element).chain(punching.rules_on_bars(element)));
                }
            }
            (Element::Wall(_), _) => {
                checks.extend(self.wall_ends.iter().filter(|end| end.is_on(element)).map(EndPunching::check));
            }
            (Element::Floor, _) | (_, None) => {}
        }
        for strip in strips.of(element).filter(|strip| strip.actions.bars == BarSource::Own) {
            for position in Position::ALL {
                checks.extend(strip.sections[position].rules_on_bars(strip.actions.place(position)));
            }
        }
        checks.extend(self.anchorages.of(element).iter().map(Anchorage::check));
        checks
    }

    /// The beams, walls, frame spans and columns, each with its place in its own list.
    pub fn others(&self) -> impl Iterator<Item = (Element, usize)> {
        let analysis = &self.analysis;
        let beams = analysis.beams.iter().map(|beam| Element::Beam(beam.stretch)).zip(0..);
        let walls = analysis.walls.iter().map(|wall| Element::Wall(wall.stretch)).zip(0..);
        let spans = analysis.spans.iter().map(|span| Element::Span(span.stretch)).zip(0..);
        beams.chain(spans).chain(walls).chain(analysis.columns.iter().map(ColumnActions::element).zip(0..))
    }

    /// An element's place in the list of its kind.
    pub fn place(&self, element: Element) -> Option<usize> {
        self.places.get_or_init(|| self.others().collect()).get(&element).copied()
    }
}

/// All the members but the beams.
struct Slabs {
    panels: Vec<PanelDesign>,
    spans: Vec<SpanDesign>,
    punching: Vec<Option<Box<Punching>>>,
    wall_ends: Vec<EndPunching>,
}

fn slabs(
    setting: &Setting,
    notes: &mut Notes,
    analysis: &Analysis,
    beams: &[BeamDesign],
    sections: &mut [Stations<Section>],
) -> Slabs {
    let actions = &analysis.strips;
    design_sections(setting, notes, analysis, sections);
    let strips = DesignedStrips { actions, sections };
    let spans = threads::each(setting, notes, &analysis.spans, |notes, _, span| {
        frames::finish(setting, &mut notes.findings, span, strips)
    });
    let frames = Frames::new(setting, strips, &spans, analysis.beams.iter().zip(beams));
    let mut panels = threads::each(setting, notes, &analysis.panels, |notes, id, panel| {
        let sag = match analysis.plate.as_ref().filter(|_| panel.method == Method::Fem.word()) {
            Some(plate) => {
                Some(plate::deflections(setting, id, panel, PanelSections::new(strips, id, None), &plate.sags[id]))
            }
            None => (!actions.has_own_bars(id)).then(|| frames.deflections(id)),
        };
        panel::finish(setting, notes, id, panel, strips, sag)
    });
    for (id, design) in panels.iter_mut().enumerate().filter(|(id, _)| !actions.has_own_bars(*id)) {
        design.show_frame_shear(|side| frames.shear(id, side));
    }

    let top_bars = |column: &ColumnActions| {
        Xy::from_fn(|axis| match setting.floor.layout[column.id].vertex() {
            _ if column.transfers.is_empty() => None,
            Some(vertex) if !analysis.spans.is_empty() => frames.over(vertex, axis),
            _ => plate::over(setting, strips, column.id, axis),
        })
    };
    let bands = punching::bands(setting, &analysis.columns, &analysis.beams, actions);
    let punching = threads::each(setting, notes, &analysis.columns, |notes, _, column| {
        punching::design(setting, notes, column, top_bars(column), bands.get(&column.id)).map(Box::new)
    });
    let mut wall_ends = Vec::new();
    if let Some(plate) = &analysis.plate {
        plate::check_loads(setting, &mut notes.findings, plate, strips, &mut panels);
        for end in &plate.wall_ends {
            let sections = panels[end.panel].sections(strips, end.panel);
            wall_ends.push(EndPunching::new(setting, end, sections, &mut notes.findings));
        }
    }
    Slabs { panels, spans, punching, wall_ends }
}

/// The sections of the strips of panels and frames.
fn design_sections(setting: &Setting, notes: &mut Notes, analysis: &Analysis, sections: &mut [Stations<Section>]) {
    let actions = &analysis.strips;
    let rules = PanelRules::new(setting, &analysis.panels);

    panel::design_strips(&rules, notes, actions, sections);
    frames::design_strips(setting, notes, analysis, sections);
    for id in actions.ids().filter(|id| actions[*id].bars != BarSource::Own) {
        sections[id] = framed::sections(&rules, DesignedStrips { actions, sections }, &actions[id]);
    }
    if analysis.plate.is_some() {
        plate::add_propped_bars(&rules, notes, actions, sections);
    }
}
