//! From moments to bars, thickness, shear, punching and deflection.

mod advice;
mod bars;
mod beam;
mod check;
mod deflection;
mod faults;
mod frames;
mod panel;
mod plate;
mod punching;
mod search;
mod section;

pub use beam::{BeamDesign, Stirrups};
pub use check::{Check, ShearCheck};
pub use deflection::Deflection;
pub use frames::SpanDesign;
pub use panel::PanelDesign;
pub use punching::{Punching, Reinforcement, SectionCheck, TransferSteel};
pub use section::{Bars, Section};

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use crate::analysis::{self, Analysis, Choice, ColumnActions, PanelSetting, Setting};
use crate::codes::Materials;
use crate::model::{Element, Finding, Floor, Method, Sides, Xy};
use crate::units::Length;
use bars::Chooser;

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
    pub settings: Vec<PanelSetting>,
    /// The method of a floor analyzed as a whole, and the reason for it.
    pub whole: Option<(Method, String)>,
    pub analysis: Analysis,
    pub panels: Vec<PanelDesign>,
    pub beams: Vec<BeamDesign>,
    pub spans: Vec<SpanDesign>,
    /// One for each column and post.
    pub punching: Vec<Option<Box<Punching>>>,
    /// At the ends and corners of walls under a slab on columns.
    pub wall_ends: Vec<plate::EndPunching>,
    pub governs: Check,
    places: OnceLock<HashMap<Element, usize>>,
}

pub fn design(floor: &Floor) -> FloorDesign {
    search::least_thickness(floor)
}

impl FloorDesign {
    /// The design at these thicknesses, one for each panel.
    pub fn at(floor: &Floor, thickness: &[Length]) -> Self {
        let setting = Setting::new(floor, thickness);
        Self::of(&setting, Choice::of(&setting))
    }

    fn of(setting: &Setting, (choice, findings): (Option<Choice>, Vec<Finding>)) -> Self {
        let mut chooser = Chooser::new(setting);
        chooser.findings = findings;
        let members = choice.and_then(|choice| members(&mut chooser, choice));
        let findings = chooser.findings;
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

fn members(chooser: &mut Chooser, choice: Choice) -> Option<Members> {
    let setting = chooser.setting;

    let analysis = analysis::analyze(setting, &choice, &mut chooser.findings)?;
    let of_beams = |chooser: &mut Chooser| beam::design(chooser, &analysis.beams);
    // Only the frames' deflections wait for the beams.
    let (Slabs { panels, spans, punching, wall_ends }, beams) = if analysis.spans.is_empty() {
        chooser.both(|chooser| slabs(chooser, &analysis, &[]), of_beams)
    } else {
        let beams = of_beams(chooser);
        (slabs(chooser, &analysis, &beams), beams)
    };

    let used: HashSet<_> = chooser.used.iter().collect();
    let unused: Vec<Finding> =
        setting.floor.bars.keys().filter(|place| !used.contains(place)).map(|place| faults::unused(*place)).collect();
    chooser.findings.extend(unused);
    let checks = panels.iter().map(|panel| panel.governs).chain(beams.iter().map(|beam| beam.governs));
    let checks = checks
        .chain(spans.iter().map(|span| span.governs))
        .chain(punching.iter().flatten().map(|punching| punching.governs))
        .chain(wall_ends.iter().map(plate::EndPunching::check));
    let governs = checks.fold(Check::none(Element::Floor), Check::worse);
    Some(Members {
        materials: setting.materials,
        settings: setting.panels.clone(),
        whole: choice.whole,
        analysis,
        panels,
        beams,
        spans,
        punching,
        wall_ends,
        governs,
        places: Default::default(),
    })
}

impl Members {
    /// The beams, walls, frame spans and columns, each with its place in its own list.
    pub fn others(&self) -> impl Iterator<Item = (Element, usize)> {
        let analysis = &self.analysis;
        let beams = analysis.beams.iter().map(|beam| Element::Beam(beam.stretch)).zip(0..);
        let walls = analysis.walls.iter().map(|wall| Element::Wall(wall.segment)).zip(0..);
        let spans = analysis.spans.iter().map(|span| Element::Span(span.stretch)).zip(0..);
        beams.chain(spans).chain(walls).chain(analysis.columns.iter().map(|column| column.element).zip(0..))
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
    wall_ends: Vec<plate::EndPunching>,
}

fn slabs(chooser: &mut Chooser, analysis: &Analysis, beams: &[BeamDesign]) -> Slabs {
    let setting = chooser.setting;
    let sections = panel::sections(chooser, &analysis.panels);
    let spans = frames::design(chooser, &analysis.spans, &analysis.panels);
    let with_slab = analysis.beams.iter().zip(beams).filter(|(actions, _)| actions.acts_with_slab);
    let sagging = with_slab.map(|(actions, beam)| {
        (actions.stretch.first(), [beam.deflection.dead, beam.deflection.dead + beam.deflection.live])
    });
    let framed = frames::Framed::new(setting, &analysis.spans, &spans, sagging.collect());
    let mut panels = chooser.each(sections, |chooser, id, own| {
        let actions = &analysis.panels[id];
        let mut sections = if actions.is_framed { framed.sections(id, &own) } else { own };
        let Some(solution) = &analysis.plate else {
            return panel::finish(chooser, id, actions, sections, actions.is_framed.then(|| framed.deflections(id)));
        };
        plate::add_propped_bars(chooser, id, actions, &mut sections);
        let deflections = plate::deflections(setting, id, actions, &sections, &solution.sags[id]);
        panel::finish(chooser, id, actions, sections, Some(deflections))
    });
    for (id, design) in panels.iter_mut().enumerate().filter(|(id, _)| analysis.panels[*id].is_framed) {
        design.shear = Sides::from_fn(|side| design.shear[side].or_else(|| framed.shear(id, side)));
    }
    let top_bars = |column: &ColumnActions| {
        Xy::from_fn(|axis| match column.element {
            _ if column.transfers.is_empty() => None,
            Element::Column(node) if !analysis.spans.is_empty() => framed.over(node, axis),
            element => plate::over(setting, &analysis.panels, &panels, element, axis),
        })
    };
    let bands = punching::bands(setting, &analysis.columns, &analysis.beams);
    let punching = chooser.each(&analysis.columns, |chooser, _, column| {
        punching::design(chooser, column, top_bars(column), bands.get(&column.element)).map(Box::new)
    });
    analysis.plate.iter().for_each(|solution| plate::check_loads(chooser, solution, &mut panels));
    let wall_ends = analysis.plate.iter().flat_map(|plate| &plate.wall_ends);
    let wall_ends: Vec<_> =
        wall_ends.map(|end| plate::EndPunching::new(setting, end, &panels, &mut chooser.findings)).collect();
    Slabs { panels, spans, punching, wall_ends }
}
