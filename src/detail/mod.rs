//! From designed sections to real bars: where each lies, how it is bent, and what it weighs.

mod anchorage;
mod beams;
mod columns;
mod frames;
mod holes;
mod lane;
mod outline;
mod panels;
mod run;
mod seat;
mod secondary;
mod set;
mod shape;
mod supports;
#[cfg(test)]
pub mod tests;

pub use set::{BarSet, Layer, Remark, Role};
pub use shape::{Form, Shape};

use std::collections::BTreeMap;

use crate::analysis::Setting;
use crate::design::{Members, Section};
use crate::model::{Floor, Sides};
use crate::units::{Bar, Force, Length};
use crate::working::unrecorded;
use run::Run;

/// From the lesser coordinate to the greater.
pub type Interval = [Length; 2];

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

/// A floor being detailed.
struct Detailer<'a> {
    floor: &'a Floor,
    setting: &'a Setting<'a>,
    members: &'a Members,
    runs: Vec<Run>,
    /// Where each panel's top bars from each side stop, if it has any.
    top_tips: Vec<Sides<Option<Length>>>,
    /// Whether a moment may peak anywhere in a span, so that the code's places for cutting bars off do not hold.
    has_local_peaks: bool,
}

impl Detailer<'_> {
    fn is_plate(&self) -> bool {
        self.members.analysis.plate.is_some()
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
        let mut sets = unrecorded(|| sets(&Setting::new(floor, &thickness), members))?;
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
    let (mut masses, mut unresolved) = (BTreeMap::new(), 0);
    for set in unrecorded(|| sets(setting, members))? {
        *masses.entry(set.shape.bar).or_default() += set.mass();
        unresolved += if set.is_unresolved() { set.count as usize } else { 0 };
    }
    Some((masses, unresolved))
}

fn sets(setting: &Setting, members: &Members) -> Option<Vec<BarSet>> {
    if !is_reinforced(members) {
        return None;
    }
    let floor = setting.floor;
    let top_tips = vec![Sides::default(); floor.plan.panels.len()];
    let has_local_peaks = members.analysis.plate.as_ref().is_some_and(|plate| plate.has_local_peaks);
    let mut detailer = Detailer { floor, setting, members, runs: Vec::new(), top_tips, has_local_peaks };
    let frames = frames::Frames::new(members);
    detailer.panel_bottoms();
    detailer.panel_tops(&frames);
    detailer.frames(&frames);
    detailer.secondary_steel(&frames);
    detailer.column_bars(&frames);
    detailer.cut_holes();
    let mut sets = Vec::with_capacity(detailer.runs.len() + 8 * members.beams.len());
    detailer.beams(&mut sets);
    detailer.column_shear_steel(&mut sets);
    for run in &detailer.runs {
        run.cut(setting, &mut sets);
    }
    Some(sets)
}

fn is_reinforced(members: &Members) -> bool {
    let strips = members.strips().sections.iter().flat_map(|sections| sections.iter());
    let corners = members.panels.iter().filter_map(|panel| Some(&panel.corner.as_ref()?.section));
    let columns = members.punching.iter().flatten().flat_map(|punching| [&punching.transfer.x, &punching.transfer.y]);
    let is_done =
        |section: &Section| section.bars.is_some() || (section.design_moment.is_zero() && section.as_min.is_zero());
    strips.chain(corners).chain(columns.map(|transfer| &transfer.section)).all(is_done)
}

/// Whether two places are the same to a hundredth of a millimetre.
fn coincide(first: Length, second: Length) -> bool {
    (first - second).get().abs() < 1e-5
}

fn width([from, to]: Interval) -> Length {
    to - from
}

fn ordered(first: Length, second: Length) -> Interval {
    [first.min(second), first.max(second)]
}

/// How many bars at this spacing cover a band.
fn count_over(band: Interval, spacing: Length) -> u32 {
    ((width(band) / spacing).get() - 1e-6).ceil().clamp(1.0, 1e6) as u32
}
