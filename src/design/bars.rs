//! Chooses one set of bars for the sections that share it, or checks the given ones.

use std::mem::take;
use std::sync::mpsc;

use rayon::prelude::*;

use super::faults;
use super::section::{Arrangement, Bars, Demand, Fault, Section};
use crate::analysis::Setting;
use crate::codes::Materials;
use crate::model::{Finding, GivenBars, Place};
use crate::units::{Area, Bar, Length, Measure};
use crate::working::unrecorded;

/// One section as judged.
#[derive(Clone, Copy)]
struct Judged {
    section: Section,
    /// The depth to its outermost layer of bars.
    outermost: Length,
    fault: Option<Fault>,
}

impl Judged {
    fn sized(demand: &Demand, materials: &Materials, bar: Bar, layers: u32) -> Self {
        let (section, outermost) = demand.sized(materials, bar, layers);
        Self { section, outermost, fault: None }
    }

    fn check(&mut self, demand: &Demand, materials: &Materials, bars: Bars) {
        self.fault = demand.check(materials, &mut self.section, self.outermost, bars);
    }
}

/// Designs groups of sections, and gathers what it finds.
pub struct Chooser<'a> {
    pub setting: &'a Setting<'a>,
    pub findings: Vec<Finding>,
    /// The places whose given bars were used.
    pub used: Vec<Place>,

    judged: Vec<Judged>,
}

impl<'a> Chooser<'a> {
    pub fn new(setting: &'a Setting<'a>) -> Self {
        Self { setting, findings: Vec::new(), used: Vec::new(), judged: Vec::new() }
    }

    /// Does two independent parts of a design, side by side on a large floor. The findings come in the same order either way.
    pub fn both<A: Send, B: Send>(
        &mut self,
        first: impl FnOnce(&mut Self) -> A + Send,
        second: impl FnOnce(&mut Self) -> B + Send,
    ) -> (A, B) {
        if !self.setting.is_worth_sharing() {
            return (first(self), second(self));
        }
        let mut other = Self::new(self.setting);
        let results = rayon::join(|| first(self), || second(&mut other));
        self.findings.append(&mut other.findings);
        self.used.append(&mut other.used);
        results
    }

    /// Designs independent items, side by side on a large floor. The findings come in the same order either way.
    pub fn each<T: Send, D: Send>(
        &mut self,
        items: impl IntoIterator<Item = T> + IntoParallelIterator<Item = T, Iter: IndexedParallelIterator>,
        design: impl Fn(&mut Self, usize, T) -> D + Sync,
    ) -> Vec<D> {
        if !self.setting.is_worth_sharing() {
            return items.into_iter().enumerate().map(|(index, item)| design(self, index, item)).collect();
        }
        let (setting, (sender, receiver)) = (self.setting, mpsc::channel());
        let one = |chooser: &mut Self, (index, item): (usize, T)| {
            let designed = design(chooser, index, item);
            if !chooser.findings.is_empty() || !chooser.used.is_empty() {
                let _ = sender.send((index, take(&mut chooser.findings), take(&mut chooser.used)));
            }
            designed
        };
        let designs = items.into_par_iter().enumerate().map_init(|| Self::new(setting), one).collect();
        let mut found: Vec<_> = receiver.try_iter().collect();
        found.sort_unstable_by_key(|found| found.0);
        for (_, findings, used) in found {
            self.findings.extend(findings);
            self.used.extend(used);
        }
        designs
    }

    pub fn one(&mut self, demand: &Demand) -> Section {
        self.judge(std::slice::from_ref(demand));
        self.judged[0].section
    }

