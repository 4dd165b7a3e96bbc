//! Panels: bars, shear, thickness and deflection.

mod corner;
mod estimate;
mod layers;
mod ribs;
mod rotation;
mod thickness;

pub use corner::Corner;
pub use layers::{Face, Layers, PanelRules, blame};
pub use thickness::{Least, least_thickness, projecting};

use super::check::Check;
use super::deflection::{Deflection, Member, Service};
use super::notes::Notes;
use super::punching::SectionCheck;
use super::section::Section;
use super::shear::{self, ShearCheck};
use super::strips::{DesignedStrips, Mat, design_slab};
use crate::analysis::{Joint, PanelActions, RootPath, Scheme, Setting, Stations, StripRole, Strips};
use crate::codes::{LoadKind, Topic, Web};
use crate::model::*;
use crate::units::{Length, Measure, Ratio, Scale};

/// All of a panel's design but the sections of its strips.
#[derive(Clone, Debug)]
pub struct PanelDesign {
    pub least: Least,
    pub corner: Option<Box<Corner>>,
    /// None at an edge that carries no shear.
    pub shear: Sides<Option<ShearCheck>>,
    /// Where `shear` only repeats a check of the frames that cross the panel, and so is not one of its own.
    repeats_frame: Sides<bool>,
    pub deflection: Deflection,
    /// False if a section cannot be reinforced, since deflection would then only repeat the news.
    is_deflection_checked: bool,
    /// Around each concentrated load that stands on it.
    pub under_loads: Vec<SectionCheck>,
    /// Under working stress: the balanced depth, and Al-Khafaji's estimate of it.
    pub depths: Option<[Length; 2]>,
    pub governs: Check,
}

/// A panel's sections, each per unit width.
#[derive(Clone, Copy)]
pub struct PanelSections<'a> {
    pub middle: Xy<&'a Stations<Section>>,
    /// Where the method has column strips.
    pub column: Option<Xy<&'a Stations<Section>>>,
    pub corner: Option<&'a Corner>,
}

impl<'a> PanelSections<'a> {
    pub fn new(strips: DesignedStrips<'a>, panel: PanelId, corner: Option<&'a Corner>) -> Self {
        let column = strips.column(panel, Axis::X).zip(strips.column(panel, Axis::Y));
        Self {
            middle: Xy::from_fn(|along| strips.middle(panel, along).sections),
            column: column.map(|(x, y)| Xy::new(x.sections, y.sections)),
            corner,
        }
    }

    /// Those of a middle strip stand in where there are no column strips.
    pub fn strip(&self, along: Axis, role: StripRole) -> &'a Stations<Section> {
        self.column.filter(|_| role == StripRole::Column).unwrap_or(self.middle)[along]
    }

    /// The middle strip's top section at one side.
    pub fn edge(&self, side: Side) -> &'a Section {
        &self.middle[side.axis()][side.strip_end()]
    }

    pub fn all(self) -> impl Iterator<Item = (PanelPlace, &'a Section)> {
        let middle = with_places(self.middle, PanelPlace::Mid, PanelPlace::Edge);
        let column = self.column.map(|column| with_places(column, PanelPlace::ColumnStrip, PanelPlace::EdgeStrip));
        let corner = self.corner.map(|corner| (PanelPlace::Corner, &corner.section));
        middle.chain(column.into_iter().flatten()).chain(corner)
    }
}

/// Both midspans, then the four edges.
fn with_places(
    strips: Xy<&Stations<Section>>,
    at_midspan: fn(Axis) -> PanelPlace,
    at_edge: fn(Side) -> PanelPlace,
) -> impl Iterator<Item = (PanelPlace, &Section)> {
    let midspans = Axis::BOTH.map(|along| (at_midspan(along), &strips[along].mid));
    let edges = Side::ALL.map(|side| (at_edge(side), &strips[side.axis()][side.strip_end()]));
    midspans.into_iter().chain(edges)
}

