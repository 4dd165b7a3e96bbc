//! Chooses one set of bars for the sections that share it, or checks the given ones.

use super::anchorage::Ending;
use super::faults;
use super::notes::Notes;
use super::section::{Arrangement, Bars, Demand, Fault, Section};
use crate::analysis::Setting;
use crate::codes::Materials;
use crate::model::{GivenBars, Place};
use crate::units::{Area, Bar, Length, Measure};
use crate::working::unrecorded;

/// One section as judged.
#[derive(Clone, Copy)]
pub(super) struct Judged {
    pub section: Section,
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

/// Which sizes of bar one round of the search tries.
#[derive(Clone, Copy, PartialEq)]
enum Sizes {
    Ordinary,
    VeryLarge,
}

/// Which minimum steel a beam's bars are chosen for.
#[derive(Clone, Copy)]
pub(super) enum Least {
    Full,
    /// As little as the code allows, where that is well over what the moment needs.
    Waived,
}

/// A section that has bars of its own.
pub fn design_section(setting: &Setting, notes: &mut Notes, demand: &Demand) -> Section {
    judge(setting, notes, std::slice::from_ref(demand))[0].section
}

/// The sections of a group that one set of bars runs through, in the same order.
pub fn design_group(setting: &Setting, notes: &mut Notes, group: &[Demand]) -> impl Iterator<Item = Section> + use<> {
    judge(setting, notes, group).into_iter().map(|judged| judged.section)
}

/// The sections with the bars that would be chosen, whatever is given. None if no bars pass.
pub fn passing(setting: &Setting, group: &[Demand]) -> Option<Vec<Section>> {
    let chosen = unrecorded(|| choose(setting, group));
    all_pass(&chosen).then(|| chosen.iter().map(|judged| judged.section).collect())
}

fn judge(setting: &Setting, notes: &mut Notes, group: &[Demand]) -> Vec<Judged> {
    let ending = Ending::new(setting, group);
    if let Some((place, given)) = given_bars(setting, notes, group) {
        let checked = check_given(setting, notes, group, place, given);
        ending.report(notes, &checked, Some(place));
        return checked;
    }
    let chosen = ending.improve(choose(setting, group));
    if all_pass(&chosen) {
        ending.report(notes, &chosen, None);
    }
    for (demand, Judged { section, fault, .. }) in group.iter().zip(&chosen) {
        notes.findings.extend(fault.map(|fault| faults::of_chosen(demand, section, fault)));
    }
    chosen
}

pub(super) fn all_pass(group: &[Judged]) -> bool {
    group.iter().all(|judged| judged.fault.is_none())
}

/// The bars given at any of a group's places.
fn given_bars(setting: &Setting, notes: &mut Notes, group: &[Demand]) -> Option<(Place, GivenBars)> {
    let mut given = group.iter().filter_map(|demand| Some((demand.place, *setting.floor.bars.get(&demand.place)?)));
    let (first_place, first_bars) = given.next()?;
    notes.used_bars.push(first_place);
    for (place, bars) in given {
        notes.used_bars.push(place);
        if bars != first_bars {
            notes.findings.push(faults::two_sets(first_place, place));
        }
    }
    Some((first_place, first_bars))
}

fn check_given(setting: &Setting, notes: &mut Notes, group: &[Demand], place: Place, given: GivenBars) -> Vec<Judged> {
    let materials = &setting.materials;
    let mut checked = Vec::with_capacity(group.len());
    for demand in group {
        setting.about(demand.place.element());
        let Some(bars) = demand.laid(materials, given) else {
            notes.findings.push(faults::wrong_form(place, given));
            return choose(setting, group);
        };
        let mut judged = Judged::sized(demand, materials, bars.bar, bars.layers);
        judged.section.is_given = true;
        judged.check(demand, materials, bars);
        checked.push(judged);
    }
    if !all_pass(&checked) {
        let remedy = unrecorded(|| remedy(setting, group, given));
        for (demand, Judged { section, fault, .. }) in group.iter().zip(&checked) {
            notes.findings.extend(fault.map(|fault| faults::of_given(demand, section, fault, place, remedy)));
        }
    }
    checked
}

/// Bars that would pass in place of the given ones. Spaced bars keep their size if they can.
fn remedy(setting: &Setting, group: &[Demand], given: GivenBars) -> Option<Bars> {
    if let GivenBars::Spaced { bar, .. } = given {
        let of_given_size: Vec<Demand> = group.iter().map(|demand| Demand { bar, ..*demand }).collect();
        let chosen = choose(setting, &of_given_size);
        if all_pass(&chosen) {
            return chosen[0].section.bars;
        }
    }
    let chosen = choose(setting, group);
    chosen[0].section.bars.filter(|_| all_pass(&chosen))
}

/// The group with the first bars that pass, or else with the first that could be tried.
pub(super) fn choose(setting: &Setting, group: &[Demand]) -> Vec<Judged> {
    use Sizes::{Ordinary, VeryLarge};
    let Some(least) = group.iter().map(|demand| demand.bar).reduce(Bar::or_larger) else { return Vec::new() };
    let largest_ordinary = setting.code().length(25.5, 1.13).or_greater(least.diameter());
    // Each round has a number of layers. In a beam, two layers of ordinary bars come before one of the very largest.
    let rounds: &[(u32, Sizes)] = match group[0].arrangement {
        Arrangement::Beam(_) => {
            &[(1, Ordinary), (2, Ordinary), (1, VeryLarge), (2, VeryLarge), (3, Ordinary), (3, VeryLarge)]
        }
        Arrangement::Ribs { .. } => &[(1, Ordinary), (2, Ordinary)],
        _ => &[(1, Ordinary), (1, VeryLarge)],
    };
    let mut first_failure = None;
    for &(layers, sizes) in rounds {
        for bar in least.and_larger().filter(|bar| bar.diameter().exceeds(largest_ordinary) == (sizes == VeryLarge)) {
            let Some(judged) = attempt(setting, group, bar, layers, Least::Full) else { continue };
            if all_pass(&judged) {
                return judged;
            }
            // A beam that fails only in several layers is too narrow, whatever those then lack.
            if layers == 1 || !matches!(group[0].arrangement, Arrangement::Beam(_)) {
                first_failure.get_or_insert(judged);
            }
        }
    }
    first_failure.unwrap_or_else(|| without_bars(&setting.materials, group, least))
}

/// Judges the group with the fewest bars of one size that it needs. None if they do not fit, or none would do.
pub(super) fn attempt(setting: &Setting, group: &[Demand], bar: Bar, layers: u32, least: Least) -> Option<Vec<Judged>> {
    let materials = &setting.materials;
    let mut sections = Vec::with_capacity(group.len());
    let mut densest: Option<Bars> = None;
    for demand in group {
        setting.about(demand.place.element());
        let sized = Judged::sized(demand, materials, bar, layers);
        let minimum = match least {
            Least::Full => sized.section.as_min,
            Least::Waived => demand.least_steel(materials, &sized.section),
        };
        let steel = demand.with_torsion(materials, sized.section.as_required?).max(minimum);
        let bars = fewest(materials, demand, steel, bar, layers)?;
        if densest
            .is_none_or(|known| bars.count > known.count || (bars.count.is_none() && bars.spacing < known.spacing))
        {
            densest = Some(bars);
        }
        sections.push(sized);
    }
    let densest = densest?;
    for (demand, judged) in group.iter().zip(&mut sections) {
        setting.about(demand.place.element());
        // The same number of bars lies at a different spacing in a section of another width.
        let bars = densest.count.map_or(densest, |count| demand.counted(bar, count, layers));
        judged.check(demand, materials, bars);
    }
    Some(sections)
}

/// The group where no size of bar could even be tried.
fn without_bars(materials: &Materials, group: &[Demand], bar: Bar) -> Vec<Judged> {
    let sections: Vec<Section> = group.iter().map(|demand| demand.sized(materials, bar, 1).0).collect();
    let any_too_small = sections.iter().any(|section| section.as_required.is_none());
    let judged = group.iter().zip(sections).map(|(demand, section)| {
        let fault = match section.as_required {
            None => Some(Fault::TooSmall),
            Some(_) => (!any_too_small).then(|| Fault::Crowded(bar.diameter() + materials.least_gap(bar))),
        };
        Judged { section: demand.too_small(materials, section), outermost: section.d, fault }
    });
    judged.collect()
}

/// The fewest bars of one size that give `steel` within the limits on spacing. None if they would be too close.
fn fewest(materials: &Materials, demand: &Demand, steel: Area, bar: Bar, layers: u32) -> Option<Bars> {
    let area = bar.area().named("Ab", Measure::SteelArea, "Area of one bar");
    let greatest = demand.greatest_spacing.map(|(spacing, _)| spacing);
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
