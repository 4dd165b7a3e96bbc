//! From designed sections to real bars: where each lies, how it is bent, and what it weighs.
//!
//! `plan` cuts the strips of panels and frames into pieces, each a band between two supports. `bottom` and `top` lay
//! bars in the pieces, and stop them where `cutoff` says. What they lay are runs, which are cut at holes,
//! confined to the concrete, and made into sets at the end.

mod anchorage;
mod band;
mod beams;

mod bottom;
mod columns;
mod confine;
mod crank;
mod cutoff;
mod envelope;
mod findings;
mod holes;
mod interval;
mod piece;
mod plan;
mod run;
mod secondary;
mod set;
mod shape;
mod special;
mod stirrups;
#[cfg(test)]
pub mod tests;
mod top;

pub use findings::findings;
pub use set::{BarSet, Layer, Remark, Role, Turn};
pub use shape::{Form, Shape};

use std::collections::BTreeMap;

use crate::analysis::{FrameSpan, Setting};
use crate::codes::{Bond, Materials};
use crate::design::anchorage::bond_in_slab;
use crate::design::anchorage::sides::between_covers;
use crate::design::{DesignedStrips, Members, Section};
use crate::model::{Axis, Floor, PanelId};
use crate::units::{Bar, Force, Length};
use crate::working::unrecorded;
use plan::{Irregular, Surveyed};
use run::Run;
use top::TopTips;

/// Every bar of a floor.
#[derive(Clone, Debug)]
pub struct Schedule {
    /// Element by element. Marks are numbered in order of size, form and length.
    pub sets: Vec<BarSet>,
}

/// All the bars of one size, or of one mark.
#[derive(Clone, Copy, Debug, Default)]
pub struct Total {
    pub count: u64,
    pub length: Length,
    pub mass: Force,
}

/// A designed floor, as detailing reads it. Its answers about the plan are in `plan`.
struct Detailer<'a> {
    floor: &'a Floor,
    setting: &'a Setting<'a>,
    materials: &'a Materials,
    members: &'a Members,
    strips: DesignedStrips<'a>,
    surveyed: Surveyed,
    irregular: Irregular,
    scope: Scope,
}

/// Which bars to lay.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    All,
    /// Only those where detailing could find a fault that design has not.
    Irregular,
}

impl<'a> Detailer<'a> {
    fn new(setting: &'a Setting<'a>, members: &'a Members, irregular: Irregular, scope: Scope) -> Self {
        Self {
            floor: setting.floor,
            setting,
            materials: &setting.materials,
            members,
            strips: members.strips(),
            surveyed: Surveyed::new(setting, members),
            irregular,
            scope,
        }
    }

    fn whole(setting: &'a Setting<'a>, members: &'a Members) -> Self {
        Self::new(setting, members, Irregular::of(setting.floor, members), Scope::All)
    }

    fn lays(&self, panel: PanelId) -> bool {
        self.scope == Scope::All || self.irregular.panels[panel]
    }

    /// The panels whose bars are to be laid.
    fn panels(&self) -> impl Iterator<Item = PanelId> {
        self.floor.layout.ids().filter(|panel| self.lays(*panel))
    }

    fn is_plate(&self) -> bool {
        self.members.analysis.plate.is_some()
    }

    /// Whether a moment may peak anywhere in a span, so that the code's places for cutting bars off do not hold.
    fn has_local_peaks(&self) -> bool {
        self.members.analysis.plate.as_ref().is_some_and(|plate| plate.has_local_peaks)
    }

    fn end_cover(&self) -> Length {
        self.floor.code.end_cover()
    }

    fn thickness(&self, panel: PanelId) -> Length {
        self.setting.panels[panel].thickness
    }

    /// What surrounds bars in one face of a panel.
    fn bond(&self, panel: PanelId, layer: Layer, bar: Bar, spacing: Length) -> Bond {
        bond_in_slab(self.setting, panel, layer.face(), bar, spacing)
    }
}

impl Total {
    pub fn of<'a>(sets: impl IntoIterator<Item = &'a BarSet>) -> Self {
        let mut total = Self::default();
        sets.into_iter().for_each(|set| total.add(set));
        total
    }

    fn add(&mut self, set: &BarSet) {
        self.count += u64::from(set.count);
        self.length += set.shape.cut_length() * f64::from(set.count);
        self.mass += set.mass();
    }
}