impl PanelDesign {
    pub fn sections<'a>(&'a self, strips: DesignedStrips<'a>, id: PanelId) -> PanelSections<'a> {
        PanelSections::new(strips, id, self.corner.as_deref())
    }

    pub fn checks<'a>(&'a self, strips: DesignedStrips<'a>, id: PanelId) -> impl Iterator<Item = Check> + 'a {
        let element = Element::Panel(id);
        let sections = self.sections(strips, id).all();
        sections
            .map(move |(place, section)| Check::flexure(Place::Panel(id, place), section))
            .chain(self.shear_checks(id))
            .chain([self.deflection.check(element).covered_if(!self.is_deflection_checked)])
            .chain(self.under_loads.iter().map(move |section| section.check(element)))
            .chain(self.least.check(id))
    }

    /// Shows the frames' shear at the edges that have no check of their own.
    pub fn show_frame_shear(&mut self, of_frames: impl Fn(Side) -> Option<ShearCheck>) {
        for side in Side::ALL {
            if self.shear[side].is_none() {
                self.shear[side] = of_frames(side);
                self.repeats_frame[side] = true;
            }
        }
    }

    fn shear_checks(&self, id: PanelId) -> impl Iterator<Item = Check> {
        Side::ALL.into_iter().filter_map(move |side| {
            let check = self.shear[side]?.check(Place::Panel(id, PanelPlace::Edge(side)));
            Some(check.covered_if(self.repeats_frame[side]))
        })
    }
}

/// Designs the strips of every panel that has bars of its own. Each panel is a mat by itself.
pub fn design_strips(rules: &PanelRules, notes: &mut Notes, strips: &Strips, sections: &mut [Stations<Section>]) {
    let floor = rules.setting.floor;
    let mats: Vec<Mat> = floor
        .layout
        .ids()
        .filter(|id| strips.has_own_bars(*id))
        .map(|id| Mat { strips: strips.of(Element::Panel(id)).collect(), least_bar: floor.slabs[id].bar })
        .collect();
    let joints: Vec<&Joint> =
        strips.joints().iter().filter(|joint| matches!(strips[joint.ends[0].strip].owner, Element::Panel(_))).collect();
    design_slab(rules.setting, notes, rules, strips, &mats, &joints, sections);
}

/// Finishes a panel whose bars are settled. `sag` is its deflections and span, where they do not follow from its own strips.
pub fn finish(
    setting: &Setting,
    notes: &mut Notes,
    id: PanelId,
    actions: &PanelActions,
    strips: DesignedStrips,
    sag: Option<([Length; 2], Length)>,
) -> PanelDesign {
    let element = Element::Panel(id);
    let panel = &setting.panels[id];
    setting.about(element);

    let corner = corner::design(setting, notes, id, actions, PanelSections::new(strips, id, None));
    let sections = PanelSections::new(strips, id, corner.as_deref());
    let shear = Sides::from_fn(|side| edge_shear(setting, id, actions, strips, side));
    let least = Least::new(setting, id, actions.scheme);
    let (mut deflections, span) = sag.unwrap_or_else(|| deflections(setting, id, actions, strips));
    let is_cantilever = setting.floor.layout[id].is_cantilever();
    let mut to_stiffen = id;
    if let Some(projection) = setting.floor.layout[id].projection.filter(|_| sag.is_none()) {
        let drops = rotation::drops_of_tip(setting, id, strips.actions, deflections);
        // A thicker cantilever only turns its root more.
        if drops[1] > deflections[1] && setting.root_path(id) == RootPath::Slab {
            to_stiffen = projection.back;
        }
        deflections = [0, 1].map(|case| {
            (deflections[case] + drops[case]).named(
                ["δD", "δD+L"][case],
                Measure::Size,
                "Deflection of the tip, with the rotation of the root",
            )
        });
    }
    let service = Service {
        slab: &setting.floor.slabs[id],
        span,
        is_cantilever,
        is_roof: panel.loads[LoadKind::Live].is_zero(),
        is_thick: least.is_met(),
        steel_ratio: steel_ratio(sections, is_cantilever),
        compression_ratio: Ratio::ZERO,
    };
    let deflection = Deflection::new(setting, deflections, service);
    let is_deflection_checked = sections.all().all(|(_, section)| section.as_required.is_some());

    let findings = &mut notes.findings;
    let depths = setting.code().is_working_stress().then(|| estimate::depths(setting, id, actions, sections, findings));
    findings.extend(least.finding(id));
    findings.extend(layers::depth_finding(setting, id, sections));
    findings.extend(ribs::finding(setting, id));
    let mut design = PanelDesign {
        least,
        corner,
        shear,
        repeats_frame: Sides::default(),
        deflection,
        is_deflection_checked,
        under_loads: Vec::new(),
        depths,
        governs: Check::none(element),
    };
    findings.extend(design.shear_checks(id).filter_map(|check| shear::finding(check, blame(id))));
    if is_deflection_checked {
        findings.extend(deflection.finding(element, blame(to_stiffen)));
    }
    design.governs = Check::governing(element, design.checks(strips, id));
    design
}

