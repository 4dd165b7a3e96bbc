//! The bars of strips: bottom bars at midspan, and one set of top bars for each joint.

use super::bars::{design_group, design_section};
use super::notes::Notes;
use super::section::{Demand, Section};
use super::threads;
use crate::analysis::{Joint, Setting, Stations, Strip, StripEnd, StripId, StripRole, Strips};
use crate::geometry::End;
use crate::model::{Axis, Element, PanelId, Position};
use crate::units::{Bar, Length, Scale};

/// Mats and joints are designed so many at a time, so that their sections are never all held twice.
const BATCH: usize = 512;

/// A floor's strips, with their sections.
#[derive(Clone, Copy)]
pub struct DesignedStrips<'a> {
    pub actions: &'a Strips,
    /// One for each strip.
    pub sections: &'a [Stations<Section>],
}

#[derive(Clone, Copy)]
pub struct DesignedStrip<'a> {
    pub id: StripId,
    pub actions: &'a Strip,
    pub sections: &'a Stations<Section>,
}

impl<'a> DesignedStrips<'a> {
    pub fn get(self, id: StripId) -> DesignedStrip<'a> {
        DesignedStrip { id, actions: &self.actions[id], sections: &self.sections[id] }
    }

    pub fn of(self, owner: Element) -> impl Iterator<Item = DesignedStrip<'a>> + Clone {
        self.actions.of(owner).map(move |id| self.get(id))
    }

    pub fn find(self, owner: Element, along: Axis, role: StripRole) -> Option<DesignedStrip<'a>> {
        Some(self.get(self.actions.find(owner, along, role)?))
    }

    pub fn middle(self, panel: PanelId, along: Axis) -> DesignedStrip<'a> {
        self.get(self.actions.middle(panel, along))
    }

    pub fn column(self, panel: PanelId, along: Axis) -> Option<DesignedStrip<'a>> {
        self.find(Element::Panel(panel), along, StripRole::Column)
    }

    /// A beam's one strip.
    pub fn beam(self, beam: Element) -> DesignedStrip<'a> {
        self.get(self.actions.of(beam).start)
    }

    /// The strip of a beam or a frame that goes on past an end.
    pub fn next(self, strip: StripId, end: End) -> Option<DesignedStrip<'a>> {
        Some(self.get(self.actions.next(StripEnd { strip, end })?))
    }
}

impl DesignedStrip<'_> {
    /// The width that its sections are for.
    pub fn width(&self) -> Length {
        self.actions.width.unwrap_or(Length::new(1.0))
    }
}

/// What stands for a strip's sections until they are designed.
pub fn unreinforced() -> Stations<Section> {
    Stations::from_fn(|_| Section::bare(Scale::Total, Length::ZERO))
}

/// Chooses the top bars of one joint, and gives `keep` the section of each end. False if it needs no bars.
pub fn design_joint(
    setting: &Setting,
    notes: &mut Notes,
    joint: &Joint,
    demand: impl Fn(StripEnd) -> Demand,
    mut keep: impl FnMut(StripEnd, Section),
) -> bool {
    let demands: Vec<Demand> = joint.ends.iter().map(|at| demand(*at)).collect();
    let given = &setting.floor.bars;
    let needs_bars = joint.is_always_reinforced
        || demands.iter().any(|demand| !demand.design_moment.is_zero() || given.contains_key(&demand.place));
    if needs_bars {
        for (at, section) in joint.ends.iter().zip(design_group(setting, notes, &demands)) {
            keep(*at, section);
        }
    }
    needs_bars
}

/// Strips whose bars cross each other, so that in each face the inner layer lies under the outer layer's largest bar.
pub struct Mat {
    pub strips: Vec<StripId>,
    /// The size taken for an outer layer before it is designed.
    pub least_bar: Bar,
}

/// What differs between the strips of panels and those of frames.
pub trait SlabRules: Sync {
    /// Whether the inner bottom layer gains depth where the outer one is given bars under the mat's least.
    const GAINS_FROM_SMALL_BARS: bool;

    /// `outside` is the bar of the outer layer, if these bars lie under it.
    fn demand(&self, strip: &Strip, position: Position, outside: Option<Bar>) -> Demand;

    /// A section that gets no bars.
    fn bare(&self, strip: &Strip, position: Position, outside: Option<Bar>) -> Section;

    fn is_outer(&self, strip: &Strip, position: Position) -> bool;

    /// Whether the inner layer must clear the bars of this section.
    fn sets_layer(&self, strip: &Strip, position: Position) -> bool;

    fn has_bottom_bars(&self, strip: &Strip) -> bool;
}