impl Schedule {
    /// None if a section could not be reinforced.
    pub fn of(floor: &Floor, members: &Members) -> Option<Self> {
        let thickness: Vec<Length> = members.settings.iter().map(|panel| panel.thickness.plain()).collect();
        let mut sets = unrecorded(|| sets(&Detailer::whole(&Setting::new(floor, &thickness), members)))?;
        let mut shapes: Vec<Shape> = sets.iter().map(|set| set.shape).collect();
        shapes.sort_unstable();
        shapes.dedup();
        for set in &mut sets {
            set.mark = shapes.partition_point(|shape| *shape < set.shape) + 1;
        }
        sets.sort_by_key(|set| (set.element, set.layer, set.along));
        Some(Self { sets })
    }

    pub fn totals_by<K: Ord>(&self, key: impl Fn(&BarSet) -> K) -> BTreeMap<K, Total> {
        let mut totals: BTreeMap<K, Total> = BTreeMap::new();
        for set in &self.sets {
            totals.entry(key(set)).or_default().add(set);
        }
        totals
    }
}

/// The mass of each size of bar in a floor's schedule and the number of unresolved bars, found without giving marks.
pub fn tally(setting: &Setting, members: &Members) -> Option<(BTreeMap<Bar, Force>, usize)> {
    let mut masses = BTreeMap::new();
    let mut unresolved = 0;
    for set in unrecorded(|| sets(&Detailer::whole(setting, members)))? {
        *masses.entry(set.shape.bar).or_default() += set.mass();
        unresolved += if set.is_unresolved() { set.count as usize } else { 0 };
    }
    Some((masses, unresolved))
}

fn sets(detailer: &Detailer) -> Option<Vec<BarSet>> {
    let Detailer { setting, members, .. } = *detailer;
    if !is_reinforced(members) {
        return None;
    }
    let mut columns = detailer.column_sites();
    columns.retain(|column| detailer.lays(column.panel));
    let mut runs = Vec::new();
    let tips = lay_strips(detailer, &mut runs);
    for panel in detailer.panels() {
        secondary::lay(detailer, panel, &tips, &mut runs);
    }
    for column in &columns {
        columns::lay(detailer, column, &mut runs);
    }
    // Holes cut the slab's bars, but not the beams'.
    holes::cut(detailer, &mut runs);
    confine::to_concrete(detailer, &mut runs);

    let mut sets = Vec::with_capacity(runs.len() + 8 * members.beams.len());
    if detailer.scope == Scope::All || detailer.irregular.has_beams {
        beams::lay(detailer, &mut runs, &mut sets);
    }
    for column in &columns {
        stirrups::at_column(detailer, column, &mut sets);
    }
    for run in &runs {
        run.cut(setting, &mut sets);
    }
    Some(sets)
}

/// Lays the bars of the strips of panels and frames, and says where the top bars stop.
fn lay_strips(detailer: &Detailer, runs: &mut Vec<Run>) -> TopTips {
    let mut tips = TopTips::new(detailer.floor.layout.panels.len());
    for panel in detailer.panels() {
        for along in Axis::BOTH {
            if secondary::bends_across(detailer, panel, along) {
                secondary::lay_across_cantilever(detailer, panel, along, runs);
            } else {
                for part in detailer.parts(panel, along) {
                    bottom::lay(detailer, &detailer.pieces_of(part), runs);
                }
            }
        }
    }
    for crossing in detailer.panels().flat_map(|panel| detailer.panel_crossings(panel)) {
        top::lay(detailer, &crossing, &mut tips, runs);
    }
    let is_laid = |span: &&FrameSpan| {
        detailer.floor.layout.beside(span.stretch.first).into_iter().flatten().any(|panel| detailer.lays(panel))
    };
    for span in detailer.members.analysis.spans.iter().filter(is_laid) {
        let first = runs.len();
        bottom::lay(detailer, &detailer.frame_pieces(span), runs);
        if let Some(core) = detailer.column_core(span) {
            let through = bottom::through_columns(detailer, &core, &mut runs[first..]);
            runs.extend(through);
        }
        for crossing in detailer.frame_crossings(span) {
            top::lay(detailer, &crossing, &mut tips, runs);
        }
    }
    tips
}

fn is_reinforced(members: &Members) -> bool {
    let strips = members.strips().sections.iter().flat_map(|sections| sections.iter());
    let corners = members.panels.iter().filter_map(|panel| Some(&panel.corner.as_ref()?.section));
    let transfers = members.punching.iter().flatten().flat_map(|punching| [&punching.transfer.x, &punching.transfer.y]);
    strips.chain(corners).chain(transfers.map(|transfer| &transfer.section)).all(has_needed_bars)
}

fn has_needed_bars(section: &Section) -> bool {
    section.bars.is_some() || (section.design_moment.is_zero() && section.as_min.is_zero())
}