/// The greatest ratio of tension steel where a panel sags, or at a cantilever's root.
fn steel_ratio(sections: PanelSections, is_cantilever: bool) -> Ratio {
    let positions: &[Position] = if is_cantilever { &Position::ENDS } else { &[Position::Mid] };
    let bending = Axis::BOTH.into_iter().flat_map(|along| positions.iter().map(move |at| &sections.middle[along][*at]));
    bending.map(|section| section.steel_ratio(Length::new(1.0))).fold(Ratio::ZERO, Ratio::or_greater)
}

fn edge_shear(
    setting: &Setting,
    id: PanelId,
    actions: &PanelActions,
    strips: DesignedStrips,
    side: Side,
) -> Option<ShearCheck> {
    let strip = strips.middle(id, side.axis());
    let shear = strip.actions.shear[side.strip_end()];
    if shear.at_face.is_zero() {
        return None;
    }
    // Where the edge can turn freely, the bars in tension beside it are the bottom ones.
    let layout = &setting.floor.layout;
    let top = &strip.sections[side.strip_end()];
    let is_loose = setting.is_unrestrained(id, side)
        && layout.cantilever_of(id, side).is_none()
        && layout[id].projection.is_none();
    let section = if is_loose || top.design_moment.is_zero() { &strip.sections.mid } else { top };
    let layers = Layers::new(setting, id, actions);
    let web = Web {
        scale: Scale::PerWidth,
        width: layers.profile(side.axis()).web(),
        d: section.d,
        steel: if section.bars.is_some() { section.as_provided } else { section.as_min },
        is_joist: layers.has_ribs(side.axis()) && ribs::finding(setting, id).is_none(),
    };
    let is_two_way = matches!(actions.scheme, Scheme::Table(_) | Scheme::Whole(_));
    let topic = if is_two_way { Topic::TwoWayShearSection } else { Topic::ShearSection };
    Some(ShearCheck::of_slab(setting, shear, &web, topic))
}

/// A panel's deflections relative to its supports, and the span that its limits are measured by.
fn deflections(
    setting: &Setting,
    id: PanelId,
    actions: &PanelActions,
    strips: DesignedStrips,
) -> ([Length; 2], Length) {
    let layers = Layers::new(setting, id, actions);
    let along = |axis: Axis| {
        let strip = strips.middle(id, axis);
        let mut member = Member::new(layers.profile(axis), setting.panels[id].thickness, strip.sections);
        if let Scheme::Cantilever(tip) = actions.scheme {
            member = member.projecting_from(&strip.sections[tip.opposite().strip_end()]);
        }
        member.deflections(&setting.materials, &strip.actions.sag)
    };
    let outer = along(actions.outer);
    let span = strips.middle(id, actions.outer).actions.sag.length;
    if matches!(actions.scheme, Scheme::OneWay(_) | Scheme::Cantilever(_)) {
        return (outer, span);
    }
    (mean_of_crossing(outer, along(actions.outer.other())), span)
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