    /// The sections of a group that one set of bars runs through, in the same order.
    pub fn group(&mut self, group: &[Demand]) -> impl Iterator<Item = Section> + '_ {
        self.judge(group);
        self.judged.iter().map(|judged| judged.section)
    }

    fn judge(&mut self, group: &[Demand]) {
        if let Some((place, given)) = self.given(group) {
            self.check_given(group, place, given);
        } else if !self.choose(group) {
            for (demand, Judged { section, fault, .. }) in group.iter().zip(&self.judged) {
                self.findings.extend(fault.map(|fault| faults::of_chosen(demand, section, fault)));
            }
        }
    }

    /// The bars given at any of a group's places.
    pub fn given(&mut self, group: &[Demand]) -> Option<(Place, GivenBars)> {
        let floor = self.setting.floor;
        let mut given = group.iter().filter_map(|demand| Some((demand.place, *floor.bars.get(&demand.place)?)));
        let first = given.next()?;
        self.used.push(first.0);
        for (place, bars) in given {
            self.used.push(place);
            if bars != first.1 {
                self.findings.push(faults::two_sets(first.0, place));
            }
        }
        Some(first)
    }

    fn check_given(&mut self, group: &[Demand], place: Place, given: GivenBars) {
        let (setting, materials) = (self.setting, &self.setting.materials);
        let judge = |demand: &Demand| {
            setting.about(demand.place.element());
            let bars = demand.laid(materials, given)?;
            let mut judged = Judged::sized(demand, materials, bars.bar, bars.layers);
            judged.section.is_given = true;
            judged.check(demand, materials, bars);
            Some(judged)
        };
        let Some(judged) = group.iter().map(judge).collect::<Option<Vec<Judged>>>() else {
            self.findings.push(faults::wrong_form(place, given));
            self.choose(group);
            return;
        };
        if judged.iter().any(|judged| judged.fault.is_some()) {
            let is_spaced = matches!(given, GivenBars::Spaced { .. });
            let like: Vec<Demand> = group
                .iter()
                .map(|demand| Demand { bar: if is_spaced { given.bar() } else { demand.bar }, ..*demand })
                .collect();
            let remedy =
                unrecorded(|| self.choose(&like) || self.choose(group)).then(|| self.judged[0].section.bars).flatten();
            for (demand, Judged { section, fault, .. }) in group.iter().zip(&judged) {
                self.findings.extend(fault.map(|fault| faults::of_given(demand, section, fault, place, remedy)));
            }
        }
        self.judged = judged;
    }

    /// Whether some bars pass. Either way the sections are left in `judged`.
    fn choose(&mut self, group: &[Demand]) -> bool {
        let least = group.iter().map(|demand| demand.bar).reduce(Bar::or_larger);
        let Some(least) = least else { return true };
        let code = self.setting.code();
        // In a beam, two layers of ordinary bars come before one of the very largest.
        let ordinary = code.length(25.5, 1.13).or_greater(least.diameter());
        let rounds: &[(u32, bool)] = match group[0].arrangement {
            Arrangement::Beam(_) => &[(1, true), (2, true), (1, false), (2, false), (3, true), (3, false)],
            Arrangement::Ribs { .. } => &[(1, true), (2, true)],
            _ => &[(1, true), (1, false)],
        };
        let mut first_failure = None;
        for (layers, is_ordinary) in rounds {
            for bar in least.and_larger().filter(|bar| bar.diameter().exceeds(ordinary) != *is_ordinary) {
                if self.attempt(group, bar, *layers) {
                    if self.judged.iter().all(|judged| judged.fault.is_none()) {
                        return true;
                    }
                    first_failure.get_or_insert_with(|| self.judged.clone());
                }
            }
        }
        self.judged = first_failure.unwrap_or_else(|| self.without_bars(group, least));
        false
    }

    /// Judges the group with the fewest bars of one size that it needs. False if they do not fit, or none would do.
    fn attempt(&mut self, group: &[Demand], bar: Bar, layers: u32) -> bool {
        let (setting, materials) = (self.setting, &self.setting.materials);
        self.judged.clear();
        let mut densest: Option<Bars> = None;
        for demand in group {
            setting.about(demand.place.element());
            self.judged.push(Judged::sized(demand, materials, bar, layers));
            let Section { as_required, as_min, .. } = self.judged[self.judged.len() - 1].section;
            let Some(bars) = as_required.and_then(|steel| fewest(materials, demand, steel.max(as_min), bar, layers))
            else {
                return false;
            };
            if densest
                .is_none_or(|known| bars.count > known.count || (bars.count.is_none() && bars.spacing < known.spacing))
            {
                densest = Some(bars);
            }
        }
        let Some(bars) = densest else { return false };
        for (demand, judged) in group.iter().zip(&mut self.judged) {
            setting.about(demand.place.element());
            let bars = bars.count.map_or(bars, |count| demand.counted(bar, count, layers));
            judged.check(demand, materials, bars);
        }
        true
    }

    /// The group where no size of bar could even be tried.
    fn without_bars(&self, group: &[Demand], bar: Bar) -> Vec<Judged> {
        let materials = &self.setting.materials;
        let sections: Vec<Section> = group.iter().map(|demand| demand.sized(materials, bar, 1).0).collect();
        let any_too_small = sections.iter().any(|section| section.as_required.is_none());
        let judge = |(demand, section): (&Demand, Section)| {
            let fault = match section.as_required {
                None => Some(Fault::TooSmall),
                Some(_) => (!any_too_small).then(|| Fault::Crowded(bar.diameter() + materials.least_gap(bar))),
            };
            Judged { section: demand.too_small(materials, section), outermost: section.d, fault }
        };
        group.iter().zip(sections).map(judge).collect()
    }
}

/// The fewest bars of one size that give `steel` within the limits on spacing. None if they would be too close.
fn fewest(materials: &Materials, demand: &Demand, steel: Area, bar: Bar, layers: u32) -> Option<Bars> {
    let (area, greatest) =
        (bar.area().named("Ab", Measure::SteelArea, "Area of one bar"), demand.greatest_spacing.map(|limit| limit.0));
    let closest = materials.code.length(75.0, 3.0);
    let whole = |count: f64| (count - 1e-9).ceil().clamp(1.0, 1e6) as u32;
    let for_spacing = |width: Length| greatest.map_or(1, |greatest| whole(width.get() / greatest.get().max(1e-3)));
    let needed = (steel / area).get();
    let (count, inside) = match demand.arrangement {
        Arrangement::Spaced { width, step } => {
            let spacing = area * width / steel;
            let spacing = greatest.map_or(spacing, |greatest| spacing.min(greatest)).round_down(step).named(
                "s",
                Measure::Size,
                "Spacing chosen",
            );
            return (!closest.exceeds(spacing)).then_some(Bars { bar, spacing, count: None, layers, in_ribs: false });
        }
        Arrangement::Across(width) => {
            let bars = demand.counted(bar, whole(needed).max(for_spacing(width)).max(2), 1);
            return (!closest.exceeds(bars.spacing) || bars.count == Some(2)).then_some(bars);
        }
        Arrangement::Beam(inside) => (whole(needed).max(layers * (for_spacing(inside - bar.diameter()) + 1)), inside),
        Arrangement::Ribs { count, inside, .. } => (whole(needed / count.get()).max(layers), inside),
    };
    (count <= layers * Demand::in_a_layer(materials, inside, bar)).then(|| demand.counted(bar, count, layers))
}