/// Designs all the sections of the mats' strips. `joints` are those of their ends.
pub fn design_slab(
    setting: &Setting,
    notes: &mut Notes,
    rules: &impl SlabRules,
    strips: &Strips,
    mats: &[Mat],
    joints: &[&Joint],
    sections: &mut [Stations<Section>],
) {
    for mats in mats.chunks(BATCH) {
        let bottoms =
            threads::each(setting, notes, mats, |notes, _, mat| bottom_bars(setting, notes, rules, strips, mat));
        for (strip, section) in bottoms.into_iter().flatten() {
            sections[strip].mid = section;
        }
    }
    top_bars(setting, notes, rules, strips, mats, joints, sections);
}

/// The outer layer comes first, since the depth of the inner one follows from it.
fn bottom_bars<R: SlabRules>(
    setting: &Setting,
    notes: &mut Notes,
    rules: &R,
    strips: &Strips,
    mat: &Mat,
) -> Vec<(StripId, Section)> {
    let mut sections = Vec::with_capacity(mat.strips.len());
    let mut outside = None;
    for is_outer in [true, false] {
        for &id in mat.strips.iter().filter(|id| rules.is_outer(&strips[**id], Position::Mid) == is_outer) {
            let section = match &strips[id] {
                strip if rules.has_bottom_bars(strip) => {
                    design_section(setting, notes, &rules.demand(strip, Position::Mid, outside))
                }
                strip => rules.bare(strip, Position::Mid, outside),
            };
            sections.push((id, section));
        }
        let outer = sections.iter().filter(|(id, _)| rules.sets_layer(&strips[*id], Position::Mid));
        let largest = largest_bar(outer.map(|(_, section)| section)).unwrap_or(mat.least_bar);
        outside = Some(if R::GAINS_FROM_SMALL_BARS { largest } else { mat.least_bar.or_larger(largest) });
    }
    sections
}

/// A joint may be the outer layer in one mat and the inner in the next, so there is no order to design them in.
/// They are all designed for an assumed outer bar, and again for as long as the outer bars turn out larger.
fn top_bars(
    setting: &Setting,
    notes: &mut Notes,
    rules: &impl SlabRules,
    strips: &Strips,
    mats: &[Mat],
    joints: &[&Joint],
    sections: &mut [Stations<Section>],
) {
    let mut mat_of = vec![0; sections.len()];
    for (index, mat) in mats.iter().enumerate() {
        mat.strips.iter().for_each(|strip| mat_of[*strip] = index);
    }
    let mut outer_bars: Vec<Bar> = mats.iter().map(|mat| mat.least_bar).collect();
    let known_findings = notes.findings.len();
    loop {
        let outside = |at: StripEnd| {
            let is_inner = !rules.is_outer(&strips[at.strip], at.end.into());
            is_inner.then_some(outer_bars[mat_of[at.strip]])
        };
        let design_joints = |notes: &mut Notes, _, joints: &&[&Joint]| {
            let mut designed = Vec::with_capacity(2 * joints.len());
            for joint in *joints {
                let demand = |at: StripEnd| rules.demand(&strips[at.strip], at.end.into(), outside(at));
                if !design_joint(setting, notes, joint, demand, |at, section| designed.push((at, section))) {
                    let bare = |at: &StripEnd| (*at, rules.bare(&strips[at.strip], at.end.into(), outside(*at)));
                    designed.extend(joint.ends.iter().map(bare));
                }
            }
            designed
        };
        for joints in joints.chunks(4 * BATCH) {
            let shares: Vec<&[&Joint]> = joints.chunks(BATCH / 4).collect();
            for (at, section) in threads::each(setting, notes, &shares, design_joints).into_iter().flatten() {
                sections[at.strip][at.end] = section;
            }
        }
        let mut is_settled = true;
        for (mat, assumed) in mats.iter().zip(&mut outer_bars) {
            let ends = mat.strips.iter().flat_map(|id| Position::ENDS.map(|position| (*id, position)));
            let outer = ends.filter(|(id, position)| rules.sets_layer(&strips[*id], *position));
            let largest = largest_bar(outer.map(|(id, position)| &sections[id][position]));
            if let Some(larger) = largest.filter(|bar| bar.diameter() > assumed.diameter()) {
                *assumed = larger;
                is_settled = false;
            }
        }
        if is_settled {
            return;
        }
        notes.findings.truncate(known_findings);
    }
}

fn largest_bar<'a>(sections: impl Iterator<Item = &'a Section>) -> Option<Bar> {
    sections.filter_map(|section| Some(section.bars?.bar)).reduce(Bar::or_larger)
}
